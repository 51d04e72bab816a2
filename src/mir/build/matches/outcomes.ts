// Sorts candidates by the outcome of a test that each of them needs.

import { pushTo } from '../../../span/collections.ts';
import type { PatOf } from '../../../thir/nodes.ts';
import { isIntegral } from '../../../types/classify.ts';
import { placesEqual } from '../../places.ts';
import type { Candidate } from './candidate.ts';
import type { TestPair } from './pairs.ts';

/** A switch has an outcome for each variant (its index) or integer that it names; `Failure` is all the rest. */
export type Outcome = 'Success' | 'Failure' | number | bigint;

type Buckets = Map<Outcome, Candidate[]>;

interface Sorted {
  readonly outcome: Outcome;
  /** Whether that outcome is all that the pair asks for. */
  readonly isSettled: boolean;
}

const PASSES: Sorted = { outcome: 'Success', isSettled: true };
const MAY_PASS: Sorted = { outcome: 'Success', isSettled: false };
const ONLY_ON_FAILURE: Sorted = { outcome: 'Failure', isSettled: false };

export const isSwitchable = ({ ty }: PatOf<'Constant'>): boolean => isIntegral(ty) || ty.kind === 'Char';

const isSameRange = (a: PatOf<'Range'>, b: PatOf<'Range'>): boolean =>
  a.lo === b.lo && a.hi === b.hi && a.inclusive === b.inclusive;

function pairAt({ pairs }: Candidate, test: TestPair): TestPair | undefined {
  return pairs.find((pair): pair is TestPair => pair.kind === 'Test' && placesEqual(pair.place, test.place));
}

function afterLengthTest(test: PatOf<'Slice' | 'Array'>, pat: PatOf<'Slice' | 'Array'>): Sorted | undefined {
  const excess = pat.prefix.length + pat.suffix.length - test.prefix.length - test.suffix.length;
  if (excess === 0 && !pat.slice === !test.slice) return PASSES;
  if (test.slice && excess >= 0) return MAY_PASS;
  return pat.slice && excess <= 0 ? undefined : ONLY_ON_FAILURE;
}

/**
 * Undefined if the pair is left for a later test. So is one that needs a comparison to fail: to sort those would take
 * all the later arms through each comparison, in quadratic time.
 */
function sortPair(test: TestPair, pair: TestPair): Sorted | undefined {
  const { pat } = pair;
  switch (test.pat.kind) {
    case 'Variant':
      return pat.kind === 'Variant' ? { outcome: pat.variant, isSettled: true } : undefined;
    case 'Constant':
      if (pat.kind !== 'Constant') return undefined;
      if (isSwitchable(pat)) return { outcome: BigInt(pat.value), isSettled: true };
      if (pat.ty.kind === 'Bool') return { outcome: pat.value ? 'Success' : 'Failure', isSettled: true };
      return Object.is(pat.value, test.pat.value) ? PASSES : undefined;
    case 'Range':
      return pat.kind === 'Range' && isSameRange(pat, test.pat) ? PASSES : undefined;
    case 'DerefPattern':
      return pair.temp === test.temp ? PASSES : undefined;
    case 'Never':
      return PASSES;
    default:
      return pat.kind === 'Slice' ? afterLengthTest(test.pat, pat) : undefined;
  }
}

/** Takes candidates from `start` on while each needs one outcome, and removes the pairs that this settles. */
export function sortCandidates(
  test: TestPair,
  candidates: readonly Candidate[],
  start: number,
): { buckets: Buckets; end: number } {
  const buckets: Buckets = new Map();
  let end = start;
  for (; end < candidates.length; end++) {
    const candidate = candidates[end];
    const pair = pairAt(candidate, test);
    const sorted = pair && sortPair(test, pair);
    if (!sorted) break;
    if (sorted.isSettled) candidate.setPairs([...candidate.pairs.filter((other) => other !== pair), ...pair.subpairs]);
    pushTo(buckets, sorted.outcome, candidate);
  }
  return { buckets, end };
}
