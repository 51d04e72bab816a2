// Puts names in modules, and passes them on through glob imports.

import { isAtLeast } from '../span/def-id.ts';
import type { ExpnId, SyntaxContext } from '../span/hygiene.ts';
import type { Ident } from '../span/span.ts';
import { reportConflict } from './errors/conflict.ts';
import { Binding, type GlobImport, type Import, itemKey, type Module, type NameResolution, withCtxt } from './model.ts';
import { type Namespace, resEquals } from './res.ts';
import type { Resolver } from './resolver.ts';

/** Reports a name that is defined twice. */
export function define(r: Resolver, module: Module, ident: Ident, ns: Namespace, binding: Binding): void {
  const isAttributeLike =
    ns === 'macro' && binding.res.kind === 'Def' && r.macroKindsOf(binding.res).some((kind) => kind !== 'Bang');
  if (isAttributeLike && (ident.name === 'cfg' || ident.name === 'cfg_attr')) {
    r.dcx.error(ident.span, `name \`${ident.name}\` is reserved in attribute namespace`).emit();
  }
  const old = tryDefine(r, module, ident, ns, binding);
  if (old) reportConflict(r, module, ident, ns, old, binding);
}

/** Returns the earlier binding, where there is one that the new one may not shadow. */
export function tryDefine(
  r: Resolver,
  module: Module,
  ident: Ident,
  ns: Namespace,
  binding: Binding,
): Binding | undefined {
  const key = ident.name === '_' ? `_#u${r.underscoreCount++}` : itemKey(ident);
  const entry = module.entry(key, ident, ns);
  if (binding.res.kind === 'Err' && entry.best) return undefined;
  if (entry.nonGlob) return entry.nonGlob;
  updateEntry(r, module, entry, false, () => {
    entry.nonGlob = binding;
  });
  return undefined;
}

/** Runs `change`, and hands the name to the module's glob importers if that settles or alters its meaning. */
export function updateEntry(
  r: Resolver,
  module: Module,
  entry: NameResolution,
  warn: boolean,
  change: () => void,
): void {
  const before = entry.settled;
  change();
  r.importsAreStale = true;
  if (entry.best) r.definedNames.add(entry.ident.name);
  if (entry.best && entry.ns === 'macro') r.macroNames.add(entry.ident.name);
  const after = entry.settled;
  if (!after || after === before) return;
  for (const glob of module.globImporters)
    importThroughGlob(r, glob, module, entry, after, warn || before !== undefined);
}

/** The binding that an import makes of `source`: never more public than that is. */
export function importBinding(source: Binding, import_: Import): Binding {
  const vis =
    isAtLeast(source.vis, import_.vis) || isPrivateExternCrateReexport(import_, source) ? import_.vis : source.vis;
  if (import_.kind === 'Glob' && (vis === import_.vis || !import_.maxVis || isAtLeast(vis, import_.maxVis))) {
    import_.maxVis = vis;
  }
  return new Binding(source.res, vis, import_.span, import_.scope.expansion, { import: import_, source });
}

/** `extern crate a; pub use a as b;` is allowed, with a lint. */
export function isPrivateExternCrateReexport(import_: Import, source: Binding): boolean {
  return import_.kind === 'Single' && import_.vis === 'Public' && source.via?.import.kind === 'ExternCrate';
}

/** The marks that a glob's own macro put on it, outermost first. */
function globMarks(glob: GlobImport, moduleExpansion: ExpnId): SyntaxContext[] {
  const marks: SyntaxContext[] = [];
  let ctxt = glob.span.ctxt.normalizedToMacros2;
  for (; ctxt.parent && !moduleExpansion.isDescendantOf(ctxt.outerExpn); ctxt = ctxt.parent) marks.push(ctxt);
  return marks;
}

/** The name in the glob's source module that `ident` would come from, and the macro whose privacy applies. */
export function identBehindGlob(
  glob: GlobImport,
  source: Module,
  ident: Ident,
): { ident: Ident; scope: ExpnId | undefined } | undefined {
  let ctxt = ident.span.ctxt.normalizedToMacros2;
  const marks = globMarks(glob, source.expansion);
  for (const mark of marks) {
    if (!ctxt.parent || ctxt.outerExpn !== mark.outerExpn) return undefined;
    ctxt = ctxt.parent;
  }
  return ctxt.adjust(source.expansion).scope
    ? undefined
    : { ident: withCtxt(ident, ctxt), scope: marks.at(-1)?.outerExpn };
}

