// `gilt sync`: checks out the pinned upstream suites, or moves a pin and tells what that changes.

import { defineCommand } from '../cli/define.ts';
import { exitOnSignals } from '../cli/program.ts';
import { RUN_OPTIONS, runnerOptions } from '../cli/run-options.ts';
import type { Outcome } from '../pipeline/run-case.ts';
import { casesOfFile } from '../schedule/cases.ts';
import { Runner, type RunnerOptions } from '../schedule/runner.ts';
import { CONFIG_NAME, type Config, Configs } from '../suite/config.ts';
import { discover } from '../suite/discover.ts';
import { markSynced } from '../suite/pin.ts';
import { type Suite, type Upstream, withRevision } from '../suite/suite.ts';
import { checkOut, writePin } from '../suite/upstream.ts';
import { UsageError } from '../support/errors.ts';
import { showName } from '../support/markup.ts';
import { didYouMean } from '../support/nearest.ts';
import { displayPath } from '../support/paths.ts';
import { announced } from '../support/waiting.ts';

type Outcomes = ReadonlyMap<string, Outcome>;

async function outcomesOf(suite: Suite, options: RunnerOptions): Promise<Outcomes> {
  const runner = new Runner(options);
  try {
    const cases = (await discover(suite)).flatMap(casesOfFile);
    const results = await announced(`the cases of ${suite.name} to run`, runner.runAll(cases));
    return new Map(
      results.map(({ case: { file, revision }, outcome }) => [withRevision(file.name, revision), outcome]),
    );
  } finally {
    await runner.close();
  }
}

function printChanges(before: Outcomes, after: Outcomes): void {
  const added = [...after].filter(([name]) => !before.has(name)).map(([name, outcome]) => `added ${name} (${outcome})`);
  const removed = [...before]
    .filter(([name]) => !after.has(name))
    .map(([name, outcome]) => `removed ${name} (${outcome})`);
  const changed = [...after]
    .filter(([name, outcome]) => (before.get(name) ?? outcome) !== outcome)
    .map(([name, outcome]) => `changed ${name} (${before.get(name)} -> ${outcome})`);
  for (const line of [...added, ...removed, ...changed]) console.log(showName(line));
  console.log(`${added.length} added, ${removed.length} removed, ${changed.length} changed`);
}

/** The pin is written last, so a move that fails leaves the configuration as it was. */
async function movePin(
  config: Config,
  suite: Suite,
  upstream: Upstream,
  ref: string,
  options: RunnerOptions,
): Promise<void> {
  await checkOut(config, suite, upstream, upstream.rev);
  const before = await outcomesOf(suite, options);
  const commit = await checkOut(config, suite, upstream, ref);
  const after = await outcomesOf(suite, options);
  writePin(config, suite, upstream.rev, commit);
  markSynced({ ...upstream, rev: commit });
  console.log(`${suite.name}: moved from ${upstream.rev} to ${commit}`);
  printChanges(before, after);
}

export const command = defineCommand({
  usage: '[SUITE ...] [--to REF] [options]',
  examples: [
    ['', 'check out every pinned suite'],
    ['rustc --to main', 'move a pin, and list the cases that change'],
  ],
  options: { to: { type: 'string', describe: 'move the pin to this commit, branch or tag' }, ...RUN_OPTIONS },
  async run(names, values) {
    const config = await new Configs().nearest('.');
    const pinned = (config?.suites ?? []).flatMap((suite) =>
      suite.upstream ? [{ suite, upstream: suite.upstream }] : [],
    );
    if (!config || pinned.length === 0)
      throw new UsageError(`no suite in a ${CONFIG_NAME} here has \`git\` and \`rev\``);
    const known = pinned.map(({ suite }) => suite.name);
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new UsageError(`there is no pinned suite \`${unknown}\`${didYouMean(unknown, known)}`);
    const chosen = pinned.filter(({ suite }) => names.length === 0 || names.includes(suite.name));
    if (values.to !== undefined && chosen.length > 1)
      throw new UsageError(`--to moves one pin: name one of ${known.join(', ')}`);

    exitOnSignals();
    for (const { suite, upstream } of chosen) {
      if (values.to !== undefined) await movePin(config, suite, upstream, values.to, runnerOptions(values, config));
      else
        console.log(
          `${suite.name}: ${await checkOut(config, suite, upstream, upstream.rev)} is in ${displayPath(suite.root)}`,
        );
    }
    return 0;
  },
});
