// The wording of errors about generic parameters, arguments and bounds.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Session } from '../../../options/session.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { pathIdent } from '../../attr.ts';
import { genericArgSpan } from '../../describe.ts';
import { boundsToString, exprToString, genericArgsToString, pathToString, tyToString } from '../../print.ts';
import type { BoundContext } from '../../visit.ts';
import type { MaybeConstBan } from '../generics.ts';

export function nestedImplTrait({ dcx }: Session, outer: Span, inner: Span): void {
  const diag = dcx.error(inner, 'nested `impl Trait` is not allowed').code('E0666');
  diag.label(outer, 'outer `impl Trait`').label(inner, 'nested `impl Trait` here').emit();
}

export function defaultNotTrailing({ dcx }: Session, span: Span): void {
  dcx.error(span, 'generic parameters with a default must be trailing').emit();
}

function paramToString(param: ast.GenericParam): string {
  const { name } = param.ident;
  if (param.kind === 'Const')
    return `const ${name}: ${tyToString(param.ty)}${param.default ? ` = ${exprToString(param.default.value)}` : ''}`;
  const bounds = param.bounds.length > 0 ? `: ${boundsToString(param.bounds)}` : '';
  return `${name}${bounds}${param.kind === 'Type' && param.default ? ` = ${tyToString(param.default)}` : ''}`;
}

export function lifetimesNotFirst(
  { dcx }: Session,
  { params, span }: ast.Generics,
  late: readonly ast.GenericParam[],
): void {
  const ordered = params.toSorted((a, b) => Number(a.kind !== 'Lifetime') - Number(b.kind !== 'Lifetime'));
  const message = 'reorder the parameters: lifetimes, then consts and types';
  dcx
    .error(
      late.map((param) => param.ident.span),
      'lifetime parameters must be declared prior to type and const parameters',
    )
    .suggest(span, message, `<${ordered.map(paramToString).join(', ')}>`, 'MachineApplicable')
    .emit();
}

const BINDING_HELP = "is an associated type you're trying to set, use the associated type binding syntax";

/** `<T as Trait>::Item = U`. */
function suggestBindingForQualified(
  diag: Diag,
  span: Span,
  { qself, path }: ast.TyOf<'Path'>,
  value: string,
  generics: ast.Generics,
): void {
  const param = qself?.ty.kind === 'Path' && !qself.ty.qself ? pathIdent(qself.ty.path) : undefined;
  if (!qself || !param || qself.position === 0 || path.segments.length !== qself.position + 1) return;
  if (!generics.params.some(({ ident }) => ident.name === param.name)) return;
  const { ident, args } = path.segments[qself.position];
  const trait = pathToString({ span, segments: path.segments.slice(0, qself.position) });
  const binding = `${ident.name}${args ? genericArgsToString(args) : ''} = ${value}`;
  const bound = trait.endsWith('>') ? `${trait.slice(0, -1)}, ${binding}>` : `${trait}<${binding}>`;
  diag.suggest(span, `if \`${ident.name}\` ${BINDING_HELP}`, `${param.name}: ${bound}`, 'MaybeIncorrect', 'verbose');
}

/** What to delete to take a predicate out of its clause. */
function removalOf(predicate: ast.WherePredicate, { predicates, span }: ast.WhereClause): Span {
  const index = predicates.indexOf(predicate);
  if (predicates.length === 1) return span;
  const next = predicates.at(index + 1);
  if (index > 0) return predicate.span.withLo(predicates[index - 1].span.hi);
  return next ? predicate.span.until(next.span) : predicate.span;
}

/** `T::Item = U` where `T` has bounds, or `Trait::Item = U` where something has that bound. */
function suggestBindingInBounds(
  diag: Diag,
  predicate: ast.WherePredicate,
  path: ast.Path,
  value: string,
  generics: ast.Generics,
): void {
  const [owner, assoc] = path.segments.map((segment) => segment.ident.name);
  const isOwner = (ty: ast.Ty) => ty.kind === 'Path' && !ty.qself && pathIdent(ty.path)?.name === owner;
  const lists = [
    ...generics.params.map((param) => ({ isOwn: param.ident.name === owner, bounds: param.bounds })),
    ...generics.whereClause.predicates.flatMap((other) =>
      other.kind === 'BoundPredicate' ? [{ isOwn: isOwner(other.boundedTy), bounds: other.bounds }] : [],
    ),
  ];
  const namesOwner = (bound: ast.GenericBound) =>
    bound.kind === 'Trait' && bound.traitRef.path.segments[0].ident.name === owner;
  for (const bound of lists.flatMap(({ isOwn, bounds }) => (isOwn ? bounds : bounds.filter(namesOwner)))) {
    const segments =
      bound.kind === 'Trait' && !bound.modifiers.polarity && !bound.modifiers.constness
        ? bound.traitRef.path.segments
        : [];
    if (segments.length !== 1) continue;
    const [{ ident, args }] = segments;
    if (args && args.kind !== 'AngleBracketed') continue;
    const last = args?.args.at(-1);
    const binding = last
      ? ([genericArgSpan(last).shrinkToHi(), `, ${assoc} = ${value}`] as const)
      : ([args?.span ?? ident.span.shrinkToHi(), `<${assoc} = ${value}>`] as const);
    const edits = [binding, [removalOf(predicate, generics.whereClause), '']] as const;
    diag.suggestEdits(`if \`${ident.name}::${assoc}\` ${BINDING_HELP}`, edits, 'MaybeIncorrect', 'verbose');
  }
}

