// Tunes V8 for the work at hand.

import v8 from 'node:v8';

/**
 * The front end is wide and has no hot loop, so in a run of seconds the optimizer's costlier passes take more time than
 * they save. The workers keep every core busy, so helper threads gain nothing.
 */
const FOR_MANY_CHECKS = [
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
  // By default a heap may grow to four times what is live, so a long run would peak far above a short one.
  '--heap-growing-percent=25',
];

/** In a single check, or beside an external compiler, too little runs often enough to repay compiling it. */
const FOR_A_SHORT_RUN = [
  '--interrupt-budget=800000',
  '--baseline-batch-compilation-threshold=40000',
  '--semi-space-growth-factor=16',
];

/**
 * A changed flag makes V8 refuse the code cache, so this comes after the front end is loaded. The flags were measured
 * on the V8 of Node 20; later ones have a cheaper optimizer, and lack some of them.
 */
export function tuneEngine(purpose: 'short run' | 'many checks'): void {
  if (!process.versions.v8.startsWith('11.')) return;
  v8.setFlagsFromString((purpose === 'short run' ? FOR_A_SHORT_RUN : FOR_MANY_CHECKS).join(' '));
}
