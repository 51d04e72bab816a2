// The associated items that a name could mean for a type, and whether one applies to a given receiver.

import type { TraitCandidate } from '../../resolve/outputs.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { supertraits } from '../../traits/elaborate.ts';
import { isTypeError, MISMATCH, type TypeError } from '../../traits/infer/type-error.ts';
import {
  type Cause,
  type FulfillmentError,
  mkObligation,
  type Obligation,
  withPredicate,
} from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { lacksScopedImpl } from '../../traits/scoped-impls/candidates.ts';
import { instantiate, instantiateBoundRegionsWithErased } from '../../types/binder.ts';
import { isTyVar, peelRefs } from '../../types/classify.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { hasFlags } from '../../types/fold.ts';
import { argsForItem, instantiatePredicates, typeAt } from '../../types/generics.ts';
import type { AssocItem } from '../../types/items.ts';
import { mkTraitPredicate, RE_ERASED } from '../../types/make.ts';
import { simplifyType } from '../../types/simplify.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { Flags, type GenericArgs, type Predicate, type TraitPredicate, type Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { hiddenBounds } from '../pending.ts';

export interface Candidate {
  readonly item: AssocItem;
  /** `Object` and `WhereClause` candidates count as inherent, and know the trait's arguments from `bound`. */
  readonly source: 'Impl' | 'Object' | 'WhereClause' | 'Trait';
  readonly bound: TraitPredicate | undefined;
  readonly importIds: readonly DefId[];
}

/** A predicate that kept a candidate from applying. */
export interface Unsatisfied {
  readonly predicate: Predicate;
  /** The goal that needed it. */
  readonly parent: Predicate | undefined;
  readonly cause: Cause | undefined;
}

export const containerOf = (item: AssocItem): DefId => present(item.def.parent, 'container');

type ItemFilter = (container: DefId) => readonly AssocItem[];

export function inherentCandidates(fcx: FnCtxt, types: readonly Ty[], itemsOf: ItemFilter): Candidate[] {
  const { tcx } = fcx;
  const candidates: Candidate[] = [];
  const seen = new Set<unknown>();
  const add = (container: DefId, source: Candidate['source'], bound?: TraitPredicate): void => {
    const items = itemsOf(container);
    if (items.length === 0 || seen.has(bound ?? container)) return;
    seen.add(bound ?? container);
    for (const item of items) candidates.push({ item, source, bound, importIds: [] });
  };
  for (const ty of types) {
    if (ty.kind === 'Param') {
      for (const clause of fcx.paramEnv) {
        if (clause.kind === 'Trait' && !clause.negative && isAbout(fcx, clause, ty))
          add(clause.def, 'WhereClause', clause);
      }
    }
    const principal = ty.kind === 'Dynamic' && ty.principal && withSelfTy(ty.principal, ty);
    if (principal && principal.kind === 'Trait') {
      for (const bound of supertraits(tcx, principal)) add(bound.def, 'Object', bound);
    }
    const head = principal && principal.kind === 'Trait' ? principal.def : simplifyType(ty);
    if (head) for (const impl of tcx.inherentImpls(head)) add(impl, 'Impl');
  }
  return candidates;
}

export function traitCandidates(
  fcx: FnCtxt,
  traits: readonly Pick<TraitCandidate, 'def' | 'importIds'>[],
  itemsOf: ItemFilter,
): Candidate[] {
  const candidates: Candidate[] = [];
  for (const { def, importIds } of traits) {
    // An auto trait's items are an error, and no candidates.
    if (def.isLocal && def.kind === 'Trait' && fcx.tcx.traitDef(def).isAuto) continue;
    for (const trait of def.kind === 'TraitAlias' ? aliasedTraits(fcx.tcx, def) : [def]) {
      for (const item of itemsOf(trait)) {
        if (!candidates.some((known) => known.item === item))
          candidates.push({ item, source: 'Trait', bound: undefined, importIds });
      }
    }
  }
  return candidates;
}

