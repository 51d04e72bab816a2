// `gilt prove`: asks the solver one question.

import type { Command } from '../cli/command.ts';
import { operandPositions, runFrontEnd, takeOptions } from '../cli/front-end.ts';
import { UsageError } from '../support/errors.ts';

const options = {
  in: { type: 'string', describe: 'prove it in the environment of the item with this path' },
  'reveal-all': { type: 'boolean', describe: 'see through opaque types' },
} as const;

export const command: Command = {
  usage: "FILE GOAL [options] [rustc's flags]",
  examples: [["main.rs 'Vec<T>: Clone' --in foo", 'yes, no or ambiguous, then the proof tree']],
  options,
  run(args) {
    const { own, rest } = takeOptions(args, options);
    const [, goalAt] = operandPositions(rest);
    if (goalAt === undefined) throw new UsageError("prove needs a file and a goal, as in `prove main.rs 'u8: Copy'`");
    const request = { goal: rest[goalAt], item: own.get('in'), revealAll: own.has('reveal-all') };
    return runFrontEnd({ kind: 'prove', request }, rest.toSpliced(goalAt, 1));
  },
};
