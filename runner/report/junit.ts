// The JUnit XML reporter, in the shape that GitLab and Jenkins read.

import path from 'node:path';
import { BUNDLED } from '../compilers/compiler.ts';
import { withRevision } from '../suite/suite.ts';
import { escapeMarkup } from '../support/markup.ts';
import { describeCase } from './describe.ts';
import { blocks, hasFailed, labelOf, problemsOf, type Report, type ReportedCase } from './report.ts';

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(
      ([name, value]) => ` ${name}="${escapeMarkup(String(value)).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;')}"`,
    )
    .join('');
}

const seconds = (cases: readonly ReportedCase[]): string =>
  (cases.reduce((sum, { ms }) => sum + ms, 0) / 1000).toFixed(3);

/** A failure that the run tolerates must not turn the service's page red, so it is reported as a skip. */
function skipReason(reported: ReportedCase): string | undefined {
  if (blocks(reported)) return undefined;
  if (hasFailed(reported))
    return reported.listed ? 'fails, as the baseline expects' : 'fails, in a suite with allow-failure';
  return reported.outcome === 'skipped' ? (reported.reason ?? '') : undefined;
}

function totals(cases: readonly ReportedCase[]): Record<string, string | number> {
  const skipped = cases.filter((reported) => skipReason(reported) !== undefined).length;
  return { tests: cases.length, failures: cases.filter(blocks).length, errors: 0, skipped, time: seconds(cases) };
}

/** What sets a run apart from the default one, since a service merges the reports of all jobs by their names. */
function variantOf({ compiler, options }: ReportedCase, rerun: Report['rerun']): string {
  const given = options ?? rerun.options;
  const at = given.indexOf('--compiler');
  const name = compiler ?? (at < 0 ? BUNDLED : given[at + 1]);
  const parts = [...(name === BUNDLED ? [] : [name]), ...(at < 0 ? given : given.toSpliced(at, 2))];
  return parts.length > 0 ? ` (${parts.join(' ')})` : '';
}

/** A case has its plain name, unless another case of the report has that too. */
function namesOf(cases: readonly ReportedCase[], rerun: Report['rerun']): Map<ReportedCase, string> {
  const plain = (one: ReportedCase): string => withRevision(one.test, one.revision);
  const withSuite = (one: ReportedCase): string => `${one.suite}: ${plain(one)}${variantOf(one, rerun)}`;
  const withPath = (one: ReportedCase): string => `${one.suite}: ${labelOf(one)}${variantOf(one, rerun)}`;
  const names = new Map(cases.map((one) => [one, plain(one)]));
  for (const longer of [withSuite, withPath]) {
    const counts = new Map<string, number>();
    for (const name of names.values()) counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const [one, name] of names) if (counts.get(name) !== 1) names.set(one, longer(one));
  }
  return names;
}

function testCase(reported: ReportedCase, name: string, rerun: Report['rerun']): string {
  const folder = path.posix.join(reported.suite, path.posix.dirname(reported.test)).replaceAll('/', '.');
  const classname = folder + variantOf(reported, rerun);
  const open = `    <testcase${attributes({ name, classname, file: reported.path, time: seconds([reported]) })}`;
  const reason = skipReason(reported);
  if (reason !== undefined) return `${open}><skipped${attributes({ message: reason })}/></testcase>`;
  if (!blocks(reported)) return `${open}/>`;
  const [{ message, kind }] = problemsOf(reported);
  return `${open}><failure${attributes({ message, type: kind })}>${escapeMarkup(describeCase(reported, rerun))}</failure></testcase>`;
}

function properties(compilers: Report['compilers']): string[] {
  const lines = compilers.map(
    ({ name, version = 'unknown' }) => `      <property${attributes({ name: `compiler ${name}`, value: version })}/>`,
  );
  return lines.length > 0 ? ['    <properties>', ...lines, '    </properties>'] : [];
}

export function renderJunit({ cases, rerun, compilers }: Report): string {
  const names = namesOf(cases, rerun);
  const suites = [...new Set(cases.map(({ suite }) => suite))].flatMap((name) => {
    const own = cases.filter(({ suite }) => suite === name);
    return [
      `  <testsuite${attributes({ name, ...totals(own) })}>`,
      ...properties(compilers.filter((compiler) => own.some((reported) => reported.compiler === compiler.name))),
      ...own.map((reported) => testCase(reported, names.get(reported) ?? reported.test, rerun)),
      '  </testsuite>',
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'gilt', ...totals(cases) })}>`,
    ...suites,
    '</testsuites>',
    '',
  ].join('\n');
}
