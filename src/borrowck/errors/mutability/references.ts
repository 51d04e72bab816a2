// Suggestions for a shared reference that is written through: make it, or where it comes from, a mutable one.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { asExpr, fnDeclOf } from '../../../hir/inspect/nodes.ts';
import { instructionAt, localKind, type VarInfo } from '../../../mir/body.ts';
import type { Local, Place } from '../../../mir/nodes.ts';
import { parentOf } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { structFields } from '../../../types/adt.ts';
import { peelRefs } from '../../../types/classify.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import { mkTraitPredicate } from '../../../types/make.ts';
import type { BorrowCheck } from '../../context.ts';
import { showTy } from '../describe.ts';
import { explainClonedReference } from '../loans/cloned-reference.ts';
import { bodyExprs, exprAt, ownClosure, parentExpr } from '../source.ts';
import { unmetBy } from '../traits.ts';
import { isMap, openingBracket } from './maps.ts';
import { MAKE_MUTABLE } from './variables.ts';

/** The edit that turns a written `&T` into `&mut T`. Like rustc, it leaves the `const` of a raw pointer in. */
function mutableType(ty: hir.Ty | undefined): Edit | undefined {
  if ((ty?.kind !== 'Ref' && ty?.kind !== 'Ptr') || ty.mutbl === 'Mut') return undefined;
  if (ty.kind === 'Ref' && ty.lifetime.syntax !== 'Implicit') return [ty.lifetime.span.shrinkToHi(), ' mut'];
  return [ty.span.withHi(ty.span.lo + 1).shrinkToHi(), 'mut '];
}

/** Whether the place is like `*self.field`, where the field is a shared reference. */
export function suggestMutableField(cx: BorrowCheck, diag: Diag, culprit: Place): boolean {
  const [outer, elem] = culprit.projection.slice(-3);
  if (culprit.projection.length < 3 || outer.kind !== 'Deref' || elem.kind !== 'Field') return false;
  const field = structFields(cx.tcx, peelRefs(cx.ty(culprit, culprit.projection.length - 3))).at(elem.field);
  const node = field && cx.tcx.hirNode(field.def);
  const ty = node?.node === 'Field' ? node.ty : undefined;
  if (ty?.kind === 'Ref' && ty.mutbl === 'Not') {
    diag.suggest(ty.lifetime.span.between(ty.ty.span), MAKE_MUTABLE, ' mut ', 'MaybeIncorrect', 'verbose');
  }
  return true;
}

export function suggestMutableReference(cx: BorrowCheck, diag: Diag, local: Local): void {
  const { tcx } = cx;
  const decl = cx.body.locals[local];
  const { info } = decl;
  suggestIterMut(cx, diag);
  if (info.kind !== 'Var' && info.kind !== 'ImplicitSelf') return;
  // A method's parameter has the type that its trait gives it.
  const isParam = localKind(cx.body, local) === 'Arg';
  const traitItem = isParam && cx.def.kind === 'AssocFn' ? tcx.associatedItem(cx.def).traitItem : undefined;
  if (traitItem && !traitItem.isLocal) {
    diag.label(decl.span, 'this is an immutable reference');
    return;
  }
  const suggest = (edits: readonly Edit[]) => {
    const declared = traitItem && mutableType(fnDeclOf(ownerNode(tcx, traitItem))?.inputs[local - 1]);
    const inTrait = info.kind === 'ImplicitSelf' && declared;
    const where = traitItem ? ' in the `impl` method and the `trait` definition' : '';
    const message = `consider changing this to be a mutable ${decl.ty.kind === 'Ref' ? 'reference' : 'pointer'}${where}`;
    const all = inTrait ? [...edits, inTrait] : edits;
    if (!all.some(([span]) => tcx.sourceMap.isImported(span)))
      diag.suggestEdits(message, all, 'MachineApplicable', 'verbose');
  };
  const { variable } = info;
  if (variable.byRef) {
    suggest([[variable.ident.span.shrinkToLo(), 'mut ']]);
    return;
  }
  if (info.kind === 'Var' && (info.mode !== 'Move' || explainForLoop(cx, diag, local))) return;
  if (decl.span.fromExpansion) return;
  const value = info.kind === 'Var' ? firstValue(cx, local) : undefined;
  if (value?.kind === 'AddrOf' && value.mutbl === 'Not' && value.raw === (decl.ty.kind === 'RawPtr')) {
    suggestMutableBorrow(cx, diag, value, suggest);
    return;
  }
  const ownerDecl = variable.parent?.node === 'Param' ? fnDeclOf(variable.parent.parent) : undefined;
  const written = mutableType(ownerDecl?.inputs[local - (ownClosure(cx) ? 2 : 1)]);
  if (written) suggest([written]);
  else if (info.kind === 'Var') suggestBindingType(cx, diag, local, info);
}

function firstAssignment(cx: BorrowCheck, local: Local) {
  const location = cx.moveData.paths[local].inits[0]?.location;
  return location && instructionAt(cx.body, location);
}

