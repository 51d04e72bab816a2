// A generic associated type must state the outlives bounds that all its uses in the trait could supply.

import { plural } from '../diagnostics/wording.ts';
import { addPredicate } from '../hir/inspect/generics.ts';
import type { DefId } from '../span/def-id.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { mkCause } from '../traits/obligation.ts';
import { paramEnv } from '../traits/param-env.ts';
import { unprovenRegionRequirements } from '../traits/regions/resolve.ts';
import { liberateLateBoundRegions } from '../types/binder.ts';
import { walk } from '../types/fold.ts';
import { identityArgs } from '../types/generics.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import { mkList } from '../types/intern.ts';
import type { AssocItem } from '../types/items.ts';
import { mkOutlives } from '../types/make.ts';
import { predicateToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Clause, ParamEnv, Region, Ty } from '../types/ty.ts';

type Required = Map<DefId, Set<Clause>>;

export function checkGatWhereClauses(tcx: TyCtxt, trait: DefId): void {
  const items = tcx.associatedItems(trait);
  const gats = items.filter(({ kind, def }) => kind === 'Type' && tcx.genericsOf(def).ownParams.length > 0);
  const required: Required = new Map(gats.map(({ def }) => [def, new Set()]));
  // What one of them requires may let another's bounds supply more.
  for (let grown = true; grown; ) {
    grown = false;
    for (const [gat, clauses] of required) {
      const offers = items.flatMap((user) =>
        user.def === gat ? [] : (boundsSupplied(tcx, gat, user, required) ?? []),
      );
      const before = clauses.size;
      for (const clause of offers[0] ?? []) if (offers.every((offer) => offer.has(clause))) clauses.add(clause);
      grown ||= clauses.size > before;
    }
  }
  for (const [gat, clauses] of required) {
    const missing = [...clauses].filter((clause) => !holds(tcx, gat, paramEnv(tcx, gat), [], clause));
    if (missing.length > 0) reportMissing(tcx, gat, missing);
  }
}

function holds(tcx: TyCtxt, def: DefId, env: ParamEnv, assumed: readonly Ty[], clause: Clause): boolean {
  const infcx = new InferCtxt(tcx);
  const cause = mkCause(def.span, def);
  if (clause.kind === 'TypeOutlives') infcx.regions.typeOutlives.push({ ty: clause.a, region: clause.b, cause });
  if (clause.kind === 'RegionOutlives') infcx.regions.makeSubregion({ cause, values: undefined }, clause.b, clause.a);
  return unprovenRegionRequirements(infcx, def, env, assumed).length === 0;
}

/** The bounds between the arguments of `gat` that hold where `user` names it; undefined if it does not. */
function boundsSupplied(
  tcx: TyCtxt,
  gat: DefId,
  { def, kind }: AssocItem,
  required: Required,
): Set<Clause> | undefined {
  if (kind === 'Const') return undefined;
  const sig = kind === 'Fn' ? liberateLateBoundRegions(def, tcx.fnSig(def).instantiateIdentity()) : undefined;
  const uses = walk(sig ?? tcx.explicitItemBounds(def)).flatMap((ty) =>
    ty.kind === 'Alias' && ty.def === gat ? ty : [],
  );
  if (uses.length === 0) return undefined;
  const env = mkList([...paramEnv(tcx, def), ...(required.get(def) ?? [])]);
  const params = identityArgs(tcx, gat);
  const args = uses.flatMap((use) => [...use.args.entries()]).filter(([, arg]) => arg.outerExclusiveBinder === 0);
  const typesFirst = ['Ty', 'Region'].flatMap((sort) => args.filter(([, arg]) => arg.sort === sort));
  const supplied = new Set<Clause>();
  for (const [shorterAt, shorter] of args) {
    if (shorter.sort !== 'Region' || shorter.kind === 'ReStatic' || shorter.kind === 'ReError') continue;
    for (const [longerAt, longer] of typesFirst) {
      if (longer.sort === 'Const' || longer === shorter || longer.kind === 'ReStatic' || longer.kind === 'ReError')
        continue;
      if (!holds(tcx, def, env, sig?.inputs ?? [], mkOutlives(longer, shorter))) continue;
      supplied.add(mkOutlives(params[longerAt] as Ty | Region, params[shorterAt] as Region));
    }
  }
  return supplied;
}

function reportMissing(tcx: TyCtxt, gat: DefId, missing: readonly Clause[]): void {
  const node = ownerNode(tcx, gat);
  if (!node) return;
  const s = plural(missing.length);
  const text = missing.map((clause) => predicateToString(tcx, clause)).join(', ');
  tcx.dcx
    .error(node.span, `missing required bound${s} on \`${gat.name}\``)
    .suggestEdits(`add the required where clause${s}`, [addPredicate(node.generics, text)], 'MachineApplicable')
    .note(
      `${s ? 'these bounds are' : 'this bound is'} currently required to ensure that impls have maximum flexibility`,
    )
    .note(
      'we are soliciting feedback, see issue #87479 <https://github.com/rust-lang/rust/issues/87479> for more information',
    )
    .emit();
}
