// Which code cannot be reached, and which uses of a `!` place really read it.

import type * as hir from '../hir/hir.ts';
import { isPlaceExpr } from '../hir/inspect/exprs.ts';
import { isNeverPattern } from '../hir/inspect/patterns.ts';
import { compareSpans } from '../span/span.ts';
import type { Diverges } from './context.ts';

export function afterBoth(first: Diverges, second: Diverges): Diverges {
  if (!first || !second) return first ?? second;
  if (first === 'Warned' || second === 'Warned') return 'Warned';
  return compareSpans(first.span, second.span) > 0 ? first : second;
}

export function afterEither(one: Diverges, other: Diverges): Diverges {
  if (!one || !other) return undefined;
  if (one === 'Warned' || other === 'Warned') return one === 'Warned' ? other : one;
  return compareSpans(one.span, other.span) <= 0 ? one : other;
}

/** Naming a place of type `!` diverges only if its value is loaded. */
export function isRead(expr: hir.Expr): boolean {
  const { parent } = expr;
  if (!isPlaceExpr(expr) || !parent) return true;
  if (parent.node === 'LetStmt') return patternReads(parent.pat);
  if (parent.node !== 'Expr') return true;
  switch (parent.kind) {
    case 'AddrOf':
    case 'Field':
      return false;
    case 'Type':
      return isRead(parent);
    case 'Assign':
      return parent.lhs !== expr;
    case 'Match':
      return parent.arms.every((arm) => patternReads(arm.pat));
    case 'Let':
      return patternReads(parent.pat);
    default:
      return true;
  }
}

function patternReads(pat: hir.Pat): boolean {
  return pat.kind === 'Or' ? pat.pats.every(patternReads) : pat.kind !== 'Wild';
}

/** No value gets past a pattern with a `!` in it. */
export function afterPattern(pat: hir.Pat): Diverges {
  return isNeverPattern(pat)
    ? { span: pat.span, note: 'any code following a never pattern is unreachable' }
    : undefined;
}
