// Decides whether a borrowed temporary can become a constant: computing it must be pure, and unable to fail.

import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { isIntegral } from '../../types/classify.ts';
import { isConstFn } from '../../types/constness.ts';
import { valueBounds } from '../../types/target.ts';
import { HAS_NON_REGION_PARAM } from '../../types/ty.ts';
import { instructionAt, type Location, START_BLOCK } from '../body.ts';
import { type ConstCx, isStatic } from '../const-check/context.ts';
import { inAnyValueOf, type Qualif, QualifFinder, withoutReborrow } from '../const-check/qualifs.ts';
import type { BlockId, BorrowKind, Local, Operand, Place, Rvalue, TerminatorOf } from '../nodes.ts';
import { asLocal, constFnDef, isIndirect, operandTy, placePrefix, placeTy } from '../places.ts';
import type { TempCollector } from './temps.ts';

/** The blocks that every evaluation of the body goes through, up to its first branch. */
function unconditionalBlocks({ body }: ConstCx): Set<BlockId> {
  const blocks = new Set([START_BLOCK]);
  for (const block of blocks) {
    const { terminator } = body.blocks[block];
    const goesOn = ['Goto', 'Call', 'Drop', 'Assert'].includes(terminator.kind);
    if (goesOn && 'target' in terminator && terminator.target !== undefined) blocks.add(terminator.target);
  }
  return blocks;
}

export class Validator {
  private readonly validLocals = new Map<Local, boolean>();
  private readonly qualified = { hasMutInterior: new Map<Local, boolean>(), needsDrop: new Map<Local, boolean>() };
  private unconditional: Set<BlockId> | undefined;

  constructor(
    private readonly cx: ConstCx,
    private readonly temps: TempCollector,
  ) {}

  isPromotable(candidate: Location): boolean {
    const statement = instructionAt(this.cx.body, candidate);
    if (statement.kind !== 'Assign' || statement.rvalue.kind !== 'Ref') return false;
    const { place, borrowKind } = statement.rvalue;
    return !isIndirect(place) && this.isValidLocal(place.local) && this.isValidBorrow(borrowKind, place);
  }

  private definitionOf(local: Local): Rvalue | TerminatorOf<'Call'> | undefined {
    const temp = this.temps.tempOf(local);
    const instruction = temp && instructionAt(this.cx.body, temp.location);
    if (instruction?.kind === 'Assign') return instruction.rvalue;
    return instruction?.kind === 'Call' ? instruction : undefined;
  }

  private has(qualif: Exclude<Qualif, 'needsNonConstDrop'>, local: Local): boolean {
    let known = this.qualified[qualif].get(local);
    if (known !== undefined) return known;
    const definition = this.definitionOf(local);
    if (definition?.kind === 'Call') known = inAnyValueOf(this.cx, qualif, this.cx.body.locals[local].ty);
    else
      known = !!definition && new QualifFinder(this.cx, qualif, (part) => this.has(qualif, part)).inRvalue(definition);
    this.qualified[qualif].set(local, known);
    return known;
  }

  private isValidLocal(local: Local): boolean {
    let known = this.validLocals.get(local);
    if (known !== undefined) return known;
    const definition = this.definitionOf(local);
    if (!definition) return false;
    this.validLocals.set(local, false);
    known = definition.kind === 'Call' ? this.isValidCall(definition, local) : this.isValidRvalue(definition);
    known &&= !this.has('needsDrop', local);
    this.validLocals.set(local, known);
    return known;
  }

  private isValidBorrow(kind: BorrowKind, place: Place): boolean {
    if (kind === 'Shared') return !this.has('hasMutInterior', place.local);
    if (kind !== 'Mut' && kind !== 'TwoPhase') return false;
    const ty = placeTy(this.cx.tcx, this.cx.body, place);
    return ty.kind === 'Array' && ty.length.kind === 'ConstValue' && ty.length.value === 0n;
  }

  /** The constant that a temporary is a plain copy of. */
  private constantIn(local: Local | undefined): Operand | undefined {
    const definition = local === undefined ? undefined : this.definitionOf(local);
    return definition?.kind === 'Use' && definition.operand.kind === 'Constant' ? definition.operand : undefined;
  }

