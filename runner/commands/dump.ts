// `gilt dump`: shows the front end's workings.

import type { Command } from '../cli/command.ts';
import { operandPositions, runFrontEnd, takeOptions } from '../cli/front-end.ts';
import { UsageError } from '../support/errors.ts';

const options = {
  item: { type: 'string', describe: 'only the item with this path' },
  json: { type: 'boolean', describe: 'print JSON' },
  verbose: { type: 'boolean', describe: 'also show what is implicit, such as MetaSized' },
  steps: { type: 'boolean', describe: 'show each step on the way' },
} as const;

export const command: Command = {
  usage: "KIND FILE [options] [rustc's flags]",
  examples: [['param-env main.rs --item foo', 'the clauses that foo may assume']],
  options,
  run(args) {
    const { own, rest } = takeOptions(args, options);
    const [kindAt, fileAt] = operandPositions(rest);
    if (fileAt === undefined) throw new UsageError('dump needs a kind and a file, as in `dump param-env main.rs`');
    const request = {
      kind: rest[kindAt],
      item: own.get('item'),
      json: own.has('json'),
      verbose: own.has('verbose'),
      steps: own.has('steps'),
    };
    return runFrontEnd({ kind: 'dump', request }, rest.toSpliced(kindAt, 1));
  },
};
