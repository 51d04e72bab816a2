// The one way to write a file: whole, or the old one stays and the command ends with the path.

import fs from 'node:fs';
import path from 'node:path';
import { encodeText } from './bytes.ts';
import { errorCode, errorMessage, UsageError } from './errors.ts';
import { displayPath, realPath, statOf } from './paths.ts';

type Content = string | Uint8Array;

/** Linux gives up on a chain of links at this length. */
const LINK_LIMIT = 40;

const bytesOf = (content: Content): Uint8Array => (typeof content === 'string' ? encodeText(content) : content);

/** Runs `change`, whose failure names the file and its `role`. */
function changing<T>(verb: string, file: string, role: string, change: () => T): T {
  try {
    return change();
  } catch (error) {
    throw new UsageError(`cannot ${verb} the ${role} ${displayPath(file)}: ${errorMessage(error)}`);
  }
}

/** Where a write to `file` lands, also through a link whose target does not exist yet. */
function destinationOf(file: string): string {
  let target = file;
  for (let links = 0; links < LINK_LIMIT; links++) {
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    target = path.resolve(realPath(path.dirname(target)), fs.readlinkSync(target));
  }
  throw new Error('too many levels of symbolic links');
}

function keepOwnerAndMode(descriptor: number, old: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Only root may give a file away.
  }
  fs.fchmodSync(descriptor, old.mode);
}

/** Fills a file that does not exist, or leaves none. Unlike `writeSync`, `writeFileSync` goes on after a short write. */
function fill(file: string, content: Content, old?: fs.Stats): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const descriptor = fs.openSync(file, 'wx');
  try {
    try {
      fs.writeFileSync(descriptor, bytesOf(content));
      if (old) keepOwnerAndMode(descriptor, old);
      // The old content is given up only for one that has reached the disk.
      if (old) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    fs.rmSync(file, { force: true });
    throw error;
  }
}

function replace(file: string, content: Content, old: fs.Stats | undefined): void {
  const draft = path.join(path.dirname(file), `.gilt-${process.pid}-${Math.random().toString(36).slice(2)}`);
  fill(draft, content, old);
  try {
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** A device, a pipe or an open descriptor such as /dev/stdout, which a rename would replace. */
const isStream = (file: string): boolean =>
  /^\/(dev\/(std|fd\/)|proc\/)/.test(file) || statOf(file)?.isFile() === false;

/** It is synchronous and ends in a rename, so an interrupt too finds the old file or the new one. */
export function writeWhole(file: string, content: Content, role: string): void {
  changing('write', file, role, () => {
    if (isStream(file)) fs.appendFileSync(file, bytesOf(content));
    else replace(destinationOf(file), content, statOf(file));
  });
}

/** Returns false, and changes nothing, if the file exists. */
export function createWhole(file: string, content: Content, role: string): boolean {
  return changing('write', file, role, () => {
    try {
      fill(file, content);
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST' && fs.lstatSync(file, { throwIfNoEntry: false })) return false;
      throw error;
    }
  });
}

/** Runs `append`, which adds to a file that others write too. What it leaves half done is cut off again. */
export function appendWhole(file: string, role: string, append: () => void): void {
  const size = statOf(file)?.size ?? 0;
  changing('write', file, role, () => {
    try {
      append();
    } catch (error) {
      if (statOf(file)?.isFile()) fs.truncateSync(file, size);
      throw error;
    }
  });
}

/** Returns false if there was no such file. */
export function deleteFile(file: string, role: string): boolean {
  return changing('delete', file, role, () => {
    try {
      fs.unlinkSync(file);
      return true;
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return false;
      throw error;
    }
  });
}

/** Removes what an earlier `writeWhole` put there, and leaves a link or a stream in place for the next. */
export function withdraw(file: string, role: string): void {
  if (!isStream(file) && statOf(file)) deleteFile(realPath(file), role);
}
