// Finds the functions and constants of one of a package's targets, through all its modules.

import path from 'node:path';
import type { Sketch } from '../../src/index.ts';
import type { FrontEnd } from '../bundle/load.ts';
import { readTextIfPresent } from '../support/files.ts';
import { isFile } from '../support/paths.ts';

export interface Definition {
  readonly file: string;
  readonly item: Sketch & { readonly name: string };
  /** Its own, after those of the modules around it. */
  readonly attrs: Sketch['attrs'];
}

export interface TargetCode {
  readonly definitions: Definition[];
  /** By file. One that does not parse has none. */
  readonly sketches: Map<string, Sketch | undefined>;
}

interface Module {
  readonly file: string;
  /** Where the files of its modules are. */
  readonly folder: string;
  readonly attrs: Sketch['attrs'];
}

class Reader implements TargetCode {
  readonly definitions: Definition[] = [];
  readonly sketches = new Map<string, Sketch | undefined>();

  constructor(private readonly frontEnd: FrontEnd) {}

  readFile(module: Module): void {
    const text = this.sketches.has(module.file) ? undefined : readTextIfPresent(module.file);
    if (text === undefined) return;
    const whole = this.frontEnd.sketch(text);
    this.sketches.set(module.file, whole);
    if (whole) this.readItems(whole.parts, { ...module, attrs: [...module.attrs, ...whole.attrs] }, true);
  }

  private readItems(items: readonly Sketch[], { file, folder, attrs: outer }: Module, isTopOfFile: boolean): void {
    for (const item of items) {
      const attrs = [...outer, ...item.attrs];
      if (item.kind === 'fn' || item.kind === 'const') this.definitions.push({ file, item, attrs });
      if (item.kind !== 'mod') continue;
      const given = item.attrs.find(({ name }) => name === 'path')?.args;
      const own = path.resolve(given && isTopOfFile ? path.dirname(file) : folder, given ?? item.name);
      if (item.isInline) this.readItems(item.parts, { file, folder: own, attrs }, false);
      else if (given) this.readFile({ file: own, folder: path.dirname(own), attrs });
      else this.readFile({ file: [`${own}.rs`].find(isFile) ?? path.join(own, 'mod.rs'), folder: own, attrs });
    }
  }
}

export function readTarget(root: string, frontEnd: FrontEnd): TargetCode {
  const reader = new Reader(frontEnd);
  reader.readFile({ file: root, folder: path.dirname(root), attrs: [] });
  return reader;
}
