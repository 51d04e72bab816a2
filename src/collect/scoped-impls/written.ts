// Where a written type captures the impls in scope.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { elaborate } from '../../traits/elaborate.ts';
import { implsOfType } from '../../traits/scoped-impls/identity.ts';
import {
  canCapture,
  capturedEnv,
  capturing,
  type EnvEntry,
  ImplEnv,
  isAwareGeneric,
  released,
  withEnv,
} from '../../types/captures.ts';
import { mkList } from '../../types/intern.ts';
import { envAt, scopedImplState } from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Clause, GenericArgs, Ty } from '../../types/ty.ts';
import { placeIn } from './place.ts';

export interface InlineLowerer {
  readonly tcx: TyCtxt;
  lowerTy(ty: hir.Ty): Ty;
  /** The arguments of `selfTy: bound`. */
  boundArgs(bound: hir.PolyTraitRef, selfTy: Ty): GenericArgs | undefined;
}

/** Whether the type is an argument of a host, directly or through implementation-invariant generics. */
function isHosted(ty: hir.Node, isPart = false): boolean {
  const { parent } = ty;
  switch (parent?.node) {
    case 'PathSegment': {
      const def = resDef(parent.res);
      const isInvariantType = parent.parent?.node === 'Ty' && def !== undefined && !isAwareGeneric(def);
      return !isInvariantType || (parent.parent !== undefined && isHosted(parent.parent, true));
    }
    case 'Ty':
      return parent.kind === 'Path' || isHosted(parent, true);
    case 'Expr':
    case 'Pat':
      return 'qpath' in parent && parent.qpath.qself === ty;
    case 'AssocItemConstraint':
    case 'GenericParam':
      return true;
    case 'WherePredicate':
      // An impl's bounds are proved anew at each use.
      return parent.hirId.owner.kind !== 'Impl';
    case 'Item':
      return parent.kind === 'TyAlias' && isPart;
    default:
      return false;
  }
}

/** Which part of its item a type is written in. */
function positionOf(written: hir.Ty): 'Body' | 'Bounds' | 'Signature' {
  for (let at = written.parent; at; at = at.parent) {
    if (at.node === 'Expr') return 'Body';
    if (at.node === 'WherePredicate' || at.node === 'GenericParam') return 'Bounds';
    if (!('generics' in at)) continue;
    const isHeader = ['Impl', 'Trait', 'TraitAlias'].includes(at.hirId.owner.kind);
    return isHeader || (at.node === 'TraitItem' && at.def.kind === 'AssocTy') ? 'Bounds' : 'Signature';
  }
  return 'Signature';
}

/** The inferred outlives bounds are left out, since they depend on the types that are being lowered. */
function writtenClauses(tcx: TyCtxt, def: DefId | undefined): Clause[] {
  if (!def) return [];
  const { parent, predicates } = tcx.explicitPredicatesOf(def);
  return [...writtenClauses(tcx, parent), ...predicates.map(({ clause }) => clause)];
}

/** In a signature, a parameter captures just the impls that apply to it whatever it is. In a bound, none. */
function envForParameter(tcx: TyCtxt, written: hir.Ty, ty: Ty, env: ImplEnv): ImplEnv | undefined {
  const position = positionOf(written);
  if (position === 'Body') return env;
  if (position === 'Bounds' || !env.family.hasBlankets) return undefined;
  const { owner } = written.hirId;
  const place = placeIn(tcx, owner, mkList(elaborate(tcx, writtenClauses(tcx, owner))));
  const entries = implsOfType(place, ty, env).map(({ entry }) => entry);
  return new ImplEnv(env.family, undefined, entries, true);
}

function lowerEntry(lowerer: InlineLowerer, written: hir.Ty, impl: hir.InlineImpl, ty: Ty): EnvEntry[] {
  const { tcx } = lowerer;
  const { inline } = scopedImplState(tcx);
  const known = inline.get(impl);
  if (known) return [known.entry];
  const resolved = tcx.resolutions.scopedImpls?.inline.get(impl.id);
  const args = resolved && lowerer.boundArgs(impl.bound, impl.subject ? lowerer.lowerTy(impl.subject) : ty);
  if (!resolved || !args) return [];
  const entry = { ...resolved, def: undefined, args, span: impl.span };
  inline.set(impl, { entry, written, env: undefined });
  return [entry];
}

/** The types whose `where` lists reach `written`: the self types of the qualified paths that it is a part of. */
function qualifiersAround(written: hir.Ty): hir.Ty[] {
  const qualifiers: hir.Ty[] = [];
  for (let at = written.parent; at && !('generics' in at); at = at.parent) {
    const qself = 'qpath' in at ? at.qpath.qself : undefined;
    if (qself?.env) qualifiers.push(qself);
    if (at.node === 'Expr' || at.node === 'Pat') break;
  }
  return qualifiers;
}

/** The entries that are written for the type: after its own `as`, or in a `where` list around it. */
function inlineEntries(lowerer: InlineLowerer, written: hir.Ty, ty: Ty): EnvEntry[] {
  const own = (written.env ?? []).flatMap((impl) => (impl.subject ? [] : lowerEntry(lowerer, written, impl, ty)));
  const isInList = ({ env }: hir.Ty) =>
    env?.some(({ subject, span }) => subject !== undefined && span.contains(written.span));
  const listed = qualifiersAround(written)
    .filter((qself) => !isInList(qself))
    .flatMap((qself) => qself.env?.flatMap((impl) => (impl.subject ? lowerEntry(lowerer, qself, impl, ty) : [])) ?? []);
  return [...own, ...listed.filter(({ args }) => args?.[0].sort === 'Ty' && released(args[0]) === released(ty))];
}

export function captureWritten(lowerer: InlineLowerer, written: hir.Ty, ty: Ty): Ty {
  const { tcx } = lowerer;
  const entries = inlineEntries(lowerer, written, ty);
  if (entries.length === 0 && (capturedEnv(ty) || !isHosted(written))) return ty;
  if (entries.length > 0 && !canCapture(ty) && ty.kind !== 'Error')
    unsupported(written.span, 'an inline implementation environment on an associated or opaque type');
  const here = envAt(tcx, written);
  const outer = ty.kind === 'Param' ? envForParameter(tcx, written, ty, here) : here;
  const env = entries.length > 0 ? new ImplEnv(here.family, outer, entries, outer?.isOverlay ?? true) : outer;
  if (!env) return ty;
  const state = scopedImplState(tcx);
  for (const use of state.inline.values()) if (entries.includes(use.entry)) use.env ??= env;
  const captured = entries.length > 0 ? withEnv(ty, env) : capturing(ty, env);
  state.captures.push({ ty: captured, node: written });
  return captured;
}
