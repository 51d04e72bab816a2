// Finding what an error is about in the source: expressions, generics, bounds, and where an edit goes.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export function ownerNode(tcx: TyCtxt, def: DefId | undefined): hir.OwnerNode | undefined {
  const node = def && tcx.hirNode(def);
  return node && 'generics' in node ? node : undefined;
}

export function bodyOf(tcx: TyCtxt, def: DefId): hir.Body | undefined {
  return def.isLocal ? tcx.hir.bodyOf(def) : undefined;
}

/** What `pick` makes of the first node of the body that it accepts. */
export function findNode<T>(tcx: TyCtxt, body: DefId, pick: (node: hir.Node) => T | undefined): T | undefined {
  const value = bodyOf(tcx, body)?.value;
  let found: T | undefined;
  if (!value) return undefined;
  walk(value, (node) => {
    found ??= pick(node);
    return found === undefined;
  });
  return found;
}

/** The outermost expression of the body that has this very span. */
export function findExpr(tcx: TyCtxt, body: DefId, span: Span): hir.Expr | undefined {
  return findNode(tcx, body, (node) => (node.node === 'Expr' && node.span.equals(span) ? node : undefined));
}

/** The expression or type of the body with this text, whatever desugaring has marked the span. */
export function findWritten(tcx: TyCtxt, body: DefId, span: Span): hir.Expr | hir.Ty | undefined {
  return findNode(tcx, body, (node) =>
    (node.node === 'Expr' || node.node === 'Ty') && node.span.sourceEquals(span) && !node.span.desugaringKind
      ? node
      : undefined,
  );
}

export function localOf(expr: hir.Expr): hir.PatOf<'Binding'> | undefined {
  const res = expr.kind === 'Path' && expr.qpath.kind === 'Resolved' ? expr.qpath.path.res : undefined;
  return res?.kind === 'Local' ? res.id : undefined;
}

/** The last statement of a block without a value, if a semicolon is what discards one. */
export function discardedTail(expr: hir.Expr | undefined): Extract<hir.Stmt, { expr: hir.Expr }> | undefined {
  const last = expr?.kind === 'Block' && !expr.block.expr ? expr.block.stmts.at(-1) : undefined;
  return last?.kind === 'Semi' ? last : undefined;
}

export function peelBlocks(expr: hir.Expr): hir.Expr {
  return expr.kind === 'Block' && expr.block.stmts.length === 0 && expr.block.expr ? peelBlocks(expr.block.expr) : expr;
}

/** Whether a prefix operator before the expression would bind to only a part of it. */
export function needsParensAsOperand(expr: hir.Expr): boolean {
  return ['Binary', 'Cast', 'Assign', 'AssignOp'].includes(expr.kind) || expr.span.desugaringKind === 'RangeExpr';
}

/** Whether the span has text that a diagnostic can quote. */
export function isVisible(tcx: TyCtxt, span: Span): boolean {
  return tcx.sourceMap.snippet(span) !== undefined;
}

/** The definition that a plain path type names; for `Self` in a trait, the trait. */
export function namedBy(ty: hir.Ty): DefId | undefined {
  if (ty.kind !== 'Path' || ty.qpath.kind !== 'Resolved' || ty.qpath.qself) return undefined;
  const { res } = ty.qpath.path;
  return res.kind === 'SelfTyParam' ? res.trait : resDef(res);
}

export const traitOfBound = (bound: hir.GenericBound): DefId | undefined =>
  bound.kind === 'Trait' ? resDef(bound.traitRef.path.res) : undefined;

export type BoundPredicate = Extract<hir.WherePredicate, { kind: 'Bound' }>;

export function predicatesOn(generics: hir.Generics, param: DefId): BoundPredicate[] {
  return generics.predicates.filter(
    (predicate): predicate is BoundPredicate => predicate.kind === 'Bound' && namedBy(predicate.boundedTy) === param,
  );
}

/** The edits that add `text` after the parameter's last bound, if it has one. */
export function afterLastBound(generics: hir.Generics, param: DefId, text: string): [Span, string][] | undefined {
  const bounds = predicatesOn(generics, param).flatMap((predicate) => predicate.bounds.toReversed());
  const last = bounds.find(({ span }) => span.canBeUsedForSuggestions);
  if (!last) return undefined;
  // In `Fn() -> &dyn Trait + Bound` the new bound would join the wrong list.
  const args = last.kind === 'Trait' ? last.traitRef.path.segments.at(-1)?.args : undefined;
  const output = args?.parenthesized === 'ParenSugar' ? args.constraints[0] : undefined;
  let returned = output?.kind === 'Equality' && output.term.node === 'Ty' ? output.term : undefined;
  while (returned?.kind === 'Ref' || returned?.kind === 'Ptr') returned = returned.ty;
  if (returned?.kind !== 'TraitObject' || returned.span.hi !== last.span.hi) return [[last.span.shrinkToHi(), text]];
  return [
    [returned.span.shrinkToLo(), '('],
    [returned.span.shrinkToHi(), `)${text}`],
  ];
}

/** The edit that adds a predicate to the where clause, or starts one. */
export function addPredicate(generics: hir.Generics, text: string): [Span, string] {
  const last = generics.predicates.findLast(({ origin }) => origin === 'WhereClause');
  if (generics.hasWhereClausePredicates && last) return [generics.whereClauseSpan.withLo(last.span.hi), `, ${text}`];
  return [generics.whereClauseSpan.shrinkToHi(), `${generics.whereClauseSpan.isEmpty ? ' where' : ''} ${text}`];
}

/** What to delete to be rid of a predicate, with its comma or the whole clause. */
function predicateRemovalSpan(generics: hir.Generics, predicate: hir.WherePredicate): Span {
  if (predicate.origin !== 'WhereClause') return predicate.span;
  const at = generics.predicates.indexOf(predicate);
  const [previous, next] = [generics.predicates[at - 1], generics.predicates[at + 1]];
  if (next?.origin === 'WhereClause') return predicate.span.until(next.span);
  return previous?.origin === 'WhereClause' ? previous.span.shrinkToHi().to(predicate.span) : generics.whereClauseSpan;
}

export function boundRemovalSpan(generics: hir.Generics, predicate: BoundPredicate, at: number): Span {
  const { bounds } = predicate;
  if (bounds.length === 1) return predicateRemovalSpan(generics, predicate);
  const { span } = bounds[at];
  return at + 1 < bounds.length ? span.to(bounds[at + 1].span.shrinkToLo()) : span.withLo(bounds[at - 1].span.hi);
}
