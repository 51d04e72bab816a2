// Finds the move paths of a body, and where each is moved and initialized.

import { hasDestructor } from '../../layout/needs-drop.ts';
import { isUnion } from '../../types/classify.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Body, Location } from '../body.ts';
import type { Operand, Place, ProjectionElem, Rvalue, Statement, Terminator } from '../nodes.ts';
import { placePrefix, placeTy, projectionTy } from '../places.ts';
import { Visitor } from '../visit.ts';
import { MoveData, type MovePath } from './move-paths.ts';

/** Why nothing can be moved out through a projection. */
export type Immovable = 'BorrowedContent' | 'InteriorOfTypeWithDestructor' | 'InteriorOfSliceOrArray';

export function whyImmovable(tcx: TyCtxt, base: Ty, elem: ProjectionElem): Immovable | undefined {
  switch (elem.kind) {
    case 'Deref':
      return base.kind === 'Ref' || base.kind === 'RawPtr' ? 'BorrowedContent' : undefined;
    case 'Field':
      return hasDestructor(tcx, base) ? 'InteriorOfTypeWithDestructor' : undefined;
    case 'ConstantIndex':
    case 'Subslice':
      return base.kind === 'Slice' ? 'InteriorOfSliceOrArray' : undefined;
    case 'Index':
      return 'InteriorOfSliceOrArray';
    default:
      return undefined;
  }
}

class MoveGatherer extends Visitor {
  readonly data: MoveData;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly body: Body,
  ) {
    super();
    this.data = new MoveData(body);
  }

  override visitStatement(statement: Statement, location: Location): void {
    if (statement.kind === 'Assign') this.visitAssign(statement.place, statement.rvalue, location);
    else if (statement.kind === 'FakeRead') this.pathsFor(statement.place);
    else if (statement.kind === 'StorageDead') this.data.addMove(this.data.paths[statement.local], location);
  }

  override visitAssign(place: Place, rvalue: Rvalue, location: Location): void {
    this.initialize(place, location, false);
    this.visitRvalue(rvalue, location);
  }

  override visitTerminator(terminator: Terminator, location: Location): void {
    super.visitTerminator(terminator, location);
    if (terminator.kind === 'Yield') this.initialize(terminator.resumeArg, location, false);
    if (terminator.kind === 'Call' && terminator.target !== undefined) {
      this.initialize(terminator.destination, location, true);
    }
  }

  override visitOperand(operand: Operand, location: Location): void {
    if (operand.kind !== 'Move') return;
    for (const path of this.pathsFor(operand.place)) this.data.addMove(path, location);
  }

  /** Writing one field of a union initializes all of it. */
  private initialize(place: Place, location: Location, isOnReturn: boolean): void {
    this.pathsFor(place);
    const last = place.projection.length - 1;
    const isUnionField =
      last >= 0 && place.projection[last].kind === 'Field' && isUnion(placeTy(this.tcx, this.body, place, last));
    const path = this.data.exactPath(isUnionField ? placePrefix(place, last) : place);
    if (path) this.data.addInit(path, location, isOnReturn);
  }

  /** What moving the place moves: nothing if that is illegal, the union around it, or each element of a subarray. */
  private pathsFor(place: Place): MovePath[] {
    let path = this.data.paths[place.local];
    let { ty } = this.body.locals[place.local];
    let isInUnion = false;
    for (const elem of place.projection) {
      if (whyImmovable(this.tcx, ty, elem)) return [];
      isInUnion ||= elem.kind === 'Field' && isUnion(ty);
      if (elem.kind === 'Subslice' && !isInUnion) return this.elementPaths(path, elem.from, elem.to);
      if (!isInUnion) path = this.data.ensureChild(path, elem);
      ty = projectionTy(this.tcx, ty, elem);
    }
    return [path];
  }

  private elementPaths(array: MovePath, from: number, to: number): MovePath[] {
    const paths: MovePath[] = [];
    for (let offset = from; offset < to; offset++) {
      paths.push(this.data.ensureChild(array, { kind: 'ConstantIndex', offset, minLength: to, fromEnd: false }));
    }
    return paths;
  }
}

export function gatherMoves(tcx: TyCtxt, body: Body): MoveData {
  const gatherer = new MoveGatherer(tcx, body);
  const { data } = gatherer;
  for (let arg = 1; arg <= body.argCount; arg++) data.addInit(data.paths[arg], undefined, false);
  gatherer.visitBody(body);
  return data;
}
