// The queries that evaluate constants and statics, each once.

import { unsupported } from '../diagnostics/abort.ts';
import { RETURN_PLACE } from '../mir/body.ts';
import { isUnleashed } from '../mir/const-check/verdict.ts';
import { type DefId, LIBRARY_ARENA } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { hasAttr } from '../syntax/attr.ts';
import { resolveInstance } from '../traits/instance.ts';
import { EMPTY_ENV, paramEnv } from '../traits/param-env.ts';
import { normalizeErasingRegions } from '../traits/queries.ts';
import { eraseRegions, instantiate } from '../types/binder.ts';
import { isIntegral } from '../types/classify.ts';
import { queryKey } from '../types/cycle.ts';
import { defQuery } from '../types/define-query.ts';
import { identityArgs } from '../types/generics.ts';
import { mkConstUnevaluated } from '../types/make.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { Flags, type GenericArgs, HAS_NON_REGION_PARAM, type ParamEnv } from '../types/ty.ts';
import { isTypeConst } from '../types/type-consts.ts';
import { libraryConstant } from './builtins/index.ts';
import { Failure, Halt, Undecidable } from './errors/failure.ts';
import {
  noteErroneous,
  refuseOpaque,
  reportFailure,
  reportNestedThreadLocal,
  reportUninternable,
} from './errors/report.ts';
import { InvalidValue, reportInvalid } from './errors/validity.ts';
import { executableOf } from './executable.ts';
import { intern, type Mutability } from './intern.ts';
import { enter } from './machine/calls.ts';
import { type GlobalId, type Globals, Machine } from './machine/machine.ts';
import { signed } from './machine/numbers.ts';
import { run } from './machine/step.ts';
import { type Allocation, Pointer } from './memory/allocation.ts';
import { detach, Immediate, illTyped, isImmediateLayout, MemPlace, store, type Value } from './memory/values.ts';
import { trivialValue } from './trivial.ts';
import { validate } from './validity.ts';
import { valueOfTree } from './value-trees.ts';

export type GlobalKey = readonly [env: ParamEnv, def: DefId, args: GenericArgs, promoted: number | undefined];

export const machineFor = (tcx: TyCtxt, [env, def, args, promoted]: GlobalKey): Machine =>
  new Machine(tcx, GLOBALS, env, { def, args, promoted });

/** Reports why `evaluate` stops, if it does. */
function attempt<T>(machine: Machine, evaluate: () => T): T | Halt {
  try {
    return evaluate();
  } catch (stop) {
    if (stop instanceof Halt) return stop;
    if (stop instanceof Undecidable) refuseOpaque(machine);
    if (!(stop instanceof Failure)) throw stop;
    reportFailure(machine, stop);
    return new Halt(stop.details.isExhaustion ? 'Tainted' : 'Failed');
  }
}

function mutabilityOf({ tcx, memory, root }: Machine, { layout }: MemPlace): Mutability {
  if (root.promoted !== undefined) return { root: false, inner: false, allowsMutablePointers: true };
  const isStatic = root.def.kind === 'Static';
  const isMutable = isStatic && tcx.isMutableStatic(root.def);
  // Where no check has been skipped, a mutable pointer to a part of the value has been reported already.
  const allowsMutablePointers = isMutable || !isUnleashed(tcx);
  return { root: isMutable || (isStatic && !memory.isFreeze(layout.ty)), inner: isMutable, allowsMutablePointers };
}

function finish(machine: Machine, place: MemPlace, bytes: Allocation): void {
  const { tcx, memory, root } = machine;
  const isThreadLocal =
    root.promoted === undefined && root.def.kind === 'Static' && hasAttr(tcx.attrs(root.def), 'thread_local');
  if (isThreadLocal && bytes.pointers?.some(({ alloc }) => alloc.origin.kind === 'Stack'))
    reportNestedThreadLocal(tcx, root.def);
  const problem = intern(bytes, mutabilityOf(machine, place));
  const subject = root.def.kind === 'Static' ? 'Static' : 'Const';
  try {
    validate(memory, place, root.promoted === undefined ? subject : 'Promoted');
  } catch (invalid) {
    if (!(invalid instanceof InvalidValue)) throw invalid;
    reportInvalid(tcx, root.def, invalid, bytes);
    throw new Halt('Failed');
  }
  if (!problem) return;
  reportUninternable(tcx, root, problem);
  throw new Halt('Tainted');
}

interface Evaluated {
  readonly place: MemPlace;
  readonly bytes: Allocation;
}

function evaluate(tcx: TyCtxt, key: GlobalKey): Evaluated | Halt {
  const machine = machineFor(tcx, key);
  const { memory, root } = machine;
  return attempt(machine, () => {
    const isItem = root.def.kind === 'Const' || root.def.kind === 'Static';
    if (isItem && tcx.typeOf(root.def).instantiateIdentity().flags & Flags.Error) throw new Halt('Tainted');
    const executable = executableOf(tcx, root.def, root.promoted) ?? illTyped(memory);
    const layout = memory.layoutOf(instantiate(executable.body.locals[RETURN_PLACE].ty, root.args));
    if (!layout.sized) illTyped(memory);
    const bytes = memory.allocate(layout.size, layout.align);
    const place = new MemPlace(layout, new Pointer(bytes, 0n));
    enter(machine, executable, root.args, { args: [], finish: (result) => store(memory, result, place) });
    run(machine, 0);
    finish(machine, place, bytes);
    return { place, bytes };
  });
}

