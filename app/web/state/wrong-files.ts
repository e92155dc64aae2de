import { badInput } from "../../../input/finding.ts";

const FIXES: readonly (readonly [ending: RegExp, words: string])[] = [
  [/\.(dwg|svgz|ai|eps|cdr)$/i, "drawings are read only as DXF or plain SVG; save or export it as one of these."],
  [
    /\.(step|stp|iges|igs|stl|obj|3mf|f3d|fcstd|sldprt|ipt|3dm|skp)$/i,
    "this is a 3D model, and Toolpost works from flat drawings; export a face or a sketch as DXF.",
  ],
  [/\.(zip|7z|rar|tar|t?gz)$/i, "this is an archive; unpack it, and open the files in it."],
  [/\.(xlsx?|ods)$/i, "tables are read only as CSV; save it as CSV."],
  [
    /\.(pdf|png|jpe?g|gif|bmp|webp|heic|tiff?)$/i,
    "a picture or a PDF has no sizes to cut; open the drawing as DXF or SVG.",
  ],
  [/\.(cps|pst|pp)$/i, "this is another system's post; start one of Toolpost's in the post editor."],
];

export const isForeign = ({ name }: File): boolean => FIXES.some(([ending]) => ending.test(name));

/** Refuses what people are likely to try, each with its own fix. */
export function refuseWrongFile({ name, size }: File): void {
  const words = FIXES.find(([ending]) => ending.test(name))?.[1];
  if (words) throw badInput("wrong-file", words, { file: name });
  // An empty template takes an inherited one away.
  if (size === 0 && !/\.hbs$/i.test(name))
    throw badInput("wrong-file", "this file is empty; save it again.", { file: name });
}

/** One line that starts with a word of G-code is enough: the check says what is wrong with the rest. */
export function refuseUnlessProgram(text: string, file: string): void {
  if (/^[ \t/%]*(N\d+[ \t]*)?([GMTXYZO][ \t]?[-+.]?\d|O<|#\d)/im.test(text)) return;
  const message = "there is no G-code in this file; open a DXF or an SVG, a job, a machine file, a post or a program.";
  throw badInput("wrong-file", message, { file });
}
