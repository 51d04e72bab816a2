// Brings a macro's definition into scope.

import { dummyExtension } from '../../expand/extension.ts';
import { compileMacro } from '../../expand/macro-def.ts';
import { DefId } from '../../span/def-id.ts';
import type * as ast from '../../syntax/ast.ts';
import { attrMetaList, attrName, findAttr, hasAttr, pathIdent, procMacroAttrs } from '../../syntax/attr.ts';
import { define, importBinding } from '../define.ts';
import { Binding, itemKey, type MacroImport, type ParentScope } from '../model.ts';
import { defRes } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { importOfItem } from './use-trees.ts';
import { resolveVisibility } from './visibility.ts';

/** Returns the scope of what follows the definition. */
export function collectMacro(r: Resolver, item: ast.ItemOf<'MacroDef'>, def: DefId, scope: ParentScope): ParentScope {
  const { ident, macroRules } = item;
  const extension = compileMacro(r.sess, item, def);
  def.macroKind = extension.macroKinds[0];
  r.extensions.set(def, extension);
  r.macroDefScopes.set(def, scope.module);

  const isExported = macroRules && hasAttr(item.attrs, 'macro_export');
  const textualVis = isExported ? 'Public' : r.sess.krate.root;
  const vis = macroRules ? textualVis : resolveVisibility(r, item.vis, scope);
  r.visibilities.set(def, vis);
  if (vis !== 'Public' && !ident.name.startsWith('_')) {
    r.localMacros.set(def, { id: item.id, ident, isUsed: false, usedRules: new Set() });
  }
  const binding = new Binding(defRes(def), vis, item.span, scope.expansion);
  if (!macroRules) {
    define(r, scope.module, ident, 'macro', binding);
    return scope;
  }
  if (isExported) {
    const import_: MacroImport = {
      ...importOfItem(item, vis, { ...scope, module: r.root }),
      kind: 'MacroExport',
      usage: 'Other',
    };
    define(r, r.root, ident, 'macro', importBinding(binding, import_));
  }
  r.macroNames.add(ident.name);
  r.macroRulesNames.add(itemKey(ident));
  return {
    ...scope,
    macroRules: { macro: { ident, key: itemKey(ident), binding }, isPending: false, parent: scope.macroRules },
  };
}

/** A procedural macro has its name in the crate that defines it, though it cannot be called there. */
export function reserveProcMacroName(r: Resolver, item: ast.ItemOf<'Fn'>, fn: DefId, scope: ParentScope): void {
  const [attr] = procMacroAttrs(item.attrs);
  if (!attr) return;
  const isDerive = attrName(attr) === 'proc_macro_derive';
  const [named] = attrMetaList(attr) ?? [];
  const ident = isDerive ? named && 'path' in named && pathIdent(named.path) : item.ident;
  if (!ident) return;
  const kind = isDerive ? 'Derive' : attrName(attr) === 'proc_macro' ? 'Bang' : 'Attr';
  const span = isDerive ? ident.span : item.span;
  const def = new DefId(fn.krate, fn.parent, 'Macro', ident.name, span, scope.expansion);
  def.macroKind = kind;
  r.extensions.set(def, { ...dummyExtension, macroKinds: [kind] });
  r.procMacroStubs.add(def);
  define(r, scope.module, ident, 'macro', new Binding(defRes(def), r.sess.krate.root, span, scope.expansion));
}

/** Whether a module's `macro_rules!` stay in scope after it. */
export function keepsMacrosInScope(r: Resolver, { attrs }: ast.Item | ast.Crate): boolean {
  const escapeAttr = findAttr(attrs, 'macro_escape');
  if (escapeAttr) {
    const diag = r.dcx.warning(escapeAttr.span, '`#[macro_escape]` is a deprecated synonym for `#[macro_use]`');
    if (escapeAttr.style === 'Inner') diag.help('try an outer attribute: `#[macro_use]`');
    diag.emit();
  }
  const attr = escapeAttr ?? findAttr(attrs, 'macro_use');
  if (attr?.kind === 'Normal' && attr.item.args.kind !== 'Empty') {
    r.dcx.error(attr.span, 'arguments to `macro_use` are not allowed here').emit();
  }
  return attr !== undefined;
}
