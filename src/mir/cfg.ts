// The control-flow graph of a body: edges, orders of traversal and dominators.

import { type Body, type Location, START_BLOCK } from './body.ts';
import type { BasicBlock, BlockId, Terminator } from './nodes.ts';

const NONE: readonly BlockId[] = [];

/** The ordinary ones first, then the edge of unwinding or the imaginary one. */
export function successors(terminator: Terminator): readonly BlockId[] {
  switch (terminator.kind) {
    case 'Goto':
      return [terminator.target];
    case 'SwitchInt':
      return terminator.targets;
    case 'Drop':
    case 'Call':
    case 'Assert':
    case 'FalseUnwind': {
      const { target, unwind } = terminator;
      if (target === undefined) return unwind === undefined ? NONE : [unwind];
      return unwind === undefined ? [target] : [target, unwind];
    }
    case 'Yield':
      return terminator.drop === undefined ? [terminator.resume] : [terminator.resume, terminator.drop];
    case 'FalseEdge':
      return [terminator.target, terminator.imaginaryTarget];
    default:
      return NONE;
  }
}

/** Redirects each edge, in place. */
export function mapSuccessors(terminator: Terminator, map: (block: BlockId) => BlockId): void {
  if (terminator.kind === 'SwitchInt') terminator.targets = terminator.targets.map(map);
  if (terminator.kind === 'Yield') {
    terminator.resume = map(terminator.resume);
    if (terminator.drop !== undefined) terminator.drop = map(terminator.drop);
  }
  if ('target' in terminator && terminator.target !== undefined) terminator.target = map(terminator.target);
  if ('unwind' in terminator && terminator.unwind !== undefined) terminator.unwind = map(terminator.unwind);
  if (terminator.kind === 'FalseEdge') terminator.imaginaryTarget = map(terminator.imaginaryTarget);
}

export const unwindOf = (terminator: Terminator): BlockId | undefined =>
  'unwind' in terminator ? terminator.unwind : undefined;

/** Computes `derive` once for each array of blocks. */
function derived<T>(derive: (body: Body) => T): (body: Body) => T {
  const known = new WeakMap<readonly BasicBlock[], T>();
  return (body) => {
    const value = known.get(body.blocks) ?? derive(body);
    known.set(body.blocks, value);
    return value;
  };
}

/** By block. */
export const successorLists = derived(({ blocks }): readonly (readonly BlockId[])[] =>
  blocks.map(({ terminator }) => successors(terminator)),
);

/** By block, in ascending order. */
export const predecessors = derived((body): readonly (readonly BlockId[])[] => {
  const lists = body.blocks.map((): BlockId[] => []);
  successorLists(body).forEach((targets, block) => {
    for (const target of targets) lists[target].push(block);
  });
  return lists;
});

/** The reachable blocks, each after its successors but for loops. The last successor is entered first. */
export const postorder = derived((body): readonly BlockId[] => {
  const lists = successorLists(body);
  const remaining = new Int32Array(lists.length).fill(-1);
  const order: BlockId[] = [];
  const stack = [START_BLOCK];
  remaining[START_BLOCK] = lists[START_BLOCK].length;
  while (stack.length > 0) {
    const block = stack[stack.length - 1];
    if (remaining[block] === 0) {
      order.push(block);
      stack.pop();
      continue;
    }
    const next = lists[block][--remaining[block]];
    if (remaining[next] >= 0) continue;
    remaining[next] = lists[next].length;
    stack.push(next);
  }
  return order;
});

export const reversePostorder = derived((body): readonly BlockId[] => postorder(body).toReversed());

/** The reachable blocks, depth first. The last successor is entered first. */
export const preorder = derived((body): readonly BlockId[] => {
  const lists = successorLists(body);
  const seen = new Uint8Array(lists.length);
  const order: BlockId[] = [];
  const stack = [START_BLOCK];
  for (let block = stack.pop(); block !== undefined; block = stack.pop()) {
    if (seen[block]) continue;
    seen[block] = 1;
    order.push(block);
    for (const next of lists[block]) stack.push(next);
  }
  return order;
});

/** The immediate dominator of each block; -1 for one that is not reachable. */
function immediateDominators(body: Body): Int32Array {
  const order = reversePostorder(body);
  const rank = new Int32Array(body.blocks.length);
  order.forEach((block, at) => {
    rank[block] = at;
  });
  const parents = new Int32Array(body.blocks.length).fill(-1);
  parents[START_BLOCK] = START_BLOCK;
  const commonAncestor = (first: BlockId, second: BlockId): BlockId => {
    let [a, b] = [first, second];
    while (a !== b) {
      if (rank[a] > rank[b]) a = parents[a];
      else b = parents[b];
    }
    return a;
  };
  // With the latest predecessor first, the common ancestor only climbs, which keeps a block with thousands linear.
  const sources = predecessors(body).map((list) =>
    list.length > 2 ? list.toSorted((a, b) => rank[b] - rank[a]) : list,
  );
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of order) {
      if (block === START_BLOCK) continue;
      let parent = -1;
      for (const source of sources[block]) {
        if (parents[source] >= 0) parent = parent < 0 ? source : commonAncestor(parent, source);
      }
      changed ||= parents[block] !== parent;
      parents[block] = parent;
    }
  }
  return parents;
}

/** Numbers the tree of dominators so that the blocks below each are those from `first` to `first + size`. */
const dominatorTree = derived((body) => {
  const parents = immediateDominators(body);
  const size = new Int32Array(parents.length);
  for (const block of postorder(body)) {
    size[block]++;
    if (block !== START_BLOCK) size[parents[block]] += size[block];
  }
  const first = new Int32Array(parents.length).fill(-1);
  const nextFree = new Int32Array(parents.length);
  for (const block of reversePostorder(body)) {
    first[block] = nextFree[parents[block]];
    nextFree[parents[block]] += size[block];
    nextFree[block] = first[block] + 1;
  }
  return { first, size };
});

/** Whether every path to `b` goes through `a`. */
export function blockDominates(body: Body, a: BlockId, b: BlockId): boolean {
  const { first, size } = dominatorTree(body);
  return first[a] <= first[b] && first[b] < first[a] + size[a];
}

export function dominates(body: Body, a: Location, b: Location): boolean {
  return a.block === b.block ? a.index <= b.index : blockDominates(body, a.block, b.block);
}

/** Whether some path leads from `a` to `b`. */
export function isPredecessorOf(body: Body, a: Location, b: Location): boolean {
  if (a.block === b.block && a.index < b.index) return true;
  const sources = predecessors(body);
  const reached = new Set(sources[b.block]);
  for (const block of reached) {
    if (block === a.block) return true;
    for (const source of sources[block]) reached.add(source);
  }
  return false;
}
