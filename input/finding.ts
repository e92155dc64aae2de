export type Severity = "error" | "warning" | "note";

/** Where a finding applies: a place in a file, a step of a job, a spot on the work (mm), or several of these. */
export interface Place {
  file?: string;
  /** Lines, columns and steps count from 1. */
  line?: number;
  column?: number;
  step?: number;
  /** The field of the step or file, as a dotted path: `repeat.countX`. */
  field?: string;
  at?: { x?: number; y?: number; z?: number };
}

/** Values by their dotted path from the job's root, such as `steps.0.depth`. A null takes the field out. */
export type FindingFix = Readonly<Record<string, string | number | boolean | null>>;

export interface Finding extends Place {
  severity: Severity;
  /** Kebab case and stable: scripts match on it. */
  code: string;
  /** The cause with its numbers, then the fix. The file, line and step are not repeated in it. */
  message: string;
  /** The values to set in the job to correct the fault, if they are known. */
  fix?: FindingFix;
}

const withSeverity =
  (severity: Severity) =>
  (code: string, message: string, place: Place = {}): Finding => ({ severity, code, ...place, message });

export const error = withSeverity("error");
export const warning = withSeverity("warning");
export const note = withSeverity("note");

export function hasError(findings: readonly Finding[]): boolean {
  return findings.some((finding) => finding.severity === "error");
}

/** `job.yaml:12:5: step 2: error: the cause; the fix. [code]` */
export function describeFinding(finding: Finding): string {
  const { file, line, column, step } = finding;
  const inFile = file ? [file, line, line && column].filter(Boolean).join(":") : line && `line ${line}`;
  const parts = [inFile, step && `step ${step}`, finding.severity, finding.message];
  return `${parts.filter(Boolean).join(": ")} [${finding.code}]`;
}

/**
 * The one error that Toolpost throws. `bad-input` is bad usage or an unreadable file (exit status 2);
 * `refused` was understood but cannot be cut (exit status 1).
 */
export class ToolpostError extends Error {
  override readonly name = "ToolpostError";

  constructor(
    readonly kind: "bad-input" | "refused",
    readonly findings: readonly Finding[],
  ) {
    super(findings.map(describeFinding).join("\n"));
  }
}

export function badInput(code: string, message: string, place?: Place): ToolpostError {
  return new ToolpostError("bad-input", [error(code, message, place)]);
}

export function refused(code: string, message: string, place?: Place): ToolpostError {
  return new ToolpostError("refused", [error(code, message, place)]);
}
