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
  const result = perform(frontEnd, request.action, { args, cwd, isTerminal, env: { ...inherited, ...request.env } });
  const outputs = request.wantsOutputs ? result.outputs : undefined;
  const { status, stdout, stderr, filesRead } = result;
  send({ status, stdout, stderr, filesRead, outputs, ms: performance.now() - start });
});
send('ready');
