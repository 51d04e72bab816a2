// Checks generated programs with both compilers, and says where their outputs differ.

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUNDLED, exitStatus } from '../../runner/compilers/compiler.ts';
import { openCompiler } from '../../runner/compilers/open.ts';
import { generateProgram } from './generate.ts';
import { BODY_PRELUDE, generateBody } from './generate-body.ts';

export interface Comparison {
  readonly name: string;
  readonly isValid: boolean;
  readonly sameVerdict: boolean;
  readonly expected: string;
  readonly actual: string;
}

interface Output {
  readonly status: number | undefined;
  readonly stderr: string;
}

/** Gives rustc's output, then gilt's. */
type Check = (program: string, flags: readonly string[]) => Promise<Output[]>;

const FLAGS = ['--edition=2021', '--emit=metadata', '-Zui-testing', '-Zwrite-long-types-to-disk=no'];
const LIMITS = { jobs: 1, timeoutSeconds: 60 };

/** The two libraries lie in different places, and only rustc's lines are std's. */
const withoutLibraryPaths = (text: string): string =>
  text.replace(/[^\s"]*\/((?:core|alloc|std)\/src\/[\w/]+\.rs):\d+:\d+/g, '$1');

async function* withCompilers(compare: (check: Check) => AsyncGenerator<Comparison>): AsyncGenerator<Comparison> {
  const cwd = await mkdtemp(join(tmpdir(), 'gilt-differential-'));
  const compilers = await Promise.all(
    ['rustc', BUNDLED].map((command) => openCompiler(command, process.cwd(), LIMITS)),
  );
  try {
    yield* compare(async (program, flags) => {
      await writeFile(join(cwd, 'program.rs'), program);
      const request = { args: ['program.rs', ...FLAGS, ...flags], cwd, env: { RUSTC_BOOTSTRAP: '1' } };
      const outputs = await Promise.all(compilers.map((compiler) => compiler.compile(request)));
      return outputs.map((output) => ({ status: exitStatus(output), stderr: withoutLibraryPaths(output.stderr) }));
    });
  } finally {
    await Promise.all(compilers.map((compiler) => compiler.close()));
    await rm(cwd, { recursive: true });
  }
}

/** Programs about traits, under both solvers. */
export function compareTraits(first: number, count: number): AsyncGenerator<Comparison> {
  return withCompilers(async function* (check) {
    for (let seed = first; seed < first + count; seed++) {
      for (const solver of ['current', 'next']) {
        const [theirs, ours] = await check(generateProgram(seed), [
          '-Aunused',
          ...(solver === 'next' ? ['-Znext-solver'] : []),
        ]);
        yield {
          name: `seed ${seed}, ${solver} solver`,
          isValid: theirs.status === 0,
          sameVerdict: theirs.status === ours.status,
          expected: theirs.stderr,
          actual: ours.stderr,
        };
      }
    }
  });
}

/** An error in one body hides nothing in another, so they can share a file. */
const BODIES_PER_FILE = 50;

interface Diagnostic {
  readonly level: string;
  readonly rendered: string;
  readonly spans: readonly { readonly is_primary: boolean; readonly line_start: number }[];
}

/** What is said of the lines from `start` up to `end`. A compiler that stopped has said all of it about each body. */
function aboutLines({ status, stderr }: Output, start: number, end: number): Output {
  if (status !== 0 && status !== 1) return { status, stderr };
  const own = stderr
    .split('\n')
    .flatMap((line): Diagnostic[] => (line ? [JSON.parse(line)] : []))
    .filter(({ spans }) => spans.some((span) => span.is_primary && start <= span.line_start && span.line_start < end));
  return {
    status: Number(own.some(({ level }) => level === 'error')),
    stderr: own.map(({ rendered }) => rendered).join(''),
  };
}

const lineCount = (text: string): number => text.split('\n').length - 1;

/** Functions that move and borrow. */
export function compareBodies(first: number, count: number): AsyncGenerator<Comparison> {
  return withCompilers(async function* (check) {
    for (let batch = first; batch < first + count; batch += BODIES_PER_FILE) {
      const length = Math.min(BODIES_PER_FILE, first + count - batch);
      const bodies = Array.from({ length }, (_, at) => generateBody(batch + at));
      const outputs = await check(BODY_PRELUDE + bodies.join(''), ['--error-format=json']);
      let start = lineCount(BODY_PRELUDE) + 1;
      for (const [at, body] of bodies.entries()) {
        const end = start + lineCount(body);
        const [theirs, ours] = outputs.map((output) => aboutLines(output, start, end));
        start = end;
        yield {
          name: `seed ${batch + at}`,
          isValid: theirs.status === 0,
          sameVerdict: theirs.status === ours.status,
          expected: theirs.stderr,
          actual: ours.stderr,
        };
      }
    }
  });
}
