// The layout of a trait object's vtable, as `#[rustc_dump_vtable]` shows it.

import type { DefId } from '../span/def-id.ts';
import { requiresSizedSelf } from '../traits/dyn-compatibility.ts';
import { instantiateSupertrait, supertraitDefs } from '../traits/elaborate.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { EMPTY_ENV } from '../traits/param-env.ts';
import { normalizeErasingRegions } from '../traits/queries.ts';
import { instantiatePredicate } from '../types/binder.ts';
import { withSelfTy } from '../types/dynamic.ts';
import { argsForItem, instantiatePredicates } from '../types/generics.ts';
import { mkTraitPredicate, RE_ERASED } from '../types/make.ts';
import { traitRefToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { TraitPredicate } from '../types/ty.ts';

const HEADER = ['MetadataDropInPlace', 'MetadataSize', 'MetadataAlign'];

/** Of a trait impl, or of an alias of a `dyn` type. Undefined for anything else. */
export function vtableEntries(tcx: TyCtxt, def: DefId): string[] | undefined {
  const ty = normalizeErasingRegions(tcx, EMPTY_ENV, tcx.typeOf(def).instantiateIdentity());
  const traitRef = def.kind === 'Impl' ? tcx.implTraitHeader(def)?.traitRef.instantiateIdentity() : undefined;
  if (traitRef) return entriesFor(tcx, mkTraitPredicate(traitRef.def, traitRef.args));
  if (ty.kind !== 'Dynamic') return undefined;
  return ty.principal ? entriesFor(tcx, withSelfTy(ty.principal, ty) as TraitPredicate) : HEADER;
}

function ownMethods(tcx: TyCtxt, trait: DefId): DefId[] {
  return tcx
    .associatedItems(trait)
    .flatMap(({ kind, def }) => (kind === 'Fn' && !requiresSizedSelf(tcx, def) ? def : []));
}

/**
 * Supertraits come first, depth first. The first chain of them shares the start of the vtable; any other needs a
 * pointer to a vtable of its own, for upcasting.
 */
function entriesFor(tcx: TyCtxt, root: TraitPredicate): string[] {
  const entries = [...HEADER];
  const visited = new Set<TraitPredicate>();
  let hasMethods = false;
  const visit = (written: TraitPredicate): void => {
    const bound = normalizeErasingRegions(
      tcx,
      EMPTY_ENV,
      instantiatePredicate(written, () => RE_ERASED),
    );
    if (visited.has(bound)) return;
    visited.add(bound);
    const needsPointer = hasMethods;
    for (const { clause } of tcx.explicitSuperPredicatesOf(bound.def)) {
      if (clause.kind === 'Trait') visit(instantiateSupertrait(clause, bound));
    }
    const path = traitRefToString(tcx, bound, { withSelf: true });
    for (const method of ownMethods(tcx, bound.def)) {
      const shim = bound.selfTy.kind === 'Dynamic' ? ' - shim(reify)' : '';
      entries.push(isCallable(tcx, method, bound) ? `Method(${path}::${method.name}${shim})` : 'Vacant');
    }
    if (!supertraitDefs(tcx, bound.def).some((trait) => ownMethods(tcx, trait).length > 0)) return;
    if (needsPointer) entries.push(`TraitVPtr(${path})`);
    hasMethods = true;
  };
  visit(root);
  return entries;
}

function isCallable(tcx: TyCtxt, method: DefId, { args }: TraitPredicate): boolean {
  const ocx = new ObligationCtxt(new InferCtxt(tcx, { ignoringRegions: true, revealAll: true }));
  const cause = ocx.infcx.dummyCause();
  const own = argsForItem(tcx, method, ({ index }) => args[index] ?? RE_ERASED);
  for (const { clause } of instantiatePredicates(tcx, tcx.predicatesOf(method), own)) {
    ocx.register(mkObligation(cause, EMPTY_ENV, ocx.normalize(cause, EMPTY_ENV, clause)));
  }
  return ocx.selectAllOrError().length === 0;
}
