import { test } from "uvu";
import * as assert from "uvu/assert";
import { distance } from "../../../geometry/basic/point.ts";
import { assertClose, findingWith } from "../../support/assertions.ts";
import { run } from "../../support/jobs.ts";
import { warningsOf } from "../wizards/mill/support.ts";
import { blockOf, movesOf, planned, toolsUsed } from "./support.ts";

const AT = { x: 60, y: 40 };
const BORE = { wizard: "circle-pocket", ...AT, diameter: 30, depth: 6, toolDiameter: 10 };
const RECESS = { wizard: "rect-pocket", ...AT, length: 50, width: 36, cornerRadius: 6, depth: 12, toolDiameter: 10 };
const THICK = blockOf("aluminium", 30);
type Moves = ReturnType<typeof movesOf>;
const below = (moves: Moves, z = 0) => moves.filter(({ to }) => to.z < z);
const lowestRapidZ = (moves: Moves) =>
  Math.min(...moves.filter(({ kind, from, to }) => kind === "rapid" && to.z < from.z).map(({ to }) => to.z));
const radiiOf = (moves: Moves) => new Set(moves.map(({ to }) => Number(distance(to, AT).toFixed(2))));

test("a chamfer finds the open side of its edge", async () => {
  const outcome = await planned([BORE, { wizard: "chamfer", ...AT, diameter: 30, size: 1 }]);
  assert.equal([...radiiOf(below(movesOf(outcome, 1)))], [14.5]);
  assert.equal(warningsOf(outcome), []);
});

test("a chamfer's tip stays above the floor, or a warning says that it cannot", async () => {
  const chamfered = (size: number) =>
    planned([
      { ...BORE, depth: 1 },
      { wizard: "chamfer", ...AT, diameter: 30, size },
    ]);
  assertClose(Math.min(...movesOf(await chamfered(0.7), 1).map(({ to }) => to.z)), -0.9);
  findingWith((await chamfered(1.2)).findings, "chamfer-into-floor");
});

test("holes and pockets in a floor are reached by rapid, but not under stock that stands", async () => {
  const hole = { wizard: "holes", points: "60,40", holeDiameter: 5, top: -12, depth: 5 };
  assert.is(lowestRapidZ(movesOf(await planned([RECESS, hole], {}, THICK), 1)), -11);
  const lower = { ...BORE, diameter: 20, top: -12, depth: 2 };
  assert.is(lowestRapidZ(movesOf(await planned([RECESS, lower], {}, THICK), 1)), -11);
  const beside = await run({ steps: [RECESS, { ...hole, points: "84,40" }], ...THICK });
  assert.is(lowestRapidZ(movesOf(beside, 1)), 1);
});

test("the corner cutter comes down what is cleared at speed, and is fed only the last half millimetre", async () => {
  const outcome = await planned(
    [{ ...RECESS, toolDiameter: undefined, length: 110, width: 70, cornerRadius: 3, plungeFeed: 50 }],
    {},
    THICK,
  );
  const straightDown = below(movesOf(outcome, 1), -2).filter(
    ({ from, to }) => distance(from, to) === 0 && to.z < from.z,
  );
  const slow = straightDown.filter((move) => "feed" in move && move.feed.mmPerMin === 50);
  assert.ok(slow.length > 8 && slow.every(({ from, to }) => from.z - to.z < 0.501));
  assert.ok(straightDown.some((move) => "feed" in move && move.feed.mmPerMin > 500));
});

test("a pocket is entered by a hole that is drilled already", async () => {
  const hole = { wizard: "holes", points: "55,40", holeDiameter: 12, through: true };
  const outcome = await planned([hole, { ...RECESS, depth: 3 }]);
  const [first] = below(movesOf(outcome, 1));
  assert.ok(distance(first!.to, { x: 55, y: 40 }) <= 1 && distance(first!.from, first!.to) === 0);
});

test("a countersink beside a wall is slim enough to clear it", async () => {
  const tapped = (x: number) => ({ wizard: "holes", points: `${x},40`, top: -12, thread: "M6", depth: 8 });
  assert.ok(toolsUsed(await planned([RECESS, tapped(60)], {}, THICK)).includes("countersink 10"));
  const outcome = await planned([RECESS, tapped(39)], {}, THICK);
  assert.ok(toolsUsed(outcome).includes("countersink 7.3"));
  assert.equal(warningsOf(outcome), []);
});

