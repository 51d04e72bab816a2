// Two instances of a generic are the same only if their arguments have captured the same impls.

import type { DefId } from '../../span/def-id.ts';
import { capturedEnv, type ImplEnv, isAwareGeneric, isInvariant } from '../../types/captures.ts';
import { childrenOf } from '../../types/intern.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { AnyNode, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { TypeError } from '../infer/type-error.ts';
import { obligationAt, type Site } from '../rules/candidate.ts';
import { goalIn, type Provision, provisionsIn } from './provider.ts';

export type Place = Omit<Site, 'depth'> & { readonly infcx: InferCtxt };

/** The scoped impls that apply to a type in an environment, without those that others shadow. */
export function implsOfType({ infcx, cause, paramEnv }: Place, ty: Ty, env: ImplEnv): Provision[] {
  const traits = new Set<DefId>();
  for (let scope: ImplEnv | undefined = env; scope; scope = scope.outer)
    for (const { trait } of scope.entries) traits.add(trait);
  return [...traits].flatMap((trait) =>
    infcx.probe(() => {
      const [, ...open] = infcx.freshArgs(cause.span, trait);
      const goal = infcx.solver.goal(
        obligationAt({ cause, paramEnv, depth: 0 }, mkTraitPredicate(trait, [ty, ...open])),
        [],
      );
      const provisions = provisionsIn(goalIn(goal, env), env);
      // A generic trait can have one impl for each of its arguments.
      const end = provisions.findIndex(({ origin }) => origin === 'Global');
      return provisions.slice(0, open.length === 0 ? 1 : end < 0 ? undefined : end + 1);
    }),
  );
}

/** The definitions behind `implsOfType`. */
function originsOfType(place: Place, ty: Ty, env: ImplEnv): Set<DefId> {
  return new Set(implsOfType(place, ty, env).flatMap(({ origin }) => (origin === 'Global' ? [] : origin)));
}

export function haveSameImpls(place: Place, ty: Ty, a: ImplEnv, b: ImplEnv): boolean {
  if (a === b) return true;
  const [left, right] = [originsOfType(place, ty, a), originsOfType(place, ty, b)];
  return left.size === right.size && [...left].every((origin) => right.has(origin));
}

/** An argument that has captured nothing yet is still being inferred, and agrees with any other. */
function differ(place: Place, left: AnyNode, right: AnyNode): boolean {
  if (left === right || left.sort !== 'Ty' || right.sort !== 'Ty') return false;
  const [a, b] = place.infcx.resolve([left, right]);
  const [envOfA, envOfB] = [capturedEnv(a), capturedEnv(b)];
  const isComparable = envOfA && envOfB && (a.kind === 'Param' || !(envOfA.isOverlay || envOfB.isOverlay));
  if (isComparable && a.kind !== 'Infer' && !haveSameImpls(place, a, envOfA, envOfB)) return true;
  return (
    isInvariant(a) && a.kind === b.kind && childrenOf(a).some((part, at) => differ(place, part, childrenOf(b)[at]))
  );
}

/** For two nodes that are otherwise related. A trait's `Self` is not one of its arguments in this sense. */
export function mismatchOfCaptures(place: Place, a: AnyNode, b: AnyNode): TypeError | undefined {
  const isGeneric =
    a.kind === 'Adt' || a.kind === 'Trait' || a.kind === 'ExistentialTrait' || a.kind === 'ExistentialProjection';
  if (!isGeneric || !isAwareGeneric(a.kind === 'ExistentialProjection' && a.def.parent ? a.def.parent : a.def))
    return undefined;
  const hasDifference = childrenOf(a).some(
    (arg, at) => (at > 0 || a.kind !== 'Trait') && differ(place, arg, childrenOf(b)[at]),
  );
  if (!hasDifference) return undefined;
  return a.sort === 'Ty' && b.sort === 'Ty' ? { kind: 'Sorts', expected: a, found: b } : { kind: 'Mismatch' };
}
