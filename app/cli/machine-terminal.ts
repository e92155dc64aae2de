import { createInterface } from "node:readline";
import { parseLength } from "../../input/quantity.ts";
import { shownPoint, type Units } from "../../input/units.ts";
import type { MachineOperator, MachineView, OperatorAction } from "../transfer/grbl/operator.ts";
import { sentenceOf } from "../transfer/grbl/prepare.ts";
import { type SenderAxis, XYZ } from "../transfer/grbl/program-state.ts";
import { aligned, printable, say, showProgress } from "./terminal.ts";

type Kind = OperatorAction["kind"];

const HELP: Record<Kind, readonly [typed: string, does: string]> = {
  go: ["go", "Start or continue the program"],
  hold: ["Enter", "Hold the feed"],
  trust: ["trust", "Accept the position and the work zero as correct"],
  home: ["home", "Run the homing cycle"],
  unlock: ["unlock", "Clear the alarm without homing"],
  reset: ["reset", "Reset GRBL"],
  jog: ["jog x10 y-2.5", "Move by these distances; the up arrow brings the last line back"],
  zero: ["zero xy", "Set the work zero of these axes where the tool stands"],
  probe: ["probe 15", "Set Z zero with a touch plate of this thickness"],
  command: ["G0 X0 Y0, $$", "Send a line of G-code or a $ command, unchecked"],
  faster: ["faster", "Raise the feed by 10%"],
  slower: ["slower", "Lower the feed by 10%"],
  normal: ["normal", "Go back to the programmed feed"],
};

const SINGLE_WORDS = ["go", "hold", "trust", "home", "unlock", "reset", "faster", "slower", "normal"] as const;
const OTHER_WORDS = new Map([
  ["", "hold"],
  ["!", "hold"],
  ["pause", "hold"],
  ["~", "go"],
  ["start", "go"],
  ["resume", "go"],
  ["continue", "go"],
  ["$h", "home"],
  ["$x", "unlock"],
]);

/** The axes that `xy`, `X,Y` or `all` names. */
export function parseAxes(typed: string): SenderAxis[] | undefined {
  const letters = typed.toLowerCase().replace(/^all$/, "xyz");
  return /^[xyz][xyz, ]*$/.test(letters) ? XYZ.filter((axis) => letters.includes(axis)) : undefined;
}

function parseJog(typed: string, units: Units): OperatorAction | string {
  const usage = "Write the axes and distances, as in: jog x10 z-0.5";
  const byMm: Partial<Record<SenderAxis, number>> = {};
  for (const word of typed.split(/(?=[xyz])/)) {
    const axis = XYZ.find((one) => one === word[0]);
    const distance = parseLength(word.slice(1), units);
    if (!axis || "fault" in distance || distance.value === 0) return usage;
    byMm[axis] = distance.value;
  }
  return { kind: "jog", byMm };
}

/** The action that a typed line asks for, or what is wrong with the line. */
export function parseAction(line: string, units: Units): OperatorAction | string {
  const typed = line.trim().toLowerCase();
  const kind = SINGLE_WORDS.find((word) => word === (OTHER_WORDS.get(typed) ?? typed));
  if (kind) return { kind };
  const [, verb, rest = ""] = /^(jog|zero|probe)\b\s*(.*)$/.exec(typed) ?? [];
  if (verb === "jog") return parseJog(rest, units);
  if (verb === "zero") {
    const axes = parseAxes(rest);
    return axes ? { kind: "zero", axes } : "Name the axes, as in: zero xy, zero z or zero xyz";
  }
  if (verb === "probe") {
    const plate = parseLength(rest, units);
    if ("value" in plate && plate.value >= 0) return { kind: "probe", plateMm: plate.value };
    return "Give the plate's thickness, as in: probe 15mm";
  }
  if (/^(\$|[gmst]\s*\d)[ -}]*$/.test(typed) && !/[!?]/.test(typed)) return { kind: "command", block: typed };
  return "That is not a command. Type help to list them.";
}

function helpFor({ offered, doubts, units }: MachineView): string {
  const rows = [...offered.map((kind) => HELP[kind]), ["stop, or Ctrl-C", "Stop the machine and the spindle, and end"]];
  const unit = offered.includes("jog") ? [`  Lengths are in ${units === "inch" ? "inches" : "millimetres"}.`] : [];
  const blocked = doubts.length > 0 ? ["  When that is settled, type go."] : [];
  return [aligned(rows, "  "), ...unit, ...blocked].join("\n");
}

function statusOf({ state, workMm, units, phase, line, lines, feedPercent = 100 }: MachineView): string {
  const isUnderway = phase === "running" || phase === "held";
  const feed = feedPercent !== 100 && `feed ${feedPercent}%`;
  const parts = [
    state || "Connecting",
    workMm && shownPoint(workMm, units),
    isUnderway && `line ${line} of ${lines}`,
    feed,
  ];
  return parts.filter(Boolean).join("  ");
}

/** For a run with no keyboard: it reports, and asks nothing. */
export const UNATTENDED: MachineOperator = {
  isPresent: false,
  tell: say,
  show: ({ line, lines }) => showProgress("Sending", line / lines),
  onAction() {},
};

/** A prompt that shows the machine's state and takes one command a line. Enter alone never starts anything. */
export function openMachineTerminal(stop: () => void): MachineOperator & { close(): void } {
  const reader = createInterface({ input: process.stdin, output: process.stderr, prompt: "" });
  let view: MachineView | undefined;
  let act = (_: OperatorAction): boolean => false;
  let isOpen = true;
  const last = { situation: "", help: "" };
  const tell = (message: string): void => {
    process.stderr.write("\r\x1b[K");
    say(message);
    if (isOpen) reader.prompt(true);
  };

  reader.on("SIGINT", stop);
  reader.on("close", () => {
    if (isOpen) stop();
    isOpen = false;
  });
  reader.on("line", (line) => {
    if (/^\s*(stop|quit|exit|abort|q)\s*$/i.test(line)) return stop();
    if (!view) return;
    if (/^\s*(help|\?)\s*$/i.test(line)) return tell(helpFor(view));
    const action = parseAction(line, view.units);
    if (typeof action === "string") tell(action);
    else if (!act(action))
      tell(["At this point you can type:", helpFor(view), ...view.doubts.map(sentenceOf)].join("\n"));
  });

  return {
    isPresent: true,
    tell,
    onAction(listener) {
      act = listener;
    },
    show(next) {
      view = next;
      if (!isOpen) return;
      if (next.phase !== "busy") {
        const running = "Running. Press Enter to hold the feed, or Ctrl-C to stop. Type help for more.";
        const situation = [next.prompt ?? running, ...next.doubts.map(sentenceOf)].join("\n");
        const help = next.phase === "running" ? "" : helpFor(next);
        if (situation !== last.situation) tell(situation);
        if (help && help !== last.help) tell(help);
        Object.assign(last, { situation, help });
      }
      const prompt = printable(`${statusOf(next)}${next.phase === "busy" ? " ..." : " >"} `);
      if (prompt === reader.getPrompt()) return;
      reader.setPrompt(prompt);
      reader.prompt(true);
    },
    close() {
      isOpen = false;
      reader.close();
      process.stderr.write("\r\x1b[K");
    },
  };
}
