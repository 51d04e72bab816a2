// `gilt check`, which is also the program `giltc`.

import type { Command } from '../cli/command.ts';
import { runFrontEnd } from '../cli/front-end.ts';

export const command: Command = {
  usage: "FILE [rustc's flags]",
  examples: [['main.rs --edition 2021', 'print what rustc would print']],
  options: {
    edition: { type: 'string', describe: '2015, 2018, 2021 or 2024' },
    'crate-type': { type: 'string', describe: 'bin or lib' },
    'error-format': { type: 'string', describe: 'human, short or json' },
    channel: { type: 'string', describe: 'act as stable, beta or nightly' },
  },
  run: (args) => runFrontEnd({ kind: 'check' }, args),
};
