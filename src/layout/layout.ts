// The size and alignment of the types whose layout is plain.

import { type DefId, LIBRARY_ARENA } from '../span/def-id.ts';
import { EMPTY_ENV } from '../traits/param-env.ts';
import { normalizeErasingRegions } from '../traits/queries.ts';
import { mkRawPtr } from '../types/make.ts';
import { bitsOf } from '../types/target.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AdtTy, Ty } from '../types/ty.ts';

export interface Layout {
  readonly size: number;
  readonly align: number;
}

const scalar = (size: number): Layout => ({ size, align: size });
const roundUp = (size: number, align: number): number => Math.ceil(size / align) * align;

/** Undefined where it depends on parameters, on other niches than a pointer's, or on anything else that is not modelled. */
export function layoutOf(tcx: TyCtxt, written: Ty, enclosing: readonly DefId[] = []): Layout | undefined {
  const ty = normalizeErasingRegions(tcx, EMPTY_ENV, written);
  switch (ty.kind) {
    case 'Bool':
      return scalar(1);
    case 'Char':
      return scalar(4);
    case 'Int':
    case 'Uint':
    case 'Float':
      return scalar(bitsOf(ty.name) / 8);
    case 'Never':
    case 'FnDef':
      return { size: 0, align: 1 };
    case 'FnPtr':
      return scalar(8);
    case 'Ref':
    case 'RawPtr':
      if (['Slice', 'Str', 'Dynamic'].includes(ty.pointee.kind)) return { size: 16, align: 8 };
      return layoutOf(tcx, ty.pointee, enclosing) && scalar(8);
    case 'Array': {
      const element = layoutOf(tcx, ty.element, enclosing);
      return element && ty.length.kind === 'ConstValue'
        ? { ...element, size: element.size * Number(ty.length.value) }
        : undefined;
    }
    case 'Tuple':
      return packed(
        ty.elements.map((element) => layoutOf(tcx, element, enclosing)),
        true,
      );
    case 'Adt':
      return enclosing.includes(ty.def) ? undefined : adtLayout(tcx, ty, [...enclosing, ty.def]);
    default:
      return undefined;
  }
}

/** Fields one after another. Where they may be reordered there is no padding between them. */
function packed(fields: readonly (Layout | undefined)[], reorder: boolean, maxAlign = Infinity): Layout | undefined {
  let [size, align] = [0, 1];
  for (const field of fields) {
    if (!field) return undefined;
    const fieldAlign = Math.min(field.align, maxAlign);
    size = (reorder ? size : roundUp(size, fieldAlign)) + field.size;
    align = Math.max(align, fieldAlign);
  }
  return { size: roundUp(size, align), align };
}

function adtLayout(tcx: TyCtxt, { def, args }: AdtTy, enclosing: readonly DefId[]): Layout | undefined {
  if (tcx.isLangItem(def, 'phantom_data')) return { size: 0, align: 1 };
  const [first] = args;
  if (tcx.isLangItem(def, 'owned_box') && first.sort === 'Ty') return layoutOf(tcx, mkRawPtr(first, true), enclosing);
  // `None` is the null that these pointers never are.
  if (tcx.isDiagnosticItem(def, 'Option') && first.sort === 'Ty') {
    const isNonNull =
      first.kind === 'Ref' ||
      first.kind === 'FnPtr' ||
      (first.kind === 'Adt' && tcx.isLangItem(first.def, 'owned_box'));
    if (isNonNull) return layoutOf(tcx, first, enclosing);
  }
  const { kind, variants, repr } = tcx.adtDef(def);
  // The library declares its structs without their real fields.
  if (def.krate.arena === LIBRARY_ARENA && kind !== 'Enum' && variants[0].ctorKind !== 'Const') return undefined;
  let layout: Layout | undefined;
  if (kind === 'Struct') {
    const fields = variants[0].fields.map((field) => layoutOf(tcx, tcx.typeOf(field.def).instantiate(args), enclosing));
    layout = packed(fields, !repr.c, repr.pack);
  } else if (kind === 'Enum' && variants.every(({ fields }) => fields.length === 0)) {
    if (repr.int || repr.c) layout = scalar(bitsOf(repr.int ?? 'i32') / 8);
    else if (variants.length < 2) layout = { size: 0, align: 1 };
    else if (variants.length <= 256 && variants.every(({ discriminant }) => !discriminant)) layout = scalar(1);
  }
  const align = Math.max(layout?.align ?? 1, repr.align ?? 1);
  return layout && { size: roundUp(layout.size, align), align };
}
