// The bundled compiler: gilt's own front end, in worker threads.

import { codeCacheIn, isCodeCacheDamaged } from '../bundle/code-cache.ts';
import type { Action } from '../bundle/load.ts';
import { locateBundle } from '../bundle/locate.ts';
import { writeWhole } from '../support/write.ts';
import { BUNDLED, type Compiler, type Limits } from './compiler.ts';
import { QUEUE_DEPTH, WorkerPool } from './worker-pool.ts';

export async function openBundled(limits: Limits): Promise<Compiler> {
  const bundle = await locateBundle();
  if (isCodeCacheDamaged(bundle.folder)) {
    console.error(`warning: ${codeCacheIn(bundle.folder)} is damaged, so gilt starts more slowly: install it again`);
  }
  const pool = new WorkerPool(bundle.folder, limits);
  return {
    name: BUNDLED,
    isBundled: true,
    program: ['giltc'],
    files: [],
    variables: [],
    id: bundle.id,
    concurrency: limits.jobs * QUEUE_DEPTH,
    inTurn: (task) => task(),
    async compile({ args, cwd, env }, { dump, keepOutputs = false } = {}) {
      const action: Action = dump ? { kind: 'dump', request: dump } : { kind: 'check' };
      const output = await pool.run({ action, args, cwd, env, isTerminal: false, wantsOutputs: keepOutputs });
      for (const [file, content] of output.outputs ?? []) writeWhole(file, content, 'metadata');
      return output;
    },
    close: () => pool.close(),
  };
}
