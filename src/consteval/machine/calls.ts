// Calls: finds what a callee stands for, and enters its body.

import { argumentOf } from '../../attrs/stability/marks.ts';
import { unsupported } from '../../diagnostics/abort.ts';
import type { Layout } from '../../layout/shape.ts';
import type { DefId } from '../../span/def-id.ts';
import { parentOf } from '../../span/def-id.ts';
import { hasName } from '../../syntax/attr.ts';
import { resolveInstance } from '../../traits/instance.ts';
import { variantOf } from '../../types/adt.ts';
import { isConstFn, isConstTraitOrImpl, isIntrinsic } from '../../types/constness.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, Ty } from '../../types/ty.ts';
import { callLibrary } from '../builtins/index.ts';
import { Failure, Halt } from '../errors/failure.ts';
import * as errors from '../errors/operations.ts';
import { aggregate } from '../memory/build.ts';
import type { Memory } from '../memory/memory.ts';
import { deref, fieldOf } from '../memory/projection.ts';
import { illTyped, scalarOf, type Value } from '../memory/values.ts';
import { Frame, Routine } from './frame.ts';
import type { Executable, Machine } from './machine.ts';
import { evalConstant } from './operands.ts';

export interface Call {
  readonly args: readonly Value[];
  readonly result: Layout;
  readonly finish: (result: Value) => void;
}

export function enter(
  machine: Machine,
  executable: Executable,
  generics: GenericArgs,
  { args, finish }: Omit<Call, 'result'>,
): void {
  const { tcx, memory, stack } = machine;
  if (stack.length >= tcx.sess.recursionLimit) {
    throw new Failure(errors.OPERATION_FAILURES.stackOverflow, { isExhaustion: true });
  }
  const key = tcx.keyOf(executable.body, generics);
  const entered = machine.routines.get(key);
  const frame = new Frame(memory, entered ?? new Routine(memory, executable.body, generics), finish);
  stack.push(frame);
  if (!entered) {
    machine.routines.set(key, frame.routine);
    for (const constant of executable.requiredConstants) {
      frame.site = { span: constant.span, scope: 0 };
      evalConstant(machine, frame.routine, constant);
    }
  }
  for (const [at, arg] of args.slice(0, executable.body.argCount).entries()) frame.write(at + 1, arg);
}

/** The function item or closure that a function pointer points at. */
function pointedFunction(memory: Memory, callee: Value): Ty {
  const { tcx } = memory;
  const pointer = memory.requireInBounds(scalarOf(memory, callee), 0n, 'Dereference');
  const { origin } = pointer.alloc;
  if (origin.kind !== 'Function') throw errors.notAFunction(tcx, pointer);
  const [{ ty }, caller] = [origin, callee.layout.ty];
  const abi = ty.kind === 'FnDef' ? tcx.fnSig(ty.def).instantiateIdentity().value.abi : 'Rust';
  if (caller.kind === 'FnPtr' && caller.sig.value.abi !== abi) throw errors.abiMismatch(abi, caller.sig.value.abi);
  return ty;
}

export function callValue(machine: Machine, callee: Value, call: Call): void {
  const { ty: written } = callee.layout;
  if (written.kind === 'Ref') {
    callValue(machine, deref(machine.memory, callee), call);
    return;
  }
  const ty = written.kind === 'FnPtr' ? pointedFunction(machine.memory, callee) : written;
  if (ty.kind !== 'FnDef') throw errors.nonConstCall(tyToString(machine.tcx, ty));
  callFunction(machine, ty.def, ty.args, call);
}

const untupled = (memory: Memory, tuple: Value): Value[] =>
  tuple.layout.fields.map((_, at) => fieldOf(memory, tuple, at));

/** A method that the compiler implements. */
function callBuiltin(machine: Machine, method: DefId, call: Call): void {
  const { tcx, memory } = machine;
  const [receiver, rest] = call.args;
  if (method.parent && tcx.traitDef(method.parent).parenSugar)
    callValue(machine, receiver, { ...call, args: untupled(memory, rest) });
  else if (
    tcx.isLangItem(method, 'clone_fn') &&
    receiver.layout.ty.kind === 'Ref' &&
    receiver.layout.ty.pointee.kind !== 'Tuple'
  ) {
    call.finish(deref(memory, receiver));
  } else unsupported(machine.span, `calls of \`${method.name}\` on this type at compile time`);
}

const BASELINE_FEATURES = ['fxsr', 'sse', 'sse2'];

function missingTargetFeatures(tcx: TyCtxt, def: DefId): string[] {
  const attrs = tcx.attrs(def).filter((attr) => hasName(attr, 'target_feature'));
  const wanted = attrs.flatMap((attr) => argumentOf(attr, 'enable')?.split(',') ?? []);
  const missing = wanted.filter((feature) => !BASELINE_FEATURES.includes(feature));
  const { codegen } = tcx.sess.opts;
  const isTuned = codegen.has('target-feature') || codegen.has('target-cpu');
  return missing.length > 0 && isTuned ? unsupported(def.span, 'which target features `-C` options enable') : missing;
}

export function callFunction(machine: Machine, callee: DefId, generics: GenericArgs, call: Call): void {
  const { tcx, memory } = machine;
  const instance = resolveInstance(tcx, memory.env, callee, generics);
  if (typeof instance === 'string')
    throw new Halt(instance === 'TooGeneric' && !tcx.dcx.hasErrors ? instance : 'Tainted');
  const { def, args } = instance;
  const callsReference = instance.libraryImpl && args[0].kind === 'Ref' && tcx.traitDef(parentOf(def)).parenSugar;
  if (instance.isBuiltin || callsReference) {
    callBuiltin(machine, def, call);
    return;
  }
  if (def.kind === 'Ctor') {
    const { ty } = call.result;
    const variant = ty.kind === 'Adt' ? tcx.adtDef(ty.def).variants.indexOf(variantOf(tcx, def)) : illTyped(memory);
    call.finish(aggregate(memory, call.result, variant, call.args));
    return;
  }
  if (def.parent?.kind === 'ForeignMod') throw errors.externCall(defPathStr(tcx, def, args));
  const isConst = instance.libraryImpl ? isConstTraitOrImpl(tcx, instance.libraryImpl) : isConstFn(tcx, def);
  if (!isConst) throw errors.nonConstCall(defPathStr(tcx, def, args));
  if (tcx.fnSig(def).instantiateIdentity().value.cVariadic) unsupported(machine.span, 'variadic calls at compile time');
  const missing = missingTargetFeatures(tcx, def);
  if (missing.length > 0) throw errors.unavailableFeatures(missing);
  const executable = isIntrinsic(tcx, def) ? undefined : machine.globals.executable(tcx, def);
  if (executable) enter(machine, executable, args, call);
  else if (def.name === 'const_eval_select')
    callValue(machine, call.args[1], { ...call, args: untupled(memory, call.args[0]) });
  else call.finish(callLibrary(machine, def, args, call.args, call.result));
}
