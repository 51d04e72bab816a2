// Finds what would change about a closure if it captured parts of variables, as it does from the 2021 edition on.

import type * as hir from '../../hir/hir.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { hasSignificantDrop } from '../../layout/needs-drop.ts';
import type { DefId } from '../../span/def-id.ts';
import { eraseRegions } from '../../types/binder.ts';
import { TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { HAS_NON_REGION_INFER, type Ty } from '../../types/ty.ts';
import { capturedTy, type HirProjection } from '../../types/upvars.ts';
import { upvarsMentioned } from '../../types/upvars-mentioned.ts';
import type { FnCtxt } from '../context.ts';
import { type CaptureChange, lintCaptureChanges } from '../errors/captures.ts';
import { type Capture, stronger } from './precision.ts';

/** Those that a closure has if all that it captures has them. */
function structuralTraits(tcx: TyCtxt): DefId[] {
  return [
    tcx.langItem('clone'),
    tcx.getDiagnosticItem('ref_unwind_safe_trait'),
    tcx.getDiagnosticItem('Send'),
    tcx.langItem('sync'),
    tcx.langItem('unpin'),
    tcx.getDiagnosticItem('unwind_safe_trait'),
  ].filter((trait) => trait !== undefined);
}

export function checkCaptureMigration(fcx: FnCtxt, closure: hir.ExprOf<'Closure'>, precise: readonly Capture[]): void {
  const { tcx } = fcx;
  if (tcx.sess.edition >= 2021 || !tcx.providers.wantsLint(tcx, 'rust_2021_incompatible_closure_captures', closure))
    return;
  const changes = [...upvarsMentioned(tcx, closure.def).keys()].flatMap((variable) => {
    const parts = precise.filter(({ place }) => place.variable === variable);
    return changesTo(fcx, variable, parts, closure.isMove);
  });
  if (changes.length > 0) lintCaptureChanges(fcx, closure, changes);
}

function changesTo(fcx: FnCtxt, variable: Binding, parts: readonly Capture[], isMove: boolean): CaptureChange[] {
  const ty = fcx.tyOf(variable) ?? TYPES.error;
  if (parts.length === 0)
    return isMove && dropMatters(fcx, ty)
      ? [{ variable, part: undefined, changesDropOrder: true, lostTraits: [] }]
      : [];
  const moved = parts.filter(({ kind }) => kind === 'ByValue').map(({ place }) => place.projections);
  const leavesDrop = moved.length > 0 && dropsOutside(fcx, ty, moved);
  const kind = isMove ? 'ByValue' : parts.reduce(stronger).kind;
  const whole = capturedTy({ kind, place: { variable, baseTy: ty, projections: [] } });
  const traits = structuralTraits(fcx.tcx).filter((trait) => fcx.implements(trait, whole));
  return parts
    .map((part) => ({
      variable,
      part,
      changesDropOrder: leavesDrop && part.kind === 'ByValue',
      lostTraits: traits.filter((trait) => !fcx.implements(trait, capturedTy(part))),
    }))
    .filter(({ changesDropOrder, lostTraits }) => changesDropOrder || lostTraits.length > 0);
}

function dropMatters(fcx: FnCtxt, ty: Ty): boolean {
  const resolved = eraseRegions(fcx.resolve(ty));
  return (resolved.flags & HAS_NON_REGION_INFER) !== 0 || hasSignificantDrop(fcx.tcx, fcx.paramEnv, resolved);
}

/** Whether a destructor that matters is left behind once these parts of a value are moved. */
function dropsOutside(fcx: FnCtxt, ty: Ty, moved: readonly (readonly HirProjection[])[]): boolean {
  if (moved.some((path) => path.length === 0) || !dropMatters(fcx, ty)) return false;
  if (moved.length === 0) return true;
  let fields: readonly Ty[] = ty.kind === 'Tuple' ? ty.elements : [];
  if (ty.kind === 'Adt') {
    const variant = fcx.tcx.adtDef(ty.def).variants[moved[0][0].variant];
    fields = variant.fields.map((field) => fcx.resolve(fcx.fieldTy(field.def.span, field, ty.args)));
  }
  return fields.some((field, index) => {
    const inside = moved.filter(([first]) => first.field === index).map((path) => path.slice(1));
    return dropsOutside(fcx, field, inside);
  });
}
