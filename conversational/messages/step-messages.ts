import type { PlacedValue } from "../../input/document.ts";
import {
  badInput,
  error,
  type Finding,
  note,
  type Place,
  refused,
  type ToolpostError,
  warning,
} from "../../input/finding.ts";
import { LIMITS } from "../../input/limits.ts";
import { shownLength, shownPoint, type Units } from "../../input/units.ts";
import { type Naming, valueAt } from "../../input/validate.ts";
import { parseSize, type Size } from "../tolerance/parse-size.ts";

/** What the messages of all the steps of one job share. */
export interface JobMessages {
  /** How the user wrote a field, given its path within a step. */
  naming?: Naming;
  findings: Finding[];
  /** Holds what is loaded or reported only once in a job: drawings, fonts and notes. */
  cache: Map<string, unknown>;
}

type Spot = Pick<Place, "at" | "field">;

/** A step as the user typed it, and all that is said back about it, in the user's own units and names. */
export class StepMessages {
  constructor(
    private readonly shared: JobMessages,
    readonly step: { number: number; source: PlacedValue },
    readonly units: Units,
  ) {}

  /** Whether this step has reported an error. */
  get hasFailed(): boolean {
    return this.shared.findings.some(({ step, severity }) => step === this.step.number && severity === "error");
  }

  /** Makes a thing once for the whole job. */
  once<T>(key: string, make: () => T): T {
    if (!this.shared.cache.has(key)) this.shared.cache.set(key, make());
    return this.shared.cache.get(key) as T;
  }

  /** A field's text as typed, so `.250` and not 0.25. */
  typed(field: string): string | undefined {
    const path = field.split(".");
    const value = valueAt(this.step.source.value, path);
    return (
      this.step.source.spellingOf?.(path) ??
      (value === undefined || typeof value === "object" ? undefined : String(value))
    );
  }

  /** A field's nominal size and limits, if it was typed as a size. */
  typedSize(field: string): Size | undefined {
    const size = parseSize(this.typed(field), this.units);
    return "value" in size ? size.value : undefined;
  }

  /**
   * The size of a drill or reamer for a field that is to be cut to `middleMm`: its nominal size, so 25 for `25H7`,
   * unless that lies outside its limits.
   */
  toolSizeMm(field: string, middleMm: number): number {
    const { nominalMm = middleMm, limits } = this.typedSize(field) ?? {};
    return limits && limits.lowerMm <= nominalMm && nominalMm <= limits.upperMm ? nominalMm : middleMm;
  }

  /** A field as the user would write it: a key in a job, a flag on the command line. */
  nameOf(field: string): string {
    return this.shared.naming?.nameOf?.(field.split(".")) ?? `"${field}"`;
  }

  /** A length with its unit, for a message. */
  length(lengthMm: number): string {
    return shownLength(lengthMm, this.units);
  }

  /** `X12 Y40`, for a message. */
  point(at: NonNullable<Place["at"]>): string {
    return shownPoint(at, this.units);
  }

  protected place(spot: Spot = {}): Place {
    return { ...this.step.source.placeOf(spot.field?.split(".") ?? []), step: this.step.number, ...spot };
  }

  /** A finding made elsewhere, as by the drawing's reader. */
  report(finding: Finding): void {
    this.shared.findings.push({ step: this.step.number, ...finding });
  }

  note(code: string, message: string, spot?: Spot): void {
    this.report(note(code, message, this.place(spot)));
  }

  /** One note a step that lists its items, where a note for each would crowd out the other findings. */
  noteListed(code: string, opening: string, item: string): void {
    const { findings } = this.shared;
    const earlier = findings.findLast((finding) => finding.step === this.step.number && finding.code === code);
    if (earlier) earlier.message = `${earlier.message.slice(0, -1)}, ${item}.`;
    else this.note(code, `${opening} ${item}.`);
  }

  warn(code: string, message: string, spot?: Spot): void {
    this.report(warning(code, message, this.place(spot)));
  }

  /** No program will be written, but planning goes on, to find the other faults too. */
  fail(code: string, message: string, spot?: Spot): void {
    this.report(error(code, message, this.place(spot)));
  }

  /** To throw when the step is understood but cannot be cut. */
  refuse(code: string, message: string, spot?: Spot): ToolpostError {
    return refused(code, message, this.place(spot));
  }

  /** To throw when fields are missing or contradict each other. The message goes on from the field's name. */
  badField(field: string, message: string): ToolpostError {
    const code = valueAt(this.step.source.value, field.split(".")) === undefined ? "missing-field" : "bad-value";
    return badInput(code, `${this.nameOf(field)} ${message}`, this.place({ field }));
  }

  /** Refuses, before the work is done, a count that is past one of the limits. */
  refusePast(limit: keyof typeof LIMITS, count: number, field: string): void {
    const { most, of } = LIMITS[limit];
    if (count <= most) return;
    const message = `${this.nameOf(field)} makes ${Math.ceil(count)} ${of}, and the limit is ${most}; check its value.`;
    throw badInput("limit", message, this.place({ field }));
  }
}
