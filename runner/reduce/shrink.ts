// Shrinks a text while a condition holds, by deleting ranges: many at once first, then fewer.

export interface Range {
  readonly start: number;
  readonly end: number;
  /** What takes its place; the default is nothing. */
  readonly replacement?: string;
}

/** The ranges that one strategy offers for a text. Two of them are disjoint or nested. */
export type Strategy = (text: string) => readonly Range[];
export type Condition = (text: string) => Promise<boolean>;

/** Sorts nested ranges into levels, outermost first; those of one level are disjoint. */
function levelsOf(ranges: readonly Range[]): Range[][] {
  const levels: Range[][] = [];
  const open: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    while (open.length > 0 && open[open.length - 1].end <= range.start) open.pop();
    levels[open.length] ??= [];
    levels[open.length].push(range);
    open.push(range);
  }
  return levels;
}

function without(text: string, ranges: readonly Range[]): string {
  let result = '';
  let copied = 0;
  for (const { start, end, replacement = '' } of ranges) {
    result += text.slice(copied, start) + replacement;
    copied = end;
  }
  return result + text.slice(copied);
}

/** Later ranges go first, since they are more often the users than the used. */
async function deleteAmong(text: string, ranges: readonly Range[], holds: Condition): Promise<string> {
  const deleted = new Set<Range>();
  let result = text;
  for (let size = ranges.length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    const left = ranges.filter((range) => !deleted.has(range));
    for (let end = left.length; end > 0; end -= size) {
      const chunk = new Set(left.slice(Math.max(0, end - size), end));
      const candidate = without(
        text,
        ranges.filter((range) => deleted.has(range) || chunk.has(range)),
      );
      if (candidate.length >= result.length || !(await holds(candidate))) continue;
      result = candidate;
      for (const range of chunk) deleted.add(range);
    }
  }
  return result;
}

async function applyStrategy(text: string, strategy: Strategy, holds: Condition): Promise<string> {
  let result = text;
  for (let depth = 0; ; depth++) {
    const level = levelsOf(strategy(result))[depth];
    if (!level) return result;
    result = await deleteAmong(result, level, holds);
  }
}

/** A strategy is tried only when those before it find nothing more. */
export async function shrink(text: string, strategies: readonly Strategy[], holds: Condition): Promise<string> {
  let result = text;
  for (let index = 0; index < strategies.length; ) {
    const smaller = await applyStrategy(result, strategies[index], holds);
    index = smaller.length < result.length ? 0 : index + 1;
    result = smaller;
  }
  return result;
}

/** Each match of `pattern`, which must be global. */
export function matchesOf(pattern: RegExp, replacement?: string): Strategy {
  return (text) =>
    [...text.matchAll(pattern)]
      .filter(([match]) => match !== '')
      .map(({ index, 0: match }) => ({ start: index, end: index + match.length, replacement }));
}
