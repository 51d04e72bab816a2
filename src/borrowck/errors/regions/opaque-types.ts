// Errors in the lifetimes with which a body defines an opaque type.

import { reportConcreteOpaqueArg, reportRepeatedOpaqueArg } from '../../../collect/errors/hidden-types.ts';
import type { HiddenType } from '../../../traits/infer/opaque-types.ts';
import { foldRegions } from '../../../types/fold.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region } from '../../../types/ty.ts';
import type { RegionInference } from '../../regions/inference.ts';
import type { OpaqueTypeError } from '../../regions/opaque-types.ts';
import { STATIC } from '../../regions/universal.ts';
import { hiddenTypeCaptures } from './hidden-capture.ts';

export function reportOpaqueTypeErrors(regions: RegionInference, errors: readonly OpaqueTypeError[]): void {
  const { tcx, vars } = regions.nll;
  let previous: HiddenType | undefined;
  for (const error of errors) {
    const { opaque, span } = error.use;
    switch (error.kind) {
      case 'NotAParam':
        reportConcreteOpaqueArg(tcx, span, opaque, error.index);
        break;
      case 'Repeated':
        reportRepeatedOpaqueArg(tcx, span, opaque.def, opaque.args, opaque.args[error.index]);
        break;
      case 'LifetimesDiffer':
        reportDifferentLifetimes(tcx, error.use, error.earlier, error.index);
        break;
      case 'NonDefining':
        tcx.dcx.error(span, `non-defining use of \`${tyToString(tcx, opaque)}\` in the defining scope`).emit();
        break;
      case 'Uncaptured': {
        const [ty, region] = [error.use.ty, vars.definitions[error.region].variable];
        const use = foldRegions({ opaque, span, ty }, (each) => nameMember(regions, each));
        const isRepeat = previous?.span.equals(span) && previous.ty === use.ty && previous.opaque.def === opaque.def;
        if (!isRepeat) hiddenTypeCaptures(tcx, use, nameMember(regions, region)).emit();
        previous = use;
      }
    }
  }
}

/** A region that is the overlap of several has no name. */
function nameMember(regions: RegionInference, region: Region): Region {
  const { universal, components, nll } = regions;
  const vid = universal.toVid(region);
  if (components.nameableUniverse(vid) > 0) {
    const placeholders = regions.namedOutlivedBy(vid);
    return (placeholders.length === 1 && nll.vars.definitions[placeholders[0]].original) || region;
  }
  const exact = universal.externalName(regions.approximateUpperBound(vid));
  const above = regions
    .universalsOutliving(vid)
    .flatMap((bound) => (bound !== STATIC && universal.externalName(bound)) || []);
  return exact ?? (above.length === 1 ? above[0] : region);
}

function reportDifferentLifetimes(tcx: TyCtxt, use: HiddenType, earlier: HiddenType, index: number): void {
  const [later, first] = [use, earlier].map(({ opaque }) => tyToString(tcx, opaque.args[index]));
  tcx.dcx
    .error(earlier.span, 'opaque type used twice with different lifetimes')
    .label(earlier.span, `lifetime \`${first}\` used here`)
    .label(use.span, `lifetime \`${later}\` previously used here`)
    .note(
      'if all non-lifetime generic parameters are the same, but the lifetime parameters differ, it is not possible to differentiate the opaque types',
      earlier.span,
    )
    .emit();
}
