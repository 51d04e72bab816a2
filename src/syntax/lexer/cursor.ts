// A position in a source file's text, with the steps that all kinds of tokens share.

import type { Session } from '../../options/session.ts';
import type { Edition } from '../../span/edition.ts';
import type { SyntaxContext } from '../../span/hygiene.ts';
import type { SourceFile } from '../../span/source-map.ts';
import { Span } from '../../span/span.ts';
import { isIdContinue, isIdStart } from './chars.ts';

/** What `peek` gives past the end. */
export const END = -1;

export class Cursor {
  readonly text: string;
  readonly edition: Edition;
  at = 0;
  /** The last lifetime, whose quote may have been meant to open a string. */
  lastLifetime: number | undefined = undefined;
  /** A no-break space is reported once in a file. */
  sawNoBreakSpace = false;

  constructor(
    readonly sess: Session,
    readonly file: SourceFile,
    private readonly ctxt?: SyntaxContext,
  ) {
    this.text = file.text;
    this.edition = file.info.edition;
  }

  /** The span of offsets into the text. */
  span(from: number, to = this.at): Span {
    return new Span(this.file.start + from, this.file.start + to, this.ctxt);
  }

  /** The code point `ahead` UTF-16 units on. */
  peek(ahead = 0): number {
    const at = this.at + ahead;
    if (at >= this.text.length) return END;
    const unit = this.text.charCodeAt(at);
    return unit < 0xd800 ? unit : (this.text.codePointAt(at) ?? END);
  }

  char(ahead = 0): string {
    return this.text.charAt(this.at + ahead);
  }

  bump(): void {
    if (this.at < this.text.length) this.at += this.peek() > 0xffff ? 2 : 1;
  }

  eatWhile(test: (code: number) => boolean): void {
    for (let code = this.peek(); code !== END && test(code); code = this.peek()) this.at += code > 0xffff ? 2 : 1;
  }

  eatWord(): void {
    for (let code = this.peek(); isIdContinue(code); code = this.peek()) this.at += code > 0xffff ? 2 : 1;
  }

  eatSuffix(): string | undefined {
    if (!isIdStart(this.peek())) return undefined;
    const start = this.at;
    this.eatWord();
    return this.text.slice(start, this.at);
  }
}
