// Partials: {{> name}}, {{#> name}} ... {{/name}} and {{#*inline "name"}}. Each is compiled anew where it is included.
import { LIMITS } from "../../input/limits.ts";
import { suggestion } from "../../input/suggest.ts";
import type { CycleEvent } from "../events/events.ts";
import { boundTo, entering, groupOf } from "./contexts.ts";
import { compileNamed, compileOperand } from "./expression.ts";
import { type Expression, possibleTexts, type Render } from "./frame.ts";
import { faultIn, type Scope } from "./scope.ts";
import { type Body, type Include, syntaxOf } from "./syntax.ts";

/** The template being compiled, and how it was reached. */
export interface Inclusion {
  name: string;
  /** Its place among the templates of that name. The one from the first ancestor is 0. */
  generation: number;
  depth: number;
  /** What `{{> cycle}}` stands for. */
  cycle?: CycleEvent;
  inline: ReadonlyMap<string, Enclosed>;
  /** What `{{> @partial-block}}` stands for. */
  partialBlock?: Enclosed;
}

/** Text that is written in one place and included in another. It keeps the names of the place where it is written. */
interface Enclosed {
  body: Body | undefined;
  scope: Scope;
  within: Inclusion;
}

type CompileBody = (body: Body | undefined, scope: Scope, within: Inclusion) => Render;

const NOTHING: Render = () => "";

/** An inline partial holds in the whole of its block, and in all that is included from there. */
export function withInlinePartials(body: Body | undefined, scope: Scope, within: Inclusion): Inclusion {
  let { inline } = within;
  for (const statement of body?.body ?? []) {
    if (statement.type !== "Decorator" && statement.type !== "DecoratorBlock") continue;
    const [name, more] = statement.params;
    if (statement.path.original !== "inline" || !statement.program || name?.type !== "StringLiteral" || more) {
      const message = 'a post supports only the inline decorator; write {{#*inline "name"}} ... {{/inline}}.';
      throw faultIn(scope, statement)("bad-template", message);
    }
    inline = new Map(inline).set(String(name.value), { body: statement.program, scope, within });
  }
  return inline === within.inline ? within : { ...within, inline };
}

/** The context that is given, or else the present one, with the named values added. */
function contextFor(include: Include, scope: Scope): Expression {
  const [given] = include.params;
  const base = given ? compileOperand(given, scope) : scope.contexts.at(-1)!;
  if (!include.hash) return base;
  const members = new Map(base.members);
  for (const [key, value] of compileNamed(include, scope)) {
    // A number written out takes the format of the variable that it replaces.
    const replaced = members.get(key) ?? boundTo(key, scope);
    members.set(key, {
      ...value,
      format: value.format ?? replaced?.format,
      members: value.members ?? replaced?.members,
    });
  }
  return groupOf(members);
}

function compileNamedInclude(
  typed: string,
  include: Include,
  scope: Scope,
  outer: Inclusion,
  compile: CompileBody,
): Render {
  const fault = faultIn(scope, include);
  const { templates, post } = scope.dialect;
  const name = typed === "inherited" ? outer.name : typed === "cycle" ? (outer.cycle ?? typed) : typed;
  const generation = (typed === "inherited" ? outer.generation : (templates.get(name)?.length ?? 0)) - 1;
  const own = include.type === "PartialBlockStatement" ? { body: include.program, scope, within: outer } : undefined;
  const enclosed = typed === "@partial-block" ? outer.partialBlock : outer.inline.get(typed);
  const source = templates.get(name)?.[generation];
  if (!enclosed && !source && !own) {
    // A hook that no parent fills, or a template that a post took away.
    if (typed === "inherited" || post.layers.some((layer) => layer.templates.has(name))) return NOTHING;
    const known = ["inherited", ...outer.inline.keys(), ...templates.keys()];
    const fix = typed === "@partial-block" ? `include this one with {{#> ${outer.name}}}.` : suggestion(name, known);
    throw fault("unknown-template", `there is no template "${name}"; ${fix}`);
  }
  if (outer.depth >= LIMITS.templateDepth.most) {
    const message = `"${name}" includes itself, or lies over ${LIMITS.templateDepth.most} templates deep; for the parent's wording, write {{> inherited}}.`;
    throw fault("limit", message);
  }
  const context = contextFor(include, scope);
  const { inline } = withInlinePartials(own?.body, scope, outer);
  const called = { ...outer, depth: outer.depth + 1, inline, partialBlock: own ?? outer.partialBlock };
  if (source && !enclosed) {
    const inside = { ...entering(scope, context), source, blockParams: new Map() };
    return compile(syntaxOf(source), inside, { ...called, name, generation });
  }
  const { body, scope: home, within } = (enclosed ?? own)!;
  const { contexts, blockParams } = entering(home, context);
  const partialBlock = enclosed && typed !== "@partial-block" ? called.partialBlock : within.partialBlock;
  const inside = { ...scope, source: home.source, contexts, blockParams };
  return compile(body, inside, { ...called, name: within.name, generation: within.generation, partialBlock });
}

export function compileInclude(include: Include, scope: Scope, within: Inclusion, compile: CompileBody): Render {
  const named = (name: string): Render => compileNamedInclude(name, include, scope, within, compile);
  if (include.name.type !== "SubExpression") return named(String(include.name.original));
  const chooser = compileOperand(include.name, scope);
  const names = possibleTexts(chooser);
  if (!names) {
    const message = `every template that this may name must be known before a job runs, unlike in plain Handlebars; write {{> (pick turn cw="a" ccw="b")}} or {{> (if test "a" "b")}}.`;
    throw faultIn(scope, include)("bad-template", message);
  }
  const renders = new Map(names.map((name) => [name, named(name)]));
  return (frame) => {
    const render = renders.get(String(chooser.evaluate(frame)));
    if (render) return render(frame);
    throw faultIn(scope, include)("absent-value", "this names no template in this job; put it inside {{#if}}.");
  };
}
