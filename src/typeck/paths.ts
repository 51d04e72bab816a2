// Paths to values: what they name, their generic arguments, and what those must satisfy.

import { checkStability } from '../attrs/stability/uses.ts';
import { prohibitGenerics } from '../collect/errors/prohibited-args.ts';
import { declaredParam } from '../collect/generics-of.ts';
import { isForbiddenInAnonConst } from '../collect/lower/anon-scope.ts';
import { lowerTypeRelativePath } from '../collect/lower/assoc-path.ts';
import { checkGenericArgCount, lowerGenericArgs } from '../collect/lower/generic-args.ts';
import { genericSegmentsOfValuePath, lowerResolvedPath } from '../collect/lower/path.ts';
import type * as hir from '../hir/hir.ts';
import { callOf } from '../hir/inspect/exprs.ts';
import { qpathSpan } from '../hir/inspect/paths.ts';
import { defRes, RES_ERR, resDef } from '../resolve/res.ts';
import type { DefId } from '../span/def-id.ts';
import type { Ident, Span } from '../span/span.ts';
import { sortString } from '../traits/errors/text.ts';
import type { CauseCode } from '../traits/obligation.ts';
import { variantOf } from '../types/adt.ts';
import { isEnum, isScalar } from '../types/classify.ts';
import { isIntrinsic } from '../types/constness.ts';
import { referencesError } from '../types/fold.ts';
import { paramAsArg, typeAt } from '../types/generics.ts';
import type { VariantDef } from '../types/items.ts';
import { TYPES } from '../types/make.ts';
import { defPathStr } from '../types/print.ts';
import type { AdtTy, GenericArgs, Ty } from '../types/ty.ts';
import { Flags } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';
import { tryEq } from './demand.ts';
import { reportMethodError } from './errors/method/report.ts';
import {
  checkSelfCtorScope,
  rejectExplicitDestructor,
  reportSelfCtorMisuse,
  reportUnexpectedRes,
} from './errors/paths.ts';
import { isAccessible } from './hygiene.ts';
import { lowerWrittenArg } from './lowerer.ts';
import { usePick } from './method/confirm.ts';
import { type ProbeRequest, probe } from './method/probe.ts';
import { recordUserAdt, recordUserArgs } from './user-types.ts';
import { requireWhereClauses } from './where-clauses.ts';

export interface ValuePath {
  readonly res: hir.Res;
  /** The `T` of `T::name` and `<T as Trait>::name`, not normalized. */
  readonly selfTy: Ty | undefined;
  readonly segments: readonly hir.PathSegment[];
}

type PathNode = hir.ExprOf<'Path'> | hir.PatOf<'Path' | 'TupleStruct'>;

export function resolveValuePath(fcx: FnCtxt, node: PathNode): ValuePath {
  const { qpath, span } = node;
  if (qpath.kind === 'Resolved') {
    const { res, segments } = qpath.path;
    return { res, selfTy: qpath.qself && fcx.lowerRawTy(qpath.qself), segments };
  }
  const { qself, segment } = qpath;
  const selfTy = fcx.lowerer.lowerTy(qself);
  // What eager normalization would infer about the type, lazy normalization learns from its being well-formed.
  if (fcx.infcx.nextSolver) fcx.requireWellFormed(selfTy, qself.span);
  const def = resolveAssociatedValue(fcx, node, segment.ident, fcx.normalize(span, selfTy), qself);
  if (def && !fcx.infcx.nextSolver) {
    fcx.requireWellFormed(selfTy, qself.span);
    // What the type asks of an unknown constant is reported before what the item asks.
    if (selfTy.flags & Flags.ConstInfer) fcx.selectWherePossible();
  }
  fcx.results.typeDependentDefs.set(node, def ?? 'Err');
  return { res: def ? defRes(def) : RES_ERR, selfTy, segments: [segment] };
}

/** A variant, or an associated function or constant. A private one is still used, after its error. */
function resolveAssociatedValue(fcx: FnCtxt, node: PathNode, name: Ident, ty: Ty, qself: hir.Ty): DefId | undefined {
  const selfTy = fcx.infcx.nextSolver ? fcx.tryStructurallyResolve(node.span, ty) : fcx.resolve(ty);
  if (referencesError(selfTy)) {
    // Resolution held its error back, in case the path named a trait.
    fcx.tcx.dcx.steal('CallAssocMethod', qself.span)?.emit();
    return void fcx.infcx.setTainted();
  }
  const variant = isEnum(selfTy)
    ? fcx.tcx.adtDef(selfTy.def).variants.find((each) => each.name === name.name)
    : undefined;
  if (variant?.ctor) {
    checkStability(fcx.tcx, variant.ctor, node, node.span, name.span);
    return variant.ctor;
  }
  const request: ProbeRequest = { mode: 'Path', name, selfTy, node, span: node.span };
  const outcome = probe(fcx, request);
  if (outcome.kind === 'Pick') {
    usePick(fcx, request, outcome);
    return outcome.item.def;
  }
  if (variant) return variant.def;
  // A bare trait is no type at all, and has its own error.
  if (qself.kind !== 'TraitObject' && !fcx.infcx.nextSolver) {
    fcx.requireWellFormed(selfTy, qself.span);
    fcx.selectWherePossible();
  }
  if (name.name !== '') reportMethodError(fcx, { ...request, span: name.span, qself }, outcome);
  return outcome.kind === 'Private' ? outcome.item.def : undefined;
}

