// `gilt prove`: asks the solver one question.

import { defineCommand } from '../cli/define.ts';
import { operandPositions, runFrontEnd } from '../cli/front-end.ts';
import { UsageError } from '../support/errors.ts';

const options = {
  in: { type: 'string', describe: 'prove it in the environment of the item with this path' },
  reveal: { choices: ['user-facing', 'all'], describe: '`all` sees through opaque types, as code generation does' },
} as const;

export const command = defineCommand({
  usage: "FILE GOAL [options] [rustc's flags]",
  examples: [["main.rs 'Vec<T>: Clone' --in foo", 'yes, no or ambiguous, then the proof tree']],
  options,
  takesCompilerFlags: true,
  run(rest, { in: item, reveal }) {
    const [, goalAt] = operandPositions(rest);
    if (goalAt === undefined) throw new UsageError("prove needs a file and a goal, as in `prove main.rs 'u8: Copy'`");
    const request = { goal: rest[goalAt], item, revealAll: reveal === 'all' };
    return runFrontEnd({ kind: 'prove', request }, rest.toSpliced(goalAt, 1));
  },
});
