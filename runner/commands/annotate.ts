// `gilt annotate`: writes the annotations that a test lacks, then refreshes its snapshots.

import fs from 'node:fs';
import type { Message } from '../checks/annotations.ts';
import { defineCommand } from '../cli/define.ts';
import { exitOnSignals } from '../cli/program.ts';
import { RUN_OPTIONS, type RunValues, rerunOf, runnerOptions } from '../cli/run-options.ts';
import { dialectOf } from '../dialects/dialects.ts';
import { addAnnotations, additionsFor } from '../edit/annotate.ts';
import { casesOf, casesOfFile } from '../schedule/cases.ts';
import { Runner } from '../schedule/runner.ts';
import { runTests } from '../schedule/test-run.ts';
import { resolveScope, selectFiles } from '../suite/select.ts';
import type { TestFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { showName } from '../support/markup.ts';
import { displayPath } from '../support/paths.ts';
import { counted, foreignEncoding } from '../support/text.ts';
import { writeWhole } from '../support/write.ts';

async function annotate(file: TestFile, runner: Runner): Promise<void> {
  const bytes = fs.readFileSync(file.path);
  const encoding = foreignEncoding(bytes);
  if (encoding) throw new UsageError(`${displayPath(file.path)} is saved in ${encoding}: save it as UTF-8 first`);
  const cases = casesOfFile(file);
  const missing = new Map<string | undefined, readonly Message[]>();
  for (const testCase of cases)
    missing.set(testCase.revision, (await runner.run(testCase, false)).leftovers?.messages ?? []);
  const additions = additionsFor(missing, cases.length);
  const syntax = dialectOf(file.suite).annotationSyntax?.(file.suite);
  if (syntax && additions.length > 0) {
    writeWhole(file.path, addAnnotations(bytes.toString('utf8'), additions, [...missing.keys()], syntax), 'test');
  }
  const done = additions.length > 0 ? `added ${counted(additions.length, 'annotation')}` : 'no annotation to add';
  console.log(`${showName(displayPath(file.path))}: ${done}`);
}

async function run(operands: string[], values: RunValues): Promise<number> {
  if (operands.length === 0) throw new UsageError('annotate needs a test, as in `annotate tests/ui/a.rs`');
  const scope = await resolveScope(operands);
  const selection = await selectFiles(scope);
  const { files } = selection;
  const cases = casesOf({ ...selection, revisions: new Map() });
  const chosen = runnerOptions(values, scope.config);
  exitOnSignals();
  const runner = new Runner({ ...chosen, bless: true, cache: false, keepLeftovers: true });
  try {
    for (const file of files) await annotate(file, runner);
    return (await runTests(runner, cases, { rerun: rerunOf(chosen), bless: true })).status;
  } finally {
    await runner.close();
  }
}

export const command = defineCommand({
  usage: 'TEST ... [options]',
  examples: [['tests/ui/a.rs', 'write its missing //~ lines and refresh its snapshot']],
  options: RUN_OPTIONS,
  run,
});
