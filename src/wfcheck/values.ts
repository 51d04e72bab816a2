// Constants, statics and the contents of `extern` blocks.

import { checkCVariadicAbi } from '../collect/abi.ts';
import type * as hir from '../hir/hir.ts';
import { layoutOf } from '../layout/layout.ts';
import { LayoutError } from '../layout/shape.ts';
import { normalizedTail } from '../layout/tail.ts';
import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { EMPTY_ENV } from '../traits/param-env.ts';
import { abstractConstOf } from '../types/abstract-consts.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import { literalValue } from '../types/literals.ts';
import { TYPES } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import { checkTypeConst } from './type-consts.ts';
import { checkWellFormed, type WfCtxt } from './wf-context.ts';
import { checkWhereClauses } from './where-clauses.ts';

type Value = Extract<hir.Item | hir.ForeignItem, { kind: 'Const' | 'Static' }>;

export function checkConstOrStatic(tcx: TyCtxt, item: Value): void {
  const { def } = item;
  const declared = tcx.typeOf(def).instantiateIdentity();
  if (item.kind === 'Const') {
    checkWellFormed(tcx, def, (wf) => {
      requireSizedAndWf(wf, item, declared);
      checkWhereClauses(wf);
      checkTypeConst(wf, declared);
    });
    return;
  }
  const layout = layoutOf(tcx, EMPTY_ENV, declared);
  if (layout instanceof LayoutError) {
    if (layout.kind === 'SizeOverflow' && item.node === 'ForeignItem')
      tcx.dcx.error(tcx.defSpan(def), 'extern static is too large for the target architecture').emit();
  } else if (layout.uninhabited) {
    tcx.lint('uninhabited_static', item, tcx.defSpan(def), 'static of uninhabited type', (diag) =>
      diag.note('uninhabited statics cannot be initialized, and any access would be an immediate error'),
    );
  }
  if (item.node === 'ForeignItem' && hasAttr(item.attrs, 'linkage') && !isNullablePointer(tcx, declared)) {
    tcx.dcx.error(tcx.defSpan(def), 'invalid type for variable with `#[linkage]` attribute').code('E0791').emit();
  }
  if (item.mutbl === 'Mut' || item.node === 'ForeignItem' || hasAttr(item.attrs, 'thread_local')) return;
  const { span } = item.ty;
  checkWellFormed(tcx, def, (wf) =>
    wf.requireLangTrait(wf.cause(span, { kind: 'SharedStatic' }), wf.normalize(span, declared), 'sync'),
  );
}

/** A static whose type is ill-formed has the error type, so that its uses add nothing. */
export function checkedStaticType(tcx: TyCtxt, def: DefId, declared: Ty): Ty {
  const item = ownerNode(tcx, def);
  if (item?.kind !== 'Static') return declared;
  return checkWellFormed(tcx, def, (wf) => requireSizedAndWf(wf, item, declared)) ? declared : TYPES.error;
}

function requireSizedAndWf(wf: WfCtxt, { def, node, kind, ty: written }: Value, declared: Ty): void {
  const isForeign = node === 'ForeignItem';
  const span = isForeign ? wf.tcx.defSpan(def) : written.span;
  const ty = wf.normalize(span, declared, [written]);
  wf.requireWf(span, ty, [written]);
  if (isForeign && normalizedTail(wf.tcx, wf.env, declared).kind === 'Foreign') return;
  const cause = wf.cause(kind === 'Static' ? wf.tcx.defSpan(def) : span, { kind: 'SizedConstOrStatic' });
  wf.requireLangTrait(cause, ty, 'sized');
}

/** A weak symbol's address may be null: a raw pointer can say so, and so can an enum shaped like `Option<&T>`. */
function isNullablePointer(tcx: TyCtxt, ty: Ty): boolean {
  if (ty.kind !== 'Adt') return ty.kind === 'RawPtr' || ty.kind === 'Error';
  const { variants, repr } = tcx.adtDef(ty.def);
  const fields = variants.flatMap((variant) => variant.fields);
  if (variants.length !== 2 || fields.length !== 1 || repr.c || repr.int) return false;
  const { kind } = tcx.typeOf(fields[0].def).instantiate(ty.args);
  return kind === 'Ref' || kind === 'FnPtr';
}

export function checkForeignMod(tcx: TyCtxt, { items, abi }: hir.ItemOf<'ForeignMod'>): void {
  for (const item of items) {
    const { ownParams } = tcx.genericsOf(item.def);
    const kinds = ['Type', 'Const']
      .filter((kind) => ownParams.some((param) => param.kind === kind))
      .map((kind) => kind.toLowerCase());
    if (kinds.length > 0) {
      const what = kinds.join(' or ');
      const example = what === 'type' ? ' like `u32`' : '';
      tcx.dcx
        .error(item.span, `foreign items may not have ${what} parameters`)
        .code('E0044')
        .label(item.span, `can't have ${what} parameters`)
        .help(`replace the ${what} parameters with concrete ${kinds.map((kind) => `${kind}s`).join(' or ')}${example}`)
        .emit();
    }
    tcx.typeOf(item.def);
    tcx.predicatesOf(item.def);
    if (item.kind !== 'Fn') continue;
    gateSimdTypes(tcx, item.def, item.sig.decl);
    checkCVariadicAbi(tcx, item.sig.decl, abi, item.span);
  }
}

function gateSimdTypes(tcx: TyCtxt, def: DefId, decl: hir.FnDecl): void {
  const { inputs, output } = tcx.fnSig(def).instantiateIdentity().value;
  for (const [at, ty] of [...inputs, output].entries()) {
    if (ty.kind !== 'Adt' || !tcx.adtDef(ty.def).repr.simd || tcx.sess.features.enabled('simd_ffi')) continue;
    const span = decl.inputs[at]?.span ?? decl.outputSpan;
    tcx.dcx
      .error(
        span,
        `use of SIMD type \`${tcx.sourceMap.snippet(span)}\` in FFI is highly experimental and may result in invalid code`,
      )
      .help('add `#![feature(simd_ffi)]` to the crate attributes to enable')
      .emit();
  }
}

/** A constant in a type that is a literal of the right type, or has no type, has nothing to check. */
export function isLiteralArgument(tcx: TyCtxt, def: DefId): boolean {
  const value = def.kind === 'AnonConst' ? tcx.hir.bodyOf(def)?.value : undefined;
  const ty = value && tcx.typeOf(def).instantiateIdentity();
  return !!ty && (ty.kind === 'Error' || (value.kind === 'Lit' && literalValue(value.lit, ty, false) !== undefined));
}

/** A constant in a type is checked when its value is needed. Those whose value never was are checked here. */
export function checkUnevaluatedConsts(tcx: TyCtxt): void {
  for (const def of tcx.hir.bodyOwners) {
    if (def.kind !== 'AnonConst' || isLiteralArgument(tcx, def)) continue;
    tcx.typeck(def);
    abstractConstOf(tcx, def);
  }
}
