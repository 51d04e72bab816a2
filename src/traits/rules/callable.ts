// Built-in impls for what can be called or resumed: the `Fn` and `AsyncFn` traits, `Future` and `Coroutine`.

import { asExpr } from '../../hir/inspect/nodes.ts';
import type { LangItem } from '../../options/tables/known-items.ts';
import { needsTargetFeatures } from '../../types/classify.ts';
import {
  CLOSURE_KINDS,
  type ClosureKind,
  closureKindOf,
  closureParts,
  coroutineParts,
  lendingClosures,
} from '../../types/closures.ts';
import { foldRegions, hasFlags } from '../../types/fold.ts';
import {
  mkAlias,
  mkBinder,
  mkCoroutine,
  mkRef,
  mkTraitPredicate,
  mkTraitRef,
  mkTuple,
  RE_STATIC,
  TYPES,
} from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Binder, Flags, type GenericArg, type PolyFnSig, type TraitPredicate, type Ty } from '../../types/ty.ts';
import { upvarsMentioned } from '../../types/upvars-mentioned.ts';
import { isTypeError } from '../infer/type-error.ts';
import type { Failure, Obligation } from '../obligation.ts';
import {
  builtin,
  builtinSite,
  type Candidates,
  type Confirmed,
  deeper,
  type Goal,
  isFailure,
  NONE,
  obligationAt,
  UNIMPLEMENTED,
  unify,
} from './candidate.ts';
import { isAsync } from './structural.ts';

export interface CallSig {
  /** A tuple. */
  readonly inputs: Ty;
  readonly output: Ty;
}

function fnSigOf(tcx: TyCtxt, ty: Ty): PolyFnSig | undefined {
  return ty.kind === 'FnDef' ? tcx.fnSig(ty.def).instantiate(ty.args) : ty.kind === 'FnPtr' ? ty.sig : undefined;
}

/** The signature of a function or closure. That of an `async` closure returns what its future gives. */
export function callSigOf(tcx: TyCtxt, ty: Ty): Binder<CallSig> | undefined {
  const isClosure = ty.kind === 'Closure' || ty.kind === 'CoroutineClosure';
  const sig = fnSigOf(tcx, isClosure ? closureParts(ty).sig : ty);
  if (!sig) return undefined;
  const { inputs, output } = sig.value;
  return mkBinder({ inputs: isClosure ? inputs[0] : mkTuple(inputs), output }, sig.boundVars);
}

/** Whether the self type can be called in this way. */
function isCallableAs({ tcx, selfTy }: Goal, kind: ClosureKind): boolean | 'Ambiguous' {
  if (selfTy.kind === 'Closure' || selfTy.kind === 'CoroutineClosure') {
    const own = closureKindOf(closureParts(selfTy).kindTy);
    if (own) return CLOSURE_KINDS.indexOf(own) <= CLOSURE_KINDS.indexOf(kind);
    return kind === 'FnOnce' || 'Ambiguous';
  }
  if (needsTargetFeatures(tcx, selfTy)) return false;
  const sig = selfTy.kind === 'FnDef' ? tcx.fnSig(selfTy.def).instantiateIdentity() : fnSigOf(tcx, selfTy);
  return sig !== undefined && !sig.value.unsafe && !sig.value.cVariadic && sig.value.abi === 'Rust';
}

/** Equates the arguments that the goal passes with the parameters of its self type, and gives the output. */
function matchSignature(goal: Goal, opened: TraitPredicate, nested: Obligation[]): CallSig | Failure {
  const { infcx, tcx, solver, cause } = goal;
  const { def, selfTy } = opened;
  const polySig = callSigOf(tcx, selfTy);
  if (!polySig) return UNIMPLEMENTED;
  const { inputs, output } = infcx.instantiateWithFresh(cause.span, polySig);
  const [passed, taken] = solver.normalize(deeper(goal), [opened.args[1], inputs], nested);
  const [expected, found] = [passed, taken].map((args) => mkTraitRef(def, [selfTy, args]));
  const related = infcx.eq(cause, goal.paramEnv, expected, found);
  if (!isTypeError(related)) {
    nested.push(...related);
    return { inputs: passed as Ty, output };
  }
  return infcx.nextSolver ? UNIMPLEMENTED : { kind: 'SignatureMismatch', expected, found, error: related };
}

/**
 * What a call gives. An `async` closure makes a future of its output, which holds the arguments and the captures.
 * `borrow` is that of the closure, if it is called by reference.
 */
