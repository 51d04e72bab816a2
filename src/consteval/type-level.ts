// The values of constants for types, discriminants and patterns.

import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { EMPTY_ENV, paramEnv } from '../traits/param-env.ts';
import { abstractConstOf, expandAbstractConsts, isGenericExpr } from '../types/abstract-consts.ts';
import { eraseRegions, instantiate } from '../types/binder.ts';
import { defQuery } from '../types/define-query.ts';
import { foldRegions, hasFlags, referencesError } from '../types/fold.ts';
import { clausesOf, identityArgs } from '../types/generics.ts';
import { mkList } from '../types/intern.ts';
import { CONST_ERROR, mkConstUnevaluated, RE_STATIC } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import {
  type Const,
  Flags,
  type GenericArgs,
  HAS_LOCAL_NAMES,
  HAS_NON_REGION_PARAM,
  type ParamEnv,
} from '../types/ty.ts';
import type { ValueTreeResult } from '../types/value-tree.ts';
import { Failure, Halt, Undecidable } from './errors/failure.ts';
import { lintDependsOnParams, refuseOpaque, reportNoTree } from './errors/report.ts';
import { constantValue, evaluateItem, type GlobalKey, globalQuery, machineFor, resolveGlobal } from './evaluate.ts';
import { cannotHold } from './executable.ts';
import type { Value } from './memory/values.ts';
import { TreeTooBig, treeOf, Unstructured } from './value-trees.ts';

const halted = ({ reason }: Halt): ValueTreeResult => ({ kind: reason === 'TooGeneric' ? reason : 'Reported' });

/** The last two are errors at each use of the constant. */
type Conversion = ValueTreeResult | { readonly kind: 'TooBig' } | { readonly kind: 'Unreadable' };

function toTree(tcx: TyCtxt, key: GlobalKey, value: Value | Halt): Conversion {
  if (value instanceof Halt) return halted(value);
  const machine = machineFor(tcx, key);
  try {
    return { kind: 'Tree', tree: treeOf(machine.memory, value) };
  } catch (stop) {
    if (stop instanceof Halt) return halted(stop);
    if (stop instanceof Undecidable) refuseOpaque(machine);
    if (stop instanceof Unstructured) return { kind: 'Unstructured', ty: stop.ty };
    if (stop instanceof TreeTooBig) return { kind: 'TooBig' };
    if (stop instanceof Failure) return { kind: 'Unreadable' };
    throw stop;
  }
}

const EVAL_TO_TREE = globalQuery(
  () => 'evaluating type-level constant',
  (tcx, key) => toTree(tcx, key, constantValue(tcx, key)),
);

export function valueTreeOf(tcx: TyCtxt, env: ParamEnv, def: DefId, args: GenericArgs, span: Span): ValueTreeResult {
  const key = resolveGlobal(tcx, env, { def, args });
  if (key instanceof Halt) return halted(key);
  const result = tcx.run(EVAL_TO_TREE, key, span);
  if (result.kind !== 'TooBig' && result.kind !== 'Unreadable') return result;
  reportNoTree(tcx, span, { def: key[1], args: key[2] }, result.kind);
  return { kind: 'Reported' };
}

const isDiscriminant = (def: DefId): boolean => def.parent?.kind === 'Variant';

/** Undefined while `args` are too generic to tell. */
export function evaluateConst(tcx: TyCtxt, def: DefId, given: GenericArgs): Const | undefined {
  const isGeneric = hasFlags(eraseRegions(given), HAS_LOCAL_NAMES | Flags.TyOrConstBound);
  if (isGeneric && def.kind !== 'AnonConst') return undefined;
  if (isGenericExpr(tcx, def)) return evaluateGenericExpr(tcx, def, given);
  // Only the count of a repeat expression has parameters here, and its value must not depend on them.
  const [env, args] = isGeneric ? [paramEnv(tcx, def), identityArgs(tcx, def)] : [EMPTY_ENV, given];
  const result = isDiscriminant(def)
    ? toTree(tcx, [env, def, args, undefined], evaluateItem(tcx, def))
    : valueTreeOf(tcx, env, def, args, tcx.defSpan(def));
  if (result.kind === 'TooGeneric') return undefined;
  if (result.kind !== 'Tree') return CONST_ERROR;
  if (isGeneric && def.isLocal) tcx.run(LINT_IF_GENERIC, def);
  return withStaticRegions(result.tree);
}

const withStaticRegions = (tree: Const): Const =>
  foldRegions(tree, (region) => (region.kind === 'ReErased' ? RE_STATIC : region));

/** Such a constant inherits all parameters in scope. Only those that its expression names need be known. */
function evaluateGenericExpr(tcx: TyCtxt, def: DefId, given: GenericArgs): Const | undefined {
  const isKnown = (value: unknown) => !hasFlags(eraseRegions(value), HAS_LOCAL_NAMES | Flags.TyOrConstBound);
  const abstract = abstractConstOf(tcx, def) && expandAbstractConsts(tcx, mkConstUnevaluated(def, given));
  if (abstract && referencesError(abstract)) return CONST_ERROR;
  if (abstract && !isKnown(abstract)) return undefined;
  const own = identityArgs(tcx, def);
  const args = abstract ? mkList(given.map((arg, at) => (isKnown(arg) ? arg : own[at]))) : own;
  // Arguments that do not meet their bounds are reported where they are given.
  const bounds = abstract ? instantiate(clausesOf(tcx, def), args) : [];
  if (
    cannotHold(
      tcx,
      bounds.filter((bound) => bound.kind === 'Trait' && !(bound.flags & (HAS_LOCAL_NAMES | Flags.Projection))),
    )
  )
    return undefined;
  const result = valueTreeOf(tcx, abstract ? EMPTY_ENV : paramEnv(tcx, def), def, args, tcx.defSpan(def));
  if (result.kind === 'TooGeneric') return undefined;
  return result.kind === 'Tree' ? withStaticRegions(result.tree) : CONST_ERROR;
}

const LINT_IF_GENERIC = defQuery('checking whether $ names generic parameters', (tcx, def) => {
  const { nodeTypes, nodeArgs } = tcx.typeck(def);
  if (hasFlags([...nodeTypes.values(), ...nodeArgs.values()], HAS_NON_REGION_PARAM)) lintDependsOnParams(tcx, def);
});
