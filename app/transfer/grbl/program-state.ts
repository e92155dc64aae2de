import { MM_PER_INCH, shown, type Units } from "../../../input/units.ts";

export const XYZ = ["x", "y", "z"] as const;
export type SenderAxis = (typeof XYZ)[number];

const GROUPS = {
  motion: /^G([0-3]|80|38\.\d)$/,
  plane: /^G1[7-9]$/,
  units: /^G2[01]$/,
  distance: /^G9[01]$/,
  feedMode: /^G9[34]$/,
  system: /^G5[4-9]$/,
  spindle: /^M[345]$/,
} as const;
type Group = keyof typeof GROUPS;
const GROUP_PATTERNS = Object.entries(GROUPS) as [Group, RegExp][];

/** These take a block's axis words for themselves. */
const OWN_AXIS_WORDS = /^G(10|28|30|92|43\.1)$/;
const CHANGES_OFFSET = /^G(10|92|92\.1|43\.1|38\.\d)$/;

/** A block without comments or spaces, in capitals. */
export class SenderBlock {
  /** Its G and M codes, without leading zeros. */
  readonly codes: string[] = [];
  readonly values: Partial<Record<string, number>> = {};

  constructor(readonly text: string) {
    for (const [, letter, digits] of text.matchAll(/([A-Z])([-+]?[\d.]+)/g)) {
      if (letter === "G" || letter === "M") this.codes.push(letter + Number(digits));
      else this.values[letter!] = Number(digits);
    }
  }

  has(code: RegExp): boolean {
    return this.codes.some((one) => code.test(one));
  }

  get axes(): SenderAxis[] {
    return XYZ.filter((axis) => this.values[axis.toUpperCase()] !== undefined);
  }

  get usesMachinePosition(): boolean {
    return this.has(/^G(28|30|53)$/);
  }

  get moves(): boolean {
    return this.has(/^G(28|30)$/) || (this.axes.length > 0 && !this.has(OWN_AXIS_WORDS));
  }

  /** Whether it moves by the motion code of an earlier block. */
  get needsMotionMode(): boolean {
    return this.axes.length > 0 && !this.has(OWN_AXIS_WORDS) && !this.has(GROUPS.motion);
  }

  get dwellSeconds(): number {
    return (this.has(/^G4$/) && this.values.P) || 0;
  }
}

/** What the blocks so far have set, so that it can be set again after the operator has used the machine. */
export class ProgramState {
  readonly modes: Record<Group, string> = {
    motion: "G0",
    plane: "G17",
    units: "G21",
    distance: "G90",
    feedMode: "G94",
    system: "G54",
    spindle: "M5",
  };
  readonly coolant = new Set<string>();
  rpm: number | undefined;
  feedMmPerMin: number | undefined;
  /** In work coordinates, for the axes where the blocks alone tell it. */
  readonly positionMm: Partial<Record<SenderAxis, number>> = {};
  /** For each axis, whether its last move was in work or in machine coordinates. */
  readonly frames: Partial<Record<SenderAxis, "work" | "machine">> = {};
  /** The highest work Z so far, which is taken for the clearance height. */
  topZMm = -Infinity;
  hasChangedOffsets = false;

  /** `boardModes` is GRBL's answer to `$G`. */
  constructor(boardModes = "") {
    this.setModes(new SenderBlock(boardModes).codes.filter((code) => code.startsWith("G")));
  }

  get units(): Units {
    return this.modes.units === "G20" ? "inch" : "mm";
  }

  get isSpindleOn(): boolean {
    return this.modes.spindle !== "M5";
  }

  apply(block: SenderBlock): void {
    const { system } = this.modes;
    this.setModes(block.codes);
    const scale = this.units === "inch" ? MM_PER_INCH : 1;
    const { F, S } = block.values;
    this.rpm = S ?? this.rpm;
    if (F !== undefined && this.modes.feedMode === "G94") this.feedMmPerMin = F * scale;
    if (system !== this.modes.system) for (const axis of XYZ) this.positionMm[axis] = undefined;
    this.hasChangedOffsets ||= block.has(CHANGES_OFFSET);
    if (!block.moves) return;

    const isToMachine = block.usesMachinePosition;
    for (const axis of block.axes.length > 0 ? block.axes : XYZ) {
      const fromMm = this.modes.distance === "G91" ? this.positionMm[axis] : 0;
      const isKnown = !isToMachine && fromMm !== undefined;
      this.positionMm[axis] = isKnown ? fromMm + block.values[axis.toUpperCase()]! * scale : undefined;
      this.frames[axis] = isToMachine ? "machine" : "work";
    }
    this.topZMm = Math.max(this.topZMm, this.positionMm.z ?? -Infinity);
  }

  /** The blocks that set every mode but motion, spindle and coolant. */
  modeBlocks(): string[] {
    const { plane, units, distance, feedMode, system } = this.modes;
    const feed = this.feedMmPerMin ? [`G21G94F${shown(this.feedMmPerMin)}`] : [];
    return [...feed, plane + units + distance + feedMode + system];
  }

  private setModes(codes: readonly string[]): void {
    for (const code of codes) {
      const group = GROUP_PATTERNS.find(([, pattern]) => pattern.test(code))?.[0];
      if (group) this.modes[group] = code;
      else if (code === "M9") this.coolant.clear();
      else if (code === "M7" || code === "M8") this.coolant.add(code);
    }
  }
}
