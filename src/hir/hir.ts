// The HIR: the crate after expansion, resolution and desugaring, as a graph of nodes that know their parent.

export type * from './nodes/base.ts';
export type * from './nodes/expr.ts';
export type * from './nodes/item.ts';
export type * from './nodes/node.ts';
export type * from './nodes/ty.ts';
