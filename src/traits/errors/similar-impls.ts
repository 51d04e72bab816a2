// "The following other types implement...": the impls that come nearest to the one that is missing.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { compareText } from '../../diagnostics/wording.ts';
import { type DefId, isAccessibleFrom } from '../../span/def-id.ts';
import { compareSpans, type Span } from '../../span/span.ts';
import { findAttr } from '../../syntax/attr.ts';
import { eraseRegions, isParam } from '../../types/binder.ts';
import { peelRefs } from '../../types/classify.ts';
import { hasFlags, referencesError } from '../../types/fold.ts';
import { identityTraitRef, instantiatePredicates, typeAt } from '../../types/generics.ts';
import { childrenOf, EMPTY_LIST, haveSameHead } from '../../types/intern.ts';
import { mkTraitRef } from '../../types/make.ts';
import { defPathStr, traitRefToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type AnyNode,
  Flags,
  HAS_NON_REGION_INFER,
  type TraitPredicate,
  type TraitRef,
  type Ty,
} from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { TypeError } from '../infer/type-error.ts';
import { mkObligation, type Obligation } from '../obligation.ts';
import { ObligationCtxt } from '../obligation-ctxt.ts';
import { isNotRecommended } from '../util.ts';
import { suggestFnPointers } from './mismatch-notes.ts';
import { show } from './text.ts';
import { diffArgs, diffTypes } from './type-diff.ts';

export interface SimilarImpl {
  readonly impl: DefId;
  readonly traitRef: TraitRef;
  /** Lower is nearer. */
  readonly distance: number;
}

const [SAME, ALIKE] = [0, 1];

const FAMILIES: Partial<Record<Ty['kind'], string>> = {
  Uint: 'Int',
  Float: 'Int',
  RawPtr: 'Ref',
  Slice: 'Array',
  FnDef: 'FnPtr',
};

function familyOf(tcx: TyCtxt, ty: Ty): string | DefId | undefined {
  if (ty.kind === 'Adt' || ty.kind === 'Foreign') return tcx.isLangItem(ty.def, 'String') ? 'Str' : ty.def;
  if (ty.kind === 'Infer') return ty.inferKind === 'TyVar' ? undefined : 'Int';
  if (ty.kind === 'Alias') return ty.aliasKind;
  return ['Placeholder', 'Bound', 'Error'].includes(ty.kind) ? undefined : (FAMILIES[ty.kind] ?? ty.kind);
}

const pointeeOf = (ty: Ty): Ty => (ty.kind === 'Ref' || ty.kind === 'RawPtr' ? pointeeOf(ty.pointee) : ty);

/** Parameters of different items count as one if they have the same name and place. */
export function readsAlike(a: AnyNode, b: AnyNode): boolean {
  if (a === b) return true;
  if (isParam(a) && isParam(b)) return a.name === b.name && a.index === b.index;
  return haveSameHead(a, b) && childrenOf(a).every((child, at) => readsAlike(child, childrenOf(b)[at]));
}

function distanceBetween(tcx: TyCtxt, a: Ty, b: Ty): number | undefined {
  const [family, other] = [familyOf(tcx, a), familyOf(tcx, b)];
  if (!family || !other) return undefined;
  if (readsAlike(a, b)) return SAME;
  if (family !== 'Ref' && other !== 'Ref') return family === other ? ALIKE : undefined;
  return distanceBetween(tcx, pointeeOf(a), pointeeOf(b));
}

function positiveImpls(tcx: TyCtxt, trait: DefId): SimilarImpl[] {
  return tcx.allImpls(trait).flatMap((impl) => {
    const header = tcx.implTraitHeader(impl);
    return header && header.polarity !== 'Negative' && !isNotRecommended(tcx, impl)
      ? [{ impl, traitRef: header.traitRef.instantiateIdentity(), distance: ALIKE }]
      : [];
  });
}

