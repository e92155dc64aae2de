import type { Machine } from "../../conversational/setup/machine.ts";
import { type Finding, note } from "../../input/finding.ts";
import type { LoadedPost } from "../../posts/post.ts";
import type { OptionValue } from "../../program/posted.ts";
import { DEFAULT_DYNAMICS, type Dynamics } from "../../verify/replay/dynamics.ts";

/** The machine that a program is for. */
export interface Target {
  post: LoadedPost;
  machine: Machine;
  /** As typed. They win over the job's and the machine's. */
  options: Readonly<Record<string, OptionValue>>;
}

export function dynamicsOf(machine: Machine): Dynamics {
  const { maxRpm, maxFeedMmPerMin, travelMm } = machine;
  return {
    rapidMmPerMin: machine.rapidMmPerMin ?? DEFAULT_DYNAMICS.rapidMmPerMin,
    accelerationMmPerS2: machine.accelerationMmPerS2 ?? DEFAULT_DYNAMICS.accelerationMmPerS2,
    toolChangeSeconds: machine.toolChangeSeconds ?? DEFAULT_DYNAMICS.toolChangeSeconds,
    maxRpm,
    maxFeedMmPerMin,
    travelMm,
    travelDeg: machine.travelDeg,
    isRotaryReversed: machine.rotaryReversed,
    cutting: machine,
    materials: machine.materials,
  };
}

/** A job or a machine, whose options were written for the post that it names. */
type OptionHolder = Pick<Machine, "post" | "options">;

/** Options also apply to a post that extends the named one, since a shop's own post drives the same control. */
function suits({ post: ref }: OptionHolder, post: LoadedPost): boolean {
  const folderOf = (path: string): string | undefined => path.toLowerCase().split(/[\\/]/).findLast(Boolean);
  return ref === undefined || [post.id, ...post.ancestors].some((id) => folderOf(id) === folderOf(ref));
}

export function optionsFor(target: Target, job: OptionHolder = {}): Target["options"] {
  const suited = (holder: OptionHolder): OptionHolder["options"] => (suits(holder, target.post) ? holder.options : {});
  return { ...suited(target.machine), ...suited(job), ...target.options };
}

export function optionsLeftBehind({ machine, post }: Target, job: OptionHolder = {}): Finding[] {
  return Object.entries({ machine, job }).flatMap(([name, holder]) => {
    const names = Object.keys(holder.options ?? {});
    if (names.length === 0 || suits(holder, post)) return [];
    const message = `the ${name}'s options (${names.join(", ")}) are for ${holder.post}, so ${post.id} runs without them; give it those that it needs.`;
    return note("options-left-behind", message);
  });
}
