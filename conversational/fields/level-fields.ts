import * as z from "zod/mini";
import { foldName } from "../../input/suggest.ts";
import { Field, schemaFrom } from "./field.ts";
import type { FieldKit } from "./field-kit.ts";

export const isWord = (typed: unknown, word: string): boolean => typeof typed === "string" && foldName(typed) === word;

/** The word is read as `standIn`. The step's true levels replace it before its wizard plans anything. */
function withWord(field: Field<number>, word: string, standIn: string): Field<number> {
  const schema = (): z.ZodMiniType<number> => {
    const spelt = schemaFrom((typed) => ({ value: isWord(typed, word) ? standIn : typed }));
    return z.pipe(spelt, field.schema as z.ZodMiniType<number, unknown>);
  };
  return new Field(schema, { ...field.info, words: [word] });
}

/** A depth that may also be `through`: to the stock's underside. */
export const depthField = (f: FieldKit, help: string): Field<number> => withWord(f.size(help), "through", "1");

/** A top that may also be `auto`: the surface that earlier steps have left. */
export const topField = (f: FieldKit, help: string): Field<number> => withWord(f.position(help), "auto", "0").or(0);
