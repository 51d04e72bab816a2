// Recovery from a missing comma in a list.

import { type Diag, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import type { TokenKind } from '../../token.ts';
import { attempt, fail, ParseError } from '../parse-error.ts';
import type { ClosureSpans, Parser } from '../parser.ts';
import { skipUntil } from './skip.ts';
import { after, before, guess } from './suggest.ts';

/** `f(|x| a; b)`: the statements were meant as the closure's body. */
function recoverClosureWithoutBraces(p: Parser, closure: ClosureSpans, diag: Diag): void {
  const semi = p.span;
  while (p.eat(';')) attempt(() => p.grammar.stmt(p));
  skipUntil(p, ',');
  const ends = new MultiSpan([semi])
    .label(semi, 'this `;` turns the preceding closure into a statement')
    .label(closure.body, 'this expression is a statement because of the trailing semicolon');
  const whole = new MultiSpan([closure.whole])
    .label(closure.whole, 'this is the parsed closure...')
    .label(p.span, '...but likely you meant the closure to end here');
  diag.message = 'closure bodies that contain statements must be surrounded by braces';
  diag.span = new MultiSpan([closure.closingPipe, p.span]);
  diag.note('statement found outside of a block', ends).note('the closure body may be incorrectly delimited', whole);
  guess(diag, 'try adding braces', after(closure.closingPipe, ' {'), before(p.span, '}')).emit();
}

/** Whether the list goes on. An element that parses after the missing comma is added to `items`. */
export function recoverMissingComma<T>(
  p: Parser,
  diag: Diag,
  close: TokenKind,
  items: T[],
  parse: (p: Parser) => T,
): boolean {
  const gap = p.prevSpan.shrinkToHi();
  const closure = p.currentClosure;
  p.currentClosure = undefined;
  if (closure && p.at(';')) {
    recoverClosureWithoutBraces(p, closure, diag);
    return true;
  }
  if (p.at('.') || p.at('<') || p.at(';')) p.bump();
  if (p.prevToken.kind === 'Ident' && p.at('..')) {
    const message = `if you meant to bind the contents of the rest of the array pattern into \`${p.prevToken.text}\`, use \`@\``;
    guess(diag, message, [p.prevSpan.between(p.span), ' @ ']);
  }
  p.lastUnexpectedSpan = undefined;
  const item = attempt(() => parse(p));
  if (!(item instanceof ParseError)) {
    diag.suggest(gap, 'missing `,`', ',', 'MaybeIncorrect', 'short').emit();
    items.push(item);
    return true;
  }
  diag.children.push(...item.diag.children);
  if (p.at(':') || close === ')') fail(diag);
  diag.emit();
  return false;
}
