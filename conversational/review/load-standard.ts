import { parseYaml, parseYamlFile, unplaced } from "../../input/document.ts";
import { badInput, type Finding } from "../../input/finding.ts";
import type { Job } from "../setup/job.ts";
import { cite, type EdgeRule, type Standard, type StandardFile, type ToleranceRule } from "../standards/format.ts";
import { STANDARD_TEXTS } from "../standards/generated/texts.ts";
import { isStandardFile, type TitleBlock } from "../standards/job-fields.ts";
import { readStandard } from "../standards/read-standard.ts";
import type { JobContext } from "../step/step-context.ts";
import { nanometres } from "../tolerance/nanometres.ts";

type Settings = Pick<JobContext, "kind" | "readFile" | "naming">;

const BLOCK = "Title block";
const BY_PLACES = ["noPlaces", "onePlace", "twoPlaces", "threePlaces", "fourPlaces"] as const;

async function fileOf(
  { standard: named, units }: Job,
  { readFile }: Settings,
  doubts: Finding[],
): Promise<StandardFile> {
  if (named === undefined) return readStandard(unplaced({ version: 1, name: "the title block", units }));
  if (!isStandardFile(named)) return readStandard(parseYaml(STANDARD_TEXTS[named]!, named));
  const source = parseYamlFile(await readFile(named), named);
  doubts.push(...(source.doubts ?? []));
  return readStandard(source);
}

function blockTolerances(block: Partial<TitleBlock>, { units }: Job): ToleranceRule[] {
  const rule = (topic: string, band: object, more: Partial<ToleranceRule>): ToleranceRule =>
    ({
      citation: `${BLOCK}, ${topic}`,
      units,
      converted: false,
      recorded: true,
      bands: [{ growth: 0, ...band }],
      ...more,
    }) as ToleranceRule;
  const lengths = BY_PLACES.flatMap((name, places) =>
    block[name] === undefined
      ? []
      : rule(`${places} decimal place${places === 1 ? "" : "s"}`, { plus: block[name] }, { places }),
  );
  return block.angle === undefined
    ? lengths
    : [...lengths, rule("angles", { degrees: block.angle }, { of: ["angle"] })];
}

/** The stock's size is used in place of the part's, which is not known until the job is planned. */
function edgeRule(file: StandardFile, key: "edgeBreak" | "fillet", { stock }: Job): EdgeRule | undefined {
  const acrossMm = !stock ? 0 : stock.kind === "bar" ? stock.diameterMm : Math.max(stock.lengthMm, stock.widthMm);
  const rule = file[key].findLast(({ fromPartSize }) => nanometres(fromPartSize) <= nanometres(acrossMm));
  return rule && { citation: cite(file, rule), least: rule.least, most: rule.most };
}

/** The job's standard, combined with its title block. A title block alone gives a standard that has no other rules. */
export async function loadStandard(job: Job, settings: Settings, doubts: Finding[] = []): Promise<Standard> {
  const file = await fileOf(job, settings, doubts);
  const block: Partial<TitleBlock> = job.titleBlock ?? {};
  const ofBlock = blockTolerances(block, job);
  const name = settings.naming?.nameOf?.(["titleBlock"]) ?? '"titleBlock"';
  if (file.titleBlock === "needed" && ofBlock.length === 0) {
    const example =
      job.units === "inch"
        ? "{ twoPlaces: .015, threePlaces: .005, angle: 2 }"
        : "{ noPlaces: 0.5, onePlace: 0.2, angle: 2 }";
    const message = `${file.name} takes its default tolerances from the drawing's title block; copy them into ${name}, as in ${example}.`;
    throw badInput("missing-field", message, { ...job.source.placeOf(["standard"]), field: "titleBlock" });
  }
  const { leastEdgeBreak: least, mostEdgeBreak: most, mostFillet } = block;
  if (least && most && least > most) {
    const message = `${name} has a smallest edge break that is larger than its largest; check both.`;
    throw badInput("bad-value", message, { ...job.source.placeOf(["titleBlock"]), field: "titleBlock" });
  }
  const own = file.tolerances
    .filter(({ machine = settings.kind }) => machine === settings.kind)
    .map(({ topic, ...rule }) => ({ ...rule, units: file.units, citation: cite(file, { topic }) }));
  return {
    ...file,
    tolerances: file.titleBlock === "first" ? [...ofBlock, ...own] : [...own, ...ofBlock],
    edgeBreak: (least ?? most) ? { citation: `${BLOCK}, edge breaks`, least, most } : edgeRule(file, "edgeBreak", job),
    fillet: mostFillet ? { citation: `${BLOCK}, fillets`, most: mostFillet } : edgeRule(file, "fillet", job),
  };
}
