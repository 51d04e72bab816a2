// Syntax as text, laid out as rustc does it.

import type * as ast from './ast.ts';
import { pathDoc, visDoc } from './print/common.ts';
import { exprDoc } from './print/expr.ts';
import { itemDoc, moduleContents } from './print/item.ts';
import { LINE, layOut } from './print/layout.ts';
import { patDoc } from './print/pat.ts';
import type { Printers } from './print/printers.ts';
import { streamDoc } from './print/tokens.ts';
import { boundsDoc, genericArgsDoc, inlineWhereDoc, predicateDoc, tyDoc } from './print/ty.ts';
import type { TokenStream } from './token.ts';

export { tokenDescr, tokenToString } from './print/tokens.ts';

const PRINTERS: Printers = {
  expr: exprDoc,
  ty: tyDoc,
  inlineWhere: inlineWhereDoc,
  pat: patDoc,
  item: itemDoc,
  genericArgs: genericArgsDoc,
};

export const streamToString = (stream: TokenStream): string => layOut(streamDoc(stream));
export const pathToString = (path: ast.Path): string => layOut(pathDoc(PRINTERS, path));
export const tyToString = (ty: ast.Ty): string => layOut(tyDoc(PRINTERS, ty));
export const boundsToString = (bounds: readonly ast.GenericBound[]): string => layOut(boundsDoc(PRINTERS, bounds));
export const exprToString = (expr: ast.Expr): string => layOut(exprDoc(PRINTERS, expr));
export const patToString = (pat: ast.Pat): string => layOut(patDoc(PRINTERS, pat));
export const visToString = (vis: ast.Visibility): string => layOut(visDoc(PRINTERS, vis));
export const crateToString = (krate: ast.Crate): string => layOut([moduleContents(PRINTERS, krate), LINE]);
export const genericArgsToString = (args: ast.GenericArgs): string => layOut(genericArgsDoc(PRINTERS, args));
export const wherePredicatesToString = (predicates: readonly ast.WherePredicate[]): string =>
  predicates.map((predicate) => layOut(predicateDoc(PRINTERS, predicate))).join(', ');
