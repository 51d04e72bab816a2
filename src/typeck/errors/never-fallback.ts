// Lints for code whose meaning changes when a coerced `!` falls back to `!` in place of `()`.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { callOf } from '../../hir/inspect/exprs.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { resolvedPath } from '../../hir/inspect/paths.ts';
import { isInferNode } from '../../hir/inspect/types.ts';
import { walk as walkHir } from '../../hir/visit.ts';
import type { Decorate } from '../../options/session.ts';
import { resDef } from '../../resolve/res.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { show } from '../../traits/errors/text.ts';
import { type Obligation, withPredicate } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { walk } from '../../types/fold.ts';
import { mkFnDef, TYPES } from '../../types/make.ts';
import type { GenericArg, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { patch } from './wording.ts';

/** `diverging` are the variables that the fallback is about to decide. */
export function lintNeverFallback(fcx: FnCtxt, diverging: ReadonlySet<Ty>): void {
  const body = present(fcx.tcx.hir.bodyOf(fcx.body), 'body');
  const isAffected = (value: unknown): boolean =>
    walk(fcx.resolve(value)).some((arg) => arg.sort === 'Ty' && diverging.has(arg));
  const annotate = (diag: Diag): void => {
    const edits = unitAnnotation(
      fcx,
      body,
      (arg) => arg !== undefined && arg.sort === 'Ty' && diverging.has(fcx.resolve(arg)),
    );
    if (edits) patch(diag, 'use `()` annotations to avoid fallback changes', edits, 'MachineApplicable');
  };
  walkHir(body.value, (node) => {
    const use = node.node === 'Expr' && unsafeUse(fcx, node);
    if (!use || !isAffected(use.types)) return;
    fcx.tcx.lint(
      'never_type_fallback_flowing_into_unsafe',
      node,
      node.span,
      `never type fallback affects this ${use.what}`,
      (diag) => {
        annotate(diag.help('specify the type explicitly'));
      },
    );
  });
  if (fcx.tcx.sess.edition < 2024) lintDependencyOnUnit(fcx, diverging, annotate);
}

function unsafeUse(fcx: FnCtxt, expr: hir.Expr): { what: string; types: unknown } | undefined {
  const { tcx, results } = fcx;
  const isUnsafe = (ty: Ty | undefined): boolean =>
    ty?.kind === 'FnDef' && tcx.fnSig(ty.def).instantiateIdentity().value.unsafe;
  const method = expr.kind === 'MethodCall' ? results.typeDependentDef(expr) : undefined;
  const types = results.nodeType(expr);
  if (method && isUnsafe(mkFnDef(method, [])))
    return { what: 'call to an `unsafe` method', types: results.argsOf(expr) };
  if (expr.kind === 'Call' && isUnsafe(fcx.tyOf(expr.callee)))
    return { what: 'call to an `unsafe` function', types: fcx.tyOf(expr.callee) };
  if (expr.kind === 'Path' && !callOf(expr) && isUnsafe(fcx.tyOf(expr))) return { what: '`unsafe` function', types };
  const isRawDeref = expr.kind === 'Unary' && expr.op === '*' && fcx.tyOf(expr.operand)?.kind === 'RawPtr';
  return isRawDeref ? { what: 'raw pointer dereference', types } : undefined;
}

function lintDependencyOnUnit(fcx: FnCtxt, diverging: ReadonlySet<Ty>, annotate: Decorate): void {
  const { tcx, infcx, paramEnv } = fcx;
  const failuresWith = (fallback: Ty): Obligation[] =>
    infcx.probe(() => {
      const ocx = new ObligationCtxt(infcx);
      ocx.registerAll(fcx.root.fulfillment.pendingObligations());
      for (const variable of diverging) ocx.eq(fcx.cause(DUMMY_SP), paramEnv, variable, fallback);
      return ocx
        .selectWherePossible()
        .map(({ obligation }) => withPredicate(obligation, fcx.resolve(obligation.predicate)));
    });
  const [failure] = failuresWith(TYPES.never);
  if (!failure || failuresWith(TYPES.unit).length > 0) return;
  const item = present(tcx.hirNode(fcx.body), 'item');
  const message = 'this function depends on never type fallback being `()`';
  tcx.lint('dependency_on_unit_never_type_fallback', item, tcx.defSpan(fcx.body), message, (diag) => {
    diag.help('specify the types explicitly');
    diag.note(`in edition 2024, the requirement \`${show(infcx, failure.predicate)}\` will fail`, failure.cause.span);
    annotate(diag);
  });
}

/** The first place in the body where `()` can be written for one of the variables. */
function unitAnnotation(
  fcx: FnCtxt,
  body: hir.Body,
  fallsBack: (arg: GenericArg | undefined) => boolean,
): Edit[] | undefined {
  const { tcx, results } = fcx;
  const turbofish = (node: hir.Node, def: DefId, segment: hir.PathSegment): Edit[] | undefined => {
    const args = tcx
      .genericsOf(def)
      .ownParams.filter(({ kind, synthetic }) => kind !== 'Lifetime' && !synthetic)
      .map(({ index }) => results.argsOf(node)[index]);
    if (segment.args || !args.some(fallsBack)) return undefined;
    return [[segment.ident.span.shrinkToHi(), `::<${args.map((arg) => (fallsBack(arg) ? '()' : '_')).join(', ')}>`]];
  };
  const annotation = (node: hir.Node): Edit[] | undefined => {
    const ty = results.nodeTypes.get(node);
    if (isInferNode(node)) return fallsBack(ty) ? [[node.span, '()']] : undefined;
    if (node.node === 'LetStmt') return !node.ty && fallsBack(ty) ? [[node.pat.span.shrinkToHi(), ': ()']] : undefined;
    const method = asExpr(node, 'MethodCall');
    const called = method && results.typeDependentDef(method);
    if (called) return turbofish(node, called, method.segment);
    const path = node.node === 'Expr' && node.kind === 'Path' ? resolvedPath(node) : undefined;
    const def = resDef(path?.res);
    if (!path || (def?.kind !== 'Fn' && def?.kind !== 'AssocFn')) return undefined;
    const trait = def.parent?.kind === 'Trait' && fallsBack(results.argsOf(node)[0]) ? path.segments.at(-2) : undefined;
    return trait
      ? wrap(path.span.withHi(trait.ident.span.hi), '<() as ', '>')
      : turbofish(node, def, path.segments[path.segments.length - 1]);
  };
  let edits: Edit[] | undefined;
  walkHir(body.value, (node) => {
    if (!node.span.fromExpansion) edits ??= annotation(node);
    return !edits;
  });
  return edits;
}
