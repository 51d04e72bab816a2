// What `tidy` can tell from the text of a compiletest test alone.

import type { Problem } from '../../pipeline/plan.ts';
import type { Suite } from '../../suite/suite.ts';
import { didYouMean } from '../../support/nearest.ts';
import { escapeRegExp, words } from '../../support/text.ts';
import { annotationMark } from './annotations.ts';
import { COMPARE_MODES } from './compare-modes.ts';
import { type Directive, listedNames, readDirectives, revisionsIn, revisionsOf, SWITCHES } from './directives.ts';
import { lookAlikes } from './look-alikes.ts';
import { isKnownName, missingColon, mistakeIn } from './validate.ts';

const FOR_OTHER_SUITES = words('assembly-output pp-exact pretty-mode pretty-compare-only');
const LAST_COUNTS = ['edition', 'failure-status'];
const RUNS = /^run-(pass|fail|crash|fail-or-crash)$/;

/** A directive, what it needs beside it, and how to say that. */
const COMPANIONS: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^(run-flags|exec-env|unset-exec-env|check-run-results)$/, RUNS, 'a mode that runs the program'],
  [/^rustfix-only-machine-applicable$/, /^run-rustfix$/, '`run-rustfix`'],
  [/^minicore-compile-flags$/, /^add-minicore$/, '`add-minicore`'],
];

function noEffect(directive: Directive, all: readonly Directive[]): string | undefined {
  const { name, value, revision, line } = directive;
  if (SWITCHES.has(name) && value !== undefined) return `the value of \`${name}\` has no effect: it is a switch`;
  if (FOR_OTHER_SUITES.includes(name)) return `\`${name}\` has no effect in a ui test`;
  if (name === 'revisions' && revision !== undefined) return '`revisions` has no effect within a revision';
  const isAlike = (other: Directive): boolean => other.name === name && other.revision === revision;
  const later =
    LAST_COUNTS.includes(name) && all.find((other) => other.line > line && isAlike(other) && other.value !== value);
  if (later) return `this \`${name}\` has no effect: the one on line ${later.line} replaces it`;
  const lacking = COMPANIONS.find(([own, needed]) => own.test(name) && !all.some((other) => needed.test(other.name)));
  return lacking ? `\`${name}\` has no effect without ${lacking[2]}` : missingColon(directive);
}

function revisionProblems(text: string, directives: readonly Directive[], comment: string): Problem[] {
  const declared = revisionsOf(directives);
  const unused = listedNames(directives, 'unused-revision-names');
  const mark = annotationMark(comment);
  const uses = [
    ...directives.flatMap(({ line, revision }) => revisionsIn(revision).map((name) => ({ line, name }))),
    ...text.split('\n').flatMap(
      (content, index) =>
        mark
          .exec(content)?.[1]
          ?.split(',')
          .map((name) => ({ line: index + 1, name })) ?? [],
    ),
  ];
  const waiver = directives.find(({ name }) => name === 'unused-revision-names');
  return [
    ...uses
      .filter(({ name }) => !declared.includes(name) && !unused.includes(name) && !unused.includes('*'))
      .map(({ line, name }) => ({
        line,
        message: `the revision \`${name}\` is not declared${didYouMean(name, declared)}`,
      })),
    ...declared
      .filter((name) => unused.includes(name))
      .map((name) => ({
        line: waiver?.line,
        message: `the revision \`${name}\` is both declared and listed as unused`,
      })),
  ];
}

export function problemsIn(text: string, { settings }: Suite): Problem[] {
  const directives = readDirectives(text, settings.comment);
  const own = directives.flatMap((directive) => {
    const message = mistakeIn(directive) ?? noEffect(directive, directives);
    return message ? [{ line: directive.line, message }] : [];
  });
  const { comment } = settings;
  const syntax = { comment, annotation: annotationMark(comment), isDirective: isKnownName };
  return [...own, ...revisionProblems(text, directives, comment), ...lookAlikes(text, syntax)];
}

export function snapshotNames(text: string, { settings }: Suite): RegExp {
  const directives = readDirectives(text, settings.comment);
  // A mistyped list of revisions must not cost the snapshots of all of them.
  const isUnclear = directives.some(
    (one) => (one.name === 'revisions' && missingColon(one)) || (mistakeIn(one) && /^rev/.test(one.name)),
  );
  if (isUnclear) return /^/;
  const anyOf = (names: readonly string[]): string => `(${names.map(escapeRegExp).join('|')})`;
  const revisions = revisionsOf(directives);
  const dumps = directives.flatMap(({ name, value }) => (name === 'dump' && value ? [value.trim()] : []));
  const kinds = `((run\\.)?std(out|err)|\\d+bit\\.stderr|${anyOf(['fixed', 'svg', ...dumps])})`;
  return new RegExp(`^${revisions.length > 0 ? `${anyOf(revisions)}\\.` : ''}(${anyOf(COMPARE_MODES)}\\.)?${kinds}$`);
}
