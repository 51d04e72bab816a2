// Lowers expressions.

import type { FeatureName } from '../../options/features.ts';
import type * as ast from '../../syntax/ast.ts';
import { checkedLitValue } from '../../syntax/checked-literal.ts';
import type * as hir from '../hir.ts';
import { isNeverPattern } from '../inspect/patterns.ts';
import { lowerAssign } from './assignment.ts';
import { lowerBlock, lowerBlockExpr } from './blocks.ts';
import { block, errorExpr, land, langCall, langPath } from './build.ts';
import { lowerAsyncBlock, lowerAwait, lowerClosure, lowerYield } from './closures.ts';
import { lowerConstArg, lowerConstBody } from './consts.ts';
import { disallowedIn, IN_PATH, type LoweringCtxt, type Mutable, NO_ATTRS } from './context.ts';
import { lowerDestination, lowerFor, lowerLoop, lowerTry, lowerTryBlock, lowerWhile } from './control-flow.ts';
import { checkArmBody, reportMisplacedUnderscore } from './errors/bodies.ts';
import { lowerFormatArgs } from './format-args.ts';
import { lowerQPath, lowerSegment } from './paths.ts';
import { lowerPat } from './patterns.ts';

const IN_CAST = disallowedIn('cast expression types');

export function lowerExpr(lcx: LoweringCtxt, expr: ast.Expr): hir.Expr {
  const lowered: Mutable<hir.Expr> = lowerWithoutAttrs(lcx, expr);
  if (expr.attrs.length > 0) lowered.attrs = [...expr.attrs, ...lowered.attrs];
  return lowered;
}

const lowerAll = (lcx: LoweringCtxt, exprs: readonly ast.Expr[]): hir.Expr[] =>
  exprs.map((expr) => lowerExpr(lcx, expr));

