import { test } from "uvu";
import * as assert from "uvu/assert";
import type { Outcome } from "../../../../app/pipeline/outcome.ts";
import { boundsOfPoints } from "../../../../geometry/basic/bounds.ts";
import { describeFinding, ToolpostError } from "../../../../input/finding.ts";
import { assertClose, findingWith } from "../../../support/assertions.ts";
import { dxfBox, dxfBytes } from "../../../support/dxf.ts";
import { motionsOf, passed, run, runSample } from "../../../support/jobs.ts";

const engrave = (step: object, files = {}) =>
  run({ steps: [{ wizard: "engrave", x: 20, y: 20, depth: 0.3, ...step }] }, "linuxcnc", { files });
const carve = (step: object, more: object = {}) =>
  run({ steps: [{ wizard: "v-carve", dxf: "a.dxf", ...step }], ...more }, "linuxcnc", {
    files: { "a.dxf": dxfBytes([dxfBox(10, 10, 50, 30)]) },
  });
const cutPoints = (outcome: Outcome) =>
  motionsOf(passed(outcome))
    .map(({ to }) => to)
    .filter(({ z }) => z < 0);
const spots = (outcome: Outcome) => new Set(cutPoints(outcome).map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`));

async function messagesOf(outcome: Promise<Outcome>) {
  const { findings } = await outcome.catch((thrown) =>
    thrown instanceof ToolpostError ? thrown : Promise.reject(thrown),
  );
  return findings
    .filter(({ severity }) => severity === "error")
    .map(describeFinding)
    .join("\n");
}

for (const style of ["single-stroke", "outline", "pocket", "v-carve"]) {
  test(`${style} letters pass the check, and stay between baseline and height`, async () => {
    const { minY, maxY } = boundsOfPoints(cutPoints(await engrave({ text: "HELIX", height: 15, style })));
    assert.ok(minY >= 20 - 0.01 && maxY <= 35 + 0.01 && maxY - minY > 13, `${minY} to ${maxY}`);
  });
}

test("each copy gets the next serial number", async () => {
  const repeat = { pattern: "line", count: 2, stepY: 20 };
  const counted = await engrave({ text: "A{serial}", serial: 9, serialStep: 2, serialDigits: 3, repeat });
  const typed = await Promise.all([engrave({ text: "A009" }), engrave({ text: "A011", y: 40 })]);
  assert.equal([...spots(counted)].sort(), typed.flatMap((one) => [...spots(one)]).sort());
});

test("a number typed as the text keeps its zeros", async () => {
  const job = "version: 1\nsteps:\n  - { wizard: engrave, text: 007, x: 20, y: 20, depth: 0.3 }";
  assert.equal(spots(await run(job)), spots(await engrave({ text: "007" })));
});

test("a drawing's text is engraved where it stands", async () => {
  const files = { "a.dxf": dxfBytes([[0, "TEXT", 10, 50, 20, 10, 40, 8, 50, 90, 1, "HI"]]) };
  const { minX, maxX, minY } = boundsOfPoints(cutPoints(await engrave({ dxf: "a.dxf" }, files)));
  assertClose(minX, 42, 0.001);
  assertClose(maxX, 50, 0.001);
  assert.ok(minY > 10 && minY < 13);
});

test("what cannot be engraved is named, with a fix", async () => {
  assert.match(await messagesOf(engrave({ text: "a中" })), /"中" \(U\+4E2D\).*another font/);
  assert.match(await messagesOf(engrave({ text: "a", font: "a.ttf" }, { "a.ttf": "no font" })), /a\.ttf.*not a TTF/);
  assert.match(await messagesOf(engrave({ text: " " })), "nothing to cut");
  assert.match(await messagesOf(engrave({ text: "a", serial: 5 })), "write {serial}");
  assert.match(await messagesOf(engrave({ text: "round and round", arcRadius: 12 })), "too small");
  assert.match(await messagesOf(engrave({ text: "a".repeat(100_000) })), "limit");
});

test("a V-carving ends at the depth or at the end of the cone, whichever comes first", async () => {
  const deepest = (outcome: Outcome) => Math.min(...cutPoints(outcome).map(({ z }) => z));
  assert.is(deepest(await carve({ depth: 2, ridge: 1 })), -2);
  assert.is(deepest(await carve({ depth: 11, toolDiameter: 30 })), -10);
  const short = await carve({ depth: 11, toolDiameter: 6, ridge: 1 });
  assert.is(deepest(short), -3);
  findingWith(short.findings, "cone-too-short");
});

test("an end mill takes the floor off the V-bit, inside the foot of the walls", async () => {
  const [alone, helped] = await Promise.all([carve({ depth: 2 }), carve({ depth: 2, floorToolDiameter: 4 })]);
  assert.ok(cutPoints(helped).every(({ x, y, z }) => Math.min(x - 10, 50 - x, y - 10, 30 - y) >= -z - 0.005));
  const lengthOf = (outcome: Outcome) =>
    motionsOf(outcome).reduce(
      (sum, { from, to }) => sum + (to.z < 0 ? Math.hypot(to.x - from.x, to.y - from.y) : 0),
      0,
    );
  assert.ok(lengthOf(helped) < lengthOf(passed(alone)) / 3);
});

test("the samples pass on a control with a tool changer and on one without", async () => {
  for (const name of ["engrave.yaml", "v-carve.yaml"]) {
    for (const post of ["linuxcnc", "grbl"]) passed(await runSample(name, post));
  }
});

test.run();
