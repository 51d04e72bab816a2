// E0271: an associated type is not what a bound says that it is.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { peelBlocks } from '../../hir/inspect/exprs.ts';
import type { Span } from '../../span/span.ts';
import { aliasTraitRef } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { AliasTy, Predicate, Term } from '../../types/ty.ts';
import { aliasAsTerm, projectionOfConst } from '../../types/type-consts.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isTypeError, type TypeError } from '../infer/type-error.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import { ObligationCtxt } from '../obligation-ctxt.ts';
import { noteObligationCause } from './cause-notes.ts';
import { noteTypeErr } from './mismatch.ts';
import { FORCED, show } from './text.ts';

interface Mismatch {
  readonly alias: AliasTy;
  readonly normalized: Term;
  readonly wanted: Term;
  readonly error: TypeError;
}

/** Normalizes the alias again, to learn what it is in place of what is wanted. */
function findMismatch(infcx: InferCtxt, { cause, paramEnv }: Obligation, predicate: Predicate): Mismatch | undefined {
  const opened = infcx.instantiateWithFresh(cause.span, predicate);
  const sides =
    opened.kind === 'Projection'
      ? [aliasAsTerm(opened.alias), opened.term]
      : opened.kind === 'AliasRelate'
        ? [opened.a, opened.b]
        : [];
  for (const [term, wanted] of [sides, sides.toReversed()]) {
    const alias = term?.kind === 'ConstUnevaluated' ? projectionOfConst(term) : term;
    if (alias?.kind !== 'Alias') continue;
    const ocx = new ObligationCtxt(infcx);
    const { value: normalized, obligations } = infcx.structurallyNormalize(cause, paramEnv, aliasAsTerm(alias));
    ocx.registerAll(obligations);
    if (ocx.selectWherePossible().length > 0 && infcx.nextSolver) continue;
    const related = infcx.eq<Term>(cause, paramEnv, wanted, normalized);
    if (isTypeError(related)) return infcx.resolve({ alias, normalized, wanted, error: related });
  }
  return undefined;
}

/** Where the local impl that gave the alias its value writes it. */
function definitionSpan(infcx: InferCtxt, obligation: Obligation, predicate: Predicate): Span | undefined {
  const { tcx } = infcx;
  if (predicate.kind !== 'Projection' || predicate.alias.aliasKind !== 'Projection') return undefined;
  const { def, args } = aliasTraitRef(tcx, predicate.alias);
  const selection = infcx.probe(() =>
    infcx.select(withPredicate(obligation, mkTraitPredicate(def, args, predicate.boundVars))),
  );
  const impl =
    typeof selection === 'object' && 'candidate' in selection ? ownerNode(tcx, selection.candidate.impl) : undefined;
  const item =
    impl?.kind === 'Impl' ? impl.items.find(({ traitItem }) => traitItem === predicate.alias.def) : undefined;
  return item?.kind === 'Type' ? item.ty.span : undefined;
}

function specialTitle(infcx: InferCtxt, { alias, normalized, wanted }: Mismatch): string | undefined {
  if (alias.aliasKind !== 'Projection') return undefined;
  const { tcx } = infcx;
  const [selfTy, is, shouldBe] = [alias.args[0], normalized, wanted].map((arg) => `\`${show(infcx, arg, FORCED)}\``);
  const trait = alias.def.parent;
  if (tcx.isLangItem(trait, 'fn_once')) {
    const [callee] = alias.args;
    const name = callee.kind === 'FnDef' ? `\`${callee.def.name}\`` : selfTy;
    return `expected ${name} to return ${shouldBe}, but it returns ${is}`;
  }
  if (tcx.isLangItem(trait, 'future_trait'))
    return `expected ${selfTy} to be a future that resolves to ${shouldBe}, but it resolves to ${is}`;
  return tcx.isDiagnosticItem(trait, 'Iterator')
    ? `expected ${selfTy} to be an iterator that yields ${shouldBe}, but it yields ${is}`
    : undefined;
}

export function projectionError(infcx: InferCtxt, obligation: Obligation, fallback: TypeError): Diag {
  const { tcx } = infcx;
  const { cause } = obligation;
  const predicate = infcx.resolve(obligation.predicate);
  return infcx.probe(() => {
    const mismatch = findMismatch(infcx, obligation, predicate);
    const resolving = `type mismatch resolving \`${show(infcx, predicate, FORCED)}\``;
    const callee =
      mismatch && tcx.isLangItem(mismatch.alias.def.parent, 'fn_once') ? mismatch.alias.args[0] : undefined;
    const closure = callee?.kind === 'Closure' ? tcx.hirNode(callee.def) : undefined;
    const isClosure = closure?.node === 'Expr' && closure.kind === 'Closure';
    const body = isClosure ? peelBlocks(closure.body.value) : undefined;
    const returned = isClosure
      ? (closure.decl.output ??
        (body?.kind === 'Block' ? (body.block.expr ?? body.block.stmts.at(-1)) : undefined) ??
        body)
      : undefined;
    const span = returned?.span ?? cause.span;
    const diag = tcx.dcx.error(span, (mismatch && specialTitle(infcx, mismatch)) ?? resolving).code('E0271');
    if (isClosure) {
      diag.label(closure.declSpan, 'this closure');
      if (!span.overlaps(cause.span)) diag.label(cause.span, 'closure used here');
    }
    const definition = definitionSpan(infcx, obligation, predicate);
    const values = mismatch && { expected: mismatch.wanted, found: mismatch.normalized };
    const secondary = definition && ([definition, resolving] as const);
    noteTypeErr(infcx, diag, cause, values, mismatch?.error ?? fallback, { secondary, swap: true, span });
    noteObligationCause(infcx, diag, obligation);
    return diag;
  });
}
