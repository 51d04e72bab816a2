// Suggestions that add or remove `&` and `*`, or else call something that converts the value.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { innermostBlock, isElseIf, peelBlocks } from '../../../hir/inspect/exprs.ts';
import { asExpr, fnDeclOf } from '../../../hir/inspect/nodes.ts';
import { localOf } from '../../../hir/inspect/paths.ts';
import { present } from '../../../span/bug.ts';
import type { DefId } from '../../../span/def-id.ts';
import { DUMMY_SP } from '../../../span/span.ts';
import { Autoderef } from '../../../traits/autoderef.ts';
import { callableOf } from '../../../traits/errors/callable.ts';
import { boxedTy, elementTy, isDiagnosticAdt, isLangAdt, isTyVar, peelRefs } from '../../../types/classify.ts';
import { typeAt } from '../../../types/generics.ts';
import { boxedExpr } from '../../../types/hir-nodes.ts';
import type { AssocItem } from '../../../types/items.ts';
import { mkRef, RE_ERASED, RE_STATIC, TYPES } from '../../../types/make.ts';
import { defDescr } from '../../../types/print.ts';
import type { RefTy, Ty } from '../../../types/ty.ts';
import { mayCoerce } from '../../coerce.ts';
import type { FnCtxt } from '../../context.ts';
import { findItemsNamed, findMethod } from '../../method/probe.ts';
import { categoryOf } from '../../operator-traits.ts';
import { wrapperName } from '../../types.ts';
import { suggestCalling } from '../calling.ts';
import { patch, postfixEdits, prefixEdits } from '../wording.ts';
import { suggestNumericConversion } from './numbers.ts';
import type { Mismatch } from './report.ts';

export function suggestReferenceOrConversion(fcx: FnCtxt, diag: Diag, mismatch: Mismatch): boolean {
  const peeled = { ...mismatch, expr: peelBlocks(mismatch.expr) };
  if (suggestReferenceChange(fcx, diag, peeled)) return true;
  const { expr, found, expected } = peeled;
  if (suggestLazyMethod(fcx, diag, peeled)) return true;
  if (suggestCalling(fcx, diag, expr, found, (output) => mayCoerce(fcx, output, expected))) {
    if (found.kind === 'FnDef' && found.def.isLocal) labelCallable(fcx, diag, found.def);
    return true;
  }
  return (
    suggestNumericConversion(fcx, diag, peeled) ||
    suggestConversionMethod(diag, expr, conversionMethods(fcx, peeled)) ||
    suggestAsDeref(fcx, diag, peeled)
  );
}

/** `unwrap_or(|| ..)` for `unwrap_or_else(|| ..)`. */
function suggestLazyMethod(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const call = asExpr(expr.parent, 'MethodCall');
  const receiverTy = call && fcx.tyOf(call.receiver);
  if (!call || !receiverTy || !call.args.includes(expr)) return false;
  const callable = callableOf(fcx.infcx, fcx.paramEnv, found);
  if (!callable || !mayCoerce(fcx, callable.output, expected)) return false;
  const { ident } = call.segment;
  const lazy = { ...ident, name: `${ident.name}_else` };
  const pick = findMethod(fcx, lazy, receiverTy, call);
  if (!pick || fcx.tcx.fnSig(pick.item.def).instantiateIdentity().value.inputs.length !== call.args.length + 1)
    return false;
  return patch(diag, `try calling \`${lazy.name}\` instead`, [[ident.span.shrinkToHi(), '_else']]);
}

function labelCallable({ tcx }: FnCtxt, diag: Diag, def: DefId): void {
  const span = tcx.defSpan(def);
  if (def.kind !== 'Ctor') diag.label(span, `${defDescr(tcx, def)} \`${def.name}\` defined here`);
  else {
    const owner = present(def.parent, 'parent');
    diag.label(
      span,
      `\`${owner.name}\` defines ${owner.kind === 'Variant' ? 'an enum variant' : 'a struct'} constructor here, which should be called`,
    );
  }
}

