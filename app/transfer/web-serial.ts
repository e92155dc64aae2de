import { badInput } from "../../input/finding.ts";
import type { Transfer } from "../../posts/post.ts";
import type { Breaker } from "./breaker.ts";
import type { GrblJob } from "./grbl/send-to-grbl.ts";
import { type Link, type Sending, sleep, stoppedAt, within } from "./link.ts";
import { sendLines } from "./send.ts";

/** As much of Web Serial's port as is used here. */
export interface WebSerialPort {
  open(options: object): Promise<void>;
  close(): Promise<void>;
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
}

const [XON, XOFF] = [0x11, 0x13];
/** A control has room for only a few characters after its XOFF. */
const CHARACTERS_AT_ONCE = 4;
const CLOSING_SECONDS = 1;

/** Browsers offer no XON/XOFF, so it is obeyed here. */
class PortLink implements Link {
  readonly mostAtOnce: number | undefined;
  readonly onBreak: Link["onBreak"];
  readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly writer: WritableStreamDefaultWriter<Uint8Array>;
  private hear = (_: string): void => {};
  private isHeld = false;
  private resume = (): void => {};

  constructor(
    port: WebSerialPort,
    private readonly obeysXoff: boolean,
    private readonly breaker: Breaker,
  ) {
    this.mostAtOnce = obeysXoff ? CHARACTERS_AT_ONCE : undefined;
    this.onBreak = breaker.onBreak;
    this.reader = port.readable.getReader();
    this.writer = port.writable.getWriter();
    // Even a parity error ends it, since the character that was lost may have been an XOFF.
    this.listen().then(
      () => breaker.trip("the port closed; check the cable"),
      (thrown: Error) => breaker.trip(`the port failed (${thrown.message}); check the cable and the line's settings`),
    );
  }

  async write(text: string): Promise<void> {
    while (this.isHeld) {
      await new Promise<void>((resolve) => {
        this.resume = resolve;
      });
    }
    await this.writer.write(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  }

  onText(listener: (text: string) => void): void {
    this.hear = listener;
  }

  private async listen(): Promise<void> {
    for (let read = await this.reader.read(); !read.done; read = await this.reader.read()) {
      // In ISO code a control sets the eighth bit for parity.
      const order = read.value.map((byte) => byte & 0x7f).findLast((code) => code === XON || code === XOFF);
      if (this.obeysXoff && order !== undefined && !this.breaker.cause) {
        this.isHeld = order === XOFF;
        this.resume();
      }
      this.hear(new TextDecoder("latin1").decode(read.value));
    }
  }
}

async function open(port: WebSerialPort, { baud, dataBits, parity, stopBits, flowControl }: Transfer): Promise<void> {
  const handshake = flowControl === "rts-cts" ? "hardware" : "none";
  await port.open({ baudRate: baud, dataBits, parity, stopBits, flowControl: handshake }).catch((thrown: Error) => {
    const fix = "close any other program that uses it, and check the cable and your permission to use the port";
    throw badInput("cannot-open-port", `cannot open the port (${thrown.message}); ${fix}.`);
  });
}

/** A port that is failing may never answer. */
const briefly = (closing: Promise<void>): Promise<void> =>
  Promise.race([closing.catch(() => {}), sleep(CLOSING_SECONDS)]);

/** Opens the port, sends, and closes it. Tripping the breaker stops it. */
export async function sendOverWebSerial(
  port: WebSerialPort,
  program: Omit<Sending, "link">,
  transfer: Transfer,
  breaker: Breaker,
  job: GrblJob,
): Promise<void> {
  await open(port, transfer);
  const link = new PortLink(port, transfer.flowControl === "xon-xoff", breaker);
  const sending = { ...program, link };
  const lastLine = program.lines.length;
  try {
    await sendLines(sending, transfer, job);
    // A write is over once the browser has the characters; only closing waits for the wire.
    if (!(await within(program.patienceSeconds, link.writer.close(), sending, lastLine)))
      throw stoppedAt(
        sending,
        lastLine,
        "send-stalled",
        "the control did not accept the end of the program; check the flow control",
      );
  } catch (thrown) {
    // GRBL's reset must still get out, but what a stalled stream holds must not reach the control later.
    await briefly(transfer.protocol === "grbl" ? link.writer.close() : link.writer.abort());
    throw thrown;
  } finally {
    await briefly(link.reader.cancel());
    link.reader.releaseLock();
    link.writer.releaseLock();
    await briefly(port.close());
  }
}
