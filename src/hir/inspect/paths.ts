// What the paths of the HIR name, and their parts.

import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type * as hir from '../hir.ts';

/** The path of a type that is written as a plain path. */
export function plainPath(ty: hir.Ty): hir.Path | undefined {
  return ty.kind === 'Path' && ty.qpath.kind === 'Resolved' && !ty.qpath.qself ? ty.qpath.path : undefined;
}

/** The type parameter that a type names; for a trait's `Self`, the trait. */
export function namedTypeParam(ty: hir.Ty): DefId | undefined {
  const res = plainPath(ty)?.res;
  if (res?.kind === 'SelfTyParam') return res.trait;
  return res?.kind === 'Def' && res.def.kind === 'TyParam' ? res.def : undefined;
}

export function traitOf(traitRef: hir.TraitRef): DefId | undefined {
  const { res } = traitRef.path;
  return res.kind === 'Def' && (res.def.kind === 'Trait' || res.def.kind === 'TraitAlias') ? res.def : undefined;
}

export const lastSegment = (path: hir.Path): hir.PathSegment => path.segments[path.segments.length - 1];

/** The span of a segment's written arguments, with their brackets. */
export function writtenArgsSpan({ args }: { readonly args: hir.GenericArgs | undefined }): Span | undefined {
  return args && !args.spanExt.isEmpty ? args.spanExt : undefined;
}

export function resolvedPath(node: hir.Expr | hir.Ty | hir.Pat): hir.Path | undefined {
  return 'qpath' in node && node.qpath.kind === 'Resolved' ? node.qpath.path : undefined;
}

/** The definition that a fully resolved path expression names. */
export function pathDef(expr: hir.Expr): DefId | undefined {
  const res = expr.kind === 'Path' ? resolvedPath(expr)?.res : undefined;
  return res?.kind === 'Def' ? res.def : undefined;
}

export function qpathSegment(qpath: hir.QPath): hir.PathSegment {
  return qpath.kind === 'Resolved' ? qpath.path.segments[qpath.path.segments.length - 1] : qpath.segment;
}

export function qpathSpan(qpath: hir.QPath): Span {
  return qpath.kind === 'Resolved' ? qpath.path.span : qpath.qself.span.to(qpath.segment.ident.span);
}

export function localOf(expr: hir.Expr): hir.PatOf<'Binding'> | undefined {
  const res = expr.kind === 'Path' && expr.qpath.kind === 'Resolved' ? expr.qpath.path.res : undefined;
  return res?.kind === 'Local' ? res.id : undefined;
}

/** The definition that a plain path type names; for `Self` in a trait, the trait. */
export function namedBy(ty: hir.Ty): DefId | undefined {
  if (ty.kind !== 'Path' || ty.qpath.kind !== 'Resolved' || ty.qpath.qself) return undefined;
  const { res } = ty.qpath.path;
  return res.kind === 'SelfTyParam' ? res.trait : resDef(res);
}

export const traitOfBound = (bound: hir.GenericBound): DefId | undefined =>
  bound.kind === 'Trait' ? resDef(bound.traitRef.path.res) : undefined;

/** Whether the path ends in `(..)`. */
export function isReturnTypeNotation(qpath: hir.QPath): boolean {
  const segment = qpath.kind === 'Resolved' ? qpath.path.segments.at(-1) : qpath.segment;
  return segment?.args?.parenthesized === 'ReturnTypeNotation';
}
