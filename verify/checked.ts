import type { StockSide } from "../geometry/part.ts";
import type { Finding } from "../input/finding.ts";
import type { PlayedMove } from "./replay/playback.ts";

export interface Checked {
  /** These include the reader's findings. */
  findings: Finding[];
  /** The cycle time, without waits for the operator or for an input. */
  seconds: number;
  /** By the Program's operations; empty where there is no Program. */
  operationSeconds: number[];
  /**
   * Set if the stock is flipped or indexed. Each stroke then names its side, and its heights count from that side's
   * top.
   */
  notSimulated: string[];
  /** The motion as read back, which the pictures are drawn from. */
  strokes: readonly PlayedMove[];
  /** Where the stock is turned. Each stroke then names its side, and has its heights from that side's top. */
  sides?: readonly StockSide[];
}
