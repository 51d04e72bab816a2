// The dumps of what names mean: `defs`, `attributes`, `features` and `diagnostic-items`.

import type * as hir from '../hir/hir.ts';
import { forEachChild, nestedItems } from '../hir/visit.ts';
import { isBuiltinAttr } from '../options/builtin-attrs.ts';
import { languageFeature, libraryFeature, writtenFeature } from '../options/features.ts';
import { UNLISTED_DIAGNOSTIC_ITEMS } from '../options/tables/known-items.ts';
import { isListed } from '../options/word-list.ts';
import { compareSpans } from '../span/span.ts';
import type { Attribute } from '../syntax/ast.ts';
import { pathToString } from '../syntax/print.ts';
import { type DumpKind, indent, isInItem, pathOf, placeOf } from './dump.ts';
import { isWritten, meaning } from './resolutions.ts';

export const dumpDefs: DumpKind = ({ stages: { tcx }, item }) =>
  (tcx?.sess.krate.defs ?? []).flatMap((def) => {
    if (!tcx || (item && !def.isDescendantOf(item))) return [];
    const [path, parent] = [pathOf(tcx, def), def.parent?.index];
    const line = `DefId(${def.index}) ${def.kind} ${path}${parent === undefined ? '' : `, in DefId(${parent})`}`;
    return { lines: [line], json: { index: def.index, kind: def.kind, path, parent: parent ?? null } };
  });

function attributesIn(node: hir.Node, found: Set<Attribute>): Set<Attribute> {
  if ('attrs' in node) for (const attr of node.attrs) found.add(attr);
  forEachChild(node, (child) => void attributesIn(child, found));
  for (const item of nestedItems(node)) attributesIn(item, found);
  return found;
}

/** An inert attribute stays on its item. An active one is a macro, and is gone once it has run. */
export const dumpAttributes: DumpKind = (context) => {
  const { tcx, sess } = context.stages;
  if (!tcx) return [];
  const inert = [...attributesIn(tcx.hir.root, new Set())].map((attr) => {
    const name = attr.kind === 'DocComment' ? 'doc' : pathToString(attr.item.path);
    const kind = isBuiltinAttr(name) ? 'built-in' : name.includes('::') ? 'tool' : 'derive helper';
    return { name, span: attr.span, state: 'inert', resolution: `${kind} attribute` };
  });
  const imports = tcx.hir.items.filter(({ kind }) => kind === 'Use');
  const active = tcx.resolutions.nameUses
    .filter(({ ident }) => !imports.some(({ span }) => span.contains(ident.span)))
    .filter(({ res }) => res.kind === 'Def' && res.def.kind === 'Macro' && res.def.macroKind !== 'Bang')
    .map(({ ident, res }) => ({ name: ident.name, span: ident.span, state: 'active', resolution: meaning(tcx, res) }));
  // An item's span starts after its attributes.
  const owner = context.item && tcx.hirNode(context.item);
  const before = (owner?.parent ? nestedItems(owner.parent) : []).findLast(
    ({ span }) => owner && span.hi <= owner.span.lo && !span.fromExpansion,
  );
  const range = owner?.span.withLo(before?.span.hi ?? owner.parent?.span.lo ?? 0);
  return [...new Map([...inert, ...active].map((entry) => [entry.span.key, entry])).values()]
    .filter(({ span }) => isWritten(tcx, span) && (range?.contains(span) ?? true))
    .sort((a, b) => compareSpans(a.span, b.span))
    .map(({ name, span, state, resolution }) => {
      const at = placeOf(sess, span);
      return { lines: [`${at} ${name}: ${state}, ${resolution}`], json: { name, at, state, resolution } };
    });
};

export const dumpFeatures: DumpKind = (context) => {
  const { sess } = context.stages;
  const uses = sess.features.uses;
  const names = new Set([...sess.features.declared.map(({ name }) => name), ...uses.keys()]);
  return [...names].flatMap((name) => {
    const spans = (uses.get(name) ?? []).filter((span) => isInItem(context, span)).sort(compareSpans);
    const neededAt = [...new Set(spans.map((span) => placeOf(sess, span)))];
    if (context.item && neededAt.length === 0) return [];
    const status = (languageFeature(name) ?? libraryFeature(name))?.status ?? 'unknown';
    const enabled = sess.features.enabled(writtenFeature(name));
    return {
      lines: [
        `${name}: ${status}, ${enabled ? 'enabled' : 'not enabled'}`,
        ...indent(neededAt.map((at) => `needed at ${at}`)),
      ],
      json: { name, status, enabled, neededAt },
    };
  });
};

export const dumpDiagnosticItems: DumpKind = ({ stages: { tcx }, item }) => {
  if (!tcx) return [];
  return [...tcx.crates.loaded, tcx.localIndex]
    .flatMap(({ diagnosticItems }) => [...diagnosticItems])
    .filter(([name, def]) => (item ? def === item : def.isLocal || !isListed(UNLISTED_DIAGNOSTIC_ITEMS, name)))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, def]) => ({ lines: [`${name}: ${pathOf(tcx, def)}`], json: { name, definition: pathOf(tcx, def) } }));
};
