// Errors in const arguments, and in the values that bounds give to associated constants.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import { isSelfParam, isSyntheticTy } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { CONST_ERROR } from '../../types/make.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Const, GenericArg, Ty } from '../../types/ty.ts';
import { Flags, HAS_NON_REGION_INFER } from '../../types/ty.ts';

function failWith(tcx: TyCtxt, span: Span, message: string): Const {
  tcx.dcx.error(span, message).emit();
  return CONST_ERROR;
}

export const reportUntypedLiteral = (tcx: TyCtxt, span: Span): Const =>
  failWith(tcx, span, 'type annotations needed for the literal');

export const reportInvalidBase = (tcx: TyCtxt, span: Span, what: string): Const =>
  failWith(tcx, span, `${what} with invalid base path`);

export const reportCtorArity = (tcx: TyCtxt, span: Span, wanted: number, given: number): Const =>
  failWith(tcx, span, `tuple constructor has ${wanted} arguments but ${given} were provided`);

export const reportInitialisers = (tcx: TyCtxt, span: Span, problem: string, field: string): Const =>
  failWith(tcx, span, `struct expression with ${problem} for \`${field}\``);

export const reportUnexpectedSequence = (tcx: TyCtxt, span: Span, kind: 'Tup' | 'Array', expected: Ty): Const =>
  failWith(tcx, span, `expected \`${tyToString(tcx, expected)}\`, found const ${kind === 'Tup' ? 'tuple' : 'array'}`);

/** `flags` are those of the type that an anonymous constant's may not have. */
export function reportOpenAnonType(tcx: TyCtxt, span: Span, flags: number): void {
  let which = 'referencing generics';
  if (flags & (Flags.FreeRegion | Flags.ReErased)) which = 'with lifetimes in their type';
  else if (flags & HAS_NON_REGION_INFER) which = 'with inferred types';
  tcx.dcx.error(span, `anonymous constants ${which} are not yet supported`).emit();
}

export function reportNotTypeConst(tcx: TyCtxt, def: DefId, span: Span): void {
  const diag = tcx.dcx.error(span, 'use of `const` in the type system not defined as `type const`');
  const node = ownerNode(tcx, def);
  if (node) {
    const advice = `add \`type\` before \`const\` for \`${defPathStr(tcx, def)}\``;
    diag.suggest(tcx.defSpan(def).shrinkToLo(), advice, 'type ', 'MaybeIncorrect');
  } else diag.note('only consts marked defined as `type const` may be used in types');
  diag.emit();
}

export function reportBindingOfPlainConst(tcx: TyCtxt, span: Span): void {
  tcx.dcx
    .error(span, 'use of trait associated const not defined as `type const`')
    .note('the declaration in the trait must begin with `type const` not just `const` alone')
    .emit();
}

export function adviseGenericConst({ sess: { features } }: TyCtxt, diag: Diag): Diag {
  if (!features.enabled('min_generic_const_args')) return diag;
  return diag.help(
    features.enabled('opaque_generic_const_args')
      ? 'consider factoring the expression into a `type const` item and use it as the const argument instead'
      : 'add `#![feature(opaque_generic_const_args)]` to allow generic expressions as the RHS of const items',
  );
}

export function reportParamInAnonConst(tcx: TyCtxt, span: Span): void {
  const message = tcx.sess.features.enabled('opaque_generic_const_args')
    ? 'generic parameters in const blocks are only allowed as the direct value of a `type const`'
    : 'generic parameters may not be used in const operations';
  adviseGenericConst(tcx, tcx.dcx.error(span, message)).emit();
}

export function reportLateBoundInAnonConst(tcx: TyCtxt, span: Span, param: DefId): void {
  tcx.dcx
    .error(span, 'cannot capture late-bound lifetime in constant')
    .label(param.span, 'lifetime defined here')
    .emit();
}

type Dependency = Extract<GenericArg, { kind: 'Param' | 'ReEarlyParam' | 'ConstParam' | 'ReBound' }>;

/** A bound can give a value only to a constant whose type is the same everywhere. */
export function reportOpenBindingType(tcx: TyCtxt, { name, span }: Ident, ty: Ty, param: Dependency): void {
  const subject = `the type of the associated constant \`${name}\``;
  const kind = { Param: 'type', ConstParam: 'const', ReEarlyParam: 'lifetime', ReBound: 'late-bound lifetime' }[
    param.kind
  ];
  const described = `the ${kind} parameter \`${param.name}\``;
  const isSynthetic = param.kind === 'Param' && isSyntheticTy(tcx, param);
  let diag: Diag;
  if (param.kind === 'ReBound') {
    diag = tcx.dcx.error(span, `${subject} cannot capture late-bound generic parameters`);
    diag.label(span, `its type cannot capture ${described}`);
  } else {
    const special = isSelfParam(param) ? '`Self`' : isSynthetic ? '`impl Trait`' : undefined;
    diag = tcx.dcx.error(span, `${subject} must not depend on ${special ?? 'generic parameters'}`);
    diag.label(span, `its type must not depend on ${special ?? described}`);
  }
  if (param.def && !isSelfParam(param))
    diag.label(param.def.span, isSynthetic ? 'the `impl Trait` is specified here' : `${described} is defined here`);
  if (!isSynthetic || ty !== param) diag.note(`\`${name}\` has type \`${tyToString(tcx, ty)}\``);
  diag.emit();
}
