// A table about the nodes of one item, as an array by local id.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';

/** It knows nothing of another item's nodes, whose local ids mean something else. */
export class NodeTable<N extends hir.Node, V> {
  private readonly entries: (V | undefined)[] = [];

  constructor(private readonly owner: DefId) {}

  get({ hirId }: N): V | undefined {
    return hirId.owner === this.owner ? this.entries[hirId.localId] : undefined;
  }

  has(node: N): boolean {
    return this.get(node) !== undefined;
  }

  set({ hirId }: N, value: V | undefined): void {
    if (hirId.owner === this.owner) this.entries[hirId.localId] = value;
  }

  delete(node: N): void {
    if (this.has(node)) this.set(node, undefined);
  }

  values(): V[] {
    return this.entries.filter((value) => value !== undefined);
  }

  /** Replaces each value. */
  update(change: (value: V) => V): void {
    this.entries.forEach((value, id) => {
      if (value !== undefined) this.entries[id] = change(value);
    });
  }
}