export function equalityPredicate(
  { dcx }: Session,
  predicate: ast.WherePredicate & { kind: 'EqPredicate' },
  generics: ast.Generics,
): void {
  const { span, lhsTy, rhsTy } = predicate;
  const diag = dcx
    .error(span, 'equality constraints are not yet supported in `where` clauses')
    .label(span, 'not supported');
  diag.note('see issue #20041 <https://github.com/rust-lang/rust/issues/20041> for more information');
  if (lhsTy.kind === 'Path' && lhsTy.qself) suggestBindingForQualified(diag, span, lhsTy, tyToString(rhsTy), generics);
  else if (lhsTy.kind === 'Path' && lhsTy.path.segments.length === 2) {
    suggestBindingInBounds(diag, predicate, lhsTy.path, tyToString(rhsTy), generics);
  }
  diag.emit();
}

export function nestedBinder({ dcx }: Session, span: Span): void {
  dcx.error(span, 'nested quantification of lifetimes').code('E0316').emit();
}

export function argsAfterConstraint({ dcx }: Session, list: ast.AngleBracketedArgs): void {
  const constraints = list.args.filter((arg) => arg.kind === 'Constraint');
  const args = list.args.filter((arg) => arg.kind !== 'Constraint');
  const plural = (items: readonly unknown[]) => (items.length > 1 ? 's' : '');
  const spans = args.map(genericArgSpan);
  const diag = dcx.error(spans, 'generic arguments must come before the first constraint');
  diag
    .label(constraints[0].span, `constraint${plural(constraints)}`)
    .label(spans[spans.length - 1], `generic argument${plural(args)}`);
  for (const span of [...constraints.map((constraint) => constraint.span), ...spans]) diag.label(span, '');
  const message = `move the constraint${plural(constraints)} after the generic argument${plural(args)}`;
  diag
    .suggest(
      list.span,
      message,
      genericArgsToString({ ...list, args: [...args, ...constraints] }),
      'MachineApplicable',
      'verbose',
    )
    .emit();
}

const BOUND_PLACES = { Bound: 'bounds', SuperTraits: 'supertrait bounds', TraitObject: '`dyn` trait object bounds' };

export function misplacedUseBound({ dcx }: Session, span: Span, context: Exclude<BoundContext, 'Impl'>): void {
  dcx.error(span, `\`use<...>\` precise capturing syntax not allowed in ${BOUND_PLACES[context]}`).emit();
}

export function constBoundInObject({ dcx }: Session, span: Span): void {
  dcx.error(span, 'const trait bounds are not allowed in trait object types').emit();
}

const NOT_CONST: Record<MaybeConstBan['kind'], string> = {
  Item: 'this item cannot have',
  Fn: 'this function is not `const`, so it cannot have',
  Trait: 'this trait is not `const`, so it cannot have',
  TraitImpl: 'this impl is not `const`, so it cannot have',
  Impl: 'inherent impls cannot have',
  TraitAssocTy: 'associated types in non-`const` traits cannot have',
  TraitImplAssocTy: 'associated types in non-const impls cannot have',
  InherentAssocTy: 'inherent associated types cannot have',
  Struct: 'structs cannot have',
  Enum: 'enums cannot have',
  Union: 'unions cannot have',
  TraitObject: 'trait objects cannot have',
};

export function maybeConstNotAllowed({ dcx }: Session, span: Span, ban: MaybeConstBan): void {
  dcx
    .error(span, '`[const]` is not allowed here')
    .note(`${NOT_CONST[ban.kind]} \`[const]\` trait bounds`, ban.span)
    .emit();
}

export function parenthesesOnNegativeBound({ dcx }: Session, span: Span): void {
  dcx.error(span, 'parenthetical notation may not be used for negative bounds').emit();
}

export function constraintOnNegativeBound({ dcx }: Session, span: Span): void {
  dcx.error(span, 'associated type constraints not allowed on negative bounds').emit();
}

export function secondObjectLifetime({ dcx }: Session, span: Span): void {
  dcx.error(span, 'only a single explicit lifetime bound is permitted').code('E0226').emit();
}

export function opaqueWithoutTrait({ dcx }: Session, span: Span): void {
  dcx.error(span, 'at least one trait must be specified').emit();
}

export function secondUseBound({ dcx }: Session, first: Span, second: Span): void {
  dcx.error(first, 'duplicate `use<...>` precise capturing syntax').label(second, 'second `use<...>` here').emit();
}
