// `use` and `extern crate`.

import type { Ident } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { pathSegment } from '../build.ts';
import { PATH_ROOT } from '../keywords.ts';
import { stopAtConflictMarker } from './errors/conflict-marker.ts';
import { expectSemi } from './errors/expected.ts';
import * as errors from './errors/item.ts';
import { explaining } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { checkImportCoupler, eatPathSep, parsePath } from './path.ts';
import { parseImplImport, parseScopedImpl } from './scoped-impls.ts';
import { parseDelimitedSeq } from './sequence.ts';

export function parseIdentOrUnderscore(p: Parser): Ident {
  return p.atKeyword('_') ? p.takeIdent() : p.parseIdent();
}

function parseRename(p: Parser): Ident | undefined {
  return p.eatKeyword('as') ? parseIdentOrUnderscore(p) : undefined;
}

function parseNestedTree(p: Parser): { tree: ast.UseTree; id: ast.NodeId } {
  stopAtConflictMarker(p);
  return { tree: parseImplImport(p) ?? p.nested(parseUseTree, undefined), id: DUMMY_NODE_ID };
}

function parseUseTree(p: Parser): ast.UseTree {
  const lo = p.span;
  let prefix: ast.Path = { span: lo.shrinkToLo(), segments: [] };
  if (p.check('{') || p.check('*') || checkImportCoupler(p)) {
    if (eatPathSep(p)) prefix.segments.push(pathSegment({ name: PATH_ROOT, span: lo.shrinkToLo() }));
  } else {
    prefix = parsePath(p, 'Mod');
    if (!eatPathSep(p)) {
      if (p.at(':')) errors.recoverSingleColonInImport(p, prefix);
      const rename = parseRename(p);
      return { kind: 'Simple', prefix, rename, span: p.spanFrom(lo) };
    }
  }
  if (p.eat('*')) return { kind: 'Glob', prefix, span: p.spanFrom(lo) };
  const open = p.span;
  const { items } = parseDelimitedSeq(p, '{', parseNestedTree);
  return { kind: 'Nested', prefix, items, bracesSpan: p.spanFrom(open), span: p.spanFrom(lo) };
}

export function parseUse(p: Parser): ast.ItemKind {
  const scoped = parseScopedImpl(p);
  if (scoped) return { kind: 'Use', tree: scoped };
  const tree = parseUseTree(p);
  explaining(
    () => expectSemi(p),
    (diag) => errors.explainEndOfImport(diag, tree),
  );
  return { kind: 'Use', tree };
}

export function parseExternCrate(p: Parser): ast.ItemKind {
  let name = p.atKeyword('self') ? p.takeIdent() : p.parseIdent();
  if (p.at('-')) name = errors.recoverDashedCrateName(p, name);
  const rename = parseRename(p);
  expectSemi(p);
  return { kind: 'ExternCrate', ident: rename ?? name, origName: rename && name.name };
}
