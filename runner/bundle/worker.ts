// A worker thread that runs the bundled front end.

import { parentPort, workerData } from 'node:worker_threads';
import { loadFrontEnd, perform } from './load.ts';
import type { WorkerMessage, WorkerRequest } from './protocol.ts';

const { frontEnd } = loadFrontEnd(workerData.folder);
const inherited = { ...process.env };
const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

parentPort?.on('message', (request: WorkerRequest) => {
  const start = performance.now();
  const { args, cwd, isTerminal } = request;
  const variables = new Set<string>();
  const env = new Proxy(
    { ...inherited, ...request.env },
    {
      get(values, name: string) {
        variables.add(name);
        return values[name];
      },
    },
  );
  const result = perform(frontEnd, request.action, { args, cwd, isTerminal, env });
  const outputs = request.wantsOutputs ? result.outputs : undefined;
  const { status, stdout, stderr, filesRead } = result;
  send({
    status,
    stdout,
    stderr,
    read: { files: filesRead, variables: [...variables] },
    outputs,
    ms: performance.now() - start,
  });
});
send('ready');
