// Reads a text on its own, outside any compilation.

import { FatalError, Unsupported } from '../diagnostics/abort.ts';
import type { Host } from '../options/host.ts';
import { defaultOptions } from '../options/options.ts';
import { Session } from '../options/session.ts';
import { Arena, CrateNum } from '../span/def-id.ts';
import type { Edition } from '../span/edition.ts';
import { type SourceFile, SourceMap } from '../span/source-map.ts';
import { ParseError } from '../syntax/parser/parse-error.ts';

const NO_FILES: Host = { readFile: () => new Uint8Array(), isFile: () => false, env: () => undefined };
/** Between them they accept the syntax of every edition. */
const EDITIONS: readonly Edition[] = [2024, 2015];

/** Nothing, if `read` reports an error or gives up. */
function attempt<T>(text: string, edition: Edition, read: (sess: Session, file: SourceFile) => T): T | undefined {
  const sourceMap = new SourceMap();
  const sess = new Session(
    { ...defaultOptions('input.rs'), edition },
    NO_FILES,
    sourceMap,
    new CrateNum('input', edition, new Arena()),
  );
  try {
    const result = read(sess, sourceMap.addFile({ name: 'input.rs', edition }, text));
    return sess.dcx.hasErrors ? undefined : result;
  } catch (error) {
    if ([FatalError, Unsupported, ParseError, RangeError].some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

export function readInSomeEdition<T>(text: string, read: (sess: Session, file: SourceFile) => T): T | undefined {
  return EDITIONS.reduce<T | undefined>((found, edition) => found ?? attempt(text, edition, read), undefined);
}
