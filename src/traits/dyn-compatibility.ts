// Whether a trait can be the principal of a `dyn` type, and if not, why.

import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { findAttr } from '../syntax/attr.ts';
import { expandAbstractConsts } from '../types/abstract-consts.ts';
import { eraseRegions, instantiate, instantiatePredicate, liberateLateBoundRegions } from '../types/binder.ts';
import { foldRegions, walk } from '../types/fold.ts';
import { aliasTraitRef, clausesOf, identityArgs, isSelfParam } from '../types/generics.ts';
import { fnSigNode, ownerNode } from '../types/hir-nodes.ts';
import type { AssocItem, SpannedClause } from '../types/items.ts';
import { mkParam, mkTraitPredicate, RE_ERASED } from '../types/make.ts';
import { defPathStr } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Clause, GenericArg, Ty } from '../types/ty.ts';
import { isTypeConst, projectionOfConst } from '../types/type-consts.ts';
import { elaborate, supertraitDefs, supertraits } from './elaborate.ts';
import { InferCtxt } from './infer/context.ts';
import { mkCause, mkObligation } from './obligation.ts';
import { normalizeParamEnvOrError } from './param-env.ts';

export type MethodProblem =
  | 'NoReceiver'
  | 'SelfInParameter'
  | 'SelfInReturn'
  | 'ImplTraitInReturn'
  | 'Async'
  | 'SelfInWhereClause'
  | 'Generic'
  | 'CVariadic'
  | 'UndispatchableReceiver';

/** Only `min_generic_const_args` lets a `dyn` type have associated constants. */
export type ConstProblem = 'NoFeature' | 'Generic' | 'NotTypeConst' | 'SelfInType';

export type Violation = { readonly spans: readonly Span[] } & (
  | { readonly kind: 'OptedOut' | 'SizedSelf' | 'SupertraitSelf' }
  | { readonly kind: 'GenericAssocTy'; readonly item: DefId }
  | { readonly kind: 'AssocConst'; readonly item: DefId; readonly problem: ConstProblem }
  | { readonly kind: 'Method'; readonly item: DefId; readonly problem: MethodProblem }
);

function saysSelfIsSized(tcx: TyCtxt, clause: Clause): boolean {
  return (
    clause.kind === 'Trait' && !clause.negative && tcx.isLangItem(clause.def, 'sized') && isSelfParam(clause.selfTy)
  );
}

/** Such an item of a trait is left out of its `dyn` types. */
export function requiresSizedSelf(tcx: TyCtxt, def: DefId): boolean {
  return elaborate(tcx, clausesOf(tcx, def)).some((clause) => saysSelfIsSized(tcx, clause));
}

/** A `dyn` type knows the associated types of its supertraits, and nothing else about `Self`. */
function mentionsSelf(tcx: TyCtxt, trait: DefId, value: unknown, allowProjections: boolean): boolean {
  const unbound = <T>(of: T): T => foldRegions(eraseRegions(of), () => RE_ERASED);
  const isKnown = (arg: GenericArg): boolean => {
    if (arg.kind === 'ConstUnevaluated') {
      const projection = isTypeConst(tcx, arg.def) && projectionOfConst(arg);
      return projection ? isKnown(projection) : false;
    }
    if (arg.kind !== 'Alias' || arg.aliasKind !== 'Projection') return false;
    // Reported as a problem of its own.
    if (arg.def.kind === 'OpaqueTy') return true;
    if (!allowProjections) return false;
    const { def, args } = aliasTraitRef(tcx, arg);
    return supertraits(tcx, mkTraitPredicate(trait, identityArgs(tcx, trait))).some(
      (supertrait) =>
        supertrait.def === def && unbound(instantiatePredicate(supertrait, () => RE_ERASED).args) === unbound(args),
    );
  };
  return walk(expandAbstractConsts(tcx, value), (arg) => !isKnown(arg)).some(isSelfParam);
}

