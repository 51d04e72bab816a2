// Tells whether what is at a path is still what it was.

import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../support/hash.ts';
import { ancestors, statOf } from '../support/paths.ts';

export const ABSENT = 'absent';

/** The kernel stamps files by a clock that lags by up to a tick, and some file systems keep whole or even seconds. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;
/** A larger file is hashed again only when its stamp has changed. */
const SMALL_FILE = 64 * 1024;

const remembered = new Map<string, { stamp: string; fingerprint: string }>();

const isOlder = ({ ctimeMs }: fs.Stats, time: number): boolean =>
  ctimeMs + (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS) < time;

/** Changes with every write to a file, and with no read. */
export function stampOf(file: string): string {
  const stat = statOf(file);
  return stat ? `${stat.ino} ${stat.size} ${stat.mtimeMs} ${stat.ctimeMs}` : ABSENT;
}

export const fingerprintOfBytes = (bytes: Uint8Array | undefined): string => (bytes ? digest(bytes) : ABSENT);

function ofLastingFile(file: string, stat: fs.Stats): string {
  const stamp = stampOf(file);
  const known = remembered.get(file);
  if (known?.stamp === stamp) return known.fingerprint;
  const isStampReliable = isOlder(stat, Date.now());
  const fingerprint = digest(fs.readFileSync(file));
  if (isStampReliable) remembered.set(file, { stamp, fingerprint });
  return fingerprint;
}

export const entriesOf = (folder: string): string[] =>
  fs
    .readdirSync(folder)
    .sort()
    .map((name) => path.join(folder, name));

/** A folder counts by the files directly in it, as a search path does. */
function ofFolder(folder: string): string {
  const parts = entriesOf(folder).flatMap((file) => {
    const stat = statOf(file);
    return stat?.isFile() ? [file, ofLastingFile(file, stat)] : [];
  });
  return `folder ${digest(...parts)}`;
}

/** Undefined for what cannot be read, or not twice alike, such as a pipe. */
export function fingerprintOf(file: string): string | undefined {
  const stat = statOf(file);
  try {
    if (!stat) return ABSENT;
    if (stat.isDirectory()) return ofFolder(file);
    if (!stat.isFile()) return undefined;
    return stat.size <= SMALL_FILE ? digest(fs.readFileSync(file)) : ofLastingFile(file, stat);
  } catch {
    return undefined;
  }
}

/** Whether nothing has happened to a path since `time`. A deletion shows in the folder that held it. */
export function isUntouchedSince(file: string, time: number): boolean {
  const stat = statOf(file);
  if (!stat) {
    const holder = ancestors(file).find(statOf);
    return holder !== undefined && isOlder(fs.statSync(holder), time);
  }
  const entries = stat.isDirectory() ? entriesOf(file).map(statOf) : [];
  const stats = [stat, fs.lstatSync(file), ...entries.filter((entry) => entry?.isFile())];
  return stats.every((one) => one !== undefined && isOlder(one, time));
}
