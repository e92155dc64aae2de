export const TORCH_PROCESSES = ["laser", "plasma"] as const;

/** The process by which a contour-cutting machine cuts the sheet. */
export type TorchProcess = (typeof TORCH_PROCESSES)[number];

/** The tool numbers of a plasma table. */
export const PLASMA_TOOLS = { torch: 0, scribe: 1 } as const;

/** How one operation cuts. Its moves lie at Z0, and the post adds the pierce each time that the torch comes on. */
export interface TorchSettings {
  marks: boolean;
  /** The full feed. Small holes may run at a share of it. */
  feedMmPerMin: number;
  kerfMm: number;
  powerPercent: number;
  /** Each is absent where it is left to the control. Heights count from the top of the sheet. */
  pierceDelaySeconds?: number;
  pierceHeightMm?: number;
  cutHeightMm?: number;
}
