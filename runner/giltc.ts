// The program `giltc`: the bundled front end behind rustc's command line.

import { runFrontEnd } from './cli/front-end.ts';
import { runProgram } from './cli/program.ts';

void runProgram(() => runFrontEnd({ kind: 'check' }, process.argv.slice(2)));
