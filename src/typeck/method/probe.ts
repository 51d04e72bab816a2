// Finds which associated item a name means: for each type that the receiver dereferences to, by value, then by
// reference, inherent items before those of traits.

import { isUnstableHere } from '../../attrs/stability/uses.ts';
import type * as hir from '../../hir/hir.ts';
import { groupBy } from '../../span/collections.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Ident } from '../../span/span.ts';
import { Autoderef } from '../../traits/autoderef.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { boxedTy, isTyVar } from '../../types/classify.ts';
import { referencesError } from '../../types/fold.ts';
import type { AssocItem } from '../../types/items.ts';
import { mkRawPtr, mkRef, mkSlice, mkTraitPredicate, RE_ERASED } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { reportUnknownReceiver } from '../errors/method/unknown-receiver.ts';
import { isAccessible, namesMatch } from '../hygiene.ts';
import { hiddenBounds } from '../pending.ts';
import {
  applies,
  type Candidate,
  containerOf,
  inherentCandidates,
  matchReceiver,
  type Trial,
  traitCandidates,
  type Unsatisfied,
} from './candidates.ts';
import { receiverChain, shadowedBy } from './receiver-chain.ts';

export interface ProbeRequest extends Trial {
  readonly name: Ident;
  readonly selfTy: Ty;
  /** The method call or path, which decides what traits are in scope. */
  readonly node: hir.Node;
  readonly allTraits?: boolean;
  /** Asked for the sake of a diagnostic, so it reports nothing itself. */
  readonly isSuggestion?: boolean;
}

/** A type that the receiver can be taken as. The last may be an array seen as a slice. */
interface Step {
  readonly ty: Ty;
  readonly autoderefs: number;
  readonly unsize: boolean;
  /** Only `Receiver` leads here, so the type lends its methods, but the receiver cannot be taken as it. */
  readonly isOutOfReach?: boolean;
}

type Autoref = 'None' | 'Shared' | 'Mutable' | 'ToConstPtr';

export interface MethodPick extends Candidate {
  readonly kind: 'Pick';
  readonly autoderefs: number;
  readonly unsize: boolean;
  readonly autoref: Autoref;
  /** The receiver's type after those adjustments. */
  readonly selfTy: Ty;
  /** Unstable items that would have been chosen if their features were enabled. */
  readonly unstable: readonly AssocItem[];
}

export interface NoMatch {
  readonly kind: 'NoMatch';
  /** The impls and traits with a function of that name that takes no `self`. */
  readonly staticCandidates: readonly DefId[];
  readonly unsatisfied: readonly Unsatisfied[];
  readonly outOfScopeTraits: readonly DefId[];
}

export type MethodError =
  | NoMatch
  /** Each source is an impl or a trait. */
  | { readonly kind: 'Ambiguity'; readonly sources: readonly DefId[] }
  | { readonly kind: 'Private'; readonly item: AssocItem; readonly outOfScopeTraits: readonly DefId[] }
  | { readonly kind: 'Reported' };

type Choice = MethodPick | Extract<MethodError, { kind: 'Ambiguity' }>;

export function probe(fcx: FnCtxt, request: ProbeRequest): MethodPick | MethodError {
  const steps = stepsOf(fcx, request);
  if (!steps) return { kind: 'Reported' };
  const search = new Search(fcx, request, steps);
  const choice = search.pick(undefined);
  if (choice) return choice;

  const unsatisfied: Unsatisfied[] = [];
  if (!request.isSuggestion) search.pick(unsatisfied);
  const elsewhere =
    request.allTraits || request.isSuggestion
      ? undefined
      : new Search(fcx, { ...request, allTraits: true }, steps).pick(undefined);
  const sources = elsewhere?.kind === 'Pick' ? [containerOf(elsewhere.item)] : (elsewhere?.sources ?? []);
  const outOfScopeTraits = sources.flatMap((source) => traitOfSource(fcx.tcx, source) ?? []);
  const item = search.privateItem();
  if (item) return { kind: 'Private', item, outOfScopeTraits };
  return { kind: 'NoMatch', staticCandidates: search.staticCandidates, unsatisfied, outOfScopeTraits };
}

export function traitOfSource(tcx: TyCtxt, source: DefId): DefId | undefined {
  return source.kind === 'Impl' ? tcx.implTraitHeader(source)?.traitRef.instantiateIdentity().def : source;
}

/** For diagnostics: what `name` would mean on another receiver. */
export function probeForDiagnostic(
  fcx: FnCtxt,
  name: Ident,
  selfTy: Ty,
  node: hir.Node,
  options?: Partial<ProbeRequest>,
): MethodPick | MethodError {
  return probe(fcx, { mode: 'MethodCall', name, span: name.span, selfTy, node, isSuggestion: true, ...options });
}

export function findMethod(...request: Parameters<typeof probeForDiagnostic>): MethodPick | undefined {
  const outcome = probeForDiagnostic(...request);
  return outcome.kind === 'Pick' ? outcome : undefined;
}

