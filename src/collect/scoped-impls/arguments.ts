// Generic arguments that were not written where scoped impls could be: inferred ones, and those of other crates.

import { EarlyBinder } from '../../types/binder.ts';
import { capturing, isInvariant, mapTypeParts } from '../../types/captures.ts';
import { fold } from '../../types/fold.ts';
import { allParams } from '../../types/generics.ts';
import { envOfScope } from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';

/** Another crate's default, such as the allocator of a `Vec`, is filled in by that crate's code as often as not. */
function isForeignDefault(tcx: TyCtxt, ty: Ty, index: number): boolean {
  return ty.kind === 'Adt' && !ty.def.isLocal && allParams(tcx, ty.def)[index].hasDefault;
}

/** Replaces each type that is an argument of an implementation-aware generic, innermost first. */
export function mapHostedTypes(tcx: TyCtxt, ty: Ty, replace: (argument: Ty) => Ty, isHosted = false): Ty {
  const isHost = ty.kind === 'Adt' && !isInvariant(ty);
  const mapPart = (part: Ty, index: number) =>
    isForeignDefault(tcx, ty, index) ? part : mapHostedTypes(tcx, part, replace, isHosted || isHost);
  const mapped = isHost || isInvariant(ty) ? mapTypeParts(ty, mapPart) : ty;
  return isHosted ? replace(mapped) : mapped;
}

/** A signature or type from a crate without scoped impls, whose arguments have so captured the global ones. */
export function withGlobalImpls(tcx: TyCtxt, declared: EarlyBinder<unknown>): EarlyBinder<unknown> {
  const env = envOfScope(tcx, undefined);
  const fix = (argument: Ty) => (argument.kind === 'Param' ? argument : capturing(argument, env));
  return new EarlyBinder(
    fold(declared.instantiateIdentity(), (node) => (node.sort === 'Ty' ? mapHostedTypes(tcx, node, fix) : node)),
  );
}
