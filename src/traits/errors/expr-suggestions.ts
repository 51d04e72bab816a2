// Suggestions to change an expression so that its type has the trait: borrow it, dereference it, call it.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { SyntaxContext } from '../../span/hygiene.ts';
import type { Span } from '../../span/span.ts';
import { instantiateBoundRegionsWithErased } from '../../types/binder.ts';
import { mkRef, mkTraitPredicate, mkTuple, RE_STATIC, TYPES } from '../../types/make.ts';
import { defDescr } from '../../types/print.ts';
import { HAS_NON_REGION_INFER, type TraitPredicate, type Ty } from '../../types/ty.ts';
import { Autoderef } from '../autoderef.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type CauseCode, isDerived, type Obligation, peelDerives, withPredicate } from '../obligation.ts';
import { callSigOf } from '../solve/callable.ts';
import { suggestConstrainingTypeParams } from './bound-suggestions.ts';
import { wrap } from './sized-notes.ts';
import { bodyOf, findExpr, findNode, localOf, needsParensAsOperand, ownerNode } from './source.ts';
import { plural, show, showBound } from './text.ts';

/** A trait that is not implemented, and the error that is being built for it. */
export interface Unmet {
  readonly infcx: InferCtxt;
  readonly diag: Diag;
  readonly obligation: Obligation;
  readonly predicate: TraitPredicate;
  /** The obligation that the proof began with. */
  readonly root: Obligation;
}

function withTypes({ obligation }: Unmet, { def, args, boundVars }: TraitPredicate, types: readonly Ty[]): Obligation {
  return withPredicate(obligation, mkTraitPredicate(def, [...types, ...args.slice(types.length)], boundVars));
}

const holdsFor = (unmet: Unmet, ty: Ty, predicate = unmet.predicate): boolean =>
  unmet.infcx.mustHold(withTypes(unmet, predicate, [ty]));
const mayHoldFor = (unmet: Unmet, ty: Ty, predicate = unmet.predicate): boolean =>
  unmet.infcx.mayHold(withTypes(unmet, predicate, [ty]));

/** The predicate that the proof began with. */
export function rootPredicate(infcx: InferCtxt, leaf: TraitPredicate, code: CauseCode): TraitPredicate {
  let root = leaf;
  for (let next = code; isDerived(next) || next.kind === 'FunctionArg'; next = next.parent)
    if (isDerived(next)) root = next.parentPredicate;
  return infcx.resolve(root);
}

const NEVER_BY_BORROWING = ['copy', 'clone', 'unpin', 'sized'];

