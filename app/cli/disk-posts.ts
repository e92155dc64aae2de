import { readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { loadPost, type PostFolders } from "../../posts/load-post.ts";
import type { LoadedPost } from "../../posts/post.ts";
import { restoredPost, type StoredPost } from "../../posts/stored-post.ts";
import { STORED_POSTS } from "../generated/stored-posts/list.ts";
import { BUILT_IN_POSTS } from "../pipeline/built-in-posts.ts";
import { besideFile, isFolder, readText } from "./files.ts";

export const isPath = (ref: string): boolean => /[\\/]|^\./.test(ref);

/** A post named inside a job or machine file. */
export function postBeside(holder: string | undefined, ref: string): string {
  const path = besideFile(holder, ref);
  if (!isPath(ref)) return ref;
  return isPath(path) ? path : `./${path}`;
}

/** The built-in posts, and any folder with a post.yaml. */
export const DISK_POSTS: PostFolders = {
  ids: BUILT_IN_POSTS.ids,
  find(ref, fromPath) {
    const builtIn = isPath(ref) ? undefined : BUILT_IN_POSTS.find(ref);
    if (builtIn) return builtIn;
    const named = besideFile(undefined, basename(ref) === "post.yaml" ? dirname(ref) : ref);
    const path = fromPath === undefined || isAbsolute(named) ? named : join(fromPath, named);
    if (!isFolder(path)) return undefined;
    const names = readdirSync(path).filter((name) => /^post\.yaml$|\.hbs$/i.test(name));
    return { path, files: Object.fromEntries(names.map((name) => [name.toLowerCase(), readText(join(path, name))])) };
  },
};

/** The post with this id, or in this folder. */
export function postNamed(ref: string): LoadedPost {
  const load = (): LoadedPost => loadPost(ref, DISK_POSTS);
  return Object.hasOwn(STORED_POSTS, ref) ? restoredPost(STORED_POSTS[ref] as StoredPost, load) : load();
}