function suggestReferenceChange(fcx: FnCtxt, diag: Diag, mismatch: Mismatch): boolean {
  const { expr, found, expected } = mismatch;
  if (fcx.tcx.sourceMap.isImported(expr.span)) return false;
  if (expected.kind === 'Ref' && found.kind === 'Ref')
    return suggestByteStringChange(fcx, diag, expr, found.pointee, expected.pointee);
  if (expected.kind === 'Ref') return suggestBorrowing(fcx, diag, expr, found, expected);
  if (found.kind === 'Ref' && expr.kind === 'AddrOf' && !expr.raw && fcx.canEq(found.pointee, expected))
    return suggestRemovingBorrow(diag, expr);
  if (expected.kind === 'RawPtr' && found.kind === 'Ref') return suggestReborrowing(fcx, diag, expr, found, expected);
  return suggestDereferencing(fcx, diag, mismatch);
}

function suggestByteStringChange(fcx: FnCtxt, diag: Diag, { span, kind }: hir.Expr, found: Ty, expected: Ty): boolean {
  const text = kind === 'Lit' ? fcx.snippet(span) : undefined;
  if (expected.kind === 'Str' && elementTy(found) === TYPES.u8 && text?.startsWith('b"')) {
    return patch(diag, 'consider removing the leading `b`', [[span.withHi(span.lo + 1), '']], 'MachineApplicable');
  }
  if (found.kind !== 'Str' || elementTy(expected) !== TYPES.u8 || !text?.startsWith('"')) return false;
  return patch(diag, 'consider adding a leading `b`', [[span.shrinkToLo(), 'b']], 'MachineApplicable');
}

function suggestBorrowing(fcx: FnCtxt, diag: Diag, expr: hir.Expr, found: Ty, expected: RefTy): boolean {
  if (!mayCoerce(fcx, mkRef(RE_STATIC, found, expected.mutable), expected)) return false;
  if (suggestBorrowingReceiver(fcx, diag, expr)) return true;
  const branches = branchTails(expr);
  if (isElseIf(expr) && branches.some(({ kind }) => kind === 'Block')) return true;
  if (branches.length > 1)
    return patch(
      diag,
      `consider ${expected.mutable ? 'mutably ' : ''}borrowing here`,
      branches.flatMap((tail) => prefixEdits(tail, expected.mutable ? '&mut ' : '&')),
      'MachineApplicable',
    );
  if (expr.kind === 'Unary' && expr.op === '*') {
    const inner = fcx.tyOf(expr.operand);
    if (inner && fcx.canEq(inner, expected)) {
      return patch(
        diag,
        'consider removing deref here',
        [[expr.span.until(expr.operand.span), '']],
        'MachineApplicable',
      );
    }
  }
  const assignment = asExpr(expr.parent, 'Assign');
  // The assignment itself suggests dereferencing its target.
  if (assignment && expected.mutable) return true;
  const binary = asExpr(expr.parent, 'Binary');
  if (binary && fcx.tyOf(binary.lhs)?.kind === 'Ref' && binary.rhs === expr) {
    const { lhs } = binary;
    if (lhs.kind === 'AddrOf')
      return patch(diag, 'consider removing the borrow', [[lhs.span.until(lhs.expr.span), '']], 'MachineApplicable');
    return patch(diag, 'consider dereferencing the borrow', prefixEdits(lhs, '*'), 'MachineApplicable');
  }
  const message = `consider ${expected.mutable ? 'mutably ' : ''}borrowing here`;
  return patch(diag, message, prefixEdits(expr, expected.mutable ? '&mut ' : '&'), 'MachineApplicable');
}

const MAPPING_METHODS = ['map', 'map_or', 'map_or_else', 'and_then'];

/** In `option.map(|x| f(x))`, the closure gets a reference if the `Option` is borrowed first. */
function suggestBorrowingReceiver(fcx: FnCtxt, diag: Diag, expr: hir.Expr): boolean {
  const param = localOf(expr)?.parent;
  const closure = param?.node === 'Param' ? asExpr(param.parent, 'Closure') : undefined;
  const call = closure?.decl.inputs.length === 1 ? asExpr(closure.parent, 'MethodCall') : undefined;
  const receiverTy = call && fcx.tyOf(call.receiver);
  if (!receiverTy || !wrapperName(fcx.tcx, peelRefs(receiverTy))) return false;
  const { name, span } = call.segment.ident;
  if (!MAPPING_METHODS.includes(name) || closure?.decl.inputs[0].kind !== 'Infer') return false;
  return patch(diag, 'consider using `as_ref` instead', [[span.shrinkToLo(), 'as_ref().']], 'MachineApplicable');
}

