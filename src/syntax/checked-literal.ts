// The value of a literal, at the point where a literal without one is reported.

import type { Session } from '../options/session.ts';
import type { Span } from '../span/span.ts';
import type { LitValue } from './ast.ts';
import { tryLitValue } from './literal.ts';
import { reportLitError } from './parser/errors/words.ts';
import type { TokenLit } from './token.ts';

export function checkedLitValue(sess: Session, lit: TokenLit, span: Span): LitValue {
  const value = tryLitValue(lit);
  if (!('reason' in value)) return value;
  reportLitError(sess, value, lit, span);
  return { kind: 'Err' };
}
