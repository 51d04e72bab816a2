// Scoped impls that are legal, but of no use or less visible than what needs them.

import { placeIn } from '../../collect/scoped-impls/place.ts';
import type * as hir from '../../hir/hir.ts';
import type { ScopedImpl } from '../../resolve/scoped-impls.ts';
import { type DefId, isAtLeast, type Visibility } from '../../span/def-id.ts';
import { supertraits } from '../../traits/elaborate.ts';
import { haveSameImpls, implsOfType } from '../../traits/scoped-impls/identity.ts';
import { goalIn, originIn, provisionsIn } from '../../traits/scoped-impls/provider.ts';
import { eraseRegions } from '../../types/binder.ts';
import { capturedEnv, type EnvEntry, ImplEnv } from '../../types/captures.ts';
import { walk } from '../../types/fold.ts';
import { envAt, scopedImplState } from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { HAS_NON_REGION_INFER, type Ty } from '../../types/ty.ts';
import * as errors from './errors.ts';
import { finalTypeOf, goalOfImpl, headerOf, holdsIn } from './subject.ts';

/** An inline entry that passed its checks, with the type that it is for. */
export interface CheckedInline {
  readonly entry: EnvEntry;
  readonly ty: Ty;
  readonly env: ImplEnv;
  readonly owner: DefId;
}

type Entry = ScopedImpl & EnvEntry;

export function warnAboutScopedImpls(tcx: TyCtxt, entries: readonly Entry[], inline: readonly CheckedInline[]): void {
  // The checks below ask goals of their own, which are no uses.
  const used = new Set(scopedImplState(tcx).used);
  for (const { ty, node } of [...scopedImplState(tcx).captures]) {
    const parts = ty.flags & HAS_NON_REGION_INFER ? walk(finalTypeOf(tcx, node, ty)) : [ty];
    for (const part of parts) if (part.sort === 'Ty') checkCapture(tcx, part, node, used);
  }
  for (const entry of entries) {
    const isExported = entry.vis !== entry.def.parentModule;
    const isInherited = entry.source !== undefined && changesNothing(tcx, entry);
    if (isInherited || !(isExported || used.has(entry.def) || isImported(entry, entries)))
      errors.warnUnused(tcx, entry, isInherited);
    if (!entry.source) checkDefinition(tcx, entry);
    if (isExported) checkExport(tcx, entry);
  }
  for (const { entry, ty, env, owner } of inline) {
    const others = env.entries.filter((other) => other !== entry);
    if (haveSameImpls(placeIn(tcx, owner), ty, env, new ImplEnv(env.family, env.outer, others)))
      errors.warnUnused(tcx, entry, true);
  }
}

/** A child module may import what is private to its parent. */
function isImported({ def, trait }: Entry, entries: readonly Entry[]): boolean {
  return entries.some((other) => other.source === def.parentModule && other.trait === trait && other.def !== def);
}

function changesNothing(tcx: TyCtxt, { def, vis }: Entry): boolean {
  const env = envAt(tcx, tcx.hirNode(def));
  const goal = goalOfImpl(tcx, def);
  const outer = env.outer ?? env;
  return vis === def.parentModule && originIn(goalIn(goal, env), env) === originIn(goalIn(goal, outer), outer);
}

/** The visibility of the item or field in whose interface a type is written. */
function interfaceVisibility(tcx: TyCtxt, node: hir.Node): Visibility | undefined {
  let at: hir.Node | undefined = node;
  while (at && at.node !== 'Expr' && at.node !== 'Field' && !('generics' in at && 'def' in at)) at = at.parent;
  if (!at || at.node === 'Expr' || !('def' in at) || at.def.kind === 'Impl') return undefined;
  return tcx.visibility(at.def);
}

function checkCapture(tcx: TyCtxt, ty: Ty, node: hir.Node, used: Set<DefId>): void {
  const env = capturedEnv(ty);
  const { owner } = node.hirId;
  if (!env || env.isEmpty || ty.outerExclusiveBinder > 0) return;
  const required = interfaceVisibility(tcx, node);
  const reported = tcx.store(reportedCaptures);
  for (const { entry, origin } of implsOfType(placeIn(tcx, owner), eraseRegions(ty), env)) {
    if (!entry.def || owner.isDescendantOf(entry.def)) continue;
    used.add(entry.def);
    const vis = tcx.resolutions.scopedImpls?.byDef.get(entry.def)?.vis;
    if (!required || !vis || origin === 'Global' || isAtLeast(vis, required) || reported.has(node)) continue;
    reported.add(node);
    errors.warnPrivateCapture(tcx, node.span, entry, !origin.isLocal);
  }
}

const reportedCaptures = (): Set<hir.Node> => new Set();

function checkDefinition(tcx: TyCtxt, entry: Entry): void {
  const { def, trait } = entry;
  const { args } = headerOf(tcx, def);
  const circular = tcx
    .explicitPredicatesOf(def)
    .predicates.find(({ clause }) => clause.kind === 'Trait' && clause.def === trait && clause.args === args);
  if (circular) {
    errors.warnSelfReferential(tcx, circular.span);
    return;
  }
  const goal = goalOfImpl(tcx, def);
  const env = envAt(tcx, tcx.hirNode(def));
  const shadowsScoped = env.outer !== undefined && originIn(goalIn(goal, env.outer), env.outer) !== 'Global';
  if (!shadowsScoped && holdsIn(goal)) errors.warnGlobalAvailable(tcx, entry);
}

function checkExport(tcx: TyCtxt, entry: Entry): void {
  const { def, trait, vis } = entry;
  const isHidden = (other: DefId) =>
    !isAtLeast(tcx.visibility(other), vis) && tcx.visibility(other) !== other.krate.root;
  if (isHidden(trait)) errors.warnMorePublic(tcx, entry, 'of private trait', trait);
  const type = walk(headerOf(tcx, def).selfTy).find((part) => part.kind === 'Adt' && isHidden(part.def));
  if (type?.kind === 'Adt') errors.warnMorePublic(tcx, entry, 'on private type', type.def);
  const goal = goalOfImpl(tcx, def);
  const env = envAt(tcx, tcx.hirNode(def));
  for (const bound of supertraits(tcx, goal.predicate)) {
    const needed = bound.def === trait ? undefined : provisionsIn(goalIn(goal, env, bound), env)[0]?.entry;
    const neededVis = needed?.def && tcx.resolutions.scopedImpls?.byDef.get(needed.def)?.vis;
    if (needed && neededVis && !isAtLeast(neededVis, vis)) errors.warnPrivateSupertraitImpl(tcx, entry, needed.span);
  }
}
