// The errors for constants that cannot be patterns.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { prefixString } from '../../traits/errors/text.ts';
import { walk } from '../../types/fold.ts';
import { tyToString } from '../../types/print.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import type { AdtTy, GenericArgs, ParamEnv, Ty } from '../../types/ty.ts';
import { hasPartialEq, isStructural } from '../structural.ts';

export type ConstantFault =
  | { readonly kind: 'TooGeneric'; readonly args: GenericArgs; readonly body: DefId }
  | { readonly kind: 'NotStructural'; readonly ty: AdtTy }
  | { readonly kind: 'Invalid' | 'Unsized' | 'NotPartialEq'; readonly ty: Ty }
  | { readonly kind: 'NaN' };

const SEE_DOCS = 'see https://doc.rust-lang.org/stable/std/marker/trait.StructuralPartialEq.html for details';
const NOT_MANUAL = `manual \`impl\`s are not sufficient; ${SEE_DOCS}`;
const MUST_BE_DERIVED = `the \`PartialEq\` trait must be derived, ${NOT_MANUAL}`;
const MUST_BE_ANNOTATED = 'must be annotated with `#[derive(PartialEq)]` to be usable in patterns';

export function reportConstantPattern(
  tcx: TyCtxt,
  env: ParamEnv,
  span: Span,
  constant: DefId | undefined,
  fault: ConstantFault,
): void {
  const diag = describe(tcx, env, span, fault);
  if (constant?.kind === 'AssocConst' && constant.isLocal && constant.parent)
    diag.label(tcx.defSpan(constant.parent), '');
  if (constant) diag.label(tcx.defSpan(constant), 'constant defined here');
  diag.emit();
}

function describe(tcx: TyCtxt, env: ParamEnv, span: Span, fault: ConstantFault): Diag {
  switch (fault.kind) {
    case 'TooGeneric':
      return tooGeneric(tcx, span, fault.args, fault.body);
    case 'Invalid':
      return invalidType(tcx, span, fault.ty);
    case 'Unsized':
      return tcx.dcx.error(
        span,
        `cannot use unsized non-slice type \`${tyToString(tcx, fault.ty)}\` in constant patterns`,
      );
    case 'NaN':
      return tcx.dcx
        .error(span, 'cannot use NaN in patterns')
        .label(span, 'evaluates to `NaN`, which is not allowed in patterns')
        .note('NaNs compare inequal to everything, even themselves, so this pattern would never match')
        .help('try using the `is_nan` method instead');
    case 'NotStructural': {
      const diag = nonStructural(tcx, span, fault.ty);
      const impl = manualPartialEq(tcx, fault.ty);
      diag.label(tcx.defSpan(fault.ty.def), `\`${tyToString(tcx, fault.ty)}\` ${MUST_BE_ANNOTATED}`);
      return impl?.isLocal ? diag.note(MUST_BE_DERIVED, tcx.defSpan(impl)) : diag.note(SEE_DOCS);
    }
    case 'NotPartialEq':
      return explainMissingPartialEq(tcx, env, nonStructural(tcx, span, fault.ty), fault.ty);
  }
}

function tooGeneric(tcx: TyCtxt, span: Span, args: GenericArgs, body: DefId): Diag {
  const diag = tcx.dcx
    .error(span, 'constant pattern cannot depend on generic parameters')
    .code('E0158')
    .label(span, '`const` depends on a generic parameter');
  const name = typeckRoot(body).identSpan;
  for (const arg of args) {
    if (arg.kind !== 'Param') continue;
    const declared = tcx.defSpan(arg.def);
    diag.label(declared, 'constant depends on this generic parameter');
    if (name && tcx.sourceMap.isMultiline(name.between(declared))) diag.label(name, '');
  }
  return diag;
}

function invalidType(tcx: TyCtxt, span: Span, ty: Ty): Diag {
  if (ty.kind === 'Adt' && ty.def.kind === 'Union')
    return tcx.dcx.error(span, 'cannot use unions as constants in patterns').label(span, "can't use a `union` here");
  if (ty.kind === 'FnPtr' || ty.kind === 'RawPtr') {
    const message =
      'function pointers and raw pointers not derived from integers in patterns behave unpredictably and should not be relied upon';
    return tcx.dcx
      .error(span, message)
      .label(span, "can't be used in patterns")
      .note('see https://github.com/rust-lang/rust/issues/70861 for details');
  }
  const prefix = prefixString(tcx, ty);
  return tcx.dcx
    .error(span, `${prefix} \`${tyToString(tcx, ty)}\` cannot be used in patterns`)
    .label(span, `${prefix} can't be used in patterns`);
}

function nonStructural(tcx: TyCtxt, span: Span, ty: Ty): Diag {
  return tcx.dcx
    .error(span, `constant of non-structural type \`${tyToString(tcx, ty)}\` in a pattern`)
    .label(span, 'constant of non-structural type');
}

function manualPartialEq(tcx: TyCtxt, ty: AdtTy): DefId | undefined {
  const impl = tcx
    .relevantImpls(tcx.requireLangItem('eq'), ty)
    .findLast((each) => tcx.typeOf(each).instantiateIdentity().kind === 'Adt');
  return impl && hasAttr(tcx.attrs(impl), 'automatically_derived') ? undefined : impl;
}

/** Points at each ADT in the type that does not derive `PartialEq`. */
function explainMissingPartialEq(tcx: TyCtxt, env: ParamEnv, diag: Diag, ty: Ty): Diag {
  const parts = walk(ty);
  if (parts.some(({ kind }) => kind === 'Dynamic' || kind === 'FnPtr')) return diag.note(SEE_DOCS);
  let isExplained = false;
  const manual: string[] = [];
  const without: string[] = [];
  for (const part of parts) {
    if (part.kind !== 'Adt' || isStructural(tcx, part)) continue;
    const name = `\`${tyToString(tcx, part)}\``;
    const hasImpl = hasPartialEq(tcx, env, part);
    const impl = hasImpl ? manualPartialEq(tcx, part) : undefined;
    isExplained ||= hasImpl;
    if (impl?.isLocal) diag.note(MUST_BE_DERIVED, tcx.defSpan(impl));
    else if (!part.def.isLocal) (hasImpl ? manual : without).push(name);
    else if (hasImpl) diag.note(MUST_BE_DERIVED, tcx.defSpan(part.def));
    else diag.label(tcx.defSpan(part.def), MUST_BE_ANNOTATED);
  }
  for (const name of manual.sort()) diag.note(`${name} ${MUST_BE_ANNOTATED}, ${NOT_MANUAL}`);
  for (const name of without.sort()) diag.note(`${name} ${MUST_BE_ANNOTATED}`);
  return isExplained ? diag : diag.note(SEE_DOCS);
}
