// Resolves types, bounds, generic arguments and the constants among them.

import type * as ast from '../../syntax/ast.ts';
import { fullRes, RES_ERR, resDefKind } from '../res.ts';
import { withBinder } from './generics.ts';
import type { LateResolver } from './late-resolver.ts';
import { lexicalRes, lookupInRibs } from './lexical.ts';
import { resolveElidedReference } from './lifetimes.ts';
import { TYPE_SOURCE } from './path-source.ts';
import { resolveQPath } from './paths.ts';
import { type ConcreteConst, type ConstItem, ELISION_FORBIDDEN, INFERRED, type RibKind } from './ribs.ts';
import { resolveSignature } from './signatures.ts';

/** Returns false where the type's parts are still to be visited. */
export function resolveTy(l: LateResolver, ty: ast.Ty): boolean {
  switch (ty.kind) {
    case 'Ref':
    case 'PinnedRef':
      if (!ty.lifetime) resolveElidedReference(l, ty);
      return false;
    case 'Path': {
      const isMethod = ty.path.segments.at(-1)?.args?.kind === 'ParenthesizedElided';
      const kind = resDefKind(
        fullRes(resolveQPath(l, ty.id, ty, isMethod ? { kind: 'ReturnTypeNotation' } : TYPE_SOURCE)),
      );
      if (ty.qself || (kind !== 'Trait' && kind !== 'TraitAlias')) return false;
      // A trait object without `dyn`.
      withBinder(l, [], { kind: 'Generics', id: ty.id, of: 'PolyTrait', span: ty.span.shrinkToLo() }, () =>
        l.visitPath(ty.path),
      );
      return true;
    }
    case 'ImplicitSelf': {
      const found = lookupInRibs(l, { name: 'Self', span: ty.span }, 'type', {
        nodeId: ty.id,
        pathSpan: ty.span,
        isLate: true,
      });
      const res = lexicalRes(found);
      l.r.recordRes(ty.id, res && res.kind !== 'Def' ? res : RES_ERR);
      return true;
    }
    case 'ImplTrait': {
      const { elisionCandidates } = l;
      l.elisionCandidates = undefined;
      l.visitBounds(ty.bounds, 'Impl');
      l.elisionCandidates = elisionCandidates;
      return true;
    }
    case 'TraitObject':
      l.within('traitObject', ty.bounds, () => l.visitBounds(ty.bounds, 'TraitObject'));
      return true;
    case 'FnPtr': {
      const span = ty.span.shrinkToLo().to(ty.declSpan.shrinkToLo());
      const inputs = ty.decl.inputs.map((param) => ({ ty: param.ty }));
      withBinder(l, ty.genericParams, { kind: 'Generics', id: ty.id, of: 'FnPtr', span }, () => {
        resolveSignature(l, { binder: ty.id, inputs, output: ty.decl.output });
      });
      return true;
    }
    case 'UnsafeBinder': {
      const span = ty.span.shrinkToLo().to(ty.ty.span.shrinkToLo());
      withBinder(l, ty.genericParams, { kind: 'Generics', id: ty.id, of: 'FnPtr', span }, () => {
        l.withLifetimeRib(ELISION_FORBIDDEN, () => l.visitTy(ty.ty));
      });
      return true;
    }
    default:
      return false;
  }
}

export function resolvePolyTraitRef(l: LateResolver, poly: ast.PolyTraitRef): void {
  const { traitRef } = poly;
  const span = poly.span.shrinkToLo().to(traitRef.path.span.shrinkToLo());
  withBinder(l, poly.boundGenericParams, { kind: 'Generics', id: traitRef.refId, of: 'PolyTrait', span }, () => {
    resolveQPath(l, traitRef.refId, traitRef, { kind: 'Trait', allowsAlias: true });
    l.visitPath(traitRef.path);
  });
}

/** A lone name that is a value and no type. */
function namesOnlyAValue(l: LateResolver, { segments }: ast.Path): boolean {
  if (segments.length !== 1 || segments[0].args) return false;
  const { ident } = segments[0];
  return !lookupInRibs(l, ident, 'type') && lookupInRibs(l, ident, 'value') !== undefined;
}

