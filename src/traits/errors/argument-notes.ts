// Notes on the argument of a call that fails a bound: the call itself, and the method chain that made the argument.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { discardedTail, peelBlocks } from '../../hir/inspect/exprs.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { referencesError } from '../../types/fold.ts';
import { argsForItem, instantiatePredicates } from '../../types/generics.ts';
import { childrenOf, haveSameHead } from '../../types/intern.ts';
import { mkAlias, mkProjectionPredicate, mkTraitPredicate, TYPES } from '../../types/make.ts';
import { defPathStr } from '../../types/print.ts';
import type { AnyNode, Predicate, Ty } from '../../types/ty.ts';
import { FulfillmentCtxt } from '../fulfill.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isTyVar } from '../infer/relate.ts';
import { type CauseCode, type Obligation, withPredicate } from '../obligation.ts';
import { suggestNotDereferencing } from './sized-notes.ts';
import { FORCED, fnTraitKind, show } from './text.ts';

type FunctionArg = Extract<CauseCode, { kind: 'FunctionArg' }>;

/** An associated type that a bound mentions, and what it turned out to be. */
interface Difference {
  readonly assoc: DefId;
  readonly found: Ty;
}

export function noteArgument(
  infcx: InferCtxt,
  diag: Diag,
  obligation: Obligation,
  failed: Predicate,
  code: FunctionArg,
): void {
  const { arg, call } = code;
  const results = infcx.typeckResults;
  if (results && arg.kind === 'Block' && arg.block.expr) {
    const tail = peelBlocks(arg.block.expr);
    const ty = results.exprTyAdjusted(tail);
    if (!referencesError(ty) && !diag.span.primary[0]?.equals(tail.span)) {
      diag.label(tail.span, `this tail expression is of type \`${show(infcx, ty, FORCED)}\``);
      if (failed.kind === 'Trait' && fnTraitKind(infcx.tcx, failed.def)) suggestClosureForBlock(diag, arg);
    }
  }
  if (failed.kind === 'Trait' && infcx.tcx.isLangItem(failed.def, 'sized')) suggestNotDereferencing(diag, arg);
  const differences = call.kind === 'MethodCall' ? differencesFromBound(infcx, failed, code.parent) : [];
  if (differences.length > 0) pointAtChain(infcx, diag, obligation, initializerOf(arg), differences);
  suggestDroppingConversion(infcx, diag, obligation, failed, arg);
  // A receiver may be a long chain, of which only the last call is at fault.
  if (call.kind === 'MethodCall' && diag.span.primary[0]?.equals(call.receiver.span))
    movePrimarySpan(diag, call.segment.ident.span);
  labelCall(diag, call);
}

function movePrimarySpan({ span: spans }: Diag, to: Span): void {
  const [from] = spans.primary;
  spans.primary = [to];
  spans.labels = spans.labels.map(([span, text]) => [span.equals(from) ? to : span, text]);
}

function suggestClosureForBlock(diag: Diag, { span, block }: hir.ExprOf<'Block'>): void {
  const [first] = block.stmts;
  const closure = first?.kind === 'Semi' ? first.expr : undefined;
  if (closure?.kind === 'Closure' && closure.body.value.kind !== 'Block') {
    const edits: Edit[] = [
      [span.withHi(closure.span.lo), ''],
      [closure.declSpan.shrinkToHi(), ' {'],
    ];
    const message = 'you might have meant to open the closure body instead of placing a closure within a block';
    diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
  } else {
    const message = 'you might have meant to create the closure instead of a block';
    diag.suggest(span.shrinkToLo(), message, '|_| ', 'MaybeIncorrect', 'verbose');
  }
}

function labelCall(diag: Diag, call: hir.Expr): void {
  const span =
    call.kind === 'Call' ? call.callee.span : call.kind === 'MethodCall' ? call.segment.ident.span : undefined;
  if (!span || diag.span.primary[0]?.sourceEquals(span)) return;
  if (span.desugaringKind !== 'FormatLiteral') diag.label(span, 'required by a bound introduced by this call');
  else if (!span.contains(diag.span.primary[0])) diag.label(span, 'required by this formatting parameter');
}

/** `x.into()` where `x` itself would do. */
function suggestDroppingConversion(
  infcx: InferCtxt,
  diag: Diag,
  obligation: Obligation,
  failed: Predicate,
  arg: hir.Expr,
): void {
  const ty =
    arg.kind === 'MethodCall' && arg.args.length === 0 ? infcx.typeckResults?.nodeTypes.get(arg.receiver) : undefined;
  if (!ty || arg.kind !== 'MethodCall' || failed.kind !== 'Trait') return;
  const direct = infcx.resolve(mkTraitPredicate(failed.def, [ty, ...failed.args.slice(1)], failed.boundVars));
  if (infcx.tcx.isLangItem(failed.def, 'sized') || !infcx.mustHold(withPredicate(obligation, direct))) return;
  const message = `consider removing this method call, as the receiver has type \`${show(infcx, ty)}\` and \`${show(infcx, direct)}\` trivially holds`;
  diag.suggest(arg.span.withLo(arg.receiver.span.hi), message, '', 'MaybeIncorrect', 'verbose');
}

