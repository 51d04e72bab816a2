// What matching a place against a pattern asks of the types of the bindings.

import type * as hir from '../../hir/hir.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { resDef } from '../../resolve/res.ts';
import { variantOf } from '../../types/adt.ts';
import { elementTy } from '../../types/classify.ts';
import type { Ty } from '../../types/ty.ts';
import { because, type RegionCtxt } from './context.ts';
import { borrow, deref, fieldTy, type Place } from './places.ts';

export class Locals {
  private readonly types = new Map<Binding, Ty>();

  constructor(private readonly rcx: RegionCtxt) {}

  typeOf(binding: Binding): Ty {
    const local = binding.canonical ?? binding;
    const ty = this.types.get(local) ?? this.rcx.renumber(this.rcx.results.nodeType(local));
    this.types.set(local, ty);
    return ty;
  }

  /** A parameter that is only a name is the local itself. */
  bindParam(pat: hir.Pat, ty: Ty): void {
    if (isPlainBinding(pat)) this.types.set(pat, this.rcx.agreeing(ty, this.rcx.results.nodeType(pat)));
    else this.bind(pat, { ty, behind: [] });
  }

  bind(pat: hir.Pat, scrutinee: Place): void {
    const { rcx } = this;
    const { results } = rcx;
    const place = (results.patAdjustments.get(pat) ?? []).reduce((outer, ty) => deref(rcx, outer, ty), scrutinee);
    const bindPart = (part: hir.Pat, ty: Ty | undefined): void => {
      if (ty) this.bind(part, { ty, behind: place.behind });
    };
    switch (pat.kind) {
      case 'Binding': {
        const mode = results.bindingModes.get(pat) ?? 'Move';
        const value = mode === 'Move' ? place.ty : borrow(rcx, place, mode === 'RefMut', because('Boring', pat));
        rcx.subtype(value, this.typeOf(pat), because('Assignment', pat));
        if (pat.sub) this.bind(pat.sub, place);
        break;
      }
      case 'Or':
        for (const alternative of pat.pats) this.bind(alternative, place);
        break;
      case 'Ref':
      case 'Box':
        this.bind(pat.pat, deref(rcx, place, results.nodeType(pat.pat)));
        break;
      case 'Struct':
        for (const field of pat.fields)
          bindPart(field.pat, fieldTy(rcx, place.ty, results.fields.get(field), because('Boring', field)));
        break;
      case 'Tuple': {
        const elements = place.ty.kind === 'Tuple' ? place.ty.elements : [];
        for (const [at, part] of pat.pats.entries()) bindPart(part, elements[positionOf(pat, at, elements.length)]);
        break;
      }
      case 'TupleStruct': {
        const def = resDef(results.qpathRes(pat.qpath, pat));
        const owner =
          def?.kind === 'Ctor' ? def : place.ty.kind === 'Adt' && place.ty.def.kind === 'Struct' && place.ty.def;
        const fields = owner ? variantOf(rcx.tcx, owner).fields : [];
        for (const [at, part] of pat.pats.entries()) {
          const field = fields.at(positionOf(pat, at, fields.length));
          bindPart(part, fieldTy(rcx, place.ty, field?.def, because('Boring', part)));
        }
        break;
      }
      case 'Slice':
        for (const part of [...pat.before, ...pat.after]) bindPart(part, elementTy(place.ty));
        if (pat.slice && place.ty.kind === 'Slice') bindPart(pat.slice, place.ty);
        break;
    }
  }
}

export const isPlainBinding = (pat: hir.Pat): pat is Binding => pat.kind === 'Binding' && !pat.byRef && !pat.sub;

/** The field that a subpattern stands for, given that `..` may skip some. */
function positionOf({ pats, dotDotPos }: hir.PatOf<'Tuple' | 'TupleStruct'>, at: number, fieldCount: number): number {
  return dotDotPos !== undefined && at >= dotDotPos ? at + fieldCount - pats.length : at;
}
