// The errors of obligations that stay undecided: E0282, E0283, E0284 and E0790.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { compareText } from '../../diagnostics/wording.ts';
import { featureError } from '../../options/feature-error.ts';
import type { FeatureName } from '../../options/features.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { compareSpans, type Span } from '../../span/span.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import { hasFlags } from '../../types/fold.ts';
import { aliasTraitRef, identityArgs, instantiatePredicates } from '../../types/generics.ts';
import { findExpr } from '../../types/hir-nodes.ts';
import { childrenOf } from '../../types/intern.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import { defDescr, defPathStr, traitRefToString, tyToString } from '../../types/print.ts';
import { simplifyType } from '../../types/simplify.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import { type AnyNode, HAS_NON_REGION_INFER, type Term, type TraitPredicate } from '../../types/ty.ts';
import { elaborateSpanned } from '../elaborate.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import { unify } from '../rules/candidate.ts';
import { mayHold } from '../rules/certainty.ts';
import { fromImpls } from '../rules/impls.ts';
import { noteObligationCause } from './cause-notes.ts';
import { inferenceFailure } from './need-type-info.ts';
import { findSimilarImpls, noteSimilarImpls, readsAlike } from './similar-impls.ts';
import { show } from './text.ts';

const firstUnknown = (args: readonly AnyNode[]): Term | undefined =>
  args.find((arg) => hasFlags(arg, HAS_NON_REGION_INFER)) as Term | undefined;

/** Undefined where an earlier error is the likely reason. */
export function ambiguityError(infcx: InferCtxt, obligation: Obligation): Diag | undefined {
  const { tcx } = infcx;
  const { span, body } = obligation.cause;
  const predicate = infcx.resolve(obligation.predicate);
  const trait =
    predicate.kind === 'Trait'
      ? predicate.def
      : predicate.kind === 'Projection'
        ? aliasTraitRef(tcx, predicate.alias).def
        : undefined;
  if (trait && !tcx.providers.isCoherentTrait(tcx, trait)) return undefined;
  const isSized = trait !== undefined && isSizednessTrait(tcx, trait);
  if (predicate.kind === 'Trait' && !isSized) return traitAmbiguity(infcx, withPredicate(obligation, predicate));
  if (infcx.tainted && predicate.kind !== 'ConstArgHasType') return undefined;
  if (predicate.kind === 'UnstableFeature') return unstableFeatureError(infcx, obligation, predicate.name);
  if (predicate.kind === 'Trait') return inferenceFailure(infcx, body, span, predicate.selfTy, 'E0282', false);
  const text =
    predicate.kind === 'NormalizesTo'
      ? `cannot normalize \`${show(infcx, predicate.a)}\``
      : `cannot satisfy \`${show(infcx, predicate)}\``;
  const unknown = firstUnknown(
    predicate.kind === 'Projection' ? [...predicate.alias.args, predicate.term] : childrenOf(predicate),
  );
  let diag: Diag;
  if (!unknown || predicate.kind === 'AliasRelate' || predicate.kind === 'NormalizesTo')
    diag = tcx.dcx.error(span, `type annotations needed: ${text}`).code('E0284').label(span, text);
  else if (predicate.kind === 'WellFormed') diag = inferenceFailure(infcx, body, span, unknown, 'E0282', false);
  else if (predicate.kind === 'Subtype' || predicate.kind === 'Coerce')
    diag = inferenceFailure(infcx, body, span, unknown, 'E0282');
  else diag = inferenceFailure(infcx, body, span, unknown, 'E0284');
  if (unknown && predicate.kind === 'Projection') diag.note(text);
  noteObligationCause(infcx, diag, obligation);
  return diag;
}

function unstableFeatureError(infcx: InferCtxt, obligation: Obligation, feature: string): Diag {
  const { sess, dcx } = infcx.tcx;
  const { span } = obligation.cause;
  const diag = sess.features.enabled('staged_api')
    ? dcx
        .error(span, `unstable feature \`${feature}\` is used without being enabled.`)
        .help(`The feature can be enabled by marking the current item with \`#[unstable_feature_bound(${feature})]\``)
    : featureError(sess, feature as FeatureName, span, `use of unstable library feature \`${feature}\``);
  noteObligationCause(infcx, diag, obligation);
  return diag;
}

const MOST_WITH_GENERIC_IMPLS = 5;
const MOST_WORTH_LISTING = 9;
const MOST_SIMILAR_IMPLS = 39;

