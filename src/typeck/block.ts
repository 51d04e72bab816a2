// Blocks, statements and `let`.

import type * as hir from '../hir/hir.ts';
import { peelDropTemps } from '../hir/inspect/exprs.ts';
import { bindingsOf, explicitRefBinding } from '../hir/inspect/patterns.ts';
import type { Span } from '../span/span.ts';
import { referencesError } from '../types/fold.ts';
import { TYPES } from '../types/make.ts';
import type { Ty } from '../types/ty.ts';
import { siteCause } from './causes.ts';
import { CoerceMany } from './coerce-many.ts';
import type { Breakable, FnCtxt } from './context.ts';
import { checkHasType, tryEq, trySubtype } from './demand.ts';
import { afterBoth, afterPattern } from './divergence.ts';
import { letElseCause } from './errors/mismatch/branches.ts';
import { explainMismatch } from './errors/mismatch/report.ts';
import { suggestEndingStatement } from './errors/mismatch/returns.ts';
import { explainMissingTail, fnMissingTail } from './errors/mismatch/tails.ts';
import { suggestUnwrappingBlock } from './errors/mismatch/wrappers.ts';
import { coercionTarget, type Expectation, onlyHasType } from './expectation.ts';
import { makePlaceMutable } from './mutable-places.ts';
import { checkPattern, declareBindings } from './pat/pattern.ts';
import { lowerAnnotation } from './user-types.ts';

export function checkBlock(fcx: FnCtxt, block: hir.Block, expected: Expectation): Ty {
  const coercion = new CoerceMany(coercionTarget(fcx, expected, block.span));
  const before = fcx.diverges;
  const breakable: Breakable = { coercion, mayBreak: false };
  if (block.targetedByBreak) fcx.breakables.set(block, breakable);
  for (const stmt of block.stmts) checkStatement(fcx, stmt);
  const tail = block.expr;
  if (tail) {
    const ty = fcx.checkExpr(tail, expected);
    const cause = siteCause(fcx, coercionSpan(fcx, tail), { kind: 'BlockTail', block });
    coercion.add(fcx, cause, tail, ty, (diag) => suggestUnwrappingBlock(fcx, diag, block, ty, coercion.mergedTy));
  } else if (!fcx.diverges) {
    const cause = siteCause(fcx, missingTailSpan(block), { kind: 'BlockTail', block });
    coercion.addUnit(fcx, cause, false, (diag) => explainMissingTail(fcx, diag, block, onlyHasType(fcx, expected)));
  }
  if (block.targetedByBreak) fcx.breakables.delete(block);
  if (breakable.mayBreak) fcx.diverges = before;
  const ty = coercion.complete();
  fcx.writeTy(block, ty);
  return ty;
}

/** If only one arm of a `match` yields a value, that arm is the one to blame. */
function coercionSpan(fcx: FnCtxt, expr: hir.Expr): Span {
  if (expr.kind !== 'Match') return expr.span;
  const yielding = expr.arms.filter(({ body }) => (fcx.results.nodeTypes.get(body) ?? TYPES.never) !== TYPES.never);
  if (yielding.length !== 1) return expr.span;
  const [{ body }] = yielding;
  return body.kind === 'Block' ? (body.block.expr ?? body.block).span : body.span;
}

/** The body of a function that lacks its value is blamed at the return type. */
function missingTailSpan(block: hir.Block): Span {
  return fnMissingTail(block)?.decl.outputSpan ?? block.span;
}

function checkStatement(fcx: FnCtxt, stmt: hir.Stmt): void {
  if (stmt.kind === 'Item') return;
  fcx.warnIfUnreachable(stmt, stmt.span, 'statement');
  const before = fcx.diverges;
  fcx.diverges = undefined;
  if (stmt.kind === 'Let') checkLetStatement(fcx, stmt.local);
  else if (stmt.kind === 'Semi') fcx.checkExpr(stmt.expr);
  else checkHasType(fcx, stmt.expr, TYPES.unit, (diag) => suggestEndingStatement(fcx, diag, stmt));
  fcx.diverges = afterBoth(fcx.diverges, before);
}

function checkLetStatement(fcx: FnCtxt, local: hir.LetStmt): void {
  checkDeclaration(fcx, local, local.ty);
  fcx.diverges = afterPattern(local.pat) ?? fcx.diverges;
  if (!local.els) return;
  const before = fcx.diverges;
  const ty = checkBlock(fcx, local.els, undefined);
  trySubtype(fcx, letElseCause(fcx, local.els.span), TYPES.never, ty)?.emit();
  fcx.diverges = before;
}

export function checkLetExpr(fcx: FnCtxt, expr: hir.ExprOf<'Let'>): Ty {
  fcx.warnIfUnreachable(expr, expr.span, 'block in `let` expression');
  checkDeclaration(fcx, expr, undefined);
  if (!expr.recovered) return TYPES.bool;
  return TYPES.error;
}

function checkDeclaration(fcx: FnCtxt, decl: hir.LetStmt | hir.ExprOf<'Let'>, written: hir.Ty | undefined): void {
  const { pat, init } = decl;
  const declared = written ? lowerAnnotation(fcx, written) : fcx.infcx.nextTyVar(decl.span);
  fcx.root.locals.set(decl, declared);
  declareBindings(fcx, pat);
  fcx.writeTy(decl, declared);
  if (init) {
    // A `ref` binding borrows the very place, so the initializer may not be coerced.
    const byRef = explicitRefBinding([pat]);
    const found = byRef ? checkUncoerced(fcx, init, declared) : fcx.checkCoercible(init, declared);
    if (byRef === 'Mut') makePlaceMutable(fcx, init);
    poisonIfError(fcx, decl, found);
  }
  const span = written?.span ?? (init && (init.span.findAncestorInside(decl.span) ?? init.span));
  checkPattern(fcx, pat, fcx.root.locals.get(decl) ?? declared, { span, scrutinee: written ? undefined : init, decl });
  poisonIfError(fcx, decl, fcx.results.nodeType(pat));
}

function checkUncoerced(fcx: FnCtxt, init: hir.Expr, declared: Ty): Ty {
  const found = fcx.checkExpr(init);
  const diag = tryEq(fcx, fcx.cause(init.span), declared, found);
  if (diag) {
    explainMismatch(fcx, diag, { expr: peelDropTemps(init), found, expected: fcx.resolve(declared) });
    diag.emit();
  }
  return found;
}

/** After an error, uses of the variables raise no more. */
function poisonIfError(fcx: FnCtxt, decl: hir.LetStmt | hir.ExprOf<'Let'>, ty: Ty): void {
  if (!referencesError(ty)) return;
  for (const binding of bindingsOf(decl.pat)) fcx.root.locals.set(binding, TYPES.error);
}
