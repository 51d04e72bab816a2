// Finds the name that a misspelt one was meant to be.

/** A name's characters. Only a name with surrogate pairs needs taking apart. */
function charactersOf(name: string): ArrayLike<string> {
  return /[\ud800-\udbff]/.test(name) ? [...name] : name;
}

/** The restricted Damerau-Levenshtein distance, or `undefined` where it exceeds `limit`. */
export function editDistance(first: string, second: string, limit: number): number | undefined {
  const a = charactersOf(first);
  const b = charactersOf(second);
  if (Math.abs(a.length - b.length) > limit) return undefined;
  let beforePrevious: number[] = [];
  let previous: number[] = [];
  let row: number[] = [];
  for (let j = 0; j <= b.length; j++) previous[j] = j;
  for (let i = 1; i <= a.length; i++) {
    row[0] = i;
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      let distance = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        distance = Math.min(distance, beforePrevious[j - 2] + 1);
      }
      row[j] = distance;
      least = Math.min(least, distance);
    }
    if (least > limit) return undefined;
    const spare = beforePrevious;
    beforePrevious = previous;
    previous = row;
    row = spare;
  }
  return previous[b.length] <= limit ? previous[b.length] : undefined;
}

/** Like `editDistance`, but a name that contains the other one counts as near. */
export function editDistanceWithSubstrings(a: string, b: string, limit: number): number | undefined {
  const [n, m] = [[...a].length, [...b].length];
  const isFarInLength = n * 2 < m || m * 2 < n;
  const lengthGap = Math.abs(n - m);
  const distance = editDistance(a, b, limit + lengthGap);
  if (distance === undefined) return undefined;
  let score = distance - lengthGap;
  if (isFarInLength) score += lengthGap;
  else if (score === 0 && lengthGap > 0) score = 1;
  else score += Math.ceil(lengthGap / 2);
  return score <= limit ? score : undefined;
}

function sortedWords(name: string): string {
  return name.split('_').sort().join('_');
}

/**
 * The first candidate that differs only in case; else the first of the nearest within `limit` (a third of the name);
 * else the last with the same words in another order.
 */
export function findBestMatchForName(candidates: readonly string[], name: string, limit?: number): string | undefined {
  const upper = name.toUpperCase();
  const sameLetters = candidates.find((candidate) => candidate.toUpperCase() === upper);
  if (sameLetters !== undefined) return sameLetters;
  let reach = limit ?? Math.floor(Math.max([...name].length, 3) / 3);
  let best: string | undefined;
  for (const candidate of candidates) {
    const distance = editDistance(name, candidate, reach);
    if (distance === undefined) continue;
    best = candidate;
    reach = distance - 1;
  }
  if (best !== undefined) return best;
  const words = sortedWords(name);
  return candidates.findLast((candidate) => candidate.length === name.length && sortedWords(candidate) === words);
}
