// Edits that add bounds and lifetimes to an item's generics.

import type { Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { walk } from '../../../hir/visit.ts';
import type { DefId } from '../../../span/def-id.ts';

/** Appends a predicate to the where clause, making one if need be. */
export function whereClauseEdit(generics: hir.Generics, predicate: string): Edit {
  const { whereClauseSpan, hasWhereClausePredicates, predicates } = generics;
  const last = hasWhereClausePredicates ? predicates.findLast(({ origin }) => origin === 'WhereClause') : undefined;
  if (last) return [last.span.shrinkToHi(), `, ${predicate}`];
  return [whereClauseSpan.shrinkToHi(), `${whereClauseSpan.isEmpty ? ' where' : ''} ${predicate}`];
}

/** Adds a bound after a type parameter's last one, or else after its name. */
export function boundEdit(generics: hir.Generics, param: hir.GenericParam, bound: string): Edit {
  const isOnParam = ({ boundedTy: ty }: { boundedTy: hir.Ty }) => {
    const res = ty.kind === 'Path' && ty.qpath.kind === 'Resolved' ? ty.qpath.path.res : undefined;
    return res?.kind === 'Def' && res.def === param.def;
  };
  const bounds = generics.predicates.flatMap((each) => (each.kind === 'Bound' && isOnParam(each) ? each.bounds : []));
  const last = bounds.findLast(({ span }) => span.canBeUsedForSuggestions);
  if (last) return [last.span.shrinkToHi(), ` + ${bound}`];
  return param.colonSpan ? [param.colonSpan.shrinkToHi(), ` ${bound}`] : [param.ident.span.shrinkToHi(), `: ${bound}`];
}

/** Declares a first lifetime parameter. */
export function declareLifetime({ params, span }: hir.Generics, name: string): Edit {
  const first = params.find((param) => span.contains(param.span) && !span.isEmpty);
  return first ? [first.span.shrinkToLo(), `${name}, `] : [span, `<${name}>`];
}

/** Writes a name where a lifetime is left out or anonymous. */
export function writeLifetime({ span, syntax, source }: hir.Lifetime, name: string): Edit {
  if (syntax !== 'Implicit') return [span, name];
  if (source === 'Reference') return [span, `${name} `];
  if (source === 'PathMissingBrackets') return [span.shrinkToHi(), `<${name}>`];
  return [span.shrinkToHi(), source === 'PathEmptyBrackets' ? name : `${name}, `];
}

/** Declares `name` on the item, and writes it at each use of an elided lifetime. */
export function nameElidedLifetime(owner: hir.OwnerNode, lifetime: DefId, name: string): Edit[] {
  const edits = [declareLifetime(owner.generics, name)];
  walk(owner, (node) => {
    if (node.node === 'Lifetime' && node.res.kind === 'Param' && node.res.def === lifetime)
      edits.push(writeLifetime(node, name));
    return node.node !== 'Expr';
  });
  return edits;
}

/** The first of `'a` to `'z`, then `'aa`, `'bb`..., that is free. */
export function freshLifetimeName(taken: ReadonlySet<string>): string {
  for (let index = 0; ; index++) {
    const name = `'${String.fromCharCode(97 + (index % 26)).repeat(1 + Math.floor(index / 26))}`;
    if (!taken.has(name)) return name;
  }
}
