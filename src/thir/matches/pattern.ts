// Patterns as a constructor applied to fields, which is all that exhaustiveness needs to know of them.

import { Unsupported, unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';

export type Constructor =
  | { readonly kind: 'Wild' }
  /** Its fields are the alternatives. */
  | { readonly kind: 'Or' }
  /** A tuple, struct or reference has just the variant 0. */
  | { readonly kind: 'Variant'; readonly index: number }
  /** Integers, `char` and `bool`, with both ends included. */
  | { readonly kind: 'Range'; readonly lo: bigint; readonly hi: bigint }
  /** Without a `suffix` the length is exactly `prefix`. */
  | { readonly kind: 'Slice'; readonly prefix: number; readonly suffix: number | undefined }
  /** One of endlessly many values, such as a string. */
  | { readonly kind: 'Opaque'; readonly key: string };

export interface Pattern {
  readonly ctor: Constructor;
  /** A field beyond the end of this list is a wildcard. */
  readonly fields: readonly Pattern[];
  readonly ty: Ty | undefined;
  readonly node: hir.Pat | undefined;
}

export const WILDCARD: Pattern = { ctor: { kind: 'Wild' }, fields: [], ty: undefined, node: undefined };
export const ONLY_VARIANT: Constructor = { kind: 'Variant', index: 0 };

const POINTER_BITS = 64;

export function boundsOf(ty: Ty): readonly [min: bigint, max: bigint] | undefined {
  if (ty.kind === 'Bool') return [0n, 1n];
  if (ty.kind === 'Char') return [0n, 0x10ffffn];
  if (ty.kind !== 'Int' && ty.kind !== 'Uint') return undefined;
  const size = 1n << BigInt(Number(ty.name.slice(1)) || POINTER_BITS);
  return ty.kind === 'Int' ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n];
}

/** `usize` and `isize` have a further value beyond each end, so that a match holds on every target. */
export function domainOf(ty: Ty): readonly [min: bigint, max: bigint] | undefined {
  const bounds = boundsOf(ty);
  if (!bounds || !('name' in ty) || !ty.name.endsWith('size')) return bounds;
  return [ty.kind === 'Int' ? bounds[0] - 1n : 0n, bounds[1] + 1n];
}

