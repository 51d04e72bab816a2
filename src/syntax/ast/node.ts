// What the kinds of AST nodes have in common.

import type { Span } from '../../span/span.ts';

/** The parser leaves `DUMMY_NODE_ID`; expansion numbers the nodes. */
export type NodeId = number;
export const DUMMY_NODE_ID: NodeId = -1;
export const CRATE_NODE_ID: NodeId = 0;

export interface Node {
  id: NodeId;
  span: Span;
}

export type Mutability = 'Not' | 'Mut';

/** `unsafe` or `safe` as written; absent where neither is. */
export interface Safety {
  readonly kind: 'Unsafe' | 'Safe';
  readonly span: Span;
}

export interface CoroutineKind {
  readonly kind: 'Async' | 'Gen' | 'AsyncGen';
  readonly span: Span;
  closureId: NodeId;
  returnImplTraitId: NodeId;
}
