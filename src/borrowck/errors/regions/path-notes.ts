// What the constraints between two regions add to an error about them.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import { identityArgs } from '../../../types/generics.ts';
import { defDescr, tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { ConstraintCategory, Invariance, OutlivesConstraint } from '../../regions/constraints.ts';
import type { NllBody } from '../../typeck/renumber.ts';

export const IMPLIES_STATIC = "due to a current limitation of the type system, this implies a `'static` lifetime";

const DESCRIPTIONS: Partial<Record<ConstraintCategory['kind'], string>> = {
  Assignment: 'assignment ',
  Return: 'returning this value ',
  Yield: 'yielding this value ',
  UseAsConst: 'using this value as a constant ',
  UseAsStatic: 'using this value as a static ',
  CallArgument: 'argument ',
  SizedBound: 'proving this value is `Sized` ',
  CopyBound: 'copying this value ',
  OpaqueType: 'opaque type ',
  ClosureUpvar: 'closure capture ',
  Usage: 'this usage ',
};

/** The subject of "requires that ...", with a space after it; empty if there is none worth saying. */
export function categoryDescription(category: ConstraintCategory): string {
  if (category.kind === 'Cast') return category.isImplicit ? 'coercion ' : 'cast ';
  if (category.kind === 'TypeAnnotation')
    return category.source === 'GenericArg' ? 'generic argument ' : 'type annotation ';
  return DESCRIPTIONS[category.kind] ?? '';
}

export function noteInvariance(tcx: TyCtxt, diag: Diag, invariance: Invariance): void {
  const [cause, rule] = describeInvariance(tcx, invariance);
  diag
    .note(`requirement occurs because of ${cause}`)
    .note(rule)
    .help('see <https://doc.rust-lang.org/nomicon/subtyping.html> for more information about variance');
}

function describeInvariance(tcx: TyCtxt, { ty, index }: Invariance): [cause: string, rule: string] {
  if (ty.kind === 'Ref' || ty.kind === 'RawPtr') {
    const pointer = ty.kind === 'Ref' ? 'reference' : 'pointer';
    return [
      `a mutable ${pointer} to \`${tyToString(tcx, ty.pointee)}\``,
      `mutable ${pointer}s are invariant over their type parameter`,
    ];
  }
  const rule = `is invariant over the parameter \`${tyToString(tcx, identityArgs(tcx, ty.def)[index])}\``;
  if (ty.kind === 'FnDef') {
    const name = ty.def.kind === 'Ctor' ? ty.def.parent?.name : ty.def.name;
    return [`a function pointer to \`${name}\``, `the function \`${name}\` ${rule}`];
  }
  return [
    `the type \`${tyToString(tcx, ty)}\`, which makes the generic argument \`${tyToString(tcx, ty.args[index])}\` invariant`,
    `the ${defDescr(tcx, ty.def)} \`${tyToString(tcx, tcx.typeOf(ty.def).instantiateIdentity())}\` ${rule}`,
  ];
}

/** A where clause that must hold for every lifetime. */
export function notePlaceholderPredicate(
  { tcx, vars }: NllBody,
  diag: Diag,
  path: readonly OutlivesConstraint[],
): void {
  const category = path.find(
    ({ sub, category }) => category.kind === 'Predicate' && vars.definitions[sub].kind === 'Placeholder',
  )?.category;
  if (category?.kind === 'Predicate') diag.note(IMPLIES_STATIC, withBinder(tcx, category.span));
}

/** The whole where clause that the bound is in, if the `for<..>` stands before that. */
function withBinder({ hir }: TyCtxt, bound: Span): Span {
  const predicates = [...hir.items, ...hir.traitItems, ...hir.implItems].flatMap(({ generics }) => generics.predicates);
  const quantified = predicates.filter((each) => each.kind === 'Bound' && each.boundGenericParams.length > 0);
  return quantified.find(({ span }) => span.contains(bound))?.span ?? bound;
}

/** The bounds that the language itself asks for, where they are not already what is blamed. */
export function labelImplicitBounds(diag: Diag, blamed: ConstraintCategory, path: readonly OutlivesConstraint[]): void {
  for (const kind of ['SizedBound', 'CopyBound']) {
    const step = kind === blamed.kind ? undefined : path.find(({ category }) => category.kind === kind);
    if (step) diag.label(step.span, `requirement occurs due to ${categoryDescription(step.category).trimEnd()}`);
  }
}

export function noteRawDynCast(diag: Diag, path: readonly OutlivesConstraint[]): void {
  const cast = path.find(({ category }) => category.kind === 'Cast' && category.isRawDynCast);
  if (!cast) return;
  diag
    .note('raw pointer casts of trait objects cannot extend lifetimes', cast.span)
    .note('this was previously accepted by the compiler but was changed recently')
    .help('see <https://github.com/rust-lang/rust/issues/141402> for more information');
}
