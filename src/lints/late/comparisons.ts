// Lints about comparisons that mislead: with NaN, of wide pointers, and of function pointers.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { peelBlocks } from '../../hir/inspect/exprs.ts';
import type { Span } from '../../span/span.ts';
import { traitOfItem } from '../../traits/instance.ts';
import { isSized } from '../../traits/queries.ts';
import { isDiagnosticAdt, peelRefs } from '../../types/classify.ts';
import { mkFnPtr } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';
import { callAt, inherentOwner, peelBorrows } from './inspect.ts';

interface Comparison {
  readonly kind: 'Equal' | 'Unequal' | 'Order';
  readonly isOperator: boolean;
  readonly left: hir.Expr;
  readonly right: hir.Expr;
}

const KINDS = new Map<string, Comparison['kind']>([
  ...['==', 'eq'].map((name) => [name, 'Equal'] as const),
  ...['!=', 'ne'].map((name) => [name, 'Unequal'] as const),
  ...['<', '<=', '>', '>=', 'lt', 'le', 'gt', 'ge', 'cmp', 'partial_cmp'].map((name) => [name, 'Order'] as const),
]);

function comparisonAt(cx: LateContext): Comparison | undefined {
  const { node, tcx } = cx;
  if (node.node === 'Expr' && node.kind === 'Binary') {
    const kind = KINDS.get(node.op.kind);
    return kind && { kind, isOperator: true, left: node.lhs, right: node.rhs };
  }
  const call = callAt(cx, node);
  const kind = call && KINDS.get(call.def.name);
  if (!call || !kind) return undefined;
  const trait = traitOfItem(call.def);
  if (!(['PartialEq', 'PartialOrd', 'Ord'] as const).some((name) => tcx.isDiagnosticItem(trait, name)))
    return undefined;
  return { kind, isOperator: false, left: peelBorrows(call.args[0]), right: peelBorrows(call.args[1]) };
}

export const misleadingComparisons: LateLint = {
  names: [
    'invalid_nan_comparisons',
    'ambiguous_wide_pointer_comparisons',
    'unpredictable_function_pointer_comparisons',
  ],
  check(cx) {
    const comparison = comparisonAt(cx);
    if (!comparison) return;
    if (comparison.isOperator) checkNan(cx, comparison);
    checkWidePointers(cx, comparison);
    checkFunctionPointers(cx, comparison);
  },
};

/** Where the operands are written, unless a macro hides one. */
function operandSpans({ node }: LateContext, { left, right }: Comparison): [Span, Span] | undefined {
  const [first, second] = [left, right].map(({ span }) => span.findAncestorInside(node.span));
  return first && second && [first, second];
}

function isNan(cx: LateContext, operand: hir.Expr): boolean {
  const expr = peelBorrows(peelBlocks(operand));
  const def = expr.kind === 'Path' ? cx.definitionOf(expr) : undefined;
  return def?.name === 'NAN' && inherentOwner(cx.tcx, def)?.kind === 'Float';
}

function checkNan(cx: LateContext, comparison: Comparison): void {
  const { kind, left, right } = comparison;
  const isLeft = isNan(cx, left);
  if (!isLeft && !isNan(cx, right)) return;
  const reason = kind === 'Order' ? 'is not orderable' : 'cannot be directly compared to itself';
  cx.lint('invalid_nan_comparisons', cx.node.span, `incorrect NaN comparison, NaN ${reason}`, (diag) => {
    if (kind === 'Order') return;
    const advice = 'use `f32::is_nan()` or `f64::is_nan()` instead';
    const spans = operandSpans(cx, comparison);
    if (!spans) {
      diag.help(advice);
      return;
    }
    const [first, second] = spans;
    const float = isLeft ? second : first;
    const edits: Edit[] = [
      [isLeft ? first.until(second) : second.withLo(first.hi), ''],
      [float.shrinkToHi(), '.is_nan()'],
    ];
    if (kind === 'Unequal') edits.push([float.shrinkToLo(), '!']);
    diag.suggestEdits(advice, edits, 'MachineApplicable', 'verbose');
  });
}

interface WideOperand {
  /** The text around the operand that makes a raw pointer of it. */
  readonly before: string;
  readonly after: string;
  readonly isDyn: boolean;
}

function wideOperand(cx: LateContext, operand: hir.Expr): WideOperand | undefined {
  let before = '';
  let ty = cx.typeOf(operand);
  for (; ty.kind === 'Ref'; ty = ty.pointee) before += '*';
  const isNonNull = isDiagnosticAdt(cx.tcx, ty, 'NonNull');
  const pointee = ty.kind === 'RawPtr' ? ty.pointee : isNonNull && ty.kind === 'Adt' && (ty.args[0] as Ty);
  if (!pointee || isSized(cx.tcx, cx.paramEnv, pointee)) return undefined;
  return { before, after: isNonNull ? '.as_ptr()' : '', isDyn: pointee.kind === 'Dynamic' };
}

