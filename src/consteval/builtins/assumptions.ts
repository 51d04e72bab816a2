// `mem::Assume`, whose four flags are the const argument of `TransmuteFrom`.

import { fieldOf } from '../memory/projection.ts';
import { type Builtin, type Builtins, intIn, type Plain } from './invocation.ts';

const FLAGS = ['ALIGNMENT', 'LIFETIMES', 'SAFETY', 'VALIDITY'];

/** Each constant sets the flag of its name, so `NOTHING` and the trait's anonymous default set none. */
export const assumeConstant = (name: string): Plain => FLAGS.map((flag) => flag === name);

function flagwise(combine: (own: boolean, other: boolean) => boolean): Builtin {
  return ({ memory, args }) =>
    FLAGS.map((_, at) => {
      const [own, other] = args.map((arg) => intIn(memory, fieldOf(memory, arg, at)) !== 0n);
      return combine(own, other);
    });
}

export const ASSUME: Builtins = {
  and: flagwise((own, other) => own || other),
  but_not: flagwise((own, other) => own && !other),
};
