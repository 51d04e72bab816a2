// The error for a macro fragment that is not there.

import { tokenToString } from '../../print/tokens.ts';
import { fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';

export function expectedFragment(p: Parser, what: string, quoteToken = false): never {
  fail(p.error(p.span, `expected ${what}${quoteToken ? `, found \`${tokenToString(p.token)}\`` : ''}`));
}
