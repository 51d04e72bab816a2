// A format string, and the way from its characters back to the source.

import type { SourceMap } from '../../../span/source-map.ts';
import type { Span } from '../../../span/span.ts';
import type { TokenLit } from '../../../syntax/token.ts';
import type { Range } from './parse.ts';

const SOURCE_UNIT = /\\\n\s*|\\u\{([0-9a-fA-F_]*)\}|\\x..|\\.|./gs;

export class Template {
  /** The literal stands in the source as it is, so parts of it can be pointed at. */
  readonly isWritten: boolean;
  private readonly prefix: number;
  private offsets: Range[] | undefined = undefined;

  constructor(
    sourceMap: SourceMap,
    readonly text: string,
    readonly lit: TokenLit,
    readonly span: Span,
  ) {
    this.prefix = lit.kind === 'StrRaw' ? lit.hashes + 2 : 1;
    this.isWritten = sourceMap.snippet(span)?.slice(this.prefix, -lit.hashes - 1) === lit.symbol;
  }

  /** The whole string where its parts have no place in the source. */
  spanOf([start, end]: Range): Span {
    if (!this.isWritten) return this.span;
    const lo = this.sourceRange(start)[0];
    const hi = end > start ? this.sourceRange(end - 1)[1] : lo;
    const base = this.span.lo + this.prefix;
    return this.span.withHi(base + hi).withLo(base + lo);
  }

  private sourceRange(index: number): Range {
    const { kind, symbol } = this.lit;
    const closingQuote: Range = [symbol.length, symbol.length + 1];
    if (kind === 'StrRaw' || !symbol.includes('\\')) return index < symbol.length ? [index, index + 1] : closingQuote;
    this.offsets ??= [...symbol.matchAll(SOURCE_UNIT)].flatMap(({ 0: unit, 1: hex, index: at }) => {
      const units = unit.startsWith('\\\n') ? 0 : hex && Number.parseInt(hex.replaceAll('_', ''), 16) > 0xffff ? 2 : 1;
      return Array.from({ length: units }, (): Range => [at, at + unit.length]);
    });
    return this.offsets[index] ?? closingQuote;
  }
}
