// The bundled compiler: gilt's own front end, in worker threads.

import { locateBundle } from '../bundle/locate.ts';
import type { Compiler, Limits } from './compiler.ts';
import { QUEUE_DEPTH, WorkerPool } from './worker-pool.ts';

export async function openBundled(limits: Limits): Promise<Compiler> {
  const bundle = await locateBundle();
  const pool = new WorkerPool(bundle.folder, limits);
  return {
    isBundled: true,
    program: ['giltc'],
    files: [],
    id: bundle.id,
    concurrency: limits.jobs * QUEUE_DEPTH,
    inTurn: (task) => task(),
    compile: ({ args, cwd, env }, { dump, keepOutputs = false } = {}) =>
      pool.run({
        action: dump ? { kind: 'dump', request: dump } : { kind: 'check' },
        args,
        cwd,
        env,
        isTerminal: false,
        writeOutputs: keepOutputs,
      }),
    close: () => pool.close(),
  };
}
