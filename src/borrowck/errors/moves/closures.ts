// What moves have to do with closures: one that consumes its captures, and one that may not.

import { type Diag, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { predicatesOn } from '../../../hir/inspect/generics.ts';
import { traitOfBound } from '../../../hir/inspect/paths.ts';
import type { Place } from '../../../mir/nodes.ts';
import { asLocal, constFnDef } from '../../../mir/places.ts';
import type { LangItem } from '../../../options/tables/known-items.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { closureKindOf, closureParts } from '../../../types/closures.ts';
import { instantiatePredicates } from '../../../types/generics.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import { typeckRoot } from '../../../types/tcx.ts';
import type { GenericArgs, Ty } from '../../../types/ty.ts';
import { hirPlaceToString } from '../../../types/upvars.ts';
import type { BorrowCheck } from '../../context.ts';
import type { PlaceUse } from '../../moves/uses.ts';
import { describeAnyPlace } from '../describe.ts';
import { ownClosure, parentExpr } from '../source.ts';

/** Whether the closure that is used again was consumed because of what it does to a capture. */
export function noteConsumingClosure(cx: BorrowCheck, diag: Diag, { place, location }: PlaceUse): boolean {
  const { statements, terminator } = cx.body.blocks[location.block];
  let holder = asLocal(place);
  for (const statement of statements.slice(location.index)) {
    const operand =
      statement.kind === 'Assign' && statement.rvalue.kind === 'Use' ? statement.rvalue.operand : undefined;
    const isCopied =
      holder !== undefined && operand && operand.kind !== 'Constant' && asLocal(operand.place) === holder;
    if (isCopied && statement.kind === 'Assign') holder = asLocal(statement.place);
  }
  const ty = holder === undefined ? undefined : cx.body.locals[holder].ty;
  const origin = ty?.kind === 'Closure' ? cx.results.closureKindOrigins.get(ty.def) : undefined;
  if (!origin) return false;
  const callsOnce = terminator.kind === 'Call' && cx.tcx.isLangItem(constFnDef(terminator.func)?.def.parent, 'fn_once');
  const callee = callsOnce ? terminator.args[0].operand : undefined;
  const variable = hirPlaceToString(cx.tcx, origin.place);
  diag.note(
    callee && callee.kind !== 'Constant' && asLocal(callee.place) === holder
      ? `closure cannot be invoked more than once because it moves the variable \`${variable}\` out of its environment`
      : `closure cannot be moved more than once as it is not \`Copy\` due to moving the variable \`${variable}\` out of its environment`,
    origin.span,
  );
  return true;
}

const CONSUMED_BY_CALL = 'this value implements `FnOnce`, which causes it to be moved when called';

export function noteCalledOnce(cx: BorrowCheck, diag: Diag, callee: Ty, calleeSpan: Span, callSpan: Span): void {
  const { tcx } = cx;
  const generics = ownerNode(tcx, typeckRoot(cx.def))?.generics;
  const bounds =
    callee.kind === 'Param' && generics ? predicatesOn(generics, callee.def).flatMap(({ bounds }) => bounds) : [];
  const spans = bounds.filter((bound) => tcx.isLangItem(traitOfBound(bound), 'fn_once')).map(({ span }) => span);
  if (callee.kind !== 'Param' || spans.length === 0) {
    diag.note(CONSUMED_BY_CALL, calleeSpan);
    return;
  }
  const labelled = MultiSpan.from(spans).label(callSpan, CONSUMED_BY_CALL);
  for (const span of spans) labelled.label(span, `\`${callee.name}\` is made to be an \`FnOnce\` closure here`);
  diag.note('`FnOnce` closures can only be called once', labelled);
}

export interface ArgumentOf {
  readonly callee: DefId;
  readonly args: GenericArgs;
  /** A receiver counts. */
  readonly position: number;
}

/** The function or method that the expression is an argument of. */
export function receivingCall({ results }: BorrowCheck, arg: hir.Expr): ArgumentOf | undefined {
  const call = parentExpr(arg);
  if ((call?.kind !== 'Call' && call?.kind !== 'MethodCall') || !call.args.includes(arg)) return undefined;
  const position = call.args.indexOf(arg);
  if (call.kind === 'Call') {
    const ty = results.nodeType(call.callee);
    return ty.kind === 'FnDef' ? { callee: ty.def, args: ty.args, position } : undefined;
  }
  const callee = results.typeDependentDef(call);
  return callee && { callee, args: results.argsOf(call), position: position + 1 };
}

const REPEATABLE_CALLS = ['fn', 'fn_mut', 'async_fn', 'async_fn_mut'] as const;

/** In terms of the callee's own parameters. A constructor has none. */
export function declaredParamTy({ tcx }: BorrowCheck, { callee, position }: ArgumentOf): Ty | undefined {
  return callee.kind === 'Ctor' ? undefined : tcx.fnSig(callee).instantiateIdentity().value.inputs.at(position);
}

/** The bound by which the callee asks one of the traits of its argument. */
export function boundOnArgument(cx: BorrowCheck, call: ArgumentOf, traits: readonly LangItem[]): Span | undefined {
  const { tcx } = cx;
  const param = declaredParamTy(cx, call);
  return instantiatePredicates(tcx, tcx.predicatesOf(call.callee)).find(
    ({ clause }) =>
      clause.kind === 'Trait' && clause.selfTy === param && traits.some((item) => tcx.isLangItem(clause.def, item)),
  )?.span;
}

/** E0507 for a capture of a closure that only borrows its environment when it is called. */
export function cannotMoveOutOfCapture(
  cx: BorrowCheck,
  span: Span,
  place: Place,
  closure: Extract<Ty, { kind: 'Closure' | 'CoroutineClosure' }>,
  upvar: number,
): Diag {
  const { tcx } = cx;
  const expr = ownClosure(cx);
  const call = expr && receivingCall(cx, expr);
  const prefix = closure.kind === 'CoroutineClosure' ? 'Async' : '';
  const trait = `\`${prefix}${closureKindOf(closureParts(closure).kindTy)}\``;
  const { variable } = cx.upvars[upvar].place;
  const subject = cx.upvarField(place) === undefined ? `as \`${variable.ident.name}\` is ` : '';
  return tcx.dcx
    .error(
      span,
      `cannot move out of ${describeAnyPlace(cx, place)}, ${subject}a captured variable in an ${trait} closure`,
    )
    .code('E0507')
    .label(variable.span, 'captured outer variable')
    .label(tcx.defSpan(cx.def), `captured by this ${trait} closure`)
    .help(
      `\`${prefix}Fn\` and \`${prefix}FnMut\` closures require captured values to be able to be consumed multiple times, but \`${prefix}FnOnce\` closures may consume them only once`,
      call && boundOnArgument(cx, call, REPEATABLE_CALLS),
    );
}
