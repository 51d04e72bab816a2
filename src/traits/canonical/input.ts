// Canonical goals: all that a proof may depend on, and nothing of the inference context that asked.

import type { Span } from '../../span/span.ts';
import { fold } from '../../types/fold.ts';
import { mkList } from '../../types/intern.ts';
import { mkUsize } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type AliasTy,
  type AnyNode,
  Flags,
  HAS_NON_REGION_INFER,
  type Interned,
  type ParamEnv,
  type Predicate,
  type Region,
  type Ty,
} from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { VarKind } from '../infer/variables.ts';
import type { Obligation } from '../obligation.ts';
import { kindOf, type Originals, RENAMED, Renaming } from './renaming.ts';

/** Interned for each typing mode, and so compared by identity. */
export interface CanonicalInput {
  readonly paramEnv: ParamEnv;
  readonly predicate: Predicate;
  /** The opaque types that have been given a hidden type so far, each followed by that type. */
  readonly opaques: readonly Ty[];
  readonly variables: readonly VarKind[];
  /** For each variable, the first that it is a subtype or supertype of. */
  readonly subRoots: readonly number[];
  readonly regionCount: number;
}

interface CanonicalEnv {
  readonly paramEnv: ParamEnv;
  readonly regions: readonly Region[];
}

type InputTable = Map<ParamEnv, Map<Interned, CanonicalInput>>;

const inputsByMode = (_: TyCtxt): Map<unknown, InputTable> => new Map();
const canonicalEnvs = (_: TyCtxt): Map<ParamEnv, CanonicalEnv> => new Map();

/** Environments are long and few, so each is renamed once. Its regions take the first numbers. */
function renameEnv(infcx: InferCtxt, renaming: Renaming, env: ParamEnv): ParamEnv {
  if (!(env.flags & RENAMED)) return env;
  const cache = infcx.tcx.store(canonicalEnvs);
  const known = cache.get(env);
  const isUnsettled = (region: Region): boolean => infcx.regions.resolve(region) === region;
  if (known?.regions.every(isUnsettled)) {
    renaming.regions.push(...known.regions);
    return known.paramEnv;
  }
  const paramEnv = fold(env, renaming.folder);
  const hasOnlyRegions = !(env.flags & (HAS_NON_REGION_INFER | Flags.TyPlaceholder | Flags.ConstPlaceholder));
  if (!known && hasOnlyRegions && infcx.resolveWithRegions(env) === env)
    cache.set(env, { paramEnv, regions: [...renaming.regions] });
  return paramEnv;
}

function inputsOf(infcx: InferCtxt, env: ParamEnv): Map<Interned, CanonicalInput> {
  const byMode = infcx.tcx.store(inputsByMode);
  const { typingMode } = infcx;
  let table = byMode.get(typingMode);
  if (!table) {
    table = new Map();
    byMode.set(typingMode, table);
  }
  let inputs = table.get(env);
  if (!inputs) {
    inputs = new Map();
    table.set(env, inputs);
  }
  return inputs;
}

export function canonicalizeGoal(infcx: InferCtxt, goal: Obligation): [CanonicalInput, Originals] {
  const renaming = new Renaming(infcx, 'Environment');
  const paramEnv = renameEnv(infcx, renaming, goal.paramEnv);
  renaming.mode = 'Goal';
  const predicate = fold(goal.predicate, renaming.folder);
  const opaques = infcx.hiddenTypes.flatMap(({ opaque, ty }) => fold([opaque, ty], renaming.folder));
  const subRoots = renaming.subRoots();
  const isPlain = opaques.length === 0 && subRoots.every((root, at) => root === at);
  const key = isPlain ? predicate : mkList<AnyNode>([predicate, ...opaques, ...subRoots.map((root) => mkUsize(root))]);
  const inputs = inputsOf(infcx, paramEnv);
  let input = inputs.get(key);
  if (!input) {
    const variables = renaming.variables.map(kindOf);
    input = { paramEnv, predicate, opaques, variables, subRoots, regionCount: renaming.regions.length };
    inputs.set(key, input);
  }
  return [input, renaming];
}

/** Gives an empty inference context the variables and hidden types that the goal speaks of. */
export function enterInput(infcx: InferCtxt, input: CanonicalInput, span: Span): Originals {
  const { vars, hiddenTypes } = infcx;
  for (const [at, kind] of input.variables.entries()) {
    vars.create(kind, { span, param: undefined }, 0);
    vars.subUnion(at, input.subRoots[at]);
  }
  const regions = Array.from({ length: input.regionCount }, () => infcx.nextRegionVar(span));
  for (let at = 0; at < input.opaques.length; at += 2)
    hiddenTypes.push({ opaque: input.opaques[at] as AliasTy, ty: input.opaques[at + 1], span });
  return { variables: [...vars.all], regions, placeholders: [] };
}
