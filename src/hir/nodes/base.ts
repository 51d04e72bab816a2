// What all HIR nodes share.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { Attribute } from '../../syntax/ast.ts';
import type { Node } from './node.ts';

/** Nodes are compared by identity; the id names the item that a node lies in, and numbers the nodes within it. The item itself is 0. */
export interface HirId {
  readonly owner: DefId;
  readonly localId: number;
}

export interface NodeBase<Tag extends string> {
  readonly node: Tag;
  readonly hirId: HirId;
  readonly span: Span;
  /** Absent for the crate root. An item's parent is its module or its statement. */
  parent: Node | undefined;
}

export interface Attributed<Tag extends string> extends NodeBase<Tag> {
  readonly attrs: readonly Attribute[];
}

/** A node that is a definition. */
export interface Definition<Tag extends string> extends Attributed<Tag> {
  readonly def: DefId;
}
