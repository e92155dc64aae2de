import { circle } from "../../../geometry/basic/contour.ts";
import { section } from "../../fields/field.ts";
import { placeHoles } from "../../mill/holes/hole-set.ts";
import { makeHoles } from "../../mill/holes/sequence.ts";
import { centreFields, levelDimension } from "../../mill/shapes/typed-shapes.ts";
import { millThreads, threadMillingFields } from "../../mill/thread-milling.ts";
import { positionDimensions } from "../../step/sketch.ts";
import { defineWizard } from "../../step/wizard.ts";
import { threadField } from "../../threads/thread.ts";

export default defineWizard({
  machine: "mill",
  summary: "Mill a thread in a hole or on a boss",
  cutsAlong: "edge",
  example: { x: 60, y: 40, thread: "M20x1.5", depth: 4.5, makeHole: true },
  fields: (f) => ({
    ...centreFields(f),
    thread: threadField(f, "The thread"),
    ...threadMillingFields(f),
    ...section("Thread", {
      hand: f.choice("Hand of the thread", ["right", "left"]).optional("right, unless its name ends in LH"),
      makeHole: f.flag("First drill or bore the hole, a pitch deeper than the thread").or(false),
    }),
  }),
  plan(values, context) {
    const { thread: named, hand = named.hand, depth, side } = values;
    if (named.hand === "left" && hand === "right")
      throw context.badField("hand", `is right, but ${named.name} is left-handed; correct one or the other.`);
    const thread = { ...named, hand, name: named.name + (hand === named.hand ? "" : " LH") };
    const at = { x: values.x, y: values.y };
    context.draw({
      outlines: [circle(at, thread.majorMm / 2)],
      guides: [circle(at, thread.minorMm / 2)],
      dimensions: [
        ...positionDimensions(at, "Thread"),
        { kind: "callout", field: "thread", label: "Thread", process: "milled", at, text: thread.name },
        levelDimension(values, "Thread", at),
      ],
    });
    if (thread.taper)
      throw context.refuse(
        "taper-thread",
        `${thread.name} is tapered, and thread-mill cuts parallel threads; tap it with a hole wizard.`,
        { field: "thread" },
      );
    if (values.makeHole && side === "external")
      throw context.badField("makeHole", "is for an internal thread; cut the boss with circle-boss first.");
    const holes = placeHoles(context, "Thread", [{ points: [at] }], values);
    if (values.makeHole) {
      const belowMm = values.top + (context.thicknessMm ?? Infinity);
      makeHoles(context, holes, {
        diameterMm: thread.tapDrillMm,
        milledThread: { thread, depthMm: depth },
        depth: depth >= belowMm ? { throughMm: belowMm } : { fullMm: depth + thread.pitchMm },
      });
    }
    millThreads(context, holes, thread, values);
  },
});
