import { basename, resolve } from "node:path";
import type { Machine } from "../../conversational/setup/machine.ts";
import { badInput } from "../../input/finding.ts";
import { loadPost, type PostFolders } from "../../posts/load-post.ts";
import { BUILT_IN_POSTS } from "../pipeline/built-in-posts.ts";
import type { PostFiles, Shelf } from "../web/worker/protocol.ts";
import { DISK_POSTS, isPath } from "./disk-posts.ts";
import { readMachineFile } from "./target-flags.ts";

/** The page identifies posts and machines only by name, so two with the same name are refused. */
class Named<T> {
  private readonly paths = new Map<string, string>();
  readonly byName: Record<string, T> = {};

  add(path: string, value: T): void {
    const whole = resolve(path);
    const name = basename(whole);
    const earlier = this.paths.get(name) ?? whole;
    if (earlier !== whole)
      throw badInput("bad-usage", `this has the name of ${earlier}; rename one of them.`, { file: path });
    this.paths.set(name, whole);
    this.byName[name] = value;
  }
}

/** These posts and machine files, with the posts that they extend or name. */
export function readShelf(postRefs: readonly string[], machineFiles: readonly string[]): Shelf {
  const posts = new Named<PostFiles>();
  const machines = new Named<Machine>();
  const noting: PostFolders = {
    ids: DISK_POSTS.ids,
    find(ref, fromPath) {
      const found = DISK_POSTS.find(ref, fromPath);
      if (found && (isPath(ref) || !BUILT_IN_POSTS.find(ref))) posts.add(found.path, found.files);
      return found;
    },
  };
  for (const ref of postRefs) loadPost(ref, noting);
  for (const file of machineFiles) {
    const machine = readMachineFile(file);
    const id = machine.post && loadPost(machine.post, noting).id;
    machines.add(file, { ...machine, post: id && (isPath(machine.post!) ? `./${id}` : machine.post) });
  }
  return { posts: posts.byName, machines: machines.byName };
}
