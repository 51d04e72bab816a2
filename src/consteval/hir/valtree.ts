// The value tree of a constant that is written as literals and constructors, or that is a scalar.

import { unsupported } from '../../diagnostics/abort.ts';
import type { DefId } from '../../span/def-id.ts';
import { thirBody } from '../../thir/build/index.ts';
import type { Expr } from '../../thir/nodes.ts';
import { literalValTree } from '../../types/literals.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, ParamEnv } from '../../types/ty.ts';
import type { ValTree, ValTreeOutcome } from '../../types/valtree.ts';
import { evaluateConst } from './evaluate.ts';

export function evaluateValTree(tcx: TyCtxt, env: ParamEnv, def: DefId, args: GenericArgs): ValTreeOutcome {
  if (['Int', 'Uint', 'Bool', 'Char'].includes(tcx.typeOf(def).instantiate(args).kind)) {
    const value = evaluateConst(tcx, def, args);
    if (!value) return { kind: 'TooGeneric' };
    return value.kind === 'ConstValue' ? { kind: 'Value', tree: value.value } : { kind: 'Erroneous' };
  }
  const giveUp = (): never => unsupported(def.span, 'the value of this constant in a pattern');
  const treeOf = (expr: Expr): ValTree => {
    if (expr.kind === 'Scope') return treeOf(expr.value);
    if (expr.kind === 'Borrow' || expr.kind === 'Deref') return treeOf(expr.arg);
    if (expr.kind === 'PointerCoercion' && expr.cast === 'Unsize') return treeOf(expr.source);
    if (expr.kind === 'Literal') return literalValTree(expr.lit, expr.ty, expr.negated) ?? giveUp();
    if (expr.kind === 'Tuple' || expr.kind === 'Array') return { variant: 0, fields: expr.fields.map(treeOf) };
    if (expr.kind === 'Adt' && !expr.base && expr.adt.kind !== 'Union') {
      const fields = expr.fields.toSorted((a, b) => a.field - b.field).map((field) => treeOf(field.expr));
      return { variant: expr.variant, fields };
    }
    const named = expr.kind === 'NamedConst' ? evaluateValTree(tcx, env, expr.def, expr.args) : undefined;
    return named?.kind === 'Value' ? named.tree : giveUp();
  };
  if (!def.isLocal || def.parent?.kind === 'Trait') return giveUp();
  const thir = thirBody(tcx, def);
  return thir ? { kind: 'Value', tree: treeOf(thir.value) } : { kind: 'Erroneous' };
}
