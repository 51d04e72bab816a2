// Why a future is not `Send` or `Sync`: the value that it holds, and where it waits while holding it.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { eraseRegions } from '../../types/binder.ts';
import { typeckRoot } from '../../types/tcx.ts';
import type { TraitPredicate, Ty } from '../../types/ty.ts';
import { capturePathSpan, hirPlaceTy } from '../../types/upvars.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type CauseCode, isDerived, type Obligation } from '../obligation.ts';
import { heldAcrossAwait } from '../rules/coroutine-witness.ts';
import { show, showBound } from './text.ts';

type Coroutine = Extract<Ty, { kind: 'Coroutine' }>;

/** If the obligation arose inside a future, rewrites the error, and returns the part of its cause left to note. */
export function explainFutureIsNot(
  infcx: InferCtxt,
  diag: Diag,
  { predicate, cause }: Obligation,
): CauseCode | undefined {
  if (predicate.kind !== 'Trait') return undefined;
  let held: TraitPredicate = infcx.resolve(predicate);
  const coroutines: Coroutine[] = [];
  let { code } = cause;
  for (; isDerived(code) || code.kind === 'FunctionArg'; code = code.parent) {
    if (code.kind === 'FunctionArg') continue;
    const parent = infcx.resolve(code.parentPredicate);
    const outer = code.parent.kind === 'BuiltinDerived' ? infcx.resolve(code.parent.parentPredicate.selfTy) : undefined;
    if (parent.selfTy.kind === 'Coroutine') coroutines.push(parent.selfTy);
    else if (coroutines.length === 0 && !(parent.selfTy.kind === 'Tuple' && outer?.kind === 'Coroutine')) held = parent;
  }
  const outermost = coroutines.at(-1);
  if (!outermost || !notePlace(infcx, diag, coroutines[0], held)) return undefined;
  const { tcx } = infcx;
  const verb = tcx.isDiagnosticItem(held.def, 'Send')
    ? 'sent'
    : tcx.isDiagnosticItem(held.def, 'Sync')
      ? 'shared'
      : undefined;
  if (verb) {
    const { parent } = outermost.def;
    const node = tcx.hirNode(outermost.def);
    const isFnBody = node?.node === 'Expr' && node.kind === 'Closure' && node.closureKind === 'AsyncFn';
    diag.errorCode = undefined;
    diag.message = `future cannot be ${verb} between threads safely`;
    const origin = isFnBody ? `returned by \`${parent?.name}\`` : 'created by async block';
    diag.span = MultiSpan.from(cause.span).label(cause.span, `future ${origin} is not \`${held.def.name}\``);
  }
  return code;
}

function notePlace(infcx: InferCtxt, diag: Diag, coroutine: Coroutine, predicate: TraitPredicate): boolean {
  const { tcx } = infcx;
  const target = eraseRegions(predicate.selfTy);
  const isTarget = (ty: Ty) => eraseRegions(infcx.resolve(ty)) === target;
  const isThreadTrait = (['Send', 'Sync'] as const).some((name) => tcx.isDiagnosticItem(predicate.def, name));
  const isNot = isThreadTrait
    ? `is not \`${predicate.def.name}\``
    : `does not implement \`${showBound(infcx, predicate)}\``;
  const hasType = `has type \`${show(infcx, target)}\` which ${isNot}`;
  const results = tcx.isRunning('typeck', typeckRoot(coroutine.def))
    ? infcx.typeckResults
    : coroutine.def.isLocal
      ? tcx.typeck(coroutine.def)
      : undefined;
  const captured = results?.closureCaptures.get(coroutine.def)?.find(({ place }) => {
    const ty = hirPlaceTy(place);
    return isTarget(ty) || (target.kind === 'Ref' && eraseRegions(ty) === target.pointee);
  });
  if (captured) {
    const behind = target.kind === 'Ref' && tcx.isDiagnosticItem(predicate.def, 'Send') ? target : undefined;
    const [pointer, needed] = behind?.mutable ? ['&mut', 'Send'] : ['&', 'Sync'];
    const label = behind ? `${hasType}, because \`${show(infcx, behind.pointee)}\` is not \`${needed}\`` : hasType;
    const reason = behind
      ? ` because \`${pointer}\` references cannot be sent unless their referent is \`${needed}\``
      : '';
    const span = capturePathSpan(tcx, coroutine.def, captured);
    diag.note(`captured value ${isNot}${reason}`, MultiSpan.from(span).label(span, label));
    return true;
  }
  const value = heldAcrossAwait(infcx, coroutine).find(({ ty }) => isTarget(ty));
  if (!value) return false;
  const { holder, awaitSpan } = value;
  if (holder.node === 'Expr') {
    const span = holder.kind === 'Call' ? holder.args[0].span : holder.span;
    const spans = MultiSpan.from(span).label(
      span,
      `await occurs here on type \`${show(infcx, target)}\`, which ${isNot}`,
    );
    diag.note(`future ${isNot} as it awaits another future which ${isNot}`, spans);
    return true;
  }
  const spans = MultiSpan.from(awaitSpan).label(
    awaitSpan,
    `await occurs here, with \`${tcx.sourceMap.snippet(holder.span)}\` maybe used later`,
  );
  diag.note(`future ${isNot} as this value is used across an await`, spans.label(holder.span, hasType));
  return true;
}
