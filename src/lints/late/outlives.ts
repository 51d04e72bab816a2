// `explicit_outlives_requirements`: bounds on a type's parameters that its fields imply.

import type * as hir from '../../hir/hir.ts';
import { isAdtItem } from '../../hir/inspect/nodes.ts';
import { namedTypeParam } from '../../hir/inspect/paths.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { LateLint } from './context.ts';

const paramOf = ({ res }: hir.Lifetime): DefId | undefined => (res.kind === 'Param' ? res.def : undefined);

function impliedBounds(tcx: TyCtxt, item: hir.Item, predicate: hir.WherePredicate): hir.GenericBound[] {
  const subject = predicate.kind === 'Region' ? paramOf(predicate.lifetime) : namedTypeParam(predicate.boundedTy);
  // The bound of a type that may be unsized also sets the default lifetime of a trait object.
  const mayBeUnsized = item.generics.predicates.some(
    (other) =>
      other.kind === 'Bound' &&
      namedTypeParam(other.boundedTy) === subject &&
      other.bounds.some((bound) => bound.kind === 'Trait' && bound.polarity === 'Maybe'),
  );
  if (!subject || mayBeUnsized) return [];
  const outlived = tcx.inferredOutlivesOf(item.def).flatMap(({ clause, span }) => {
    const isOutlives = clause.kind === 'TypeOutlives' || clause.kind === 'RegionOutlives';
    if (!isOutlives || predicate.span.contains(span) || clause.b.kind !== 'ReEarlyParam') return [];
    const isSubject = (clause.a.kind === 'Param' || clause.a.kind === 'ReEarlyParam') && clause.a.def === subject;
    return isSubject ? clause.b.def : [];
  });
  return predicate.bounds.filter(
    (bound) => bound.kind === 'Outlives' && outlived.some((def) => def === paramOf(bound.lifetime)),
  );
}

/** Each run of implied bounds, with the `+` that joins it to the others. */
function runsOf(bounds: readonly hir.GenericBound[], implied: readonly hir.GenericBound[]): Span[] {
  const runs: Span[] = [];
  for (let start = 0; start < bounds.length; start++) {
    if (!implied.includes(bounds[start])) continue;
    let end = start;
    while (implied.includes(bounds[end + 1])) end++;
    runs.push(
      start === 0 ? bounds[0].span.until(bounds[end + 1].span) : bounds[end].span.withLo(bounds[start - 1].span.hi),
    );
    start = end;
  }
  return runs;
}

export const explicitOutlivesRequirements: LateLint = {
  names: ['explicit_outlives_requirements'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Item' || !isAdtItem(node)) return;
    const { predicates, whereClauseSpan } = node.generics;
    const inline: Span[] = [];
    let inClause: Span[] = [];
    let count = 0;
    let keptInClause = 0;
    predicates.forEach((predicate, index) => {
      const { bounds, origin, span } = predicate;
      const implied = impliedBounds(tcx, node, predicate);
      const isWhole = implied.length > 0 && implied.length === bounds.length;
      const next = predicates[index + 1];
      count += implied.length;
      if (origin !== 'WhereClause') inline.push(...(isWhole ? [span] : runsOf(bounds, implied)));
      else if (isWhole) inClause.push(next ? span.until(next.span) : span.withHi(whereClauseSpan.hi));
      else {
        keptInClause++;
        inClause.push(...runsOf(bounds, implied));
      }
    });
    if (count === 0) return;
    if (inClause.length > 0 && keptInClause === 0) {
      // The clause of a tuple struct follows its fields.
      const isTuple = node.kind === 'Struct' && node.data.kind === 'Tuple';
      inClause = [isTuple ? whereClauseSpan : whereClauseSpan.withLo(node.generics.span.hi)];
    }
    const spans = [...inline, ...inClause];
    cx.lint('explicit_outlives_requirements', spans, 'outlives requirements can be inferred', (diag) =>
      diag.suggestEdits(
        count === 1 ? 'remove this bound' : 'remove these bounds',
        spans.map((span) => [span, '']),
        spans.every((span) => span.canBeUsedForSuggestions) ? 'MachineApplicable' : 'MaybeIncorrect',
      ),
    );
  },
};
