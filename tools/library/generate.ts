// Makes the library's generated files, in memory, from the installed toolchain.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execaSync } from 'execa';
import { globSync } from 'glob';
import type { Model } from './model.ts';
import { type Files, GENERATED, writeModules } from './modules.ts';
import { PrivateTypes } from './private-types.ts';
import { enableDocumentedFeatures, probeAttributes } from './probes/functions.ts';
import { probeTypes } from './probes/types.ts';

export const LIBRARY = fileURLToPath(new URL('../../src/library', import.meta.url));

export const docsFolder = (): string => join(execaSync('rustc', ['--print', 'sysroot']).stdout, 'share/doc/rust/html');

export function filesOnDisk(): { generated: Files; handwritten: Files } {
  const files = { generated: new Map(), handwritten: new Map() };
  for (const path of globSync('**/*.rs', { cwd: LIBRARY, posix: true }).sort()) {
    const text = readFileSync(join(LIBRARY, path), 'utf8');
    (text.startsWith(GENERATED) ? files.generated : files.handwritten).set(path, text);
  }
  return files;
}

export function generate(model: Model, handwritten: Files): Files {
  enableDocumentedFeatures(model);
  const privateTypes = new PrivateTypes(model, probeTypes(model));
  return writeModules({ model, privateTypes, probed: probeAttributes(model) }, handwritten);
}
