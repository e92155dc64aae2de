import { NOISE_RAD } from "../../../geometry/tolerance.ts";
import { evenLevels, stepCount } from "../../../geometry/toolpaths/lathe/infeed.ts";
import { noseCentre } from "../../../geometry/toolpaths/lathe/insert.ts";
import { GAP_MM } from "../../../geometry/toolpaths/lathe/passes.ts";
import { LEAD_IN_MM } from "../../../geometry/toolpaths/lathe/profile.ts";
import { LatheRoute } from "../../../geometry/toolpaths/lathe/route.ts";
import { highest, level } from "../../../geometry/toolpaths/lathe/skyline.ts";
import { section } from "../../fields/field.ts";
import { finishFeedField, latheSpeedFields, latheSpeeds } from "../../lathe/lathe-speeds.ts";
import { type LatheTool, latheTool, noseOf, turningFault } from "../../lathe/lathe-tools.ts";
import { drawSection, fromZero } from "../../lathe/section-sketch.ts";
import { Station } from "../../lathe/station.ts";
import { setTailstock } from "../../lathe/tailstock.ts";
import { TurnedStock } from "../../lathe/turned-stock.ts";
import { defineWizard } from "../../step/wizard.ts";

function facingFault(tool: LatheTool): string | undefined {
  const clearsFace = noseOf(tool.insert, "outside").climbRad > Math.PI / 2 - NOISE_RAD;
  const drags = "leans over the face, so it would drag on it; use one with a front angle of 90 degrees or less";
  return turningFault(tool, "outside") ?? (clearsFace ? undefined : drags);
}

export default defineWizard({
  machine: "lathe",
  summary: "Face the end of the bar",
  example: { z: -1 },
  fields: (f) => ({
    z: f.position("The finished face; the stock's faceStock says how much stock is in front of Z0").or(0),
    tool: f.tool("Number of the tool").optional("chosen to fit"),
    ...section("Passes", {
      stepdown: f.length("Largest depth of cut in one pass").optional("from the material"),
      axialStock: f.allowance("Left for the finishing pass").or(0.15),
    }),
    ...latheSpeedFields(f),
    ...finishFeedField(f),
  }),
  plan(values, context) {
    const { z, axialStock } = values;
    setTailstock(context, "back");
    const work = TurnedStock.of(context);
    const { faceZ } = work;
    const beyond = (atZ: number) => work.over("face", level({ left: -1, right: work.bar.diameterMm }, atZ));
    work.refuseInChuck(context, z, "z");
    const faced = { left: Math.min(z, faceZ) - 0.01, right: Infinity };
    const outerMm = highest(work.seenFrom("outside"), faced);
    const innerMm = -highest(work.seenFrom("inside"), faced);
    work.giveUp([beyond(z)]);
    drawSection(context, work.intended, fromZero(context, "z", "Face from Z0", { x: z, y: outerMm }));
    if (z > faceZ + context.job.tolerance) {
      throw context.badField(
        "z",
        `lies in front of the bar, whose face is at ${context.point({ z: faceZ })}; check its sign.`,
      );
    }
    if (z > faceZ - context.job.tolerance) {
      context.note(
        "skim-only",
        "there is no stock in front of the face, so it is only skimmed; if there is some, give the stock's faceStock.",
      );
    }

    const tool = latheTool(context, { types: ["turning"], side: "outside", faultOf: facingFault }, values.tool);
    const noseMm = tool.insert.noseRadiusMm;
    const outsideY = outerMm + noseMm + LEAD_IN_MM;
    // The centre of the nose radius must reach the axis, or a pip is left in the middle of the face.
    const insideY = Math.max(0, innerMm - GAP_MM);
    const place = { side: "face", diameterMm: 2 * outerMm, frontZ: z, backZ: z } as const;
    const mayCutNothing = !work.isFaced;
    work.isFaced = true;
    const face = (
      use: "rough" | "finish",
      depthMm: number | undefined,
      levelsBy: (depthMm: number) => number[],
    ): void => {
      const feed = use === "rough" ? values.feed : values.finishFeed;
      const speeds = latheSpeeds(context, tool, use, { ...values, feed }, { ...place, depthMm });
      const levelsZ = levelsBy(speeds.depthMm);
      if (levelsZ.length === 0) return;
      const station = new Station(context, "outside", tool, speeds, noseCentre(tool.insert));
      const route = new LatheRoute({ x: work.faceZ + noseMm + GAP_MM, y: outsideY });
      for (const levelZ of levelsZ) {
        route.rapid({ x: levelZ + noseMm }).feed({ y: insideY });
        route.rapid({ x: route.at.x + GAP_MM, y: insideY + GAP_MM }).rapid({ y: outsideY });
      }
      const moves = station.moves(route.rapid(route.start).legs);
      station.add(`Face, ${use}ing`, route.start, moves, { ...work.cut(beyond(levelsZ.at(-1)!)), mayCutNothing });
    };
    const roughingLevels = (stepdownMm: number): number[] => {
      const count = stepCount(faceZ - z - axialStock, stepdownMm);
      context.refusePast("passes", count, "stepdown");
      return evenLevels(faceZ, z + axialStock, count);
    };
    if (faceZ - z > axialStock) face("rough", values.stepdown, roughingLevels);
    face("finish", axialStock, () => [z]);
  },
});
