// Finds the borrows that might be promoted, and the temporaries that are assigned once and only read.

import { type Body, isUserVariable, type Location, localKind } from '../body.ts';
import { reversePostorder } from '../cfg.ts';
import type { Local, Rvalue } from '../nodes.ts';
import { isMutatingUse, isUse, type PlaceContext, Visitor } from '../visit.ts';

export interface Temp {
  readonly location: Location;
  uses: number;
}

export class TempCollector extends Visitor {
  /** By local; `Unpromotable` also for what is written to twice. */
  private readonly temps: (Temp | 'Unpromotable' | undefined)[];
  readonly candidates: Location[] = [];

  constructor(private readonly body: Body) {
    super();
    this.temps = body.locals.map(() => undefined);
    for (const block of reversePostorder(body)) {
      for (let index = 0; index <= body.blocks[block].statements.length; index++)
        this.visitLocation(body, { block, index });
    }
  }

  tempOf(local: Local): Temp | undefined {
    const temp = this.temps[local];
    return temp === 'Unpromotable' ? undefined : temp;
  }

  override visitRvalue(rvalue: Rvalue, location: Location): void {
    super.visitRvalue(rvalue, location);
    if (rvalue.kind === 'Ref') this.candidates.push(location);
  }

  override visitLocal(local: Local, context: PlaceContext, location: Location): void {
    if (context === 'Drop' || !isUse(context)) return;
    if (localKind(this.body, local) === 'Arg' || isUserVariable(this.body.locals[local])) return;
    const temp = this.temps[local];
    if (temp === undefined && (context === 'Store' || context === 'Call')) this.temps[local] = { location, uses: 0 };
    else if (typeof temp === 'object' && (context === 'MutBorrow' || !isMutatingUse(context))) temp.uses++;
    else this.temps[local] = 'Unpromotable';
  }
}
