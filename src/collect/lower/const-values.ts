// Lowers the const arguments that `min_generic_const_args` lets one write part by part.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { reportComplexConstArg } from '../../hir/lower/errors/types.ts';
import { resDef } from '../../resolve/res.ts';
import type { Span } from '../../span/span.ts';
import type { LitValue } from '../../syntax/ast/attribute.ts';
import { isFloating, isIntegral } from '../../types/classify.ts';
import type { FieldDef } from '../../types/items.ts';
import { literalTree } from '../../types/literals.ts';
import type { PrimitiveName } from '../../types/make.ts';
import { CONST_ERROR, mkArray, mkConstBranch, mkRef, mkSlice, mkUsize, RE_STATIC, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Const, Ty } from '../../types/ty.ts';
import {
  reportCtorArity,
  reportInitialisers,
  reportInvalidBase,
  reportUnexpectedSequence,
  reportUntypedLiteral,
} from '../errors/const-args.ts';
import type { Constructed } from './const-paths.ts';
import { constructedBy, lowerCtorPath, mkConstructed, variantOf } from './const-paths.ts';
import type { TyLowerer } from './lowerer.ts';
import { lowerResolvedPath } from './path.ts';

type ArgOf<Kind extends hir.ConstArg['kind']> = hir.ConstArg & { kind: Kind };

export const STATIC_STR = mkRef(RE_STATIC, TYPES.str, false);

/** Only a number without a suffix takes its type from where it stands. */
function literalType(lit: LitValue, expected: Ty, span: Span): Ty | undefined {
  switch (lit.kind) {
    case 'Int':
    case 'Float':
      if (lit.suffix) return TYPES[lit.suffix as PrimitiveName];
      return (lit.kind === 'Int' ? isIntegral(expected) : isFloating(expected)) ? expected : undefined;
    case 'Bool':
      return TYPES.bool;
    case 'Char':
      return TYPES.char;
    case 'Byte':
      return TYPES.u8;
    case 'Str':
      return STATIC_STR;
    case 'ByteStr': {
      const isSlice = expected.kind === 'Ref' && expected.pointee.kind === 'Slice';
      return mkRef(RE_STATIC, isSlice ? mkSlice(TYPES.u8) : mkArray(TYPES.u8, mkUsize(lit.value.length)), false);
    }
    default:
      return unsupported(span, 'a C string as a const argument');
  }
}

export function lowerLiteralArg(tcx: TyCtxt, { lit, negated, span }: ArgOf<'Literal'>, expected: Ty): Const {
  if (lit.kind === 'Err') return CONST_ERROR;
  const ty = literalType(lit, expected, span);
  const value = ty && literalTree(lit, ty, negated);
  return value ?? reportUntypedLiteral(tcx, span);
}

export function lowerSequenceArg(
  lowerer: TyLowerer,
  { kind, elems, span }: ArgOf<'Tup' | 'Array'>,
  expected: Ty,
): Const {
  if (expected.kind === 'Error') return CONST_ERROR;
  if (kind === 'Array' && expected.kind === 'Array')
    return mkConstBranch(
      expected,
      0,
      elems.map((elem) => lowerer.lowerConstArg(elem, expected.element)),
    );
  if (kind === 'Array' || expected.kind !== 'Tuple') return reportUnexpectedSequence(lowerer.tcx, span, kind, expected);
  if (elems.length !== expected.elements.length) unsupported(span, 'a tuple of the wrong length as a const argument');
  return mkConstBranch(
    expected,
    0,
    elems.map((elem, at) => lowerer.lowerConstArg(elem, expected.elements[at])),
  );
}

function lowerField(lowerer: TyLowerer, { ty }: Constructed, { def }: FieldDef, value: hir.ConstArg): Const {
  return lowerer.lowerConstArg(value, lowerer.tcx.typeOf(def).instantiate(ty.args));
}

export function lowerTupleCallArg(lowerer: TyLowerer, { qpath, elems, span }: ArgOf<'TupleCall'>): Const {
  const { tcx } = lowerer;
  let constructed: Constructed | undefined;
  if (qpath.kind === 'TypeRelative') constructed = variantOf(lowerer, lowerer.lowerTy(qpath.qself), qpath.segment);
  else {
    const callee = resDef(qpath.path.res);
    if (callee?.kind === 'Ctor') constructed = lowerCtorPath(lowerer, qpath.path, callee);
    else if (callee?.kind === 'Fn' || callee?.kind === 'AssocFn') {
      reportComplexConstArg(tcx.dcx, span);
      return CONST_ERROR;
    }
  }
  if (constructed?.variant.ctorKind !== 'Fn') return reportInvalidBase(tcx, span, 'tuple constructor');
  const { fields } = constructed.variant;
  if (fields.length !== elems.length) return reportCtorArity(tcx, span, fields.length, elems.length);
  return mkConstructed(
    tcx,
    constructed,
    fields.map((field, at) => lowerField(lowerer, constructed, field, elems[at])),
  );
}

function lowerStructPath(lowerer: TyLowerer, arg: ArgOf<'Struct'>): Constructed | undefined {
  const { qpath } = arg;
  if (qpath.kind === 'TypeRelative') return variantOf(lowerer, lowerer.lowerTy(qpath.qself), qpath.segment);
  const ty = lowerResolvedPath(lowerer, qpath.qself && lowerer.lowerTy(qpath.qself), qpath.path, arg, true);
  const def = resDef(qpath.path.res);
  return def?.kind === 'Struct' || def?.kind === 'Variant' ? constructedBy(lowerer.tcx, ty, def) : undefined;
}

export function lowerStructArg(lowerer: TyLowerer, arg: ArgOf<'Struct'>): Const {
  const { tcx } = lowerer;
  const constructed = lowerStructPath(lowerer, arg);
  if (!constructed) return reportInvalidBase(tcx, arg.span, 'struct expression');
  const fields = constructed.variant.fields.map((field) => {
    const [given, again] = arg.fields.filter(({ ident }) => ident.name === field.name);
    if (!given) return reportInitialisers(tcx, arg.span, 'missing field initialiser', field.name);
    if (again) return reportInitialisers(tcx, again.span, 'multiple initialisers', field.name);
    return lowerField(lowerer, constructed, field, given.value);
  });
  return mkConstructed(tcx, constructed, fields);
}
