// What the projections of a place, and a borrow of one, require of regions.

import { type Body, CAPTURE_STRUCT_LOCAL } from '../../mir/body.ts';
import type { Place } from '../../mir/nodes.ts';
import { downcastVariant, placeTy, projectionTy } from '../../mir/places.ts';
import type { Span } from '../../span/span.ts';
import { declaredFieldTy } from '../../types/adt.ts';
import { upvarTys } from '../../types/closures.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { Flags, type Region, type Ty, type Variance } from '../../types/ty.ts';
import { BORING, type ConstraintCategory } from '../regions/constraints.ts';
import type { Prover } from './prover.ts';

/** Not normalized. */
export function declaredTyOfField(tcx: TyCtxt, base: Ty, variant: number, field: number): Ty | undefined {
  switch (base.kind) {
    case 'Adt':
      return declaredFieldTy(tcx, tcx.adtDef(base.def).variants[variant].fields[field], base.args);
    case 'Tuple':
      return base.elements[field];
    case 'Closure':
    case 'CoroutineClosure':
    case 'Coroutine':
      return upvarTys(base)[field];
    default:
      return undefined;
  }
}

/** A projection has a type with regions of its own, which must fit those of the base. `variance` is that of the use. */
export function checkProjections(prover: Prover, body: Body, place: Place, variance: Variance, span: Span): void {
  const { tcx } = prover.nll;
  for (let at = place.projection.length - 1; at >= 0; at--) {
    const elem = place.projection[at];
    if (elem.kind === 'OpaqueCast') {
      const category = { kind: 'TypeAnnotation', source: 'OpaqueCast' } as const;
      prover.relate(elem.ty, variance, placeTy(tcx, body, place, at), { span, category });
    }
    if (elem.kind !== 'Field') continue;
    const base = placeTy(tcx, body, place, at);
    if (!((base.flags | elem.ty.flags) & (Flags.FreeRegion | Flags.ReBound))) continue;
    const declared = declaredTyOfField(tcx, base, downcastVariant(place, at) ?? 0, elem.field);
    if (declared) prover.relate(prover.normalize(declared, span), variance, elem.ty, { span, category: BORING });
  }
}

/** A borrow lasts no longer than the references that it goes through, back to the first shared one. */
export function checkReborrow(prover: Prover, body: Body, region: Region, place: Place, span: Span): void {
  const { tcx } = prover.nll;
  const { projection } = place;
  const bases = [body.locals[place.local].ty];
  for (let at = 0; at < projection.length - 1; at++) bases.push(projectionTy(tcx, bases[at], projection[at]));
  const upvar = upvarOfPlace(tcx, body, place);
  const category: ConstraintCategory = upvar === undefined ? BORING : { kind: 'ClosureUpvar', upvar };
  for (let at = projection.length - 1; at >= 0; at--) {
    const base = bases[at];
    if (projection[at].kind !== 'Deref') continue;
    if (base.kind === 'Ref') prover.requireOutlives(base.region, region, { span, category });
    if (base.kind === 'RawPtr' || (base.kind === 'Ref' && !base.mutable)) return;
  }
}

/** Which of a closure's captured places this place is, if it is one as a whole. */
function upvarOfPlace(tcx: TyCtxt, body: Body, { local, projection }: Place): number | undefined {
  if (body.def.kind !== 'Closure' || local !== CAPTURE_STRUCT_LOCAL) return undefined;
  const [field, ...rest] = projection[0]?.kind === 'Deref' ? projection.slice(1) : projection;
  if (field?.kind !== 'Field' || rest.length > 1) return undefined;
  const isByRef = tcx.typeck(body.def).closureCaptures.get(body.def)?.[field.field]?.kind !== 'ByValue';
  return rest.length === 0 || (rest[0].kind === 'Deref' && isByRef) ? field.field : undefined;
}
