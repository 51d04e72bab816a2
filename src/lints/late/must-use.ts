// Statements that compute a value and drop it: `unused_must_use`, `unused_results` and `path_statements`.

import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { isUninhabited } from '../../layout/inhabited.ts';
import { needsDrop } from '../../layout/needs-drop.ts';
import { entryOf } from '../../options/word-list.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { attrValueStr, findAttr } from '../../syntax/attr.ts';
import { isAbout, itemBounds } from '../../traits/elaborate.ts';
import { isDiagnosticAdt } from '../../types/classify.ts';
import { TYPES } from '../../types/make.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';

export const pathStatements: LateLint = {
  names: ['path_statements'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Stmt' || node.kind !== 'Semi' || node.expr.kind !== 'Path') return;
    const { expr, span } = node;
    if (!needsDrop(tcx, cx.paramEnv, cx.typeOf(expr)))
      cx.lint('path_statements', span, 'path statement with no effect');
    else {
      cx.lint('path_statements', span, 'path statement drops value', (diag) =>
        diag.suggest(
          span,
          'use `drop` to clarify the intent',
          `drop(${tcx.sourceMap.snippet(expr.span)});`,
          'MachineApplicable',
        ),
      );
    }
  },
};

/** Why a value must be used. */
interface Reason {
  readonly subject: string;
  readonly note: string | undefined;
  readonly span: Span;
  /** The value itself is marked, and not a part of it or a trait that it has. */
  readonly isWhole?: boolean;
}

const OPERATIONS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(['==', '<', '<=', '!=', '>=', '>'].map((op) => [op, 'comparison'])),
  ...Object.fromEntries(['+', '-', '*', '/', '%'].map((op) => [op, 'arithmetic operation'])),
  ...Object.fromEntries(['&&', '||'].map((op) => [op, 'logical operation'])),
  ...Object.fromEntries(['^', '&', '|', '<<', '>>'].map((op) => [op, 'bitwise operation'])),
};

export const unusedResults: LateLint = {
  names: ['unused_must_use', 'unused_results'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Stmt' || node.kind !== 'Semi') return;
    let { expr } = node;
    while (expr.kind === 'Block' && expr.block.expr) expr = expr.block.expr;
    if (expr.kind === 'Ret') return;
    const ty = cx.typeOf(expr);
    const awaited = awaitedFunction(cx, expr);
    const callee =
      expr.kind === 'Call' && expr.callee.kind === 'Path'
        ? cx.definitionOf(expr.callee)
        : expr.kind === 'MethodCall'
          ? cx.definitionOf(expr)
          : undefined;
    const isFunction = callee?.kind === 'Fn' || callee?.kind === 'AssocFn';
    const reasons = [
      ...(awaited ? marked(tcx, awaited, expr.span, 'output of future returned by ', '') : []),
      ...reasonsOfType(cx, ty, expr.span, false, expr),
      ...(isFunction ? marked(tcx, callee, expr.span, 'return value of ', '') : []),
    ];
    const isNested = expr !== node.expr;
    const ignore = (span: Span) => {
      const at = span.findAncestor((outer) => !tcx.sourceMap.inExternalMacro(outer)) ?? span;
      return [[at.shrinkToLo(), 'let _ = '] as const, ...(isNested ? [[at.shrinkToHi(), ';'] as const] : [])];
    };
    const advice = 'use `let _ = ...` to ignore the resulting value';
    for (const { subject, note, span, isWhole } of reasons) {
      const at = span.findAncestor((outer) => !tcx.sourceMap.inExternalMacro(outer)) ?? span;
      cx.lint('unused_must_use', at, `unused ${subject} that must be used`, (diag) => {
        if (note !== undefined) diag.note(note);
        if (isWhole && span === expr.span) diag.suggestEdits(advice, ignore(span), 'MaybeIncorrect', 'verbose');
      });
    }
    const operation = isVoid(cx, ty) ? undefined : describeOperation(expr);
    if (operation) {
      cx.lint('unused_must_use', expr.span, `unused ${operation} that must be used`, (diag) =>
        diag
          .label(expr.span, `the ${operation} produces a value`)
          .suggestEdits(advice, ignore(expr.span), 'MaybeIncorrect', 'verbose'),
      );
    } else if (reasons.length === 0 && !isVoid(cx, ty)) {
      cx.lint('unused_results', node.span, `unused result of type \`${tyToString(tcx, ty)}\``);
    }
  },
};

