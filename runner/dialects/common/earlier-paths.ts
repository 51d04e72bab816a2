// Reads what release 0.1.0 stored of a workspace's members, when the suite did not lie at the workspace's root.
//
// It built them from that root, so rustc named their files from there, could not find them, and quoted none.

import path from 'node:path';
import type { Suite } from '../../suite/suite.ts';
import { isFile, isInside, relativePath } from '../../support/paths.ts';

const RELATIVE_PLACE = /(?<![^\s@])\w[\w./-]*\.rs(?=:\d+:\d+)/g;
const PLACE_WITHOUT_LINE = /^--> .*\.rs$/;

export function withPathsFromSuite(stored: string, workspace: string, { base, root }: Suite): string {
  return stored.replace(RELATIVE_PLACE, (name) => {
    const file = path.join(workspace, name);
    return isFile(file) && !isInside(path.resolve(base, name), root) ? relativePath(base, file) : name;
  });
}

/** The lines of the excerpts of other crates, and all others, without the indent that the gutter decides. */
function split(text: string): { excerpts: string[]; rest: string[] } {
  const parts = { excerpts: [] as string[], rest: [] as string[] };
  let place: string | undefined;
  for (const line of text.split('\n').map((one) => one.trimStart().replace(/^:::/, '-->'))) {
    const isPlace = PLACE_WITHOUT_LINE.test(line);
    const isExcerpt = isPlace ? line === place : place !== undefined && /^(LL )?\||^\.\.\./.test(line);
    if (isPlace) place = line;
    else if (!isExcerpt && !line.startsWith('= ')) place = undefined;
    parts[isExcerpt ? 'excerpts' : 'rest'].push(line);
  }
  return parts;
}

/** rustc makes a note of a label that it has no excerpt for. */
export function areEqualButForExcerpts(stored: string, actual: string): boolean {
  const [before, after] = [split(stored), split(actual)];
  const isLabel = (line: string): boolean =>
    line.startsWith('= note: ') && after.excerpts.some((drawn) => drawn.endsWith(line.slice('= note:'.length)));
  return before.rest.filter((line) => !isLabel(line)).join('\n') === after.rest.join('\n');
}
