// The dump `thir`: the typed tree of each body.

import { thirBody } from '../thir/build/index.ts';
import type { Block, Expr, Pat } from '../thir/nodes.ts';
import { subpatterns, type Visitor, walkExpr, walkStmt } from '../thir/visit.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { pathOf, perDefinition, placeOf, unlessStopped } from './dump.ts';
import { type Tree, treeEntry } from './tree.ts';
import { showArgs, showType } from './types.ts';

function exprDetail(tcx: TyCtxt, expr: Expr): string | undefined {
  switch (expr.kind) {
    case 'Binary':
    case 'AssignOp':
    case 'LogicalOp':
    case 'Unary':
      return `\`${expr.op}\``;
    case 'VarRef':
    case 'UpvarRef':
      return `\`${expr.variable.ident.name}\``;
    case 'Field':
      return `.${expr.field}`;
    case 'Borrow':
      return expr.borrowKind;
    case 'PointerCoercion':
      return expr.cast;
    case 'Adt':
      return `\`${expr.adt.variants[expr.variant].name}\``;
    case 'Literal':
      return 'value' in expr.lit
        ? `${expr.negated ? '-' : ''}${scalarText(expr.lit.value, expr.lit.kind === 'Float')}`
        : undefined;
    case 'NonHirLiteral':
      return String(expr.value);
    case 'NamedConst':
      return `${pathOf(tcx, expr.def)} ${showArgs(tcx, expr.args)}`;
    case 'ConstBlock':
    case 'ConstParam':
    case 'StaticRef':
    case 'ThreadLocalRef':
      return pathOf(tcx, expr.def);
    default:
      return undefined;
  }
}

function scalarText(value: unknown, isNumeral = false): string {
  if (value instanceof Uint8Array) return `[${value.join(', ')}]`;
  return typeof value === 'string' && !isNumeral ? JSON.stringify(value) : String(value);
}

function patDetail(pat: Pat): string | undefined {
  switch (pat.kind) {
    case 'Binding':
      return `${pat.mode} \`${pat.name}\``;
    case 'Variant':
      return `\`${pat.adt.variants[pat.variant].name}\``;
    case 'Constant':
      return scalarText(pat.value);
    case 'Range':
      return `${pat.lo ?? ''}${pat.inclusive ? '..=' : '..'}${pat.hi ?? ''}`;
    default:
      return undefined;
  }
}

class ThirPrinter implements Visitor {
  trees: Tree[] = [];

  constructor(
    private readonly tcx: TyCtxt,
    private readonly showsScopes: boolean,
  ) {}

  private add(head: Omit<Tree, 'children'>, fill: () => void): void {
    const siblings = this.trees;
    this.trees = [];
    fill();
    siblings.push({ ...head, children: this.trees });
    this.trees = siblings;
  }

  private describe({ kind, ty, span }: Expr | Pat, detail: string | undefined): Omit<Tree, 'children'> {
    const text = `${detail ? `${detail} ` : ''}: ${showType(this.tcx, ty)}`;
    return { kind, text, at: placeOf(this.tcx.sess, span) };
  }

  expr(expr: Expr): void {
    if (expr.kind === 'Scope' && !this.showsScopes) {
      this.expr(expr.value);
      return;
    }
    this.add(this.describe(expr, expr.kind === 'Scope' ? this.lifetimeOf(expr) : exprDetail(this.tcx, expr)), () => {
      if (expr.kind === 'Closure') for (const upvar of expr.upvars) this.expr(upvar);
      else walkExpr(expr, this);
    });
  }

  private lifetimeOf({ tempLifetime }: Expr): string {
    if (!tempLifetime) return '(temporary lives for ever)';
    return `(temporary dropped at ${placeOf(this.tcx.sess, this.tcx.sourceMap.endPoint(tempLifetime.span))})`;
  }

  block(block: Block): void {
    for (const stmt of block.stmts) this.add({ role: 'stmt', kind: stmt.kind }, () => walkStmt(stmt, this));
    if (block.expr) this.expr(block.expr);
  }

  pat(pat: Pat): void {
    this.add({ role: 'pat', ...this.describe(pat, patDetail(pat)) }, () => {
      for (const sub of subpatterns(pat)) this.pat(sub);
    });
  }
}

export const dumpThir = perDefinition((tcx, def, { verbose }) => {
  const thir = tcx.hir.bodyOf(def) && unlessStopped(() => thirBody(tcx, def));
  if (!thir) return undefined;
  const printer = new ThirPrinter(tcx, verbose ?? false);
  for (const { pat } of thir.params) if (pat) printer.pat(pat);
  printer.expr(thir.value);
  return treeEntry({ kind: pathOf(tcx, def), children: printer.trees });
});
