import { movesTheTool } from "../../program/moves.ts";
import type { Operation, Program } from "../../program/program.ts";

/** An operation, or as much of it as one file holds. */
export interface FiledOperation extends Operation {
  index: number;
}

/** The operations of each file: all in one, or a new file wherever the tool changes. */
export function splitFiles(program: Program, perTool: boolean): FiledOperation[][] {
  const operations = program.operations.map((operation, index) => ({ ...operation, index }));
  if (!perTool) return [operations];
  const files: FiledOperation[][] = [[]];
  let tool: number | undefined;
  for (const operation of operations) {
    let filed = 0;
    for (const [place, instruction] of operation.instructions.entries()) {
      if (instruction.kind !== "tool") continue;
      if (tool !== undefined && tool !== instruction.number) {
        const before = operation.instructions.slice(filed, place);
        // What only leads up to the new tool, such as a comment, goes with it.
        if (before.some(movesTheTool)) {
          files.at(-1)!.push({ ...operation, instructions: before });
          filed = place;
        }
        files.push([]);
      }
      tool = instruction.number;
    }
    files.at(-1)!.push({ ...operation, instructions: operation.instructions.slice(filed) });
  }
  return files;
}
