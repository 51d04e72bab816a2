// Walks MIR, telling how each place and local is used. Override what you need, and call `super` to go on inside.

import type { Body, Location } from './body.ts';
import type { AssertMessage, ConstOperand, Local, Operand, Place, Rvalue, Statement, Terminator } from './nodes.ts';
import { isMutableBorrow } from './places.ts';

/** `Projection` is that of a local of which only a part is used. */
type NonMutatingUse =
  'Inspect' | 'Copy' | 'Move' | 'SharedBorrow' | 'FakeBorrow' | 'RawBorrow' | 'PlaceMention' | 'Projection';
/** `Call` and `Yield` store their result. */
type MutatingUse = 'Store' | 'Call' | 'Yield' | 'Drop' | 'MutBorrow' | 'RawMutBorrow' | 'MutProjection';
type NonUse = 'StorageLive' | 'StorageDead' | 'AscribeUserTy';
export type PlaceContext = NonMutatingUse | MutatingUse | NonUse;

export function isMutatingUse(context: PlaceContext): boolean {
  switch (context) {
    case 'Store':
    case 'Call':
    case 'Yield':
    case 'Drop':
    case 'MutBorrow':
    case 'RawMutBorrow':
    case 'MutProjection':
      return true;
    default:
      return false;
  }
}

export const isUse = (context: PlaceContext): boolean =>
  context !== 'StorageLive' && context !== 'StorageDead' && context !== 'AscribeUserTy';

function assertOperands(msg: AssertMessage): Operand[] {
  if (msg.kind === 'BoundsCheck') return [msg.len, msg.index];
  return msg.kind === 'Overflow' ? [msg.lhs, msg.rhs] : [msg.operand];
}

export class Visitor {
  visitBody({ blocks }: Body): void {
    for (let block = 0; block < blocks.length; block++) {
      const { statements, terminator } = blocks[block];
      for (let index = 0; index < statements.length; index++) this.visitStatement(statements[index], { block, index });
      this.visitTerminator(terminator, { block, index: statements.length });
    }
  }

  visitLocation(body: Body, location: Location): void {
    const { statements, terminator } = body.blocks[location.block];
    if (location.index < statements.length) this.visitStatement(statements[location.index], location);
    else this.visitTerminator(terminator, location);
  }

  visitStatement(statement: Statement, location: Location): void {
    switch (statement.kind) {
      case 'Assign':
        this.visitAssign(statement.place, statement.rvalue, location);
        break;
      case 'FakeRead':
        this.visitPlace(statement.place, 'Inspect', location);
        break;
      case 'StorageLive':
      case 'StorageDead':
        this.visitLocal(statement.local, statement.kind, location);
        break;
      case 'PlaceMention':
        this.visitPlace(statement.place, 'PlaceMention', location);
        break;
      case 'AscribeUserType':
        this.visitPlace(statement.place, 'AscribeUserTy', location);
        break;
    }
  }

  visitAssign(place: Place, rvalue: Rvalue, location: Location): void {
    this.visitPlace(place, 'Store', location);
    this.visitRvalue(rvalue, location);
  }

  visitTerminator(terminator: Terminator, location: Location): void {
    switch (terminator.kind) {
      case 'Return':
        this.visitLocal(0, 'Move', location);
        break;
      case 'SwitchInt':
        this.visitOperand(terminator.discr, location);
        break;
      case 'Drop':
        this.visitPlace(terminator.place, 'Drop', location);
        break;
      case 'Call':
        this.visitOperand(terminator.func, location);
        for (const { operand } of terminator.args) this.visitOperand(operand, location);
        this.visitPlace(terminator.destination, 'Call', location);
        break;
      case 'Assert':
        this.visitOperand(terminator.cond, location);
        for (const operand of assertOperands(terminator.msg)) this.visitOperand(operand, location);
        break;
      case 'Yield':
        this.visitOperand(terminator.value, location);
        this.visitPlace(terminator.resumeArg, 'Yield', location);
        break;
    }
  }

  visitRvalue(rvalue: Rvalue, location: Location): void {
    switch (rvalue.kind) {
      case 'Use':
      case 'Repeat':
      case 'Cast':
      case 'UnaryOp':
        this.visitOperand(rvalue.operand, location);
        break;
      case 'Ref': {
        const shared = rvalue.borrowKind === 'Shared' ? 'SharedBorrow' : 'FakeBorrow';
        this.visitPlace(rvalue.place, isMutableBorrow(rvalue.borrowKind) ? 'MutBorrow' : shared, location);
        break;
      }
      case 'RawPtr': {
        const shared = rvalue.ptrKind === 'Const' ? 'RawBorrow' : 'Inspect';
        this.visitPlace(rvalue.place, rvalue.ptrKind === 'Mut' ? 'RawMutBorrow' : shared, location);
        break;
      }
      case 'BinaryOp':
        this.visitOperand(rvalue.lhs, location);
        this.visitOperand(rvalue.rhs, location);
        break;
      case 'Discriminant':
        this.visitPlace(rvalue.place, 'Inspect', location);
        break;
      case 'Aggregate':
        for (const operand of rvalue.operands) this.visitOperand(operand, location);
        break;
    }
  }

  visitOperand(operand: Operand, location: Location): void {
    if (operand.kind === 'Constant') this.visitConstant(operand, location);
    else this.visitPlace(operand.place, operand.kind, location);
  }

  visitPlace(place: Place, context: PlaceContext, location: Location): void {
    const isWhole = place.projection.length === 0 || !isUse(context);
    const partial = isMutatingUse(context) ? 'MutProjection' : 'Projection';
    this.visitLocal(place.local, isWhole ? context : partial, location);
    this.visitProjection(place, location);
  }

  /** Visits the locals that index the place. */
  visitProjection({ projection }: Place, location: Location): void {
    for (let at = projection.length - 1; at >= 0; at--) {
      const elem = projection[at];
      if (elem.kind === 'Index') this.visitLocal(elem.local, 'Copy', location);
    }
  }

  visitConstant(_constant: ConstOperand, _location: Location): void {}

  visitLocal(_local: Local, _context: PlaceContext, _location: Location): void {}
}
