// Asks rustc for the size, alignment and niche of types, and whether they need dropping.

import { WITH_DEPENDENCIES } from './fields.ts';
import { type Answer, askEach, errorsIn, findIn } from './rustc.ts';

export interface Niche {
  readonly offset: number;
  readonly size: number;
  /** The valid values, which may wrap around. */
  readonly start: bigint;
  readonly end: bigint;
}

export interface LayoutFact {
  readonly size: number;
  readonly align: number;
  readonly niche: Niche | undefined;
  readonly isUninhabited: boolean;
  readonly needsDrop: boolean;
}

const NICHE =
  /largest_niche: Some\(Niche\{offset:Size\((\d+)bytes\),value:(?:Int\(I(\d+)|Pointer).*?valid_range:(.*?),\}/;

function nicheIn(layout: string): Niche | undefined {
  const [, offset, bits = '64', range] = NICHE.exec(layout.replace('largest_niche:', 'largest_niche: ')) ?? [];
  if (!range) return undefined;
  const bounds = (range.match(/\d+/g) ?? []).map(BigInt);
  // A range that wraps is printed as `(..=end) | (start..)`.
  const [start, end] = range.includes('|') ? bounds.reverse() : bounds;
  return { offset: Number(offset), size: Number(bits) / 8, start, end };
}

function factFrom([layoutAnswers, dropAnswers]: readonly Answer[][]): LayoutFact | undefined {
  const layout = findIn(layoutAnswers, /^layout_of\(.*?\) = (Layout.*)/s)?.replace(/\s/g, '');
  if (!layout || layout.includes('sized:false')) return undefined;
  // What follows `variants` describes each variant in the same words.
  const [own] = layout.split('variants:');
  const [size, align] = [/size:Size\((\d+)/, /Align\((\d+)/].map((pattern) => Number(pattern.exec(own)?.[1]));
  const needsDrop = errorsIn(dropAnswers).some(({ code }) => code === 'E0080');
  return { size, align, niche: nicheIn(own), isUninhabited: own.includes('uninhabited:true'), needsDrop };
}

/** A type that is unsized or ill-formed has no entry. */
export function probeLayouts(types: readonly string[]): Map<string, LayoutFact> {
  const probesOf = (type: string): string[] => [
    `#[rustc_layout(debug)] type Probe$ = ${type};`,
    `const _: () = assert!(!core::mem::needs_drop::<${type}>());`,
  ];
  return new Map(
    askEach(types, probesOf, WITH_DEPENDENCIES).flatMap(([type, answers]) => {
      const fact = factFrom(answers);
      return fact ? [[type, fact]] : [];
    }),
  );
}
