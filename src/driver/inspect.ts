// `dump`: checks a crate, and shows what the compilation found out.

import { FatalError } from '../diagnostics/abort.ts';
import type { DumpRequest } from '../dump/dump.ts';
import { pathOf } from '../dump/dump.ts';
import { DUMP_KINDS, findItems, renderDump } from '../dump/kinds.ts';
import type { DefId } from '../span/def-id.ts';
import { analyze } from './analysis.ts';
import type { Compilation } from './compilation.ts';
import type { CompilerResult, Invocation } from './invocation.ts';
import { compile, type Product, reportStop, Status } from './outcome.ts';

export function usageError({ sess }: Compilation, product: Product, message: string): never {
  product.status = Status.Usage;
  return sess.dcx.fatal(sess.dcx.error(undefined, message));
}

export function namedItem(compilation: Compilation, product: Product, path: string): DefId {
  const { tcx, sess } = compilation;
  if (!tcx) throw new FatalError();
  const found = findItems(tcx, path);
  if (found.length === 1) return found[0];
  const choices = found.map((def) => `\`${pathOf(tcx, def)}\``).join(', ');
  const problem = found.length === 0 ? `has no item \`${path}\`` : `has several items \`${path}\`: ${choices}`;
  return usageError(compilation, product, `${sess.opts.input} ${problem}`);
}

export function runDump(request: DumpRequest, invocation: Invocation): CompilerResult {
  return compile(invocation, 'dump', (compilation, product) => {
    const kind = DUMP_KINDS.get(request.kind);
    if (!kind)
      usageError(
        compilation,
        product,
        `there is no dump \`${request.kind}\`; the kinds are ${[...DUMP_KINDS.keys()].join(', ')}`,
      );
    try {
      analyze(compilation.lower(compilation.parse()));
    } catch (error) {
      product.status = reportStop(compilation.sess, error);
    }
    const item = request.item === undefined ? undefined : namedItem(compilation, product, request.item);
    product.stdout = renderDump(kind, compilation, request, item);
  });
}
