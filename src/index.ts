// The public API of the front end.

export { runDump } from './driver/inspect.ts';
export type { CompilerResult, Invocation, ProveRequest } from './driver/invocation.ts';
export { runProve } from './driver/prove.ts';
export { runCompiler } from './driver/run.ts';
export type { DumpRequest } from './dump/dump.ts';
