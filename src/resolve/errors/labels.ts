// Errors about the label of a `break` or `continue`.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Ident } from '../../span/span.ts';
import type { LateResolver } from '../late/late-resolver.ts';

/** Points at the innermost label of a similar name, among those declared inside `until`. */
function suggestSimilarLabel(l: LateResolver, diag: Diag, label: Ident, until?: Ident): void {
  let isReachable = true;
  for (const { of, declared } of l.labelRibs.toReversed()) {
    isReachable &&= of.kind === 'Normal' || of.kind === 'MacroDefinition';
    const ident = declared[0]?.ident;
    if (until && ident === until) return;
    if (!ident || ident.span.ctxt !== label.span.ctxt || !findBestMatchForName([ident.name], label.name)) continue;
    if (isReachable) {
      diag.label(ident.span, 'a label with a similar name is reachable');
      diag.suggest(label.span, 'try using similarly named label', ident.name, 'MaybeIncorrect');
    } else {
      diag.label(ident.span, `a label with a similar name exists but is ${until ? 'also ' : ''}unreachable`);
    }
    return;
  }
}

export function reportUndeclaredLabel(l: LateResolver, label: Ident): void {
  const name = l.r.show(label);
  const diag = l.r.dcx.error(label.span, `use of undeclared label \`${name}\``).code('E0426');
  suggestSimilarLabel(l, diag.label(label.span, `undeclared label \`${name}\``), label);
  l.emit(diag);
}

export function reportUnreachableLabel(l: LateResolver, label: Ident, definition: Ident): void {
  const name = l.r.show(label);
  const diag = l.r.dcx.error(label.span, `use of unreachable label \`${name}\``).code('E0767');
  diag.label(label.span, `unreachable label \`${name}\``).label(definition.span, 'unreachable label defined here');
  diag.note('labels are unreachable through functions, closures, async blocks and modules');
  suggestSimilarLabel(l, diag, label, definition);
  l.emit(diag);
}

export function warnShadowedLabel({ r }: LateResolver, { name, span }: Ident, outer: Ident): void {
  const diag = r.dcx.warning(span, `label name \`${name}\` shadows a label name that is already in scope`);
  diag.label(outer.span, 'first declared here').label(span, `label \`${name}\` already in scope`).emit();
}
