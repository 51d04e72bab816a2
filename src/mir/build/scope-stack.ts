// The open scopes with the drops that each will run, and the trees in which the ways out of them share those drops.

import { bug } from '../../span/bug.ts';
import type { Span } from '../../span/span.ts';
import type { Scope } from '../../thir/scopes/tree.ts';
import type { BlockId, Local, Place, SourceInfo, SourceScope } from '../nodes.ts';

export interface ScheduledDrop extends SourceInfo {
  readonly local: Local;
  readonly kind: 'Value' | 'Storage';
}

export const ROOT_NODE = 0;

interface DropNode {
  /** The root has none. */
  readonly drop: ScheduledDrop | undefined;
  readonly next: number;
  /** The nodes that lead here, by their local and kind. */
  earlier: Map<number, number> | undefined;
  /** The blocks that jump here. */
  entries: BlockId[] | undefined;
}

/** The paths to one destination, which is the root. Those that end with the same drops share them. */
export class DropTree {
  readonly nodes: DropNode[] = [{ drop: undefined, next: ROOT_NODE, earlier: undefined, entries: undefined }];

  /** The first `depth` scopes of the stack stay open at the destination. */
  constructor(
    readonly depth: number,
    private readonly endsStorage = true,
  ) {}

  /** The node that runs `drop` and goes on to `next`. */
  add(drop: ScheduledDrop, next: number): number {
    if (drop.kind === 'Storage' && !this.endsStorage) return next;
    const key = 2 * drop.local + (drop.kind === 'Value' ? 1 : 0);
    const following = this.nodes[next];
    following.earlier ??= new Map();
    const node =
      following.earlier.get(key) ?? this.nodes.push({ drop, next, earlier: undefined, entries: undefined }) - 1;
    following.earlier.set(key, node);
    return node;
  }

  enter(from: BlockId, node: number): void {
    this.nodes[node].entries ??= [];
    this.nodes[node].entries.push(from);
  }
}

export class OpenScope {
  /** By the number of drops that were scheduled before them. */
  dropHints: Map<number, Local[]> | undefined;
  drops: ScheduledDrop[] = [];
  /** A call has taken these, so only unwinding drops them. */
  moved: Set<Local> | undefined;
  /** For each tree, the node that leaves this scope and those around it. */
  exits: Map<DropTree, number> | undefined;
  end: Span | undefined;

  constructor(
    readonly regionScope: Scope,
    readonly sourceScope: SourceScope,
  ) {}
}

export interface BreakableScope {
  readonly regionScope: Scope;
  readonly destination: Place;
  readonly breaks: DropTree;
  readonly continues: DropTree;
}

export class ScopeStack {
  readonly open: OpenScope[] = [];
  /** The first is the function's, which `return` breaks out of. */
  readonly breakable: BreakableScope[] = [];
  /** Where the condition that is being built goes if it fails. */
  elseDrops: DropTree | undefined;
  readonly unwindDrops: DropTree;
  readonly coroutineDrops = new DropTree(0);

  /** Only a coroutine ends storage while it unwinds, since that decides what it holds. */
  constructor(isCoroutine: boolean) {
    this.unwindDrops = new DropTree(0, isCoroutine);
  }

  get innermost(): OpenScope {
    return this.open[this.open.length - 1];
  }

  /** The open scope that is about to be given other drops. */
  change(regionScope: Scope): OpenScope {
    for (let at = this.open.length - 1; at >= 0; at--) {
      const scope = this.open[at];
      scope.exits = undefined;
      if (scope.regionScope === regionScope) return scope;
    }
    return bug(`a drop in a ${regionScope.kind} scope that is not open`);
  }

  /** The node of `tree` that leaves the first `depth` scopes, as far as the tree's destination. */
  exitNode(tree: DropTree, depth = this.open.length): number {
    let known = depth;
    while (known > tree.depth && !this.open[known - 1].exits?.has(tree)) known--;
    let node = (known > tree.depth ? this.open[known - 1].exits?.get(tree) : undefined) ?? ROOT_NODE;
    for (let at = known; at < depth; at++) {
      const scope = this.open[at];
      if (scope.drops.length === 0) continue;
      for (const drop of scope.drops) node = tree.add(drop, node);
      scope.exits ??= new Map();
      scope.exits.set(tree, node);
    }
    return node;
  }

  /** `block` will jump into the tree once that is built. */
  exit(tree: DropTree, block: BlockId): void {
    tree.enter(block, this.exitNode(tree));
  }

  unwindFrom(block: BlockId): void {
    this.exit(this.unwindDrops, block);
  }
}
