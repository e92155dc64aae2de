import { isFed } from "../../program/moves.ts";
import type { Action, Reading, Source } from "../replay/action.ts";
import { isMotion } from "../replay/motion.ts";

/** How a program leaves its spindle's speed to the operator, as those for a router with a dial do. */
export interface MissingSpeed {
  /** `no-speed`: it starts the spindle, and cuts before it has set a speed. `no-start`: it never starts it. */
  kind: "no-speed" | "no-start";
  source: Source;
}

const hasSpeed = (action: Action): boolean =>
  action.kind === "surface-speed" || (action.kind === "spindle" && action.rpm > 0);

function countBeforeSpeed(actions: readonly Action[]): number {
  const first = actions.findIndex(hasSpeed);
  return first < 0 ? actions.length : first;
}

export function missingSpeed({ actions, keepsSpeed }: Reading): MissingSpeed | undefined {
  const opening = actions.slice(0, countBeforeSpeed(actions));
  const isCut = (action: Action): boolean => isMotion(action) && isFed(action);
  const firstCut = opening.find(isCut);
  if (!firstCut) return undefined;
  const start = opening.find(({ kind }) => kind === "spindle");
  // A speed later on shows that the program controls the speed, so on most controls the spindle stands still until then.
  const runsAtOldSpeed = keepsSpeed && start && opening.slice(opening.indexOf(start)).some(isCut);
  if (opening.length < actions.length && !runsAtOldSpeed) return undefined;
  const { line, file } = start ?? firstCut;
  return { kind: start ? "no-speed" : "no-start", source: { line, ...(file !== undefined && { file }) } };
}

/** The actions with the spindle at `rpm` until they set a speed, or throughout if they never start it. */
export function withSpeed(actions: readonly Action[], { kind }: MissingSpeed, rpm: number): Action[] {
  if (kind === "no-start") return [{ kind: "spindle", turn: "cw", rpm, line: 1 }, ...actions];
  const count = countBeforeSpeed(actions);
  return actions.map((action, i) => (i < count && action.kind === "spindle" ? { ...action, rpm } : action));
}
