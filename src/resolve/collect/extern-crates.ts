// Loads the crate of an `extern crate` item, and imports its macros under `#[macro_use]`.

import type { DefId, Visibility } from '../../span/def-id.ts';
import { ExpnId } from '../../span/hygiene.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { attrMeta, hasName, metaName } from '../../syntax/attr.ts';
import { define, importBinding } from '../define.ts';
import { Binding, type ExternCrateImport, itemKey, type MacroImport, type Module, type ParentScope } from '../model.ts';
import { defRes, namespaceOf } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { inheritScopedImpls } from '../scoped-impls.ts';
import { importOfItem } from './use-trees.ts';

type ExternCrateItem = ast.ItemOf<'ExternCrate'>;

export function collectExternCrate(
  r: Resolver,
  item: ExternCrateItem,
  def: DefId,
  vis: Visibility,
  scope: ParentScope,
): void {
  const { ident, origName, span } = item;
  if (origName === undefined && ident.name === 'self') {
    const diag = r.dcx.error(span, '`extern crate self;` requires renaming');
    diag
      .suggest(span, 'rename the `self` crate to be able to import it', 'extern crate self as name;', 'HasPlaceholders')
      .emit();
    return;
  }
  const krate = origName === 'self' ? r.sess.krate : r.loader.load(origName ?? ident.name, span)?.krate;
  if (krate) inheritScopedImpls(r, krate);
  if (krate && !krate.isLocal) r.externCrateMap.set(def, krate);
  const import_: ExternCrateImport = {
    ...importOfItem(item, vis, scope),
    kind: 'ExternCrate',
    source: origName,
    target: ident,
  };
  if (!krate || importMacros(r, item, r.module(krate.root), scope)) import_.usage = 'Other';
  r.imports.push(import_);
  const source = krate ? new Binding(defRes(krate.root), 'Public', span, scope.expansion) : r.dummyBinding;
  const binding = importBinding(source, import_);
  if (ident.name !== '_' && scope.module === r.root) addToExternPrelude(r, item, binding);
  define(r, scope.module, ident, 'type', binding);
}

function addToExternPrelude(r: Resolver, { ident, origName, span }: ExternCrateItem, item: Binding): void {
  const key = itemKey(ident);
  const entry = r.externPrelude.get(key);
  if (!entry) {
    r.externPrelude.set(key, { ident, item, introducedByItem: true, flag: undefined });
  } else if (!entry.item) {
    if (item.expansion !== ExpnId.root && origName !== undefined) {
      r.dcx.error(span, 'macro-expanded `extern crate` items cannot shadow names passed with `--extern`').emit();
    }
    entry.item = item;
    entry.introducedByItem = origName !== undefined;
  }
}

/** Returns whether the item has a `#[macro_use]`. */
function importMacros(r: Resolver, item: ExternCrateItem, crate: Module, scope: ParentScope): boolean {
  const attrs = item.attrs.filter((attr) => hasName(attr, 'macro_use'));
  if (attrs.length === 0) return false;
  if (scope.module.parent)
    r.dcx.error(item.span, 'an `extern crate` loading macros must be at the crate root').code('E0468').emit();
  if (item.origName === 'self') {
    r.dcx.error(attrs[0].span, '`#[macro_use]` is not supported on `extern crate self`').emit();
    return true;
  }
  const importAt = (span: Span): MacroImport => {
    const import_ = {
      ...importOfItem(item, r.sess.krate.root, scope),
      kind: 'MacroUse' as const,
      span,
      rootSpan: span,
    };
    r.imports.push(import_);
    return import_;
  };
  const add = (name: string, source: Binding, import_: MacroImport) => {
    if (
      r.macroUsePrelude.has(name) &&
      scope.expansion !== ExpnId.root &&
      !scope.expansion.data?.callSite.equals(DUMMY_SP)
    ) {
      const diag = r.dcx.error(import_.span, `\`${name}\` is already in scope`);
      diag.note('macro-expanded `#[macro_use]`s may not shadow existing macros (see RFC 1560)').emit();
    }
    r.macroUsePrelude.set(name, importBinding(source, import_));
    r.macroNames.add(name);
  };

  const metas = attrs.flatMap((attr) => attrMeta(attr) ?? []);
  const all = attrs.find((attr) => attrMeta(attr)?.kind === 'Word');
  if (all) {
    const import_ = importAt(all.span);
    for (const { ident, res } of crate.def ? r.externChildren(crate.def) : []) {
      const best = namespaceOf(res) === 'macro' ? r.entryIn(crate, 'macro', itemKey(ident))?.best : undefined;
      if (best && r.isAccessible(best.vis, scope.module)) add(ident.name, best, import_);
    }
    return true;
  }
  for (const named of metas.flatMap((meta) => (meta.kind === 'List' ? meta.items : []))) {
    const name = named.kind === 'Word' ? metaName(named) : undefined;
    if (name === undefined) continue;
    const binding = r.entryIn(crate, 'macro', name)?.best;
    if (binding) add(name, binding, importAt(named.span));
    else r.dcx.error(named.span, 'imported macro not found').code('E0469').emit();
  }
  return true;
}
