// Lowers types, and the parameter and return types of functions.

import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { NO_MODIFIERS } from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { lowerExtern } from './abi.ts';
import { singlePath } from './build.ts';
import { lowerConstArg } from './consts.ts';
import { disallowedIn, type ImplTraitContext, type LoweringCtxt, NO_ATTRS } from './context.ts';
import { reportMisplacedImplTrait, reportUseBoundInArgument } from './errors/types.ts';
import { lowerBinder, lowerBounds, lowerPolyTraitRef, paramTy } from './generics.ts';
import { elidedLifetimes, implicitLifetime, lowerLifetime } from './lifetimes.ts';
import { defaultObjectLifetime, isTraitRes, lowerQPath } from './paths.ts';

export function lowerTy(lcx: LoweringCtxt, ty: ast.Ty, context: ImplTraitContext): hir.Ty {
  const lowered = lowerTyKind(lcx, ty, context);
  if (!ty.env) return lowered;
  const env = ty.env.map(({ subject, bound, span }) => ({
    id: bound.traitRef.refId,
    subject: subject && lowerTy(lcx, subject, context),
    bound: lowerPolyTraitRef(lcx, bound, 'Other', context),
    span,
  }));
  lowered.env = [...env, ...(lowered.env ?? [])];
  return lowered;
}

function lowerTyKind(lcx: LoweringCtxt, ty: ast.Ty, context: ImplTraitContext): hir.Ty {
  const { span } = ty;
  switch (ty.kind) {
    case 'Path':
      if (!ty.qself && isTraitRes(lcx.fullRes(ty.id))) {
        const traitRef = { path: ty.path, refId: ty.id };
        const bound: ast.PolyTraitRef = {
          kind: 'Trait',
          boundGenericParams: [],
          modifiers: NO_MODIFIERS,
          traitRef,
          span,
          parens: false,
        };
        const bounds = [lowerPolyTraitRef(lcx, bound, 'TraitObject', context)];
        return lcx.ty(span, { kind: 'TraitObject', bounds, lifetime: defaultObjectLifetime(lcx, span), hasDyn: false });
      }
      return lcx.ty(span, { kind: 'Path', qpath: lowerQPath(lcx, ty.id, ty, 'Explicit', context, true) });
    case 'ImplicitSelf':
      return lcx.ty(span, { kind: 'Path', qpath: singlePath(lcx, { name: 'Self', span }, lcx.fullRes(ty.id)) });
    case 'Ref': {
      const lifetime = ty.lifetime
        ? lowerLifetime(lcx, ty.lifetime, 'Reference')
        : implicitLifetime(lcx, afterAmpersand(span), elidedLifetimes(lcx, ty.id)[0] ?? { kind: 'Infer' }, 'Reference');
      return lcx.ty(span, { kind: 'Ref', lifetime, ty: lowerTy(lcx, ty.ty, context), mutbl: ty.mutbl });
    }
    case 'Ptr':
      return lcx.ty(span, { kind: 'Ptr', ty: lowerTy(lcx, ty.ty, context), mutbl: ty.mutbl });
    case 'Slice':
      return lcx.ty(span, { kind: 'Slice', elem: lowerTy(lcx, ty.elem, context) });
    case 'Array':
      return lcx.ty(span, { kind: 'Array', elem: lowerTy(lcx, ty.elem, context), length: lowerConstArg(lcx, ty.len) });
    case 'Tup':
      return lcx.ty(span, { kind: 'Tup', elems: ty.elems.map((elem) => lowerTy(lcx, elem, context)) });
    case 'Paren':
      return lowerTy(lcx, ty.ty, context);
    case 'FnPtr':
      return lcx.ty(span, {
        kind: 'FnPtr',
        genericParams: lowerBinder(lcx, ty.genericParams, ty.id),
        isUnsafe: ty.safety?.kind === 'Unsafe',
        abi: lowerExtern(lcx, ty.ext),
        decl: lowerFnDecl(
          lcx,
          ty.decl,
          disallowedIn('`fn` pointer parameters'),
          disallowedIn('`fn` pointer return types'),
        ),
        paramIdents: paramIdents(ty.decl),
      });
    case 'TraitObject':
      return lowerTraitObject(lcx, ty, context);
    case 'ImplTrait':
      return lowerImplTrait(lcx, ty, context);
    case 'Never':
    case 'Infer':
      return lcx.ty(span, { kind: ty.kind });
    case 'PinnedRef':
      lcx.rejectUnmodelled('pin_ergonomics', span, 'pinned references');
      return lcx.ty(span, { kind: 'Err' });
    case 'UnsafeBinder':
      lcx.rejectUnmodelled('unsafe_binders', span, 'unsafe binders');
      return lcx.ty(span, { kind: 'Err' });
    default:
      return lcx.ty(span, { kind: 'Err' });
  }
}

