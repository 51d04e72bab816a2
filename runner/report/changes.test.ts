// Tests of changes.ts.

import { expect, test } from 'vitest';
import { groupByChange } from './changes.ts';
import type { ReportedCase } from './report.ts';

const rendered = (message: string, name: string, label = 'not found', line = 2): string =>
  `error: ${message}\n --> ${name}.rs:${line}:5\n  |\n${line} |     ${name};\n  |     ${'^'.repeat(name.length)} ${label}\n\n`;

function failing(name: string, actual: string): ReportedCase {
  const expected = rendered(`cannot find \`${name}\``, name);
  const failures = [{ kind: 'snapshot' as const, message: '', snapshot: `${name}.stderr`, expected, actual }];
  return { test: name, path: name, suite: 'ui', revision: null, outcome: 'failed', ms: 0, failures };
}

test('equal changes are one group, and one with anything more stands apart and first', () => {
  const reworded = (name: string): string => `\`${name}\` is not in scope`;
  const groups = groupByChange([
    ...Array.from({ length: 178 }, (_, index) => failing(`v${index}`, rendered(reworded(`v${index}`), `v${index}`))),
    failing('label', rendered(reworded('label'), 'label', 'private')),
    failing('name', rendered(reworded('other'), 'name')),
    failing('moved', rendered(reworded('moved'), 'moved', 'not found', 3)),
    failing('more', rendered(reworded('more'), 'more') + rendered('mismatched types', 'more')),
  ]);
  expect(groups.map(({ cases }) => cases.length)).toEqual([1, 1, 1, 1, 178]);
  expect(new Set(groups.map(({ cause }) => cause)).size).toBe(5);
});
