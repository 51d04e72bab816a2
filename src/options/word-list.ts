// Long lists of names are kept as text, which costs nothing to load, and indexed only when asked.

/** The words of a list, as a type. Lines are split first, which keeps the recursion shallow. */
export type WordOf<List extends string> = Exclude<Pieces<Pieces<List, '\n'>, ' '>, ''>;

type Pieces<
  Text extends string,
  Separator extends string,
  Found = never,
> = Text extends `${infer Head}${Separator}${infer Rest}` ? Pieces<Rest, Separator, Found | Head> : Found | Text;

/** The lists are constants, so this stays small. */
const indexes = new Map<string, Map<string, number>>();

/** Where `name` stands in a list of words, or -1. */
export function indexInList(list: string, name: string): number {
  let index = indexes.get(list);
  if (!index) {
    index = new Map();
    for (const word of list.matchAll(/\S+/g)) if (!index.has(word[0])) index.set(word[0], word.index);
    indexes.set(list, index);
  }
  return index.get(name) ?? -1;
}

export function isListed(list: string, name: string): boolean {
  return indexInList(list, name) >= 0;
}

export function words(list: string): string[] {
  return list.match(/\S+/g) ?? [];
}

/** A table's own entry, so that a name such as `constructor` finds nothing. */
export function entryOf<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** `Object.entries`, keeping the type of the keys. */
export function entriesOf<Key extends string, T>(table: Readonly<Partial<Record<Key, T>>>): [Key, T][] {
  return Object.entries(table) as [Key, T][];
}
