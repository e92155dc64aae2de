import { test } from "uvu";
import * as assert from "uvu/assert";
import { withPlainLoops } from "../../scripts/plain-loops.ts";

// Node runs each of these as it stands and as it is rewritten.
const REWRITTEN = [
  "for (const x of [1, 2, 3]) out.push(x);",
  "for (const x of [1, , 3]) out.push(x);",
  "for (let x of new Set([1, 2])) out.push(++x);",
  "for (const [key, { n }] of new Map([['a', { n: 1 }]])) out.push(key, n);",
  "for (const letter of 'a\\u{1F600}b') out.push(letter);",
  "for (const x of new Float64Array([0.5, 2])) out.push(x);",
  "for (const [i, { n }] of [{ n: 5 }, { n: 6 }].entries()) out.push(i, n);",
  "for (const [key, n] of new Map([['a', 1], ['b', 2]]).entries()) out.push(key, n);",
  "for (const [i, x] of Uint8Array.of(7, 8).entries()) out.push(i, x);",
  "for (const [i, x] of (null ?? [4, 5]).entries()) out.push(i, x);",
  "for (const [, x] of ['a', 'b'].entries()) out.push(x);",
  "for (const [key, n] of Object.entries({ a: 1 })) out.push(key, n);",
  "const list = [1]; for (const x of list) if (x < 4) out.push(list.push(x + 1));",
  "const set = new Set([1]); for (const x of set) { set.delete(x); if (x < 4) set.add(x + 1); out.push(x); }",
  "function* up() { for (let n = 0; ; n++) yield n; } for (const n of up()) if (out.push(n) > 2) break;",
  "for (const row of [[1, 2], [3]]) for (const x of row) out.push(x);",
  "rows: for (const row of [[1, 2], [3, 4]]) for (const x of row) { if (x % 2 === 0) continue rows; out.push(x); }",
  "for (const x of [1, 2]) if (x === 1) continue; else out.push(x);",
  "if (out.length > 0) for (const x of [1]) out.push(x); else out.push('else');",
  "const later = []; for (const x of [1, 2]) later.push(() => x); out.push(...later.map((get) => get()));",
  "for (const x of [1, 2].map((n) => { const [a, b] = [n, 2]; return a * b; })) { const x2 = x; out.push(x2); }",
  "let n = 0; const [a, b] = [++n, ++n * 10]; out.push(a, b);",
  "const [{ x }, [y]] = [{ x: 1 }, new Set([2])], z = 3; out.push(x, y, z);",
  "const [a, b] = [\n  (1, 2),\n  3,\n];\nout.push(a, b);",
  "for (let [i, j] = [0, 3]; i < j; i++, j--) out.push(i, j);",
];

const KEPT = [
  "let a = 1, b = 2; [a, b] = [b, a]; out.push(a, b);",
  "const [a, b = 5] = [1, undefined]; out.push(a, b);",
  "const [a, ...rest] = [1, 2]; out.push(a, rest);",
  "const [a, b] = [...[1, 2], 3]; out.push(a, b);",
  "const [a] = [1, out.push('run')]; out.push(a);",
  "let x; for (x of [1, 2]) out.push(x);",
];

const run = (code: string) => new Function(`"use strict"; const out = []; ${code}; return out;`)();

test("rewritten loops and pairs do what the source does, on the same lines", () => {
  for (const code of REWRITTEN) {
    const plain = withPlainLoops(code, "case.ts");
    assert.not.match(plain, /(const|let) [^;]* of |\] = \[[^[]/, plain);
    assert.ok(run(code).length > 0, code);
    assert.equal(run(plain), run(code), plain);
    assert.is(plain.split("\n").length, code.split("\n").length);
  }
});

test("forms whose meaning would change are kept", () => {
  for (const code of KEPT) assert.is(withPlainLoops(code, "case.ts"), code);
});

test("a generator that would need closing is refused", () => {
  const code = "function* lines() { try { yield 1; } finally { close(); } }";
  assert.throws(() => withPlainLoops(code, "case.ts"), /case\.ts.*finally/);
});

test.run();
