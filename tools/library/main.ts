// Regenerates the declarations in src/library from the installed toolchain: its API documentation, and probes.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unusedFacts } from './facts.ts';
import { docsFolder, filesOnDisk, generate, LIBRARY } from './generate.ts';
import { Model } from './model.ts';

const before = filesOnDisk();
const generated = generate(new Model(docsFolder()), before.handwritten);
for (const path of before.generated.keys()) rmSync(join(LIBRARY, path));
for (const [path, text] of generated) {
  mkdirSync(dirname(join(LIBRARY, path)), { recursive: true });
  writeFileSync(join(LIBRARY, path), text);
}

for (const path of unusedFacts()) {
  console.error(`tools/library: no item is named ${path}`);
  process.exitCode = 1;
}
