// Checks a `gilt.toml`, and reports a mistake with its line and key.

import { parse, TomlError } from 'smol-toml';
import * as z from 'zod/mini';
import { errorMessage, UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { rustRegex } from '../support/rust-regex.ts';
import { escapeRegExp } from '../support/text.ts';

const text = z.string('expected a string').check(z.minLength(1, 'must not be empty'));
const texts = z.array(z.string('expected a string'), 'expected a list of strings');
const flag = z.boolean('expected true or false');
const oneOf = <const T extends string>(...names: [T, ...T[]]) => z.enum(names, `expected one of ${names.join(', ')}`);
const regex = text.check((context) => {
  try {
    rustRegex(context.value);
  } catch (error) {
    context.issues.push({ code: 'custom', input: context.value, message: errorMessage(error) });
  }
});

const rule = z.strictObject(
  {
    pattern: regex,
    replacement: z.string('expected a string'),
    stream: z._default(oneOf('stdout', 'stderr', 'both'), 'both'),
  },
  'expected a table with `pattern` and `replacement`',
);
const dependencies = z.strictObject({
  manifest: text,
  optional: z._default(flag, false),
  locked: z._default(flag, false),
  crates: z._default(texts, []),
});

const suiteShape = {
  path: text,
  snapshots: text,
  preset: oneOf('compiletest', 'ui_test', 'clippy', 'clippy-toml'),
  dialect: oneOf('compiletest', 'ui_test', 'plain'),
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
  dependencies: z.union(
    [
      z.pipe(
        text,
        z.transform((manifest) => ({ manifest, optional: false, locked: false, crates: [] })),
      ),
      dependencies,
    ],
    'expected the path of a Cargo.toml, or a table with `manifest`, `optional`, `locked` and `crates`',
  ),
  git: text,
  rev: text,
  'allow-failure': flag,
  'exit-status': z.union([z.int(), z.literal('any')], 'expected a number or "any"'),
  'code-prefix': z.string('expected a string'),
  'root-name': z.string('expected a string'),
  rustfix: oneOf('all', 'machine-applicable', 'off'),
  comment: text,
  args: texts,
  diagnostic: regex.check(z.regex(/\(\?P?<message>/, 'needs a group named `message`')),
};
const suite = z.extend(z.partial(z.strictObject(suiteShape, 'expected a table')), { path: text });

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
  const inSuite =
    issue.path.length === 2 ? suiteShape : issue.path[2] === 'normalize' ? rule.shape : dependencies.shape;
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
