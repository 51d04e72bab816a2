// The public API of the front end.

export { checkFile, checkSource } from './api/check.ts';
export * from './api/types.ts';
export { runDump } from './driver/inspect.ts';
export type { CompilerResult, Invocation, ProveRequest } from './driver/invocation.ts';
export { runProve } from './driver/prove.ts';
export { runCompiler } from './driver/run.ts';
export type { DumpRequest } from './dump/dump.ts';
export { type Outline, outline, type TextRange } from './dump/outline.ts';
/** @internal For `gilt init`; the package does not export it. */
export { type Sketch, sketch } from './dump/sketch.ts';
