// Tunes V8 for a run of the bundled front end.

import v8 from 'node:v8';

/**
 * The front end is wide and has no hot loop, so in a run of seconds the optimizer's costlier passes take more time than
 * they save. The workers keep every core busy, so helper threads gain nothing.
 */
const FLAGS = [
  '--no-turbo-inlining',
  '--no-turbo-escape',
  '--no-turbo-load-elimination',
  '--no-turbo-loop-peeling',
  '--no-turbo-splitting',
  '--no-turbo-store-elimination',
  '--no-turbo-move-optimization',
  '--interrupt-budget=800000',
  '--no-parallel-scavenge',
  '--no-flush-bytecode',
  // V8 would take what one compilation keeps for long-lived, and allocate it where only a full collection frees it.
  '--no-allocation-site-pretenuring',
];

/** They were measured on the V8 of Node 20. Later ones have a cheaper optimizer, and lack some of the flags. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith('11.')) for (const flag of FLAGS) v8.setFlagsFromString(flag);
}
