// What casts and coercions require of regions.

import type { Rvalue } from '../../mir/nodes.ts';
import type { Span } from '../../span/span.ts';
import { isSized } from '../../traits/queries.ts';
import { structTail } from '../../types/adt.ts';
import { eraseRegions, hasBoundVars, instantiateBoundVars } from '../../types/binder.ts';
import { closureAsFnPtr } from '../../types/closures.ts';
import { mkBinder, mkDynamic, mkFnPtr, mkTraitPredicate } from '../../types/make.ts';
import type { DynamicTy, PolyFnSig, Ty } from '../../types/ty.ts';
import type { Reason } from '../regions/constraints.ts';
import type { Prover } from './prover.ts';

type Cast = Extract<Rvalue, { kind: 'Cast' }>;

function castReason(span: Span, isImplicit: boolean, unsizeTo?: Ty, isRawDynCast = false): Reason {
  return { span, category: { kind: 'Cast', isImplicit, isRawDynCast, unsizeTo } };
}

export function checkCast(prover: Prover, { castKind, ty: target, isImplicit }: Cast, source: Ty, span: Span): void {
  const { tcx } = prover.nll;
  const reason = castReason(span, isImplicit);
  switch (castKind) {
    case 'ReifyFnPointer':
      if (source.kind === 'FnDef') checkReify(prover, tcx.fnSig(source.def).instantiate(source.args), target, reason);
      break;
    case 'ClosureFnPointer':
    case 'UnsafeFnPointer': {
      const pointer = closureAsFnPtr(source);
      if (pointer.kind === 'FnPtr') prover.subtype(withSafetyOf(target, pointer.sig), target, reason);
      break;
    }
    case 'Unsize': {
      const coercible = mkTraitPredicate(tcx.requireLangItem('coerce_unsized', span), [source, target]);
      prover.prove(coercible, castReason(span, isImplicit, eraseRegions(target)));
      break;
    }
    case 'MutToConstPointer':
    case 'ArrayToPointer':
      if (source.kind === 'RawPtr' && target.kind === 'RawPtr') {
        const { pointee } = source;
        const isArray = castKind === 'ArrayToPointer' && pointee.kind === 'Array';
        prover.subtype(isArray ? pointee.element : pointee, target.pointee, reason);
      }
      break;
    case 'PtrToPtr':
      if (source.kind === 'RawPtr' && target.kind === 'RawPtr')
        checkPointerCast(prover, source.pointee, target.pointee, span);
      break;
  }
}

function withSafetyOf(target: Ty, { value, boundVars }: PolyFnSig): Ty {
  const unsafe = target.kind === 'FnPtr' ? target.sig.value.unsafe : value.unsafe;
  return mkFnPtr({ value: { ...value, unsafe }, boundVars });
}

/** A pointer has no where clauses, so the signature must be well-formed for the regions that it is given. */
function checkReify(prover: Prover, sig: PolyFnSig, target: Ty, reason: Reason): void {
  const coerce = (pointer: Ty) => {
    prover.proveWellFormed(pointer, reason);
    prover.subtype(prover.normalize(pointer, reason.span), target, reason);
  };
  const general = withSafetyOf(target, sig);
  if (hasBoundVars(general) && !hasBoundVars(target))
    coerce(withSafetyOf(target, mkBinder(instantiateBoundVars(sig, () => prover.nll.vars.existential()))));
  coerce(general);
}

/** The cast keeps the vtable, which must be valid for the new type. */
function checkPointerCast(prover: Prover, source: Ty, target: Ty, span: Span): void {
  const { tcx, env } = prover.nll;
  if (isSized(tcx, env, target)) {
    prover.prove(mkTraitPredicate(tcx.requireLangItem('sized'), [target]), castReason(span, true));
    return;
  }
  const [from, to] = [source, target].map((ty) => structTail(tcx, ty, (part) => prover.normalize(part, span)));
  if (from.kind !== 'Dynamic' || to.kind !== 'Dynamic') return;
  prover.subtype(withoutAutoTraits(from), withoutAutoTraits(to), castReason(span, false, undefined, true));
}

function withoutAutoTraits({ predicates, region }: DynamicTy): Ty {
  return mkDynamic(
    predicates.filter(({ kind }) => kind !== 'AutoTrait'),
    region,
  );
}
