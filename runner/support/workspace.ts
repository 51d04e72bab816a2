// The one folder that gilt writes to: `.gilt` in the working directory.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UsageError } from './errors.ts';
import { digest } from './hash.ts';
import { createWhole } from './write.ts';

function prepare(folder: string): string {
  fs.mkdirSync(folder, { recursive: true });
  fs.accessSync(folder, fs.constants.W_OK);
  const ignoreFile = path.join(folder, '.gitignore');
  if (!fs.existsSync(ignoreFile)) createWhole(ignoreFile, '*\n', 'file');
  return fs.realpathSync(folder);
}

/** Creates the folder, which hides itself from git. A read-only working directory gets one in the user's cache. */
export function workFolder(parent = process.cwd()): string {
  try {
    return prepare(path.join(parent, '.gilt'));
  } catch (error) {
    if (error instanceof UsageError) throw error;
    return prepare(path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'gilt', digest(parent)));
  }
}
