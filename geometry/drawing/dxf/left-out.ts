import { note, type Place, warning } from "../../../input/finding.ts";
import { counted } from "../../../input/wording.ts";
import { Omissions, type OmissionWords } from "../findings/omissions.ts";
import { placeIn } from "./file/groups.ts";

const REASONS = {
  "layer-not-chosen": [note, (what) => `left out the layers that were not chosen: ${what}.`],
  "hidden-layer": [note, (what) => `left out the hidden layers ${what}; --all-layers or --layer includes them.`],
  "invisible-entity": [note, (what) => `left out what is marked invisible: ${what}; --all-layers includes it.`],
  "construction-line": [
    note,
    (what) => `left out curves in the broken line types ${what}; --all-layers includes them.`,
  ],
  "paper-space-left-out": [note, (what) => `left out paper space: ${what}; move what is to be cut to model space.`],
  "annotation-left-out": [note, (what) => `left out annotation: ${what}.`],
  "hatch-left-out": [
    note,
    (what) => `left out the hatches on the layers ${what}; --hatches includes their boundaries.`,
  ],
  "zero-length": [note, (what) => `left out curves of no length: ${what}.`],
  "unsupported-entity": [
    warning,
    (what) => `left out what cannot be cut: ${what}; if it belongs to the part, explode it into lines and arcs.`,
  ],
  "damaged-entity": [
    warning,
    (what) => `left out curves whose knots, weights or edges are not valid: ${what}; redraw them or export polylines.`,
  ],
  "missing-block": [
    warning,
    (what) =>
      `left out inserts of blocks that are not in this file: ${what}; bind external references and export again.`,
  ],
} satisfies OmissionWords<string>;

export type Reason = keyof typeof REASONS;

export class LeftOut extends Omissions<Reason> {
  protected readonly words = REASONS;

  protected amount(count: number): string {
    return counted(count, "entity", "entities");
  }

  protected place(file: string, line: number): Place {
    return placeIn(file, line);
  }
}
