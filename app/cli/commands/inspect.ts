import { describeGroup, groupsOf } from "../../../conversational/draft/summary.ts";
import { DrawingShelf } from "../../../conversational/drawings/drawing-shelf.ts";
import { infoOf, readFields } from "../../../conversational/fields/field.ts";
import { FieldKit } from "../../../conversational/fields/field-kit.ts";
import { readingFields } from "../../../conversational/setup/drawing-fields.ts";
import { DEFAULT_TOLERANCE_MM } from "../../../geometry/basic/contour.ts";
import { inspectDrawing } from "../../../geometry/drawing/inspect.ts";
import { unplaced } from "../../../input/document.ts";
import type { Finding } from "../../../input/finding.ts";
import { shown, type Units } from "../../../input/units.ts";
import { strictErrors } from "../../pipeline/outcome.ts";
import { type Command, EXIT, STRICT_FLAG, textOf, valued } from "../command.ts";
import { FLAG_NAMING, fieldsFromFlags, flagsOfFields, withColour } from "../field-flags.ts";
import { readBytes } from "../files.ts";
import { unitsFlag } from "../target-flags.ts";
import { aligned, print, printable, sayFindings } from "../terminal.ts";

function fieldsIn(units: Units): object {
  const { origin: _origin, shiftX: _x, shiftY: _y, ...fields } = readingFields(new FieldKit(units));
  return fields;
}

export default {
  flags: () => ({
    ...flagsOfFields(infoOf(fieldsIn("mm")), "Drawing"),
    color: valued("The same as --colour", { group: "Drawing:" }),
    units: valued("The unit of typed values (mm, inch)"),
    ...STRICT_FLAG,
    json: { type: "boolean", describe: "Print JSON" },
  }),
  async run(flags) {
    const given = withColour(flags);
    const file = textOf(given, "file")!;
    const units = unitsFlag(given) ?? "mm";
    const typed = unplaced(fieldsFromFlags(infoOf(fieldsIn(units)), given));
    const entry = { file, ...readFields(readingFields(new FieldKit(units)), typed, FLAG_NAMING) };
    const shelf = new DrawingShelf(async (path) => readBytes(path, "drawingBytes"));
    const job = { units, tolerance: DEFAULT_TOLERANCE_MM, stockEntry: {} };
    const shapes = await shelf.shapes(entry, job);
    const read = await shelf.features(entry, job);
    const { features, questions } = read;
    // The features already answer, or ask about, what these findings only suspect from the shapes.
    const isSettled = ({ code }: Finding): boolean =>
      (code === "possible-frame" && !questions.some(({ subject }) => subject === "frame")) ||
      (code === "touching-loops" && !read.findings.some((finding) => finding.code === code)) ||
      (code === "possible-annotation" && features.some(({ kind }) => kind === "skip"));
    const drawing = { ...shapes, findings: shapes.findings.filter((finding) => !isSettled(finding)) };
    const groups = groupsOf(features);
    const facts = {
      ...inspectDrawing(drawing),
      features: groups.map((group) => {
        const { kind, depthMm, isReverse = false, evidence } = group[0]!;
        return {
          kind,
          count: group.length,
          depthMm,
          reverse: isReverse,
          evidence: evidence.by,
          description: describeGroup(group, units),
        };
      }),
      questions: questions.map(({ finding, subject, answers }) => ({
        code: finding.code,
        message: finding.message,
        subject,
        answers,
      })),
    };
    // An open question stops `toolpost dxf`, so a strict run does not pass it.
    const asked = questions
      .filter(({ finding }) => given.strict && !drawing.findings.some(({ code }) => code === finding.code))
      .map(({ finding }): Finding => ({ ...finding, severity: "warning" }));
    const findings = [...drawing.findings, ...asked];
    const errors = given.strict ? strictErrors(findings) : [];
    const status = errors.length > 0 ? EXIT.refused : EXIT.done;
    if (given.json) {
      if (errors.length > 0) sayFindings([...findings, ...errors]);
      await print(`${JSON.stringify(facts, null, 2)}\n`);
      return status;
    }
    const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = facts.bbox ?? [];
    const rows = [
      [
        "Size",
        facts.bbox
          ? `${shown(x1 - x0)} x ${shown(y1 - y0)} ${facts.units}, from X${shown(x0)} Y${shown(y0)}`
          : "no curves",
      ],
      ["Closed loops", `${drawing.loops.length}, enclosing ${shown(facts.area)} square ${facts.units}`],
      ["Open contours", `${drawing.open.length}`],
      ["Points, texts", `${drawing.points.length}, ${drawing.texts.length}`],
      ...drawing.layers.map(({ name, entities, hidden }, i) => [
        i ? "" : "Layers",
        `${name} (${entities}${hidden ? ", hidden" : ""})`,
      ]),
      ["Colours", facts.colours.map(({ name, contours }) => `${name} (${contours})`).join(", ")],
      ...facts.features.map(({ description }, i) => [i ? "" : "Read as", description]),
      ...facts.questions.map(({ message }, i) => [i ? "" : "In doubt", message]),
    ];
    await print(printable(`${file}\n${aligned(rows, "  ")}\n`));
    sayFindings([...findings, ...errors]);
    return status;
  },
} satisfies Command;
