// Finds the files on which the outcome of a case depends.
//
// The bundled compiler tells. An external one is asked for its dep-info in a compile of its own, since one more
// `--emit` would change what a test sees, and only if a source can name another file at all.

import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Command } from '../compilers/compiler.ts';
import { readTextIfPresent } from '../support/files.ts';
import { isInside } from '../support/paths.ts';
import type { CaseRun } from './case-run.ts';
import type { CaseContext, Plan, Source } from './plan.ts';

const READS_FILES = /\bmod\b[^{;]{0,200};|\binclude(_str|_bytes)?\b|debugger_visualizer|\btracked(_path)?::/;
/** Dep-info leaves out a file that was looked for in vain. */
const MISSED_A_FILE = /E0583|couldn't read/;

/** An auxiliary's command is shared by its users, so it is asked about once. */
const answers = new WeakMap<Command, Promise<string[] | undefined>>();

function withoutOutputs(args: readonly string[]): string[] {
  const takesValue = (arg: string | undefined): boolean => arg === '--emit' || arg === '-o';
  return args.filter((arg, index) => !takesValue(arg) && !takesValue(args[index - 1]) && !arg.startsWith('--emit='));
}

/** A module may be `x.rs` or `x/mod.rs`, and it is an error once it is both. */
function rivalOf(file: string): string[] {
  if (path.basename(file) === 'mod.rs') return [`${path.dirname(file)}.rs`];
  return file.endsWith('.rs') ? [path.join(file.slice(0, -3), 'mod.rs')] : [];
}

async function askForDepInfo(command: Command, context: CaseContext): Promise<string[] | undefined> {
  const file = path.join(context.scratch, `${randomUUID()}.d`);
  const output = await context.compiler.compile({
    ...command,
    args: [...withoutOutputs(command.args), `--emit=dep-info=${file}`],
  });
  const rules = readTextIfPresent(file);
  fs.rmSync(file, { force: true });
  if (rules === undefined || MISSED_A_FILE.test(output.stderr)) return undefined;
  const read = [...rules.matchAll(/^([^#\n].*):$/gm)].map(([, name]) =>
    path.resolve(command.cwd, name.replaceAll('\\ ', ' ')),
  );
  return read.length === 0 ? undefined : [...read, ...read.flatMap(rivalOf)];
}

function mayReadOtherFiles(sources: Iterable<Source | undefined>, { dependencies }: CaseContext): boolean {
  const crates = dependencies.flags.flatMap((flag) => /^(\w+)=.*\.(?:rlib|rmeta|so|dylib|dll)$/.exec(flag)?.[1] ?? []);
  return [...sources].some(
    (source) =>
      source &&
      (READS_FILES.test(source.text) || crates.some((crate) => new RegExp(`\\b${crate}\\b`).test(source.text))),
  );
}

export async function inputsOf(
  run: CaseRun,
  plan: Plan,
  context: CaseContext,
  sources: ReadonlyMap<string, Source | undefined>,
): Promise<{ files: string[]; isComplete: boolean }> {
  const files = new Set([...sources.keys(), ...run.snapshotPaths]);
  let isComplete = !plan.isUncacheable || context.compiler.isBundled;
  const mustAsk =
    isComplete &&
    !context.compiler.isBundled &&
    context.suite.settings.dialect !== 'plain' &&
    mayReadOtherFiles(sources.values(), context);
  for (const { command, filesRead } of run.compiles) {
    if (mustAsk && !answers.has(command)) answers.set(command, askForDepInfo(command, context));
    const read = filesRead ?? (mustAsk ? await answers.get(command) : []);
    if (!read) isComplete = false;
    for (const file of read ?? []) files.add(file);
  }
  const isBuilt = (file: string): boolean => isInside(file, context.buildRoot) || isInside(file, context.scratch);
  return { files: [...files].filter((file) => !isBuilt(file)), isComplete };
}
