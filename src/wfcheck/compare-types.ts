// An impl's constants and types against the trait's.

import { isCoherentTrait } from '../coherence/trait-impls.ts';
import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { parentOf } from '../span/def-id.ts';
import { noteTypeErr } from '../traits/errors/mismatch.ts';
import { mkObligation } from '../traits/obligation.ts';
import { elaborateObligations } from '../traits/wf.ts';
import { instantiate } from '../types/binder.ts';
import { boundsToMeet } from '../types/const-conditions.ts';
import { foldRegions } from '../types/fold.ts';
import { identityArgs, paramAsArg, rebaseOnto } from '../types/generics.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import { mkList } from '../types/intern.ts';
import { mkAlias, mkBoundVar, mkProjectionPredicate, mkReBound } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AliasTy, Clause, Region, TraitRef, Ty } from '../types/ty.ts';
import { hybridContext } from './hybrid-env.ts';
import { hasSameGenerics, hasSameLifetimes } from './same-shape.ts';
import { keepsTypeConst } from './type-consts.ts';
import { WfCtxt } from './wf-context.ts';

function writtenType(tcx: TyCtxt, def: DefId): hir.Ty | undefined {
  const node = ownerNode(tcx, def);
  return node && 'ty' in node ? node.ty : undefined;
}

export function compareConst(
  tcx: TyCtxt,
  item: Extract<hir.ImplItem, { kind: 'Const' }>,
  declared: DefId,
  traitRef: TraitRef,
): void {
  if (!keepsTypeConst(tcx, item.def, declared)) return;
  if (!hasSameGenerics(tcx, item, declared) || !hasSameLifetimes(tcx, item, declared)) return;
  const implTy = tcx.typeOf(item.def).instantiateIdentity();
  const traitTy = tcx.typeOf(declared);
  const { wf, cause, traitArgs } = hybridContext(tcx, item.def, declared, traitRef);
  const found = wf.ocx.normalize(cause, wf.env, implTy);
  const expected = wf.ocx.normalize(cause, wf.env, traitTy.instantiate(traitArgs));
  const error = wf.ocx.sup(cause, wf.env, expected, found);
  if (!error) {
    wf.finish([]);
    return;
  }
  const { span } = item.ty;
  const diag = tcx.dcx
    .error(span, `implemented const \`${item.ident.name}\` has an incompatible type for trait`)
    .code('E0326');
  const inTrait = writtenType(tcx, declared);
  noteTypeErr(wf.infcx, diag, { ...cause, span }, { expected, found }, error, {
    secondary: inTrait && [inTrait.span, 'type in trait'],
  });
  diag.emit();
}

export function compareType(tcx: TyCtxt, item: hir.ImplItem, declared: DefId, traitRef: TraitRef): void {
  const { def } = item;
  if (!hasSameGenerics(tcx, item, declared) || !hasSameLifetimes(tcx, item, declared)) return;
  if (tcx.predicatesOf(def).predicates.length > 0 && !hybridContext(tcx, def, declared, traitRef).wf.finish([])) return;
  checkTypeBounds(tcx, def, declared, traitRef);
}

/** The value of an associated type, in an impl or as the trait's default, must meet the bounds that the trait declares. */
export function checkTypeBounds(tcx: TyCtxt, implItem: DefId, traitItem: DefId, traitRef: TraitRef): void {
  if (!isCoherentTrait(tcx, traitRef.def)) return;
  const wf = new WfCtxt(tcx, implItem);
  const args = rebaseOnto(tcx, identityArgs(tcx, implItem), parentOf(implItem), traitRef.args);
  const span = writtenType(tcx, implItem)?.span ?? tcx.defSpan(implItem);
  const bounds = instantiate(boundsToMeet(tcx, traitItem, implItem), args).map(({ clause, span: declaredAt }) =>
    mkObligation(wf.cause(span, { kind: 'WhereClause', def: traitItem, span: declaredAt }), wf.env, clause),
  );
  // The bounds name the type by its projection, which has to give this very value even where it is a default.
  const alias = mkAlias('Projection', traitItem, args);
  const value = tcx.typeOf(implItem).instantiateIdentity();
  const knowsValue = value === alias ? wf.env : mkList([forAllLifetimes(tcx, implItem, alias, value), ...wf.env]);
  const code = { kind: 'CheckAssocItemBounds', implItem, traitItem, parent: { kind: 'Misc' } } as const;
  const cause = wf.cause(span, wf.infcx.nextSolver ? undefined : code);
  for (const bound of elaborateObligations(tcx, bounds)) {
    const predicate = wf.normalizeIn(cause, knowsValue, bound.predicate);
    if (!predicate) return;
    wf.require(bound.cause, predicate);
  }
  wf.finish();
}

/** `alias == value`, whatever the associated type's own lifetime arguments are. */
function forAllLifetimes(tcx: TyCtxt, implItem: DefId, alias: AliasTy, value: Ty): Clause {
  const lifetimes = tcx.genericsOf(implItem).ownParams.filter(({ kind }) => kind === 'Lifetime');
  const vars = lifetimes.map(({ def }) => mkBoundVar('RegionVar', def));
  const bind = (region: Region, depth: number) => {
    const at = lifetimes.findIndex((param) => paramAsArg(param) === region);
    return at < 0 ? region : mkReBound(depth, at, vars[at]);
  };
  return mkProjectionPredicate(foldRegions(alias, bind), foldRegions(value, bind), vars);
}
