// Lints about imports, crates and macros that nothing uses, or that add nothing.

import type { DefId } from '../span/def-id.ts';
import { ExpnId } from '../span/hygiene.ts';
import type * as ast from '../syntax/ast.ts';
import { lintRedundantImport, lintUnusedImports } from './errors/unused.ts';
import { lookupInScopes } from './lookup.ts';
import { Binding, type ExternCrateImport, itemKey, type SingleImport } from './model.ts';
import type { EffectiveVisibility } from './outputs.ts';
import { NAMESPACES, resDefKind, resEquals } from './res.ts';
import type { Resolver } from './resolver.ts';

type Effective = ReadonlyMap<DefId, EffectiveVisibility>;

export function checkUnused(r: Resolver, effective: Effective): void {
  const unused = new Set<ast.NodeId>();
  for (const [def, node] of r.defNodes) {
    if (!('tree' in node) || node.span.isDummy) continue;
    const found = unusedLeaves(r, node.tree, node.id, effective);
    for (const id of found) unused.add(id);
    if (found.length > 0) lintUnusedImports(r, node, def, new Set(found));
  }
  for (const import_ of r.imports) {
    if (import_.span.isDummy) continue;
    if (import_.kind === 'ExternCrate') checkExternCrate(r, import_);
    else if (import_.kind === 'MacroUse') checkMacroUse(r, import_.rootId, import_);
    else if (import_.kind === 'Single' && !unused.has(import_.id) && checkRedundant(r, import_, effective))
      unused.add(import_.id);
  }
  for (const { id, span, prefix, import: import_ } of r.needlessQualifications) {
    // Removing both the prefix and the import would break the path.
    if (import_ && unused.has(import_.id)) continue;
    r.sess.bufferLint('unused_qualifications', id, span, 'unnecessary qualification', (diag) => {
      diag.suggest(prefix, 'remove the unnecessary path segments', '', 'MachineApplicable', 'verbose');
    });
  }
}

function isExported(r: Resolver, id: ast.NodeId, effective: Effective): boolean {
  return effective.get(r.defOf(id))?.reexported === 'Public';
}

function unusedLeaves(r: Resolver, tree: ast.UseTree, id: ast.NodeId, effective: Effective): ast.NodeId[] {
  if (tree.kind === 'Nested') {
    if (tree.impl) return [];
    return tree.items.length === 0
      ? [id]
      : tree.items.flatMap((nested) => unusedLeaves(r, nested.tree, nested.id, effective));
  }
  if (isExported(r, id, effective)) {
    // Only a trait is any use to others without a name.
    const kind = resDefKind(r.importResMap.get(id)?.type);
    return tree.kind === 'Simple' && tree.rename?.name === '_' && kind !== 'Trait' && kind !== 'TraitAlias' ? [id] : [];
  }
  const def = r.defOf(id);
  if (!r.usedImports.has(id)) return r.maybeUnusedTraitImports.has(def) || !r.importIds.has(id) ? [] : [id];
  r.maybeUnusedTraitImports.delete(def);
  return [];
}

function checkMacroUse(r: Resolver, id: ast.NodeId, { span, usage }: Pick<SingleImport, 'span' | 'usage'>): void {
  if (!usage) {
    r.sess.bufferLint('unused_imports', id, span, 'unused `#[macro_use]` import');
    return;
  }
  r.sess.bufferLint(
    'macro_use_extern_crate',
    id,
    span,
    'applying the `#[macro_use]` attribute to an `extern crate` item is deprecated',
    (diag) => {
      diag.help('remove it and import macros at use sites with a `use` item instead');
    },
  );
}

function checkExternCrate(r: Resolver, import_: ExternCrateImport): void {
  const { id, span, useSpanWithAttributes, source, target, visSpan } = import_;
  if (!import_.usage && import_.vis !== 'Public' && !target.name.startsWith('_')) {
    r.sess.bufferLint('unused_extern_crates', id, span, 'unused extern crate', (diag) => {
      diag
        .label(span, 'unused')
        .suggest(useSpanWithAttributes, 'remove the unused `extern crate`', '', 'MachineApplicable', 'verbose');
    });
    return;
  }
  if (r.sess.edition === 2015 || import_.scope.module.noImplicitPrelude || !span.sourceEquals(useSpanWithAttributes))
    return;
  const isGivenByFlag = r.externPrelude.get(source ?? target.name)?.introducedByItem === false;
  if (!isGivenByFlag || r.externPrelude.get(itemKey(target))?.introducedByItem) return;
  r.sess.bufferLint('unused_extern_crates', id, span, '`extern crate` is not idiomatic in the new edition', (diag) => {
    const keywords = /^\s*extern\s+crate\s+/.exec(r.sess.sourceMap.textAfter(visSpan))?.[0] ?? '';
    const replaced = visSpan.shrinkToHi().withHi(visSpan.hi + keywords.length);
    diag.suggest(replaced, 'convert it to a `use`', visSpan.isEmpty ? 'use ' : ' use ', 'MachineApplicable', 'verbose');
  });
}

/** An import that is used only lexically, where the name would mean the same without it. */
function checkRedundant(r: Resolver, import_: SingleImport, effective: Effective): boolean {
  const { source, target, scope, usage, id } = import_;
  if (
    usage === 'Other' ||
    source.name !== target.name ||
    scope.expansion !== ExpnId.root ||
    isExported(r, id, effective)
  )
    return false;
  const others: Binding[] = [];
  for (const ns of NAMESPACES) {
    const binding = import_.bindings[ns];
    if (!(binding instanceof Binding)) continue;
    const other = lookupInScopes(r, target, { kind: 'All', ns }, { scope, ignoreBinding: binding });
    if (
      binding.res.kind === 'Err' ||
      !(other instanceof Binding) ||
      other.ambiguous ||
      !resEquals(other.res, binding.res)
    )
      return false;
    others.push(other);
  }
  if (others.length > 0) lintRedundantImport(r, import_, others);
  return others.length > 0;
}

export function checkUnusedMacros(r: Resolver): void {
  for (const [def, { id, ident, isUsed, usedRules }] of r.localMacros) {
    const name = r.show(ident);
    if (!isUsed) {
      r.sess.bufferLint('unused_macros', id, ident.span, `unused macro definition: \`${name}\``);
      continue;
    }
    for (const [index, span] of r.extensions.get(def)?.ruleSpans.entries() ?? []) {
      if (span && !usedRules.has(index))
        r.sess.bufferLint('unused_macro_rules', id, span, `rule #${index + 1} of macro \`${name}\` is never used`);
    }
  }
}