function suggestRemovingBorrow(diag: Diag, expr: hir.ExprOf<'AddrOf'>): boolean {
  const operand = expr.expr.span.findAncestorInside(expr.span);
  if (!operand || expr.span.fromExpansion) return true;
  patch(diag, 'consider removing the borrow', [[expr.span.withHi(operand.lo), '']], 'MachineApplicable');
  const written = expr.parent?.node === 'LetStmt' ? expr.parent.ty : undefined;
  if (written) {
    const borrow = expr.mutbl === 'Mut' ? '&mut ' : '&';
    patch(diag, 'alternatively, consider changing the type annotation', [[written.span.shrinkToLo(), borrow]]);
  }
  return true;
}

/** How many dereferences lead from one type to the other. */
function derefSteps(fcx: FnCtxt, from: Ty, to: Ty): number | undefined {
  const autoderef = new Autoderef(fcx, DUMMY_SP, from, { silent: true });
  return fcx.infcx.probe(() => {
    for (const ty of autoderef) if (fcx.canEq(ty, to)) return autoderef.adjustments.length;
    return undefined;
  });
}

function suggestReborrowing(
  fcx: FnCtxt,
  diag: Diag,
  expr: hir.Expr,
  found: RefTy,
  expected: Extract<Ty, { kind: 'RawPtr' }>,
): boolean {
  const steps = derefSteps(fcx, found.pointee, expected.pointee);
  if (!steps || expr.kind !== 'AddrOf') return false;
  const gainsMut = expected.mutable && !found.mutable;
  const losesMut = found.mutable && !expected.mutable;
  const operand = expr.expr.span.findAncestorInside(expr.span) ?? expr.expr.span;
  const at = losesMut ? expr.span.withLo(expr.span.lo + 1).until(operand) : operand.shrinkToLo();
  return patch(
    diag,
    'consider dereferencing',
    [[at, `${gainsMut ? 'mut ' : ''}${'*'.repeat(steps)}`]],
    gainsMut ? 'Unspecified' : 'MachineApplicable',
  );
}

function suggestDereferencing(fcx: FnCtxt, diag: Diag, { expr: whole, found, expected }: Mismatch): boolean {
  let steps = whole.span.fromExpansion ? undefined : derefSteps(fcx, found, expected);
  if (!steps) return false;
  let expr = whole;
  for (; steps > 0 && expr.kind === 'AddrOf'; steps--) expr = expr.expr;
  const borrows = whole.span.until(expr.span);
  if (steps === 0)
    return patch(
      diag,
      `consider removing the \`${fcx.snippet(borrows)?.trim()}\``,
      [[borrows, '']],
      'MachineApplicable',
    );
  const isBox = boxedTy(fcx.tcx, found) !== undefined;
  const operator = asExpr(whole.parent, 'Binary')?.op.kind;
  const isCompared = operator !== undefined && categoryOf(operator) === 'Comparison';
  if (!fcx.isCopy(expected) && !(isBox && steps === 1) && !isCompared) return false;
  if (isElseIf(whole)) return false;
  const boxed = isBox ? boxedExpr(fcx.tcx, expr) : undefined;
  if (boxed && steps === 1)
    return patch(
      diag,
      'consider removing the Box',
      [
        [expr.span.until(boxed.span), ''],
        [expr.span.withLo(boxed.span.hi), ''],
      ],
      'MachineApplicable',
    );
  const stars = '*'.repeat(steps);
  if (expr !== whole) {
    const message = `consider removing the \`${fcx.snippet(borrows)?.trim()}\` and dereferencing the borrow instead`;
    return patch(diag, message, [[borrows, stars]], 'MachineApplicable');
  }
  const message = isBox
    ? 'consider unboxing the value'
    : `consider dereferencing the ${found.kind === 'Ref' ? 'borrow' : 'type'}`;
  return patch(diag, message, prefixEdits(expr, stars), 'MachineApplicable');
}

/** The methods such as `to_string` that turn the found type into the expected one. */
function conversionMethods(fcx: FnCtxt, { expr, found, expected }: Mismatch): AssocItem[] {
  if (isTyVar(expected)) return [];
  const name = { name: '', span: expr.span };
  const request = { mode: 'MethodCall', name, span: expr.span, selfTy: found, node: expr, returnTy: expected } as const;
  return findItemsNamed(fcx, request, CONVERSIONS).filter(({ def }) => !def.isLocal);
}

const CONVERSIONS = ['to_path_buf', 'to_string', 'to_vec'];

