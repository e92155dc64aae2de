// The file that `toolpost` names. Compiling the command would take longer than a small job does, so each of its chunks
// is started from the code that V8 compiled at build time. Another version of V8 turns that code down and compiles
// afresh. scripts/build-command.ts makes the chunks.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/**
 * V8 is tuned for programs that run for minutes. V8 complains of a flag that it does not know, so each is set only for
 * the versions that have it. docs/performance.md says what they save.
 */
const TUNING: readonly (readonly [versions: RegExp, flag: string])[] = [
  // A run is over before deep inlining pays for its compile time, or optimising a function that is only warm.
  [/^1[1-3]\./, "--max-inlined-bytecode-size-cumulative=100"],
  [/^11\.3\./, "--interrupt-budget=500000"],
  [/^11\.3\./, "--no-baseline-batch-compilation"],
  // New objects keep to a small space, since touching fresh memory costs more than collecting often on one thread.
  [/^11\.3\./, "--semi-space-growth-factor=1"],
  [/^11\.3\./, "--no-parallel-scavenge"],
];
// If standard error itself closes, there is nowhere to report that. This comes first, since Node must compile afresh
// the modules of its own that it loads after a flag has changed.
process.stderr.on("error", () => {});
setFlagsFromString(TUNING.flatMap(([versions, flag]) => (versions.test(process.versions.v8) ? flag : [])).join(" "));

// V8 lays out a field for the values that it has seen there, and code that is not yet optimised copies a decimal each
// time that it reads one from a field of numbers. Having seen these, it shares the coordinates of points instead.
const LAYOUTS = [
  { x: null, y: null },
  { x: null, y: null, z: null },
  { minX: null, minY: null, maxX: null, maxY: null },
  { kind: null, from: null, to: null, centre: null, radiusMm: null, sweepRad: null },
];
Object.assign(globalThis, { toolpostLayouts: LAYOUTS });

const CHUNKS = join(__dirname, "command");
// V8 checks only its own version and flags, so the file's name keeps it from loading code that was compiled on another
// platform.
const CACHES = join(CHUNKS, `cache-${process.platform}-${process.arch}`);

const loaded = new Map<string, object>();
/** By the path of its cache. */
const scripts = new Map<string, Script>();

function loadChunk(name: string): object {
  const known = loaded.get(name);
  if (known) return known;
  const [filename, cache] = [CHUNKS + sep + name, CACHES + sep + name];
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  scripts.set(cache, script);
  // With no prototype it is a plain table from the start, which takes hundreds of names sooner.
  const exports: object = Object.create(null);
  loaded.set(name, exports);
  script.runInThisContext()(exports, requireInChunk, __filename);
  return exports;
}

/** Stands for a chunk's exports, and loads the chunk when one of them is first asked for. */
function deferredChunk(name: string): object {
  const loadAndGet = (_: object, key: PropertyKey): unknown => {
    Object.setPrototypeOf(standIn, loadChunk(name));
    return Reflect.get(standIn, key);
  };
  const standIn: object = Object.create(new Proxy({}, { get: loadAndGet }));
  return standIn;
}

function requireInChunk(id: string): unknown {
  if (id.startsWith("deferred:")) return deferredChunk(id.slice("deferred:".length));
  return id.startsWith("./") ? loadChunk(id.slice("./".length)) : require(id);
}

function writeCaches(): void {
  mkdirSync(CACHES, { recursive: true });
  for (const [cache, script] of scripts) writeFileSync(cache, script.createCachedData());
}

if (process.env.TOOLPOST_WRITE_CODE_CACHE) process.on("exit", writeCaches);
loadChunk("main.js");