function describeOperation(expr: hir.Expr): string | undefined {
  if (expr.kind === 'Binary') return entryOf(OPERATIONS, expr.op.kind);
  if (expr.kind === 'AddrOf') return 'borrow';
  if (expr.kind === 'OffsetOf') return '`offset_of` call';
  return expr.kind === 'Unary' ? 'unary operation' : undefined;
}

/** The `async fn` whose future the expression awaits. */
function awaitedFunction(cx: LateContext, expr: hir.Expr): DefId | undefined {
  const future = expr.kind === 'Match' && expr.source === 'AwaitDesugar' ? cx.typeOf(expr.scrutinee) : undefined;
  const origin =
    future?.kind === 'Alias' && future.aliasKind === 'Opaque' ? cx.tcx.opaqueOrigin(future.def) : undefined;
  return origin?.kind === 'AsyncFn' ? origin.parent : undefined;
}

const isEmpty = ({ tcx, paramEnv: env, node }: LateContext, ty: Ty): boolean =>
  isUninhabited(tcx, { env, module: node.hirId.owner.parentModule }, ty);

const isVoid = (cx: LateContext, ty: Ty): boolean => ty === TYPES.unit || isEmpty(cx, ty);

/** `Result<(), !>` and `ControlFlow<!, ()>` say nothing. */
function hasOneValue(cx: LateContext, ty: AdtTy): boolean {
  const [first, second] = ty.args as readonly Ty[];
  if (isDiagnosticAdt(cx.tcx, ty, 'Result')) return first === TYPES.unit && isEmpty(cx, second);
  return isDiagnosticAdt(cx.tcx, ty, 'ControlFlow') && second === TYPES.unit && isEmpty(cx, first);
}

function marked(tcx: TyCtxt, def: DefId, span: Span, before: string, after: string): Reason[] {
  const attr = findAttr(tcx.attrs(def), 'must_use');
  return attr
    ? [
        {
          subject: `${before}\`${defPathStr(tcx, def)}\`${after}`,
          note: attrValueStr(attr),
          span,
          isWhole: def.kind !== 'Trait',
        },
      ]
    : [];
}

function reasonsOfType(cx: LateContext, ty: Ty, span: Span, isPlural: boolean, expr?: hir.Expr): Reason[] {
  const { tcx } = cx;
  const plural = isPlural ? 's' : '';
  const within = (inner: Ty, before: string, after = '', part?: hir.Expr, areMany = isPlural) =>
    reasonsOfType(cx, inner, part?.span ?? span, areMany, part).map((reason) => ({
      ...reason,
      isWhole: false,
      subject: before + reason.subject + after,
    }));
  if (isVoid(cx, ty)) return [];
  switch (ty.kind) {
    case 'Adt':
      if (tcx.isLangItem(ty.def, 'owned_box')) return within(ty.args[0] as Ty, 'boxed ');
      if (tcx.isLangItem(ty.def, 'pin')) return within(ty.args[0] as Ty, 'pinned ');
      return hasOneValue(cx, ty) ? [] : marked(tcx, ty.def, span, '', '');
    case 'Alias':
      return itemBounds(tcx, ty.def)
        .filter((clause) => isAbout(clause, ty.def))
        .flatMap((clause) =>
          clause.kind === 'Trait' ? marked(tcx, clause.def, span, `implementer${plural} of `, '') : [],
        )
        .slice(0, 1);
    case 'Dynamic':
      return ty.principal ? marked(tcx, ty.principal.def, span, '', ` trait object${plural}`) : [];
    case 'Tuple':
      return ty.elements.flatMap((element, index) =>
        within(element, '', ` in tuple element ${index}`, expr?.kind === 'Tup' ? expr.elems[index] : undefined),
      );
    case 'Array':
      if (ty.length.kind !== 'ConstValue' || ty.length.value === 0n) return [];
      return within(ty.element, `array${plural} of `, '', undefined, true);
    case 'Closure':
    case 'CoroutineClosure':
      return [{ subject: `closure${plural}`, note: 'closures are lazy and do nothing unless called', span }];
    case 'Coroutine': {
      if (asExpr(tcx.hirNode(ty.def), 'Closure')?.closureKind === 'Coroutine') {
        return [{ subject: 'coroutine', note: 'coroutines are lazy and do nothing unless resumed', span }];
      }
      const future = tcx.langItem('future_trait');
      return future ? marked(tcx, future, span, `implementer${plural} of `, '') : [];
    }
    default:
      return [];
  }
}
