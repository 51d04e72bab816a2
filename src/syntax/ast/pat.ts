// AST: patterns.

import type { Ident, Span } from '../../span/span.ts';
import type { Attribute, MacCall } from './attribute.ts';
import type { Expr } from './expr.ts';
import type { Mutability, Node } from './node.ts';
import type { Path, QSelf } from './ty.ts';

export interface BindingMode {
  /** `ref` is `Not`, `ref mut` is `Mut`. */
  readonly byRef: Mutability | undefined;
  readonly mutbl: Mutability;
}

export const BY_VALUE: BindingMode = { byRef: undefined, mutbl: 'Not' };

export type RangeEnd = '..' | '..=' | '...';

export type PatKind =
  /** The absent pattern of a parameter that is only a type. */
  | { kind: 'Missing' }
  | { kind: 'Wild' }
  | { kind: 'Ident'; mode: BindingMode; ident: Ident; sub: Pat | undefined }
  | {
      kind: 'Struct';
      qself: QSelf | undefined;
      path: Path;
      fields: PatField[];
      /** `Recovered` follows a syntax error, and silences errors about missing fields. */
      rest: { kind: 'Rest'; span: Span } | { kind: 'Recovered' } | undefined;
    }
  | { kind: 'TupleStruct'; qself: QSelf | undefined; path: Path; elems: Pat[] }
  | { kind: 'Or'; alternatives: Pat[] }
  | { kind: 'Path'; qself: QSelf | undefined; path: Path }
  | { kind: 'Tuple'; elems: Pat[] }
  | { kind: 'Box'; pat: Pat }
  | { kind: 'Deref'; pat: Pat }
  | { kind: 'Ref'; pat: Pat; mutbl: Mutability }
  | { kind: 'Expr'; expr: Expr }
  | { kind: 'Range'; start: Expr | undefined; end: Expr | undefined; limits: RangeEnd; limitsSpan: Span }
  | { kind: 'Slice'; elems: Pat[] }
  | { kind: 'Rest' }
  | { kind: 'Never' }
  | { kind: 'Guard'; pat: Pat; cond: Expr }
  | { kind: 'Paren'; pat: Pat }
  | { kind: 'MacCall'; mac: MacCall }
  | { kind: 'Err' };

export type Pat = Node & PatKind;
export type PatOf<K extends Pat['kind']> = Extract<Pat, { kind: K }>;

export interface PatField extends Node {
  attrs: Attribute[];
  ident: Ident;
  pat: Pat;
  isShorthand: boolean;
}
