// Reads compiletest's `//@` lines, and knows their names.

import { DirectiveError } from '../../support/errors.ts';
import { words } from '../../support/text.ts';

export interface Directive {
  readonly line: number;
  readonly revision: string | undefined;
  readonly name: string;
  /** What follows the colon, untrimmed. */
  readonly value: string | undefined;
  /** What follows a space. */
  readonly remark: string | undefined;
  /** Why the line cannot be read. */
  readonly problem?: string;
}

export const MODES = words(`check-pass build-pass run-pass check-fail build-fail run-fail run-crash run-fail-or-crash`);

/** Accepted for other suites' and other tools' sake. */
const INERT = words(`reference unused-revision-names assembly-output pp-exact pretty-mode pretty-compare-only`);

export const SWITCHES = new Set([
  ...MODES,
  ...words(`add-minicore check-run-results check-stdout compare-output-by-lines dont-check-compiler-stderr
    dont-check-compiler-stdout dont-check-failure-status force-host ignore-pass incremental no-auto-check-cfg
    no-prefer-dynamic remap-src-base run-rustfix rustfix-only-machine-applicable should-fail stderr-per-bitwidth`),
]);

export const VALUE_DIRECTIVES = new Set(
  words(`aux-bin aux-build aux-crate compile-flags dont-require-annotations dump edition error-pattern exec-env
    failure-status forbid-output known-bug minicore-compile-flags normalize-stderr normalize-stderr-32bit
    normalize-stderr-64bit normalize-stdout proc-macro regex-error-pattern revisions run-flags rustc-env
    unset-exec-env unset-rustc-env`),
);

/** Every name that is not a condition. */
export const DIRECTIVE_NAMES: ReadonlySet<string> = new Set([...SWITCHES, ...VALUE_DIRECTIVES, ...INERT]);

function readLine(text: string, line: number): Directive {
  let rest = text.trimStart();
  let revision: string | undefined;
  if (rest.startsWith('[')) {
    const close = rest.indexOf(']');
    if (close < 0) {
      return {
        line,
        revision,
        name: '',
        value: undefined,
        remark: undefined,
        problem: 'the revision lacks its closing `]`',
      };
    }
    revision = rest.slice(1, close);
    rest = rest.slice(close + 1).trimStart();
  }
  const end = rest.search(/[: ]/);
  const tail = end < 0 ? undefined : rest.slice(end + 1);
  return {
    line,
    revision,
    name: end < 0 ? rest : rest.slice(0, end),
    value: rest[end] === ':' ? tail : undefined,
    remark: rest[end] === ' ' ? tail : undefined,
  };
}

export function readDirectives(text: string, comment = '//'): Directive[] {
  const mark = `${comment}@`;
  if (!text.includes(mark)) return [];
  const directives: Directive[] = [];
  text.split('\n').forEach((line, index) => {
    const trimmed = line.trim();
    if (trimmed.startsWith(mark)) directives.push(readLine(trimmed.slice(mark.length), index + 1));
  });
  return directives;
}

/** The names between the brackets of `//@[a,b]`. */
export const revisionsIn = (list: string | undefined): string[] => list?.split(',').map((name) => name.trim()) ?? [];

export function appliesTo(directive: Directive, revision: string | undefined): boolean {
  return (
    directive.revision === undefined || (revision !== undefined && revisionsIn(directive.revision).includes(revision))
  );
}

/** The names that all directives called `name` list. */
export function listedNames(directives: readonly Directive[], name: string): string[] {
  return directives.flatMap((one) => (one.name === name && one.revision === undefined ? words(one.value ?? '') : []));
}

export const revisionsOf = (directives: readonly Directive[]): string[] => [
  ...new Set(listedNames(directives, 'revisions')),
];

export const cfgName = (revision: string): string => revision.toLowerCase().replaceAll('-', '_');

const BUILTIN_CFGS = new Set(
  words(`test clippy contract_checks debug_assertions doc doctest fmt_debug miri overflow_checks panic proc_macro
    relocation_model rustfmt sanitize sanitizer_cfi_generalize_pointers sanitizer_cfi_normalize_integers target_abi
    target_arch target_endian target_env target_family target_feature target_has_atomic
    target_has_atomic_equal_alignment target_has_atomic_load_store target_os target_pointer_width target_thread_local
    target_vendor ub_checks unix windows`),
);

export function checkRevisions(directives: readonly Directive[], current: string | undefined): void {
  const seen = new Set<string>();
  for (const directive of directives) {
    for (const name of listedNames([directive], 'revisions')) {
      const refuse = (why: string): DirectiveError =>
        new DirectiveError(directive.line, `the revision \`${name}\` ${why}`);
      if (seen.has(name)) throw refuse('is declared twice');
      if (name === 'true' || name === 'false') throw refuse('is a keyword of `cfg`');
      if (/[\\/]/.test(name)) throw refuse('cannot be part of a file name');
      if (name === current && BUILTIN_CFGS.has(cfgName(name))) throw refuse('has the name of a built-in cfg');
      seen.add(name);
    }
  }
}
