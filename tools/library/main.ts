// Regenerates the declarations in src/library from the API documentation of the installed toolchain.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execaSync } from 'execa';
import { globSync } from 'glob';
import { unusedFacts } from './facts.ts';
import { Model } from './model.ts';
import { type Files, GENERATED, writeModules } from './modules.ts';
import { PrivateTypes } from './private-types.ts';
import { enableDocumentedFeatures, probeAttributes } from './probes/functions.ts';
import { probeTypes } from './probes/types.ts';

const library = fileURLToPath(new URL('../../src/library', import.meta.url));
const docs = join(execaSync('rustc', ['--print', 'sysroot']).stdout, 'share/doc/rust/html');

const existing = globSync('**/*.rs', { cwd: library, posix: true }).sort();
const handwritten: Files = new Map();
for (const path of existing) {
  const text = readFileSync(join(library, path), 'utf8');
  if (!text.startsWith(GENERATED)) handwritten.set(path, text);
}

const model = new Model(docs);
enableDocumentedFeatures(model);
const knowledge = { model, privateTypes: new PrivateTypes(model, probeTypes(model)), probed: probeAttributes(model) };
const generated = writeModules(knowledge, handwritten);
for (const path of existing) if (!handwritten.has(path)) rmSync(join(library, path));
for (const [path, text] of generated) {
  mkdirSync(dirname(join(library, path)), { recursive: true });
  writeFileSync(join(library, path), text);
}

for (const path of unusedFacts()) {
  console.error(`tools/library: no item is named ${path}`);
  process.exitCode = 1;
}