test("a part is chamfered before it is freed, but after its walls if tabs hold it", async () => {
  const part = { ...AT, length: 50, width: 30 };
  const order = async (tabs: number) =>
    toolsUsed(
      await planned([
        { wizard: "rect-profile", ...part, depth: 12, tabs },
        { wizard: "chamfer", ...part, size: 0.5 },
      ]),
    );
  assert.equal(await order(0), ["vbit 6", "endmill 10"]);
  assert.equal(await order(4), ["endmill 10", "vbit 6"]);
});

test("a tool that does not cut to its centre never plunges", async () => {
  const tools = [{ number: 1, type: "endmill", diameter: 10, centreCutting: false }];
  const outcome = await planned([{ ...RECESS, depth: 3, entry: "plunge" }], {}, { tools });
  findingWith(outcome.findings, "entry-changed");
  const sinking = below(movesOf(outcome, 0)).filter(({ from, to }) => to.z < from.z - 0.21);
  assert.ok(sinking.length > 0 && sinking.every(({ kind, from, to }) => kind === "arc" || distance(from, to) > 1));
  const drilled = await run({
    tools,
    steps: [{ wizard: "holes", points: "60,40", holeDiameter: 10, tool: 1, depth: 3 }],
  });
  findingWith(drilled.findings, "wrong-tool");
});

test("a hole of the cutter's own size is warned of in metal only", async () => {
  const hole = { wizard: "circle-profile", ...AT, diameter: 6, side: "inside", depth: 3, toolDiameter: 6 };
  assert.equal(warningsOf(await planned([hole])), ["hole-plunged"]);
  assert.equal(warningsOf(await planned([hole], {}, blockOf("mdf"))), []);
  assert.equal(warningsOf(await planned([{ ...BORE, diameter: 10 }], {}, blockOf("acrylic"))), []);
});

test("a fit is roughed 0.25 mm small and then finished, unless the step says otherwise", async () => {
  // 30H7 is cut to 30.0105, so the 10 mm tool's centre goes round at 10.005.
  const radii = async (more: object) => radiiOf(below(movesOf(await planned([{ ...BORE, ...more }]), 0), -5.9));
  assert.ok((await radii({ diameter: "30H7" })).has(9.76));
  assert.not.ok((await radii({ diameter: "30H7", wallStock: 0 })).has(9.76));
  assert.not.ok((await radii({ diameter: "30.01 +-0.2" })).has(9.76));
});

test("a finishing cutter takes the skin that the rougher leaves", async () => {
  const widest = (moves: Moves) => Math.max(...radiiOf(below(moves)));
  const pocket = await planned([{ ...BORE, finishToolDiameter: 12, wallStock: 0.3 }]);
  assert.equal(toolsUsed(pocket), ["endmill 10", "endmill 12"]);
  assert.equal([widest(movesOf(pocket, 0)), widest(movesOf(pocket, 1))], [9.7, 9]);
  const disc = { wizard: "circle-profile", ...AT, diameter: 40, depth: 12, tabs: 0, wallStock: 0.3 };
  const profile = await planned([{ ...disc, toolDiameter: 10, finishToolDiameter: 8 }]);
  const nearest = (moves: Moves) => Math.min(...radiiOf(below(moves)));
  assert.equal([nearest(movesOf(profile, 0)), nearest(movesOf(profile, 1))], [25.3, 24]);
  assertClose(Math.min(...movesOf(profile, 0).map(({ to }) => to.z)), -11.6);
  assert.equal([warningsOf(pocket), warningsOf(profile)], [[], []]);
});

test("clearance holes are those of ISO 273 medium", async () => {
  const steps = ["M12", "M16"].map((clearanceFor, i) => ({
    wizard: "holes",
    points: `${30 + 40 * i},40`,
    clearanceFor,
    through: true,
  }));
  assert.equal(toolsUsed(await planned(steps)), ["drill 13.5", "drill 17.5"]);
});

test.run();
