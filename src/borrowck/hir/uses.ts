// What naming an item, calling a function and writing a type ask of regions.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { type CauseCode, mkObligation } from '../../traits/obligation.ts';
import { aliasTraitRef, instantiatePredicates } from '../../types/generics.ts';
import { mkTraitPredicate, mkWellFormed } from '../../types/make.ts';
import type { FnSig, GenericArgs, PolyFnSig, Ty } from '../../types/ty.ts';
import { because, type Reason, type RegionCtxt } from './context.ts';

/** A value of type `ty` is said to have the type that is written at `node`. */
export function ascribe(rcx: RegionCtxt, node: hir.Node, ty: Ty): void {
  const recorded = rcx.results.writtenTypes.get(node);
  if (!recorded) return;
  const written = rcx.reopen(recorded);
  rcx.attempt(because('Annotation', node), (ocx, cause) => {
    ocx.register(mkObligation(cause, rcx.env, mkWellFormed(written)));
    return !ocx.eq(cause, rcx.env, ty, ocx.normalize(cause, rcx.env, written));
  });
}

/** The arguments with which `node` names an item. Those that are written are held to what they say. */
export function argsOfUse(rcx: RegionCtxt, def: DefId, node: hir.Expr, span: Span): GenericArgs {
  const { tcx, env, results } = rcx;
  const args = rcx.renumber(results.argsOf(node));
  const reason = because('GenericArg', { span });
  const recorded = results.writtenArgs.get(node);
  if (recorded) {
    const written = rcx.reopen(recorded);
    rcx.attempt(reason, (ocx, cause) => {
      const own = args.slice(args.length - written.length);
      for (const arg of written) if (arg.sort === 'Ty') ocx.register(mkObligation(cause, env, mkWellFormed(arg)));
      return ocx.normalize(cause, env, written).every((arg, at) => !ocx.eq(cause, env, own[at], arg));
    });
  }
  const qself =
    node.kind === 'Path' && node.qpath.kind === 'TypeRelative' && results.writtenTypes.get(node.qpath.qself);
  if (qself && def.parent?.kind === 'Impl') {
    const [declared, written] = [tcx.typeOf(def.parent).instantiate(args), rcx.reopen(qself)];
    rcx.attempt(
      reason,
      (ocx, cause) => !ocx.eq(cause, env, ocx.normalize(cause, env, declared), ocx.normalize(cause, env, written)),
    );
  }
  return args;
}

export function proveBounds(rcx: RegionCtxt, def: DefId, args: GenericArgs, node: hir.Expr, at: Span): void {
  if (args.length === 0) return;
  const { tcx, leaks } = rcx;
  const reason: Reason = { category: 'Predicate', span: at, argsSpan: spanWithArgs(node) };
  for (const { clause, span } of instantiatePredicates(tcx, tcx.predicatesOf(def), args)) {
    const code: CauseCode = { kind: 'WhereClause', def, span, node };
    const known = leaks.length;
    rcx.prove(clause, reason, code);
    if (clause.kind !== 'Projection' || clause.boundVars.length === 0 || leaks.length > known) continue;
    // A projection needs its trait too, and rustc reports that once more.
    const traitRef = aliasTraitRef(tcx, clause.alias);
    rcx.prove(mkTraitPredicate(traitRef.def, traitRef.args, clause.boundVars), reason, code);
  }
}

function spanWithArgs(node: hir.Expr): Span | undefined {
  if (node.kind === 'MethodCall') return node.segment.args && node.segment.ident.span;
  if (node.kind !== 'Path') return undefined;
  const { qpath } = node;
  const segments = qpath.kind === 'Resolved' ? qpath.path.segments : [qpath.segment];
  return segments.some(({ args }) => args) ? node.span : undefined;
}

/** The signature for one call, in which the caller chooses the late-bound regions. */
export function openSignature(rcx: RegionCtxt, declared: PolyFnSig, reason: Reason): FnSig | undefined {
  const opened = rcx.infcx.instantiateWithFresh(reason.span, declared);
  for (const ty of [...opened.inputs, opened.output]) rcx.proveWellFormed(ty, reason);
  return rcx.normalize(opened, reason);
}
