// The bounds that are written on generic parameters, and where an edit to them goes.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type * as hir from '../hir.ts';
import { namedTypeParam } from './paths.ts';

export type BoundPredicate = Extract<hir.WherePredicate, { kind: 'Bound' }>;

/** The predicates that bound a type parameter, inline or in the where clause. */
export function predicatesOn(generics: hir.Generics, param: DefId): BoundPredicate[] {
  return generics.predicates.filter(
    (predicate): predicate is BoundPredicate =>
      predicate.kind === 'Bound' && namedTypeParam(predicate.boundedTy) === param,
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
