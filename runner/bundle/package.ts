// Builds what the package holds: the two programs, the vitest helper, and the front end with its code cache.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { digest } from '../support/hash.ts';
import { CHECKOUT, runnerDigest } from './checkout.ts';
import { inliningOptions, licencesOf } from './inlined.ts';
import { sealBundle } from './integrity.ts';
import { loadFrontEnd } from './load.ts';
import type { Bundle } from './locate.ts';

/** What `src/index.ts` exports for the runner alone. */
const INTERNAL = ['sketch'];
const SHEBANG = '#!/usr/bin/env node\n';

/** It touches every phase and the renderer, so that their bytecode is in the cache. */
const WARM_UP_PROGRAM = `

#[derive(Clone, Debug, PartialEq)]
enum Shape { Dot, Square { side: u32 } }
trait Area { fn area(&self) -> u32; }
impl Area for Shape {
    fn area(&self) -> u32 { match self { Shape::Dot => 0, Shape::Square { side } => side * side } }
}
fn total<T: Area>(shapes: &[T]) -> u32 { shapes.iter().map(|shape| shape.area()).sum() }
fn main() {
    let mut shapes: Vec<Shape> = vec![Shape::Dot];
    for side in 0..3 { shapes.push(Shape::Square { side }); }
    println!("{} {:?}", total(&shapes), shapes.len());
    #[cfg(broken)]
    let _: String = total(&[1]);
}
`;

function warmCodeCache(folder: string): void {
  const { frontEnd, saveCodeCache } = loadFrontEnd(folder);
  const file = path.join(folder, 'warm_up.rs');
  fs.writeFileSync(file, WARM_UP_PROGRAM);
  for (const flags of [[], ['--cfg=broken', '--error-format=json']]) {
    frontEnd.runCompiler({ args: [file, '--edition=2021', ...flags], cwd: folder, env: {} });
  }
  fs.rmSync(file);
  saveCodeCache();
}

/** A small text that is all ASCII loads several times faster. Names stay, for the report of a crash. */
async function compact(file: string): Promise<void> {
  const { code } = await transform(fs.readFileSync(file), {
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
  });
  // esbuild escapes everything but regular expressions.
  fs.writeFileSync(
    file,
    code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}

function makeExecutable(file: string): void {
  fs.writeFileSync(file, SHEBANG + fs.readFileSync(file, 'utf8'));
  fs.chmodSync(file, 0o755);
}

export async function buildPackage(folder: string, bundle: Bundle): Promise<void> {
  fs.mkdirSync(folder, { recursive: true });
  for (const name of fs.readdirSync(bundle.folder))
    fs.copyFileSync(path.join(bundle.folder, name), path.join(folder, name));
  await compact(path.join(folder, 'compiler.cjs'));
  warmCodeCache(folder);
  sealBundle(folder);
  const names = Object.keys(loadFrontEnd(folder).frontEnd)
    .filter((name) => !INTERNAL.includes(name))
    .join(', ');
  fs.writeFileSync(
    path.join(folder, 'index.js'),
    `import './check-package.js';\nimport api from './compiler.cjs';\nexport const { ${names} } = api;\n`,
  );

  const define = { GILT_BUILD_ID: JSON.stringify(digest(bundle.id, runnerDigest())) };
  const common = {
    absWorkingDir: CHECKOUT,
    outdir: folder,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    minifySyntax: true,
  } as const;
  const { metafile } = await build({
    ...common,
    ...inliningOptions(),
    define,
    entryPoints: { gilt: 'x.ts', vitest: 'runner/vitest.ts', 'check-package': 'runner/bundle/check-package.ts' },
    format: 'esm',
    splitting: true,
  });
  fs.writeFileSync(path.join(folder, 'LICENCES.txt'), licencesOf(metafile));
  // One CommonJS file starts faster than modules do, and most of a small check is the start.
  await build({
    ...common,
    define: { ...define, 'import.meta.url': 'ownUrl' },
    banner: { js: "'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename).href;" },
    entryPoints: { giltc: 'runner/giltc.ts' },
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
  });
  for (const program of ['gilt.js', 'giltc.cjs']) makeExecutable(path.join(folder, program));
}

export async function withBuiltPackage<T>(bundle: Bundle, use: (root: string, dist: string) => T): Promise<T> {
  const dist = fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-package-'));
  try {
    await buildPackage(dist, bundle);
    return use(CHECKOUT, dist);
  } finally {
    fs.rmSync(dist, { recursive: true, force: true });
  }
}
