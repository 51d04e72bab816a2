// Lints about what a crate offers to others.

import { isExported, isReachable } from '../../attrs/stability/reachable.ts';
import { isInTraitImpl } from '../../attrs/targets.ts';
import type * as hir from '../../hir/hir.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import { effectiveVisibilities } from '../../privacy/reachability.ts';
import { articleFor, resDef } from '../../resolve/res.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { attrMetaList, hasAttr, hasName, metaName } from '../../syntax/attr.ts';
import { isCopy } from '../../traits/queries.ts';
import { defDescr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { LateLint } from './context.ts';

function isReachableAdt(tcx: TyCtxt, node: hir.Node): node is hir.ItemOf<'Struct' | 'Enum' | 'Union'> {
  return (
    node.node === 'Item' &&
    (node.kind === 'Struct' || node.kind === 'Enum' || node.kind === 'Union') &&
    isReachable(tcx, node.def)
  );
}

function hasImpl(tcx: TyCtxt, item: hir.Item, trait: hir.Item['def'] | undefined): boolean {
  const ty = tcx.typeOf(item.def).instantiateIdentity();
  return trait !== undefined && tcx.relevantImpls(trait, ty).some((impl) => impl.isLocal);
}

export const missingDebugImplementations: LateLint = {
  names: ['missing_debug_implementations'],
  check(cx) {
    const { tcx, node } = cx;
    if (!isReachableAdt(tcx, node) || hasImpl(tcx, node, tcx.getDiagnosticItem('Debug'))) return;
    cx.lint(
      'missing_debug_implementations',
      node.span,
      'type does not implement `Debug`; consider adding `#[derive(Debug)]` or a manual implementation',
    );
  },
};

export const missingCopyImplementations: LateLint = {
  names: ['missing_copy_implementations'],
  check(cx) {
    const { tcx, node } = cx;
    if (!isReachableAdt(tcx, node) || node.generics.params.length > 0) return;
    const traits = [tcx.langItem('copy'), tcx.langItem('drop'), tcx.getDiagnosticItem('Iterator')];
    const { variants, nonExhaustive } = tcx.adtDef(node.def);
    if (
      traits.some((trait) => hasImpl(tcx, node, trait)) ||
      nonExhaustive ||
      variants.some((variant) => variant.nonExhaustive)
    )
      return;
    const fields = variants.flatMap((variant) =>
      variant.fields.map(({ def }) => tcx.typeOf(def).instantiateIdentity()),
    );
    // A raw pointer suggests ownership, and a large array is not to be copied lightly.
    if (
      fields.some(
        (ty) =>
          ty.kind === 'RawPtr' ||
          (ty.kind === 'Array' && ty.length.kind === 'ConstValue' && ty.length.value > 256n) ||
          !isCopy(cx.tcx, cx.paramEnv, ty),
      )
    )
      return;
    cx.lint('missing_copy_implementations', node.span, 'type could implement `Copy`; consider adding `impl Copy`');
  },
};

const isHiddenMark = (attr: Attribute) =>
  hasName(attr, 'doc') && attrMetaList(attr)?.some((item) => metaName(item) === 'hidden');
const isDocumentation = (attr: Attribute) =>
  attr.kind === 'DocComment' || (hasName(attr, 'doc') && attr.item.args.kind === 'Eq');

function isHidden(node: hir.Node | undefined): boolean {
  return node !== undefined && (('attrs' in node && node.attrs.some(isHiddenMark)) || isHidden(node.parent));
}

export const missingDocs: LateLint = {
  names: ['missing_docs'],
  check(cx) {
    const { tcx, node } = cx;
    if (!(isOwner(node) || node.node === 'Variant' || node.node === 'Field') || isInTraitImpl(node)) return;
    if (node.node === 'Item' && ['Impl', 'Use', 'ExternCrate', 'ForeignMod'].includes(node.kind)) return;
    if (tcx.sess.opts.test && node.span.fromExpansion) return;
    if (node.node === 'Field' && /^\d/.test(node.ident.name)) return;
    if (node.attrs.some(isDocumentation) || isHidden(node) || !isExported(tcx, node.def)) return;
    const { parent } = node;
    const self =
      parent?.node === 'Item' && parent.kind === 'Impl' && parent.selfTy.kind === 'Path'
        ? parent.selfTy.qpath
        : undefined;
    const selfDef = self?.kind === 'Resolved' ? resDef(self.path.res) : undefined;
    if (selfDef && isHidden(tcx.hirNode(selfDef))) return;
    const kind = node.node === 'Field' ? 'struct field' : defDescr(tcx, node.def);
    const subject = parent ? `${articleFor(kind)} ${kind}` : 'the crate';
    cx.lint('missing_docs', parent ? tcx.defSpan(node.def) : node.span, `missing documentation for ${subject}`);
  },
};

export const unreachablePub: LateLint = {
  names: ['unreachable_pub'],
  check(cx) {
    const { tcx, node } = cx;
    if (!isOwner(node) || node.visSpan.isEmpty || tcx.visibility(node.def) !== 'Public' || isReachable(tcx, node.def))
      return;
    if ((node.kind === 'Use' && node.useKind === 'ListStem') || hasAttr(node.attrs, 'macro_export')) return;
    const reach = effectiveVisibilities(tcx).get(node.def)?.reachable;
    const { parentModule } = node.def.parentModule;
    const narrower = reach === parentModule && parentModule.parent ? 'pub(super)' : 'pub(crate)';
    cx.lint('unreachable_pub', tcx.defSpan(node.def), 'unreachable `pub` item', (diag) => {
      diag.suggest(node.visSpan, 'consider restricting its visibility', narrower, 'MachineApplicable');
      if (node.node !== 'ImplItem') diag.help('or consider exporting it for use by other crates');
    });
  },
};
