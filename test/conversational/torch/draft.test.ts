import { test } from "uvu";
import * as assert from "uvu/assert";
import { draftJobs } from "../../../conversational/draft/draft-jobs.ts";
import { DrawingShelf } from "../../../conversational/drawings/drawing-shelf.ts";
import { passed, run } from "../../support/jobs.ts";

const layer = (name: string, shape: string) => `<g inkscape:groupmode="layer" inkscape:label="${name}">${shape}</g>`;
const svgOf = (...layers: string[]) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="100mm" height="60mm" viewBox="0 0 100 60" fill="none" stroke="black">${layers.join("")}</svg>`;
const PLATE = layer("cut", '<rect x="10" y="10" width="80" height="40"/><circle cx="30" cy="30" r="5"/>');

async function draftOf(svg: string) {
  const job = { version: 1, name: "plate", drawings: [{ file: "plate.svg" }] as [{ file: string }] };
  const shelf = new DrawingShelf(async () => Buffer.from(svg));
  return (await draftJobs({ job, steps: { feed: 400, power: 90 }, process: "laser" }, shelf))[0]!;
}

test("a drawing needs no thickness, and its marks do not take the feed and power of the cut", async () => {
  const svg = svgOf(PLATE, layer("engrave", '<path d="M50 30H70"/>'));
  const { job } = await draftOf(svg);
  const { strokes } = passed(await run({ ...job, stock: undefined }, "grbl-laser", { files: { "plate.svg": svg } }));
  const lit = strokes.filter(({ state }) => state.spindle);
  const settings = lit.map(({ motion, state }) => `${state.spindle.rpm} ${motion.feed.mmPerMin}`);
  assert.equal([...new Set(settings)], ["20 1500", "90 400"]);
});

test("a pocket is refused with its layer's name", async () => {
  const { findings } = await draftOf(svgOf(PLATE, layer("pocket", '<circle cx="60" cy="30" r="8"/>')));
  const errors = findings.filter(({ severity }) => severity === "error");
  assert.equal(
    errors.map(({ code }) => code),
    ["not-on-torch"],
  );
  assert.match(errors[0]!.message, 'layer "pocket" has 1 pocket');
});

test("its notes and warnings speak of the torch, and offer nothing that needs a mill", async () => {
  const { findings } = await draftOf(
    svgOf(
      PLATE,
      layer("outside", '<rect x="92" y="10" width="3" height="20"/><rect x="95" y="10" width="3" height="20"/>'),
      layer("engrave 0.5mm", '<path d="M50 30H70"/>'),
      layer("chamfer", '<path d="M50 20H70"/>'),
      layer("reverse engrave", '<path d="M50 40H70"/>'),
    ),
  );
  const said = findings.map(({ message }) => message).join("\n");
  for (const words of ["1 line, marked", "half the kerf", "cannot shape an edge", "works from one face"])
    assert.match(said, words);
  assert.not.match(said, /cutter|drill|deep|--flip|chamfer step/);
});

test.run();
