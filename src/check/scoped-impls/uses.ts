// Uses of generic functions: the impls that meet their bounds must be safe to combine.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { supertraitDefs } from '../../traits/elaborate.ts';
import { goalIn, originIn } from '../../traits/scoped-impls/provider.ts';
import { walk } from '../../types/fold.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { capturedEnv, envAt, isInvariant, released, scopedImplState } from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type GenericArgs, HAS_NON_REGION_PARAM, type TraitPredicate } from '../../types/ty.ts';
import { reportUnsoundCombination, warnTypeId } from './errors.ts';
import { goalAt } from './subject.ts';

/** The supertrait that keeps other crates from implementing `trait`. */
export function sealOf(tcx: TyCtxt, trait: DefId): DefId | undefined {
  if (trait.isLocal) return undefined;
  return supertraitDefs(tcx, trait).find(
    (other) => other.krate === trait.krate && !tcx.crates.metadataOf(other).visibleParent(other),
  );
}

export function checkUses(tcx: TyCtxt): void {
  for (const [expr, results] of scopedImplState(tcx).uses) {
    const ty = expr.kind === 'Path' ? results.nodeType(expr) : undefined;
    const callee = ty?.kind === 'FnDef' ? ty.def : results.typeDependentDef(expr);
    const args = ty?.kind === 'FnDef' ? ty.args : results.argsOf(expr);
    if (!callee || args.length === 0) continue;
    checkCombination(tcx, expr, callee, args);
    if (isTypeIdOf(tcx, callee) && walk(args[0]).some(isAwareOfParameter)) warnTypeId(tcx, expr.span);
  }
}

function isTypeIdOf(tcx: TyCtxt, { krate, name, parent }: DefId): boolean {
  const owner =
    krate.name === 'core' && name === 'of' && parent?.kind === 'Impl'
      ? tcx.typeOf(parent).instantiateIdentity()
      : undefined;
  return owner?.kind === 'Adt' && owner.def.name === 'TypeId';
}

function isAwareOfParameter(part: ReturnType<typeof walk>[number]): boolean {
  return part.kind === 'Adt' && !isInvariant(part) && (part.flags & HAS_NON_REGION_PARAM) !== 0;
}

/** The global impl of an unsafe or sealed trait may vouch for the other impls of its types, but only for global ones. */
function checkCombination(tcx: TyCtxt, expr: hir.Expr, callee: DefId, args: GenericArgs): void {
  const here = envAt(tcx, expr);
  const originOf = (bound: TraitPredicate) => {
    if (bound.outerExclusiveBinder > 0 || bound.boundVars.length > 0) return undefined;
    const goal = goalAt(tcx, expr.hirId.owner, bound.def, bound.args);
    const env = capturedEnv(bound.selfTy) ?? here;
    return originIn(goalIn(goal, env), env);
  };
  const clauses = instantiatePredicates(tcx, tcx.predicatesOf(callee), args).map(({ clause }) => clause);
  const bounds = clauses.filter((clause) => clause.kind === 'Trait');
  for (const vouching of bounds) {
    const trait = vouching.def;
    const isUnsafe = trait.kind === 'Trait' && tcx.traitDef(trait).unsafe && !isOfLibrary(trait);
    const isSealed = !callee.isLocal && sealOf(tcx, trait) !== undefined;
    if (!(isUnsafe || isSealed) || originOf(vouching) !== 'Global') continue;
    const associated = clauses.flatMap((clause) =>
      clause.kind === 'Projection' && clause.alias.def.parent === trait ? [clause.term] : [],
    );
    const subjects = [...vouching.args, ...associated].flatMap((arg) => (arg.sort === 'Ty' ? [released(arg)] : []));
    for (const bound of bounds) {
      const origin = subjects.includes(released(bound.selfTy)) ? originOf(bound) : undefined;
      if (!(origin instanceof Object)) continue;
      reportUnsoundCombination(tcx, expr.span, trait, isUnsafe, origin);
      return;
    }
  }
}

/** The library's unsafe traits assert nothing about other impls. */
function isOfLibrary({ krate }: DefId): boolean {
  return ['core', 'alloc', 'std'].includes(krate.name);
}
