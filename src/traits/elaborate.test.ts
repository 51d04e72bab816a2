import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runDump } from '../index.ts';

const TRAITS = ['A', 'B', 'C', 'D', 'E'];

/** Each trait extends some of the earlier ones, passing on its parameter or a fixed type. */
const hierarchies = fc.tuple(
  ...TRAITS.map((_, at) => fc.subarray(TRAITS.slice(0, at).flatMap((name) => [`${name}<P>`, `${name}<u8>`]))),
);
const bounds = fc.array(
  fc
    .tuple(fc.constantFrom('T', 'U'), fc.constantFrom(...TRAITS), fc.constantFrom('T', 'u8', 'bool'))
    .map(([ty, name, arg]) => `${ty}: ${name}<${arg}>`),
  { maxLength: 5 },
);

function environment(hierarchy, clauses) {
  const traits = hierarchy.map((supertraits, at) => `trait ${TRAITS[at]}<P>: ${supertraits.join(' + ')} {}`);
  const program = `${traits.join('\n')}\nfn f<T, U>() where ${clauses.join(', ')} {}`;
  const { stdout } = runDump(
    { kind: 'param-env', item: 'f' },
    { args: ['/lib.rs', '--crate-type=lib'], cwd: '/', env: {}, files: new Map([['/lib.rs', program]]) },
  );
  return /^f: \[(.+)\]$/m.exec(stdout)[1].split(', ');
}

const numRuns = Number(process.env.GILT_PROPERTY_RUNS ?? 40);
const check = (property) => fc.assert(fc.property(hierarchies, bounds, property), { seed: 6, numRuns });

test('elaboration keeps what is written, without repeats', () => {
  check((hierarchy, clauses) => {
    const elaborated = environment(hierarchy, clauses);
    expect(elaborated).toEqual(expect.arrayContaining(clauses));
    expect(new Set(elaborated).size).toBe(elaborated.length);
  });
});

test('elaboration is idempotent', () => {
  check((hierarchy, clauses) => {
    const once = environment(hierarchy, clauses);
    expect(environment(hierarchy, once)).toEqual(once);
  });
});

test('the order of bounds does not change the set', () => {
  check((hierarchy, clauses) => {
    expect(environment(hierarchy, clauses.toReversed()).sort()).toEqual(environment(hierarchy, clauses).sort());
  });
});
