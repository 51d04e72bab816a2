// Loads the bundled front end through V8's code cache, and serves one request with it.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type * as api from '../../src/index.ts';

export type FrontEnd = typeof api;

export type Action =
  | { readonly kind: 'check' }
  | { readonly kind: 'dump'; readonly request: api.DumpRequest }
  | { readonly kind: 'prove'; readonly request: api.ProveRequest };

export interface LoadedFrontEnd {
  readonly frontEnd: FrontEnd;
  /** Stores the bytecode of every function that has run so far, for the next load. */
  saveCodeCache(): void;
}

export function loadFrontEnd(folder: string): LoadedFrontEnd {
  const filename = path.join(folder, 'compiler.cjs');
  const cacheFile = path.join(folder, 'compiler.cache');
  const source = `(function (module, require, __dirname) {${fs.readFileSync(filename, 'utf8')}\n})`;
  const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
  const script = new vm.Script(source, { filename, cachedData });
  const module = { exports: {} as FrontEnd };
  script.runInThisContext()(module, createRequire(filename), folder);
  return { frontEnd: module.exports, saveCodeCache: () => fs.writeFileSync(cacheFile, script.createCachedData()) };
}

export function perform(frontEnd: FrontEnd, action: Action, invocation: api.Invocation): api.CompilerResult {
  switch (action.kind) {
    case 'check':
      return frontEnd.runCompiler(invocation);
    case 'dump':
      return frontEnd.runDump(action.request, invocation);
    case 'prove':
      return frontEnd.runProve(action.request, invocation);
  }
}

export function writeOutputs(result: api.CompilerResult): void {
  for (const [file, content] of result.outputs) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}
