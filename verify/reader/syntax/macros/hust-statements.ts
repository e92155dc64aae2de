import { callSubprogram, callUnread, findProgram, jumpToLabel } from "../../codes/calls.ts";
import type { Hooks } from "../../dialect.ts";
import type { Control } from "../../machine/control.ts";
import { nearest } from "./expression.ts";
import { type MacroOperand, type Operands, operationCodes } from "./operation-codes.ts";

const FIRST_ARGUMENT = 13_101;
const VARIABLES = 9999;
/** Added to a variable's number for indirect use: that variable holds the number of the one that is meant. */
const INDIRECT = 900_000;
const MOST_TABLE_ROWS = 64;
const TABLE_ROW = /^\s*(N\s*\d+\s*)?G\s*65\s*L\s*80(?!\d)/i;

/** A variable that L6 has blanked drops its word, where one never set reads as 0. */
const memory = (): { blanks: Set<number>; registers: Map<number, number> } => ({
  blanks: new Set(),
  registers: new Map(),
});

type Statement = (control: Control, operands: Operands & { P: MacroOperand }, operation: number) => void;

const numberOf = (operand: MacroOperand | undefined): number => operand?.value ?? 0;
const wholeOf = (value: number): bigint => BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);

function callWithArguments(control: Control, number: number, operands: Operands): void {
  const parameters = Object.entries(operands).filter(([letter]) => letter !== "Q");
  const target = findProgram(control, number);
  const onPass = (): void => {
    for (const [letter, { value, hasPoint } = { value: 0, hasPoint: false }] of parameters) {
      control.variables.set(
        FIRST_ARGUMENT + letter.charCodeAt(0) - 65,
        hasPoint ? Math.round(value / control.rules.incrementMm) : value,
      );
    }
  };
  if (target) callSubprogram(control, `O${number}`, target, { onPass });
  else
    callUnread(
      control,
      `O${number}`,
      number,
      Object.fromEntries(parameters.map(([letter, word]) => [letter, word!.value])),
    );
}

/** A statement that gives the variable after P a value. */
function assigning(value: (a: number, b: number, control: Control, operation: number) => number): Statement {
  return (control, { P, A, B }, operation) => {
    if (P.variable === undefined) control.error("bad-expression", `G65 L${operation} needs a variable; write P#n.`);
    else control.variables.set(P.variable, value(numberOf(A), numberOf(B), control, operation));
  };
}

/** The manual's text rotates 32 bits and its worked examples 16. */
const rotate = assigning((a, b, control, operation) => {
  const within = (bits: number): number => {
    const left = wholeOf((((operation === 14 ? b : -b) % bits) + bits) % bits);
    const word = BigInt.asUintN(bits, wholeOf(a));
    const turned = (word << left) | (word >> (BigInt(bits) - left));
    return Number(a < 0 ? BigInt.asIntN(bits, turned) : BigInt.asUintN(bits, turned));
  };
  if (Math.abs(a) >= 2 ** 16) return within(32);
  if (within(16) !== within(32)) {
    const message = `G65 L${operation} gives ${within(16)} by the manual's examples and ${within(32)} by its text; the first is taken, so prove it at the machine.`;
    control.warn("doubtful-code", message);
  }
  return within(16);
});

/** I, J and K hold the upper 32 bits of P, A and B. */
const calculateLong: Statement = (control, { P, A, B, I, J, K }, operation) => {
  const { variables } = control;
  const long = (high?: MacroOperand, low?: MacroOperand): bigint =>
    (wholeOf(numberOf(high)) << 32n) + wholeOf(numberOf(low));
  if (operation === 5 && long(K, B) === 0n) {
    control.error("bad-expression", "G65 L5 divides by zero; correct it.");
    return;
  }
  const result = operation === 4 ? long(J, A) * long(K, B) : long(J, A) / long(K, B);
  if (I?.variable !== undefined) variables.set(I.variable, Number(BigInt.asIntN(32, result >> 32n)));
  variables.set(P.variable!, Number(I ? BigInt.asUintN(32, result) : BigInt.asIntN(32, result)));
};

const fillOrCopy: Statement = (control, { P, A, B, I, J }, operation) => {
  const { variables } = control;
  if (P.variable === undefined || (operation === 7 && A?.variable === undefined)) {
    control.error("bad-expression", `G65 L${operation} works on variables; write each as #n.`);
    return;
  }
  const first = P.variable > INDIRECT ? (variables.get(P.variable - INDIRECT) ?? 0) : P.variable;
  for (let i = 0; i < Math.min(numberOf(B), VARIABLES); i++) {
    const variable = first + i * (I?.value ?? 1);
    if (!A) control.stateOf(memory).blanks.add(variable);
    if (operation === 7) variables.set(variable, variables.get(A!.variable! + i) ?? 0);
    else variables.set(variable, A ? A.value + i * numberOf(J) : Number.NaN);
  }
};