function clauseMentionsSelf(tcx: TyCtxt, trait: DefId, clause: Clause, allowProjections: boolean): boolean {
  const args = clause.kind === 'Trait' ? clause.args : clause.kind === 'Projection' ? clause.alias.args : [];
  return mentionsSelf(tcx, trait, args.slice(1), allowProjections);
}

/** A method can be called on `dyn Trait` when its receiver coerces from `Self` to it without changing its shape. */
function isDispatchable(tcx: TyCtxt, trait: DefId, method: DefId, receiver: Ty): boolean {
  const unsize = tcx.langItem('unsize');
  const dispatch = tcx.langItem('dispatch_from_dyn');
  const metaSized = tcx.langItem('meta_sized');
  if (!unsize || !dispatch) return false;
  const [self, ...rest] = identityArgs(tcx, method);
  const unsized = mkParam(method, 'Unsized', rest.length + 1);
  const assumed = [
    ...clausesOf(tcx, method),
    mkTraitPredicate(unsize, [self, unsized]),
    mkTraitPredicate(trait, [unsized, ...identityArgs(tcx, trait).slice(1)]),
    ...(metaSized ? [mkTraitPredicate(metaSized, [unsized])] : []),
  ];
  const cause = mkCause(tcx.defSpan(method), method);
  const goal = mkTraitPredicate(dispatch, [receiver, instantiate(receiver, [unsized, ...rest])]);
  return new InferCtxt(tcx, {}).mustHold(mkObligation(cause, normalizeParamEnvOrError(tcx, assumed, cause), goal));
}

function whereClauseMentionsSelf(tcx: TyCtxt, trait: DefId, { clause }: SpannedClause): boolean {
  if (clause.kind === 'TypeOutlives') return false;
  const isAutoBound =
    clause.kind === 'Trait' && !clause.negative && isSelfParam(clause.selfTy) && tcx.traitDef(clause.def).isAuto;
  return !isAutoBound && mentionsSelf(tcx, trait, clause, true);
}

function methodProblems(tcx: TyCtxt, trait: DefId, { def, hasSelf }: AssocItem): [MethodProblem, Span?][] {
  if (!hasSelf) return [['NoReceiver']];
  const problems: [MethodProblem, Span?][] = [];
  const sig = liberateLateBoundRegions(def, tcx.fnSig(def).instantiateIdentity());
  const decl = fnSigNode(tcx, def)?.decl;
  for (const [at, input] of sig.inputs.entries()) {
    if (at > 0 && mentionsSelf(tcx, trait, input, true)) problems.push(['SelfInParameter', decl?.inputs[at].span]);
  }
  if (mentionsSelf(tcx, trait, sig.output, true)) problems.push(['SelfInReturn', decl?.outputSpan]);
  const opaque = walk(sig.output).find(
    (arg) => arg.kind === 'Alias' && arg.def.kind === 'OpaqueTy' && arg.def.isDescendantOf(def),
  );
  if (tcx.fnInfo(def).isAsync) problems.push(['Async']);
  else if (opaque?.kind === 'Alias') problems.push(['ImplTraitInReturn', opaque.def.span]);
  if (sig.cVariadic) problems.push(['CVariadic']);
  if (tcx.genericsOf(def).ownParams.some(({ kind }) => kind !== 'Lifetime')) problems.push(['Generic']);
  const [receiver] = sig.inputs;
  if (!isSelfParam(receiver) && !isDispatchable(tcx, trait, def, receiver))
    problems.push(['UndispatchableReceiver', decl?.inputs[0].span]);
  if (tcx.predicatesOf(def).predicates.some((own) => whereClauseMentionsSelf(tcx, trait, own)))
    problems.push(['SelfInWhereClause']);
  return problems;
}

