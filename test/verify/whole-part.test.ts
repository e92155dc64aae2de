// Each slip stands beside the job that was meant, which must raise nothing.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findingWith } from "../support/assertions.ts";
import { run } from "../support/jobs.ts";

async function alarmsOf(steps: object[], more: object = {}) {
  const { findings } = await run({ steps, keepOrder: true, ...more });
  return [...new Set(findings.filter(({ severity }) => severity !== "note").map(({ code }) => code))];
}

const AT = { x: 60, y: 40, toolDiameter: 6 };
const POCKET = { wizard: "rect-pocket", ...AT, length: 40, width: 30, cornerRadius: 4, depth: 3 };
const OUTLINE = { wizard: "rect-profile", ...AT, length: 70, width: 50, depth: 12 };
const ENGRAVING = { wizard: "engrave", x: 20, y: 30, text: "A1", depth: 0.2 };
const FACE = { wizard: "face", depth: 0.5 };
const THREAD = { wizard: "holes", points: "40,40", thread: "M6", depth: 6 };

test("a step that cuts nothing", async () => {
  assert.equal(await alarmsOf([FACE, { ...ENGRAVING, top: 0 }]), ["cuts-nothing"]);
  assert.equal(await alarmsOf([FACE, { ...ENGRAVING, top: "auto" }]), []);
  assert.equal(await alarmsOf([POCKET, { ...POCKET, length: 30 }]), ["cuts-nothing"]);
  assert.equal(await alarmsOf([{ ...POCKET, length: 39.6, width: 29.6 }, POCKET]), []);
});

test("a small chamfer on the floor of a pocket does cut", async () => {
  const well = { wizard: "circle-pocket", ...AT, diameter: 16, top: -3, depth: 4 };
  const chamfer = { wizard: "chamfer", x: 60, y: 40, diameter: 16, size: 0.5, top: -3, side: "inside" };
  assert.equal(await alarmsOf([POCKET, well, chamfer]), []);
});

test("a size that counts from a top which is cut away", async () => {
  const close = { ...POCKET, depth: "8 +0.05/0" };
  assert.equal(await alarmsOf([FACE, close]), ["top-cut-away"]);
  assert.equal(await alarmsOf([FACE, { ...close, top: "auto" }]), []);
  const chamfer = { wizard: "chamfer", x: 60, y: 40, length: 120, width: 80, size: 2 };
  assert.ok((await alarmsOf([FACE, chamfer])).includes("top-cut-away"));
  assert.equal(await alarmsOf([FACE, { ...FACE, depth: "1.5 +0.05/0" }]), []);
  const [deep, thread] = [
    { ...POCKET, depth: 5 },
    { ...THREAD, points: "60,40" },
  ];
  assert.ok((await alarmsOf([deep, thread])).includes("top-cut-away"));
  assert.not((await alarmsOf([deep, { ...thread, top: "auto", depth: 4 }])).includes("top-cut-away"));
});

test("a step that destroys an earlier feature", async () => {
  const window = { ...POCKET, wizard: "rect-profile", side: "inside", depth: 12 };
  assert.equal(await alarmsOf([POCKET, window]), ["feature-destroyed"]);
  assert.equal(await alarmsOf([POCKET, { ...window, length: 36, width: 26 }]), []);
  const drilled = (holeDiameter: number, depth: number) => ({ wizard: "holes", points: "40,40", holeDiameter, depth });
  assert.equal(await alarmsOf([THREAD, drilled(6, 11)]), ["feature-destroyed"]);
  assert.equal(await alarmsOf([THREAD, drilled(6.5, 3)]), []);
  assert.equal(await alarmsOf([drilled(3, 1.5), { ...FACE, depth: 2 }]), ["feature-destroyed"]);
  assert.equal(await alarmsOf([ENGRAVING, FACE]), ["feature-destroyed"]);
  assert.equal(await alarmsOf([{ ...ENGRAVING, depth: 0.8 }, FACE]), []);
});

test("a thread that a pocket breaks into", async () => {
  assert.equal(await alarmsOf([THREAD, { ...POCKET, depth: 5 }]), ["hole-broken-into"]);
  assert.equal(
    await alarmsOf([
      { ...THREAD, points: "35,40" },
      { ...POCKET, depth: 5 },
    ]),
    [],
  );
});

test("a thread mill needs its hole", async () => {
  const milled = { wizard: "thread-mill", x: 60, y: 40, thread: "M20x1.5", depth: 8 };
  const hole = (holeDiameter: number) => ({ wizard: "holes", points: "60,40", holeDiameter, through: true });
  assert.equal(await alarmsOf([hole(12), milled]), ["hole-too-small"]);
  assert.equal(await alarmsOf([hole(18.5), milled]), []);
});

test("a wall that is cut away, or left as foil", async () => {
  assert.equal(await alarmsOf([{ ...POCKET, x: 76 }, OUTLINE]), ["wall-cut-away"]);
  assert.equal(await alarmsOf([POCKET, { ...POCKET, x: 97.6, length: 35 }]), ["wall-cut-away"]);
  assert.equal(await alarmsOf([{ ...POCKET, x: 73 }, OUTLINE]), []);
  assert.equal(await alarmsOf([{ ...POCKET, x: 82 }, OUTLINE]), []);
});

test("the clearing round a boss may pass the outline", async () => {
  const boss = { wizard: "circle-boss", ...AT, diameter: 30, stockDiameter: 62, depth: 3 };
  assert.equal(await alarmsOf([boss, { wizard: "circle-profile", ...AT, diameter: 60, depth: 12 }]), []);
});

