// Tidies the graph that building leaves: skips empty jumps, merges straight runs of blocks, and removes the unreachable.

import { type Body, START_BLOCK } from './body.ts';
import { mapSuccessors, preorder, successors } from './cfg.ts';
import type { BasicBlock, BlockId } from './nodes.ts';

/** Makes each edge skip the blocks that only jump. A cycle of those is left as one block. */
function collapseJumps(blocks: readonly BasicBlock[]): void {
  const destinations = new Int32Array(blocks.length).fill(-1);
  const destinationOf = (start: BlockId): BlockId => {
    const chain: BlockId[] = [];
    let block = start;
    while (destinations[block] < 0) {
      const { statements, terminator } = blocks[block];
      destinations[block] = block;
      if (statements.length > 0 || terminator.kind !== 'Goto') break;
      chain.push(block);
      block = terminator.target;
    }
    for (const skipped of chain) destinations[skipped] = destinations[block];
    return destinations[block];
  };
  for (const block of blocks.keys()) destinationOf(block);
  for (const { terminator } of blocks) mapSuccessors(terminator, destinationOf);
}

/** Appends to each block the one that only it jumps to. */
function mergeRuns(body: Body): void {
  const { blocks } = body;
  const entries = new Int32Array(blocks.length);
  entries[START_BLOCK] = 1;
  const reachable = preorder(body);
  for (const block of reachable) for (const next of successors(blocks[block].terminator)) entries[next]++;
  for (const at of reachable) {
    const block = blocks[at];
    while (entries[at] > 0 && block.terminator.kind === 'Goto' && entries[block.terminator.target] === 1) {
      const next = blocks[block.terminator.target];
      entries[block.terminator.target] = 0;
      for (const statement of next.statements) block.statements.push(statement);
      block.terminator = next.terminator;
    }
  }
}

function removeDeadBlocks(body: Body): void {
  const kept = preorder(body).toSorted((a, b) => a - b);
  const renumbered = new Int32Array(body.blocks.length);
  for (const [at, block] of kept.entries()) renumbered[block] = at;
  body.blocks = kept.map((block) => body.blocks[block]);
  for (const { terminator } of body.blocks) mapSuccessors(terminator, (block) => renumbered[block]);
}

/** A switch stays even if all its targets are the same, since it reads its operand. */
export function simplifyCfg(body: Body): void {
  collapseJumps(body.blocks);
  body.blocks = [...body.blocks];
  mergeRuns(body);
  body.blocks = [...body.blocks];
  removeDeadBlocks(body);
}
