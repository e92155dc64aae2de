import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { badInput } from "../../input/finding.ts";
import { fileFault, identityOf, isFolder, wasRead } from "./files.ts";

export interface OutputFile {
  path: string;
  text: string;
  /** It is meant to replace a file that was read, as a saved job is. */
  isUpdate?: boolean;
}

interface Destination extends OutputFile {
  /** The path with all links resolved. */
  realPath: string;
  /** A pipe or a device, which cannot be replaced. */
  isStream: boolean;
  mode?: number;
}

/**
 * Device names of Windows, with any file extension. Node would create such a file, but other programs could not open or
 * delete it.
 */
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

const asOnDisk = (path: string): string => (["win32", "darwin"].includes(process.platform) ? path.toLowerCase() : path);

function destinationOf(file: OutputFile): Destination {
  const stats = statSync(file.path, { bigint: true, throwIfNoEntry: false });
  if (!stats && /[\\/]$/.test(file.path)) throw Object.assign(new Error(), { code: "ENOENT" });
  if (!stats && process.platform === "win32" && WINDOWS_DEVICE.test(basename(file.path)))
    throw new Error("Windows keeps this name for a device; choose another");
  if (!stats) return { ...file, realPath: resolve(file.path), isStream: false };
  if (stats.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  const isStream = !stats.isFile();
  return { ...file, realPath: isStream ? file.path : realpathSync(file.path), isStream, mode: Number(stats.mode) };
}

function refuseClashes(destinations: readonly Destination[]): void {
  for (const [index, { path, realPath, isStream, isUpdate }] of destinations.entries()) {
    const stats = statSync(realPath, { bigint: true, throwIfNoEntry: false });
    if (stats && !isUpdate && wasRead(identityOf(stats, realPath))) {
      throw badInput("output-is-input", "this is one of the run's inputs; name another file to write.", { file: path });
    }
    if (!isStream && destinations.findIndex((other) => asOnDisk(other.realPath) === asOnDisk(realPath)) < index) {
      throw badInput("output-twice", "two outputs have this name; give each its own.", { file: path });
    }
  }
}

function writeThrough(path: string, { text, mode }: Destination): void {
  const descriptor = openSync(path, "w", mode);
  try {
    writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function attempt<T>(file: OutputFile, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw fileFault(thrown, file.path, "write");
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * All files are first written under temporary names and then renamed, so a failure leaves the existing files as they
 * were.
 */
export function writeFiles(files: readonly OutputFile[]): void {
  const destinations = files.map((file) => attempt(file, () => destinationOf(file)));
  refuseClashes(destinations);
  for (const stream of destinations.filter(({ isStream }) => isStream))
    attempt(stream, () => writeFileSync(stream.path, stream.text));
  const staged = destinations
    .filter(({ isStream }) => !isStream)
    .map((file) => ({ file, draft: join(dirname(file.realPath), `.${basename(file.realPath)}.${process.pid}.part`) }));
  // With a listener, Ctrl-C waits for this synchronous work instead of ending it halfway.
  const hold = (): void => {};
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    for (const { file, draft } of staged) attempt(file, () => writeThrough(draft, file));
    for (const { file, draft } of staged) attempt(file, () => renameSync(draft, file.realPath));
  } catch (thrown) {
    for (const { draft } of staged) if (isFolder(dirname(draft))) rmSync(draft, { force: true });
    throw thrown;
  } finally {
    for (const signal of SIGNALS) process.off(signal, hold);
  }
}
