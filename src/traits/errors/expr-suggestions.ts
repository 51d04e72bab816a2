// Suggestions to change an expression so that its type has the trait, other than by references and calls.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { wrap } from '../../diagnostics/wording.ts';
import { discardedTail } from '../../hir/inspect/exprs.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { SyntaxContext } from '../../span/hygiene.ts';
import { bodyOf, findExpr, ownerNode } from '../../types/hir-nodes.ts';
import { mkTuple, TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import { peelDerives } from '../obligation.ts';
import { suggestConstrainingTypeParams } from './bound-suggestions.ts';
import { show, showBound } from './text.ts';
import { holdsFor, mayHoldFor, type Unmet } from './unmet.ts';

/** The function ends in a statement whose value would have done. */
export function suggestRemovingSemicolon(unmet: Unmet): boolean {
  const { infcx, diag, obligation, predicate } = unmet;
  const { body, span } = obligation.cause;
  const node = ownerNode(infcx.tcx, body);
  const last = discardedTail(bodyOf(infcx.tcx, body)?.value);
  if (node?.kind !== 'Fn' || !node.sig.decl.outputSpan.overlaps(span) || predicate.selfTy !== TYPES.unit || !last)
    return false;
  const ty = infcx.typeckResults?.nodeTypes.get(last.expr);
  if (!ty || !mayHoldFor(unmet, ty)) return false;
  diag.label(
    last.expr.span,
    `this expression has type \`${show(infcx, ty)}\`, which implements \`${showBound(infcx, predicate)}\``,
  );
  diag.suggest(infcx.tcx.sourceMap.endPoint(last.span), 'remove this semicolon', '', 'MachineApplicable');
  return true;
}

export function suggestFloatLiteral({ infcx, diag, obligation, predicate }: Unmet): void {
  const { code } = obligation.cause;
  const [, rhs] = predicate.args;
  if (code.kind !== 'BinOp' || code.rhs?.kind !== 'Lit' || predicate.selfTy.kind !== 'Float') return;
  if (rhs?.kind !== 'Infer' || infcx.shallowResolve(rhs) !== rhs || rhs.inferKind !== 'IntVar') return;
  diag.suggest(
    code.rhs.span.shrinkToHi(),
    'consider using a floating-point literal by writing it with `.0`',
    '.0',
    'MaybeIncorrect',
    'verbose',
  );
}

/** `-5` whose type was inferred to be unsigned. */
export function suggestSignedLiteral({ infcx, diag, obligation, predicate }: Unmet): boolean {
  const { code } = obligation.cause;
  if (code.kind !== 'BinOp' || !infcx.tcx.isLangItem(predicate.def, 'neg') || predicate.selfTy.kind !== 'Uint')
    return false;
  const literal = code.lhs.kind === 'Unary' ? code.lhs.operand : code.lhs;
  if (literal.kind !== 'Lit' || ('suffix' in literal.lit && literal.lit.suffix)) return false;
  diag.suggest(
    literal.span.shrinkToHi(),
    'consider specifying an integer type that can be negative',
    `i${predicate.selfTy.name.slice(1)}`,
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

/** `a == b` where only `b == a` is implemented. */
export function suggestSwappingEquality({ infcx, diag, obligation, predicate }: Unmet): void {
  const { tcx } = infcx;
  const { code } = obligation.cause;
  const [lhsTy, rhsTy] = predicate.args;
  if (code.kind !== 'BinOp' || !code.rhs || !tcx.isLangItem(predicate.def, 'eq') || rhsTy?.sort !== 'Ty') return;
  const [left, right] = [code.lhs, code.rhs].map(({ span }) => tcx.sourceMap.snippet(span));
  if (!left || !right || obligation.cause.span.fromExpansion) return;
  if (infcx.implementsTrait(obligation.paramEnv, predicate.def, [rhsTy, lhsTy]) !== 'Yes') return;
  diag.note(`\`${show(infcx, rhsTy)}\` implements \`PartialEq<${show(infcx, lhsTy)}>\``).suggestEdits(
    'consider swapping the equality',
    [
      [code.lhs.span, right],
      [code.rhs.span, left],
    ],
    'MaybeIncorrect',
    'verbose',
  );
}

/** `(x)` was perhaps meant to be `(x,)`. */
export function suggestUnaryTuple(unmet: Unmet): void {
  const { infcx, diag, obligation } = unmet;
  const { code, span } = obligation.cause;
  const root = infcx.resolve(unmet.root.predicate);
  if (code.kind !== 'FunctionArg' || root.kind !== 'Trait' || !holdsFor(unmet, mkTuple([root.selfTy]), root)) return;
  diag.suggestEdits('use a unary tuple instead', wrap(span, '(', ',)'), 'MaybeIncorrect', 'verbose');
}

export function suggestRemovingAwait({ infcx, diag, obligation, predicate }: Unmet): void {
  const code = peelDerives(obligation.cause.code);
  if (code.kind !== 'AwaitableExpr') return;
  const { expr } = code;
  const awaited = expr.parent?.parent;
  if (awaited)
    diag.suggest(
      expr.span.shrinkToHi().withHi(awaited.span.hi),
      'remove the `.await`',
      '',
      'MachineApplicable',
      'verbose',
    );
  const callee = expr.kind === 'Call' ? infcx.typeckResults?.nodeTypes.get(expr.callee) : undefined;
  const node = callee?.kind === 'FnDef' ? ownerNode(infcx.tcx, callee.def) : undefined;
  if (expr.kind === 'Call') diag.label(expr.span, `this call returns \`${show(infcx, predicate.selfTy)}\``);
  if (node?.node !== 'Item') return;
  const message = `alternatively, consider making \`fn ${node.ident.name}\` asynchronous`;
  if (node.visSpan.isEmpty) diag.suggest(node.span.shrinkToLo(), message, 'async ', 'MaybeIncorrect', 'verbose');
  else diag.suggest(node.visSpan.shrinkToHi(), message, ' async', 'MaybeIncorrect', 'verbose');
}

/** The argument is a reference to a parameter that has the trait. */
export function suggestCloning(unmet: Unmet): boolean {
  const { infcx, diag, obligation, predicate } = unmet;
  const { tcx } = infcx;
  const { code, span, body } = obligation.cause;
  const { selfTy } = predicate;
  const generics = ownerNode(tcx, body)?.generics;
  const clone = tcx.langItem('clone');
  if (code.kind !== 'FunctionArg' || selfTy.kind !== 'Ref' || selfTy.mutable || !generics || !clone) return false;
  const { pointee } = selfTy;
  if (pointee.kind !== 'Param' || !mayHoldFor(unmet, pointee)) return false;
  if (infcx.implementsTrait(obligation.paramEnv, clone, [pointee]) !== 'Yes') {
    suggestConstrainingTypeParams(tcx, generics, diag, [{ param: pointee.name, constraint: 'Clone', trait: clone }]);
  }
  diag.suggest(span.shrinkToHi(), 'consider using clone here', '.clone()', 'MaybeIncorrect', 'verbose');
  return true;
}

/** The argument is an array, and one of the `implementors` a slice of its elements. */
export function suggestSlicing(
  { infcx, diag, obligation, predicate: { selfTy } }: Unmet,
  implementors: readonly Ty[],
): void {
  const { code, span } = obligation.cause;
  const array = selfTy.kind === 'Ref' ? selfTy.pointee : selfTy;
  if (array.kind !== 'Array' || (code.kind !== 'FunctionArg' && code.kind !== 'BinOp')) return;
  const slice = implementors.find((ty) => {
    const inner = ty.kind === 'Ref' ? ty.pointee : ty;
    const allowed = ty.kind !== 'Ref' || !ty.mutable || selfTy.kind !== 'Ref' || selfTy.mutable;
    return inner.kind === 'Slice' && inner.element === array.element && allowed;
  });
  if (!slice) return;
  const at = code.kind === 'BinOp' ? (code.rhs?.span ?? span) : span;
  const isBorrowed = findExpr(infcx.tcx, obligation.cause.body, at)?.kind === 'AddrOf';
  const borrow = slice.kind === 'Ref' && slice.mutable ? '&mut ' : '&';
  const edits: Edit[] = isBorrowed ? [[at.shrinkToHi(), '[..]']] : wrap(at, borrow, '[..]');
  diag.suggestEdits(
    `convert the array to a \`${show(infcx, slice)}\` slice instead`,
    edits,
    'MaybeIncorrect',
    'verbose',
  );
}

/** The value is a variable that a block gave `()`, for want of a tail expression. */
export function suggestBlockValue(unmet: Unmet): void {
  const { infcx, diag, obligation, predicate } = unmet;
  const { body, span } = obligation.cause;
  const expr =
    predicate.selfTy === TYPES.unit
      ? findExpr(infcx.tcx, body, span.fromExpansion ? span.withCtxt(SyntaxContext.root) : span)
      : undefined;
  const holder = expr && localOf(expr.kind === 'AddrOf' ? expr.expr : expr)?.parent;
  const block =
    holder?.node === 'LetStmt' && !holder.ty && holder.init?.kind === 'Block' ? holder.init.block : undefined;
  const last = block?.stmts.at(-1);
  if (!block || block.expr || (last && last.kind !== 'Semi')) return;
  const ty = last && infcx.typeckResults?.nodeTypes.get(last.expr);
  if (last && ty && mayHoldFor(unmet, ty)) {
    diag.suggest(last.span.withLo(last.expr.span.hi), 'remove this semicolon', '', 'MachineApplicable', 'short');
  } else
    diag.label(
      block.span,
      last ? 'this block is missing a tail expression' : 'this empty block is missing a tail expression',
    );
}
