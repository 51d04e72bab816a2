// The wording of an unmet `TransmuteFrom`.

import { eraseRegions, instantiateBoundRegionsWithErased } from '../../types/binder.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { TransmuteObstacle } from '../../types/transmutability.ts';
import type { TraitPredicate } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { transmutabilityOf } from '../rules/transmute.ts';
import { show } from './text.ts';

interface TransmuteWording {
  readonly message: string;
  /** Undefined where the bytes fit, and only a condition fails. */
  readonly label: string | undefined;
}

function describe(infcx: InferCtxt, obstacle: TransmuteObstacle, source: string, target: string): string | undefined {
  switch (obstacle.kind) {
    case 'Reported':
      return undefined;
    case 'NotSupported':
      return `analyzing the transmutability of \`${show(infcx, obstacle.ty)}\` is not yet supported`;
    case 'UnknownLayout':
      return `\`${show(infcx, obstacle.ty)}\` has an unknown layout`;
    case 'SizeOverflow':
      return `values of the type \`${show(infcx, obstacle.ty)}\` are too big for the target architecture`;
    case 'BitIncompatible':
      return `at least one value of \`${source}\` isn't a bit-valid value of \`${target}\``;
    case 'Uninhabited':
      return `\`${target}\` is uninhabited`;
    case 'SafetyInvariants':
      return `\`${target}\` may carry safety invariants`;
    case 'TooBig':
      return `the size of \`${source}\` is smaller than the size of \`${target}\``;
    case 'MoreUnique':
      return `\`${source}\` is a shared reference, but \`${target}\` is a unique reference`;
    case 'StricterAlignment': {
      const [from, to] = obstacle.pair;
      return `the minimum alignment of \`${source}\` (${from.align}) should be greater than that of \`${target}\` (${to.align})`;
    }
    case 'ReferentTooBig': {
      const [from, to] = obstacle.pair.map(({ referent, size }) => `\`${show(infcx, referent)}\` (${size} bytes)`);
      return `the size of ${from} is smaller than that of ${to}`;
    }
  }
}

/** Undefined for any other trait, and for a goal that is too generic. */
export function transmuteWording(infcx: InferCtxt, predicate: TraitPredicate): TransmuteWording | undefined {
  if (!infcx.tcx.isLangItem(predicate.def, 'transmute_trait')) return undefined;
  const { args } = instantiateBoundRegionsWithErased(eraseRegions(predicate).polyTraitRef);
  const answer = transmutabilityOf(infcx.tcx, mkTraitPredicate(predicate.def, args));
  if (!answer) return undefined;
  const [target, source] = args.map((arg) => show(infcx, arg));
  return {
    message: `\`${source}\` cannot be safely transmuted into \`${target}\``,
    label: Array.isArray(answer) ? undefined : describe(infcx, answer, source, target),
  };
}
