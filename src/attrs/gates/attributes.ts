// Gates on built-in attributes.

import { FOR_TESTS } from '../../options/attribute-rules.ts';
import { builtinAttr } from '../../options/builtin-attrs.ts';
import { featureError, gateFeature } from '../../options/feature-error.ts';
import type { FeatureName } from '../../options/features.ts';
import type { Session } from '../../options/session.ts';
import { entryOf } from '../../options/word-list.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { attrMetaList, attrName, metaName } from '../../syntax/attr.ts';

const DOC_GATES: Readonly<Record<string, FeatureName>> = {
  cfg: 'doc_cfg',
  auto_cfg: 'doc_cfg',
  masked: 'doc_masked',
  notable_trait: 'doc_notable_trait',
  attribute: 'rustdoc_internals',
  keyword: 'rustdoc_internals',
  fake_variadic: 'rustdoc_internals',
  search_unbox: 'rustdoc_internals',
};

export function gateAttribute(sess: Session, attr: Attribute): void {
  const name = attrName(attr);
  const { gate, gateMessage, gateNotes = [] } = builtinAttr(name) ?? {};
  if (gate && !sess.features.allows(gate, attr.span)) {
    const subject = `the \`#[${name}]\` attribute`;
    const isInternal = gate === 'rustc_attrs';
    const message =
      gateMessage ?? (isInternal ? 'use of an internal attribute' : `${subject} is an experimental feature`);
    const diag = featureError(sess, gate, attr.span, message);
    if (isInternal) {
      // These have no tracking issue, so the age of the compiler is beside the point.
      if (sess.isNightly) diag.children.pop();
      if (!gateMessage) diag.note(`${subject} is an internal implementation detail that will never be stable`);
    }
    for (const note of gateNotes === FOR_TESTS ? [`${subject} is used ${FOR_TESTS}`] : gateNotes) diag.note(note);
    diag.emit();
  }
  for (const item of (name === 'doc' && attrMetaList(attr)) || []) {
    const key = metaName(item) ?? '';
    const feature = entryOf(DOC_GATES, key);
    const status = feature === 'rustdoc_internals' ? 'meant for internal use only' : 'experimental';
    if (feature) gateFeature(sess, feature, attr.span, `\`#[doc(${key})]\` is ${status}`);
  }
}
