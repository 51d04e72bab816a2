// Suggests how not to move a value that is used later: borrow it, reborrow it, bind it by reference, or clone it.

import { type Diag, type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { fnDeclOf } from '../../../hir/inspect/nodes.ts';
import { localOf, pathDef } from '../../../hir/inspect/paths.ts';
import type { Place } from '../../../mir/nodes.ts';
import { asLocal } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import { fnTraitKind } from '../../../traits/errors/text.ts';
import { normalizeErasingRegions } from '../../../traits/queries.ts';
import { eraseRegions, instantiate, instantiateBoundRegionsWithErased } from '../../../types/binder.ts';
import { isSizednessTrait } from '../../../types/classify.ts';
import { walk } from '../../../types/fold.ts';
import { clausesOf } from '../../../types/generics.ts';
import { bodyOf, ownerNode } from '../../../types/hir-nodes.ts';
import { mkRef, RE_ERASED } from '../../../types/make.ts';
import { defDescr } from '../../../types/print.ts';
import type { GenericArg, ParamTy, Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import { describeAnyPlace, describePlace } from '../describe.ts';
import { bodyExprs, bodyNodes, enclosingExprs, nodesIn, parentExpr } from '../source.ts';
import { unmetBy } from '../traits.ts';
import { isOperator, type UseSpans } from '../use-spans.ts';
import { suggestCloning } from './clone.ts';
import { type ArgumentOf, declaredParamTy, receivingCall } from './closures.ts';
import { suggestHoisting } from './loops.ts';

export function suggestReborrow(cx: BorrowCheck, diag: Diag, span: Span, place: Place): void {
  const name = describePlace(cx, place);
  const message = `consider creating a fresh reborrow of ${name === undefined ? 'the mutable reference' : `\`${name}\``} here`;
  diag.suggest(span.shrinkToLo(), message, '&mut *', 'MachineApplicable', 'verbose');
}

/** `missing` is the place whose use failed, and `moved` what the move took. Says what it suggested, where that matters. */
export function suggestAvoidingMove(
  cx: BorrowCheck,
  diag: Diag,
  missing: Place,
  moved: Place,
  spans: UseSpans,
  isConsumingClosure: boolean,
): 'Reborrow' | 'RefBinding' | undefined {
  const expr = bodyExprs(cx).findLast(({ span }) => span.equals(spans.cause));
  const local = asLocal(missing);
  if (suggestBorrowInDbg(cx, diag, missing, spans.cause)) return undefined;
  if (expr && local !== undefined) {
    labelLoops(diag, expr, cx.body.locals[local].span);
    const ty = cx.ty(missing);
    const advice = adviseOnArgument(cx, diag, expr, moved, ty);
    if (advice === 'Reborrow') return advice;
    if (!isConsumingClosure && !isExplainedElsewhere(cx, expr, spans)) {
      const isCloneOfUse = spans.closure?.closureKind === 'AsyncBlock' || suggestHoisting(cx, diag, expr);
      if (isCloneOfUse && advice !== 'SharedBorrow') suggestCloning(cx, diag, missing, expr, spans);
    }
  }
  return suggestRefBinding(cx, diag, spans.cause) ? 'RefBinding' : undefined;
}

/** The receiver of a method, a call or a `for` loop has advice of its own. */
function isExplainedElsewhere(cx: BorrowCheck, expr: hir.Expr, { call }: UseSpans): boolean {
  const parent = parentExpr(expr);
  if (parent?.kind === 'Call' && parent.span.desugaringKind && cx.tcx.isLangItem(pathDef(parent.callee), 'into_iter'))
    return true;
  if (!call) return false;
  return !isOperator(cx, call) || (!!call.method.parent && fnTraitKind(cx.tcx, call.method.parent) !== undefined);
}

function labelLoops(diag: Diag, expr: hir.Expr, declaration: Span): void {
  for (const outer of enclosingExprs(expr)) {
    if (outer.span.contains(declaration)) return;
    if (outer.kind === 'Loop') diag.label(outer.headSpan, 'inside of this loop');
  }
}

function suggestBorrowInDbg(cx: BorrowCheck, diag: Diag, place: Place, moveSpan: Span): boolean {
  const invocation = moveSpan.macroBacktrace().find(({ macroDef }) => cx.tcx.isDiagnosticItem(macroDef, 'dbg_macro'));
  if (!invocation) return false;
  const { info } = cx.body.locals[place.local];
  const variable = info.kind === 'Var' && place.projection.length === 0 ? info.variable : undefined;
  const arg = bodyExprs(cx).find(
    (expr) => variable && localOf(expr) === variable && invocation.callSite.contains(expr.span),
  );
  if (arg) {
    diag.suggest(
      arg.span.shrinkToLo(),
      'consider borrowing instead of transferring ownership',
      '&',
      'MachineApplicable',
      'verbose',
    );
  }
  return true;
}

function suggestRefBinding(cx: BorrowCheck, diag: Diag, span: Span): boolean {
  const params = bodyOf(cx.tcx, cx.def)?.params.flatMap(nodesIn) ?? [];
  const isMoving = (node: hir.Node): node is hir.Pat =>
    node.node === 'Pat' && (node.span.equals(span) || (node.kind === 'Binding' && node.ident.span.equals(span)));
  const pat = [...params, ...bodyNodes(cx)].findLast(isMoving);
  if (!pat || params.includes(pat)) return false;
  // In `a @ b`, the outer binding would move the value just as well.
  let outer = pat.parent;
  while (outer?.node === 'PatField' || (outer?.node === 'Pat' && !isPlainBinding(outer))) outer = outer.parent;
  const bindings = outer?.node === 'Pat' ? [pat, outer] : [pat];
  const edits = bindings.map((binding): Edit => [binding.span.shrinkToLo(), 'ref ']);
  diag.suggestEdits(
    'borrow this binding in the pattern to avoid moving the value',
    edits,
    'MachineApplicable',
    'verbose',
  );
  return true;
}

const isPlainBinding = (pat: hir.Pat): boolean => pat.kind === 'Binding' && !pat.byRef && pat.mutbl === 'Not';

function adviseOnArgument(
  cx: BorrowCheck,
  diag: Diag,
  arg: hir.Expr,
  moved: Place,
  ty: Ty,
): 'Reborrow' | 'SharedBorrow' | 'MutableBorrow' | undefined {
  const { tcx } = cx;
  const call = receivingCall(cx, arg);
  if (!call) return undefined;
  const { callee, position } = call;
  const param = declaredParamTy(cx, call);
  if (param?.kind === 'Param' && ty.kind === 'Ref' && ty.mutable) {
    suggestReborrow(cx, diag, arg.span, moved);
    return 'Reborrow';
  }
  const mutable =
    param?.kind === 'Param'
      ? [false, true].find((mutable) => acceptsBorrow(cx, arg, call, param, ty, mutable))
      : undefined;
  if (mutable !== undefined) {
    const message = `consider ${mutable ? 'mutably ' : ''}borrowing ${describeAnyPlace(cx, moved)}`;
    diag.suggest(arg.span.shrinkToLo(), message, mutable ? '&mut ' : '&', 'MaybeIncorrect', 'verbose');
    return mutable ? 'MutableBorrow' : 'SharedBorrow';
  }
  const node = ownerNode(tcx, callee);
  const written = fnDeclOf(node)?.inputs.at(position);
  if (!node || !written) return undefined;
  const kind = defDescr(tcx, callee);
  diag.note(
    `consider changing this parameter type in ${kind} \`${callee.name}\` to borrow instead if owning the value isn't necessary`,
    MultiSpan.from(written.span)
      .label(written.span, 'this parameter takes ownership of the value')
      .label(node.ident.span, `in this ${kind}`),
  );
  return undefined;
}

