// A loaded post as JSON. The build stores each built-in post so, since reading its YAML takes longer than a small job.
import type { PlacedValue } from "../input/document.ts";
import type { LoadedPost, PostLayer, TemplateSource } from "./post.ts";

interface StoredLayer extends Omit<PostLayer, "templates" | "source"> {
  templates: [string, TemplateSource | null][];
}

interface StoredPost extends Omit<LoadedPost, "reader" | "layers"> {
  reader: unknown;
  layers: StoredLayer[];
}

export function storedPost(post: LoadedPost): string {
  const layers = post.layers.map(({ source: _, templates, ...layer }) => ({ ...layer, templates: [...templates] }));
  return JSON.stringify({ ...post, reader: post.reader?.value, layers } satisfies StoredPost);
}

/** `load` reads the post from its files. It is called only when a message needs a place in one of them. */
export function restoredPost(json: string, load: () => LoadedPost): LoadedPost {
  const stored = JSON.parse(json) as StoredPost;
  let loaded: LoadedPost | undefined;
  const whole = (): LoadedPost => (loaded ??= load());
  const layers = stored.layers.map(
    (layer, index): PostLayer => ({
      ...layer,
      templates: new Map(layer.templates),
      get source(): PlacedValue {
        return whole().layers[index]!.source;
      },
    }),
  );
  const reader: PlacedValue = { value: stored.reader, placeOf: (path, part) => whole().reader!.placeOf(path, part) };
  return { ...stored, reader: stored.reader === undefined ? undefined : reader, layers };
}
