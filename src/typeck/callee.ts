// Calls: of functions, of closures, and of whatever implements a `Fn` trait.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { Autoderef } from '../traits/autoderef.ts';
import { isTyVar } from '../types/classify.ts';
import { closureParts, closureSig } from '../types/closures.ts';
import { referencesError, walk } from '../types/fold.ts';
import { mkAlias, mkTraitPredicate, mkTuple, TYPES } from '../types/make.ts';
import type { FnSig, Ty } from '../types/ty.ts';
import type { Adjustment } from '../types/typeck-results.ts';
import { checkArguments } from './arguments.ts';
import { requireConstCall } from './const-calls.ts';
import type { FnCtxt, MethodCallee } from './context.ts';
import { demandEq } from './demand.ts';
import { reportNotCallable, reportUnresolvedCallee } from './errors/paths.ts';
import type { Expectation } from './expectation.ts';
import { lookupOperator, type Operator } from './operator-traits.ts';
import { hiddenBounds } from './pending.ts';

type Call = hir.ExprOf<'Call'>;

const CALL_TRAITS: readonly Operator[] = [
  { trait: 'fn', method: 'call' },
  { trait: 'fn_mut', method: 'call_mut' },
  { trait: 'fn_once', method: 'call_once' },
];

const ASYNC_CALL_TRAITS: readonly Operator[] = [
  { trait: 'async_fn', method: 'async_call' },
  { trait: 'async_fn_mut', method: 'async_call_mut' },
  { trait: 'async_fn_once', method: 'async_call_once' },
];

export function checkCall(fcx: FnCtxt, call: Call, expected: Expectation): Ty {
  const calleeTy = fcx.tryStructurallyResolve(call.span, fcx.checkExpr(call.callee));
  const autoderef = new Autoderef(fcx, call.callee.span, calleeTy);
  let output: Ty | undefined;
  do output = tryCalling(fcx, call, autoderef, expected);
  while (!output && autoderef.step());
  if (!output) {
    for (const arg of call.args) fcx.checkExpr(arg);
    reportUnresolvedCallee(fcx, call);
    if (!referencesError(fcx.resolve(calleeTy))) reportNotCallable(fcx, call, fcx.resolve(calleeTy));
    return TYPES.error;
  }
  fcx.requireWellFormed(output, call.span);
  return output;
}

function tryCalling(fcx: FnCtxt, call: Call, autoderef: Autoderef, expected: Expectation): Ty | undefined {
  const isHidden = hiddenBounds(fcx, autoderef.current).length > 0;
  const ty = isHidden ? autoderef.current : fcx.structurallyResolve(call.callee.span, autoderef.current);
  const steps = autoderef.adjustments;
  if (ty.kind === 'Error' || (ty.kind === 'Ref' && steps.length === 0)) return undefined;
  const finish = (sig: FnSig, def: DefId | undefined, isTupled: boolean): Ty => {
    fcx.register(autoderef.obligations);
    checkArguments(fcx, { call, span: call.span, sig, def, isTupled }, expected);
    return sig.output;
  };

  if (ty.kind === 'FnDef' || ty.kind === 'FnPtr') {
    fcx.adjust(call.callee, steps);
    const declared = ty.kind === 'FnDef' ? fcx.tcx.fnSig(ty.def).instantiate(ty.args) : ty.sig;
    const sig = fcx.normalize(call.span, fcx.infcx.instantiateWithFresh(call.span, declared));
    const output = finish(sig, ty.kind === 'FnDef' ? ty.def : undefined, false);
    if (sig.abi === 'rust-call') requireTupledArguments(fcx, call, sig);
    if (ty.kind === 'FnDef') requireConstCall(fcx, call, ty.def, ty.args, call.callee);
    return output;
  }

  if ((ty.kind === 'Closure' || ty.kind === 'CoroutineClosure') && isTyVar(fcx.resolve(closureParts(ty).kindTy))) {
    // Which trait the call goes through is known only once the closure's captures are.
    const sig = fcx.infcx.instantiateWithFresh(call.span, closureSig(ty));
    const output = ty.kind === 'Closure' ? sig.output : futureOfCall(fcx, call, ty, sig.inputs[0]);
    const { calls } = fcx.root.deferred;
    const resolveCall = (): void => {
      const callee = lookupCallTrait(fcx, call, ty, sig.inputs[0], steps);
      if (callee && ty.kind === 'Closure') demandEq(fcx, call.span, callee.sig.output, output);
    };
    calls.set(ty.def, [...(calls.get(ty.def) ?? []), resolveCall]);
    return finish({ ...sig, output }, ty.def, true);
  }

  const argTys = mkTuple(call.args.map((arg) => fcx.infcx.nextTyVar(arg.span)));
  const callee = lookupCallTrait(fcx, call, ty, argTys, steps) ?? lookupCallTrait(fcx, call, ty, undefined, steps);
  return callee && finish({ ...callee.sig, inputs: callee.sig.inputs.slice(1) }, callee.def, true);
}

/** Finds the least demanding trait through which the type may be called, and records the call. */
function lookupCallTrait(
  fcx: FnCtxt,
  call: Call,
  ty: Ty,
  argTys: Ty | undefined,
  steps: readonly Adjustment[],
): MethodCallee | undefined {
  const traits =
    ty.kind === 'CoroutineClosure' ? [...ASYNC_CALL_TRAITS, ...CALL_TRAITS] : [...CALL_TRAITS, ...ASYNC_CALL_TRAITS];
  const unknowns = fcx.infcx.nextSolver ? walk(ty).filter((arg) => arg.kind === 'Infer') : [];
  const isHeld = ty.kind === 'Infer' || ty.kind === 'Adt' || ty.kind === 'Ref';
  const promised = (isHeld ? unknowns : [])
    .flatMap((unknown) => hiddenBounds(fcx, unknown))
    .map((bound) => bound.kind === 'Trait' && fcx.tcx.langItemName(bound.def));
  for (const operator of traits) {
    if (promised.length > 0 && !promised.includes(operator.trait)) continue;
    const method = lookupOperator(fcx, fcx.cause(call.span), operator, ty, argTys);
    if (!method) continue;
    const callee = fcx.accept(method);
    const borrows = !operator.trait.endsWith('once');
    fcx.adjust(call.callee, borrows ? [...steps, { kind: 'Borrow', target: callee.sig.inputs[0] }] : steps);
    fcx.writeCallee(call, callee);
    return callee;
  }
  return undefined;
}

function requireTupledArguments(fcx: FnCtxt, call: Call, { inputs }: FnSig): void {
  const { span } = call.args.at(-1) ?? call;
  const last = inputs.at(-1);
  if (!last) fcx.error(span, 'functions with the "rust-call" ABI must take a single non-self tuple argument').emit();
  else {
    fcx.require(mkTraitPredicate(fcx.tcx.requireLangItem('tuple_trait', span), [last]), span, { kind: 'RustCall' });
    fcx.requireSized(last, span, { kind: 'RustCall' });
  }
}

/** The future that an `async` closure gives, whatever its kind turns out to be. */
function futureOfCall(fcx: FnCtxt, { span }: Call, closure: Ty, argTys: Ty): Ty {
  return fcx.normalize(span, mkAlias('Projection', fcx.tcx.requireLangItem('fn_once_output', span), [closure, argTys]));
}