function aliasedTraits(tcx: TyCtxt, alias: DefId, seen = new Set([alias])): DefId[] {
  return tcx.explicitSuperPredicatesOf(alias).flatMap(({ clause }) => {
    if (clause.kind !== 'Trait' || seen.has(clause.def)) return [];
    seen.add(clause.def);
    return clause.def.kind === 'TraitAlias' ? aliasedTraits(tcx, clause.def, seen) : [clause.def];
  });
}

export interface Trial {
  readonly mode: 'MethodCall' | 'Path';
  readonly span: Span;
  /** Only an item that returns this type applies. */
  readonly returnTy?: Ty;
}

/** Unifies the receiver with what the candidate takes, and gives the container's arguments. Call it in a probe. */
export function matchReceiver(
  fcx: FnCtxt,
  trial: Trial,
  candidate: Candidate,
  selfTy: Ty,
  ocx: ObligationCtxt,
): GenericArgs | undefined {
  const { tcx, infcx, paramEnv } = fcx;
  const { span, mode, returnTy } = trial;
  const { item, bound } = candidate;
  const cause = fcx.cause(span);
  const container = containerOf(item);
  const args = bound ? infcx.instantiateWithFresh(span, bound.polyTraitRef).args : infcx.freshArgs(span, container);
  let taken = candidate.source === 'Impl' ? tcx.typeOf(container).instantiate(args) : typeAt(args, 0);
  let output: Ty | undefined;
  if (item.kind === 'Fn' && (mode === 'MethodCall' || returnTy)) {
    const all = argsForItem(
      tcx,
      item.def,
      (param) => args[param.index] ?? (param.kind === 'Lifetime' ? RE_ERASED : infcx.varForParam(span, param)),
    );
    const { value, boundVars } = tcx.fnSig(item.def).instantiateIdentity();
    const open = (ty: Ty): Ty => instantiateBoundRegionsWithErased({ value: instantiate(ty, all), boundVars });
    if (mode === 'MethodCall') taken = open(value.inputs[0]);
    const mustNormalize = candidate.source === 'Impl' && hasFlags(value.output, Flags.Projection);
    output = returnTy || mustNormalize ? open(value.output) : undefined;
  }
  taken = ocx.normalize(cause, paramEnv, taken);
  // Choosing a method must not decide what an opaque type stands for.
  const isUndecided =
    selfTy.kind === 'Alias' ? infcx.canDefineOpaque(selfTy.def) : mode === 'MethodCall' && isTyVar(selfTy);
  if (isUndecided && candidate.source === 'Trait' && !isTyVar(fcx.resolve(taken))) return undefined;
  if (mode === 'Path' ? ocx.eq(cause, paramEnv, selfTy, taken) : ocx.sub(cause, paramEnv, selfTy, taken))
    return undefined;
  // An inherent method whose return type cannot be normalized does not apply.
  const returned = output && ocx.deeplyNormalize(cause, paramEnv, fcx.resolve(output));
  if (returnTy && (!returned || ocx.sub(cause, paramEnv, returned, returnTy))) return undefined;
  return args;
}

export function applies(
  fcx: FnCtxt,
  trial: Trial,
  candidate: Candidate,
  selfTy: Ty,
  unsatisfied: Unsatisfied[] | undefined,
): boolean {
  const { tcx, infcx } = fcx;
  if (trial.mode === 'MethodCall' && !mayTakeReceiver(tcx, candidate.item, selfTy)) return false;
  const attempt = (): never[] | TypeError => (fits(fcx, trial, candidate, selfTy, unsatisfied) ? [] : MISMATCH);
  return infcx.probe(() => !isTypeError(infcx.leakChecked(attempt)));
}

