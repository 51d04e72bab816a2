// Checks that each `break` and `continue` has somewhere to go.

import type { DiagCtxt } from '../diagnostics/context.ts';
import type * as hir from '../hir/hir.ts';
import { forEachChild } from '../hir/visit.ts';
import type { Session } from '../options/session.ts';
import type { Span } from '../span/span.ts';

type Jump = hir.ExprOf<'Break' | 'Continue'>;

type Scope =
  | { readonly kind: 'Plain' | 'Constant' | 'LabeledBlock' }
  | { readonly kind: 'Loop' }
  | { readonly kind: 'Closure'; readonly closure: hir.ExprOf<'Closure'> }
  /** An `if` branch is no candidate for a label, so its jumps count against the block around it. */
  | { readonly kind: 'Block' | 'IfBranch'; readonly span: Span; readonly outer: Scope };

const keywordOf = (jump: Jump): string => jump.kind.toLowerCase();

export function checkLoops(sess: Session, body: hir.Body): void {
  const strays = new Map<Scope, Jump[]>();
  const visitIn = (scope: Scope): ((node: hir.Node) => void) => {
    const visit = (node: hir.Node): void => {
      if (node.node === 'AnonConst' || node.node === 'Ty') return;
      if (node.node === 'InlineConst') forEachChild(node, visitIn({ kind: 'Constant' }));
      else if (node.node === 'Expr') visitExpr(node, scope, visit);
      else forEachChild(node, visit);
    };
    return visit;
  };
  const visitExpr = (expr: hir.Expr, scope: Scope, visit: (node: hir.Node) => void): void => {
    const inBlock = (kind: 'Block' | 'IfBranch', block: hir.Block): void =>
      visitIn({ kind, span: block.span.shrinkToLo(), outer: scope })(block);
    if (expr.kind === 'Loop') visitIn({ kind: 'Loop' })(expr.body);
    else if (expr.kind === 'Closure') forEachChild(expr, visitIn({ kind: 'Closure', closure: expr }));
    else if (expr.kind === 'Block' && expr.label) visitIn({ kind: 'LabeledBlock' })(expr.block);
    else if (
      expr.kind === 'Block' &&
      (expr !== body.value || expr.parent?.node === 'AnonConst') &&
      !isConstantBody(expr) &&
      isOutsideLoops(scope) &&
      expr.block.rules === 'Default'
    ) {
      const isBranch = expr.parent?.node === 'Expr' && expr.parent.kind === 'If' && expr.parent.cond !== expr;
      inBlock(isBranch ? 'IfBranch' : 'Block', expr.block);
    } else {
      forEachChild(expr, visit);
      if (expr.kind === 'Break' || expr.kind === 'Continue') checkJump(sess, expr, scope, strays);
    }
  };
  visitIn({ kind: 'Plain' })(body.value);
  const start = (scope: Scope): number => ('span' in scope ? scope.span.lo : 0);
  for (const [scope, jumps] of [...strays].sort(([a], [b]) => start(a) - start(b)))
    reportOutsideLoop(sess.dcx, jumps, scope);
}

const isConstantBody = ({ parent }: hir.Expr): boolean => parent?.node === 'InlineConst';

const isOutsideLoops = ({ kind }: Scope): boolean => kind !== 'Loop' && kind !== 'Closure' && kind !== 'LabeledBlock';

function checkJump(sess: Session, jump: Jump, scope: Scope, strays: Map<Scope, Jump[]>): void {
  const { dcx } = sess;
  const { label, target } = jump.destination;
  const keyword = keywordOf(jump);
  if (!label && scope.kind === 'LabeledBlock' && jump.span.desugaringKind !== 'QuestionMark') {
    dcx
      .error(jump.span, `unlabeled \`${keyword}\` inside of a labeled block`)
      .code('E0695')
      .label(
        jump.span,
        `\`${keyword}\` statements that would diverge to or through a labeled block need to bear a label`,
      )
      .emit();
    if (jump.kind === 'Break') return;
  }
  if (target === 'UnlabeledCfInWhileCondition') {
    dcx
      .error(jump.span, '`break` or `continue` with no label in the condition of a `while` loop')
      .code('E0590')
      .label(jump.span, `unlabeled \`${keyword}\` in the condition of a \`while\` loop`)
      .emit();
  } else if (typeof target !== 'string') {
    if (target.node === 'Block' && jump.kind === 'Break') return;
    if (target.node === 'Block') {
      dcx
        .error(jump.span, '`continue` pointing to a labeled block')
        .code('E0696')
        .label(jump.span, "labeled blocks cannot be `continue`'d")
        .label(target.span, 'labeled block the `continue` points to')
        .emit();
    } else if (jump.kind === 'Break' && jump.expr && target.kind === 'Loop' && target.source !== 'Loop') {
      reportBreakWithValue(dcx, jump, jump.expr, target);
    }
  }
  checkEnclosingScope(sess, jump, scope, strays);
}

