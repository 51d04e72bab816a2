// Advice about generic parameters and bounds.

import { type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import type * as ast from '../../../syntax/ast.ts';
import { pathToString, tyToString } from '../../../syntax/print.ts';
import { probePath } from '../../late/lexical.ts';
import { fullRes, resDef, resDefKind } from '../../res.ts';
import { foundDef, type PathError } from './bad-path.ts';

function genericsAround({ l }: PathError): ast.Generics[] {
  const { fn, item } = l.at;
  const all = [fn?.generics, item && 'generics' in item ? item.generics : undefined];
  return [...new Set(all)].filter((generics) => generics !== undefined);
}

/** `impl Type for Trait`. */
export function suggestSwappingImplHeader(e: PathError): void {
  const { l, diag, source, errorSpan } = e;
  const { impl } = l.at;
  const traitPath = impl?.ofTrait?.traitRef.path;
  if (source.kind !== 'Trait' || impl?.selfTy.kind !== 'Path' || !traitPath?.span.equals(errorSpan)) return;
  if (!['Struct', 'Enum', 'Union'].includes(foundDef(e)?.kind ?? '')) return;
  const selfTy = probePath(l, impl.selfTy.path.segments, 'type');
  if (selfTy.kind !== 'Module' || selfTy.base.kind !== 'Module' || selfTy.base.def?.kind !== 'Trait') return;
  const edits: Edit[] = [
    [traitPath.span, tyToString(impl.selfTy)],
    [impl.selfTy.span, pathToString(traitPath)],
  ];
  diag.suggestEdits(
    '`impl` items mention the trait being implemented first and the type it is being implemented for second',
    edits,
    'MaybeIncorrect',
  );
}

/** `<N: usize>`, and a `<N>` that is used as a value. */
export function suggestConstParam(e: PathError): void {
  const { l, diag, source, res, span } = e;
  const isParamAdt =
    ['Struct', 'Enum', 'Union'].includes(foundDef(e)?.kind ?? '') && l.r.sess.features.enabled('adt_const_params');
  const isTypeAsBound = source.kind === 'Trait' && (res?.kind === 'PrimTy' || isParamAdt);
  if (!isTypeAsBound && !(source.kind === 'Expr' && foundDef(e)?.kind === 'TyParam')) return;
  const param = genericsAround(e)
    .flatMap(({ params }) => params)
    .find(({ id, bounds }) =>
      isTypeAsBound
        ? bounds.length === 1 && bounds[0].span.equals(span)
        : bounds.length === 0 && l.r.defOf(id) === foundDef(e),
    );
  if (param?.kind !== 'Type') return;
  const edits: Edit[] = [[param.ident.span.shrinkToLo(), 'const ']];
  if (!isTypeAsBound) edits.push([param.ident.span.shrinkToHi(), ': /* Type */']);
  diag.suggestEdits(
    'you might have meant to write a const parameter here',
    edits,
    isTypeAsBound ? 'MachineApplicable' : 'HasPlaceholders',
    'verbose',
  );
}

/** `<T as Trait>::method: Bound` for `T::method(..): Bound`. */
export function suggestReturnTypeNotation(e: PathError): void {
  const { l, diag, span, ident } = e;
  const predicate = l.at.wherePredicate;
  const ty = predicate?.kind === 'BoundPredicate' ? predicate.boundedTy : undefined;
  if (foundDef(e)?.kind !== 'AssocFn' || ty?.kind !== 'Path' || !ty.span.equals(span)) return;
  const selfTy = ty.qself?.ty;
  if (selfTy?.kind !== 'Path' || selfTy.path.segments.length > 1) return;
  const text = `${selfTy.path.segments[0].ident.name}::${ident.name}(..)`;
  diag.suggest(span, 'you might have meant to use the return type notation syntax', text, 'MaybeIncorrect', 'verbose');
}

/** A type among bounds. Returns whether the error still needs its plain label. */
export function explainBoundOnNonTrait(e: PathError): boolean {
  const { l, source, errorSpan } = e;
  if (source.kind !== 'Trait' || !source.allowsAlias || !['Struct', 'Enum', 'Union'].includes(foundDef(e)?.kind ?? ''))
    return false;
  const bounds = l.at.traitObject ?? [];
  const index = bounds.findIndex(({ span }) => span.equals(errorSpan));
  const isAmongBounds = index >= 0 && bounds.length > 1;
  if (isAmongBounds) explainTypeAmongBounds(e, bounds, index);
  return suggestEqualityConstraint(e) || isAmongBounds;
}

function explainTypeAmongBounds(
  { diag, errorSpan }: PathError,
  bounds: readonly ast.GenericBound[],
  index: number,
): void {
  const others = bounds.filter((_, at) => at !== index).map(({ span }) => span);
  const spans = new MultiSpan(others).label(errorSpan, 'expected this type to be a trait...');
  for (const span of others)
    spans.label(
      span,
      span === others.at(-1) ? `...because of ${others.length > 1 ? 'these bounds' : 'this bound'}` : '',
    );
  diag.help(
    '`+` is used to constrain a "trait object" type with lifetimes or auto-traits; structs and enums can\'t be bound in that way',
    spans,
  );
  if (bounds.some(({ kind }, at) => at !== index && kind === 'Trait')) return;
  const removals = [
    bounds[0].span.until(errorSpan),
    errorSpan.shrinkToHi().to(bounds[bounds.length - 1].span.shrinkToHi()),
  ];
  const edits = removals.filter(({ isEmpty }) => !isEmpty).map((span): Edit => [span, '']);
  diag.suggestEdits(`if you meant to use a type and not a trait here, remove the bounds`, edits, 'MaybeIncorrect');
}

/** `<T as Trait>::Assoc: Type` for `T: Trait<Assoc = Type>`. */
function suggestEqualityConstraint({ l, diag, span }: PathError): boolean {
  const predicate = l.at.wherePredicate;
  if (predicate?.kind !== 'BoundPredicate' || predicate.boundGenericParams.length > 0 || predicate.bounds.length !== 1)
    return false;
  const { boundedTy } = predicate;
  const [bound] = predicate.bounds;
  if (boundedTy.kind !== 'Path' || !boundedTy.qself || bound.kind !== 'Trait' || !bound.span.equals(span)) return false;
  if (resDefKind(fullRes(l.r.partialResMap.get(boundedTy.id))) !== 'AssocTy') return false;
  if (bound.traitRef.path.segments.some(({ args }) => args)) return false;
  const { path, qself } = boundedTy;
  const trait = pathToString({ ...path, segments: path.segments.slice(0, qself.position) });
  const type = pathToString(bound.traitRef.path);
  const constraint = `${pathToString({ ...path, segments: path.segments.slice(qself.position) })} = ${type}`;
  const constrained = trait.endsWith('>') ? `${trait.slice(0, -1)}, ${constraint}>` : `${trait}<${constraint}>`;
  diag.suggest(
    predicate.span,
    `constrain the associated type to \`${type}\``,
    `${tyToString(qself.ty)}: ${constrained}`,
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

/** `Item` for `T::Item`. */
export function suggestAssociatedTypeOfBound(e: PathError): boolean {
  const { l, diag, source, path, ident } = e;
  if (source.kind !== 'Type' || path.length > 1) return false;
  const traitsWithItem = (bounds: readonly ast.GenericBound[]) =>
    bounds.flatMap((bound) => {
      if (bound.kind !== 'Trait') return [];
      const trait = resDef(fullRes(l.r.partialResMap.get(bound.traitRef.refId)));
      const item = trait?.kind === 'Trait' && l.r.populated(l.r.module(trait)).names.type.get(ident.name)?.best;
      return item ? pathToString(bound.traitRef.path) : [];
    });
  const traitsOf = new Map<string, string[]>();
  const add = (ty: string, bounds: readonly ast.GenericBound[]) =>
    traitsOf.set(ty, [...(traitsOf.get(ty) ?? []), ...traitsWithItem(bounds)]);
  for (const { params, whereClause } of genericsAround(e)) {
    for (const param of params) add(param.ident.name, param.bounds);
    for (const each of whereClause.predicates) {
      if (each.kind === 'BoundPredicate' && each.boundedTy.kind === 'Path')
        add(tyToString(each.boundedTy), each.bounds);
    }
  }
  const owners = [...traitsOf].flatMap(([ty, traits]) =>
    new Set(traits).size === 1 ? ty : traits.map((trait) => `<${ty} as ${trait}>`),
  );
  if (owners.length === 0) return false;
  const alternatives = owners.sort().map((owner): Edit[] => [[ident.span, `${owner}::${ident.name}`]]);
  diag.suggestAlternatives(
    'you might have meant to use an associated type of the same name',
    alternatives,
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

/** The advice of last resort, where nothing can be imported. Returns whether there was any. */
export function lateSuggestion(e: PathError): boolean {
  const { l, diag, span, source } = e;
  const { range } = l.at;
  if (range?.start && range.end?.span.lo === span.lo && range.start.kind !== 'Lit') {
    diag.suggest(
      range.start.span.between(span),
      'you might have meant to write `.` instead of `..`',
      '.',
      'MaybeIncorrect',
      'verbose',
    );
    return true;
  }
  return !e.res && ['Type', 'Expr', 'PreciseCapturingArg'].includes(source.kind) && suggestNewParam(e);
}

/** A single capital is taken for a parameter anywhere; a longer name only among generic arguments. */
function suggestNewParam({ l, diag, path, ident, source }: PathError): boolean {
  const { item, isInGenericArgs } = l.at;
  if (path.length > 1 || path[0].args || ['Self', 'self', 'dyn'].includes(ident.name) || !item || !('generics' in item))
    return false;
  const isCapital = /^\p{Lu}$/u.test(ident.name);
  const isFnOrAdt = ['Fn', 'Enum', 'Struct', 'Union'].includes(item.kind);
  const isLikely = isCapital ? isFnOrAdt || (item.kind === 'Impl' && isInGenericArgs) : isInGenericArgs;
  if (!isLikely || (item.kind === 'Fn' && item.ident.name === 'main')) return false;
  const { params, span } = item.generics;
  if (ident.span.overlaps(span)) return false;
  const param = source.kind === 'Expr' ? `const ${ident.name}: /* Type */` : ident.name;
  const last = params.at(-1);
  const end =
    last &&
    (last.kind === 'Const' && !last.default
      ? last.ty.span
      : (last.bounds.at(-1)?.span ?? (last.kind === 'Const' ? last.span : last.ident.span)));
  const [at, text] = end ? [end.shrinkToHi(), `, ${param}`] : [span, `<${param}>`];
  if (!at.canBeUsedForSuggestions) return false;
  diag.suggest(
    at,
    `you might be missing a ${source.kind === 'Expr' ? 'const' : 'type'} parameter`,
    text,
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

/** `Vec<a:B>` for `Vec<a::B>`. */
export function suggestPathForConstraint({ l, diag, errorSpan }: PathError): void {
  const { constraint } = l.at;
  const bound = constraint?.bounds.find(({ span }) => span.equals(errorSpan));
  if (!constraint || !bound || !l.at.isInTypePath) return;
  const message = 'you might have meant to write a path instead of an associated type bound';
  diag.suggest(constraint.ident.span.between(bound.span), message, '::', 'MachineApplicable', 'verbose');
}
