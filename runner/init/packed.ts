// Packs the running gilt as npm would, so that a repository can carry the copy that its workflow installs.

import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { createTar } from 'nanotar';
import { withPackage } from '../bundle/locate.ts';

/** What npm needs to install it. A script would look for a checkout. */
const KEPT_KEYS = ['name', 'version', 'license', 'type', 'engines', 'bin', 'dependencies'];

function filesIn(folder: string, packedAs: string): { name: string; data: Buffer }[] {
  const files = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map(({ name }) => ({ name: `${packedAs}/${name}`, data: fs.readFileSync(path.join(folder, name)) }));
}

export function packedGilt(): Promise<Buffer> {
  return withPackage((root, dist) => {
    const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
    const files = [
      { name: 'package.json', data: JSON.stringify(Object.fromEntries(KEPT_KEYS.map((key) => [key, manifest[key]]))) },
      { name: 'LICENSE', data: fs.readFileSync(path.join(root, 'LICENSE')) },
      ...filesIn(path.join(root, 'bin'), 'bin'),
      ...filesIn(dist, 'dist'),
    ];
    return gzipSync(createTar(files.map(({ name, data }) => ({ name: `package/${name}`, data }))));
  });
}
