import type { Transfer } from "../../posts/post.ts";
import { type Sending, sleep, stoppedAt, within } from "./link.ts";

const LINE_ENDS: Record<Transfer["lineEnd"], string> = { lf: "\n", crlf: "\r\n", cr: "\r" };

/** How far writing may run ahead of the wire. An adapter's own buffer would go on emptying after an XOFF. */
const LEAD_SECONDS = 0.005;

/** Sends the G-code between the post's leader and trailer, no faster than the line carries it. */
export async function sendStream(sending: Sending, transfer: Transfer): Promise<void> {
  const { lines, link, patienceSeconds } = sending;
  const bitsPerCharacter = 1 + transfer.dataBits + (transfer.parity === "none" ? 0 : 1) + transfer.stopBits;
  let wireFreeAtSeconds = 0;
  const sendPiece = async (text: string, line: number): Promise<void> => {
    const startSeconds = Math.max(wireFreeAtSeconds, performance.now() / 1000 - LEAD_SECONDS);
    wireFreeAtSeconds = startSeconds + (text.length * bitsPerCharacter) / transfer.baud;
    if (!(await within(patienceSeconds, link.write(text), sending, line))) {
      const cause = `the control held the line back for ${patienceSeconds} s; make it ready to receive and check the flow control, or give a longer --timeout`;
      throw stoppedAt(sending, line, "send-stalled", cause);
    }
    // A port that waits until the characters are sent has used that time already.
    const aheadSeconds = wireFreeAtSeconds - performance.now() / 1000;
    if (aheadSeconds > LEAD_SECONDS) await sleep(aheadSeconds);
  };
  const send = async (text: string, line: number): Promise<void> => {
    const { mostAtOnce = text.length } = link;
    for (let at = 0; at < text.length; at += mostAtOnce) await sendPiece(text.slice(at, at + mostAtOnce), line);
  };
  if (transfer.leader) await send(transfer.leader, 1);
  for (const [index, text] of lines.entries()) {
    await send(text + LINE_ENDS[transfer.lineEnd], index + 1);
    sending.onProgress((index + 1) / lines.length);
  }
  if (transfer.trailer) await send(transfer.trailer, lines.length);
}