function checkWidePointers(cx: LateContext, comparison: Comparison): void {
  const left = wideOperand(cx, comparison.left);
  const right = left && wideOperand(cx, comparison.right);
  if (!left || !right) return;
  const { span } = cx.node;
  const message = 'ambiguous wide pointer comparison, the comparison includes metadata which may not be expected';
  const byAddress = 'use `std::ptr::addr_eq` or untyped pointers to only compare their addresses';
  const withMetadata = 'use explicit `std::ptr::eq` method to compare metadata and addresses';
  cx.lint('ambiguous_wide_pointer_comparisons', span, message, (diag) => {
    const spans = operandSpans(cx, comparison);
    if (!spans) {
      diag.help(withMetadata).help(byAddress);
      return;
    }
    const [first, second] = spans;
    const suggest = (advice: string, edits: Edit[]) => diag.suggestEdits(advice, edits, 'MaybeIncorrect', 'verbose');
    if (comparison.kind === 'Order') {
      const untyped = (at: Span, { before, after }: WideOperand): Edit[] => {
        const needsParens = before !== '';
        const cast: Edit = [at.shrinkToHi(), `${needsParens ? ')' : ''}${after}.cast::<()>()`];
        return needsParens ? [[at.shrinkToLo(), `(${before}`], cast] : [cast];
      };
      const [open, close] = comparison.isOperator ? ['(', ')'] : ['', ''];
      suggest('use untyped pointers to only compare their addresses', [
        ...untyped(first, left),
        ...untyped(second, right),
      ]);
      suggest('or expect the lint to compare the pointers metadata and addresses', [
        [span.shrinkToLo(), `{ #[expect(ambiguous_wide_pointer_comparisons, reason = "...")] ${open}`],
        [span.shrinkToHi(), `${close} }`],
      ]);
      return;
    }
    const callOf = (name: string): Edit[] => [
      [span.withHi(first.lo), `${comparison.kind === 'Unequal' ? '!' : ''}std::ptr::${name}(${left.before}`],
      [first.between(second), `${left.after}, ${right.before}`],
      [span.withLo(second.hi), `${right.after})`],
    ];
    suggest(byAddress, callOf('addr_eq'));
    if (!left.isDyn || !right.isDyn) suggest(withMetadata, callOf('eq'));
  });
}

const isOptionalFnPtr = (cx: LateContext, ty: Ty): boolean =>
  ty.kind === 'Adt' && isDiagnosticAdt(cx.tcx, ty, 'Option') && ty.args[0].kind === 'FnPtr';

function lintFunctionPointers(cx: LateContext, span: Span, edits?: Edit[]): void {
  const message =
    'function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique';
  cx.lint('unpredictable_function_pointer_comparisons', span, message, (diag) => {
    diag
      .note('the address of the same function can vary between different codegen units')
      .note('furthermore, different functions could have the same address after being merged together')
      .note('for more information visit <https://doc.rust-lang.org/nightly/core/ptr/fn.fn_addr_eq.html>');
    const advice = 'refactor your code, or use `std::ptr::fn_addr_eq` to suppress the lint';
    if (edits) diag.suggestEdits(advice, edits, 'MaybeIncorrect', 'verbose');
  });
}

function checkFunctionPointers(cx: LateContext, comparison: Comparison): void {
  const { tcx, node } = cx;
  const [left, right] = [comparison.left, comparison.right].map((operand) => peelRefs(cx.typeOf(operand)));
  if (isOptionalFnPtr(cx, left) && isOptionalFnPtr(cx, right)) lintFunctionPointers(cx, node.span);
  if (left.kind !== 'FnPtr' || (right.kind !== 'FnPtr' && right.kind !== 'FnDef')) return;
  const [first, second] = [comparison.left, comparison.right].map((operand) => {
    const bare = peelBorrows(operand);
    let derefs = '';
    for (let ty = cx.typeOf(bare); ty.kind === 'Ref'; ty = ty.pointee) derefs += '*';
    const span = bare.span.findAncestorInside(node.span);
    return span && { span, derefs };
  });
  if (!first || !second || comparison.kind === 'Order' || node.span.inDeriveExpansion) {
    lintFunctionPointers(cx, node.span);
    return;
  }
  const pointer = right.kind === 'FnDef' && mkFnPtr(tcx.fnSig(right.def).instantiate(right.args));
  lintFunctionPointers(cx, node.span, [
    [
      node.span.withHi(first.span.lo),
      `${comparison.kind === 'Unequal' ? '!' : ''}std::ptr::fn_addr_eq(${first.derefs}`,
    ],
    [first.span.between(second.span), `, ${second.derefs}`],
    [node.span.withLo(second.span.hi), pointer ? ` as ${tyToString(tcx, pointer)})` : ')'],
  ]);
}
