// Reads single keys from a terminal, or the characters of a pipe.

const INTERRUPT = '\u0003';
const END_OF_INPUT = '\u0004';

export class Keys {
  private readonly chunks = process.stdin.setEncoding('utf8')[Symbol.asyncIterator]();
  private pending: string[] = [];

  /** The next of the `accepted` keys; `undefined` at the end of the input or on Ctrl-C. */
  async read(accepted: string): Promise<string | undefined> {
    if (process.stdin.isTTY) process.stdin.setRawMode(true);
    try {
      for (;;) {
        const key = this.pending.shift() ?? (await this.refill());
        if (key === undefined || key === INTERRUPT || key === END_OF_INPUT) return undefined;
        if (key !== '' && accepted.includes(key)) return key;
      }
    } finally {
      if (process.stdin.isTTY) process.stdin.setRawMode(false);
    }
  }

  close(): void {
    process.stdin.destroy();
  }

  /** An arrow key ends in a letter, which must not count as one. A pipe may spell its answers out, one a line. */
  private async refill(): Promise<string | undefined> {
    const { value, done } = await this.chunks.next();
    if (done) return undefined;
    const text = String(value).replace(/accept|reject|skip|quit|all/g, (word) => (word === 'all' ? 'A' : word[0]));
    this.pending = text.startsWith('\u001b') ? [] : [...text];
    return '';
  }
}
