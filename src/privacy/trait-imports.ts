import type { TyCtxt } from '../types/tcx.ts';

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