function firstValue(cx: BorrowCheck, local: Local): hir.Expr | undefined {
  const span = firstAssignment(cx, local)?.span;
  const expr = span && exprAt(cx, span);
  return expr?.kind === 'Assign' ? expr.rhs : expr;
}

function suggestMutableBorrow(
  cx: BorrowCheck,
  diag: Diag,
  borrow: hir.ExprOf<'AddrOf'>,
  suggest: (edits: Edit[]) => void,
): void {
  const { tcx, results } = cx;
  const operator = borrow.span.withHi(borrow.expr.span.lo);
  const entry = asExpr(borrow.expr, 'Index');
  const indexMut = tcx.langItem('index_mut');
  const isOverloaded = entry && indexMut && results.typeDependentDef(entry);
  if (!isOverloaded || unmetBy(cx, [mkTraitPredicate(indexMut, results.argsOf(entry))]).length === 0) {
    suggest([borrow.raw ? [operator, '&raw mut '] : [operator.withHi(operator.lo + 1).shrinkToHi(), 'mut ']]);
  } else if (isMap(cx, peelRefs(results.exprTyAdjusted(entry.base)))) {
    const edits: Edit[] = [
      [operator, ''],
      [openingBracket(entry), '.get_mut('],
      [entry.span.withLo(entry.index.span.hi), ').unwrap()'],
    ];
    diag.suggestEdits('consider using `get_mut`', edits, 'MaybeIncorrect', 'verbose');
  }
}

function suggestBindingType(cx: BorrowCheck, diag: Diag, local: Local, { variable, tySpan }: VarInfo): void {
  const { ty, span } = cx.body.locals[local];
  if (ty.kind !== 'Ref' && ty.kind !== 'RawPtr') return;
  const mutable = `${ty.kind === 'Ref' ? '&' : '*'}mut ${showTy(cx, ty.pointee)}`;
  const statement = variable.parent?.node === 'LetStmt' ? variable.parent : undefined;
  if (variable.parent?.node === 'Param' && ownClosure(cx)) return;
  if (!statement) {
    diag.label(tySpan ?? span, `consider changing this binding's type to be: \`${mutable}\``);
    return;
  }
  if (statement.init) explainClonedReference(cx, diag, statement.init);
  if (statement.ty)
    diag.suggest(statement.ty.span, "consider changing this binding's type", mutable, 'HasPlaceholders', 'verbose');
  else
    diag.suggest(
      variable.span.shrinkToHi(),
      "consider specifying this binding's type",
      `: ${mutable}`,
      'HasPlaceholders',
      'verbose',
    );
}

/** The closure is given to an adapter of an `iter()`. */
function suggestIterMut(cx: BorrowCheck, diag: Diag): void {
  const closure = ownClosure(cx);
  let call = asExpr(closure && parentExpr(closure), 'MethodCall');
  while (call && call.segment.ident.name !== 'iter') call = asExpr(call.receiver, 'MethodCall');
  if (call)
    diag.suggest(
      call.segment.ident.span,
      'you may want to use `iter_mut` here',
      'iter_mut',
      'MaybeIncorrect',
      'verbose',
    );
}

/** Whether the variable is the item of a `for` loop. */
function explainForLoop(cx: BorrowCheck, diag: Diag, local: Local): boolean {
  const assignment = firstAssignment(cx, local);
  const source =
    assignment?.kind === 'Assign' && assignment.rvalue.kind === 'Use' ? assignment.rvalue.operand : undefined;
  const span = source?.kind === 'Copy' ? cx.body.locals[source.place.local].span : undefined;
  if (span?.desugaringKind !== 'ForLoop') return false;
  const iterated = bodyExprs(cx).findLast((expr) => expr.span.sourceEquals(span) && !expr.span.desugaringKind);
  if (iterated?.kind === 'AddrOf' && iterated.mutbl === 'Not') {
    diag.suggest(
      iterated.expr.span.shrinkToLo(),
      'use a mutable iterator instead',
      'mut ',
      'MachineApplicable',
      'verbose',
    );
  }
  if (iterated?.kind === 'MethodCall') suggestMutableMethod(cx, diag, iterated, iterated.callSpan);
  diag.label(
    span,
    `this iterator yields ${cx.body.locals[local].ty.kind === 'Ref' ? '`&` references' : '`*const` pointers'}`,
  );
  return true;
}

function suggestMutableMethod(
  { tcx, results }: BorrowCheck,
  diag: Diag,
  call: hir.ExprOf<'MethodCall'>,
  span: Span,
): void {
  const method = results.typeDependentDef(call);
  if (!method || parentOf(method).kind !== 'Impl') return;
  const names = tcx
    .associatedItems(parentOf(method))
    .filter(({ kind, name }) => kind === 'Fn' && name !== method.name && name.startsWith(method.name))
    .map(({ name }): Edit[] => [[span, `${name}()`]]);
  if (names.length > 0) diag.suggestAlternatives('use mutable method', names, 'MaybeIncorrect');
}