function fits(
  fcx: FnCtxt,
  trial: Trial,
  candidate: Candidate,
  selfTy: Ty,
  unsatisfied: Unsatisfied[] | undefined,
): boolean {
  const { tcx, infcx, paramEnv } = fcx;
  const container = containerOf(candidate.item);
  const ocx = new ObligationCtxt(infcx);
  const args = matchReceiver(fcx, trial, candidate, selfTy, ocx);
  if (!args) return false;
  if (candidate.source === 'Impl') {
    for (const [index, { clause, span }] of instantiatePredicates(tcx, tcx.predicatesOf(container), args).entries()) {
      const cause = fcx.cause(trial.span, { kind: 'WhereClause', def: container, span, index });
      ocx.register(mkObligation(cause, paramEnv, ocx.normalize(cause, paramEnv, clause)));
    }
  } else if (candidate.source === 'Trait') {
    // Lazily, an alias as the receiver says what `Self` is only once it has been related.
    if (infcx.nextSolver && selfTy.flags & Flags.Projection && ocx.selectWherePossible().length > 0) return false;
    const goal = fcx.obligation(mkTraitPredicate(container, args), trial.span);
    if (lacksScopedImpl(infcx, candidate.importIds, goal)) return false;
    if (isTyVar(fcx.resolve(typeAt(args, 0))) && !isPromised(fcx, container, peelRefs(selfTy))) return false;
    if (!infcx.mayHold(goal)) {
      unsatisfied?.push(...whyNotImplemented(fcx, goal));
      return false;
    }
  }
  const errors = ocx.selectWherePossible();
  unsatisfied?.push(...errors.map((error) => asUnsatisfied(fcx, error)));
  return errors.length === 0;
}

/** A quick look at the outermost reference, which rules out most trials. */
function mayTakeReceiver(tcx: TyCtxt, item: AssocItem, selfTy: Ty): boolean {
  const [declared] = tcx.fnSig(item.def).instantiateIdentity().value.inputs;
  if (declared.kind !== 'Ref' || selfTy.kind === 'Alias' || selfTy.kind === 'Infer') return true;
  return selfTy.kind === 'Ref' && selfTy.mutable === declared.mutable;
}

function asUnsatisfied(fcx: FnCtxt, { obligation, root }: FulfillmentError): Unsatisfied {
  const [predicate, parent] = fcx.resolve([obligation.predicate, root.predicate]);
  return { predicate, parent: parent === predicate ? undefined : parent, cause: obligation.cause };
}

/** The unmet bounds of the one impl that comes into question, if there is one. */
function whyNotImplemented(fcx: FnCtxt, goal: Obligation<TraitPredicate>): Unsatisfied[] {
  const selection = fcx.infcx.select(withPredicate(goal, fcx.resolve(goal.predicate)));
  if (selection === 'Ambiguous' || !('nested' in selection)) return [];
  return selection.nested
    .filter((nested) => !fcx.infcx.mayHold(nested))
    .map(({ predicate, cause }) => ({ predicate: fcx.resolve(predicate), parent: fcx.resolve(goal.predicate), cause }));
}

/** An opaque type whose hidden type is unknown has only the traits of its bounds, and those of every type. */
function isPromised(fcx: FnCtxt, trait: DefId, selfTy: Ty): boolean {
  const bounds = hiddenBounds(fcx, selfTy);
  const isBlanket = (impl: DefId): boolean => fcx.tcx.typeOf(impl).instantiateIdentity().kind === 'Param';
  return (
    bounds.length === 0 ||
    bounds.some((bound) => bound.kind === 'Trait' && bound.def === trait) ||
    fcx.tcx.allImpls(trait).some(isBlanket)
  );
}

/** With lazy normalization, a where clause may name a parameter through an alias. */
function isAbout({ infcx, paramEnv }: FnCtxt, { selfTy }: TraitPredicate, param: Ty): boolean {
  if (!infcx.nextSolver || selfTy.kind !== 'Alias' || selfTy.outerExclusiveBinder > 0) return selfTy === param;
  return infcx.probe(() => infcx.structurallyNormalize(infcx.dummyCause(), paramEnv, selfTy).value === param);
}
