// What a value may hold, judged more finely than by its type: `None::<Cell<u8>>` has no interior mutability.

import { hasDestructor, needsDrop } from '../../layout/needs-drop.ts';
import { traitOfItem } from '../../traits/instance.ts';
import { typeImplements } from '../../traits/queries.ts';
import { isLangAdt, isScalar } from '../../types/classify.ts';
import type { ConstQualifs } from '../../types/constness.ts';
import { Flags, type Ty } from '../../types/ty.ts';
import type { Local, Operand, Place, Rvalue } from '../nodes.ts';
import { placePrefix, placeTy, rvalueTy } from '../places.ts';
import { isConstDestruct } from './conditions.ts';
import type { ConstCx } from './context.ts';

export type Qualif = keyof ConstQualifs;

export function inAnyValueOf(cx: ConstCx, qualif: Qualif, ty: Ty): boolean {
  const { tcx, env } = cx;
  if (isScalar(ty) || ty.kind === 'Ref' || ty.flags & Flags.Error) return false;
  if (qualif !== 'hasMutInterior')
    return needsDrop(tcx, env, ty) && (qualif === 'needsDrop' || !isConstDestruct(cx, ty));
  const freeze = tcx.langItem('freeze');
  return freeze !== undefined && !typeImplements(tcx, env, ty, freeze);
}

/** Whether the type has the qualif itself, whatever its fields hold. */
function isInherent({ tcx }: ConstCx, qualif: Qualif, ty: Ty): boolean {
  if (ty.kind === 'Adt' && ty.def.kind === 'Union') return true;
  return qualif === 'hasMutInterior' ? isLangAdt(tcx, ty, 'unsafe_cell') : hasDestructor(tcx, ty);
}

/** Follows one qualif through expressions, given the locals that have it. */
export class QualifFinder {
  constructor(
    private readonly cx: ConstCx,
    private readonly qualif: Qualif,
    private readonly inLocal: (local: Local) => boolean,
  ) {}

  inRvalue(rvalue: Rvalue): boolean {
    const { tcx, body } = this.cx;
    switch (rvalue.kind) {
      case 'ThreadLocalRef':
        return this.inType(rvalue.ty);
      case 'Discriminant':
        return this.inPlace(rvalue.place);
      case 'BinaryOp':
        return this.inOperand(rvalue.lhs) || this.inOperand(rvalue.rhs);
      case 'Ref':
      case 'RawPtr':
        return this.inPlace(withoutReborrow(this.cx, rvalue.place));
      case 'Aggregate': {
        const ty = rvalue.aggregate.kind === 'Adt' ? rvalueTy(tcx, body, rvalue) : undefined;
        if (ty && isInherent(this.cx, this.qualif, ty)) return this.inType(ty);
        return rvalue.operands.some((operand) => this.inOperand(operand));
      }
      default:
        return this.inOperand(rvalue.operand);
    }
  }

  private inType(ty: Ty): boolean {
    return inAnyValueOf(this.cx, this.qualif, ty);
  }

  inPlace(place: Place): boolean {
    for (let length = place.projection.length; length > 0; length--) {
      const elem = place.projection[length - 1];
      if (elem.kind === 'Index' && this.inLocal(elem.local)) return true;
      if (!this.inType(placeTy(this.cx.tcx, this.cx.body, place, length))) return false;
      if (elem.kind === 'Deref') return true;
    }
    return this.inLocal(place.local);
  }

  private inOperand(operand: Operand): boolean {
    if (operand.kind !== 'Constant') return this.inPlace(operand.place);
    const { tcx } = this.cx;
    const { value, span } = operand;
    if (value.kind === 'Unevaluated' && value.promoted === undefined && !traitOfItem(value.def)) {
      const known = tcx.inCrateOf(value.def, (home) => home.providers.constQualifs(home, value.def, span));
      if (known && !known[this.qualif]) return false;
    }
    return this.inType(operand.ty);
  }
}

/** `&*r` is a copy of `r`. */
export function withoutReborrow({ tcx, body }: ConstCx, place: Place): Place {
  const last = place.projection.length - 1;
  const isReborrow = place.projection[last]?.kind === 'Deref' && placeTy(tcx, body, place, last).kind === 'Ref';
  return isReborrow ? placePrefix(place, last) : place;
}
