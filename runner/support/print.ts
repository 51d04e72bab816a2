// Writes to standard output, which may be full or have lost its reader.

import fs from 'node:fs';
import { encodeText } from './bytes.ts';
import { errorCode, errorMessage, USAGE_STATUS } from './errors.ts';

const guarded = new Set<NodeJS.WriteStream>();

/** A reader that has seen enough, such as `head`, is no reason to leave a run half done. */
function giveUp(name: string, error: unknown): void {
  if (errorCode(error) === 'EPIPE') return;
  try {
    fs.writeSync(2, `error: cannot write to ${name}: ${errorMessage(error)}\n`);
  } catch {
    // The exit status is all that is left to say it with.
  }
  process.exit(USAGE_STATUS);
}

/** The stream, whose failure now ends the command with a message. */
export function guard(which: 'stdout' | 'stderr'): NodeJS.WriteStream {
  const stream = process[which];
  const name = which === 'stdout' ? 'standard output' : 'standard error';
  if (!guarded.has(stream)) guarded.add(stream.on('error', (error) => giveUp(name, error)));
  return stream;
}

/** Node's stream for a file takes a short write for a whole one. */
export function print(text: string): void {
  // After a plain `fstat` of a pipe, Node stops resolving links, and an import from a linked package fails.
  if (!fs.fstatSync(1, { bigint: true }).isFile()) {
    guard('stdout').write(encodeText(text));
    return;
  }
  try {
    fs.writeFileSync(1, encodeText(text));
  } catch (error) {
    giveUp('standard output', error);
  }
}
