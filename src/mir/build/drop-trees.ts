// Turns drop trees into blocks: those of `break` and `else`, of unwinding, and of dropping a coroutine that waits.

import { present } from '../../span/bug.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { OUTERMOST_SCOPE } from '../body.ts';
import type { BlockId } from '../nodes.ts';
import { localPlace } from '../places.ts';
import type { Builder } from './context.ts';
import { type DropTree, ROOT_NODE } from './scope-stack.ts';

type Purpose = 'Exit' | 'Unwind' | 'CoroutineDrop';
type NodeBlocks = (BlockId | undefined)[];

function linkEntry(b: Builder, purpose: Purpose, from: BlockId, target: BlockId): void {
  const { terminator } = b.blocks[from];
  const jump = (block: BlockId) => b.terminate(terminator.span, { kind: 'Goto', target }, block, terminator.scope);
  if (purpose === 'Exit') jump(from);
  else if (terminator.kind === 'Yield') terminator.drop = target;
  // An assignment takes place even if dropping the old value panics.
  else if (terminator.kind === 'Drop' && terminator.unwind !== undefined) jump(terminator.unwind);
  else if ('unwind' in terminator) terminator.unwind = target;
}

const OWN_BLOCK = -1;

/** A node needs a block of its own if a drop or several paths lead to it; otherwise it goes on in that of the one before. */
function assignBlocks(b: Builder, { nodes }: DropTree, purpose: Purpose, root: BlockId | undefined): NodeBlocks {
  const blocks: NodeBlocks = nodes.map(() => undefined);
  const needs: (number | undefined)[] = nodes.map(() => undefined);
  blocks[ROOT_NODE] = root;
  if (root !== undefined) needs[ROOT_NODE] = OWN_BLOCK;
  for (let at = nodes.length - 1; at >= 0; at--) {
    const { drop, next, entries } = nodes[at];
    const need = entries ? OWN_BLOCK : needs[at];
    if (need === undefined) continue;
    const block = blocks[need === OWN_BLOCK ? at : need] ?? b.newBlock(purpose === 'Unwind');
    blocks[at] = block;
    for (const entry of entries ?? []) linkEntry(b, purpose, entry, block);
    nodes[at].entries = undefined;
    if (drop) needs[next] = drop.kind === 'Value' || needs[next] !== undefined ? OWN_BLOCK : at;
  }
  return blocks;
}

function buildTree(b: Builder, tree: DropTree, purpose: Purpose, root?: BlockId): NodeBlocks {
  const blocks = assignBlocks(b, tree, purpose, root);
  for (let at = tree.nodes.length - 1; at > ROOT_NODE; at--) {
    const { drop, next } = tree.nodes[at];
    const block = blocks[at];
    if (block === undefined || !drop) continue;
    const { span, scope, local } = drop;
    const target = present(blocks[next], 'block after a drop');
    if (drop.kind === 'Value') {
      const place = localPlace(local);
      b.terminate(span, { kind: 'Drop', place, target, unwind: undefined, replace: false }, block, scope);
      continue;
    }
    b.blocks[block].statements.push({ span, scope, kind: 'StorageDead', local });
    if (target !== block) b.terminate(DUMMY_SP, { kind: 'Goto', target }, block, scope);
  }
  return blocks;
}

/** The block at which the tree's paths end, if there are any. */
export function buildExitTree(b: Builder, tree: DropTree, destination?: BlockId): BlockId | undefined {
  const blocks = buildTree(b, tree, 'Exit', destination);
  if (!tree.nodes.some(({ drop }) => drop?.kind === 'Value')) return blocks[ROOT_NODE];
  const { unwindDrops } = b.scopes;
  const unwindNodes = [b.scopes.exitNode(unwindDrops, tree.depth)];
  tree.nodes.forEach(({ drop, next }, at) => {
    if (!drop) return;
    unwindNodes.push(unwindDrops.add(drop, unwindNodes[next]));
    const block = blocks[at];
    if (drop.kind === 'Value' && block !== undefined) unwindDrops.enter(block, unwindNodes[next]);
  });
  return blocks[ROOT_NODE];
}

/** Builds the paths that leave the whole body other than by returning. */
export function buildCleanup(b: Builder): void {
  const { coroutineDrops, unwindDrops } = b.scopes;
  const dropBlocks = buildTree(b, coroutineDrops, 'CoroutineDrop');
  const dropped = dropBlocks[ROOT_NODE];
  if (dropped !== undefined) b.terminate(b.span, { kind: 'CoroutineDrop' }, dropped, OUTERMOST_SCOPE);
  coroutineDrops.nodes.forEach(({ drop, next }, at) => {
    const block = dropBlocks[at];
    if (drop?.kind === 'Value' && block !== undefined) coroutineDrops.enter(block, next);
  });
  let resume: BlockId | undefined;
  for (const tree of [unwindDrops, coroutineDrops]) resume = buildTree(b, tree, 'Unwind', resume)[ROOT_NODE];
  if (resume !== undefined) b.terminate(b.span, { kind: 'UnwindResume' }, resume, OUTERMOST_SCOPE);
}
