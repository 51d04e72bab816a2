// Small questions about HIR nodes that several queries ask.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export const nodeOf = (tcx: TyCtxt, def: DefId): hir.Node => present(tcx.hirNode(def), `HIR of a ${def.kind}`);
export const parentOf = (def: DefId): DefId => present(def.parent, `parent of a ${def.kind}`);

export function isOwner(node: hir.Node | undefined): node is hir.OwnerNode {
  const tag = node?.node;
  return tag === 'Item' || tag === 'TraitItem' || tag === 'ImplItem' || tag === 'ForeignItem';
}

export function ownerNode(tcx: TyCtxt, def: DefId | undefined): hir.OwnerNode | undefined {
  const node = def && def.kind !== 'Ctor' ? tcx.hirNode(def) : undefined;
  return isOwner(node) ? node : undefined;
}

export function implNode(tcx: TyCtxt, def: DefId | undefined): hir.ItemOf<'Impl'> | undefined {
  const node = ownerNode(tcx, def);
  return node?.kind === 'Impl' ? node : undefined;
}

export function fnSigNode(tcx: TyCtxt, def: DefId): hir.FnSig | undefined {
  const node = ownerNode(tcx, def);
  return node?.kind === 'Fn' ? node.sig : undefined;
}

export function paramNode(tcx: TyCtxt, def: DefId): hir.GenericParam | undefined {
  const node = tcx.hirNode(def);
  return node?.node === 'GenericParam' ? node : undefined;
}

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

export type BoundPredicate = Extract<hir.WherePredicate, { kind: 'Bound' }>;

/** The predicates that bound a type parameter, inline or in the where clause. */
export function predicatesOn(generics: hir.Generics, param: DefId): BoundPredicate[] {
  return generics.predicates.filter(
    (predicate): predicate is BoundPredicate =>
      predicate.kind === 'Bound' && namedTypeParam(predicate.boundedTy) === param,
  );
}

export const isInferNode = (node: hir.Node): boolean =>
  node.node === 'Infer' || ((node.node === 'Ty' || node.node === 'ConstArg') && node.kind === 'Infer');

/** Where a type says `_`. */
export function placeholderSpans(ty: hir.Ty): Span[] {
  const spans: Span[] = [];
  walk(ty, (node) => {
    if (isInferNode(node)) spans.push(node.span);
    return node.node !== 'AnonConst';
  });
  return spans;
}

/** Whether a type has a `_` that inference can fill in, so that an error can say what to write. */
export function isSuggestableInferTy(ty: hir.Ty): boolean {
  const inArgs = ({ args }: hir.PathSegment): boolean =>
    args?.args.some((arg) => arg.node === 'Infer' || (arg.node === 'Ty' && isSuggestableInferTy(arg))) ?? false;
  switch (ty.kind) {
    case 'Infer':
      return true;
    case 'Slice':
      return isSuggestableInferTy(ty.elem);
    case 'Array':
      return isSuggestableInferTy(ty.elem) || ty.length.kind === 'Infer';
    case 'Tup':
      return ty.elems.some(isSuggestableInferTy);
    case 'Ptr':
    case 'Ref':
      return isSuggestableInferTy(ty.ty);
    case 'Path': {
      const { qpath } = ty;
      if (qpath.qself && isSuggestableInferTy(qpath.qself)) return true;
      return qpath.kind === 'Resolved' ? qpath.path.segments.some(inArgs) : inArgs(qpath.segment);
    }
    default:
      return false;
  }
}

/** The span of a segment's written arguments, with their brackets. */
export function writtenArgsSpan({ args }: { readonly args: hir.GenericArgs | undefined }): Span | undefined {
  return args && !args.spanExt.isEmpty ? args.spanExt : undefined;
}

export function fieldsOf(item: hir.Item): readonly hir.FieldDef[] {
  if (item.kind === 'Enum') return item.variants.flatMap((variant) => variant.data.fields);
  return item.kind === 'Struct' || item.kind === 'Union' ? item.data.fields : [];
}

export const isAdtItem = (item: hir.OwnerNode): item is hir.ItemOf<'Struct' | 'Enum' | 'Union'> =>
  item.kind === 'Struct' || item.kind === 'Enum' || item.kind === 'Union';

/** Whether the node is the `Output = B` that `Fn(A) -> B` stands for. */
export function isSugaredOutput({ node, parent }: hir.Node): boolean {
  return (
    node === 'AssocItemConstraint' && parent?.node === 'PathSegment' && parent.args?.parenthesized === 'ParenSugar'
  );
}
