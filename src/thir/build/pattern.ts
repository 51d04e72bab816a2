// Patterns: implicit dereferences are spelled out, fields are numbered, and constants are taken apart.

import type * as hir from '../../hir/hir.ts';
import { type Binding, positionOf } from '../../hir/inspect/patterns.ts';
import { resDef } from '../../resolve/res.ts';
import { present } from '../../span/bug.ts';
import { variantIndexOf } from '../../types/adt.ts';
import { literalTree } from '../../types/literals.ts';
import { valueBounds } from '../../types/target.ts';
import type { Ty } from '../../types/ty.ts';
import { reportEmptyRange, reportLiteralOutOfRange, reportNonConstantPath } from '../errors/patterns.ts';
import type { FieldPat, Pat, PatKind, PatScalar } from '../nodes.ts';
import { constantToPattern, literalToPattern } from './constants.ts';
import { ascribe, mkPat, type ThirCtxt } from './context.ts';
import { checkImplicitBorrows } from './implicit-borrows.ts';

export function lowerPattern(cx: ThirCtxt, node: hir.Pat): Pat {
  const pattern = lowerAdjusted(cx, node);
  checkImplicitBorrows(cx, node);
  return pattern;
}

function lowerAdjusted(cx: ThirCtxt, node: hir.Pat): Pat {
  const written = lowerUnadjusted(cx, node);
  const peeled = cx.results.patAdjustments.get(node);
  if (!peeled) return written;
  return peeled.reduceRight(
    (subpattern: Pat, ty) => mkPat(ty, subpattern.span, { kind: 'Deref', subpattern }),
    written,
  );
}

function lowerUnadjusted(cx: ThirCtxt, node: hir.Pat): Pat {
  const ty = cx.results.nodeType(node);
  const make = (kind: PatKind): Pat => mkPat(ty, node.span, kind);
  const all = (pats: readonly hir.Pat[]): Pat[] => pats.map((pat) => lowerAdjusted(cx, pat));
  switch (node.kind) {
    case 'Wild':
    case 'Never':
      return make({ kind: node.kind });
    case 'Binding':
      return lowerBinding(cx, node, ty);
    case 'Lit': {
      const tree = literalTree(node.lit, ty, node.negated);
      return tree === undefined ? make({ kind: 'Error' }) : literalToPattern(cx, node, ty, tree);
    }
    case 'Range':
      return lowerRange(cx, node, ty);
    case 'Path':
      return lowerPath(cx, node, ty);
    case 'Ref':
    case 'Box':
      if (cx.results.eatenReferences.get(node) === 'Inherited') return lowerAdjusted(cx, node.pat);
      return make({ kind: 'Deref', subpattern: lowerAdjusted(cx, node.pat) });
    case 'Slice': {
      const prefix = all(node.before);
      const slice = node.slice && lowerAdjusted(cx, node.slice);
      return make({ kind: ty.kind === 'Array' ? 'Array' : 'Slice', prefix, slice, suffix: all(node.after) });
    }
    case 'Tuple':
      return make({ kind: 'Leaf', subpatterns: positional(cx, node, ty.kind === 'Tuple' ? ty.elements.length : 0) });
    case 'TupleStruct':
    case 'Struct':
      return lowerVariantOrLeaf(cx, node, ty);
    case 'Or':
      return make({ kind: 'Or', pats: all(node.pats) });
    case 'Err':
      return make({ kind: 'Error' });
  }
}

function lowerBinding(cx: ThirCtxt, node: Binding, variableTy: Ty): Pat {
  const { ident, span, parent } = node;
  const mode = present(cx.results.bindingModes.get(node), 'binding mode');
  const name = ident.span.findAncestorInside(span);
  const ty = mode !== 'Move' && variableTy.kind === 'Ref' ? variableTy.pointee : variableTy;
  return mkPat(ty, name ? span.withHi(name.hi) : span, {
    kind: 'Binding',
    name: ident.name,
    mode,
    mutable: node.mutbl === 'Mut',
    variable: node.canonical ?? node,
    variableTy,
    subpattern: node.sub && lowerAdjusted(cx, node.sub),
    isPrimary: !node.canonical,
    isShorthand: parent?.node === 'PatField' && parent.isShorthand,
  });
}

