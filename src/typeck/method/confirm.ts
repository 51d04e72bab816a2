// Method calls: applies what probing picked to the receiver, and instantiates the method.

import { checkStability } from '../../attrs/stability/uses.ts';
import { checkGenericArgCount, lowerGenericArgs } from '../../collect/lower/generic-args.ts';
import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { Autoderef } from '../../traits/autoderef.ts';
import { elaborate } from '../../traits/elaborate.ts';
import { rustSig } from '../../types/closures.ts';
import { walk } from '../../types/fold.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { mkRawPtr, mkRef, mkSlice, TYPES } from '../../types/make.ts';
import type { Clause, GenericArgs, Ty } from '../../types/ty.ts';
import { checkArguments } from '../arguments.ts';
import type { FnCtxt, MethodCallee } from '../context.ts';
import { trySubtype } from '../demand.ts';
import { lintAmbiguousTrait } from '../errors/method/ambiguous-import.ts';
import { lintPreludeCollision } from '../errors/method/prelude-collisions.ts';
import { lintUnstableNameCollision, reportSizedMethodOnObject } from '../errors/method/receiver.ts';
import { reportMethodError } from '../errors/method/report.ts';
import { rejectExplicitDestructor } from '../errors/paths.ts';
import { type Expectation, onlyHasType } from '../expectation.ts';
import { lowerWrittenArg } from '../lowerer.ts';
import { recordUserArgs } from '../user-types.ts';
import { requireWhereClauses } from '../where-clauses.ts';
import { containerOf } from './candidates.ts';
import { type MethodPick, type ProbeRequest, probe } from './probe.ts';

type MethodCall = hir.ExprOf<'MethodCall'>;

export function checkMethodCall(fcx: FnCtxt, call: MethodCall, expected: Expectation): Ty {
  const { receiver, segment } = call;
  const { span } = segment.ident;
  const selfTy = fcx.tryStructurallyResolve(receiver.span, fcx.checkExpr(receiver));
  const request: ProbeRequest = { mode: 'MethodCall', name: segment.ident, selfTy, node: call, span };
  const outcome = probe(fcx, request);
  let callee: MethodCallee | undefined;
  if (outcome.kind === 'Pick') {
    usePick(fcx, request, outcome);
    callee = fcx.taintOnError(() => confirm(fcx, call, selfTy, outcome));
  } else reportMethodError(fcx, { ...request, expected: onlyHasType(fcx, expected) }, outcome);

  if (callee) fcx.writeCallee(call, callee);
  else fcx.results.typeDependentDefs.set(call, 'Err');
  const sig = callee
    ? { ...callee.sig, inputs: callee.sig.inputs.slice(1) }
    : rustSig(
        call.args.map(() => TYPES.error),
        TYPES.error,
      );
  checkArguments(fcx, { call, span, sig, def: callee?.def, isTupled: false }, callee && expected);
  return sig.output;
}

/** Notes the use of an item that probing found. */
export function usePick(fcx: FnCtxt, request: ProbeRequest, pick: MethodPick): void {
  const { node, span, name } = request;
  lintPreludeCollision(fcx, request, pick);
  for (const id of pick.importIds) fcx.results.usedTraitImports.add(id);
  if (node.node === 'Expr' && node.kind === 'MethodCall') lintAmbiguousTrait(fcx.tcx, node, pick.importIds);
  if (pick.unstable.length > 0) lintUnstableNameCollision(fcx, node, span, pick);
  checkStability(fcx.tcx, pick.item.def, node, span, name.span);
}

