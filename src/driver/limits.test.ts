// Programs past each limit of docs/limits.md.

import { describe, expect, test } from 'vitest';
import { runCompiler } from './run.ts';

function check(source) {
  const files = new Map([['/a.rs', source.includes('fn main') ? source : `${source}\nfn main() {}`]]);
  return runCompiler({ args: ['/a.rs', '-Aunused'], cwd: '/', env: {}, files });
}

const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

describe('past a limit there is a clear diagnostic', () => {
  test.each([
    ['parentheses', `const A: u8 = ${'('.repeat(200_000)}1${')'.repeat(200_000)};`, 3, 'delimiters nested'],
    ['a file', ' '.repeat(17 * 2 ** 20), 3, 'files of more than 16 MiB, such as `/a.rs`'],
    ['modules', 'mod a {'.repeat(100_000) + '}'.repeat(100_000), 3, 'delimiters nested'],
    ['a type', `type T = ${'Option<'.repeat(100_000)}u8${'>'.repeat(100_000)};`, 3, 'syntax nested'],
    ['prefix operators', `const A: i8 = ${'-'.repeat(100_000)}1;`, 3, 'syntax nested'],
    ['a module in itself', '#[path = "a.rs"] mod a;', 1, 'circular modules'],
    ['a file in itself', 'include!("a.rs");', 1, 'recursion limit reached'],
    ['a macro that doubles its input', 'macro_rules! m { ($t:tt) => { m!(($t $t)); } } m!(a);', 1, 'produce more than'],
    [
      'a macro that doubles its calls',
      `macro_rules! m { () => {}; (a $($t:tt)*) => { m!($($t)*); m!($($t)*); } } m!(${'a '.repeat(40)});`,
      1,
      'macros are expanded',
    ],
    ['an ambiguous matcher', `macro_rules! m { ($($($(a)+)+)+) => {} } m!(${'a '.repeat(60)});`, 1, 'too many ways'],
    [
      'a goal that doubles',
      'trait T {} impl<X> T for X where (X, X): T {} fn f<X: T>() {} fn main() { f::<u8>() }',
      1,
      'E0275',
    ],
    [
      'an alias that doubles',
      `type T0 = u8; ${times(60, (at) => `type T${at + 1} = (T${at}, T${at});`)} fn f(x: T60) -> u8 { x }`,
      1,
      'mismatched types',
    ],
    ['a value that doubles', `fn main() { let x = 1; ${'let x = (x, x);'.repeat(60)} }`, 3, 'grow this large'],
    [
      'alternatives that multiply',
      `fn f(x: (${'bool,'.repeat(40)})) { match x { (${'true | false,'.repeat(40)}) => {} } }`,
      3,
      'grow this large',
    ],
  ])('%s', (_, source, status, message) => {
    expect(check(source)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});
