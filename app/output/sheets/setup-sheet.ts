import { isAxialTool } from "../../../cutting/chart.ts";
import { flutesOf } from "../../../cutting/load.ts";
import { bladeMiddle, type Insert, isBlade } from "../../../geometry/toolpaths/lathe/insert.ts";
import type { Finding } from "../../../input/finding.ts";
import { shown, shownLength, shownPoint, shownValue, type Units } from "../../../input/units.ts";
import { isFed } from "../../../program/moves.ts";
import type { Tool } from "../../../program/tool.ts";
import { leastStickOutsMm } from "../../../verify/mill/stick-out.ts";
import { lowestPoint } from "../../../verify/replay/motion.ts";
import type { MachineState } from "../../../verify/replay/playback.ts";
import type { Outcome } from "../../pipeline/outcome.ts";
import { bySide, type SideOutcome } from "../by-side.ts";
import { toolpathFigure } from "../plot/figure.ts";
import { toolKind } from "../plot/legend.ts";
import { type Markup, markup } from "../plot/markup.ts";
import { SEVERITY, toolColour } from "../plot/palette.ts";
import { verdictOf } from "../plot/verdict.ts";
import { svgPicture } from "../plot/view.ts";
import { shownFeed, shownSpeed, shownStock, shownTime } from "../summary.ts";
import { holdingWords } from "./holding-words.ts";
import { list, printablePage, section, table } from "./page.ts";
import { finishedFigure, stockFigure } from "./stock-figure.ts";

const FIGURE_WIDTH = 780;
const FIGURE_ROOM = { left: 40, top: 6, width: 738, height: 480 };
const MOST_FINDINGS = 100;

/** The lowest Z that is cut to, for each tool or operation. */
function lowestZs({ strokes }: Outcome, keyOf: (state: MachineState) => number): Map<number, number> {
  const lowest = new Map<number, number>();
  for (const { motion, state } of strokes) {
    const { z } = lowestPoint(motion);
    if (isFed(motion) && z < (lowest.get(keyOf(state)) ?? Infinity)) lowest.set(keyOf(state), z);
  }
  return lowest;
}

/** A blade that is touched off at the wrong corner cuts a whole blade width out of place. */
function touchOffWords(insert: Insert): string | undefined {
  if (!isBlade(insert)) return undefined;
  const { x, y } = bladeMiddle(insert);
  if (x !== 0) return `set at the corner ${x > 0 ? "nearer" : "further from"} the chuck`;
  return y === 0 ? "set at the middle of its edge" : `set at its ${y > 0 ? "inner" : "outer"} corner`;
}

/** The material and the flutes are given even where the job states neither, since the feeds rest on them. */
function toolDetails(tool: Tool, units: Units): string {
  const { fluteLengthMm, tipAngleDeg, pitchMm, hand, insert, shankDiameterMm, stickOutMm } = tool;
  const flutes = insert || isAxialTool(tool.type) ? tool.flutes : flutesOf(tool);
  return [
    tool.material === "hss" ? "HSS" : "carbide",
    flutes && `${flutes} flute${flutes === 1 ? "" : "s"}`,
    fluteLengthMm && `cuts ${shownLength(fluteLengthMm, units)} deep`,
    shankDiameterMm && `${shownLength(shankDiameterMm, units)} shank`,
    stickOutMm && `stands out ${shownLength(stickOutMm, units)}`,
    tool.cutsToCentre === false && "not centre-cutting",
    tipAngleDeg && `${shown(tipAngleDeg)}° point`,
    pitchMm && `${shownLength(pitchMm, units)} pitch`,
    hand === "left" && "left hand",
    insert?.widthMm && `${shownLength(insert.widthMm, units)} wide`,
    insert && `nose radius ${shownLength(insert.noseRadiusMm, units)}, tip ${insert.orientation}`,
    insert && touchOffWords(insert),
  ]
    .filter(Boolean)
    .join(", ");
}

function toolChip({ tools }: Outcome, number: number | undefined): Markup | undefined {
  if (number === undefined) return undefined;
  return markup`<span style="color: ${toolColour(tools, number)}">■</span> <b>${number ? `T${number}` : "Any"}</b>`;
}

