// `transmute` needs two types of one size.

import type { Span } from '../span/span.ts';
import { declaredFieldTy } from '../types/adt.ts';
import { eraseRegions } from '../types/binder.ts';
import { walk } from '../types/fold.ts';
import type { AdtTy, Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';
import { pointerKind } from './pointers.ts';

interface Layout {
  readonly size: number;
  readonly align: number;
  /** Some bit patterns are no values, and an enum around it can use them as its tag. */
  readonly hasNiche: boolean;
}

const POINTER = 8;
const scalar = (size: number, hasNiche = false): Layout => ({ size, align: size, hasNiche });
const roundUp = (size: number, align: number): number => Math.ceil(size / align) * align;

export function checkTransmute(fcx: FnCtxt, span: Span, source: Ty, target: Ty): void {
  const [from, to] = [source, target].map((ty) => eraseRegions(fcx.resolve(ty)));
  if (from === to) return;
  const [a, b] = [layoutOf(fcx, from), layoutOf(fcx, to)];
  if (!a || !b || (a !== 'Generic' && b !== 'Generic' && a.size === b.size)) return;
  if (from.kind === 'FnDef' && b !== 'Generic' && b.size === POINTER) {
    const diag = fcx.error(span, "can't transmute zero-sized type", 'E0591');
    diag
      .note(`source type: ${fcx.show(from)}`)
      .note(`target type: ${fcx.show(to)}`)
      .help('cast with `as` to a pointer instead')
      .emit();
    return;
  }
  const describe = (ty: Ty, layout: Layout | 'Generic'): string => {
    const size = layout === 'Generic' ? 'this type does not have a fixed size' : `${layout.size * 8} bits`;
    return `\`${fcx.show(ty)}\` (${size})`;
  };
  fcx
    .error(span, 'cannot transmute between types of different sizes, or dependently-sized types', 'E0512')
    .note(`source type: ${describe(from, a)}`)
    .note(`target type: ${describe(to, b)}`)
    .emit();
}

/** Undefined where the size is not modelled: that of the library's structs, and of enums with much freedom. */
function layoutOf(fcx: FnCtxt, ty: Ty): Layout | 'Generic' | undefined {
  switch (ty.kind) {
    case 'Bool':
    case 'Char':
      return scalar(ty.kind === 'Bool' ? 1 : 4, true);
    case 'Int':
    case 'Uint':
    case 'Float':
      return scalar(Number(ty.name.slice(1)) / 8 || POINTER);
    case 'FnPtr':
      return scalar(POINTER, true);
    case 'FnDef':
      return { size: 0, align: 1, hasNiche: false };
    case 'Ref':
    case 'RawPtr': {
      const kind = pointerKind(fcx, ty.pointee);
      if (!kind || (typeof kind === 'object' && kind.kind !== 'Dynamic')) return undefined;
      return { size: kind === 'Thin' ? POINTER : 2 * POINTER, align: POINTER, hasNiche: ty.kind === 'Ref' };
    }
    case 'Param':
      return 'Generic';
    case 'Array': {
      const element = layoutOf(fcx, ty.element);
      const isKnown = typeof element === 'object' && ty.length.kind === 'ConstValue';
      return isKnown ? { ...element, size: element.size * Number(ty.length.value) } : undefined;
    }
    case 'Tuple':
      return aggregate(fcx, ty.elements);
    case 'Adt': {
      const { repr, variants, kind } = fcx.tcx.adtDef(ty.def);
      if (kind === 'Enum') return enumLayout(fcx, ty);
      if (kind !== 'Struct' || !ty.def.isLocal || repr.c || repr.pack || repr.align || repr.simd) return undefined;
      return aggregate(
        fcx,
        variants[0].fields.map((field) => declaredFieldTy(fcx.tcx, field, ty.args)),
      );
    }
    default:
      return undefined;
  }
}

/** Fields are reordered, so the only padding is at the end. */
function aggregate(fcx: FnCtxt, fields: readonly Ty[]): Layout | undefined {
  const layouts = fields.map((field) => layoutOf(fcx, field));
  if (!layouts.every((layout) => typeof layout === 'object')) return undefined;
  const align = Math.max(1, ...layouts.map((layout) => layout.align));
  const size = roundUp(
    layouts.reduce((sum, layout) => sum + layout.size, 0),
    align,
  );
  return { size, align, hasNiche: layouts.some((layout) => layout.hasNiche) };
}

function enumLayout(fcx: FnCtxt, ty: AdtTy): Layout | undefined {
  const { repr, variants } = fcx.tcx.adtDef(ty.def);
  const fields = variants.map((variant) => variant.fields.map((field) => declaredFieldTy(fcx.tcx, field, ty.args)));
  const filled = fields.filter((types) => types.length > 0);
  if (repr.align || repr.c || variants.length < 2 || variants.length > 255 || walk(fields).includes(ty))
    return undefined;
  if (repr.int) return filled.length === 0 ? scalar(Number(repr.int.slice(1)) / 8 || POINTER, true) : undefined;
  if (variants.some(({ discriminant }) => discriminant)) return undefined;
  const payloads = filled.map((types) => aggregate(fcx, types));
  if (!payloads.every((payload) => payload !== undefined)) return undefined;
  if (payloads.some(({ hasNiche }) => hasNiche)) {
    // Whether the niche has room for more is not tracked.
    const isOptional = variants.length === 2 && payloads.length === 1 && filled[0].every(({ kind }) => kind !== 'Adt');
    return isOptional ? payloads[0] : undefined;
  }
  const align = Math.max(1, ...payloads.map((payload) => payload.align));
  const hasPadding = filled.some((types) => types.length > 1);
  return hasPadding
    ? undefined
    : { size: align + roundUp(Math.max(0, ...payloads.map(({ size }) => size)), align), align, hasNiche: true };
}
