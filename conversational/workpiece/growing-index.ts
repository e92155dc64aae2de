import { type Bounds, boundsOverlap } from "../../geometry/basic/bounds.ts";
import { type BoxSearch, indexBoxes } from "../../geometry/search/box-index.ts";

interface Batch<T> {
  items: T[];
  search: BoxSearch;
}

/** Up to this many boxes, a linear search is quicker than an index. */
const MOST_LOOSE = 32;

/**
 * A spatial index that can be added to between searches. Batches of like size are merged, so each item is indexed
 * again only a few times however many steps there are.
 */
export class GrowingIndex<T extends { bounds: Bounds }> {
  private readonly batches: Batch<T>[] = [];
  private loose: T[] = [];

  get isEmpty(): boolean {
    return this.loose.length === 0 && this.batches.length === 0;
  }

  add(item: T): void {
    this.loose.push(item);
  }

  near(area: Bounds): T[] {
    if (this.loose.length > MOST_LOOSE) this.indexLoose();
    const indexed = this.batches.flatMap(({ items, search }) => search(area).map((i) => items[i]!));
    return indexed.concat(this.loose.filter(({ bounds }) => boundsOverlap(bounds, area)));
  }

  private indexLoose(): void {
    let items = this.loose;
    this.loose = [];
    while ((this.batches.at(-1)?.items.length ?? Infinity) <= 2 * items.length)
      items = this.batches.pop()!.items.concat(items);
    this.batches.push({ items, search: indexBoxes(items.map(({ bounds }) => bounds)) });
  }
}