export class PatternLowerer {
  /** Set once a pattern has a constant whose value gilt cannot tell, after which nothing can be concluded. */
  isIncomplete = false;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly results: TypeckResults,
  ) {}

  lower(node: hir.Pat): Pattern {
    const peeled = this.results.patAdjustments.get(node) ?? [];
    return peeled.reduceRight(
      (inner: Pattern, ty) => ({ ctor: ONLY_VARIANT, fields: [inner], ty, node }),
      this.lowerWritten(node),
    );
  }

  private lowerWritten(node: hir.Pat): Pattern {
    const ty = this.results.nodeType(node);
    const make = (ctor: Constructor, fields: readonly Pattern[] = []): Pattern => ({ ctor, fields, ty, node });
    const all = (pats: readonly hir.Pat[]) => pats.map((pat) => this.lower(pat));
    switch (node.kind) {
      case 'Wild':
        return make(WILDCARD.ctor);
      case 'Binding':
        return node.sub ? this.lower(node.sub) : make(WILDCARD.ctor);
      case 'Or':
        return make({ kind: 'Or' }, all(node.pats));
      case 'Ref':
        return make(ONLY_VARIANT, all([node.pat]));
      case 'Tuple':
        return make(ONLY_VARIANT, spread(all(node.pats), node.dotDotPos, ty.kind === 'Tuple' ? ty.elements.length : 0));
      case 'Slice':
        return make(
          { kind: 'Slice', prefix: node.before.length, suffix: node.slice && node.after.length },
          all([...node.before, ...node.after]),
        );
      case 'Range':
        this.checkOrder(node);
        return make(this.range(node, ty));
      case 'Lit':
        if (boundsOf(ty)) return make(this.range({ lo: node, hi: node, inclusive: true }, ty));
        if (!('value' in node.lit) || node.lit.kind === 'ByteStr') return this.giveUp();
        return this.literal(node, ty, `${node.negated}${node.lit.value}`);
      case 'Path':
      case 'TupleStruct':
      case 'Struct':
        return this.lowerNamed(node, ty);
      default:
        return this.giveUp();
    }
  }

  private literal(node: hir.Pat, ty: Ty, key: string): Pattern {
    if (ty.kind !== 'Ref') return { ctor: { kind: 'Opaque', key }, fields: [], ty, node };
    return { ctor: ONLY_VARIANT, fields: [this.literal(node, ty.pointee, key)], ty, node };
  }

  private lowerNamed(node: hir.PatOf<'Path' | 'TupleStruct' | 'Struct'>, ty: Ty): Pattern {
    const def = resDef(this.results.qpathRes(node.qpath, node));
    if (def?.kind === 'Const' || def?.kind === 'AssocConst') {
      const [self] = def.parent?.kind === 'Trait' ? this.results.argsOf(node) : [];
      if (
        def.parent &&
        self?.kind === 'Param' &&
        this.tcx.relevantImpls(def.parent, self).length === 0 &&
        !this.tcx.dcx.hasErrors
      ) {
        unsupported(node.span, 'the error for a constant pattern that depends on a generic parameter');
      }
      return { ctor: this.range({ lo: node, hi: node, inclusive: true }, ty), fields: [], ty, node };
    }
    if (ty.kind !== 'Adt' || ty.def.kind === 'Union') return this.giveUp();
    const { variants } = this.tcx.adtDef(ty.def);
    const index =
      ty.def.kind === 'Enum' ? variants.findIndex((variant) => variant.def === def || variant.ctor === def) : 0;
    if (index < 0) return this.giveUp();
    const { fields: declared } = variants[index];
    let fields: Pattern[] = [];
    if (node.kind === 'TupleStruct')
      fields = spread(
        node.pats.map((pat) => this.lower(pat)),
        node.dotDotPos,
        declared.length,
      );
    else if (node.kind === 'Struct') {
      const written = (field: DefId) =>
        node.fields.find(
          (candidate) => this.results.fields.get(candidate) === field || candidate.ident.name === field.name,
        );
      fields = declared.map((field) => written(field.def)).map((field) => (field ? this.lower(field.pat) : WILDCARD));
    }
    return { ctor: { kind: 'Variant', index }, fields, ty, node };
  }

  private checkOrder({ lo, hi, inclusive, span }: hir.PatOf<'Range'>): void {
    const [from, to] = [lo && this.valueOf(lo), hi && this.valueOf(hi)];
    if (from === undefined || to === undefined || from < to || (inclusive && from === to)) return;
    const diag = this.tcx.dcx.error(
      span,
      `lower bound for range pattern must be less than ${inclusive ? 'or equal to ' : ''}upper bound`,
    );
    (inclusive ? diag.code('E0030').label(span, 'lower bound larger than upper bound') : diag.code('E0579')).emit();
  }

  private range({ lo, hi, inclusive }: Pick<hir.PatOf<'Range'>, 'lo' | 'hi' | 'inclusive'>, ty: Ty): Constructor {
    const [min, max] = domainOf(ty) ?? [];
    const from = lo && min !== undefined ? this.valueOf(lo) : min;
    const to = hi && max !== undefined ? this.valueOf(hi) : max;
    if (from === undefined || to === undefined || min === undefined || max === undefined) return this.giveUp().ctor;
    const last = hi && !inclusive ? to - 1n : to;
    return min <= from && from <= last && last <= max ? { kind: 'Range', lo: from, hi: last } : this.giveUp().ctor;
  }

  private valueOf(node: hir.Pat): bigint | undefined {
    if (node.kind === 'Lit') {
      const { lit } = node;
      if (lit.kind === 'Char') return BigInt(lit.value.codePointAt(0) ?? 0);
      if (lit.kind !== 'Int' && lit.kind !== 'Bool' && lit.kind !== 'Byte') return undefined;
      return node.negated ? -BigInt(lit.value) : BigInt(lit.value);
    }
    const def = node.kind === 'Path' ? resDef(this.results.qpathRes(node.qpath, node)) : undefined;
    try {
      const value = def && this.tcx.providers.evaluateConst(this.tcx, def, this.results.argsOf(node));
      return value?.kind === 'ConstValue' ? value.value : undefined;
    } catch (error) {
      if (error instanceof Unsupported) return undefined;
      throw error;
    }
  }

  private giveUp(): Pattern {
    this.isIncomplete = true;
    return WILDCARD;
  }
}

/** Fills the place of `..` with wildcards. */
function spread(fields: Pattern[], at: number | undefined, length: number): Pattern[] {
  return at === undefined
    ? fields
    : fields.toSpliced(at, 0, ...Array.from({ length: length - fields.length }, () => WILDCARD));
}
