// Lowers the bodies of functions and closures, and desugars `async` and `.await`.

import { featureError } from '../../options/feature-error.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type * as hir from '../hir.ts';
import { lowerBlockExpr } from './blocks.ts';
import {
  binding,
  block,
  blockExpr,
  borrow,
  errorExpr,
  land,
  langCall,
  langPat,
  langPath,
  letStmt,
  local,
  match,
  unit,
} from './build.ts';
import { BodyState, disallowedIn, type LoweringCtxt, NO_ATTRS } from './context.ts';
import { breakTo } from './control-flow.ts';
import {
  checkExplicitClosureTypes,
  reportAwaitOutsideAsync,
  reportMisplacedYield,
  reportStaticClosure,
  reportYieldInAsync,
} from './errors/bodies.ts';
import { lowerBinder } from './generics.ts';
import { lowerPat } from './patterns.ts';
import { lowerFnDecl } from './types.ts';

const ASYNC_FEATURES = ['gen_future'];

function lowerParam(lcx: LoweringCtxt, { span, attrs, pat, ty }: ast.Param): hir.Param {
  return lcx.node('Param', span, { attrs, pat: lowerPat(lcx, pat), tySpan: ty.span });
}

export function lowerBody(lcx: LoweringCtxt, decl: ast.FnDecl, state: BodyState, value: () => hir.Expr): hir.Body {
  return lcx.inBody(state, () => ({ params: decl.inputs.map((param) => lowerParam(lcx, param)), value: value() }));
}

interface AsyncBlock {
  readonly def: DefId;
  readonly closureKind: 'AsyncBlock' | 'AsyncFn' | 'AsyncClosureBody';
  readonly span: Span;
  readonly declSpan: Span;
  readonly isMove: boolean;
}

/** A coroutine that is resumed with the task's context. */
function asyncBlock(
  lcx: LoweringCtxt,
  { def, closureKind, span, declSpan, isMove }: AsyncBlock,
  value: () => hir.Expr,
): hir.Expr {
  const hidden = lcx.desugared('Async', span, ASYNC_FEATURES);
  const state = new BodyState(lcx.body.itemSpan);
  const pat = binding(lcx, { name: '_task_context', span }, 'Mut');
  state.taskContext = pat;
  const input = lcx.ty(hidden, { kind: 'Path', qpath: langPath(lcx, hidden, 'ResumeTy') });
  const decl: hir.FnDecl = {
    inputs: [input],
    output: undefined,
    outputSpan: span,
    cVariadic: false,
    implicitSelf: 'None',
  };
  const body = {
    params: [lcx.node('Param', span, { attrs: NO_ATTRS, pat, tySpan: span })],
    value: lcx.inBody(state, value),
  };
  return lcx.expr(span, {
    kind: 'Closure',
    def,
    closureKind,
    binderSpan: undefined,
    boundGenericParams: [],
    isMove,
    isStatic: false,
    decl,
    body,
    declSpan,
    argSpan: undefined,
  });
}

export function lowerAsyncBlock(lcx: LoweringCtxt, expr: ast.ExprOf<'Gen'>): hir.Expr {
  const { span, declSpan } = expr;
  if (expr.genKind !== 'Async') lcx.rejectUnmodelled('gen_blocks', span, '`gen` blocks');
  if (expr.genKind !== 'Async') return errorExpr(lcx, span);
  const details = {
    def: lcx.defOf(expr.id),
    closureKind: 'AsyncBlock',
    span,
    declSpan,
    isMove: expr.captureClause !== undefined,
  } as const;
  return asyncBlock(lcx, details, () => lowerBlockExpr(lcx, expr.block));
}

/** `(__arg0) => async move { let pattern = __arg0; body }`: the future owns the arguments. */
export function lowerAsyncBody(
  lcx: LoweringCtxt,
  decl: ast.FnDecl,
  details: AsyncBlock,
  value: () => hir.Expr,
): hir.Body {
  const params: hir.Param[] = [];
  const statements = decl.inputs.flatMap((written, index) => {
    const { span, attrs, pat, tySpan } = lowerParam(lcx, written);
    const ident = pat.kind === 'Binding' ? pat.ident : { name: `__arg${index}`, span: pat.span };
    const argument = binding(lcx, ident, 'Not', pat.span);
    params.push(lcx.node('Param', span, { attrs, pat: argument, tySpan }));
    const hidden = lcx.desugared('Async', span);
    const bind = (to: hir.Pat, from: hir.PatOf<'Binding'>): hir.Stmt =>
      letStmt(lcx, hidden, to, local(lcx, from, hidden), 'AsyncFn', attrs);
    if (pat.kind === 'Binding' && !pat.byRef) return [bind(pat, argument)];
    // What the pattern does not take is dropped with the whole argument, as in any function.
    const whole = binding(lcx, { name: ident.name, span: hidden }, 'Mut');
    return [bind(whole, argument), bind(pat, whole)];
  });
  const future = asyncBlock(lcx, details, () => {
    const expr = value();
    const span = lcx.desugared('Async', expr.span);
    return blockExpr(lcx, block(lcx, span, statements, lcx.expr(span, { kind: 'DropTemps', expr })));
  });
  return { params, value: future };
}