export function importThroughGlob(
  r: Resolver,
  glob: GlobImport,
  source: Module,
  { key, ident, ns }: NameResolution,
  binding: Binding,
  warn: boolean,
): void {
  let ctxt = ident.span.ctxt.normalizedToMacros2;
  if (ctxt.parent && ctxt.adjust(source.expansion).scope) return;
  const marks = globMarks(glob, source.expansion).reverse();
  for (const mark of marks) ctxt = ctxt.applyMark(mark.outerExpn, mark.transparency);
  const { module } = glob.scope;
  if (!r.isAccessible(binding.vis, marks.length > 0 ? r.expnDefScope(marks[0].outerExpn) : module)) return;
  const imported = importBinding(binding, glob);
  const target = withCtxt(ident, ctxt);
  const entry = module.entry(ident.name === '_' ? key : itemKey(target), target, ns);
  if (imported.res.kind === 'Err' && entry.best) return;
  updateEntry(r, module, entry, warn, () => {
    entry.glob = entry.glob ? mergeGlobs(entry.glob, imported, warn) : imported;
  });
}

/** Chooses between two glob imports of a name. A result other than `old` is passed on to importers again. */
function mergeGlobs(old: Binding, binding: Binding, warn: boolean): Binding {
  if (old.via?.import === binding.via?.import) {
    // The name changed its meaning in the module that both come from.
    binding.ambiguity = old.ambiguity;
    binding.warnAmbiguity = binding.ambiguous !== undefined;
    return isSameChain(old, binding) ? old : binding;
  }
  if (!resEquals(old.res, binding.res)) {
    const wasAmbiguous = old.ambiguity !== undefined;
    old.ambiguity = binding;
    old.warnAmbiguity = warn;
    if (warn || wasAmbiguous) return old;
    const copy = new Binding(old.res, old.vis, old.span, old.expansion, old.via);
    copy.ambiguity = binding;
    return copy;
  }
  if (!isAtLeast(old.vis, binding.vis)) return binding;
  if (binding.ambiguous && !old.ambiguous) {
    old.ambiguity = binding;
    old.warnAmbiguity = true;
  }
  return old;
}

/** Stops a change from going round a cycle of glob imports for ever. */
function isSameChain(old: Binding, binding: Binding): boolean {
  return resEquals(old.res, binding.res) && old.vis === binding.vis && old.warnAmbiguity === binding.warnAmbiguity;
}

/** Notes that a name was used: its imports are not unused, and an ambiguity in it is now an error. */
export function recordUse(r: Resolver, ident: Ident, used: Binding, usage: 'Scope' | 'Other'): void {
  let warn = false;
  for (let binding: Binding | undefined = used; binding; binding = binding.via?.source) {
    warn ||= binding.warnAmbiguity;
    if (binding.ambiguity) recordGlobAmbiguity(r, ident, binding, binding.ambiguity, warn);
    if (!binding.via) return;
    const isLexical = usage === 'Scope' && binding === used;
    if (isLexical && binding.via.import.kind === 'ExternCrate' && !r.root.noImplicitPrelude) {
      // The extern prelude would have had the name without this item.
      const entry = r.externPrelude.get(itemKey(ident));
      if (entry?.item === binding && !entry.introducedByItem) return;
    }
    if (binding.isGlobImport) r.globImportedNames.add(ident.name);
    markImportUsed(r, binding.via.import, isLexical ? 'Scope' : 'Other');
  }
}

export function markImportUsed(r: Resolver, import_: Import, usage: 'Scope' | 'Other'): void {
  if (import_.usage !== 'Other') import_.usage = usage;
  if (import_.kind !== 'MacroUse' && import_.kind !== 'MacroExport') r.usedImports.add(import_.id);
}

function recordGlobAmbiguity(r: Resolver, ident: Ident, binding: Binding, other: Binding, warn: boolean): void {
  const isRepeat = r.ambiguityErrors.some(
    (error) =>
      error.kind === 'GlobVsGlob' &&
      error.ident.span.equals(ident.span) &&
      error.first.binding.span.equals(binding.span) &&
      error.second.binding.span.equals(other.span),
  );
  if (isRepeat) return;
  const lint = warn ? 'ambiguous_glob_imports' : undefined;
  r.ambiguityErrors.push({ kind: 'GlobVsGlob', ident, first: { binding }, second: { binding: other }, lint });
}
