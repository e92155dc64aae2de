import type { Values } from "../../conversational/fields/field.ts";
import { FieldKit } from "../../conversational/fields/field-kit.ts";
import type { Transfer } from "../../posts/post.ts";

const f = new FieldKit("mm");

export const LINE_FIELDS = {
  baud: f.integer("Bits a second", { min: 50, max: 4_000_000 }).optional("the post's"),
  dataBits: f.integer("Bits in a character", { min: 7, max: 8 }).optional("the post's"),
  parity: f.choice("The parity bit", ["none", "even", "odd"]).optional("the post's"),
  stopBits: f.integer("Stop bits", { min: 1, max: 2 }).optional("the post's"),
  flowControl: f
    .choice("The flow control, by which the control pauses the sender", ["none", "xon-xoff", "rts-cts"])
    .optional("the post's"),
  lineEnd: f.choice("What ends a line", ["lf", "crlf", "cr"]).optional("the post's"),
  timeout: f.seconds("How long the control may stall before sending stops").or(600),
};

export interface LineSettings {
  transfer: Transfer;
  patienceSeconds: number;
}

/** What was typed wins over the post's framing. */
export function lineSettings(ofPost: Transfer, { timeout, ...framing }: Values<typeof LINE_FIELDS>): LineSettings {
  const changed = Object.entries(framing).filter(([, value]) => value !== undefined);
  return { transfer: { ...ofPost, ...Object.fromEntries(changed) }, patienceSeconds: timeout };
}

export function describeLine({ baud, dataBits, parity, stopBits, flowControl, confirmed, note }: Transfer): string {
  const framing = `${baud} baud, ${dataBits}${parity[0]!.toUpperCase()}${stopBits}, flow control ${flowControl}.`;
  return [framing, !confirmed && "The manual does not confirm all of this: match it to the control's settings.", note]
    .filter(Boolean)
    .join(" ");
}
