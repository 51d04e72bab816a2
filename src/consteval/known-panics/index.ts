// The lints `arithmetic_overflow` and `unconditional_panic`: follows known integers through a body to the checks that they fail.

import { type Body, lintRootOf, START_BLOCK } from '../../mir/body.ts';
import { successors } from '../../mir/cfg.ts';
import type {
  AssertMessage,
  BlockId,
  ConstOperand,
  Local,
  Operand,
  Place,
  Rvalue,
  Statement,
  Terminator,
} from '../../mir/nodes.ts';
import { isIndirect, operandTy, placeTy, uncheckedOp } from '../../mir/places.ts';
import { Visitor } from '../../mir/visit.ts';
import { isEnum, isIntegral } from '../../types/classify.ts';
import { discriminantsOf } from '../../types/discriminants.ts';
import { wrap } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { describeBounds, describeOverflow, describeUnary, type IntOperand } from '../errors/operations.ts';
import { lintKnownOverflow, lintKnownPanic } from '../errors/report.ts';
import { integerOp, widthOf } from '../machine/numbers.ts';
import { type Mode, propagationModes } from './modes.ts';

/** An integer has its sign, and a `bool` is 0 or 1. */
type Known = bigint | { readonly variant: number; readonly fields: readonly Known[] } | undefined;

/** Evaluates a named constant, and notes it if that fails. */
export type Evaluate = (constant: ConstOperand) => bigint | undefined;

class Propagator extends Visitor {
  private readonly values: Known[] = [];
  private readonly modes: readonly Mode[];
  private assignedInBlock: Local[] = [];

  constructor(
    private readonly tcx: TyCtxt,
    private readonly body: Body,
    private readonly evaluate: Evaluate,
  ) {
    super();
    this.modes = propagationModes(body);
  }