const valueOrNothing = (lengthMm: number | undefined, units: Units): string =>
  lengthMm === undefined ? "" : shownValue(lengthMm, units);

/** The most that any side needs, since a clamp stands at another height over each. */
function stickOutsOf(whole: Outcome): Map<number, number> {
  const stickOuts = new Map<number, number>();
  if (whole.machine !== "mill") return stickOuts;
  for (const { strokes, part } of whole.sides ? bySide(whole).map(({ outcome }) => outcome) : [whole]) {
    for (const [number, lengthMm] of leastStickOutsMm(strokes, part?.holding?.fixtures ?? []))
      stickOuts.set(number, Math.max(lengthMm, stickOuts.get(number) ?? 0));
  }
  return stickOuts;
}

function toolTable(outcome: Outcome): Markup | undefined {
  const { tools, units, operations } = outcome;
  const lowest = lowestZs(outcome, (state) => state.toolNumber ?? 0);
  const stickOuts = stickOutsOf(outcome);
  const secondsOf = (tool: Tool): number =>
    operations.reduce((sum, { tool: used, seconds }) => sum + (used === tool.number ? seconds : 0), 0);
  return table(tools, [
    { heading: "Tool", fit: "narrow", cell: ({ number }) => toolChip(outcome, number) },
    { heading: "Diameter", fit: "narrow", cell: ({ diameterMm }) => diameterMm > 0 && shownLength(diameterMm, units) },
    { heading: "Type", cell: toolKind },
    { heading: "Name", cell: ({ name }) => name },
    { heading: "Details", cell: (tool) => toolDetails(tool, units) },
    { heading: "Lowest Z", fit: "number", cell: ({ number }) => valueOrNothing(lowest.get(number), units) },
    { heading: "Least stick-out", fit: "number", cell: ({ number }) => valueOrNothing(stickOuts.get(number), units) },
    { heading: "Time", fit: "number", cell: (tool) => secondsOf(tool) > 0 && shownTime(secondsOf(tool)) },
  ]);
}

function stepTable(outcome: Outcome, steps?: readonly number[]): Markup | undefined {
  const { operations, units, files } = outcome;
  const lowest = lowestZs(outcome, (state) => state.operation);
  const isSplit = files.filter(({ role }) => role === "program").length > 1;
  const starts = new Map(
    files.flatMap(({ name, operations: held }) =>
      held.map(({ index, line }) => [index, isSplit ? `${name}:${line}` : String(line)]),
    ),
  );
  const rows = operations
    .map((each, index) => ({ ...each, index }))
    .filter(({ step }) => !steps || steps.includes(step!));
  return table(rows, [
    { heading: "Step", fit: "narrow", cell: ({ step }) => step },
    { heading: "Operation", cell: ({ name }) => name },
    { heading: "Tool", fit: "narrow", cell: ({ tool }) => toolChip(outcome, tool) },
    { heading: "Speed", fit: "number", cell: (operation) => shownSpeed(operation, units) },
    { heading: "Feed", fit: "number", cell: ({ feed }) => feed && shownFeed(feed, units) },
    { heading: "Lowest Z", fit: "number", cell: ({ index }) => valueOrNothing(lowest.get(index), units) },
    { heading: "Line", fit: "number", cell: ({ index }) => starts.get(index) },
    { heading: "Time", fit: "number", cell: ({ seconds }) => seconds > 0 && shownTime(seconds) },
  ]);
}

function findingTable(findings: readonly Finding[]): Markup {
  const rows = table(findings.slice(0, MOST_FINDINGS), [
    {
      heading: "Mark",
      fit: "narrow",
      cell: ({ severity }, index) => markup`<b style="color: ${SEVERITY[severity]}">${index + 1} ${severity}</b>`,
    },
    { heading: "Step", fit: "narrow", cell: ({ step }) => step },
    { heading: "Line", fit: "narrow", cell: ({ file, line }) => line && [file, line].filter(Boolean).join(":") },
    { heading: "Finding", cell: ({ message, code }) => markup`${message} <span class="muted">[${code}]</span>` },
  ]);
  const more = findings.length - MOST_FINDINGS;
  return markup`${rows ?? markup`<p>None.</p>`}${more > 0 && markup`<p>${more} more are in the report.</p>`}`;
}

