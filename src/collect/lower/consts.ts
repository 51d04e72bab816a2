// Lowers const arguments.

import type * as hir from '../../hir/hir.ts';
import { withoutBraces } from '../../hir/inspect/exprs.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { isGenericExpr } from '../../types/abstract-consts.ts';
import { eraseRegions } from '../../types/binder.ts';
import { referencesError } from '../../types/fold.ts';
import { identityArgs } from '../../types/generics.ts';
import { literalTree, literalValue } from '../../types/literals.ts';
import { CONST_ERROR, mkConstUnevaluated, mkConstValue, type PrimitiveName, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Const, Flags, HAS_NON_REGION_INFER, HAS_NON_REGION_PARAM, type Ty } from '../../types/ty.ts';
import { reportOpenAnonType } from '../errors/const-args.ts';
import { lowerConstPath } from './const-paths.ts';
import { lowerLiteralArg, lowerSequenceArg, lowerStructArg, lowerTupleCallArg, STATIC_STR } from './const-values.ts';
import type { TyLowerer } from './lowerer.ts';

/** The type of each anonymous constant, which is that of the parameter that it was first lowered for. */
export const anonConstTypes = (): Map<DefId, Ty> => new Map();

export function lowerConstArg(lowerer: TyLowerer, arg: hir.ConstArg, expected: Ty): Const {
  switch (arg.kind) {
    case 'Infer':
      return lowerer.ctInfer(arg.span);
    case 'Error':
      return CONST_ERROR;
    case 'Anon':
      return lowerAnonConst(lowerer.tcx, arg.anon, checkedAnonType(lowerer.tcx, expected, arg.span));
    case 'Path':
      return lowerConstPath(lowerer, arg);
    case 'Literal':
      return lowerLiteralArg(lowerer.tcx, arg, expected);
    case 'Tup':
    case 'Array':
      return lowerSequenceArg(lowerer, arg, expected);
    case 'TupleCall':
      return lowerTupleCallArg(lowerer, arg);
    case 'Struct':
      return lowerStructArg(lowerer, arg);
  }
}

/** An anonymous constant is checked on its own, so its type can depend on nothing around it. */
function checkedAnonType(tcx: TyCtxt, ty: Ty, span: Span): Ty {
  const mayHaveRegions = tcx.sess.features.enabled('generic_const_parameter_types');
  const flags = ty.flags & (HAS_NON_REGION_INFER | HAS_NON_REGION_PARAM | (mayHaveRegions ? HAS_REGIONS : 0));
  if (!flags) return ty;
  if (!referencesError(ty)) reportOpenAnonType(tcx, span, flags);
  return TYPES.error;
}

const HAS_REGIONS = Flags.FreeRegion | Flags.ReErased;

function lowerAnonConst(tcx: TyCtxt, { def, body }: hir.AnonConst, expected: Ty): Const {
  const types = tcx.store(anonConstTypes);
  if (!types.has(def)) types.set(def, expected);
  if (expected.kind === 'Error') return CONST_ERROR;

  const args = identityArgs(tcx, def);
  return (
    writtenValue(body.value, expected) ?? mkConstUnevaluated(def, isGenericExpr(tcx, def) ? args : eraseRegions(args))
  );
}

/** The value of a constant that is just a literal. */
function writtenValue(whole: hir.Expr, expected: Ty): Const | undefined {
  const expr = withoutBraces(whole);
  const negated = expr.kind === 'Unary' && expr.op === '-';
  const operand = expr.kind === 'Unary' && negated ? expr.operand : expr;
  if (operand.kind !== 'Lit') return undefined;
  const { lit } = operand;
  if (lit.kind === 'Str' && !negated && expected === STATIC_STR) return literalTree(lit, expected, false);
  const isInteger = expected.kind === 'Int' || expected.kind === 'Uint';
  const ty = lit.kind === 'Int' && lit.suffix && isInteger ? TYPES[lit.suffix as PrimitiveName] : expected;
  const value = literalValue(lit, ty, negated);
  return value === undefined ? undefined : mkConstValue(ty, value);
}
