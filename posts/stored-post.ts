// A loaded post as plain data. The build stores each built-in post so, since reading its YAML takes longer than a small job.
import type { PlacedValue } from "../input/document.ts";
import type { LoadedPost, PostLayer, TemplateSource } from "./post.ts";
import { storedTreeOf } from "./template/syntax.ts";

interface StoredLayer extends Omit<PostLayer, "templates" | "source"> {
  templates: [string, TemplateSource | null][];
}

export interface StoredPost extends Omit<LoadedPost, "reader" | "layers"> {
  reader: unknown;
  layers: StoredLayer[];
}

export function storedPost(post: LoadedPost): StoredPost {
  const layers = post.layers.map(
    ({ source: _, templates, ...layer }): StoredLayer => ({
      ...layer,
      templates: [...templates].map(([name, source]) => [
        name,
        source && { ...source, storedTree: storedTreeOf(source) },
      ]),
    }),
  );
  return { ...post, reader: post.reader?.value, layers };
}

/** `load` reads the post from its files. It is called only when a message needs a place in one of them. */
export function restoredPost(stored: StoredPost, load: () => LoadedPost): LoadedPost {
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
