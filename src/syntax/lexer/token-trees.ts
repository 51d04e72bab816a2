// Pairs the delimiters of a file's tokens. A file whose delimiters do not pair is not parsed.

import { FatalError, unsupported } from '../../diagnostics/abort.ts';
import type { Session } from '../../options/session.ts';
import type { SyntaxContext } from '../../span/hygiene.ts';
import type { SourceFile } from '../../span/source-map.ts';
import { MAX_DELIMITER_DEPTH } from '../limits.ts';
import { Delimited, type Delimiter, type Token, type TokenKind, type TokenStream, type TokenTree } from '../token.ts';
import { isPunct } from '../token-class.ts';
import { Cursor } from './cursor.ts';
import { DelimiterLog } from './errors/delimiters.ts';
import { nextToken, skipFrontmatter, skipShebang } from './lexer.ts';

function delimiterOf(kind: TokenKind): Delimiter | undefined {
  if (kind === '(' || kind === ')') return 'Parenthesis';
  if (kind === '{' || kind === '}') return 'Brace';
  return kind === '[' || kind === ']' ? 'Bracket' : undefined;
}

function setSpacing(token: Token, next: Token): void {
  if (next.kind === 'Eof' || token.span.hi !== next.span.lo) return;
  token.spacing = isPunct(next) && !delimiterOf(next.kind) ? 'Joint' : 'JointHidden';
}

/** `ctxt` marks the tokens of a file that a macro includes. */
export function lexFile(sess: Session, file: SourceFile, ctxt?: SyntaxContext): TokenStream {
  const cursor = new Cursor(sess, file, ctxt);
  const log = new DelimiterLog(sess);
  const opens: Token[] = [];
  const outerStreams: TokenTree[][] = [];
  let stream: TokenTree[] = [];
  skipShebang(cursor);
  skipFrontmatter(cursor);

  let token = nextToken(cursor);
  while (token.kind !== 'Eof') {
    const delim = delimiterOf(token.kind);
    const isClose = token.kind === ')' || token.kind === '}' || token.kind === ']';
    const open = isClose ? (opens.at(-1) ?? log.unexpectedClose(token)) : undefined;
    if (open && delimiterOf(open.kind) !== delim) {
      log.mismatch(token, opens);
      opens.pop();
      // The delimiter may still close an outer group.
      if (!opens.some((outer) => delimiterOf(outer.kind) === delim)) token = nextToken(cursor);
      continue;
    }
    const next = nextToken(cursor);
    setSpacing(token, next);
    if (open && delim) {
      const group = new Delimited(delim, open.span, token.span, stream, undefined, open.spacing, token.spacing);
      if (delim === 'Brace') log.blocks.push(group);
      opens.pop();
      stream = outerStreams.pop() ?? [];
      stream.push(group);
    } else if (delim) {
      if (opens.push(token) > MAX_DELIMITER_DEPTH) {
        unsupported(token.span, `delimiters nested more than ${MAX_DELIMITER_DEPTH} deep`);
      }
      outerStreams.push(stream);
      stream = [];
    } else stream.push(token);
    token = next;
  }
  if (opens.length > 0) log.unclosed(token, opens);
  if (log.reportMismatches()) throw new FatalError();
  return stream;
}
