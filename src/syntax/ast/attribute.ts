// AST: attributes, their structured form, and macro calls.

import type { Span } from '../../span/span.ts';
import type { AttrStyle, Delimited, TokenLit } from '../token.ts';
import type { Expr } from './expr.ts';
import type { Safety } from './node.ts';
import type { Path } from './ty.ts';

export type Attribute = NormalAttr | DocCommentAttr;

export interface NormalAttr {
  kind: 'Normal';
  style: AttrStyle;
  span: Span;
  item: AttrItem;
}

export interface DocCommentAttr {
  kind: 'DocComment';
  style: AttrStyle;
  span: Span;
  commentKind: 'Line' | 'Block';
  text: string;
}

/** What stands between an attribute's brackets. */
export interface AttrItem {
  unsafety: Safety | undefined;
  path: Path;
  args: AttrArgs;
  span: Span;
}

export type AttrArgs = { kind: 'Empty' } | Delimited | { kind: 'Eq'; eqSpan: Span; expr: Expr };

/** The value of a literal. A suffix is a type's name. */
export type LitValue =
  | { readonly kind: 'Str'; readonly value: string }
  | { readonly kind: 'ByteStr' | 'CStr'; readonly value: Uint8Array }
  | { readonly kind: 'Byte'; readonly value: number }
  | { readonly kind: 'Char'; readonly value: string }
  | { readonly kind: 'Int'; readonly value: bigint; readonly suffix: string | undefined }
  | { readonly kind: 'Float'; readonly value: string; readonly suffix: string | undefined }
  | { readonly kind: 'Bool'; readonly value: boolean }
  | { readonly kind: 'Err' };

export interface MetaItemLit {
  readonly kind: 'Lit';
  readonly token: TokenLit;
  readonly value: LitValue;
  readonly span: Span;
}

/** `path`, `path(a, b)` or `path = "literal"`. */
export type MetaItem = { readonly unsafety: Safety | undefined; readonly path: Path; readonly span: Span } & (
  | { readonly kind: 'Word' }
  | { readonly kind: 'List'; readonly items: readonly MetaItemInner[] }
  | { readonly kind: 'NameValue'; readonly lit: MetaItemLit }
);

export type MetaItemInner = MetaItem | MetaItemLit;

export interface MacCall {
  path: Path;
  args: Delimited;
}