export function checkPathExpr(fcx: FnCtxt, expr: hir.ExprOf<'Path'>): Ty {
  const path = resolveValuePath(fcx, expr);
  const { res } = path;
  if (res.kind === 'Err') {
    for (const arg of path.segments.flatMap((segment) => segment.args?.args ?? [])) {
      if (arg.node === 'Ty') fcx.lowerer.lowerTy(arg);
    }
    return TYPES.error;
  }
  if (res.kind === 'Def' && res.def.kind === 'Variant') {
    reportUnexpectedRes(fcx, expr, res, 'value', 'E0533');
    return TYPES.error;
  }
  const call = callOf(expr);
  const { ty } = instantiateValuePath(fcx, path, expr, (call ?? expr).span);
  if (ty.kind === 'FnDef') requireSizedSignature(fcx, ty.def, ty.args, expr, call);
  if (res.kind !== 'Local') for (const arg of fcx.results.argsOf(expr)) fcx.requireWellFormed(arg, expr.span);
  return ty;
}

/** Waits until the end, so that `Sized` does not steer inference. */
function requireSizedSignature(
  fcx: FnCtxt,
  def: DefId,
  args: GenericArgs,
  path: hir.Expr,
  call: hir.ExprOf<'Call'> | undefined,
): void {
  const { deferred } = fcx.root;
  const { value, boundVars } = fcx.tcx.fnSig(def).instantiate(args);
  const defer = (ty: Ty, span: Span, code: CauseCode): void => {
    if (isScalar(ty) || ty.kind === 'Ref' || ty === TYPES.unit) return;
    const opened = fcx.infcx.instantiateWithFresh(span, { value: ty, boundVars });
    deferred.sized.push(() => fcx.requireSized(fcx.normalize(span, opened), span, code));
  };
  if (def.name === 'transmute' && isIntrinsic(fcx.tcx, def)) {
    deferred.transmutes.push({ span: path.span, from: typeAt(args, 0), to: typeAt(args, 1) });
  }
  if (!fcx.tcx.sess.features.enabled('unsized_fn_params')) {
    for (const [index, input] of value.inputs.entries())
      defer(input, (call?.args[index] ?? path).span, { kind: 'SizedArgumentType' });
  }
  defer(value.output, (call ?? path).span, { kind: 'SizedCallReturn' });
}

/** The path's type, and what it names once `Self` is replaced by its constructor. `span` covers a call's arguments. */
export function instantiateValuePath(
  fcx: FnCtxt,
  path: ValuePath,
  node: PathNode,
  span: Span,
): { ty: Ty; res: hir.Res } {
  const { tcx } = fcx;
  const { res, segments } = path;
  if (res.kind === 'Def') return { ty: fcx.taintOnError(() => instantiateDef(fcx, res.def, path, node, span)), res };
  prohibitGenerics(tcx, segments);
  if (res.kind === 'Local') return { ty: fcx.root.locals.get(res.id) ?? TYPES.error, res };
  const self = res.kind === 'SelfCtor' ? selfConstructor(fcx, res.impl, node.span, span) : undefined;
  if (!self) return { ty: TYPES.error, res: RES_ERR };
  recordUserAdt(fcx, node, self.def, self.written, self.ty);
  return { ty: useDef(fcx, self.def, self.ty.args, node, span), res: defRes(self.def) };
}

function selfConstructor(
  fcx: FnCtxt,
  impl: DefId,
  pathSpan: Span,
  span: Span,
): { def: DefId; written: Ty; ty: AdtTy } | undefined {
  const { tcx } = fcx;
  const written = tcx.typeOf(impl, span).instantiateIdentity();
  if (!checkSelfCtorScope(fcx, impl, written, pathSpan)) return undefined;
  const ty = fcx.tryStructurallyResolve(span, fcx.normalize(span, written));
  const ctor = ty.kind === 'Adt' && ty.def.kind === 'Struct' ? variantOf(tcx, ty.def).ctor : undefined;
  if (!ctor || ty.kind !== 'Adt') return void reportSelfCtorMisuse(fcx, ty, span);
  if (!isAccessible(fcx, tcx.visibility(ctor))) {
    fcx.error(span, `tuple struct constructor \`${defPathStr(tcx, ty.def)}\` is private`, 'E0603').emit();
  }
  return { def: ctor, written, ty };
}

