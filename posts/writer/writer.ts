import { DEVICE_COMMANDS } from "../../program/device.ts";
import { assertNever } from "../../program/moves.ts";
import type { PostSettings } from "../../program/posted.ts";
import type { Instruction, Output } from "../../program/program.ts";
import type { Tool } from "../../program/tool.ts";
import type { Passage } from "../lowering/blocks.ts";
import type { Grid } from "../lowering/grid.ts";
import { withApproachFirst } from "../lowering/spindle-start.ts";
import type { FiledOperation } from "../lowering/split-files.ts";
import { withPassesAsThreads } from "../lowering/thread-passes.ts";
import { writeFeature } from "./features.ts";
import { writeHoles } from "./holes.ts";
import { toolName, toolValues } from "./job-values.ts";
import { tellUnlessShown } from "./messages.ts";
import { MotionWriter } from "./motion.ts";
import type { Renderer } from "./renderer.ts";
import { writeDwell, writeIndex, writeMacro, writeOutput, writeWait } from "./signals.ts";
import { SpindleWriter } from "./spindle.ts";
import { SubprogramWriter } from "./subprograms.ts";
import { type ToolChange, toolChangesIn, warnOfChangedName } from "./tool-changes.ts";
import { useTorchSettings } from "./torch-values.ts";
import type { Writing } from "./writing.ts";

function highestApproachZ(operations: readonly FiledOperation[]): number {
  let highest = 0;
  for (const { instructions } of operations) {
    for (const each of instructions) if (each.kind === "approach") highest = Math.max(highest, each.to.z);
  }
  return highest;
}

/** Writes one file, which stands alone: it takes nothing for granted but the work system that the Program is in. */
export class Writer implements Writing {
  readonly spindle: SpindleWriter;
  readonly motion: MotionWriter;
  readonly cycles: PostSettings["cycles"];
  readonly subprograms: PostSettings["subprograms"];
  private readonly toolChanges: readonly ToolChange[];
  private changesMade = 0;
  private isOffsetWritten = false;
  private readonly switchedOn = new Map<number, Output["dropsOn"]>();

  constructor(
    readonly renderer: Renderer,
    { cycles, subprograms }: PostSettings,
    grid: Grid,
    private readonly tools: readonly Tool[],
    private readonly operations: readonly FiledOperation[],
  ) {
    this.cycles = cycles;
    this.subprograms = subprograms;
    this.spindle = new SpindleWriter(renderer);
    this.motion = new MotionWriter(renderer, this.spindle, grid);
    this.toolChanges = toolChangesIn(operations);
    const numbers = new Set(this.toolChanges.map(({ number }) => number));
    renderer.globals.tools = [...numbers].map((number) => toolValues(number, tools, renderer));
    Object.assign(renderer.globals, toolValues(undefined, tools, renderer));
    renderer.globals.clearanceZ = highestApproachZ(operations);
  }

  /** `isFolded`: repeats become subprograms. */
  writeFile(isFolded: boolean): Passage[] {
    const { renderer } = this;
    const passages = [renderer.startPassage()];
    const threadsOnlyByCycle = renderer.has("lathe-thread") && !renderer.has("thread");
    const lists = this.operations
      .map(({ instructions }) => withApproachFirst(instructions, renderer.dialect.spindle))
      .map((instructions) => (threadsOnlyByCycle ? withPassesAsThreads(instructions) : instructions));
    const subprograms = new SubprogramWriter(this);
    const folded = isFolded ? subprograms.fold(lists) : undefined;
    renderer.writeIfAny("start");
    this.motion.retract();
    for (const [i, operation] of this.operations.entries()) {
      passages.push(renderer.startPassage(operation));
      renderer.operation = operation;
      renderer.globals.operation = renderer.clean(operation.name);
      useTorchSettings(operation.torch, renderer);
      renderer.writeIfAny("operation");
      if (folded) subprograms.writeAll(folded[i]!);
      else this.writeAll(lists[i]!);
    }
    renderer.operation = undefined;
    passages.push(renderer.startPassage());
    this.withdraw();
    renderer.writeIfAny("end");
    return subprograms.placedIn(passages);
  }

  writeAll(instructions: readonly Instruction[]): void {
    for (const instruction of instructions) this.write(instruction);
  }