export function globalQuery<T>(
  describe: (name: string) => string,
  compute: (tcx: TyCtxt, key: GlobalKey) => T,
): Query<T, GlobalKey> {
  return { compute, describe: (tcx, [, def]) => describe(queryKey(tcx, def)), subject: ([, def]) => def };
}

const EVAL_TO_ALLOCATION = globalQuery((name) => `const-evaluating + checking ${name}`, evaluate);

function typeConstAsValue({ tcx, memory }: Machine, [env, def, args]: GlobalKey): Value {
  const tree = normalizeErasingRegions(tcx, env, mkConstUnevaluated(def, args));
  const ty = normalizeErasingRegions(tcx, env, tcx.typeOf(def).instantiate(args));
  // A value of another type is reported with the item.
  if ((tree.kind === 'ConstValue' || tree.kind === 'ConstBranch') && tree.ty !== ty) throw new Halt('Tainted');
  return valueOfTree(memory, tree, memory.layoutOf(ty));
}

export function constantValue(tcx: TyCtxt, key: GlobalKey): Value | Halt {
  const [, def, args, promoted] = key;
  const machine = machineFor(tcx, key);
  const { memory } = machine;
  if (def.krate.arena === LIBRARY_ARENA && !def.isLocal)
    return attempt(machine, () => libraryConstant(memory, def, args));
  if (isTypeConst(tcx, def)) return attempt(machine, () => typeConstAsValue(machine, key));
  const trivial = promoted === undefined ? trivialValue(tcx, def) : undefined;
  if (trivial?.kind === 'ConstValue') return valueOfTree(memory, trivial, memory.layoutOf(trivial.ty));
  const evaluated = tcx.run(EVAL_TO_ALLOCATION, key);
  if (evaluated instanceof Halt) return evaluated;
  const { place } = evaluated;
  return isImmediateLayout(place.layout) && place.layout.size > 0 ? detach(memory, place) : place;
}

const EVAL_TO_VALUE = globalQuery((name) => `simplifying constant for the type system ${name}`, constantValue);

const EVAL_STATIC = defQuery('evaluating initializer of static $', (tcx, def) =>
  evaluate(tcx, [EMPTY_ENV, def, eraseRegions(identityArgs(tcx, def)), undefined]),
);

/** The key of what a use of a constant stands for. */
export function resolveGlobal(tcx: TyCtxt, env: ParamEnv, { def, args, promoted }: GlobalId): GlobalKey | Halt {
  if (args.flags & Flags.Error) return new Halt('Tainted');
  const erased = eraseRegions(args);
  const needed = erased.flags & HAS_NON_REGION_PARAM ? env : EMPTY_ENV;
  const instance = promoted === undefined ? resolveInstance(tcx, needed, def, erased) : { def, args: erased };
  if (typeof instance === 'string') return new Halt(instance === 'TooGeneric' ? instance : 'Tainted');
  return tcx.keyOf(needed, instance.def, instance.args, promoted);
}

function evaluateGlobal(tcx: TyCtxt, env: ParamEnv, id: GlobalId, span?: Span): Value | Halt {
  const key = resolveGlobal(tcx, env, id);
  return key instanceof Halt ? key : tcx.run(EVAL_TO_VALUE, key, span);
}

function orThrow<T>(outcome: T | Halt): T {
  if (outcome instanceof Halt) throw outcome;
  return outcome;
}

const GLOBALS: Globals = {
  executable: executableOf,
  constant: (tcx, env, id, span) => orThrow(evaluateGlobal(tcx, env, id, span)),
  staticValue: (tcx, def, span) => orThrow(tcx.run(EVAL_STATIC, def, span)).bytes,
  run,
};

/** Evaluates a constant as its own definition sees it, with its parameters unknown. */
export function evaluateItem(tcx: TyCtxt, def: DefId): Value | Halt {
  return evaluateGlobal(tcx, paramEnv(tcx, def), { def, args: identityArgs(tcx, def) });
}

/** Every static is evaluated, and every free constant that has no parameters, whether or not it is used. */
export function evaluateIfFree(tcx: TyCtxt, def: DefId): void {
  const isFree =
    def.kind === 'Static' || (def.kind === 'Const' && !(identityArgs(tcx, def).flags & HAS_NON_REGION_PARAM));
  if (!isFree) return;
  const outcome = def.kind === 'Static' ? tcx.run(EVAL_STATIC, def) : evaluateItem(tcx, def);
  if (outcome instanceof Halt && !tcx.dcx.hasErrors) unsupported(tcx.defSpan(def), 'the evaluation of this constant');
}

export function integerConst(tcx: TyCtxt, def: DefId, args: GenericArgs, span: Span): bigint | undefined {
  const value = evaluateGlobal(tcx, EMPTY_ENV, { def, args }, span);
  if (value instanceof Halt && value.reason === 'Failed') noteErroneous(tcx, span);
  if (!(value instanceof Immediate)) return undefined;
  const {
    scalars: [bits],
    layout: { ty },
  } = value;
  return typeof bits === 'bigint' && (isIntegral(ty) || ty.kind === 'Bool') ? signed(bits, ty) : undefined;
}
