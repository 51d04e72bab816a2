// The values of constants for types, discriminants and patterns.

import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { EMPTY_ENV, paramEnv } from '../traits/param-env.ts';
import { eraseRegions } from '../types/binder.ts';
import { defQuery } from '../types/define-query.ts';
import { hasFlags } from '../types/fold.ts';
import { identityArgs } from '../types/generics.ts';
import { CONST_ERROR } from '../types/make.ts';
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
import { Halt } from './errors/failure.ts';
import { lintDependsOnParams, reportTreeTooBig } from './errors/report.ts';
import {
  attempt,
  constantValue,
  evaluateItem,
  type GlobalKey,
  globalQuery,
  machineFor,
  resolveGlobal,
} from './evaluate.ts';
import type { Value } from './memory/values.ts';
import { TreeTooBig, treeOf, Unstructured } from './value-trees.ts';

const halted = ({ reason }: Halt): ValueTreeResult => ({ kind: reason === 'TooGeneric' ? reason : 'Reported' });

function toTree(tcx: TyCtxt, key: GlobalKey, value: Value | Halt): ValueTreeResult {
  if (value instanceof Halt) return halted(value);
  const machine = machineFor(tcx, key);
  try {
    const tree = attempt(machine, () => treeOf(machine.memory, value));
    return tree instanceof Halt ? halted(tree) : { kind: 'Tree', tree };
  } catch (stop) {
    if (stop instanceof Unstructured) return { kind: 'Unstructured', ty: stop.ty };
    if (!(stop instanceof TreeTooBig)) throw stop;
    reportTreeTooBig(tcx, machine.root);
    return { kind: 'Reported' };
  }
}

const EVAL_TO_TREE = globalQuery(
  () => 'evaluating type-level constant',
  (tcx, key) => toTree(tcx, key, constantValue(tcx, key)),
);

export function valueTreeOf(tcx: TyCtxt, env: ParamEnv, def: DefId, args: GenericArgs, span?: Span): ValueTreeResult {
  const key = resolveGlobal(tcx, env, { def, args });
  return key instanceof Halt ? halted(key) : tcx.run(EVAL_TO_TREE, key, span);
}

const isDiscriminant = (def: DefId): boolean => def.parent?.kind === 'Variant';

/** Undefined while `args` are too generic to tell. */
export function evaluateConst(tcx: TyCtxt, def: DefId, given: GenericArgs): Const | undefined {
  const isGeneric = hasFlags(eraseRegions(given), HAS_LOCAL_NAMES | Flags.TyOrConstBound);
  const isOpen = def.kind !== 'AnonConst' || tcx.sess.features.enabled('generic_const_exprs');
  if (isGeneric && isOpen) return undefined;
  // Only the count of a repeat expression has parameters here, and its value must not depend on them.
  const [env, args] = isGeneric ? [paramEnv(tcx, def), identityArgs(tcx, def)] : [EMPTY_ENV, given];
  const result = isDiscriminant(def)
    ? toTree(tcx, [env, def, args, undefined], evaluateItem(tcx, def))
    : valueTreeOf(tcx, env, def, args, tcx.defSpan(def));
  if (result.kind === 'TooGeneric') return undefined;
  if (result.kind !== 'Tree') return CONST_ERROR;
  if (isGeneric && def.isLocal) tcx.run(LINT_IF_GENERIC, def);
  return result.tree;
}

const LINT_IF_GENERIC = defQuery('checking whether $ names generic parameters', (tcx, def) => {
  const { nodeTypes, nodeArgs } = tcx.typeck(def);
  if (hasFlags([...nodeTypes.values(), ...nodeArgs.values()], HAS_NON_REGION_PARAM)) lintDependsOnParams(tcx, def);
});
