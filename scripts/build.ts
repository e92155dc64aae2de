// Builds dist/: the command, the library with its types, and the page.
import { rmSync } from "node:fs";
import { buildCommand } from "./build-command.ts";

rmSync("dist", { recursive: true, force: true });
await buildCommand();
// Most tests need only the command.
if (!process.env.TOOLPOST_SKIP_PAGE) {
  await (await import("./build-library.ts")).buildLibrary();
  await (await import("./build-page.ts")).buildPage();
}
