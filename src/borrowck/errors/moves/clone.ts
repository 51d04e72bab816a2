// Suggests cloning a value instead of moving it, or says what keeps it from being cloned.

import { type Diag, type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { listify, quoted } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { ancestors, asExpr } from '../../../hir/inspect/nodes.ts';
import type { Place } from '../../../mir/nodes.ts';
import { fnTraitKind } from '../../../traits/errors/text.ts';
import { declaredFieldTy, structFields } from '../../../types/adt.ts';
import { eraseRegions } from '../../../types/binder.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import { typeckRoot } from '../../../types/tcx.ts';
import type { AdtTy, ParamTy, Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import { describePlace, isRefCounted, showTy } from '../describe.ts';
import { enclosingExprs, exprsIn, snippet } from '../source.ts';
import { isClone, unmetFor } from '../traits.ts';
import type { UseSpans } from '../use-spans.ts';

/** `expr` is where the value of `place` is taken. */
export function suggestCloning(
  cx: BorrowCheck,
  diag: Diag,
  place: Place,
  expr: hir.Expr,
  spans?: UseSpans,
  ty = cx.ty(place),
): void {
  if (expr.kind === 'Struct' && expr.base) suggestCloningFields(cx, diag, ty, expr, expr.base);
  else if (!isClone(cx, ty)) explainMissingClone(cx, diag, ty, expr, spans);
  else if (isInMoveClosure(expr)) suggestCloningBeforeCapture(cx, diag, place, spans);
  else suggestCloneCall(cx, diag, ty, expr);
}

const isInMoveClosure = (expr: hir.Expr): boolean =>
  enclosingExprs(expr).some((outer) => outer.kind === 'Closure' && outer.isMove && outer.closureKind !== 'AsyncFn');

/** The method's name, if the expression is a `.clone()` that only copies a reference. */
export function cloneOfReference({ tcx, results }: BorrowCheck, expr: hir.Expr): hir.PathSegment | undefined {
  if (expr.kind !== 'MethodCall' || !tcx.isLangItem(results.typeDependentDef(expr), 'clone_fn')) return undefined;
  const ty = results.nodeType(expr);
  return ty.kind === 'Ref' && ty === results.nodeType(expr.receiver) ? expr.segment : undefined;
}

function suggestCloneCall(cx: BorrowCheck, diag: Diag, ty: Ty, expr: hir.Expr): void {
  if (expr.kind === 'Closure' || cloneOfReference(cx, expr)) return;
  // The method call takes the place of the borrows and dereferences, but a raw pointer needs its `*`.
  let inner: hir.Expr = expr;
  let isRaw = false;
  while (!isRaw && (inner.kind === 'AddrOf' || (inner.kind === 'Unary' && inner.op === '*'))) {
    if (inner.kind === 'AddrOf' && inner.mutbl === 'Mut') return;
    inner = inner.kind === 'AddrOf' ? inner.expr : inner.operand;
    isRaw = cx.results.nodeType(inner).kind === 'RawPtr';
  }
  const { span, parent } = expr;
  const call = parent?.node === 'ExprField' && parent.isShorthand ? `: ${parent.ident.name}.clone()` : '.clone()';
  const isParenthesized = inner.span.hi !== span.hi;
  const edits: Edit[] = [];
  if (isRaw && !isParenthesized) edits.push([span.shrinkToLo(), '('], [span.shrinkToHi(), ').clone()']);
  else if (isRaw) edits.push([span.shrinkToHi(), call]);
  else {
    if (inner.span.lo !== span.lo) edits.push([span.withHi(inner.span.lo), '']);
    edits.push([span.withLo(inner.span.hi), call]);
  }
  const message = isRefCounted(cx, ty)
    ? 'clone the value to increment its reference count'
    : 'consider cloning the value if the performance cost is acceptable';
  diag.suggestEdits(message, edits, 'MachineApplicable', 'verbose');
}

function explainMissingClone(cx: BorrowCheck, diag: Diag, ty: Ty, expr: hir.Expr, spans?: UseSpans): void {
  const trait = spans?.call?.method.parent;
  const isCalled = trait !== undefined && fnTraitKind(cx.tcx, trait) !== undefined;
  if (ty.kind === 'Param' && !isCalled) suggestCloneBound(cx, diag, ty, expr);
  const lacking = ty.kind === 'Adt' ? typesLackingClone(cx, ty) : [];
  if (lacking.length === 0) return;
  const definitions = lacking.map(({ def }) => cx.tcx.defSpan(def));
  const labelled = MultiSpan.from(definitions);
  for (const span of definitions) labelled.label(span, 'consider implementing `Clone` for this type');
  const names = listify([...new Set(lacking.map((adt) => quoted(showTy(cx, adt))))]);
  diag.note(
    `if ${names} implemented \`Clone\`, you could clone the value`,
    labelled.label(expr.span, 'you could clone this value'),
  );
}

/** The user's own types that need only an impl for this one to be `Clone`. */
function typesLackingClone(cx: BorrowCheck, ty: AdtTy): AdtTy[] {
  const { tcx } = cx;
  const fields = tcx.adtDef(ty.def).variants.flatMap((variant) => variant.fields);
  if (ty.def.isLocal && fields.every((field) => isClone(cx, declaredFieldTy(tcx, field, ty.args)))) return [ty];
  const clone = tcx.langItem('clone');
  const lacking: AdtTy[] = [];
  for (const { obligation } of clone ? unmetFor(cx, ty, clone) : []) {
    const { predicate } = obligation;
    const unmet = predicate.kind === 'Trait' && predicate.def === clone ? predicate.selfTy : undefined;
    if (unmet?.kind !== 'Adt' || !unmet.def.isLocal) return [];
    lacking.push(unmet);
  }
  return lacking;
}

function suggestCloneBound(cx: BorrowCheck, diag: Diag, param: ParamTy, expr: hir.Expr): void {
  if (!ownerNode(cx.tcx, typeckRoot(cx.def))) return;
  const span = cx.tcx.defSpan(param.def);
  diag.help(
    `if \`${param.name}\` implemented \`Clone\`, you could clone the value`,
    MultiSpan.from(span)
      .label(span, 'consider constraining this type parameter with `Clone`')
      .label(expr.span, 'you could clone this value'),
  );
}

/** For `S { a, ..base }`. */
function suggestCloningFields(cx: BorrowCheck, diag: Diag, ty: Ty, expr: hir.ExprOf<'Struct'>, base: hir.Expr): void {
  const { tcx } = cx;
  const structTy = cx.results.nodeType(expr);
  const source = snippet(cx, base.span);
  if (source === undefined || structTy.kind !== 'Adt' || base.kind !== 'Path') return;
  const taken = structFields(tcx, structTy)
    .filter(({ name }) => !expr.fields.some(({ ident }) => ident.name === name))
    .map((field) => ({ name: field.name, ty: eraseRegions(declaredFieldTy(tcx, field, structTy.args)) }));
  const cloned = taken.filter((field) => field.ty === eraseRegions(ty));
  if (cloned.length === 0) return;
  const fields = cloned.map(({ name }) => `${name}: ${source}.${name}.clone()`).join(', ');
  const last = expr.fields.at(-1);
  const start = last ? last.span.shrinkToHi() : tcx.sourceMap.throughChar(expr.span, '{').shrinkToHi();
  const text = `${last ? ',' : ''} ${fields}`;
  const edit: Edit =
    cloned.length === taken.length ? [start.withHi(base.span.hi), text] : [start, last ? text : `${text},`];
  const condition = isClone(cx, ty) ? '' : `if \`${showTy(cx, ty)}\` implemented \`Clone\`, you could `;
  const message = `${condition}clone the value from the field instead of using the functional record update syntax`;
  if (condition !== '' && ty.kind === 'Adt')
    diag.note(`\`${showTy(cx, ty)}\` doesn't implement \`Copy\` or \`Clone\``, tcx.defSpan(ty.def));
  diag.suggestEdits(message, [edit], condition === '' ? 'MachineApplicable' : 'MaybeIncorrect', 'verbose');
}

/** A clone inside a `move` closure would come too late. */
function suggestCloningBeforeCapture(cx: BorrowCheck, diag: Diag, place: Place, spans: UseSpans | undefined): void {
  const name = describePlace(cx, place);
  const closure = spans?.closure;
  if (!spans || !closure?.isMove || name === undefined) return;
  const use = exprsIn(closure).find(({ span }) => span.equals(spans.cause));
  const statement = [...ancestors(closure)].find((node) => node.node === 'Stmt' || node.parent?.node === 'Block');
  if (!use || !statement || asExpr(use.parent, 'Assign')?.lhs === use) return;
  const indentation = cx.tcx.sourceMap.indentationBefore(statement.span);
  const edits: Edit[] = [
    [statement.span.shrinkToLo(), `let value = ${name}.clone();\n${indentation}`],
    [use.span, 'value'],
  ];
  diag.suggestEdits(
    'consider cloning the value before moving it into the closure',
    edits,
    'MachineApplicable',
    'verbose',
  );
}
