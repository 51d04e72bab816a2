// Built-in impls that follow the structure of a type: `Sized`, `Copy`, `Clone`, auto traits and their like.

import type { DefId } from '../../span/def-id.ts';
import { instantiate } from '../../types/binder.ts';
import { closureParts, coroutineParts } from '../../types/closures.ts';
import { defQuery } from '../../types/define-query.ts';
import { foldRegions } from '../../types/fold.ts';
import { mkAlias, mkBinder, mkBoundVar, mkReBound, mkSlice, TYPES } from '../../types/make.ts';
import type { Query } from '../../types/queries.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import { type AliasTy, type BoundVar, Flags, type Predicate, type Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isTyVar } from '../infer/relate.ts';
import { type CauseCode, type Failure, isDerived } from '../obligation.ts';
import { ALWAYS, builtin, type Candidates, forEachPart, type Goal, NONE } from './candidate.ts';

export type Sizedness = 'sized' | 'meta_sized';

/** A struct that contains itself is reported elsewhere. */
const constraintQuery = (sizedness: Sizedness): Query<Ty | undefined> => ({
  ...defQuery(
    'computing the sizedness constraint for $',
    (tcx, def) => sizednessConstraint(tcx, def, sizedness),
    () => undefined,
  ),
  isCycleSilent: true,
});

const SIZEDNESS_CONSTRAINTS = { sized: constraintQuery('sized'), meta_sized: constraintQuery('meta_sized') };

/** The type that a struct is as sized as, in terms of its parameters; undefined if it always is sized. */
function sizednessConstraint(tcx: TyCtxt, def: DefId, sizedness: Sizedness): Ty | undefined {
  const last = def.kind === 'Struct' ? tcx.adtDef(def).variants[0].fields.at(-1) : undefined;
  const tail = last && decidingPart(tcx, tcx.typeOf(last.def).instantiateIdentity(), sizedness);
  const bounded =
    tail &&
    tcx
      .predicatesOf(def)
      .predicates.some(
        ({ clause }) => clause.kind === 'Trait' && clause.selfTy === tail && tcx.isLangItem(clause.def, sizedness),
      );
  return bounded ? undefined : tail;
}

/** The innermost part of the type that may be unsized, if there is one. */
function decidingPart(tcx: TyCtxt, ty: Ty, sizedness: Sizedness): Ty | undefined {
  switch (ty.kind) {
    case 'Str':
    case 'Slice':
    case 'Dynamic':
      return sizedness === 'sized' ? ty : undefined;
    case 'Foreign':
    case 'Alias':
    case 'Param':
    case 'Placeholder':
    case 'Bound':
      return ty;
    case 'Infer':
      return isTyVar(ty) ? ty : undefined;
    case 'Tuple': {
      const last = ty.elements.at(-1);
      return last && decidingPart(tcx, last, sizedness);
    }
    case 'Adt': {
      const tail = tcx.run(SIZEDNESS_CONSTRAINTS[sizedness], ty.def);
      return tail && decidingPart(tcx, instantiate(tail, ty.args), sizedness);
    }
    default:
      return undefined;
  }
}

export function sized(goal: Goal, sizedness: Sizedness): Candidates {
  const { tcx, selfTy } = goal;
  if (!decidingPart(tcx, selfTy, sizedness)) return ALWAYS;
  if (selfTy.kind !== 'Tuple' && selfTy.kind !== 'Adt') return NONE;
  return forEachPart(goal, (ty) => {
    if (ty.kind !== 'Adt') return ty.kind === 'Tuple' ? ty.elements.slice(-1) : [];
    const tail = tcx.run(SIZEDNESS_CONSTRAINTS[sizedness], ty.def);
    return tail ? [instantiate(tail, ty.args)] : [];
  });
}

function upvarsOf(ty: Ty): Ty | undefined {
  if (ty.kind === 'Coroutine') return coroutineParts(ty).upvars;
  return ty.kind === 'Closure' || ty.kind === 'CoroutineClosure' ? closureParts(ty).upvars : undefined;
}

const elementsOf = (ty: Ty | undefined): readonly Ty[] => (ty?.kind === 'Tuple' ? ty.elements : []);

/** The library implements `Copy` and `Clone` for the types that it can name. */
export function copyOrClone(goal: Goal): Candidates {
  const { selfTy } = goal;
  switch (selfTy.kind) {
    case 'FnDef':
    case 'FnPtr':
    case 'Error':
    case 'Infer':
      return ALWAYS;
    case 'Tuple':
      return forEachPart(goal, elementsOf);
    case 'Closure':
    case 'CoroutineClosure':
      return closureParts(selfTy).upvars.kind === 'Infer'
        ? 'Ambiguous'
        : forEachPart(goal, (ty) => elementsOf(upvarsOf(ty)));
    default:
      return NONE;
  }
}

/** An auto trait holds of a type if it holds of all that the type contains, unless an impl says otherwise. */
export function autoTrait(goal: Goal): Candidates {
  const { tcx, infcx, selfTy, predicate } = goal;
  switch (selfTy.kind) {
    case 'Dynamic':
    case 'Foreign':
    case 'Param':
    case 'Placeholder':
    case 'Bound':
      return NONE;
    case 'Infer':
      return 'Ambiguous';
    case 'Alias':
      if (selfTy.aliasKind !== 'Opaque') return NONE;
      if (infcx.intercrate || infcx.canDefineOpaque(selfTy.def)) return 'Ambiguous';
      break;
    case 'Coroutine':
      if (tcx.isLangItem(predicate.def, 'unpin')) return isAsync(tcx, selfTy.def) ? NONE : ALWAYS;
      if (selfTy.def.isLocal && tcx.isRunning('typeck', typeckRoot(selfTy.def))) return 'Ambiguous';
      break;
    default:
      if (tcx.relevantImpls(predicate.def, selfTy).length > 0) return NONE;
  }
  return forEachPart(goal, (ty) => constituents(goal, ty));
}

