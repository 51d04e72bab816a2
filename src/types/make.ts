// Constructors of types, regions, constants and predicates.

import { type Arena, type DefId, LIBRARY_ARENA } from '../span/def-id.ts';
import { EMPTY_LIST, FN_UNSAFE, FN_VARIADIC, type Head, intern, mkList } from './intern.ts';
import type {
  AliasKind,
  AliasTy,
  AnyNode,
  Binder,
  BoundVar,
  Clause,
  Const,
  Constness,
  ExistentialPredicate,
  FloatName,
  GenericArg,
  HostEffectPredicate,
  InferKind,
  InferTy,
  Interned,
  IntName,
  ParamTy,
  PolyFnSig,
  Predicate,
  ProjectionPredicate,
  Region,
  Sort,
  Term,
  TraitPredicate,
  TraitRef,
  Ty,
  UintName,
} from './ty.ts';

type Args = readonly GenericArg[];
type Vars = readonly BoundVar[];
/** What a use of a bound variable remembers of its declaration. */
type Named = Pick<BoundVar, 'def' | 'name'>;

function head(sort: Sort, kind: AnyNode['kind'], def?: DefId, name = '', index = 0, level = 0, vars?: Vars): Head {
  const boundVars = vars && mkList(vars);
  return { sort, kind, def, scope: undefined, name, index, level, boundVars, arena: LIBRARY_ARENA };
}

function leaf<T extends AnyNode>(of: Head): T {
  return intern(of, EMPTY_LIST);
}

function variable<T extends AnyNode>(sort: Sort, kind: AnyNode['kind'], arena: Arena, name: string, vid: number): T {
  return leaf({
    sort,
    kind,
    def: undefined,
    scope: undefined,
    name,
    index: vid,
    level: 0,
    boundVars: undefined,
    arena,
  });
}

const primitive = (kind: Ty['kind'], name = ''): Ty => leaf(head('Ty', kind, undefined, name));

export const mkTuple = (elements: readonly Ty[]): Ty => intern(head('Ty', 'Tuple'), elements);

export type PrimitiveName = IntName | UintName | FloatName | 'bool' | 'char' | 'str';

export const TYPES: Readonly<Record<PrimitiveName | 'never' | 'unit' | 'error', Ty>> = {
  bool: primitive('Bool'),
  char: primitive('Char'),
  str: primitive('Str'),
  never: primitive('Never'),
  error: primitive('Error'),
  unit: mkTuple([]),
  i8: primitive('Int', 'i8'),
  i16: primitive('Int', 'i16'),
  i32: primitive('Int', 'i32'),
  i64: primitive('Int', 'i64'),
  i128: primitive('Int', 'i128'),
  isize: primitive('Int', 'isize'),
  u8: primitive('Uint', 'u8'),
  u16: primitive('Uint', 'u16'),
  u32: primitive('Uint', 'u32'),
  u64: primitive('Uint', 'u64'),
  u128: primitive('Uint', 'u128'),
  usize: primitive('Uint', 'usize'),
  f16: primitive('Float', 'f16'),
  f32: primitive('Float', 'f32'),
  f64: primitive('Float', 'f64'),
  f128: primitive('Float', 'f128'),
};

export const mkAdt = (def: DefId, args: Args): Ty => intern(head('Ty', 'Adt', def), args);
export const mkForeign = (def: DefId): Ty => leaf(head('Ty', 'Foreign', def));
export const mkArray = (element: Ty, length: Const): Ty => intern(head('Ty', 'Array'), [element, length]);
export const mkSlice = (element: Ty): Ty => intern(head('Ty', 'Slice'), [element]);
export const mkFnDef = (def: DefId, args: Args): Ty => intern(head('Ty', 'FnDef', def), args);
export const mkClosure = (def: DefId, args: Args): Ty => intern(head('Ty', 'Closure', def), args);
export const mkCoroutineClosure = (def: DefId, args: Args): Ty => intern(head('Ty', 'CoroutineClosure', def), args);
export const mkCoroutine = (def: DefId, args: Args): Ty => intern(head('Ty', 'Coroutine', def), args);

