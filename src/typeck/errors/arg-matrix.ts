// Explains a failed call: which arguments are missing, extra, swapped, permuted or simply of the wrong type.

/** `provided` indexes the arguments written, `expected` the parameters declared. */
export type ArgError =
  | { readonly kind: 'Invalid'; readonly provided: number; readonly expected: number }
  | { readonly kind: 'Missing'; readonly expected: number }
  | { readonly kind: 'Extra'; readonly provided: number }
  /** Each move is a parameter and the argument that fits it. A swap is a permutation of two. */
  | {
      readonly kind: 'Swap' | 'Permutation';
      readonly moves: readonly (readonly [expected: number, provided: number])[];
    };

export interface ArgDiagnosis {
  readonly errors: ArgError[];
  /** For each parameter, the argument that fits it. */
  readonly matched: (number | undefined)[];
}

const REPORT_ORDER = ['Invalid', 'Extra', 'Missing', 'Swap', 'Permutation'];

/** Repeatedly sets aside the arguments that fit in place, then the first defect among the rest. */
export function diagnoseArguments(
  providedCount: number,
  expectedCount: number,
  isCompatible: (provided: number, expected: number) => boolean,
): ArgDiagnosis {
  let provided = Array.from({ length: providedCount }, (_, index) => index);
  let expected = Array.from({ length: expectedCount }, (_, index) => index);
  const fits = provided.map((arg) => expected.map((param) => isCompatible(arg, param)));
  const errors: ArgError[] = [];
  const matched: (number | undefined)[] = expected.map(() => undefined);
  const remove = (args: readonly number[], params: readonly number[]): void => {
    provided = provided.filter((arg) => !args.includes(arg));
    expected = expected.filter((param) => !params.includes(param));
  };
  const settle = (moves: readonly (readonly [number, number])[]): void => {
    for (const [param, arg] of moves) {
      matched[param] = arg;
      remove([arg], [param]);
    }
  };
  const inPlace = (): [number, number][] =>
    expected.flatMap((param, at) => (at < provided.length && fits[provided[at]][param] ? [[param, provided[at]]] : []));

  settle(inPlace());
  while (provided.length > 0 || expected.length > 0) {
    const error = firstDefect(provided, expected, fits);
    if (!error) {
      const moves = inPlace();
      if (moves.length === 0) break;
      settle(moves);
      continue;
    }
    errors.push(error);
    if ('moves' in error) settle(error.moves);
    else remove('provided' in error ? [error.provided] : [], 'expected' in error ? [error.expected] : []);
  }
  const position = (error: ArgError): number =>
    'moves' in error ? 0 : error.kind === 'Missing' ? error.expected : error.provided;
  errors.sort((a, b) => REPORT_ORDER.indexOf(a.kind) - REPORT_ORDER.indexOf(b.kind) || position(a) - position(b));
  return { errors, matched };
}

function firstDefect(provided: number[], expected: number[], fits: boolean[][]): ArgError | undefined {
  const fitsAt = (row: number, column: number): boolean => fits[provided[row]][expected[column]];
  let unmatched = 0;
  for (let at = 0; at < Math.max(provided.length, expected.length); at++) {
    if (at >= provided.length) return { kind: 'Missing', expected: expected[unmatched] };
    if (at >= expected.length) return { kind: 'Extra', provided: provided[unmatched] };
    if (fitsAt(at, at)) {
      unmatched++;
      continue;
    }
    const isSatisfiable = provided.some((_, row) => fitsAt(row, at));
    const isUseful = expected.some((_, column) => fitsAt(at, column));
    if (!isUseful && !isSatisfiable) return { kind: 'Invalid', provided: provided[at], expected: expected[at] };
    if (!isUseful) return { kind: 'Extra', provided: provided[at] };
    if (!isSatisfiable) return { kind: 'Missing', expected: expected[at] };
    for (let other = 0; other < Math.min(provided.length, expected.length); other++) {
      if (other === at || fitsAt(other, other) || !fitsAt(at, other) || !fitsAt(other, at)) continue;
      const [low, high] = [Math.min(at, other), Math.max(at, other)];
      const moves = [[expected[high], provided[low]] as const, [expected[low], provided[high]] as const];
      return { kind: 'Swap', moves };
    }
  }
  return findCycles(provided, expected, fitsAt);
}

/** Follows each argument to the first parameter that it fits, and keeps the cycles longer than a swap. */
function findCycles(
  provided: number[],
  expected: number[],
  fitsAt: (row: number, column: number) => boolean,
): ArgError | undefined {
  const visited = new Set<number>();
  const targets = new Map<number, number>();
  for (let start = 0; start < provided.length; start++) {
    const path: number[] = [];
    let at = start;
    while (at >= 0 && at < provided.length && !visited.has(at)) {
      visited.add(at);
      path.push(at);
      const row = at;
      at = expected.findIndex((_, column) => fitsAt(row, column));
    }
    const cycle = path.includes(at) ? path.slice(path.indexOf(at)) : [];
    if (cycle.length > 2) for (const [step, row] of cycle.entries()) targets.set(row, cycle[(step + 1) % cycle.length]);
  }
  if (targets.size === 0) return undefined;
  const rows = [...targets].sort((a, b) => a[0] - b[0]);
  return { kind: 'Permutation', moves: rows.map(([row, column]) => [expected[column], provided[row]]) };
}
