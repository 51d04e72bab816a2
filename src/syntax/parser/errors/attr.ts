// Errors about attributes and doc comments.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type { Attribute, Item } from '../../ast.ts';
import { hasName } from '../../attr.ts';
import { describeItem } from '../../describe.ts';
import { tokenDescr } from '../../print/tokens.ts';
import { fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { fix, guess, wrap } from './suggest.ts';

const INNER_NOTE =
  'inner attributes, like `#![no_std]`, annotate the item enclosing them, and are usually found at the beginning of source files';
const OUTER_NOTE = 'outer attributes, like `#[test]`, annotate the item following them';

/** The attributes for which dropping the `!` is suggested. */
const ALSO_OUTER = ['cfg', 'cfg_attr', 'allow', 'warn', 'deny', 'forbid'];

export function noteMisplacedShebang(diag: Diag, pound: Span, bang: Span): void {
  if (pound.hi !== bang.lo || pound.fromExpansion) return;
  diag.note('the token sequence `#!` here looks like the start of a shebang interpreter directive but it is not');
  diag.help('if you meant this to be a shebang interpreter directive, move it to the very start of the file');
}

/** The item that follows, past any attributes. */
function followingItem(p: Parser, isComment: boolean): Item | undefined {
  return p.probe(() => {
    if (isComment) p.bump();
    while (p.skip('#')) {
      p.skip('!');
      p.parseTokenTree();
    }
    return p.at('DocComment') ? undefined : p.grammar.item(p);
  });
}

/** Whether an item follows, which the inner attribute or comment then does not annotate. */
function labelFollowingItem(p: Parser, diag: Diag, what: string, edit: [Span, string] | undefined): boolean {
  const item = followingItem(p, what === 'doc comment');
  if (!item) return false;
  const descr = describeItem(item);
  diag.label(item.span, `the inner ${what} doesn't annotate this ${descr}`);
  if (edit) fix(diag, `to annotate the ${descr}, change the ${what} from inner to outer style`, edit);
  return true;
}

/** `previous` is the outer attribute before it. */
export function innerAttributeNotPermitted(p: Parser, attr: Attribute, previous: Attribute | undefined): void {
  const { span } = attr;
  const what = previous?.kind === 'DocComment' ? 'doc comment' : 'attribute';
  const place = previous ? `following an outer ${what}` : 'in this context';
  const diag = p.error(span, `an inner attribute is not permitted ${place}`);
  if (previous) {
    diag.label(span, `not permitted ${place}`);
    diag.label(previous.span, what === 'attribute' ? 'previous outer attribute' : 'previous doc comment');
  }
  diag.note(INNER_NOTE);
  const bang = span.withLo(span.lo + 1).withHi(span.lo + 2);
  const isOuterPossible = ALSO_OUTER.some((name) => hasName(attr, name));
  if (!labelFollowingItem(p, diag, 'attribute', isOuterPossible ? [bang, ''] : undefined)) diag.note(OUTER_NOTE);
  diag.emit();
}

/** The current token is an inner doc comment. */
export function expectedOuterDocComment(p: Parser): void {
  const { span, doc } = p.token;
  const diag = p.error(span, 'expected outer doc comment').code('E0753');
  const bang = span.withLo(span.lo + 2).withHi(span.lo + 3);
  if (!labelFollowingItem(p, diag, 'doc comment', [bang, doc?.commentKind === 'Line' ? '/' : '*'])) {
    diag.note('inner doc comments like this (starting with `//!` or `/*!`) can only appear before items');
    fix(diag, 'you might have meant to write a regular comment', [bang, '']);
  }
  diag.emit();
}

export function suffixedLiteral(p: Parser, span: Span): void {
  p.error(span, 'suffixed literals are not allowed in attributes')
    .help('instead of using a suffixed literal (`1u8`, `1.0f32`, etc.), use an unsuffixed version (`1`, `1.0`, etc.)')
    .emit();
}

export function invalidMetaItem(p: Parser): Diag {
  const diag = p.error(p.span, `expected unsuffixed literal, found ${tokenDescr(p.token)}`);
  if (p.prevToken.kind !== '=' || !p.at('Ident')) return diag;
  const lo = p.span;
  while (p.at('Ident')) p.bump();
  const message = 'surround the identifier with quotation marks to make it into a string literal';
  return fix(diag, message, ...wrap(p.spanFrom(lo), '"', '"'));
}

export function attributesSpan(attrs: readonly Attribute[]): Span {
  return attrs[0].span.to(attrs[attrs.length - 1].span);
}

export function expectedItemAfter(p: Parser, attrs: readonly Attribute[]): never {
  const last = attrs[attrs.length - 1];
  const isDoc = last.kind === 'DocComment';
  const diag = p.error(last.span, `expected item after ${isDoc ? 'doc comment' : 'attributes'}`);
  if (isDoc) diag.label(last.span, "this doc comment doesn't document anything");
  else if (p.at(';')) guess(diag, 'consider removing this semicolon', [p.span, '']);
  if (attrs.length > 1) diag.label(attributesSpan(attrs.slice(0, -1)), 'other attributes here');
  fail(diag);
}

/** Skips what cannot stand before a parameter's type. */
export function skipAttributeOnParamType(p: Parser): void {
  const lo = p.span;
  if (p.skip('DocComment')) {
    const diag = p.error(lo, "documentation comments cannot be applied to a function parameter's type");
    diag.label(lo, 'doc comments are not allowed here').emit();
  } else if (p.at('#') && p.lookAhead(1).kind === '[') {
    p.bump();
    p.parseTokenTree();
    const span = p.spanFrom(lo);
    const diag = p.error(span, "attributes cannot be applied to a function parameter's type");
    diag.label(span, 'attributes are not allowed here').emit();
  }
}
