// Prepares the front end's library: its Rust declarations, compiled into the file that lies beside the bundle.

import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { execa } from 'execa';
import { UsageError } from '../support/errors.ts';

/** The compilation runs in a process of its own, so that its memory is given back. */
export async function prepareLibrary(checkout: string, folder: string): Promise<void> {
  const builder = path.join(folder, 'build-library.cjs');
  await build({
    absWorkingDir: checkout,
    entryPoints: ['src/driver/build-library.ts'],
    outfile: builder,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    logLevel: 'silent',
  });
  const args = [builder, path.join(checkout, 'src/library'), path.join(folder, 'library.bin')];
  const { failed, stderr } = await execa(process.execPath, args, { reject: false });
  fs.rmSync(builder);
  if (failed) throw new UsageError(`the front end's library does not build:\n${stderr}`);
}
