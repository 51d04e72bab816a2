// gilt's `.rmeta`: a crate's command line and all that its compilation read. A dependent compiles it again, in
// memory, so the format does not change when the front end's data structures do.

import type { RecordingHost } from './host.ts';
import type { Invocation } from './invocation.ts';

const FORMAT = 'gilt-rmeta';
const VERSION = 1;

interface Stored {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly name: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Record<string, string>;
  /** In base 64, by absolute path. */
  readonly files: Record<string, string>;
}

export interface Rmeta {
  /** Equal for two builds of the same sources, which are one crate. */
  readonly identity: string;
  readonly name: string;
  readonly invocation: Invocation;
}

export function encodeRmeta(name: string, { args, cwd }: Invocation, host: RecordingHost): string {
  const files = [...host.files].flatMap(([path, bytes]) =>
    bytes ? [[path, Buffer.from(bytes).toString('base64')]] : [],
  );
  const env = Object.fromEntries(host.variables);
  const stored: Stored = { format: FORMAT, version: VERSION, name, args, cwd, env, files: Object.fromEntries(files) };
  return `${JSON.stringify(stored)}\n`;
}

/** Undefined for a file in any other format, rustc's for one. */
export function decodeRmeta(bytes: Uint8Array): Rmeta | undefined {
  let stored: Stored | null;
  try {
    stored = JSON.parse(Buffer.from(bytes).toString());
  } catch {
    return undefined;
  }
  if (stored?.format !== FORMAT || stored.version !== VERSION) return undefined;
  const files = new Map(Object.entries(stored.files).map(([path, text]) => [path, Buffer.from(text, 'base64')]));
  const sources = Object.entries(stored.files).filter(([path]) => !path.endsWith('.rmeta'));
  return {
    identity: JSON.stringify([stored.name, sources]),
    name: stored.name,
    invocation: { args: stored.args, cwd: stored.cwd, env: stored.env, files },
  };
}