function lowerWithoutAttrs(lcx: LoweringCtxt, expr: ast.Expr): hir.Expr {
  const { span, id } = expr;
  switch (expr.kind) {
    case 'Path':
      return lcx.withTraits(
        id,
        lcx.expr(span, { kind: 'Path', qpath: lowerQPath(lcx, id, expr, 'Optional', IN_PATH) }),
      );
    case 'Lit':
      return lcx.expr(span, { kind: 'Lit', lit: checkedLitValue(lcx.sess, expr.lit, span) });
    case 'IncludedBytes':
      return lcx.expr(span, { kind: 'Lit', lit: { kind: 'ByteStr', value: expr.bytes } });
    case 'Array':
    case 'Tup':
      return lcx.expr(span, { kind: expr.kind, elems: lowerAll(lcx, expr.elems) });
    case 'Repeat':
      return lcx.expr(span, { kind: 'Repeat', elem: lowerExpr(lcx, expr.elem), count: lowerConstArg(lcx, expr.count) });
    case 'ConstBlock': {
      const { value } = expr.value;
      const constant = lcx.node('InlineConst', value.span, {
        def: lcx.defOf(expr.value.id),
        body: lowerConstBody(lcx, value, span, value.span),
      });
      return lcx.expr(span, { kind: 'ConstBlock', block: constant });
    }
    case 'Call':
      return lcx.expr(span, { kind: 'Call', callee: lowerExpr(lcx, expr.callee), args: lowerAll(lcx, expr.args) });
    case 'MethodCall': {
      const segment = lowerSegment(lcx, span, expr.seg, 'Optional', 'Error', IN_PATH);
      const receiver = lowerExpr(lcx, expr.receiver);
      return lcx.withTraits(
        id,
        lcx.expr(span, {
          kind: 'MethodCall',
          segment,
          receiver,
          args: lowerAll(lcx, expr.args),
          callSpan: expr.callSpan,
        }),
      );
    }
    case 'Binary':
    case 'AssignOp':
      return lcx.expr(span, {
        kind: expr.kind,
        op: { kind: expr.op, span: expr.opSpan },
        lhs: lowerExpr(lcx, expr.lhs),
        rhs: lowerExpr(lcx, expr.rhs),
      });
    case 'Unary':
      return lcx.expr(span, { kind: 'Unary', op: expr.op, operand: lowerExpr(lcx, expr.expr) });
    case 'Cast':
    case 'Type':
      return lcx.expr(span, {
        kind: expr.kind,
        expr: lowerExpr(lcx, expr.expr),
        ty: lcx.lower.ty(lcx, expr.ty, IN_CAST),
      });
    case 'AddrOf':
      if (expr.borrowKind === 'Pin') return unmodelled(lcx, expr, 'pin_ergonomics', 'pinned borrows');
      return lcx.expr(span, {
        kind: 'AddrOf',
        raw: expr.borrowKind === 'Raw',
        mutbl: expr.mutbl,
        expr: lowerExpr(lcx, expr.expr),
      });
    case 'Let':
      return lcx.expr(span, {
        kind: 'Let',
        pat: lowerPat(lcx, expr.pat),
        init: lowerExpr(lcx, expr.expr),
        recovered: expr.recovered,
      });
    case 'If':
      return lcx.expr(span, {
        kind: 'If',
        cond: lowerExpr(lcx, expr.cond),
        thenExpr: lowerBlockExpr(lcx, expr.thenBlock),
        elseExpr: expr.elseExpr && lowerExpr(lcx, expr.elseExpr),
      });
    case 'Match':
      return lcx.expr(span, {
        kind: 'Match',
        scrutinee: lowerExpr(lcx, expr.scrutinee),
        arms: expr.arms.map((arm) => lowerArm(lcx, arm)),
        source: expr.isPostfix ? 'Postfix' : 'Normal',
      });
    case 'Block':
      return lcx.expr(span, {
        kind: 'Block',
        block: land(lcx, id, lowerBlock(lcx, expr.block, expr.label !== undefined)),
        label: expr.label,
      });
    case 'Field':
      return lcx.expr(span, { kind: 'Field', base: lowerExpr(lcx, expr.expr), ident: expr.ident });
    case 'Index':
      return lcx.expr(span, {
        kind: 'Index',
        base: lowerExpr(lcx, expr.expr),
        index: lowerExpr(lcx, expr.index),
        bracketsSpan: expr.bracketsSpan,
      });
    case 'Break':
      return lcx.expr(span, {
        kind: 'Break',
        destination: lowerDestination(lcx, id, expr.label),
        expr: expr.expr && lowerExpr(lcx, expr.expr),
      });
    case 'Continue':
      return lcx.expr(span, { kind: 'Continue', destination: lowerDestination(lcx, id, expr.label) });
    case 'Ret':
      return lcx.expr(span, { kind: 'Ret', expr: expr.expr && lowerExpr(lcx, expr.expr) });
    case 'OffsetOf':
      return lcx.expr(span, {
        kind: 'OffsetOf',
        container: lcx.lower.ty(lcx, expr.container, disallowedIn('`offset_of!` parameters')),
        fields: expr.fields,
      });
    case 'Paren': {
      const inner: Mutable<hir.Expr> = lowerExpr(lcx, expr.expr);
      if (span.contains(inner.span))
        inner.span = inner.span.desugaringKind === 'RangeExpr' ? lcx.desugared('RangeExpr', span) : span;
      return inner;
    }
    case 'Struct':
      return lowerStruct(lcx, expr);
    case 'Range':
      return lowerRange(lcx, expr);
    case 'Assign':
      return lowerAssign(lcx, expr);
    case 'Loop':
      return lowerLoop(lcx, expr);
    case 'While':
      return lowerWhile(lcx, expr);
    case 'ForLoop':
      return lowerFor(lcx, expr);
    case 'Try':
      return lowerTry(lcx, expr);
    case 'TryBlock':
      return lowerTryBlock(lcx, expr);
    case 'Closure':
      return lowerClosure(lcx, expr);
    case 'Gen':
      return lowerAsyncBlock(lcx, expr);
    case 'Await':
      return lowerAwait(lcx, expr);
    case 'FormatArgs':
      return lowerFormatArgs(lcx, expr);
    case 'Underscore':
      reportMisplacedUnderscore(lcx, span);
      return errorExpr(lcx, span);
    case 'Yield':
      return lowerYield(lcx, expr);
    case 'Use':
      return unmodelled(lcx, expr, 'ergonomic_clones', '`.use`');
    case 'Yeet':
      return lcx.expr(span, { kind: 'Ret', expr: unmodelled(lcx, expr, 'yeet_expr', '`do yeet`') });
    case 'Become':
      return lcx.expr(span, { kind: 'Ret', expr: unmodelled(lcx, expr, 'explicit_tail_calls', '`become`') });
    case 'MacCall':
    case 'Err':
      return errorExpr(lcx, span);
  }
}

