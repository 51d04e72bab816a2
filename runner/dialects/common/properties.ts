// What the directives of one file ask for, in one revision.

import type { Stage } from '../../pipeline/plan.ts';
import { DirectiveError, errorMessage } from '../../support/errors.ts';
import { type Rule, rustRegex } from '../../support/rust-regex.ts';
import { words } from '../../support/text.ts';
import { levelOf } from './annotations.ts';
import { appliesTo, cfgName, type Directive, MODES, revisionsOf, SWITCHES, VALUE_DIRECTIVES } from './directives.ts';

export interface Located {
  readonly line: number;
  readonly text: string;
}

export interface AuxiliaryRequest {
  readonly kind: (typeof AUXILIARY_KINDS)[number];
  readonly line: number;
  readonly file: string;
  /** What precedes the `=` of its `--extern`, with any modifiers. */
  readonly extern?: string;
}

export interface Properties {
  readonly revisions: readonly string[];
  readonly stage: Stage;
  readonly outcome: 'pass' | 'fail' | 'crash' | 'fail-or-crash';
  readonly flags: readonly string[];
  readonly runFlags: readonly string[];
  readonly minicoreFlags: readonly string[];
  readonly edition: string | undefined;
  readonly compilerEnv: Readonly<Record<string, string | undefined>>;
  readonly programEnv: Readonly<Record<string, string | undefined>>;
  readonly failureStatus: number;
  readonly auxiliaries: readonly AuxiliaryRequest[];
  readonly patterns: readonly Located[];
  readonly regexPatterns: readonly Located[];
  readonly forbidden: readonly Located[];
  readonly rules: { readonly stdout: readonly Rule[]; readonly stderr: readonly Rule[] };
  readonly unrequiredLevels: readonly string[];
  readonly isKnownBug: boolean;
  readonly dumps: readonly string[];
  readonly switches: ReadonlySet<string>;
}

export interface Surroundings {
  readonly revision: string | undefined;
  readonly edition: string | undefined;
  readonly pointerWidth: string;
  /** The tool is not rustc, so no flag is reserved for a directive. */
  readonly allowsAnyFlag?: boolean;
  /** Replaces `{{name}}`. */
  expand(value: string): string;
}

/** In the order in which they are built. */
const AUXILIARY_KINDS = ['aux-build', 'aux-bin', 'aux-crate', 'proc-macro'] as const;

/** A quoted piece is one argument and is never glued to its neighbours. There are no escapes. */
function splitFlags(text: string): string[] {
  return text.split("'").flatMap((piece, index) => (index % 2 === 1 ? [piece] : words(piece)));
}

export const crateNameOf = (file: string): string => file.replace(/^.*[\\/]|\.[^.]*$/g, '').replaceAll('-', '_');

function editionFor({ line, text }: Located, preferred = '2015'): string {
  const [, from, dots, to] = /^(\d{4}|future)\s*(?:(\.\.)\s*(\d{4}|future)?)?$/.exec(text.trim()) ?? [];
  if (!from)
    throw new DirectiveError(line, `\`${text.trim()}\` is not an edition or a range, such as 2021 or 2015..2021`);
  // As text, `future` sorts after every year.
  if (to && to <= from) throw new DirectiveError(line, `the range of editions \`${text.trim()}\` is empty`);
  return dots && preferred >= from && (!to || preferred < to) ? preferred : from;
}

export function checkedRegex(line: number, pattern: string): string {
  try {
    rustRegex(pattern);
    return pattern;
  } catch (error) {
    throw new DirectiveError(line, errorMessage(error));
  }
}

