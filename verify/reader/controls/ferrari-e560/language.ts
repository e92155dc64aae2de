import { MM_PER_INCH, mmPerUnit } from "../../../../input/units.ts";
import type { Hooks } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { XYZ } from "../../machine/frame.ts";
import { ROTARY_AXES } from "../../machine/rotary.ts";
import {
  ARITHMETIC,
  acosDeg,
  asinDeg,
  atanDeg,
  comparisons,
  cosDeg,
  Evaluation,
  type Grammar,
  nearest,
  reportSystemVariable,
  sinDeg,
  tanDeg,
  valueReader,
} from "../../syntax/macros/expression.ts";
import { failScan, scanOtherWord, scanValue } from "../../syntax/scan-block.ts";
import type { Scanner } from "../../syntax/scanner.ts";
import { ferrariState } from "./state.ts";

const FIRST_MACRO_PARAMETER = 100;
const FIRST_SYSTEM_PARAMETER = 200;
/** A, B or C, and not the start of a function's name. */
const ROTARY_OPERAND = /^\s*[ABC](?![A-MO-Z])/;

function operand(scanner: Scanner, control: Control): number | undefined {
  const { index } = scanner;
  if (scanner.eat("PA")) {
    failScan(
      scanner,
      control,
      "not-modelled",
      "the values of an origin are not modelled; prove this block at the machine.",
    );
    return 0;
  }
  if (scanner.eat("P") && scanner.number()) {
    const value = control.variables.get(scanner.value);
    if (value !== undefined) return value;
    if (scanner.value >= FIRST_SYSTEM_PARAMETER) reportSystemVariable(control, `P${scanner.value}`);
    else control.warn("variable-undefined", `P${scanner.value} has not been set, and is read as 0; set it first.`);
    return 0;
  }
  scanner.index = index;
  if (ROTARY_OPERAND.test(scanner.text.slice(index, Math.min(index + 8, scanner.end)))) {
    const table = ROTARY_AXES.find((name) => scanner.eat(name.toUpperCase()));
    return table && control.rotary.shownDeg(table);
  }
  const axis = XYZ.find((name) => scanner.eat(name.toUpperCase()));
  return axis && control.at[axis] / mmPerUnit(control.units);
}

function ferrariGrammar(): Grammar {
  const tight = {
    SIN: sinDeg,
    COS: cosDeg,
    TAN: tanDeg,
    ASN: asinDeg,
    ACS: acosDeg,
    ATN: atanDeg,
    LOG: Math.log,
    LGT: Math.log10,
    EXP: Math.exp,
    EXG: (power: number) => 10 ** power,
    SQR: Math.sqrt,
  };
  const loose = { NEG: (value: number) => -value, ABS: Math.abs, INT: Math.floor, NEI: nearest };
  return {
    brackets: ["(", ")"],
    operators: [["^", 5, (a, b) => a ** b], ...ARITHMETIC],
    functions: [...Object.entries(tight), ...Object.entries(loose).map(([name, apply]) => [name, apply, 3] as const)],
    operand,
  };
}

function assign(scanner: Scanner, control: Control, number: number, written: number): void {
  const state = control.stateOf(ferrariState);
  const value = scanner.eat("I") && control.units === "mm" ? written * MM_PER_INCH : written;
  const least = state.macroDepth > 0 ? FIRST_MACRO_PARAMETER : 0;
  if (number < least || number >= least + 100) {
    control.error(
      "parameter-range",
      `${least ? "a macro" : "a program"} may write only P${least} to P${least + 99}; use one of those.`,
    );
  }
  const { block } = scanner;
  const hasCompany =
    block.present !== 0 || block.codes.length > Number(block.hasCode("G99")) || ![-1, 40].includes(scanner.peek());
  if (hasCompany) control.error("code-not-alone", "an assignment needs a block of its own; split the block.");
  control.variables.set(number, value);
  if (state.macroDepth === 0) state.newParameters[`P${number}`] = value;
}

function jump(scanner: Scanner, control: Control, isTaken: boolean): void {
  control.variables.tests++;
  const line = scanValue(scanner, control) ? control.flow.findLabel(scanner.value) : undefined;
  if (line === control.flow.line - 1)
    control.error("jump-to-itself", "a jump cannot go to its own block; name another.");
  else if (line !== undefined && isTaken) control.flow.jump(line);
}

function skipTo(close: string): (scanner: Scanner, control: Control) => boolean {
  return (scanner, control) => {
    scanner.index++;
    scanner.block.text = scanner.until(close);
    if (scanner.block.text === undefined)
      failScan(scanner, control, "bad-character", `the closing ${close} is missing; add it.`);
    return true;
  };
}

/** P parameters, jumps, and the marks that carry a code's argument. */
export function ferrariLanguage(): Hooks {
  const grammar = ferrariGrammar();
  const relations = comparisons("= != >= <= > <");
  const statement = (scanner: Scanner, control: Control): boolean => {
    const start = scanner.index++;
    const number = scanner.number() ? scanner.value : undefined;
    const relation = number === undefined ? undefined : relations.find(([token]) => scanner.eat(token));
    if (number === undefined || !relation) {
      scanner.index = start;
      return false;
    }
    if (scanner.eat("?"))
      failScan(
        scanner,
        control,
        "not-modelled",
        `the operator gives P${number}, so the path is not known; write a value.`,
      );
    const value = new Evaluation(grammar, scanner, control).expression();
    if (scanner.failed) return true;
    // A test for equality looks like an assignment. Only the N after it shows that it is a jump.
    if (scanner.eat("N")) jump(scanner, control, relation[2](control.variables.get(number) ?? 0, value) !== 0);
    else if (relation[0] === "=") assign(scanner, control, number, value);
    else failScan(scanner, control, "missing-word", "the condition has no block to jump to; add N and its number.");
    return true;
  };
  const argument = (scanner: Scanner, control: Control): boolean => {
    scanner.index++;
    scanOtherWord(scanner, control, scanner.eat("S") ? "/s" : "/");
    return true;
  };
  const toolByName = (scanner: Scanner, control: Control): boolean => {
    if (!/^T\s*"/.test(scanner.text.slice(scanner.index, scanner.index + 4))) return false;
    failScan(scanner, control, "not-modelled", "a tool's name is looked up in a file on the control; give its number.");
    return true;
  };
  return {
    marks: { P: statement, T: toolByName, "/": argument, "{": skipTo("}"), "[": skipTo("]") },
    readValue: valueReader(grammar, ["P"]),
  };
}
