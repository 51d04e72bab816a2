// Lowers paths and their generic arguments.

import { namespaceOf, RES_ERR, type Res, resDefKind } from '../../resolve/res.ts';
import { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { segment } from './build.ts';
import { isInferredConst, lowerConstArg, lowerDirectConstArg } from './consts.ts';
import { disallowedIn, type ImplTraitContext, IN_PATH, type LoweringCtxt } from './context.ts';
import { reportMalformedNotation, reportMisplacedNotation } from './errors/return-type.ts';
import * as errors from './errors/types.ts';
import { elidedLifetimes, implicitLifetime, lowerLifetime } from './lifetimes.ts';

/** In expressions and patterns, generic arguments may be left to inference. */
export type ParamMode = 'Explicit' | 'Optional';

/** What `(..)` after a segment is: the sugar of `Fn`, a method's return type, an error, or nothing to report after one. */
type Parentheses = 'Sugar' | 'ReturnType' | 'Error' | 'Silent';

type QualifiedPath = { readonly qself?: ast.QSelf | undefined; readonly path: ast.Path };

const segmentSpan = ({ ident, args }: ast.PathSegment): Span => (args ? ident.span.to(args.span) : ident.span);

function parenthesesAt(res: Res, fromEnd: number): Parentheses {
  if (res.kind === 'Err') return 'Silent';
  const kind = resDefKind(res);
  const isTrait =
    fromEnd === 0
      ? kind === 'Trait'
      : fromEnd === 1 && (kind === 'AssocFn' || kind === 'AssocConst' || kind === 'AssocTy');
  return isTrait ? 'Sugar' : 'Error';
}

export function lowerQPath(
  lcx: LoweringCtxt,
  id: ast.NodeId,
  { qself: written, path: { span, segments } }: QualifiedPath,
  mode: ParamMode,
  context: ImplTraitContext,
  isType = false,
): hir.QPath {
  const qself = written && lcx.lower.ty(lcx, written.ty, IN_PATH);
  const { baseRes, unresolvedSegments } = lcx.resolutions.partialResMap.get(id) ?? {
    baseRes: RES_ERR,
    unresolvedSegments: 0,
  };
  const resolved = segments.length - unresolvedSegments;
  const lowered = segments.map((each, index) => {
    const isTraitOfQSelf = index + 1 === written?.position;
    const mayBeMethod = index + 1 === segments.length && (index >= resolved || resDefKind(baseRes) === 'AssocFn');
    const otherwise = index < resolved ? parenthesesAt(baseRes, resolved - 1 - index) : 'Error';
    const parentheses = isType && mayBeMethod ? 'ReturnType' : otherwise;
    return lowerSegment(
      lcx,
      span,
      each,
      isTraitOfQSelf ? 'Explicit' : mode,
      parentheses,
      index + 1 === segments.length ? context : IN_PATH,
    );
  });
  const spanThrough = (count: number): Span => span.shrinkToLo().to(segmentSpan(segments[count - 1]));
  const res = lcx.res(baseRes);
  if (unresolvedSegments === 0) return { kind: 'Resolved', qself, path: { span, res, segments: lowered } };
  let ty = qself;
  if (resolved > 0 || !ty) {
    const path = { span: resolved > 0 ? spanThrough(resolved) : span, res, segments: lowered.slice(0, resolved) };
    ty = pathTy(lcx, path.span, { kind: 'Resolved', qself, path });
  }
  for (let index = resolved; index + 1 < segments.length; index++) {
    ty = lcx.ty(spanThrough(index + 1), {
      kind: 'Path',
      qpath: { kind: 'TypeRelative', qself: ty, segment: lowered[index] },
    });
  }
  return { kind: 'TypeRelative', qself: ty, segment: lowered[lowered.length - 1] };
}

export function isTraitRes(res: Res<unknown>): boolean {
  const kind = resDefKind(res);
  return kind === 'Trait' || kind === 'TraitAlias';
}

/** A trait that stands as a type, as in `Trait::f`, is a trait object. */
function pathTy(lcx: LoweringCtxt, span: Span, qpath: hir.QPath & { kind: 'Resolved' }): hir.Ty {
  if (qpath.qself || !isTraitRes(qpath.path.res)) return lcx.ty(span, { kind: 'Path', qpath });
  const bound = plainBound(lcx, qpath.path);
  return lcx.ty(span, {
    kind: 'TraitObject',
    bounds: [bound],
    lifetime: defaultObjectLifetime(lcx, span),
    hasDyn: false,
  });
}

export function plainBound(lcx: LoweringCtxt, path: hir.Path): hir.PolyTraitRef {
  const traitRef = lcx.node('TraitRef', path.span, { path });
  return {
    kind: 'Trait',
    boundGenericParams: [],
    polarity: 'Positive',
    constness: undefined,
    traitRef,
    span: path.span,
  };
}

export function defaultObjectLifetime(lcx: LoweringCtxt, span: Span): hir.Lifetime {
  return implicitLifetime(lcx, span.shrinkToHi(), { kind: 'ImplicitObjectLifetimeDefault' }, 'Other');
}

export function lowerSegment(
  lcx: LoweringCtxt,
  pathSpan: Span,
  { id, ident, args: written }: ast.PathSegment,
  mode: ParamMode,
  parentheses: Parentheses,
  context: ImplTraitContext,
): hir.PathSegment {
  let args = written && lowerGenericArgs(lcx, written, parentheses, context);
  const hasTypeArgs =
    args !== undefined && (args.parenthesized !== 'No' || args.args.some((arg) => arg.node !== 'Lifetime'));
  const elided = args?.parenthesized === 'ParenSugar' ? [] : elidedLifetimes(lcx, id);
  if (elided.length > 0 && !args?.args.some((arg) => arg.node === 'Lifetime')) {
    const isEmpty = args?.args.length === 0 && args.constraints.length === 0;
    const source = args ? (isEmpty ? 'PathEmptyBrackets' : 'PathFullBrackets') : 'PathMissingBrackets';
    const span = args
      ? args.spanExt.withLo(args.spanExt.lo + 1).shrinkToLo()
      : (ident.span.findAncestorInside(pathSpan) ?? pathSpan);
    args ??= { args: [], constraints: [], parenthesized: 'No', spanExt: ident.span.shrinkToHi() };
    args = { ...args, args: [...elided.map((res) => implicitLifetime(lcx, span, res, source)), ...args.args] };
  }
  return lcx.node('PathSegment', ident.span, {
    ident,
    res: lcx.fullRes(id),
    args,
    inferArgs: mode === 'Optional' && !hasTypeArgs,
  });
}

function lowerGenericArgs(
  lcx: LoweringCtxt,
  written: ast.GenericArgs,
  parentheses: Parentheses,
  context: ImplTraitContext,
): hir.GenericArgs {
  const { span: spanExt } = written;
  if (written.kind === 'ParenthesizedElided' || (written.kind === 'Parenthesized' && parentheses === 'ReturnType')) {
    if (written.kind === 'Parenthesized') reportMalformedNotation(lcx, written);
    else if (parentheses === 'Sugar' || parentheses === 'Error') reportMisplacedNotation(lcx.dcx, spanExt);
    return { args: [], constraints: [], parenthesized: 'ReturnTypeNotation', spanExt };
  }
  if (written.kind === 'Parenthesized') {
    if (parentheses !== 'Error') return lowerFnSugar(lcx, written, context);
    errors.reportParenthesizedArgs(lcx, written);
    return {
      args: written.inputs.map((ty) => lcx.lower.ty(lcx, ty, context)),
      constraints: [],
      parenthesized: 'No',
      spanExt: written.inputsSpan,
    };
  }
  const args = written.args.flatMap((arg) => (arg.kind === 'Constraint' ? [] : [lowerGenericArg(lcx, arg, context)]));
  const constraints = written.args.flatMap((arg) =>
    arg.kind === 'Constraint' ? [lowerConstraint(lcx, arg, context)] : [],
  );
  return { args, constraints, parenthesized: 'No', spanExt };
}

/** `Fn(A, B) -> C` is `Fn<(A, B), Output = C>`. */
function lowerFnSugar(
  lcx: LoweringCtxt,
  { span, inputs, inputsSpan, output }: ast.ParenthesizedArgs,
  context: ImplTraitContext,
): hir.GenericArgs {
  const elems = inputs.map((ty) => lcx.lower.ty(lcx, ty, disallowedIn('the parameters of `Fn` trait bounds')));
  const feature = context.kind === 'Opaque' ? 'impl_trait_in_fn_trait_return' : undefined;
  const outputContext =
    feature && lcx.sess.features.enabled(feature)
      ? context
      : disallowedIn('the return type of `Fn` trait bounds', feature);
  const term =
    output.kind === 'Ty' ? lcx.lower.ty(lcx, output.ty, outputContext) : lcx.ty(span, { kind: 'Tup', elems: [] });
  return {
    args: [lcx.ty(inputsSpan, { kind: 'Tup', elems })],
    constraints: [outputConstraint(lcx, term)],
    parenthesized: 'ParenSugar',
    spanExt: inputsSpan,
  };
}

export function outputConstraint(lcx: LoweringCtxt, term: hir.Ty, span = term.span): hir.AssocItemConstraint {
  return lcx.node('AssocItemConstraint', span, {
    ident: { name: 'Output', span },
    genArgs: undefined,
    kind: 'Equality',
    term,
  });
}

function withoutParens(ty: ast.Ty): ast.Ty {
  return ty.kind === 'Paren' ? withoutParens(ty.ty) : ty;
}

function lowerGenericArg(lcx: LoweringCtxt, arg: ast.GenericArg, context: ImplTraitContext): hir.GenericArg {
  if (arg.kind === 'Lifetime') return lowerLifetime(lcx, arg, 'PathFullBrackets');
  const isInferred =
    arg.kind === 'Type' ? withoutParens(arg.ty).kind === 'Infer' && !arg.ty.env : isInferredConst(arg.value);
  if (isInferred) return lcx.node('Infer', arg.kind === 'Type' ? arg.ty.span : arg.value.value.span, {});
  if (arg.kind === 'Const') return lowerConstArg(lcx, arg.value);
  const { ty } = arg;
  if (ty.kind !== 'Path' || ty.qself || namespaceOf(lcx.fullRes(ty.id)) !== 'value')
    return lcx.lower.ty(lcx, ty, context);
  // The parser takes a bare name for a type, but this one is a constant.
  const value: ast.Expr = { id: ty.id, span: ty.span, attrs: [], kind: 'Path', qself: undefined, path: ty.path };
  if (lcx.sess.features.enabled('min_generic_const_args')) return lowerDirectConstArg(lcx, value);
  const isParam = resDefKind(lcx.fullRes(ty.id)) === 'ConstParam' && !ty.path.segments[0].args;
  return lowerConstArg(
    lcx,
    { id: ty.id, value },
    isParam ? undefined : new DefId(lcx.sess.krate, lcx.owner, 'AnonConst', '', ty.span),
  );
}

function lowerConstraint(
  lcx: LoweringCtxt,
  constraint: ast.AssocItemConstraint,
  context: ImplTraitContext,
): hir.AssocItemConstraint {
  const { ident, span, term } = constraint;
  let written = constraint.genArgs;
  // A name in lower case is taken for that of a method.
  if (written?.kind === 'Parenthesized' && !/^[a-z]/.test(ident.name)) {
    errors.reportParenthesizedConstraint(lcx, written);
    written = {
      kind: 'AngleBracketed',
      span: written.inputsSpan,
      args: written.inputs.map((ty) => ({ kind: 'Type', ty })),
    };
  }
  const genArgs = written && lowerGenericArgs(lcx, written, 'ReturnType', context);
  if (term || lcx.isInDynType) {
    if (!term) errors.reportBoundInDyn(lcx, constraint, context);
    const ty = term?.kind === 'Type' ? lcx.lower.ty(lcx, term.ty, context) : lcx.ty(span, { kind: 'Err' });
    return lcx.node('AssocItemConstraint', span, {
      ident,
      genArgs,
      kind: 'Equality',
      term: term?.kind === 'Const' ? lowerConstArg(lcx, term.value) : ty,
    });
  }
  return lcx.node('AssocItemConstraint', span, {
    ident,
    genArgs,
    kind: 'Bound',
    bounds: lcx.lower.bounds(lcx, constraint.bounds, 'Other', context),
  });
}

/** The segments of a `use` path. */
export function lowerPlainSegments(lcx: LoweringCtxt, segments: readonly ast.PathSegment[]): hir.PathSegment[] {
  return segments.map(({ id, ident }) => segment(lcx, ident, lcx.fullRes(id)));
}