  run(): void {
    const visited = new Set<BlockId>();
    const pending = [START_BLOCK];
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      if (visited.has(block)) continue;
      visited.add(block);
      const { statements, terminator } = this.body.blocks[block];
      for (const [index, statement] of statements.entries()) {
        this.visitStatement(statement, { block, index });
        this.execute(statement);
      }
      this.visitTerminator(terminator, { block, index: statements.length });
      for (const next of this.follow(terminator)) pending.push(next);
      for (const local of this.assignedInBlock) this.values[local] = undefined;
      this.assignedInBlock = [];
    }
  }

  override visitConstant(constant: ConstOperand): void {
    this.operand(constant);
  }

  private place({ local, projection }: Place): Known {
    let value = this.values[local];
    for (const elem of projection)
      value = elem.kind === 'Field' && typeof value === 'object' ? value.fields[elem.field] : undefined;
    return value;
  }

  private operand(operand: Operand): Known {
    if (operand.kind !== 'Constant') return this.place(operand.place);
    const { value } = operand;
    if (value.kind === 'Scalar') return typeof value.value === 'bigint' ? value.value : undefined;
    if (value.kind === 'Ty') return value.value.kind === 'ConstValue' ? value.value.value : undefined;
    return value.kind === 'Unevaluated' && value.promoted === undefined ? this.evaluate(operand) : undefined;
  }

  private int(operand: Operand): IntOperand {
    const value = this.operand(operand);
    return { value: typeof value === 'bigint' ? value : undefined, ty: operandTy(this.tcx, this.body, operand) };
  }

  private execute(statement: Statement): void {
    if (statement.kind === 'StorageLive' || statement.kind === 'StorageDead') this.values[statement.local] = undefined;
    if (statement.kind !== 'Assign') return;
    const { place, rvalue } = statement;
    const overflow = this.overflowIn(rvalue);
    if (overflow) lintKnownOverflow(this.tcx, lintRootOf(this.body, statement), statement.span, overflow);
    if (isIndirect(place) || this.modes[place.local] === 'Never') return;
    this.values[place.local] = overflow || place.projection.length > 0 ? undefined : this.rvalue(rvalue);
    if (this.modes[place.local] === 'InBlock') this.assignedInBlock.push(place.local);
  }

  /** Division is left to the assertions before it. */
  private overflowIn(rvalue: Rvalue): string | undefined {
    if (rvalue.kind === 'UnaryOp') {
      const operand = this.int(rvalue.operand);
      const { value, ty } = operand;
      return rvalue.op === '-' && value !== undefined && wrap(-value, ty) !== -value
        ? describeUnary('OverflowNeg', operand)
        : undefined;
    }
    if (rvalue.kind !== 'BinaryOp') return undefined;
    const [op, rhs, lhs] = [uncheckedOp(rvalue.op), this.int(rvalue.rhs), this.int(rvalue.lhs)];
    if (rhs.value === undefined) return undefined;
    let overflows = (op === '<<' || op === '>>') && (rhs.value < 0n || rhs.value >= widthOf(lhs.ty));
    if ((op === '+' || op === '-' || op === '*') && lhs.value !== undefined) {
      const exact = integerOp(op, lhs.value, rhs.value, lhs.ty);
      overflows = wrap(exact, lhs.ty) !== exact;
    }
    return overflows ? describeOverflow(op, lhs, rhs) : undefined;
  }

  private rvalue(rvalue: Rvalue): Known {
    switch (rvalue.kind) {
      case 'Use':
        return this.operand(rvalue.operand);
      case 'BinaryOp': {
        const [op, { value: a, ty }] = [uncheckedOp(rvalue.op), this.int(rvalue.lhs)];
        const b = a === undefined ? undefined : this.int(rvalue.rhs).value;
        if (a === undefined || b === undefined || (b === 0n && (op === '/' || op === '%'))) return undefined;
        const result = integerOp(op, a, b, ty);
        return op === rvalue.op ? wrap(result, ty) : { variant: 0, fields: [result, 0n] };
      }
      case 'UnaryOp': {
        const { value, ty } = this.int(rvalue.operand);
        if (value === undefined || rvalue.op === 'PtrMetadata') return undefined;
        return ty.kind === 'Bool' ? value ^ 1n : wrap(rvalue.op === '!' ? ~value : -value, ty);
      }
      case 'Cast': {
        const { value } = rvalue.castKind === 'IntToInt' ? this.int(rvalue.operand) : { value: undefined };
        return value !== undefined && isIntegral(rvalue.ty) ? wrap(value, rvalue.ty) : undefined;
      }
      case 'Aggregate': {
        const variant = rvalue.aggregate.kind === 'Adt' ? rvalue.aggregate.variant : 0;
        return { variant, fields: rvalue.operands.map((operand) => this.operand(operand)) };
      }
      case 'Discriminant': {
        const [value, ty] = [this.place(rvalue.place), placeTy(this.tcx, this.body, rvalue.place)];
        return typeof value === 'object' && isEnum(ty) ? discriminantsOf(this.tcx, ty.def)[value.variant] : undefined;
      }
      default:
        return undefined;
    }
  }

  /** An overflow has been reported at its operation. */
  private describeFailure(msg: AssertMessage): string | undefined {
    if (msg.kind === 'BoundsCheck') return describeBounds(this.int(msg.len).value, this.int(msg.index).value);
    if (msg.kind !== 'Overflow')
      return msg.kind === 'OverflowNeg' ? undefined : describeUnary(msg.kind, this.int(msg.operand));
    return msg.op === '/' || msg.op === '%'
      ? describeOverflow(msg.op, this.int(msg.lhs), this.int(msg.rhs))
      : undefined;
  }

  private follow(terminator: Terminator): readonly BlockId[] {
    if (terminator.kind === 'SwitchInt') {
      const value = this.operand(terminator.discr);
      if (typeof value === 'bigint') return terminator.targets.slice(terminator.values.indexOf(value)).slice(0, 1);
    } else if (terminator.kind === 'Assert' && this.operand(terminator.cond) === BigInt(!terminator.expected)) {
      const failure = this.describeFailure(terminator.msg);
      if (failure) lintKnownPanic(this.tcx, lintRootOf(this.body, terminator), terminator.span, failure);
    }
    const isFalse = terminator.kind === 'FalseEdge' || terminator.kind === 'FalseUnwind';
    return isFalse ? [terminator.target] : successors(terminator);
  }
}

/** Constants and statics are evaluated instead, but for associated ones, which are evaluated only where they are used. */
export function lintKnownPanics(tcx: TyCtxt, body: Body, evaluate: Evaluate): void {
  const { kind } = body.def;
  const isLinted =
    kind === 'Fn' || kind === 'AssocFn' || kind === 'AssocConst' || (kind === 'Closure' && !body.coroutine);
  if (isLinted) new Propagator(tcx, body, evaluate).run();
}
