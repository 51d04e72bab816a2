// Which locals may have a qualif at each point of a body.

import type { Location } from '../body.ts';
import type { BitSet } from '../dataflow/bit-set.ts';
import { type Analysis, DataflowResults } from '../dataflow/framework.ts';
import type { Local, Operand, Place, Rvalue, Statement, Terminator } from '../nodes.ts';
import { asLocal, isIndirect, isMutableBorrow, placeTy } from '../places.ts';
import { Visitor } from '../visit.ts';
import type { ConstCx } from './context.ts';
import { inAnyValueOf, type Qualif, QualifFinder } from './qualifs.ts';

/** Each local has two facts: it has the qualif, and a pointer that can give it the qualif exists. */
const qualified = (local: Local): number => 2 * local;
const borrowed = (local: Local): number => 2 * local + 1;

class Transfer extends Visitor {
  constructor(
    private readonly cx: ConstCx,
    private readonly qualif: Qualif,
    private readonly state: BitSet,
  ) {
    super();
  }

  /** An assignment never takes the qualif away. */
  assign(place: Place, hasQualif: boolean): void {
    if (isIndirect(place)) return;
    const isInQualifiedUnion = (length: number): boolean => {
      const ty = placeTy(this.cx.tcx, this.cx.body, place, length);
      return ty.kind === 'Adt' && ty.def.kind === 'Union' && inAnyValueOf(this.cx, this.qualif, ty);
    };
    if (hasQualif || place.projection.some((_, at) => isInQualifiedUnion(at))) this.state.add(qualified(place.local));
  }

  override visitStatement(statement: Statement, location: Location): void {
    if (statement.kind === 'StorageDead') {
      this.state.delete(qualified(statement.local));
      this.state.delete(borrowed(statement.local));
    } else super.visitStatement(statement, location);
  }

  override visitAssign(place: Place, rvalue: Rvalue, location: Location): void {
    const finder = new QualifFinder(this.cx, this.qualif, (local) => this.state.has(qualified(local)));
    this.assign(place, finder.inRvalue(rvalue));
    this.visitRvalue(rvalue, location);
    if ((rvalue.kind !== 'Ref' && rvalue.kind !== 'RawPtr') || isIndirect(rvalue.place)) return;
    const ty = placeTy(this.cx.tcx, this.cx.body, rvalue.place);
    if (!inAnyValueOf(this.cx, this.qualif, ty)) return;
    const isShared = rvalue.kind === 'Ref' && !isMutableBorrow(rvalue.borrowKind);
    if (isShared && !inAnyValueOf(this.cx, 'hasMutInterior', ty)) return;
    this.state.add(qualified(rvalue.place.local));
    this.state.add(borrowed(rvalue.place.local));
  }

  /** What has been moved away is not dropped. */
  override visitOperand(operand: Operand): void {
    const local = operand.kind === 'Move' && this.qualif !== 'hasMutInterior' ? asLocal(operand.place) : undefined;
    if (local !== undefined && !this.state.has(borrowed(local))) this.state.delete(qualified(local));
  }
}

function qualifAnalysis(cx: ConstCx, qualif: Qualif): Analysis {
  const { tcx, body } = cx;
  return {
    size: 2 * body.locals.length,
    initialize(state: BitSet) {
      for (let arg = 1; arg <= body.argCount; arg++) {
        if (inAnyValueOf(cx, qualif, body.locals[arg].ty)) state.add(qualified(arg));
      }
    },
    statement: (state: BitSet, statement: Statement, location: Location) =>
      new Transfer(cx, qualif, state).visitStatement(statement, location),
    terminator: (state: BitSet, terminator: Terminator, location: Location) =>
      new Transfer(cx, qualif, state).visitTerminator(terminator, location),
    callReturn: (state: BitSet, destination: Place) =>
      new Transfer(cx, qualif, state).assign(destination, inAnyValueOf(cx, qualif, placeTy(tcx, body, destination))),
  };
}

/** Solves each analysis only if the type of some local leaves the question open. */
export class QualifResolver {
  private readonly results = new Map<Qualif, DataflowResults>();

  constructor(private readonly cx: ConstCx) {}

  has(qualif: Qualif, local: Local, location: Location): boolean {
    const { cx } = this;
    if (!inAnyValueOf(cx, qualif, cx.body.locals[local].ty)) return false;
    const results = this.results.get(qualif) ?? new DataflowResults(cx.body, qualifAnalysis(cx, qualif));
    this.results.set(qualif, results);
    return results.before(location).has(qualified(local));
  }
}
