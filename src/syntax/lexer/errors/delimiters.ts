// Errors about delimiters that do not pair, with guesses from the indentation at which one is to blame.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Session } from '../../../options/session.ts';
import type { Span } from '../../../span/span.ts';
import type { Delimited, Token } from '../../token.ts';

const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
const UNCLOSED_SHOWN = 5;

interface Mismatch {
  readonly found: Token;
  readonly unclosed: Span;
  readonly candidate: Span | undefined;
}

export class DelimiterLog {
  /** The braces paired so far, in the order in which they closed. */
  readonly blocks: Delimited[] = [];
  private mismatches: Mismatch[] = [];

  constructor(private readonly sess: Session) {}

  mismatch(found: Token, opens: readonly Token[]): void {
    if (this.mismatches.at(-1)?.found === found) return;
    const candidate = opens.findLast((open) => open.kind === OPENERS[found.kind] && this.isAligned(open, found));
    this.mismatches.push({ found, unclosed: opens[opens.length - 1].span, candidate: candidate?.span });
  }

  /** Whether there were any. */
  reportMismatches(): boolean {
    for (const { found, unclosed, candidate } of this.mismatches) {
      const diag = this.sess.dcx.error([found.span, unclosed], `mismatched closing delimiter: \`${found.kind}\``);
      diag.label(found.span, 'mismatched closing delimiter');
      if (candidate) diag.label(candidate, 'closing delimiter possibly meant for this');
      diag.label(unclosed, 'unclosed delimiter').emit();
    }
    return this.mismatches.length > 0;
  }

  unexpectedClose(token: Token): never {
    const diag = this.sess.dcx.error(token.span, `unexpected closing delimiter: \`${token.kind}\``);
    if (!this.blameMissingOpen(diag) && !this.blameIndentation(diag, token.kind === '}')) {
      const last = this.blocks.at(-1);
      if (last && !this.isEmptyLine(last)) {
        diag.label(last.open.span, 'this opening brace...').label(last.close.span, '...matches this closing brace');
      }
    }
    this.reportMismatches();
    return this.sess.dcx.fatal(diag.label(token.span, 'unexpected closing delimiter'));
  }

  unclosed(eof: Token, opens: readonly Token[]): never {
    const diag = this.sess.dcx.error(eof.span, 'this file contains an unclosed delimiter');
    const shown = opens.length > UNCLOSED_SHOWN + 1 ? UNCLOSED_SHOWN : opens.length;
    for (const open of opens.slice(0, shown)) diag.label(open.span, 'unclosed delimiter');
    if (shown < opens.length) {
      diag.label(opens[shown].span, `another ${opens.length - shown} unclosed delimiters begin from here`);
    }
    this.blameIndentation(diag, opens.at(-1)?.kind === '{');
    this.reportMismatches();
    return this.sess.dcx.fatal(diag);
  }

  private isAligned(a: Token, b: Token): boolean {
    const { sourceMap } = this.sess;
    return sourceMap.indentationBefore(a.span).length === sourceMap.indentationBefore(b.span).length;
  }

  private isEmptyLine(block: Delimited): boolean {
    return block.stream.length === 0 && !this.sess.sourceMap.isMultiline(block.span);
  }

  private blameMissingOpen(diag: Diag): boolean {
    const unopened = this.mismatches.filter(({ found }) => found.kind !== '}');
    for (const { found, unclosed } of unopened) {
      diag.label(unclosed, 'the nearest open delimiter');
      diag.label(found.span.shrinkToLo(), `missing open \`${OPENERS[found.kind]}\` for this delimiter`);
    }
    this.mismatches = this.mismatches.filter(({ found }) => found.kind === '}');
    return unopened.length > 0;
  }

  /** Points at the last block whose braces are not aligned, and that no aligned block contains. */
  private blameIndentation(diag: Diag, isBrace: boolean): boolean {
    let suspect: Delimited | undefined;
    let alignedUntil = 0;
    for (const block of this.blocks.toSorted((a, b) => a.open.span.lo - b.open.span.lo)) {
      if (block.close.span.lo < alignedUntil) continue;
      if (this.isAligned(block.open, block.close)) alignedUntil = block.close.span.lo;
      else suspect = block;
    }
    if (!suspect) return false;
    const { span } = suspect;
    diag.label(suspect.open.span.shrinkToLo(), 'this delimiter might not be properly closed...');
    diag.label(suspect.close.span.shrinkToLo(), '...as it matches this but it has different indentation');
    const empty = isBrace && this.blocks.find((block) => this.isEmptyLine(block) && span.contains(block.span));
    if (empty) diag.label(empty.span, 'block is empty, you might have not meant to close it');
    return true;
  }
}
