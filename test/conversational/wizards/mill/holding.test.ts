import { test } from "uvu";
import * as assert from "uvu/assert";
import type { Outcome } from "../../../../app/pipeline/outcome.ts";
import { distance } from "../../../../geometry/basic/point.ts";
import { findingWith } from "../../../support/assertions.ts";
import { dxfBox, dxfCircle } from "../../../support/dxf.ts";
import { DRILLED, drawn, job, PART } from "./sheet.ts";
import { pointsAt, toolsAndDepths, warningsOf } from "./support.ts";

const tabsOf = ({ part }: Outcome) => part!.cuts.flatMap((each) => (each?.kind === "mill" && each.tabs) || []);
const codesOf = ({ findings }: Outcome) => findings.map(({ code }) => code);

test("copies whose cuts would leave no waste between them are tabbed elsewhere", async () => {
  const outcome = await job([{ ...PART, repeat: { pattern: "line", count: 2, stepX: 50 } }]);
  assert.equal([tabsOf(outcome).length, warningsOf(outcome)], [8, []]);
  assert.not(codesOf(outcome).includes("tab-shared"));
});

test("a part with neighbours all round hangs on them, which is said", async () => {
  for (const step of [46, 49, 53]) {
    const outcome = await job([
      { ...PART, repeat: { pattern: "grid", countX: 3, countY: 3, stepX: step, stepY: step } },
    ]);
    assert.equal(warningsOf(outcome), []);
    findingWith(outcome.findings, "tab-shared");
    const floor = pointsAt(outcome, -3);
    for (const tab of tabsOf(outcome)) assert.ok(floor.every((point) => distance(point, tab) > 4.99));
  }
});

test("a wide tab on a sharp corner is left whole, at whichever corner the path starts", async () => {
  for (const tabsAt of ["19,19", "61,19", "61,61", "19,61"])
    assert.equal(warningsOf(await job([{ ...PART, toolDiameter: 2, tabWidth: 6, tabsAt }])), []);
});

test("so is one on a tooth that is smaller than the tab", async () => {
  const tooth = [
    [0, 0],
    [0.5, 2.5],
    [1.3, 2.5],
    [2.6, 0],
  ];
  const teeth = [0, 1, 2, 3, 4, 5].flatMap((i) => tooth.map(([x, y]) => ({ x: 20 + 4 * i + x!, y: 40 + y! })));
  const contour = [{ x: 20, y: 20 }, ...teeth, { x: 42.6, y: 20 }, { close: true }];
  for (let x = 27; x < 31; x += 0.25) {
    const step = { wizard: "profile", contour, depth: 3, stepdown: 1, toolDiameter: 1, tabsAt: `${x},42.6` };
    assert.not(codesOf(await job([step])).includes("tab-cut"));
  }
});

test("a part in the hole of another hangs on a waste piece that is held too", async () => {
  const outcome = await drawn([dxfBox(20, 20, 140, 140), dxfBox(35, 35, 125, 125), dxfBox(60, 60, 100, 100)]);
  assert.equal(tabsOf(outcome).length, 12);
  assert.not(codesOf(outcome).some((code) => /^(slug|tab)/.test(code)));
});

test("no tab is put where the stock ends, and a part that fills the stock is reported", async () => {
  const atEdge = await job([{ ...PART, x: 22 }]);
  assert.equal([tabsOf(atEdge).length, warningsOf(atEdge)], [4, []]);
  assert.ok(tabsOf(atEdge).every(({ x }) => x > 0));
  assert.equal(warningsOf(await job([{ ...PART, x: 100, y: 100, length: 196, width: 196 }])), ["tabs-missing"]);
});

test("tabs that hang on scrap that another step cuts loose, or that it cuts away, are warned of", async () => {
  const moat = { wizard: "circle-profile", x: 70, y: 70, diameter: 110, side: "inside", depth: 3, toolDiameter: 6 };
  assert.ok(warningsOf(await job([{ ...PART, x: 70, y: 70 }, moat])).includes("tab-holds-nothing"));
  assert.equal(
    warningsOf(
      await job([
        { ...PART, x: 70, y: 70 },
        { ...moat, tabs: 4 },
      ]),
    ),
    [],
  );
  assert.equal(warningsOf(await job([PART, { ...PART, tabs: 0 }])), ["tab-cut"]);
});

