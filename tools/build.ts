// `npm run build`: writes the package's code and type declarations to dist/.

import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { CHECKOUT, freshBundle } from '../runner/bundle/checkout.ts';
import { buildPackage } from '../runner/bundle/package.ts';

const dist = path.join(CHECKOUT, 'dist');
fs.rmSync(dist, { recursive: true, force: true });
await buildPackage(dist, await freshBundle());
await execa('tsc', ['--project', 'tools/tsconfig.declarations.json'], {
  cwd: CHECKOUT,
  preferLocal: true,
  stdio: 'inherit',
});
