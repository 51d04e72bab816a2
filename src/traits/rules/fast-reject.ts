// A quick test, without inference, that rules out most impls and where clauses.

import { childrenOf, haveSameHead } from '../../types/intern.ts';
import type { AnyNode, GenericArg } from '../../types/ty.ts';

/** Deeper than this the test gives up, and lets unification decide. */
const MAX_DEPTH = 8;

/**
 * What may turn out to be any type. The parameters of an `Impl` do, and those of an `Assumption` do not; between
 * two impls, as in `Coherence`, those of both sides do.
 */
export type Pattern = 'Impl' | 'Assumption' | 'Coherence';

export function argsMayUnify(goal: readonly GenericArg[], other: readonly GenericArg[], pattern: Pattern): boolean {
  for (let at = 0; at < goal.length; at++) if (!mayUnify(goal[at], other[at], pattern, MAX_DEPTH)) return false;
  return true;
}

/** Whether an impl's self type may be this one, however deep their first difference lies. */
export const mayBeSelfTypeOf = (ty: GenericArg, implTy: GenericArg): boolean =>
  mayUnify(ty, implTy, 'Impl', Number.POSITIVE_INFINITY);

function isWildcard(node: AnyNode, paramsAre: boolean): boolean {
  switch (node.kind) {
    case 'Param':
    case 'ConstParam':
      return paramsAre;
    case 'Infer':
      return node.inferKind === 'TyVar';
    case 'Alias':
    case 'Error':
    case 'Bound':
    case 'ConstInfer':
    case 'ConstUnevaluated':
    case 'ConstExpr':
    case 'ConstError':
    case 'ConstBound':
      return true;
    default:
      return node.sort === 'Region';
  }
}

function numberMayBe(variable: AnyNode, ty: AnyNode): boolean {
  if (variable.kind !== 'Infer') return false;
  if (ty.kind === 'Infer') return ty.inferKind === variable.inferKind;
  return variable.inferKind === 'IntVar' ? ty.kind === 'Int' || ty.kind === 'Uint' : ty.kind === 'Float';
}

function mayUnify(a: AnyNode, b: AnyNode, pattern: Pattern, depth: number): boolean {
  if (a === b || depth === 0) return true;
  if (isWildcard(b, pattern !== 'Assumption') || isWildcard(a, pattern === 'Coherence')) return true;
  if (a.kind === 'Infer' || b.kind === 'Infer') return numberMayBe(a, b) || numberMayBe(b, a);
  if (a.kind !== b.kind) return false;
  if (a.kind === 'Dynamic' && b.kind === 'Dynamic') return a.principal?.def === b.principal?.def;
  const [left, right] = [childrenOf(a), childrenOf(b)];
  if (a.kind === 'FnPtr' ? left.length !== right.length : !haveSameHead(a, b)) return false;
  for (let at = 0; at < left.length; at++) if (!mayUnify(left[at], right[at], pattern, depth - 1)) return false;
  return true;
}
