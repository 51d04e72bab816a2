// Loads the bundled front end through V8's code cache, and serves one request with it.

import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type * as api from '../../src/index.ts';
import { codeCacheIn, usableCode, writeCodeCache } from './code-cache.ts';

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

const WRAPPER = ['(function (module, require, __dirname) {', '\n})'];

const sizeOf = (file: string): number => fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** Returns where the file ends in the buffer. */
function readInto(buffer: Buffer, offset: number, file: string): number {
  const descriptor = fs.openSync(file, 'r');
  const length = fs.readSync(descriptor, buffer, offset, buffer.length - offset, 0);
  fs.closeSync(descriptor);
  return offset + length;
}

export function loadFrontEnd(folder: string): LoadedFrontEnd {
  const filename = path.join(folder, 'compiler.cjs');
  const cacheFile = codeCacheIn(folder);
  // One buffer serves both files in turn: touching fresh memory is a good part of a cold start.
  const buffer = Buffer.allocUnsafe(Math.max(sizeOf(filename) + WRAPPER.join('').length, sizeOf(cacheFile)));
  const end = readInto(buffer, buffer.write(WRAPPER[0]), filename);
  const text = buffer.subarray(0, end + buffer.write(WRAPPER[1], end));
  const source = text.toString(isAscii(text) ? 'latin1' : 'utf8');
  const cachedData = sizeOf(cacheFile) > 0 ? usableCode(buffer.subarray(0, readInto(buffer, 0, cacheFile))) : undefined;
  const script = new vm.Script(source, { filename, cachedData });
  const module = { exports: {} as FrontEnd };
  script.runInThisContext()(module, createRequire(filename), folder);
  return { frontEnd: module.exports, saveCodeCache: () => writeCodeCache(folder, script.createCachedData()) };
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
