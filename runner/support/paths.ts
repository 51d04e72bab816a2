// Questions about paths.

import fs from 'node:fs';
import path from 'node:path';

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

export function isLink(file: string): boolean {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  } catch {
    return false;
  }
}

/** A link that leads nowhere counts, so that it can be named and reported. */
export const isFileOrLink = (file: string): boolean => statOf(file)?.isFile() ?? isLink(file);

/** The absolute path with symbolic links resolved, as far as it exists. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  try {
    return fs.realpathSync.native(absolute);
  } catch {
    const parent = path.dirname(absolute);
    return parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute));
  }
}

export function isInside(file: string, folder: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

const toPosix = (file: string): string => (path.sep === '/' ? file : file.replaceAll(path.sep, '/'));
export const relativePath = (from: string, to: string): string => toPosix(path.relative(from, to));

/** A path as it is shown: relative to the working directory, unless that takes a long way up. */
export function displayPath(file: string): string {
  const relative = relativePath(process.cwd(), file);
  return relative.startsWith('../../../') ? path.resolve(file) : relative || '.';
}

export function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.extname(file).length);
}

export const stemOf = (file: string): string => withoutExtension(path.basename(file));

/** `folder` and the folders above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}
