import { describe, expect, test } from 'vitest';
import { runProve } from '../index.ts';

/** The first line of `prove`, followed by the values of the goal's variables. */
function answer(program, goal, solver, item) {
  const flags = solver === 'next' ? ['-Znext-solver'] : [];
  const { stdout, stderr } = runProve(
    { goal, item },
    {
      args: ['/lib.rs', '--edition=2021', '--crate-type=lib', ...flags],
      cwd: '/',
      env: {},
      files: new Map([['/lib.rs', program]]),
    },
  );
  const [first, ...rest] = stdout.split('\n');
  return [first || stderr, ...rest.filter((line) => line.startsWith('_ = '))].join(', ');
}

const IMPLS = `
  trait Shape {}
  struct Dot;
  struct Pair<A, B>(A, B);
  impl Shape for Dot {}
  impl<A: Shape, B: Shape> Shape for Pair<A, B> {}
  trait Holds<T> {}
  impl Holds<u8> for Dot {}
  impl<A: Shape> Holds<u8> for Pair<A, A> {}
  impl<A> Holds<u16> for Pair<A, A> {}`;

const PROJECTIONS = `
  trait Label {}
  trait Source { type Item: Label; }
  impl Label for u8 {}
  impl Source for bool { type Item = u8; }
  impl<S: Source> Source for (S,) { type Item = S::Item; }
  fn rigid<S: Source>() {}
  fn known<S: Source<Item = u8>>() {}`;

const CYCLES = `
  struct List(Option<Box<List>>);
  struct Parent(Box<Child>, *const u8);
  struct Child(Box<Parent>);
  trait Egg {}
  trait Hen {}
  impl<T: Hen> Egg for (T,) where (T,): Egg {}
  impl Hen for u8 {}`;

const BINDERS = `
  trait Lend<'a> {}
  impl<'a> Lend<'a> for u8 {}
  impl Lend<'static> for u16 {}`;

const OBJECTS = `
  trait Base<T> { type Out; }
  trait Derived: Base<u8, Out = bool> {}`;

const CASES = [
  [IMPLS, 'Pair<Dot, Pair<Dot, Dot>>: Shape', 'yes'],
  [IMPLS, 'Pair<Dot, Pair<Dot, u8>>: Shape', 'no'],
  [IMPLS, '_: Shape', 'ambiguous'],
  [IMPLS, 'Dot: Holds<_>', 'yes, _ = u8'],
  [IMPLS, 'Pair<Dot, Dot>: Holds<_>', 'ambiguous'],
  [IMPLS, 'Pair<bool, bool>: Holds<_>', 'yes, _ = u16'],
  [IMPLS, 'Pair<Dot, bool>: Holds<_>', 'no'],
  [PROJECTIONS, '((bool,),): Source<Item = _>', 'yes, _ = u8'],
  [PROJECTIONS, 'bool: Source<Item = u16>', 'no'],
  [PROJECTIONS, '<(S,) as Source>::Item: Label', 'yes', 'rigid'],
  [PROJECTIONS, '<S as Source>::Item: Copy', 'no', 'rigid'],
  [PROJECTIONS, '<S as Source>::Item: Copy', 'yes', 'known'],
  [CYCLES, 'List: Send', 'yes'],
  [CYCLES, 'Child: Send', 'no'],
  [CYCLES, '(u8,): Egg', 'ambiguous'],
  [CYCLES, '(u16,): Egg', 'no'],
  [BINDERS, "u8: for<'a> Lend<'a>", 'yes'],
  [BINDERS, "u16: for<'a> Lend<'a>", 'no'],
  [OBJECTS, 'dyn Derived: Base<_, Out = _>', 'yes, _ = u8, _ = bool'],
  [OBJECTS, 'dyn Derived: Send', 'no'],
  [OBJECTS, 'dyn Derived + Send: Send', 'yes'],
  ['', '(u8, [u8]): Sized', 'no'],
  ['', '(u8, fn()): Copy', 'yes'],
  ['', 'fn(u8) -> bool: Fn(_) -> _', 'yes, _ = u8, _ = bool'],
  ['', 'unsafe fn(): FnOnce()', 'no'],
];

describe.each(['current', 'next'])('the %s solver', (solver) => {
  test.each(CASES.map(([program, goal, expected, item]) => ({ program, goal, expected, item })))(
    '$goal: $expected',
    ({ program, goal, expected, item }) => {
      expect(answer(program, goal, solver, item)).toBe(expected);
    },
  );
});

const RIVALS = `
  #![allow(internal_features)]
  #![feature(rustc_attrs)]
  struct Wrap<T>(T);
  trait Same<T> {}
  impl<T> Same<T> for Wrap<T> {}
  trait Rare {}
  trait Outer<T> {}
  impl<A> Outer<u8> for (A,) where Wrap<A>: Same<bool>, A: Rare {}
  impl Outer<u16> for (char,) {}

  #[rustc_coinductive]
  trait Assumes {}
  trait Plain {}
  impl<T: Plain> Assumes for Wrap<T> {}
  impl<T> Plain for (T,) where Wrap<(T,)>: Assumes {}

  trait Deep {}
  impl<T> Deep for Wrap<T> where Wrap<Wrap<T>>: Deep {}`;

describe('where the solvers disagree', () => {
  test('only the next solver lets one condition of a candidate use what another infers', () => {
    expect(answer(RIVALS, '(_,): Outer<_>', 'current')).toBe('ambiguous');
    expect(answer(RIVALS, '(_,): Outer<_>', 'next')).toBe('yes, _ = char, _ = u16');
  });

  test('one coinductive step is enough for a cycle under the next solver', () => {
    expect(answer(RIVALS, 'Wrap<(u8,)>: Assumes', 'current')).toBe('ambiguous');
    expect(answer(RIVALS, 'Wrap<(u8,)>: Assumes', 'next')).toBe('yes');
  });

  test('overflow stops the old solver, and is an ambiguity to the next', () => {
    expect(answer(RIVALS, 'Wrap<u8>: Deep', 'current')).toContain('error[E0275]');
    expect(answer(RIVALS, 'Wrap<u8>: Deep', 'next')).toBe('ambiguous');
  });
});
