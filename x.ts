// The command table of `gilt`.

import { main } from './runner/cli/main.ts';

await main({
  test: { summary: 'Run tests against their snapshots', load: () => import('./runner/commands/test.ts') },
  review: {
    summary: 'Accept or reject changed snapshots, one by one',
    load: () => import('./runner/commands/review.ts'),
  },
  annotate: { summary: 'Write the annotations that a test lacks', load: () => import('./runner/commands/annotate.ts') },
  reduce: { summary: 'Shrink a program while it shows a fault', load: () => import('./runner/commands/reduce.ts') },
  tidy: { summary: 'Find stale snapshots and idle directives', load: () => import('./runner/commands/tidy.ts') },
  init: { summary: 'Set up a suite and a gate', load: () => import('./runner/commands/init.ts') },
  sync: { summary: 'Check out pinned upstream suites', load: () => import('./runner/commands/sync.ts') },
  'merge-reports': {
    summary: "Join the shards' JSON reports",
    load: () => import('./runner/commands/merge-reports.ts'),
  },
  ci: { summary: 'Plan the jobs of a CI build, or run one', load: () => import('./runner/commands/ci.ts') },
  check: { summary: 'Check a program with the bundled front end', load: () => import('./runner/commands/check.ts') },
  dump: { summary: "Show the front end's view of a program", load: () => import('./runner/commands/dump.ts') },
  prove: { summary: 'Prove a goal and show the proof tree', load: () => import('./runner/commands/prove.ts') },
});
