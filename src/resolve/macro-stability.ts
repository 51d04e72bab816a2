// Checks a macro's `#[unstable]` and `#[deprecated]` where it is used.

import { featureError } from '../options/feature-error.ts';
import { writtenFeature } from '../options/features.ts';
import type { DefId } from '../span/def-id.ts';
import type { Attribute, NodeId, Path } from '../syntax/ast.ts';
import { attrMetaList, attrValueStr, findAttr, metaName, metaValueStr } from '../syntax/attr.ts';
import { pathText } from './errors/names.ts';
import type { Resolver } from './resolver.ts';

function valueIn(attr: Attribute, key: string): string | undefined {
  return metaValueStr(attrMetaList(attr)?.find((meta) => metaName(meta) === key));
}

export function checkMacroStability(r: Resolver, macro: DefId, { segments, span }: Path, lintNode: NodeId): void {
  const { attrs } = r.facts(macro);
  const unstable = findAttr(attrs, 'unstable');
  const feature = unstable && valueIn(unstable, 'feature');
  if (unstable && feature && !r.sess.features.allows(writtenFeature(feature), span)) {
    const reason = valueIn(unstable, 'reason');
    const message = `use of unstable library feature \`${feature}\`${reason ? `: ${reason}` : ''}`;
    featureError(
      r.sess,
      writtenFeature(feature),
      span,
      message,
      Number(valueIn(unstable, 'issue')) || undefined,
    ).emit();
  }
  const deprecated = findAttr(attrs, 'deprecated');
  if (deprecated && !span.inDeriveExpansion) {
    const note = attrValueStr(deprecated) ?? valueIn(deprecated, 'note');
    const message = `use of deprecated macro \`${pathText(r, segments, true)}\`${note ? `: ${note}` : ''}`;
    r.sess.bufferLint('deprecated', lintNode, span, message, (diag) => {
      const suggestion = valueIn(deprecated, 'suggestion');
      if (suggestion)
        diag.suggest(span, 'replace the use of the deprecated macro', suggestion, 'MachineApplicable', 'verbose');
    });
  }
}
