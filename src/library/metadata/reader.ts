// Reads the bytes of the prepared library, a page at a time and each page once.

import { fstatSync, openSync, readSync } from 'node:fs';

/** Values that are needed together lie together, so one read serves many. */
const PAGE_BITS = 12;

export class ByteReader {
  at = 0;
  private readonly file: number;
  /** Memory that is never touched costs nothing. */
  private readonly bytes: Buffer;
  private readonly isLoaded: Uint8Array;

  constructor(path: string) {
    this.file = openSync(path, 'r');
    const pages = (fstatSync(this.file).size >> PAGE_BITS) + 1;
    this.bytes = Buffer.allocUnsafeSlow(pages << PAGE_BITS);
    this.isLoaded = new Uint8Array(pages);
  }

  byte(): number {
    if (this.isLoaded[this.at >> PAGE_BITS] === 0) this.load(this.at, 1);
    return this.bytes[this.at++];
  }

  natural(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      if (this.isLoaded[this.at >> PAGE_BITS] === 0) this.load(this.at, 1);
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  string(): string {
    const length = this.natural();
    this.load(this.at, length);
    this.at += length;
    return this.bytes.toString('utf8', this.at - length, this.at);
  }

  offsetAt(position: number): number {
    this.load(position, 4);
    const { bytes } = this;
    return bytes[position] | (bytes[position + 1] << 8) | (bytes[position + 2] << 16) | (bytes[position + 3] << 24);
  }

  private load(start: number, length: number): void {
    for (let page = start >> PAGE_BITS; page << PAGE_BITS < start + length; page++) {
      if (this.isLoaded[page] === 1) continue;
      readSync(this.file, this.bytes, page << PAGE_BITS, 1 << PAGE_BITS, page << PAGE_BITS);
      this.isLoaded[page] = 1;
    }
  }
}
