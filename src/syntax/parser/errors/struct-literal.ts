// Errors in struct literals.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { DUMMY_NODE_ID } from '../../ast.ts';
import { errExpr } from '../../build.ts';
import { assocOpOf } from '../../precedence.ts';
import { tokenToString } from '../../print/tokens.ts';
import { fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { helpLatestEdition } from './expected.ts';
import { skipStmt } from './skip.ts';
import { after, before, fix, guess, sketch, wrap } from './suggest.ts';

export function structLiteralNotAllowed(p: Parser, span: Span): void {
  fix(
    p.error(span, 'struct literals are not allowed here'),
    'surround the struct literal with parentheses',
    ...wrap(span),
  ).emit();
}

export function checkShorthandField(p: Parser): void {
  const next = p.lookAhead(1);
  if (!p.token.isNonReservedIdent || [',', '}', ')'].includes(next.kind)) return;
  const diag = p.error(next.span, `expected one of \`,\`, \`:\`, or \`}\`, found \`${tokenToString(next)}\``);
  fail(diag.label(next.span, 'expected one of `,`, `:`, or `}`').label(p.span, 'while parsing this struct field'));
}

export function equalsInField(p: Parser, name: Span): void {
  guess(p.error(p.span, 'expected `:`, found `=`'), 'replace equals symbol with a colon', [
    name.shrinkToHi().to(p.span),
    ':',
  ]).emit();
}

export function skipDotsBeforeBase(p: Parser): boolean {
  if (!p.at('...') || p.lookAhead(1).kind === '}') return false;
  fix(p.error(p.span, 'expected `..`, found `...`'), 'use `..` to fill in the rest of the fields', [
    p.span,
    '..',
  ]).emit();
  p.bump();
  return true;
}

export function recoverBase(p: Parser, diag: Diag): ast.StructRest {
  diag.emit();
  skipStmt(p);
  return { kind: 'NoneWithError' };
}

export function recoverCommaAfterBase(p: Parser, dots: Span): void {
  const diag = p.error(p.spanFrom(dots), 'cannot use a comma after the base struct');
  fix(diag.note('the base struct must always be the last field'), 'remove this comma', [p.span, '']).emit();
  skipStmt(p);
}

/** Recovery from the errors in one literal's fields. */
export class FieldRecovery {
  /** `async { ... }` in the 2015 edition. */
  isAsyncBlock = false;

  constructor(
    private readonly p: Parser,
    private readonly path: ast.Path,
    private readonly recover: boolean,
  ) {}

  /** `name` is that of a field written with a colon. */
  afterField(diag: Diag, name: Ident | undefined): undefined | 'End' {
    const { p } = this;
    this.explain(diag);
    const next = p.lookAhead(1);
    const isExpression = assocOpOf(next) !== undefined || ['(', '[', '{', '.'].includes(next.kind);
    if (!name && !this.isAsyncBlock && p.token.isNonReservedIdent && isExpression) {
      guess(diag, 'try naming a field', before(p.span, `${p.token.text}: `));
    }
    if (!this.recover) fail(diag);
    diag.emit();

    if (p.at(',')) return undefined;
    skipStmt(p, ',');
    return p.at(',') ? undefined : 'End';
  }

  /** Gives a field to stand for the one whose value went wrong. */
  afterSeparator(diag: Diag, field: ast.ExprField | undefined, name: Ident | undefined): ast.ExprField | undefined {
    const { p } = this;
    this.explain(diag);
    if (name && !this.isAsyncBlock)
      diag.suggest(p.prevSpan.shrinkToHi(), 'try adding a comma', ',', 'MachineApplicable');
    else if (field?.isShorthand && assocOpOf(p.token))
      sketch(diag, 'try naming a field', before(field.span, `${field.ident.name}: `));
    if (!this.recover) fail(diag);
    diag.emit();

    skipStmt(p, ',');
    p.eat(',');
    return (
      name && {
        id: DUMMY_NODE_ID,
        span: name.span,
        attrs: [],
        ident: name,
        expr: errExpr(name.span),
        isShorthand: false,
      }
    );
  }

  private explain(diag: Diag): void {
    const { segments, span } = this.path;
    this.isAsyncBlock = segments.length === 1 && segments[0].ident.name === 'async';
    if (this.isAsyncBlock) helpLatestEdition(diag.label(span, '`async` blocks are only allowed in Rust 2018 or later'));
    else diag.label(span, 'while parsing this struct');
  }
}

/** `{ a: 1 }` where a block was expected.  */
export function recoverStructWithoutPath(p: Parser, isBeforeName: boolean): Span | undefined {
  const expr = p.speculate(() => {
    return p.grammar.structExpr(p, { qself: undefined, path: { span: p.span.shrinkToLo(), segments: [] } }, false);
  });
  if (!expr) return undefined;
  const diag = p.error(expr.span, 'struct literal body without path');
  if (isBeforeName) {
    const message = 'you might have forgotten to add the struct literal inside the block';
    sketch(diag, message, before(expr.span, '{ SomeStruct '), after(expr.span, ' }'));
  } else {
    diag.label(expr.span, 'struct name missing for struct literal');
    sketch(diag, 'add the correct type', before(expr.span, '/* Type */ '));
  }
  diag.emit();
  return expr.span;
}