function checkEnclosingScope(sess: Session, jump: Jump, scope: Scope, strays: Map<Scope, Jump[]>): void {
  if (scope.kind === 'Loop' || scope.kind === 'LabeledBlock') return;
  if (scope.kind === 'Closure') reportInsideClosure(sess.dcx, jump, scope.closure);
  else if (scope.kind === 'IfBranch' && jump.kind === 'Break') checkEnclosingScope(sess, jump, scope.outer, strays);
  else if (scope.kind === 'Block' && jump.kind === 'Break' && scope.span.ctxt === jump.span.ctxt) {
    strays.set(scope, [...(strays.get(scope) ?? []), jump]);
  } else reportOutsideLoop(sess.dcx, [jump], undefined);
}

function reportInsideClosure(dcx: DiagCtxt, jump: Jump, closure: hir.ExprOf<'Closure'>): void {
  const kinds: Partial<Record<hir.ClosureKind, string>> = {
    AsyncBlock: '`async` block',
    AsyncFn: '`async` function',
    AsyncClosureBody: '`async` closure',
  };
  const what = kinds[closure.closureKind] ?? 'closure';
  const place = what === 'closure' ? 'inside of a closure' : `inside ${what}`;
  const keyword = keywordOf(jump);
  dcx
    .error(jump.span, `\`${keyword}\` ${place}`)
    .code('E0267')
    .label(jump.span, `cannot \`${keyword}\` ${place}`)
    .label(closure.declSpan, `enclosing ${what}`)
    .emit();
}

function reportOutsideLoop(dcx: DiagCtxt, jumps: readonly Jump[], scope: Scope | undefined): void {
  const keyword = keywordOf(jumps[0]);
  const place = `outside of a loop${keyword === 'break' ? ' or labeled block' : ''}`;
  const spans = jumps.map((jump) => jump.span);
  const diag = dcx.error(spans, `\`${keyword}\` ${place}`).code('E0268');
  for (const span of spans) diag.label(span, `cannot \`${keyword}\` ${place}`);
  if (scope?.kind === 'Block') {
    const labels = jumps.map((jump) => {
      const end = jump.destination.label?.span.hi ?? jump.span.lo + keyword.length;
      return [jump.span.withHi(end).shrinkToHi(), " 'block"] as const;
    });
    const edits = [[scope.span, "'block: "] as const, ...labels];
    diag.suggestEdits('consider labeling this block to be able to break within it', edits, 'MaybeIncorrect');
  }
  diag.emit();
}

function reportBreakWithValue(dcx: DiagCtxt, jump: Jump, value: hir.Expr, loop: hir.ExprOf<'Loop'>): void {
  const kind = loop.source === 'While' ? 'while' : 'for';
  const { label } = jump.destination;
  const diag = dcx
    .error(jump.span, `\`break\` with value from a \`${kind}\` loop`)
    .code('E0571')
    .label(jump.span, 'can only break with a value inside `loop` or breakable block')
    .label(loop.headSpan, `you can't \`break\` with a value in a \`${kind}\` loop`)
    .suggest(
      jump.span,
      `use \`break\` on its own without a value inside this \`${kind}\` loop`,
      label ? `break ${label.name}` : 'break',
      'MaybeIncorrect',
    );
  if (loop.label && !label) {
    const path = value.kind === 'Path' && value.qpath.kind === 'Resolved' ? value.qpath.path : undefined;
    // Resolution has already said that the label's quote is missing.
    if (path?.res.kind === 'Err' && `'${path.segments[0].ident.name}` === loop.label.name) return;
    const message = 'alternatively, you might have meant to use the available loop label';
    diag.suggest(value.span, message, loop.label.name, 'MaybeIncorrect');
  }
  diag.emit();
}
