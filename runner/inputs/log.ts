// What decided the outcome of a compile or a case, each thing as it was when it was read.

import { fingerprintOf, fingerprintOfBytes, isUntouchedSince } from './fingerprint.ts';

export class InputLog {
  /** By absolute path, of files that are there and of those that are not. */
  readonly fingerprints = new Map<string, string>();
  /** The environment variables that were asked for. */
  readonly variables = new Set<string>();
  /** Something ran that does not tell what it reads, such as a procedural macro. */
  isOpaque = false;
  /** An input is unknown, or changed while it was in use. */
  hasGaps = false;

  get files(): string[] {
    return [...this.fingerprints.keys()];
  }

  /** A file that the runner has read itself. */
  noteRead(file: string, bytes: Uint8Array | undefined): void {
    this.note(file, fingerprintOfBytes(bytes));
  }

  /** A path that a compile has read since `startedAt`. It is what the compile saw only if untouched since then. */
  noteReadSince(file: string, startedAt: number): void {
    if (this.fingerprints.has(file)) return;
    this.note(file, fingerprintOf(file));
    if (!isUntouchedSince(file, startedAt)) this.hasGaps = true;
  }

  /** A path at which nothing was read, but where a change could change the outcome. */
  noteAsItIs(file: string): void {
    if (!this.fingerprints.has(file)) this.note(file, fingerprintOf(file));
  }

  add(other: InputLog): void {
    for (const [file, fingerprint] of other.fingerprints) this.note(file, fingerprint);
    for (const name of other.variables) this.variables.add(name);
    this.isOpaque ||= other.isOpaque;
    this.hasGaps ||= other.hasGaps;
  }

  private note(file: string, fingerprint: string | undefined): void {
    const earlier = this.fingerprints.get(file) ?? fingerprint;
    if (fingerprint === undefined || fingerprint !== earlier) this.hasGaps = true;
    this.fingerprints.set(file, fingerprint ?? '');
  }
}