function reportPlcState(control: Control, operation: number, taken: string): void {
  const message = `G65 L${operation} asks the PLC, whose answer is not known, and the check goes on with ${taken}; prove the other cases at the machine.`;
  control.error("not-modelled", message);
}

const readPlc = assigning((a, _b, control, operation) => {
  const written = operation === 50 ? control.stateOf(memory).registers.get(a) : undefined;
  if (written === undefined) reportPlcState(control, operation, "0");
  return written ?? 0;
});

const writePlc: Statement = (control, { P, A }, operation) => {
  if (operation === 60) control.stateOf(memory).registers.set(P.variable ?? P.value, numberOf(A));
  control.warn(
    "auxiliary-code",
    `G65 L${operation} writes to the PLC, which is not simulated; prove it at the machine.`,
  );
};

const jumpOnPlcBit: Statement = (control, { P, B }, operation) => {
  reportPlcState(control, operation, "the bit off");
  // A backward jump is a loop that waits for the bit. The bit is assumed to arrive, so only a forward jump is taken.
  const line = numberOf(B) < 0 ? control.flow.findLabel(P.value, P.digits) : undefined;
  if (line !== undefined && line >= control.flow.line) control.flow.jump(line);
};

const repeatRange: Statement = ({ flow }, { P, A, B }) => {
  const first = flow.findLabel(P.value, P.digits);
  const last = flow.findLabel(numberOf(A), A?.digits, first);
  if (first !== undefined && last !== undefined) flow.call({ source: flow.source, first, last, passes: numberOf(B) });
};

/** The L80 lines that follow stand for the values from A to B. Any other value passes them all. */
const jumpByTable: Statement = (control, { P, A, B }) => {
  const { flow } = control;
  const [count, row] = [numberOf(B) - numberOf(A) + 1, P.value - numberOf(A)];
  const rows: number[] = [];
  for (let line = flow.line; line < flow.source.lineCount && rows.length < Math.min(count, MOST_TABLE_ROWS); line++) {
    const text = flow.source.line(line);
    if (TABLE_ROW.test(text)) rows.push(line);
    else if (!/^\s*(;|$)/.test(text)) break;
  }
  control.variables.tests++;
  if (count >= 1 && rows.length === count) flow.jump(rows[row] ?? rows.at(-1)! + 1);
  else {
    const message = `G65 L88 needs a G65 L80 line after it for each value from A to B, ${MOST_TABLE_ROWS} at the most; it has ${rows.length} for ${count}.`;
    control.error("bad-count", message);
  }
};

const jumpOnBit: Statement = (control, { P, A, B }, operation) => {
  control.variables.tests++;
  if (((numberOf(A) >> numberOf(B)) & 1) === operation - 89) jumpToLabel(control, P.value, P.digits);
};

const STATEMENTS: Readonly<Record<number, Statement>> = {
  6: fillOrCopy,
  7: fillOrCopy,
  14: rotate,
  15: rotate,
  16: assigning((a, b) => a << b),
  17: assigning((a, b) => a >> b),
  50: readPlc,
  51: readPlc,
  52: readPlc,
  53: readPlc,
  54: readPlc,
  55: readPlc,
  56: readPlc,
  60: writePlc,
  66: writePlc,
  70: jumpOnPlcBit,
  87: repeatRange,
  88: jumpByTable,
  89: jumpOnBit,
  90: jumpOnBit,
  99: (control, { P }) =>
    control.error(
      "program-alarm",
      `the program raises alarm ${50 + P.value} here; check the conditions that lead to this block.`,
    ),
};

function ownOperation(control: Control, operation: number | undefined, operands: Operands): boolean {
  const { P, Q, I, J, K } = operands;
  if (Q) {
    callWithArguments(control, Q.value, operands);
    return true;
  }
  if (!P || operation === undefined) return false;
  const isLong = (I || J || K) && P.variable !== undefined && (operation === 4 || operation === 5);
  const statement = isLong ? calculateLong : STATEMENTS[operation];
  statement?.(control, { ...operands, P }, operation);
  return statement !== undefined;
}

/** G65, which is one statement of arithmetic, a jump or a call. */
export function hustStatements(): Hooks {
  return operationCodes({
    addresses: ["L", "A", "B"],
    firstSystemVariable: VARIABLES + 1,
    firstPointer: INDIRECT,
    angleUnitDeg: 0.01,
    stored: (value, operation) => (operation >= 27 ? nearest(value) : Math.trunc(value)),
    isBlank: (control, variable) =>
      control.stateOf(memory).blanks.has(variable) && control.variables.get(variable) === undefined,
    other: ownOperation,
  });
}
