// Patterns: default binding modes, bindings, literals, references, tuples and slices.

import type * as hir from '../../hir/hir.ts';
import { type Binding, bindingsOf, positionOf } from '../../hir/inspect/patterns.ts';
import { hasExperimentalRefPatterns } from '../../options/pattern-rules.ts';
import { present } from '../../span/bug.ts';
import { builtinDeref } from '../../traits/autoderef.ts';
import { elementTy, isNumeric, isTyVar } from '../../types/classify.ts';
import { referencesError } from '../../types/fold.ts';
import { mkArray, mkRef, mkSlice, mkTraitPredicate, mkTuple, mkUsize, RE_STATIC, TYPES } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import type { RefTy, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { demandEq, trySubtype } from '../demand.ts';
import { patternCause } from '../errors/mismatch/branches.ts';
import {
  explainInconsistentBinding,
  reportNotASlice,
  reportRangePatternType,
  suggestRemovingReferencePattern,
} from '../errors/patterns.ts';
import { checkLiteral } from '../literal.ts';
import { instantiateValuePath, resolveValuePath } from '../paths.ts';
import { boxOf } from '../types.ts';
import { checkAgainstError, demandPatternEq, type PatCtxt, type PatternOrigin, tryPatternEq } from './context.ts';
import { bindingModeOf, enterReferencePattern, inheriting } from './inherited.ts';
import { resolvePatternPath } from './variants.ts';

/** Gives each variable of the pattern a type to be inferred. A parameter's own size is checked with its type. */
export function declareBindings(fcx: FnCtxt, pat: hir.Pat, isParameter = false): void {
  for (const binding of pat.kind === 'Binding' && !pat.sub ? [pat] : bindingsOf(pat)) {
    const ty = fcx.infcx.nextTyVar(binding.span);
    fcx.root.locals.set(binding, ty);
    if (!isParameter || binding !== pat) fcx.requireSized(ty, binding.span, { kind: 'VariableType', pat: binding });
  }
}

export function checkPattern(fcx: FnCtxt, pat: hir.Pat, expected: Ty, { span, scrutinee, decl }: PatternOrigin): void {
  check({ fcx, span, scrutinee, decl, rootTy: expected, mode: 'Move', check }, pat, expected);
}

function check(outer: PatCtxt, pat: hir.Pat, matched: Ty): void {
  const { fcx } = outer;
  const checkResolved = resolvePatternPath(fcx, pat);
  let pcx = outer;
  let expected = matched;
  if (pat.defaultBindingModes && (checkResolved?.peels ?? peelsReferences(pat))) {
    const peeled: Ty[] = [];
    let { mode } = outer;
    expected = fcx.tryStructurallyResolve(pat.span, expected);
    while (expected.kind === 'Ref' && !keepsReference(fcx, pat, expected)) {
      peeled.push(expected);
      mode = expected.mutable && mode !== 'Ref' ? 'RefMut' : 'Ref';
      expected = fcx.tryStructurallyResolve(pat.span, expected.pointee);
    }
    if (peeled.length > 0) {
      fcx.results.patAdjustments.set(pat, peeled);
      pcx = inheriting(outer, mode);
    }
  }

  fcx.writeTy(pat, checkResolved ? checkResolved.check(pcx, expected) : checkKind(pcx, pat, expected));
}

const peelsReferences = ({ kind }: hir.Pat): boolean => !['Binding', 'Wild', 'Or', 'Ref', 'Err'].includes(kind);

/** A string literal is a reference itself, so it meets the last one. */
function keepsReference(fcx: FnCtxt, pat: hir.Pat, ty: RefTy): boolean {
  if (pat.kind !== 'Lit' || !['Str', 'ByteStr', 'CStr'].includes(pat.lit.kind)) return false;
  return fcx.tryStructurallyResolve(pat.span, ty.pointee).kind !== 'Ref';
}

function checkKind(pcx: PatCtxt, pat: hir.Pat, expected: Ty): Ty {
  switch (pat.kind) {
    case 'Binding':
      return checkBinding(pcx, pat, expected);
    case 'Lit':
      return checkLiteralPattern(pcx, pat, expected);
    case 'Range':
      return checkRange(pcx, pat, expected);
    case 'Tuple':
      return checkTuplePattern(pcx, pat, expected);
    case 'Ref':
    case 'Box':
      return checkPointer(pcx, pat, expected);
    case 'Slice':
      return checkSlice(pcx, pat, expected);
    case 'Or':
      for (const alternative of pat.pats) check(pcx, alternative, expected);
      return expected;
    case 'Err':
      return TYPES.error;
    default:
      return expected;
  }
}

function checkBinding(pcx: PatCtxt, pat: Binding, expected: Ty): Ty {
  const { fcx } = pcx;
  const mode = bindingModeOf(pcx, pat);
  fcx.results.bindingModes.set(pat, mode);
  const local = present(fcx.root.locals.get(pat), 'declared binding');
  const bound = mode === 'Move' ? expected : mkRef(fcx.infcx.nextRegionVar(pat.span), expected, mode === 'RefMut');
  demandPatternEq(pcx, pat.span, bound, local);
  const first = pat.canonical && fcx.root.locals.get(pat.canonical);
  const diag = first && tryPatternEq(pcx, pat.span, first, local);
  if (diag) {
    explainInconsistentBinding(fcx, diag, pat, first, local);
    diag.emit();
  }
  if (pat.sub) check(pcx, pat.sub, expected);
  return local;
}

function literalPatternTy(fcx: FnCtxt, pat: hir.PatOf<'Lit'>): Ty {
  const ty = checkLiteral(fcx, pat.lit, pat.span, undefined);
  const neg = pat.negated && fcx.tcx.langItem('neg');
  if (neg && !referencesError(ty)) fcx.require(mkTraitPredicate(neg, [ty]), pat.span);
  return ty;
}

function checkLiteralPattern(pcx: PatCtxt, pat: hir.PatOf<'Lit'>, expected: Ty): Ty {
  const { fcx } = pcx;
  let ty = literalPatternTy(fcx, pat);
  if (pat.lit.kind === 'ByteStr') {
    const matched = fcx.structurallyResolve(pat.span, expected);
    const isSlice = matched.kind === 'Ref' && fcx.tryStructurallyResolve(pat.span, matched.pointee).kind === 'Slice';
    if (isSlice) ty = mkRef(RE_STATIC, mkSlice(TYPES.u8), false);
  }
  trySubtype(fcx, patternCause(pcx, pat.span), expected, ty)?.emit();
  return ty;
}

function checkRange(pcx: PatCtxt, pat: hir.PatOf<'Range'>, expected: Ty): Ty {
  const { fcx } = pcx;
  const typeOfEnd = (end: hir.Pat): Ty => {
    if (end.kind !== 'Path') return end.kind === 'Lit' ? literalPatternTy(fcx, end) : TYPES.error;
    return instantiateValuePath(fcx, resolveValuePath(fcx, end), end, end.span).ty;
  };
  const ends = [pat.lo, pat.hi].flatMap((end) => (end ? [{ span: end.span, ty: typeOfEnd(end), end }] : []));
  for (const { end, ty } of ends) fcx.writeTy(end, ty);
  const isOrdered = (ty: Ty): boolean => isNumeric(ty) || ty.kind === 'Char' || referencesError(ty);
  const resolved = ends.map(({ span, ty }) => ({ span, ty: fcx.tryStructurallyResolve(span, ty) }));
  if (resolved.some(({ ty }) => !isOrdered(ty) && !isTyVar(ty))) {
    reportRangePatternType(fcx, pat.span, resolved, isOrdered);
    return TYPES.error;
  }
  for (const end of resolved) {
    const diag = tryPatternEq(pcx, end.span, expected, end.ty);
    const other = resolved.find((each) => each !== end);
    if (diag && other && !referencesError(other.ty))
      diag.label(other.span, `this is of type \`${tyToString(fcx.tcx, other.ty)}\``);
    diag?.emit();
  }
  const ty = fcx.structurallyResolve(pat.span, resolved[0]?.ty ?? expected);
  if (isOrdered(ty)) return ty;
  reportRangePatternType(fcx, pat.span, resolved, () => false);
  return TYPES.error;
}

function checkTuplePattern(pcx: PatCtxt, pat: hir.PatOf<'Tuple'>, expected: Ty): Ty {
  const { fcx } = pcx;
  const known = pat.dotDotPos === undefined ? undefined : fcx.structurallyResolve(pat.span, expected);
  const length = Math.max(pat.pats.length, known?.kind === 'Tuple' ? known.elements.length : 0);
  const elements = Array.from({ length }, () => fcx.infcx.nextTyVar(pat.span));
  const tuple = mkTuple(elements);
  if (!demandPatternEq(pcx, pat.span, expected, tuple)) return checkAgainstError(pcx, pat.pats);
  for (const [index, sub] of pat.pats.entries()) check(pcx, sub, elements[positionOf(pat, index, length)]);
  return tuple;
}

function checkPointer(outer: PatCtxt, pat: hir.PatOf<'Ref' | 'Box'>, matched: Ty): Ty {
  const { fcx } = outer;
  const expected = fcx.tryStructurallyResolve(pat.span, matched);
  const { pcx, isSkipped } =
    pat.kind === 'Ref' ? enterReferencePattern(outer, pat, expected) : { pcx: outer, isSkipped: false };
  if (isSkipped) {
    check(pcx, pat.pat, expected);
    return expected;
  }
  // Where it also matches an inherited `&mut`, a `&mut` pattern takes a shared reference with it.
  const matchesShared =
    pat.kind === 'Ref' && (pat.mutbl === 'Not' || (outer.mode === 'RefMut' && fcx.results.eatenReferences.has(pat)));
  const matchesMutable = pat.kind === 'Ref' && (pat.mutbl === 'Mut' || hasExperimentalRefPatterns(fcx.tcx.sess));
  const pointee = builtinDeref(fcx.tcx, expected, true);
  if (pat.pat.kind === 'Binding' && pointee?.kind === 'Dynamic') {
    const message = `type \`${fcx.show(expected)}\` cannot be dereferenced`;
    fcx.error(pat.span, message, 'E0033').label(pat.span, message).emit();
    return checkAgainstError(pcx, [pat.pat]);
  }
  if (pat.kind === 'Ref' && expected.kind === 'Ref' && (expected.mutable ? matchesMutable : matchesShared)) {
    check(pcx, pat.pat, expected.pointee);
    return expected;
  }
  const inner = fcx.infcx.nextTyVar(pat.pat.span);
  const ty =
    pat.kind === 'Ref' ? mkRef(fcx.infcx.nextRegionVar(pat.span), inner, pat.mutbl === 'Mut') : boxOf(fcx, inner);
  const diag = tryPatternEq(pcx, pat.span, expected, ty);
  if (diag && pat.kind === 'Ref') suggestRemovingReferencePattern(diag, pat);
  diag?.emit();
  check(pcx, pat.pat, inner);
  return ty;
}

function checkSlice(pcx: PatCtxt, pat: hir.PatOf<'Slice'>, matched: Ty): Ty {
  const { fcx, decl } = pcx;
  const { before, slice, after, span } = pat;
  const count = before.length + after.length;
  // Where the pattern cannot fail, only an array of its length will do.
  if (!slice && decl?.node === 'LetStmt' && !decl.els && isTyVar(fcx.tryStructurallyResolve(span, matched))) {
    demandPatternEq(pcx, span, matched, mkArray(fcx.infcx.nextTyVar(span), mkUsize(count)));
  }
  const expected = fcx.structurallyResolve(span, matched);
  if (!elementTy(expected) && !referencesError(expected)) reportNotASlice(pcx, pat, expected);
  const element = elementTy(expected) ?? TYPES.error;
  const rest =
    expected.kind === 'Array' ? checkArrayLength(pcx, pat, expected) : elementTy(expected) ? expected : TYPES.error;
  for (const sub of before) check(pcx, sub, element);
  if (slice) check(pcx, slice, rest);
  for (const sub of after) check(pcx, sub, element);
  return element === TYPES.error ? element : expected;
}

/** Gives the type of the part that `..` matches. */
function checkArrayLength({ fcx }: PatCtxt, pat: hir.PatOf<'Slice'>, array: Extract<Ty, { kind: 'Array' }>): Ty {
  const { span, slice } = pat;
  const count = BigInt(pat.before.length + pat.after.length);
  const length = fcx.infcx.evaluateRemainingConsts(fcx.resolve(array.length));
  if (length.kind !== 'ConstValue') {
    if (!slice) demandEq(fcx, span, mkArray(array.element, mkUsize(count)), array);
    else if (length.kind !== 'ConstError')
      fcx.error(span, 'cannot pattern-match on an array without a fixed length', 'E0730').emit();
    return TYPES.error;
  }
  if (slice ? count <= length.value : count === length.value)
    return mkArray(array.element, mkUsize(length.value - count));
  const elements = (n: bigint): string => `${n} element${n === 1n ? '' : 's'}`;
  const message = `pattern requires ${slice ? 'at least ' : ''}${elements(count)} but array has ${length.value}`;
  const label = `${slice ? 'pattern cannot match array of' : 'expected'} ${elements(length.value)}`;
  fcx
    .error(span, message, slice ? 'E0528' : 'E0527')
    .label(span, label)
    .emit();
  return TYPES.error;
}
