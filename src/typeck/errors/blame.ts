// Moves an unmet where clause from the call as a whole to the argument, receiver or generic argument at fault.

import type * as hir from '../../hir/hir.ts';
import { callOf } from '../../hir/inspect/exprs.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { qpathSegment, resolvedPath } from '../../hir/inspect/paths.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import {
  type Cause,
  type CauseCode,
  type DerivedCode,
  type FulfillmentError,
  isDerived,
  mkCause,
  peelDerives,
} from '../../traits/obligation.ts';
import { variantOf } from '../../types/adt.ts';
import { constConditions } from '../../types/const-conditions.ts';
import { walk } from '../../types/fold.ts';
import { identityArgs, instantiatePredicates, typeAt } from '../../types/generics.ts';
import { traitPredicateOf } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Clause, Const, GenericArg, ParamTy, Predicate, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';

export function blameExpressions(fcx: FnCtxt, errors: readonly FulfillmentError[]): void {
  const moved: { from: Span; predicate: Predicate; cause: Cause }[] = [];
  const unmoved = errors.filter((error) => {
    const from = error.obligation.cause.span;
    const cause = blame(fcx, error);
    if (!cause) return true;
    error.obligation = { ...error.obligation, cause };
    moved.push({ from, predicate: fcx.resolve(error.obligation.predicate), cause });
    return false;
  });
  // The same requirement often comes a second time, from well-formedness.
  for (const error of unmoved) {
    const { cause, predicate } = error.obligation;
    const twin = moved.find((each) => each.predicate === fcx.resolve(predicate) && each.from.contains(cause.span));
    if (twin) error.obligation = { ...error.obligation, cause: twin.cause };
  }
}

type Param = ParamTy | Extract<Const, { kind: 'ConstParam' }>;

/** The parts of a clause whose parameters may be to blame for it. */
function inputsOf(clause: Clause): readonly GenericArg[] {
  if (clause.kind === 'Trait') return clause.args;
  if (clause.kind === 'Projection') return clause.alias.args;
  if (clause.kind === 'ConstArgHasType') return [clause.a];
  return clause.kind === 'ConstEvaluatable' ? [clause.term] : [];
}

function blame(fcx: FnCtxt, error: FulfillmentError): Cause | undefined {
  const { tcx } = fcx;
  const { cause } = error.obligation;
  if (error.obligation.predicate.kind === 'ConstEquate') return undefined;
  const code = peelDerives(cause.code);
  if (code.kind !== 'WhereClause' || !code.node || code.index === undefined || code.node.node === 'Pat')
    return undefined;
  const { def, node } = code;
  const clause = code.isConstCondition
    ? traitPredicateOf(constConditions(tcx, def)[code.index].clause)
    : instantiatePredicates(tcx, tcx.predicatesOf(def))[code.index]?.clause;
  const params = walk(clause ? inputsOf(clause) : []).filter(
    (arg): arg is Param => arg.kind === 'Param' || arg.kind === 'ConstParam',
  );
  const { parentCount } = tcx.genericsOf(def);
  let suspects = [
    params.find(({ index }) => index >= parentCount),
    params.find(({ index, name }) => index < parentCount && name !== 'Self'),
    params.find(({ name }) => name === 'Self'),
  ].filter((param) => param !== undefined);
  if (error.failure.kind === 'Ambiguity' || error.failure.kind === 'Overflow')
    suspects = ambiguousParam(fcx, def, node, error.root.predicate);

  const selfParam = clause?.kind === 'Trait' ? params.find((param) => param === clause.selfTy) : undefined;
  const call = asExpr(node, 'MethodCall') ?? callOf(node);
  const qpath = 'qpath' in node ? node.qpath : undefined;
  const at = (span: Span): Cause => ({ ...cause, span: span.findAncestorInSameCtxt(cause.span) ?? span });
  const inPath = (param: Param): Cause | undefined => {
    const span =
      call?.kind === 'MethodCall'
        ? writtenArgument(tcx, def, param, call.segment)
        : qpath && pathArgument(tcx, def, param, qpath);
    return span && at(span);
  };
  if (isAboutClosureIn(error, (call ?? node).span)) return undefined;

  const direct = selfParam && !asExpr(node, 'Struct') ? inPath(selfParam) : undefined;
  if (direct)
    return call?.kind === 'MethodCall'
      ? { ...direct, code: { kind: 'FunctionArg', arg: call.receiver, call, parent: cause.code } }
      : direct;
  let fallback: Cause | undefined;
  for (const param of selfParam && call?.kind === 'Call' ? [selfParam, ...suspects] : suspects) {
    const blamed = call ? blameArgument(fcx, error, call, def, param) : blameField(fcx, error, node, def, param);
    if (blamed !== 'Several' && blamed) return blamed;
    if (blamed && call?.kind === 'Call') fallback = at(call.callee.span);
  }
  if (code.isConstCondition && call?.kind === 'MethodCall' && selfParam?.name === 'Self')
    fallback = at(call.receiver.span);
  return (selfParam ? [selfParam, ...suspects] : suspects).map(inPath).find((found) => found) ?? fallback;
}

