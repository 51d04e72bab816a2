// Sets of integers as sorted runs. A region is live over a few stretches of a body, however long the body is.

/** The starts and exclusive ends of the runs, in turn. No two runs touch. */
export type Intervals = readonly number[];

export const NO_INTERVALS: Intervals = [];

/** Adds to a list for `fromRuns`. A run that touches the last one is joined to it, which spares most of the sorting. */
export function addRun(bounds: number[], start: number, end: number): void {
  const last = bounds.length - 2;
  if (last < 0 || start > bounds[last + 1] || end < bounds[last]) bounds.push(start, end);
  else {
    bounds[last] = Math.min(bounds[last], start);
    bounds[last + 1] = Math.max(bounds[last + 1], end);
  }
}

/** The set that these runs cover. They may overlap, and come in any order. */
export function fromRuns(bounds: readonly number[]): Intervals {
  if (bounds.length <= 2) return bounds;
  const order: number[] = [];
  for (let at = 0; at < bounds.length; at += 2) order.push(at);
  order.sort((a, b) => bounds[a] - bounds[b]);
  const merged: number[] = [];
  for (const at of order) addRun(merged, bounds[at], bounds[at + 1]);
  return merged;
}

/** Gives one of the sets itself where that holds all the others. */
export function unionOf(sets: readonly Intervals[]): Intervals {
  let largest = NO_INTERVALS;
  for (const set of sets) if (set.length > largest.length) largest = set;
  const rest = sets.filter((set) => !includesAll(largest, set));
  return rest.length === 0 ? largest : fromRuns(largest.concat(rest.flat()));
}

/** How many of the sorted numbers are not above the limit. */
export function countUpTo(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The end of the run that holds the value; undefined if it is not in the set. */
export function endOfRun(set: Intervals, value: number): number | undefined {
  const passed = countUpTo(set, value);
  return passed % 2 === 1 ? set[passed] : undefined;
}

export const includes = (set: Intervals, value: number): boolean => endOfRun(set, value) !== undefined;

export function includesAll(set: Intervals, subset: Intervals): boolean {
  if (set === subset) return true;
  for (let at = 0; at < subset.length; at += 2) {
    const end = endOfRun(set, subset[at]);
    if (end === undefined || end < subset[at + 1]) return false;
  }
  return true;
}

export function membersOf(set: Intervals, limit = Infinity): number[] {
  const members: number[] = [];
  for (let at = 0; at < set.length && set[at] < limit; at += 2) {
    for (let value = set[at]; value < Math.min(set[at + 1], limit); value++) members.push(value);
  }
  return members;
}
