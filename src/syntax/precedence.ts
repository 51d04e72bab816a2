// How tightly expressions bind, and which of them end a statement.

import type { BinOp, Expr, Ty } from './ast.ts';
import type { Token } from './token.ts';

export const Precedence = {
  Jump: 0,
  Assign: 1,
  Range: 2,
  LOr: 3,
  LAnd: 4,
  Compare: 5,
  BitOr: 6,
  BitXor: 7,
  BitAnd: 8,
  Shift: 9,
  Sum: 10,
  Product: 11,
  Cast: 12,
  Prefix: 13,
  Unambiguous: 14,
} as const;

type CompoundAssignment = '+=' | '-=' | '*=' | '/=' | '%=' | '^=' | '&=' | '|=' | '<<=' | '>>=';

/** An infix operator. */
export type AssocOp = BinOp | CompoundAssignment | '=' | 'as' | '..' | '..=';

const LEVELS: [number, AssocOp[]][] = [
  [Precedence.Assign, ['=', '+=', '-=', '*=', '/=', '%=', '^=', '&=', '|=', '<<=', '>>=']],
  [Precedence.Range, ['..', '..=']],
  [Precedence.LOr, ['||']],
  [Precedence.LAnd, ['&&']],
  [Precedence.Compare, ['==', '!=', '<', '<=', '>', '>=']],
  [Precedence.BitOr, ['|']],
  [Precedence.BitXor, ['^']],
  [Precedence.BitAnd, ['&']],
  [Precedence.Shift, ['<<', '>>']],
  [Precedence.Sum, ['+', '-']],
  [Precedence.Product, ['*', '/', '%']],
  [Precedence.Cast, ['as']],
];

const PRECEDENCES = new Map<string, number>(LEVELS.flatMap(([level, ops]) => ops.map((op) => [op, level] as const)));

export function opPrecedence(op: AssocOp): number {
  return PRECEDENCES.get(op) ?? Precedence.Unambiguous;
}

export function isComparison(op: AssocOp): boolean {
  return opPrecedence(op) === Precedence.Compare;
}

/** `...` and `<-` are read as `..=` and `<`, and reported by the parser. */
export function assocOpOf(token: Token): AssocOp | undefined {
  const { kind } = token;
  if (kind === 'Ident') return token.isKeyword('as') ? 'as' : undefined;
  if (PRECEDENCES.has(kind)) return kind as AssocOp;
  return kind === '...' ? '..=' : kind === '<-' ? '<' : undefined;
}

export function exprPrecedence(expr: Expr): number {
  const tightest = expr.attrs.some((attr) => attr.style === 'Outer') ? Precedence.Prefix : Precedence.Unambiguous;
  switch (expr.kind) {
    case 'Closure':
      return expr.decl.output.kind === 'Default' ? Precedence.Jump : tightest;
    case 'Break':
    case 'Ret':
    case 'Yeet':
    case 'Become':
      return expr.expr ? Precedence.Jump : tightest;
    case 'Yield':
      return expr.expr && !expr.isPostfix ? Precedence.Jump : tightest;
    case 'Range':
      return Precedence.Range;
    case 'Binary':
      return opPrecedence(expr.op);
    case 'Cast':
      return Precedence.Cast;
    case 'Assign':
    case 'AssignOp':
      return Precedence.Assign;
    case 'AddrOf':
    case 'Let':
    case 'Unary':
      return Precedence.Prefix;
    default:
      return tightest;
  }
}

/** Whether the expression ends with its block where it starts a statement or is a match arm's body. */
export function isBlockLike({ kind }: Expr): boolean {
  return (
    kind === 'If' ||
    kind === 'Match' ||
    kind === 'Block' ||
    kind === 'While' ||
    kind === 'Loop' ||
    kind === 'ForLoop' ||
    kind === 'TryBlock' ||
    kind === 'ConstBlock'
  );
}

export function requiresSemiToBeStmt(expr: Expr): boolean {
  return expr.kind === 'MacCall' ? expr.mac.args.delim !== 'Brace' : !isBlockLike(expr);
}

/** The operand that the expression ends with. */
function trailingOperand(expr: Expr): Expr | undefined {
  switch (expr.kind) {
    case 'Assign':
    case 'AssignOp':
    case 'Binary':
      return expr.rhs;
    case 'AddrOf':
    case 'Break':
    case 'Let':
    case 'Ret':
    case 'Unary':
    case 'Yeet':
    case 'Become':
      return expr.expr;
    case 'Yield':
      return expr.isPostfix ? undefined : expr.expr;
    case 'Range':
      return expr.end;
    case 'Closure':
      return expr.body;
    default:
      return undefined;
  }
}

function trailingMacroTy(ty: Ty): Ty | undefined {
  if (ty.kind === 'Ptr' || ty.kind === 'Ref') return trailingMacroTy(ty.ty);
  if (ty.kind === 'FnPtr') return ty.decl.output.kind === 'Ty' ? trailingMacroTy(ty.decl.output.ty) : undefined;
  return ty.kind === 'MacCall' && ty.mac.args.delim === 'Brace' ? ty : undefined;
}

/** The innermost part that ends the expression with a `}`. */
export function trailingBrace(expr: Expr): Expr | Ty | undefined {
  let last = expr;
  for (let next = trailingOperand(last); next; next = trailingOperand(last)) last = next;
  if (last.kind === 'Cast') return trailingMacroTy(last.ty);
  return last.kind === 'Gen' || last.kind === 'Struct' || !requiresSemiToBeStmt(last) ? last : undefined;
}

/** Whether the operator cannot be taken for the start of a new statement. */
export function onlyContinuesExpr(op: AssocOp): boolean {
  return ['^', '%', '>>', '<=', '>', '>=', 'as'].includes(op) || opPrecedence(op) === Precedence.Assign;
}
