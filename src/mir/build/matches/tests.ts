// Emits one test of a place: a switch, a comparison, or a call.

import type { LangItem } from '../../../options/tables/known-items.ts';
import { present } from '../../../span/bug.ts';
import type { Span } from '../../../span/span.ts';
import type { PatOf } from '../../../thir/nodes.ts';
import { discriminantsOf } from '../../../types/discriminants.ts';
import { mkFnDef, mkRef, RE_ERASED, TYPES } from '../../../types/make.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BinOp, BlockId, CallSource, Operand, Place } from '../../nodes.ts';
import { discriminantTy } from '../../places.ts';
import { compare } from '../arithmetic.ts';
import { type Builder, borrow, constant, copy, move, scalar, use } from '../context.ts';
import { lengthOf } from '../places.ts';
import { isSwitchable, type Outcome } from './outcomes.ts';
import type { TestPair } from './pairs.ts';

export interface MatchSpans {
  /** From `match` to the end of the scrutinee; or the pattern of a `let`. */
  readonly start: Span;
  readonly scrutinee: Span;
}

interface TraitCall {
  readonly trait: LangItem;
  readonly method: string;
  readonly types: readonly Ty[];
  readonly operands: readonly Operand[];
  readonly destination: Place;
  readonly callSource: CallSource;
}

function callTraitMethod(b: Builder, span: Span, call: TraitCall, target: BlockId): void {
  const { destination, callSource } = call;
  const items = b.tcx.associatedItems(b.tcx.requireLangItem(call.trait, span));
  const method = present(
    items.find(({ name }) => name === call.method),
    'method of a lang item',
  );
  const func = constant(span, mkFnDef(method.def, call.types), { kind: 'Zst' });
  const args = call.operands.map((operand) => ({ operand, span }));
  b.terminateUnwinding(span, {
    kind: 'Call',
    func,
    args,
    destination,
    target,
    unwind: undefined,
    callSource,
    fnSpan: span,
  });
}

function stringEquals(b: Builder, span: Span, place: Place, value: string): Operand {
  const ty = mkRef(RE_ERASED, TYPES.str, false);
  const operands = [copy(b.assignTemp(span, ty, borrow('Shared', place))), constant(span, ty, { kind: 'Str', value })];
  const destination = b.temp(TYPES.bool, span);
  const types = [TYPES.str, TYPES.str];
  callTraitMethod(
    b,
    span,
    { trait: 'eq', method: 'eq', types, operands, destination, callSource: 'MatchCmp' },
    b.newBlock(),
  );
  return move(destination);
}

function testRange(b: Builder, place: Place, pat: PatOf<'Range'>, success: BlockId, failure: BlockId): void {
  const { span, ty, lo, hi } = pat;
  if (lo !== undefined) {
    const next = hi === undefined ? success : b.newBlock();
    b.branch(span, compare(b, span, '<=', scalar(span, ty, lo), copy(place)), next, failure);
    b.block = next;
  }
  if (hi === undefined) return;
  const op: BinOp = pat.inclusive ? '<=' : '<';
  b.branch(span, compare(b, span, op, copy(place), scalar(span, ty, hi)), success, failure);
}

function hasLength(b: Builder, place: Place, { span, prefix, slice, suffix }: PatOf<'Slice' | 'Array'>): Operand {
  const actual = b.temp(TYPES.usize, span);
  b.assign(span, actual, use(lengthOf(b, span, place)));
  const expected = b.assignTemp(
    span,
    TYPES.usize,
    use(scalar(span, TYPES.usize, BigInt(prefix.length + suffix.length))),
  );
  return compare(b, span, slice ? '>=' : '==', move(actual), move(expected));
}

/** An outcome that no candidate needs leads to `otherwise`. */
export function performTest(
  b: Builder,
  spans: MatchSpans,
  { pat, place, temp }: TestPair,
  blocks: ReadonlyMap<Outcome, BlockId>,
  otherwise: BlockId,
): void {
  const { span, ty } = pat;
  const targetOf = (outcome: Outcome) => blocks.get(outcome) ?? otherwise;
  const [success, failure] = [targetOf('Success'), targetOf('Failure')];
  const switchOn = (discr: Operand, outcomes: readonly Outcome[], values: readonly bigint[]) =>
    b.terminate(spans.start, { kind: 'SwitchInt', discr, values, targets: [...outcomes.map(targetOf), failure] });
  switch (pat.kind) {
    case 'Variant': {
      const variants = [...blocks.keys()].filter((outcome) => typeof outcome === 'number').sort((x, y) => x - y);
      const discriminants = discriminantsOf(b.tcx, pat.adt.def);
      const discr = b.temp(discriminantTy(b.tcx, ty), span);
      b.assign(spans.scrutinee, discr, { kind: 'Discriminant', place });
      switchOn(
        move(discr),
        variants,
        variants.map((variant) => discriminants[variant]),
      );
      break;
    }
    case 'Constant': {
      const { value } = pat;
      const values = [...blocks.keys()].filter((outcome) => typeof outcome === 'bigint');
      if (isSwitchable(pat)) switchOn(copy(place), values, values);
      else if (ty.kind === 'Bool') b.branch(spans.start, copy(place), success, failure);
      else if (typeof value === 'string') b.branch(span, stringEquals(b, span, place, value), success, failure);
      else b.branch(span, compare(b, span, '==', copy(place), scalar(span, ty, value)), success, failure);
      break;
    }
    case 'Range':
      testRange(b, place, pat, success, failure);
      break;
    case 'DerefPattern': {
      const reference = b.assignTemp(
        span,
        mkRef(RE_ERASED, ty, pat.mutable),
        borrow(pat.mutable ? 'Mut' : 'Shared', place),
      );
      const name = pat.mutable ? 'deref_mut' : 'deref';
      const destination = present(temp, 'temporary of a deref pattern');
      const operands = [move(reference)];
      callTraitMethod(
        b,
        span,
        { trait: name, method: name, types: [ty], operands, destination, callSource: 'Misc' },
        success,
      );
      break;
    }
    case 'Never':
      b.fakeRead(span, 'ForMatchedPlace', place);
      b.terminate(span, { kind: 'Unreachable' });
      break;
    default:
      b.branch(span, hasLength(b, place, pat), success, failure);
  }
}