export function suggestBorrowing(unmet: Unmet, hasCustomMessage: boolean): boolean {
  const { infcx, diag, obligation } = unmet;
  const { tcx } = infcx;
  const { span, body, code: outer } = obligation.cause;
  const inLoop = span.desugaringKind === 'ForLoop';
  if ((outer.kind !== 'FunctionArg' && !inLoop) || (span.fromExpansion && !inLoop)) return false;
  const code = outer.kind === 'FunctionArg' ? outer.parent : outer;
  const predicate = code.kind === 'ImplDerived' ? infcx.resolve(code.parentPredicate) : unmet.predicate;
  const hopeless =
    NEVER_BY_BORROWING.includes(tcx.langItemName(predicate.def) ?? '') || tcx.isDiagnosticItem(predicate.def, 'Send');
  if (code.kind !== 'ImplDerived' && (code.kind !== 'WhereClause' || hopeless)) return false;
  const [shared, mutable] = [false, true].map((isMut) =>
    holdsFor(unmet, mkRef(RE_STATIC, predicate.selfTy, isMut), predicate),
  );
  const expr = findExpr(tcx, body, span);
  if ((!shared && !mutable) || expr?.kind === 'AddrOf') return false;
  const message = `the trait bound \`${show(infcx, predicate)}\` is not satisfied`;
  const missing = showBound(infcx, tcx.isLangItem(unmet.predicate.def, 'sized') ? unmet.predicate : predicate);
  if (hasCustomMessage) diag.note(`the trait bound \`${missing}\` is not satisfied`);
  else diag.message = message;
  diag.label(span, `the trait \`${missing}\` is not implemented for \`${show(infcx, predicate.selfTy)}\``);
  const borrow = (prefix: string): Edit[] =>
    expr && needsParensAsOperand(expr) ? wrap(span, `${prefix}(`, ')') : [[span.shrinkToLo(), prefix]];
  const alternatives = [...(shared ? [borrow('&')] : []), ...(mutable ? [borrow('&mut ')] : [])];
  diag.suggestAlternatives(
    `consider ${shared ? '' : 'mutably '}borrowing here`,
    alternatives,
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
  const has = (ty: Ty, trait: string) =>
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

function placeholderValue(infcx: InferCtxt, ty: Ty): string {
  return ty.kind === 'Infer' ? '/* value */' : `/* ${show(infcx, ty)} */`;
}

/** The function's result has the trait, so perhaps it was meant to be called. */
export function suggestCalling(unmet: Unmet): boolean {
  const { infcx, diag, obligation, predicate } = unmet;
  const { tcx } = infcx;
  const { selfTy } = predicate;
  const polySig = selfTy.outerExclusiveBinder === 0 ? callSigOf(tcx, selfTy) : undefined;
  if (!polySig || tcx.isLangItem(predicate.def, 'sized')) return false;
  const { inputs, output } = instantiateBoundRegionsWithErased(polySig);
  if (inputs.kind !== 'Tuple' || !holdsFor(unmet, infcx.normalize(obligation.cause, obligation.paramEnv, output).value))
    return false;
  const def = 'def' in selfTy ? selfTy.def : undefined;
  const action =
    def?.kind === 'Ctor'
      ? `construct this tuple ${def.parent?.kind === 'Variant' ? 'variant' : 'struct'}`
      : `call this ${def ? defDescr(tcx, def) : 'function pointer'}`;
  const message = `use parentheses to ${action}`;
  const args = `(${inputs.elements.map((ty) => placeholderValue(infcx, ty)).join(', ')})`;
  const { span, code } = obligation.cause;
  if (code.kind === 'FunctionArg' && span.canBeUsedForSuggestions) {
    const edits: Edit[] = code.arg.kind === 'Closure' ? wrap(span, '(', `)${args}`) : [[span.shrinkToHi(), args]];
    diag.suggestEdits(message, edits, 'HasPlaceholders', 'verbose');
    return true;
  }
  const node = def && tcx.hirNode(def);
  const holder = node?.parent?.node === 'LetStmt' ? node.parent.pat : undefined;
  const name = holder?.kind === 'Binding' ? holder.ident.name : def?.name;
  if (!node || !def || !name) return false;
  diag.label(def.identSpan ?? tcx.defSpan(def), `consider calling this ${defDescr(tcx, def)}`);
  diag.help(`${message}: \`${name}${args}\``);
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
  const written = findNode(infcx.tcx, body, (node) =>
    (node.node === 'Expr' || node.node === 'Ty') && node.span.sourceEquals(span) ? node : undefined,
  );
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
    const ampersand = infcx.tcx.sourceMap.takeWhile(span, (char) => /[\s&]/.test(char));
    diag.suggest(ampersand, "consider changing this borrow's mutability", '&mut ', 'MachineApplicable', 'verbose');
  } else {
    diag.note(
      `\`${showBound(infcx, predicate)}\` is implemented for \`${show(infcx, flipped)}\`, but not for \`${show(infcx, selfTy)}\``,
    );
  }
}

/** The function ends in a statement whose value would have done. */
export function suggestRemovingSemicolon(unmet: Unmet): boolean {
  const { infcx, diag, obligation, predicate } = unmet;
  const { body, span } = obligation.cause;
  const node = ownerNode(infcx.tcx, body);
  const value = bodyOf(infcx.tcx, body)?.value;
  const last = value?.kind === 'Block' && !value.block.expr ? value.block.stmts.at(-1) : undefined;
  if (
    node?.kind !== 'Fn' ||
    !node.sig.decl.outputSpan.overlaps(span) ||
    predicate.selfTy !== TYPES.unit ||
    last?.kind !== 'Semi'
  )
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

/** `(x)` was perhaps meant to be `(x,)`. */
export function suggestUnaryTuple(unmet: Unmet): void {
  const { infcx, diag, obligation } = unmet;
  const { code, span } = obligation.cause;
  const root = infcx.resolve(unmet.root.predicate);
  if (code.kind !== 'FunctionArg' || root.kind !== 'Trait' || !holdsFor(unmet, mkTuple([root.selfTy]), root)) return;
  diag.suggestEdits('use a unary tuple instead', wrap(span, '(', ',)'), 'MaybeIncorrect', 'verbose');
}

export function suggestRemovingAwait({ infcx, diag, obligation }: Unmet): void {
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
  if (node?.node !== 'Item') return;
  diag.label(expr.span, `this call returns \`${show(infcx, infcx.typeckResults?.nodeType(expr) ?? TYPES.unit)}\``);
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
    const allowed = ty.kind !== 'Ref' || !ty.mutable || (selfTy.kind === 'Ref' && selfTy.mutable);
    return inner.kind === 'Slice' && inner.element === array.element && allowed;
  });
  if (!slice) return;
  const at = code.kind === 'BinOp' ? (code.rhs?.span ?? span) : span;
  const edits: Edit[] = selfTy.kind === 'Ref' ? [[at.shrinkToHi(), '[..]']] : wrap(at, '&', '[..]');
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
  if (!block || block.expr) return;
  const last = block.stmts.at(-1);
  const ty = last?.kind === 'Semi' ? infcx.typeckResults?.nodeTypes.get(last.expr) : undefined;
  if (ty && last?.kind === 'Semi' && mayHoldFor(unmet, ty)) {
    diag.suggest(last.span.withLo(last.expr.span.hi), 'remove this semicolon', '', 'MachineApplicable', 'short');
  } else
    diag.label(
      block.span,
      last ? 'this block is missing a tail expression' : 'this empty block is missing a tail expression',
    );
}
