import { radians, TAU } from "../../basic/point.ts";
import { about, chain, IDENTITY, rotation, scaling, type Transform, translation } from "../../basic/transform.ts";

/** A fault in one element. `atElement` adds the file and line. */
export class SvgFault extends Error {}

export interface SvgBox {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** What lengths are measured against: the viewport in user units, for percentages, and the px in an inch. */
export interface SvgRuler {
  width: number;
  height: number;
  pxPerInch: number;
}

export const MM_PER_INCH = 25.4;

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const QUANTITY = new RegExp(String.raw`^(${NUMBER})\s*([a-zA-Z]*|%)$`);
const EVERY_NUMBER = new RegExp(NUMBER, "g");
const EVERY_QUANTITY = new RegExp(`${NUMBER}(?:[a-zA-Z]+|%)?`, "g");

const MM_PER_UNIT = new Map(
  Object.entries({ mm: 1, cm: 10, q: 0.25, in: MM_PER_INCH, pt: MM_PER_INCH / 72, pc: MM_PER_INCH / 6 }),
);
const RAD_PER_UNIT = new Map(Object.entries({ "": radians(1), deg: radians(1), rad: 1, grad: TAU / 400, turn: TAU }));

export const excerpt = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;

export function quantityOf(text: string): { value: number; unit: string } | undefined {
  const [, digits, unit = ""] = QUANTITY.exec(text.trim()) ?? [];
  return Number.isFinite(Number(digits)) ? { value: Number(digits), unit: unit.toLowerCase() } : undefined;
}

/** Undefined unless the length has a physical unit. */
export function physicalMm(text: string): number | undefined {
  const quantity = quantityOf(text);
  const mmPerUnit = quantity && MM_PER_UNIT.get(quantity.unit);
  return mmPerUnit && quantity.value * mmPerUnit;
}

/** In user units. */
export function lengthOf(text: string, ruler: SvgRuler, along: "x" | "y" | "radius"): number {
  const quantity = quantityOf(text);
  if (quantity?.unit === "" || quantity?.unit === "px") return quantity.value;
  const { width, height } = ruler;
  const whole = { x: width, y: height, radius: Math.hypot(width, height) / Math.SQRT2 }[along];
  if (quantity?.unit === "%") return (quantity.value / 100) * whole;
  const lengthMm = physicalMm(text);
  if (lengthMm === undefined) throw new SvgFault(`${excerpt(text)} is not a length in px, mm, cm, in, pt, pc or %`);
  return (lengthMm / MM_PER_INCH) * ruler.pxPerInch;
}

function itemsOf(text: string, item: RegExp): string[] {
  if (/[^\s,]/.test(text.replace(item, ""))) throw new SvgFault(`${excerpt(text)} is not a list of numbers`);
  return text.match(item) ?? [];
}

/** The numbers as they are written. They may run together, as in `.19-1.08`. */
export const numeralsOf = (text: string): string[] => itemsOf(text, EVERY_NUMBER);

/** One function of a transform list, in the form of the attribute or of CSS. */
function transformStep(name: string, items: string[], ruler: SvgRuler): Transform | undefined {
  const number = (i: number): number => Number(items[i]);
  const length = (i: number, along: "x" | "y"): number => lengthOf(items[i] ?? "0", ruler, along);
  const angleRad = (i: number): number => {
    const quantity = quantityOf(items[i] ?? "0");
    return quantity ? quantity.value * (RAD_PER_UNIT.get(quantity.unit) ?? Number.NaN) : Number.NaN;
  };
  switch (`${name.toLowerCase()} ${items.length}`) {
    case "matrix 6":
      return [number(0), number(1), number(2), number(3), number(4), number(5)];
    case "translate 1":
    case "translate 2":
    case "translatex 1":
      return translation({ x: length(0, "x"), y: length(1, "y") });
    case "translatey 1":
      return translation({ x: 0, y: length(0, "y") });
    case "scale 1":
    case "scale 2":
      return scaling(number(0), number(items.length - 1));
    case "scalex 1":
      return scaling(number(0), 1);
    case "scaley 1":
      return scaling(1, number(0));
    case "rotate 1":
    case "rotate 3":
      return about({ x: length(1, "x"), y: length(2, "y") }, rotation(angleRad(0)));
    case "skewx 1":
      return [1, 0, Math.tan(angleRad(0)), 1, 0, 0];
    case "skewy 1":
      return [1, Math.tan(angleRad(0)), 0, 1, 0, 0];
    default:
      return undefined;
  }
}

export function transformOf(text: string, ruler: SvgRuler): Transform {
  const calls = text.split(")");
  const fault = (): SvgFault => new SvgFault(`${excerpt(text)} is not a transform that Toolpost can read`);
  if (!/^[\s,]*$|^none$/.test(calls.pop()!.trim())) throw fault();
  let whole = IDENTITY;
  for (const call of calls) {
    const [name = "", items = ""] = call.split("(");
    const step = transformStep(name.replace(/[\s,]/g, ""), itemsOf(items, EVERY_QUANTITY), ruler);
    if (!step?.every(Number.isFinite)) throw fault();
    whole = chain(step, whole);
  }
  return whole;
}

const ORIGIN_WORDS = new Map(Object.entries({ left: "0%", top: "0%", center: "50%", right: "100%", bottom: "100%" }));

/** The transform about the point that `transform-origin` names. */
export function aboutOrigin(origin: string, transform: Transform, ruler: SvgRuler): Transform {
  const [first = "0", second = "center"] = origin.trim().split(/\s+/);
  const isSwapped = /^(top|bottom)$/.test(first) || /^(left|right)$/.test(second);
  const [x, y] = isSwapped ? [second, first] : [first, second];
  const length = (word: string, along: "x" | "y"): number => lengthOf(ORIGIN_WORDS.get(word) ?? word, ruler, along);
  return about({ x: length(x, "x"), y: length(y, "y") }, transform);
}

export function viewBoxOf(text: string | undefined): SvgBox | undefined {
  if (!text?.trim()) return undefined;
  const numbers = numeralsOf(text).map(Number);
  const [x = 0, y = 0, width = 0, height = 0] = numbers;
  if (numbers.length === 4 && numbers.every(Number.isFinite) && width > 0 && height > 0) return { x, y, width, height };
  throw new SvgFault(`the viewBox ${excerpt(text)} is not four numbers with a width and a height above 0`);
}

/** Lays a viewBox into its viewport as `preserveAspectRatio` says. */
export function viewBoxTransform(viewBox: SvgBox, viewport: SvgBox, aspect = ""): Transform {
  let [alongX, alongY] = [viewport.width / viewBox.width, viewport.height / viewBox.height];
  if (!aspect.includes("none")) {
    alongX = aspect.includes("slice") ? Math.max(alongX, alongY) : Math.min(alongX, alongY);
    alongY = alongX;
  }
  const share = (axis: "x" | "Y"): number => {
    if (aspect.includes(`${axis}Min`)) return 0;
    return aspect.includes(`${axis}Max`) ? 1 : 0.5;
  };
  const x = viewport.x - viewBox.x * alongX + share("x") * (viewport.width - viewBox.width * alongX);
  const y = viewport.y - viewBox.y * alongY + share("Y") * (viewport.height - viewBox.height * alongY);
  return [alongX, 0, 0, alongY, x, y];
}
