// Sorts candidates by the outcome of a test that each of them needs.

import { pushTo } from '../../../span/collections.ts';
import type { PatOf, PatScalar } from '../../../thir/nodes.ts';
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

const endsBefore = ({ hi, inclusive }: PatOf<'Range'>, value: PatScalar | undefined): boolean =>
  hi !== undefined && value !== undefined && (inclusive ? hi < value : hi <= value);

function contains(range: PatOf<'Range'>, value: PatScalar | string): boolean {
  return typeof value !== 'string' && (range.lo === undefined || range.lo <= value) && !endsBefore(range, value);
}

function pairAt({ pairs }: Candidate, test: TestPair): TestPair | undefined {
  return pairs.find((pair): pair is TestPair => pair.kind === 'Test' && placesEqual(pair.place, test.place));
}

/** No candidate may match in two outcomes, so a value cannot be added that a range among the failures contains. */
function afterSwitch(test: TestPair, { pat }: TestPair, buckets: Buckets): Sorted | undefined {
  if (pat.kind === 'Range') {
    const hasValue = [...buckets.keys()].some((outcome) => contains(pat, outcome));
    return hasValue ? undefined : ONLY_ON_FAILURE;
  }
  if (pat.kind !== 'Constant' || typeof pat.value !== 'bigint') return undefined;
  const isCovered = buckets.get('Failure')?.some((candidate) => {
    const other = pairAt(candidate, test)?.pat;
    return other?.kind === 'Range' && contains(other, pat.value);
  });
  return isCovered ? undefined : { outcome: pat.value, isSettled: true };
}

function afterLengthTest(test: PatOf<'Slice' | 'Array'>, pat: PatOf<'Slice' | 'Array'>): Sorted | undefined {
  const excess = pat.prefix.length + pat.suffix.length - test.prefix.length - test.suffix.length;
  if (excess === 0 && !pat.slice === !test.slice) return PASSES;
  if (test.slice && excess >= 0) return MAY_PASS;
  return pat.slice && excess <= 0 ? undefined : ONLY_ON_FAILURE;
}

function afterRangeTest(test: PatOf<'Range'>, { pat }: TestPair): Sorted | undefined {
  if (pat.kind === 'Constant') return contains(test, pat.value) ? undefined : ONLY_ON_FAILURE;
  if (pat.kind !== 'Range') return undefined;
  if (pat.lo === test.lo && pat.hi === test.hi && pat.inclusive === test.inclusive) return PASSES;
  return endsBefore(test, pat.lo) || endsBefore(pat, test.lo) ? ONLY_ON_FAILURE : undefined;
}

/** Undefined if the pair may match after more than one outcome. */
function sortPair(test: TestPair, pair: TestPair, buckets: Buckets): Sorted | undefined {
  const { pat } = pair;
  switch (test.pat.kind) {
    case 'Variant':
      return pat.kind === 'Variant' ? { outcome: pat.variant, isSettled: true } : undefined;
    case 'Constant':
      if (isSwitchable(test.pat)) return afterSwitch(test, pair, buckets);
      if (pat.kind !== 'Constant') return undefined;
      if (pat.ty.kind === 'Bool') return { outcome: pat.value ? 'Success' : 'Failure', isSettled: true };
      return pat.value === test.pat.value ? PASSES : ONLY_ON_FAILURE;
    case 'Range':
      return afterRangeTest(test.pat, pair);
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
    const sorted = pair && sortPair(test, pair, buckets);
    if (!sorted) break;
    if (sorted.isSettled) candidate.setPairs([...candidate.pairs.filter((other) => other !== pair), ...pair.subpairs]);
    pushTo(buckets, sorted.outcome, candidate);
  }
  return { buckets, end };
}
