// Lints about lifetime parameters that are used once or never.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import type { Span } from '../../span/span.ts';
import type { GenericParam } from '../../syntax/ast.ts';
import type { LateResolver } from '../late/late-resolver.ts';

/** What to delete with a parameter: the whole list, or the parameter and a comma. */
function deletionSpan(params: readonly GenericParam[], index: number, list: Span): Span | undefined {
  const { span } = params[index];
  if (params.length === 1) return list;
  if (index > 0) return params[index - 1].span.shrinkToHi().to(span);
  return span.ctxt === params[1].span.ctxt ? span.until(params[1].span) : undefined;
}

export function lintLifetimeParams(l: LateResolver, params: readonly GenericParam[], list: Span): void {
  const { sess } = l.r;
  for (const [index, { id, ident, bounds }] of params.entries()) {
    const res = l.lifetimesResMap.get(id);
    const use = res?.kind === 'Param' ? l.lifetimeUses.get(res.param) : 'Needed';
    if (use === 'Needed') continue;
    const deletion = deletionSpan(params, index, list);
    if (deletion?.inDeriveExpansion || l.at.owner?.span.inDeriveExpansion) continue;
    if (!use) {
      sess.bufferLint('unused_lifetimes', id, ident.span, `lifetime parameter \`${ident.name}\` never used`, (diag) => {
        if (deletion) diag.suggest(deletion, 'elide the unused lifetime', '', 'MachineApplicable');
      });
      continue;
    }
    sess.bufferLint(
      'single_use_lifetimes',
      id,
      ident.span,
      `lifetime parameter \`${ident.name}\` only used once`,
      (diag) => {
        diag.label(ident.span, 'this lifetime...').label(use.span, '...is used only here');
        if (!deletion || bounds.length > 0) return;
        const elision: Edit =
          use.context === 'Ref'
            ? [sess.sourceMap.extendWhile(use.span, (char) => /\s/.test(char)), '']
            : [use.span, "'_"];
        diag.suggestEdits('elide the single-use lifetime', [[deletion, ''], elision], 'MachineApplicable');
      },
    );
  }
}
