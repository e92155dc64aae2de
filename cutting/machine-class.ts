export const MACHINE_CLASSES = [
  "desktop-router",
  "production-router",
  "benchtop-mill",
  "knee-mill",
  "vmc",
  "bench-lathe",
  "production-lathe",
] as const;

export type MachineClass = (typeof MACHINE_CLASSES)[number];

/** What is known of the machine. A figure that is given replaces the figure of its class. */
export interface CuttingMachine {
  class?: MachineClass;
  spindleKw?: number;
  minRpm?: number;
  maxRpm?: number;
  maxFeedMmPerMin?: number;
}

/** The machine's limits. A figure that is not known sets no limit. */
export interface Capacity {
  spindleKw: number;
  /** Below this speed the torque is constant, so the power falls with the speed. */
  fullPowerRpm: number;
  minRpm: number;
  maxRpm: number;
  maxFeedMmPerMin: number;
  /** The cutting force that the machine takes without chatter or lost steps. It stands for the machine's stiffness. */
  forceN: number;
  /** The largest end mill or drill that its spindle usually holds. */
  shankMm: number;
}

type Row = [
  kw: number,
  fullPowerRpm: number,
  minRpm: number,
  maxRpm: number,
  feed: number,
  forceN: number,
  shank: number,
];

/** A modest machine of each class. These are our own estimates, not a maker's figures. */
const USUAL: Record<MachineClass, Row> = {
  "desktop-router": [0.7, 24_000, 8000, 24_000, 3000, 30, 6.35],
  "production-router": [4.5, 18_000, 3000, 24_000, 12_000, 300, 12.7],
  "benchtop-mill": [0.75, 1500, 100, 5000, 1500, 200, 12.7],
  "knee-mill": [2.2, 500, 60, 4200, 2500, 900, 20],
  vmc: [7.5, 1500, 50, 8000, 8000, 3000, 20],
  "bench-lathe": [0.75, 600, 60, 2500, 1500, 350, 13],
  "production-lathe": [7.5, 700, 30, 4000, 6000, 3500, 32],
};
const UNKNOWN: Row = [Infinity, 1, 1, Infinity, Infinity, Infinity, Infinity];

export const isLatheClass = (name: MachineClass): boolean => name.endsWith("lathe");

export const isRouterClass = (name: MachineClass): boolean => name.endsWith("router");

export function capacityOf(machine: CuttingMachine): Capacity {
  const [kw, fullPowerRpm, minRpm, usualMaxRpm, feed, forceN, shankMm] = machine.class ? USUAL[machine.class] : UNKNOWN;
  const maxRpm = machine.maxRpm ?? Math.max(usualMaxRpm, machine.minRpm ?? 0);
  return {
    spindleKw: machine.spindleKw ?? kw,
    fullPowerRpm: Math.min(fullPowerRpm, maxRpm),
    minRpm: machine.minRpm ?? Math.min(minRpm, maxRpm),
    maxRpm,
    maxFeedMmPerMin: machine.maxFeedMmPerMin ?? feed,
    forceN,
    shankMm,
  };
}

export function powerAtKw({ spindleKw, fullPowerRpm }: Capacity, rpm: number): number {
  return spindleKw * Math.min(1, rpm / fullPowerRpm);
}