export function resolvePreciseCapturingArg(l: LateResolver, arg: ast.PreciseCapturingArg): void {
  if (arg.kind === 'Lifetime') l.visitLifetime(arg, 'GenericArg');
  else
    resolveQPath(l, arg.id, arg, { kind: 'PreciseCapturingArg', ns: namesOnlyAValue(l, arg.path) ? 'value' : 'type' });
}

/** `Fn(A) -> B` elides lifetimes as a function does. Returns false for any other arguments. */
export function resolveGenericArgs(l: LateResolver, args: ast.GenericArgs): boolean {
  if (args.kind !== 'Parenthesized') return false;
  const bound = l.lifetimeRibs.findLast(
    ({ of }) => of.kind === 'Item' || (of.kind === 'Generics' && (of.of === 'PolyTrait' || of.of === 'WhereBound')),
  )?.of;
  if (bound?.kind !== 'Generics') return false;
  resolveSignature(l, { binder: bound.id, inputs: args.inputs.map((ty) => ({ ty })), output: args.output });
  return true;
}

/** The parser takes a lone name for a type, though it may be a constant. */
export function resolveTerm(l: LateResolver, term: ast.Term): void {
  if (term.kind === 'Const') {
    resolveAnonConst(l, term.value, 'ConstArg');
    return;
  }
  const { ty } = term;
  if (ty.kind === 'Path' && !ty.qself && namesOnlyAValue(l, ty.path)) {
    inConstant(l, {}, () => resolveQPath(l, ty.id, ty, { kind: 'Expr', parent: undefined }));
  } else {
    l.visitTy(ty);
  }
}

export function resolveConstraint(l: LateResolver, { genArgs, term, bounds }: ast.AssocItemConstraint): void {
  if (genArgs) l.withLifetimeRib(ELISION_FORBIDDEN, () => l.visitGenericArgs(genArgs));
  if (term) l.visitTerm(term);
  l.visitBounds(bounds, 'Bound');
}

/** `N` or `{ N }`: the one way in which a constant argument may be generic. */
function isLoneName(expr: ast.Expr): boolean {
  const [stmt] = expr.kind === 'Block' && !expr.label && expr.block.stmts.length === 1 ? expr.block.stmts : [];
  const inner = stmt?.kind === 'Expr' ? stmt.expr : expr;
  return inner.kind === 'Path' && !inner.qself && inner.path.segments.length === 1 && !inner.path.segments[0].args;
}

export function resolveAnonConst(
  l: LateResolver,
  { value }: ast.AnonConst,
  place: ConcreteConst | 'RepeatCount' | 'Generic',
): void {
  let concrete: ConcreteConst | undefined = place === 'EnumDiscriminant' ? place : undefined;
  const isArgument = place === 'ConstArg' || place === 'RepeatCount';
  const { features } = l.r.sess;
  const mayBeGeneric = features.enabled('generic_const_exprs') || features.enabled('min_generic_const_args');
  if (isArgument && !isLoneName(value) && !mayBeGeneric) concrete = 'ConstArg';
  inConstant(l, { concrete, allowsTypeParams: place === 'RepeatCount' }, () => l.visitExpr(value));
}

interface ConstantRules {
  readonly concrete?: ConcreteConst;
  /** `[0; size_of::<*const T>()]` has always been accepted. */
  readonly allowsTypeParams?: boolean;
  readonly item?: ConstItem;
}

export function inConstant(
  l: LateResolver,
  { concrete, allowsTypeParams, item }: ConstantRules,
  work: () => void,
): void {
  const rib: RibKind = { kind: 'Constant', concrete, item };
  const inner = () => l.withLifetimeRib(INFERRED, work);
  l.withLabelRib(rib, () =>
    l.withRib('type', allowsTypeParams ? { ...rib, concrete: undefined } : rib, () =>
      l.withRib('value', rib, concrete ? () => l.withLifetimeRib({ kind: 'ConcreteConst', concrete }, inner) : inner),
    ),
  );
}
