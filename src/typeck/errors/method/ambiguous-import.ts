// The lint on a method whose trait only ambiguous globs bring into scope.

import type * as hir from '../../../hir/hir.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { TyCtxt } from '../../../types/tcx.ts';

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
