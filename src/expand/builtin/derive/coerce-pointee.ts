// `#[derive(CoercePointee)]`: the impls that let a smart pointer unsize, and be the receiver of a `dyn` method.

import type { Ident } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import { DUMMY_NODE_ID } from '../../../syntax/ast.ts';
import { hasAttr, hasName } from '../../../syntax/attr.ts';
import { traitBound } from '../../../syntax/build.ts';
import { Visitor } from '../../../syntax/visit.ts';
import * as errors from '../../errors/coerce-pointee.ts';
import { cloneAst } from '../../fragment.ts';
import type { Derivation } from './impl.ts';

class MisplacedMarkFinder extends Visitor {
  constructor(private readonly d: Derivation) {
    super();
  }

  override visitAttribute(attr: ast.Attribute): void {
    if (hasName(attr, 'pointee')) errors.reportMisplacedPointee(this.d.cx, attr.span);
  }

  override visitGenericParam(param: ast.GenericParam): void {
    const mayBeMarked = param.kind === 'Type' && this.d.item.generics.params.includes(param);
    super.visitGenericParam(mayBeMarked ? { ...param, attrs: [] } : param);
  }
}

/** Rewrites each use of a type parameter, in place. */
class Renamer extends Visitor {
  hasRenamed = false;

  constructor(
    private readonly from: Ident,
    private readonly to: Ident,
  ) {
    super();
  }

  override visitTy(ty: ast.Ty): void {
    if (ty.kind === 'Path' && isParam(ty, this.from)) {
      ty.path.segments[0].ident = this.to;
      this.hasRenamed = true;
    } else super.visitTy(ty);
  }
}

function isParam(ty: ast.Ty, { name }: Ident): boolean {
  return ty.kind === 'Path' && !ty.qself && ty.path.segments.length === 1 && ty.path.segments[0].ident.name === name;
}

function isMaybeUnsized({ whereClause }: ast.Generics, { ident, bounds }: ast.GenericParam): boolean {
  const inWhereClause = whereClause.predicates.flatMap((predicate) =>
    predicate.kind === 'BoundPredicate' && isParam(predicate.boundedTy, ident) ? predicate.bounds : [],
  );
  return [...bounds, ...inWhereClause].some(
    (bound) => bound.kind === 'Trait' && bound.modifiers.polarity?.kind === 'Maybe',
  );
}

/** Undefined after an error. */
function findPointee({ cx, item, b }: Derivation): ast.GenericParam | undefined {
  const types = item.generics.params.filter(({ kind }) => kind === 'Type');
  const [pointee, rival] = types.length === 1 ? types : types.filter(({ attrs }) => hasAttr(attrs, 'pointee'));
  if (item.kind !== 'Struct') errors.reportUnfitType(cx, b.span, 'NotStruct');
  else if (item.data.fields.length === 0) errors.reportUnfitType(cx, b.span, 'NoField');
  else if (types.length === 0) errors.reportUnfitType(cx, b.span, 'NotGeneric');
  else if (!pointee) errors.reportNoPointee(cx, b.span);
  else if (rival) errors.reportSeveralPointees(cx, pointee.ident.span, rival.ident.span);
  else if (!isMaybeUnsized(item.generics, pointee)) errors.reportSizedPointee(cx, pointee.ident);
  else return pointee;
  return undefined;
}

/** `impl<T: Unsize<__S>, __S> Trait<Pointer<__S>> for Pointer<T>`, with all that is said of `T` said of `__S` too. */
function coercionImpl(d: Derivation, trait: string, pointee: Ident): ast.Item {
  const { b } = d;
  const target = b.ident('__S');
  const renamed = <T>(node: T, visit: (renamer: Renamer, copy: T) => void): { copy: T; hasRenamed: boolean } => {
    const [renamer, copy] = [new Renamer(pointee, target), cloneAst(node)];
    visit(renamer, copy);
    return { copy, hasRenamed: renamer.hasRenamed };
  };
  const renamedBounds = ({ bounds }: ast.GenericParam) =>
    bounds.map((bound) => renamed(bound, (renamer, copy) => renamer.visitParamBound(copy, 'Bound')));
  const applied = (path: string, ty: ast.Ty): ast.Path => b.withArgs(b.libraryPath(path), [{ kind: 'Type', ty }]);

  const generics = d.implGenerics();
  generics.params = generics.params.flatMap((param) => {
    const twins = renamedBounds(param);
    if (param.ident.name !== pointee.name) {
      param.bounds.push(...twins.filter(({ hasRenamed }) => hasRenamed).map(({ copy }) => copy));
      return [param];
    }
    param.bounds.push(traitBound(applied('marker::Unsize', b.ty(b.path(target)))));
    return [param, { ...param, id: DUMMY_NODE_ID, span: b.span, ident: target, bounds: twins.map(({ copy }) => copy) }];
  });
  const { predicates } = generics.whereClause;
  const twins = predicates.map((each) => renamed(each, (renamer, copy) => renamer.visitWherePredicate(copy)));
  predicates.push(...twins.filter(({ hasRenamed }) => hasRenamed).map(({ copy }) => copy));
  const targetTy = renamed(d.selfTy(), (renamer, copy) => renamer.visitTy(copy)).copy;
  return d.implOf(applied(trait, targetTy), generics, []);
}

export function deriveCoercePointee(d: Derivation): ast.Item[] {
  new MisplacedMarkFinder(d).visitItem(d.item, 'Free');
  const pointee = findPointee(d);
  if (!pointee) return [];
  if (d.hasRepr('transparent'))
    return ['ops::DispatchFromDyn', 'ops::CoerceUnsized'].map((trait) => coercionImpl(d, trait, pointee.ident));
  errors.reportNotTransparent(d.cx, d.item.span.withHi(d.item.generics.span.hi));
  return [];
}