function unmodelled(lcx: LoweringCtxt, { span }: ast.Expr, feature: FeatureName, what: string): hir.Expr {
  lcx.rejectUnmodelled(feature, span, what);
  return errorExpr(lcx, span);
}

function lowerArm(lcx: LoweringCtxt, arm: ast.Arm): hir.Arm {
  const { span, attrs } = arm;
  const pat = lowerPat(lcx, arm.pat);
  const guard = arm.guard && lowerExpr(lcx, arm.guard);
  const written = arm.body && lowerExpr(lcx, arm.body);
  const isNever = isNeverPattern(pat);
  checkArmBody(lcx, arm, isNever);
  // An arm that is never run has the type of an endless loop.
  const body =
    written && !isNever
      ? written
      : lcx.expr(span, { kind: 'Loop', body: block(lcx, span, []), label: undefined, source: 'Loop', headSpan: span });
  return lcx.node('Arm', span, { attrs, pat, guard, body });
}

function lowerStruct(lcx: LoweringCtxt, expr: ast.ExprOf<'Struct'>): hir.Expr {
  const { rest } = expr;
  const base =
    rest?.kind === 'Base'
      ? lowerExpr(lcx, rest.expr)
      : rest?.kind === 'NoneWithError'
        ? errorExpr(lcx, expr.span.shrinkToHi())
        : undefined;
  const qpath = lowerQPath(lcx, expr.id, expr, 'Optional', IN_PATH);
  const fields = expr.fields.map(({ span, attrs, ident, isShorthand, expr: value }) =>
    lcx.node('ExprField', span, { attrs, ident, expr: lowerExpr(lcx, value), isShorthand }),
  );
  return lcx.expr(expr.span, {
    kind: 'Struct',
    qpath,
    fields,
    base,
    restSpan: rest?.kind === 'Rest' ? rest.span : undefined,
  });
}

function lowerRange(lcx: LoweringCtxt, { start, end, limits, span: written }: ast.ExprOf<'Range'>): hir.Expr {
  if (lcx.sess.features.enabled('new_range')) lcx.rejectUnmodelled('new_range', written, 'the ranges of `new_range`');
  const span = lcx.desugared('RangeExpr', written);
  if (start && end && limits === 'Closed')
    return langCall(lcx, span, 'range_inclusive_new', lowerAll(lcx, [start, end]));
  const fields = Object.entries({ start, end }).flatMap(([name, bound]) => {
    if (!bound) return [];
    const at = lcx.desugared('RangeExpr', bound.span);
    return [
      lcx.node('ExprField', at, {
        attrs: NO_ATTRS,
        ident: { name, span: at },
        expr: lowerExpr(lcx, bound),
        isShorthand: false,
      }),
    ];
  });
  const upTo = limits === 'Closed' ? 'RangeToInclusive' : 'RangeTo';
  const type = start ? (end ? 'Range' : 'RangeFrom') : end ? upTo : 'RangeFull';
  return lcx.expr(span, {
    kind: 'Struct',
    qpath: langPath(lcx, span, type),
    fields,
    base: undefined,
    restSpan: undefined,
  });
}
