// Runs the compiler from a command line to its output.

import type { CompilerResult, DumpRequest, Invocation, ProveRequest } from './invocation.ts';

export function runCompiler(_invocation: Invocation): CompilerResult {
  const stderr = 'error: unsupported: gilt does not model any phase yet\n';
  return { status: 3, stdout: '', stderr, filesRead: [], outputs: new Map() };
}

export function runDump(_request: DumpRequest, invocation: Invocation): CompilerResult {
  return runCompiler(invocation);
}

export function runProve(_request: ProveRequest, invocation: Invocation): CompilerResult {
  return runCompiler(invocation);
}
