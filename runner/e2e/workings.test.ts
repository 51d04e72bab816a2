// `dump` and `prove`, as they are typed.

import { expect, test } from 'vitest';
import { Project } from './support/project.ts';

const SOURCE = 'pub fn keep<T: Clone>(value: T) -> T { value }\n';
const FLAGS = ['--crate-type=lib', '--edition=2021'];

test('`prove` answers on its first line and by its status', async () => {
  const project = new Project({ 'lib.rs': SOURCE });
  const answer = async (...args) => {
    const { status, stdout } = await project.gilt(['prove', 'lib.rs', ...args, ...FLAGS]);
    return [stdout.split('\n')[0], status];
  };
  expect(await answer('Vec<T>: Clone', '--in', 'keep')).toEqual(['yes', 0]);
  expect(await answer('T: Copy', '--in', 'keep')).toEqual(['no', 1]);
  expect(await answer('_: Copy')).toEqual(['ambiguous', 1]);
});

test('`prove --reveal all` sees the type behind an opaque one', async () => {
  const source = `#![feature(type_alias_impl_trait)]
pub type Hidden = impl Sized;
#[define_opaque(Hidden)]
pub fn make() -> Hidden { 1u8 }
`;
  const project = new Project({ 'lib.rs': source });
  const prove = (...args) => project.gilt(['prove', 'lib.rs', 'Hidden: Copy', ...args, ...FLAGS]);
  expect((await prove()).stdout).toMatch(/^no\n/);
  expect((await prove('--reveal', 'all')).stdout).toMatch(/^yes\n/);
});

test('`dump` takes an item, and prints JSON on request', async () => {
  const project = new Project({ 'lib.rs': SOURCE });
  const dump = (...args) => project.gilt(['dump', 'param-env', 'lib.rs', '--item', 'keep', ...args, ...FLAGS]);
  expect(await dump()).toMatchObject({ status: 0, stdout: 'keep: [T: Sized, T: Clone]' });
  expect(JSON.parse((await dump('--json')).stdout)).toHaveLength(1);
});
