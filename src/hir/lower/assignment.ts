// Lowers assignments. `(a, b) = e` becomes `{ let (x, y) = e; a = x; b = y; }`.

import { resDef } from '../../resolve/res.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { binding, block, blockExpr, letStmt, local } from './build.ts';
import { IN_PATH, type LoweringCtxt, type PatKind } from './context.ts';
import { reportBaseInAssignment, reportExtraRest } from './errors/bodies.ts';
import { lowerQPath } from './paths.ts';

/** Whether the expression is a path to a constructor of this kind, or may turn out to be one. */
function isCtor(lcx: LoweringCtxt, expr: ast.Expr, kind: 'Fn' | 'Const'): expr is ast.ExprOf<'Path'> {
  if (expr.kind !== 'Path') return false;
  const partial = lcx.resolutions.partialResMap.get(expr.id);
  if (!partial || partial.unresolvedSegments > 0) return true;
  return partial.baseRes.kind === 'SelfCtor' || resDef(partial.baseRes)?.ctorKind === kind;
}

const isRest = (expr: ast.Expr): boolean =>
  expr.kind === 'Range' && !expr.start && !expr.end && expr.limits === 'HalfOpen';

function destructures(lcx: LoweringCtxt, lhs: ast.Expr): boolean {
  if (lhs.kind === 'Call') return isCtor(lcx, lhs.callee, 'Fn');
  if (lhs.kind === 'Paren') return isRest(lhs.expr) || destructures(lcx, lhs.expr);
  return ['Array', 'Struct', 'Tup', 'Underscore'].includes(lhs.kind) || isCtor(lcx, lhs, 'Const');
}

export function lowerAssign(lcx: LoweringCtxt, { span, lhs, rhs, opSpan }: ast.ExprOf<'Assign'>): hir.Expr {
  if (!destructures(lcx, lhs))
    return lcx.expr(span, { kind: 'Assign', lhs: lcx.lower.expr(lcx, lhs), rhs: lcx.lower.expr(lcx, rhs), opSpan });
  const destructurer = new Destructurer(lcx, opSpan);
  const pat = destructurer.pattern(lhs);
  const declaration = letStmt(lcx, span, pat, lcx.lower.expr(lcx, rhs), 'AssignDesugar');
  return blockExpr(lcx, block(lcx, span, [declaration, ...destructurer.assignments]));
}

class Destructurer {
  readonly assignments: hir.Stmt[] = [];

  constructor(
    private readonly lcx: LoweringCtxt,
    private readonly opSpan: Span,
  ) {}

  pattern(lhs: ast.Expr): hir.Pat {
    const { lcx, opSpan } = this;
    const { span } = lhs;
    if (lhs.kind === 'Paren' && !isRest(lhs.expr)) return this.pattern(lhs.expr);
    const kind = this.structure(lhs);
    if (kind) return lcx.withTraits(lhs.kind === 'Call' ? lhs.callee.id : lhs.id, lcx.pat(span, kind, false));
    const value = binding(lcx, { name: 'lhs', span });
    const assign = lcx.expr(span, { kind: 'Assign', lhs: lcx.lower.expr(lcx, lhs), rhs: local(lcx, value), opSpan });
    this.assignments.push(lcx.stmt(span, { kind: 'Expr', expr: assign }));
    return value;
  }

  private structure(lhs: ast.Expr): PatKind | undefined {
    const { lcx } = this;
    const qpathOf = (expr: ast.ExprOf<'Path' | 'Struct'>): hir.QPath =>
      lowerQPath(lcx, expr.id, expr, 'Optional', IN_PATH);
    switch (lhs.kind) {
      case 'Underscore':
        return { kind: 'Wild' };
      case 'Paren':
        return { kind: 'Tuple', pats: [], dotDotPos: 0 };
      case 'Tup':
        return { kind: 'Tuple', ...this.sequence(lhs.elems, 'tuple') };
      case 'Array': {
        const { pats, dotDotPos } = this.sequence(lhs.elems, 'slice');
        if (dotDotPos === undefined) return { kind: 'Slice', before: pats, slice: undefined, after: [] };
        const slice = lcx.pat(lhs.elems[dotDotPos].span, { kind: 'Wild' }, false);
        return { kind: 'Slice', before: pats.slice(0, dotDotPos), slice, after: pats.slice(dotDotPos) };
      }
      case 'Call':
        if (!isCtor(lcx, lhs.callee, 'Fn')) return undefined;
        return {
          kind: 'TupleStruct',
          ...this.sequence(lhs.args, 'tuple struct or variant'),
          qpath: qpathOf(lhs.callee),
        };
      case 'Path':
        return isCtor(lcx, lhs, 'Const') ? { kind: 'Path', qpath: qpathOf(lhs) } : undefined;
      case 'Struct': {
        const fields = lhs.fields.map(({ span, attrs, ident, expr, isShorthand }) =>
          lcx.node('PatField', span, { attrs, ident, pat: this.pattern(expr), isShorthand }),
        );
        const { rest } = lhs;
        if (rest?.kind === 'Base') reportBaseInAssignment(lcx, rest.expr.span);
        return {
          kind: 'Struct',
          qpath: qpathOf(lhs),
          fields,
          restSpan: rest && (rest.kind === 'Rest' ? rest.span : lhs.span.shrinkToHi()),
        };
      }
      default:
        return undefined;
    }
  }

  private sequence(elems: readonly ast.Expr[], what: string): { pats: hir.Pat[]; dotDotPos: number | undefined } {
    const pats: hir.Pat[] = [];
    let dotDotPos: number | undefined;
    for (const elem of elems) {
      if (!isRest(elem)) pats.push(this.pattern(elem));
      else if (dotDotPos === undefined) dotDotPos = pats.length;
      else reportExtraRest(this.lcx, elem.span, elems[dotDotPos].span, what);
    }
    return { pats, dotDotPos };
  }
}
