// The valid values of a type, as an automaton that reads them byte by byte. A reference is read whole.

import { unsupported } from '../../diagnostics/abort.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { declaredFieldTy } from '../../types/adt.ts';
import { discriminantsOf } from '../../types/discriminants.ts';
import { EMPTY_LIST } from '../../types/intern.ts';
import { MAX_CHAR } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Reference } from '../../types/transmutability.ts';
import { type AdtTy, HAS_ALIAS, type Ty } from '../../types/ty.ts';
import { layoutOf } from '../layout.ts';
import { type Layout, LayoutError, maxOfSize, type Tag } from '../shape.ts';

/** What a byte of padding may be, beside any number. */
export const UNINIT = 256;

/** The states that the automaton may be in. With none, there is no such value. */
export type States = readonly State[];

export interface State {
  readonly id: number;
  /** Undefined at the end of the value. */
  readonly reads: { readonly low: number; readonly high: number } | Reference | undefined;
  readonly next: States;
}

export const END: States = [{ id: 0, reads: undefined, next: [] }];

/** Comparing two automata takes a call for each byte. */
const MAX_SIZE = 1024;
const SURROGATES = { start: 0xd800n, end: 0xdfffn };

/** A type that rustc does not analyze either. */
export class NotSupported {}

/** Builds from the last byte to the first: each method is given the states that follow its part. */
export class AutomatonBuilder {
  /** Whether a value must meet what its type's author asks of it, which holds of every struct, enum and union. */
  hasInvariants = false;
  private count = 0;

  constructor(private readonly tcx: TyCtxt) {}

  /** Throws `LayoutError` or `NotSupported`. */
  ty(written: Ty, next: States): States {
    const ty = written.flags & HAS_ALIAS ? normalizeErasingRegions(this.tcx, EMPTY_LIST, written) : written;
    const layout = this.layout(ty);
    switch (ty.kind) {
      case 'Bool':
        return this.range(1, 0n, 1n, next);
      case 'Char':
        return [
          ...this.range(4, 0n, SURROGATES.start - 1n, next),
          ...this.range(4, SURROGATES.end + 1n, MAX_CHAR, next),
        ];
      case 'Int':
      case 'Uint':
      case 'Float':
        return this.bytes(layout.size, 0, 255, next);
      case 'Ref': {
        const { size, align } = this.layout(ty.pointee);
        return this.state({ region: ty.region, isMutable: ty.mutable, referent: ty.pointee, size, align }, next);
      }
      case 'Tuple':
        return this.fields(ty.elements, layout, layout.size, next);
      case 'Array':
        return this.array(ty.element, layout, next);
      case 'Adt':
        return this.adt(ty, layout, next);
      default:
        throw new NotSupported();
    }
  }

  private layout(ty: Ty): Layout {
    const layout = layoutOf(this.tcx, EMPTY_LIST, ty);
    if (layout instanceof LayoutError) throw layout;
    return layout;
  }

  private state(reads: State['reads'], next: States): States {
    return next.length === 0 ? next : [{ id: ++this.count, reads, next }];
  }

  private bytes(count: number, low: number, high: number, next: States): States {
    if (count > MAX_SIZE) unsupported(DUMMY_SP, 'the transmutability of large types');
    let states = next;
    for (let at = 0; at < count; at++) states = this.state({ low, high }, states);
    return states;
  }

  private padding(count: number, next: States): States {
    return this.bytes(count, 0, UNINIT, next);
  }

  /** The little-endian numbers from `start` to `end`, split by their most significant byte. */
  private range(size: number, start: bigint, end: bigint, next: States): States {
    if (start === 0n && end === maxOfSize(size)) return this.bytes(size, 0, 255, next);
    const [shift, rest] = [BigInt(8 * (size - 1)), maxOfSize(size - 1)];
    const [low, high] = [Number(start >> shift), Number(end >> shift)];
    const part = (first: number, last: number, from: bigint, to: bigint): States =>
      first > last ? [] : this.range(size - 1, from, to, this.bytes(1, first, last, next));
    if (low === high) return part(low, low, start & rest, end & rest);
    return [
      ...part(low, low, start & rest, rest),
      ...part(low + 1, high - 1, 0n, rest),
      ...part(high, high, 0n, end & rest),
    ];
  }

  private array(element: Ty, { size, fields: [each] }: Layout, next: States): States {
    if (size > MAX_SIZE) unsupported(DUMMY_SP, 'the transmutability of large types');
    if (size === 0) {
      this.ty(element, END);
      return each.size === 0 && each.uninhabited ? [] : next;
    }
    let states = next;
    for (let end = size; end > 0; end -= each.size) states = this.ty(element, states);
    return states;
  }

  private fields(types: readonly Ty[], { offsets, fields }: Layout, size: number, next: States, tag?: Part): States {
    const parts = types.map(
      (ty, at): Part => ({
        offset: offsets[at],
        size: fields[at].size,
        build: (after) => this.ty(ty, after),
      }),
    );
    let [states, end] = [next, size];
    for (const part of [...parts, ...(tag ? [tag] : [])].sort((a, b) => b.offset - a.offset || b.size - a.size)) {
      states = part.build(this.padding(end - part.offset - part.size, states));
      end = part.offset;
    }
    return this.padding(end, states);
  }

  private adt(ty: AdtTy, layout: Layout, next: States): States {
    const { tcx } = this;
    const { kind, variants } = tcx.adtDef(ty.def);
    if (tcx.isLangItem(ty.def, 'owned_box')) throw new NotSupported();
    if (hasAttr(tcx.attrs(ty.def), 'rustc_layout_scalar_valid_range_start')) return this.nonZero(layout, next);
    this.hasInvariants = true;
    const typesOf = (variant: number): Ty[] =>
      variants[variant].fields.map((field) => declaredFieldTy(tcx, field, ty.args));
    if (kind === 'Struct') return this.fields(typesOf(0), layout, layout.size, next);
    if (kind === 'Union') {
      return typesOf(0).flatMap((field, at) =>
        this.ty(field, this.padding(layout.size - layout.fields[at].size, next)),
      );
    }
    return layout.variants.flatMap((variant, at) => {
      if (variant.uninhabited) return [];
      return this.fields(typesOf(at), variant, layout.size, next, layout.tag && this.tag(ty, layout.tag, at));
    });
  }

  private nonZero({ scalars: [{ scalar }] }: Layout, next: States): States {
    if (scalar.primitive !== 'Int' || scalar.start !== 1n) throw new NotSupported();
    return this.range(scalar.size, scalar.start, scalar.end, next);
  }

  private tag({ def }: AdtTy, { offset, scalar: { size }, niche }: Tag, variant: number): Part | undefined {
    if (niche?.untagged === variant) return undefined;
    const value = niche ? niche.start + BigInt(variant - niche.first) : discriminantsOf(this.tcx, def)[variant];
    const bits = value & maxOfSize(size);
    return { offset, size, build: (after) => this.range(size, bits, bits, after) };
  }
}

interface Part {
  readonly offset: number;
  readonly size: number;
  build(after: States): States;
}
