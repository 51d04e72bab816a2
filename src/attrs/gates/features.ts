// Collects the features that a crate enables, and checks that it may enable them.

import type { FeatureName } from '../../options/features.ts';
import { languageFeature } from '../../options/features.ts';
import type { Session } from '../../options/session.ts';
import type { Ident } from '../../span/span.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { attrMetaList, hasName, pathIdent } from '../../syntax/attr.ts';

/** The plain names in an attribute's list. */
export function listedNames(attr: Attribute): Ident[] {
  return attrMetaList(attr)?.flatMap((item) => (item.kind === 'Word' ? (pathIdent(item.path) ?? []) : [])) ?? [];
}

export function collectFeatures(sess: Session, crateAttrs: readonly Attribute[]): void {
  const allowed = sess.opts.unstable.get('allow-features')?.split(',');
  for (const { name, span } of crateAttrs.filter((attr) => hasName(attr, 'feature')).flatMap(listedNames)) {
    const feature = languageFeature(name);
    if (feature?.status === 'removed') {
      const pull = feature.pull
        ? `; see <https://github.com/rust-lang/rust/pull/${feature.pull}> for more information`
        : '';
      const diag = sess.dcx
        .error(span, 'feature has been removed')
        .code('E0557')
        .label(span, 'feature has been removed');
      diag.note(`removed in ${feature.since}${pull}`);
      if (feature.reason) diag.note(feature.reason);
      diag.emit();
    } else if (feature?.status !== 'accepted' && allowed && !allowed.includes(name)) {
      sess.dcx.error(span, `the feature \`${name}\` is not in the list of allowed features`).code('E0725').emit();
    } else {
      sess.features.enable(name, span);
    }
  }
}

export function checkChannel(sess: Session, crateAttrs: readonly Attribute[]): void {
  if (sess.isNightly || sess.features.declared.length === 0) return;
  for (const attr of crateAttrs.filter((attr) => hasName(attr, 'feature'))) {
    const names = listedNames(attr);
    if (names.length === 0) continue;
    const diag = sess.dcx.error(
      attr.span,
      `\`#![feature]\` may not be used on the ${sess.opts.channel} release channel`,
    );
    for (const { name } of names) {
      const feature = languageFeature(name);
      if (feature?.status !== 'accepted') continue;
      diag.help(
        `the feature \`${name}\` has been stable since \`${feature.since}\` and no longer requires an attribute to enable`,
      );
    }
    if (diag.children.length === names.length) diag.suggest(attr.span, 'remove the attribute', '', 'MachineApplicable');
    diag.code('E0554').emit();
  }
}

const INCOMPATIBLE = [['ref_pat_eat_one_layer_2024', 'ref_pat_eat_one_layer_2024_structural']];
const REQUIRES: readonly (readonly [feature: FeatureName, needed: FeatureName])[] = [
  ['opaque_generic_const_args', 'min_generic_const_args'],
  ['unsized_const_params', 'adt_const_params'],
];

export function checkFeatureCombinations({ features, dcx, opts }: Session): void {
  const spanOf = (name: string) => features.declared.find((feature) => feature.name === name)?.span;
  const conflict = (first: string, second: string) =>
    `\`${first}\` and \`${second}\` are incompatible, using them at the same time is not allowed`;
  for (const [first, second] of INCOMPATIBLE) {
    const [a, b] = [spanOf(first), spanOf(second)];
    if (a && b) dcx.error([a, b], conflict(first, second)).help('remove one of these features').emit();
  }
  for (const [feature, needed] of REQUIRES) {
    if (!features.enabled(feature) || features.enabled(needed)) continue;
    dcx
      .error(spanOf(feature), `\`${feature}\` requires \`${needed}\` to be enabled`)
      .help('enable all of these features')
      .emit();
  }
  if (opts.nextSolver === 'globally' && features.enabled('generic_const_exprs')) {
    const message = conflict('-Znext-solver=globally', 'generic_const_exprs');
    dcx.error(spanOf('generic_const_exprs'), message).help('remove one of these features').emit();
  }
}
