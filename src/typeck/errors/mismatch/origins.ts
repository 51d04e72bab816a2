// Labels and notes that say why a type was expected, or why an expression has the type that it has.

import { type Diag, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { quoted } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { isPlaceExpr } from '../../../hir/inspect/exprs.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { localOf, pathDef, resolvedPath } from '../../../hir/inspect/paths.ts';
import type { Binding } from '../../../hir/inspect/patterns.ts';
import { walk as walkHir } from '../../../hir/visit.ts';
import { present } from '../../../span/bug.ts';
import { DUMMY_SP } from '../../../span/span.ts';
import { suggestConstrainingTypeParams } from '../../../traits/errors/bound-suggestions.ts';
import { show } from '../../../traits/errors/text.ts';
import type { Obligation } from '../../../traits/obligation.ts';
import { ObligationCtxt } from '../../../traits/obligation-ctxt.ts';
import { eraseRegions } from '../../../types/binder.ts';
import { isFloatVar, isIntVar, peelRefs } from '../../../types/classify.ts';
import { foldTypes, walk } from '../../../types/fold.ts';
import { implNode, ownerNode } from '../../../types/hir-nodes.ts';
import { childrenOf, haveSameHead } from '../../../types/intern.ts';
import { mkTraitPredicate, TYPES } from '../../../types/make.ts';
import { defPathStr } from '../../../types/print.ts';
import type { AnyNode, Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { suggestDeriving } from '../missing-impls.ts';
import { patch } from '../wording.ts';
import type { Mismatch } from './report.ts';

export function labelExpectationSource(fcx: FnCtxt, diag: Diag, { expr, error }: Mismatch): void {
  const { parent } = expr;
  if (parent?.node === 'LetStmt' && parent.ty && parent.init === expr && !parent.ty.span.sourceEquals(expr.span)) {
    diag.label(parent.ty.span, 'expected due to this');
  }
  if (error?.kind !== 'Sorts') return;
  const binary = asExpr(parent, 'Binary');
  if (binary?.rhs === expr && binary.lhs.kind !== 'Let' && fcx.tyOf(binary.lhs) === fcx.resolve(error.expected)) {
    diag.label(binary.lhs.span, `expected because this is \`${fcx.show(error.expected)}\``);
  }
  const assignment = asExpr(parent, 'Assign');
  if (assignment?.rhs === expr && error.expected.kind !== 'Closure') labelAssignmentTarget(fcx, diag, assignment.lhs);
}

function labelAssignmentTarget(fcx: FnCtxt, diag: Diag, lhs: hir.Expr): void {
  if (!isPlaceExpr(lhs)) return;
  const item = ownerNode(fcx.tcx, pathDef(lhs));
  const local = localOf(lhs);
  const declaration = local?.parent;
  if (item?.kind === 'Static') diag.label(item.ty.span, 'expected due to this type');
  else if (declaration?.node === 'LetStmt' && declaration.ty)
    diag.label(declaration.ty.span, 'expected due to this type');
  else if (declaration?.node === 'LetStmt' && declaration.init) {
    const { init, pat } = declaration;
    diag.label(init.span, 'expected due to this value');
    if (fcx.tcx.sourceMap.isMultiline(pat.span.between(init.span)))
      diag.label(pat.span, 'expected due to the type of this binding');
  } else if (declaration?.node === 'Param') diag.label(declaration.tySpan, 'expected due to this parameter type');
  else diag.label((local ?? lhs).span, 'expected due to the type of this binding');
}

export function explainSelfLiteral(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): void {
  const path = expr.kind === 'Struct' ? resolvedPath(expr) : undefined;
  if (path?.res.kind !== 'SelfTyAlias') return;
  const selfTy = implNode(fcx.tcx, path.res.aliasTo)?.selfTy;
  if (selfTy) diag.label(selfTy.span, 'this is the type of the `Self` literal');
  if (expected.kind !== 'Adt' || found.kind !== 'Adt' || expected.def !== found.def || expected.args.length === 0)
    return;
  patch(diag, 'use the type name directly', [
    [path.span, defPathStr(fcx.tcx, expected.def, expected.args).replace('<', '::<')],
  ]);
}

/** `x.clone()` on a `&T` whose `T` is not `Clone` copies the reference. */
export function noteClonedReference(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): void {
  const { tcx } = fcx;
  const call = asExpr(initializerOf(expr), 'MethodCall');
  const clone = tcx.langItem('clone');
  if (!call || !clone || found.kind !== 'Ref' || fcx.results.typeDependentDef(call)?.parent !== clone) return;
  const wasBorrowed = fcx.results.adjustments.get(call.receiver)?.every(({ kind }) => kind !== 'Deref');
  if (!wasBorrowed || !fcx.canEq(found.pointee, expected) || fcx.implements(clone, expected)) return;
  const [owned, borrowed] = [fcx.show(expected), fcx.show(found)];
  diag.note(`\`${owned}\` does not implement \`Clone\`, so \`${borrowed}\` was cloned instead`, call.receiver.span);
  const generics = ownerNode(tcx, fcx.root.def)?.generics;
  if (expected.kind === 'Param' && generics) {
    suggestConstrainingTypeParams(tcx, generics, diag, [{ param: expected.name, constraint: 'Clone', trait: clone }]);
    return;
  }
  const predicate = mkTraitPredicate(clone, [expected]);
  const ocx = new ObligationCtxt(fcx.infcx);
  ocx.register(fcx.obligation(predicate, expr.span));
  const blockers = fcx.infcx
    .probe(() => ocx.selectWherePossible())
    .map(({ obligation }) => obligation)
    .filter((each) => each.predicate !== predicate);
  if (blockers.length > 0) explainConditionalClone(fcx, diag, blockers);
  suggestDeriving(fcx, diag, [predicate, ...blockers.map((each) => each.predicate)]);
}

function explainConditionalClone(fcx: FnCtxt, diag: Diag, blockers: readonly Obligation[]): void {
  const spans = new MultiSpan();
  for (const {
    cause: { code },
    predicate,
  } of blockers) {
    if (code.kind !== 'ImplDerived') continue;
    const bound = quoted(show(fcx.infcx, predicate));
    spans.primary.push(code.span);
    if (!code.impl.isLocal || !code.impl.span.inDeriveExpansion) continue;
    spans.label(
      code.span,
      `derive introduces an implicit ${blockers.length > 1 ? `unsatisfied trait bound ${bound}` : `${bound} bound`}`,
    );
  }
  const reason =
    blockers.length > 1 ? 'the some trait bounds could not be satisfied' : 'a trait bound is not satisfied';
  diag.help(`\`Clone\` is not implemented because ${reason}`, spans);
  if (spans.labels.length > 0)
    diag.help('consider manually implementing `Clone` to avoid the implicit type parameter bounds');
}

/** Follows a variable without a written type back to the expression that gave it its value. */
function initializerOf(expr: hir.Expr): hir.Expr {
  if (expr.kind === 'Block' && expr.block.expr) return initializerOf(expr.block.expr);
  const closure = expr.kind === 'Call' ? asExpr(initializerOf(expr.callee), 'Closure') : undefined;
  if (closure) return initializerOf(closure.body.value);
  const local = localOf(expr);
  const tuple = local?.parent?.node === 'Pat' && local.parent.kind === 'Tuple' ? local.parent : undefined;
  const declaration = (tuple ?? local)?.parent;
  if (!local || declaration?.node !== 'LetStmt' || !declaration.init) return expr;
  if (!tuple) return declaration.ty ? expr : initializerOf(declaration.init);
  const element = asExpr(initializerOf(declaration.init), 'Tup')?.elems[tuple.pats.indexOf(local)];
  return element ? initializerOf(element) : expr;
}

/** A method such as `sort` changes its receiver and gives `()`. */
export function noteMutatingMethod(
  fcx: FnCtxt,
  diag: Diag,
  { expr, found, expected }: Omit<Mismatch, 'expected'> & { expected: Ty | undefined },
): void {
  if (found !== TYPES.unit || expr.kind !== 'MethodCall') return;
  const { receiver, segment } = expr;
  const adjusted = fcx.resolve(fcx.results.exprTyAdjusted(receiver));
  if (adjusted.kind !== 'Ref' || !adjusted.mutable) return;
  const { name, span } = segment.ident;
  const variable = resolvedPath(receiver)?.segments.length === 1 ? quoted(fcx.snippet(receiver.span) ?? '') : undefined;
  const spans = new MultiSpan([span]).label(span, `this call modifies ${variable ?? 'its receiver'} in-place`);
  const note = `method \`${name}\` modifies its receiver in-place`;
  if (expected && peelRefs(adjusted) === peelRefs(expected)) {
    spans.label(receiver.span, 'you probably want to use this value after calling the method...');
    diag.note(note, spans).note(`...instead of the \`()\` output of method \`${name}\``);
  } else
    diag.note(receiver.kind === 'MethodCall' ? `${note}, it is not meant to be used in method chains.` : note, spans);
}

/** `Some(x)` or `id(x)` has the wrong type because `x` has. */
export function noteGenericArgument(fcx: FnCtxt, diag: Diag, { expr, found }: Mismatch): void {
  const call = asExpr(expr.parent, 'Call') ?? asExpr(expr.parent, 'MethodCall');
  const callee = call?.kind === 'Call' ? fcx.tyOf(call.callee) : undefined;
  const def =
    callee?.kind === 'FnDef'
      ? callee.def
      : call?.kind === 'MethodCall'
        ? fcx.results.typeDependentDef(call)
        : undefined;
  if (!call || !def || !call.args.includes(expr)) return;
  const { inputs, output } = fcx.tcx.fnSig(def).instantiateIdentity().value;
  const input = inputs[call.args.indexOf(expr) + (call.kind === 'MethodCall' ? 1 : 0)];
  if (input?.kind !== 'Param' || !walk(output).includes(input) || fcx.tyOf(expr) !== found) return;
  const isCtor = def.kind === 'Ctor';
  const name =
    call.kind === 'MethodCall'
      ? call.segment.ident.name
      : pathDef(call.callee) && resolvedPath(call.callee)?.segments.at(-1)?.ident.name;
  if (!name) return;
  const spans = new MultiSpan([call.span]).label(
    expr.span,
    `this argument influences the ${isCtor ? '' : 'return '}type of \`${name}\``,
  );
  diag.help(
    `the ${isCtor ? 'type constructed contains' : 'return type of this call is'} \`${fcx.show(found)}\` due to the type of the argument passed`,
    spans,
  );
}

/** Points at the earlier method call whose argument settled the type of a variable, and gives its mismatch. */
export function noteWhereInferred(fcx: FnCtxt, diag: Diag, expr: hir.Expr, expected: Ty): Mismatch | undefined {
  const local = localOf(expr);
  const declaration = local?.parent;
  if (!local || declaration?.node !== 'LetStmt' || declaration.ty || !declaration.init) return undefined;
  const fitsAt = (node: hir.Node): boolean => {
    const recorded = fcx.results.nodeTypes.get(node);
    return !recorded || fcx.canEq(withFreshVariables(fcx, recorded), expected);
  };
  if (!fitsAt(declaration.init)) return undefined;
  const uses = usesOf(fcx, local).filter(({ span }) => span.lo <= expr.span.lo);
  const after = uses.findIndex((use) => !fitsAt(use));
  const culprit = uses[after - 1];
  if (!culprit) return undefined;
  const name = quoted(local.ident.name);
  const settled = quoted(fcx.show(fcx.results.nodeType(uses[after])));
  const call = asExpr(culprit.parent, 'MethodCall');
  const erasedTyOf = (node: hir.Node): Ty => eraseRegions(fcx.tyOf(node) ?? TYPES.error);
  const parts = walk(erasedTyOf(uses[after]));
  const arg = call?.receiver === culprit ? call.args.find((each) => parts.includes(erasedTyOf(each))) : undefined;
  if (!arg) diag.label(culprit.span, `here the type of ${name} is inferred to be ${settled}`);
  else {
    diag.label(arg.span, `this argument has type \`${fcx.show(fcx.results.nodeType(arg))}\`...`);
    diag.label(culprit.span, `... which causes ${name} to have type ${settled}`);
  }
  const found = arg && fcx.tyOf(arg);
  const ideal = found && counterpart(erasedTyOf(uses[after]), expected, eraseRegions(found));
  return ideal && { expr: arg, found, expected: ideal };
}

/** A recorded type keeps the variables that were unknown when it was recorded. */
function withFreshVariables({ infcx }: FnCtxt, recorded: Ty): Ty {
  return foldTypes(recorded, (ty) => {
    if (ty.kind !== 'Infer') return ty;
    return isIntVar(ty) ? infcx.nextIntVar() : isFloatVar(ty) ? infcx.nextFloatVar() : infcx.nextTyVar(DUMMY_SP);
  });
}

export function usesOf(fcx: FnCtxt, local: Binding): hir.Expr[] {
  const uses: hir.Expr[] = [];
  walkHir(present(fcx.tcx.hir.bodyOf(fcx.root.def), 'body').value, (node) => {
    if (node.node === 'Expr' && localOf(node) === local) uses.push(node);
  });
  return uses;
}

/** The part of `expected` that stands where `part` does in `found`. */
function counterpart(found: AnyNode, expected: AnyNode, part: Ty): Ty | undefined {
  if (found === part) return expected.sort === 'Ty' ? expected : undefined;
  if (!haveSameHead(found, expected)) return undefined;
  return childrenOf(found)
    .map((child, at) => counterpart(child, childrenOf(expected)[at], part))
    .find((ty) => ty && ty !== part);
}
