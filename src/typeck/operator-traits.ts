// The traits behind operators, and the lookup of a method in one given trait.

import type * as hir from '../hir/hir.ts';
import type { LangItem } from '../options/tables/known-items.ts';
import { bug, present } from '../span/bug.ts';
import { DUMMY_SP } from '../span/span.ts';
import type { BinOp, UnOp } from '../syntax/ast.ts';
import { type Cause, type InferOk, mkObligation } from '../traits/obligation.ts';
import { isNumeric, isTyVar } from '../types/classify.ts';
import { argsForItem, instantiatePredicates } from '../types/generics.ts';
import { mkTraitPredicate } from '../types/make.ts';
import type { TraitPredicate, Ty } from '../types/ty.ts';
import type { FnCtxt, MethodCallee } from './context.ts';

export interface Operator {
  /** The trait's lang item. */
  readonly trait: LangItem;
  readonly method: string;
}

type Category = 'Math' | 'Bitwise' | 'Shift' | 'Comparison' | 'ShortCircuit';

interface BinaryOperator extends Operator {
  readonly category: Category;
  /** What `a op= b` calls. */
  readonly assigning?: Operator;
}

type Assignable = 'add' | 'sub' | 'mul' | 'div' | 'rem' | 'bitxor' | 'bitand' | 'bitor' | 'shl' | 'shr';

function entry(category: Category, name: Assignable): BinaryOperator {
  return { category, trait: name, method: name, assigning: { trait: `${name}_assign`, method: `${name}_assign` } };
}

const comparison = (method: string, trait: LangItem): BinaryOperator => ({ category: 'Comparison', trait, method });

const BINARY_OPERATORS: Readonly<Record<Exclude<BinOp, '&&' | '||'>, BinaryOperator>> = {
  '+': entry('Math', 'add'),
  '-': entry('Math', 'sub'),
  '*': entry('Math', 'mul'),
  '/': entry('Math', 'div'),
  '%': entry('Math', 'rem'),
  '^': entry('Bitwise', 'bitxor'),
  '&': entry('Bitwise', 'bitand'),
  '|': entry('Bitwise', 'bitor'),
  '<<': entry('Shift', 'shl'),
  '>>': entry('Shift', 'shr'),
  '==': comparison('eq', 'eq'),
  '!=': comparison('ne', 'eq'),
  '<': comparison('lt', 'partial_ord'),
  '<=': comparison('le', 'partial_ord'),
  '>': comparison('gt', 'partial_ord'),
  '>=': comparison('ge', 'partial_ord'),
};

export const UNARY_OPERATORS: Readonly<Record<UnOp, Operator>> = {
  '-': { trait: 'neg', method: 'neg' },
  '!': { trait: 'not', method: 'not' },
  '*': { trait: 'deref', method: 'deref' },
};

const NUMBER_TRAITS = new Set(['add', 'sub', 'mul', 'div', 'rem', 'eq', 'partial_ord', 'add_assign', 'sub_assign']);

export const categoryOf = (op: BinOp): Category =>
  op === '&&' || op === '||' ? 'ShortCircuit' : BINARY_OPERATORS[op].category;

export function operatorOf({ kind, op }: hir.ExprOf<'Binary' | 'AssignOp'>): Operator {
  if (op.kind === '&&' || op.kind === '||') return bug('a short-circuiting operator has no trait');
  const plain = BINARY_OPERATORS[op.kind];
  return kind === 'Binary' ? plain : present(plain.assigning, 'assigning form of an operator');
}

/** `selfTy: Trait<argTy>`; undefined if the crate has no such trait. */
export function operatorPredicate(
  fcx: FnCtxt,
  operator: Operator,
  selfTy: Ty,
  argTy: Ty | undefined,
): TraitPredicate | undefined {
  const trait = fcx.tcx.langItem(operator.trait);
  if (!trait) return undefined;
  const args = argsForItem(fcx.tcx, trait, (param) => {
    if (param.index === 0) return selfTy;
    return (param.kind === 'Type' && argTy) || fcx.infcx.varForParam(DUMMY_SP, param);
  });
  return mkTraitPredicate(trait, args);
}

/** The operator's method, unless its trait is certainly not implemented. */
export function lookupOperator(
  fcx: FnCtxt,
  cause: Cause,
  operator: Operator,
  selfTy: Ty,
  argTy: Ty | undefined,
): InferOk<MethodCallee> | undefined {
  const { tcx, infcx, paramEnv } = fcx;
  const predicate = operatorPredicate(fcx, operator, selfTy, argTy);
  if (!predicate) return undefined;
  const obligation = mkObligation(cause, paramEnv, predicate);
  // Every number has these, and asking would go through all their impls.
  const isCertain =
    isNumeric(selfTy) && !predicate.def.isLocal && NUMBER_TRAITS.has(operator.trait) && argTy && isTyVar(argTy);
  if (!isCertain && !infcx.mayHold(obligation)) return undefined;
  const def = tcx
    .associatedItems(predicate.def)
    .find((item) => item.name === operator.method && item.kind === 'Fn')?.def;
  if (!def) return undefined;
  const args = argsForItem(tcx, def, (param) => predicate.args[param.index] ?? infcx.varForParam(cause.span, param));
  const declared = infcx.instantiateWithFresh(cause.span, tcx.fnSig(def).instantiate(args));
  const { value: sig, obligations } = infcx.normalize(cause, paramEnv, declared);
  const bounds = instantiatePredicates(tcx, tcx.predicatesOf(def), args).map(({ clause }) => clause);
  const clauses = infcx.normalize(cause, paramEnv, bounds);
  obligations.push(...clauses.obligations, ...clauses.value.map((clause) => mkObligation(cause, paramEnv, clause)));
  return { value: { def, args, sig }, obligations };
}
