import { parse } from "handlebars/dist/cjs/handlebars/compiler/base.js";
import { badInput, type ToolpostError } from "../../input/finding.ts";
import type { TemplateSource } from "../post.ts";
import type { Body, Located } from "./syntax.ts";

export function faultAt(source: TemplateSource, node: Located, code: string, message: string): ToolpostError {
  return badInput(code, message, { file: source.file, line: source.line + node.loc.start.line - 1 });
}

function syntaxFault(source: TemplateSource, thrown: Error & { lineNumber?: number }): ToolpostError {
  const lines = source.text.trimEnd().split("\n").length;
  const line = Math.min(lines, thrown.lineNumber ?? Number(/on line (\d+)/.exec(thrown.message)?.[1] ?? 1));
  const mismatch = /^(\S+) doesn't match (\S+)/.exec(thrown.message);
  let message = "the braces, brackets or quotes here do not pair up; write {{name}} or {{helper value}}.";
  if (mismatch) message = `{{#${mismatch[1]}}} is closed by {{/${mismatch[2]}}}; close it with {{/${mismatch[1]}}}.`;
  else if (/^Invalid path/.test(thrown.message)) message = '"this" and "../" can only start a name; move or remove it.';
  else if (/^Unsupported number of partial/.test(thrown.message))
    message = "a template is included with one context at most; name the other values: {{> name z=topZ}}.";
  else if (/got 'EOF'/.test(thrown.message)) message = "a block is still open at the end; close it, as with {{/if}}.";
  return faultAt(source, { loc: { start: { line } } }, "bad-template", message);
}

/** The parser's time grows with the square of the nesting, so the tags are counted before it starts. */
const MOST_TAGS = 1500;

export function parsedTemplate(source: TemplateSource): Body {
  if (source.text.split(/\{\{|\(/, MOST_TAGS + 2).length > MOST_TAGS + 1) {
    const message = `this has over ${MOST_TAGS} tags and brackets; move some to a template that it includes.`;
    throw badInput("limit", message, { file: source.file, line: source.line });
  }
  try {
    // Blank lines are dropped later, and without the last line end a template can be included in mid-line.
    return parse(source.text.trimEnd(), { ignoreStandalone: true }) as Body;
  } catch (thrown) {
    throw syntaxFault(source, thrown as Error);
  }
}
