// Help, the version and shell completion, which yargs draws from the command table.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import yargs, { type Argv } from 'yargs';
import { ancestors, isFile } from '../support/paths.ts';
import type { Command, CommandTable } from './command.ts';

const WIDTH = 100;

function describe(parser: Argv, name: string, summary: string, command: Command): Argv {
  const examples = command.examples.map(([args, meaning]): [string, string] => [
    `gilt ${name} ${args}`.trim(),
    meaning,
  ]);
  return parser
    .usage(`gilt ${name} ${command.usage}\n\n${summary}`)
    .options(command.options)
    .example(examples)
    .version(false);
}

function version(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  const manifest = ancestors(here)
    .map((folder) => path.join(folder, 'package.json'))
    .find(isFile);
  return manifest ? JSON.parse(fs.readFileSync(manifest, 'utf8')).version : 'unknown';
}

/** Serves `--help`, `--version`, `completion` and the requests of the completion script. */
export async function answerAbout(commands: CommandTable, args: readonly string[]): Promise<void> {
  const parser = yargs(args)
    .scriptName('gilt')
    .locale('en')
    .usage('gilt COMMAND [options]\n\nRuns ui-style test suites against golden outputs.')
    .example('gilt test tests/ui', 'run a folder of tests')
    .example('gilt test --help', 'the options of one command')
    .version(version())
    .alias('help', 'h')
    .wrap(Math.min(WIDTH, process.stdout.columns || WIDTH))
    .exitProcess(false);
  for (const [name, { summary, load }] of Object.entries(commands)) {
    const loaded = args.includes(name) ? (await load()).command : undefined;
    parser.command(name, summary, (own) => (loaded ? describe(own, name, summary, loaded) : own));
  }
  if (args[0] === 'completion' && args.length > 1) {
    console.log(
      'gilt completion\n\nPrint the completion script for bash or zsh\n\nExamples:\n  gilt completion >> ~/.bashrc',
    );
    return;
  }
  await parser.completion('completion', 'Print the completion script for bash or zsh').parseAsync();
}
