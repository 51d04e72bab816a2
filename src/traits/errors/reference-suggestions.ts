// Suggestions to add, remove or change a reference, so that a type has the trait.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { plural, wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { needsParensAsOperand } from '../../hir/inspect/exprs.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import type { LangItem } from '../../options/tables/known-items.ts';
import type { Span } from '../../span/span.ts';
import { findExpr, findWritten } from '../../types/hir-nodes.ts';
import { mkRef, RE_STATIC, TYPES } from '../../types/make.ts';
import { predicateToString, traitRefToString, tyToString } from '../../types/print.ts';
import { HAS_NON_REGION_INFER, type TraitPredicate, type Ty } from '../../types/ty.ts';
import { Autoderef } from '../autoderef.ts';
import { peelDerives } from '../obligation.ts';
import { show, showBound } from './text.ts';
import { holdsFor, mayHoldFor, rootPredicate, type Unmet, withTypes } from './unmet.ts';

const NEVER_BY_BORROWING = ['copy', 'clone', 'unpin', 'sized'];

/** What is written at the span of the obligation, if a borrow could go before it. */
function borrowable({ infcx: { tcx }, obligation }: Unmet): hir.Expr | hir.Ty | undefined {
  const { span, body, code } = obligation.cause;
  if (span.desugaringKind === 'ForLoop') return findWritten(tcx, body, span);
  if (span.fromExpansion) return undefined;
  if (code.kind === 'FunctionArg') return findExpr(tcx, body, span);
  const path = code.kind === 'WhereClause' && code.node?.node === 'Expr' ? code.node : undefined;
  const qself = path?.kind === 'Path' && path.qpath.kind === 'TypeRelative' ? path.qpath.qself : undefined;
  return qself?.span.equals(span) && path?.span.lo === span.lo ? qself : undefined;
}

function borrowEdits(node: hir.Expr | hir.Ty, prefix: string): Edit[] {
  const { span, parent } = node;
  if (node.node === 'Ty') return wrap(span, `<${prefix}`, '>');
  const [open, close] = needsParensAsOperand(node) ? [`${prefix}(`, ')'] : [prefix, ''];
  const isReceiver = parent?.node === 'Expr' && parent.kind === 'MethodCall' && parent.receiver === node;
  return isReceiver ? wrap(span, `(${open}`, `${close})`) : wrap(span, open, close);
}

/** `&str::from(x)` borrows the result, where `<&str>::from(x)` was meant. */
function suggestReferenceAsSelfType(unmet: Unmet, qself: hir.Ty): boolean {
  const { infcx, diag, predicate } = unmet;
  const path = qself.parent;
  const call = path?.parent;
  const borrow = call?.node === 'Expr' && call.kind === 'Call' && call.callee === path ? call.parent : undefined;
  if (borrow?.node !== 'Expr' || borrow.kind !== 'AddrOf') return false;
  if (path?.node !== 'Expr' || path.kind !== 'Path' || path.qpath.kind !== 'TypeRelative') return false;
  const isMutable = borrow.mutbl === 'Mut';
  const works = (mutable: boolean) => holdsFor(unmet, mkRef(RE_STATIC, predicate.selfTy, mutable));
  const edits: Edit[] | undefined = works(isMutable)
    ? [
        [borrow.span.shrinkToLo(), '<'],
        [qself.span.shrinkToHi(), '>'],
      ]
    : works(true)
      ? [
          [borrow.span.shrinkToLo().to(qself.span.shrinkToLo()), '<&mut '],
          [qself.span.shrinkToHi(), '>'],
        ]
      : undefined;
  const [name, ty] = [path.qpath.segment.ident.name, show(infcx, predicate.selfTy)];
  const message = `you likely meant to call the associated function \`${name}\` for type \`&${isMutable ? 'mut ' : ''}${ty}\`, but the code as written calls associated function \`${name}\` on type \`${ty}\``;
  if (edits) diag.suggestEdits(message, edits, 'MachineApplicable', 'verbose');
  return true;
}

