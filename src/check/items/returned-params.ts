// E0621: a reference parameter without a named lifetime is returned where the signature promises one.
//
// rustc's borrow checker finds this by following values. Only the case that needs no following is found here: the
// parameter itself, or a reborrow of it, stands where the function returns.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { assumedWfTypes, OutlivesEnv } from '../../traits/regions/environment.ts';
import { isNamed } from '../../traits/regions/errors/describe.ts';
import { writeLifetime } from '../../traits/regions/errors/edits.ts';
import { liberateLateBoundRegions } from '../../types/binder.ts';
import { mkReLateParam } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { ownerNode } from '../collect/hir-parts.ts';

export function checkReturnedParams(tcx: TyCtxt, def: DefId): void {
  const fn = ownerNode(tcx, def);
  const body = tcx.hir.bodyOf(def);
  if (fn?.kind !== 'Fn' || !body || fn.sig.decl.output?.kind !== 'Ref' || (fn.node === 'ImplItem' && fn.traitItem))
    return;
  const { output } = liberateLateBoundRegions(def, tcx.fnSig(def).instantiateIdentity());
  if (output.kind !== 'Ref' || !isNamed(output.region) || !('name' in output.region)) return;
  const { name } = output.region;
  const reported = new Set<DefId>();
  for (const expr of returnedExprs(body.value)) {
    const binding = reborrowedLocal(expr);
    const position = body.params.findIndex(({ pat }) => binding && pat.span.contains(binding.span));
    if (!binding || position < 0 || binding.ident.name === 'self' || binding.byRef) continue;
    const { pat } = body.params[position];
    const written = typeOfBinding(pat, fn.sig.decl.inputs[position], binding);
    const lifetime = written?.kind === 'Ref' ? written.lifetime : undefined;
    if (lifetime?.res.kind !== 'Param' || lifetime.syntax === 'ExplicitBound' || reported.has(lifetime.res.def))
      continue;
    // What lies behind a second reference has that reference's lifetime, whatever the outer one's is.
    const ty = tcx.typeck(def).nodeType(binding);
    if (ty.kind !== 'Ref' || ty.pointee.kind === 'Ref') continue;
    const elided = mkReLateParam(def, 0, { def: lifetime.res.def, name: lifetime.res.def.name });
    if (new OutlivesEnv(tcx, def, paramEnv(tcx, def), assumedWfTypes(tcx, def)).outlives(elided, output.region))
      continue;
    reported.add(lifetime.res.def);
    const place = pat === binding ? `the type of \`${binding.ident.name}\`` : undefined;
    tcx.dcx
      .error(expr.span, `explicit lifetime required in ${place ?? 'parameter type'}`)
      .code('E0621')
      .label(expr.span, `lifetime \`${name}\` required`)
      .suggestEdits(
        `add explicit lifetime \`${name}\` to ${place ?? 'type'}`,
        [writeLifetime(lifetime, name)],
        'Unspecified',
        'verbose',
      )
      .emit();
  }
}

function returnedExprs(body: hir.Expr): hir.Expr[] {
  const leaves = (expr: hir.Expr | undefined): hir.Expr[] => {
    if (expr?.kind === 'Block') return leaves(expr.block.expr);
    if (expr?.kind === 'If') return [...leaves(expr.thenExpr), ...leaves(expr.elseExpr)];
    if (expr?.kind === 'Match') return expr.arms.flatMap((arm) => leaves(arm.body));
    return expr ? [expr] : [];
  };
  const returned: hir.Expr[] = [];
  walk(body, (node) => {
    if (node.node === 'Expr' && node.kind === 'Ret') returned.push(...leaves(node.expr));
    return node.node !== 'Expr' || node.kind !== 'Closure';
  });
  return [...returned, ...leaves(body)];
}

/** The `x` of `x`, `&*x` and `&mut *x`. */
function reborrowedLocal(expr: hir.Expr): hir.PatOf<'Binding'> | undefined {
  const inner = expr.kind === 'AddrOf' && expr.expr.kind === 'Unary' && expr.expr.op === '*' ? expr.expr.operand : expr;
  const res = inner.kind === 'Path' && inner.qpath.kind === 'Resolved' ? inner.qpath.path.res : undefined;
  return res?.kind === 'Local' ? res.id : undefined;
}

function typeOfBinding(pat: hir.Pat, ty: hir.Ty | undefined, binding: hir.Pat): hir.Ty | undefined {
  if (pat === binding) return ty;
  if (pat.kind !== 'Tuple' || ty?.kind !== 'Tup' || pat.dotDotPos !== undefined) return undefined;
  return pat.pats.map((part, at) => typeOfBinding(part, ty.elems[at], binding)).find((found) => found);
}
