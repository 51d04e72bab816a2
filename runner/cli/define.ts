// Defines a command whose options yargs reads.

import yargs from 'yargs';
import { UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import type { Command, OptionTable, Values } from './command.ts';

interface Definition<T extends OptionTable> extends Pick<Command, 'usage' | 'examples'> {
  readonly options: T;
  run(operands: string[], values: Values<T>): Promise<number>;
}

function parse<T extends OptionTable>(args: readonly string[], options: T): { operands: string[]; values: Values<T> } {
  const names = Object.keys(options);
  const parsed = yargs(args)
    .help(false)
    .version(false)
    .locale('en')
    .parserConfiguration({
      'greedy-arrays': false,
      'parse-positional-numbers': false,
      'camel-case-expansion': false,
      'dot-notation': false,
    })
    .options(
      Object.fromEntries(
        names.map((name) => [name, { requiresArg: options[name].type !== 'boolean', ...options[name] }]),
      ),
    )
    .fail((message, error) => {
      throw new UsageError(message ?? error.message);
    })
    .parseSync();
  const { _: operands, $0: _program, ...values } = parsed;
  const aliases = names.flatMap((name) => options[name].alias ?? []);
  for (const [name, value] of Object.entries(values)) {
    if (!names.includes(name) && !aliases.includes(name)) {
      throw new UsageError(
        `unknown option \`--${name}\`${didYouMean(
          `--${name}`,
          names.map((known) => `--${known}`),
        )}`,
      );
    }
    if (Array.isArray(value) && options[name] && !options[name].array) values[name] = value.at(-1);
  }
  return { operands: operands.map(String), values: values as Values<T> };
}

export function defineCommand<const T extends OptionTable>(definition: Definition<T>): Command {
  return {
    ...definition,
    run: (args) => {
      const { operands, values } = parse(args, definition.options);
      return definition.run(operands, values);
    },
  };
}