function traitAmbiguity(infcx: InferCtxt, obligation: Obligation<TraitPredicate>): Diag | undefined {
  const { tcx } = infcx;
  const { predicate, cause } = obligation;
  const text = `cannot satisfy \`${show(infcx, predicate)}\``;
  const unknown = firstUnknown(predicate.args);
  const applicable = applicableCandidates(infcx, obligation);
  const clauses = unknown ? [] : applicable.clauses;
  const areMany = applicable.impls.length + clauses.length > MOST_WITH_GENERIC_IMPLS;
  const impls = applicable.impls.filter((impl) => !areMany || tcx.genericsOf(impl).ownParams.length === 0);
  const count = impls.length + clauses.length;
  const lists =
    count > 1 && count <= MOST_WORTH_LISTING && predicate.args.some((arg) => arg.sort === 'Ty' && arg.kind !== 'Infer');
  // After an error, a choice among the impls of operators and conversions is most likely its doing.
  const crates = new Set(impls.map(({ krate }) => (krate.isLocal ? '' : krate.name)));
  const isRoutine = clauses.length === 0 && crates.size === 1 && (crates.has('core') || crates.has('alloc'));
  if (infcx.tainted && (!lists || !unknown || isRoutine)) return undefined;
  const withoutImpl = unknown?.sort === 'Ty' ? missingSelfTypeError(tcx, obligation) : undefined;
  if (withoutImpl && infcx.tainted) return undefined;
  const diag =
    withoutImpl ??
    (unknown
      ? inferenceFailure(infcx, cause.body, cause.span, unknown, 'E0283')
      : tcx.dcx.error(cause.span, `type annotations needed: ${text}`).code('E0283'));
  if (!withoutImpl && lists) noteCandidates(infcx, diag, predicate, impls, clauses);
  else if (!withoutImpl) {
    diag.note(text);
    const similar = findSimilarImpls(tcx, predicate);
    if (similar.length <= MOST_SIMILAR_IMPLS) noteSimilarImpls(infcx, diag, obligation, predicate, similar, false);
  }
  const { code } = cause;
  if (
    !withoutImpl &&
    code.kind === 'WhereClause' &&
    (code.def.kind === 'AssocConst' || code.def.kind === 'AssocTy') &&
    code.def.parent === predicate.def
  ) {
    diag.note(
      `${defDescr(tcx, code.def)}s cannot be accessed directly on a \`trait\`, they can only be accessed through a specific \`impl\``,
    );
    const path = `<Type as ${defPathStr(tcx, predicate.def)}>::${code.def.name}`;
    diag.suggest(cause.span, 'use the fully qualified path to an implementation', path, 'HasPlaceholders', 'verbose');
  }
  noteObligationCause(infcx, diag, obligation);
  return diag;
}

function applicableCandidates(
  infcx: InferCtxt,
  obligation: Obligation<TraitPredicate>,
): { impls: DefId[]; clauses: Span[] } {
  const { tcx, solver } = infcx;
  const { predicate, cause } = obligation;
  const goal = solver.goal(obligation, []);
  const impls = fromImpls(goal).flatMap((candidate) =>
    candidate.impl && infcx.probe(() => mayHold(solver.evaluateCandidate(goal, candidate))) ? [candidate.impl] : [],
  );
  const written = cause.body.kind === 'Mod' ? [] : instantiatePredicates(tcx, tcx.predicatesOf(typeckRoot(cause.body)));
  const applies = (clause: TraitPredicate) =>
    infcx.probe(() => {
      const nested: Obligation[] = [];
      const assumed = solver.normalize(obligation, infcx.instantiateWithFresh(cause.span, clause), nested);
      return (
        unify(infcx, obligation, infcx.enterForall(predicate), assumed, nested) && mayHold(solver.evaluateAll(nested))
      );
    });
  const clauses = elaborateSpanned(tcx, written).flatMap(({ clause, span }) =>
    clause.kind === 'Trait' && clause.def === predicate.def && applies(clause)
      ? [
          readsAlike(clause, mkTraitPredicate(clause.def, identityArgs(tcx, clause.def)))
            ? tcx.defSpan(clause.def)
            : span,
        ]
      : [],
  );
  return { impls, clauses };
}

