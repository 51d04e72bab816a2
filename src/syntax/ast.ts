// The abstract syntax tree. Nodes are plain and mutable, so that expansion can fill and number them in place.

export * from './ast/attribute.ts';
export * from './ast/expr.ts';
export * from './ast/item.ts';
export * from './ast/node.ts';
export * from './ast/pat.ts';
export * from './ast/ty.ts';
