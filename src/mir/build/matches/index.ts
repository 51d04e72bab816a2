// Builds `match`, `let` and conditions: the tests, then the bindings and guards of each branch.

import type { Span } from '../../../span/span.ts';
import type { Arm, Expr, ExprOf, Pat, PatOf } from '../../../thir/nodes.ts';
import type { Scope } from '../../../thir/scopes/tree.ts';
import type { Place } from '../../nodes.ts';
import { localPlace } from '../../places.ts';
import { type Builder, borrow, move } from '../context.ts';
import { asTemp } from '../operands.ts';
import type { PlaceBuilder } from '../place-builder.ts';
import { asPlaceBuilder } from '../places.ts';
import { breakForElse, inIfThenScope, inScope, localScope, unscheduleDrops } from '../scopes.ts';
import {
  bindForArm,
  bindForGuard,
  declareBindings,
  refForGuardOf,
  scheduleVariableDrop,
  storageLive,
} from './bindings.ts';
import { Candidate } from './candidate.ts';
import { collectFakeBorrows, type FakeBorrow } from './fake-borrows.ts';
import { flatten } from './pairs.ts';
import { lowerMatchTree, type SubBranch } from './tree.ts';

interface Condition {
  /** Where the `bool`s that are tested live; by default in the innermost scope. */
  readonly tempScope: Scope | undefined;
  readonly span: Span;
  /** False where the variables of a `let` already have their locals. */
  readonly declaresBindings: boolean;
}

/** Goes on where the condition holds. Where it fails, it breaks to the `else` of the innermost `inIfThenScope`. */
export function lowerCondition(b: Builder, expr: Expr, condition: Condition): void {
  const failureOf = (inner: Expr) => inIfThenScope(b, b.scopes.open.length, () => lowerCondition(b, inner, condition));
  if (expr.kind === 'Scope') inScope(b, expr.regionScope, expr.node, () => lowerCondition(b, expr.value, condition));
  else if (expr.kind === 'Use') lowerCondition(b, expr.source, condition);
  else if (expr.kind === 'Let') lowerLet(b, expr.expr, expr.pat, condition.declaresBindings);
  else if (expr.kind === 'LogicalOp' && expr.op === '&&') {
    lowerCondition(b, expr.lhs, condition);
    lowerCondition(b, expr.rhs, condition);
  } else if (expr.kind === 'LogicalOp') {
    const lhsFails = failureOf(expr.lhs);
    const lhsHolds = b.block;
    b.block = lhsFails;
    lowerCondition(b, expr.rhs, condition);
    b.join(condition.span, lhsHolds, b.block);
  } else if (expr.kind === 'Unary' && expr.op === '!') {
    const argFails = failureOf(expr.arg);
    breakForElse(b, b.block, condition.span);
    b.block = argFails;
  } else {
    const value = move(localPlace(asTemp(b, condition.tempScope ?? localScope(b), expr, true)));
    const [holds, fails] = [b.newBlock(), b.newBlock()];
    b.branch(expr.span, value, holds, fails);
    breakForElse(b, fails, expr.span);
    b.block = holds;
  }
}

function lowerScrutinee(b: Builder, expr: Expr): PlaceBuilder {
  const scrutinee = asPlaceBuilder(b, expr);
  const place = scrutinee.tryToPlace(b);
  if (place) b.push(expr.span, { kind: 'PlaceMention', place });
  return scrutinee;
}

interface Guard {
  readonly arm: Arm;
  readonly expr: Expr;
  /** The number of scopes that are open around the arm. */
  readonly depth: number;
  readonly fakeBorrows: readonly FakeBorrow[];
  readonly scrutineeSpan: Span;
}

function lowerGuard(b: Builder, { bindings, otherwiseBlock }: SubBranch, guard: Guard): void {
  const { arm, expr, fakeBorrows } = guard;
  bindForGuard(b, bindings);
  for (const { place, kind, temp } of fakeBorrows) b.assign(guard.scrutineeSpan, temp, borrow(kind, place));
  for (const { pat } of bindings) b.guarded.add(pat.variable);
  const condition = { tempScope: undefined, span: arm.span, declaresBindings: false };
  const failure = inIfThenScope(b, guard.depth, () => lowerCondition(b, expr, condition));
  for (const { pat } of bindings) b.guarded.delete(pat.variable);
  b.goto(expr.span, otherwiseBlock, failure);

  const end = b.tcx.sourceMap.endPoint(expr.span);
  for (const { temp } of fakeBorrows) b.fakeRead(end, 'ForMatchGuard', temp);
  for (const { pat } of bindings)
    if (pat.mode === 'Move') b.fakeRead(end, 'ForGuardBinding', localPlace(refForGuardOf(b, pat)));
}

