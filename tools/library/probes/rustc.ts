// Compiles probes: programs of one line each, thousands to a crate, whose diagnostics answer questions about std.

import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { digest } from '../../../runner/support/hash.ts';
import { RUSTC_COMMIT } from '../../../src/options/options.ts';
import { angled, type Generics, whereClause } from '../signature.ts';

interface JsonDiagnostic {
  readonly message: string;
  readonly level: string;
  readonly code: { readonly code: string } | null;
  readonly spans: readonly {
    readonly file_name: string;
    readonly line_start: number;
    readonly is_primary: boolean;
    readonly suggested_replacement: string | null;
  }[];
  readonly children: readonly JsonDiagnostic[];
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

interface Note {
  readonly message: string;
  readonly replacement: string | undefined;
  readonly place: Place | undefined;
}

export interface Answer {
  readonly line: number;
  readonly isError: boolean;
  /** An error's code, or a lint's name. */
  readonly code: string | undefined;
  readonly message: string;
  readonly notes: readonly Note[];
}

const PROBE_FILE = 'probe.rs';
const FLAGS = [
  ...['--edition=2024', '--crate-type=lib', '--emit=metadata', '--error-format=json', '--json=diagnostic-short'],
  ...['-Ztrim-diagnostic-paths=no', '-Zwrite-long-types-to-disk=no', '--diagnostic-width=100000'],
];

/** Probing takes a minute, and the answers of one release never change. */
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'gilt', 'probes');

export function readAnswers(stderr: string): Answer[] {
  return stderr.split('\n').flatMap((text) => {
    if (!text.startsWith('{')) return [];
    const { message, level, code, spans, children }: JsonDiagnostic = JSON.parse(text);
    const line = spans.find((span) => span.is_primary && span.file_name === PROBE_FILE)?.line_start;
    if (line === undefined) return [];
    const notes = children.map((child) => ({
      message: child.message,
      replacement: child.spans.at(-1)?.suggested_replacement ?? undefined,
      place: child.spans[0] && { file: child.spans[0].file_name, line: child.spans[0].line_start },
    }));
    return { line, isError: level === 'error', code: code?.code, message, notes };
  });
}

