// The bounds of `dyn` types, to and from ordinary clauses.

import { compareText } from '../diagnostics/wording.ts';
import type { DefId } from '../span/def-id.ts';
import { shiftVars } from './binder.ts';
import {
  mkAlias,
  mkExistentialProjection,
  mkExistentialTrait,
  mkProjectionPredicate,
  mkTraitPredicate,
} from './make.ts';
import type { ExistentialPredicate, ExistentialTrait, ProjectionPredicate, TraitPredicate, Ty } from './ty.ts';

export function withSelfTy(bound: ExistentialTrait, selfTy: Ty): TraitPredicate;
export function withSelfTy(bound: ExistentialPredicate, selfTy: Ty): TraitPredicate | ProjectionPredicate;
export function withSelfTy(bound: ExistentialPredicate, selfTy: Ty): TraitPredicate | ProjectionPredicate {
  const inner = shiftVars(selfTy, selfTy.outerExclusiveBinder > 0 ? 1 : 0);
  if (bound.kind === 'ExistentialProjection') {
    const alias = mkAlias('Projection', bound.def, [inner, ...bound.aliasArgs]);
    return mkProjectionPredicate(alias, bound.term, bound.boundVars);
  }
  return mkTraitPredicate(bound.def, bound.kind === 'AutoTrait' ? [inner] : [inner, ...bound.args], bound.boundVars);
}

export function eraseSelfTy(clause: TraitPredicate | ProjectionPredicate): ExistentialPredicate {
  if (clause.kind === 'Trait') return mkExistentialTrait(clause.def, clause.args.slice(1), clause.boundVars);
  return mkExistentialProjection(clause.alias.def, clause.alias.args.slice(1), clause.term, clause.boundVars);
}

const KIND_ORDER = { ExistentialTrait: 0, ExistentialProjection: 1, AutoTrait: 2 };

function compareDefs(a: DefId, b: DefId): number {
  return compareText(a.name, b.name) || compareText(a.krate.name, b.krate.name) || a.index - b.index;
}

/** The canonical order that `mkDynamic` asks for, without repeats. */
export function sortExistentials(bounds: readonly ExistentialPredicate[]): ExistentialPredicate[] {
  return [...new Set(bounds)].sort((a, b) => KIND_ORDER[a.kind] - KIND_ORDER[b.kind] || compareDefs(a.def, b.def));
}
