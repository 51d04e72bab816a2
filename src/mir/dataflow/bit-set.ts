// Sets of small integers: locals, move paths, loans, points.

const WORD_SHIFT = 5;
const CHUNK_SHIFT = 9;
const WORDS_PER_CHUNK = 1 << (CHUNK_SHIFT - WORD_SHIFT);

/** Never changed once made, so that sets share it. */
type Chunk = readonly number[];

const EMPTY_CHUNK: Chunk = new Array<number>(WORDS_PER_CHUNK).fill(0);

const wordOf = (element: number): number => (element >>> WORD_SHIFT) & (WORDS_PER_CHUNK - 1);

/**
 * An analysis keeps a set for each block, and neighbours differ in few elements. So a copy shares the chunks of its
 * original, and operations skip the chunks that both sides share.
 */
export class BitSet {
  private constructor(private readonly chunks: Chunk[]) {}

  /** For the elements below `size`. */
  static empty(size: number): BitSet {
    return new BitSet(new Array<Chunk>((size >>> CHUNK_SHIFT) + 1).fill(EMPTY_CHUNK));
  }

  static full(size: number): BitSet {
    const set = BitSet.empty(size);
    set.addRange(0, size);
    return set;
  }

  get isEmpty(): boolean {
    return this.chunks.every(isEmptyChunk);
  }

  has(element: number): boolean {
    return (this.chunks[element >>> CHUNK_SHIFT][wordOf(element)] & (1 << element)) !== 0;
  }

  /** Whether the set changed; likewise for the other changes. */
  add(element: number): boolean {
    if (this.has(element)) return false;
    this.flip(element);
    return true;
  }

  delete(element: number): boolean {
    if (!this.has(element)) return false;
    this.flip(element);
    return true;
  }

  /** From `start` up to, and not including, `end`. */
  addRange(start: number, end: number): void {
    for (let element = start; element < end; ) {
      const index = element >>> CHUNK_SHIFT;
      const words = this.chunks[index].slice();
      const stop = Math.min(end, (index + 1) << CHUNK_SHIFT);
      for (; element < stop; element++) words[wordOf(element)] |= 1 << element;
      this.chunks[index] = words;
    }
  }

  clear(): void {
    this.chunks.fill(EMPTY_CHUNK);
  }

  clone(): BitSet {
    return new BitSet(this.chunks.slice());
  }

  union(other: BitSet): boolean {
    let changed = false;
    for (let index = 0; index < this.chunks.length; index++) {
      const own = this.chunks[index];
      const added = other.chunks[index];
      if (includes(own, added)) continue;
      this.chunks[index] = includes(added, own) ? added : own.map((word, at) => word | added[at]);
      changed = true;
    }
    return changed;
  }

  subtract(other: BitSet): void {
    for (let index = 0; index < this.chunks.length; index++) {
      const own = this.chunks[index];
      const removed = other.chunks[index];
      if (own === removed) this.chunks[index] = EMPTY_CHUNK;
      else if (own !== EMPTY_CHUNK && removed !== EMPTY_CHUNK) {
        this.chunks[index] = own.map((word, at) => word & ~removed[at]);
      }
    }
  }

  intersect(other: BitSet): void {
    for (let index = 0; index < this.chunks.length; index++) {
      const own = this.chunks[index];
      const kept = other.chunks[index];
      if (includes(kept, own)) continue;
      this.chunks[index] = includes(own, kept) ? kept : own.map((word, at) => word & kept[at]);
    }
  }

  /** In ascending order. */
  toArray(): number[] {
    const elements: number[] = [];
    for (let index = 0; index < this.chunks.length; index++) {
      const chunk = this.chunks[index];
      if (chunk === EMPTY_CHUNK) continue;
      for (let at = 0; at < WORDS_PER_CHUNK; at++) {
        const base = (index << CHUNK_SHIFT) + (at << WORD_SHIFT);
        for (let word = chunk[at]; word !== 0; word &= word - 1) elements.push(base + 31 - Math.clz32(word & -word));
      }
    }
    return elements;
  }

  private flip(element: number): void {
    const words = this.chunks[element >>> CHUNK_SHIFT].slice();
    words[wordOf(element)] ^= 1 << element;
    this.chunks[element >>> CHUNK_SHIFT] = isEmptyChunk(words) ? EMPTY_CHUNK : words;
  }
}

const isEmptyChunk = (chunk: Chunk): boolean => includes(EMPTY_CHUNK, chunk);

function includes(whole: Chunk, part: Chunk): boolean {
  if (whole === part || part === EMPTY_CHUNK) return true;
  for (let at = 0; at < WORDS_PER_CHUNK; at++) if ((part[at] & ~whole[at]) !== 0) return false;
  return true;
}
