// Tests of trybuild's normalization, and of the forms that each release accepts.

import { expect, test } from 'vitest';
import { normalize } from './normalize.ts';
import { formsOf } from './snapshot.ts';
import { releaseOf } from './versions.ts';

const PLACES = {
  crate: '/w/k',
  workspace: '/w',
  target: '/w/target',
  pathDependencies: [['my-dep', '/x/d']] as const,
  test: 'ui/a.rs',
  crateName: 'trybuild007',
};

const inVariant = (variant: number, ...lines: string[]): string[] =>
  normalize([lines.join('\n')], PLACES, { ...releaseOf(117).bounds[0], variant })
    .trimEnd()
    .split('\n');

const HASH = '0123456789abcdef';

test.each([
  [10, '/w/k/ui/a.rs:3:5', '$DIR/a.rs:3:5'],
  [11, '/W/K/ui/a.rs:3:5', '$DIR/ui/a.rs:3:5'],
  [12, '/w/k/src/m.rs:3:5', 'src/m.rs:3:5'],
  [13, '/w/k/src/m.rs:3:5', 'src/m.rs'],
  [22, '\\w\\k\\ui\\a.rs:3:5', 'ui/a.rs:3:5'],
  [22, `/w/target/t/foo-bar-${HASH}/out/g.rs:1:1`, '$OUT_DIR[foo-bar]/g.rs'],
  [22, '/w/target/t/g.rs:1:1', '/w/target/t/g.rs:1:1'],
  [22, '/w/j/l.rs:1:1', '$WORKSPACE/j/l.rs'],
  [22, '/x/d/l.rs:1:1', '$MY_DEP/l.rs'],
  [22, '/s/lib/rustlib/src/rust/src/libcore/x.rs:1:1', '$RUST/src/libcore/x.rs'],
  [22, '/s/lib/rustlib/src/rust/library/core/x.rs:1:1', '$RUST/core/x.rs'],
  [22, `/rustc/${'a'.repeat(40)}/library/core/x.rs:1:1`, '$RUST/core/x.rs'],
  [19, `/h/registry/src/github.com-${HASH}/a-b-1.2.3/x.rs:1:1`, '$CARGO/a-b-1.2.3/x.rs'],
  [20, `/h/registry/src/index.crates.io-${HASH}/a-b-1.2.3-rc.1/x.rs:1:1`, '$CARGO/a-b-$VERSION/x.rs'],
  [22, '/vendor/a-1.2.3/x.rs:1:1', '/vendor/a-1.2.3/x.rs:1:1'],
])('variant %i has the location %s as %s', (variant, location, expected) => {
  expect(inVariant(variant, ` --> ${location}`)).toEqual([` --> ${expected}`]);
});

test('other lines lose the crate name, folders, trailing space, totals and repeated empty lines', () => {
  expect(
    inVariant(
      22,
      'trybuild007::S in /w/k/q.rs, /w/r.rs, a/w/k/q.rs  ',
      '',
      '',
      'error: aborting due to it',
      '  and 12 others',
    ),
  ).toEqual(['$CRATE::S in $DIR/q.rs, $WORKSPACE/r.rs, a/w/k/q.rs', '', '  and $N others']);
});

test.each([
  [9, '              8'],
  [10, '            and $N others'],
])('a list of %i types has %j as its ninth line', (count, ninth) => {
  const entries = Array.from({ length: count }, (_, index) => `              ${index}`);
  const lines = inVariant(18, '    = help: the following other types implement trait `T`:', ...entries, 'note: n');
  expect(lines.slice(9)).toEqual([ninth, 'note: n']);
});

const WIDE = ['error: e', '   --> /w/j/l.rs:120:1', '    |', '120 | x', 'help: h', '    |', '  7 + y'];

test.each([
  [13, '   --> $WORKSPACE/j/l.rs|    ||    | x|help: h|    ||  7 + y'],
  [14, ' --> $WORKSPACE/j/l.rs|  ||  | x|help: h|    ||  7 + y'],
  [17, ' --> $WORKSPACE/j/l.rs|  ||  | x|help: h|  ||  7 + y'],
  [22, ' --> $WORKSPACE/j/l.rs|  ||  | x|help: h|  ||7 + y'],
])('variant %i narrows the gutter this far', (variant, expected) => {
  expect(
    inVariant(variant, ...WIDE)
      .slice(1)
      .join('|'),
  ).toBe(expected);
});

test('a release between two known ones is given a form that both accept, and accepts those of both', () => {
  const rendered = 'error: e\n   --> /w/k/ui/a.rs:2:1\n    |\n  2 | x\n    |\n   ::: /w/j/l.rs:120:1\n';
  const [earlier, between, later] = [104, 110, 117].map((patch) =>
    formsOf((rules) => normalize([rendered], PLACES, rules), releaseOf(patch)),
  );
  expect(earlier.modernize?.(later.actual)).not.toBe(earlier.actual);
  for (const known of [earlier, later]) {
    expect(known.modernize?.(between.actual)).toBe(known.actual);
    expect(between.modernize?.(known.actual)).toBe(between.actual);
  }
});
