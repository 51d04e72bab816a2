// In a crate with `staged_api`, all that others can reach must say whether it is stable.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { languageFeature } from '../../options/features.ts';
import { isAfter, parseVersion } from '../../options/version.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { findAttr } from '../../syntax/attr.ts';
import { defDescr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { wellFormed } from '../owners.ts';
import { isInTraitImpl } from '../targets.ts';
import { argumentOf, marksOf, stabilityIn } from './marks.ts';
import { isReachable } from './reachable.ts';

export function checkAnnotations(tcx: TyCtxt, owner: hir.OwnerNode): void {
  const isContainer = owner.kind === 'ForeignMod' || (owner.kind === 'Impl' && !owner.ofTrait);
  const parts: (hir.OwnerNode | hir.Variant | hir.FieldDef)[] = [];
  walk(owner, (node) => {
    if (node === owner || node.node === 'Variant' || node.node === 'Field') parts.push(node as (typeof parts)[number]);
  });
  for (const node of parts) {
    checkDeprecation(tcx, node);
    checkFeatureIsUnstable(tcx, node);
    if (isInTraitImpl(node)) reportUseless(tcx, node.def);
    if (isContainer || isInTraitImpl(node) || tcx.sess.opts.test) continue;
    if (!(marksOf(tcx, node.def).stability ?? stabilityIn(wellFormed(tcx, node.attrs))))
      reportMissing(tcx, node.def, 'stability');
  }
  if (findAttr(owner.attrs, 'unstable_feature_bound') && stabilityIn(wellFormed(tcx, owner.attrs))?.isStable) {
    tcx.dcx
      .error(owner.span, 'item annotated with `#[unstable_feature_bound]` should not be stable')
      .help(
        'if this item is meant to be stable, do not use any functions annotated with `#[unstable_feature_bound]`. Otherwise, mark this item as unstable with `#[unstable]`',
      )
      .emit();
  }
  if ('sig' in owner) checkConstStability(tcx, owner.def, owner.sig);
  const isConst = 'sig' in owner ? owner.sig.header.isConst : owner.kind === 'Trait' && owner.isConst;
  if (isConst && !hasConstStability(tcx, owner.def)) reportMissing(tcx, owner.def, 'const stability');
}

function reportMissing(tcx: TyCtxt, def: DefId, what: string): void {
  if (!isReachable(tcx, def)) return;
  const kind = def.kind === 'AssocFn' ? 'associated function' : defDescr(tcx, def);
  tcx.dcx.error(def.parent ? tcx.defSpan(def) : tcx.hir.root.span, `${kind} has missing ${what} attribute`).emit();
}

function reportUseless(tcx: TyCtxt, def: DefId): void {
  const span = stabilityIn(tcx.attrs(def))?.attr.span;
  if (!span) return;
  tcx.dcx
    .error(span, 'this stability annotation is useless')
    .label(span, 'useless stability annotation')
    .label(tcx.defSpan(def), 'the stability attribute annotates this item')
    .emit();
}

function checkFeatureIsUnstable(tcx: TyCtxt, { span, attrs }: Pick<hir.OwnerNode, 'span' | 'attrs'>): void {
  for (const name of ['unstable', 'rustc_const_unstable']) {
    const { attr, feature = '' } = stabilityIn(wellFormed(tcx, attrs), '', name) ?? {};
    if (!attr || languageFeature(feature)?.status !== 'accepted') continue;
    tcx.dcx
      .error(attr.span, "can't mark as unstable using an already stable feature")
      .label(attr.span, 'this feature is already stable')
      .label(span, 'the stability attribute annotates this item')
      .help('consider removing the attribute', attr.span)
      .emit();
  }
}

function checkConstStability(tcx: TyCtxt, def: DefId, { span, header }: hir.FnSig): void {
  const own = stabilityIn(wellFormed(tcx, tcx.attrs(def)), 'rustc_const_stable', 'rustc_const_unstable');
  if (own && !header.isConst) {
    const message =
      'attributes `#[rustc_const_unstable]`, `#[rustc_const_stable]` and `#[rustc_const_stable_indirect]` require the function or method to be `const`';
    tcx.dcx.error(span, message).help('make the function or method const', span).emit();
  }
  if (own?.isStable && !marksOf(tcx, def).stability?.isStable) {
    tcx.dcx
      .error(span, 'attribute `#[rustc_const_stable]` can only be applied to functions that are declared `#[stable]`')
      .label(own.attr.span, 'attribute specified here')
      .emit();
  }
  if (own?.isStable && findAttr(tcx.attrs(def), 'rustc_const_stable_indirect')) {
    const message =
      '`const_stable_indirect` attribute does not make sense on `rustc_const_stable` function, its behavior is already implied';
    tcx.dcx.error(own.attr.span, message).emit();
  }
}

function hasConstStability(tcx: TyCtxt, def: DefId): boolean {
  const own = (marked: DefId | undefined) =>
    marked && stabilityIn(tcx.attrs(marked), 'rustc_const_stable', 'rustc_const_unstable');
  return Boolean(own(def) ?? own(def.parent)) || marksOf(tcx, def).stability?.isStable === false;
}

function checkDeprecation(tcx: TyCtxt, { def, attrs }: Pick<hir.OwnerNode, 'def' | 'attrs'>): void {
  const deprecated = findAttr(attrs, 'deprecated');
  const since = deprecated && parseVersion(argumentOf(deprecated, 'since') ?? '');
  if (!deprecated || !since || argumentOf(deprecated, 'note') === undefined) return;
  const { stability } = marksOf(tcx, def);
  if (!stability) {
    tcx.dcx
      .error(deprecated.span, 'deprecated attribute must be paired with either stable or unstable attribute')
      .code('E0549')
      .emit();
    return;
  }
  const stableSince = stability.isStable ? parseVersion(argumentOf(stability.attr, 'since') ?? '') : undefined;
  if (!stableSince || !isAfter(stableSince, since)) return;
  tcx.dcx
    .error(stability.attr.span, "an API can't be stabilized after it is deprecated")
    .label(stability.attr.span, 'invalid version')
    .label(tcx.defSpan(def), 'the stability attribute annotates this item')
    .emit();
}

/** An impl is usable wherever its trait and types are, whatever it says itself. */
export function checkUnstableImpl(tcx: TyCtxt, owner: hir.OwnerNode): void {
  const stability = stabilityIn(wellFormed(tcx, owner.attrs));
  if (owner.kind !== 'Impl' || !owner.ofTrait || !stability || stability.isStable) return;
  let isFullyStable = !findAttr(owner.attrs, 'unstable_feature_bound');
  const check = (node: hir.Node) => {
    const res =
      node.node === 'TraitRef'
        ? node.path.res
        : 'qpath' in node && node.qpath.kind === 'Resolved'
          ? node.qpath.path.res
          : undefined;
    const def = resDef(res);
    if (res?.kind === 'Err') isFullyStable = false;
    if (def && marksOf(tcx, def).stability?.isStable === false) isFullyStable = false;
    if (node.node !== 'Ty') return;
    const isReturnType = node.parent?.node === 'Ty' && node.parent.kind === 'FnPtr' && node.parent.decl.output === node;
    if ((node.kind === 'Never' && !isReturnType) || (node.kind === 'FnPtr' && node.abi === 'rust-cold'))
      isFullyStable = false;
  };
  walk(owner.selfTy, check);
  walk(owner.ofTrait.traitRef, check);
  if (!isFullyStable) return;
  tcx.lint(
    'ineffective_unstable_trait_impl',
    owner,
    stability.attr.span,
    'an `#[unstable]` annotation here has no effect',
    (diag) => diag.note('see issue #55436 <https://github.com/rust-lang/rust/issues/55436> for more information'),
  );
}
