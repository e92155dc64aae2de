import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import type { Drawing } from "../../../geometry/drawing/drawing.ts";
import { inspectDrawing } from "../../../geometry/drawing/inspect.ts";
import { assertClose, findingWith, holds } from "../../support/assertions.ts";
import {
  drawingOf,
  dxfArc,
  dxfBox,
  dxfCircle,
  dxfLine,
  dxfLines,
  dxfPolyline,
  type Groups,
} from "../../support/dxf.ts";

const codes = ({ findings }: Drawing) => findings.map(({ code }) => code);
const SQUARE = dxfLines(0, 0, 50, 0, 50, 50, 0, 50, 0, 0);

function assertOneLoop(drawing: Drawing, area: number, segments: number) {
  assert.equal([drawing.loops.length, drawing.open.length], [1, 0]);
  assertClose(inspectDrawing(drawing).area, area, 1e-5);
  assert.is(drawing.loops[0]!.contour.segments.length, segments);
}

const slot = (x: number, y: number) => [
  dxfLine(x, y, x + 20, y),
  dxfLine(x, y + 10, x + 20, y + 10),
  dxfArc(x + 20, y + 5, 5, 270, 90),
  dxfArc(x, y + 5, 5, 90, 270),
];

test("loose lines and arcs join in any order, however often they are drawn", () => {
  const extra = fc.array(
    fc.constantFrom(...slot(0, 0), dxfLine(20, 0, 0, 0), dxfLine(3, 0, 9, 0), dxfArc(20, 5, 5, 0, 90)),
  );
  const shuffled = extra.chain((more) => fc.shuffledSubarray([...slot(0, 0), ...more], { minLength: 4 + more.length }));
  holds(fc.property(shuffled, (entities) => assertOneLoop(drawingOf(entities), 200 + 25 * Math.PI, 4)));
});

test("a sheet of 20,000 shuffled lines and arcs joins into its parts", () => {
  const all = Array.from({ length: 5000 }, (_, i) => slot(40 * (i % 70), 20 * Math.floor(i / 70))).flat();
  const drawing = drawingOf(all.map((_, i) => all[(i * 7919) % all.length]!));
  assert.equal([drawing.loops.length, drawing.open.length, codes(drawing)], [5000, 0, []]);
});

test("a small gap closes at the true corner and is reported", () => {
  const drawing = drawingOf([dxfLine(0.02, 0, 50, 0), ...dxfLines(50, 0, 50, 50, 0, 50, 0, 0.01)]);
  assertOneLoop(drawing, 2500, 4);
  assert.match(findingWith(drawing.findings, "gaps-closed").message, "0.0224 mm");
});

test("a wider gap is an error with its place and a tolerance that closes it", () => {
  holds(
    fc.property(fc.double({ min: 0.06, max: 5, noNaN: true }), (gapMm) => {
      const entities = [...dxfLines(20 + gapMm, 0, 50, 0, 50, 50, 0, 50, 0, 0, 20, 0), dxfCircle(25, 25, 5)];
      const { severity, at, message } = findingWith(drawingOf(entities).findings, "gap");
      assert.is(severity, "error");
      assertClose(at!.x!, 20 + gapMm / 2);
      const joinToleranceMm = Number(/--join-tolerance ([\d.]+)mm/.exec(message)![1]);
      assertClose(inspectDrawing(drawingOf(entities, { joinToleranceMm })).area, 2500 - 25 * Math.PI, 1e-4);
    }),
    30,
  );
});

test("an outline with a side missing does not turn its holes into parts", () => {
  assert.equal(codes(drawingOf([...SQUARE.slice(1), dxfCircle(25, 25, 5)])), ["open-outline"]);
  assert.equal(codes(drawingOf([...SQUARE.slice(1), dxfCircle(25, 25, 5), dxfBox(-9, -9, 60, 60)])), []);
});

const MENDED: Record<string, Groups[]> = {
  "lines that overlap": [dxfLine(0, 0, 30, 0), dxfLine(20, 0, 50, 0), ...SQUARE.slice(1)],
  "lines that run past a corner": dxfLines(-1, 0, 50, 0, 50, 50, 0, 50, 0, -0.5),
  "a polyline over loose lines": [...SQUARE, dxfBox(0, 0, 50, 50)],
  "a line doubled a hair away": [...SQUARE, dxfLine(0, 0.004, 50, 0.004)],
  "repeated points and a near-flat arc": [
    dxfPolyline(
      [
        [0, 0],
        [0, 0],
        [50, 0, 1e-12],
        [50, 50],
        [0, 50],
        [0, 0],
      ],
      true,
    ),
  ],
  "a polyline that goes round twice": [
    dxfPolyline(
      Array(2)
        .fill([
          [0, 0],
          [50, 0],
          [50, 50],
          [0, 50],
        ])
        .flat(),
      true,
    ),
  ],
};

for (const [name, entities] of Object.entries(MENDED)) {
  test(`${name}: one square`, () => assertOneLoop(drawingOf(entities), 2500, 4));
}

test("a circle drawn again as two arcs is one circle", () => {
  const drawing = drawingOf([dxfCircle(0, 0, 5), dxfArc(0, 0, 5, 10, 190), dxfArc(0, 0, 5, 190, 10)]);
  assertOneLoop(drawing, 25 * Math.PI, 1);
  assert.equal(codes(drawing), ["duplicates-removed"]);
});

test("a stray tail, a centre line or a bend line on its own layer leaves the loop whole", () => {
  for (const stray of [dxfLine(50, 50, 70, 60), dxfLine(25, 0, 25, 50), dxfLine(0, 0, 50, 50, 8, "Bend")]) {
    const { loops, open, area, findings } = inspectDrawing(drawingOf([stray, ...SQUARE]));
    assert.equal([loops, open, area, findings.map(({ code }) => code)], [1, 1, 2500, ["open-contours"]]);
  }
});

