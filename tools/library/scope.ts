// The names in scope in one generated file, and the imports that put them there.

import { type Item, MACRO_KINDS, Module } from './model.ts';

/** A path as a file of `crate` writes it. */
export function pathFrom(crate: string, path: string): string {
  const [first, ...rest] = path.replace(/::try$/, '::r#try').split('::');
  // std has a module named `alloc`, so it calls the crate something else.
  const head = first === crate ? 'crate' : first === 'alloc' && crate === 'std' ? 'alloc_crate' : first;
  return [head, ...rest].join('::');
}

export class Scope {
  private readonly names = new Map<string, Item | Module>();
  readonly imports = new Set<string>();

  constructor(
    private readonly module: Module,
    exported: readonly (readonly [name: string, item: Item | Module])[],
    private readonly privateNames: readonly string[],
  ) {
    for (const [name, item] of [...exported, ...module.items.map((own) => [own.name, own] as const)]) {
      if (item instanceof Module || !MACRO_KINDS.has(item.kind)) this.names.set(name, item);
    }
  }

  /** The item's name, imported if need be, or its whole path where the name is taken. */
  spell(item: Item): string {
    const path = pathFrom(this.module.crate, item.path);
    if (!this.names.has(item.name) && !this.privateNames.includes(item.name)) {
      this.names.set(item.name, item);
      this.imports.add(path);
    }
    return this.names.get(item.name) === item ? item.name : path;
  }
}

/** One declaration for each module that the paths lead through. */
export function useDeclarations(keyword: string, paths: Iterable<string>): string[] {
  const byModule = new Map<string, string[]>();
  for (const path of [...new Set(paths)].sort()) {
    const split = path.lastIndexOf('::');
    const module = path.slice(0, split);
    byModule.set(module, [...(byModule.get(module) ?? []), path.slice(split + 2)]);
  }
  return [...byModule].map(
    ([module, names]) => `${keyword} ${module}::${names.length > 1 ? `{${names.join(', ')}}` : names[0]};`,
  );
}
