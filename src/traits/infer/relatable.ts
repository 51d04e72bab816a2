// What can be related, and what relating two nodes asks of their heads and of their children.

import { childrenOf, haveSameHead } from '../../types/intern.ts';
import { mkBinder, mkFnPtr, mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AnyNode, FnSig, PolyFnSig, PolyTraitRef, TraitRef, Variance } from '../../types/ty.ts';
import { MISMATCH, type TypeError } from './type-error.ts';

export type Relatable = AnyNode | TraitRef | PolyTraitRef | FnSig | PolyFnSig;

/** A signature is related as its function pointer is, and a trait reference as its predicate. */
export function asNode(value: Relatable): AnyNode {
  if ('sort' in value) return value;
  const { value: inner, boundVars } = 'boundVars' in value ? value : mkBinder(value);
  return 'inputs' in inner ? mkFnPtr({ value: inner, boundVars }) : mkTraitPredicate(inner.def, inner.args, boundVars);
}

const OPPOSITE: Record<Variance, Variance> = {
  Covariant: 'Contravariant',
  Contravariant: 'Covariant',
  Invariant: 'Invariant',
  Bivariant: 'Bivariant',
};

/** The variance of a position that is `inner` within a position that is `outer`. */
export function xform(outer: Variance, inner: Variance): Variance {
  if (outer === 'Covariant') return inner;
  return outer === 'Contravariant' ? OPPOSITE[inner] : outer;
}

export function childVariance(tcx: TyCtxt, node: AnyNode, index: number): Variance {
  switch (node.kind) {
    case 'Adt':
    case 'FnDef':
      return tcx.variancesOf(node.def)[index] ?? 'Invariant';
    case 'Alias':
      return (node.def.kind === 'OpaqueTy' && tcx.variancesOf(node.def)[index]) || 'Invariant';
    case 'Ref':
      return index === 1 && node.mutable ? 'Invariant' : 'Covariant';
    case 'RawPtr':
      return node.mutable ? 'Invariant' : 'Covariant';
    case 'Array':
    case 'Slice':
    case 'Tuple':
    case 'Dynamic':
      return 'Covariant';
    case 'FnPtr':
      return index === childrenOf(node).length - 1 ? 'Covariant' : 'Contravariant';
    default:
      return 'Invariant';
  }
}

/** Why the two nodes differ whatever their children are, if they do. */
export function headMismatch(a: AnyNode, b: AnyNode): TypeError | undefined {
  if (a.kind === 'FnPtr' && b.kind === 'FnPtr') return signatureMismatch(a.sig.value, b.sig.value);
  if (a.kind === 'Dynamic' && b.kind === 'Dynamic') {
    const [expected, found] = [a.predicates, b.predicates];
    const sameShape = (other: AnyNode, at: number) =>
      other.kind === expected[at].kind && (other.kind !== 'AutoTrait' || other === expected[at]);
    if (expected.length === found.length && found.every(sameShape)) return undefined;
    return { kind: 'ExistentialMismatch', expected, found };
  }
  if ((a.sort === 'Existential' && b.sort === 'Existential') || (a.kind === 'Trait' && b.kind === 'Trait')) {
    if (a.def === b.def) return undefined;
    const kind = a.kind === 'ExistentialProjection' ? 'ProjectionMismatched' : 'Traits';
    return { kind, expected: a.def, found: b.def };
  }
  if (haveSameHead(a, b)) return undefined;
  if (a.sort === 'Const' && b.sort === 'Const') return { kind: 'ConstMismatch', expected: a, found: b };
  if (a.sort !== 'Ty' || b.sort !== 'Ty') return MISMATCH;
  if (a.kind === b.kind && (a.kind === 'Ref' || a.kind === 'RawPtr')) return { kind: 'Mutability' };
  if (a.kind === 'Tuple' && b.kind === 'Tuple' && a.elements.length > 0 && b.elements.length > 0) {
    return { kind: 'TupleSize', expected: a.elements.length, found: b.elements.length };
  }
  if (a.kind === 'Alias' && b.kind === 'Alias') return { kind: 'ProjectionMismatched', expected: a.def, found: b.def };
  return { kind: 'Sorts', expected: a, found: b };
}

function signatureMismatch(a: FnSig, b: FnSig): TypeError | undefined {
  if (a.cVariadic !== b.cVariadic) return { kind: 'VariadicMismatch', expected: a.cVariadic, found: b.cVariadic };
  if (a.unsafe !== b.unsafe) return { kind: 'SafetyMismatch', expected: a.unsafe, found: b.unsafe };
  if (a.abi !== b.abi) return { kind: 'AbiMismatch', expected: a.abi, found: b.abi };
  return a.inputs.length === b.inputs.length ? undefined : { kind: 'ArgCount' };
}

/** The error of child `index`, as its parents `a` and `b` put it. */
export function childMismatch(a: AnyNode, b: AnyNode, index: number, error: TypeError): TypeError {
  if (a.kind === 'FnPtr') {
    if (error.kind === 'Sorts' || error.kind === 'ArgumentSorts') return { ...error, kind: 'ArgumentSorts', index };
    if (error.kind === 'Mutability' || error.kind === 'ArgumentMutability')
      return { kind: 'ArgumentMutability', index };
  }
  if (a.kind === 'Array' && b.kind === 'Array' && error.kind === 'ConstMismatch' && index === 1)
    return { ...error, kind: 'ArraySize' };
  return error;
}
