// Rust's keywords, by the edition that reserves them.

import type { Edition } from '../span/edition.ts';

/** The name of the first segment of a path that starts with `::`. */
export const PATH_ROOT = '{{root}}';

/** `Special` names are not words; `Unused` keywords are reserved and have no meaning yet. */
export type KeywordClass = 'Special' | 'Used' | 'Unused';

function entries(words: string, keywordClass: KeywordClass, since: Edition): [string, [KeywordClass, Edition]][] {
  return words.split(' ').map((word) => [word, [keywordClass, since]]);
}

const KEYWORDS = new Map([
  ...entries(`${PATH_ROOT} $crate _`, 'Special', 2015),
  ...entries('as break const continue crate else enum extern false fn for if impl in let loop match', 'Used', 2015),
  ...entries('mod move mut pub ref return self Self static struct super trait true type unsafe use', 'Used', 2015),
  ...entries('where while', 'Used', 2015),
  ...entries('abstract become box do final macro override priv typeof unsized virtual yield', 'Unused', 2015),
  ...entries('async await dyn', 'Used', 2018),
  ...entries('try', 'Unused', 2018),
  ...entries('gen', 'Unused', 2024),
]);

export function keywordClass(name: string, edition: Edition): KeywordClass | undefined {
  const entry = KEYWORDS.get(name);
  return entry !== undefined && entry[1] <= edition ? entry[0] : undefined;
}

export function isReserved(name: string, edition: Edition): boolean {
  return keywordClass(name, edition) !== undefined;
}

export function usedKeywords(edition: Edition): string[] {
  return [...KEYWORDS.keys()].filter((name) => keywordClass(name, edition) === 'Used');
}

export function isPathSegmentKeyword(name: string): boolean {
  return (
    name === 'self' ||
    name === 'Self' ||
    name === 'super' ||
    name === 'crate' ||
    name === '$crate' ||
    name === PATH_ROOT
  );
}

export function canBeRaw(name: string): boolean {
  return name !== '' && name !== '_' && !isPathSegmentKeyword(name);
}

/** A name as source text: with `r#` where it would otherwise be a keyword. */
export function nameToSource(name: string, edition: Edition): string {
  if (name[0] === "'") {
    const word = name.slice(1);
    return word !== 'static' && canBeRaw(word) && isReserved(word, edition) ? `'r#${word}` : name;
  }
  return isReserved(name, edition) && canBeRaw(name) ? `r#${name}` : name;
}