test("a tab that ends on an island of scrap between parts is warned of", async () => {
  // The cuts round four discs meet, and leave a star of scrap between them.
  const discs = [40, 88].flatMap((x) => [40, 88].map((y) => dxfCircle(x, y, 20)));
  const outer = "25,25 103,25 25,103 103,103 20,45";
  assert.equal(warningsOf(await drawn(discs, { map: "lone-circles=part", tabsAt: outer })), []);
  assert.equal(warningsOf(await drawn(discs, { map: "lone-circles=part", tabsAt: `${outer} 54,54` })), [
    "tab-holds-nothing",
  ]);
  assert.equal(warningsOf(await drawn(discs, { map: "lone-circles=part", tabsAt: `${outer} 54,54 74,74` })), []);
});

test("leads, side passes and tabs spare the part of another step, earlier or later", async () => {
  for (const more of [{ startX: 64, startY: 40, tabs: 0 }, { sidePasses: 3 }, { depth: 1, startX: 64, startY: 40 }]) {
    const outcome = await job([
      { ...PART, ...more },
      { ...PART, x: 87, ...more },
    ]);
    const between = pointsAt(outcome, -(more.depth ?? 3)).filter(({ x, y }) => x > 57 && x < 70 && y > 20 && y < 60);
    assert.ok(between.length > 0 && between.every(({ x }) => x > 62.99 && x < 64.01));
    assert.equal(warningsOf(outcome), []);
  }
});

test("a part is drilled and pocketed before it is cut out, and chamfered after", async () => {
  const pocket = { wizard: "circle-pocket", x: 40, y: 40, diameter: 14, depth: 1, toolDiameter: 4 };
  const chamfer = { wizard: "chamfer", x: 40, y: 40, length: 40, width: 40, size: 0.3 };
  const outcome = await job([PART, chamfer, DRILLED, pocket]);
  assert.equal(
    outcome.program!.operations.map(({ step }) => step),
    [3, 4, 1, 2],
  );
  assert.equal([findingWith(outcome.findings, "inner-work-first").step, warningsOf(outcome)], [3, []]);
});

test("inner work that has to stay after the cut-out is warned of", async () => {
  for (const outcome of [
    await job([PART, DRILLED], { keepOrder: true }),
    await job([PART, { wizard: "stop" }, DRILLED]),
  ]) {
    assert.equal(
      toolsAndDepths(outcome).map(([type]) => type),
      ["endmill", "drill"],
    );
    assert.equal(warningsOf(outcome), ["part-already-free"]);
  }
  assert.equal(warningsOf(await job([PART, { ...DRILLED, points: "150,40" }], { keepOrder: true })), []);
});

test("what a cut on the line or a pocket sets free is warned of, but engraving is not", async () => {
  const loops = [dxfBox(20, 20, 70, 70), dxfCircle(45, 45, 8)];
  assert.equal(warningsOf(await drawn(loops, { side: "on" })), ["part-cut-free"]);
  assert.equal(warningsOf(await drawn(loops, { side: "on", depth: 0.5 })), []);
  assert.equal(warningsOf(await drawn(loops, { wizard: "pocket" })), ["island-cut-free"]);
});

test("with no stated stock, an outline is said to be taken as cut through, and engraving gets no tabs", async () => {
  findingWith((await job([PART], { stock: undefined })).findings, "through-assumed");
  const engraved = await job([{ wizard: "engrave", text: "O8", x: 0, y: 0, height: 20, depth: 0.3 }], {
    stock: undefined,
  });
  assert.equal([tabsOf(engraved), warningsOf(engraved)], [[], []]);
});

test("a skin too thin to hold a part counts as cut through", async () => {
  assert.is(tabsOf(await job([{ ...PART, depth: "0.118in" }])).length, 4);
  assert.is(tabsOf(await job([{ ...PART, depth: 2.9 }])).length, 0);
});

test.run();
