// The layout of a type, as a query.

import type { DefId } from '../span/def-id.ts';
import { attrMetaList, findAttr } from '../syntax/attr.ts';
import { paramEnv } from '../traits/param-env.ts';
import { isSized, normalizeErasingRegions } from '../traits/queries.ts';
import { declaredFieldTy } from '../types/adt.ts';
import { eraseRegions } from '../types/binder.ts';
import { isScalar } from '../types/classify.ts';
import { upvarTys } from '../types/closures.ts';
import { discriminantsOf } from '../types/discriminants.ts';
import { EMPTY_LIST } from '../types/intern.ts';
import { mkAlias, mkRawPtr, TYPES } from '../types/make.ts';
import { tyToString } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import { bitsOf, MAX_CHAR, OBJECT_SIZE_BOUND, POINTER_SIZE } from '../types/target.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type AdtTy, Flags, HAS_ALIAS, HAS_NON_REGION_PARAM, type ParamEnv, type Ty } from '../types/ty.ts';
import { enumLayout } from './enums.ts';
import { reportDepthOverflow } from './errors.ts';
import {
  asNiche,
  isTrivial,
  type Layout,
  LayoutError,
  maxOfSize,
  mkLayout,
  mkScalar,
  roomIn,
  roundUp,
  type Scalar,
  scalarLayout,
} from './shape.ts';
import { DEFAULT_REPR, structLayout, unionLayout } from './structs.ts';
import { normalizedTail } from './tail.ts';

type Key = readonly [ParamEnv, Ty];

const IN_QUERIES = { paths: 'full', definitionPaths: true } as const;

const nesting = (): { depth: number } => ({ depth: 0 });

const NORMALIZE: Query<Ty, Key> = {
  compute: (tcx, [env, ty]) => normalizeErasingRegions(tcx, env, ty, { revealAll: true }),
  describe: (tcx, [, ty]) => `normalizing \`${tyToString(tcx, ty, IN_QUERIES)}\``,
};

const LAYOUT_OF: Query<Layout | LayoutError, Key> = {
  compute(tcx, key) {
    const [env, written] = key;
    const ty = written.flags & HAS_ALIAS ? tcx.run(NORMALIZE, key) : eraseRegions(written);
    if (ty !== written) return layoutOf(tcx, env, ty);
    const state = tcx.store(nesting);
    if (state.depth > tcx.sess.recursionLimit) reportDepthOverflow(tcx, ty);
    state.depth++;
    try {
      return computeLayout(tcx, env, ty);
    } catch (error) {
      if (error instanceof LayoutError) return error;
      throw error;
    } finally {
      state.depth--;
    }
  },
  describe: (tcx, [, ty]) => `computing layout of \`${tyToString(tcx, ty, IN_QUERIES)}\``,
  recover: (_, [, ty]) => new LayoutError('Cycle', ty),
};

/** Opaque types are revealed. */
export function layoutOf(tcx: TyCtxt, env: ParamEnv, ty: Ty): Layout | LayoutError {
  return tcx.run(LAYOUT_OF, tcx.keyOf(ty.flags & HAS_NON_REGION_PARAM ? env : EMPTY_LIST, ty));
}

export function knownLayout(tcx: TyCtxt, env: ParamEnv, ty: Ty): Layout | undefined {
  const layout = layoutOf(tcx, env, ty);
  return layout instanceof LayoutError ? undefined : layout;
}

