import type { PostFolders } from "../../posts/load-post.ts";
import { POST_IDS } from "../generated/post-ids.ts";
import { TEMPLATES } from "../generated/templates.ts";

/** The posts that come with Toolpost. A family, which is only there to be extended, is found but not listed. */
export const BUILT_IN_POSTS: PostFolders = {
  ids: POST_IDS,
  find(ref) {
    const id = ref.toLowerCase();
    return Object.hasOwn(TEMPLATES, id) ? { path: id, files: TEMPLATES[id]! } : undefined;
  },
};
