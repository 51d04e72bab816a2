// Small early lints about how something is written.

import type * as ast from '../../syntax/ast.ts';
import type { LintScope } from '../scope.ts';

export function lintWhileTrue(scope: LintScope, expr: ast.Expr): void {
  if (expr.kind !== 'While' || expr.span.fromExpansion) return;
  let { cond } = expr;
  while (cond.kind === 'Paren') cond = cond.expr;
  if (cond.kind !== 'Lit' || cond.lit.kind !== 'Bool' || cond.lit.symbol !== 'true' || cond.span.fromExpansion) return;
  const head = expr.span.withHi(expr.cond.span.hi);
  scope.lint('while_true', head, 'denote infinite loops with `loop { ... }`', (diag) =>
    diag.suggest(head, 'use `loop`', `${expr.label ? `${expr.label.name}: ` : ''}loop`, 'MachineApplicable', 'short'),
  );
}

const isNegation = (expr: ast.Expr): expr is ast.ExprOf<'Unary'> => expr.kind === 'Unary' && expr.op === '-';

export function lintNegations(scope: LintScope, expr: ast.Expr): void {
  if (!isNegation(expr)) return;
  const { expr: operand } = expr;
  let receiver = operand;
  while (receiver.kind === 'MethodCall') receiver = receiver.receiver;
  if (
    receiver !== operand &&
    receiver.kind === 'Lit' &&
    /Integer|Float/.test(receiver.lit.kind) &&
    !receiver.span.fromExpansion
  ) {
    const message = '`-` has lower precedence than method calls, which might be unexpected';
    scope.lint('ambiguous_negative_literals', expr.span, message, (diag) =>
      diag
        .note('e.g. `-4.abs()` equals `-4`; while `(-4).abs()` equals `4`')
        .suggestEdits(
          'add parentheses around the `-` and the literal to call the method on a negative literal',
          [
            [expr.span.shrinkToLo(), '('],
            [receiver.span.shrinkToHi(), ')'],
          ],
          'MaybeIncorrect',
        )
        .suggestEdits(
          'add parentheses around the literal and the method call to keep the current behavior',
          [
            [operand.span.shrinkToLo(), '('],
            [operand.span.shrinkToHi(), ')'],
          ],
          'MaybeIncorrect',
        ),
    );
  }
  if (!isNegation(operand) || isNegation(operand.expr) || expr.span.ctxt !== operand.span.ctxt) return;
  scope.lint('double_negations', expr.span, 'use of a double negation', (diag) =>
    diag
      .note('the prefix `--` could be misinterpreted as a decrement operator which exists in other languages')
      .note('use `-= 1` if you meant to decrement the value')
      .suggestEdits(
        'add parentheses for clarity',
        [
          [operand.span.shrinkToLo(), '('],
          [operand.span.shrinkToHi(), ')'],
        ],
        'MaybeIncorrect',
      ),
  );
}

export function lintAnonymousParameters(scope: LintScope, item: ast.Item): void {
  if (item.kind !== 'Fn' || scope.sess.edition !== 2015) return;
  for (const { pat, ty } of item.sig.decl.inputs) {
    if (pat.kind !== 'Missing') continue;
    scope.lint(
      'anonymous_parameters',
      pat.span,
      'anonymous parameters are deprecated and will be removed in the next edition',
      (diag) => {
        const text = scope.sess.sourceMap.snippet(ty.span);
        const applicability = text === undefined ? 'HasPlaceholders' : 'MachineApplicable';
        diag.suggest(
          pat.span,
          'try naming the parameter or explicitly ignoring it',
          `_: ${text ?? '<type>'}`,
          applicability,
        );
      },
    );
  }
}

/** Reports `a...b` or `&a...b`, an error since 2021, and returns the range. */
export function lintEllipsisRange(scope: LintScope, pat: ast.Pat): ast.Pat | undefined {
  const range = pat.kind === 'Ref' ? pat.pat : pat;
  if (range.kind !== 'Range' || range.limits !== '...' || !range.end) return undefined;
  const { sourceMap, dcx } = scope.sess;
  const text = (end: ast.Expr | undefined) => (end && sourceMap.snippet(end.span)) ?? '';
  const [at, fixed] =
    range === pat ? [range.limitsSpan, '..='] : [pat.span, `&(${text(range.start)}..=${text(range.end)})`];
  const message = '`...` range patterns are deprecated';
  const advice = 'use `..=` for an inclusive range';
  if (sourceMap.editionOf(range.limitsSpan) >= 2021) {
    dcx.error(pat.span, message).code('E0783').suggest(at, advice, fixed, 'MachineApplicable', 'short').emit();
  } else {
    scope.lint('ellipsis_inclusive_range_patterns', at, message, (diag) =>
      diag.suggest(at, advice, fixed, 'MachineApplicable', range === pat ? 'short' : 'normal'),
    );
  }
  return range;
}

export function lintRedundantSemicolons(scope: LintScope, { stmts }: ast.Block): void {
  for (let first = 0; first < stmts.length; first++) {
    if (stmts[first].kind !== 'Empty') continue;
    let last = first;
    while (stmts[last + 1]?.kind === 'Empty') last++;
    const span = stmts[first].span.to(stmts[last].span);
    const many = last > first;
    first = last;
    if (span.isDummy) continue;
    scope.lint('redundant_semicolons', span, `unnecessary trailing semicolon${many ? 's' : ''}`, (diag) => {
      if (!span.fromExpansion)
        diag.suggest(span, many ? 'remove these semicolons' : 'remove this semicolon', '', 'MaybeIncorrect');
    });
  }
}

export function lintImportBraces(scope: LintScope, item: ast.Item): void {
  const check = (tree: ast.UseTree): void => {
    if (tree.kind !== 'Nested') return;
    for (const inner of tree.items) check(inner.tree);
    const only = tree.items.length === 1 ? tree.items[0].tree : undefined;
    const last = only?.prefix.segments.at(-1)?.ident.name;
    if (!only || only.kind === 'Nested' || (only.kind === 'Simple' && last === 'self')) return;
    const name = only.kind === 'Glob' ? '*' : (only.rename?.name ?? last);
    scope.lint('unused_import_braces', item.span, `braces around ${name} is unnecessary`);
  };
  if (item.kind === 'Use') check(item.tree);
}
