// The parts of closure and coroutine types, which follow the parent's arguments.

import { bug } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { typeAt } from './generics.ts';
import { mkBinder, mkFnPtr, mkTuple, TYPES } from './make.ts';
import type { FnSig, GenericArg, PolyFnSig, Ty } from './ty.ts';

export type ClosureKind = 'Fn' | 'FnMut' | 'FnOnce';

/** Each kind can be called as any later one. */
export const CLOSURE_KINDS: readonly ClosureKind[] = ['Fn', 'FnMut', 'FnOnce'];

const KIND_TYPES = [TYPES.i8, TYPES.i16, TYPES.i32];

/** A kind is encoded as a type, so that a variable can stand for one that is not yet inferred. */
export const closureKindTy = (kind: ClosureKind): Ty => KIND_TYPES[CLOSURE_KINDS.indexOf(kind)];

export function closureKindOf(kindTy: Ty): ClosureKind | undefined {
  return kindTy.kind === 'Error' ? 'Fn' : CLOSURE_KINDS[KIND_TYPES.indexOf(kindTy)];
}

interface WithArgs {
  readonly args: readonly GenericArg[];
}

/** `sig` is a function pointer whose one input is the tuple of the parameters. */
export function closureParts({ args }: WithArgs): { parentArgs: GenericArg[]; kindTy: Ty; sig: Ty; upvars: Ty } {
  const at = args.length - 3;
  return {
    parentArgs: args.slice(0, at),
    kindTy: typeAt(args, at),
    sig: typeAt(args, at + 1),
    upvars: typeAt(args, at + 2),
  };
}

export function coroutineParts({ args }: WithArgs): { resume: Ty; yielded: Ty; returned: Ty; upvars: Ty } {
  const [resume, yielded, returned, upvars] = [4, 3, 2, 1].map((back) => typeAt(args, args.length - back));
  return { resume, yielded, returned, upvars };
}

/** The pointer with a closure's signature. Any other type stays as it is. */
export function closureAsFnPtr(ty: Ty): Ty {
  const sig = ty.kind === 'Closure' ? closureParts(ty).sig : undefined;
  if (sig?.kind !== 'FnPtr') return ty;
  const { value, boundVars } = sig.sig;
  const [inputs] = value.inputs;
  return mkFnPtr(
    mkBinder({ ...value, abi: 'Rust', inputs: inputs.kind === 'Tuple' ? inputs.elements : [inputs] }, boundVars),
  );
}

export function rustSig(inputs: readonly Ty[], output: Ty): FnSig {
  return { inputs, output, cVariadic: false, unsafe: false, abi: 'Rust' };
}

/** A closure's signature has its parameters as one tuple. */
export function tupledSig({ inputs, output, cVariadic }: FnSig): FnSig {
  return { inputs: [mkTuple(inputs)], output, cVariadic, unsafe: false, abi: 'rust-call' };
}

export function untupledSig({ inputs: [tuple], output }: FnSig): FnSig {
  return rustSig(tuple.kind === 'Tuple' ? tuple.elements : [], output);
}

export function closureSig(closure: { readonly args: readonly GenericArg[] }): PolyFnSig {
  const { sig } = closureParts(closure);
  return sig.kind === 'FnPtr' ? sig.sig : bug('a closure without a signature');
}

/** The types of what a closure or a coroutine captures. */
export function upvarTys({ args }: WithArgs): readonly Ty[] {
  const upvars = typeAt(args, args.length - 1);
  return upvars.kind === 'Tuple' ? upvars.elements : [];
}

/** For each `async` closure whose captures are known: whether its futures borrow from it. */
export const lendingClosures = (): Map<DefId, boolean> => new Map();