function afterAmpersand(span: Span): Span {
  return span.withLo(Math.min(span.lo + 1, span.hi)).shrinkToLo();
}

function lowerTraitObject(lcx: LoweringCtxt, ty: ast.TyOf<'TraitObject'>, context: ImplTraitContext): hir.Ty {
  const outer = lcx.isInDynType;
  lcx.isInDynType = true;
  const bounds = ty.bounds.flatMap((bound) =>
    bound.kind === 'Trait' ? [lowerPolyTraitRef(lcx, bound, 'TraitObject', context)] : [],
  );
  lcx.isInDynType = outer;
  const written = ty.bounds.find((bound) => bound.kind === 'Outlives');
  const lifetime = written ? lowerLifetime(lcx, written.lifetime, 'Other') : defaultObjectLifetime(lcx, ty.span);
  return lcx.ty(ty.span, { kind: 'TraitObject', bounds, lifetime, hasDyn: ty.syntax === 'Dyn' });
}

function lowerImplTrait(
  lcx: LoweringCtxt,
  { span, opaqueId, bounds: written }: ast.TyOf<'ImplTrait'>,
  context: ImplTraitContext,
): hir.Ty {
  if (context.kind === 'Disallowed') {
    reportMisplacedImplTrait(lcx, span, context.place, context.feature);
    return lcx.ty(span, { kind: 'Err' });
  }
  const bounds = lowerBounds(lcx, written, 'Relaxable', context);
  if (context.kind === 'InBinding') return lcx.ty(span, { kind: 'TraitAscription', bounds });
  const def = lcx.defOf(opaqueId);
  if (context.kind === 'Opaque') {
    const { origin, owner, inTraitOrImpl } = context;
    const opaque = lcx.node('OpaqueTy', lcx.desugared('OpaqueTy', span), { def, bounds, origin, owner, inTraitOrImpl });
    return lcx.ty(span, { kind: 'OpaqueDef', opaque });
  }
  const use = written.find((bound) => bound.kind === 'Use');
  if (use) reportUseBoundInArgument(lcx, use.span);
  const ident = { name: def.name, span };
  lcx.implTraitParams.push(
    lcx.node('GenericParam', span, {
      def,
      attrs: NO_ATTRS,
      ident,
      colonSpan: undefined,
      source: 'Generics',
      kind: 'Type',
      default: undefined,
      synthetic: true,
    }),
  );
  const boundsSpan = bounds.reduce((all, bound) => all.to(bound.span), span.shrinkToHi());
  lcx.implTraitPredicates.push(
    lcx.node('WherePredicate', boundsSpan, {
      attrs: NO_ATTRS,
      origin: 'ImplTrait',
      kind: 'Bound',
      boundGenericParams: [],
      boundedTy: paramTy(lcx, def, ident),
      bounds,
    }),
  );
  return paramTy(lcx, def, ident);
}

/** The parameters without the `...` of a variadic function. */
function fixedParams({ inputs }: ast.FnDecl): ast.Param[] {
  return inputs.at(-1)?.ty.kind === 'CVarArgs' ? inputs.slice(0, -1) : inputs;
}

export function paramIdents(decl: ast.FnDecl): (Ident | undefined)[] {
  return fixedParams(decl).map(({ pat }) =>
    pat.kind === 'Ident' ? pat.ident : pat.kind === 'Wild' ? { name: '_', span: pat.span } : undefined,
  );
}

function implicitSelfOf([first]: readonly ast.Param[]): hir.FnDecl['implicitSelf'] {
  if (first?.ty.kind === 'ImplicitSelf')
    return first.pat.kind === 'Ident' && first.pat.mode.mutbl === 'Mut' ? 'Mut' : 'Imm';
  if (first?.ty.kind !== 'Ref' || first.ty.ty.kind !== 'ImplicitSelf') return 'None';
  return first.ty.mutbl === 'Mut' ? 'RefMut' : 'RefImm';
}

export function lowerFnDecl(
  lcx: LoweringCtxt,
  decl: ast.FnDecl,
  inputContext: ImplTraitContext,
  outputContext: ImplTraitContext,
): hir.FnDecl {
  const inputs = fixedParams(decl).map(({ ty }) => lowerTy(lcx, ty, inputContext));
  const output = decl.output.kind === 'Ty' ? lowerTy(lcx, decl.output.ty, outputContext) : undefined;
  const outputSpan = decl.output.kind === 'Ty' ? (output ?? decl.output.ty).span : decl.output.span;
  return {
    inputs,
    output,
    outputSpan,
    cVariadic: inputs.length < decl.inputs.length,
    implicitSelf: implicitSelfOf(decl.inputs),
  };
}
