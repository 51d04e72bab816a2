// The public API, used as a program would use it.

import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { checkFile, checkSource, ParamEnv } from '../index.ts';

vi.mock('gilt', () => import('../index.ts'));

const { tcx } = checkSource(`
  pub trait Store: Clone { type Key; const SIZE: usize; fn get(&self) -> Self::Key; }
  #[derive(Clone)] pub struct Shelf<'a, T, const N: usize = 3>(&'a [T; N], fn(T));
  impl Store for u8 { type Key = char; const SIZE: usize = 1; fn get(&self) -> char { 'a' } }
  pub fn key<S: Store>(store: &S) -> S::Key { store.get() }
  pub fn hidden() -> impl Sized { 1u8 }
`);
const u8 = tcx.primitive('u8');
const display = (values) => values.map((value) => tcx.display(value));

describe('checking', () => {
  test('diagnostics have a code, a place and the text that rustc prints', () => {
    const { status, diagnostics } = checkSource('pub fn f() -> u8 {\n  true\n}');
    expect(status).toBe(1);
    expect(diagnostics).toMatchObject([
      { level: 'error', code: 'E0308', message: 'mismatched types', location: { file: 'lib.rs', line: 2, column: 3 } },
    ]);
    expect(diagnostics[0].rendered).toContain('expected `u8`, found `bool`');
  });

  test('files given as text stand in for the disk', () => {
    const files = new Map([
      ['main.rs', 'mod m; fn main() { m::f() }'],
      ['m.rs', 'pub fn f() {}'],
    ]);
    expect(checkFile('main.rs', { files })).toMatchObject({ status: 0, diagnostics: [] });
  });

  test('a crate that does not parse has no TyCtxt, and a bad flag throws', () => {
    expect(checkSource('fn (').tcx).toBeUndefined();
    expect(() => checkSource('', { args: ['--edition', '1999'] })).toThrow('--edition');
  });
});

describe('queries', () => {
  test('generics, variances and associated items', () => {
    const shelf = tcx.item('Shelf');
    expect(tcx.genericsOf(shelf).ownParams.map(({ name, hasDefault }) => [name, hasDefault])).toEqual([
      ["'a", false],
      ['T', false],
      ['N', true],
    ]);
    expect(tcx.variancesOf(shelf)).toEqual(['Covariant', 'Invariant', 'Invariant']);
    expect(tcx.associatedItems(tcx.item('Store')).map(({ kind }) => kind)).toEqual(['Type', 'Const', 'Fn']);
  });

  test('an EarlyBinder is instantiated with arguments', () => {
    const key = tcx.item('key');
    expect(display(tcx.predicatesOf(key).instantiate([u8]))).toEqual(['u8: Sized', 'u8: Store']);
    expect(display(tcx.fnSig(key).instantiateIdentity().inputs)).toEqual(['&S']);
  });

  test('the library is found by lang and diagnostic names, and has stability', () => {
    expect(tcx.pathOf(tcx.getDiagnosticItem('Vec'))).toBe('std::vec::Vec');
    expect(tcx.isDiagnosticItem(tcx.langItem('copy'), 'Copy')).toBe(true);
    expect(tcx.stability(tcx.langItem('unsize'))).toEqual({ isStable: false, feature: 'unsize' });
  });

  test('a question about the wrong kind of definition throws', () => {
    expect(() => tcx.fnSig(tcx.item('Shelf'))).toThrow('`Shelf`, which is a Struct');
  });
});

describe('the solver', () => {
  const output = tcx.fnSig(tcx.item('key'));
  const [param] = tcx.fnSig(tcx.item('key')).instantiateIdentity().inputs[0].args.slice(1);
  const isClone = tcx.traitClause(tcx.langItem('clone'), [param]);

  test('normalizes a projection through an impl', () => {
    expect(tcx.normalize(ParamEnv.empty.and(output.instantiate([u8]).output))).toBe(tcx.primitive('char'));
    expect(tcx.normalize(ParamEnv.empty.and(output.instantiate([tcx.primitive('i8')]).output))).toBeUndefined();
  });

  test('sees through an opaque type only when all is revealed', () => {
    const opaque = tcx.fnSig(tcx.item('hidden')).instantiateIdentity().output;
    expect(tcx.normalize(ParamEnv.empty.and(opaque))).toBe(opaque);
    expect(tcx.normalize(ParamEnv.revealAll.and(opaque))).toBe(u8);
  });

  test('proves in an environment that is empty, of an item, or made of clauses', () => {
    const made = tcx.paramEnvFrom([tcx.traitClause(tcx.langItem('copy'), [param])]);
    const answers = [ParamEnv.empty, tcx.paramEnv(tcx.item('key')), made].map(
      (env) => tcx.prove(env.and(isClone)).answer,
    );
    expect(answers).toEqual(['no', 'yes', 'yes']);
  });
});

test("the documentation's lint is the file that runs here", async () => {
  expect(readFileSync('docs/api.md', 'utf8')).toContain(readFileSync('docs/examples/copy-lint.ts', 'utf8'));
  const { unreadableCells } = await import('../../docs/examples/copy-lint.ts');
  const source = `use std::cell::Cell;
    pub struct S<T: Copy, U> { pub a: Cell<T>, pub b: Cell<U>,
      pub c: Cell<String>, pub d: String }`;
  expect(unreadableCells(source)).toEqual(['line 2: `U` is not `Copy`', 'line 3: `String` is not `Copy`']);
});
