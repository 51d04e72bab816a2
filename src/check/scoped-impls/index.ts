// The rules that scoped impls, their imports and inline environments must keep.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import type { ImplScope, ScopedImpls } from '../../resolve/scoped-impls.ts';
import type { DefId } from '../../span/def-id.ts';
import { displacedSupertrait, goalIn, provisionsOf } from '../../traits/scoped-impls/provider.ts';
import type { Goal } from '../../traits/solve/candidate.ts';
import { eraseRegions } from '../../types/binder.ts';
import { referencesError } from '../../types/fold.ts';
import {
  capturedEnv,
  type EnvEntry,
  envAt,
  envOfScope,
  exportedEntries,
  type ImplEnv,
  scopedImplState,
} from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { HAS_NON_REGION_INFER } from '../../types/ty.ts';
import { reportConflict } from '../coherence/errors/overlap.ts';
import { findOverlap } from '../coherence/overlap.ts';
import { isAllowedImpl } from '../coherence/trait-impls.ts';
import * as errors from './errors.ts';
import { goalAt, goalOfImpl, headerOf, holdsIn } from './subject.ts';
import { checkUses, sealOf } from './uses.ts';
import { type InlineUse, warnAboutScopedImpls } from './warnings.ts';
import { inlineEnvOf } from './written.ts';

/** To be run once the bodies are checked: only then is it known what was captured and used. */
export function checkScopedImpls(tcx: TyCtxt): void {
  const scoped = tcx.resolutions.scopedImpls;
  if (!scoped) return;
  const isSound = (def: DefId) => tcx.implTraitHeader(def) !== undefined && !referencesError(headerOf(tcx, def).args);
  const entries = [...scoped.byDef.values()]
    .filter(({ def }) => isSound(def))
    .map((impl) => ({ ...impl, span: tcx.defSpan(impl.def) }));
  entries.sort((a, b) => a.def.index - b.def.index);
  for (const entry of entries) checkEntry(tcx, entry, entry.def);
  for (const scope of scopesOf(scoped)) checkOverlap(tcx, scope, isSound);
  for (const impl of [...tcx.resolutions.traitImpls.values()].flat()) if (isSound(impl)) checkGlobalImpl(tcx, impl);
  const inline = inlineUses(tcx);
  for (const use of inline) checkInlineEnv(tcx, use);
  if (!tcx.dcx.hasErrors) checkUses(tcx);
  if (!tcx.dcx.hasErrors) warnAboutScopedImpls(tcx, entries, inline);
}

function scopesOf({ scopeOfModule, scopeOfBlockItem }: ScopedImpls): Set<ImplScope> {
  return new Set([...scopeOfModule.values(), ...scopeOfBlockItem.values()]);
}

function checkEntry(tcx: TyCtxt, entry: EnvEntry, def: DefId): void {
  const { trait, source } = entry;
  const node = tcx.hirNode(def) as hir.ItemOf<'Impl'>;
  if (node.ofTrait?.negativeSpan) {
    errors.reportNegative(tcx, entry);
  } else if (source) {
    checkImport(goalOfImpl(tcx, def), entry, envAt(tcx, node), def.parentModule);
  } else if (tcx.traitDef(trait).isAuto || tcx.isLangItem(trait, 'copy') || tcx.isLangItem(trait, 'drop')) {
    errors.reportForbiddenTrait(tcx, entry, tcx.traitDef(trait).isAuto);
  } else if (isAllowedImpl(tcx, trait, node) && !trait.isLocal) {
    const seal = sealOf(tcx, trait);
    if (seal) errors.reportSealed(tcx, entry, seal);
  } else {
    checkSelfBoundsOfMethods(tcx, def);
  }
}

/** These rebind nothing, so they would have to be proved where the impl is written. */
function checkSelfBoundsOfMethods(tcx: TyCtxt, impl: DefId): void {
  for (const { def } of tcx.associatedItems(headerOf(tcx, impl).def)) {
    const bound = tcx.explicitPredicatesOf(def).predicates.find(({ clause }) => {
      const isOnSelf = clause.kind === 'Trait' && clause.selfTy.kind === 'Param' && clause.selfTy.index === 0;
      return isOnSelf && !tcx.isLangItem(clause.def, 'sized');
    });
    if (bound) unsupported(bound.span, 'a scoped implementation of a trait whose items have bounds on `Self`');
  }
}

function checkImport(asked: Goal, entry: EnvEntry, env: ImplEnv, importer: DefId): void {
  const { tcx } = asked;
  const { source } = entry;
  const goal = goalIn(asked, env);
  if (!(source instanceof Object)) {
    if (!holdsIn(asked)) errors.reportUncovered(tcx, entry);
    return;
  }
  const [provision] = exportedEntries(tcx, source, importer).flatMap((each) => provisionsOf(goal, each));
  if (!provision) errors.reportUncovered(tcx, entry);
  if (!provision || provision.origin === 'Global') return;
  const supertrait = displacedSupertrait(goal, provision.origin, env);
  if (supertrait) errors.reportDisplacedSupertrait(tcx, entry, provision.origin, supertrait);
}

/** Overlap with an outer or a global impl is shadowing. */
function checkOverlap(tcx: TyCtxt, scope: ImplScope, isSound: (impl: DefId) => boolean): void {
  const impls = scope.impls.filter(({ def }) => isSound(def));
  for (const [index, { def, trait }] of impls.entries()) {
    for (const earlier of impls.slice(0, index)) {
      const overlap = earlier.trait === trait && earlier.def !== def ? findOverlap(tcx, earlier.def, def) : undefined;
      if (!overlap) continue;
      reportConflict(tcx, trait, earlier.def, def, overlap);
      break;
    }
  }
}

function checkGlobalImpl(tcx: TyCtxt, impl: DefId): void {
  const trait = headerOf(tcx, impl).def;
  const env = envAt(tcx, tcx.hirNode(impl));
  const supertrait = displacedSupertrait(goalOfImpl(tcx, impl), impl, env, envOfScope(tcx, undefined));
  if (supertrait && !tcx.isLangItem(trait, 'copy')) errors.reportGlobalOnScoped(tcx, impl, supertrait);
}

/** A type may be lowered more than once. */
function inlineUses(tcx: TyCtxt): InlineUse[] {
  const uses = new Map<hir.Node, InlineUse>();
  for (const { ty, node } of scopedImplState(tcx).captures) {
    const env = node.node === 'Ty' ? inlineEnvOf(tcx, node) : undefined;
    if (env && capturedEnv(ty) === env && !uses.has(node))
      uses.set(node, { ty: eraseRegions(ty), env, owner: node.hirId.owner });
  }
  return [...uses.values()];
}

function checkInlineEnv(tcx: TyCtxt, { ty, env, owner }: InlineUse): void {
  if (ty.flags & HAS_NON_REGION_INFER)
    unsupported(env.entries[0]?.span, 'an inline implementation environment on a type with inferred parts');
  for (const entry of env.entries) {
    const first = env.entries.find(({ trait }) => trait === entry.trait);
    if (first && first !== entry) errors.reportRepeatedEntry(tcx, entry, first.span);
    else
      checkImport(goalAt(tcx, owner, entry.trait, [ty]), entry, env, owner.kind === 'Mod' ? owner : owner.parentModule);
  }
}
