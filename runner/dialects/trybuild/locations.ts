// trybuild's rules for the lines that start `-->` or `:::`, and for folders named in other lines.

import { escapeRegExp } from '../../support/text.ts';
import { type Rules, Since } from './versions.ts';

/** The folders are absolute, and have no trailing slash. */
export interface Places {
  readonly crate: string;
  readonly workspace: string;
  readonly target: string;
  /** By key, those that have a placeholder of their own. */
  readonly pathDependencies: readonly (readonly [string, string])[];
  /** As it is listed: relative to the crate. */
  readonly test: string;
  readonly crateName: string;
}

export interface Location {
  readonly line: string;
  /** Its line numbers are hidden. */
  readonly isForeign: boolean;
}

const OUT_DIR = /^.*?([^/]+)-[0-9a-f]{16}\/out\//;
const OLD_LIBRARY = /^.*?\/rustlib\/src\/rust\/(?=src\/)/;
const LIBRARY = /^.*?\/rustlib\/src\/rust\/library\//;
const REMAPPED_LIBRARY = /^\/rustc\/[0-9a-f]{40}\/library\//;
const REGISTRY = /^.*?\/registry\/src\/(?:github\.com|index\.crates\.io)-[0-9a-f]{16}(?=\/)/;

const slashed = (text: string): string => text.replaceAll('\\', '/');
const folded = (text: string): string => slashed(text).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const indexOfFolder = (file: string, folder: string): number => folded(file).indexOf(`${folded(folder)}/`);

function renamed(file: string, folder: string, name: string): string | undefined {
  const at = indexOfFolder(file, folder);
  return at < 0 ? undefined : file.slice(0, at) + name + file.slice(at + folder.length);
}

function inOtherPackage(file: string, places: Places, rules: Rules): string | undefined {
  for (const [key, folder] of rules.variant >= Since.PathDependencies ? places.pathDependencies : []) {
    const named = renamed(file, folder, `$${key.toUpperCase().replaceAll('-', '_')}`);
    if (named !== undefined) return named;
  }
  const library = [OLD_LIBRARY, LIBRARY, ...(rules.knowsRustc2023 ? [REMAPPED_LIBRARY] : [])].find((pattern) =>
    pattern.test(file),
  );
  if (rules.variant >= Since.StandardLibrary && library) return file.replace(library, '$$RUST/');
  if (rules.variant < Since.Registry || !REGISTRY.test(file)) return undefined;
  const named = file.replace(REGISTRY, '$$CARGO');
  return rules.variant >= Since.DependencyVersions
    ? named.replace(/^(\$CARGO\/[^/.]*-)[^/.-]*\.[^/]*/, '$1$$VERSION')
    : named;
}

function placed(file: string, places: Places, rules: Rules): Location {
  const { crate, workspace, target, test } = places;
  const inCrate = renamed(file, crate, '$DIR');
  let foreign: string | undefined;
  if (indexOfFolder(file, target) === 0) {
    foreign = OUT_DIR.test(file) ? file.replace(OUT_DIR, '$$OUT_DIR[$1]/') : undefined;
  } else if (inCrate !== undefined) {
    const isRemoved = rules.variant >= Since.RelativePaths && indexOfFolder(file, crate) === 0;
    const line = isRemoved ? file.slice(crate.length + 1) : inCrate;
    const isTest = isRemoved && folded(line).startsWith(folded(test));
    return { line, isForeign: rules.variant >= Since.OnlyTheTestHasLines && !isTest };
  } else {
    foreign = renamed(file, workspace, '$WORKSPACE');
  }
  foreign ??= inOtherPackage(file, places, rules);
  return { line: foreign ?? file, isForeign: foreign !== undefined };
}

/** Nothing for a line that is no location. */
export function normalizeLocation(line: string, places: Places, rules: Rules): Location | undefined {
  const [, lead, arrow, file] = /^(\s*(-->|:::) )(.*)$/s.exec(line) ?? [];
  if (lead === undefined) return undefined;
  if (arrow === '-->' && rules.variant < Since.ArrowsLikeColons) {
    return { line: lead + file.replace(/^.*[/\\]/s, '$$DIR/'), isForeign: false };
  }
  const found = placed(slashed(file), places, rules);
  const isForeign = found.isForeign && rules.variant >= Since.HiddenLineNumbers;
  return { line: lead + (isForeign ? found.line.replace(/(:\d+){1,2}$/, '') : found.line), isForeign };
}

/** Puts `name` for a folder that is mentioned in running text. */
export function replaceFolder(line: string, folder: string, name: string): string {
  if (!folded(line).includes(folded(folder))) return line;
  const spelled = escapeRegExp(`${slashed(folder)}/`).replaceAll('/', '[/\\\\]');
  const mention = new RegExp(`(?<![A-Za-z0-9])${spelled}`, 'gi');
  const [before, ...rests] = line.split(mention);
  return [before, ...rests.map((rest) => rest.replace(/^[^ :]*/, slashed))].join(`${name}/`);
}
