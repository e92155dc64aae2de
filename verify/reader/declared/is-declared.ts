import type { PlacedValue } from "../../../input/document.ts";

/** A post's `reader:` key either declares the lines of its own language, or names a control's dialect. */
export function isDeclared({ value }: PlacedValue): boolean {
  return Object.hasOwn(value as object, "lines");
}
