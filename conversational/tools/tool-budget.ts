// Which tools a job is quickest with, when each further tool costs a change.

/** One way to do a piece of work. Its tools are named by keys, since some of them do not exist yet. */
export interface ToolOption {
  keys: readonly string[];
  seconds: number;
}

/** Planning again takes time too, so it must save this much, and this share. */
const WORTH_REPLANNING = { seconds: 2, share: 0.02 };

const quickestOf = <T>(options: readonly T[], secondsOf: (option: T) => number): T =>
  options.reduce((best, option) => (secondsOf(option) < secondsOf(best) ? option : best));

/**
 * A step cannot know the later ones, so the first plan decides step by step and keeps each step's options.
 * `betterKit` then weighs them all together, and a second plan keeps to that kit.
 */
export class ToolBudget {
  private readonly loaded = new Set<string>();
  /** Tools that the job needs whatever is chosen. */
  private readonly fixed = new Set<string>();
  private readonly decisions: (readonly ToolOption[])[] = [];
  /** The time that has been lost so far by not having each set of tools. */
  private readonly lostSeconds = new Map<string, number>();
  private spentSeconds = 0;

  constructor(
    readonly changeSeconds: number,
    private readonly kit?: ReadonlySet<string>,
  ) {}

  require(key: string): void {
    this.fixed.add(key);
    this.loaded.add(key);
  }

  choose<T extends ToolOption>(options: readonly T[]): T {
    const inKit = options.filter(({ keys }) => keys.every((key) => this.kit?.has(key)));
    const chosen = inKit.length > 0 ? quickestOf(inKit, ({ seconds }) => seconds) : this.chooseAlone(options);
    for (const key of chosen.keys) this.loaded.add(key);
    this.decisions.push(options.map(({ keys, seconds }) => ({ keys, seconds })));
    this.spentSeconds += chosen.seconds;
    return chosen;
  }

  /** Tools with which the whole job would be quicker than it was planned, if there are such. */
  betterKit(): ReadonlySet<string> | undefined {
    if (this.kit || this.decisions.length < 2) return undefined;
    const plannedSeconds = this.spentSeconds + this.changeSeconds * this.loaded.size;
    let best = { kit: this.loaded as ReadonlySet<string>, seconds: this.secondsWith(this.loaded) };
    for (let before = Infinity; best.seconds < before; ) {
      before = best.seconds;
      for (const kit of this.kitsNear(best.kit)) {
        const seconds = this.secondsWith(kit);
        if (seconds < best.seconds) best = { kit, seconds };
      }
    }
    const leastSeconds = Math.max(WORTH_REPLANNING.seconds, WORTH_REPLANNING.share * plannedSeconds);
    return plannedSeconds - best.seconds >= leastSeconds ? best.kit : undefined;
  }

  /** Many small steps may together pay for a tool that none of them pays for alone. */
  private chooseAlone<T extends ToolOption>(options: readonly T[]): T {
    const newKeys = ({ keys }: T): string[] => keys.filter((key) => !this.loaded.has(key));
    const chosen = quickestOf(options, (option) => {
      const added = newKeys(option);
      const owedSeconds = this.changeSeconds * added.length - (this.lostSeconds.get(String(added)) ?? 0);
      return option.seconds + Math.max(0, owedSeconds);
    });
    const lost = new Map<string, number>();
    for (const option of options) {
      const added = String(newKeys(option));
      lost.set(added, Math.max(lost.get(added) ?? 0, chosen.seconds - option.seconds));
    }
    for (const [added, seconds] of lost) this.lostSeconds.set(added, (this.lostSeconds.get(added) ?? 0) + seconds);
    return chosen;
  }

  private secondsWith(kit: ReadonlySet<string>): number {
    let seconds = this.changeSeconds * kit.size;
    for (const options of this.decisions) {
      const possible = options.filter(({ keys }) => keys.every((key) => kit.has(key)));
      seconds += possible.reduce((least, option) => Math.min(least, option.seconds), Infinity);
    }
    return seconds;
  }

  /** The kit with one tool more, one fewer, or one in place of another. */
  private kitsNear(kit: ReadonlySet<string>): Set<string>[] {
    const offered = new Set(this.decisions.flatMap((options) => options.flatMap(({ keys }) => keys)));
    const additions = [[], ...[...offered].filter((key) => !kit.has(key)).map((key) => [key])];
    const removals = [undefined, ...[...kit].filter((key) => !this.fixed.has(key))];
    return removals.flatMap((removed) =>
      additions.map((added) => new Set([...kit, ...added].filter((key) => key !== removed))),
    );
  }
}
