// Suggestions for a number of the wrong type.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { isRangeLiteral, needsParensAsReceiver, shorthandPrefix } from '../../../hir/inspect/exprs.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { isFloating } from '../../../types/classify.ts';
import { constContextOf } from '../../../types/constness.ts';
import { bitsOf, isPointerSized } from '../../../types/target.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { patch, postfixEdits } from '../wording.ts';
import type { Mismatch } from './report.ts';

type Sized = Extract<Ty, { kind: 'Int' | 'Uint' | 'Float' }>;

const isSizedNumber = (ty: Ty): ty is Sized => ty.kind === 'Int' || ty.kind === 'Uint' || ty.kind === 'Float';

/** Undefined for `usize` and `isize`. */
const widthOf = (ty: Sized): number | undefined => (isPointerSized(ty.name) ? undefined : bitsOf(ty.name));

/** Whether `From` converts between two integer types. */
function alwaysFits(from: Sized, to: Sized): boolean {
  const [source, target] = [widthOf(from), widthOf(to)];
  if (!source || (from.kind === 'Int' && to.kind === 'Uint')) return false;
  return target ? source < target : source <= (from.kind === to.kind ? 16 : 8);
}

const withArticle = (ty: Sized): string => `${ty.kind === 'Uint' ? 'a' : 'an'} \`${ty.name}\``;

export function suggestNumericConversion(
  fcx: FnCtxt,
  diag: Diag,
  { expr, found, expected, source }: Mismatch,
): boolean {
  const text = fcx.tcx.sourceMap.isImported(expr.span) ? undefined : fcx.snippet(expr.span);
  if (!isSizedNumber(expected) || text === undefined || asExpr(source?.parent, 'Assign')) return false;
  const suggest = (message: string, edits: Edit[]): true => patch(diag, message, edits, 'MachineApplicable');
  const parens = needsParensAsReceiver(expr);
  const cast = wrap(expr.span, shorthandPrefix(expr) + (parens ? '(' : ''), `${parens ? ')' : ''} as ${expected.name}`);
  if (found.kind === 'Char' && expected.kind !== 'Float' && (widthOf(expected) ?? 0) >= 32)
    return suggest(
      `you can cast a \`char\` to ${withArticle(expected)}, since a \`char\` always occupies 4 bytes`,
      cast,
    );
  if (!isSizedNumber(found)) return false;

  // The ends of a range may as well be changed the other way, and `T::from(..)` says which type is meant.
  if (expr.parent?.span.desugaringKind === 'RangeExpr' || isNumberFrom(fcx, expr)) return false;

  const isLossless = expected.kind === 'Float' && (widthOf(found) ?? Infinity) < (widthOf(expected) ?? 0);
  const hasSuffix = expr.kind === 'Lit' && 'suffix' in expr.lit && expr.lit.suffix;
  if (hasSuffix && !(isLossless && found.kind !== 'Float')) {
    const digits = text.slice(0, -found.name.length);
    if (expected.kind !== 'Float' && /\.\d*[1-9]/.test(digits)) return true;
    const kept = expected.kind === 'Float' ? digits : digits.split('.')[0];
    const message = `change the type of the numeric literal from \`${found.name}\` to \`${expected.name}\``;
    return suggest(message, [[expr.span, kept + expected.name]]);
  }
  const isIntToFloat = expected.kind === 'Float' && found.kind !== 'Float';
  if (!isIntToFloat && constContextOf(fcx.tcx, fcx.body)) return true;

  const types = `${withArticle(found)} to ${withArticle(expected)}`;
  const into = postfixEdits(expr, '.into()');
  if (found.kind === 'Float') return !isLossless || suggest(`you can convert ${types}`, into);
  if (expected.kind === 'Float') {
    const result = 'producing the floating point representation of the integer';
    if (isLossless) return suggest(`you can convert ${types}, ${result}`, into);
    return suggest(
      `you can ${found.kind === 'Int' ? 'convert' : 'cast'} ${types}, ${result}, rounded if necessary`,
      cast,
    );
  }
  const binary = asExpr(expr.parent, 'Binary');
  const other = binary?.rhs === expr ? binary.lhs : undefined;
  const otherText = other && fcx.snippet(other.span);
  if (otherText && alwaysFits(expected, found)) {
    const message = `you can convert \`${otherText}\` from \`${expected.name}\` to \`${found.name}\`, matching the type of \`${text}\``;
    return suggest(message, wrap(other.span, `${found.name}::from(`, ')'));
  }
  if (alwaysFits(found, expected)) return suggest(`you can convert ${types}`, into);
  if (expr.kind === 'Unary' && expr.op === '-' && expected.kind === 'Uint') {
    diag.note(`\`${text}\` cannot fit into type \`${expected.name}\``);
    return true;
  }
  return suggest(
    `you can convert ${types} and panic if the converted value doesn't fit`,
    postfixEdits(expr, '.try_into().unwrap()'),
  );
}

export function suggestFloatLiteral(fcx: FnCtxt, diag: Diag, { expr, expected }: Mismatch): boolean {
  if (!isFloating(expected)) return false;
  if (expr.kind === 'Struct' && isRangeLiteral(expr) && expr.fields.length > 0) {
    const [first, second] = expr.fields;
    const { span } = first.expr;
    const message = 'remove the unnecessary `.` operator for a floating point literal';
    if (second) return patch(diag, message, [[span.between(second.expr.span).withCtxt(span.ctxt), '.']]);
    if (first.ident.name === 'start') return patch(diag, message, [[span.shrinkToHi().withHi(expr.span.hi), '.']]);
    return patch(diag, 'remove the unnecessary `.` operator and add an integer part for a floating point literal', [
      [span.shrinkToLo().withLo(expr.span.lo), '0.'],
    ]);
  }
  const text = expr.kind === 'Lit' && expr.lit.kind === 'Int' && !expr.lit.suffix ? fcx.snippet(expr.span) : undefined;
  if (!text || !/^0x.*f(32|64)$/i.test(text)) return false;
  const digits = BigInt(text.slice(0, -3).replaceAll('_', ''));
  return patch(
    diag,
    'rewrite this as a decimal floating point literal, or use `as` to turn a hex literal into a float',
    [[expr.span, `${digits}_${text.slice(-3)}`]],
  );
}

export function suggestNullPointer(_fcx: FnCtxt, diag: Diag, { expr, expected }: Mismatch): boolean {
  if (expected.kind !== 'RawPtr' || expr.kind !== 'Lit' || expr.lit.kind !== 'Int' || expr.lit.value !== 0n)
    return false;
  const call = `std::ptr::null${expected.mutable ? '_mut' : ''}()`;
  diag.suggest(expr.span, `if you meant to create a null pointer, use \`${call}\``, call, 'MachineApplicable');
  return true;
}

function isNumberFrom(fcx: FnCtxt, expr: hir.Expr): boolean {
  const callee = expr.kind === 'Call' ? asExpr(expr.callee, 'Path') : undefined;
  return callee !== undefined && fcx.tcx.isDiagnosticItem(fcx.results.typeDependentDef(callee)?.parent, 'From');
}
