// Patterns that begin with a path: constants, and unit, tuple and braced structs and variants.

import { checkStability } from '../../attrs/stability/uses.ts';
import type * as hir from '../../hir/hir.ts';
import { positionOf } from '../../hir/inspect/patterns.ts';
import { resDef } from '../../resolve/res.ts';
import type { Span } from '../../span/span.ts';
import { variantOf } from '../../types/adt.ts';
import type { FieldDef, VariantDef } from '../../types/items.ts';
import { TYPES } from '../../types/make.ts';
import type { AdtTy, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { trySubtype } from '../demand.ts';
import { patternCause } from '../errors/mismatch/branches.ts';
import { reportUnexpectedRes } from '../errors/paths.ts';
import { checkPatternFields } from '../errors/pattern-fields.ts';
import { explainConstantPattern, reportFieldBoundTwice, reportFieldCount } from '../errors/patterns.ts';
import { findField } from '../hygiene.ts';
import { checkStructPath, instantiateValuePath, resolveValuePath } from '../paths.ts';
import { checkAgainstError, demandPatternEq, type PatCtxt } from './context.ts';

/** The path is resolved before references are looked through, since a constant may be a reference itself. */
interface ResolvedPattern {
  readonly peels: boolean;
  check(pcx: PatCtxt, expected: Ty): Ty;
}

export function resolvePatternPath(fcx: FnCtxt, pat: hir.Pat): ResolvedPattern | undefined {
  if (pat.kind === 'Path') return resolveUnit(fcx, pat) ?? failed([]);
  if (pat.kind === 'TupleStruct') return resolveTuple(fcx, pat) ?? failed(pat.pats);
  if (pat.kind !== 'Struct') return undefined;
  const named = checkStructPath(fcx, pat);
  if (!named) return failed(pat.fields.map((field) => field.pat));
  return { peels: true, check: (pcx, expected) => checkStruct(pcx, pat, named.variant, named.ty, expected) };
}

const failed = (subpatterns: readonly hir.Pat[]): ResolvedPattern => ({
  peels: true,
  check: (pcx) => checkAgainstError(pcx, subpatterns),
});

function resolveUnit(fcx: FnCtxt, pat: hir.PatOf<'Path'>): ResolvedPattern | undefined {
  const path = resolveValuePath(fcx, pat);
  const def = resDef(path.res);
  if (path.res.kind === 'Err') return undefined;
  if (def?.kind === 'AssocFn' || def?.kind === 'Variant' || def?.ctorKind === 'Fn') {
    return void reportUnexpectedRes(fcx, pat, path.res, 'unit struct, unit variant or constant', 'E0533');
  }
  if (path.res.kind === 'SelfCtor') {
    const selfTy = fcx.tcx.typeOf(path.res.impl).instantiateIdentity();
    const isUnit =
      selfTy.kind === 'Adt' && selfTy.def.kind === 'Struct' && variantOf(fcx.tcx, selfTy.def).ctorKind === 'Const';
    if (!isUnit) return void reportUnexpectedRes(fcx, pat, path.res, 'unit struct', 'E0533');
  }
  const { ty, res } = instantiateValuePath(fcx, path, pat, pat.span);
  return {
    peels: def?.kind !== 'Const' && def?.kind !== 'AssocConst',
    check(pcx, expected) {
      const diag = trySubtype(fcx, patternCause(pcx, pat.span), expected, ty);
      if (diag) explainConstantPattern(fcx, diag, pat, res, ty);
      diag?.emit();
      return ty;
    },
  };
}

function resolveTuple(fcx: FnCtxt, pat: hir.PatOf<'TupleStruct'>): ResolvedPattern | undefined {
  const path = resolveValuePath(fcx, pat);
  if (path.res.kind === 'Err') return undefined;
  const instance = resDef(path.res)?.kind === 'Variant' ? undefined : instantiateValuePath(fcx, path, pat, pat.span);
  const ctor = instance?.ty;
  if (ctor?.kind === 'Error' && path.res.kind !== 'SelfCtor') return undefined;
  if (ctor?.kind !== 'FnDef' || ctor.def.kind !== 'Ctor') {
    return void reportUnexpectedRes(fcx, pat, path.res, 'tuple struct or tuple variant', 'E0164');
  }
  const variant = variantOf(fcx.tcx, ctor.def);
  const ty = fcx.tcx.fnSig(ctor.def).instantiate(ctor.args).value.output;
  return {
    peels: true,
    check(pcx, expected) {
      const agrees = demandPatternEq(pcx, pat.span, expected, ty);
      const { fields } = variant;
      if (pat.pats.length > fields.length || (pat.pats.length < fields.length && pat.dotDotPos === undefined)) {
        reportFieldCount(fcx, pat, ctor.def, expected, agrees);
        return checkAgainstError(pcx, pat.pats);
      }
      for (const [index, sub] of pat.pats.entries()) {
        const field = fields[positionOf(pat, index, fields.length)];
        pcx.check(pcx, sub, fcx.fieldTy(sub.span, field, ctor.args));
        checkStability(fcx.tcx, field.def, sub, sub.span);
      }
      return agrees ? ty : TYPES.error;
    },
  };
}

function checkStruct(pcx: PatCtxt, pat: hir.PatOf<'Struct'>, variant: VariantDef, ty: AdtTy, expected: Ty): Ty {
  const { fcx } = pcx;
  let isValid = demandPatternEq(pcx, pat.span, expected, ty);
  const seen = new Map<string, Span>();
  const mentioned = new Set<FieldDef>();
  const unknown: hir.PatField[] = [];
  for (const written of pat.fields) {
    const { ident, span } = written;
    const field = findField(variant, ident);
    const earlier = !field || mentioned.has(field) ? seen.get(ident.name) : undefined;
    let fieldTy = TYPES.error;
    if (earlier) reportFieldBoundTwice(fcx, written, earlier);
    else if (field) {
      mentioned.add(field);
      fcx.writeField(written, variant, field);
      checkStability(fcx.tcx, field.def, written, span);
      fieldTy = fcx.fieldTy(span, field, ty.args);
    } else unknown.push(written);
    if (!earlier) seen.set(ident.name, span);
    isValid &&= !earlier;
    pcx.check(pcx, written.pat, fieldTy);
  }
  const unmentioned = variant.fields.filter((field) => !mentioned.has(field));
  const isComplete = checkPatternFields(fcx, { pat, variant, ty, unknown, unmentioned });
  return isValid && isComplete ? ty : TYPES.error;
}