export function lowerClosure(lcx: LoweringCtxt, closure: ast.ExprOf<'Closure'>): hir.Expr {
  const { span, binder, coroutineKind, declSpan, argSpan } = closure;
  if (coroutineKind && coroutineKind.kind !== 'Async') lcx.rejectUnmodelled('gen_blocks', span, '`gen` closures');
  const state = new BodyState(declSpan, hasAttr(closure.attrs, 'coroutine'));
  const value = (): hir.Expr => lcx.lower.expr(lcx, closure.body);
  let body: hir.Body;
  if (coroutineKind) {
    const details = {
      def: lcx.defOf(coroutineKind.closureId),
      closureKind: 'AsyncClosureBody',
      span: closure.body.span,
      declSpan,
      isMove: false,
    } as const;
    body = lcx.inBody(state, () => lowerAsyncBody(lcx, closure.decl, details, value));
  } else body = lowerBody(lcx, closure.decl, state, value);
  if (binder) checkExplicitClosureTypes(lcx, binder.span, closure.decl);
  if (closure.isStatic && !state.isCoroutine) reportStaticClosure(lcx, declSpan);
  return lcx.expr(span, {
    kind: 'Closure',
    def: lcx.defOf(closure.id),
    closureKind: coroutineKind ? 'AsyncClosure' : state.isCoroutine ? 'Coroutine' : 'Closure',
    binderSpan: binder?.span,
    boundGenericParams: lowerBinder(lcx, binder?.genericParams ?? [], closure.id),
    isMove: closure.captureClause !== undefined,
    isStatic: closure.isStatic,
    decl: lowerFnDecl(lcx, closure.decl, disallowedIn('closure parameters'), disallowedIn('closure return types')),
    body,
    declSpan,
    argSpan,
  });
}

/**
 * ```text
 * match into_future(expr) { mut awaitee => loop {
 *     match unsafe { poll(Pin::new_unchecked(&mut awaitee), get_context(cx)) } { Ready(result) => break result, Pending => {} }
 *     cx = yield ();
 * } }
 * ```
 */
export function lowerAwait(
  lcx: LoweringCtxt,
  { id, span: whole, kwSpan, expr: written }: ast.ExprOf<'Await'>,
): hir.Expr {
  const expr = lcx.lower.expr(lcx, written);
  const context = lcx.body.taskContext;
  if (!context) {
    reportAwaitOutsideAsync(lcx, kwSpan);
    return blockExpr(lcx, block(lcx, whole, [lcx.stmt(expr.span, { kind: 'Semi', expr })], errorExpr(lcx, kwSpan)));
  }
  const span = lcx.desugared('Await', kwSpan, ASYNC_FEATURES);
  const hidden = lcx.desugared('Await', expr.span.to(kwSpan), ASYNC_FEATURES);
  const awaitee = binding(lcx, { name: '__awaitee', span: hidden }, 'Mut');
  const pinned = langCall(lcx, span, 'new_unchecked', [borrow(lcx, span, local(lcx, awaitee, span), 'Mut')]);
  const poll = langCall(lcx, span, 'poll', [pinned, langCall(lcx, hidden, 'get_context', [local(lcx, context, span)])]);
  const result = binding(lcx, { name: 'result', span: hidden });
  const arms: [hir.Pat, hir.Expr][] = [
    [langPat(lcx, span, 'Ready', result), breakTo(lcx, hidden, id, local(lcx, result))],
    [langPat(lcx, span, 'Pending'), blockExpr(lcx, block(lcx, span, []))],
  ];
  const polled = match(lcx, kwSpan, blockExpr(lcx, block(lcx, span, [], poll, 'CompilerUnsafe')), arms, 'AwaitDesugar');
  const resumed = lcx.expr(span, { kind: 'Yield', expr: unit(lcx, span), isAwait: true });
  const suspend = lcx.expr(span, { kind: 'Assign', lhs: local(lcx, context, span), rhs: resumed, opSpan: span });
  const body = block(
    lcx,
    span,
    [polled, suspend].map((each) => lcx.stmt(span, { kind: 'Expr', expr: each })),
  );
  const loop = land(lcx, id, lcx.expr(span, { kind: 'Loop', body, label: undefined, source: 'Loop', headSpan: span }));
  return match(lcx, whole, langCall(lcx, span, 'into_future', [expr]), [[awaitee, loop]], 'AwaitDesugar');
}

export function lowerYield(lcx: LoweringCtxt, { span, expr }: ast.ExprOf<'Yield'>): hir.Expr {
  const { sess, body } = lcx;
  const value = expr ? lcx.lower.expr(lcx, expr) : unit(lcx, span);
  if (!(['coroutines', 'gen_blocks', 'yield_expr'] as const).some((feature) => sess.features.enabled(feature)))
    featureError(sess, 'yield_expr', span, 'yield syntax is experimental').emit();
  if (body.taskContext) {
    reportYieldInAsync(lcx, span);
    return errorExpr(lcx, span);
  }
  if (!body.isCoroutine) reportMisplacedYield(lcx, span);
  body.isCoroutine = true;
  return lcx.expr(span, { kind: 'Yield', expr: value, isAwait: false });
}
