import { badInput } from "../../input/finding.ts";
import { normaliseText } from "../../input/text.ts";
import type { LoadedPost } from "../../posts/post.ts";
import { identify } from "../../verify/foreign/identify.ts";
import { APT_ID, aptSource } from "../pipeline/apt-source.ts";
import { type ControlFlag, controlHint } from "../pipeline/likely-control.ts";
import { postNamed } from "./disk-posts.ts";

/** The control that a program was written for. It must be named, except for APT, which is recognised by itself. */
export function sourcePost(ref: string | undefined, program: string, flag: ControlFlag): LoadedPost {
  if (ref !== undefined) return ref.toLowerCase() === APT_ID ? aptSource() : postNamed(ref);
  const text = normaliseText(program);
  if (identify(text)[0]?.id === APT_ID) return aptSource();
  throw badInput("missing-field", `${flag} is missing; ${controlHint(text, flag)}`, { field: flag.slice(2) });
}
