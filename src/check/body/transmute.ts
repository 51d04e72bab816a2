// `transmute` needs two types of one size.

import type { Span } from '../../span/span.ts';
import { eraseRegions } from '../../types/binder.ts';
import type { Ty } from '../../types/ty.ts';
import type { FnCtxt } from './context.ts';
import { pointerKind } from './pointers.ts';
import { declaredFieldTy } from './types.ts';

interface Layout {
  readonly size: number;
  readonly align: number;
}

const POINTER = 8;
const scalar = (size: number): Layout => ({ size, align: size });
const roundUp = (size: number, align: number): number => Math.ceil(size / align) * align;

export function checkTransmute(fcx: FnCtxt, span: Span, source: Ty, target: Ty): void {
  const [from, to] = [source, target].map((ty) => eraseRegions(fcx.resolve(ty)));
  if (from === to) return;
  const [a, b] = [layoutOf(fcx, from), layoutOf(fcx, to)];
  if (!a || !b || (a !== 'Generic' && b !== 'Generic' && a.size === b.size)) return;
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

/** Undefined where the size is not modelled: that of the library's types and of most enums. */
function layoutOf(fcx: FnCtxt, ty: Ty): Layout | 'Generic' | undefined {
  switch (ty.kind) {
    case 'Bool':
    case 'Char':
      return scalar(ty.kind === 'Bool' ? 1 : 4);
    case 'Int':
    case 'Uint':
    case 'Float':
      return scalar(Number(ty.name.slice(1)) / 8 || POINTER);
    case 'FnPtr':
      return scalar(POINTER);
    case 'Ref':
    case 'RawPtr': {
      const kind = pointerKind(fcx, ty.pointee);
      if (!kind || (typeof kind === 'object' && kind.kind !== 'Dynamic')) return undefined;
      return { size: kind === 'Thin' ? POINTER : 2 * POINTER, align: POINTER };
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
  return { size, align };
}
