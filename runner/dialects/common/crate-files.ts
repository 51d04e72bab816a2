// The files of a crate, as every dialect for rustc sees them.

import path from 'node:path';
import type { EnvChanges } from '../../compilers/compiler.ts';
import type { CaseContext, Source, SuiteContext } from '../../pipeline/plan.ts';
import { DirectiveError } from '../../support/errors.ts';
import { displayPath } from '../../support/paths.ts';

export function libraryFileName(crate: string, form: 'metadata' | 'static' | 'dynamic'): string {
  if (form !== 'dynamic') return `lib${crate}.${form === 'static' ? 'rlib' : 'rmeta'}`;
  if (process.platform === 'win32') return `${crate}.dll`;
  return `lib${crate}.${process.platform === 'darwin' ? 'dylib' : 'so'}`;
}

export const PROGRAM_SUFFIX = process.platform === 'win32' ? '.exe' : '';
export const PROGRAM_NAME = `a${PROGRAM_SUFFIX}`;

const LIBRARY_PATH = { darwin: 'DYLD_LIBRARY_PATH', win32: 'PATH' }[process.platform as string] ?? 'LD_LIBRARY_PATH';

export function libraryPath(...folders: readonly (string | undefined)[]): EnvChanges {
  return { [LIBRARY_PATH]: [...folders, process.env[LIBRARY_PATH]].filter(Boolean).join(path.delimiter) };
}

/** For a test that names none. */
export function defaultEdition({ modes, suite: { settings }, dependencies }: SuiteContext): string | undefined {
  return modes.edition ?? settings.edition ?? dependencies.edition ?? settings.lastResortEdition;
}

/** Reads an auxiliary file. A mistake in it is reported at `line` of the test; `parents` are the files that led to it. */
export function readAuxiliary<T>(
  context: CaseContext,
  file: string,
  parents: readonly string[],
  line: number,
  propertiesOf: (source: Source) => T,
): { source: Source; properties: T } {
  if (parents.includes(file)) throw new DirectiveError(line, `the auxiliary file ${displayPath(file)} needs itself`);
  const source = context.readSource(file);
  if (!source) throw new DirectiveError(line, `the auxiliary file ${displayPath(file)} does not exist`);
  try {
    return { source, properties: propertiesOf(source) };
  } catch (error) {
    if (!(error instanceof DirectiveError)) throw error;
    throw new DirectiveError(line, `${displayPath(file)}:${error.line}: ${error.message}`);
  }
}
