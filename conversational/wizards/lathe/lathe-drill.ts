import { section } from "../../fields/field.ts";
import {
  centreDrillFor,
  drillForReamer,
  drillOnCentre,
  holeOf,
  sinkOnCentre,
  tapOnCentre,
  tappedBand,
} from "../../lathe/centre-holes.ts";
import { diameterAt, drawSection, lengthAlong } from "../../lathe/section-sketch.ts";
import { setTailstock } from "../../lathe/tailstock.ts";
import { hasLimits } from "../../lathe/toleranced.ts";
import { TurnedStock } from "../../lathe/turned-stock.ts";
import { TAP_LEAD_PITCHES } from "../../mill/holes/cycles.ts";
import { tapLeadField } from "../../mill/holes/hole-fields.ts";
import { defineWizard } from "../../step/wizard.ts";
import { threadField } from "../../threads/thread.ts";
import { pointLengthMm } from "../../tools/hole-shapes.ts";

export default defineWizard({
  machine: "lathe",
  summary: "Drill, ream or tap on the centre line",
  depthMeans: "drill-tip",
  example: { diameter: 12, depth: 30, cycle: "peck" },
  fields: (f) => ({
    diameter: f.size("Of the hole").optional("the tool's"),
    depth: f.size("Depth of the tool's tip, from Z0").optional("needed without a full depth"),
    cycle: f
      .choice("What the tool does", ["drill", "dwell", "peck", "chip-break", "ream", "tap"])
      .optional("tap for a thread, drill and ream for a fit, peck if deeper than three diameters, else drill"),
    thread: threadField(f, "A thread to tap; its hole is drilled first if it is not there").optional("none"),
    tool: f.tool("Number of the tool").optional("chosen to fit"),
    ...section("Cycle", {
      peck: f.length("Depth of each peck").optional("the drill's diameter"),
      dwell: f.seconds("Pause at the bottom").or(0.5),
      fullDepth: f.size("Depth of the full diameter or the full thread, in place of the depth").optional(),
      tapLead: tapLeadField(f),
      holder: f.choice("How the tap is held", ["rigid", "floating"]).optional("the machine's, or floating"),
    }),
    ...section("Feeds and speeds", {
      rpm: f.rpm("Spindle speed").optional("from tool and material"),
      feed: f.feed("Feed into the hole", "rev").optional("from tool and material"),
    }),
  }),
  plan(values, context) {
    const isFit = hasLimits(context, "diameter") && values.tool === undefined && values.cycle === undefined;
    const { thread, fullDepth, cycle = thread ? "tap" : isFit ? "ream" : undefined } = values;
    setTailstock(context, "back");
    const work = TurnedStock.of(context);
    if (cycle === "tap" && !thread) throw context.badField("thread", "is missing; name the thread to tap.");
    if (thread && cycle !== "tap")
      throw context.badField("cycle", `is ${cycle}, but a thread is tapped; leave one of them out.`);
    if (thread && values.diameter !== undefined)
      throw context.badField("diameter", "is set by the thread; leave it out.");
    if (values.depth && fullDepth)
      throw context.badField("fullDepth", `does not go with ${context.nameOf("depth")}; give one of them.`);
    const [field, typedMm] = fullDepth ? ["fullDepth", fullDepth] : ["depth", values.depth];
    if (typedMm === undefined)
      throw context.badField("depth", `is missing; give it, or ${context.nameOf("fullDepth")}.`);
    const tipDepthMm = (leadMm: number): number => typedMm + (fullDepth ? leadMm : 0);
    const to = fullDepth ? "" : ", to the tool's tip";
    if (-typedMm >= work.faceZ) throw context.badField(field, "does not reach the bar's face; it is measured from Z0.");

    if (thread) {
      const leadMm = (values.tapLead ?? TAP_LEAD_PITCHES) * thread.pitchMm;
      const depth = tipDepthMm(leadMm);
      const edge = { x: -typedMm, y: thread.majorMm / 2 };
      drawSection(context, work.without([tappedBand(work, thread, -depth)]), [
        {
          kind: "callout",
          field: "thread",
          label: "Thread",
          at: { ...edge, x: -depth / 2 },
          text: thread.name,
          process: "tapped",
          fullThreads: (depth - leadMm) / thread.pitchMm,
        },
        {
          ...lengthAlong(field, `Thread depth${to}`, 0, edge),
          process: "tapped",
          isFullThread: fullDepth !== undefined,
        },
      ]);
      tapOnCentre(context, thread, -depth, values);
      return;
    }
    if (values.diameter === undefined && values.tool === undefined) {
      throw context.badField("diameter", "is missing; give it, or name a tool.");
    }
    const sizeMm = values.diameter && context.toolSizeMm("diameter", values.diameter);
    const tool = centreDrillFor(context, cycle === "ream" ? "reamer" : "drill", sizeMm, values.tool);
    const depth = tipDepthMm(pointLengthMm(tool, tool.diameterMm));
    const process = cycle === "ream" ? "reamed" : "drilled";
    drawSection(context, work.without([holeOf(work, tool, -depth)]), [
      diameterAt("diameter", "Hole diameter", { x: -depth / 3, y: (values.diameter ?? tool.diameterMm) / 2 }, process),
      { ...lengthAlong(field, `Hole depth${to}`, 0, { x: -typedMm, y: 0 }), process },
    ]);
    if (isFit) drillForReamer(context, tool.diameterMm, -depth);
    drillOnCentre(context, tool, -depth, { ...values, cycle: cycle === "tap" ? undefined : cycle });
    const hole = { diameterMm: tool.diameterMm, depthMm: work.faceZ + depth };
    const cone =
      ["drill", "reamer"].includes(tool.type) && context.standard?.holeChamfer(process, hole.diameterMm, hole);
    if (cone) sinkOnCentre(context, cone, hole.diameterMm);
  },
});
