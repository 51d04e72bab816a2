// Reports a bad path, with the first advice that fits it.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type { PathSegment } from '../../../syntax/ast.ts';
import type { LateResolver } from '../../late/late-resolver.ts';
import { lookupFrom } from '../../late/lexical.ts';
import { callOf, TYPE_SOURCE } from '../../late/path-source.ts';
import type { PathFailure } from '../../path.ts';
import { describeRes } from '../../res.ts';
import type { Candidate } from '../candidates.ts';
import { noteStrippedItems } from '../names.ts';
import { explainPathFailure, pathFailureError } from '../path-failure.ts';
import { newImportPlacement, showCandidates } from '../show-candidates.ts';
import { suggestTypo } from '../typos.ts';
import { addFallbackLabel, type BadPath, foundDef, type PathError, startPathError } from './bad-path.ts';
import {
  explainBoundOnNonTrait,
  lateSuggestion,
  suggestAssociatedTypeOfBound,
  suggestConstParam,
  suggestPathForConstraint,
  suggestReturnTypeNotation,
  suggestSwappingImplHeader,
} from './generics.ts';
import {
  explainCallInPattern,
  explainHygiene,
  isLostToParseError,
  noteOutOfScopeBinding,
  noteSkippedField,
  suggestLet,
  suggestLetInCondition,
  suggestRangePatterns,
  suggestSimilarLabel,
} from './locals.ts';
import { explainSelfKeyword, suggestImplItem, suggestMemberOfSelf, suggestSelfForThis } from './self.ts';
import {
  candidatesFor,
  modulesLeadingOn,
  similarName,
  suggestDocAlias,
  suggestEnumOfVariant,
  suggestForeignSpelling,
  suggestOnlyTraitItem,
} from './similar.ts';
import { explainWrongKind } from './wrong-kind.ts';

/** Remarks that do not end the search for advice. */
function addRemarks(e: PathError): void {
  const { diag, span, errorSpan } = e;
  const isFromMacroVariable = errorSpan.ctxt !== span.ctxt && span.fromExpansion && !span.contains(errorSpan);
  if (isFromMacroVariable) diag.label(span, 'due to this macro variable');
  noteSkippedField(e);
  suggestRangePatterns(e);
  suggestSwappingImplHeader(e);
  const def = foundDef(e);
  if (def?.kind === 'TyParam') diag.label(def.span, 'found this type parameter');
  if (!e.res && e.path.length === 1) suggestImplItem(e);
  suggestConstParam(e);
  suggestReturnTypeNotation(e);
  explainCallInPattern(e);
}

/** Returns the items that could be imported to mend the path. */
function advise(e: PathError): readonly Candidate[] {
  const { l, diag, ident } = e;
  addRemarks(e);
  if (suggestLetInCondition(e)) {
    addFallbackLabel(e);
    return [];
  }
  suggestSelfForThis(e);
  suggestPathForConstraint(e);
  if (explainSelfKeyword(e)) return [];
  if (suggestDocAlias(e)) return [];

  let candidates = candidatesFor(e);
  const enums = candidates.length === 0 ? suggestEnumOfVariant(e) : [];
  const similar = similarName(e);
  const typo = similar?.name === ident.name || enums.includes(similar?.name ?? '') ? undefined : similar;
  const member = suggestMemberOfSelf(e);
  if (member === 'Call') return candidates;
  if (member || explainWrongKind(e)) {
    suggestTypo(l.r, diag, typo, ident.span);
    return candidates;
  }
  if (noteOutOfScopeBinding(e)) return candidates;
  if (candidates.length === 0) candidates = modulesLeadingOn(e);

  const shadowed = similar?.name === ident.name ? similar : undefined;
  if (
    shadowed?.span &&
    shadowed.res.kind === 'Def' &&
    (shadowed.res.def.isLocal || !l.r.sess.sourceMap.isImported(shadowed.span))
  ) {
    diag.label(shadowed.span, `you might have meant to refer to this ${describeRes(shadowed.res)}`);
    candidates = [];
  }
  let needsLabel = explainBoundOnNonTrait(e);
  if (!suggestAssociatedTypeOfBound(e)) {
    const isUnexplained = !suggestTypo(l.r, diag, typo, ident.span);
    if (isUnexplained) suggestOnlyTraitItem(e);
    needsLabel = (!suggestLet(e, isUnexplained) && isUnexplained) || needsLabel;
  }
  if (needsLabel) addFallbackLabel(e);
  if (diag.errorCode === 'E0425') {
    suggestSimilarLabel(e);
    explainHygiene(e);
  }
  suggestForeignSpelling(e);
  noteStrippedItems(l.r, diag, ident.name, e.parent?.def ?? l.r.sess.krate.root);
  return candidates;
}

function deferWithImports(
  l: LateResolver,
  diag: Diag,
  candidates: readonly Candidate[],
  path: readonly PathSegment[],
  instead: boolean,
): void {
  const placement = newImportPlacement(l.r, l.scope.module.nearestMod);
  l.deferredErrors.push(() => {
    showCandidates(l.r, diag, candidates, { mode: 'NewImport', ...placement, instead, path });
    diag.emit();
  });
}

export function reportBadPath(l: LateResolver, bad: BadPath): void {
  if (l.r.hasGlobError) return;
  const e = startPathError(l, bad);
  if (isLostToParseError(e)) return;
  const { diag, path, ident } = e;
  const candidates = advise(e);
  if (candidates.length > 0) {
    deferWithImports(l, diag, candidates, path, bad.res !== undefined);
    return;
  }
  // The type checker may find that the call's first argument has a method of that name.
  const mayBeMethod = !lateSuggestion(e) && path.length === 1 && callOf(bad.source) !== undefined;
  l.deferredErrors.push(() => (mayBeMethod ? l.r.dcx.stash('CallIntoMethod', ident.span, diag) : diag.emit()));
}

/** A segment before the last one is missing. It gets the advice of a missing type, under E0433's wording. */
export function reportBadPathPrefix(l: LateResolver, failure: PathFailure, span: Span): void {
  const { r } = l;
  if (r.hasGlobError) return;
  const diag = pathFailureError(r, failure, explainPathFailure(r, failure, lookupFrom(l)));
  const path = failure.path.slice(0, -1);
  if (path.length === 0) {
    diag.emit();
    return;
  }
  const e = startPathError(l, { path, span, source: TYPE_SOURCE, res: undefined, next: failure.path.at(-1) });
  const candidates = advise(e);
  diag.suggestions.unshift(...e.diag.suggestions);
  if (candidates.length > 0) deferWithImports(l, diag, candidates, path, false);
  else if (path.length === 1) r.dcx.stash('CallAssocMethod', path[0].ident.span, diag);
  else diag.emit();
}