function runRustc(source: string): Answer[] {
  if (!execaSync('rustc', ['-vV']).stdout.includes(RUSTC_COMMIT)) throw new Error(`rustc is not ${RUSTC_COMMIT}`);
  const cwd = mkdtempSync(join(tmpdir(), 'gilt-probe-'));
  try {
    writeFileSync(join(cwd, PROBE_FILE), source);
    const env = { RUSTC_BOOTSTRAP: '1' };
    const run = execaSync('rustc', [PROBE_FILE, ...FLAGS], { cwd, env, reject: false, maxBuffer: 2 ** 29 });
    if (run.exitCode !== 0 && run.exitCode !== 1)
      throw new Error(`${run.shortMessage}\n${run.stderr.replace(/^\{.*\n?/gm, '')}`);
    return readAnswers(run.stderr);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function compile(source: string): Answer[] {
  const file = join(CACHE, `${digest(RUSTC_COMMIT, ...FLAGS, source)}.json`);
  if (!existsSync(file)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${file}-${process.pid}`, JSON.stringify(runRustc(source)));
    renameSync(`${file}-${process.pid}`, file);
  }
  return JSON.parse(readFileSync(file, 'utf8'));
}

export interface Batch {
  /** Items that all probes may use. */
  readonly prelude?: string;
  /** The lints to hear. They run only if no probe has an error. */
  readonly lints?: readonly string[];
  /** By default, each feature that rustc asks for is enabled. */
  readonly withoutFeatures?: boolean;
}

const LANGUAGE_FEATURES = 'rustc_attrs sized_hierarchy unboxed_closures never_type f16 f128 unsized_fn_params freeze';
const CRATES = 'extern crate alloc; extern crate proc_macro;';

/** Silence means nothing unless rustc got as far as this error. */
const CANARY = "fn canary() -> &'static u8 { let byte = 0; &byte }";

/** The features that probes have needed so far, which spares most batches a second run. */
const needed = new Set<string>();

const featuresAskedBy = ({ notes }: Answer): string[] =>
  notes.flatMap(({ message }) => /^add `#!\[feature\((\w+)\)\]`/.exec(message)?.[1] ?? []);

export function enableFeatures(features: Iterable<string>): void {
  for (const feature of features) needed.add(feature);
}

const UNRESOLVED = /^E04(05|12|25|32|33)$/;

/** A probe may name what is private: rustc reports that, and goes on to check its types. */
const isAboutPrivacy = ({ code }: Answer): boolean => code === 'E0603' || code === 'E0451';

/** The first probe is on line 2. A `$` in a probe stands for its number, to name its items. */
export function crateOf(probes: readonly string[], batch: Batch): string {
  const features = [...LANGUAGE_FEATURES.split(' '), ...(batch.withoutFeatures ? [] : [...needed].sort())];
  const header = `#![feature(${[...new Set(features)]})] #![allow(unused, deprecated, internal_features)] #![warn(${batch.lints ?? ''})]`;
  const lines = probes.map((probe, index) => probe.replaceAll('$', String(index)));
  return [`${header} ${CRATES} ${batch.prelude ?? ''}`, ...lines, batch.lints ? '' : CANARY].join('\n');
}

/** Gives the diagnostics of each probe. */
export function ask(probes: readonly string[], batch: Batch = {}): Answer[][] {
  if (probes.length === 0) return [];
  const answers = compile(crateOf(probes, batch));
  const missing = batch.withoutFeatures ? [] : answers.flatMap(featuresAskedBy).filter((name) => !needed.has(name));
  if (missing.length > 0) {
    enableFeatures(missing);
    return ask(probes, batch);
  }
  const byProbe = probes.map((): Answer[] => []);
  for (const answer of answers) if (!isAboutPrivacy(answer)) byProbe[answer.line - 2]?.push(answer);
  if (batch.lints || answers.some(({ code, line }) => code === 'E0515' && line > probes.length + 1)) return byProbe;

  // A name that does not resolve ends the compilation, so the others are asked again.
  const isUnresolved = byProbe.map((found) => found.some(({ code }) => UNRESOLVED.test(code ?? '')));
  if (!isUnresolved.includes(true))
    throw new Error(
      `rustc stopped early: ${errorsIn(answers)
        .map(({ message }) => message)
        .slice(0, 9)}`,
    );
  const others = ask(
    probes.map((probe, index) => (isUnresolved[index] ? '' : probe)),
    batch,
  );
  return others.map((found, index) => (isUnresolved[index] ? byProbe[index] : found));
}

/** Asks any number of probes about each subject, in one run. */
export function askEach<T>(
  subjects: readonly T[],
  probesOf: (subject: T) => string[],
  batch?: Batch,
): [T, Answer[][]][] {
  const probes = subjects.map(probesOf);
  const answers = ask(probes.flat(), batch);
  return subjects.map((subject, index) => [subject, answers.splice(0, probes[index].length)]);
}

export const errorsIn = (answers: readonly Answer[]): Answer[] => answers.filter(({ isError }) => isError);

/** The first group of `pattern` in a message or a note. */
export function findIn(answers: readonly Answer[], pattern: RegExp): string | undefined {
  const texts = answers.flatMap(({ message, notes }) => [message, ...notes.map((note) => note.message)]);
  return texts.map((text) => pattern.exec(text)?.[1]).find((found) => found !== undefined);
}

/** A function as generic as an item. Its lifetimes are early-bound, so that messages keep their names. */
export function probeFn({ params, predicates }: Generics, inputs: string, body: string): string {
  const lifetimes = params.filter(({ kind }) => kind === 'lifetime');
  const ordered = [...lifetimes, ...params.filter(({ kind }) => kind !== 'lifetime')];
  const where = whereClause([...lifetimes.map(({ name }) => `${name}: ${name}`), ...predicates]);
  return `fn probe$${angled(ordered.map(({ declared }) => declared))}(${inputs})${where} { ${body} }`;
}