export function mkRawPtr(pointee: Ty, mutable: boolean): Ty {
  return intern(head('Ty', 'RawPtr', undefined, '', mutable ? 1 : 0), [pointee]);
}

export function mkRef(region: Region, pointee: Ty, mutable: boolean): Ty {
  return intern(head('Ty', 'Ref', undefined, '', mutable ? 1 : 0), [region, pointee]);
}

export function mkFnPtr({ value: sig, boundVars }: PolyFnSig): Ty {
  const header = (sig.unsafe ? FN_UNSAFE : 0) | (sig.cVariadic ? FN_VARIADIC : 0);
  return intern(head('Ty', 'FnPtr', undefined, sig.abi, header, 0, boundVars), [...sig.inputs, sig.output]);
}

/** `predicates` must be in their canonical order, so that equal types are identical. */
export function mkDynamic(predicates: readonly ExistentialPredicate[], region: Region): Ty {
  return intern(head('Ty', 'Dynamic'), [...predicates, region]);
}

export function mkAlias(aliasKind: AliasKind, def: DefId, args: Args): AliasTy {
  return intern(head('Ty', 'Alias', def, aliasKind), args);
}

export function mkParam(def: DefId, name: string, index: number): ParamTy {
  return leaf(head('Ty', 'Param', def, name, index));
}

export function mkBound(debruijn: number, index: number, { def, name }: Named): Ty {
  return leaf(head('Ty', 'Bound', def, name, index, debruijn));
}

export function mkPlaceholder(universe: number, index: number, { def, name }: Named): Ty {
  return leaf(head('Ty', 'Placeholder', def, name, index, universe));
}

export function mkInfer(arena: Arena, inferKind: InferKind, vid: number): InferTy {
  return variable('Ty', 'Infer', arena, inferKind, vid);
}

export const RE_STATIC: Region = leaf(head('Region', 'ReStatic'));
export const RE_ERASED: Region = leaf(head('Region', 'ReErased'));
export const RE_ERROR: Region = leaf(head('Region', 'ReError'));

export function mkReEarlyParam(def: DefId, name: string, index: number): Region {
  return leaf(head('Region', 'ReEarlyParam', def, name, index));
}

export function mkReBound(debruijn: number, index: number, { def, name }: Named): Region {
  return leaf(head('Region', 'ReBound', def, name, index, debruijn));
}

/** A region with a definition is known by it alone, whichever binder it came from. */
export function mkReLateParam(scope: DefId, index: number, { def, name }: Named): Region {
  return leaf({ ...head('Region', 'ReLateParam', def, name, def ? 0 : index), scope });
}

export function mkRePlaceholder(universe: number, index: number, { def, name }: Named): Region {
  return leaf(head('Region', 'RePlaceholder', def, name, index, universe));
}

export const mkReVar = (arena: Arena, vid: number): Region => variable('Region', 'ReVar', arena, '', vid);

export const CONST_ERROR: Const = leaf(head('Const', 'ConstError'));

export function mkConstParam(def: DefId, name: string, index: number): Const {
  return leaf(head('Const', 'ConstParam', def, name, index));
}

export const mkConstInfer = (arena: Arena, vid: number): Const => variable('Const', 'ConstInfer', arena, '', vid);
export const mkConstFresh = (vid: number): Const => leaf(head('Const', 'ConstFresh', undefined, '', vid));

export function mkConstPlaceholder(universe: number, index: number, { def, name }: Named): Const {
  return leaf(head('Const', 'ConstPlaceholder', def, name, index, universe));
}

export function mkConstValue(ty: Ty, value: bigint): Const {
  return intern(head('Const', 'ConstValue', undefined, String(value)), [ty]);
}

export function mkConstBranch(ty: Ty, variant: number, fields: readonly Const[]): Const {
  return intern(head('Const', 'ConstBranch', undefined, '', variant), [ty, ...fields]);
}

export const mkUsize = (value: number | bigint): Const => mkConstValue(TYPES.usize, BigInt(value));

export function mkConstUnevaluated(def: DefId, args: Args): Const {
  return intern(head('Const', 'ConstUnevaluated', def), args);
}

export function mkConstExpr(operation: string, types: readonly Ty[], operands: readonly Const[]): Const {
  return intern(head('Const', 'ConstExpr', undefined, operation), [...types, ...operands]);
}

