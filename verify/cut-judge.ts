import type { ToolCut } from "../cutting/load.ts";
import type { CuttingMachine } from "../cutting/machine-class.ts";
import type { Material } from "../cutting/material.ts";
import { ASSUMED_MATERIAL, MATERIALS, materialNamed } from "../cutting/materials.ts";
import { type CutFault, faultsOf } from "../cutting/sound.ts";
import type { Part } from "../geometry/part.ts";
import type { Tool } from "../program/tool.ts";
import { wordFault } from "./cut-words.ts";
import type { Dynamics } from "./replay/dynamics.ts";
import type { Spot, Tally } from "./tally.ts";

/** Compares measured cuts with the cut model, for both mills and lathes. */
export class CutJudge {
  /** Without a `material`, only what is unsound in every material is a fault. */
  constructor(
    readonly tally: Tally,
    readonly machine: CuttingMachine,
    readonly material?: Material,
    private readonly isAssumed = false,
  ) {}

  /**
   * A job that names no material was planned for the assumed one, and is judged by that. A program from another source
   * is not.
   */
  static of(part: Part | undefined, { cutting = {}, materials }: Dynamics, tally: Tally): CutJudge {
    const name = part?.stock.material;
    const named = name === undefined ? undefined : materialNamed(name, materials);
    if (named || !part?.cuts.length) return new CutJudge(tally, cutting, named);
    return new CutJudge(tally, cutting, ASSUMED_MATERIAL, true);
  }

  /** What is wrong with a cut, without reporting it. */
  faults(tool: Tool, cut: ToolCut): CutFault[] {
    let shared = faultsOf(tool, this.material ?? ASSUMED_MATERIAL, this.machine, cut);
    for (const material of this.material ? [] : MATERIALS) {
      if (shared.length === 0) break;
      const here = faultsOf(tool, material, this.machine, cut);
      shared = shared.flatMap((fault) => {
        const same = here.find(({ measure, is }) => measure === fault.measure && is === fault.is);
        return same ? [same.excess < fault.excess ? same : fault] : [];
      });
    }
    return shared;
  }

  /** Warns of each fault of a cut. Of many cuts with one fault, the tally keeps the worst. */
  report(tool: Tool, cut: ToolCut, spot: Spot, faults: readonly CutFault[] = this.faults(tool, cut)): void {
    const { tally } = this;
    const name = this.material?.name ?? "even the most forgiving material";
    const material = this.isAssumed ? `${name} (assumed, since the job names no material)` : name;
    for (const fault of faults) {
      const { code, message } = wordFault(fault, { tool, cut, material, tally });
      tally.add("warning", code, spot, message, fault.excess);
    }
  }
}
