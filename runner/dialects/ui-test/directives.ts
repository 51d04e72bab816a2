// Reads ui_test's `//@` lines.

import { DirectiveError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import type { Rule } from '../../support/rust-regex.ts';
import { words } from '../../support/text.ts';
import { checkedRegex } from '../common/properties.ts';
import { levelNamed } from './annotations.ts';

export interface Condition {
  readonly name: string;
  readonly values: readonly string[];
}

export interface Properties {
  flags: string[];
  env: Record<string, string>;
  edition?: string;
  auxiliaries: { line: number; file: string }[];
  conditions: Condition[];
  rules: { stdout: Rule[]; stderr: Rule[] };
  otherFileErrors: { line: number; text: string }[];
  requiredLevel?: string;
  exitStatus?: number;
  /** The exit status that the program must have, if it is run. */
  runStatus?: number;
  checkPass?: boolean;
  noRustfix?: boolean;
  perBitwidth?: boolean;
}

interface Directive {
  readonly line: number;
  readonly revisions: readonly string[] | undefined;
  readonly name: string;
  readonly value: string;
}

type Reader = (into: Properties, value: string, line: number) => unknown;

const PIECE = /(?:[^\s"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+|(["'\\])/g;

/** As a shell does: quotes group and may touch other text, and a backslash escapes. */
function splitLikeShell(text: string, line: number): string[] {
  return [...text.matchAll(PIECE)].map(([piece, stray]) => {
    if (stray) throw new DirectiveError(line, `the flags have an unclosed \`${stray}\``);
    return piece.replace(
      /\\(.)|"((?:[^"\\]|\\.)*)"|'([^']*)'/g,
      (_, escaped, double, single) => escaped ?? single ?? double.replace(/\\(["\\])/g, '$1'),
    );
  });
}

function matching(value: string, pattern: RegExp, line: number, expectation: string): string {
  if (!pattern.test(value)) throw new DirectiveError(line, `expected ${expectation}, not \`${value}\``);
  return value;
}

const number = (value: string, line: number): number => Number(matching(value, /^\d+$/, line, 'an exit status'));

function ruleOf(value: string, line: number): Rule {
  const [, pattern, replacement] = /^"((?:[^"\\]|\\.)*)"\s*->\s*"((?:[^"\\]|\\.)*)"$/.exec(value) ?? [];
  if (pattern === undefined) throw new DirectiveError(line, 'a normalization has the form `"REGEX" -> "TEXT"`');
  return { pattern: checkedRegex(line, pattern), replacement };
}

/** A condition without a `pattern` takes no values: what follows its colon is a reason. */
function conditionReaders(subject: string, pattern?: RegExp, expectation = ''): [string, Reader][] {
  const valuesIn = (value: string, line: number): string[] =>
    words(pattern ? matching(value.replace(/(^|\s)#.*/, ''), pattern, line, expectation) : value);
  return [`ignore-${subject}`, `only-${subject}`].map((name) => [
    name,
    (into, value, line) => into.conditions.push({ name, values: valuesIn(value, line) }),
  ]);
}

const READERS = new Map<string, Reader>([
  ['revisions', (_, value, line) => matching(value, /^[\w\s-]+$/, line, 'names of revisions')],
  ['compile-flags', (into, value, line) => into.flags.push(...splitLikeShell(value, line))],
  ['edition', (into, value, line) => (into.edition = matching(value, /^(\d{4}|future)$/, line, 'an edition'))],
  [
    'aux-build',
    (into, value, line) => into.auxiliaries.push({ line, file: matching(value, /^[^:]+\.\w+$/, line, 'a file') }),
  ],
  ['check-pass', (into) => (into.checkPass = true)],
  ['no-rustfix', (into) => (into.noRustfix = true)],
  ['stderr-per-bitwidth', (into) => (into.perBitwidth = true)],
  ['exit-status', (into, value, line) => (into.exitStatus = number(value, line))],
  ['run', (into, value, line) => (into.runStatus = number(value || '0', line))],
  ['normalize-stderr-test', (into, value, line) => into.rules.stderr.push(ruleOf(value, line))],
  ['normalize-stdout-test', (into, value, line) => into.rules.stdout.push(ruleOf(value, line))],
  ['error-in-other-file', (into, text, line) => into.otherFileErrors.push({ line, text })],
  ['require-annotations-for-level', (into, value, line) => (into.requiredLevel = levelNamed(value, line))],
  ['needs-asm-support', (into) => into.conditions.push({ name: 'needs-asm-support', values: [] })],
  [
    'rustc-env',
    (into, value, line) => {
      for (const pair of words(matching(value, /^([^\s=]+=\S*\s*)+$/, line, 'NAME=VALUE'))) {
        into.env[pair.slice(0, pair.indexOf('='))] = pair.slice(pair.indexOf('=') + 1);
      }
    },
  ],
  ...conditionReaders('target', /\S/, 'parts of a target triple'),
  ...conditionReaders('host', /\S/, 'parts of a target triple'),
  ...conditionReaders('bitwidth', /^\d[\d\s]*$/, 'pointer widths'),
  ...conditionReaders('on-host'),
  ...conditionReaders('bundled'),
]);

const REFUSED = new Map([
  ['run-rustfix', 'suggestions are applied unless the test says `no-rustfix`'],
  ['error-pattern', 'write `error-in-other-file`, or a `//~` annotation'],
]);

function parseDirective(text: string, line: number): Directive {
  const [, list, name, rest] = /^\s*(?:\[([^\]]*)\]\s*)?([\w-]*)(.*)$/s.exec(text.trimEnd()) ?? [];
  if (REFUSED.has(name)) throw new DirectiveError(line, `\`${name}\` is not a directive here: ${REFUSED.get(name)}`);
  if (!READERS.has(name))
    throw new DirectiveError(line, `unknown directive \`${name || rest}\`${didYouMean(name, READERS.keys())}`);
  if (rest !== '' && !rest.startsWith(':'))
    throw new DirectiveError(line, `a colon or the end of the line must follow \`${name}\``);
  return { line, revisions: list?.split(',').map((one) => one.trim()), name, value: rest.slice(1).trim() };
}

function apply(directives: readonly Directive[]): Properties {
  const properties: Properties = {
    flags: [],
    env: {},
    auxiliaries: [],
    conditions: [],
    rules: { stdout: [], stderr: [] },
    otherFileErrors: [],
  };
  for (const { name, value, line } of directives) READERS.get(name)?.(properties, value, line);
  return properties;
}

function isValidDirective(text: string): boolean {
  const name = /^\s*([a-z-]+)(:|\s*$)/.exec(text)?.[1] ?? '';
  if (!READERS.has(name) || name === 'run') return false;
  try {
    apply([parseDirective(text, 0)]);
    return true;
  } catch {
    return false;
  }
}

function refuseLookAlike(text: string, line: number): void {
  const mark = /(?:^|\s)(\/\/ ?@|\/\/ ~|\/\/[[^])/.exec(text)?.[1];
  if (mark)
    throw new DirectiveError(
      line,
      `\`${mark}\` looks like a directive or an annotation, but is neither: those start with \`//@\` in column 0, or \`//~\``,
    );
  const comment = /^\s*\/\/(.*)/.exec(text)?.[1];
  if (comment && isValidDirective(comment))
    throw new DirectiveError(line, `this comment reads as a directive: write \`//@${comment.trim()}\`, or reword it`);
}

export function revisionsIn(text: string): string[] {
  return [...new Set([...text.matchAll(/^\/\/@\s*revisions:(.*)/gm)].flatMap(([, names]) => words(names)))];
}

export function refuseUndeclared(
  named: readonly string[] | undefined,
  declared: readonly string[],
  line: number,
): void {
  const unknown = named?.find((name) => !declared.includes(name));
  if (unknown !== undefined)
    throw new DirectiveError(line, `the revision \`${unknown}\` is not declared${didYouMean(unknown, declared)}`);
}

/** A directive for the revision overrides one for all. */
export function readProperties(text: string, revision: string | undefined): Properties {
  const declared = revisionsIn(text);
  const directives: Directive[] = [];
  text.split('\n').forEach((content, index) => {
    if (content.startsWith('//@')) directives.push(parseDirective(content.slice(3), index + 1));
    else if (content.includes('//') && !content.includes('//~')) refuseLookAlike(content, index + 1);
  });
  for (const { revisions, line } of directives) refuseUndeclared(revisions, declared, line);
  return apply([
    ...directives.filter(({ revisions }) => revisions === undefined),
    ...directives.filter(({ revisions }) => revision !== undefined && revisions?.includes(revision)),
  ]);
}