function instantiateDef(fcx: FnCtxt, def: DefId, { selfTy, segments }: ValuePath, node: PathNode, span: Span): Ty {
  const { tcx } = fcx;
  const isVariant = def.kind === 'Ctor' && def.parent?.kind === 'Variant';
  const container = def.kind === 'AssocFn' || def.kind === 'AssocConst' ? def.parent : undefined;
  if (container?.kind === 'Trait') rejectExplicitDestructor(fcx, container, node.span, undefined, span);

  // `Alias::Variant` takes all its arguments from the alias.
  const aliased = isVariant && selfTy ? fcx.tryStructurallyResolve(span, fcx.normalize(span, selfTy)) : undefined;
  const generic = aliased || def.kind === 'ConstParam' ? [] : genericSegmentsOfValuePath(tcx, segments, selfTy, def);
  const others = segments.filter((segment, at) => segment.args && !generic.some(({ index }) => index === at));
  if (prohibitGenerics(tcx, others, isVariant ? { kind: 'DefVariant', segments } : undefined) && aliased)
    return TYPES.error;
  if (def.kind === 'ConstParam') {
    const param = declaredParam(tcx, def);
    if (param && isForbiddenInAnonConst(fcx.lowerer, paramAsArg(param), span)) return TYPES.error;
    return fcx.normalize(span, tcx.typeOf(def).instantiateIdentity());
  }
  if (selfTy && aliased?.kind === 'Adt') {
    recordUserAdt(fcx, node, def, selfTy, aliased);
    return useDef(fcx, def, aliased.args, node, span);
  }

  const counts = generic.map((each) => checkGenericArgCount(tcx, each.def, segments[each.index], 'Value'));
  const correct = counts.every((count) => count.correct);
  const count = { correct, explicitLateBound: counts.some((each) => each.explicitLateBound), invalidArgs: [] };
  const args = lowerGenericArgs(fcx.lowerer, def, [], container?.kind === 'Trait' ? selfTy : undefined, count, {
    // Arguments of the wrong number are all inferred.
    segmentFor: (owner) => segments[generic.find((each, at) => each.def === owner && counts[at].correct)?.index ?? -1],
    provided: (param, arg, preceding) => lowerWrittenArg(fcx, param, arg, preceding),
    inferred: (param, preceding, inferArgs) => {
      if (inferArgs || !correct || !param.hasDefault) return fcx.infcx.varForParam(span, param);
      return (param.kind === 'Type' ? tcx.typeOf(param.def) : tcx.constParamDefault(param.def)).instantiate(preceding);
    },
  });
  recordUserArgs(fcx, node, def, args, container?.kind === 'Impl' && selfTy ? { impl: container, selfTy } : undefined);
  const normal = fcx.normalize(span, args);
  const ty = useDef(fcx, def, normal, node, span);
  if (container?.kind === 'Impl' && selfTy) {
    const implTy = fcx.normalize(span, tcx.typeOf(container).instantiate(normal));
    tryEq(fcx, fcx.cause(span), implTy, fcx.normalize(span, selfTy));
  }
  return ty;
}

function useDef(fcx: FnCtxt, def: DefId, args: GenericArgs, node: hir.Node, span: Span): Ty {
  requireWhereClauses(fcx, def, args, node, span);
  fcx.results.nodeArgs.set(node, args);
  return fcx.normalize(span, fcx.tcx.typeOf(def).instantiate(args));
}

/** What the path of a struct literal or pattern names. */
export function checkStructPath(
  fcx: FnCtxt,
  node: hir.ExprOf<'Struct'> | hir.PatOf<'Struct'>,
): { variant: VariantDef; ty: AdtTy } | undefined {
  const { qpath } = node;
  const span = qpathSpan(qpath);
  let def: DefId | undefined;
  let written: Ty;
  if (qpath.kind === 'Resolved') {
    def = resDef(qpath.path.res);
    written = lowerResolvedPath(fcx.lowerer, qpath.qself && fcx.lowerRawTy(qpath.qself), qpath.path, node, true);
  } else {
    const found = lowerTypeRelativePath(
      fcx.lowerer,
      fcx.lowerRawTy(qpath.qself),
      qpath.qself,
      qpath.segment,
      node,
      true,
      span,
    );
    def = found?.def;
    written = found?.ty ?? TYPES.error;
    fcx.results.typeDependentDefs.set(node, def ?? 'Err');
  }
  fcx.requireWellFormed(written.kind === 'Alias' ? written : TYPES.unit, span);
  const ty = fcx.tryStructurallyResolve(span, fcx.normalize(span, written));
  if (ty.kind === 'Adt' && (def?.kind === 'Variant' || ty.def.kind !== 'Enum')) {
    recordUserAdt(fcx, node, ty.def, written, ty);
    requireWhereClauses(fcx, ty.def, ty.args, node, span);
    return { variant: variantOf(fcx.tcx, def?.kind === 'Variant' ? def : ty.def), ty };
  }
  fcx.infcx.setTainted();
  if (ty.kind !== 'Error') {
    const message = `expected struct, variant or union type, found ${sortString(fcx.tcx, ty)}`;
    fcx.error(span, message, 'E0071').label(span, 'not a struct').emit();
  }
  return undefined;
}
