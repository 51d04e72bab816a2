// The rules for generic parameters, arguments and bounds.

import type { Session } from '../../options/session.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import type { BoundContext } from '../visit.ts';
import * as errors from './errors/generics.ts';

/** The construct that makes `[const]` meaningless in its bounds. */
export interface MaybeConstBan {
  readonly kind:
    | 'Item'
    | 'Fn'
    | 'Trait'
    | 'Impl'
    | 'TraitImpl'
    | 'TraitAssocTy'
    | 'TraitImplAssocTy'
    | 'InherentAssocTy'
    | 'Struct'
    | 'Enum'
    | 'Union'
    | 'TraitObject';
  readonly span?: Span;
}

export function checkGenerics(sess: Session, generics: ast.Generics): void {
  const { params, whereClause } = generics;
  let defaulted: ast.GenericParam | undefined;
  for (const param of params) {
    if (param.kind === 'Lifetime') continue;
    if (param.default) defaulted = param;
    else if (defaulted) {
      errors.defaultNotTrailing(sess, defaulted.ident.span);
      break;
    }
  }
  const firstOther = params.findIndex((param) => param.kind !== 'Lifetime');
  const late = firstOther < 0 ? [] : params.slice(firstOther).filter((param) => param.kind === 'Lifetime');
  if (late.length > 0) errors.lifetimesNotFirst(sess, generics, late);
  for (const predicate of whereClause.predicates) {
    if (predicate.kind === 'EqPredicate') errors.equalityPredicate(sess, predicate, generics);
  }
  for (const predicate of whereClause.predicates) {
    if (predicate.kind !== 'BoundPredicate' || predicate.boundGenericParams.length === 0) continue;
    for (const bound of predicate.bounds) {
      if (bound.kind === 'Trait' && bound.boundGenericParams.length > 0) errors.nestedBinder(sess, bound.span);
    }
  }
}

export function checkGenericArgs(sess: Session, args: ast.AngleBracketedArgs): void {
  const firstConstraint = args.args.findIndex((arg) => arg.kind === 'Constraint');
  if (firstConstraint >= 0 && args.args.slice(firstConstraint).some((arg) => arg.kind !== 'Constraint')) {
    errors.argsAfterConstraint(sess, args);
  }
}

export function checkBound(
  sess: Session,
  bound: ast.GenericBound,
  context: BoundContext,
  ban: MaybeConstBan | undefined,
): void {
  if (bound.kind === 'Use' && context !== 'Impl') errors.misplacedUseBound(sess, bound.span, context);
  if (bound.kind !== 'Trait') return;
  const { constness, polarity } = bound.modifiers;
  if (constness?.kind === 'Always' && context === 'TraitObject' && !polarity)
    errors.constBoundInObject(sess, bound.span);
  if (constness?.kind === 'Maybe' && ban && !polarity) errors.maybeConstNotAllowed(sess, constness.span, ban);
  const args = polarity?.kind === 'Negative' ? bound.traitRef.path.segments.at(-1)?.args : undefined;
  if (args?.kind === 'Parenthesized') errors.parenthesesOnNegativeBound(sess, args.span);
  for (const arg of args?.kind === 'AngleBracketed' ? args.args : []) {
    if (arg.kind === 'Constraint') errors.constraintOnNegativeBound(sess, arg.span);
  }
}

export function checkObjectOrOpaqueType(sess: Session, ty: ast.TyOf<'TraitObject' | 'ImplTrait'>): void {
  const ofKind = (kind: ast.GenericBound['kind']) => ty.bounds.filter((bound) => bound.kind === kind);
  if (ty.kind === 'TraitObject') {
    const second = ofKind('Outlives').at(1);
    if (second) errors.secondObjectLifetime(sess, second.span);
    return;
  }
  if (ofKind('Trait').length === 0) errors.opaqueWithoutTrait(sess, ty.span);
  const captures = ofKind('Use');
  if (captures.length > 1) errors.secondUseBound(sess, captures[0].span, captures[1].span);
}