/** A closure with the wrong signature is labelled apart from the call that it is written in. */
function isAboutClosureIn({ failure }: FulfillmentError, span: Span): boolean {
  const selfTy = failure.kind === 'SignatureMismatch' ? failure.expected.args[0] : undefined;
  return selfTy?.kind === 'Closure' && span.contains(selfTy.def.span);
}

/** The parameter whose argument holds a variable that the predicate waits for. */
function ambiguousParam(fcx: FnCtxt, def: DefId, node: hir.Node, predicate: Predicate): Param[] {
  const unknown = walk(fcx.resolve(predicate)).filter((arg) => arg.kind === 'Infer' || arg.kind === 'ConstInfer');
  const params = identityArgs(fcx.tcx, def);
  for (const variable of unknown) {
    const origin = 'vid' in variable ? fcx.infcx.varOrigin(variable).param : undefined;
    const param = params.find(
      (each, index) =>
        ('def' in each && origin && each.def === origin) || fcx.resolve(fcx.results.argsOf(node)[index]) === variable,
    );
    if (param?.kind === 'Param' || param?.kind === 'ConstParam') return [param];
  }
  return [];
}

function writtenArgument(tcx: TyCtxt, def: DefId, param: Param, segment: hir.PathSegment): Span | undefined {
  const own = tcx.genericsOf(def).ownParams.filter((each) => each.kind !== 'Lifetime' && each.name !== 'Self');
  const arg = segment.args?.args.filter(({ node }) => node !== 'Lifetime')[
    own.findIndex(({ index }) => index === param.index)
  ];
  return arg?.span;
}

function pathArgument(tcx: TyCtxt, def: DefId, param: Param, qpath: hir.QPath): Span | undefined {
  const container = def.kind.startsWith('Assoc') ? def.parent : undefined;
  const owner = def.kind === 'Ctor' || def.kind === 'Variant' ? (tcx.genericsOf(def).parent ?? def) : def;
  const own = writtenArgument(tcx, owner, param, qpathSegment(qpath));
  if (own) return own;
  if (qpath.qself && param.index === 0 && container?.kind === 'Trait') return qpath.qself.span;
  if (qpath.kind === 'Resolved') {
    const before = qpath.path.segments.at(-2);
    return before && writtenArgument(tcx, container ?? owner, param, before);
  }
  if (container?.kind !== 'Impl' || param.index >= tcx.genericsOf(def).parentCount) return undefined;
  // In `Type::<A>::name`, the impl's parameter is found among the type's arguments.
  const selfTy = tcx.typeOf(container).instantiateIdentity();
  const segment = resolvedPath(qpath.qself)?.segments.at(-1);
  const position =
    selfTy.kind === 'Adt'
      ? selfTy.args.filter(({ sort }) => sort !== 'Region').findIndex((arg) => walk(arg).includes(param))
      : -1;
  return segment?.args?.args.filter(({ node }) => node !== 'Lifetime')[position]?.span;
}

/** A projection does not determine its arguments, so a parameter inside one is not mentioned. */
function mentions(ty: Ty, param: GenericArg): boolean {
  return walk(ty, (arg) => arg.kind !== 'Alias' || arg.aliasKind === 'Opaque').includes(param);
}

function blameArgument(
  fcx: FnCtxt,
  error: FulfillmentError,
  call: hir.ExprOf<'Call' | 'MethodCall'>,
  def: DefId,
  param: Param,
): Cause | 'Several' | undefined {
  if (def.kind !== 'Fn' && def.kind !== 'AssocFn' && def.ctorKind !== 'Fn') return undefined;
  const { inputs } = fcx.tcx.fnSig(def).instantiateIdentity().value;
  const exprs = call.kind === 'MethodCall' ? [call.receiver, ...call.args] : call.args;
  const positions = [...inputs.keys()].filter((index) => mentions(inputs[index], param));
  if (positions.length !== 1) return positions.length > 1 ? 'Several' : undefined;
  const arg = exprs[positions[0]];
  if (!arg) return 'Several';
  const { cause } = error.obligation;
  const blamed = refine(fcx, cause.code, arg);
  const span = blamed.span.findAncestorInSameCtxt(cause.span) ?? blamed.span;
  // Inside another crate's macro, the call and its argument would be shown at one place.
  if (fcx.tcx.sourceMap.isImported(arg.span) && fcx.tcx.sourceMap.isImported(call.span)) return { ...cause, span };
  return mkCause(span, cause.body, { kind: 'FunctionArg', arg, call, parent: cause.code });
}