function confirm(fcx: FnCtxt, call: MethodCall, unadjusted: Ty, pick: MethodPick): MethodCallee | undefined {
  const { tcx, infcx } = fcx;
  const { segment, receiver } = call;
  const { span } = segment.ident;
  const { def } = pick.item;
  const selfTy = adjustReceiver(fcx, call, unadjusted, pick);
  const container = containerOf(pick.item);
  if (container.kind === 'Trait') rejectExplicitDestructor(fcx, container, span, receiver, call.span);

  // An object of a trait that is not dyn compatible was reported where its type is written.
  const isObject = pick.source === 'Object' && walk(pick.selfTy).some(({ kind }) => kind === 'Dynamic');
  if (isObject && !tcx.providers.isDynCompatible(tcx, container)) return void infcx.setTainted();
  const parentArgs = pick.bound
    ? infcx.instantiateWithFresh(span, pick.bound.polyTraitRef).args
    : infcx.freshArgs(span, container);
  const count = checkGenericArgCount(tcx, def, segment, 'MethodCall');
  const written = lowerGenericArgs(fcx.lowerer, def, parentArgs, undefined, count, {
    segmentFor: (owner) => (owner === def ? segment : undefined),
    provided: (param, arg, preceding) => lowerWrittenArg(fcx, param, arg, preceding),
    inferred: (param) => infcx.varForParam(span, param),
  });
  recordUserArgs(fcx, call, def, written, undefined, parentArgs.length);
  const args = fcx.normalize(span, written);
  const declared = infcx.instantiateWithFresh(span, tcx.fnSig(def).instantiate(args));
  // The receiver goes first, since it decides how the rest normalizes.
  trySubtype(fcx, fcx.cause(receiver.span), fcx.normalize(span, declared.inputs[0]), selfTy)?.emit();
  const sig = fcx.normalize(span, declared);

  const sizedBound =
    pick.source === 'Object' || pick.source === 'Trait' ? sizedBoundOnObject(fcx, def, args, pick) : undefined;
  if (sizedBound) {
    reportSizedMethodOnObject(fcx, call, unadjusted, sizedBound);
    return undefined;
  }
  requireWhereClauses(fcx, def, args, call, span);
  for (const ty of [...args, ...sig.inputs, sig.output]) fcx.requireWellFormed(ty, call.span);
  return { def, args, sig };
}

function adjustReceiver(
  fcx: FnCtxt,
  call: MethodCall,
  unadjusted: Ty,
  { autoderefs, autoref, unsize }: MethodPick,
): Ty {
  const autoderef = new Autoderef(fcx, call.span, unadjusted, { silent: true });
  for (let count = 0; count < autoderefs; count++) if (!autoderef.step()) return TYPES.error;
  fcx.register(autoderef.obligations);
  const { adjustments, current } = autoderef;
  if (autoref === 'ToConstPtr' && current.kind === 'RawPtr') {
    adjustments.push({ kind: 'MutToConstPointer', target: mkRawPtr(current.pointee, false) });
  } else if (autoref !== 'None') {
    const region = fcx.infcx.nextRegionVar(call.span);
    const borrow = (ty: Ty): Ty => mkRef(region, ty, autoref === 'Mutable');
    adjustments.push({ kind: 'Borrow', target: borrow(current), isTwoPhase: true });
    if (unsize && current.kind === 'Array')
      adjustments.push({ kind: 'Unsize', target: borrow(mkSlice(current.element)) });
  }
  fcx.adjust(call.receiver, adjustments);
  return adjustments.at(-1)?.target ?? current;
}

/** Where the method says `Self: Sized`, if it was found through a trait object. */
function sizedBoundOnObject(fcx: FnCtxt, def: DefId, args: GenericArgs, pick: MethodPick): Span | undefined {
  const { tcx } = fcx;
  if (!pick.bound || fcx.resolve(args[0]).kind !== 'Dynamic') return undefined;
  const isSelfSized = (clause: Clause): boolean =>
    clause.kind === 'Trait' &&
    tcx.isLangItem(clause.def, 'sized') &&
    clause.selfTy.kind === 'Param' &&
    clause.selfTy.index === 0;
  const clauses = instantiatePredicates(tcx, tcx.predicatesOf(def));
  const written = clauses.find(({ clause }) => isSelfSized(clause));
  return (
    written?.span ??
    (elaborate(
      tcx,
      clauses.map(({ clause }) => clause),
    ).some(isSelfSized)
      ? DUMMY_SP
      : undefined)
  );
}
