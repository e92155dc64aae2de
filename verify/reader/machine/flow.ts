import { LIMITS } from "../../../input/limits.ts";
import { ProgramText } from "../syntax/program-text.ts";
import type { Scanner } from "../syntax/scanner.ts";
import type { Control } from "./control.ts";

/** Thrown to end a reading that has passed a limit, which has been reported. */
export class ReadingHalted extends Error {}

export interface Call {
  source: ProgramText;
  /** Lines count from 0. */
  first: number;
  /** The last line of a repeated range. A subprogram has none, and runs until it returns. */
  last?: number;
  passes?: number;
  /** Called before each pass, which counts from 1. */
  onPass?(pass: number): void;
  onExit?(): void;
}

interface Progress {
  lines: number;
  changes: number;
  tests: number;
}

interface Activation extends Call {
  next: number;
  pass: number;
  /** A block has run, so a `%` or a program number can only end this program. */
  hasBegun: boolean;
  isFramed: boolean;
  /** The state when this pass began, and for each line, the state when a jump back from it was last taken. */
  start: Progress;
  jumps?: Map<number, Progress & { workAtFirst: number }>;
}

/** Which line runs next: the main program, with its calls, repeats and jumps. */
export class Flow {
  /** The line being run, from 1. */
  line = 0;
  /** Set while it is in another file. */
  file: string | undefined;
  callLine = 0;
  blocks = 0;
  /** The program reached its end code, rather than running out. */
  hasEnded = false;
  private linesRun = 0;
  private readonly stack: Activation[] = [];
  private top: Activation;
  private readonly files = new Map<string, ProgramText | undefined>();

  constructor(
    private readonly control: Control,
    readonly main: ProgramText,
  ) {
    this.top = {
      source: main,
      first: 0,
      next: 0,
      pass: 1,
      hasBegun: false,
      isFramed: false,
      start: { lines: 0, changes: 0, tests: 0 },
    };
    this.stack.push(this.top);
  }

  get source(): ProgramText {
    return this.top.source;
  }

  get depth(): number {
    return this.stack.length;
  }

  /** How many subprograms are open, or how many repeated ranges. */
  depthOf(kind: "subprograms" | "ranges"): number {
    return this.stack.filter((call, i) => i > 0 && (call.last === undefined) === (kind === "subprograms")).length;
  }

  get hasBegun(): boolean {
    return this.top.hasBegun;
  }

  /** The program opened with a `%`. */
  get isFramed(): boolean {
    return this.top.isFramed;
  }

  openFrame(): void {
    this.top.isFramed = true;
  }

  countBlock(): void {
    this.top.hasBegun = true;
    this.blocks++;
  }

  /** Points the scanner at the next line, unless fewer than `depth` calls are left open. */
  nextLine(scanner: Scanner, depth: number): boolean {
    while (this.stack.length >= depth) {
      const { source, next, last } = this.top;
      if (last !== undefined && next > last) this.endPass();
      else if (next >= source.lineCount) this.runOut();
      else {
        this.line = ++this.top.next;
        this.file = source.file;
        if (source.file === undefined) this.callLine = this.line;
        if (++this.linesRun > LIMITS.executedBlocks.most) this.haltAtLimit();
        scanner.begin(source.text, source.starts[next]!, source.starts[next + 1]! - 1);
        return true;
      }
    }
    return false;
  }

  /** Halts now if this many more blocks or actions would pass the limit, rather than after making them. */
  expectWork(count: number): void {
    if (count + Math.max(this.linesRun, this.control.tape.count) > LIMITS.executedBlocks.most) this.haltAtLimit();
  }

  haltAtLimit({ most, of }: { most: number; of: string } = LIMITS.executedBlocks): never {
    return this.halt(`reading stopped at the limit of ${most} ${of}; look for a loop with no end or a count too high.`);
  }

  halt(message: string): never {
    this.control.error("limit", message);
    throw new ReadingHalted();
  }

