// Chooses between the bundled and an external compiler.

import { openBundled } from './bundled.ts';
import { BUNDLED, type Compiler, type Limits } from './compiler.ts';

/** Relative paths in `command` start at `base`. */
export async function openCompiler(command: string, base: string, limits: Limits): Promise<Compiler> {
  if (command === BUNDLED) return openBundled(limits);
  const { openExternal } = await import('./external.ts');
  return openExternal(command, base, limits);
}
