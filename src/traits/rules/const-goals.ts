// The goals about constants: that one has a type, that it can be evaluated, and that two are equal.

import { unsupported } from '../../diagnostics/abort.ts';
import { expandAbstractConsts, isGenericExpr } from '../../types/abstract-consts.ts';
import { referencesError, walk } from '../../types/fold.ts';
import { mkAlias } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Const, ParamEnv, Term, Ty } from '../../types/ty.ts';
import { HAS_NON_REGION_INFER, HAS_NON_REGION_PARAM } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isTypeError } from '../infer/type-error.ts';
import type { Failure, Obligation } from '../obligation.ts';
import type { Solver } from '../solver.ts';

type Step = Obligation[] | 'Ambiguous' | Failure;

export function constHasType(solver: Solver, obligation: Obligation, value: Const, expected: Ty): Step {
  const { infcx } = solver;
  if (value.kind === 'ConstInfer') return 'Ambiguous';
  const found = typeOfConst(infcx.tcx, obligation.paramEnv, value);
  if (!found || referencesError(found)) return [];
  const nested: Obligation[] = [];
  const related = infcx.eq(
    obligation.cause,
    obligation.paramEnv,
    solver.normalize(obligation, found, nested),
    expected,
  );
  return isTypeError(related) ? { kind: 'ConstArgHasWrongType', value, found, expected } : [...nested, ...related];
}

function typeOfConst(tcx: TyCtxt, env: ParamEnv, value: Const): Ty | undefined {
  if (value.kind === 'ConstValue' || value.kind === 'ConstBranch') return value.ty;
  if (value.kind === 'ConstUnevaluated') return tcx.typeOf(value.def).instantiate(value.args);
  if (value.kind !== 'ConstParam') return undefined;
  // The type may name other parameters, which the environment has in the terms of this very use.
  for (const clause of env) if (clause.kind === 'ConstArgHasType' && clause.a === value) return clause.b;
  return tcx.typeOf(value.def).instantiateIdentity();
}

export function constEvaluatable(solver: Solver, obligation: Obligation, written: Const): Step {
  const { infcx } = solver;
  const { features } = infcx.tcx.sess;
  if (features.enabled('generic_const_exprs') && !infcx.nextSolver) return exprEvaluatable(solver, obligation, written);
  const value = infcx.evaluateConst(written);
  if (value.kind !== 'ConstUnevaluated') return [];
  if (value.flags & HAS_NON_REGION_INFER || infcx.nextSolver) return 'Ambiguous';
  if (!(value.flags & HAS_NON_REGION_PARAM)) return [];
  if (isGenericExpr(infcx.tcx, value.def) && isAssumed(solver, obligation, expandAbstractConsts(infcx.tcx, value)))
    return { kind: 'NeedsGenericExprs', value };
  return { kind: 'TooGeneric' };
}

/** An expression of generic parameters can be evaluated if the environment says so of it, or of a larger one. */
function exprEvaluatable(solver: Solver, obligation: Obligation, written: Const): Step {
  const { infcx } = solver;
  const value = expandAbstractConsts(infcx.tcx, written);
  if (value.kind === 'ConstInfer') return 'Ambiguous';
  if (value.kind !== 'ConstUnevaluated' && value.kind !== 'ConstExpr') return [];
  if (referencesError(value)) return [];
  if (value.kind === 'ConstExpr' || value.def.kind !== 'AnonConst') {
    if (isAssumed(solver, obligation, value)) return [];
    if (value.flags & HAS_NON_REGION_INFER) return 'Ambiguous';
    if (value.flags & HAS_NON_REGION_PARAM) return { kind: 'TooGeneric' };
  }
  if (written.kind === 'ConstExpr') unsupported(obligation.cause.span, 'the value of a part of a generic constant');
  if (infcx.evaluateConst(written).kind === 'ConstError') infcx.setTainted();
  return [];
}

function subexpressions(value: Const): Const[] {
  if (value.kind !== 'ConstExpr') return [value];
  const operands = walk(value.args, ({ sort }) => sort !== 'Const').filter((arg) => arg.sort === 'Const');
  return [value, ...operands.flatMap(subexpressions)];
}

/** If just one assumed expression can be `value`, the two are unified. */
function isAssumed(solver: Solver, { cause, paramEnv }: Obligation, value: Const): boolean {
  const { infcx } = solver;
  const unifies = (assumed: Const): boolean => {
    const related = infcx.eq(cause, paramEnv, assumed, value);
    if (isTypeError(related)) return false;
    const engine = solver.newEngine();
    for (const nested of related) engine.register(nested);
    return engine.selectWherePossible().length === 0 && engine.takeUndecided().length === 0;
  };
  const assumed = paramEnv.flatMap((clause) =>
    clause.kind === 'ConstEvaluatable' ? subexpressions(expandAbstractConsts(infcx.tcx, clause.term)) : [],
  );
  const matches = [...new Set(assumed)].filter((each) => infcx.probe(() => unifies(each)));
  return matches.length === 1 && unifies(matches[0]);
}

/** Two constants are equal if their expressions are, or else their values. */
export function constEquate({ infcx }: Solver, obligation: Obligation, a: Const, b: Const): Step {
  const alike = equateAbstractly(infcx, obligation, a, b);
  if (alike) return alike;
  const [expected, found] = [infcx.evaluateConst(a), infcx.evaluateConst(b)];
  if (expected.kind === 'ConstUnevaluated' || found.kind === 'ConstUnevaluated') {
    if (referencesError([expected, found])) return [];
    if ((a.flags | b.flags) & HAS_NON_REGION_INFER) return 'Ambiguous';
    return { kind: 'Mismatch', expected: a, found: b, error: { kind: 'ConstMismatch', expected: a, found: b } };
  }
  const related = infcx.eq(obligation.cause, obligation.paramEnv, expected, found);
  return isTypeError(related) ? { kind: 'Mismatch', expected, found, error: related } : related;
}

function equateAbstractly(
  infcx: InferCtxt,
  { cause, paramEnv }: Obligation,
  a: Const,
  b: Const,
): Obligation[] | undefined {
  const [left, right] = expandAbstractConsts(infcx.tcx, [a, b]);
  const equate = (x: Term, y: Term) => {
    const related = infcx.eq(cause, paramEnv, x, y);
    return isTypeError(related) ? undefined : related;
  };
  if (left.kind !== 'ConstUnevaluated' && right.kind !== 'ConstUnevaluated') return equate(left, right);
  if (left.kind !== 'ConstUnevaluated' || right.kind !== 'ConstUnevaluated') return undefined;
  if (left.def !== right.def || left.def.kind !== 'AssocConst') return undefined;
  return equate(mkAlias('Projection', left.def, left.args), mkAlias('Projection', right.def, right.args));
}
