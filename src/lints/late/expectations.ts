// Reports each `#[expect]` whose lint never fired.

import { attributedNodes } from '../../attrs/owners.ts';
import { defaultLevel, lintsInGroup } from '../../options/lints.ts';
import type { Span } from '../../span/span.ts';
import { attrMetaList, hasName, metaName, metaValueStr } from '../../syntax/attr.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { isUnmodelled } from './unmodelled.ts';

export function checkExpectations(tcx: TyCtxt): void {
  const { fulfilledExpectations, edition } = tcx.sess;
  const reported = new Set<Span>();
  for (const node of [...tcx.store(attributedNodes).values()].flat()) {
    for (const attr of node.attrs) {
      if (!hasName(attr, 'expect') || reported.has(attr.span)) continue;
      reported.add(attr.span);
      const items = attrMetaList(attr) ?? [];
      const reason = metaValueStr(items.at(-1));
      for (const item of items) {
        const name = (item.kind === 'Word' && metaName(item)) || '';
        const lints = defaultLevel(name, edition) ? [name] : lintsInGroup(name);
        // A lint that gilt lacks may well have fired.
        if (!lints || lints.every(isUnmodelled) || fulfilledExpectations.has(item.span.key)) continue;
        tcx.lint('unfulfilled_lint_expectations', node, item.span, 'this lint expectation is unfulfilled', (diag) => {
          if (reason !== undefined) diag.note(reason);
          if (name === 'unfulfilled_lint_expectations') {
            diag.note(
              "the `unfulfilled_lint_expectations` lint can't be expected and will always produce this message",
            );
          }
        });
      }
    }
  }
}
