// `gilt check`, which is also the program `giltc`.

import { defineCommand } from '../cli/define.ts';
import { runFrontEnd } from '../cli/front-end.ts';

export const command = defineCommand({
  usage: "FILE [rustc's flags]",
  examples: [
    ['main.rs --edition 2021', 'print what rustc would print'],
    ['lib.rs --crate-type lib', 'check a library'],
    ['main.rs --error-format json', 'print human, short or json'],
    ['main.rs --channel stable', 'act as stable, beta or nightly'],
  ],
  options: {},
  takesCompilerFlags: true,
  run: (args) => runFrontEnd({ kind: 'check' }, args),
});
