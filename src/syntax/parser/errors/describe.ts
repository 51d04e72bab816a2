// What errors call a token.

import { keywordClass } from '../../keywords.ts';
import type { Token } from '../../token.ts';

const KEYWORD_CATEGORIES = { Special: 'reserved identifier', Used: 'keyword', Unused: 'reserved keyword' };

export function tokenCategory(token: Token): string | undefined {
  if (token.kind === 'DocComment') return 'doc comment';
  const keyword = token.isReservedIdent ? keywordClass(token.text, token.edition) : undefined;
  return keyword && KEYWORD_CATEGORIES[keyword];
}
