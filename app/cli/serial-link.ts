import { badInput } from "../../input/finding.ts";
import type { Transfer } from "../../posts/post.ts";
import { Breaker } from "../transfer/breaker.ts";
import type { Link } from "../transfer/link.ts";

async function loadSerialPort(): Promise<typeof import("serialport").SerialPort> {
  try {
    return (await import("serialport")).SerialPort;
  } catch {
    throw badInput(
      "no-serialport",
      "sending needs the optional package serialport; install it with `npm install serialport`.",
    );
  }
}

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

type Callback = (failure?: Error | null) => void;

function promised(start: (done: Callback) => void): Promise<void> {
  return new Promise((resolve, reject) => start((failure) => (failure ? reject(failure) : resolve())));
}

/** Opens the port, runs `use` and closes it. The driver handles flow control, and stops within a few characters. */
export async function withSerialLink(
  path: string,
  transfer: Transfer,
  use: (link: Link, interrupt: () => void) => Promise<void>,
): Promise<void> {
  const SerialPort = await loadSerialPort();
  const { baud: baudRate, dataBits, parity, stopBits, flowControl } = transfer;
  const flow = { xon: flowControl === "xon-xoff", rtscts: flowControl === "rts-cts" };
  const port = new SerialPort({ path, baudRate, dataBits, parity, stopBits, ...flow, hupcl: false, autoOpen: false });
  await promised((done) => port.open(done)).catch(async (failure: Error) => {
    const others = (await SerialPort.list().catch(() => [])).map((found) => found.path).filter((name) => name !== path);
    const fix =
      others.length > 0
        ? `this computer has ${others.slice(0, 8).join(", ")}`
        : "check its name, the cable and your rights to it";
    throw badInput("cannot-open-port", `cannot open the port (${failure.message.replace(/^Error:? /, "")}); ${fix}.`, {
      file: path,
    });
  });

  const breaker = new Breaker();
  const interrupt = (): void => breaker.trip("you interrupted it");
  port.on("error", (failure) => breaker.trip(`the port failed (${failure.message}); check the cable`));
  port.on("close", () => breaker.trip("the port closed; check the cable"));
  port.resume();
  // A second Ctrl-C, or a closed window, must not end the process before the machine has stopped.
  for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
  try {
    await use(
      {
        write: (text) =>
          promised((done) => port.write(text, "latin1", done)).then(() => promised((done) => port.drain(done))),
        onText: (listener) => port.on("data", (bytes: Buffer) => listener(bytes.toString("latin1"))),
        onBreak: breaker.onBreak,
      },
      interrupt,
    );
  } catch (thrown) {
    // Data that is still queued on a stalled line must not reach the control later.
    if (port.isOpen && flowControl !== "none") await promised((done) => port.flush(done)).catch(() => {});
    throw thrown;
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    if (port.isOpen) await promised((done) => port.close(done)).catch(() => {});
  }
}
