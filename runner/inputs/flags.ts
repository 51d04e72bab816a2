// Finds the files and folders that a command line names.

import path from 'node:path';
import { readTextIfPresent } from '../support/files.ts';
import { isFolder, statOf } from '../support/paths.ts';
import { linesOf, words } from '../support/text.ts';
import { entriesOf } from './fingerprint.ts';

export interface NamedPath {
  readonly path: string;
  /** If it is a folder, only the files directly in it are looked at. */
  readonly isSearched: boolean;
}

/** Options whose value is a word, an output, or a path that is only compared. Any other may name an input. */
const READ_NOTHING = new Set(
  words(`-o -A -W -D -F --out-dir --emit --cfg --check-cfg --crate-name --crate-type --edition --error-format --json
    --color --cap-lints --allow --warn --deny --forbid --force-warn --print --remap-path-prefix -Cincremental -Cstrip
    -Zremap-cwd-prefix -Zsimulate-remapped-rust-src-base -Zignore-directory-in-diagnostics-source-blocks`),
);
const OPTION_NAME = /^(@|(--|-[CZ])[\w-]+|-\w)/;

/** Each option joined to the value that follows it, as `-Lfolder` or `--name=value`. */
export function joinedOptions(args: readonly string[]): string[] {
  const joined: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const [arg, next] = [args[index], args[index + 1]];
    const hasValue = next !== undefined && !/^(-.|@)/.test(next);
    if (hasValue && /^-[ACDFLWZlo]$/.test(arg)) joined.push(arg + args[++index]);
    else if (hasValue && /^--[\w-]+$/.test(arg)) joined.push(`${arg}=${args[++index]}`);
    else joined.push(arg);
  }
  return joined;
}

function withArgumentFiles(args: readonly string[], cwd: string): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith('@')) return [arg];
    const isShell = arg.startsWith('@shell:');
    const file = arg.slice(isShell ? '@shell:'.length : 1);
    const text = readTextIfPresent(path.resolve(cwd, file)) ?? '';
    return [`@${file}`, ...(isShell ? words(text.replace(/["']/g, '')) : linesOf(text))];
  });
}

/** The value of an option, what follows each `=` in it, and the parts of a list such as `-Wl,-T,script`. */
function piecesOf(option: string): string[] {
  const parts = option.replace(OPTION_NAME, '').replace(/^=/, '').split('=');
  const values = parts.map((_, index) => parts.slice(index).join('='));
  const items = values.flatMap((value) => value.split(/[, ]/)).map((item) => item.replace(/^(@|-\w)/, ''));
  return [...new Set([...values, ...items])].filter(Boolean);
}

function sysrootFolders(sysroot: string): NamedPath[] {
  const rustlib = path.join(sysroot, 'lib/rustlib');
  const targets = isFolder(rustlib) ? entriesOf(rustlib).filter(isFolder) : [];
  return [rustlib, ...targets.map((target) => path.join(target, 'lib'))].map((one) => ({
    path: one,
    isSearched: true,
  }));
}

/** A word that names nothing today counts only if it has the look of a path. The compiler's own sysroot is left out. */
export function pathsNamedBy(args: readonly string[], cwd: string, ownSysroot: string | undefined): NamedPath[] {
  return joinedOptions(withArgumentFiles(args, cwd)).flatMap((option) => {
    if (READ_NOTHING.has(OPTION_NAME.exec(option)?.[0] ?? '') || option === `--sysroot=${ownSysroot}`) return [];
    if (option.startsWith('--sysroot=')) return sysrootFolders(path.resolve(cwd, option.slice('--sysroot='.length)));
    if (option.startsWith('-L')) {
      const folder = option.replace(/^-L((dependency|crate|native|framework|all)=)?/, '');
      return [{ path: path.resolve(cwd, folder), isSearched: true }];
    }
    const isPath = (piece: string): boolean => option.startsWith('@') || /^[^=]*[./\\]/.test(piece);
    return piecesOf(option)
      .filter((piece) => isPath(piece) || statOf(path.resolve(cwd, piece)))
      .map((piece) => ({ path: path.resolve(cwd, piece), isSearched: false }));
  });
}
