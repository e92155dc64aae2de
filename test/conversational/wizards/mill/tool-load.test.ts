import { test } from "uvu";
import * as assert from "uvu/assert";
import { distance } from "../../../../geometry/basic/point.ts";
import { findingWith } from "../../../support/assertions.ts";
import { dxfBox, dxfCircle } from "../../../support/dxf.ts";
import { motionsOf, run } from "../../../support/jobs.ts";
import { DRILLED, drawn, job, PART } from "./sheet.ts";
import { cut, cutsAt, holesOf, warningsOf } from "./support.ts";

const POCKET = { wizard: "rect-pocket", x: 60, y: 40, length: 50, width: 30, depth: 1, toolDiameter: 10 };

test("a hole of the tool's size, or a hair wider, is pecked in a few moves", async () => {
  for (const diameter of [6, 6.004, 6.012, 6.06]) {
    const outcome = await drawn([dxfBox(20, 20, 70, 70), dxfCircle(45, 45, diameter / 2)], { stepdown: 1 });
    const inHole = motionsOf(outcome).filter(({ to }) => distance(to, { x: 45, y: 45 }) < 1);
    assert.equal(warningsOf(outcome), []);
    assert.ok(inHole.length < 20 && inHole.some(({ to }) => to.z === -3));
    const widestMm = Math.max(...inHole.map(({ to }) => 6 + 2 * distance(to, { x: 45, y: 45 })));
    assert.ok(Math.abs(widestMm - diameter) < 0.01);
  }
});

test("a finishing pass ramps down through its wall stock after a tab", async () => {
  const outcome = await job([{ ...PART, wallStock: 0.5 }]);
  const onWall = motionsOf(outcome).filter(
    ({ to }) => Math.abs(Math.max(Math.abs(to.x - 40), Math.abs(to.y - 40)) - 23) < 1e-3,
  );
  const down = onWall.filter(({ from, to }) => to.z < from.z && to.z < 0);
  assert.ok(down.length > 0 && down.every(({ from, to }) => distance(from, to) > 2.7 * (from.z - to.z)));
});

test("wall stock that one pass could not take is lowered, with a note", async () => {
  const outcome = await job([{ ...PART, wallStock: 8, leadRadius: 0, tabs: 0 }]);
  findingWith(outcome.findings, "wall-stock-limited");
  assert.ok(Math.abs(Math.max(...cutsAt(outcome, -3).map(({ to }) => to.x)) - (60 + 3 + 2.7)) < 1e-3);
});

test("the first pass of a pocket, at the tool's full width, is slower than those beside it", async () => {
  for (const strategy of ["offset", "zigzag"]) {
    const step = {
      wizard: "rect-pocket",
      x: 60,
      y: 40,
      length: 100,
      width: 30,
      depth: 1,
      toolDiameter: 6,
      feed: 1000,
      strategy,
    };
    const long = cutsAt(await job([step]), -1).filter(({ from, to }) => Math.abs(from.x - to.x) > 50);
    assert.equal(
      long.map((each) => "feed" in each && each.feed),
      long.map((_, i) => ({ mmPerMin: i === 0 ? 600 : 1000 })),
    );
  }
});

test("a deep hole with no peck is warned of", async () => {
  const deep = { ...DRILLED, holeDiameter: 2, depth: 10 };
  assert.equal(warningsOf(await cut(deep)), ["deep-hole"]);
  for (const more of [{ cycle: "peck" }, { depth: 8 }]) assert.equal(warningsOf(await cut({ ...deep, ...more })), []);
});

test("with a machine class, a deep hole is pecked unless its cycle is typed", async () => {
  const onVmc = (step: object) => cut(step, {}, "linuxcnc", { machine: { class: "vmc" } });
  const cycleOf = async (step: object) => holesOf(await onVmc(step))[0]!.cycle.kind;
  for (const size of [{ holeDiameter: 2 }, { holeDiameter: undefined, toolDiameter: 2 }]) {
    const deep = { ...DRILLED, ...size, depth: 10 };
    assert.is(await cycleOf(deep), "peck");
    assert.equal(warningsOf(await onVmc(deep)), []);
    assert.is(await cycleOf({ ...deep, depth: 4 }), "drill");
    assert.is(await cycleOf({ ...deep, cycle: "drill" }), "drill");
  }
});

