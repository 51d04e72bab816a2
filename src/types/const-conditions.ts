// The `[const]` bounds of a definition: what must be `const` for it to be, and what is `const` whenever it is.

import { unsupported } from '../diagnostics/abort.ts';
import { type DefId, LIBRARY_ARENA, parentOf } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { hasAttr } from '../syntax/attr.ts';
import { instantiate } from './binder.ts';
import { isConstFn, isConstTraitOrImpl, isNonConstMethod } from './constness.ts';
import { defQuery } from './define-query.ts';
import { instantiatePredicates } from './generics.ts';
import type { ConstBound, SpannedClause } from './items.ts';
import { mkHostEffect } from './make.ts';
import type { TyCtxt } from './tcx.ts';
import type { Constness, GenericArg } from './ty.ts';

const NO_BOUNDS: readonly ConstBound[] = [];

/** Whether the definition can be used at compile time, given that its const conditions hold. */
export function isConditionallyConst(tcx: TyCtxt, def: DefId): boolean {
  switch (def.kind) {
    case 'Trait':
    case 'TraitAlias':
      return isConstTraitOrImpl(tcx, def);
    case 'Impl': {
      if (!isConstTraitOrImpl(tcx, def)) return false;
      const trait = tcx.implTraitHeader(def)?.traitRef.instantiateIdentity().def;
      return !trait || isConstTraitOrImpl(tcx, trait);
    }
    case 'Fn':
      return isConstFn(tcx, def);
    case 'AssocFn':
      return tcx.associatedItem(def).container === 'InherentImpl'
        ? isConstFn(tcx, def)
        : isConditionallyConst(tcx, parentOf(def)) && !isNonConstMethod(tcx, def);
    case 'AssocTy':
      return isConditionallyConst(tcx, parentOf(def));
    case 'OpaqueTy': {
      const { kind, parent } = tcx.opaqueOrigin(def);
      return kind === 'FnReturn' && isConditionallyConst(tcx, parent);
    }
    default:
      return false;
  }
}

/** The library's declarations leave `[const]` out. There, every bound by a const trait is taken to have it. */
function boundsByConstTraits(tcx: TyCtxt, clauses: readonly SpannedClause[]): ConstBound[] {
  return clauses.flatMap(({ clause, span }) =>
    clause.kind === 'Trait' && isConstTraitOrImpl(tcx, clause.def)
      ? [{ clause: mkHostEffect(clause, 'Maybe'), span }]
      : [],
  );
}

const OWN_CONDITIONS = defQuery('computing the conditions for $ to be considered const', (tcx, def) => {
  if (!isConditionallyConst(tcx, def)) return NO_BOUNDS;
  const written = tcx.inCrateOf(def, (home) => home.providers.lowerConstConditions(home, def));
  if (written) return written;
  // What is `const` on stable Rust has no conditions.
  const mayHaveSome = def.kind === 'Trait' || hasAttr(tcx.attrs(def), 'rustc_const_unstable');
  return mayHaveSome ? boundsByConstTraits(tcx, tcx.predicatesOf(def).predicates) : NO_BOUNDS;
});

const IMPLIED_BOUNDS = defQuery('computing the implied `[const]` bounds for $', (tcx, def) => {
  if (!isConditionallyConst(tcx, def)) return NO_BOUNDS;
  const written = tcx.inCrateOf(def, (home) => home.providers.lowerImpliedConstBounds(home, def));
  return written ?? (def.kind === 'Trait' ? boundsByConstTraits(tcx, tcx.explicitSuperPredicatesOf(def)) : NO_BOUNDS);
});

export const ownConstConditions = (tcx: TyCtxt, def: DefId): readonly ConstBound[] => tcx.run(OWN_CONDITIONS, def);

/** The `[const]` supertraits of a trait, or the `[const]` bounds of an associated or opaque type. */
export const impliedConstBounds = (tcx: TyCtxt, def: DefId): readonly ConstBound[] => tcx.run(IMPLIED_BOUNDS, def);

/** Those of the enclosing definitions, then its own. None for a definition that is never `const`. */
export function constConditions(tcx: TyCtxt, def: DefId): readonly ConstBound[] {
  if (!isConditionallyConst(tcx, def)) return NO_BOUNDS;
  const parent = def.kind === 'OpaqueTy' ? tcx.opaqueOrigin(def).parent : tcx.genericsOf(def).parent;
  return [...(parent ? constConditions(tcx, parent) : NO_BOUNDS), ...ownConstConditions(tcx, def)];
}

/** What the conditions ask of one use. */
export function instantiateConstConditions(
  tcx: TyCtxt,
  def: DefId,
  args: readonly GenericArg[],
  constness: Constness,
): ConstBound[] {
  return constConditions(tcx, def).map(({ clause, span }) => ({
    clause: mkHostEffect(instantiate(clause, args), constness),
    span,
  }));
}

/** Whether the definition may have `[const] Destruct` conditions that are not known: the library declares none. */
export function mayHaveUnknownConditions(tcx: TyCtxt, def: DefId): boolean {
  if (def.isLocal || def.krate.arena !== LIBRARY_ARENA || def.kind === 'Ctor') return false;
  if (def.parent?.kind === 'Trait') return tcx.associatedItem(def).hasValue;
  return hasAttr(tcx.attrs(def), 'rustc_const_unstable');
}

/** The bounds of an associated or opaque type that `definer` must meet when it gives that type a value. */
export function boundsToMeet(tcx: TyCtxt, alias: DefId, definer: DefId = alias): readonly SpannedClause[] {
  const bounds = tcx.explicitItemBounds(alias);
  return isConditionallyConst(tcx, definer) ? [...bounds, ...impliedConstBounds(tcx, alias)] : bounds;
}

/** All that an item may assume: its clauses, then its const conditions. */
export const assumptionsOf = (tcx: TyCtxt, def: DefId): SpannedClause[] => [
  ...instantiatePredicates(tcx, tcx.predicatesOf(def)),
  ...constConditions(tcx, def),
];

/** The documentation of an unstable trait or type does not say whether it, or an impl for it, is `const`. */
export function requireKnownConstness(tcx: TyCtxt, span: Span, def: DefId): void {
  if (def.krate.arena !== LIBRARY_ARENA || !tcx.sess.features.enabled('const_trait_impl')) return;
  if (isConstTraitOrImpl(tcx, def)) return;
  const traitRef = def.kind === 'Impl' ? tcx.implTraitHeader(def)?.traitRef.instantiateIdentity() : undefined;
  const adts = traitRef?.args.flatMap((arg) => (arg.kind === 'Adt' ? [arg.def] : [])) ?? [];
  const unstable = [traitRef?.def ?? def, ...adts].find((named) => hasAttr(tcx.attrs(named), 'unstable'));
  if (unstable) unsupported(span, `the constness of the library's unstable \`${unstable.name}\``);
}
