// Runs the blocks of the frame on top of the stack.

import { unsupported } from '../../diagnostics/abort.ts';
import type { Layout } from '../../layout/shape.ts';
import { RETURN_PLACE } from '../../mir/body.ts';
import type { AssertMessage, Operand, Place, Statement, Terminator, TerminatorOf } from '../../mir/nodes.ts';
import { isFakeBorrow, placeTy } from '../../mir/places.ts';
import { Failure, Halt } from '../errors/failure.ts';
import * as errors from '../errors/operations.ts';
import { lintLongRunning, warnStillRunning } from '../errors/report.ts';
import { bitsIn } from '../memory/memory.ts';
import { Immediate, scalarOf, type Value } from '../memory/values.ts';
import { callValue } from './calls.ts';
import { dropPlace } from './drops.ts';
import type { Machine } from './machine.ts';
import { signed } from './numbers.ts';
import { evalOperand, readPlace, writePlace } from './operands.ts';
import { evalRvalue, numberIn } from './rvalues.ts';

const STEP_LIMITS = { lint: 2_000_000, firstWarning: 4_000_000 };
const TINY_STEP_LIMITS = { lint: 20, firstWarning: 20 };

/** With the lint allowed, rustc would go on for ever. */
const MAX_STEPS = 2 ** 24;

function countStep(machine: Machine): void {
  const { tcx } = machine;
  const steps = ++machine.steps;
  const limits = tcx.sess.opts.unstable.has('tiny-const-eval-limit') ? TINY_STEP_LIMITS : STEP_LIMITS;
  if (steps === limits.lint && lintLongRunning(machine)) throw new Halt('Tainted');
  if (steps > limits.firstWarning && (steps & (steps - 1)) === 0) warnStillRunning(machine);
  if (steps > MAX_STEPS) unsupported(machine.span, `constants that take more than ${MAX_STEPS} steps`);
}

function layoutOfPlace({ tcx, frame }: Machine, place: Place): Layout {
  return frame.routine.layoutOf(placeTy(tcx, frame.routine.body, place));
}

function execute(machine: Machine, statement: Statement): void {
  switch (statement.kind) {
    case 'Assign': {
      const { place, rvalue } = statement;
      if (rvalue.kind === 'Ref' && isFakeBorrow(rvalue.borrowKind)) return;
      writePlace(machine, place, evalRvalue(machine, rvalue, layoutOfPlace(machine, place)));
      break;
    }
    case 'StorageLive':
    case 'StorageDead':
      machine.frame.release(statement.local);
      break;
    case 'PlaceMention':
      readPlace(machine, statement.place);
      break;
  }
}

function describeAssertion(machine: Machine, msg: AssertMessage): string {
  const int = (operand: Operand) => {
    const value = evalOperand(machine, operand);
    return { value: signed(bitsIn(scalarOf(machine.memory, value)), value.layout.ty), ty: value.layout.ty };
  };
  if (msg.kind === 'BoundsCheck') return errors.describeBounds(int(msg.len).value, int(msg.index).value);
  if (msg.kind === 'Overflow') return errors.describeOverflow(msg.op, int(msg.lhs), int(msg.rhs));
  return errors.describeUnary(msg.kind, int(msg.operand));
}

function call(machine: Machine, { func, args, destination, target }: TerminatorOf<'Call'>): void {
  const { frame } = machine;
  callValue(machine, evalOperand(machine, func), {
    args: args.map(({ operand }) => evalOperand(machine, operand)),
    result: layoutOfPlace(machine, destination),
    finish(result: Value) {
      writePlace(machine, destination, result);
      if (target === undefined) throw new Failure(errors.OPERATION_FAILURES.unreachable);
      frame.block = target;
    },
  });
}

/** The temporaries of a constant that are still live when it returns are a part of its value. */
function leave(machine: Machine): void {
  const { frame, stack } = machine;
  const isEmpty = frame.layoutOf(RETURN_PLACE).size === 0;
  const result = isEmpty ? new Immediate(frame.layoutOf(RETURN_PLACE), []) : frame.read(RETURN_PLACE);
  stack.pop();
  frame.finish(result);
  if (stack.length > 0) for (let local = 0; local < frame.locals.length; local++) frame.release(local);
}

function terminate(machine: Machine, terminator: Terminator): void {
  const { frame, memory } = machine;
  switch (terminator.kind) {
    case 'Goto':
    case 'FalseEdge':
    case 'FalseUnwind':
      frame.block = terminator.target;
      break;
    case 'SwitchInt': {
      const discr = evalOperand(machine, terminator.discr);
      const arm = terminator.values.indexOf(signed(bitsIn(scalarOf(memory, discr)), discr.layout.ty));
      frame.block = terminator.targets[arm < 0 ? terminator.values.length : arm];
      break;
    }
    case 'Assert': {
      const holds = bitsIn(numberIn(memory, evalOperand(machine, terminator.cond))) === 1n;
      if (holds !== terminator.expected) throw new Failure(describeAssertion(machine, terminator.msg));
      frame.block = terminator.target;
      break;
    }
    case 'Drop':
      if (machine.runsDestructors) dropPlace(machine, terminator.place);
      frame.block = terminator.target;
      break;
    case 'Call':
      call(machine, terminator);
      break;
    case 'Return':
      leave(machine);
      break;
    default:
      throw new Failure(errors.OPERATION_FAILURES.unreachable);
  }
}

/** Runs until the stack is only so deep. */
export function run(machine: Machine, depth: number): void {
  while (machine.stack.length > depth) {
    const { frame } = machine;
    const { statements, terminator } = frame.routine.body.blocks[frame.block];
    for (const statement of statements) {
      frame.site = statement;
      execute(machine, statement);
    }
    frame.site = terminator;
    if (frame.routine.isStep[frame.block]) countStep(machine);
    terminate(machine, terminator);
  }
}
