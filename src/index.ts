// The public API of the front end.

export type { CompilerResult, DumpRequest, Invocation, ProveRequest } from './driver/invocation.ts';
export { runCompiler, runDump, runProve } from './driver/run.ts';
