// Struct, variant and union literals.

import { checkStability } from '../attrs/stability/uses.ts';
import { unsupported } from '../diagnostics/abort.ts';
import { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { qpathSpan } from '../hir/inspect/paths.ts';
import { featureError } from '../options/feature-error.ts';
import type { Span } from '../span/span.ts';
import { variantDescr } from '../types/adt.ts';
import type { FieldDef, VariantDef } from '../types/items.ts';
import { TYPES } from '../types/make.ts';
import type { AdtTy, Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';
import { checkHasType, demandSubtype, tryCoerce } from './demand.ts';
import {
  reportMissingBase,
  reportMissingFields,
  reportRepeatedField,
  reportUnknownField,
  suggestUpdateSyntax,
} from './errors/struct-literal.ts';
import { type Expectation, expectedInputs, hasType } from './expectation.ts';
import { findField } from './hygiene.ts';
import { checkStructPath } from './paths.ts';

type Literal = hir.ExprOf<'Struct'>;

export function checkStructLiteral(fcx: FnCtxt, expr: Literal, expected: Expectation): Ty {
  const named = checkStructPath(fcx, expr);
  if (!named) {
    for (const field of expr.fields) fcx.checkExpr(field.expr);
    if (expr.base) fcx.checkExpr(expr.base);
    return TYPES.error;
  }
  const { variant, ty } = named;
  const isSealed = variant.nonExhaustive && !variant.def.isLocal;
  if (isSealed) {
    fcx
      .error(expr.span, `cannot create non-exhaustive ${variantDescr(variant)} using struct expression`, 'E0639')
      .emit();
  }
  if (variant.recovered) fcx.infcx.setTainted();
  const [hint] = expectedInputs(fcx, expr.span, expected, ty, [ty]) ?? [];
  if (hint) demandSubtype(fcx, qpathSpan(expr.qpath), hint, ty);
  if (ty.def.kind === 'Union' && expr.fields.length !== 1) {
    fcx.error(qpathSpan(expr.qpath), 'union expressions should have exactly one field', 'E0784').emit();
  }
  const remaining = checkFields(fcx, expr, variant, ty);
  if (!remaining) {
    if (expr.base) fcx.checkExpr(expr.base);
  } else if (expr.base) checkBase(fcx, expr.base, ty);
  else if (expr.restSpan) {
    if (fcx.tcx.sess.features.enabled('default_field_values')) unsupported(expr.restSpan, 'default field values');
    reportMissingBase(fcx, expr.restSpan, remaining);
  } else if (ty.def.kind !== 'Union' && remaining.length > 0 && !variant.recovered && !isSealed) {
    reportMissingFields(fcx, expr, variant, ty, remaining);
  }
  fcx.requireSized(ty, expr.span, { kind: 'StructInitializerSized' });
  return ty;
}

/** Gives the fields that are left out; undefined if one that is written is wrong. */
function checkFields(fcx: FnCtxt, expr: Literal, variant: VariantDef, ty: AdtTy): FieldDef[] | undefined {
  const seen = new Map<FieldDef, Span>();
  let isValid = true;
  for (const written of expr.fields) {
    const { ident, span } = written;
    const field = findField(variant, ident);
    const earlier = field && seen.get(field);
    let fieldTy = TYPES.error;
    if (field && !earlier) {
      seen.set(field, span);
      fcx.writeField(written, variant, field);
      if (ty.def.kind !== 'Enum') checkStability(fcx.tcx, field.def, written, span);
      fieldTy = fcx.fieldTy(span, field, ty.args);
    } else {
      isValid = false;
      if (earlier) reportRepeatedField(fcx, ident, earlier);
      else if (!variant.recovered) reportUnknownField(fcx, expr, written, variant, ty);
    }
    fcx.requireWellFormed(fieldTy, written.expr.span);
    const outcome = tryCoerce(fcx, written.expr, fcx.checkExpr(written.expr, hasType(fieldTy)), fieldTy);
    if (!(outcome instanceof Diag)) continue;
    const meantUpdate = written === expr.fields.at(-1) && suggestUpdateSyntax(fcx, outcome, written, variant, ty);
    // Otherwise the error for the missing fields makes the same suggestion.
    if (!meantUpdate || seen.size === variant.fields.length) outcome.emit();
  }
  return isValid ? variant.fields.filter((field) => !seen.has(field)) : undefined;
}

function checkBase(fcx: FnCtxt, base: hir.Expr, ty: AdtTy): void {
  if (fcx.tcx.sess.features.enabled('type_changing_struct_update'))
    unsupported(base.span, 'type-changing struct update');
  checkHasType(fcx, base, ty, () => {
    const found = fcx.tyOf(base);
    if (found?.kind !== 'Adt' || found.def !== ty.def || !fcx.tcx.sess.isNightly) return;
    featureError(
      fcx.tcx.sess,
      'type_changing_struct_update',
      base.span,
      'type changing struct updating is experimental',
    ).emit();
  });
  if (ty.def.kind !== 'Struct')
    fcx.error(base.span, 'functional record update syntax requires a struct', 'E0436').emit();
}
