// Which `repr` hints suit which types, and which exclude each other.

import { TARGETS, type Target } from '../options/attribute-rules.ts';
import { isListed } from '../options/word-list.ts';
import { DUMMY_SP } from '../span/span.ts';
import { attrMetaList, findAttr, hasName, metaName } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { INTEGER_HINTS, isValidHint } from './parsers/repr.ts';
import type { AttributedNode } from './targets.ts';

function suitableTargets(hint: string): readonly [targets: string, description: string] {
  if (hint === 'packed') return ['Struct Union', 'a struct or union'];
  if (hint === 'simd') return ['Struct', 'a struct'];
  return isListed(INTEGER_HINTS, hint) ? ['Enum', 'an enum'] : ['Struct Enum Union', 'a struct, enum, or union'];
}

export function checkRepr(tcx: TyCtxt, node: AttributedNode, target: Target): void {
  const { dcx, sess } = tcx;
  const written = node.attrs.flatMap((attr) => (hasName(attr, 'repr') && attrMetaList(attr)) || []);
  const hints = written.filter(isValidHint).map((hint) => ({ name: metaName(hint) ?? '', span: hint.span }));
  const count = (list: string) => hints.filter(({ name }) => isListed(list, name)).length;
  const empty =
    hints.length === 0 && node.node === 'Item' && target !== 'Crate' ? findAttr(node.attrs, 'repr') : undefined;
  for (const { name, span } of empty ? [{ name: 'align', span: empty.span }] : hints) {
    const [targets, description] = suitableTargets(name);
    if (isListed(targets, target)) continue;
    const isFunction = (empty || sess.features.enabled('fn_align')) && /Fn$|Method$/.test(target);
    if (name === 'align' && (isFunction || (target === 'Static' && sess.features.enabled('static_align')))) {
      const diag = dcx.error(span, `\`#[repr(align(...))]\` is not supported on ${TARGETS[target][1]}`);
      diag.help(`use \`#[rustc_align${isFunction ? '' : '_static'}(...)]\` instead`, span).emit();
    } else {
      dcx
        .error(span, `attribute should be applied to ${description}`)
        .code('E0517')
        .label(target === 'Crate' ? DUMMY_SP : node.span, `not ${description}`)
        .emit();
    }
  }
  const spans = hints.map(({ span }) => span);
  const pubTransparent = findAttr(node.attrs, 'rustc_pub_transparent');
  if (pubTransparent && count('transparent') === 0) {
    dcx
      .error(pubTransparent.span, 'attribute should be applied to `#[repr(transparent)]` types')
      .label(node.span, 'not a `#[repr(transparent)]` type')
      .emit();
  }
  if (hints.length < 2) return;
  if (count('transparent') > 0)
    dcx.error(spans, `transparent ${TARGETS[target][0]} cannot have other repr hints`).code('E0692').emit();
  const [integers, isC, isSimd] = [count(INTEGER_HINTS), count('C') > 0, count('simd') > 0];
  if (count('Rust') > 0 && (integers > 0 || isC || isSimd))
    dcx.error(spans, 'conflicting representation hints').code('E0566').emit();
  const isFieldless =
    node.node === 'Item' && node.kind === 'Enum' && node.variants.every(({ data }) => data.kind === 'Unit');
  if (integers > 1 || (isSimd && isC) || (integers === 1 && isC && isFieldless)) {
    tcx.lint('conflicting_repr_hints', node, spans, 'conflicting representation hints', (diag) => diag.code('E0566'));
  }
}