export function findSimilarImpls(tcx: TyCtxt, { def, selfTy }: TraitPredicate): SimilarImpl[] {
  const similar = positiveImpls(tcx, def).flatMap((candidate) => {
    const distance = distanceBetween(tcx, selfTy, typeAt(candidate.traitRef.args, 0));
    return distance === undefined ? [] : [{ ...candidate, distance }];
  });
  const exact = similar.filter(({ distance }) => distance < ALIKE);
  return exact.length > 0 ? exact : similar;
}

/** Says which impls there are, if that could help. `other` is for when the goal's own self type has none. */
export function noteSimilarImpls(
  infcx: InferCtxt,
  diag: Diag,
  obligation: Obligation,
  predicate: TraitPredicate,
  similar: readonly SimilarImpl[],
  other: boolean,
): boolean {
  const { tcx } = infcx;
  const { def } = predicate;
  if (similar.length === 1 && infcx.probe(() => noteNearMiss(infcx, diag, obligation, predicate, similar[0].impl)))
    return true;
  let shown = similar.map((candidate) => ({
    ...candidate,
    traitRef: eraseRegions(normalized(infcx, candidate.traitRef)),
  }));
  if (similar.length === 0) {
    // All that implements `Copy` or `Debug` is too much to be of use.
    const isCommon = tcx.langItemName(def) || findAttr(tcx.attrs(def), 'rustc_diagnostic_item');
    if (def.kind !== 'Trait' || tcx.traitDef(def).isAuto || isCommon) return false;
    shown = positiveImpls(tcx, def).filter(({ traitRef }) => {
      const ty = typeAt(traitRef.args, 0);
      const named = peelRefs(ty);
      return (
        ty.kind !== 'Param' &&
        (named.kind !== 'Adt' || isAccessibleFrom(tcx.visibility(named.def), obligation.cause.body))
      );
    });
  }
  const keyed = shown
    .filter(({ traitRef }) => !referencesError(traitRef))
    .map((candidate) => ({ ...candidate, text: traitRefToString(tcx, candidate.traitRef, { withSelf: true }) }));
  const length = ({ traitRef: { args } }: SimilarImpl) =>
    similar.length > 0 && args[0].kind === 'Array' && args[0].length.kind === 'ConstValue'
      ? Number(args[0].length.value)
      : 0;
  keyed.sort((a, b) => a.distance - b.distance || length(a) - length(b) || compareText(a.text, b.text));
  return listImpls(infcx, diag, predicate, keyed, other);
}

function normalized(infcx: InferCtxt, traitRef: TraitRef): TraitRef {
  if (!hasFlags(traitRef, Flags.Projection)) return traitRef;
  return infcx.probe(() => {
    const ocx = new ObligationCtxt(infcx);
    const value = ocx.deeplyNormalize(infcx.dummyCause(), EMPTY_LIST, traitRef);
    const resolved = ocx.selectAllOrError().length === 0 ? infcx.resolve(value) : traitRef;
    return hasFlags(resolved, HAS_NON_REGION_INFER) ? traitRef : resolved;
  });
}

const MOST_POINTED_AT = 4;
const MOST_LISTED = 9;

