// Checks a `gilt.toml`, and reports a mistake with its line and key.

import { parse, TomlError } from 'smol-toml';
import * as z from 'zod/mini';
import { MANIFEST_NAME } from '../cargo/manifest.ts';
import { DIALECTS, PRESETS } from '../dialects/dialects.ts';
import { UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { escapeRegExp } from '../support/text.ts';
import { KINDS } from './value-kinds.ts';

const { text, texts, flag, oneOf, regex } = KINDS;

const rule = z.strictObject(
  {
    pattern: regex,
    replacement: z.string('expected a string'),
    stream: z._default(oneOf('stdout', 'stderr', 'both'), 'both'),
  },
  'expected a table with `pattern` and `replacement`',
);
const dependencies = z.strictObject(
  {
    manifest: z._default(text, MANIFEST_NAME),
    features: z.optional(texts),
    'default-features': z.optional(flag),
    'dev-dependencies': z.optional(flag),
    optional: z.optional(flag),
    locked: z.optional(flag),
    crates: z.optional(texts),
  },
  'expected the path of a Cargo.toml, or a table with `manifest`',
);

/** A suite may have any dialect's keys; only its own dialect reads them. */
const dialectKeys: object = Object.assign({}, ...Object.values(DIALECTS).map(({ settings }) => settings.keys?.(KINDS)));

const suiteShape = {
  ...dialectKeys,
  path: text,
  snapshots: text,
  preset: oneOf(...Object.keys(PRESETS)),
  dialect: oneOf(...Object.keys(DIALECTS)),
  compiler: text,
  flags: texts,
  env: z.record(z.string(), z.string('expected a string'), 'expected a table of strings'),
  edition: z.pipe(z.union([text, z.int()], 'expected an edition, such as "2021"'), z.transform(String)),
  extension: z.pipe(
    text,
    z.transform((extension) => extension.replace(/^\./, '')),
  ),
  exclude: texts,
  inputs: texts,
  normalize: z.array(rule, 'expected a list of tables'),
  dependencies: z.pipe(
    z.transform((value) => (typeof value === 'string' ? { manifest: value } : value)),
    dependencies,
  ),
  git: text,
  rev: text,
  'allow-failure': flag,
  comment: text,
  annotations: oneOf('required', 'optional'),
  toolchains: z.array(
    text.check(z.regex(/^(stable|beta|nightly|\d+\.\d+(\.\d+)?)$/, 'expected stable, beta, nightly or a version')),
    'expected a list of strings',
  ),
};
const suite = z.partial(z.strictObject(suiteShape, 'expected a table'));

const fileShape = {
  compiler: text,
  jobs: z.int('expected a whole number').check(z.positive('must be at least 1')),
  timeout: z.number('expected a number of seconds').check(z.positive('must be more than 0')),
  tidy: z.strictObject({ features: z.strictObject({ table: text, sources: text, tests: text }) }, 'expected a table'),
  suites: z.record(z.string(), suite, 'expected tables such as [suites.ui]'),
};
const schema = z.partial(z.strictObject(fileShape));

export type ConfigFile = z.infer<typeof schema>;

/** Finds each key of `keys` in turn, in a table header or before an `=`; the answer is the last one found. */
export function lineOfKey(source: string, keys: readonly PropertyKey[]): number {
  const lines = source.split('\n');
  let at = 0;
  for (const key of keys) {
    if (typeof key !== 'string') continue;
    const pattern = new RegExp(`^[^#]*?(?<![\\w-])["']?${escapeRegExp(key)}["']?\\s*[=.\\]]`);
    let found = at;
    while (found < lines.length && !pattern.test(lines[found])) {
      found++;
      // A key that its table lacks must not be found in the next suite.
      if (keys.indexOf(key) > 1 && /^\s*\[suites\.[^.]+\]/.test(lines[found] ?? '')) return at + 1;
    }
    if (found < lines.length) at = found;
  }
  return at + 1;
}

function describeIssue(issue: z.core.$ZodIssue): { keys: PropertyKey[]; problem: string } {
  if (issue.code !== 'unrecognized_keys') {
    return { keys: issue.path, problem: issue.input === undefined ? 'is missing' : issue.message };
  }
  const shapes: Record<string, object> = { normalize: rule.shape, dependencies: dependencies.shape };
  const inSuite = issue.path.length === 2 ? suiteShape : (shapes[String(issue.path[2])] ?? {});
  const known = Object.keys(issue.path.length === 0 ? fileShape : issue.path[0] === 'suites' ? inSuite : {});
  return { keys: [...issue.path, issue.keys[0]], problem: `unknown key${didYouMean(issue.keys[0], known)}` };
}

export function parseConfig(source: string, shownPath: string): ConfigFile {
  let table: unknown;
  try {
    table = parse(source);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const line = source.split('\n')[error.line - 1]?.trim() ?? '';
    throw new UsageError(`${shownPath}:${error.line}: ${error.message.split('\n')[0]}, in \`${line}\``);
  }
  const result = schema.safeParse(table, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  const { keys, problem } = describeIssue(issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0]);
  throw new UsageError(`${shownPath}:${lineOfKey(source, keys)}: \`${keys.join('.')}\`: ${problem}`);
}
