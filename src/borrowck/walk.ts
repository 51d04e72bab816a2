// Goes through a body, and turns each instruction into the accesses and uses that it makes.

import { type Location, START_LOCATION } from '../mir/body.ts';
import { reversePostorder } from '../mir/cfg.ts';
import { everInitialized, maybeUninitialized } from '../mir/dataflow/initialized.ts';
import type { Operand, Place, Rvalue, Statement, Terminator } from '../mir/nodes.ts';
import { localPlace } from '../mir/places.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { BorrowCheck, FlowState } from './context.ts';
import { type AccessKind, checkAccess, checkDropHint, checkExit, checkMovableYield } from './loans/access.ts';
import type { Borrow } from './loans/borrow-set.ts';
import type { AccessDepth } from './loans/conflicts.ts';
import { borrowsInScope } from './loans/in-scope.ts';
import {
  checkAssignable,
  checkFullyInitialized,
  checkMovable,
  checkPlaceInitialized,
  type UseAction,
} from './moves/uses.ts';
import { noteMutatedCapture } from './mutability/unused-mut.ts';

/** For each closure that has been checked, the captures that it changes. */
export type MutatedCaptures = ReadonlyMap<DefId, ReadonlySet<number>>;

export function checkInstructions(cx: BorrowCheck, mutatedCaptures: MutatedCaptures): void {
  const { body, moveData } = cx;
  const borrows = borrowsInScope(cx);
  const uninits = maybeUninitialized(body, moveData);
  const everInits = everInitialized(body, moveData);
  for (const block of reversePostorder(body)) {
    const flow = {
      borrows: borrows.onEntry(block),
      uninits: uninits.onEntry(block),
      everInits: everInits.onEntry(block),
    };
    const checker = new BlockChecker(cx, flow, mutatedCaptures);
    const { statements, terminator } = body.blocks[block];
    for (let index = 0; index < statements.length; index++) {
      const location = { block, index };
      borrows.applyEarly(flow.borrows, location);
      checker.checkStatement(statements[index], location);
      borrows.apply(flow.borrows, location);
      uninits.apply(flow.uninits, location);
      everInits.apply(flow.everInits, location);
    }
    const location = { block, index: statements.length };
    borrows.applyEarly(flow.borrows, location);
    checker.checkTerminator(terminator, location);
  }
}

class BlockChecker {
  private location = START_LOCATION;

  constructor(
    private readonly cx: BorrowCheck,
    private readonly flow: FlowState,
    private readonly mutatedCaptures: MutatedCaptures,
  ) {}

  checkStatement(statement: Statement, location: Location): void {
    const { span } = statement;
    this.enter(location, span);
    switch (statement.kind) {
      case 'Assign':
        this.consumeRvalue(statement.rvalue, span);
        this.assign(statement.place, 'Shallow', span);
        break;
      case 'FakeRead':
        this.use('Use', statement.place, span);
        break;
      case 'DropHint':
        checkDropHint(this.cx, this.flow, statement.local, location);
        break;
      case 'StorageDead':
        this.access('End', localPlace(statement.local), 'Drop', span);
        break;
    }
  }

  checkTerminator(terminator: Terminator, location: Location): void {
    const { span } = terminator;
    this.enter(location, span);
    switch (terminator.kind) {
      case 'SwitchInt':
        this.consume(terminator.discr, span);
        break;
      case 'Drop':
        this.access(terminator.replace ? 'Replace' : 'End', terminator.place, 'Drop', span);
        break;
      case 'Call':
        this.consume(terminator.func, span);
        for (const arg of terminator.args) this.consume(arg.operand, arg.span);
        this.assign(terminator.destination, 'Deep', span);
        break;
      case 'Assert':
        this.consume(terminator.cond, span);
        if (terminator.msg.kind !== 'BoundsCheck') break;
        this.consume(terminator.msg.len, span);
        this.consume(terminator.msg.index, span);
        break;
      case 'Yield':
        this.consume(terminator.value, span);
        this.assign(terminator.resumeArg, 'Deep', span);
        if (this.isMovableCoroutine()) checkMovableYield(this.cx, this.flow, span);
        break;
      case 'Return':
      case 'UnwindResume':
      case 'CoroutineDrop':
        checkExit(this.cx, this.flow, location, span);
        break;
    }
  }

  private isMovableCoroutine(): boolean {
    const node = this.cx.tcx.hirNode(this.cx.def);
    return node?.node === 'Expr' && node.kind === 'Closure' && node.closureKind === 'Coroutine' && !node.isStatic;
  }

  /** Two-phase borrows take effect just before their first use. */
  private enter(location: Location, span: Span): void {
    this.location = location;
    for (const borrow of this.cx.borrowSet.byActivation.at(location)) {
      this.access('TwoPhase', borrow.borrowedPlace, 'Deep', span, borrow);
    }
  }

  private consumeRvalue(rvalue: Rvalue, span: Span): void {
    switch (rvalue.kind) {
      case 'Ref': {
        const isShallow = rvalue.borrowKind === 'FakeShallow';
        this.access(rvalue.borrowKind, rvalue.place, isShallow ? 'Header' : 'Deep', span);
        this.use(isShallow ? 'MatchOn' : 'Borrow', rvalue.place, span);
        break;
      }
      case 'RawPtr':
        if (rvalue.ptrKind === 'FakeForPtrMetadata') this.access('Copy', rvalue.place, 'Header', span);
        else this.access(rvalue.ptrKind === 'Mut' ? 'Mut' : 'Shared', rvalue.place, 'Deep', span);
        this.use('Borrow', rvalue.place, span);
        break;
      case 'Discriminant':
        this.access('Copy', rvalue.place, 'Shallow', span);
        checkPlaceInitialized(this.cx, this.flow, {
          action: 'Use',
          place: rvalue.place,
          span,
          location: this.location,
        });
        break;
      case 'BinaryOp':
        this.consume(rvalue.lhs, span);
        this.consume(rvalue.rhs, span);
        break;
      case 'Aggregate': {
        const mutated = 'def' in rvalue.aggregate ? this.mutatedCaptures.get(rvalue.aggregate.def) : undefined;
        if (mutated) for (const field of mutated) noteMutatedCapture(this.cx, rvalue.operands[field]);
        for (const operand of rvalue.operands) this.consume(operand, span);
        break;
      }
      case 'ThreadLocalRef':
        break;
      default:
        this.consume(rvalue.operand, span);
    }
  }

  private consume(operand: Operand, span: Span): void {
    if (operand.kind === 'Constant') return;
    if (operand.kind === 'Move') checkMovable(this.cx, operand.place, this.location);
    this.access(operand.kind, operand.place, 'Deep', span);
    this.use('Use', operand.place, span);
  }

  private assign(place: Place, depth: AccessDepth, span: Span): void {
    checkAssignable(this.cx, this.flow, place, span, this.location);
    this.access('Assign', place, depth, span);
  }

  private access(kind: AccessKind, place: Place, depth: AccessDepth, span: Span, activated?: Borrow): void {
    checkAccess(this.cx, this.flow, { kind, place, depth, span, location: this.location, activated });
  }

  private use(action: UseAction, place: Place, span: Span): void {
    checkFullyInitialized(this.cx, this.flow, { action, place, span, location: this.location });
  }
}
