// Finds what a mistyped name was meant to be.

const MOST_EDITS = 4;

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Near is at most one edit in three letters of the name itself: its folders, extension and dashes earn none. */
function toleranceFor(name: string): number {
  const { length } = name.replace(/^.*\/|^-+|(?<=.)\.\w+$/g, '');
  return Math.min(Math.max(Math.floor(length / 3), 1), length - 1, MOST_EDITS);
}

/** The candidate closest to `name` in any of its `spellings`, if one is near. */
export function nearest(
  name: string,
  candidates: Iterable<string>,
  spellings: (candidate: string) => string[] = (candidate) => [candidate],
): string | undefined {
  let best: string | undefined;
  let tolerance = toleranceFor(name);
  for (const candidate of candidates) {
    const comparable = spellings(candidate).filter((spelling) => Math.abs(spelling.length - name.length) <= tolerance);
    const distance = Math.min(
      ...comparable.map((spelling) => editDistance(name.toLowerCase(), spelling.toLowerCase())),
    );
    if (candidate !== name && distance <= tolerance) [best, tolerance] = [candidate, distance - 1];
  }
  return best;
}

/** The end of a message about an unknown name. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const best = nearest(name, candidates);
  return best === undefined ? '' : `; did you mean \`${best}\`?`;
}