function controlSettings({ setup, strokes }: Outcome): Markup | undefined {
  const offsets = new Set<number>();
  for (const { motion, state } of strokes) if (isFed(motion)) offsets.add(state.workOffset);
  const zeros = `Set the work zero in work offset${offsets.size === 1 ? "" : "s"} ${[...offsets].join(", ")} (1 is G54 on most controls).`;
  return list(offsets.size > 0 ? [zeros, ...setup] : setup, "ticks");
}

function toolpathSection(outcome: Outcome): Markup | undefined {
  const figure = toolpathFigure(outcome, FIGURE_ROOM);
  return section(
    "Toolpath",
    markup`<figure>${svgPicture(FIGURE_WIDTH, figure.bottom, "Toolpath", figure.shapes)}</figure>`,
  );
}

const figurePair = (stock: Markup | undefined, finished: Markup | undefined, heading: string): Markup =>
  markup`<div class="pair">${section("Stock and datum", stock)}${section(heading, finished)}</div>\n`;

/** What the operator does to bring a side up. */
function turningWords({ program, sides = [], units }: Outcome, { side, index }: SideOutcome): string[] {
  if (side.axisDeg !== undefined) return [`The program turns the axis to ${side.name}.`];
  const flip = program?.operations.findLast(
    ({ wizard, step }) => wizard === "flip" && sides[index - 1]?.steps.includes(step!),
  );
  const messages = flip?.instructions.flatMap((each) => (each.kind === "stop" && each.message) || []) ?? [];
  const { dowels } = side;
  if (!dowels) return messages;
  const places = dowels.points.map((at) => shownPoint(at, units)).join(", ");
  const standsMm = dowels.topZ + side.block.thicknessMm;
  return [
    `Put ${shownLength(dowels.diameterMm, units)} dowels at ${places}, standing no more than ${shownLength(standsMm, units)} into the stock.`,
    ...messages,
  ];
}

/** Each side is printed on a page of its own. */
function sidePage(whole: Outcome, each: SideOutcome): Markup {
  const { side, index, outcome } = each;
  const sided = whole.stock?.kind === "block" ? { stock: { ...whole, block: whole.stock }, side: index } : undefined;
  const sections = [
    figurePair(stockFigure(outcome, side.riseMm), finishedFigure(outcome, sided), "After this side"),
    section("Hold the work", list([...turningWords(whole, each), ...holdingWords(outcome)], "ticks")),
    section("Steps", stepTable(outcome, side.steps)),
    toolpathSection(outcome),
  ];
  return markup`<article class="side"><h1>${side.name}</h1>\n${sections}</article>\n`;
}

/** One self-contained file for the operator. */
export function setupSheet(outcome: Outcome): string {
  const { name, post, machineName, stock, units, seconds, files, findings, notSimulated } = outcome;
  const sides = bySide(outcome);
  const tools = section("Tools", toolTable(outcome));
  const control = section("Set on the control", controlSettings(outcome));
  const closing = [section("Findings", findingTable(findings)), section("Not simulated", list(notSimulated))];
  return printablePage({
    kind: "Setup sheet",
    name,
    stamp: verdictOf(outcome),
    facts: {
      Control: post.title,
      Machine: machineName,
      Program: files.map((file) => file.name).join(", "),
      Stock: stock && shownStock(stock, units),
      Units: units,
      "Cycle time": seconds > 0 ? shownTime(seconds) : undefined,
    },
    body:
      sides.length > 0
        ? [tools, control, ...closing, ...sides.map((side) => sidePage(outcome, side))]
        : [
            figurePair(stockFigure(outcome), finishedFigure(outcome), "Finished part"),
            section("Hold the work", list(holdingWords(outcome), "ticks")),
            tools,
            section("Steps", stepTable(outcome)),
            control,
            toolpathSection(outcome),
            ...closing,
          ],
    footer: `Made by Toolpost with the post "${post.id}". Clamps and holders are simulated only where the job states them, and the control's own settings are not. Times are estimates. Make a dry run of a new program first.`,
  });
}