test("lines that close in two ways are an error, not a guess", () => {
  const drawing = drawingOf([...SQUARE, dxfLine(0, 0, 50, 50)]);
  assert.equal([drawing.loops.length, drawing.open.length, codes(drawing)], [0, 3, ["branching-lines"]]);
});

test("crossing loops are errors and touching ones warnings, with the place", () => {
  const plate = dxfBox(0, 0, 50, 50);
  const found = (...entities: Groups[]) =>
    drawingOf(entities).findings.map(({ severity, code }) => `${severity} ${code}`);
  for (const other of [dxfCircle(50, 25, 5), dxfBox(30, 0, 80, 50)]) {
    assert.equal(found(plate, other), ["error crossing-loops"]);
  }
  for (const other of [dxfCircle(45, 25, 5), dxfCircle(55, 25, 5), dxfBox(50, 0, 80, 50)]) {
    assert.equal(found(plate, other), ["warning touching-loops"]);
  }
  const bowTie = drawingOf([
    dxfPolyline(
      [
        [0, 0],
        [40, 20],
        [40, 0],
        [0, 20],
      ],
      true,
    ),
  ]);
  assert.equal(findingWith(bowTie.findings, "crossing-loops").at, { x: 20, y: 10 });
});

test("a frame, a title block or lettering is not taken for the part in silence", () => {
  const part = [dxfBox(50, 50, 100, 100), dxfCircle(75, 75, 5)];
  assert.equal(codes(drawingOf(part)), []);
  assert.match(findingWith(drawingOf([part[0]!, dxfBox(10, 10, 287, 200)]).findings, "possible-frame").message, "A4");
  assert.equal(codes(drawingOf([...part, dxfBox(0, 0, 333, 222)])), ["possible-frame"]);
  assert.equal(codes(drawingOf([...part, dxfBox(120, 0, 200, 30, 8, "Title Block")])), ["possible-annotation"]);
  const strokes = [0, 1, 2, 3, 4].map((i) => dxfLine(60 + 3 * i, 55, 60 + 3 * i, 60, 8, "7"));
  assert.equal(codes(drawingOf([...part, ...strokes, dxfCircle(80, 57, 2, 8, "7")])), ["possible-annotation"]);
});

test("a frame of an odd size is known by its layer, a walled-off corner or the words in it", () => {
  const shapes = [dxfBox(30, 40, 90, 70), dxfCircle(140, 60, 20)];
  const words = ["SCALE 1:1", "Drawn by"].map((text, i) => [0, "TEXT", 10, 165, 20, 5 + 6 * i, 40, 3, 1, text]);
  const box = dxfBox(0, 0, 233, 151);
  assert.equal(codes(drawingOf([...shapes, box, words[0]!])), []);
  for (const frame of [
    [dxfBox(0, 0, 233, 151, 8, "FRAME")],
    [box, ...dxfLines(160, 0, 160, 20, 233, 20)],
    [box, ...words],
    [dxfBox(160, 0, 233, 20), ...words],
  ])
    assert.equal(codes(drawingOf([...shapes, ...frame])), ["possible-frame"]);
});

test("a drilled plate is no frame, even at a paper size", () => {
  assert.equal(codes(drawingOf([dxfBox(0, 0, 297, 210), dxfCircle(10, 10, 3), dxfCircle(287, 200, 3)])), []);
});

test("the arrowheads of an exploded dimension are named", () => {
  const part = [dxfBox(0, 0, 80, 50), ...dxfLines(0, -15, 3, -14.5, 3, -15.5, 0, -15)];
  assert.equal(codes(drawingOf(part)), []);
  assert.equal(codes(drawingOf([...part, dxfLine(3, -15, 77, -15)])), ["possible-annotation"]);
});

test("a hole is not taken for the part when the outline's lines cross at the corners", () => {
  const lines = [dxfLine(-8, 0, 88, 0), dxfLine(-8, 50, 88, 50), dxfLine(0, -8, 0, 58), dxfLine(80, -8, 80, 58)];
  const hole = dxfCircle(20, 25, 5);
  assert.equal(codes(drawingOf([...lines, hole])), ["open-outline"]);
  assert.equal(codes(drawingOf([...lines, hole, dxfBox(10, 10, 70, 40)])), []);
  assert.equal(codes(drawingOf([hole, dxfLine(13, 25, 27, 25), dxfLine(20, 18, 20, 32)])), []);
});

test("an outline drawn twice, slightly apart, is merged within the join tolerance and named beyond it", () => {
  const doubled = (byMm: number) => [dxfBox(0, 0, 80, 50), dxfBox(-byMm, -byMm, 80 + byMm, 50 + byMm)];
  assert.is(drawingOf(doubled(0.02)).loops.length, 1);
  assert.equal(codes(drawingOf(doubled(0.1))), ["doubled-loops"]);
  assert.is(drawingOf(doubled(0.1), { joinToleranceMm: 0.2 }).loops.length, 1);
  assert.is(drawingOf(doubled(1), { joinToleranceMm: 5 }).loops.length, 2);
  assert.equal(
    codes(drawingOf([dxfBox(0, 0, 80, 50), dxfCircle(9, 9, 1), dxfCircle(9, 9, 0.85)])).includes("doubled-loops"),
    false,
  );
});

test("a line that slopes out of XY is warned of, and one at another height is not", () => {
  assert.equal(codes(drawingOf([dxfLine(0, 0, 40, 0, 30, 0, 31, 30)])), ["not-flat"]);
  assert.equal(codes(drawingOf([dxfLine(0, 0, 40, 0, 30, 7, 31, 7)])), []);
});

test.run();