  /** Runs `call` before the next line. */
  call(call: Call): void {
    const { most, of } = LIMITS.callDepth;
    if (this.stack.length > most) this.halt(`more than ${most} ${of}; look for one that calls itself.`);
    if ((call.passes ?? 1) < 1) return;
    this.top = {
      ...call,
      next: call.first,
      pass: 1,
      hasBegun: call.last !== undefined,
      isFramed: false,
      start: this.progress(),
    };
    this.stack.push(this.top);
    call.onPass?.(1);
  }

  private progress(): Progress {
    const { changes, tests } = this.control.variables;
    return { lines: this.linesRun, changes, tests };
  }

  /** Since then no variable has changed, or none has been tested, so the same lines would run again. */
  private repeatsItself(since: Progress): boolean {
    const { changes, tests } = this.control.variables;
    return changes === since.changes || tests === since.tests;
  }

  private endPass(): void {
    const { top } = this;
    if (top.pass >= (top.passes ?? 1)) {
      this.leave();
      return;
    }
    if (this.repeatsItself(top.start))
      this.expectWork((this.linesRun - top.start.lines || 1) * (top.passes! - top.pass));
    top.start = this.progress();
    [top.next, top.hasBegun, top.jumps] = [top.first, top.last !== undefined, undefined];
    top.pass++;
    top.onPass?.(top.pass);
  }

  private leave(): void {
    this.stack.pop()!.onExit?.();
    this.top = this.stack.at(-1) ?? this.top;
  }

  /** Ends one pass of the innermost subprogram; false if none is open. */
  returnFromCall(): boolean {
    if (this.depthOf("subprograms") === 0) return false;
    while (this.top.last !== undefined) this.leave();
    this.endPass();
    return true;
  }

  /** Goes on at a line of the present file. */
  jump(line: number): void {
    const { top } = this;
    if (line < top.next) {
      top.jumps ??= new Map();
      const last = top.jumps.get(top.next);
      if (last && this.repeatsItself(last)) {
        this.halt("nothing that this loop tests ever changes, so it never ends; change its test.");
      }
      const work = this.linesRun + this.control.tape.count;
      const workAtFirst = last?.workAtFirst ?? work;
      if (work - workAtFirst > LIMITS.loopedBlocks.most) this.haltAtLimit(LIMITS.loopedBlocks);
      top.jumps.set(top.next, Object.assign(this.progress(), { workAtFirst }));
    }
    top.next = line;
  }

  /** The first line with this N number from line `from` on, else the first in the file. Reports one that is missing. */
  findLabel(label: number, digits?: number, from = this.line): number | undefined {
    const lines = this.source.linesLabelled(label, this.control.rules.labels === "text" ? digits : undefined);
    if (lines.length === 0) this.control.error("label-missing", `no block is numbered N${label}; add the number.`);
    return lines.find((line) => line >= from) ?? lines[0];
  }

  /** The first of these files that is at hand. */
  findFile(names: readonly string[]): ProgramText | undefined {
    for (const name of names) {
      if (!this.files.has(name)) {
        const text = this.control.options.findFile?.(name);
        this.files.set(name, text === undefined ? undefined : new ProgramText(text, name));
      }
      const source = this.files.get(name);
      if (source) return source;
    }
    return undefined;
  }

  /** An O line names the program that it opens. Met later, it is the start of the next, so this one has run out. */
  passProgramNumber(): void {
    if (this.top.hasBegun) this.runOut();
  }

  reachEndMark(): void {
    const isEnough = this.top.isFramed && this.control.rules.percent === "frame-ends";
    if (!isEnough) this.runOut();
    else if (!this.returnFromCall()) this.end();
  }

  end(): void {
    this.hasEnded = true;
    this.stop();
  }

  private stop(): void {
    while (this.stack.length > 0) this.leave();
  }

  private runOut(): void {
    if (this.depthOf("subprograms") === 0) {
      this.stop();
      return;
    }
    this.control.error("no-return", "the subprogram ends without its return code; add it.");
    while (this.top.last !== undefined) this.leave();
    this.leave();
  }
}