/** True if a borrow would do. The error is then reworded to speak of what is to be borrowed. */
export function suggestBorrowing(unmet: Unmet, hasCustomMessage: boolean): boolean {
  const { infcx, diag, obligation } = unmet;
  const { tcx } = infcx;
  const { span, code: outer } = obligation.cause;
  const node = borrowable(unmet);
  if (!node || node.kind === 'AddrOf' || (node.node === 'Ty' && suggestReferenceAsSelfType(unmet, node))) return false;
  const code = outer.kind === 'FunctionArg' ? outer.parent : outer;
  const predicate = code.kind === 'ImplDerived' ? code.parentPredicate : unmet.predicate;
  const hopeless =
    NEVER_BY_BORROWING.includes(tcx.langItemName(predicate.def) ?? '') || tcx.isDiagnosticItem(predicate.def, 'Send');
  if (code.kind !== 'ImplDerived' && (code.kind !== 'WhereClause' || hopeless)) return false;
  const prefixes = ['&', '&mut '].filter((prefix) =>
    holdsFor(unmet, mkRef(RE_STATIC, predicate.selfTy, prefix !== '&'), predicate),
  );
  if (prefixes.length === 0) return false;
  // The predicate is shown as it was when its impl was chosen.
  const isUnsized = tcx.isLangItem(unmet.predicate.def, 'sized');
  const missing = isUnsized ? 'Sized' : traitRefToString(tcx, predicate, { sugared: true });
  const bound = isUnsized && hasCustomMessage ? missing : predicateToString(tcx, predicate);
  const message = `the trait bound \`${bound}\` is not satisfied`;
  if (hasCustomMessage) diag.note(message);
  else diag.message = message;
  diag.label(span, `the trait \`${missing}\` is not implemented for \`${tyToString(tcx, predicate.selfTy)}\``);
  diag.suggestAlternatives(
    `consider ${prefixes[0] === '&' ? '' : 'mutably '}borrowing here`,
    prefixes.map((prefix) => borrowEdits(node, prefix)),
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

function derefChain({ infcx, obligation: { cause, paramEnv } }: Unmet, ty: Ty): Ty[] {
  return [...new Autoderef({ infcx, paramEnv, body: cause.body }, cause.span, ty, { silent: true })];
}

export function suggestDereferencing(unmet: Unmet): boolean {
  const { infcx, obligation } = unmet;
  const { code } = obligation.cause;
  const root = rootPredicate(infcx, unmet.predicate, code);
  const origin = peelDerives(code);
  if (!infcx.typeckResults || root.selfTy.outerExclusiveBinder > 0) return false;
  if (code.kind === 'FunctionArg') return derefArgument(unmet, root, code.arg, code.call);
  return origin.kind === 'BinOp' && origin.rhs !== undefined && derefOperands(unmet, root, origin.lhs, origin.rhs);
}

function derefArgument(unmet: Unmet, root: TraitPredicate, arg: hir.Expr, call: hir.Expr): boolean {
  const { infcx, diag, obligation } = unmet;
  const { tcx } = infcx;
  const { selfTy } = root;
  if (!infcx.canEq(obligation.paramEnv, selfTy, infcx.typeckResults?.exprTyAdjusted(arg) ?? selfTy)) return false;
  if (arg.kind === 'AddrOf' && arg.mutbl === 'Mut') return false;
  const borrowed =
    arg.kind === 'AddrOf' && selfTy.kind === 'Ref'
      ? { expr: arg.expr, region: selfTy.region, pointee: selfTy.pointee }
      : undefined;
  const has = (ty: Ty, trait: LangItem) =>
    infcx.implementsTrait(obligation.paramEnv, tcx.requireLangItem(trait), [ty]) === 'Yes';
  const chain = derefChain(unmet, borrowed?.pointee ?? selfTy);
  const steps = chain.findIndex((ty, at) => {
    const owned = chain.slice(0, at).every((outer) => outer.kind === 'Adt' && tcx.isLangItem(outer.def, 'owned_box'));
    const movable = borrowed || ty.kind === 'Infer' || has(ty, 'copy') || (at > 0 && owned && has(ty, 'sized'));
    return movable && mayHoldFor(unmet, borrowed ? mkRef(borrowed.region, ty, false) : ty, root);
  });
  if (steps <= 0) return false;
  const span = borrowed?.expr.span ?? obligation.cause.span;
  const stars = '*'.repeat(steps);
  const isReceiver = call.kind === 'MethodCall' && call.receiver === arg;
  diag.suggestEdits(
    'consider dereferencing here',
    isReceiver ? wrap(span, `(${stars}`, ')') : [[span.shrinkToLo(), stars]],
    'MachineApplicable',
    'verbose',
  );
  return true;
}

/** Takes borrows away as far as there are any, and then dereferences. */
function derefEdits(operand: hir.Expr, count: number): { edits: Edit[]; message: string } {
  let expr = operand;
  let left = count;
  for (; left > 0 && expr.kind === 'AddrOf'; left--) expr = expr.expr;
  const prefix = operand.span.withHi(expr.span.lo);
  if (left === 0) return { edits: [[prefix, '']], message: `consider removing the borrow${plural(count)}` };
  const stars = '*'.repeat(left);
  const edits: Edit[] = needsParensAsOperand(expr)
    ? wrap(expr.span, `${stars}(`, ')')
    : [[expr.span.shrinkToLo(), stars]];
  if (expr === operand) return { edits, message: 'consider dereferencing here' };
  return {
    edits: [[prefix, ''], ...edits],
    message: `consider removing the borrow${plural(count - left)} and dereferencing instead`,
  };
}

function derefOperands(unmet: Unmet, root: TraitPredicate, lhs: hir.Expr, rhs: hir.Expr): boolean {
  const { infcx, diag } = unmet;
  const rhsTy = infcx.typeckResults?.nodeTypes.get(rhs);
  if (!rhsTy || root.args.length < 2 || lhs.span.fromExpansion || rhs.span.fromExpansion) return false;
  const [left, right] = [derefChain(unmet, root.selfTy), derefChain(unmet, rhsTy)];
  const pairs = Array.from({ length: Math.min(left.length, right.length) }, (_, back) => [
    left.length - 1 - back,
    right.length - 1 - back,
  ]).reverse();
  pairs.push(...left.map((_, at) => [at, 0]).slice(1), ...right.map((_, at) => [0, at]).slice(1));
  const found = pairs.find(([a, b]) => a + b > 0 && infcx.mayHold(withTypes(unmet, root, [left[a], right[b]])));
  if (!found) return false;
  const fixes = [lhs, rhs].flatMap((operand, side) => (found[side] > 0 ? [derefEdits(operand, found[side])] : []));
  const message = fixes.length === 2 ? 'consider dereferencing both sides of the expression' : fixes[0].message;
  diag.suggestEdits(
    message,
    fixes.flatMap(({ edits }) => edits),
    'MachineApplicable',
    'verbose',
  );
  return true;
}

/** The `&`s that an expression or a type begins with, outermost first. A variable stands for its initializer. */
function leadingBorrows(node: hir.Expr | hir.Ty | undefined): Span[] {
  if (node?.node === 'Ty')
    return node.kind === 'Ref' ? [node.span.until(node.ty.span), ...leadingBorrows(node.ty)] : [];
  const holder = node && localOf(node)?.parent;
  if (holder?.node === 'LetStmt' && !holder.ty) return leadingBorrows(holder.init);
  if (node?.kind !== 'AddrOf' || (node.span.fromExpansion && !node.span.desugaringKind)) return [];
  return [node.span.withHi(node.expr.span.lo), ...leadingBorrows(node.expr)];
}

export function suggestRemovingReferences(unmet: Unmet): boolean {
  const { infcx, diag, obligation } = unmet;
  const { span, body, code } = obligation.cause;
  const predicate = rootPredicate(infcx, unmet.predicate, code);
  const written = findWritten(infcx.tcx, body, span);
  const edits: Edit[] = [];
  let ty = predicate.selfTy;
  for (const borrow of leadingBorrows(written)) {
    if (ty.kind !== 'Ref') break;
    edits.push([borrow, '']);
    ty = ty.pointee;
    if (!mayHoldFor(unmet, ty, predicate)) continue;
    const what = edits.length === 1 ? 'the leading `&`-reference' : `${edits.length} leading \`&\`-references`;
    diag.suggestEdits(`consider removing ${what}`, edits, 'MachineApplicable', 'verbose');
    return true;
  }
  return false;
}

export function suggestChangingMutability(unmet: Unmet): void {
  const { infcx, diag, obligation, predicate } = unmet;
  const { selfTy } = predicate;
  const { span, code } = obligation.cause;
  const written = infcx.tcx.sourceMap.snippet(span);
  if (
    selfTy.kind !== 'Ref' ||
    written === undefined ||
    /^&\s*'/.test(written) ||
    predicate.flags & HAS_NON_REGION_INFER
  )
    return;
  const flipped = mkRef(selfTy.region, selfTy.pointee, !selfTy.mutable);
  if (!holdsFor(unmet, flipped)) return;
  if (code.kind === 'FunctionArg' && !selfTy.mutable && written.startsWith('&')) {
    if (/^[\s&]*mut\b/.test(written)) return;
    const ampersand = infcx.tcx.sourceMap.takeWhile(span, (char) => /[\s&]/.test(char));
    diag.suggest(ampersand, "consider changing this borrow's mutability", '&mut ', 'MachineApplicable', 'verbose');
  } else {
    diag.note(
      `\`${showBound(infcx, predicate)}\` is implemented for \`${show(infcx, flipped)}\`, but not for \`${show(infcx, selfTy)}\``,
    );
  }
}

export function suggestDereferencingIndex({ infcx: { tcx }, diag, obligation, predicate }: Unmet): void {
  const { selfTy, def, args } = predicate;
  if (
    obligation.cause.code.kind !== 'ImplDerived' ||
    !tcx.isDiagnosticItem(def, 'SliceIndex') ||
    args[1].kind !== 'Slice'
  )
    return;
  if (selfTy.kind !== 'Ref' || selfTy.pointee !== TYPES.usize) return;
  diag.suggest(obligation.cause.span.shrinkToLo(), 'dereference this index', '*', 'MachineApplicable', 'verbose');
}
