// A program that asks by name for a lint that gilt lacks is unsupported, wherever that lint could fire.

import { allOwners } from '../../attrs/owners.ts';
import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import type { LintName } from '../../options/lints.ts';
import { FUTURE_INCOMPATIBLE } from '../../options/tables/lints.ts';
import { entryOf, isListed } from '../../options/word-list.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { allScopes, scopeAt } from '../late-levels.ts';

type Trigger = (node: hir.Node, tcx: TyCtxt) => boolean;

const expression =
  (kinds: string): Trigger =>
  (node) =>
    node.node === 'Expr' && isListed(kinds, node.kind);

/** Each lint with the kind of node without which it cannot fire. */
const UNMODELLED: readonly (readonly [lints: string, trigger: Trigger])[] = [
  ['ffi_unwind_calls', expression('Call')],
  ['if_let_rescope', expression('Let')],
  [
    'non_exhaustive_omitted_patterns',
    (node) => node.node === 'Expr' && node.kind === 'Match' && node.source === 'Normal',
  ],
  ['impl_trait_overcaptures impl_trait_redundant_captures', (node) => node.node === 'OpaqueTy'],
  ['resolving_to_items_shadowing_supertrait_items', expression('MethodCall')],
  ['shadowing_supertrait_items', (node) => node.node === 'Item' && node.kind === 'Trait' && node.bounds.length > 0],

  [
    'repr_transparent_non_zst_fields',
    (node) => node.node === 'Item' && node.kind === 'Struct' && node.data.fields.length > 1,
  ],
];

export function isUnmodelled(lint: string): boolean {
  return UNMODELLED.some(([lints]) => isListed(lints, lint));
}

export function refuseUnmodelledLints(tcx: TyCtxt): void {
  const scopes = tcx.store(allScopes);
  const specs = [...scopes, scopes[0].parent].flatMap((scope) => [...(scope?.specs ?? [])]);
  for (const [lint, { level, source }] of specs) {
    if (level === 'allow' || level === 'expect' || source.kind === 'Default' || source.name !== lint) continue;
    const trigger = UNMODELLED.find(([lints]) => isListed(lints, lint))?.[1];
    const future = entryOf(FUTURE_INCOMPATIBLE, lint);
    if (future && 'edition' in future && tcx.sess.edition >= future.edition) continue;
    for (const owner of trigger ? allOwners(tcx) : []) {
      walk(owner, (node) => {
        if (
          trigger?.(node, tcx) &&
          !tcx.sourceMap.inExternalMacro(node.span) &&
          scopeAt(tcx, node).wants(lint as LintName)
        )
          unsupported(node.span, `the lint \`${lint}\``);
      });
    }
  }
}