function suggestConversionMethod(diag: Diag, expr: hir.Expr, methods: readonly AssocItem[]): boolean {
  const called = asExpr(expr, 'MethodCall')?.segment.ident;
  const alternatives = methods
    .filter(({ name }) => name !== called?.name)
    .map(({ name }): Edit[] =>
      called?.name === 'clone' ? [[called.span, name]] : postfixEdits(expr, `.${name}()`, expr.span.sourceCallsite()),
    );
  if (alternatives.length > 0)
    diag.suggestAlternatives('try using a conversion method', alternatives, 'MaybeIncorrect', 'verbose');
  return alternatives.length > 0;
}

/** `Option<T>` or `&Option<T>` where `Option<&U>` is expected, and the same for `Result`. */
function suggestAsDeref(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const { tcx } = fcx;
  const owned = found.kind === 'Ref' ? found.pointee : found;
  if (owned.kind !== 'Adt' || expected.kind !== 'Adt' || owned.def !== expected.def) return false;
  const isOption = isDiagnosticAdt(tcx, owned, 'Option');
  const wanted = isOption || isDiagnosticAdt(tcx, owned, 'Result') ? typeAt(expected.args, 0) : undefined;
  if (wanted?.kind !== 'Ref' || wanted.mutable) return false;
  const inner = typeAt(owned.args, 0);
  const errorsAre = (wrap: (ty: Ty) => Ty): boolean =>
    isOption || fcx.canEq(wrap(typeAt(owned.args, 1)), typeAt(expected.args, 1));
  const steps = derefSteps(fcx, inner, wanted.pointee);
  const prefix = expr.parent?.node === 'ExprField' && expr.parent.isShorthand ? `: ${expr.parent.ident.name}` : '';
  const suggest = (call: string): boolean => {
    const message = `try using \`${prefix}${call}\` to convert \`${fcx.show(found)}\` to \`${fcx.show(expected)}\``;
    const borrow: Edit[] = expr.kind === 'AddrOf' ? [[expr.span.until(expr.expr.span), '']] : [];
    return patch(diag, message, [...borrow, [expr.span.shrinkToHi(), prefix + call]], 'MachineApplicable');
  };
  if (errorsAre((ty) => mkRef(RE_ERASED, ty, false)) && (steps === 0 || steps === 1))
    return suggest(steps === 0 ? '.as_ref()' : '.as_deref()');
  const behindReference =
    found === owned && inner.kind === 'Ref' && errorsAre((ty) => ty) && wanted.pointee.kind !== 'Str';
  if (behindReference && steps === 2) return suggest('.map(|v| &**v)');
  if (!isLangAdt(tcx, peelRefs(inner), 'String') || wanted.pointee.kind !== 'Str' || !isOption) return false;
  const call = '.map(|x| x.as_str())';
  return patch(
    diag,
    'try converting the passed type into a `&str`',
    [[expr.span.shrinkToHi(), prefix + call]],
    'MachineApplicable',
  );
}

/** The values of an `else if` chain, which cannot be borrowed as a whole. */
function branchTails(expr: hir.Expr): hir.Expr[] {
  if (expr.kind !== 'If' || !isElseIf(expr))
    return [expr.kind === 'Block' ? (innermostBlock(expr.block).expr ?? expr) : expr];
  return [expr.thenExpr, ...(expr.elseExpr ? [expr.elseExpr] : [])].flatMap(branchTails);
}

/** `fn f(mut a: &T) { a = value }` */
export function suggestMutatingPointee(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const assignment = asExpr(expr.parent, 'Assign');
  const local = assignment?.rhs === expr ? localOf(assignment.lhs) : undefined;
  const param = local?.mutbl === 'Mut' ? local.parent : undefined;
  const written =
    param?.node === 'Param' ? fnDeclOf(param.parent)?.inputs.find((ty) => ty.span.equals(param.tySpan)) : undefined;
  if (
    !assignment ||
    !local ||
    written?.kind !== 'Ref' ||
    expected.kind !== 'Ref' ||
    expected.mutable ||
    !fcx.canEq(expected.pointee, found)
  )
    return false;
  const edits: Edit[] = [
    [local.span.until(local.ident.span), ''],
    [assignment.lhs.span.shrinkToLo(), '*'],
    [written.ty.span.shrinkToLo(), 'mut '],
  ];
  const message =
    'you might have meant to mutate the pointed at value being passed in, instead of changing the reference in the local binding';
  return patch(diag, message, edits);
}
