// Closures and `async` blocks: their signature, from what is written and what is expected, and their type.

import type * as hir from '../../hir/hir.ts';
import { isCoroutine } from '../../hir/inspect/nodes.ts';
import { isTypeError } from '../../traits/infer/type-error.ts';
import type { Obligation } from '../../traits/obligation.ts';
import { anonymizeBoundVars, liberateLateBoundRegions } from '../../types/binder.ts';
import { closureKindTy, rustSig, tupledSig } from '../../types/closures.ts';
import { walk } from '../../types/fold.ts';
import { identityArgs } from '../../types/generics.ts';
import { mkBinder, mkClosure, mkCoroutine, mkCoroutineClosure, mkFnPtr, TYPES } from '../../types/make.ts';
import type { FnSig, GenericArg, PolyFnSig, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { reportClosureArity } from '../errors/paths.ts';
import type { Expectation } from '../expectation.ts';
import { checkFn } from '../function.ts';
import { canonicalize } from '../user-types.ts';
import { deduceFromExpectation, type ExpectedSig } from './deduce.ts';

type Closure = hir.ExprOf<'Closure'>;

export function checkClosure(fcx: FnCtxt, expr: Closure, expected: Expectation): Ty {
  const { infcx, tcx } = fcx;
  const { def, span } = expr;
  const parentArgs = identityArgs(tcx, fcx.root.def);
  const upvars = infcx.nextTyVar(span);
  const inner = fcx.nested(def);
  let ty: Ty;
  let bodySig: FnSig;
  if (isCoroutine(expr)) {
    const sig = writtenSig(
      fcx,
      expr,
      expr.closureKind === 'AsyncFn' || expr.closureKind === 'AsyncClosureBody' ? fcx.asyncOutput : undefined,
    );
    const resume = sig.value.inputs[0] ?? TYPES.unit;
    const yielded = expr.closureKind === 'Coroutine' ? infcx.nextTyVar(span) : TYPES.unit;
    bodySig = liberate(fcx, expr, sig);
    fcx.requireSized(bodySig.output, span, { kind: 'SizedCallReturn' });
    inner.coroutineTypes = { resume, yielded };
    ty = mkCoroutine(def, [...parentArgs, resume, yielded, bodySig.output, upvars]);
  } else {
    const deduced = expected ? deduceFromExpectation(fcx, expr, fcx.tryStructurallyResolve(span, expected.ty)) : {};
    const sig = (deduced.sig && mergeSignatures(fcx, expr, deduced.sig)) ?? writtenSig(fcx, expr, undefined);
    const kindTy = deduced.kind ? closureKindTy(deduced.kind) : infcx.nextTyVar(span);
    const args = [...parentArgs, kindTy, mkFnPtr({ ...sig, value: tupledSig(sig.value) }), upvars];
    bodySig = liberate(fcx, expr, sig);
    ty = expr.closureKind === 'Closure' ? mkClosure(def, args) : mkCoroutineClosure(def, args);
    if (expr.closureKind === 'AsyncClosure') {
      inner.asyncOutput = bodySig.output;
      bodySig = { ...bodySig, output: infcx.nextTyVar(span) };
    }
  }
  checkFn(inner, bodySig, expr.decl, expr.body);
  fcx.root.closures.push(expr);
  return ty;
}

const liberate = (fcx: FnCtxt, { def, span }: Closure, sig: PolyFnSig): FnSig =>
  fcx.normalize(span, liberateLateBoundRegions(def, sig));

/** `output` stands for a return type that is not written. */
function writtenSig(fcx: FnCtxt, { def, decl, boundGenericParams, span }: Closure, output: Ty | undefined): PolyFnSig {
  let sig = fcx.lowerer.lowerFnSig(decl, boundGenericParams, { isUnsafe: false, abi: 'Rust' });
  if (!decl.output) sig = { ...sig, value: { ...sig.value, output: output ?? fcx.infcx.nextTyVar(decl.outputSpan) } };
  fcx.results.userProvidedSigs.set(def, canonicalize(fcx, sig));
  return fcx.normalize(span, sig);
}

/** The expected signature, if what is written agrees with it. It alone can say which lifetimes are bound. */
function mergeSignatures(fcx: FnCtxt, expr: Closure, { sig, span }: ExpectedSig): PolyFnSig | undefined {
  const { infcx, paramEnv } = fcx;
  const { decl } = expr;
  if (sig.value.cVariadic) return undefined;
  if (sig.value.inputs.length !== decl.inputs.length) {
    reportClosureArity(fcx, expr, sig.value.inputs, span);
    writtenSig(fcx, expr, undefined);
    return mkBinder(
      rustSig(
        decl.inputs.map(() => TYPES.error),
        TYPES.error,
      ),
    );
  }
  const expected = liberate(fcx, expr, sig);
  const written = writtenSig(fcx, expr, undefined);
  const supplied = infcx.instantiateWithFresh(expr.span, written);
  const obligations = infcx.commitIfOk(() => {
    const { inputs, output } = supplied;
    const spans = [...decl.inputs.map((input) => input.span), decl.outputSpan];
    const wanted = [...expected.inputs, expected.output];
    const all: Obligation[] = [];
    for (const [index, ty] of [...inputs, output].entries()) {
      const related = infcx.eq(fcx.cause(spans[index]), paramEnv, wanted[index], ty);
      if (isTypeError(related)) return undefined;
      all.push(...related);
    }
    return all;
  });
  if (obligations) fcx.register(obligations);
  // Where a written type has just defined an opaque type, the closure's body sees the written one.
  const isDefinable = (ty: GenericArg) => ty.kind === 'Alias' && infcx.canDefineOpaque(ty.def);
  if (obligations && sig.boundVars.length === 0 && walk(sig.value.inputs).some(isDefinable)) return mkBinder(supplied);
  const pointer = anonymizeBoundVars(mkFnPtr({ ...sig, value: rustSig(sig.value.inputs, sig.value.output) }));
  return obligations && pointer.kind === 'FnPtr' ? pointer.sig : undefined;
}
