// The variables and captures of a body whose uses are tracked.

import type { Span } from '../../../span/span.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Ty } from '../../../types/ty.ts';
import { capturePathSpan, hirPlaceToString, hirPlaceTy } from '../../../types/upvars.ts';
import { type Body, CAPTURE_STRUCT_LOCAL } from '../../body.ts';
import type { Local, Place, SourceInfo } from '../../nodes.ts';

export interface Store extends SourceInfo {
  readonly kind: 'Assign' | 'Param' | 'Capture';
  isLive: boolean;
  /** To the whole variable, and not to a field. */
  isDirect: boolean;
}

export interface Tracked {
  readonly index: number;
  readonly name: string;
  readonly span: Span;
  readonly ty: Ty;
  readonly local: Local;
  readonly capture: { readonly field: number; readonly isByRef: boolean } | undefined;
  /** By their source info, from the last to the first. */
  readonly stores: Map<string, Store>;
  isEverLive: boolean;
  isEverDropped: boolean;
}

/** A use of a tracked variable: of all of it, of a part of it, or of what lies behind a pointer in it. */
export interface Access {
  readonly variable: Tracked;
  readonly extent: 'Whole' | 'Part' | 'Indirect';
}

export const isIgnoredName = (name: string): boolean => name.startsWith('_') || name === 'self';

export class TrackedVariables {
  readonly all: Tracked[] = [];
  readonly captures: Tracked[] = [];
  private readonly byLocal: (Tracked | undefined)[];
  /** Where the closure's field stands in a projection. */
  private readonly fieldPosition: number;

  constructor(tcx: TyCtxt, { def, locals }: Body) {
    const add = (name: string, span: Span, ty: Ty, local: Local, capture?: Tracked['capture']): Tracked => {
      const index = this.all.length;
      this.all.push({
        index,
        name,
        span,
        ty,
        local,
        capture,
        stores: new Map(),
        isEverLive: false,
        isEverDropped: false,
      });
      return this.all[index];
    };
    this.byLocal = locals.map(({ name, span, ty }, local) =>
      name && !isIgnoredName(name) ? add(name, span, ty, local) : undefined,
    );
    for (const [field, capture] of (tcx.typeck(def).closureCaptures.get(def) ?? []).entries()) {
      const { place, kind } = capture;
      const span = capturePathSpan(tcx, def, capture);
      const how = { field, isByRef: kind !== 'ByValue' };
      this.captures.push(add(hirPlaceToString(tcx, place), span, hirPlaceTy(place), CAPTURE_STRUCT_LOCAL, how));
    }
    this.fieldPosition = locals.at(CAPTURE_STRUCT_LOCAL)?.ty.kind === 'Ref' ? 1 : 0;
  }

  ofLocal(local: Local): Tracked | undefined {
    return this.byLocal[local];
  }

  accessOf({ local, projection }: Place): Access | undefined {
    let variable = this.byLocal[local];
    let start = 0;
    const field = local === CAPTURE_STRUCT_LOCAL && !variable ? projection.at(this.fieldPosition) : undefined;
    if (field?.kind === 'Field') {
      variable = this.captures.at(field.field);
      start = this.fieldPosition + (variable?.capture?.isByRef ? 2 : 1);
    }
    if (!variable || start > projection.length) return undefined;
    if (start === projection.length) return { variable, extent: 'Whole' };
    return {
      variable,
      extent: projection.some(({ kind }, at) => at >= start && kind === 'Deref') ? 'Indirect' : 'Part',
    };
  }
}
