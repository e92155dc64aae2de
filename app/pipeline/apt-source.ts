import { loadPost } from "../../posts/load-post.ts";
import type { LoadedPost } from "../../posts/post.ts";
import { BUILT_IN_POSTS } from "./built-in-posts.ts";

export const APT_ID = "apt";

let source: LoadedPost | undefined;

/** Takes the place of the source control for an APT or CL file. It can only be read, never written. */
export function aptSource(): LoadedPost {
  source ??= { ...loadPost("iso-mill", BUILT_IN_POSTS), id: APT_ID, title: "APT cutter locations", options: {} };
  return source;
}

export const isApt = (post: LoadedPost): boolean => post === source;
