// Why a future is not `Send` or `Sync`: the value that it holds, and where it waits while holding it.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { eraseRegions } from '../../types/binder.ts';
import { foldTypes } from '../../types/fold.ts';
import { identityArgs } from '../../types/generics.ts';
import { findNode } from '../../types/hir-nodes.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import type { TraitPredicate, Ty } from '../../types/ty.ts';
import { upvarsMentioned } from '../../types/upvars-mentioned.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type CauseCode, isDerived, type Obligation } from '../obligation.ts';
import { isAsync } from '../rules/structural.ts';
import { show, showBound } from './text.ts';

function threadVerb(tcx: TyCtxt, trait: DefId): string | undefined {
  if (tcx.isDiagnosticItem(trait, 'Send')) return 'sent';
  return tcx.isDiagnosticItem(trait, 'Sync') ? 'shared' : undefined;
}

function describeOrigin(tcx: TyCtxt, coroutine: DefId): string {
  const parent = parentOf(coroutine);
  // Another crate's has no HIR, but that of an `async fn` is its only child that its callers can meet.
  const isFnBody = (parent.kind === 'Fn' || parent.kind === 'AssocFn') && tcx.fnInfo(parent).isAsync;
  switch (asExpr(tcx.hirNode(coroutine), 'Closure')?.closureKind ?? (isFnBody ? 'AsyncFn' : 'AsyncBlock')) {
    case 'AsyncFn':
      return `future returned by \`${parent.name}\``;
    case 'AsyncBlock':
      return 'future created by async block';
    case 'AsyncClosureBody':
      return 'future created by async closure';
    default:
      return 'coroutine';
  }
}

/** If the obligation arose inside a future, rewrites the error, and returns the part of its cause left to note. */
export function explainFutureIsNot(
  infcx: InferCtxt,
  diag: Diag,
  { predicate, cause }: Obligation,
): CauseCode | undefined {
  if (predicate.kind !== 'Trait') return undefined;
  const { tcx } = infcx;
  let held: TraitPredicate = infcx.resolve(predicate);
  const coroutines: DefId[] = [];
  // The first tuple is taken to be that of the upvars.
  let hasSeenTuple = false;
  let { code } = cause;
  for (; isDerived(code) || code.kind === 'FunctionArg'; code = code.parent) {
    if (code.kind === 'FunctionArg') continue;
    const parent = infcx.resolve(code.parentPredicate);
    if (parent.selfTy.kind === 'Coroutine') coroutines.push(parent.selfTy.def);
    else if (parent.selfTy.kind === 'Tuple' && !hasSeenTuple) hasSeenTuple = true;
    else if (coroutines.length === 0) held = parent;
  }
  const outermost = coroutines.at(-1);
  if (!outermost || !noteHeldValue(infcx, diag, coroutines[0], held)) return undefined;
  const verb = threadVerb(tcx, held.def);
  if (verb) {
    diag.errorCode = undefined;
    diag.message = `${isAsync(tcx, coroutines[0]) ? 'future' : 'coroutine'} cannot be ${verb} between threads safely`;
    diag.span = MultiSpan.from(cause.span).label(
      cause.span,
      `${describeOrigin(tcx, outermost)} is not \`${held.def.name}\``,
    );
  }
  return code;
}

const labelled = (span: Span, label: string): MultiSpan => MultiSpan.from(span).label(span, label);

/** The first operand of an `.await` that has this type. */
function awaitedWithType(tcx: TyCtxt, coroutine: DefId, ty: Ty): Span | undefined {
  return findNode(tcx, coroutine, (node) => {
    const match = asExpr(node, 'Match');
    const operand = match?.source === 'AwaitDesugar' ? asExpr(match.scrutinee, 'Call')?.args[0] : undefined;
    return operand && eraseRegions(tcx.typeck(coroutine).exprTyAdjusted(operand)) === ty ? operand.span : undefined;
  });
}

function capturedWithType(tcx: TyCtxt, coroutine: DefId, ty: Ty): Span | undefined {
  for (const [variable, span] of upvarsMentioned(tcx, coroutine)) {
    const own = eraseRegions(tcx.typeck(coroutine).nodeType(variable));
    if (own === ty || (own.kind === 'Ref' && own.pointee === ty)) return span;
  }
  return undefined;
}

/** rustc looks for the caller's type in the coroutine, and knows a parameter only by its name and position. */
function asSeenInside(tcx: TyCtxt, def: DefId, ty: Ty): Ty {
  const params = identityArgs(tcx, typeckRoot(def));
  return foldTypes(ty, (part) => {
    const own = part.kind === 'Param' ? params.at(part.index) : undefined;
    return own?.kind === 'Param' && part.kind === 'Param' && own.name === part.name ? own : part;
  });
}

function noteHeldValue(infcx: InferCtxt, diag: Diag, coroutine: DefId, predicate: TraitPredicate): boolean {
  const { tcx } = infcx;
  if (tcx.isRunning('typeck', typeckRoot(coroutine))) return false;
  const target = eraseRegions(predicate.selfTy);
  const isNot = threadVerb(tcx, predicate.def)
    ? `is not \`${predicate.def.name}\``
    : `does not implement \`${showBound(infcx, predicate)}\``;
  const hasType = `has type \`${show(infcx, target)}\` which ${isNot}`;
  // What another crate's coroutine holds is its own business.
  if (!coroutine.isLocal) return true;

  const own = asSeenInside(tcx, coroutine, target);
  const value = tcx.query('coroutineWitness', coroutine).find(({ ty }) => ty === own);
  const awaited = value && awaitedWithType(tcx, coroutine, own);
  if (awaited) {
    const label = `await occurs here on type \`${show(infcx, target)}\`, which ${isNot}`;
    diag.note(`future ${isNot} as it awaits another future which ${isNot}`, labelled(awaited, label));
    return true;
  }
  if (value) {
    const [noun, point, article] = isAsync(tcx, coroutine) ? ['future', 'await', 'an'] : ['coroutine', 'yield', 'a'];
    const text = tcx.sourceMap.snippet(value.span);
    const name = text === undefined || text.includes('\n') ? 'the value' : `\`${text}\``;
    const spans = labelled(value.yieldSpan, `${point} occurs here, with ${name} maybe used later`).label(
      value.span,
      hasType,
    );
    diag.note(`${noun} ${isNot} as this value is used across ${article} ${point}`, spans);
    return true;
  }

  const captured = capturedWithType(tcx, coroutine, own);
  if (!captured) return false;
  const behind = target.kind === 'Ref' ? target : undefined;
  const [pointer, needed] = behind?.mutable ? ['&mut', 'Send'] : ['&', 'Sync'];
  const label = behind ? `${hasType}, because \`${show(infcx, behind.pointee)}\` is not \`${needed}\`` : hasType;
  const reason = behind
    ? ` because \`${pointer}\` references cannot be sent unless their referent is \`${needed}\``
    : '';
  diag.note(`captured value ${isNot}${reason}`, labelled(captured, label));
  return true;
}