export function isAsync(tcx: TyCtxt, coroutine: DefId): boolean {
  const node = tcx.hirNode(coroutine);
  return !(node?.node === 'Expr' && node.kind === 'Closure' && node.closureKind === 'Coroutine');
}

/** Nothing is known of the lifetimes inside a coroutine, so what it holds must do for all of them. */
function heldTypes({ tcx, infcx, cause }: Goal, { def, args }: Ty & { readonly kind: 'Coroutine' }): Ty[] {
  const held = tcx.query('coroutineWitness', def).map(({ ty }) => ty);
  // A future that holds itself would get new placeholders for ever.
  if (infcx.ignoringRegions || infcx.nextSolver || isInsideCoroutine(cause.code, def)) return instantiate(held, args);
  const vars: BoundVar[] = [];
  const bound = foldRegions(held, (region, depth) => {
    if (region.kind !== 'ReErased') return region;
    const variable = mkBoundVar('RegionVar');
    return mkReBound(depth, vars.push(variable) - 1, variable);
  });
  return instantiate(infcx.enterForall(mkBinder(bound, vars)), args);
}

function isInsideCoroutine(code: CauseCode, def: DefId): boolean {
  if (!isDerived(code)) return false;
  const { selfTy } = code.parentPredicate;
  return (selfTy.kind === 'Coroutine' && selfTy.def === def) || isInsideCoroutine(code.parent, def);
}

function constituents(goal: Goal, ty: Ty): readonly Ty[] | Failure {
  const { tcx, infcx } = goal;
  switch (ty.kind) {
    case 'Str':
      return [mkSlice(TYPES.u8)];
    case 'Ref':
    case 'RawPtr':
      return [ty.pointee];
    case 'Array':
    case 'Slice':
      return [ty.element];
    case 'Tuple':
      return ty.elements;
    case 'Closure':
    case 'CoroutineClosure':
      return [closureParts(ty).upvars];
    case 'Coroutine':
      return [coroutineParts(ty).upvars, ...heldTypes(goal, ty)];
    case 'Adt':
      if (tcx.isLangItem(ty.def, 'phantom_data')) return ty.args as readonly Ty[];
      return tcx
        .adtDef(ty.def)
        .variants.flatMap(({ fields }) => fields.map(({ def }) => tcx.typeOf(def).instantiate(ty.args)));
    case 'Alias':
      return hiddenType(infcx, ty);
    default:
      return [];
  }
}

/** Auto traits leak through an opaque type, unless finding its hidden type is what asked. */
function hiddenType({ tcx, ignoringRegions }: InferCtxt, { def, args }: AliasTy): Ty[] | Failure {
  if (def.isLocal && tcx.isRunning('typeck', tcx.opaqueOrigin(def).parent))
    return { kind: 'OpaqueAutoTraitsUnknown', opaque: def };
  const erased = tcx.typeOf(def).instantiateIdentity();
  const needsRegions = def.isLocal && !ignoringRegions && (erased.flags & Flags.ReErased) !== 0;
  const hidden = instantiate((needsRegions && tcx.providers.hiddenTypeWithRegions(tcx, def)) || erased, args);
  return hidden.kind === 'Alias' && hidden.def === def ? [] : [hidden];
}

export const tuple = ({ selfTy }: Goal): Candidates => (selfTy.kind === 'Tuple' ? ALWAYS : NONE);
export const fnPtr = ({ selfTy }: Goal): Candidates => (selfTy.kind === 'FnPtr' ? ALWAYS : NONE);

const isRigidUnknown = (ty: Ty): boolean => ty.kind === 'Param' || ty.kind === 'Alias' || ty.kind === 'Placeholder';

export function discriminantKind({ tcx }: Goal): Candidates {
  return builtin(({ selfTy }) => ({
    nested: [],
    assocType() {
      if (selfTy.kind !== 'Adt' || selfTy.def.kind !== 'Enum') return isRigidUnknown(selfTy) ? undefined : TYPES.u8;
      return TYPES[(tcx.adtDef(selfTy.def).repr.int ?? 'isize') as 'isize'];
    },
  }));
}

/** A pointer's metadata is that of the last field of what it points to. */
export function pointee(goal: Goal): Candidates {
  const { tcx, infcx } = goal;
  return builtin(({ def, selfTy }) => ({
    nested: [],
    assocType() {
      const tail = decidingPart(tcx, selfTy, 'sized');
      if (!tail || tail.kind === 'Foreign') return TYPES.unit;
      if (tail.kind === 'Str' || tail.kind === 'Slice') return TYPES.usize;
      if (tail.kind === 'Dynamic') return tcx.typeOf(tcx.requireLangItem('dyn_metadata')).instantiate([tail]);
      if (tail !== selfTy) return mkAlias('Projection', tcx.associatedItems(def)[0].def, [tail]);
      return infcx.implementsTrait(goal.paramEnv, tcx.requireLangItem('sized'), [tail]) === 'Yes'
        ? TYPES.unit
        : undefined;
    },
  }));
}

/** Most obligations say that a type is sized, and most of those need no solver. */
export function isTriviallySized(tcx: TyCtxt, predicate: Predicate): boolean {
  if (predicate.kind !== 'Trait' || predicate.negative) return false;
  const name = tcx.langItemName(predicate.def);
  return name === 'sized' || name === 'meta_sized'
    ? !decidingPart(tcx, predicate.selfTy, name)
    : name === 'pointee_sized';
}
