// The names that rustc gives to what it builds on this machine.

export function libraryFileName(crate: string, form: 'metadata' | 'static' | 'dynamic'): string {
  if (form !== 'dynamic') return `lib${crate}.${form === 'static' ? 'rlib' : 'rmeta'}`;
  if (process.platform === 'win32') return `${crate}.dll`;
  return `lib${crate}.${process.platform === 'darwin' ? 'dylib' : 'so'}`;
}

export const PROGRAM_NAME = process.platform === 'win32' ? 'a.exe' : 'a';

/** Whether a flag may name a file or folder, whose content the cache cannot follow. */
export const namesFiles = (flags: readonly string[]): boolean =>
  flags.some((flag) => /^@|^-L|[\\/]|\.(json|r?lib|rmeta|so)$/.test(flag));