function initializerOf(expr: hir.Expr): hir.Expr {
  const holder = localOf(expr)?.parent;
  return holder?.node === 'LetStmt' && holder.init ? holder.init : expr;
}

function differencesFromBound(infcx: InferCtxt, failed: Predicate, code: CauseCode): Difference[] {
  const { tcx } = infcx;
  if (code.kind !== 'WhereClause' || !code.node || code.index === undefined || !infcx.typeckResults) return [];
  const written = instantiatePredicates(tcx, tcx.predicatesOf(code.def), infcx.typeckResults.nodeArgs.get(code.node))[
    code.index
  ]?.clause;
  if (written?.kind === 'Projection' && failed.kind === 'Projection' && failed.term.sort === 'Ty') {
    return [{ assoc: written.alias.def, found: failed.term }];
  }
  if (written?.kind !== 'Trait' || failed.kind !== 'Trait') return [];
  const differences: Difference[] = [];
  const compare = (bound: AnyNode, actual: AnyNode) => {
    if (bound === actual) return;
    if (haveSameHead(bound, actual))
      for (const [at, child] of childrenOf(bound).entries()) compare(child, childrenOf(actual)[at]);
    else if (
      bound.kind === 'Alias' &&
      bound.aliasKind === 'Projection' &&
      actual.sort === 'Ty' &&
      !isTyVar(actual) &&
      !(actual.kind === 'Alias' && actual.def !== bound.def)
    ) {
      differences.push({ assoc: bound.def, found: actual });
    }
  };
  compare(infcx.resolve(written), infcx.resolve(failed));
  return differences;
}

/** What the associated type is for a value of type `ty`, if that can be told. */
function assocTypeFor(infcx: InferCtxt, obligation: Obligation, assoc: DefId, ty: Ty): Ty | undefined {
  const { span } = obligation.cause;
  return infcx.probe(() => {
    const args = argsForItem(infcx.tcx, assoc, (param) => (param.index === 0 ? ty : infcx.varForParam(span, param)));
    const value = infcx.nextTyVar(span);
    const fulfillment = new FulfillmentCtxt(infcx);
    fulfillment.register(withPredicate(obligation, mkProjectionPredicate(mkAlias('Projection', assoc, args), value)));
    const resolved = fulfillment.selectWherePossible().length === 0 ? infcx.resolve(value) : value;
    return isTyVar(resolved) ? undefined : resolved;
  });
}

/** `.map(|x| { f(x); })` maps everything to `()`. */
function suggestReturningFromMap(diag: Diag, { segment, args: [closure] }: hir.ExprOf<'MethodCall'>): void {
  const last = segment.ident.name === 'map' && closure?.kind === 'Closure' && discardedTail(closure.body.value);
  if (!last) return;
  diag.suggest(
    last.span.withLo(last.expr.span.hi),
    'consider removing this semicolon',
    '',
    'MachineApplicable',
    'verbose',
  );
}

/** Shows, link by link, where a method chain's associated type changes. */
function pointAtChain(
  infcx: InferCtxt,
  diag: Diag,
  obligation: Obligation,
  last: hir.Expr,
  differences: Difference[],
): void {
  const typeOf = (node: hir.Node) => infcx.resolve(infcx.typeckResults?.nodeTypes.get(node) ?? TYPES.error);
  const links: { span: Span; ty: Ty }[] = [];
  let expr = last;
  let showsRoot = true;
  while (expr.kind === 'MethodCall') {
    links.push({ span: expr.callSpan, ty: typeOf(expr) });
    if (differences.some(({ found }) => found === TYPES.unit)) suggestReturningFromMap(diag, expr);
    expr = expr.receiver;
    const holder = localOf(expr)?.parent;
    if (
      holder?.node === 'Param' &&
      differences.some(({ assoc }) => assocTypeFor(infcx, obligation, assoc, typeOf(holder)))
    ) {
      links.push({ span: holder.tySpan, ty: typeOf(holder) });
      showsRoot = false;
    }
    expr = initializerOf(expr);
  }
  const spans = new MultiSpan();
  if (showsRoot && links.length > 0)
    spans.label(expr.span, `this expression has type \`${show(infcx, typeOf(expr), FORCED)}\``);
  for (const { assoc, found } of differences) {
    const values = links.map(({ ty }) => assocTypeFor(infcx, obligation, assoc, ty));
    const name = defPathStr(infcx.tcx, assoc, [], FORCED);
    for (const [at, value] of values.entries()) {
      if (!value) continue;
      const { span } = links[at];
      const before = values[at + 1];
      const changed = !before || !infcx.canEq(obligation.paramEnv, value, before);
      const verb = !before ? 'is' : changed ? 'changed to' : 'remains';
      if (changed && (before || spans.primary.length === 0 || infcx.canEq(obligation.paramEnv, value, found)))
        spans.primary.push(span);
      spans.label(span, `\`${name}\` ${verb} \`${show(infcx, value, FORCED)}\` here`);
    }
  }
  if (spans.primary.length > 0)
    diag.note('the method call chain might not have had the expected associated types', spans);
}
