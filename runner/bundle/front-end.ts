// Bundles the front end and the worker that runs it.

import path from 'node:path';
import { build } from 'esbuild';
import { errorMessage, UsageError } from '../support/errors.ts';

/** Names are kept, so that the report of a crash can be read. */
export async function bundleFrontEnd(checkout: string, folder: string): Promise<void> {
  try {
    await build({
      absWorkingDir: checkout,
      entryPoints: { compiler: 'src/index.ts', worker: path.join(checkout, 'runner/bundle/worker.ts') },
      outdir: folder,
      outExtension: { '.js': '.cjs' },
      bundle: true,
      platform: 'node',
      format: 'cjs',
      target: 'node20',
      logLevel: 'silent',
    });
  } catch (error) {
    throw new UsageError(`the front end does not build: ${errorMessage(error)}`);
  }
}
