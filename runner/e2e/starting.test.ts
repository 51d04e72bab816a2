// A package that is damaged, not built, or built by another Node starts anyway, or says why not.

import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { execa } from 'execa';
import { expect, inject, test } from 'vitest';
import { CHECKOUT } from '../bundle/checkout.ts';
import { usableCode } from '../bundle/code-cache.ts';
import { Project } from './support/project.ts';

function withOwnPackage(): Project {
  const project = new Project({ 'package.json': '{"type": "module"}', 'ui/a.rs': '//@ check-pass\nfn main() {}\n' });
  fs.cpSync(inject('programs'), project.path('dist'), { recursive: true });
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), project.path('node_modules'));
  project.program = project.path('dist/gilt.js');
  return project;
}

function damage(project: Project, name: string): Buffer {
  const whole = fs.readFileSync(project.path(name));
  const middle = whole.length >> 1;
  project.write({ [name]: Buffer.from(whole).fill(0x55, middle, middle + Math.min(middle, 100_000)) });
  return whole;
}

test('a damaged bundle or library is named', async () => {
  const project = withOwnPackage();
  for (const name of ['dist/compiler.cjs', 'dist/worker.cjs', 'dist/library.bin']) {
    const named = { status: 2, stderr: expect.stringContaining(`${name} is damaged`) };
    const whole = damage(project, name);
    expect(await project.gilt('test ui')).toMatchObject(named);
    fs.truncateSync(project.path(name), 100);
    expect(await project.gilt('check ui/a.rs')).toMatchObject(named);
    project.write({ [name]: whole });
  }
});

test('a damaged code cache is named, and done without', async () => {
  const project = withOwnPackage();
  damage(project, 'dist/compiler.cache');
  expect(await project.gilt('test ui')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('compiler.cache is damaged'),
  });
  expect(await project.gilt('check ui/a.rs')).toMatchObject({ status: 0, stderr: '' });
});

test.each([process.version, process.platform, process.arch])('a code cache serves only on %s', (fact) => {
  const content = fs.readFileSync(path.join(inject('programs'), 'compiler.cache'));
  expect(usableCode(content)).toBeDefined();
  const body = Buffer.from(content.toString('latin1', content.indexOf('\n') + 1).replace(fact, 'other'), 'latin1');
  expect(usableCode(Buffer.concat([Buffer.from(`${crc32(body)}\n`), body]))).toBeUndefined();
});

test.each(['gilt', 'giltc'])('`%s` says so when the install ran no script', async (name) => {
  const manifest = fs.readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8');
  const project = new Project({ 'package.json': manifest });
  fs.cpSync(path.join(CHECKOUT, 'bin'), project.path('bin'), { recursive: true });
  expect(await execa(project.path(JSON.parse(manifest).bin[name]), { reject: false })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/^error: gilt is not built[\s\S]*--ignore-scripts=false/),
  });
});
