// Errors in expressions and patterns that lowering finds.

import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import { Visitor } from '../../../syntax/visit.ts';
import type { LoweringCtxt } from '../context.ts';

export function reportExtraRest({ dcx }: LoweringCtxt, span: Span, previous: Span, what: string): void {
  dcx
    .error(span, `\`..\` can only be used once per ${what} pattern`)
    .label(span, `can only be used once per ${what} pattern`)
    .label(previous, 'previously used here')
    .emit();
}

export function reportMisplacedRest({ dcx }: LoweringCtxt, span: Span): void {
  dcx
    .error(span, '`..` patterns are not allowed here')
    .note('only allowed in tuple, tuple struct, and slice patterns')
    .emit();
}

export function reportBoundRestInTuple({ dcx }: LoweringCtxt, span: Span, { name }: Ident, what: string): void {
  dcx
    .error(span, `\`${name} @\` is not allowed in a ${what}`)
    .label(span, 'this is only allowed in slice patterns')
    .help('remove this and bind each tuple field independently')
    .suggest(
      span,
      `if you don't need to use the contents of ${name}, discard the tuple's remaining fields`,
      '..',
      'MaybeIncorrect',
      'verbose',
    )
    .emit();
}

export function reportExprInPattern({ dcx }: LoweringCtxt, expr: ast.Expr, isFromMacro: boolean): void {
  const diag = dcx.error(expr.span, "arbitrary expressions aren't allowed in patterns");
  if (isFromMacro) diag.note("the `expr` fragment specifier forces the metavariable's content to be an expression");
  if (expr.kind === 'ConstBlock')
    diag.help('use a named `const`-item or an `if`-guard (`x if x == const { ... }`) instead');
  diag.emit();
}

export function reportMisplacedUnderscore({ dcx }: LoweringCtxt, span: Span): void {
  dcx
    .error(span, 'in expressions, `_` can only be used on the left-hand side of an assignment')
    .label(span, '`_` not allowed here')
    .emit();
}

export function reportBaseInAssignment({ dcx }: LoweringCtxt, span: Span): void {
  dcx
    .error(span, 'functional record updates are not allowed in destructuring assignments')
    .suggest(span, 'consider removing the trailing pattern', '', 'MachineApplicable')
    .emit();
}

export function reportAwaitOutsideAsync({ dcx, body }: LoweringCtxt, span: Span): void {
  const diag = dcx
    .error(span, '`await` is only allowed inside `async` functions and blocks')
    .code('E0728')
    .label(span, 'only allowed inside `async` functions and blocks');
  if (body.itemSpan) diag.label(body.itemSpan, 'this is not `async`');
  diag.emit();
}

export function reportStaticClosure({ dcx }: LoweringCtxt, span: Span): void {
  dcx.error(span, 'closures cannot be static').code('E0697').emit();
}

export function reportYieldInAsync({ dcx }: LoweringCtxt, span: Span): void {
  dcx.error(span, '`async` coroutines are not yet supported').code('E0727').emit();
}

export function reportMisplacedYield({ dcx, body }: LoweringCtxt, span: Span): void {
  const diag = dcx.error(span, '`yield` can only be used in `#[coroutine]` closures, or `gen` blocks');
  if (body.itemSpan)
    diag.suggest(
      body.itemSpan.shrinkToLo(),
      'use `#[coroutine]` to make this closure a coroutine',
      '#[coroutine] ',
      'MaybeIncorrect',
      'verbose',
    );
  diag.emit();
}

export function checkArmBody({ dcx, sess }: LoweringCtxt, { span, guard, body }: ast.Arm, isNever: boolean): void {
  if (!isNever) {
    // Without the feature, the check of gates reports such an arm.
    if (body || !sess.features.enabled('never_patterns')) return;
    dcx
      .error(span, '`match` arm with no body')
      .suggest(span.shrinkToHi(), 'add a body after the pattern', ' => { todo!() }', 'HasPlaceholders', 'verbose')
      .emit();
  } else if (body) {
    dcx
      .error(body.span, 'a never pattern is always unreachable')
      .label(body.span, 'this will never be executed')
      .suggest(body.span, 'remove this expression', '', 'MaybeIncorrect')
      .emit();
  } else if (guard) {
    dcx
      .error(guard.span, 'a guard on a never pattern will never be run')
      .suggest(guard.span, 'remove this guard', '', 'MaybeIncorrect')
      .emit();
  }
}

/** A closure with `for<..>` has to spell out its whole signature. */
export function checkExplicitClosureTypes({ dcx }: LoweringCtxt, binder: Span, { inputs, output }: ast.FnDecl): void {
  const finder = new PlaceholderFinder();
  for (const { ty } of inputs) finder.visitFirst(ty);
  if (output.kind === 'Ty') finder.visitFirst(output.ty);
  else finder.spans.push(output.span);
  if (finder.spans.length === 0) return;
  dcx
    .error(finder.spans, 'implicit types in closure signatures are forbidden when `for<...>` is present')
    .label(binder, '`for<...>` is here')
    .emit();
}

class PlaceholderFinder extends Visitor {
  readonly spans: Span[] = [];
  private first: Span | undefined;

  /** Notes the first `_` of the type. */
  visitFirst(ty: ast.Ty): void {
    this.first = undefined;
    this.visitTy(ty);
    if (this.first) this.spans.push(this.first);
  }

  override visitTy(ty: ast.Ty): void {
    if (ty.kind === 'Infer') this.first ??= ty.span;
    else super.visitTy(ty);
  }
}