function positional(cx: ThirCtxt, node: hir.PatOf<'Tuple' | 'TupleStruct'>, count: number): FieldPat[] {
  return node.pats.map((pat, index) => ({ field: positionOf(node, index, count), pattern: lowerAdjusted(cx, pat) }));
}

function lowerVariantOrLeaf(cx: ThirCtxt, node: hir.PatOf<'Path' | 'TupleStruct' | 'Struct'>, ty: Ty): Pat {
  const { tcx, results } = cx;
  if (ty.kind !== 'Adt') return mkPat(ty, node.span, { kind: 'Error' });
  const adt = tcx.adtDef(ty.def);
  const variant = variantIndexOf(tcx, resDef(results.qpathRes(node.qpath, node)));
  let subpatterns: FieldPat[] = [];
  if (node.kind === 'TupleStruct') subpatterns = positional(cx, node, adt.variants[variant].fields.length);
  else if (node.kind === 'Struct') {
    subpatterns = node.fields.map((written) => ({
      field: present(results.fieldIndices.get(written), 'field'),
      pattern: lowerAdjusted(cx, written.pat),
    }));
  }
  const kind: PatKind =
    adt.kind === 'Enum' ? { kind: 'Variant', adt, args: ty.args, variant, subpatterns } : { kind: 'Leaf', subpatterns };
  return ascribe(mkPat(ty, node.span, kind), cx.userAdt(node, ty), node.span, ty, 'Covariant');
}

function lowerPath(cx: ThirCtxt, node: hir.PatOf<'Path'>, ty: Ty): Pat {
  const res = cx.results.qpathRes(node.qpath, node);
  const def = resDef(res);
  if (res.kind === 'SelfCtor' || def?.kind === 'Ctor') return lowerVariantOrLeaf(cx, node, ty);
  if (def?.kind !== 'Const' && def?.kind !== 'AssocConst') {
    reportNonConstantPath(cx.tcx, node.span, def);
    return mkPat(ty, node.span, { kind: 'Error' });
  }
  const pat = { ...constantToPattern(cx, node, ty, def), expandedConst: def };
  // The constant is compared with the matched value, so it is the constant that must be the subtype.
  return ascribe(pat, cx.results.userProvidedTypes.get(node), node.span, ty, 'Contravariant');
}

function lowerRange(cx: ThirCtxt, node: hir.PatOf<'Range'>, ty: Ty): Pat {
  const { span, inclusive } = node;
  const failed = mkPat(ty, span, { kind: 'Error' });
  const ends: (PatScalar | undefined)[] = [];
  const ascriptions = [];
  for (const written of [node.lo, node.hi]) {
    const end = written && lowerUnadjusted(cx, written);
    if (end && (end.kind !== 'Constant' || typeof end.value === 'string')) return failed;
    ends.push(end?.value as PatScalar | undefined);
    ascriptions.push(...(end?.ascriptions ?? []));
  }
  const [lo, hi] = ends;
  const least = lo ?? valueBounds(ty)?.[0] ?? Number.NEGATIVE_INFINITY;
  if (hi === undefined || least < hi || (inclusive && least === hi)) {
    const isSingle = lo !== undefined && lo === hi;
    return {
      ...mkPat(ty, span, isSingle ? { kind: 'Constant', value: lo } : { kind: 'Range', lo, hi, inclusive }),
      ascriptions,
    };
  }
  // A literal that has wrapped around is the likelier mistake.
  const overflowing = [node.lo, node.hi].find((end) => isOutOfRange(end, ty));
  if (overflowing) reportLiteralOutOfRange(cx.tcx, overflowing.span, ty);
  else reportEmptyRange(cx.tcx, node);
  return failed;
}

function isOutOfRange(end: hir.Pat | undefined, ty: Ty): boolean {
  const bounds = valueBounds(ty);
  if (end?.kind !== 'Lit' || end.lit.kind !== 'Int' || !bounds) return false;
  return end.negated ? end.lit.value > bounds[1] + 1n : end.lit.value > bounds[1];
}