function blameField(fcx: FnCtxt, error: FulfillmentError, node: hir.Node, def: DefId, param: Param): Cause | undefined {
  const literal = asExpr(node, 'Struct');
  const named = literal && resDef(fcx.results.qpathRes(literal.qpath, literal));
  if (!literal || def.kind === 'Union' || (def.kind === 'Enum' && named?.kind !== 'Variant')) return undefined;
  const { fields } = variantOf(fcx.tcx, named?.kind === 'Variant' ? named : def);
  const [field, ...more] = fields.filter((each) => mentions(fcx.tcx.typeOf(each.def).instantiateIdentity(), param));
  const written = more.length === 0 && literal.fields.find(({ ident }) => ident.name === field?.name);
  if (!written) return undefined;
  const { cause } = error.obligation;
  const part = partFor(fcx, written.expr, fcx.tcx.typeOf(field.def).instantiateIdentity(), param);
  const { span } = part.exact ? refine(fcx, cause.code, part.expr) : part.expr;
  return { ...cause, span: span.findAncestorInSameCtxt(cause.span) ?? span };
}

/** Goes into tuples, borrows and constructors, following the impls through which the proof failed. */
function refine(fcx: FnCtxt, code: CauseCode, arg: hir.Expr): hir.Expr {
  const chain: DerivedCode[] = [];
  for (let step = code; isDerived(step); step = step.parent) chain.unshift(step);
  let expr = arg;
  let exact = true;
  for (const step of chain) {
    if (!exact || step.kind !== 'ImplDerived' || step.index === undefined || step.impl.kind !== 'Impl') break;
    const clause = fcx.tcx.predicatesOf(step.impl).predicates[step.index]?.clause;
    if (clause?.kind !== 'Trait') break;
    ({ expr, exact } = partFor(fcx, expr, fcx.tcx.typeOf(step.impl).instantiateIdentity(), clause.selfTy));
  }
  return expr;
}

/** The part of an expression of type `ty` that has the type `target`; not `exact` where the search got stuck. */
function partFor(fcx: FnCtxt, expr: hir.Expr, ty: Ty, target: GenericArg): { expr: hir.Expr; exact: boolean } {
  const { tcx } = fcx;
  const stuck = { expr, exact: false };
  const only = <T>(items: readonly T[], test: (item: T) => boolean): number =>
    items.filter(test).length === 1 ? items.findIndex(test) : -1;
  if (ty === target) return { expr, exact: true };
  if (expr.kind === 'AddrOf' && ty.kind === 'Ref') return partFor(fcx, expr.expr, ty.pointee, target);
  if (expr.kind === 'Tup' && ty.kind === 'Tuple' && expr.elems.length === ty.elements.length) {
    const index = only(ty.elements, (element) => mentions(element, target));
    return index < 0 ? stuck : partFor(fcx, expr.elems[index], ty.elements[index], target);
  }
  const path = expr.kind === 'Call' ? asExpr(expr.callee, 'Path') : asExpr(expr, 'Struct');
  const named = path && resDef(fcx.results.qpathRes(path.qpath, path));
  if (
    !named ||
    ty.kind !== 'Adt' ||
    !['Ctor', 'Variant', 'Struct'].includes(named.kind) ||
    !named.isDescendantOf(ty.def)
  )
    return stuck;
  const position = only(ty.args, (arg) => arg.sort === 'Ty' && mentions(arg, target));
  if (position < 0) return stuck;
  const param = identityArgs(tcx, ty.def)[position];
  const { fields } = variantOf(tcx, named);
  const index = only(fields, (field) => mentions(tcx.typeOf(field.def).instantiateIdentity(), param));
  const inner =
    expr.kind === 'Call'
      ? expr.args[index]
      : asExpr(expr, 'Struct')?.fields.find(({ ident }) => ident.name === fields[index]?.name)?.expr;
  if (!inner) return stuck;
  const part = partFor(fcx, inner, tcx.typeOf(fields[index].def).instantiateIdentity(), param);
  return part.exact ? partFor(fcx, part.expr, typeAt(ty.args, position), target) : part;
}
