// `giltc`: checks a crate, and writes what the flags ask for.

import { join } from 'node:path';
import { unsupported } from '../diagnostics/abort.ts';
import { crateToString } from '../syntax/print.ts';
import { analyze } from './analysis.ts';
import type { Compilation } from './compilation.ts';
import type { CompilerResult, Invocation } from './invocation.ts';
import { compile, type Product } from './outcome.ts';
import { encodeRmeta } from './rmeta.ts';

function writeMetadata({ sess, host }: Compilation, invocation: Invocation, { outputs }: Product): void {
  const { opts, krate, crateTypes } = sess;
  if (!opts.emit.has('metadata') || crateTypes.every((type) => type === 'bin')) return;
  const name = `lib${krate.name}${opts.codegen.get('extra-filename') ?? ''}.rmeta`;
  const path = opts.emit.get('metadata') ?? opts.outFile ?? join(opts.outDir ?? '', name);
  outputs.set(host.absolute(path), encodeRmeta(krate.name, invocation, host));
}

export function runCompiler(invocation: Invocation): CompilerResult {
  return compile(invocation, 'check', (compilation, product) => {
    const { opts, dcx } = compilation.sess;
    const crate = compilation.parse();
    if (opts.parseCrateRootOnly) return;
    if (opts.unpretty !== undefined) {
      if (opts.unpretty === 'expanded') compilation.lower(crate);
      else if (opts.unpretty !== 'normal') unsupported(undefined, `\`-Zunpretty=${opts.unpretty}\``);
      product.stdout = crateToString(crate);
      return;
    }
    analyze(compilation.lower(crate));
    if (!dcx.hasErrors) writeMetadata(compilation, invocation, product);
  });
}
