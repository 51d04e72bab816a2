// Lints about the imports that bring a method's trait into scope, which only the type checker sees used.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export function checkUnusedTraitImports(tcx: TyCtxt): void {
  const { maybeUnusedTraitImports } = tcx.resolutions;
  if (maybeUnusedTraitImports.size === 0) return;
  const used = new Set(tcx.hir.bodyOwners.flatMap((def) => [...tcx.typeck(def).usedTraitImports]));
  for (const def of maybeUnusedTraitImports) {
    const item = used.has(def) || tcx.visibility(def) === 'Public' ? undefined : tcx.hirNode(def);
    if (item?.node !== 'Item' || item.kind !== 'Use' || item.span.isDummy) continue;
    const text = tcx.sourceMap.snippet(item.pathSpan);
    const message = text === undefined ? 'unused import' : `unused import: \`${text}\``;
    tcx.lint('unused_imports', item, item.pathSpan, message);
  }
}

/** `importIds` are those of the trait candidate that the call's method was picked from. */
export function lintAmbiguousTrait(tcx: TyCtxt, call: hir.ExprOf<'MethodCall'>, importIds: readonly DefId[]): void {
  const trait = tcx.hir.traitsInScope(call).find((candidate) => candidate.importIds === importIds);
  if (!trait?.lintAmbiguous || importIds.length === 0) return;
  const name = `\`${trait.def.name}\``;
  const message = `Use of ambiguously glob imported trait ${name}`;
  tcx.lint('ambiguous_glob_imported_traits', call, call.segment.ident.span, message, (diag) => {
    diag.label(tcx.defSpan(importIds[0]), `${name} imported ambiguously here`).help(`Import ${name} explicitly`);
  });
}
