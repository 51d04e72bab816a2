// Lints about glob re-exports that do not show what they seem to.

import type { Reach } from './effective-visibility.ts';
import type { Binding, NameResolution } from './model.ts';
import { resDef } from './res.ts';
import type { Resolver } from './resolver.ts';

export function lintReexports(r: Resolver, reach: Reach): void {
  for (const { entries } of r.localModules) {
    for (const entry of entries) {
      if (!entry.glob) continue;
      if (entry.nonGlob) lintHiddenReexport(r, entry, entry.nonGlob, entry.glob, reach);
      else if (reach.exportedAmbiguities.has(entry.glob)) lintAmbiguousReexport(r, entry, entry.glob);
    }
  }
}

function lintAmbiguousReexport(r: Resolver, { ident, ns }: NameResolution, { via, ambiguity, res }: Binding): void {
  if (!via || !ambiguity || res.kind === 'Err') return;
  const { rootId, rootSpan } = via.import;
  const name = `the name \`${r.show(ident)}\` in the ${ns} namespace`;
  r.sess.bufferLint('ambiguous_glob_reexports', rootId, rootSpan, 'ambiguous glob re-exports', (diag) => {
    diag
      .label(rootSpan, `${name} is first re-exported here`)
      .label(ambiguity.span, `but ${name} is also re-exported here`);
  });
}

function lintHiddenReexport(
  r: Resolver,
  { ident, ns }: NameResolution,
  item: Binding,
  glob: Binding,
  { defs }: Reach,
): void {
  if (!glob.via || glob.vis !== 'Public' || item.vis === 'Public' || item.res.kind === 'Err' || glob.res.kind === 'Err')
    return;
  if (defs.get(r.defOf(glob.via.import.id))?.reexported !== 'Public') return;
  const def = resDef(item.res);
  const id = item.via?.import.id ?? (def && r.defNodes.get(def.kind === 'Ctor' && def.parent ? def.parent : def)?.id);
  if (id === undefined) return;
  r.sess.bufferLint('hidden_glob_reexports', id, item.span, 'private item shadows public glob re-export', (diag) => {
    diag.note(
      `the name \`${r.show(ident)}\` in the ${ns} namespace is supposed to be publicly re-exported here`,
      glob.span,
    );
    diag.note('but the private item here shadows it', item.span);
  });
}
