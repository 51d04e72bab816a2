// `clashing_extern_declarations`: two declarations of one symbol that the ABI can tell apart.

import { allOwners } from '../../attrs/owners.ts';
import type * as hir from '../../hir/hir.ts';
import { hasTrivialLayout, knownLayout } from '../../layout/layout.ts';
import type { Span } from '../../span/span.ts';
import { attrValueStr, findAttr, hasAttr } from '../../syntax/attr.ts';
import { EMPTY_ENV } from '../../traits/param-env.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { declaredFieldTy } from '../../types/adt.ts';
import { instantiateBoundRegionsWithErased } from '../../types/binder.ts';
import { isDiagnosticAdt, isLangAdt } from '../../types/classify.ts';
import { mkRawPtr } from '../../types/make.ts';
import { fnSigToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, PolyFnSig, Ty } from '../../types/ty.ts';

/** Compares types by what the ABI sees of them. */
class Sameness {
  /** Pairs that are being compared count as the same, so a type may contain itself. */
  private readonly seen = new Set<readonly [Ty, Ty]>();

  constructor(private readonly tcx: TyCtxt) {}

  ofSignatures(first: PolyFnSig, second: PolyFnSig): boolean {
    const [a, b] = [first, second].map((sig) =>
      normalizeErasingRegions(this.tcx, EMPTY_ENV, instantiateBoundRegionsWithErased(sig)),
    );
    const isSameKind = a.abi === b.abi && a.unsafe === b.unsafe && a.cVariadic === b.cVariadic;
    return isSameKind && this.ofLists([...a.inputs, a.output], [...b.inputs, b.output]);
  }

  private ofLists(a: readonly Ty[], b: readonly Ty[]): boolean {
    return a.length === b.length && a.every((ty, index) => this.ofTypes(ty, b[index]));
  }

  private ofTypes(first: Ty, second: Ty): boolean {
    const [a, b] = [this.unwrapped(first), this.unwrapped(second)];
    const pair = this.tcx.keyOf(a, b);
    if (a === b || this.seen.has(pair)) return true;
    this.seen.add(pair);
    if (a.kind === 'Adt' && b.kind === 'Adt') {
      const [mine, theirs] = [a, b].map(({ def }) => this.tcx.adtDef(def).repr);
      const isSameLayout = mine.c && theirs.c && mine.pack === theirs.pack && mine.align === theirs.align;
      if (isSameLayout) return this.ofLists(this.fieldsOf(a), this.fieldsOf(b));
    }
    if (a.kind === 'Adt' || b.kind === 'Adt') {
      const [mine, theirs] = [a, b].map((ty) => this.madeNullable(ty));
      return (mine !== a || theirs !== b) && this.ofTypes(mine, theirs);
    }
    if (a.kind === 'Array' && b.kind === 'Array') return a.length === b.length && this.ofTypes(a.element, b.element);
    if (a.kind === 'Slice' && b.kind === 'Slice') return this.ofTypes(a.element, b.element);
    if (a.kind === 'FnPtr' && b.kind === 'FnPtr') return this.ofSignatures(a.sig, b.sig);
    if ((a.kind === 'RawPtr' && b.kind === 'RawPtr') || (a.kind === 'Ref' && b.kind === 'Ref'))
      return a.mutable === b.mutable && this.ofTypes(a.pointee, b.pointee);
    return false;
  }

  private fieldsOf(ty: AdtTy): Ty[] {
    const fields = this.tcx.adtDef(ty.def).variants.flatMap((variant) => variant.fields);
    return fields.map((field) =>
      normalizeErasingRegions(this.tcx, EMPTY_ENV, declaredFieldTy(this.tcx, field, ty.args)),
    );
  }

  private dataOf(ty: AdtTy): Ty[] {
    return this.fieldsOf(ty).filter((field) => !hasTrivialLayout(this.tcx, EMPTY_ENV, field));
  }

  /** What a transparent wrapper holds, unless the wrapper rules out zero. */
  private unwrapped(ty: Ty): Ty {
    if (ty.kind !== 'Adt' || !this.tcx.adtDef(ty.def).repr.transparent || this.withZero(ty)) return ty;
    const [data] = this.dataOf(ty);
    return data ? this.unwrapped(data) : ty;
  }

  /** The type that is `ty` and zero. */
  private withZero(ty: Ty): Ty | undefined {
    if (ty.kind === 'FnPtr') return ty;
    if (ty.kind === 'Ref') return mkRawPtr(ty.pointee, ty.mutable);
    if (ty.kind !== 'Adt') return undefined;
    if (isDiagnosticAdt(this.tcx, ty, 'NonZero')) return ty.args[0] as Ty;
    const isPointer = isDiagnosticAdt(this.tcx, ty, 'NonNull') || isLangAdt(this.tcx, ty, 'owned_box');
    return isPointer ? mkRawPtr(ty.args[0] as Ty, false) : undefined;
  }

  /** An enum like `Option` around something that is never zero is passed as that thing. */
  private madeNullable(ty: Ty): Ty {
    if (ty.kind !== 'Adt' || this.tcx.adtDef(ty.def).variants.length !== 2) return ty;
    const data = this.dataOf(ty);
    const hasNiche = knownLayout(this.tcx, EMPTY_ENV, ty)?.tag?.niche !== undefined;
    return (data.length === 1 && hasNiche && this.withZero(this.unwrapped(data[0]))) || ty;
  }
}

function symbolOf(tcx: TyCtxt, item: hir.ForeignItem): { name: string; span: Span } {
  const renaming = findAttr(item.attrs, 'link_name');
  return { name: attrValueStr(renaming) ?? item.ident.name, span: renaming?.span ?? tcx.defSpan(item.def) };
}

export function lintClashingDeclarations(tcx: TyCtxt): void {
  const declared = new Map<string, hir.ForeignItem>();
  for (const item of allOwners(tcx)) {
    if (item.node !== 'ForeignItem' || item.kind !== 'Fn' || hasAttr(item.attrs, 'rustc_std_internal_symbol')) continue;
    const { name, span } = symbolOf(tcx, item);
    const earlier = declared.get(name);
    if (!earlier) {
      declared.set(name, item);
      continue;
    }
    const [expected, found] = [earlier, item].map(({ def }) => tcx.fnSig(def).instantiateIdentity());
    if (new Sameness(tcx).ofSignatures(expected, found)) continue;
    const verb = item.ident.name === name ? 'redeclared' : `redeclares \`${name}\``;
    tcx.lint(
      'clashing_extern_declarations',
      item,
      span,
      `\`${item.ident.name}\` ${verb} with a different signature`,
      (diag) =>
        diag
          .label(symbolOf(tcx, earlier).span, `\`${name}\` previously declared here`)
          .label(span, "this signature doesn't match the previous declaration")
          .note(`expected \`${fnSigToString(tcx, expected)}\`\n   found \`${fnSigToString(tcx, found)}\``),
    );
  }
}