/** Whether the type is known to take no room and to ask for no alignment. */
export function hasTrivialLayout(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean {
  const layout = knownLayout(tcx, env, ty);
  return layout !== undefined && isTrivial(layout);
}

/** Throws the error, for `LAYOUT_OF` to catch. */
function partLayout(tcx: TyCtxt, env: ParamEnv, ty: Ty): Layout {
  const layout = layoutOf(tcx, env, ty);
  if (layout instanceof LayoutError) throw layout;
  return layout;
}

const NON_NULL: Scalar = { ...mkScalar('Pointer', POINTER_SIZE), start: 1n };

function computeLayout(tcx: TyCtxt, env: ParamEnv, ty: Ty): Layout {
  if (ty.flags & Flags.Error) throw new LayoutError('Reported', ty);
  const partsOf = (types: readonly Ty[]): Layout[] => types.map((part) => partLayout(tcx, env, part));
  switch (ty.kind) {
    case 'Bool':
      return scalarLayout(ty, { ...mkScalar('Int', 1), end: 1n });
    case 'Char':
      return scalarLayout(ty, { ...mkScalar('Int', 4), end: MAX_CHAR });
    case 'Int':
    case 'Uint':
      return scalarLayout(ty, mkScalar('Int', bitsOf(ty.name) / 8, ty.kind === 'Int'));
    case 'Float':
      return scalarLayout(ty, mkScalar('Float', bitsOf(ty.name) / 8));
    case 'FnPtr':
      return scalarLayout(ty, NON_NULL);
    case 'Never':
    case 'FnDef':
      return mkLayout(ty, 0, 1, { uninhabited: ty.kind === 'Never' });
    case 'Ref':
    case 'RawPtr':
      return pointerLayout(tcx, env, ty, ty.pointee);
    case 'Array':
      return arrayLayout(tcx, env, ty);
    case 'Slice':
    case 'Str': {
      const fields = partsOf([ty.kind === 'Str' ? TYPES.u8 : ty.element]);
      return mkLayout(ty, 0, fields[0].align, { sized: false, fields });
    }
    case 'Dynamic':
    case 'Foreign':
      return mkLayout(ty, 0, 1, { sized: false });
    case 'Tuple':
      return structLayout(ty, partsOf(ty.elements), DEFAULT_REPR, { keepsTail: ty.elements.length > 0 });
    case 'Closure':
    case 'CoroutineClosure':
      return structLayout(ty, partsOf(upvarTys(ty)), DEFAULT_REPR);
    case 'Coroutine':
      throw new LayoutError(ty.flags & HAS_NON_REGION_PARAM ? 'TooGeneric' : 'Unmodelled', ty);
    case 'Adt':
      return adtLayout(tcx, env, ty);
    default:
      throw new LayoutError(ty.flags & HAS_NON_REGION_PARAM ? 'TooGeneric' : 'Unnormalizable', ty);
  }
}

function pointerLayout(tcx: TyCtxt, env: ParamEnv, ty: Ty, pointee: Ty): Layout {
  const address = ty.kind === 'Ref' ? NON_NULL : mkScalar('Pointer', POINTER_SIZE);
  const tail = isSized(tcx, env, pointee) ? undefined : normalizedTail(tcx, env, pointee);
  if (!tail || tail.kind === 'Foreign') return scalarLayout(ty, address);
  if (tail.kind !== 'Slice' && tail.kind !== 'Str' && tail.kind !== 'Dynamic') {
    if (isSized(tcx, env, tail)) return scalarLayout(ty, address);
    if (tail.kind === 'Error') throw new LayoutError('Reported', ty);
    const metadata = tcx.langItem('metadata_type');
    const blamed = metadata ? mkAlias('Projection', metadata, [tail]) : pointee;
    throw new LayoutError(tail.flags & HAS_NON_REGION_PARAM ? 'TooGeneric' : 'Unnormalizable', blamed);
  }
  const thin = mkRawPtr(TYPES.unit, false);
  const metadata = tail.kind === 'Dynamic' ? scalarLayout(thin, NON_NULL) : partLayout(tcx, env, TYPES.usize);
  return structLayout(ty, [scalarLayout(thin, address), metadata], { ...DEFAULT_REPR, c: true });
}

function arrayLayout(tcx: TyCtxt, env: ParamEnv, ty: Extract<Ty, { kind: 'Array' }>): Layout {
  if (ty.length.kind !== 'ConstValue') {
    throw new LayoutError(ty.length.flags & HAS_NON_REGION_PARAM ? 'TooGeneric' : 'Unknown', ty);
  }
  const element = partLayout(tcx, env, ty.element);
  if (!element.sized) throw new LayoutError('Unknown', ty);
  const size = BigInt(element.size) * ty.length.value;
  if (size >= OBJECT_SIZE_BOUND) throw new LayoutError('SizeOverflow', ty);
  const isEmpty = ty.length.value === 0n;
  return mkLayout(ty, Number(size), element.align, {
    uninhabited: !isEmpty && element.uninhabited,
    niche: isEmpty ? undefined : element.niche,
    fields: [element],
  });
}

function adtLayout(tcx: TyCtxt, env: ParamEnv, ty: AdtTy): Layout {
  const { def, args } = ty;
  const { kind, variants, repr } = tcx.adtDef(def);
  const parts = variants.map(({ fields }) =>
    fields.map((field) => partLayout(tcx, env, declaredFieldTy(tcx, field, args))),
  );
  if (kind === 'Union') return unionLayout(ty, parts[0], repr);
  if (kind === 'Enum') return enumLayout(ty, parts, repr, () => discriminantsOf(tcx, def));
  const last = variants[0].fields.at(-1);
  const keepsTail = last !== undefined && mayBeUnsized(tcx, def, tcx.typeOf(last.def).instantiateIdentity());
  const layout = structLayout(ty, parts[0], repr, { keepsTail });
  if (repr.simd) return vectorLayout(layout, repr.pack !== undefined);
  if (!tcx.isLangItem(def, 'unsafe_cell')) return withValidRange(tcx, def, layout);
  // Another thread may be writing to it, so an enum around it cannot keep its tag there.
  const scalars = layout.scalars.map(({ offset, scalar }) => ({
    offset,
    scalar: { ...scalar, start: 0n, end: maxOfSize(scalar.size) },
  }));
  return { ...layout, scalars, niche: undefined };
}

function mayBeUnsized(tcx: TyCtxt, struct: DefId, lastField: Ty): boolean {
  return !isScalar(lastField) && lastField.kind !== 'Ref' && !isSized(tcx, paramEnv(tcx, struct), lastField);
}

function vectorLayout(layout: Layout, isPacked: boolean): Layout {
  const rounded = 2 ** Math.ceil(Math.log2(Math.max(layout.size, 1)));
  const align = isPacked && rounded !== layout.size ? (layout.fields[0]?.align ?? 1) : rounded;
  return { ...layout, size: roundUp(layout.size, align), align, niche: undefined };
}

function validRangeBound(tcx: TyCtxt, def: DefId, attribute: string): bigint | undefined {
  const [argument] = attrMetaList(findAttr(tcx.attrs(def), attribute)) ?? [];
  return argument?.kind === 'Lit' && argument.value.kind === 'Int' ? argument.value.value : undefined;
}

/** The library narrows the values of `NonNull` and `NonZero` by attributes. */
function withValidRange(tcx: TyCtxt, def: DefId, layout: Layout): Layout {
  const [first, ...rest] = layout.scalars;
  if (!first) return layout;
  const start = validRangeBound(tcx, def, 'rustc_layout_scalar_valid_range_start');
  const end = validRangeBound(tcx, def, 'rustc_layout_scalar_valid_range_end');
  if (start === undefined && end === undefined) return layout;
  const scalar = { ...first.scalar, start: start ?? first.scalar.start, end: end ?? first.scalar.end };
  const narrowed = { offset: 0, scalar };
  const niche = roomIn(narrowed) >= roomIn(layout.niche) ? asNiche(narrowed) : layout.niche;
  return { ...layout, scalars: [narrowed, ...rest], niche };
}
