// All that the front end may see of the world.

export interface Host {
  /** Relative paths are relative to the working directory. Throws as `fs.readFileSync` does. */
  readFile(path: string): Uint8Array;
  isFile(path: string): boolean;
  env(name: string): string | undefined;
}
