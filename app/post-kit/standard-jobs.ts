// Small jobs that together use most events of a post. They are separate, so that a refused one hides no other.
const BLOCK = { length: 100, width: 60, thickness: 12, material: "aluminium" };
const END_MILL = { number: 1, type: "endmill", diameter: 6 };
const DRILL = { number: 2, type: "drill", diameter: 5 };
const TAP = { number: 3, type: "tap", diameter: 6, pitch: 1 };

const milling = (tools: object[], ...steps: object[]): object => ({ stock: BLOCK, tools, steps });

const POCKET = { wizard: "circle-pocket", tool: 1, x: 20, y: 20, diameter: 14, depth: 2 };
const ROW = { wizard: "hole-line", tool: 2, x: 10, y: 10, count: 3, spacing: 15, depth: 8 };
const BOLTS = { wizard: "bolt-circle", tool: 2, x: 70, y: 30, diameter: 30, count: 4, depth: 8 };

const MILL_JOBS = {
  "two-tools": milling([END_MILL, DRILL], POCKET, BOLTS),
  "rect-pocket": milling([END_MILL], {
    wizard: "rect-pocket",
    tool: 1,
    x: 50,
    y: 30,
    length: 24,
    width: 14,
    cornerRadius: 3,
    depth: 2,
  }),
  repeat: milling([END_MILL], { ...POCKET, repeat: { pattern: "grid", countX: 2, countY: 1, stepX: 30, stepY: 20 } }),
  "thread-mill": milling([{ number: 4, type: "thread-mill", diameter: 10 }], {
    wizard: "thread-mill",
    tool: 4,
    x: 50,
    y: 30,
    thread: "M20x1.5",
    depth: 3,
  }),
  compensation: milling([END_MILL], {
    wizard: "rect-profile",
    tool: 1,
    x: 50,
    y: 30,
    length: 60,
    width: 30,
    depth: 2,
    compensation: "full",
  }),
  "hole-cycles": milling(
    [DRILL],
    { ...ROW, cycle: "dwell", dwell: 0.5 },
    { ...ROW, y: 30, cycle: "peck", peck: 4 },
    { ...ROW, y: 50, cycle: "chip-break", peck: 4 },
  ),
  "floating-tap": milling(
    [DRILL, TAP],
    { ...BOLTS, depth: 11 },
    { ...BOLTS, tool: 3, cycle: "tap", tapping: "floating" },
  ),
  "rigid-tap": milling([DRILL, TAP], { ...BOLTS, depth: 11 }, { ...BOLTS, tool: 3, cycle: "tap", tapping: "rigid" }),
  pauses: milling(
    [DRILL],
    { wizard: "comment", text: "Odd (text) stays text: 50% done!" },
    ROW,
    { wizard: "dwell", seconds: 1.5 },
    { wizard: "stop", message: "Clear the chips" },
    BOLTS,
  ),
  "work-offset": milling([DRILL], ROW, { ...BOLTS, workOffset: 2 }),
  output: milling([DRILL], { wizard: "output", port: 1, state: "on" }, ROW, {
    wizard: "output",
    port: 1,
    state: "off",
  }),
  "wait-input": milling([DRILL], { wizard: "wait-input", port: 1, state: "on" }, ROW),
};

const BAR = { diameter: 30, length: 60, material: "steel" };
const TURNING = { number: 1, type: "turning", noseRadius: 0.4 };
const SHAFT = [
  { x: 17, z: 0 },
  { x: 20, z: -1.5 },
  { x: 20, z: -20 },
  { x: 30, z: -25 },
];
const TURN = { wizard: "turn", tool: 1, stepdown: 2, contour: SHAFT };

const LATHE_JOBS = {
  turn: { stock: BAR, tools: [TURNING], steps: [TURN] },
  thread: {
    stock: BAR,
    tools: [TURNING, { number: 2, type: "threading" }],
    steps: [TURN, { wizard: "thread", tool: 2, thread: "M20x1.5", length: 12 }],
  },
  drill: { stock: BAR, steps: [{ wizard: "lathe-drill", diameter: 8, depth: 20, cycle: "peck" }] },
  groove: { stock: BAR, steps: [{ wizard: "groove", z: -15, width: 6, diameter: 24 }] },
  pauses: {
    stock: BAR,
    tools: [TURNING],
    steps: [{ wizard: "stop", message: "Check the chuck" }, TURN, { wizard: "dwell", seconds: 1.5 }],
  },
};

const PIERCE = { pierceHeight: 3.8, pierceDelay: 0.4, cutHeight: 1.5 };
const OUTLINE = { wizard: "rect-profile", x: 50, y: 30, length: 70, width: 40, cornerRadius: 5 };
const HOLE = { wizard: "circle-profile", side: "inside", x: 35, y: 30, diameter: 12 };
const burning = (torch: object, ...steps: object[]): object => ({
  stock: { ...BLOCK, thickness: 3 },
  torch: { feed: 2000, ...torch },
  steps,
});

const TORCH_JOBS = {
  "cut-out": burning({}, OUTLINE, HOLE),
  pierce: burning(PIERCE, OUTLINE, HOLE),
  tabs: burning(PIERCE, { ...OUTLINE, tabs: 2 }),
  marks: burning(PIERCE, { wizard: "engrave", text: "A1", x: 50, y: 25, height: 8 }, OUTLINE),
  pauses: burning(
    PIERCE,
    HOLE,
    { wizard: "dwell", seconds: 1.5 },
    { wizard: "stop", message: "Remove the waste piece" },
    OUTLINE,
  ),
};

export const STANDARD_JOBS: Record<"mill" | "lathe" | "torch", Record<string, object>> = {
  mill: MILL_JOBS,
  lathe: LATHE_JOBS,
  torch: TORCH_JOBS,
};
