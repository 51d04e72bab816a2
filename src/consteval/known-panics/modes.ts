// How far the value assigned to each local can be trusted.

import type { Body } from '../../mir/body.ts';
import type { Local, Place } from '../../mir/nodes.ts';
import { isIndirect } from '../../mir/places.ts';
import { type PlaceContext, Visitor } from '../../mir/visit.ts';

/** A local that is assigned twice is known only up to the end of the block; one that is borrowed, never. */
export type Mode = 'Everywhere' | 'InBlock' | 'Never';

class ModeFinder extends Visitor {
  readonly modes: Mode[];
  private readonly assigned = new Set<Local>();

  constructor(body: Body) {
    super();
    this.modes = body.locals.map(({ ty }) => (ty.kind === 'Adt' && ty.def.kind === 'Union' ? 'Never' : 'Everywhere'));
    for (let arg = 1; arg <= body.argCount; arg++) this.assigned.add(arg);
    this.visitBody(body);
  }

  override visitPlace(place: Place, context: PlaceContext): void {
    const { local } = place;
    if (isIndirect(place)) return;
    if (context === 'Store' || context === 'Call' || context === 'Yield') {
      if (this.assigned.has(local) && this.modes[local] === 'Everywhere') this.modes[local] = 'InBlock';
      this.assigned.add(local);
    } else if (context === 'Drop' || context.endsWith('Borrow')) this.modes[local] = 'Never';
  }
}

export const propagationModes = (body: Body): readonly Mode[] => new ModeFinder(body).modes;
