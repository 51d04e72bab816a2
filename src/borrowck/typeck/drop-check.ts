// Drop check: which parts of a type its destructors may use, and so must be live where a value of it is dropped.

import { needsDrop } from '../../layout/needs-drop.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type { Cause, FulfillmentError } from '../../traits/obligation.ts';
import type { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { EMPTY_ENV } from '../../traits/param-env.ts';
import { declaredFieldTy, dropImplOf } from '../../types/adt.ts';
import { eraseRegions, instantiate } from '../../types/binder.ts';
import { coroutineParts, upvarTys } from '../../types/closures.ts';
import { defQuery } from '../../types/define-query.ts';
import { allParams, identityArgs, typeAt } from '../../types/generics.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, ParamEnv, Ty } from '../../types/ty.ts';
import type { TypeOp } from './type-op.ts';

interface DropRules {
  /** What a destructor may use. */
  readonly used: GenericArg[];
  /** Parameters and aliases that are dropped in their turn. */
  readonly dropped: Ty[];
  /** The types at which the search went too deep. */
  readonly overflows: Ty[];
}

const noRules = (): DropRules => ({ used: [], dropped: [], overflows: [] });

export const mayHaveDestructor = (ty: Ty): boolean =>
  ty.kind === 'Adt' || ty.kind === 'Dynamic' || ty.kind === 'Alias' || partsOf(ty).length > 0;

interface DropOutcome {
  readonly used: readonly GenericArg[];
  readonly overflows: readonly Ty[];
  /** The type of a field could not be normalized, which nothing before needed. */
  readonly errors: readonly FulfillmentError[];
}

export function checkDrop(ocx: ObligationCtxt, cause: Cause, env: ParamEnv, droppedTy: Ty): DropOutcome {
  const { infcx } = ocx;
  const used: GenericArg[] = [];
  const seen = new Set<Ty>();
  const stack = [{ ty: droppedTy, depth: 0 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const rules = noRules();
    collectRules(infcx.tcx, env, next.ty, next.depth, rules);
    used.push(...rules.used);
    if (rules.overflows.length > 0) return { used, overflows: rules.overflows, errors: [] };
    const normalized = ocx.deeplyNormalize(cause, env, rules.dropped);
    const errors = ocx.selectAllOrError();
    if (errors.length > 0) return { used, overflows: [], errors };
    for (const ty of infcx.resolveWithRegions(normalized)) {
      if (ty.kind === 'Alias' || ty.kind === 'Placeholder') used.push(ty);
      else if (ty.kind !== 'Param' && !seen.has(ty)) stack.push({ ty, depth: next.depth + 1 });
      seen.add(ty);
    }
  }
  return { used, overflows: [], errors: [] };
}

/** Gives what must be live. It fails on an overflow too. */
export const DROP_CHECK: TypeOp<readonly [Ty]> = {
  perform(ocx, cause, env, [ty]) {
    const { used, overflows, errors } = checkDrop(ocx, cause, env, ty);
    return overflows.length + errors.length > 0 ? undefined : [...new Set(used)];
  },
};

/** What a built-in type drops with itself. */
function partsOf(ty: Ty): readonly Ty[] {
  switch (ty.kind) {
    case 'Array':
      return ty.length.kind === 'ConstValue' && ty.length.value === 0n ? [] : [ty.element];
    case 'Slice':
      return [ty.element];
    case 'Tuple':
      return ty.elements;
    case 'Closure':
    case 'CoroutineClosure':
    case 'Coroutine':
      return upvarTys(ty);
    default:
      return [];
  }
}

/** Such a coroutine may have put anything that it was given where a destructor finds it. */
function keepsDestructors(tcx: TyCtxt, env: ParamEnv, { def, args }: Ty & { readonly kind: 'Coroutine' }): boolean {
  return tcx.query('coroutineWitness', def).some(({ ty }) => needsDrop(tcx, env, eraseRegions(instantiate(ty, args))));
}

function collectRules(tcx: TyCtxt, env: ParamEnv, ty: Ty, depth: number, rules: DropRules): void {
  if (depth > tcx.sess.recursionLimit) rules.overflows.push(ty);
  else if (ty.kind === 'Alias' || ty.kind === 'Param') rules.dropped.push(ty);
  else if (ty.kind === 'Dynamic') rules.used.push(ty);
  else if (ty.kind === 'Coroutine' && keepsDestructors(tcx, env, ty))
    rules.used.push(...upvarTys(ty), coroutineParts(ty).resume);
  else if (ty.kind === 'Adt') {
    const { used, dropped, overflows } = instantiate(tcx.run(ADT_RULES, ty.def), ty.args);
    rules.used.push(...used);
    rules.dropped.push(...dropped);
    rules.overflows.push(...overflows);
  } else for (const part of partsOf(ty)) collectRules(tcx, env, part, depth + 1, rules);
}

/** A type that holds itself without indirection has an error of its own. */
const ADT_RULES = {
  ...defQuery('computing drop-check constraints for $', adtRules, noRules),
  isCycleSilent: true,
} as const;

function adtRules(tcx: TyCtxt, def: DefId): DropRules {
  const rules = noRules();
  const args = identityArgs(tcx, def);
  if (tcx.isLangItem(def, 'manually_drop')) return rules;
  if (tcx.isLangItem(def, 'phantom_data')) return { ...rules, dropped: [typeAt(args, 0)] };
  for (const { fields } of tcx.adtDef(def).variants) {
    for (const field of fields) collectRules(tcx, EMPTY_ENV, declaredFieldTy(tcx, field, args), 0, rules);
  }
  return {
    used: [...new Set([...rules.used, ...usedByDestructor(tcx, def)])],
    dropped: [...new Set(rules.dropped)],
    overflows: rules.overflows,
  };
}

/** The type's parameters, but for those that its `Drop` impl marks `#[may_dangle]`. */
function usedByDestructor(tcx: TyCtxt, def: DefId): GenericArg[] {
  const impl = dropImplOf(tcx, def);
  const selfTy = impl && tcx.typeOf(impl).instantiateIdentity();
  if (!impl || selfTy?.kind !== 'Adt') return [];
  const params = allParams(tcx, impl);
  const mayDangle = (arg: GenericArg) =>
    (arg.kind !== 'Param' && arg.kind !== 'ReEarlyParam') || hasAttr(tcx.attrs(params[arg.index].def), 'may_dangle');
  return identityArgs(tcx, def).filter((_, at) => !mayDangle(selfTy.args[at]));
}