/** For diagnostics: the items of any name that `accept` takes and that apply to the type. */
export function findItems(fcx: FnCtxt, request: ProbeRequest, accept: (item: AssocItem) => boolean): AssocItem[] {
  const steps = stepsOf(fcx, { ...request, isSuggestion: true });
  if (!steps) return [];
  return pickEach(fcx, request, steps, new Search(fcx, { ...request, allTraits: true }, steps, accept).names());
}

/** For diagnostics: what each of these names would mean on the type, whichever traits are in scope. */
export function findItemsNamed(fcx: FnCtxt, request: ProbeRequest, names: readonly string[]): AssocItem[] {
  const steps = stepsOf(fcx, { ...request, isSuggestion: true });
  return steps ? pickEach(fcx, request, steps, names) : [];
}

function pickEach(fcx: FnCtxt, request: ProbeRequest, steps: readonly Step[], names: readonly string[]): AssocItem[] {
  return names.flatMap((name) => {
    const choice = new Search(
      fcx,
      { ...request, allTraits: true, name: { name, span: request.name.span } },
      steps,
    ).pick(undefined);
    return choice?.kind === 'Pick' ? [choice.item] : [];
  });
}

function stepsOf(fcx: FnCtxt, request: ProbeRequest): Step[] | undefined {
  const { selfTy, span, isSuggestion } = request;
  if (request.mode === 'Path') return [{ ty: selfTy, autoderefs: 0, unsize: false }];
  const autoderef = new Autoderef(fcx, span, selfTy, { rawPointers: true, silent: isSuggestion });
  const types = fcx.infcx.probe(() => [...autoderef]);
  const pointerAt = types.findIndex((ty) => ty.kind === 'RawPtr');
  const last = types[types.length - 1];
  if (last.kind === 'Error') return undefined;
  const isHidden = hiddenBounds(fcx, last).length > 0;
  if (isTyVar(last) && !isHidden && (isSuggestion || reportUnknownReceiver(fcx, request, last, pointerAt >= 0)))
    return undefined;
  const reachable = pointerAt < 0 ? types : types.slice(0, pointerAt + 1);
  const steps: Step[] = reachable.map((ty, autoderefs) => ({ ty, autoderefs, unsize: false }));
  if (last.kind === 'Array' && pointerAt < 0)
    steps.push({ ty: mkSlice(last.element), autoderefs: types.length - 1, unsize: true });
  for (const ty of receiverChain(fcx, span, selfTy, isSuggestion || autoderef.reachedLimit)?.slice(reachable.length) ??
    [])
    steps.push({ ty, autoderefs: 0, unsize: false, isOutOfReach: true });
  return steps;
}

/** The candidates for one name. */
class Search {
  readonly staticCandidates: DefId[] = [];
  private readonly inaccessible: Candidate[] = [];
  /** With `arbitrary_self_types`: the inherent candidates of each step. */
  private readonly byStep: readonly (readonly Candidate[])[] = [];
  private readonly tiers: readonly (readonly Candidate[])[];

  constructor(
    private readonly fcx: FnCtxt,
    private readonly request: ProbeRequest,
    private readonly steps: readonly Step[],
    accept?: (item: AssocItem) => boolean,
  ) {
    const { tcx } = fcx;
    const { name, node, mode } = request;
    const isCallable = (item: AssocItem): boolean => {
      if (item.kind === 'Type') return false;
      if (mode === 'MethodCall' && item.kind === 'Fn' && !item.hasSelf) this.staticCandidates.push(containerOf(item));
      return mode === 'Path' || item.hasSelf;
    };
    const itemsOf = (container: DefId): readonly AssocItem[] => {
      const items = accept ? tcx.associatedItems(container).filter(accept) : itemsNamed(tcx, container, name);
      return items.length === 0 ? items : items.filter(isCallable);
    };
    const isVisible = (candidate: Candidate): boolean => {
      const { item } = candidate;
      const visible = isAccessible(fcx, tcx.visibility(item.def), name, containerOf(item));
      if (!visible) this.inaccessible.push(candidate);
      return visible;
    };
    const traits = request.allTraits
      ? (accept ? tcx.allTraits() : tcx.traitsThatMayHave(name.name)).map((def) => ({ def, importIds: [] }))
      : tcx.hir.traitsInScope(node);
    const types = steps.map(({ ty }) => ty);
    if (tcx.sess.features.enabled('arbitrary_self_types') && mode === 'MethodCall' && !accept)
      this.byStep = types.map((ty) =>
        inherentCandidates(fcx, [ty], (impl) => itemsNamed(tcx, impl, name).filter(({ hasSelf }) => hasSelf)),
      );
    this.tiers = [
      inherentCandidates(fcx, types, itemsOf).filter(isVisible),
      traitCandidates(fcx, traits, itemsOf).filter(isVisible),
    ];
  }

  names(): string[] {
    return [...new Set(this.tiers.flat().map(({ item }) => item.name))].sort();
  }

  privateItem(): AssocItem | undefined {
    const { fcx, request, inaccessible } = this;
    for (const step of this.steps) {
      for (const [, selfTy] of this.receivers(step)) {
        const found = inaccessible.find((candidate) => applies(fcx, request, candidate, selfTy, undefined));
        if (found) return found.item;
      }
    }
    return undefined;
  }

