import { test } from "uvu";
import * as assert from "uvu/assert";
import { postNamed } from "../../app/cli/disk-posts.ts";
import { BUILT_IN_POSTS } from "../../app/pipeline/built-in-posts.ts";
import { loadPost } from "../../posts/load-post.ts";
import type { LoadedPost } from "../../posts/post.ts";
import { restoredPost, storedPost } from "../../posts/stored-post.ts";

/** Unlike JSON, this keeps what JSON would lose, such as Infinity. An absent key and an undefined one are alike. */
function plain(value: unknown): unknown {
  if (value instanceof Map) return [...value].map(plain);
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).filter(
    ([key, inner]) => key !== "storedTree" && inner !== undefined && typeof inner !== "function",
  );
  return Object.fromEntries(entries.map(([key, inner]) => [key, plain(inner)]));
}

const withPlaces = (post: LoadedPost) => plain({ ...post, readerPlace: post.reader?.placeOf(["dialect"]) });

test("every built-in post that the build has stored is the post that its files give", () => {
  for (const id of BUILT_IN_POSTS.ids)
    assert.equal(withPlaces(postNamed(id)), withPlaces(loadPost(id, BUILT_IN_POSTS)));
});

test("a stored post reads its files only for a place, and only once", () => {
  let loads = 0;
  const post = restoredPost(storedPost(loadPost("grbl", BUILT_IN_POSTS)), () => {
    loads++;
    return loadPost("grbl", BUILT_IN_POSTS);
  });
  assert.ok(post.reader?.value && post.layers.some(({ templates }) => templates.has("line")));
  assert.is(loads, 0);
  assert.is(post.reader!.placeOf(["dialect"]).file, "grbl/post.yaml");
  assert.ok(post.layers[0]!.source.placeOf([]).line);
  assert.is(loads, 1);
});

test.run();
