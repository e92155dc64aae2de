import { Document, isMap, isSeq, parseDocument, Scalar, visit } from "yaml";
import { structured } from "../../conversational/fields/field.ts";

const LONGEST_ONE_LINE_LIST = 8;

/** Typed values go into the file as a person would write them: numbers bare and as spelt, small groups on one line. */
function nodeOf(document: Document, value: unknown): ReturnType<Document["createNode"]> {
  const node = document.createNode(JSON.parse(JSON.stringify(value), (_, inner: unknown) => structured(inner)));
  visit(node, {
    Scalar(key, scalar) {
      const { value: typed } = scalar;
      // Another spelling, such as .250, shows the precision of the size, so it stays a string.
      if (
        key !== "key" &&
        typeof typed === "string" &&
        typed !== "" &&
        String(Number(typed)) === typed &&
        Number.isFinite(Number(typed))
      ) {
        return new Scalar(Number(typed));
      }
      return undefined;
    },
    Seq(_, list) {
      list.flow =
        list.items.length <= LONGEST_ONE_LINE_LIST && list.items.every((item) => !isMap(item) && !isSeq(item));
    },
    Map(_, map, ancestors) {
      map.flow =
        ancestors.length > 0 &&
        !map.has("wizard") &&
        map.items.every((pair) => !isMap(pair.value) && !isSeq(pair.value));
    },
  });
  return node;
}

const STYLE = { lineWidth: 120 };

export function jobText(job: object, format: "yaml" | "json" = "yaml"): string {
  const document = new Document();
  document.contents = nodeOf(document, job);
  return format === "json" ? `${JSON.stringify(document.toJS(), null, 2)}\n` : document.toString(STYLE);
}

/** The job with the step at `index` replaced or added. Its other steps and its comments stay as they are. */
export function withStep(text: string, index: number, step: object, format: "yaml" | "json"): string {
  const document = parseDocument(text, { merge: true });
  const keys = isMap(document.contents) ? document.contents.items.map(({ key }) => String(key)) : [];
  const steps = document.get(keys.find((key) => key.toLowerCase() === "steps") ?? "steps");
  const node = nodeOf(document, step);
  if (isSeq(steps)) {
    const old = steps.items[index];
    if (isMap(old)) Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore, flow: old.flow });
    if (steps.items.length === 0) steps.flow = false;
    steps.items[index] = node;
  }
  return format === "json" ? `${JSON.stringify(document.toJS(), null, 2)}\n` : document.toString(STYLE);
}
