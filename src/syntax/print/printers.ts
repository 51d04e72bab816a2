// The printers that call each other across files. `../print.ts` fills the table.

import type * as ast from '../ast.ts';
import type { Doc } from './layout.ts';

export interface Printers {
  expr(pr: Printers, expr: ast.Expr): Doc;
  ty(pr: Printers, ty: ast.Ty): Doc;
  inlineWhere(pr: Printers, selfTy: ast.Ty): Doc;
  pat(pr: Printers, pat: ast.Pat): Doc;
  item(pr: Printers, item: ast.Item): Doc;
  genericArgs(pr: Printers, args: ast.GenericArgs): Doc;
}
