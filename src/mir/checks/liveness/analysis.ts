// Which variables may still be read. Unlike the liveness of borrow checking, a drop is no use, nor is `x += 1` one of `x`.

import type { DefId } from '../../../span/def-id.ts';
import { type Body, type Location, START_BLOCK } from '../../body.ts';
import { predecessors } from '../../cfg.ts';
import { BitSet } from '../../dataflow/bit-set.ts';
import type { Analysis } from '../../dataflow/framework.ts';
import type { Local, Operand, Place, Rvalue, Statement, Terminator } from '../../nodes.ts';
import { placesEqual } from '../../places.ts';
import { type PlaceContext, Visitor } from '../../visit.ts';
import type { Tracked, TrackedVariables } from './variables.ts';

/** The statements that make up the `x op= y` of a built-in type, with their checks for overflow. */
function findSelfAssignments(body: Body, variables: TrackedVariables): Set<Statement> {
  const found = new Set<Statement>();
  const updates = (lhs: Operand, place: Place) =>
    lhs.kind === 'Copy' && placesEqual(lhs.place, place) && variables.accessOf(place)?.extent !== 'Indirect';
  for (const [block, { statements, terminator }] of body.blocks.entries()) {
    for (const [at, statement] of statements.entries()) {
      if (statement.kind !== 'Assign' || statement.rvalue.kind !== 'BinaryOp') continue;
      const { op, lhs } = statement.rvalue;
      if (updates(lhs, statement.place)) {
        found.add(statement);
        const before = at === 0 && (op === '/' || op === '%') ? body.blocks[predecessors(body)[block][0]] : undefined;
        const isChecked = before?.terminator.kind === 'Assert' && before.terminator.msg.kind === 'Overflow';
        if (isChecked) for (const check of before.statements.slice(-2)) found.add(check);
      } else if (at === statements.length - 1 && terminator.kind === 'Assert') {
        const store = body.blocks[terminator.target].statements.at(0);
        if (store?.kind !== 'Assign' || store.rvalue.kind !== 'Use' || store.rvalue.operand.kind !== 'Move') continue;
        if (store.rvalue.operand.place.local === statement.place.local && updates(lhs, store.place))
          found.add(statement).add(store);
      }
    }
  }
  return found;
}

export class LiveVariables extends Visitor implements Analysis {
  readonly size: number;
  readonly isBackward = true;
  private readonly selfAssignments: Set<Statement>;
  private live = BitSet.empty(0);

  constructor(
    body: Body,
    private readonly variables: TrackedVariables,
    private readonly deadCapturesOf: (closure: DefId) => ReadonlySet<number>,
  ) {
    super();
    this.size = variables.all.length;
    this.selfAssignments = findSelfAssignments(body, variables);
  }

  statement(live: BitSet, statement: Statement, location: Location): void {
    this.live = live;
    if (
      statement.kind === 'FakeRead' &&
      !statement.closure &&
      (statement.cause === 'ForLet' || statement.cause === 'ForGuardBinding')
    )
      return;
    if (statement.kind !== 'Assign' || !this.selfAssignments.has(statement)) this.visitStatement(statement, location);
    else if (statement.rvalue.kind === 'BinaryOp') this.visitOperand(statement.rvalue.rhs, location);
  }

  terminator(live: BitSet, terminator: Terminator, location: Location): void {
    this.live = live;
    const { kind } = terminator;
    const leaves = kind === 'Return' || kind === 'Yield' || (kind === 'Goto' && terminator.target === START_BLOCK);
    // The code around a closure may read what it has borrowed.
    if (leaves) for (const variable of this.variables.captures) if (variable.capture?.isByRef) this.use(variable);
    if (kind !== 'Drop' && kind !== 'Assert') this.visitTerminator(terminator, location);
  }

  /** To capture a variable is to use it only if the closure does. */
  override visitRvalue(rvalue: Rvalue, location: Location): void {
    if (rvalue.kind !== 'Aggregate' || (rvalue.aggregate.kind !== 'Closure' && rvalue.aggregate.kind !== 'Coroutine')) {
      super.visitRvalue(rvalue, location);
      return;
    }
    const dead = this.deadCapturesOf(rvalue.aggregate.def);
    for (const [field, operand] of rvalue.operands.entries())
      if (!dead.has(field)) this.visitOperand(operand, location);
  }

  override visitPlace(place: Place, context: PlaceContext, location: Location): void {
    this.visitProjection(place, location);
    const access = this.variables.accessOf(place);
    if (!access || context === 'AscribeUserTy') return;
    const isStore = context === 'Store' || context === 'Call' || context === 'Yield';
    if (!isStore || access.extent === 'Indirect') this.use(access.variable);
    else if (context === 'Store' && access.extent === 'Whole') this.live.delete(access.variable.index);
  }

  override visitLocal(local: Local, context: PlaceContext): void {
    const variable = context === 'Copy' ? this.variables.ofLocal(local) : undefined;
    if (variable) this.use(variable);
  }

  private use(variable: Tracked): void {
    this.live.add(variable.index);
    variable.isEverLive = true;
  }
}
