// `unused_parens` and `unused_braces`: delimiters that change nothing.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type { LintScope } from '../scope.ts';
import type { AttributedNode } from './scoped-visitor.ts';

/** Where an expression stands. */
interface Place {
  readonly name: string;
  /** A block follows, which a struct literal or a bare `return` would swallow. */
  readonly beforeBlock?: boolean;
  /** The expression is a constant in a type, where only a literal can do without braces. */
  readonly isConst?: boolean;
  readonly allowsBraces?: boolean;
}

export class UnusedDelimiters {
  /** Types whose parentheses are needed to delimit what follows them. */
  private readonly neededParens = new Set<ast.Ty>();

  check(scope: LintScope, { kind, node }: AttributedNode): void {
    if (kind === 'Expr') this.checkExpr(scope, node);
    else if (kind === 'Param') checkPatParens(scope, node.pat, { or: true });
    else if (kind === 'Arm') checkPatParens(scope, node.pat, {});
    else if (kind === 'Variant' && node.disrExpr)
      checkValue(scope, node.disrExpr.value, { name: 'const expression', isConst: true });
    else if (kind === 'WherePredicate' && node.kind === 'BoundPredicate') this.neededParens.add(node.boundedTy);
    else if (kind === 'Item' && (node.kind === 'Const' || node.kind === 'Static') && node.expr) {
      checkValue(scope, node.expr, { name: 'assigned value' });
    }
  }

  checkStmt(scope: LintScope, stmt: ast.Stmt): void {
    if (stmt.kind === 'Expr') {
      // A `cfg` on a block is gone by now, and is why the block is there.
      const allowsBraces =
        stmt.expr.kind === 'Block' && scope.sess.sourceMap.textBefore(stmt.span).trimEnd().endsWith(']');
      checkValue(scope, stmt.expr, { name: 'block return value', allowsBraces });
    }
    if (stmt.kind !== 'Let') return;
    const { pat, init, elseBlock } = stmt.local;
    checkPatParens(scope, pat, { or: true });
    const isNeeded =
      elseBlock &&
      init?.kind === 'Paren' &&
      (isLazy(init.expr) || scope.sess.sourceMap.snippet(init.expr.span)?.endsWith('}'));
    if (init && !isNeeded) checkValue(scope, init, { name: 'assigned value', allowsBraces: true });
  }

  checkPat(scope: LintScope, pat: ast.Pat): void {
    if (pat.kind === 'Ref') checkPatParens(scope, pat.pat, { or: true, mut: pat.mutbl === 'Not' });
    else if (pat.kind === 'Box') checkPatParens(scope, pat.pat, { or: true });
    else if (pat.kind === 'Ident' && pat.sub) checkPatParens(scope, pat.sub, { or: true });
    else if (pat.kind === 'Struct') for (const field of pat.fields) checkPatParens(scope, field.pat, {});
    else if (pat.kind === 'Or') for (const inner of pat.alternatives) checkPatParens(scope, inner, {});
    else if ('elems' in pat) for (const inner of pat.elems) checkPatParens(scope, inner, {});
  }

  checkTy(scope: LintScope, ty: ast.Ty): void {
    if (ty.kind === 'Array') checkValue(scope, ty.len.value, { name: 'const expression', isConst: true });
    const operand =
      ty.kind === 'Ref' || ty.kind === 'Ptr'
        ? ty.ty
        : ty.kind === 'FnPtr' && ty.decl.output.kind === 'Ty'
          ? ty.decl.output.ty
          : undefined;
    if (operand?.kind === 'Paren' && 'bounds' in operand.ty && (ty.kind === 'FnPtr' || operand.ty.bounds.length > 1))
      this.neededParens.add(operand);
    if (
      ty.kind !== 'Paren' ||
      this.neededParens.has(ty) ||
      (ty.ty.kind === 'TraitObject' && ty.ty.syntax === 'None') ||
      ty.ty.kind === 'ImplTrait'
    )
      return;

    report(scope, 'parentheses', 'type', ty.span, ty.ty.span);
  }

  checkConstArg(scope: LintScope, { value }: ast.AnonConst): void {
    checkValue(scope, value, { name: 'const expression', isConst: true });
  }

  private checkExpr(scope: LintScope, expr: ast.Expr): void {
    const head = (value: ast.Expr, name: string, allowsBraces = false) =>
      checkValue(scope, value, { name, beforeBlock: true, allowsBraces });
    switch (expr.kind) {
      case 'If':
      case 'While':
        if (expr.cond.kind !== 'Let') head(expr.cond, `\`${expr.kind.toLowerCase()}\` condition`);
        break;
      case 'Let':
        checkPatParens(scope, expr.pat, {});
        if (!(expr.expr.kind === 'Paren' && (isLazy(expr.expr.expr) || expr.expr.expr.kind === 'Range')))
          head(expr.expr, '`let` scrutinee expression', true);
        break;
      case 'ForLoop':
        checkPatParens(scope, expr.pat, {});
        head(expr.iter, '`for` iterator expression', true);
        break;
      case 'Match':
        for (const { body } of expr.arms)
          if (body) checkValue(scope, body, { name: 'match arm expression', allowsBraces: true });
        if (!expr.isPostfix) head(expr.scrutinee, '`match` scrutinee expression', true);
        break;
      case 'Ret':
        if (expr.expr) checkValue(scope, expr.expr, { name: '`return` value' });
        break;
      case 'Break':
        if (expr.expr && !(expr.expr.kind === 'Paren' && ('label' in expr.expr.expr || expr.label))) {
          checkValue(scope, expr.expr, { name: '`break` value', allowsBraces: true });
        }
        break;
      case 'Index':
        checkValue(scope, expr.index, { name: 'index expression' });
        break;
      case 'Assign':
      case 'AssignOp':
        checkValue(scope, expr.rhs, { name: 'assigned value' });
        break;
      case 'Closure':
        if (expr.decl.output.kind === 'Default' && !expr.body.span.fromExpansion) {
          checkValue(scope, expr.body, { name: 'closure body', allowsBraces: true });
        }
        break;
      case 'Repeat':
        checkValue(scope, expr.count.value, { name: 'const expression', isConst: true });
        break;
      case 'Call':
      case 'MethodCall':
        if (expr.span.expnData?.callSite.fromExpansion) break;
        for (const arg of expr.args)
          checkValue(scope, arg, { name: expr.kind === 'Call' ? 'function argument' : 'method argument' });
        break;
      case 'Binary': {
        // In `a as (T) < b`, a bare `T <` would start generic arguments.
        let left = expr.lhs;
        while (left.kind === 'Binary') left = left.rhs;
        if ((expr.op === '<' || expr.op === '<<') && left.kind === 'Cast') this.neededParens.add(left.ty);
        break;
      }
    }
  }
}

