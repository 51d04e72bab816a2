// A place while it is being built. In a closure it may start at an outer variable of which only parts are captured.

import type { Binding } from '../../hir/inspect/patterns.ts';
import { present } from '../../span/bug.ts';
import type { Ty } from '../../types/ty.ts';
import type { HirProjection } from '../../types/upvars.ts';
import type { Local, Place, ProjectionElem } from '../nodes.ts';
import { DEREF } from '../places.ts';
import type { Builder, Upvar } from './context.ts';

/** What is left of `projection` after the steps of a capture, if it begins with them. */
function after(projection: readonly ProjectionElem[], steps: readonly HirProjection[]): ProjectionElem[] | undefined {
  let at = 0;
  for (const step of steps) {
    const first: ProjectionElem | undefined = projection[at];
    const variant = first?.kind === 'Downcast' ? first.variant : 0;
    if (first?.kind === 'Downcast') at++;
    const elem: ProjectionElem | undefined = projection[at++];
    if (elem?.kind !== step.kind) return undefined;
    if (elem.kind === 'Field' && (elem.field !== step.field || variant !== step.variant)) return undefined;
  }
  return projection.slice(at);
}

export class PlaceBuilder {
  constructor(
    readonly base: Local | Binding,
    readonly projection: readonly ProjectionElem[] = [],
  ) {}

  project(elem: ProjectionElem): PlaceBuilder {
    return new PlaceBuilder(this.base, [...this.projection, elem]);
  }

  deref(): PlaceBuilder {
    return this.project(DEREF);
  }

  field(field: number, ty: Ty): PlaceBuilder {
    return this.project({ kind: 'Field', field, ty });
  }

  /** The capture that the place lies in. */
  upvar(b: Builder): Upvar | undefined {
    const upvars = typeof this.base === 'number' ? undefined : b.upvars.get(this.base);
    return upvars?.find(({ capture }) => after(this.projection, capture.place.projections));
  }

  /** Undefined for what the closure does not capture, which a pattern may name as long as it does not read it. */
  tryToPlace(b: Builder): Place | undefined {
    const { base, projection } = this;
    if (typeof base === 'number') return { local: base, projection };
    const upvar = this.upvar(b);
    const rest = upvar && after(projection, upvar.capture.place.projections);
    return rest && { local: upvar.usePlace.local, projection: [...upvar.usePlace.projection, ...rest] };
  }

  toPlace(b: Builder): Place {
    return present(this.tryToPlace(b), 'capture of a place that a closure uses');
  }
}
