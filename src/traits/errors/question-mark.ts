// What `?` has to say when it cannot convert an error, or is applied to a future.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import type { Span } from '../../span/span.ts';
import { mkAlias, mkTraitPredicate } from '../../types/make.ts';
import type { TraitPredicate, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import type { Unmet } from './expr-suggestions.ts';
import { findNode, localOf, ownerNode } from './source.ts';
import { show } from './text.ts';

export function isErrorConversion({ tcx }: InferCtxt, { cause, predicate }: Obligation<TraitPredicate>): boolean {
  return cause.span.desugaringKind === 'QuestionMark' && tcx.isDiagnosticItem(predicate.def, 'From');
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

/** Shows where the error type comes from, link by link, and where it should go. */
export function explainErrorConversion(infcx: InferCtxt, diag: Diag, obligation: Obligation<TraitPredicate>): void {
  const { tcx } = infcx;
  const { predicate, paramEnv, cause } = obligation;
  const { selfTy: target, def } = predicate;
  const source = predicate.args[1] as Ty;
  const node = ownerNode(tcx, cause.body);
  if (node?.kind === 'Fn') diag.label(node.sig.decl.outputSpan, `expected \`${show(infcx, target)}\` because of this`);
  const links: { span: Span; error: Ty | undefined }[] = [];
  for (let expr = operandOf(infcx, obligation); expr; ) {
    const holder = expr.kind === 'MethodCall' || links.length > 0 ? localOf(expr)?.parent : undefined;
    if (holder?.node === 'LetStmt' && holder.init) expr = holder.init;
    links.unshift({ span: expr.kind === 'MethodCall' ? expr.callSpan : expr.span, error: errorTypeOf(infcx, expr) });
    expr = expr.kind === 'MethodCall' ? expr.receiver : undefined;
  }
  for (const [at, { span, error }] of links.entries()) {
    const before = links[at - 1]?.error;
    if (!error || (before && infcx.canEq(paramEnv, before, error))) continue;
    const has = `has type \`Result<_, ${show(infcx, error)}>\``;
    const converts = infcx.implementsTrait(paramEnv, def, [target, error]) === 'Yes';
    diag.label(
      span,
      converts || links.length > 1 ? `this ${has}` : `this can't be annotated with \`?\` because it ${has}`,
    );
  }
  const [from, into] = [`\`From<${show(infcx, source)}>\``, `\`Into<${show(infcx, target)}>\``];
  if (target.kind === 'Adt' && target.def.isLocal)
    diag.note(`\`${show(infcx, target)}\` needs to implement ${from}`, tcx.defSpan(target.def));
  else if (source.kind === 'Adt' && source.def.isLocal)
    diag.note(`\`${show(infcx, source)}\` needs to implement ${into}`, tcx.defSpan(source.def));
}

export function suggestAwaitBeforeTry({ infcx, diag, obligation, predicate }: Unmet): void {
  const { tcx } = infcx;
  const future = tcx.langItem('future_trait');
  const enclosing = tcx.hirNode(obligation.cause.body);
  const isAsync =
    enclosing?.node === 'Expr' && enclosing.kind === 'Closure' && enclosing.closureKind.startsWith('Async');
  if (!future || !isAsync || !tcx.isLangItem(predicate.def, 'Try') || predicate.boundVars.length > 0) return;
  const { cause, paramEnv } = obligation;
  if (infcx.implementsTrait(paramEnv, future, [predicate.selfTy]) !== 'Yes') return;
  const output = infcx.normalize(
    cause,
    paramEnv,
    mkAlias('Projection', tcx.associatedItems(future)[0].def, [predicate.selfTy]),
  ).value;
  if (!infcx.mayHold(withPredicate(obligation, mkTraitPredicate(predicate.def, [output])))) return;
  const mark = cause.span.withLo(cause.span.hi - 1).shrinkToLo();
  diag.suggest(mark, 'consider `await`ing on the `Future`', '.await', 'MaybeIncorrect', 'verbose');
}
