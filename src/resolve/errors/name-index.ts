// Narrows a scope's names to those that a misspelt one could mean, without comparing it with each of them.

import { pushTo } from '../../span/collections.ts';

type Accepts<T> = (item: T) => boolean;
type NameOf<T> = (item: T) => string | undefined;

/** Below this many names, comparing with each is faster than building an index. */
const WORTH_INDEXING = 200;

class TrieNode<T> {
  readonly children = new Map<string, TrieNode<T>>();
  readonly items: T[] = [];
  /** The lengths of the names at and below this node. */
  shortest = Number.POSITIVE_INFINITY;
  longest = 0;
}

/** Equal for names that differ only in case or in the order of their words. */
function spellingKey(name: string): string {
  return name.toUpperCase().split('_').sort().join('_');
}

class NameIndex<T> {
  /** How many of the scope's items it has seen. */
  size = 0;
  private readonly root = new TrieNode<T>();
  private readonly bySpelling = new Map<string, T[]>();

  add(name: string, item: T): void {
    const characters = [...name];
    let node = this.root;
    for (const character of characters) {
      const child = node.children.get(character) ?? new TrieNode<T>();
      node.children.set(character, child);
      child.shortest = Math.min(child.shortest, characters.length);
      child.longest = Math.max(child.longest, characters.length);
      node = child;
    }
    node.items.push(item);
    pushTo(this.bySpelling, spellingKey(name), item);
  }

  near(name: string, accepts: Accepts<T>): T[] {
    const wanted = [...name];
    const reach = Math.floor(Math.max(wanted.length, 3) / 3);
    let found: T[] = [];
    // The name itself may be what the caller rules out, so its neighbours are always included.
    for (let limit = 1; limit <= reach && found.length === 0; limit++)
      found = this.within(wanted, limit).filter(accepts);
    return [...found, ...this.named(name).filter(accepts)];
  }

  /** Those that are spelt alike, but for case and the order of words. */
  named(name: string): readonly T[] {
    return this.bySpelling.get(spellingKey(name)) ?? [];
  }

  /** Each node adds a row to the table of edit distances, and a branch ends where no name in it can be near. */
  private within(wanted: readonly string[], limit: number): T[] {
    const found: T[] = [];
    const rows = [Array.from({ length: wanted.length + 1 }, (_, column) => column)];
    const visit = (parent: TrieNode<T>, depth: number, last: string): void => {
      rows[depth] ??= [];
      const [row, above] = [rows[depth], rows[depth - 1]];
      for (const [character, node] of parent.children) {
        let least = Number.POSITIVE_INFINITY;
        for (let column = 0; column <= wanted.length; column++) {
          let distance = above[column] + 1;
          if (column > 0) {
            const replaced = above[column - 1] + (wanted[column - 1] === character ? 0 : 1);
            distance = Math.min(distance, row[column - 1] + 1, replaced);
          }
          if (wanted[column - 1] === last && wanted[column - 2] === character)
            distance = Math.min(distance, rows[depth - 2][column - 2] + 1);
          row[column] = distance;
          const length = depth + wanted.length - column;
          least = Math.min(least, distance + Math.max(0, node.shortest - length, length - node.longest));
        }
        if (row[wanted.length] <= limit) found.push(...node.items);
        if (least <= limit) visit(node, depth + 1, character);
      }
    };
    visit(this.root, 1, '');
    return found;
  }
}

/** The indexes of a crate's large scopes, each built when an error first needs it. */
export class NameIndexes {
  private readonly indexes = new Map<readonly unknown[], NameIndex<number>>();

  /**
   * The accepted items, in their order, among which `findBestMatchForName` would choose as it would among all.
   * `items` may grow between calls. `nameOf` leaves an item out by returning nothing.
   */
  near<T>(items: readonly T[], nameOf: NameOf<T>, name: string, accepts: Accepts<T>): T[] {
    if (items.length < WORTH_INDEXING) return items.filter((item) => nameOf(item) !== undefined && accepts(item));
    const positions = new Set(this.indexOf(items, nameOf).near(name, (position) => accepts(items[position])));
    return [...positions].sort((a, b) => a - b).map((position) => items[position]);
  }

  /** The items of just that name, in their order. */
  named<T>(items: readonly T[], nameOf: NameOf<T>, name: string): T[] {
    const alike =
      items.length < WORTH_INDEXING
        ? items
        : this.indexOf(items, nameOf)
            .named(name)
            .map((position) => items[position]);
    return alike.filter((item) => nameOf(item) === name);
  }

  private indexOf<T>(items: readonly T[], nameOf: NameOf<T>): NameIndex<number> {
    const index = this.indexes.get(items) ?? new NameIndex<number>();
    this.indexes.set(items, index);
    for (; index.size < items.length; index.size++) {
      const own = nameOf(items[index.size]);
      if (own !== undefined) index.add(own, index.size);
    }
    return index;
  }
}
