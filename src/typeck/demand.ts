// Demands that two types agree, with an error where they do not.

import { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { peelDropTemps } from '../hir/inspect/exprs.ts';
import { asExpr } from '../hir/inspect/nodes.ts';
import { localOf } from '../hir/inspect/paths.ts';
import type { Decorate } from '../options/session.ts';
import type { Span } from '../span/span.ts';
import { isTypeError } from '../traits/infer/type-error.ts';
import type { Cause } from '../traits/obligation.ts';
import type { Ty } from '../types/ty.ts';
import { coerce } from './coerce.ts';
import type { FnCtxt } from './context.ts';
import { isRead } from './divergence.ts';
import { explainCoercionFailure, explainMismatch, mismatch } from './errors/mismatch/report.ts';
import { hasType } from './expectation.ts';

function relate(fcx: FnCtxt, how: 'eq' | 'sup', cause: Cause, expected: Ty, found: Ty): Diag | undefined {
  if (expected === found) return undefined;
  const outcome = fcx.infcx.commitIfOk(() => fcx.infcx[how](cause, fcx.paramEnv, expected, found));
  if (isTypeError(outcome)) return mismatch(fcx, cause, expected, found, outcome);
  fcx.register(outcome);
  return undefined;
}

/** The error, if there is one, is the caller's to emit. */
export function tryEq(fcx: FnCtxt, cause: Cause, expected: Ty, found: Ty): Diag | undefined {
  return relate(fcx, 'eq', cause, expected, found);
}

export function trySubtype(fcx: FnCtxt, cause: Cause, expected: Ty, found: Ty): Diag | undefined {
  return relate(fcx, 'sup', cause, expected, found);
}

export function demandEq(fcx: FnCtxt, span: Span, expected: Ty, found: Ty): void {
  tryEq(fcx, fcx.cause(span), expected, found)?.emit();
}

export function demandSubtype(fcx: FnCtxt, span: Span, expected: Ty, found: Ty): void {
  trySubtype(fcx, fcx.cause(span), expected, found)?.emit();
}

/** `source` is the expression that the expected type comes from, such as the left side of an assignment. */
export function tryCoerce(fcx: FnCtxt, expr: hir.Expr, found: Ty, expected: Ty, source?: hir.Expr): Ty | Diag {
  const target = fcx.infcx.nextSolver ? expected : fcx.resolveWithObligations(expected);
  const outcome = coerce(fcx, expr, found, target);
  if (!isTypeError(outcome)) return outcome;
  fcx.infcx.setTainted();
  const blamed = assertedOperand(peelDropTemps(expr));
  const actual = fcx.resolve(found);
  const diag = mismatch(fcx, fcx.cause(blamed.span), target, actual, outcome);
  explainCoercionFailure(fcx, diag, { expr: blamed, found: actual, expected: target, error: outcome, source });
  return diag;
}

/** Gives the coerced type. After a mismatch, checking goes on with the expected one. */
export function demandCoerce(fcx: FnCtxt, expr: hir.Expr, found: Ty, expected: Ty, annotate?: Decorate): Ty {
  const outcome = tryCoerce(fcx, expr, found, expected);
  if (!(outcome instanceof Diag)) return outcome;
  annotate?.(outcome);
  outcome.emit();
  return expected;
}

/** Checks an expression that must have the type without a coercion, `!` aside. */
export function checkHasType(fcx: FnCtxt, expr: hir.Expr, expected: Ty, annotate?: Decorate): Ty {
  let found = fcx.checkExpr(expr, hasType(expected));
  if (fcx.tryStructurallyResolve(expr.span, found).kind === 'Never' && isRead(expr)) {
    found = fcx.infcx.nextTyVar(expr.span);
    fcx.adjust(expr, [{ kind: 'NeverToAny', target: found }]);
  }
  const diag = trySubtype(fcx, fcx.cause(expr.span), expected, found);
  if (diag) {
    const types = { found: fcx.resolve(found), expected: fcx.resolve(expected) };
    explainMismatch(fcx, diag, { expr: peelDropTemps(expr), ...types });
    annotate?.(diag);
    diag.emit();
  }
  return found;
}

/** In `assert_eq!(a, b)` the comparison is of `*left` and `*right`; the user wrote `b`. */
function assertedOperand(expr: hir.Expr): hir.Expr {
  const macro = expr.span.expnData?.macroDef;
  if (!macro || macro.isLocal || !/^(debug_)?assert_(eq|ne)$/.test(macro.name) || expr.kind !== 'Unary') return expr;
  const local = localOf(expr.operand);
  const tuple = local?.parent?.node === 'Pat' && local.parent.kind === 'Tuple' ? local.parent : undefined;
  const operands = asExpr(asExpr(tuple?.parent?.parent, 'Match')?.scrutinee, 'Tup')?.elems;
  return (local && tuple && asExpr(operands?.[tuple.pats.indexOf(local)], 'AddrOf')?.expr) ?? expr;
}
