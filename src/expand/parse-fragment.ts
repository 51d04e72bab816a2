// Parses a macro's output as what its position asks for.

import { bug } from '../span/bug.ts';
import * as parse from '../syntax/parser/fragment.ts';
import type { Parser } from '../syntax/parser/parser.ts';
import type { FragmentKind, FragmentNode } from './fragment.ts';

export function parseFragment(p: Parser, kind: FragmentKind): FragmentNode[] {
  switch (kind) {
    case 'Items':
      return parse.parseItems(p);
    case 'TraitItems':
      return parse.parseTraitItems(p);
    case 'ImplItems':
    case 'TraitImplItems':
      return parse.parseImplItems(p);
    case 'ForeignItems':
      return parse.parseForeignItems(p);
    case 'Stmts':
      return parse.parseStmts(p);
    case 'Expr':
    case 'OptExpr':
      return [parse.parseExpr(p)];
    case 'Ty':
      return [parse.parseTy(p)];
    case 'Pat':
      return [parse.parsePat(p)];
    default:
      return bug(`a macro call among ${kind}`);
  }
}
