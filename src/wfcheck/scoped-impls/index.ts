// The rules that scoped impls, their imports and inline environments must keep.

import { reportConflict } from '../../coherence/errors/overlap.ts';
import { findOverlap } from '../../coherence/overlap.ts';
import { isAllowedImpl } from '../../coherence/trait-impls.ts';
import type * as hir from '../../hir/hir.ts';
import type { ImplScope, ScopedImpls } from '../../resolve/scoped-impls.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Goal } from '../../traits/rules/candidate.ts';
import { argsMayUnify } from '../../traits/rules/fast-reject.ts';
import { displacedSupertrait, goalIn, provisionsOf } from '../../traits/scoped-impls/provider.ts';
import { eraseRegions, instantiate, isParam } from '../../types/binder.ts';
import type { EnvEntry, ImplEnv } from '../../types/captures.ts';
import { referencesError, walk } from '../../types/fold.ts';
import {
  envAround,
  envAt,
  envOfScope,
  exportedEntries,
  type InlineUse,
  scopedImplState,
} from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type GenericArg, HAS_NON_REGION_INFER } from '../../types/ty.ts';
import { checkExemptions } from './attributes.ts';
import * as errors from './errors.ts';
import { finalTypeOf, goalAt, goalOfImpl, headerOf, holdsIn } from './subject.ts';
import { checkUses, sealOf } from './uses.ts';
import { type CheckedInline, warnAboutScopedImpls } from './warnings.ts';

/** To be run once the bodies are checked: only then is it known what was captured and used. */
export function checkScopedImpls(tcx: TyCtxt): void {
  const scoped = tcx.resolutions.scopedImpls;
  if (!scoped) return;
  const isSound = (def: DefId) => tcx.implTraitHeader(def) !== undefined && !referencesError(headerOf(tcx, def).args);
  const entries = [...scoped.byDef.values()]
    .filter(({ def }) => def.isLocal && isSound(def))
    .map((impl) => ({ ...impl, span: tcx.defSpan(impl.def) }));
  entries.sort((a, b) => a.def.index - b.def.index);
  for (const entry of entries) checkEntry(tcx, entry, entry.def);
  for (const scope of scopesOf(scoped)) checkOverlap(tcx, scope, isSound);
  for (const impl of [...tcx.resolutions.traitImpls.values()].flat()) if (isSound(impl)) checkGlobalImpl(tcx, impl);
  checkExemptions(tcx);
  const inline = [...scopedImplState(tcx).inline.values()].flatMap((use) => checkInlineEntry(tcx, use));
  if (!tcx.dcx.hasErrors) checkUses(tcx);
  if (!tcx.dcx.hasErrors) warnAboutScopedImpls(tcx, entries, inline);
}

function scopesOf({ scopeOfModule, scopeOfBlockItem }: ScopedImpls): Set<ImplScope> {
  return new Set([...scopeOfModule, ...scopeOfBlockItem].flatMap(([def, scope]) => (def.isLocal ? scope : [])));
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
  } else if (isAllowedImpl(tcx, trait, node)) {
    const seal = sealOf(tcx, trait);
    if (seal) errors.reportSealed(tcx, entry, seal);
    else checkSelfBoundsOfItems(tcx, entry, def);
  }
}

/** Those of the items that the impl writes rebind nothing, so they must hold there. No scope can change what is `Sized`. */
function checkSelfBoundsOfItems(tcx: TyCtxt, entry: EnvEntry, impl: DefId): void {
  const { args } = headerOf(tcx, impl);
  const isOfTrait = (part: GenericArg) => !isParam(part) || part.index < args.length;
  const written = new Set(tcx.associatedItems(impl).map(({ traitItem }) => traitItem));
  for (const { def } of tcx.associatedItems(entry.trait).filter((item) => written.has(item.def))) {
    for (const { clause, span } of tcx.explicitPredicatesOf(def).predicates) {
      if (clause.kind !== 'Trait' || clause.selfTy.kind !== 'Param' || clause.selfTy.index > 0) continue;
      if (tcx.isLangItem(clause.def, 'sized') || !walk(clause).every(isOfTrait)) continue;
      const bound = instantiate(clause, args);
      if (!holdsIn({ ...goalOfImpl(tcx, impl), predicate: bound }, envAround(tcx, impl)))
        errors.reportUnmetSelfBound(tcx, entry, { clause: bound, span }, def);
    }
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
  const env = envAround(tcx, impl);
  const supertrait = displacedSupertrait(goalOfImpl(tcx, impl), impl, env, envOfScope(tcx, undefined));
  if (supertrait) errors.reportGlobalOnScoped(tcx, impl, supertrait);
}

/** An entry of a `where` list that no type took up has no environment, but must be valid all the same. */
function checkInlineEntry(tcx: TyCtxt, { entry, written, env }: InlineUse): CheckedInline[] {
  const { owner } = written.hirId;
  const [subject, ...rest] = entry.args ?? [];
  const ty = subject?.sort === 'Ty' ? eraseRegions(finalTypeOf(tcx, written, subject)) : undefined;
  if (!ty || referencesError(ty)) return [];
  const first = env?.entries.find(
    ({ trait, args = [] }) => trait === entry.trait && argsMayUnify(args.slice(1), rest, 'Assumption'),
  );
  if (first && first !== entry) {
    errors.reportRepeatedEntry(tcx, entry, first.span);
    return [];
  }
  const isKnown = rest.every((arg) => !(arg.flags & HAS_NON_REGION_INFER) && arg.outerExclusiveBinder === 0);
  const goal = goalAt(tcx, owner, entry.trait, isKnown ? [ty, ...eraseRegions(rest)] : [ty]);
  checkImport(goal, entry, env ?? envAt(tcx, written), owner.kind === 'Mod' ? owner : owner.parentModule);
  return env ? [{ entry, ty, env, owner }] : [];
}
