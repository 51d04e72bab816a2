// Long lists of names are kept as text, which costs nothing to load, and searched only when asked.

/** Where `name` stands in a list of words, or -1. */
export function indexInList(list: string, name: string): number {
  if (!/^[\w.-]+$/.test(name)) return -1;
  for (let at = list.indexOf(name); at >= 0; at = list.indexOf(name, at + 1)) {
    if (!list[at - 1]?.trim() && !list[at + name.length]?.trim()) return at;
  }
  return -1;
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
