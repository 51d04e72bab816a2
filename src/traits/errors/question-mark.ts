// What `?` has to say when it cannot convert an error, or is applied to a future.

import { MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { discardedTail } from '../../hir/inspect/exprs.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { typeAt } from '../../types/generics.ts';
import { findNode, ownerNode } from '../../types/hir-nodes.ts';
import { mkAlias, mkTraitPredicate, TYPES } from '../../types/make.ts';
import type { GenericArg, Predicate, TraitPredicate, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isDerived, type Obligation, withPredicate } from '../obligation.ts';
import type { CustomWording } from './on-unimplemented.ts';
import { show, showBound } from './text.ts';
import { type Unmet, withTypes } from './unmet.ts';

/** The `From` goal of a `?` that the failed obligation is, or is a condition of. */
export function errorConversionOf(
  infcx: InferCtxt,
  { cause, predicate }: Obligation,
  root: Obligation,
): TraitPredicate | undefined {
  if (cause.span.desugaringKind !== 'QuestionMark') return undefined;
  const goals: Predicate[] = [predicate];
  for (let { code } = cause; isDerived(code); code = code.parent) goals.push(code.parentPredicate);
  const isFrom = (goal: Predicate): goal is TraitPredicate =>
    goal.kind === 'Trait' && infcx.tcx.isDiagnosticItem(goal.def, 'From');
  return infcx.resolve([...goals, root.predicate].find(isFrom));
}

export function conversionWording(infcx: InferCtxt, conversion: TraitPredicate, failed: TraitPredicate): CustomWording {
  const detail =
    conversion === failed ? ` to \`${show(infcx, failed.selfTy)}\`` : `: \`${show(infcx, failed)}\` is not satisfied`;
  return {
    message: `\`?\` couldn't convert the error${detail}`,
    notes: [
      'the question mark operation (`?`) implicitly performs a conversion on the error value using the `From` trait',
    ],
  };
}

/** The expression before the `?` at `span`. */
function operandOf(infcx: InferCtxt, { cause: { body, span } }: Obligation): hir.Expr | undefined {
  return findNode(infcx.tcx, body, (node) => {
    const isTry = node.node === 'Expr' && node.kind === 'Match' && node.source === 'TryDesugar';
    return isTry && node.span.hi === span.hi && node.scrutinee.kind === 'Call' ? node.scrutinee.args[0] : undefined;
  });
}

function errorTypeOf(infcx: InferCtxt, node: hir.Node): Ty | undefined {
  const ty = infcx.resolve(infcx.typeckResults?.nodeTypes.get(node));
  return ty?.kind === 'Adt' && infcx.tcx.isDiagnosticItem(ty.def, 'Result') ? (ty.args[1] as Ty) : undefined;
}

/** `.map_err(|e| { f(e); })` makes the error `()`. */
function suggestReturningError(unmet: Unmet, conversion: TraitPredicate, link: hir.Expr): boolean {
  const { infcx, diag } = unmet;
  const closure = link.kind === 'MethodCall' && link.segment.ident.name === 'map_err' ? link.args[0] : undefined;
  const last = closure?.kind === 'Closure' ? discardedTail(closure.body.value) : undefined;
  const ty = last && infcx.typeckResults?.nodeTypes.get(last.expr);
  if (!last || !ty || errorTypeOf(infcx, link) !== TYPES.unit) return false;
  if (!infcx.mustHold(withTypes(unmet, conversion, [conversion.selfTy, ty]))) return false;
  diag.suggest(last.span.withLo(last.expr.span.hi), 'remove this semicolon', '', 'MachineApplicable', 'short');
  return true;
}

/** Labels each link of the method chain before the `?` at which the error type changes. */
function traceErrorType(unmet: Unmet, conversion: TraitPredicate): void {
  const { infcx, diag, obligation, predicate } = unmet;
  const links: hir.Expr[] = [];
  for (let expr = operandOf(infcx, obligation); expr; expr = expr.kind === 'MethodCall' ? expr.receiver : undefined) {
    const holder = links.length > 0 ? localOf(expr)?.parent : undefined;
    if (holder?.node === 'LetStmt' && holder.init) expr = holder.init;
    links.unshift(expr);
  }
  const isSuggested = links.some((link) => suggestReturningError(unmet, conversion, link));
  const errors = links.map((link) => errorTypeOf(infcx, link));
  const same = (a: GenericArg, b: GenericArg | undefined) => b && infcx.canEq(obligation.paramEnv, a, b);
  for (const [at, link] of links.entries()) {
    const error = errors[at];
    if (!error || same(error, errors[at - 1])) continue;
    const span = link.kind === 'MethodCall' ? link.callSpan : link.span;
    const has = `has type \`Result<_, ${show(infcx, error)}>\``;
    if (same(error, predicate.args[1])) diag.label(span, `this can't be annotated with \`?\` because it ${has}`);
    else if (!isSuggested) diag.label(span, `this ${has}`);
  }
}

/** Shows where the error type comes from, where it should go, and which local type lacks an impl. */
export function explainErrorConversion(unmet: Unmet, conversion: TraitPredicate): void {
  const { infcx, diag, obligation, predicate } = unmet;
  const { tcx } = infcx;
  const isDirect = conversion === predicate;
  const node = ownerNode(tcx, obligation.cause.body);
  const wanted = isDirect ? `expected \`${show(infcx, predicate.selfTy)}\`` : `required \`${show(infcx, predicate)}\``;
  if (node?.kind === 'Fn') diag.label(node.sig.decl.outputSpan, `${wanted} because of this`);
  traceErrorType(unmet, conversion);
  const needs = (ty: Ty, bound: string) =>
    ty.kind === 'Adt' &&
    ty.def.isLocal &&
    diag.note(`\`${show(infcx, ty)}\` needs to implement \`${bound}\``, tcx.defSpan(ty.def));
  if (!needs(predicate.selfTy, showBound(infcx, predicate)) && isDirect)
    needs(typeAt(predicate.args, 1), `Into<${show(infcx, predicate.selfTy)}>`);
}

export function suggestAwaitBeforeTry({ infcx, diag, obligation, predicate }: Unmet): void {
  const { tcx } = infcx;
  const future = tcx.langItem('future_trait');
  const enclosing = tcx.hirNode(obligation.cause.body);
  const isAsync =
    enclosing?.node === 'Expr' && enclosing.kind === 'Closure' && enclosing.closureKind.startsWith('Async');
  if (!future || !tcx.isLangItem(predicate.def, 'Try') || predicate.boundVars.length > 0) return;
  const { cause, paramEnv } = obligation;
  if (infcx.implementsTrait(paramEnv, future, [predicate.selfTy]) !== 'Yes') return;
  const output = infcx.normalize(
    cause,
    paramEnv,
    mkAlias('Projection', tcx.associatedItems(future)[0].def, [predicate.selfTy]),
  ).value;
  if (!infcx.mayHold(withPredicate(obligation, mkTraitPredicate(predicate.def, [output])))) return;
  const mark = cause.span.withLo(cause.span.hi - 1).shrinkToLo();
  if (isAsync) diag.suggest(mark, 'consider `await`ing on the `Future`', '.await', 'MaybeIncorrect', 'verbose');
  else {
    diag.note(
      'this implements `Future` and its output type supports `?`, but the future cannot be awaited in a synchronous function',
      new MultiSpan([mark]).label(tcx.defSpan(cause.body), 'this is not `async`'),
    );
  }
}
