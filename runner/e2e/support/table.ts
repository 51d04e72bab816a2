// Runs many small tests in one `gilt test`, each beside the outcome that it must have.

import { expect } from 'vitest';
import type { Project } from './project.ts';

/** By file name: its text, and how its outcome must start or match. No outcome means that it passes. */
export type Table = Readonly<Record<string, string | readonly [text: string, outcome: string | RegExp]>>;

export function filesOf(table: Table, folder = 'ui'): Record<string, string> {
  return Object.fromEntries(
    Object.entries(table).map(([name, row]) => [`${folder}/${name}`, typeof row === 'string' ? row : row[0]]),
  );
}

/** Every revision of a file must have its outcome, and every test in the table must have run. */
export async function expectOutcomes(project: Project, table: Table, args = ''): Promise<void> {
  const { outcomes, cases } = await project.test(args);
  const tests = Object.keys(table).filter((name) => name.endsWith('.rs') && !name.includes('auxiliary/'));
  expect([...new Set(Object.values(cases).map((one) => one.test))].sort()).toEqual(tests.sort());
  for (const [name, outcome] of Object.entries(outcomes)) {
    const row = table[cases[name].test];
    const detail = `${name}\n${cases[name].failures?.map(({ message, output = '', actual = '' }) => `${message}\n${output}${actual}`).join('\n') ?? ''}`;
    expect.soft(outcome, detail).toMatch(typeof row === 'string' ? /^passed$/ : row[1]);
  }
}
