// Operators that do not apply, and assignments to what is no place.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { isPlaceExpr } from '../../hir/inspect/exprs.ts';
import { ancestors, asExpr } from '../../hir/inspect/nodes.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import type { BinOp } from '../../syntax/ast.ts';
import { Autoderef } from '../../traits/autoderef.ts';
import { suggestRestrictingParamBound } from '../../traits/errors/bound-suggestions.ts';
import { callableOf } from '../../traits/errors/callable.ts';
import { isSuggestable } from '../../traits/errors/text.ts';
import { type Cause, mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { isIntegral, isLangAdt, peelRefs } from '../../types/classify.ts';
import { hasFlags, referencesError } from '../../types/fold.ts';
import { mkRef, mkTraitPredicate, TYPES } from '../../types/make.ts';
import { HAS_NON_REGION_PARAM, type Predicate, type Ty } from '../../types/ty.ts';
import { mayCoerce } from '../coerce.ts';
import type { FnCtxt } from '../context.ts';
import { categoryOf, operatorOf, operatorPredicate, UNARY_OPERATORS } from '../operator-traits.ts';
import { withDefaultNumbers } from '../types.ts';
import { shortArguments, suggestCalling } from './calling.ts';
import { suggestJoiningBlockBefore } from './mismatch/statements.ts';
import { noteMissingImpls } from './missing-impls.ts';
import { patch } from './wording.ts';

type BinaryExpr = hir.ExprOf<'Binary' | 'AssignOp'>;

function binaryMessage(op: BinOp, lhs: string, rhs: string): string {
  const verbs: Partial<Record<BinOp, string>> = {
    '+': `cannot add ${rhs} to ${lhs}`,
    '-': `cannot subtract ${rhs} from ${lhs}`,
    '*': `cannot multiply ${lhs} by ${rhs}`,
    '/': `cannot divide ${lhs} by ${rhs}`,
    '%': `cannot calculate the remainder of ${lhs} divided by ${rhs}`,
  };
  if (categoryOf(op) === 'Comparison') return `binary operation \`${op}\` cannot be applied to type ${lhs}`;
  return verbs[op] ?? `no implementation for \`${lhs.slice(1, -1)} ${op} ${rhs.slice(1, -1)}\``;
}

function operatorApplies(fcx: FnCtxt, expr: BinaryExpr, lhs: Ty, rhs: Ty): boolean {
  const predicate = operatorPredicate(fcx, operatorOf(expr), lhs, rhs);
  return predicate !== undefined && fcx.mayHold(predicate);
}

/** The innermost requirements that keep the operator's trait from being implemented. */
function unmetRequirements(fcx: FnCtxt, cause: Cause, predicate: Predicate | undefined): Predicate[] {
  if (!predicate) return [];
  return fcx.infcx.probe(() => {
    const ocx = new ObligationCtxt(fcx.infcx);
    ocx.register(mkObligation(cause, fcx.paramEnv, predicate));
    return ocx.selectWherePossible().map(({ obligation }) => fcx.resolve(obligation.predicate));
  });
}

export function reportBinaryOperator(fcx: FnCtxt, expr: BinaryExpr, cause: Cause, lhsTy: Ty, rhsTy: Ty): void {
  const { op, lhs, rhs } = expr;
  const [left, right] = [fcx.show(lhsTy), fcx.show(rhsTy)];
  const symbol = expr.kind === 'AssignOp' ? `${op.kind}=` : op.kind;
  let diag: Diag;
  if (expr.kind === 'AssignOp' && hasLet(lhs)) {
    diag = fcx.error(op.span, `binary assignment operation \`${symbol}\` cannot be used in a let chain`);
    diag
      .label(op.span, `cannot use \`${symbol}\` in a let chain`)
      .label(lhs.span, 'you are add-assigning the right-hand side expression to the result of this let-chain');
    patch(diag, `you might have meant to compare with \`==\` instead of assigning with \`${symbol}\``, [
      [op.span, '=='],
    ]);
    diag.emit();
    return;
  }
  if (expr.kind === 'AssignOp') {
    diag = fcx.error(
      expr.span,
      `binary assignment operation \`${symbol}\` cannot be applied to type \`${left}\``,
      'E0368',
    );
    diag.label(lhs.span, `cannot use \`${symbol}\` on type \`${left}\``);
  } else {
    diag = fcx.error(op.span, binaryMessage(op.kind, quoted(left), quoted(right)), 'E0369');
    if (!lhs.span.equals(rhs.span)) diag.label(lhs.span, left).label(rhs.span, right);
  }
  const unmet = unmetRequirements(fcx, cause, operatorPredicate(fcx, operatorOf(expr), lhsTy, rhsTy));
  noteMissingImpls(fcx, diag, unmet);
  // The error about the target of the assignment says it all.
  const isTarget = asExpr(expr.parent, 'Assign')?.lhs === expr && expr.parent?.parent?.node === 'Stmt';
  if (suggestSemicolonBeforeStar(fcx, diag, expr) && isTarget) {
    fcx.infcx.setTainted();
    return;
  }
  const suggested =
    expr.span.inDeriveExpansion ||
    suggestDereferencingOperand(fcx, diag, expr, symbol, lhsTy, rhsTy) ||
    suggestOtherBorrows(fcx, diag, expr, lhsTy, rhsTy) ||
    suggestCalling(fcx, diag, lhs, lhsTy, (output) => operatorApplies(fcx, expr, output, rhsTy)) ||
    suggestCalling(fcx, diag, rhs, rhsTy, (output) => operatorApplies(fcx, expr, lhsTy, output)) ||
    suggestCallingBoth(fcx, diag, expr, lhsTy, rhsTy) ||
    (op.kind === '+' && explainConcatenation(fcx, diag, expr, lhsTy, rhsTy));
  if (!suggested && hasFlags(lhsTy, HAS_NON_REGION_PARAM)) suggestBounds(fcx, diag, unmet, cause);
  if (lhsTy.kind === 'RawPtr') suggestPointerArithmetic(fcx, diag, expr, rhsTy);
  diag.emit();
}

function suggestBounds(fcx: FnCtxt, diag: Diag, unmet: readonly Predicate[], { code }: Cause): void {
  const output = code.kind === 'BinOp' ? code.outputTy : undefined;
  for (const predicate of unmet) {
    if (predicate.kind !== 'Trait') continue;
    const hasOutput = fcx.tcx.associatedItems(predicate.def).some(({ name }) => name === 'Output');
    const assoc = output && hasOutput && isSuggestable(fcx.tcx, output) ? { name: 'Output', ty: output } : undefined;
    suggestRestrictingParamBound(fcx.infcx, diag, withDefaultNumbers(predicate), fcx.body, assoc);
  }
}

function suggestDereferencingOperand(
  fcx: FnCtxt,
  diag: Diag,
  expr: BinaryExpr,
  symbol: string,
  lhsTy: Ty,
  rhsTy: Ty,
): boolean {
  const target =
    expr.kind === 'AssignOp'
      ? mutableTarget(fcx, lhsTy)
      : lhsTy.kind === 'Ref' && fcx.isCopy(lhsTy.pointee)
        ? lhsTy.pointee
        : undefined;
  if (!target || !operatorApplies(fcx, expr, target, rhsTy)) return false;
  const message = `\`${symbol}\` can be used on \`${fcx.show(target)}\` if you dereference the left-hand side`;
  return patch(diag, message, [[expr.lhs.span.shrinkToLo(), '*']], 'MachineApplicable');
}

/** The operator is implemented for references of the other mutability. */
function suggestOtherBorrows(fcx: FnCtxt, diag: Diag, expr: BinaryExpr, lhsTy: Ty, rhsTy: Ty): boolean {
  if (expr.kind === 'AssignOp' || lhsTy.kind !== 'Ref' || fcx.isCopy(lhsTy.pointee)) return false;
  const flip = (ty: Ty): Ty => (ty.kind === 'Ref' ? mkRef(ty.region, ty.pointee, !ty.mutable) : ty);
  const choices = [
    [flip(lhsTy), rhsTy],
    [lhsTy, flip(rhsTy)],
    [flip(lhsTy), flip(rhsTy)],
  ];
  const [left, right] = choices.find(([a, b]) => operatorApplies(fcx, expr, a, b)) ?? [];
  if (!left) return false;
  diag.note(`an implementation for \`${fcx.show(left)} ${expr.op.kind} ${fcx.show(right)}\` exists`);
  const sides = [
    { span: expr.lhs.span, from: lhsTy, to: left },
    { span: expr.rhs.span, from: rhsTy, to: right },
  ].filter(({ from, to }) => from !== to);
  const shared = sides.filter(({ to }) => to.kind === 'Ref' && !to.mutable);
  if (shared.length > 0) {
    const edits = shared.map(({ span }): Edit => [span.shrinkToLo(), '&*']);
    patch(diag, `consider reborrowing ${shared.length > 1 ? 'both sides' : 'this side'}`, edits, 'MachineApplicable');
  }
  for (const side of sides)
    if (!shared.includes(side)) diag.help('consider making this expression a mutable borrow', side.span);
  return true;
}

/** A `*` at the start of a line, which was meant to begin a statement with a dereference. */
function suggestSemicolonBeforeStar(fcx: FnCtxt, diag: Diag, expr: hir.Expr): boolean {
  if (expr.kind !== 'Binary' || expr.op.kind !== '*') return false;
  const { lhs, rhs, op } = expr;
  if (!fcx.tcx.sourceMap.isMultiline(lhs.span.between(rhs.span)) || op.span.hi !== rhs.span.lo) return false;
  return patch(
    diag,
    'you might have meant to write a semicolon here',
    [[lhs.span.shrinkToHi(), ';']],
    'MachineApplicable',
  );
}

function suggestCallingBoth(fcx: FnCtxt, diag: Diag, expr: BinaryExpr, lhsTy: Ty, rhsTy: Ty): boolean {
  const [left, right] = [callableOf(fcx.infcx, fcx.paramEnv, lhsTy), callableOf(fcx.infcx, fcx.paramEnv, rhsTy)];
  if (!left || !right || !operatorApplies(fcx, expr, left.output, right.output)) return false;
  const call = (operand: hir.Expr, inputs: readonly Ty[]): Edit => [
    operand.span.shrinkToHi(),
    `(${shortArguments(fcx, inputs)})`,
  ];
  return patch(
    diag,
    'use parentheses to call these',
    [call(expr.lhs, left.inputs), call(expr.rhs, right.inputs)],
    'HasPlaceholders',
  );
}

function explainConcatenation(fcx: FnCtxt, diag: Diag, expr: BinaryExpr, lhsTy: Ty, rhsTy: Ty): boolean {
  const isString = (ty: Ty): boolean => isLangAdt(fcx.tcx, ty, 'String');
  const isStr = (ty: Ty): boolean => (ty.kind === 'Ref' ? ty.pointee : ty).kind === 'Str';
  if (lhsTy.kind !== 'Ref' || !(lhsTy.pointee.kind === 'Str' || isString(lhsTy.pointee))) return false;
  const rhsBorrowed = rhsTy.kind === 'Ref' && (isStr(rhsTy.pointee) || isString(rhsTy.pointee));
  if (!rhsBorrowed && !isString(rhsTy)) return false;
  const { lhs, rhs, op } = expr;
  const note = 'string concatenation requires an owned `String` on the left';
  const own: Edit =
    lhs.kind === 'AddrOf' ? [lhs.span.until(lhs.expr.span), ''] : [lhs.span.shrinkToHi(), '.to_owned()'];
  if (!rhsBorrowed) {
    diag.label(op.span, '`+` cannot be used to concatenate a `&str` with a `String`');
    if (expr.kind === 'AssignOp') diag.note(note);
    else {
      const action =
        lhs.kind === 'AddrOf'
          ? 'remove the borrow on the left and add one'
          : 'create an owned `String` on the left and add a borrow';
      patch(diag, `${action} on the right`, [own, [rhs.span.shrinkToLo(), '&']], 'MachineApplicable');
    }
  } else if (expr.kind === 'Binary') {
    diag.label(op.span, '`+` cannot be used to concatenate two `&str` strings').note(note);
    patch(
      diag,
      lhs.kind === 'AddrOf'
        ? 'remove the borrow to obtain an owned `String`'
        : 'create an owned `String` from a string reference',
      [own],
      'MachineApplicable',
    );
  }
  return true;
}

function suggestPointerArithmetic(fcx: FnCtxt, diag: Diag, { kind, op, lhs, rhs }: BinaryExpr, rhsTy: Ty): void {
  const between = lhs.span.between(rhs.span);
  const close: Edit = [rhs.span.shrinkToHi(), ')'];
  if (op.kind !== '+' && op.kind !== '-') return;
  const verb = op.kind === '+' ? 'add' : 'sub';
  if (isIntegral(rhsTy) && kind === 'Binary') {
    patch(diag, `consider using \`wrapping_${verb}\` or \`${verb}\` for pointer ${op.kind} {integer}`, [
      [between, `.wrapping_${verb}(`],
      close,
    ]);
  } else if (isIntegral(rhsTy)) {
    const name = fcx.snippet(lhs.span);
    if (name)
      patch(diag, `consider using \`${verb}\` or \`wrapping_${verb}\` to do pointer arithmetic`, [
        [between, ` = ${name}.wrapping_${verb}(`],
        close,
      ]);
  } else if (rhsTy.kind === 'RawPtr' && op.kind === '-' && kind === 'Binary') {
    const edits: Edit[] = [
      [lhs.span.shrinkToLo(), 'unsafe { '],
      [between, '.offset_from('],
      [rhs.span.shrinkToHi(), ') }'],
    ];
    patch(
      diag,
      'consider using `offset_from` for pointer - pointer if the pointers point to the same allocation',
      edits,
    );
  }
}

export function suggestSwappingOperands(fcx: FnCtxt, diag: Diag, { op, lhs, rhs }: BinaryExpr, lhsTy: Ty): void {
  const rhsTy = fcx.tyOf(rhs);
  const [left, right] = [fcx.snippet(lhs.span), fcx.snippet(rhs.span)];
  if (
    op.kind !== '==' ||
    fcx.tcx.sourceMap.inExternalMacro(op.span) ||
    !rhsTy ||
    !left ||
    !right ||
    !fcx.implements(fcx.tcx.langItem('eq'), rhsTy, fcx.resolve(lhsTy))
  )
    return;
  diag.note(`\`${fcx.show(rhsTy)}\` implements \`PartialEq<${fcx.show(lhsTy)}>\``);
  patch(diag, 'consider swapping the equality', [
    [lhs.span, right],
    [rhs.span, left],
  ]);
}

export function reportUnaryOperator(fcx: FnCtxt, expr: hir.ExprOf<'Unary'>, cause: Cause, ty: Ty): void {
  const { op, span, operand } = expr;
  const diag = fcx.error(span, `cannot apply unary operator \`${op}\` to type \`${fcx.show(ty)}\``, 'E0600');
  diag.label(span, `cannot apply unary operator \`${op}\``);
  const unmet = unmetRequirements(fcx, cause, operatorPredicate(fcx, UNARY_OPERATORS[op], ty, undefined));
  if (hasFlags(ty, HAS_NON_REGION_PARAM)) suggestBounds(fcx, diag, unmet, fcx.cause(span));
  if (suggestJoiningBlockBefore(fcx, diag, expr)) return void diag.emit();
  if (ty.kind === 'Uint' && op === '-') {
    diag.note('unsigned values cannot be negated');
    if (operand.kind === 'Lit' && operand.lit.kind === 'Int' && operand.lit.value === 1n) {
      const whole = asExpr(expr.parent, 'Cast') ?? expr;
      patch(diag, `you may have meant the maximum value of \`${ty.name}\``, [[whole.span, `${ty.name}::MAX`]]);
    }
  } else if (peelRefs(ty).kind === 'Adt') noteMissingImpls(fcx, diag, unmet);
  diag.emit();
}

/** What assigning through the value would change. */
function mutableTarget(fcx: FnCtxt, ty: Ty): Ty | undefined {
  const autoderef = new Autoderef(fcx, DUMMY_SP, ty, { silent: true });
  return fcx.infcx.probe(() =>
    autoderef.step() && (ty.kind === 'Ref' ? ty.mutable : fcx.implements(fcx.tcx.langItem('deref_mut'), ty))
      ? autoderef.current
      : undefined,
  );
}

export function suggestDereferencingTarget(fcx: FnCtxt, diag: Diag, lhs: hir.Expr, lhsTy: Ty, rhsTy: Ty): void {
  const target = mutableTarget(fcx, lhsTy);
  if (
    !target ||
    !fcx.mayHold(mkTraitPredicate(fcx.tcx.requireLangItem('sized'), [target])) ||
    !mayCoerce(fcx, rhsTy, target)
  )
    return;
  patch(
    diag,
    'consider dereferencing here to assign to the mutably borrowed value',
    [[lhs.span.shrinkToLo(), '*']],
    'MachineApplicable',
  );
}

function invalidTargetError(fcx: FnCtxt, lhs: hir.Expr, opSpan: Span, code: string): Diag {
  return fcx
    .error(opSpan, 'invalid left-hand side of assignment', code)
    .label(lhs.span, 'cannot assign to this expression');
}

/** The condition of a `while` that is this assignment, or the destructuring assignment that it is a part of. */
function whileConditionOf(assignment: hir.Expr): hir.Expr | undefined {
  for (const node of [assignment, ...ancestors(assignment)]) {
    const branch = asExpr(node.parent, 'If');
    if (branch) return branch.span.desugaringKind === 'WhileLoop' && branch.cond === node ? branch.cond : undefined;
  }
  return undefined;
}

export function reportInvalidTarget(fcx: FnCtxt, expr: hir.ExprOf<'Assign'>, lhsTy: Ty, rhsTy: Ty): void {
  const diag = invalidTargetError(fcx, expr.lhs, expr.opSpan, 'E0070');
  const condition = whileConditionOf(expr);
  if (condition) {
    const edit: Edit = [condition.span.shrinkToLo(), 'let '];
    patch(diag, 'you might have meant to use pattern destructuring', [edit], 'MachineApplicable');
  }
  suggestSemicolonBeforeStar(fcx, diag, expr.lhs);
  suggestDereferencingTarget(fcx, diag, expr.lhs, lhsTy, rhsTy);
  diag.emit();
}

export function reportInvalidCompoundTarget(fcx: FnCtxt, expr: hir.ExprOf<'AssignOp'>, lhsTy: Ty, rhsTy: Ty): void {
  if (hasLet(expr.lhs)) return;
  const diag = invalidTargetError(fcx, expr.lhs, expr.op.span, 'E0067');
  const target = mutableTarget(fcx, lhsTy);
  if (target && operatorApplies(fcx, expr, target, rhsTy)) {
    // The operator's own error has already suggested the dereference.
    if (!operatorApplies(fcx, expr, lhsTy, rhsTy)) return;
    patch(diag, 'consider dereferencing the left-hand side of this operation', [[expr.lhs.span.shrinkToLo(), '*']]);
  }
  diag.emit();
}

/** `if a = b`: the assignment's `()` where a `bool` is wanted. */
export function reportAssignmentAsCondition(fcx: FnCtxt, expr: hir.ExprOf<'Assign'>, diag: Diag | undefined): void {
  const { lhs, rhs } = expr;
  const [lhsTy, rhsTy] = [fcx.checkExpr(lhs), fcx.checkExpr(rhs)];
  if (!diag || referencesError([lhsTy, rhsTy])) return;
  const comparable = (a: hir.Expr, b: hir.Expr): boolean => {
    const [left, right] = [a, b].map((side) => peelRefs(fcx.tyOf(side) ?? TYPES.error));
    return mayCoerce(fcx, right, left);
  };
  const isChain = (side: hir.Expr): side is hir.ExprOf<'Binary'> =>
    side.kind === 'Binary' && (side.op.kind === '&&' || side.op.kind === '||');
  const compares =
    comparable(lhs, rhs) || (isChain(lhs) ? comparable(lhs.rhs, rhs) : isChain(rhs) && comparable(lhs, rhs.lhs));
  const applicability = compares ? 'MachineApplicable' : 'MaybeIncorrect';
  const isPattern =
    ['Call', 'Tup', 'Array', 'Struct', 'AddrOf'].includes(lhs.kind) || (lhs.kind === 'Path' && !isPlaceExpr(lhs));
  if (isPattern && asExpr(asExpr(expr.parent, 'DropTemps')?.parent ?? expr.parent, 'If')) {
    patch(diag, 'you might have meant to use pattern matching', [[expr.span.shrinkToLo(), 'let ']], applicability);
  }
  if (compares)
    patch(diag, 'you might have meant to compare for equality', [[expr.opSpan.shrinkToHi(), '=']], applicability);
  diag.emit();
}

const hasLet = (expr: hir.Expr): boolean =>
  expr.kind === 'Let' || (expr.kind === 'Binary' && (hasLet(expr.lhs) || hasLet(expr.rhs)));
