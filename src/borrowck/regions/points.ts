// Numbers the statements and terminators of a body, block after block.

import type { Body, Location } from '../../mir/body.ts';
import type { BlockId } from '../../mir/nodes.ts';

export class Points {
  readonly count: number;
  /** By block, and one more for the end. */
  private readonly entries: number[] = [0];
  private readonly blocks: Int32Array;

  constructor({ blocks }: Body) {
    for (const [block, { statements }] of blocks.entries())
      this.entries.push(this.entries[block] + statements.length + 1);
    this.count = this.entries[blocks.length];
    this.blocks = new Int32Array(this.count);
    for (const block of blocks.keys()) this.blocks.fill(block, this.entries[block], this.entries[block + 1]);
  }

  of({ block, index }: Location): number {
    return this.entries[block] + index;
  }

  entryOf(block: BlockId): number {
    return this.entries[block];
  }

  terminatorOf(block: BlockId): number {
    return this.entries[block + 1] - 1;
  }

  blockOf(point: number): BlockId {
    return this.blocks[point];
  }
}
