// What a Program of the caller's own making may hold, and one from a job never does.
import { type Finding, warning } from "../../input/finding.ts";
import { movesTheTool } from "../../program/moves.ts";
import { type Instruction, type Program, plainInstructions } from "../../program/program.ts";

/** Without a tool's size, the simulation can find only the crashes of its centre line. */
export function unlistedTools({ stock, tools, operations, process }: Program): Finding[] {
  if (!stock || process) return [];
  const called = operations.flatMap(({ instructions }) =>
    plainInstructions(instructions).flatMap((each) => (each.kind === "tool" ? each.number : [])),
  );
  const unlisted = new Set(called.filter((number) => !tools.some((tool) => tool.number === number)));
  return [...unlisted].map((number) =>
    warning(
      "tool-not-listed",
      `the Program calls tool ${number}, which is not in its "tools", so only the tool's centre was checked against the stock; list the tool.`,
    ),
  );
}

/** A post that writes a file for each tool needs each operation to lie in one file. */
export function withOneToolAnOperation(program: Program): Program {
  const operations = program.operations.flatMap((operation) => {
    const parts: Instruction[][] = [[]];
    for (const instruction of operation.instructions) {
      if (instruction.kind === "tool" && parts.at(-1)!.some(movesTheTool)) parts.push([]);
      parts.at(-1)!.push(instruction);
    }
    return parts.map((instructions) => ({ ...operation, instructions }));
  });
  return { ...program, operations };
}