  /** A stable item wins over an unstable one, even from a later step. */
  pick(unsatisfied: Unsatisfied[] | undefined): Choice | undefined {
    const unstable: AssocItem[] = [];
    const stable = this.pickAmong(unsatisfied, unstable);
    return stable ?? (unstable.length > 0 ? this.pickAmong(undefined, undefined) : undefined);
  }

  private pickAmong(unsatisfied: Unsatisfied[] | undefined, unstable: AssocItem[] | undefined): Choice | undefined {
    const { fcx, request } = this;
    for (const step of this.steps) {
      if (referencesError(step.ty)) continue;
      for (const [autoref, selfTy] of this.receivers(step)) {
        for (const tier of this.tiers) {
          const applicable = tier.filter((candidate) => {
            if (isHiddenByEdition(fcx.tcx, request, candidate, selfTy)) return false;
            if (!applies(fcx, request, candidate, selfTy, unsatisfied)) return false;
            if (!unstable || !isUnstableHere(fcx.tcx, candidate.item.def, request.span)) return true;
            unstable.push(candidate.item);
            return false;
          });
          if (applicable.length === 0) continue;
          const candidate = applicable.length === 1 ? applicable[0] : collapse(applicable);
          if (!candidate) return { kind: 'Ambiguity', sources: applicable.map((each) => this.sourceOf(each, selfTy)) };
          const mayShadow = this.byStep.length > 0 && (autoref === 'None' || autoref === 'Shared');
          const shadowed = mayShadow && shadowedBy(fcx, request, candidate, this.byStep, step.ty, autoref === 'Shared');
          if (shadowed)
            return { kind: 'Ambiguity', sources: [candidate, shadowed].map(({ item }) => containerOf(item)) };
          // A reference that is passed as it is gets reborrowed.
          const reborrows = autoref === 'None' && selfTy.kind === 'Ref' && request.mode === 'MethodCall';
          return {
            ...candidate,
            kind: 'Pick',
            autoderefs: step.autoderefs + (reborrows ? 1 : 0),
            unsize: step.unsize,
            autoref: reborrows ? (selfTy.mutable ? 'Mutable' : 'Shared') : autoref,
            selfTy,
            unstable: unstable ?? [],
          };
        }
      }
    }
    return undefined;
  }

  private *receivers({ ty, unsize, isOutOfReach }: Step): Generator<[Autoref, Ty]> {
    if (isOutOfReach) return;
    if (!unsize) yield ['None', ty];
    yield ['Shared', mkRef(RE_ERASED, ty, false)];
    yield ['Mutable', mkRef(RE_ERASED, ty, true)];
    if (ty.kind === 'RawPtr' && ty.mutable) yield ['ToConstPtr', mkRawPtr(ty.pointee, false)];
  }

  /** The impl through which a trait's item applies, if there is just one. */
  private sourceOf(candidate: Candidate, selfTy: Ty): DefId {
    const { fcx, request } = this;
    const container = containerOf(candidate.item);
    if (candidate.source !== 'Trait') return container;
    return fcx.infcx.probe(() => {
      const args = matchReceiver(fcx, request, candidate, selfTy, new ObligationCtxt(fcx.infcx));
      const selection =
        args && fcx.infcx.select(fcx.obligation(fcx.resolve(mkTraitPredicate(container, args)), request.span));
      return (typeof selection === 'object' && 'nested' in selection && selection.candidate.impl) || container;
    });
  }
}

/** Several bounds of one trait leave the choice among them to inference. */
function collapse(candidates: readonly Candidate[]): Candidate | undefined {
  const [first] = candidates;
  const isOneTrait = first.item.container === 'Trait' && candidates.every(({ item }) => item.def === first.item.def);
  return isOneTrait ? { ...first, source: 'Trait', bound: undefined } : undefined;
}

const itemsByName = (items: readonly AssocItem[]) => groupBy(items, ({ name }) => name);
const NO_ITEMS: readonly AssocItem[] = [];

export function itemsNamed(tcx: TyCtxt, container: DefId, name: Ident): readonly AssocItem[] {
  const item = container.krate.arena
    .once(itemsByName, tcx.associatedItems(container))
    .get(name.name)
    ?.find(({ kind, def }) => kind !== 'Type' && namesMatch(name, def, name.name, container));
  return item ? [item] : NO_ITEMS;
}

/** Before arrays and boxed slices were iterable by value, `.into_iter()` on them borrowed, and there it still does. */
function isHiddenByEdition(
  tcx: TyCtxt,
  { name, mode }: ProbeRequest,
  { item, source }: Candidate,
  selfTy: Ty,
): boolean {
  if (source !== 'Trait' || mode === 'Path' || !tcx.isLangItem(item.def, 'into_iter')) return false;
  const edition = tcx.sourceMap.editionOf(name.span);
  return selfTy.kind === 'Array' ? edition < 2021 : edition < 2024 && boxedTy(tcx, selfTy)?.kind === 'Slice';
}
