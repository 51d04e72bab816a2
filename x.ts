// The command table of `gilt`.

import { main } from './runner/cli/main.ts';

await main({
  test: { summary: 'Run tests against their snapshots', load: () => import('./runner/commands/test.ts') },
  check: { summary: 'Check a program with the bundled front end', load: () => import('./runner/commands/check.ts') },
  dump: { summary: "Show the front end's view of a program", load: () => import('./runner/commands/dump.ts') },
  prove: { summary: 'Prove a goal and show the proof tree', load: () => import('./runner/commands/prove.ts') },
});
