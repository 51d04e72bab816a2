// The command lines that ui_test gives the compiler, for tests and their auxiliary crates.

import path from 'node:path';
import type { Command, EnvChanges } from '../../compilers/compiler.ts';
import type { Auxiliary, Source } from '../../pipeline/plan.ts';
import { pathForCompiler } from '../../suite/suite.ts';
import { replaceText } from '../../support/text.ts';
import { defaultEdition, libraryFileName, readAuxiliary } from '../common/crate-files.ts';
import { crateNameOf } from '../common/properties.ts';
import { type Properties, readProperties } from './directives.ts';
import type { UiTestCase } from './settings.ts';

const PROC_MACRO = /#\[proc_macro(\]|_attribute\]|_derive[(\]])/;

/** A search of the text, comments and strings included. */
function crateTypeFlags(text: string): string[] {
  if (PROC_MACRO.test(text)) return ['--crate-type=proc-macro'];
  if (text.includes('#[test]')) return ['--test'];
  return text.includes('fn main') || text.includes('#[start]') ? [] : ['--crate-type=lib'];
}

export interface Crate {
  readonly source: Source;
  readonly properties: Properties;
  readonly children: readonly Crate[];
  /** The line of the test that leads to it. */
  readonly line: number;
}

export const isProcMacro = (crate: Crate): boolean => PROC_MACRO.test(crate.source.text);
export const descendants = (crate: Crate): Crate[] => crate.children.flatMap((child) => [child, ...descendants(child)]);

/** An auxiliary's own auxiliaries lie beside it. */
export function crateOf(
  context: UiTestCase,
  source: Source,
  properties: Properties,
  parents: readonly string[] = [],
  line = 1,
): Crate {
  const isTest = parents.length === 0;
  const chain = [...parents, source.path];
  const children = properties.auxiliaries.map((request) => {
    const file = path.join(
      source.path,
      '..',
      isTest && !request.file.startsWith('..') ? 'auxiliary' : '',
      request.file,
    );
    const origin = isTest ? request.line : line;
    const child = readAuxiliary(context, file, chain, origin, ({ text }) => readProperties(text, undefined));
    return crateOf(context, child.source, child.properties, chain, origin);
  });
  return { source, properties, children, line };
}

/** For the compiler and the test's program. `{{dir}}` in one of the suite's variables is the test's folder. */
export function environmentOf({ suite, file, dependencies }: UiTestCase, properties: Properties): EnvChanges {
  const dir = pathForCompiler(suite, path.dirname(file.path));
  const own = Object.entries(suite.settings.env).map(([name, value]) => [name, replaceText(value, '{{dir}}', dir)]);
  return { ...dependencies.env, ...Object.fromEntries(own), ...properties.env };
}

interface Invocation {
  /** Another file to compile in the crate's place. */
  readonly file?: string;
  readonly outDir: string;
  readonly auxDir: string;
  readonly trailing: readonly string[];
}

export function commandOf(context: UiTestCase, crate: Crate, { file, outDir, auxDir, trailing }: Invocation): Command {
  const { suite, compiler, dependencies } = context;
  const { properties, source, children } = crate;
  const externs = children.flatMap((child) => {
    const name = crateNameOf(child.source.path);
    const form = compiler.isBundled ? 'metadata' : isProcMacro(child) ? 'dynamic' : 'static';
    return ['--extern', `${name}=${path.join(auxDir, libraryFileName(name, form))}`];
  });
  // An auxiliary's is always guessed.
  const guessesType = suite.settings['guess-crate-type'] || source !== context.source;
  const edition = properties.edition ?? defaultEdition(context);
  const args = [
    '--error-format=json',
    ...suite.settings.flags,
    ...(compiler.isBundled ? ['--emit=metadata'] : []),
    ...(guessesType ? crateTypeFlags(source.text) : []),
    ...['--out-dir', outDir, pathForCompiler(suite, file ?? source.path)],
    ...properties.flags,
    ...externs,
    ...(children.length > 0 ? ['-L', auxDir] : []),
    ...dependencies.flags,
    ...(edition ? ['--edition', edition] : []),
    ...trailing,
  ];
  return { args, cwd: suite.base, env: environmentOf(context, properties) };
}

export function auxiliariesOf(context: UiTestCase, crate: Crate): Auxiliary[] {
  const trailing = context.compiler.isBundled ? [] : ['--emit=link'];
  return crate.children.map((child) => ({
    source: child.source.path,
    line: child.line,
    auxiliaries: auxiliariesOf(context, child),
    command: (dir) => commandOf(context, child, { outDir: dir, auxDir: dir, trailing }),
  }));
}
