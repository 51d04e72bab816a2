// The errors of const stability.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { FeatureName } from '../../../options/features.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { isIntrinsic } from '../../../types/constness.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import { defPathStr } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { ConstCx } from '../context.ts';

function crateStart(tcx: TyCtxt): Span {
  const { root } = tcx.sess.krate;
  const module = ownerNode(tcx, root);
  return module?.kind === 'Mod' ? module.injectUseSpan : root.span.shrinkToLo();
}

export function unstableCallee({ tcx }: ConstCx, span: Span, callee: DefId, feature: FeatureName): Diag {
  const path = isIntrinsic(tcx, callee) ? callee.name : defPathStr(tcx, callee);
  const noun = callee.kind === 'Trait' ? 'trait' : 'fn';
  const diag = tcx.dcx.error(
    span,
    `\`${path}\` is not yet stable as a const ${isIntrinsic(tcx, callee) ? 'intrinsic' : noun}`,
  );
  if (!tcx.sess.isNightly) return diag;
  const message = `add \`#![feature(${feature})]\` to the crate attributes to enable`;
  return diag.suggest(crateStart(tcx), message, `#![feature(${feature})]\n`, 'MaybeIncorrect', 'verbose');
}

export function unstableInStableExposed({ tcx, body }: ConstCx, span: Span, feature: string, isCall: boolean): Diag {
  const message = `const function that might be (indirectly) exposed to stable cannot use \`#[feature(${feature})]\``;
  const diag = tcx.dcx.error(span, message);
  if (isCall) {
    diag.help(
      'mark the callee as `#[rustc_const_stable_indirect]` if it does not itself require any unstable features',
    );
  }
  return diag.suggest(
    tcx.defSpan(body.def).shrinkToLo(),
    `if the ${isCall ? 'caller' : 'function'} is not (yet) meant to be exposed to stable const contexts, add \`#[rustc_const_unstable]\``,
    '#[rustc_const_unstable(feature = "...", issue = "...")]\n',
    'HasPlaceholders',
  );
}

export function unmarkedItemExposed({ tcx }: ConstCx, span: Span, callee: DefId): Diag {
  const path = defPathStr(tcx, callee);
  if (isIntrinsic(tcx, callee)) {
    return tcx.dcx
      .error(span, `intrinsic \`${path}\` cannot be (indirectly) exposed to stable`)
      .help(
        'mark the caller as `#[rustc_const_unstable]`, or mark the intrinsic `#[rustc_intrinsic_const_stable_indirect]` (but this requires team approval)',
      );
  }
  return tcx.dcx
    .error(span, `\`${path}\` cannot be (indirectly) exposed to stable`)
    .help('either mark the callee as `#[rustc_const_stable_indirect]`, or the caller as `#[rustc_const_unstable]`');
}

export function reportSkipped(tcx: TyCtxt, checks: readonly { span: Span; feature: string | undefined }[]): void {
  if (checks.length === 0) return;
  const diag = tcx.dcx.warning(undefined, 'skipping const checks');
  for (const { span, feature } of checks) {
    diag.help(
      `skipping check ${feature ? `for \`${feature}\` feature` : 'that does not even have a feature gate'}`,
      span,
    );
  }
  diag.emit();
  if (tcx.dcx.hasErrors || checks.every(({ feature }) => !feature)) return;
  const message =
    '`-Zunleash-the-miri-inside-of-you` may not be used to circumvent feature gates, except when testing error paths in the CTFE engine';
  tcx.dcx.error(undefined, message).emit();
}
