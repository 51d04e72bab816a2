// The files of a crate, as every dialect for rustc sees them.

import type { CaseContext, Source } from '../../pipeline/plan.ts';
import { DirectiveError } from '../../support/errors.ts';
import { displayPath } from '../../support/paths.ts';

export function libraryFileName(crate: string, form: 'metadata' | 'static' | 'dynamic'): string {
  if (form !== 'dynamic') return `lib${crate}.${form === 'static' ? 'rlib' : 'rmeta'}`;
  if (process.platform === 'win32') return `${crate}.dll`;
  return `lib${crate}.${process.platform === 'darwin' ? 'dylib' : 'so'}`;
}

export const PROGRAM_NAME = process.platform === 'win32' ? 'a.exe' : 'a';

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
