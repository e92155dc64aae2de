import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { clusters } from "../../../geometry/drawing/repair/graph.ts";
import { holds } from "../../support/assertions.ts";

test("points coincide with the first leader in reach, wherever they lie among the cells", () => {
  const step = fc.integer({ min: -4, max: 4 });
  const start = fc.constantFrom(0, 0.016, -0.016, 0.048, 999_999.984);
  holds(
    fc.property(start, start, fc.array(fc.tuple(step, step), { maxLength: 30 }), (x, y, steps) => {
      const points = steps.map(([across, up]) => ({ x: x + across * 0.0007, y: y + up * 0.0007 }));
      const wanted: number[] = [];
      for (const [i, point] of points.entries()) {
        const isNear = (other: typeof point) =>
          Math.max(Math.abs(other.x - point.x), Math.abs(other.y - point.y)) < 0.001;
        wanted.push(points.findIndex((other, j) => j === i || (wanted[j] === j && isNear(other))));
      }
      assert.equal([...clusters(points, 0.001)], wanted);
    }),
  );
});

test.run();