function bindSubBranch(b: Builder, branch: SubBranch, guard: Guard | undefined, schedulesDrops: boolean): void {
  b.block = branch.successBlock;
  if (branch.isNever) {
    b.unreachable(branch.span);
    return;
  }
  for (const { source, annotation, variance } of branch.ascriptions) b.ascribe(source, annotation, variance);
  if (guard) lowerGuard(b, branch, guard);
  if (guard && !schedulesDrops) for (const scope of [guard.arm.guardScope, guard.arm.scope]) unscheduleDrops(b, scope);
  bindForArm(b, guard ? branch.bindings.filter(({ pat }) => pat.mode === 'Move') : branch.bindings, schedulesDrops);
}

/** The first alternative is built last, and alone schedules drops: it decides their order. */
function bindPattern(b: Builder, span: Span, branches: readonly SubBranch[], guard?: Guard): void {
  const target = branches.length > 1 ? b.newBlock() : undefined;
  for (let at = branches.length - 1; at >= 0; at--) {
    bindSubBranch(b, branches[at], guard, at === 0);
    if (target !== undefined) b.goto(span, target);
  }
  b.block = target ?? b.block;
}

export function matchInto(b: Builder, destination: Place, { span, scrutinee: value, arms }: ExprOf<'Match'>): void {
  const scrutinee = lowerScrutinee(b, value);
  const candidates = arms.map(({ pattern, guard }) => new Candidate(flatten(b, scrutinee, pattern), !!guard));
  const fakeBorrows = collectFakeBorrows(b, candidates, scrutinee, value.span);
  const spans = { start: span.shrinkToLo().to(value.span), scrutinee: value.span };
  const branches = lowerMatchTree(b, spans, scrutinee, candidates, false);
  const place = scrutinee.tryToPlace(b);
  const depth = b.scopes.open.length;
  const lowerArm = (arm: Arm, at: number): void => {
    const { guardTemps } = b;
    b.guardTemps = arm.guard && { scope: arm.guardScope, temps: new Map() };
    declareBindings(b, arm.pattern, place && { place, span: value.span }, arm.guard);
    bindPattern(
      b,
      span,
      branches[at],
      arm.guard && { arm, expr: arm.guard, depth, fakeBorrows, scrutineeSpan: value.span },
    );
    b.guardTemps = guardTemps;
    b.into(destination, arm.body);
  };
  const ends = arms.map((arm, at) => {
    inScope(b, arm.scope, arm.node, () => inScope(b, arm.guardScope, undefined, () => lowerArm(arm, at)));
    return b.block;
  });
  b.block = b.newBlock();
  const brace = span.withLo(Math.max(span.lo, span.hi - 1));
  for (const end of ends) b.goto(b.blocks[end].statements.at(-1)?.span ?? brace, b.block, end);
}

function matchOne(
  b: Builder,
  scrutinee: PlaceBuilder,
  pat: Pat,
  scrutineeSpan: Span,
  isRefutable: boolean,
): SubBranch[] {
  const candidate = new Candidate(flatten(b, scrutinee, pat), false);
  return lowerMatchTree(b, { start: pat.span, scrutinee: scrutineeSpan }, scrutinee, [candidate], isRefutable)[0];
}

/** A `let` in a condition, or one with an `else`. */
export function lowerLet(b: Builder, value: Expr, pat: Pat, declaresBindings: boolean): void {
  const scrutinee = lowerScrutinee(b, value);
  const branches = matchOne(b, scrutinee, pat, value.span, true);
  breakForElse(b, b.block, value.span);
  const place = scrutinee.tryToPlace(b);
  if (declaresBindings) declareBindings(b, pat, place && { place, span: value.span });
  bindPattern(b, pat.span, branches);
}

/** The pattern is irrefutable, and its variables have their locals. */
export function placeIntoPattern(b: Builder, pat: Pat, scrutinee: PlaceBuilder): void {
  const branches = matchOne(b, scrutinee, pat, pat.span, false);
  const place = scrutinee.tryToPlace(b);
  for (const binding of branches[0].bindings) {
    const { info } = b.locals[b.localsOf(binding.pat.variable).local];
    if (info.kind === 'Var' && info.matchPlace) info.matchPlace = { place, span: info.matchPlace.span };
  }
  bindPattern(b, pat.span, branches);
}

export const isPlainBinding = (pat: Pat): pat is PatOf<'Binding'> & { mode: 'Move' } =>
  pat.kind === 'Binding' && pat.mode === 'Move' && !pat.subpattern;

export function exprIntoPattern(b: Builder, pat: Pat, initializer: Expr): void {
  if (!isPlainBinding(pat)) {
    placeIntoPattern(b, pat, lowerScrutinee(b, initializer));
    return;
  }
  const place = storageLive(b, pat);
  b.into(place, initializer);
  b.fakeRead(pat.span, 'ForLet', place);
  // The written type is that of the variable itself, and not just a bound on its first value.
  for (const { annotation } of pat.ascriptions) b.ascribe(place, annotation, 'Invariant');
  scheduleVariableDrop(b, pat);
}
