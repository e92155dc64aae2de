import { test } from "uvu";
import * as assert from "uvu/assert";
import type { Outcome } from "../../../../app/pipeline/outcome.ts";
import { dxfBox, dxfBytes, dxfCircle } from "../../../support/dxf.ts";
import { cut } from "./support.ts";

const POCKET = { wizard: "rect-pocket", x: 60, y: 40, length: 30, width: 20, cornerRadius: 5, toolDiameter: 8 };
const notesOf = ({ findings }: Outcome) => findings.filter(({ code }) => code === "pocket-goes-through");
const drawing = (...entities: ReturnType<typeof dxfBox>[]) => ({
  files: { "a.dxf": dxfBytes([dxfBox(0, 0, 120, 80, 8, "OUTLINE"), ...entities]) },
});

test("a pocket that is typed about as deep as the 12 mm stock gets one note that it goes through", async () => {
  const steps = [{ depth: 11.95 }, { depth: 12.5 }, { depth: 10, top: -2 }, { depth: 11.5 }, { depth: "through" }];
  const counts: number[] = [];
  for (const step of steps) counts.push(notesOf(await cut({ ...POCKET, ...step })).length);
  assert.equal(counts, [1, 1, 1, 0, 0]);
});

test("so does a pocket that a layer gives that depth", async () => {
  const step = { wizard: "pocket", dxf: "a.dxf", feature: "pocket", featureDepth: 12.5, depth: "through" };
  const files = drawing(dxfBox(20, 20, 50, 50, 8, "POCKET_12.5MM"), dxfBox(70, 20, 100, 50, 8, "POCKET_12.5MM"));
  const notes = notesOf(await cut(step, {}, "linuxcnc", files));
  assert.is(notes.length, 1);
  assert.match(notes[0]!.message, "12.5 mm deep and the stock there is 12 mm thick");
});

test("a drafted pocket plunges a hole of the cutter's size, whether it names one kind of feature or several", async () => {
  const files = drawing(dxfCircle(30, 30, 3, 8, "POCKET_3MM"));
  for (const feature of ["pocket", ["pocket", "counterbore"]]) {
    const step = { wizard: "pocket", dxf: "a.dxf", feature, depth: 3, toolDiameter: 6 };
    const { findings } = await cut(step, {}, "linuxcnc", files);
    assert.ok(findings.some(({ code }) => code === "hole-plunged"));
  }
});

test.run();
