import * as z from "zod/mini";
import { ruleShape } from "../schema.ts";

const key = <S extends z.ZodMiniType>(schema: S, description: string): z.ZodMiniOptional<S> =>
  z.optional(schema).check(z.describe(description));
const mark = z.string().check(z.regex(/^[!-~]{1,8}$/));
const character = z.string().check(z.regex(/^[!-/:-@[-`{-~]$/));
const factor = z.number().check(z.positive());

/** The rules of the G-code reader that hold for any language. */
export const machineRules = {
  fixedUnits: key(ruleShape.fixedUnits, "`mm` or `inch`, for a language that has only one unit."),
  xMode: key(ruleShape.xMode, "`diameter` where X positions are diameters."),
  helix: key(ruleShape.helix, "The third axis may move during an arc. True by default."),
  arcToleranceMm: key(ruleShape.arcToleranceMm, "How far an arc's two radii may differ. 0.01 by default."),
  dogLegRapids: key(ruleShape.dogLegRapids, "Each axis of a rapid runs at its own top speed. True by default."),
  toolChangeHomes: key(z.string().check(z.regex(/^X?Y?Z?$/)), "The axes that a tool change moves: `XYZ`."),
  toolChangeStops: key(ruleShape.toolChangeStops, "What a tool change switches off. `[spindle]` by default."),
  programStopStops: key(ruleShape.programStopStops, "What a stop switches off. Nothing by default."),
  keepsSpeed: key(ruleShape.keepsSpeed, "Until the program sets a speed, the spindle runs at the one it had last."),
};

/** A post's `reader:` key where it declares the lines of its language itself. */
export const declaredSchema = z.strictObject({
  lines: z
    .record(z.string(), z.nullable(z.string()))
    .check(z.describe("Each pattern with its meanings. `null` takes a parent's pattern away.")),
  dialect: key(z.null(), "`null`, in a post whose parent names a dialect."),
  machine: key(z.enum(["mill", "lathe"]), "`lathe` for a language with no Y, whose arcs lie in ZX."),
  start: key(z.string(), "The meanings in force at power-on: `incremental + spindle-cw`."),
  comments: key(z.array(mark), 'The marks that open a comment to the end of the line. `"()"` is a pair of brackets.'),
  numberPrefix: key(
    z.string().check(z.regex(/^[!-~]{0,8}$/)),
    'A line may start with this and a number: `N`, or `""`.',
  ),
  commandEnd: key(character, "Ends a command, so that a line may hold several."),
  separator: key(character, "Stands between arguments. Empty arguments at the end may be left out."),
  spaceAfterCommand: key(z.boolean(), "A space may stand in place of the first separator."),
  decimalMark: key(z.enum([".", ","]), "`.` by default."),
  variablePrefix: key(mark, "With a name after it, stands for a number that `set` gave."),
  caseMatters: key(z.boolean(), "Capitals and small letters differ. False by default."),
  scale: key(
    z.strictObject({
      length: z.optional(factor),
      feed: z.optional(factor),
      seconds: z.optional(factor),
      angle: z.optional(factor),
      rpm: z.optional(factor),
    }),
    "What 1 in the program stands for, by `length`, `feed` (units a minute), `seconds`, `angle` (degrees) and `rpm`.",
  ),
  ...machineRules,
});

export type DeclaredReader = z.output<typeof declaredSchema>;
