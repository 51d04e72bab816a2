// Times a crate's suite under the real trybuild and under gilt, in turns, with the dependencies of both built.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CHECKOUT } from '../../runner/bundle/checkout.ts';
import { isFolder } from '../../runner/support/paths.ts';
import { CHILD_ENV, JOBS, median, SCRATCH, scratchFile } from './run.ts';

const DEBIAN_CRATES = '/usr/share/cargo/registry';
const TURNS = 5;
const TRYBUILD = ['test', '--offline', '--test', 'compiletest', '--', '--include-ignored'];

/** A copy of thiserror as Debian packages it, if that and trybuild are installed. */
export function debianCrate(): string | undefined {
  const packaged = (name: string): string | undefined =>
    fs.readdirSync(DEBIAN_CRATES).find((folder) => new RegExp(`^${name}-\\d`).test(folder));
  const thiserror = isFolder(DEBIAN_CRATES) && packaged('trybuild') && packaged('thiserror');
  if (!thiserror) return undefined;
  const sources = `[source.crates-io]\nreplace-with = "debian"\n[source.debian]\ndirectory = "${DEBIAN_CRATES}"\n`;
  scratchFile('.cargo/config.toml', sources);
  const copy = path.join(SCRATCH, thiserror);
  fs.cpSync(path.join(DEBIAN_CRATES, thiserror), copy, { recursive: true, dereference: true });
  return copy;
}

function timed(crate: string, program: string, args: readonly string[]): { seconds: number; output: string } {
  const env = { ...CHILD_ENV, CARGO_BUILD_JOBS: String(JOBS), TRYBUILD: undefined };
  const start = performance.now();
  const { stdout, stderr } = spawnSync(program, args, { cwd: crate, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  return { seconds: (performance.now() - start) / 1000, output: stripVTControlCharacters(stdout + stderr) };
}

/** Medians in seconds. The crate has its calls in `tests/compiletest.rs`, and gets a `gilt.toml` if it has none. */
export function timeAgainstTrybuild(crate: string): { trybuild: number; gilt: number } {
  const gilt = (...args: string[]) => timed(crate, process.execPath, [path.join(CHECKOUT, 'dist/gilt.js'), ...args]);
  const turn = () => [timed(crate, 'cargo', TRYBUILD), gilt('test', '--no-cache', `--jobs=${JOBS}`)];
  if (!fs.existsSync(path.join(crate, 'gilt.toml'))) gilt('init', '--from=gilt');
  const [theirs, ours] = turn();
  const passed = theirs.output.match(/^test .*\.rs .*\.\.\. ok$/gm)?.length ?? 0;
  if (passed === 0 || !ours.output.includes(`\n${passed} passed, `)) {
    throw new Error(
      `the two do not pass the same number of cases:\n${theirs.output.slice(-2000)}\n${ours.output.slice(-2000)}`,
    );
  }
  const turns = Array.from({ length: TURNS }, turn);
  const [trybuild, own] = [0, 1].map((side) => median(turns.map((sides) => sides[side].seconds)));
  return { trybuild, gilt: own };
}
