import { refused, type ToolpostError } from "../../input/finding.ts";

/** A serial line to a control. */
export interface Link {
  /** Resolves when the characters have been sent. Flow control may delay that without limit. */
  write(text: string): Promise<void>;
  /** Set where flow control is obeyed only between writes: how many characters one may hold. */
  readonly mostAtOnce?: number;
  onText(listener: (text: string) => void): void;
  /** Calls back, never at once, if the line is or gets lost or the user gives up. Gives a way to stop listening. */
  onBreak(listener: (cause: string) => void): () => void;
}

export interface Sending {
  file: string;
  lines: readonly string[];
  link: Link;
  /** How long the control may hold the transfer up without a sign of life. */
  patienceSeconds: number;
  onProgress(fraction: number): void;
}

export function sleep(seconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
}

export function stoppedAt({ file }: Sending, line: number, code: string, cause: string): ToolpostError {
  return refused(code, `${cause}. Sending stopped here, so the control does not have the whole program.`, {
    file,
    line,
  });
}

/** What `awaited` gives, or undefined if it takes longer than `seconds`. Throws if the line breaks meanwhile. */
export function within<T>(
  seconds: number,
  awaited: Promise<T>,
  sending: Sending,
  line: number,
): Promise<{ value: T } | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => settle(() => resolve(undefined)), 1000 * seconds);
    const settle = (outcome: () => void): void => {
      clearTimeout(timer);
      forget();
      outcome();
    };
    const fail = (cause: string): void => settle(() => reject(stoppedAt(sending, line, "link-broken", cause)));
    const forget = sending.link.onBreak(fail);
    awaited.then(
      (value) => settle(() => resolve({ value })),
      (thrown: Error) => fail(`the port failed (${thrown.message}); check the cable`),
    );
  });
}