function constProblem(tcx: TyCtxt, trait: DefId, def: DefId): ConstProblem | undefined {
  if (!tcx.sess.features.enabled('min_generic_const_args')) return 'NoFeature';
  if (tcx.genericsOf(def).ownParams.length > 0) return 'Generic';
  if (!isTypeConst(tcx, def)) return 'NotTypeConst';
  return mentionsSelf(tcx, trait, tcx.typeOf(def).instantiateIdentity(), true) ? 'SelfInType' : undefined;
}

export function itemViolations(tcx: TyCtxt, trait: DefId, item: AssocItem): Violation[] {
  const { def } = item;
  if (requiresSizedSelf(tcx, def)) return [];
  const spans = [def.identSpan ?? def.span];
  if (item.kind === 'Const') {
    const problem = constProblem(tcx, trait, def);
    return problem ? [{ kind: 'AssocConst', item: def, problem, spans }] : [];
  }
  if (item.kind === 'Type')
    return tcx.genericsOf(def).ownParams.length > 0 ? [{ kind: 'GenericAssocTy', item: def, spans }] : [];
  return methodProblems(tcx, trait, item).map(([problem, span]) => ({
    kind: 'Method',
    item: def,
    problem,
    spans: span ? [span] : spans,
  }));
}

function sizedBoundSpans(tcx: TyCtxt, trait: DefId): Span[] {
  if (!ownerNode(tcx, trait)) return [];
  const implies = ({ clause }: SpannedClause): boolean =>
    elaborate(tcx, [clause]).some((implied) => saysSelfIsSized(tcx, implied));
  return tcx
    .explicitPredicatesOf(trait)
    .predicates.filter(implies)
    .map(({ span }) => span);
}

function ownViolations(tcx: TyCtxt, trait: DefId): Violation[] {
  const items = tcx.associatedItems(trait);
  const violations = items.flatMap((item) => itemViolations(tcx, trait, item));
  const optOut = findAttr(tcx.attrs(trait), 'rustc_dyn_incompatible_trait');
  if (optOut) violations.push({ kind: 'OptedOut', spans: [optOut.span] });
  if (requiresSizedSelf(tcx, trait)) violations.push({ kind: 'SizedSelf', spans: sizedBoundSpans(tcx, trait) });
  const report = (clauses: readonly SpannedClause[], allowProjections: boolean): void => {
    const spans = clauses
      .filter(({ clause }) => clauseMentionsSelf(tcx, trait, clause, allowProjections))
      .map(({ span }) => span);
    if (spans.length > 0) violations.push({ kind: 'SupertraitSelf', spans });
  };
  report(tcx.predicatesOf(trait).predicates, false);
  const assocTypes = items.filter(({ kind, def }) => kind === 'Type' && !requiresSizedSelf(tcx, def));
  report(
    assocTypes.flatMap(({ def }) => tcx.explicitItemBounds(def)),
    true,
  );
  return violations;
}

/** What can be told while signatures are still being lowered. */
export function supertraitViolations(tcx: TyCtxt, trait: DefId): Violation[] {
  return supertraitDefs(tcx, trait).flatMap((supertrait) => {
    const offending = tcx
      .explicitSuperPredicatesOf(supertrait)
      .filter(({ clause }) => clauseMentionsSelf(tcx, supertrait, clause, false));
    return offending.length === 0 ? [] : { kind: 'SupertraitSelf', spans: offending.map(({ span }) => span) };
  });
}

const VIOLATIONS: Query<readonly Violation[]> = {
  compute: (tcx, trait) => supertraitDefs(tcx, trait).flatMap((supertrait) => ownViolations(tcx, supertrait)),
  describe: (tcx, trait) => `determining dyn-compatibility of trait \`${defPathStr(tcx, trait)}\``,
};

export const dynCompatibilityViolations = (tcx: TyCtxt, trait: DefId): readonly Violation[] =>
  tcx.run(VIOLATIONS, trait);
export const isDynCompatible = (tcx: TyCtxt, trait: DefId): boolean =>
  dynCompatibilityViolations(tcx, trait).length === 0;
