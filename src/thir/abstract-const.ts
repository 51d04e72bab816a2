// Builds the abstract form of a generic constant expression from its typed tree.

import type { DefId } from '../span/def-id.ts';
import { defQuery } from '../types/define-query.ts';
import { literalTree } from '../types/literals.ts';
import { CONST_ERROR, mkConstBranch, mkConstExpr, mkConstUnevaluated, mkConstValue } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Const, Ty } from '../types/ty.ts';
import { HAS_NON_REGION_PARAM } from '../types/ty.ts';
import { thirBody } from './build/index.ts';
import { reportTooComplex } from './errors/abstract-const.ts';
import type { Expr } from './nodes.ts';
import type { Visitor } from './visit.ts';
import { walkBlock, walkExpr, walkPat } from './visit.ts';

const ABSTRACT_CONST = defQuery('building an abstract representation for $', (tcx, def): Const | undefined => {
  const root = thirBody(tcx, def)?.value;
  if (!root) return CONST_ERROR;
  if (!isPolymorphic(root)) return undefined;
  try {
    return build(root);
  } catch (stop) {
    if (!(stop instanceof TooComplex)) throw stop;
    reportTooComplex(tcx, root.span, stop.expr);
    return CONST_ERROR;
  }
});

export const abstractConst = (tcx: TyCtxt, def: DefId): Const | undefined => tcx.run(ABSTRACT_CONST, def);

class TooComplex {
  constructor(readonly expr: Expr) {}
}

function isPolymorphic(root: Expr): boolean {
  let flags = 0;
  const visitor: Visitor = {
    expr(expr: Expr): void {
      flags |= expr.ty.flags;
      if (expr.kind === 'NamedConst' || expr.kind === 'ConstBlock') flags |= expr.args.flags;
      else if (expr.kind === 'ConstParam') flags |= expr.param.flags;
      walkExpr(expr, visitor);
    },
    block: (block) => walkBlock(block, visitor),
    pat: (pattern) =>
      walkPat(pattern, ({ ty }) => {
        flags |= ty.flags;
      }),
  };
  visitor.expr(root);
  return (flags & HAS_NON_REGION_PARAM) !== 0;
}

const operation = (name: string, operands: readonly Expr[], ...target: Ty[]): Const =>
  mkConstExpr(name, [...operands.map(({ ty }) => ty), ...target], operands.map(build));

function build(expr: Expr): Const {
  switch (expr.kind) {
    case 'Scope':
      return build(expr.value);
    case 'PlaceTypeAscription':
    case 'ValueTypeAscription':
      return build(expr.source);
    case 'Literal':
      return literalTree(expr.lit, expr.ty, expr.negated) ?? CONST_ERROR;
    case 'NonHirLiteral':
      return mkConstValue(expr.ty, expr.value);
    case 'ZstLiteral':
      return mkConstBranch(expr.ty, 0, []);
    case 'NamedConst':
      return mkConstUnevaluated(expr.def, expr.args);
    case 'ConstParam':
      return expr.param;
    case 'Call':
      return operation('call', [expr.fun, ...expr.args]);
    case 'Binary':
      return operation(expr.op, [expr.lhs, expr.rhs]);
    case 'Unary':
      return operation(expr.op, [expr.arg]);
    case 'Use':
      return operation('use', [expr.source], expr.ty);
    case 'Cast':
      return operation('as', [expr.source], expr.ty);
    case 'Block':
      if (expr.block.expr && expr.block.stmts.length === 0) return build(expr.block.expr);
      break;
    case 'Borrow':
      // A reborrow, as of a `&str` that is passed on.
      if (expr.arg.kind === 'Deref') return build(expr.arg.arg);
      break;
  }
  throw new TooComplex(expr);
}
