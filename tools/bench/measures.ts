// What the benchmark measures, and the aim that each ratio must reach.

import fs from 'node:fs';
import path from 'node:path';
import { resolveScope, selectFiles } from '../../runner/suite/select.ts';
import { withRevision } from '../../runner/suite/suite.ts';
import { timeBareLoop } from './bare-loop.ts';
import { median, SCRATCH, scratchFile, type TestRun, timeGiltc, timeNode, timeTests } from './run.ts';
import { debianCrate, timeAgainstTrybuild } from './trybuild.ts';

export interface Subject {
  readonly corpus: string;
  /** Only every so many tests are taken. */
  readonly sample: number;
  /** One that uses trybuild. */
  readonly crate?: string;
}

interface Row {
  readonly measure: string;
  readonly sides: readonly [string, string];
  readonly ratio: number;
  readonly aim: { readonly atLeast: number } | { readonly atMost: number };
}

/** Ten times the input may take ten times as long, with some room for noise. */
const LINEAR = { atMost: 12 };
const STARTS = 21;
const PARTS = 4;

const time = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toFixed(1)} s`;
const memory = (run: TestRun): string => `${Math.round(run.peakMiB)} MiB`;
const repeated = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

function compared(
  measure: string,
  [name, seconds]: [string, number],
  [otherName, other]: [string, number],
  aim: Row['aim'],
): Row {
  return { measure, sides: [`${name} ${time(seconds)}`, `${otherName} ${time(other)}`], ratio: seconds / other, aim };
}

async function sampledTests({ corpus, sample }: Subject): Promise<string[]> {
  const { files } = await selectFiles(await resolveScope([corpus]));
  return files.filter((_, index) => index % sample === 0).map((file) => path.relative(corpus, file.path));
}

/** The list of the sampled cases that the bundled front end passes. */
async function listPassing(subject: Subject): Promise<string> {
  const { corpus } = subject;
  const all = scratchFile('all.txt', (await sampledTests(subject)).join('\n'));
  const passed = timeTests(corpus, `--files-from=${all}`, '--no-cache').cases.filter(
    ({ outcome }) => outcome === 'passed',
  );
  const entries = passed.map((one) =>
    withRevision(path.relative(corpus, path.resolve(SCRATCH, one.path)), one.revision),
  );
  return scratchFile('passing.txt', entries.join('\n'));
}

async function corpus(subject: Subject): Promise<Row[]> {
  const passing = await listPassing(subject);
  const selection = [subject.corpus, `--files-from=${passing}`];
  const bundled = timeTests(...selection, '--no-cache');
  fs.rmSync(path.join(SCRATCH, '.gilt'), { recursive: true });
  const rustc = timeTests(...selection, '--compiler=rustc');
  const cached = timeTests(...selection, '--compiler=rustc');
  const typical = (run: TestRun): number => median(run.cases.map(({ ms }) => ms)) / 1000;
  return [
    compared(
      `throughput on the ${bundled.cases.length} cases that pass`,
      ['rustc', rustc.seconds],
      ['bundled', bundled.seconds],
      { atLeast: 10 },
    ),
    compared('the median case', ['rustc', typical(rustc)], ['warm worker', typical(bundled)], { atLeast: 20 }),
    compared('the cache, on rustc', ['uncached', rustc.seconds], ['cached', cached.seconds], { atLeast: 30 }),
  ];
}

/** The two sides take turns on parts of the corpus: a machine's speed drifts by more than the aim allows. */
async function overhead(subject: Subject): Promise<Row[]> {
  const names = await sampledTests(subject);
  let [gilt, bare] = [0, 0];
  for (let part = 0; part < PARTS; part++) {
    const list = scratchFile('part.txt', names.filter((_, index) => index % PARTS === part).join('\n'));
    fs.rmSync(path.join(SCRATCH, '.gilt'), { recursive: true, force: true });
    gilt += timeTests(subject.corpus, `--files-from=${list}`, '--compiler=rustc').seconds;
    bare += await timeBareLoop(subject.corpus, list);
  }
  return [compared("the runner's overhead on rustc", ['gilt', gilt], ['bare loop', bare], { atMost: 1.15 })];
}

/** The two sides take turns, so that a busy moment hits both. */
async function start(): Promise<Row[]> {
  const program = scratchFile(
    'small.rs',
    'fn main() {\n    let mut all: Vec<u32> = Vec::new();\n    all.push(1);\n    let _count = all.len();\n}\n',
  );
  const empty = scratchFile('empty.js', '');
  const pairs = Array.from({ length: STARTS }, () => [timeGiltc(program), timeNode([empty])]);
  const [giltc, node] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return [compared('one cold check', ['giltc', giltc], ['empty node', node], { atMost: 4 })];
}

/** The copies are links to one folder, with its snapshots where they lie beside the tests. */
async function peakMemory(subject: Subject): Promise<Row[]> {
  const folder = subject.corpus;
  const names = await sampledTests(subject);
  const copies = path.join(SCRATCH, 'copies');
  fs.mkdirSync(copies, { recursive: true });
  for (let copy = 0; copy < 10; copy++) fs.symlinkSync(folder, path.join(copies, String(copy)));
  const [once, tenfold] = [1, 10].map((count) => {
    const list = scratchFile(
      'copies.txt',
      repeated(count, (copy) => names.map((name) => `${copy}/${name}`).join('\n')),
    );
    return timeTests(copies, `--files-from=${list}`, '--no-cache');
  });
  return [
    {
      measure: `peak memory for ${once.cases.length} cases`,
      sides: [memory(once), '1024 MiB'],
      ratio: once.peakMiB / 1024,
      aim: { atMost: 1 },
    },
    {
      measure: 'peak memory for ten times the cases',
      sides: [memory(tenfold), memory(once)],
      ratio: tenfold.peakMiB / once.peakMiB,
      aim: { atMost: 1.25 },
    },
  ];
}

const GROWING: Readonly<Record<string, (size: number) => string>> = {
  'impls of one trait': (size) =>
    `trait T {}\nfn need<X: T>() {}\n${repeated(size, (n) => `struct S${n}; impl T for S${n} {} fn f${n}() { need::<S${n}>() }`)}\nfn main() {}`,
  'impls for one generic type': (size) =>
    `trait T {}\nstruct W<X>(X);\nfn need<X: T>() {}\n${repeated(size, (n) => `struct S${n}; impl T for W<S${n}> {} fn f${n}() { need::<W<S${n}>>() }`)}\nfn main() {}`,
  'glob imports': (size) =>
    `${repeated(size, (n) => `mod m${n} { pub struct S${n}; } use m${n}::*; type A${n} = S${n};`)}\nfn main() {}`,
  'statements in one body': (size) =>
    `fn main() {\nlet x0 = 0u32;\n${repeated(size, (n) => `let x${n + 1} = x${n} ^ 1;`)}\n}`,
  'statements whose types stay open': (size) => `fn main() {\n${repeated(size, (n) => `let x${n} = ${n} + 1;`)}\n}`,
  'borrows and moves in one body': (size) =>
    `fn main() {\nlet mut s = String::new();\n${repeated(size, () => '{ let r = &mut s; r.clear(); } s = std::convert::identity(s);')}\n}`,
  'locals with destructors and early returns': (size) =>
    `fn f(c: bool) {\n${repeated(size, (n) => `let s${n} = String::new(); if c { return; }`)}\n}\nfn main() {}`,
  'arms of one match': (size) =>
    `fn f(x: (u32, String)) -> String {\nmatch x {\n${repeated(size, (n) => `(${n}, s) => s,`)}\n_ => String::new(),\n}\n}\nfn main() {}`,
  'errors in one file': (size) => `${repeated(size, (n) => `fn f${n}() -> u8 { "${n}" }`)}\nfn main() {}`,
};

async function growth(): Promise<Row[]> {
  const programs = Object.entries(GROWING).map(([name, generate]) => {
    const status = name.startsWith('errors') ? 1 : 0;
    const [small, large] = [1000, 10_000].map((size) =>
      timeGiltc(scratchFile('grown.rs', `#![allow(unused)]\n${generate(size)}`), [status]),
    );
    return compared(`growth: ${name}`, ['10,000 in', large], ['1,000 in', small], LINEAR);
  });
  const [small, large] = [4000, 40_000].map((size) => {
    for (let n = 0; n < size; n++)
      scratchFile(`suite-${size}/${n % 100}/t${n}.rs`, `//@ check-pass\nstruct S${n};\nfn main() {}\n`);
    return timeTests(`suite-${size}`);
  });
  return [
    ...programs,
    compared('growth: tests in a suite', ['40,000 in', large.seconds], ['4,000 in', small.seconds], LINEAR),
    {
      measure: 'growth: their memory',
      sides: [memory(large), memory(small)],
      ratio: large.peakMiB / small.peakMiB,
      aim: LINEAR,
    },
  ];
}

async function trybuild({ crate = debianCrate() }: Subject): Promise<Row[]> {
  if (crate === undefined) return [];
  const times = timeAgainstTrybuild(crate);
  const measure = `the trybuild suite of ${path.basename(path.resolve(crate))}`;
  return [compared(measure, ['trybuild', times.trybuild], ['gilt', times.gilt], { atLeast: 3 })];
}

export const MEASURES: Readonly<Record<string, (subject: Subject) => Promise<Row[]>>> = {
  corpus,
  overhead,
  start,
  memory: peakMemory,
  growth,
  trybuild,
};
