// The JUnit XML reporter, in the shape that GitLab and Jenkins read.

import path from 'node:path';
import { withRevision } from '../suite/suite.ts';
import { escapeMarkup } from '../support/markup.ts';
import { describeCase } from './describe.ts';
import { blocks, hasFailed, problemsOf, type Report, type ReportedCase } from './report.ts';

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

function testCase(reported: ReportedCase, rerun: Report['rerun']): string {
  const classname = path.posix.join(reported.suite, path.posix.dirname(reported.test)).replaceAll('/', '.');
  const open = `    <testcase${attributes({ name: withRevision(reported.test, reported.revision), classname, file: reported.path, time: seconds([reported]) })}`;
  const reason = skipReason(reported);
  if (reason !== undefined) return `${open}><skipped${attributes({ message: reason })}/></testcase>`;
  if (!blocks(reported)) return `${open}/>`;
  const [{ message, kind }] = problemsOf(reported);
  return `${open}><failure${attributes({ message, type: kind })}>${escapeMarkup(describeCase(reported, rerun))}</failure></testcase>`;
}

export function renderJunit({ cases, rerun }: Report): string {
  const suites = [...new Set(cases.map(({ suite }) => suite))].flatMap((name) => {
    const own = cases.filter(({ suite }) => suite === name);
    return [
      `  <testsuite${attributes({ name, ...totals(own) })}>`,
      ...own.map((reported) => testCase(reported, rerun)),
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
