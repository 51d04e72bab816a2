// Lints about literals that their type cannot hold.

import type * as hir from '../../hir/hir.ts';
import { isRangeLiteral } from '../../hir/inspect/exprs.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { bitsOf, integerRange, isPointerSized, type NumberName } from '../../types/target.ts';
import type { LateContext, LateLint } from './context.ts';

const WIDTHS = [8, 16, 32, 64, 128] as const;

export const overflowingLiterals: LateLint = {
  names: ['overflowing_literals'],
  check(cx) {
    const { node } = cx;
    if ((node.node !== 'Expr' && node.node !== 'Pat') || node.kind !== 'Lit') return;
    const value = node.lit;
    if (value.kind === 'Int' ? value.value < 128n : value.kind !== 'Float') return;
    const ty = cx.typeOf(node);
    const negation =
      node.parent?.node === 'Expr' && node.parent.kind === 'Unary' && node.parent.op === '-' ? node.parent : undefined;
    const isNegated = node.node === 'Pat' ? node.negated : negation !== undefined;
    if (value.kind === 'Int' && (ty.kind === 'Int' || ty.kind === 'Uint'))
      checkInteger(cx, negation ?? node, ty.name, isNegated ? -value.value : value.value);
    else if (value.kind === 'Float' && ty.kind === 'Float') {
      const number = Number(value.value.replaceAll('_', ''));
      if (Number.isFinite(ty.name === 'f32' ? Math.fround(number) : number) || ty.name === 'f128') return;
      cx.lint('overflowing_literals', node.span, `literal out of range for \`${ty.name}\``, (diag) =>
        diag.note(
          `the literal \`${cx.tcx.sourceMap.snippet(node.span)}\` does not fit into the type \`${ty.name}\` and will be converted to \`${ty.name}::INFINITY\``,
        ),
      );
    }
  },
};

function fits(value: bigint, signed: boolean, bits: number): boolean {
  const [min, max] = integerRange(signed, bits);
  return min <= value && value <= max;
}

function checkInteger(cx: LateContext, node: hir.Node, type: NumberName, value: bigint): void {
  const { span, parent } = node;
  const signed = type[0] === 'i';
  const bits = bitsOf(type);
  if (fits(value, signed, bits) || lintRangeEnd(cx, node, type, value)) return;
  const text = cx.tcx.sourceMap.snippet(span) ?? String(value);
  if (type === 'u8' && parent?.node === 'Expr' && parent.kind === 'Cast' && cx.typeOf(parent).kind === 'Char') {
    cx.lint('overflowing_literals', parent.span, 'only `u8` can be cast into `char`', (diag) =>
      diag.suggest(
        parent.span,
        'use a `char` literal instead',
        `'\\u{${value.toString(16).toUpperCase()}}'`,
        'MachineApplicable',
      ),
    );
    return;
  }
  const candidates = WIDTHS.flatMap((width): NumberName[] => [
    signed ? `i${width}` : `u${width}`,
    ...(signed && value > 0n ? [`u${width}` as const] : []),
  ]);
  const better = isPointerSized(type)
    ? undefined
    : candidates.find((name) => fits(value, name[0] === 'i', bitsOf(name)) && name !== type);
  const isDecimal = !/^-?0[xb]/.test(text);
  cx.lint('overflowing_literals', span, `literal out of range for \`${type}\``, (diag) => {
    const wrapped = signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
    if (isDecimal)
      diag.note(
        `the literal \`${text}\` does not fit into the type \`${type}\` whose range is \`${integerRange(signed, bits).join('..=')}\``,
      );
    else
      diag.note(
        `the literal \`${text}\` (decimal \`${value}\`) does not fit into the type \`${type}\` and will become \`${wrapped}${type}\``,
      );
    if (!better || (isDecimal && !signed)) return;
    if (!isDecimal && text.endsWith(type))
      diag.suggest(
        span,
        `consider using the type \`${better}\` instead`,
        text.slice(0, -type.length) + better,
        'MachineApplicable',
      );
    else diag.help(`consider using the type \`${better}\` instead`);
  });
}

/** `0..256u8` can be written as an inclusive range. */
function lintRangeEnd(cx: LateContext, literal: hir.Node, type: NumberName, value: bigint): boolean {
  const cast = asExpr(literal.parent, 'Cast');
  const field = (cast ?? literal).parent;
  const range = field?.node === 'ExprField' ? asExpr(field.parent, 'Struct') : undefined;
  if (!range || !isRangeLiteral(range) || range.fields.length !== 2 || range.fields[1] !== field) return false;
  if (!fits(value - 1n, type[0] === 'i', bitsOf(type))) return false;
  const span = range.span.expnData?.callSite ?? range.span;
  const [start, end] = range.fields.map(({ expr }) => expr.span);
  const suffix =
    literal.node === 'Expr' && literal.kind === 'Lit' && literal.lit.kind === 'Int' ? literal.lit.suffix : '';
  const last = `${value - 1n}${suffix ?? ''}`;
  // The span of a literal takes in the parentheses around it.
  const text = cx.tcx.sourceMap.snippet(literal.span) ?? '';
  const digits = literal.span.withLo(literal.span.lo + text.search(/\w/)).withHi(literal.span.lo + text.search(/\W*$/));
  const advice = 'use an inclusive range instead';
  cx.lint('overflowing_literals', span, `range endpoint is out of range for \`${type}\``, (diag) => {
    if (end.lo === digits.lo)
      diag.suggest(span.withHi(digits.hi), advice, `${cx.tcx.sourceMap.snippet(start)}..=${last}`, 'MachineApplicable');
    else
      diag.suggestEdits(
        advice,
        [
          [end.shrinkToLo(), '='],
          [digits, last],
        ],
        'MachineApplicable',
      );
  });
  return true;
}

const MIRRORED: Readonly<Record<string, string>> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  '==': '==',
  '!=': '!=',
};

export const unusedComparisons: LateLint = {
  names: ['unused_comparisons'],
  check(cx) {
    const { node } = cx;
    if (node.node !== 'Expr' || node.kind !== 'Binary' || !(node.op.kind in MIRRORED)) return;
    const [literal, other, op] =
      node.lhs.kind === 'Lit' ? [node.lhs, node.rhs, MIRRORED[node.op.kind]] : [node.rhs, node.lhs, node.op.kind];
    const ty = cx.typeOf(other);
    if (literal.kind !== 'Lit' || literal.lit.kind !== 'Int' || (ty.kind !== 'Int' && ty.kind !== 'Uint')) return;
    const [min, max] = integerRange(ty.kind === 'Int', bitsOf(ty.name));
    const { value } = literal.lit;
    const lowest = op === '<' || op === '>=' ? min + 1n : min;
    const highest = op === '>' || op === '<=' ? max - 1n : max;
    if (value < lowest || value > highest)
      cx.lint('unused_comparisons', node.span, 'comparison is useless due to type limits');
  },
};
