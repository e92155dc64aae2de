// Runs uvu on one set of tests: `rs274`, `browser` and `package` need more than Node, the default set needs none.
// Any other argument is a pattern for the paths of test files. It reaches into one of those three sets only if it names it.
import { parse } from "uvu/parse";
import { run } from "uvu/run";

const NEEDS_MORE = ["rs274", "browser", "package"];
const [chosen] = process.argv.slice(2);
const isApart = (name: string): boolean => NEEDS_MORE.some((set) => name.startsWith(set));
const isChosen = (name: string): boolean => {
  if (chosen === undefined) return !isApart(name);
  if (NEEDS_MORE.includes(chosen)) return name.startsWith(chosen);
  const isLeftOut = NEEDS_MORE.some((set) => name.startsWith(set) && !chosen.includes(set));
  return !isLeftOut && new RegExp(chosen).test(name.replaceAll("\\", "/"));
};

const suites = (await parse("test", /\.test\.ts$/)).suites.filter(({ name }) => isChosen(name));
if (suites.length === 0) throw new Error(`no test file matches ${chosen}`);
await run(suites, { bail: false });