export function callResult(tcx: TyCtxt, callee: Ty, { inputs, output }: CallSig, borrow?: GenericArg): Ty {
  if (callee.kind !== 'CoroutineClosure') return output;
  const body = callee.def.isLocal ? tcx.hir.bodyOf(callee.def)?.value : undefined;
  const { parentArgs, upvars } = closureParts(callee);
  const def = body?.kind === 'Closure' ? body.def : callee.def;
  const lends = borrow?.sort === 'Region' ? tcx.store(lendingClosures).get(callee.def) : undefined;
  // A closure that captures more than its future uses keeps the rest, unless the call consumes it.
  const isMove = asExpr(tcx.hirNode(callee.def), 'Closure')?.isMove;
  const isCoarse = (ty: Ty) =>
    isMove || (tcx.sourceMap.editionOf(def.span) < 2021 && ty.kind === 'Ref' && hasFlags(ty.pointee, Flags.FreeRegion));
  const kept = (ty: Ty) => (isCoarse(ty) ? foldRegions(ty, () => RE_STATIC) : ty);
  const captures = lends !== undefined && upvars.kind === 'Tuple' ? mkTuple(upvars.elements.map(kept)) : upvars;
  const lent = borrow?.sort === 'Region' && lends ? borrow : RE_STATIC;
  const held = mkTuple([inputs, captures, mkRef(lent, TYPES.unit, false)]);
  return mkCoroutine(def, [...parentArgs, TYPES.unit, TYPES.unit, output, held]);
}

function requireOf(goal: Goal, langItem: LangItem, ty: Ty, nested: Obligation[]): void {
  const site = langItem === 'sized' ? builtinSite(goal) : deeper(goal);
  const normalized = goal.solver.normalize(site, ty, nested);
  nested.push(obligationAt(site, mkTraitPredicate(goal.tcx.requireLangItem(langItem), [normalized])));
}

function whenCallable(
  goal: Goal,
  kind: ClosureKind,
  finish: (selfTy: Ty, sig: CallSig, nested: Obligation[]) => Confirmed,
): Candidates {
  const callable = isCallableAs(goal, kind);
  if (callable !== true) return callable || NONE;
  return builtin((opened) => {
    const nested: Obligation[] = [];
    const matched = matchSignature(goal, opened, nested);
    return isFailure(matched) ? matched : finish(opened.selfTy, matched, nested);
  });
}

export function fnTrait(goal: Goal, kind: ClosureKind): Candidates {
  // The future of a call may borrow from the closure, which only the `AsyncFn` traits can say.
  if (goal.selfTy.kind === 'CoroutineClosure' && kind !== 'FnOnce') {
    const { def } = goal.selfTy;
    const lends = def.isLocal && upvarsMentioned(goal.tcx, def).size > 0 && goal.tcx.store(lendingClosures).get(def);
    if (lends !== false) return lends ? NONE : 'Ambiguous';
  }
  return whenCallable(goal, kind, (selfTy, sig, nested) => {
    if (selfTy.kind === 'FnDef' || selfTy.kind === 'FnPtr') requireOf(goal, 'sized', sig.output, nested);
    return {
      nested,
      assocType: () => callResult(goal.tcx, selfTy, sig),
    };
  });
}

/** An `async` closure, or anything callable that returns a future. */
export function asyncFnTrait(goal: Goal, kind: ClosureKind): Candidates {
  const { tcx } = goal;
  return whenCallable(goal, kind, (selfTy, sig, nested) => {
    const { output } = sig;
    if (selfTy.kind === 'CoroutineClosure') {
      return {
        nested,
        assocType: (name, [borrow]) => (name === 'Output' ? output : callResult(tcx, selfTy, sig, borrow)),
      };
    }
    requireOf(goal, 'future_trait', output, nested);
    const awaited = mkAlias('Projection', tcx.associatedItems(tcx.requireLangItem('future_trait'))[0].def, [output]);
    return { nested, assocType: (name) => (name === 'Output' ? awaited : output) };
  });
}

export function future({ tcx, selfTy }: Goal): Candidates {
  if (selfTy.kind !== 'Coroutine' || !isAsync(tcx, selfTy.def)) return NONE;
  return builtin((opened) => ({
    nested: [],
    assocType: () => coroutineParts(opened.selfTy as typeof selfTy).returned,
  }));
}

export function coroutine(goal: Goal): Candidates {
  const { tcx, selfTy } = goal;
  if (selfTy.kind !== 'Coroutine' || isAsync(tcx, selfTy.def)) return NONE;
  return builtin((opened) => {
    const { resume, yielded, returned } = coroutineParts(opened.selfTy as typeof selfTy);
    const nested: Obligation[] = [];
    if (!unify(goal.infcx, goal, opened.args[1], resume, nested, true)) return UNIMPLEMENTED;
    return { nested, assocType: (name) => (name === 'Yield' ? yielded : returned) };
  });
}
