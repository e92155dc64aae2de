import { isatty } from "node:tty";
import { infoOf, readFields } from "../../../conversational/fields/field.ts";
import { FieldKit } from "../../../conversational/fields/field-kit.ts";
import { unplaced } from "../../../input/document.ts";
import { badInput, refused } from "../../../input/finding.ts";
import type { LoadedPost, Transfer } from "../../../posts/post.ts";
import { checkText } from "../../pipeline/check-text.ts";
import { judged, verdictOn } from "../../pipeline/outcome.ts";
import type { StartOptions } from "../../transfer/grbl/operator.ts";
import { stateBefore } from "../../transfer/grbl/run-program.ts";
import type { GrblJob } from "../../transfer/grbl/send-to-grbl.ts";
import { asGrblRunsIt, surveyOf } from "../../transfer/grbl/steps.ts";
import { describeLine, LINE_FIELDS, type LineSettings, lineSettings } from "../../transfer/line-settings.ts";
import { linesToSend, sendLines } from "../../transfer/send.ts";
import { CHECK_FLAGS, checkSettingsFromFlags } from "../check-flags.ts";
import { type Command, EXIT, type Flags, type Given, textOf, textsOf, valued } from "../command.ts";
import { conclude, VERDICT_WORDS } from "../deliver.ts";
import { FLAG_NAMING, fieldsFromFlags, flagsOfFields, readFlag } from "../field-flags.ts";
import { readText } from "../files.ts";
import { openMachineTerminal, parseAxes, UNATTENDED } from "../machine-terminal.ts";
import { withSerialLink } from "../serial-link.ts";
import { machineFromFlags, TARGET_FLAGS, targetFromFlags } from "../target-flags.ts";
import { say, showProgress } from "../terminal.ts";

const FIELDS = { port: new FieldKit("mm").text("The serial port, such as /dev/ttyUSB0 or COM3"), ...LINE_FIELDS };

const group = "GRBL:";
const GRBL_FLAGS: Flags = {
  "set-up": { type: "boolean", describe: "Wait before the program, to jog, probe and set the work zero", group },
  home: { type: "boolean", describe: "Run the homing cycle first", group },
  unlock: { type: "boolean", describe: "Clear an alarm without homing", group },
  zero: valued("Set the work zero of these axes where the tool stands, such as xyz", { group }),
  "trust-position": { type: "boolean", describe: "Run although the board seems to have lost its position", group },
  "from-line": valued("Start at this line of the file, from above and with the spindle running", { group }),
  next: valued("Another file to send on the same connection, after a tool change; may be repeated", { group }),
};

function lineFromFlags(post: LoadedPost, given: Given): LineSettings & { port: string } {
  const { port, ...typed } = readFields(FIELDS, unplaced(fieldsFromFlags(infoOf(FIELDS), given)), FLAG_NAMING);
  if (!post.transfer) {
    throw refused(
      "no-transfer",
      `the post "${post.id}" describes no serial transfer; copy the file to the control, or give the post a "transfer".`,
    );
  }
  return { port, ...lineSettings(post.transfer, typed) };
}

function startFromFlags(given: Given, { protocol }: Transfer, isAttended: boolean): StartOptions {
  const typed = Object.keys(GRBL_FLAGS).find((name) => given[name]);
  if (typed && protocol !== "grbl")
    throw badInput("bad-usage", `--${typed} is for GRBL; this control takes a whole program, so leave it out.`);
  const needsKeyboard = ["set-up", "next"].find((name) => given[name]);
  if (needsKeyboard && !isAttended)
    throw badInput("bad-usage", `--${needsKeyboard} waits for you to type; run it in a terminal, or leave it out.`);
  const axes = textOf(given, "zero");
  const zero = axes === undefined ? undefined : parseAxes(axes);
  if (axes !== undefined && !zero) throw badInput("bad-value", `--zero is "${axes}"; name the axes, as in xyz or z.`);
  return {
    home: given.home === true,
    unlock: given.unlock === true,
    zero,
    trustPosition: given["trust-position"] === true,
    setUp: given["set-up"] === true,
    fromLine: readFlag(given, "fromLine", new FieldKit("mm").integer("", { min: 1 })),
  };
}

export default {
  flags: () => ({ ...flagsOfFields(infoOf(FIELDS), "Line"), ...GRBL_FLAGS, ...TARGET_FLAGS, ...CHECK_FLAGS }),
  async run(given) {
    const target = targetFromFlags(given, machineFromFlags(given));
    const { port, patienceSeconds, transfer } = lineFromFlags(target.post, given);
    const isGrbl = transfer.protocol === "grbl";
    const isAttended = isGrbl && isatty(0) && isatty(2);
    const start = { ...startFromFlags(given, transfer, isAttended), isForLaser: target.post.process === "laser" };

    const programs: GrblJob["following"][number][] = [];
    for (const file of [textOf(given, "program")!, ...textsOf(given, "next")]) {
      const text = readText(file, "programBytes");
      const checked = checkText(
        isGrbl ? asGrblRunsIt(text) : text,
        target,
        checkSettingsFromFlags(given, file, target),
      );
      const outcome = judged(checked, given.strict === true);
      const status = conclude(outcome, outcome.ok ? VERDICT_WORDS[verdictOn(outcome)] : "FAILED. Nothing was sent");
      if (!outcome.ok) return status;
      programs.push({ file, lines: linesToSend(text, file, transfer) });
    }
    const [first, ...following] = programs;
    // Opening the port may restart the board, so whatever can be refused is refused before that.
    if (start.zero && (start.home || surveyOf(first!.lines).opensWith.has("home"))) {
      const fix = "leave it out, or use --set-up in its place and jog to the work";
      throw badInput("bad-usage", `--zero after homing would put the work zero at the limit switches; ${fix}.`);
    }
    if (start.fromLine && start.fromLine > 1) stateBefore(first!.file, first!.lines, start.fromLine);

    say(`Sending to ${port} at ${describeLine(transfer)}`);
    const onProgress = (fraction: number): void => (isGrbl ? undefined : showProgress("Sending", fraction));
    await withSerialLink(port, transfer, async (link, interrupt) => {
      const terminal = isAttended ? openMachineTerminal(interrupt) : undefined;
      const job = { operator: terminal ?? UNATTENDED, start, following };
      await sendLines({ ...first!, link, patienceSeconds, onProgress }, transfer, job).finally(terminal?.close);
    });
    const total = programs.reduce((sum, { lines }) => sum + lines.length, 0);
    say(`Sent ${total - (start.fromLine ?? 1) + 1} lines.`);
    return EXIT.done;
  },
} satisfies Command;
