// The order in which scopes are searched for the first segment of a path, and the roots that keywords name.

import { ExpnId, type MacroKind, type SyntaxContext } from '../span/hygiene.ts';
import type { Ident } from '../span/span.ts';
import type { MacroRulesScope, Module, ParentScope, Scope } from './model.ts';
import type { Namespace } from './res.ts';
import type { Resolver } from './resolver.ts';

/** Which scopes to search: all of a namespace, those of one kind of macro, or those that `::name` reaches. */
export type ScopeSet =
  | { readonly kind: 'All'; readonly ns: Namespace; readonly macroKind?: MacroKind }
  | { readonly kind: 'RootAndExternPrelude'; readonly ns: Namespace; readonly root: Module }
  | { readonly kind: 'ExternPrelude'; readonly ns: 'type' };

/** Returns true to stop. `ctxt` is the name's context as that scope sees it. */
type ScopeVisitor = (scope: Scope, ctxt: SyntaxContext, usePrelude: boolean) => boolean;

export function macroScopes(macroKind: MacroKind): ScopeSet {
  return { kind: 'All', ns: 'macro', macroKind };
}

export function visitScopes(r: Resolver, set: ScopeSet, from: ParentScope, ident: Ident, visit: ScopeVisitor): void {
  let ctxt = ident.span.ctxt.normalizedToMacros2;
  let usePrelude = true;
  const simple = (kind: Exclude<Scope['kind'], 'DeriveHelpers' | 'MacroRules' | 'Module'>) =>
    visit({ kind }, ctxt, usePrelude);
  const externPrelude = () => simple('ExternPreludeItems') || simple('ExternPreludeFlags');

  if (set.kind !== 'All') {
    if (set.kind === 'RootAndExternPrelude' && visit({ kind: 'Module', module: set.root }, ctxt, true)) return;
    ctxt = ctxt.adjust(ExpnId.root).ctxt;
    if (set.ns === 'type') externPrelude();
    return;
  }
  if (set.ns === 'macro' && visitMacroScopes(from, set.macroKind, ctxt, visit)) return;
  for (let module: Module | undefined = from.module.nearestItemScope; module; ) {
    if (visit({ kind: 'Module', module }, ctxt, usePrelude)) return;
    usePrelude = !module.noImplicitPrelude;
    if (ctxt.parent && !module.expansion.isDescendantOf(ctxt.outerExpn)) {
      module = r.expnDefScope(ctxt.outerExpn);
      ctxt = ctxt.parent;
    } else {
      module = module.def ? undefined : module.parent?.nearestItemScope;
    }
  }
  ctxt = ctxt.adjust(ExpnId.root).ctxt;
  if (set.ns === 'macro') {
    if ((usePrelude || r.editionOf(ident.span) === 2015) && simple('MacroUsePrelude')) return;
    if (!simple('StdLibPrelude')) simple('BuiltinAttrs');
    return;
  }
  if (usePrelude && set.ns === 'type' && (externPrelude() || simple('ToolPrelude'))) return;
  if (usePrelude && simple('StdLibPrelude')) return;
  if (set.ns === 'type') simple('BuiltinTypes');
}

function visitMacroScopes(
  from: ParentScope,
  kind: MacroKind | undefined,
  ctxt: SyntaxContext,
  visit: ScopeVisitor,
): boolean {
  // A derive's helpers reach through the attribute macros on the same item, but not into other expansions.
  for (let expansion = from.expansion; expansion !== ExpnId.root; ) {
    const isOwnContainer = expansion === from.expansion && kind === 'Derive';
    if (!isOwnContainer && visit({ kind: 'DeriveHelpers', expansion }, ctxt, true)) return true;
    const { data } = expansion;
    if (!data || (data.kind.kind === 'Macro' && data.kind.macroKind !== 'Attr')) break;
    expansion = data.parent;
  }
  if (visit({ kind: 'DeriveHelpersCompat' }, ctxt, true)) return true;
  for (let link = from.macroRules; link; link = skipExpanded(link)) {
    if ((link.macro || link.isPending) && visit({ kind: 'MacroRules', link }, ctxt, true)) return true;
  }
  return false;
}

/** Cuts finished invocations out of the chain, which keeps a body with many macro calls linear. */
function skipExpanded(link: MacroRulesScope): MacroRulesScope | undefined {
  while (link.parent && !link.parent.macro && !link.parent.isPending) link.parent = link.parent.parent;
  return link.parent;
}

/** The root that `crate`, `$crate` or a leading `::` names. */
export function crateRootOf(r: Resolver, ident: Ident): Module {
  const { ctxt } = ident.span;
  const expansion =
    ident.name === '$crate' ? definingExpansion(ctxt) : ctxt.normalizedToMacros2.adjust(ExpnId.root).scope;
  return expansion ? r.module(r.expnDefScope(expansion).nearestMod.krate.root) : r.root;
}

/** The macro whose text has a `$crate`: the oldest of the last run of `macro_rules!` marks. */
function definingExpansion(marked: SyntaxContext): ExpnId | undefined {
  let ctxt = marked.normalizedToMacroRules;
  let expansion: ExpnId | undefined;
  for (const transparency of ['Opaque', 'SemiOpaque']) {
    for (; ctxt.parent && ctxt.transparency === transparency; ctxt = ctxt.parent) expansion = ctxt.outerExpn;
  }
  return expansion;
}

/** The module that `self` names when it is written with `marked` inside `from`. */
export function selfModuleOf(r: Resolver, marked: SyntaxContext, from: Module): Module {
  let ctxt = marked.normalizedToMacros2;
  let module = r.module(from.nearestMod);
  while (module.span.ctxt.normalizedToMacros2 !== ctxt) {
    let { parent } = module;
    if (!parent) {
      if (!ctxt.parent) break;
      parent = r.expnDefScope(ctxt.outerExpn);
      ctxt = ctxt.parent;
    }
    module = r.module(parent.nearestMod);
  }
  return module;
}

export function superModuleOf(r: Resolver, ident: Ident, from: Module): Module | undefined {
  const { parent } = selfModuleOf(r, ident.span.ctxt, from);
  return parent && selfModuleOf(r, ident.span.ctxt, parent);
}
