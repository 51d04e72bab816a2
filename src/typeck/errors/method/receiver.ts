// Receivers on which no method can be called, and the lint for a name that std may take.

import { unstableFeatureOf } from '../../../attrs/stability/uses.ts';
import type * as hir from '../../../hir/hir.ts';
import { fnDeclOf } from '../../../hir/inspect/nodes.ts';
import { localOf } from '../../../hir/inspect/paths.ts';
import { articleFor } from '../../../resolve/res.ts';
import type { Span } from '../../../span/span.ts';
import { mkRef } from '../../../types/make.ts';
import { defDescr, defPathStr, tyToString } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { containerOf } from '../../method/candidates.ts';
import { findMethod, type MethodPick } from '../../method/probe.ts';
import { patch } from '../wording.ts';

export function reportSizedMethodOnObject(fcx: FnCtxt, call: hir.ExprOf<'MethodCall'>, selfTy: Ty, bound: Span): void {
  const { name, span } = call.segment.ident;
  const diag = fcx.error(span, `the \`${name}\` method cannot be invoked on a trait object`);
  const flipped = selfTy.kind === 'Ref' ? mkRef(selfTy.region, selfTy.pointee, !selfTy.mutable) : undefined;
  const other = flipped && findMethod(fcx, call.segment.ident, flipped, call);
  const differs = other?.selfTy.kind === 'Ref' && flipped?.kind === 'Ref' && other.selfTy.mutable === flipped.mutable;
  if (flipped && differs) {
    diag.message = `the \`${name}\` method cannot be invoked on \`${fcx.show(selfTy)}\``;
    const advice = `you need \`${fcx.show(flipped)}\` instead of \`${fcx.show(selfTy)}\``;
    const param = localOf(call.receiver)?.parent;
    const written =
      param?.node === 'Param' ? fnDeclOf(param.parent)?.inputs.find((ty) => ty.span.equals(param.tySpan)) : undefined;
    if (written?.kind === 'Ref' && written.mutbl === 'Not')
      patch(diag, advice, [[written.ty.span.shrinkToLo(), 'mut ']], 'MachineApplicable');
    else diag.help(advice);
  } else if (!bound.isDummy) diag.label(bound, 'this has a `Sized` requirement');
  diag.emit();
}

export function lintUnstableNameCollision(
  { tcx }: FnCtxt,
  node: hir.Node,
  span: Span,
  { item, unstable, selfTy }: MethodPick,
): void {
  const what = defDescr(tcx, item.def);
  const message = `${articleFor(what)} ${what} with this name may be added to the standard library in the future`;
  tcx.lint('unstable_name_collisions', node, span, message, (diag) => {
    const path = defPathStr(tcx, item.def);
    if (item.kind === 'Fn')
      diag.help(`call with fully qualified syntax \`${path}(...)\` to keep using the current method`);
    else if (item.container === 'Trait') {
      const qualified = `<${tyToString(tcx, selfTy)} as ${defPathStr(tcx, containerOf(item))}>::${item.name}`;
      diag.suggest(span, 'use the fully qualified path to the associated const', qualified, 'MachineApplicable');
    }
    for (const { def } of new Set(tcx.sess.isNightly ? unstable : [])) {
      diag.help(
        `add \`#![feature(${unstableFeatureOf(tcx, def)})]\` to the crate attributes to enable \`${defPathStr(tcx, def)}\``,
      );
    }
  });
}
