// The rules for code generation attributes that depend on a function's signature or on the target.

import { unsupported } from '../diagnostics/abort.ts';
import { gateFeature } from '../options/feature-error.ts';
import type { FeatureName } from '../options/features.ts';
import { isListed } from '../options/word-list.ts';
import type { Attribute } from '../syntax/ast.ts';
import { attrMetaList, findAttr, hasName, metaName, metaValueStr } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { attributedNodes } from './owners.ts';
import { type AttributedNode, isInTraitImpl } from './targets.ts';

const STABLE_TARGET_FEATURES = `
  adx aes avx avx2 avx512bf16 avx512bitalg avx512bw avx512cd avx512dq avx512f avx512fp16 avx512ifma avx512vbmi
  avx512vbmi2 avx512vl avx512vnni avx512vp2intersect avx512vpopcntdq avxifma avxneconvert avxvnni avxvnniint16
  avxvnniint8 bmi1 bmi2 cmpxchg16b f16c fma fxsr gfni kl lzcnt movbe pclmulqdq popcnt rdrand rdseed sha sha512 sm3 sm4
  sse sse2 sse3 sse4.1 sse4.2 sse4a ssse3 tbm vaes vpclmulqdq widekl xsave xsavec xsaveopt xsaves
`;
const GATED_TARGET_FEATURES: readonly (readonly [names: RegExp, gate: FeatureName])[] = [
  [/^amx-(?:avx512|bf16|complex|fp16|fp8|int8|movrs|tf32|tile)$/, 'x86_amx_intrinsics'],
  [/^apxf$/, 'apx_target_feature'],
  [/^avx10\.[12]$/, 'avx10_target_feature'],
  [/^ermsb$/, 'ermsb_target_feature'],
  [/^lahfsahf$/, 'lahfsahf_target_feature'],
  [/^movrs$/, 'movrs_target_feature'],
  [/^prfchw$/, 'prfchw_target_feature'],
  [/^rtm$/, 'rtm_target_feature'],
  [/^x87$/, 'x87_target_feature'],
  [/^xop$/, 'xop_target_feature'],
];

export function checkCodegenAttributes(tcx: TyCtxt): void {
  for (const node of [...tcx.store(attributedNodes).values()].flat()) {
    const trackCaller = findAttr(node.attrs, 'track_caller');
    if (trackCaller && node.node === 'Expr' && node.kind === 'Closure') {
      gateFeature(
        tcx.sess,
        'closure_track_caller',
        trackCaller.span,
        '`#[track_caller]` on closures is currently unstable',
      );
    }
    if (!('sig' in node)) continue;
    lintInlinedSanitizer(tcx, node);
    if (trackCaller && node.sig.header.abi !== 'Rust')
      tcx.dcx.error(trackCaller.span, '`#[track_caller]` requires Rust ABI').code('E0737').emit();
    const naked = findAttr(node.attrs, 'naked');
    if (naked && !tcx.dcx.hasErrors) unsupported(naked.span, 'naked functions');
    const attrs = node.attrs.filter((attr) => hasName(attr, 'target_feature'));
    if (attrs.length > 0) checkTargetFeatures(tcx, node, attrs);
  }
}

function inlineAlways(attrs: readonly Attribute[]): Attribute | undefined {
  const inline = findAttr(attrs, 'inline');
  return attrMetaList(inline)?.some((item) => metaName(item) === 'always') ? inline : undefined;
}

function lintInlinedSanitizer(tcx: TyCtxt, node: AttributedNode): void {
  const sanitize = findAttr(node.attrs, 'sanitize');
  const inline = attrMetaList(sanitize)?.some((item) => metaValueStr(item) === 'off') && inlineAlways(node.attrs);
  if (!sanitize || !inline) return;
  tcx.lint(
    'inline_no_sanitize',
    node,
    sanitize.span,
    'non-default `sanitize` will have no effect after inlining',
    (diag) => diag.note('inlining requested here', inline.span),
  );
}

function checkTargetFeatures(
  { dcx, sess }: TyCtxt,
  node: Extract<AttributedNode, { sig: unknown }>,
  attrs: readonly Attribute[],
): void {
  const [{ span }] = attrs;
  if (!node.sig.header.isUnsafe && (node.node === 'TraitItem' || isInTraitImpl(node))) {
    dcx
      .error(span, '`#[target_feature(..)]` cannot be applied to safe trait method')
      .label(span, 'cannot be applied to safe trait method')
      .label(node.sig.span, 'not an `unsafe` function')
      .emit();
  }
  for (const item of attrs.flatMap((attr) => attrMetaList(attr) ?? [])) {
    for (const feature of (metaName(item) === 'enable' && metaValueStr(item)?.split(',')) || []) {
      if (isListed(STABLE_TARGET_FEATURES, feature)) continue;
      if (feature === 'soft-float') {
        const message =
          'target feature `soft-float` cannot be enabled with `#[target_feature]`: use a soft-float target instead';
        dcx.error(item.span, message).emit();
        continue;
      }
      const gate = GATED_TARGET_FEATURES.find(([names]) => names.test(feature))?.[1];
      if (gate) {
        gateFeature(sess, gate, item.span, `the target feature \`${feature}\` is currently unstable`);
        continue;
      }
      const diag = dcx.error(item.span, `the feature named \`${feature}\` is not valid for this target`);
      diag.label(item.span, `\`${feature}\` is not valid for this target`);
      if (feature[0] === '+' && isListed(STABLE_TARGET_FEATURES, feature.slice(1)))
        diag.help('consider removing the leading `+` in the feature name');
      diag.emit();
    }
  }
  const inline = inlineAlways(node.attrs);
  if (inline)
    gateFeature(
      sess,
      'target_feature_inline_always',
      inline.span,
      'cannot use `#[inline(always)]` with `#[target_feature]`',
    );
}
