// `const` on an impl of, or in a bound by, a trait that is not `const`.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { requireKnownConstness } from '../../types/const-conditions.ts';
import { constKeywordPlace } from '../../types/constness.ts';
import { constnessToString } from '../../types/print/types.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';

function suggestMarking(tcx: TyCtxt, diag: Diag, trait: DefId, name: string): boolean {
  const place = tcx.sess.isNightly ? constKeywordPlace(tcx, trait) : undefined;
  if (!place) return false;
  const message = `mark \`${name}\` as \`const\` to allow it to have \`const\` implementations`;
  diag.suggest(place, message, 'const ', 'MachineApplicable', 'verbose');
  return true;
}

export function reportBoundByNonConstTrait(
  tcx: TyCtxt,
  { kind, span }: NonNullable<hir.PolyTraitRef['constness']>,
  trait: DefId,
): void {
  requireKnownConstness(tcx, span, trait);
  const modifier = constnessToString(kind);
  const name = defPathStr(tcx, trait);
  const diag = tcx.dcx
    .error(span, `\`${modifier}\` can only be applied to \`const\` traits`)
    .label(span, `can't be applied to \`${name}\``);
  if (!suggestMarking(tcx, diag, trait, name))
    diag.note(`\`${name}\` can't be used with \`${modifier}\` because it isn't \`const\``, tcx.defSpan(trait));
  diag.emit();
}

export function reportImplOfNonConstTrait(tcx: TyCtxt, span: Span, trait: DefId): void {
  requireKnownConstness(tcx, span, trait);
  const diag = tcx.dcx
    .error(span, `const \`impl\` for trait \`${trait.name}\` which is not \`const\``)
    .label(span, 'this trait is not `const`')
    .note('marking a trait with `const` ensures all default method bodies are `const`')
    .note('adding a non-const method body in the future would be a breaking change');
  suggestMarking(tcx, diag, trait, trait.name);
  diag.emit();
}