  /** An inline constant is checked with the body around it, so it cannot be evaluated yet. */
  private integerIn(operand: Operand | undefined): bigint | undefined {
    if (operand?.kind !== 'Constant') return undefined;
    const { tcx } = this.cx;
    const { value } = operand;
    if (value.kind === 'Ty') return value.value.kind === 'ConstValue' ? value.value.value : undefined;
    if (value.kind === 'Scalar') return typeof value.value === 'bigint' ? value.value : undefined;
    if (value.kind !== 'Unevaluated' || value.def.kind === 'InlineConst') return undefined;
    return value.args.flags & HAS_NON_REGION_PARAM
      ? undefined
      : tcx.providers.integerConst(tcx, value.def, value.args, DUMMY_SP);
  }

  private isValidPlace(place: Place): boolean {
    const { tcx, body } = this.cx;
    const keepsValid = place.projection.every((elem, at) => {
      const base = placeTy(tcx, body, place, at);
      switch (elem.kind) {
        case 'Deref': {
          const pointer = this.constantIn(asLocal(placePrefix(place, at)));
          return pointer?.kind === 'Constant' && pointer.value.kind === 'Static';
        }
        case 'Index': {
          if (base.kind !== 'Array' || base.length.kind !== 'ConstValue') return false;
          const index = this.integerIn(this.constantIn(elem.local));
          return index !== undefined && index < base.length.value;
        }
        case 'Field':
          return base.kind !== 'Adt' || base.def.kind !== 'Union';
        default:
          return elem.kind !== 'OpaqueCast';
      }
    });
    return keepsValid && this.isValidLocal(place.local);
  }

  private isValidOperand(operand: Operand): boolean {
    if (operand.kind !== 'Constant') return this.isValidPlace(operand.place);
    return operand.value.kind !== 'Static' || isStatic(this.cx);
  }

  private cannotFailToDivide(lhs: Operand, rhs: Operand): boolean {
    const divisor = this.integerIn(rhs);
    if (divisor !== -1n) return divisor !== undefined && divisor !== 0n;
    const dividend = this.integerIn(lhs);
    return dividend !== undefined && dividend !== valueBounds(operandTy(this.cx.tcx, this.cx.body, lhs))?.[0];
  }

  private isValidRvalue(rvalue: Rvalue): boolean {
    switch (rvalue.kind) {
      case 'ThreadLocalRef':
        return false;
      case 'Discriminant':
        return this.isValidPlace(rvalue.place);
      case 'Cast':
        return rvalue.castKind !== 'PointerExposeProvenance' && this.isValidOperand(rvalue.operand);
      case 'BinaryOp': {
        const { op, lhs, rhs } = rvalue;
        const ty = operandTy(this.cx.tcx, this.cx.body, lhs);
        if (ty.kind === 'RawPtr' || ty.kind === 'FnPtr') return false;
        if ((op === '/' || op === '%') && isIntegral(ty) && !this.cannotFailToDivide(lhs, rhs)) return false;
        return this.isValidOperand(lhs) && this.isValidOperand(rhs);
      }
      case 'RawPtr': {
        const reference = withoutReborrow(this.cx, rvalue.place);
        return reference !== rvalue.place && this.isValidPlace(reference);
      }
      case 'Ref':
        return (
          this.isValidPlace(withoutReborrow(this.cx, rvalue.place)) &&
          this.isValidBorrow(rvalue.borrowKind, rvalue.place)
        );
      case 'Aggregate':
        return rvalue.operands.every((operand) => this.isValidOperand(operand));
      default:
        return this.isValidOperand(rvalue.operand);
    }
  }

  /** In a constant or a static any `const fn` will do, where its failure would fail the whole anyway. */
  private isValidCall({ func, args }: TerminatorOf<'Call'>, result: Local): boolean {
    const { cx } = this;
    const callee = constFnDef(func)?.def;
    if (!callee || !isPromotableFn(cx, callee)) {
      if (!callee || !(cx.context === 'Const' || isStatic(cx)) || !isConstFn(cx.tcx, callee)) return false;
      this.unconditional ??= unconditionalBlocks(cx);
      const block = this.temps.tempOf(result)?.location.block;
      if (block === undefined || !this.unconditional.has(block)) return false;
    }
    return args.every(({ operand }) => this.isValidOperand(operand));
  }
}

export const isPromotableFn = ({ tcx }: ConstCx, def: DefId): boolean =>
  def.kind !== 'Ctor' && hasAttr(tcx.attrs(def), 'rustc_promotable');
