// Builds the programs once for all end-to-end tests, apart from dist/, which one of them rebuilds.

import fs from 'node:fs';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { CHECKOUT, freshBundle } from '../../bundle/checkout.ts';
import { buildPackage } from '../../bundle/package.ts';
import { workFolder } from '../../support/workspace.ts';

declare module 'vitest' {
  interface ProvidedContext {
    programs: string;
  }
}

export default async function setup(project: TestProject): Promise<() => void> {
  const folder = fs.mkdtempSync(path.join(workFolder(CHECKOUT), 'e2e-'));
  await buildPackage(folder, await freshBundle());
  project.provide('programs', folder);
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
