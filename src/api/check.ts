// Checks a crate for a program that wants to ask about it.

import { renderHuman } from '../diagnostics/human/render.ts';
import { analyze } from '../driver/analysis.ts';
import type { Compilation } from '../driver/compilation.ts';
import { compile } from '../driver/outcome.ts';
import { locationOf, publicTyCtxt } from './tcx.ts';
import type { Checked, CheckOptions, Diagnostic } from './types.ts';

function diagnosticsOf({ sess: { dcx, sourceMap, opts } }: Compilation): Diagnostic[] {
  const shown = dcx.emitted.flatMap((diag) => {
    if (diag.level !== 'error' && diag.level !== 'warning') return [];
    return {
      level: diag.level,
      message: diag.message,
      code: diag.errorCode ?? diag.lint?.name,
      location: locationOf(sourceMap, diag.span.primary[0]?.sourceCallsite()),
      rendered: renderHuman(diag, sourceMap, opts),
    };
  });
  return [...new Map(shown.map((diagnostic) => [diagnostic.rendered, diagnostic])).values()];
}

/** Throws if `args` are not valid flags. */
export function checkFile(path: string, { args = [], files }: CheckOptions = {}): Checked {
  let started: Compilation | undefined;
  const { status, stderr } = compile(
    { args: [...args, path], cwd: process.cwd(), env: process.env, files },
    'check',
    (compilation) => {
      started = compilation;
      analyze(compilation.lower(compilation.parse()));
    },
  );
  if (!started) throw new Error(stderr.trim() || `${args.join(' ')} checks no crate`);
  return { status, diagnostics: diagnosticsOf(started), tcx: started.tcx && publicTyCtxt(started.tcx) };
}

/** Checks the text as the root of a library, `lib.rs`, in the 2024 edition unless `args` say otherwise. */
export function checkSource(source: string, { args = [], files = new Map() }: CheckOptions = {}): Checked {
  const unless = (flag: string, value: string): string[] =>
    args.some((arg) => arg.startsWith(flag)) ? [] : [flag, value];
  return checkFile('lib.rs', {
    args: [...unless('--edition', '2024'), ...unless('--crate-type', 'lib'), ...args],
    files: new Map([...files, ['lib.rs', source]]),
  });
}