export function mkBoundVar(kind: BoundVar['kind'], def?: DefId, name = def?.name ?? ''): BoundVar {
  return leaf(head('BoundVar', kind, def, name));
}

export function mkBinder<T>(value: T, boundVars: Vars = EMPTY_LIST): Binder<T> {
  return { value, boundVars: mkList(boundVars) };
}

export const mkTraitRef = (def: DefId, args: Args): TraitRef => ({ def, args: mkList(args) });

function predicate<T extends Predicate>(kind: T['kind'], parts: readonly Interned[], vars: Vars = EMPTY_LIST): T {
  return intern(head('Predicate', kind, undefined, '', 0, 0, vars), parts);
}

export function mkTraitPredicate(def: DefId, args: Args, vars: Vars = EMPTY_LIST, negative = false): TraitPredicate {
  return intern(head('Predicate', 'Trait', def, '', negative ? 1 : 0, 0, vars), args);
}

export function mkHostEffect(
  { def, args, boundVars }: TraitPredicate | HostEffectPredicate,
  constness: Constness,
): HostEffectPredicate {
  return intern(head('Predicate', 'HostEffect', def, constness, 0, 0, boundVars), args);
}

/** The same bound without its `const`. */
export const traitPredicateOf = ({ def, args, boundVars }: HostEffectPredicate): TraitPredicate =>
  mkTraitPredicate(def, args, boundVars);

export function mkProjectionPredicate(alias: AliasTy, term: Term, vars?: Vars): ProjectionPredicate {
  return predicate('Projection', [alias, term], vars);
}

/** `a: b`, for a type or a region `a`. */
export function mkOutlives(a: Ty | Region, b: Region, vars?: Vars): Clause {
  return predicate(a.sort === 'Ty' ? 'TypeOutlives' : 'RegionOutlives', [a, b], vars);
}

export const mkConstArgHasType = (value: Const, ty: Ty): Clause => predicate('ConstArgHasType', [value, ty]);
export const mkWellFormed = (term: Term, vars?: Vars): Clause => predicate('WellFormed', [term], vars);
export const mkConstEvaluatable = (value: Const): Clause => predicate('ConstEvaluatable', [value]);
export const mkCoerce = (a: Ty, b: Ty): Predicate => predicate('Coerce', [a, b]);
export const mkConstEquate = (a: Const, b: Const): Predicate => predicate('ConstEquate', [a, b]);
export const mkNormalizesTo = (alias: Term, term: Term): Predicate => predicate('NormalizesTo', [alias, term]);
export const AMBIGUOUS: Predicate = predicate('Ambiguous', []);

export function mkUnstableFeature(name: string): Clause {
  return leaf(head('Predicate', 'UnstableFeature', undefined, name, 0, 0, EMPTY_LIST));
}

export function mkDynCompatible(trait: DefId): Predicate {
  return leaf(head('Predicate', 'DynCompatible', trait, '', 0, 0, EMPTY_LIST));
}

export function mkSubtype(a: Ty, b: Ty, aIsExpected: boolean): Predicate {
  return intern(head('Predicate', 'Subtype', undefined, '', aIsExpected ? 1 : 0, 0, EMPTY_LIST), [a, b]);
}

export function mkAliasRelate(a: Term, b: Term, subtype: boolean): Predicate {
  return intern(head('Predicate', 'AliasRelate', undefined, '', subtype ? 1 : 0, 0, EMPTY_LIST), [a, b]);
}

export function mkExistentialTrait(def: DefId, args: Args, vars: Vars = EMPTY_LIST): ExistentialPredicate {
  return intern(head('Existential', 'ExistentialTrait', def, '', 0, 0, vars), args);
}

export function mkExistentialProjection(def: DefId, args: Args, term: Term, vars: Vars): ExistentialPredicate {
  return intern(head('Existential', 'ExistentialProjection', def, '', 0, 0, vars), [...args, term]);
}

export function mkAutoTrait(def: DefId): ExistentialPredicate {
  return leaf(head('Existential', 'AutoTrait', def, '', 0, 0, EMPTY_LIST));
}
