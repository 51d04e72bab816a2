// A reference to a field of a packed type may be misaligned, so taking one is an error.

import type * as hir from '../hir/hir.ts';
import { walk } from '../hir/visit.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import type { TypeckResults } from '../types/typeck-results.ts';

const POINTER_ALIGNMENT = 8;

export function checkPackedReferences(tcx: TyCtxt, results: TypeckResults, body: hir.Body): void {
  if (!tcx.store(hasPackedTypes)) return;
  walk(body.value, (node) => {
    if (node.node !== 'Expr' || node.kind !== 'Field') return node.node !== 'AnonConst';
    const { parent } = node;
    const borrow = parent?.node === 'Expr' && parent.kind === 'AddrOf' && !parent.raw ? parent : undefined;
    const packing =
      borrow || results.adjustments.get(node)?.[0]?.kind === 'Borrow' ? packingOf(tcx, results, node) : undefined;
    if (!packing || leastAlignment(tcx, results.nodeType(node)) <= packing.pack) return true;
    const span = borrow && !borrow.span.fromExpansion ? borrow.span : node.span;
    tcx.dcx
      .error(span, `reference to field of packed ${packing.kind} is unaligned`)
      .code('E0793')
      .note(
        `this ${packing.kind} is ${packing.pack === 1 ? '' : 'at most '}${packing.pack}-byte aligned, but the type of this field may require higher alignment`,
      )
      .note('creating a misaligned reference is undefined behavior (even if that reference is never dereferenced)')
      .help(
        'copy the field contents to a local variable, or replace the reference with a raw pointer and use `read_unaligned`/`write_unaligned` (loads and stores via `*p` must be properly aligned even when using raw pointers)',
      )
      .emit();
    return true;
  });
}

function hasPackedTypes(tcx: TyCtxt): boolean {
  return tcx.hir.items.some(
    ({ kind, attrs, def }) => attrs.length > 0 && (kind === 'Struct' || kind === 'Union') && tcx.adtDef(def).repr.pack,
  );
}

/** The nearest packed type that the place lies in, with no pointer between. */
function packingOf(
  tcx: TyCtxt,
  results: TypeckResults,
  place: hir.ExprOf<'Field'>,
): { kind: string; pack: number } | undefined {
  const { base } = place;
  const ty = results.exprTyAdjusted(base);
  const pack = ty.kind === 'Adt' ? tcx.adtDef(ty.def).repr.pack : undefined;
  if (pack && ty.kind === 'Adt') return { kind: ty.def.kind.toLowerCase(), pack };
  return base.kind === 'Field' && !results.adjustments.has(base) ? packingOf(tcx, results, base) : undefined;
}

/** A lower bound, as gilt does not lay types out. */
function leastAlignment(tcx: TyCtxt, ty: Ty): number {
  switch (ty.kind) {
    case 'Int':
    case 'Uint':
    case 'Float':
      return Number(ty.name.slice(1)) / 8 || POINTER_ALIGNMENT;
    case 'Char':
      return 4;
    case 'Ref':
    case 'RawPtr':
    case 'FnPtr':
      return POINTER_ALIGNMENT;
    case 'Array':
    case 'Slice':
      return leastAlignment(tcx, ty.element);
    case 'Tuple':
      return Math.max(1, ...ty.elements.map((element) => leastAlignment(tcx, element)));
    case 'Adt':
      return tcx.adtDef(ty.def).repr.align ?? 1;
    default:
      return 1;
  }
}