/** Whether the callee's bounds hold for a reference too, and nothing else about the call would change. */
function acceptsBorrow(
  cx: BorrowCheck,
  arg: hir.Expr,
  { callee, args: oldArgs, position }: ArgumentOf,
  param: ParamTy,
  ty: Ty,
  mutable: boolean,
): boolean {
  const { tcx, env } = cx;
  const call = parentExpr(arg);
  const clauses = clausesOf(tcx, callee);
  const isBounded = clauses.some(
    (clause) => clause.kind === 'Trait' && clause.selfTy === param && !isSizednessTrait(tcx, clause.def),
  );
  if (!call || !isBounded) return false;

  const newArgs = oldArgs.map(
    (old, at): GenericArg => (at === param.index ? mkRef(RE_ERASED, eraseRegions(ty), mutable) : old),
  );
  const { inputs, output } = instantiateBoundRegionsWithErased(tcx.fnSig(callee).instantiateIdentity());

  const isResultDropped = call.parent?.node === 'Stmt' && call.parent.kind === 'Semi';
  const others = [...inputs.filter((_, at) => at !== position), ...(isResultDropped ? [] : [output])];
  const withArgs = (other: Ty, args: readonly GenericArg[]) =>
    normalizeErasingRegions(tcx, env, instantiate(other, args));
  if (others.some((other) => walk(other).includes(param) && withArgs(other, oldArgs) !== withArgs(other, newArgs)))
    return false;
  return unmetBy(cx, instantiate(clauses, newArgs)).length === 0;
}