test("the corners of an adaptive pocket take no longer than those of a plain one", async () => {
  const pocket = { wizard: "rect-pocket", x: 60, y: 40, length: 100, width: 60, cornerRadius: 2, depth: 11 };
  const cornerSeconds = async (strategy: string) => {
    const { operations } = await cut({ ...pocket, strategy }, {}, "linuxcnc", { machine: { class: "vmc" } });
    return operations.find(({ name }) => name.endsWith("corners"))!.seconds;
  };
  assert.ok((await cornerSeconds("adaptive")) < 1.1 * (await cornerSeconds("offset")));
});

test("a toolpath past a limit names its step, line and field", async () => {
  const step =
    "{ wizard: rect-pocket, x: 0, y: 0, length: 900, width: 900, depth: 1, toolDiameter: 1,\n      stepover: 0.001 }";
  const { step: number, line, field } = findingWith((await run(`version: 1\nsteps:\n  - ${step}\n`)).findings, "limit");
  assert.equal([number, line, field], [1, 4, "stepover"]);
});

test("a cut far below the stock, or beside it, is warned of, and one just through it is not", async () => {
  assert.equal(warningsOf(await job([{ ...PART, depth: 3.5 }])), []);
  assert.equal(warningsOf(await job([{ ...DRILLED, depth: undefined, through: true }])), []);
  assert.equal(warningsOf(await job([{ ...PART, depth: 13 }])), ["below-stock"]);
  assert.equal(warningsOf(await job([{ ...DRILLED, depth: 19 }])), ["below-stock"]);
  assert.equal(warningsOf(await job([{ ...POCKET, x: 600 }])), ["off-stock"]);
});

test("a top below Z0 is warned of unless the stock above it has been cleared", async () => {
  const lower = { ...POCKET, top: -1, toolDiameter: 4 };
  assert.equal(warningsOf(await job([POCKET, lower])), []);
  for (const before of [[], [{ ...POCKET, length: 30 }], [{ ...POCKET, depth: 0.5 }]])
    assert.equal(warningsOf(await job([...before, lower])), ["top-not-cleared"]);
});

test("rest machining is warned of where the larger tool has not been, or not so deep", async () => {
  const rest = { ...POCKET, toolDiameter: 3, previousDiameter: 10 };
  assert.equal(warningsOf(await job([POCKET, rest])), []);
  for (const more of [{ depth: 2 }, { x: 80 }])
    findingWith((await job([POCKET, { ...rest, ...more }])).findings, "roughing-assumed");
});

test("a stepdown, feed or reach far beyond the tool is said", async () => {
  const small = { ...POCKET, length: 10, width: 10, toolDiameter: 2 };
  assert.equal(warningsOf(await cut({ ...small, depth: 8, stepdown: 8 })), ["heavy-cut"]);
  assert.equal(warningsOf(await cut({ ...small, feed: 3000, rpm: 3000 })), ["heavy-feed"]);
  assert.equal(warningsOf(await cut({ ...small, depth: 2, stepdown: 8, feed: 600 })), []);
  findingWith((await cut({ ...small, depth: 11 })).findings, "long-reach");
});

test("one tool's offset cannot hold its radius for one step and its wear for another", async () => {
  const steps = ["full", "wear"].map((compensation) => ({ ...PART, compensation }));
  assert.is(findingWith((await run({ steps })).findings, "bad-value").field, "compensation");
});

test("adaptive clearing at a wide stepover goes no deeper than a slot, and says where it narrows it", async () => {
  const outcome = await cut({ ...POCKET, depth: 8, strategy: "adaptive", stepover: "90%" });
  findingWith(outcome.findings, "stepover-limited");
  assert.ok(cutsAt(outcome, -4).length > 0);
});

test("a lead too small to ramp on is refused", async () => {
  const { findings } = await run({ steps: [{ ...PART, leadRadius: 0.002 }] });
  assert.is(findingWith(findings, "bad-value").field, "leadRadius");
});

test.run();
