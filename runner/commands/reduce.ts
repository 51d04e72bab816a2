// `gilt reduce`: shrinks a program while it still shows a fault.

import fs from 'node:fs';
import path from 'node:path';
import { loadFrontEnd } from '../bundle/load.ts';
import { locateBundle } from '../bundle/locate.ts';
import type { Values } from '../cli/command.ts';
import { defineCommand } from '../cli/define.ts';
import { exitOnSignals } from '../cli/program.ts';
import { RUN_OPTIONS, runnerOptions } from '../cli/run-options.ts';
import { containing, crashing, disagreeing, keeping } from '../reduce/goals.ts';
import { openProbe, type Probe } from '../reduce/probe.ts';
import { type Condition, matchesOf, type Strategy, shrink } from '../reduce/shrink.ts';
import { StatusLine } from '../report/progress.ts';
import { casesOf } from '../schedule/cases.ts';
import { Runner } from '../schedule/runner.ts';
import { resolveScope, selectFiles } from '../suite/select.ts';
import { type Case, caseLabel, type TestFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { readInput } from '../support/files.ts';
import { digest } from '../support/hash.ts';
import { displayPath, realPath, withoutExtension } from '../support/paths.ts';
import { counted, escapeRegExp, linesOf } from '../support/text.ts';
import { writeWhole } from '../support/write.ts';

const options = {
  contains: { type: 'string', describe: 'keep: the output contains this text' },
  crash: { type: 'boolean', describe: 'keep: the compiler crashes or hangs in the same way' },
  disagree: { type: 'string', describe: 'keep: this other compiler gives another result' },
  output: { type: 'string', alias: 'o', describe: 'the file to write', defaultDescription: 'TEST.reduced.rs' },
  ...RUN_OPTIONS,
} as const;

function outputFor(file: TestFile, named: string | undefined): string {
  if (named !== undefined && realPath(named) === realPath(file.path))
    throw new UsageError('--output must not be the test itself');
  const candidate = (number: number): string =>
    `${withoutExtension(file.path)}.reduced${number > 1 ? `-${number}` : ''}${path.extname(file.path)}`;
  let number = 1;
  while (fs.existsSync(candidate(number))) number++;
  return named ?? candidate(number);
}

/** Directives stay, since they hold the flags. A Rust program that parses keeps parsing. */
async function methodFor(
  { suite }: TestFile,
  original: string,
): Promise<{ strategies: Strategy[]; isAllowed(text: string): boolean }> {
  const comment = escapeRegExp(suite.settings.comment);
  const directivesIn = (text: string): string =>
    text
      .match(new RegExp(`^\\s*${comment}@.*`, 'gm'))
      ?.map((line) => line.trim())
      .join('\n') ?? '';
  const keepsDirectives = (text: string): boolean => directivesIn(text) === directivesIn(original);
  const comments = matchesOf(new RegExp(`(?<![ \\t])[ \\t]*${comment}(?!@).*`, 'g'));
  const lines = matchesOf(new RegExp(`^(?![ \\t]*${comment}@).*\\n?`, 'gm'));
  if (suite.settings.extension !== 'rs') return { strategies: [comments, lines], isAllowed: keepsDirectives };
  const { outline } = loadFrontEnd((await locateBundle()).folder).frontEnd;
  const mustParse = outline(original).syntax !== undefined;
  const spaces = matchesOf(/(?<=\S) {2,}(?=\S)|(?<=\S) +$/gm, ' ');
  return {
    strategies: [(text) => outline(text).syntax ?? [], comments, lines, (text) => outline(text).tokenTrees, spaces],
    isAllowed: (text) => keepsDirectives(text) && (!mustParse || outline(text).syntax !== undefined),
  };
}

/** Each smaller program is written at once, so that an interrupt loses nothing. */
async function reduce(file: TestFile, original: string, holds: Condition, output: string): Promise<void> {
  const { strategies, isAllowed } = await methodFor(file, original);
  const status = new StatusLine();
  const refused = new Set<string>();
  let attempts = 0;
  let shown = Number.POSITIVE_INFINITY;
  writeWhole(output, original, 'reduced program');
  const reduced = await shrink(original, strategies, async (text) => {
    if (refused.has(digest(text)) || !isAllowed(text)) return false;
    attempts++;
    if (!(await holds(text))) return !refused.add(digest(text));
    writeWhole(output, text, 'reduced program');
    const size = linesOf(text).filter((line) => line.trim() !== '').length;
    if (status.isLive || size < shown * 0.8) {
      status.show(`${counted(size, 'line')} after ${counted(attempts, 'attempt')}`);
      shown = size;
    }
    return true;
  });
  status.print(
    `reduced ${counted(linesOf(original).length, 'line')} to ${linesOf(reduced).length} in ${counted(attempts, 'attempt')}; wrote ${displayPath(output)}\n`,
  );
}

async function run(operands: string[], values: Values<typeof options>): Promise<number> {
  const { contains, crash, disagree } = values;
  if (!contains && !crash && !disagree)
    throw new UsageError('say what must hold: --contains TEXT, --crash or --disagree COMPILER');
  if (operands.length !== 1) throw new UsageError('reduce takes one test');
  const scope = await resolveScope(operands);
  const cases: Case[] = casesOf(await selectFiles(scope));
  if (cases.length > 1) throw new UsageError(`reduce takes one case: name it, as in ${caseLabel(cases[0])}`);
  const [testCase] = cases;
  const output = outputFor(testCase.file, values.output);
  const chosen = { ...runnerOptions(values, scope.config), cache: false };
  const runners = [chosen, ...(disagree ? [{ ...chosen, compiler: disagree }] : [])].map((one) => new Runner(one));
  exitOnSignals();
  try {
    const probes: Probe[] = [];
    for (const runner of runners) probes.push(await openProbe(testCase, await runner.contextOf(testCase.file.suite)));
    const symptoms = [
      ...(contains
        ? [{ symptom: containing(probes[0], contains), complaint: `the output does not contain \`${contains}\`` }]
        : []),
      ...(crash ? [{ symptom: crashing(probes[0]), complaint: 'the compiler does not crash' }] : []),
      ...(disagree ? [{ symptom: disagreeing(probes[0], probes[1]), complaint: 'the two compilers agree' }] : []),
    ];
    const original = readInput(testCase.file.path, 'test');
    await reduce(testCase.file, original, await keeping(symptoms, original), output);
    return 0;
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

export const command = defineCommand({
  usage: 'TEST --contains TEXT | --crash | --disagree COMPILER [options]',
  examples: [
    ['big.rs --disagree rustc', 'the smallest program on which gilt and rustc differ'],
    ['big.rs --compiler rustc --contains E0277', 'the smallest that still draws this error'],
  ],
  options,
  run,
});
