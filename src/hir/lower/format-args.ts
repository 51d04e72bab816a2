// Lowers `format_args!` to the calls that require each argument to implement its formatting trait.

import type { LangItem } from '../../options/tables/known-items.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { binding, block, blockExpr, borrow, langPath, local, segment, superLet } from './build.ts';
import type { LoweringCtxt } from './context.ts';
import { implicitLifetime } from './lifetimes.ts';

function associatedCall(lcx: LoweringCtxt, span: Span, type: LangItem, name: string, argument: hir.Expr): hir.Expr {
  const lifetime = implicitLifetime(lcx, span, { kind: 'Infer' }, 'Other');
  const args: hir.GenericArgs = { args: [lifetime], constraints: [], parenthesized: 'No', spanExt: span };
  const qself = lcx.ty(span, { kind: 'Path', qpath: langPath(lcx, span, type, args) });
  const callee = lcx.expr(span, {
    kind: 'Path',
    qpath: { kind: 'TypeRelative', qself, segment: segment(lcx, { name, span }) },
  });
  return lcx.expr(span, { kind: 'Call', callee, args: [argument] });
}

interface Use {
  readonly argument: number;
  readonly constructorName: string;
  readonly span: Span | undefined;
}

/** Each way in which an argument is used, once. */
function usesOf(template: readonly ast.FormatArgsPiece[]): Use[] {
  const uses = new Map<string, Use>();
  const add = (argument: number, constructorName: string, span: Span | undefined): void => {
    const key = `${argument} ${constructorName}`;
    if (!uses.has(key)) uses.set(key, { argument, constructorName, span });
  };
  for (const piece of template) {
    if (piece.kind !== 'Placeholder') continue;
    add(piece.argument, `new${piece.formatTrait.replace(/[A-Z]/g, '_$&').toLowerCase()}`, piece.span);
    for (const count of [piece.precision, piece.width])
      if (count?.kind === 'Argument') add(count.value, 'from_usize', count.span);
  }
  return [...uses.values()];
}

/**
 * ```text
 * { super let args = (&a, &b); super let args = [new_display(args.0), new_debug(args.1)]; Arguments::new(&args) }
 * ```
 */
export function lowerFormatArgs(lcx: LoweringCtxt, { span, template, args }: ast.ExprOf<'FormatArgs'>): hir.Expr {
  if (args.length === 0) {
    const value = template.map((piece) => (piece.kind === 'Literal' ? piece.text : '')).join('');
    return associatedCall(
      lcx,
      span,
      'format_arguments',
      'from_literal',
      lcx.expr(span, { kind: 'Lit', lit: { kind: 'Str', value } }),
    );
  }
  const inMacro = (at: Span): Span => at.withCtxt(span.ctxt);
  const elems = args.map(({ expr }) => borrow(lcx, inMacro(expr.span), lcx.lower.expr(lcx, expr)));
  const tuple = binding(lcx, { name: 'args', span });
  const formatted = usesOf(template).map(({ argument, constructorName, span: placeholder }) => {
    const { kind, expr } = args[argument];
    const at = inMacro(kind === 'Captured' ? (placeholder ?? expr.span) : expr.span);
    const field = lcx.expr(at, { kind: 'Field', base: local(lcx, tuple), ident: { name: String(argument), span } });
    const callSpan = placeholder ? lcx.desugared('FormatLiteral', inMacro(placeholder)) : at;
    return associatedCall(lcx, callSpan, 'format_argument', constructorName, field);
  });
  const array = binding(lcx, { name: 'args', span });
  const statements = [
    superLet(lcx, span, tuple, lcx.expr(span, { kind: 'Tup', elems })),
    superLet(lcx, span, array, lcx.expr(span, { kind: 'Array', elems: formatted })),
  ];
  const value = associatedCall(lcx, span, 'format_arguments', 'new', borrow(lcx, span, local(lcx, array)));
  return blockExpr(lcx, block(lcx, span, statements, value));
}
