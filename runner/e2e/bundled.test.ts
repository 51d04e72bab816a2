// What is particular to running tests on the bundled compiler.

import { test } from 'vitest';
import { Project } from './support/project.ts';
import { expectOutcomes, filesOf } from './support/table.ts';

async function expectTable(table) {
  await expectOutcomes(new Project(filesOf(table)), table, 'ui');
}

test('a case that must link or run is skipped with that reason', async () => {
  await expectTable({
    'runs.rs': ['//@ run-pass\nfn main() {}\n', /^skipped.*(link|run)/],
    'builds.rs': ['//@ build-pass\nfn main() {}\n', /^skipped.*(link|run)/],
    'checks.rs': '//@ check-pass\nfn main() {}\n',
  });
});

test('a long sum and a long chain of calls compile', async () => {
  await expectTable({
    'sum.rs': `//@ check-pass\nfn main() { let _ = 1u32${' + 1'.repeat(999)}; }\n`,
    'chain.rs': `//@ check-pass\nfn main() { let _ = String::new()${'.clone()'.repeat(1000)}; }\n`,
  });
});
