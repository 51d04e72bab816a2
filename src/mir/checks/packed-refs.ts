// A reference to a field of a packed type may be misaligned, so taking one is an error.

import { knownLayout } from '../../layout/layout.ts';
import { normalizedTail } from '../../layout/tail.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { elementTy } from '../../types/classify.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ParamEnv, Ty } from '../../types/ty.ts';
import type { Body } from '../body.ts';
import type { Place } from '../nodes.ts';
import { isFakeBorrow, placeTy } from '../places.ts';

interface Packing {
  readonly kind: string;
  readonly pack: number;
}

/** The most tightly packed type that the place lies in, with no pointer between. */
function packingOf(tcx: TyCtxt, body: Body, place: Place): Packing | undefined {
  let tightest: Packing | undefined;
  for (let length = place.projection.length - 1; length >= 0 && place.projection[length].kind !== 'Deref'; length--) {
    const ty = placeTy(tcx, body, place, length);
    if (ty.kind !== 'Adt') continue;
    const { pack } = tcx.adtDef(ty.def).repr;
    if (pack && (!tightest || pack < tightest.pack)) tightest = { kind: ty.def.kind.toLowerCase(), pack };
  }
  return tightest;
}

/** Undefined where it depends on a parameter, or on the value as it does for a `dyn` type. */
function alignmentOf(tcx: TyCtxt, env: ParamEnv, ty: Ty): number | undefined {
  const element = elementTy(ty);
  if (element) return alignmentOf(tcx, env, element);
  const { kind } = normalizedTail(tcx, env, ty);
  return kind === 'Dynamic' || kind === 'Foreign' ? undefined : knownLayout(tcx, env, ty)?.align;
}

export function checkPackedReferences(tcx: TyCtxt, body: Body): void {
  for (const { statements } of body.blocks) {
    for (const statement of statements) {
      if (statement.kind !== 'Assign' || statement.rvalue.kind !== 'Ref') continue;
      const { place, borrowKind } = statement.rvalue;
      const packing = isFakeBorrow(borrowKind) ? undefined : packingOf(tcx, body, place);
      if (!packing) continue;
      const { kind, pack } = packing;
      if ((alignmentOf(tcx, paramEnv(tcx, body.def), placeTy(tcx, body, place)) ?? Infinity) <= pack) continue;
      tcx.dcx
        .error(statement.span, `reference to field of packed ${kind} is unaligned`)
        .code('E0793')
        .note(
          `this ${kind} is ${pack === 1 ? '' : 'at most '}${pack}-byte aligned, but the type of this field may require higher alignment`,
        )
        .note('creating a misaligned reference is undefined behavior (even if that reference is never dereferenced)')
        .help(
          'copy the field contents to a local variable, or replace the reference with a raw pointer and use `read_unaligned`/`write_unaligned` (loads and stores via `*p` must be properly aligned even when using raw pointers)',
        )
        .emit();
    }
  }
}
