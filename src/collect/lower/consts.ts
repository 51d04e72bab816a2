// Lowers const arguments.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { eraseRegions } from '../../types/binder.ts';
import { hasFlags } from '../../types/fold.ts';
import { identityArgs, paramAsArg } from '../../types/generics.ts';
import { literalValue } from '../../types/literals.ts';
import { CONST_ERROR, mkConstUnevaluated, mkConstValue, type PrimitiveName, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Const, HAS_NON_REGION_INFER, HAS_NON_REGION_PARAM, type Ty } from '../../types/ty.ts';
import { prohibitGenerics } from '../errors/prohibited-args.ts';
import { declaredParam } from '../generics-of.ts';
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
      return lowerAnonConst(lowerer.tcx, arg.anon, expected);
    case 'Path': {
      const path = arg.qpath.kind === 'Resolved' ? arg.qpath.path : undefined;
      if (path?.res.kind !== 'Def' || path.res.def.kind !== 'ConstParam') return CONST_ERROR;
      prohibitGenerics(lowerer.tcx, path.segments, { kind: 'Param', def: path.res.def });
      return lowerConstParam(lowerer.tcx, path.res.def);
    }
  }
}

export function lowerConstParam(tcx: TyCtxt, def: DefId): Const {
  const param = declaredParam(tcx, def);
  return param ? (paramAsArg(param) as Const) : CONST_ERROR;
}

function lowerAnonConst(tcx: TyCtxt, { def, body }: hir.AnonConst, expected: Ty): Const {
  const isClosed = !hasFlags(expected, HAS_NON_REGION_INFER | HAS_NON_REGION_PARAM);
  const types = tcx.store(anonConstTypes);
  if (!types.has(def)) types.set(def, isClosed ? expected : TYPES.error);
  if (!isClosed || expected.kind === 'Error') return CONST_ERROR;
  let { value: expr } = body;
  if (expr.kind === 'Block' && expr.block.stmts.length === 0) expr = expr.block.expr ?? expr;
  const negated = expr.kind === 'Unary' && expr.op === '-';
  const operand = expr.kind === 'Unary' && negated ? expr.operand : expr;
  const lit = operand.kind === 'Lit' ? operand.lit : undefined;
  const isInteger = expected.kind === 'Int' || expected.kind === 'Uint';
  const ty = lit?.kind === 'Int' && lit.suffix && isInteger ? TYPES[lit.suffix as PrimitiveName] : expected;
  const value = lit && literalValue(lit, ty, negated);
  if (value !== undefined) return mkConstValue(ty, value);
  return mkConstUnevaluated(def, eraseRegions(identityArgs(tcx, def)));
}
