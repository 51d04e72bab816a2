// Checks generated programs with both compilers, under both solvers, and says where their outputs differ.

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUNDLED, exitStatus } from '../../runner/compilers/compiler.ts';
import { openCompiler } from '../../runner/compilers/open.ts';
import { generateProgram } from './generate.ts';

export interface Comparison {
  readonly seed: number;
  readonly solver: 'current' | 'next';
  readonly isValid: boolean;
  readonly sameVerdict: boolean;
  readonly expected: string;
  readonly actual: string;
}

const FLAGS = ['--edition=2021', '--emit=metadata', '-Zui-testing', '-Zwrite-long-types-to-disk=no', '-Aunused'];
const LIMITS = { jobs: 1, timeoutSeconds: 60 };

/** The two libraries lie in different places, and only rustc's lines are std's. */
const withoutLibraryPaths = (text: string): string =>
  text.replace(/\S*\/((?:core|alloc|std)\/src\/\S+\.rs):\d+:\d+/g, '$1');

export async function* compareSeeds(first: number, count: number): AsyncGenerator<Comparison> {
  const cwd = await mkdtemp(join(tmpdir(), 'gilt-differential-'));
  const compilers = await Promise.all(
    ['rustc', BUNDLED].map((command) => openCompiler(command, process.cwd(), LIMITS)),
  );
  try {
    for (let seed = first; seed < first + count; seed++) {
      await writeFile(join(cwd, 'program.rs'), generateProgram(seed));
      for (const solver of ['current', 'next'] as const) {
        const args = ['program.rs', ...FLAGS, ...(solver === 'next' ? ['-Znext-solver'] : [])];
        const outputs = await Promise.all(
          compilers.map((compiler) => compiler.compile({ args, cwd, env: { RUSTC_BOOTSTRAP: '1' } })),
        );
        const [expected, actual] = outputs.map(({ stderr }) => withoutLibraryPaths(stderr));
        const [theirs, ours] = outputs.map(exitStatus);
        yield { seed, solver, isValid: theirs === 0, sameVerdict: theirs === ours, expected, actual };
      }
    }
  } finally {
    await Promise.all(compilers.map((compiler) => compiler.close()));
    await rm(cwd, { recursive: true });
  }
}
