// Instructions for the machine's own logic: outputs, inputs, the rotary axis and macros.

import type { Instruction, Output, WaitInput } from "../../program/program.ts";
import type { EventValues } from "../events/variables.ts";
import type { Renderer } from "./renderer.ts";

export function writeDwell(seconds: number, renderer: Renderer): void {
  if (seconds > 0) renderer.write("dwell", { seconds }, "a dwell");
}

/** `switchedOn` remembers each port's form, since a control may need the same form to switch it off. */
export function writeOutput(output: Output, switchedOn: Map<number, Output["dropsOn"]>, renderer: Renderer): void {
  const { port, state, pulseSeconds } = output;
  const dropsOn = output.dropsOn ?? (state === "off" ? switchedOn.get(port) : undefined);
  switchedOn.set(port, dropsOn);
  renderer.write("output", { port, state, dropsOn }, `output ${port}`);
  if (pulseSeconds === undefined) return;
  writeDwell(pulseSeconds, renderer);
  renderer.write("output", { port, state: state === "on" ? "off" : "on", dropsOn }, `output ${port}`);
}

export function writeWait(wait: WaitInput, renderer: Renderer): void {
  const { port, state, edge, debounceSeconds: debounce, timeoutSeconds: timeout } = wait;
  renderer.write("wait-input", { port, state, edge, debounce, timeout }, `a wait for input ${port}`);
}

export function writeIndex(angleDeg: number, renderer: Renderer): void {
  const what = "an index of the A axis";
  const fix = "use a post that has one, or turn the stock by hand with a flip step";
  if (!renderer.has("index")) throw renderer.refusal(what, "the post has no rotary axis", fix);
  renderer.write("index", { angle: angleDeg }, what);
}

export function writeMacro({ number, parameters }: Extract<Instruction, { kind: "macro" }>, renderer: Renderer): void {
  const what = `a call of macro ${number}`;
  const named = Object.entries(parameters).map(([name, value]) => {
    const [, letter, digits] = /^(?=.)([A-Za-z]?)(\d{0,4})$/.exec(name) ?? [];
    if (letter !== undefined)
      return { letter: letter.toUpperCase(), index: digits ? Number(digits) : undefined, value };
    throw renderer.refusal(what, `"${name.slice(0, 40)}" is not a parameter name`, "use one such as A, P1 or 1");
  });
  const inOrder: EventValues[] = named.sort((a, b) => (a.index ?? 0) - (b.index ?? 0));
  renderer.write("macro", { number, parameters: inOrder }, what);
}
