// `gilt dump`: shows the front end's workings.

import { defineCommand } from '../cli/define.ts';
import { operandPositions, runFrontEnd } from '../cli/front-end.ts';
import { UsageError } from '../support/errors.ts';

const options = {
  item: { type: 'string', describe: 'only the item with this path' },
  json: { type: 'boolean', describe: 'print JSON' },
  verbose: { type: 'boolean', describe: 'also show what is implicit, such as MetaSized' },
  steps: { type: 'boolean', describe: 'show each step on the way' },
} as const;

export const command = defineCommand({
  usage: "KIND FILE [options] [rustc's flags]",
  examples: [['param-env main.rs --item foo', 'the clauses that foo may assume']],
  options,
  takesCompilerFlags: true,
  run(rest, { item, json = false, verbose = false, steps = false }) {
    const [kindAt, fileAt] = operandPositions(rest);
    if (fileAt === undefined) throw new UsageError('dump needs a kind and a file, as in `dump param-env main.rs`');
    const request = { kind: rest[kindAt], item, json, verbose, steps };
    return runFrontEnd({ kind: 'dump', request }, rest.toSpliced(kindAt, 1));
  },
});
