// The packages that every run loads. Node takes far longer over their many files than over one, so they are built in.

import fs from 'node:fs';
import path from 'node:path';
import type { BuildOptions, Metafile } from 'esbuild';
import { CHECKOUT } from './checkout.ts';

const INLINED = ['diff', 'execa', 'p-limit', 'picocolors', 'picomatch', 'smol-toml', 'yargs', 'zod'];

export function inliningOptions(): BuildOptions & { metafile: true } {
  const { dependencies, peerDependencies } = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8'));
  const all = Object.keys({ ...dependencies, ...peerDependencies });
  return {
    packages: 'bundle',
    external: ['esbuild', ...all.filter((name) => !INLINED.includes(name))],
    metafile: true,
    // Some of them are CommonJS, and require Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
  };
}

/** The licences of all the packages whose code is in the build. */
export function licencesOf({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const texts = [...new Set(folders)].sort().map((folder) => {
    const absolute = path.resolve(CHECKOUT, folder);
    const file = fs.readdirSync(absolute).find((name) => /^licen[cs]e/i.test(name));
    const text = file ? fs.readFileSync(path.join(absolute, file), 'utf8') : 'It has no licence file.\n';
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${text}`;
  });
  return texts.join('\n\n');
}