/** An impl as its header would be written, with its bounds in a where clause. */
function implHeader(infcx: InferCtxt, impl: DefId): string {
  const { tcx } = infcx;
  const traitRef = tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity();
  const params = tcx.genericsOf(impl).ownParams.filter(({ name }) => name !== "'_");
  const clauses = tcx.predicatesOf(impl).predicates.map(({ clause }) => clause);
  const unsized = params.filter(
    ({ kind, index }) =>
      kind === 'Type' &&
      !clauses.some(
        (clause) =>
          clause.kind === 'Trait' &&
          tcx.isLangItem(clause.def, 'sized') &&
          clause.selfTy.kind === 'Param' &&
          clause.selfTy.index === index,
      ),
  );
  const bounds = [
    ...clauses
      .filter((clause) => clause.kind !== 'Trait' || !isSizednessTrait(tcx, clause.def))
      .map((clause) => show(infcx, clause)),
    ...unsized.map(({ name }) => `${name}: ?Sized`),
  ];
  const generics = params.length > 0 ? `<${params.map(({ name }) => name).join(', ')}>` : '';
  const header = traitRef ? `${traitRefToString(tcx, traitRef)} for ${show(infcx, traitRef.args[0])}` : '';
  return `impl${generics} ${header}${bounds.length > 0 ? `\n  where ${bounds.join(', ')}` : ''};`;
}

function noteCandidates(
  infcx: InferCtxt,
  diag: Diag,
  predicate: TraitPredicate,
  impls: DefId[],
  clauses: Span[],
): void {
  const { tcx } = infcx;
  const spans = [...impls.filter(({ isLocal }) => isLocal).map((impl) => tcx.defSpan(impl)), ...clauses].sort(
    compareSpans,
  );
  const foreign = impls.filter(({ isLocal }) => !isLocal);
  const crates = [...new Set(foreign.map(({ krate }) => `\`${krate.name}\``))].sort(compareText);
  const headers = [...new Set(foreign.map((impl) => implHeader(infcx, impl)))].sort(compareText);
  const listed =
    headers.length > 1 || headers[0]?.includes('\n')
      ? `:\n${headers.map((header) => `- ${header}`).join('\n')}`
      : `: \`${headers[0]}\``;
  const where = crates.length === 1 ? `in the ${crates[0]} crate` : `in the following crates: ${crates.join(', ')}`;
  const message = `multiple \`impl\`s${clauses.length > 0 ? ' or `where` clauses' : ''} satisfying \`${show(infcx, predicate)}\` found`;
  if (spans.length === 0) return void diag.note(`${message} ${where}${listed}`);
  diag.note(message, MultiSpan.from(spans));
  if (crates.length > 0)
    diag.note(`and ${crates.length === 1 ? 'another `impl`' : 'more `impl`s'} found ${where}${listed}`);
}

/** E0790: `Trait::item`, with nothing to say which impl is meant. */
function missingSelfTypeError(tcx: TyCtxt, { cause, predicate }: Obligation<TraitPredicate>): Diag | undefined {
  const expr = findExpr(tcx, typeckRoot(cause.body), cause.span);
  const callee = expr?.kind === 'Call' ? expr.callee : expr;
  const path =
    callee?.kind === 'Path' && callee.qpath.kind === 'Resolved' && !callee.qpath.qself ? callee.qpath.path : undefined;
  const [trait, last] = path?.segments.slice(-2) ?? [];
  const item = last && resDef(trait.res) === predicate.def ? resDef(path?.res) : undefined;
  if (!path || !item) return undefined;
  const [verb, noun] =
    item.kind === 'AssocFn' ? ['call', 'associated function'] : ['refer to the', 'associated constant'];
  const diag = tcx.dcx
    .error(cause.span, `cannot ${verb} ${noun} on trait without specifying the corresponding \`impl\` type`)
    .code('E0790');
  if (item.isLocal) diag.label(tcx.defSpan(item), `\`${defPathStr(tcx, predicate.def)}::${item.name}\` defined here`);
  diag.label(cause.span, `cannot ${verb} ${noun} of trait`);
  const selfTypes = tcx
    .allImpls(predicate.def)
    .map((impl) => tcx.typeOf(impl).instantiateIdentity())
    .filter((ty) => simplifyType(ty));
  if (selfTypes.length === 0) return diag;
  const names = selfTypes.length > 9 ? ['/* self type */'] : selfTypes.map((ty) => tyToString(tcx, ty));
  const closing = trait.args && !trait.args.spanExt.isEmpty ? trait.args.spanExt : trait.ident.span;
  const turbofish: Edit[] = closing === trait.ident.span ? [] : [[trait.ident.span.between(closing), '']];
  const alternatives = names.map((name): Edit[] => [
    [path.span.shrinkToLo(), `<${name} as `],
    ...turbofish,
    [closing.shrinkToHi(), '>'],
  ]);
  const message =
    selfTypes.length === 1
      ? 'use the fully-qualified path to the only available implementation'
      : `use a fully-qualified path to ${names.length === 1 ? 'a specific' : 'one of the'} available implementation${names.length === 1 ? '' : 's'}`;
  return diag.suggestAlternatives(message, alternatives, 'MaybeIncorrect', 'verbose');
}
