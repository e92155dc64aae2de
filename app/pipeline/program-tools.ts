import { SAME_TYPED_MM } from "../../geometry/tolerance.ts";
import { type Finding, note, warning } from "../../input/finding.ts";
import { shownLength, type Units } from "../../input/units.ts";
import type { Tool } from "../../program/tool.ts";
import type { HeaderTool, ToolChangeAt } from "../../verify/foreign/header-tools.ts";
import type { Reading } from "../../verify/replay/action.ts";

export interface ProgramTools {
  /** Those with a number, the most trusted first. */
  listed: readonly Tool[];
  /** Used for every tool that is not listed. */
  defaultTool?: Tool;
  findings: Finding[];
}

interface ToolSources {
  library: readonly Tool[];
  toolDiameterMm: number | undefined;
  described: readonly HeaderTool[];
  /** The numbers that the program loads. */
  used: readonly number[];
  units: Units;
}

/** A list may give a tap or a drill a little off the size that the CAM system had. */
const SAME_CUTTER_SHARE = 0.02;

export function toolChangesOf({ actions }: Reading): ToolChangeAt[] {
  const changes = actions.filter((action) => action.kind === "tool");
  return changes.map(({ number, line, callLine }) => ({ number, line: callLine ?? line }));
}

export function toolNumbered({ listed, defaultTool }: ProgramTools, number: number): Tool | undefined {
  return listed.find((tool) => tool.number === number) ?? (defaultTool && { ...defaultTool, number });
}

/**
 * A tool list overrides what the program says about a tool. A typed diameter overrides it only if the program uses a
 * single tool.
 */
export function programTools({ library, toolDiameterMm, described, used, units }: ToolSources): ProgramTools {
  const findings: Finding[] = [];
  const taken: HeaderTool[] = [];
  for (const entry of described) {
    const { tool, line } = entry;
    if (used.length > 0 && !used.includes(tool.number)) continue;
    const listedMm = library.find(({ number }) => number === tool.number)?.diameterMm;
    const givenMm = listedMm ?? (used.length <= 1 ? toolDiameterMm : undefined);
    const gapMm = Math.abs((givenMm ?? tool.diameterMm) - tool.diameterMm);
    if (listedMm === undefined && gapMm <= SAME_TYPED_MM) taken.push(entry);
    else if (givenMm !== undefined && gapMm > SAME_CUTTER_SHARE * givenMm) {
      const name = tool.number > 0 ? `tool ${tool.number}` : "its tool";
      const message = `the program gives ${name} a diameter of ${shownLength(tool.diameterMm, units)}, but it is taken as ${shownLength(givenMm, units)}, from ${listedMm === undefined ? "the typed diameter" : "the tool list"}; check which is in the machine.`;
      findings.push(warning("tool-size-differs", message, { line }));
    }
  }
  const fromProgram = taken.map(({ tool }) => tool);
  if (taken[0]) {
    const sizes = fromProgram.map(
      ({ number, diameterMm }) => `${number ? `T${number} ` : ""}${shownLength(diameterMm, units)}`,
    );
    const message = `tool diameters are taken from the program: ${sizes.join(", ")}.`;
    findings.push(note("header-tools", message, { line: taken[0].line }));
  }
  const typed: Tool | undefined = toolDiameterMm
    ? { number: 0, type: "endmill", diameterMm: toolDiameterMm }
    : undefined;
  const defaultTool = fromProgram.find(({ number }) => number === 0) ?? typed;
  return { listed: [...library, ...fromProgram.filter(({ number }) => number > 0)], defaultTool, findings };
}
