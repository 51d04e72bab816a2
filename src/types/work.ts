// A bound on the steps of one compilation. Types and patterns that double at each step would otherwise never finish.

import { unsupported } from '../diagnostics/abort.ts';
import type { SourceMap } from '../span/source-map.ts';

/** What any program may spend, and what each character of its source adds. */
const BASE_STEPS = 8_000_000;
const STEPS_PER_CHARACTER = 100;

/** Interning has no context to keep this in. It is set only inside `withWorkLimit`, so no run sees another's count. */
let meter: { readonly sourceMap: SourceMap; spent: number } | undefined;

export function withWorkLimit<T>(sourceMap: SourceMap, run: () => T): T {
  const outer = meter;
  meter = { sourceMap, spent: 0 };
  try {
    return run();
  } finally {
    meter = outer;
  }
}

export function spendSteps(steps: number): void {
  if (!meter) return;
  meter.spent += steps;
  if (meter.spent <= BASE_STEPS) return;
  const characters = meter.sourceMap.files.at(-1)?.end ?? 0;
  if (meter.spent > BASE_STEPS + STEPS_PER_CHARACTER * characters)
    unsupported(undefined, 'types or patterns that grow this large');
}
