// A block without a value: the semicolon to remove, or the variable to return.

import type { Diag, Edit } from '../../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../../hir/hir.ts';
import type { Span } from '../../../../span/span.ts';
import { referencesError } from '../../../../types/fold.ts';
import { TYPES } from '../../../../types/make.ts';
import type { Ty } from '../../../../types/ty.ts';
import { isOwner } from '../../../collect/hir-parts.ts';
import type { FnCtxt } from '../../context.ts';
import { asExpr, bindingsOf, fnOfBody, innermostBlock } from '../../syntax.ts';
import { patch } from '../wording.ts';

export function explainMissingTail(fcx: FnCtxt, diag: Diag, block: hir.Block, expected: Ty | undefined): void {
  const [first] = block.stmts;
  // `if Some(x) = y` was taken for a destructuring assignment.
  if (expected === TYPES.bool && first?.kind === 'Let' && first.local.source === 'AssignDesugar') {
    patch(diag, 'consider adding `let`', [[block.span.shrinkToLo(), 'let ']]);
  } else if (expected) {
    const removal = removableSemicolon(fcx, block, expected);
    if (removal) diag.suggest(removal, 'remove this semicolon to return this value', '', 'MachineApplicable', 'short');
    else suggestReturningBinding(fcx, diag, block, expected);
  }
  const fn = fnOfBody(block);
  if (fn) diag.label(fn.ident.span, 'implicitly returns `()` as its body has no tail or `return` expression');
}

/** The `;` after the last statement, if that statement's value would do. */
export function removableSemicolon(fcx: FnCtxt, outer: hir.Block, expected: Ty): Span | undefined {
  const block = innermostBlock(outer);
  const last = block.expr ? undefined : block.stmts.at(-1);
  const ty = last?.kind === 'Semi' ? fcx.tyOf(last.expr) : undefined;
  if (last?.kind !== 'Semi' || !ty || referencesError(ty) || !fcx.canEq(ty, expected)) return undefined;
  const span = last.span.findAncestorInside(block.span) ?? last.span;
  // The span of a macro call leaves out its `;`.
  const end = span.withHi(
    span.hi +
      (fcx.snippet(span)?.endsWith(';') ? 0 : (/^\s*;/.exec(fcx.tcx.sourceMap.textAfter(span))?.[0].length ?? 0)),
  );
  return end.withLo(end.hi - 1);
}

export function suggestReturningBinding(fcx: FnCtxt, diag: Diag, outer: hir.Block, expected: Ty): boolean {
  const { sourceMap } = fcx.tcx;
  const block = innermostBlock(outer);
  if (block.expr) return false;
  const holder = block.parent?.parent;
  const pats = block.stmts.toReversed().flatMap((stmt) => (stmt.kind === 'Let' ? [stmt.local.pat] : []));
  const body =
    isOwner(holder) && holder.kind === 'Fn' && 'body' in holder ? holder.body : asExpr(holder, 'Closure')?.body;
  if (body) pats.push(...body.params.map(({ pat }) => pat));
  else if (holder?.node === 'Arm') pats.push(holder.pat);
  const condition = asExpr(holder, 'If');
  if (condition && condition.thenExpr === block.parent && condition.cond.kind === 'Let') pats.push(condition.cond.pat);
  const all = pats.flatMap(bindingsOf);
  const fitting = all.filter((binding) => {
    const ty = fcx.tyOf(binding);
    const isShadowed = all.find(({ ident }) => ident.name === binding.ident.name) !== binding;
    return ty && !isShadowed && !referencesError([ty, expected]) && fcx.canEq(ty, expected);
  });
  if (fitting.length === 0 || fitting.length > 2) return false;
  if (fitting.length > 1) {
    diag.note(
      'consider returning one of these bindings',
      fitting.map(({ ident }) => ident.span),
    );
    return true;
  }
  const { name } = fitting[0].ident;
  const statement = block.stmts.at(-1)?.span.findAncestorInside(block.span);
  const last = statement && sourceMap.extendWhile(statement, (char) => char === ';');
  const separator = last && sourceMap.isMultiline(block.span) ? `\n${sourceMap.indentationBefore(last)}` : ' ';
  const edit: Edit = last
    ? [last.shrinkToHi(), separator + name]
    : [block.span.withLo(block.span.lo + 1).withHi(block.span.hi - 1), ` ${name} `];
  return patch(diag, `consider returning the local binding \`${name}\``, [edit]);
}