function ruleOf({ line, text }: Located): Rule {
  const [, pattern, replacement] = /^\s*"([^"]*)"\s+->\s+"([^"]*)"\s*$/.exec(text) ?? [];
  if (pattern === undefined) throw new DirectiveError(line, 'a normalization has the form `"REGEX" -> "TEXT"`');
  return { pattern: checkedRegex(line, pattern), replacement: replacement.replaceAll('\\n', '\n') };
}

function environment(sets: readonly Located[], unsets: readonly Located[]): Record<string, string | undefined> {
  const assignments = sets.map(({ text }) => {
    const [name, ...value] = text.split('=');
    return [name.trim(), value.join('=')];
  });
  return Object.fromEntries([...assignments, ...unsets.map(({ text }) => [text.trim(), undefined])]);
}

function auxiliaryOf(kind: AuxiliaryRequest['kind'], { line, text }: Located): AuxiliaryRequest {
  const value = text.trim();
  if (kind === 'aux-crate') {
    const [, extern, file] = /^([^=]+)=(.+)$/.exec(value) ?? [];
    if (!file) throw new DirectiveError(line, '`aux-crate` has the form `NAME=FILE`');
    return { kind, line, file: file.trim(), extern: extern.trim() };
  }
  if (kind !== 'proc-macro') return { kind, line, file: value };
  const file = value.slice(value.indexOf(':') + 1);
  return { kind, line, file, extern: value.slice(0, value.indexOf(':') + 1) + crateNameOf(file) };
}

function flagsOf({ line, text }: Located, revision: string | undefined): string[] {
  const flags = splitFlags(text);
  flags.forEach((flag, index) => {
    const glued = flag + (flag === '-C' ? '' : '=') + (flags[index + 1] ?? '');
    if (/^--edition(=|$)/.test(flag)) throw new DirectiveError(line, 'use the `edition` directive, not `--edition`');
    if (/^-Cincremental=/.test(glued))
      throw new DirectiveError(line, 'use the `incremental` directive, not `-Cincremental`');
    if (revision !== undefined && [flag, glued].includes(`--cfg=${cfgName(revision)}`)) {
      throw new DirectiveError(line, `\`--cfg ${cfgName(revision)}\` is redundant: the revision sets it`);
    }
  });
  return flags;
}

function checked(located: Located, pattern: RegExp, expectation: string): string {
  if (!pattern.test(located.text.trim())) throw new DirectiveError(located.line, expectation);
  return located.text.trim();
}

function modeOf(directives: readonly Directive[]): Pick<Properties, 'stage' | 'outcome'> {
  const [first, second] = directives.filter(({ name }) => MODES.includes(name));
  if (second) throw new DirectiveError(second.line, `two modes: \`${first.name}\` and \`${second.name}\``);
  const [stage, ...outcome] = (first?.name ?? 'check-fail').split('-');
  return { stage: stage as Stage, outcome: outcome.join('-') as Properties['outcome'] };
}

function unrequiredLevel({ line, text }: Located): string {
  const level = levelOf(text.trim().split(/\s/, 1)[0]);
  if (level === '') throw new DirectiveError(line, `\`${text.trim()}\` is not a kind of annotation, such as NOTE`);
  return level;
}

export function readProperties(all: readonly Directive[], surroundings: Surroundings): Properties {
  const { revision, expand, pointerWidth } = surroundings;
  const directives = all.filter((directive) => appliesTo(directive, revision));
  const empty = directives.find(({ name, value }) => VALUE_DIRECTIVES.has(name) && value?.trim() === '');
  if (empty) throw new DirectiveError(empty.line, `\`${empty.name}\` needs a value after its colon`);

  const raw = (...names: string[]): Located[] =>
    directives.flatMap(({ name, value, line }) =>
      value !== undefined && names.includes(name) ? [{ line, text: value }] : [],
    );
  const values = (name: string): Located[] => raw(name).map(({ line, text }) => ({ line, text: expand(text) }));
  const trimmed = (name: string): Located[] => values(name).map(({ line, text }) => ({ line, text: text.trim() }));
  const statuses = values('failure-status').map((one) => checked(one, /^\d+$/, '`failure-status` needs a number'));
  const bugs = values('known-bug').map((one) =>
    checked(
      one,
      /^(unknown|[^#,]*#\d+(\s*,[^#,]*#\d+)*)$/,
      '`known-bug` needs `unknown` or issue numbers, such as #123',
    ),
  );
  return {
    revisions: revisionsOf(all),
    ...modeOf(directives),
    flags: values('compile-flags').flatMap((one) =>
      surroundings.allowsAnyFlag ? splitFlags(one.text) : flagsOf(one, revision),
    ),
    runFlags: values('run-flags').flatMap(({ text }) => splitFlags(text)),
    minicoreFlags: values('minicore-compile-flags').flatMap(({ text }) => splitFlags(text)),
    edition:
      values('edition')
        .map((one) => editionFor(one, surroundings.edition))
        .at(-1) ?? surroundings.edition,
    compilerEnv: environment(values('rustc-env'), values('unset-rustc-env')),
    programEnv: environment(values('exec-env'), values('unset-exec-env')),
    failureStatus: Number(statuses.at(-1) ?? 1),
    auxiliaries: AUXILIARY_KINDS.flatMap((kind) => values(kind).map((one) => auxiliaryOf(kind, one))),
    patterns: trimmed('error-pattern'),
    regexPatterns: trimmed('regex-error-pattern').map(({ line, text }) => ({ line, text: checkedRegex(line, text) })),
    forbidden: values('forbid-output'),
    rules: {
      stdout: raw('normalize-stdout').map(ruleOf),
      stderr: raw('normalize-stderr', `normalize-stderr-${pointerWidth}bit`).map(ruleOf),
    },
    unrequiredLevels: values('dont-require-annotations').map(unrequiredLevel),
    isKnownBug: bugs.length > 0,
    dumps: values('dump').map((one) => checked(one, /^[a-z][a-z-]*$/, '`dump` needs one kind, such as param-env')),
    switches: new Set(directives.map(({ name }) => name).filter((name) => SWITCHES.has(name))),
  };
}