function listImpls(
  infcx: InferCtxt,
  diag: Diag,
  predicate: TraitPredicate,
  impls: readonly SimilarImpl[],
  other: boolean,
): boolean {
  const { tcx } = infcx;
  if (
    impls.length === 0 ||
    (tcx.isDiagnosticItem(predicate.def, 'FromResidual') && !tcx.sess.features.enabled('try_trait_v2'))
  )
    return false;
  const selfOf = ({ traitRef }: SimilarImpl) => show(infcx, traitRef.args[0]);
  if (impls.length === 1) {
    const [{ impl, traitRef }] = impls;
    const isPointer = traitRef.args[0].kind === 'FnPtr';
    const cast = isPointer && predicate.selfTy.kind === 'FnDef' ? ', cast using `as`' : '';
    const trait = traitRefToString(tcx, traitRef, { sugared: true });
    diag.help(
      `the trait \`${trait}\` is implemented for ${isPointer ? 'fn pointer ' : ''}\`${selfOf(impls[0])}\`${cast}`,
      tcx.defSpan(impl),
    );
    return true;
  }
  const traits = impls.map(({ traitRef }) => traitRefToString(tcx, traitRef));
  const sameTrait = traits.every((trait) => trait === traits[0]);
  const title = `the following ${other ? 'other ' : ''}types implement trait \`${traitRefToString(tcx, identityTraitRef(tcx, predicate.def), { sugared: true })}\``;
  const line = (at: number, quote: string) =>
    sameTrait ? quote + selfOf(impls[at]) + quote : `\`${selfOf(impls[at])}\` implements \`${traits[at]}\``;
  if (impls.length <= MOST_POINTED_AT) {
    // The local crate's come first, then those beside the trait.
    const fileOf = (span: Span) => tcx.sourceMap.fileAt(span.lo);
    const rank = (span: Span) =>
      !tcx.sourceMap.isImported(span) ? 0 : fileOf(span) === fileOf(predicate.def.span) ? 1 : 2;
    const places = impls.map(({ impl }) => tcx.defSpan(impl));
    const spans = MultiSpan.from(places.sort((a, b) => rank(a) - rank(b) || compareSpans(a, b)));
    for (const [at, { impl }] of impls.entries()) spans.label(tcx.defSpan(impl), line(at, '`'));
    diag.help(title, spans);
    return true;
  }
  const listed = impls.length <= MOST_LISTED ? impls : impls.slice(0, MOST_LISTED - 1);
  const rest = listed.length < impls.length ? `\nand ${impls.length - listed.length} others` : '';
  diag.help(`${title}:${listed.map((_, at) => `\n  ${line(at, '')}`).join('')}${rest}`);
  return true;
}

/** The one similar impl would apply but for some of its arguments. */
function noteNearMiss(
  infcx: InferCtxt,
  diag: Diag,
  { cause, paramEnv }: Obligation,
  predicate: TraitPredicate,
  impl: DefId,
): boolean {
  const { tcx } = infcx;
  const ocx = new ObligationCtxt(infcx);
  const wanted = infcx.enterForall(predicate).args;
  const args = infcx.freshArgs(cause.span, impl);
  const header = ocx.normalize(cause, paramEnv, tcx.implTraitHeader(impl)?.traitRef.instantiate(args).args ?? wanted);
  for (const { clause } of instantiatePredicates(tcx, tcx.predicatesOf(impl), args))
    ocx.register(mkObligation(cause, paramEnv, clause));
  const errors: TypeError[] = [];
  for (const [at, arg] of wanted.entries()) {
    const error = ocx.eq(cause, paramEnv, header[at], arg);
    if (error) errors.push(error);
    if (ocx.selectWherePossible().length > 0) return false;
  }
  const offered = infcx.resolve(header);
  if (errors.length === wanted.length || referencesError([wanted, offered])) return false;
  if (diag.children[0]?.isProvisional) diag.children.shift();
  const parts = wanted.slice(1).map((arg, at) => diffArgs(tcx, arg, offered[at + 1]));
  const [missing, present] = [0, 1].map(
    (side) =>
      defPathStr(tcx, predicate.def) + (parts.length > 0 ? `<${parts.map((part) => part[side]).join(', ')}>` : ''),
  );
  const [wantedSelf, offeredSelf] = [infcx.resolve(typeAt(wanted, 0)), typeAt(offered, 0)];
  const types = diffTypes(tcx, wantedSelf, offeredSelf);
  const same = types[0] === types[1];
  const subject = missing === present ? 'it' : `trait \`${present}\``;
  const message = `the trait \`${missing === present ? traitRefToString(tcx, mkTraitRef(predicate.def, offered), { sugared: true }) : missing}\` is not implemented for \`${same ? show(infcx, wantedSelf) : types[0]}\`\nbut ${subject} is implemented for ${same ? 'it' : `\`${types[1]}\``}`;
  diag.help(message, tcx.defSpan(impl));
  const [error] = infcx.resolve(errors);
  if (errors.length === 1 && error.kind === 'Sorts') {
    diag.help(
      `for that trait implementation, expected \`${show(infcx, error.expected)}\`, found \`${show(infcx, error.found)}\``,
    );
    suggestFnPointers(infcx, diag, undefined, error);
  }
  return true;
}