  private write(instruction: Instruction): void {
    const { renderer, motion, spindle } = this;
    if (!this.isOffsetWritten && ("to" in instruction || ["holes", "feature", "macro"].includes(instruction.kind))) {
      this.selectOffset(renderer.globals.workOffset as number);
    }
    switch (instruction.kind) {
      case "rapid":
      case "line":
      case "arc":
      case "thread":
        motion.move(instruction);
        break;
      case "approach":
        motion.approach(instruction.to);
        break;
      case "holes":
        writeHoles(instruction, this);
        break;
      case "feature":
        writeFeature(instruction.feature, instruction.moves, this);
        break;
      case "tool":
        this.changeTool(instruction.number);
        break;
      case "spindle":
      case "surface-speed":
        spindle.start(instruction);
        break;
      case "spindle-stop":
        spindle.stop();
        break;
      case "coolant":
        spindle.setCoolant(instruction.mode);
        break;
      case "work-offset":
        this.selectOffset(instruction.index);
        break;
      case "index":
        writeIndex(instruction.angleDeg, renderer);
        motion.assume(motion.at);
        break;
      case "dwell":
        writeDwell(instruction.seconds, renderer);
        break;
      case "stop":
        this.stop(instruction);
        break;
      case "comment":
        renderer.writeComment(instruction.text);
        // The comments of a translated program, of which there may be hundreds, are not messages to the operator.
        if (renderer.operation?.wizard === "comment") tellUnlessShown(instruction.text, "The comment", renderer);
        break;
      case "output":
        writeOutput(instruction, this.switchedOn, renderer);
        break;
      case "wait-input":
        writeWait(instruction, renderer);
        break;
      case "device":
        renderer.write(instruction.command, undefined, DEVICE_COMMANDS[instruction.command]);
        break;
      case "macro":
        motion.restorePlane();
        writeMacro(instruction, renderer);
        motion.assume(undefined);
        renderer.globals.afterHelix = true;
        spindle.doubt();
        break;
      default:
        assertNever(instruction);
    }
  }

  private stop({ optional, message = "" }: Extract<Instruction, { kind: "stop" }>): void {
    const { renderer } = this;
    renderer.write("stop", { optional, message: renderer.clean(message) }, optional ? "an optional stop" : "a stop");
    tellUnlessShown(message, optional ? "At the optional stop" : "At the stop", renderer);
    // The operator may have jogged the machine.
    this.motion.assume(this.motion.at);
    this.spindle.doubt();
  }

  private withdraw(): void {
    this.spindle.allOff();
    this.motion.retract();
  }

  private changeTool(number: number): void {
    const { renderer } = this;
    this.withdraw();
    if (number === renderer.globals["tool.number"]) return;
    const { rpm } = this.toolChanges[this.changesMade] ?? {};
    const changeNumber = ++this.changesMade;
    const nextTool = this.toolChanges[changeNumber]?.number;
    const onMinusX = this.tools.some((each) => each.number === number && each.isOnMinusX);
    const values = {
      onMinusX,
      firstTool: changeNumber === 1,
      changeNumber,
      nextTool,
      "nextTool.number": nextTool,
      "nextTool.name": toolName(nextTool, this.tools, renderer),
    };
    Object.assign(renderer.globals, toolValues(number, this.tools, renderer), { rpm });
    renderer.writeIfAny("before-tool-change", values);
    if (renderer.has("tool-change") || !values.firstTool) {
      renderer.write("tool-change", values, `a change to tool ${number}`);
      const tool = this.tools.find((each) => each.number === number);
      warnOfChangedName(renderer.lastText, tool, renderer);
    }
    if (onMinusX) renderer.write("minus-x-tool", values, `tool ${number} on the X- side`);
    renderer.writeIfAny("after-tool-change", values);
    this.spindle.isNewTool = true;
    // A setter may start the program at any tool, with the control's power-on offset in force.
    this.isOffsetWritten = false;
  }

  private selectOffset(index: number): void {
    const { renderer } = this;
    this.motion.retract();
    if (this.isOffsetWritten && index === renderer.globals.workOffset) return;
    renderer.globals.workOffset = index;
    this.isOffsetWritten = true;
    if (renderer.has("work-offset") || index !== 1) renderer.write("work-offset", undefined, `work offset ${index}`);
  }
}
