// Lists of things that happen at some of a body's locations.

import type { Body, Location } from '../body.ts';

const NOTHING: readonly never[] = [];

export class LocationMap<T> {
  private readonly blocks: ((T[] | undefined)[] | undefined)[];

  constructor(private readonly body: Body) {
    this.blocks = new Array(body.blocks.length).fill(undefined);
  }

  at({ block, index }: Location): readonly T[] {
    return this.blocks[block]?.[index] ?? NOTHING;
  }

  add({ block, index }: Location, value: T): void {
    this.blocks[block] ??= new Array(this.body.blocks[block].statements.length + 1).fill(undefined);
    const lists = this.blocks[block];
    lists[index] ??= [];
    lists[index].push(value);
  }
}
