import { centreOfBounds, joinBounds } from "../../../geometry/basic/bounds.ts";
import { type Contour, contourBounds, TOLERANCE_SHARE } from "../../../geometry/basic/contour.ts";
import { radians } from "../../../geometry/basic/point.ts";
import { chain, IDENTITY, rotation, type Transform, translation } from "../../../geometry/basic/transform.ts";
import type { Font } from "../../../geometry/text/font.ts";
import { layOut, type TextBlock } from "../../../geometry/text/layout.ts";
import { letterContours } from "../../../geometry/text/letter-shapes.ts";
import { namedCharacter } from "../../../input/wording.ts";
import { section, type ValuesOf } from "../../fields/field.ts";
import type { FieldKit } from "../../fields/field-kit.ts";
import type { StepContext } from "../../step/step-context.ts";
import { drawnShapes } from "./drawn.ts";
import { drawingFields } from "./step-drawing.ts";

export const letteringFields = (f: FieldKit) => ({
  text: f
    .text("What to engrave; \\n starts a line, and {serial} counts the copies")
    .optional("the texts of the drawing"),
  x: f.position("Position of the text, or the centre of its arc").or(0),
  y: f.position("Position of the text, or the centre of its arc").or(0),
  height: f.length("Height of a capital letter").or(10),
  ...section("Lettering", {
    font: f.file("A font to use", [".ttf", ".otf", ".woff"]).optional("built in"),
    angle: f.angle("Tilt of the text, or its turn along the arc").or(0),
    align: f
      .choice("Horizontal alignment: the part of each line that is placed at X", ["left", "centre", "right"])
      .optional("left; centre on an arc"),
    verticalAlign: f
      .choice("Vertical alignment: the part of the text that is placed at Y", ["baseline", "bottom", "middle", "top"])
      .or("baseline"),
    lineSpacing: f
      .number("Distance between baselines, as a multiple of the text's height", { min: 0.5, max: 100 })
      .or(1.6),
    letterSpacing: f.position("Added between letters").or(0),
    arcRadius: f.length("Set the text on a circle of this radius").optional("straight"),
    arcSide: f.choice("Where on the circle the text is upright", ["top", "bottom"]).or("top"),
  }),
  ...section("Serial numbers", {
    serial: f.integer("The first number", { min: 0, max: 1e12 }).optional("1"),
    serialStep: f.integer("How much the serial number rises from one copy to the next", { min: 1, max: 1e6 }).or(1),
    serialDigits: f.integer("Fill with zeros to this many digits", { min: 1, max: 20 }).or(1),
  }),
  ...drawingFields(f),
});

export type LetteringValues = ValuesOf<typeof letteringFields>;

const SERIAL = "{serial}";
/** About as many lines and arcs as a letter has, for refusing too much text before it is set. */
const CURVES_A_LETTER = 20;
const NEEDS_SHAPING = /[\u0590-\u0dff\u0f00-\u109f\u1780-\u17ff]/;

export async function loadFont(context: StepContext, file: string | undefined, kind: Font["kind"]): Promise<Font> {
  if (kind === "single-stroke")
    return (await import("../../../geometry/text/single-stroke-font.ts")).SINGLE_STROKE_FONT;
  if (!file) return (await import("../../../geometry/text/built-in-outline-font.ts")).BUILT_IN_OUTLINE_FONT;
  const { readFont } = await import("../../../geometry/text/outline-font.ts");
  return context.once(`font ${file}`, async () => readFont(await context.readFile(file), file));
}

function typedBlock(context: StepContext, values: LetteringValues, typed: string): TextBlock {
  const { arcRadius, arcSide: side, verticalAlign, lineSpacing } = values;
  return {
    // The text is taken as it was typed, so that 007 and 1.50 keep their zeros.
    text: (context.typed("text") ?? typed).replaceAll("\\n", "\n").replace(/\n$/, ""),
    heightMm: values.height,
    align: values.align ?? (arcRadius ? "centre" : "left"),
    verticalAlign,
    lineSpacing,
    arc: arcRadius ? { radiusMm: arcRadius, side } : undefined,
    placement: chain(rotation(radians(values.angle)), translation(values)),
  };
}

async function blocksOf(context: StepContext, values: LetteringValues): Promise<TextBlock[]> {
  const { text, dxf } = values;
  if (text !== undefined && dxf)
    throw context.badField("text", `cannot go with ${context.nameOf("dxf")}; give only one of them.`);
  if (text !== undefined) return [typedBlock(context, values, text)];
  if (!dxf)
    throw context.badField("text", `is missing; type the text, or name a drawing with ${context.nameOf("dxf")}.`);
  const { texts } = await drawnShapes(context, values, "lines");
  if (texts.length > 0) return texts;
  const message =
    "the drawing has no TEXT or MTEXT there; for letters drawn as curves, use the v-carve or profile wizard.";
  throw context.refuse("no-text", message, { field: "dxf" });
}

function contoursOf(context: StepContext, blocks: readonly TextBlock[], font: Font): Contour[] {
  const letters = blocks.flatMap((block) => {
    const layout = layOut(block, font);
    if (layout.kind === "set") return layout.letters;
    if (layout.kind === "arcTooSmall") {
      throw context.badField(
        "arcRadius",
        `is too small for the text; make it more than ${context.length(layout.leastRadiusMm)}.`,
      );
    }
    const named = layout.letters.slice(0, 10).map(namedCharacter);
    const message = `the font ${font.name} has no ${named.join(", ")}; change the text, ${font.kind === "single-stroke" ? `try ${context.nameOf("style")} outline, which has more letters, ` : ""}or name another font with ${context.nameOf("font")}.`;
    throw context.refuse("missing-glyph", message, { field: "text" });
  });
  return letterContours(letters, font, context.job.tolerance * TOLERANCE_SHARE.drawing);
}

/** The letters of every copy of the step, each copy with its own serial number. */
export async function placedLettering(context: StepContext, values: LetteringValues, font: Font): Promise<Contour[]> {
  const blocks = await blocksOf(context, values);
  const allText = blocks.map(({ text }) => text).join("");
  context.refusePast("entities", allText.length * context.copies.count * CURVES_A_LETTER, "text");
  if (values.serial !== undefined && !allText.includes(SERIAL)) {
    throw context.badField("serial", `is not used in the text; write ${SERIAL} where the number goes.`);
  }
  if (NEEDS_SHAPING.test(allText)) {
    const message =
      "letters are set one by one from left to right, which is wrong for this script; convert the text to curves in a drawing program, and use the v-carve or profile wizard.";
    context.warn("script-not-shaped", message, { field: "text" });
  }
  const copy = (index: number, to: Transform): TextBlock[] => {
    const serial = String((values.serial ?? 1) + index * values.serialStep).padStart(values.serialDigits, "0");
    return blocks.map((block) => ({
      ...block,
      text: block.text.replaceAll(SERIAL, serial),
      letterSpacingMm: values.letterSpacing,
      placement: chain(block.placement, to),
    }));
  };
  const typed = contoursOf(context, copy(0, IDENTITY), font);
  if (typed.length === 0) throw context.badField("text", "has nothing to cut; type some letters.");
  const placements = context.copies.placements(centreOfBounds(joinBounds(typed.map(contourBounds))));
  return contoursOf(
    context,
    placements.flatMap((to, index) => copy(index, to)),
    font,
  );
}
