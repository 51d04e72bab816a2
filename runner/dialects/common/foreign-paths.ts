// Takes out of a snapshot what belongs to a dependency or the standard library: its folder, hashes and line numbers.

import path from 'node:path';
import type { Snapshot } from '../../checks/snapshot.ts';
import type { SuiteContext } from '../../pipeline/plan.ts';
import { isInside } from '../../support/paths.ts';
import { escapeRegExp, replaceText } from '../../support/text.ts';
import { areEqualButForExcerpts, withPathsFromSuite } from './earlier-paths.ts';

type Context = Pick<SuiteContext, 'suite' | 'dependencies' | 'toolchain'>;

const POSITION = String.raw`:\d+(?::\d+(?:: \d+:\d+)?)?`;
const LOCATION = /^( +)(?:-->|:::) /;
/** A diagnostic's first line, at which the width of the gutter is chosen anew. */
const DIAGNOSTIC_START = /^(?=(?:error|warning)[:[]|Future breakage diagnostic:)/m;

function withNames(text: string, { dependencies, toolchain }: Context): string {
  const library = { folder: `${toolchain.sysroot}/lib/rustlib/src/rust/library`, name: '$RUST' };
  const longestFirst = [library, ...(dependencies.foreign ?? [])].sort((a, b) => b.folder.length - a.folder.length);
  let named = text.replace(/\/rustc\/[0-9a-f]{40}\/library\//g, '$$RUST/');
  for (const { folder, name } of longestFirst) named = replaceText(named, `${folder}/`, name && `${name}/`);
  return named
    .replace(/\$TARGET\/\S*?([\w-]+)-[0-9a-f]{16}\/out\//g, '$$OUT_DIR[$1]/')
    .replace(/\$TARGET\/\S*\/([^\s/]+)/g, (_, name: string) => `$TARGET/${name.replace(/-[0-9a-f]{16}/, '')}`);
}

/** The tests usually lie within the crate that they test, and now and then the crate's sources among the tests. */
function isForeign(file: string, { suite }: Context): boolean {
  if (file.startsWith('$')) return true;
  const absolute = path.resolve(suite.base, file);
  const root = [suite.root, suite.declaredRoot].find((folder) => isInside(absolute, folder));
  return root === undefined || (root === suite.base && file.startsWith('src/'));
}

function withoutPositions(line: string, context: Context): string {
  const folders = ['$RUST', ...(context.dependencies.foreign ?? []).map(({ name }) => name)];
  const starts = [...new Set(folders)].map((name) => (name === '' ? String.raw`(?=\w)` : escapeRegExp(`${name}/`)));
  const mention = new RegExp(String.raw`(?<![^\s@(\`"'[])((?:${starts.join('|')})[\w./-]*\.\w+)${POSITION}`, 'g');
  return line.replace(mention, (whole, file: string) =>
    file.includes('/') && isForeign(file, context) ? file : whole,
  );
}

/** The gutter was as wide as the longest line number, which may be one that is now hidden. */
function narrowed(lines: readonly string[], width: number): string[] {
  const inGutter = new RegExp(String.raw`^[ \d]{${width}}( [|=~+-]|--> |::: )`);
  const numbers = lines.map((line) => (inGutter.test(line) ? line.slice(0, width).trim() : undefined));
  const needed = Math.max(1, ...numbers.map((number) => number?.length ?? 0));
  let isInNote = false;
  return lines.map((line, index) => {
    const number = numbers[index];
    isInNote = number === undefined ? isInNote && line.startsWith(' ') : line.startsWith(' =', width);
    if (number !== undefined) return number.padStart(needed) + line.slice(width);
    return isInNote || line.startsWith('... ') ? line.replace(new RegExp(` {${width - needed}}`), '') : line;
  });
}

function withoutLineNumbers(diagnostic: string, context: Context): string {
  let width: number | undefined;
  let isInForeignExcerpt = false;
  const lines = diagnostic.split('\n').map((line) => {
    const shown = line.includes('/') ? withoutPositions(line, context) : line;
    const indent = LOCATION.exec(line)?.[1];
    if (indent !== undefined) {
      isInForeignExcerpt = shown !== line;
      if (isInForeignExcerpt) width = indent.length;
      return shown;
    }
    isInForeignExcerpt &&= /^( *(\d+|LL)? +[|~+-]|\.\.\.)/.test(line);
    return isInForeignExcerpt ? shown.replace(/^ *\d+/, (number) => ' '.repeat(number.length)) : shown;
  });
  // Under `-Zui-testing` every number is `LL`, and the gutter never grows.
  const isFixed = lines.some((line) => line.startsWith('LL '));
  return (width === undefined || isFixed ? lines : narrowed(lines, width)).join('\n');
}

function portable(text: string, context: Context): string {
  const named = withNames(text, context);
  if (!context.dependencies.foreign && !named.includes('$RUST/')) return named;
  return named
    .split(DIAGNOSTIC_START)
    .map((diagnostic) => withoutLineNumbers(diagnostic, context))
    .join('');
}

/** A snapshot that was blessed with those things in it still passes, for it is read through the same rules. */
export function withoutForeignPaths(snapshot: Snapshot, context: Context): Snapshot {
  const { suite, dependencies } = context;
  const actual = portable(snapshot.actual, context);
  const modernize = (stored: string): string => {
    const { workspace = suite.base } = dependencies;
    const renamed = workspace === suite.base ? stored : withPathsFromSuite(stored, workspace, suite);
    const text = portable(renamed, context);
    return renamed !== stored && areEqualButForExcerpts(text, actual) ? actual : text;
  };
  return { ...snapshot, actual, modernize };
}