function isLazy(expr: ast.Expr): boolean {
  return expr.kind === 'Binary' && (expr.op === '&&' || expr.op === '||');
}

const BLOCK_LIKE = new Set(['If', 'Match', 'Block', 'While', 'Loop', 'ForLoop', 'TryBlock', 'ConstBlock']);

function leftOperand(expr: ast.Expr): ast.Expr | undefined {
  if (expr.kind === 'Binary') return expr.lhs;
  if (expr.kind === 'Call') return expr.callee;
  return expr.kind === 'Cast' || expr.kind === 'Index' ? expr.expr : undefined;
}

function hasExposedStructLiteral(expr: ast.Expr): boolean {
  if ('lhs' in expr) return hasExposedStructLiteral(expr.lhs) || hasExposedStructLiteral(expr.rhs);
  if (expr.kind === 'MethodCall') return hasExposedStructLiteral(expr.receiver);
  const isWrapper = ['AddrOf', 'Await', 'Cast', 'Field', 'Index', 'Try', 'Unary'].includes(expr.kind);
  return isWrapper && 'expr' in expr && expr.expr ? hasExposedStructLiteral(expr.expr) : expr.kind === 'Struct';
}

function needsDelimiters(inner: ast.Expr, { beforeBlock }: Place): boolean {
  if (inner.kind === 'AddrOf' && inner.borrowKind === 'Raw') return true;
  for (let left = leftOperand(inner); left; left = leftOperand(left)) if (BLOCK_LIKE.has(left.kind)) return true;
  if (!beforeBlock) return false;
  for (let right: ast.Expr | undefined = inner; right; ) {
    if (right.kind === 'Ret' || right.kind === 'Break' || right.kind === 'Yield' || right.kind === 'Yeet') return true;
    if (right.kind === 'Range') return right.end === undefined || right.end.kind === 'Block';
    if (right.kind === 'Closure') right = right.body;
    else
      right = 'rhs' in right ? right.rhs : right.kind === 'Unary' || right.kind === 'AddrOf' ? right.expr : undefined;
  }
  return hasExposedStructLiteral(inner);
}

function checkValue(scope: LintScope, value: ast.Expr, place: Place): void {
  if (value.attrs.length > 0 || value.span.fromExpansion) return;
  if (value.kind === 'Paren') {
    const isInferred = place.isConst && /^\(*_\)*$/.test(scope.sess.sourceMap.snippet(value.span) ?? '');
    if (!isInferred && !needsDelimiters(value.expr, place) && value.expr.attrs.length === 0)
      report(scope, 'parentheses', place.name, value.span, value.expr.span);
    return;
  }
  if (value.kind !== 'Block' || value.label || value.block.rules !== 'Default' || place.allowsBraces) return;
  const [only, second] = value.block.stmts;
  if (second || only?.kind !== 'Expr' || only.expr.span.fromExpansion || needsDelimiters(only.expr, place)) return;
  if ((place.isConst && only.expr.kind !== 'Lit') || scope.sess.sourceMap.isMultiline(value.span)) return;
  report(scope, 'braces', place.name, value.span, only.expr.span);
}

/** `kept` names the patterns whose parentheses matter here. */
function checkPatParens(scope: LintScope, pat: ast.Pat, kept: { or?: boolean; mut?: boolean }): void {
  if (pat.kind !== 'Paren') return;
  const inner = pat.pat;
  if (inner.kind === 'Range' || inner.kind === 'Guard' || (kept.or && inner.kind === 'Or')) return;
  if (kept.mut && inner.kind === 'Ident' && inner.mode.mutbl === 'Mut') return;
  report(scope, 'parentheses', 'pattern', pat.span, inner.span);
}

function report(
  scope: LintScope,
  delimiters: 'parentheses' | 'braces',
  place: string,
  outer: Span,
  written: Span,
): void {
  const lint = delimiters === 'braces' ? 'unused_braces' : 'unused_parens';
  const inner = written.findAncestorInside(outer);
  if (!inner || outer.fromExpansion || !scope.wants(lint)) return;
  const { sourceMap } = scope.sess;
  const [open, close] = [outer.withHi(inner.lo), outer.withLo(inner.hi)];
  const needsSpace = (neighbour: string) => (/\w/.test(neighbour) ? ' ' : '');
  const edits: Edit[] = [
    [open, needsSpace(sourceMap.textBefore(outer).slice(-1))],
    [close, /^[\w{]/.test(sourceMap.textAfter(outer)) ? ' ' : ''],
  ];
  scope.lint(lint, [open, close], `unnecessary ${delimiters} around ${place}`, (diag) =>
    diag.suggestEdits(`remove these ${delimiters}`, edits, 'MachineApplicable'),
  );
}
