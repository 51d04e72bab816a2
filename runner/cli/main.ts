// Has yargs choose a command, read its options and draw its help and completions.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import yargs, { type Arguments, type Argv } from 'yargs';
import { USAGE_STATUS, UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { ancestors, isFile } from '../support/paths.ts';
import { guard } from '../support/print.ts';
import type { Command, CommandTable, OptionTable } from './command.ts';
import { runProgram } from './program.ts';

const WIDTH = 100;
const PARSING = {
  'greedy-arrays': false,
  'parse-positional-numbers': false,
  'camel-case-expansion': false,
  'dot-notation': false,
};
/** yargs' built-in help would also answer `test help`, where that word is a filter, and exit with 0. */
const HELP: OptionTable = { help: { type: 'boolean', alias: 'h', describe: 'Show help' } };
const COMPLETION = 'Print the completion script for bash or zsh';

function version(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  const manifest = ancestors(here)
    .map((folder) => path.join(folder, 'package.json'))
    .find(isFile);
  return manifest ? JSON.parse(fs.readFileSync(manifest, 'utf8')).version : 'unknown';
}

function describe(parser: Argv, name: string, summary: string, command: Command): void {
  for (const [option, settings] of Object.entries(command.options)) {
    parser.option(option, { requiresArg: settings.type !== 'boolean', ...settings });
  }
  for (const [args, meaning] of command.examples) parser.example(`gilt ${name} ${args}`.trim(), meaning);
  parser
    .usage(`gilt ${name} ${command.usage}\n\n${summary}`)
    .parserConfiguration({ ...PARSING, 'unknown-options-as-args': command.takesCompilerFlags === true });
}

/** Refuses an unknown option with the nearest known one. Of one that is given twice, the last counts. */
function valuesOf({ _: _operands, $0: _program, ...values }: Arguments, own: OptionTable): Record<string, unknown> {
  const options = { ...own, ...HELP };
  const names = Object.keys(options);
  const aliases = names.flatMap((name) => options[name].alias ?? []);
  for (const [name, value] of Object.entries(values)) {
    if (aliases.includes(name)) continue;
    if (!names.includes(name)) {
      const known = names.map((one) => `--${one}`);
      throw new UsageError(`unknown option \`--${name}\`${didYouMean(`--${name}`, known)}`);
    }
    if (Array.isArray(value) && !options[name].array) values[name] = value.at(-1);
  }
  return values;
}

/** `--json` is a switch of `dump`, and `--json=VALUE` a flag of rustc's that yargs would take for it. */
const isCompilerJson = (arg: string): boolean => arg.startsWith('--json=');

function newParser(args: readonly string[]): Argv {
  return yargs(args)
    .scriptName('gilt')
    .locale('en')
    .usage('gilt COMMAND [options]\n\nRuns ui-style test suites against golden outputs.')
    .example('gilt test tests/ui', 'run a folder of tests')
    .example('gilt test --help', 'the options of one command')
    .help(false)
    .version(false)
    .options({ ...HELP, version: { type: 'boolean', global: false, describe: 'Show version number' } })
    .parserConfiguration(PARSING)
    .wrap(Math.min(WIDTH, process.stdout.columns || WIDTH))
    .exitProcess(false)
    .fail((message, error) => {
      throw message ? new UsageError(message) : error;
    });
}

/** What is left when the first argument is no command. */
function answerAbout(parser: Argv, parsed: Arguments, args: readonly string[], names: readonly string[]): number {
  const [name] = parsed._.map(String);
  if (name === undefined && parsed.version) console.log(version());
  else if (name === undefined && (parsed.help || args.length === 0)) parser.showHelp('log');
  else throw new UsageError(`unknown command \`${name ?? args[0]}\`${didYouMean(name ?? args[0], names)}`);
  return args.length === 0 ? USAGE_STATUS : 0;
}

async function dispatch(commands: CommandTable, args: readonly string[]): Promise<number> {
  if (args[0] === 'help') return dispatch(commands, [...args.slice(1), '--help']);
  const setAside = args[0] === 'dump' ? args.filter(isCompilerJson) : [];
  const parser = newParser(args.filter((arg) => !setAside.includes(arg)));
  let status: number | undefined;
  for (const [name, { summary, load }] of Object.entries(commands)) {
    const build = async (own: Argv): Promise<void> => {
      const { command } = await load();
      describe(own, name, summary, command);
      // A request for completions builds the command too.
      if (args[0] === name) own.middleware((parsed) => (parsed.help ? undefined : command.prepare?.(parsed)), true);
    };
    parser.command(name, summary, build, async (parsed) => {
      const { command } = await load();
      const operands = [...parsed._.slice(1).map(String), ...setAside];
      if (parsed.help) parser.showHelp('log');
      status = parsed.help ? 0 : await command.run(operands, valuesOf(parsed, command.options));
    });
  }
  parser.command(
    'completion',
    COMPLETION,
    (own) =>
      own.usage(`gilt completion\n\n${COMPLETION}`).example('gilt completion >> ~/.bashrc', 'set it up for bash'),
    (parsed) => {
      if (parsed.help) parser.showHelp('log');
      else parser.showCompletionScript();
      status = 0;
    },
  );
  const parsed = await parser.parseAsync().catch((error) => {
    throw error?.name === 'YError' ? new UsageError(error.message) : error;
  });
  if (args[0] === '--get-yargs-completions') return 0;
  return status ?? answerAbout(parser, parsed, args, Object.keys(commands));
}

export function main(commands: CommandTable): Promise<void> {
  guard('stdout');
  guard('stderr');
  return runProgram(() => dispatch(commands, process.argv.slice(2)));
}
