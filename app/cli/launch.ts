// The file that `toolpost` names.
import { Chunks } from "./chunks.ts";
import { tuneV8 } from "./v8-tuning.ts";

// If standard error itself closes, there is nowhere to report that. This comes first, since Node must compile afresh
// the modules of its own that it loads after a flag of V8 has changed.
process.stderr.on("error", () => {});
tuneV8();
// All is written by then, and Node need not take its heap apart.
process.once("beforeExit", () => process.exit());

const chunks = new Chunks(__filename, require);
if (process.env.TOOLPOST_WRITE_CODE_CACHE) process.on("exit", () => chunks.writeCaches());
const { runCommand } = chunks.load("main.js") as typeof import("./main.ts");
runCommand(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
