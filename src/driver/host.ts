// The file system and environment as one compilation sees them, with a record of what it looked at.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Host } from '../options/host.ts';
import type { Invocation } from './invocation.ts';

export class RecordingHost implements Host {
  /** By absolute path; `undefined` for a file that was looked for and not read. */
  readonly files = new Map<string, Uint8Array | undefined>();
  readonly variables = new Map<string, string>();

  constructor(private readonly world: Pick<Invocation, 'cwd' | 'env' | 'files'>) {}

  absolute(path: string): string {
    return resolve(this.world.cwd, path);
  }

  readFile(path: string): Uint8Array {
    const absolute = this.absolute(path);
    this.files.set(absolute, undefined);
    const given = this.world.files?.get(absolute) ?? this.world.files?.get(path);
    const bytes = typeof given === 'string' ? Buffer.from(given) : (given ?? readFileSync(path === '-' ? 0 : absolute));
    this.files.set(absolute, bytes);
    return bytes;
  }

  isFile(path: string): boolean {
    const absolute = this.absolute(path);
    if (!this.files.has(absolute)) this.files.set(absolute, undefined);
    if (this.world.files?.has(absolute) || this.world.files?.has(path)) return true;
    try {
      return statSync(absolute, { throwIfNoEntry: false })?.isFile() ?? false;
    } catch {
      return false;
    }
  }

  /** Empty where there is no such directory. */
  listDirectory(path: string): string[] {
    try {
      return readdirSync(this.absolute(path)).sort();
    } catch {
      return [];
    }
  }

  env(name: string): string | undefined {
    const value = this.world.env[name];
    if (value !== undefined) this.variables.set(name, value);
    return value;
  }
}