test("the stock must hold the part", async () => {
  assert.ok((await alarmsOf([{ ...FACE, depth: 12 }])).includes("no-stock-left"));
  assert.equal(await alarmsOf([{ ...FACE, length: 50, width: 40 }], { stock: {} }), []);
  const { findings } = await run({ steps: [{ ...OUTLINE, x: 100, depth: 2 }] });
  assert.match(findingWith(findings, "outline-off-stock").message, "by 15 mm");
});

test("a piece must be held while it is cut", async () => {
  assert.equal(await alarmsOf([{ ...OUTLINE, tabs: 1 }]), ["too-few-tabs"]);
  assert.equal(await alarmsOf([{ ...OUTLINE, length: 30, width: 20, tabs: 1 }]), []);
  const chamfer = { wizard: "chamfer", x: 60, y: 40, length: 70, width: 50, size: 0.5 };
  assert.equal(await alarmsOf([{ ...OUTLINE, tabs: 0 }, chamfer]), ["part-already-free"]);
  const window = { ...OUTLINE, side: "inside" };
  assert.equal(await alarmsOf([window, POCKET]), ["part-already-free"]);
  assert.equal(
    await alarmsOf([
      { ...window, cornerRadius: 4 },
      { ...chamfer, cornerRadius: 4, side: "inside" },
    ]),
    [],
  );
  assert.equal(await alarmsOf([chamfer, { ...OUTLINE, tabs: 0 }]), []);
});

test("a pointed tool must keep out of finished walls and floors", async () => {
  const chamfer = { wizard: "chamfer", x: 60, y: 40, length: 40, width: 30, cornerRadius: 4, size: 0.5 };
  assert.equal(await alarmsOf([POCKET, { ...chamfer, side: "outside" }]), ["chamfer-in-solid"]);
  assert.equal(await alarmsOf([POCKET, { ...chamfer, side: "inside", tipOffset: 3 }]), ["tool-in-floor"]);
  assert.equal(await alarmsOf([POCKET, { ...chamfer, side: "inside" }]), []);
  const tools = [{ number: 9, type: "countersink", diameter: 16 }];
  const sunk = { wizard: "holes", top: -3, holeDiameter: 4, depth: 7, countersink: 7, tool: 9 };
  assert.equal(await alarmsOf([POCKET, { ...sunk, points: "44,40" }], { tools }), ["tool-in-wall"]);
  assert.equal(await alarmsOf([POCKET, { ...sunk, points: "50,40" }], { tools }), []);
});

test("the deepest overcut is reported, and a spoil board takes what fits in it", async () => {
  const deep = { ...OUTLINE, depth: 16, stepdown: 1 };
  assert.match(findingWith((await run({ steps: [deep] })).findings, "below-stock").message, "goes 4 mm below");
  assert.equal(await alarmsOf([deep], { holding: { spoilBoard: 6 } }), []);
  assert.equal(await alarmsOf([deep], { holding: { spoilBoard: 3 } }), ["below-stock"]);
  assert.equal(await alarmsOf([{ wizard: "holes", points: "60,40", holeDiameter: 16, depth: 30 }]), ["below-stock"]);
});

test("travel passes over a clamp, and a cut that meets one fails", async () => {
  const holding = { clamps: [{ x: 60, y: 40, length: 12, width: 60, height: 25 }] };
  const holes = { wizard: "holes", points: "20,40 100,40", holeDiameter: 5, depth: 5 };
  assert.equal(await alarmsOf([holes, { ...POCKET, x: 25, y: 20, length: 20, width: 15 }], { holding }), []);
  const repeat = { pattern: "line", count: 2, stepX: 70 };
  const small = { x: 25, length: 20, width: 15 };
  for (const step of [POCKET, OUTLINE]) assert.equal(await alarmsOf([{ ...step, ...small, repeat }], { holding }), []);
  assert.equal(await alarmsOf([{ ...ENGRAVING, text: "I       I", height: 14, x: 25 }], { holding }), []);
  assert.equal(await alarmsOf([POCKET], { holding }), ["fixture-hit"]);
  const tools = [{ number: 1, type: "drill", diameter: 5, stickOut: 25, holderDiameter: 80 }];
  const { findings } = await run({ steps: [holes], holding, tools });
  assert.match(findingWith(findings, "fixture-hit").message, "the holder of tool 1");
});

test("leads keep off clamps that stand just beyond the kerf", async () => {
  const beside = (y: number) => ({ x: 60, y, length: 100, width: 10, height: 8 });
  const holding = { clamps: [beside(40 - 25 - 6.5 - 5), beside(40 + 25 + 6.5 + 5)] };
  assert.equal(await alarmsOf([{ ...OUTLINE, startX: 60, startY: 15, leadRadius: 4 }], { holding }), []);
});

test("a tab is not put against a clamp", async () => {
  const tabsOf = async (more: object) => {
    const [cut] = (await run({ steps: [OUTLINE], ...more })).part!.cuts;
    return cut?.kind === "mill" ? cut.tabs! : [];
  };
  const front = (await tabsOf({})).find(({ y }) => y < 15)!;
  const tabs = await tabsOf({ holding: { clamps: [{ x: front.x, y: 4.5, length: 8, width: 8, height: 8 }] } });
  assert.is(tabs.length, 4);
  assert.ok(tabs.every(({ x, y }) => y > 15 || Math.abs(x - front.x) > 4));
});

test("an outline round the stock must stop above the jaws of the vice", async () => {
  const around = { ...OUTLINE, length: 118, width: 78, tabs: 0 };
  assert.equal(await alarmsOf([{ ...around, depth: 7.5 }], { holding: { vice: { grip: 4 } } }), []);
  assert.equal(await alarmsOf([{ ...around, depth: 8.5 }], { holding: { vice: { grip: 4 } } }), ["fixture-hit"]);
});

test.run();
