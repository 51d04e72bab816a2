// The statements and terminators of MIR, and the places, operands and rvalues in them.
// Regions are erased, but in the copy that borrow checking makes.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { PointerCoercion, BinOp as ThirBinOp, BorrowKind as ThirBorrowKind } from '../thir/nodes.ts';
import type { Const, GenericArgs, Region, Ty, Variance } from '../types/ty.ts';
import type { OffsetStep } from '../types/typeck-results.ts';

/** An index into `Body.locals`. */
export type Local = number;
/** An index into `Body.blocks`. */
export type BlockId = number;
/** An index into `Body.sourceScopes`. */
export type SourceScope = number;
/** An index into `Body.userTypeAnnotations`. */
export type UserTypeIndex = number;

export interface SourceInfo {
  readonly span: Span;
  readonly scope: SourceScope;
}

export type ProjectionElem =
  /** Of a reference, a raw pointer or a box. */
  | { readonly kind: 'Deref' }
  /** Also an upvar of a closure or coroutine. `ty` is normalized. */
  | { readonly kind: 'Field'; readonly field: number; readonly ty: Ty }
  | { readonly kind: 'Index'; readonly local: Local }
  /** From a slice pattern. Counted from the end, the last element has the offset 1. */
  | { readonly kind: 'ConstantIndex'; readonly offset: number; readonly minLength: number; readonly fromEnd: boolean }
  /** `[from..to]` of an array, or with `fromEnd` `[from..len - to]` of a slice. */
  | { readonly kind: 'Subslice'; readonly from: number; readonly to: number; readonly fromEnd: boolean }
  | { readonly kind: 'Downcast'; readonly variant: number; readonly name: string }
  /** Sees an opaque type as its hidden type. */
  | { readonly kind: 'OpaqueCast'; readonly ty: Ty };

/** Not interned: compare with `placesEqual`. */
export interface Place {
  readonly local: Local;
  readonly projection: readonly ProjectionElem[];
}

export type ConstValue =
  /** An integer with its sign, a `bool` (0 or 1), a `char` or an address; a float is a `number`. */
  | { readonly kind: 'Scalar'; readonly value: bigint | number }
  /** `()`, a function item or a constructor: the type says all. */
  | { readonly kind: 'Zst' }
  /** A `&str`. */
  | { readonly kind: 'Str'; readonly value: string }
  /** A reference to an array or a slice of bytes, or a `&CStr`, whose bytes end with its 0. */
  | { readonly kind: 'Bytes'; readonly value: ArrayLike<number> }
  /** A pointer to a static. */
  | { readonly kind: 'Static'; readonly def: DefId }
  /** A named or inline constant; or, with `promoted`, that one of the constants promoted out of the body `def`. */
  | { readonly kind: 'Unevaluated'; readonly def: DefId; readonly args: GenericArgs; readonly promoted?: number }
  /** A const parameter, or the length of an array. */
  | { readonly kind: 'Ty'; readonly value: Const }
  | { readonly kind: 'OffsetOf'; readonly container: Ty; readonly fields: readonly OffsetStep[] };

export interface ConstOperand {
  readonly kind: 'Constant';
  readonly ty: Ty;
  readonly value: ConstValue;
  readonly span: Span;
  readonly userTy: UserTypeIndex | undefined;
}

export interface PlaceOperand {
  readonly kind: 'Copy' | 'Move';
  readonly place: Place;
}

export type Operand = PlaceOperand | ConstOperand;

/** The fake borrows keep a guard from changing what is matched, and an index from changing what it indexes. */
export type BorrowKind = ThirBorrowKind | 'FakeShallow' | 'FakeDeep';

/** Those with overflow give a pair of the wrapped result and whether it overflowed. */
export type BinOp = ThirBinOp | 'AddWithOverflow' | 'SubWithOverflow' | 'MulWithOverflow';

/** `PtrMetadata` is the length of the slice behind a pointer. */
export type UnOp = '!' | '-' | 'PtrMetadata';

export type CastKind =
  | PointerCoercion
  | 'PointerExposeProvenance'
  | 'PointerWithExposedProvenance'
  | 'IntToInt'
  | 'FloatToInt'
  | 'FloatToFloat'
  | 'IntToFloat'
  | 'PtrToPtr'
  | 'FnPtrToPtr';

export type AggregateKind =
  | { readonly kind: 'Array'; readonly element: Ty }
  | { readonly kind: 'Tuple' }
  | {
      readonly kind: 'Adt';
      readonly def: DefId;
      readonly variant: number;
      readonly args: GenericArgs;
      readonly userTy: UserTypeIndex | undefined;
      /** The field of a union that its one operand is for. */
      readonly activeField: number | undefined;
    }
  /** The operands are the upvars. */
  | { readonly kind: 'Closure' | 'Coroutine' | 'CoroutineClosure'; readonly def: DefId; readonly args: GenericArgs };

export type Rvalue =
  | { readonly kind: 'Use'; readonly operand: Operand }
  | { readonly kind: 'Repeat'; readonly operand: Operand; readonly count: Const }
  | { readonly kind: 'Ref'; readonly region: Region; readonly borrowKind: BorrowKind; readonly place: Place }
  | { readonly kind: 'ThreadLocalRef'; readonly def: DefId; readonly ty: Ty }
  /** A pointer that is taken only for a slice's length touches nothing of the slice. */
  | { readonly kind: 'RawPtr'; readonly ptrKind: 'Const' | 'Mut' | 'FakeForPtrMetadata'; readonly place: Place }
  | {
      readonly kind: 'Cast';
      readonly castKind: CastKind;
      readonly operand: Operand;
      readonly ty: Ty;
      /** A coercion that no `as` asked for. */
      readonly isImplicit: boolean;
    }
  | { readonly kind: 'BinaryOp'; readonly op: BinOp; readonly lhs: Operand; readonly rhs: Operand }
  | { readonly kind: 'UnaryOp'; readonly op: UnOp; readonly operand: Operand }
  | { readonly kind: 'Discriminant'; readonly place: Place }
  | { readonly kind: 'Aggregate'; readonly aggregate: AggregateKind; readonly operands: readonly Operand[] };

export type FakeReadCause = 'ForMatchGuard' | 'ForMatchedPlace' | 'ForGuardBinding' | 'ForLet' | 'ForIndex';

/** A part of a written type. A `Field` here has no type, and a `Downcast` comes before the field of a variant. */
export type UserProjectionElem =
  | { readonly kind: 'Deref' | 'Index' }
  | { readonly kind: 'Field'; readonly field: number }
  | Extract<ProjectionElem, { kind: 'Subslice' | 'Downcast' }>;

export interface UserTypeProjection {
  readonly base: UserTypeIndex;
  readonly projection: readonly UserProjectionElem[];
}

export type StatementKind =
  | { readonly kind: 'Assign'; readonly place: Place; readonly rvalue: Rvalue }
  /** Only for borrow checking. `closure` is the one whose `let` or `match` is checked here, where it is made. */
  | { readonly kind: 'FakeRead'; readonly cause: FakeReadCause; readonly place: Place; readonly closure?: DefId }
  | { readonly kind: 'StorageLive' | 'StorageDead'; readonly local: Local }
  /** Where the 2024 edition would drop a temporary of a tail expression. Only for `tail_expr_drop_order`. */
  | { readonly kind: 'DropHint'; readonly local: Local }
  /** Evaluates the place without reading it, as in `let _ = place`. */
  | { readonly kind: 'PlaceMention'; readonly place: Place }
  | {
      readonly kind: 'AscribeUserType';
      readonly place: Place;
      readonly userTy: UserTypeProjection;
      readonly variance: Variance;
    }
  | { readonly kind: 'Nop' };

export type Statement = SourceInfo & StatementKind;
export type StatementOf<K extends Statement['kind']> = Statement & { readonly kind: K };

export type AssertMessage =
  | { readonly kind: 'BoundsCheck'; readonly len: Operand; readonly index: Operand }
  | { readonly kind: 'Overflow'; readonly op: ThirBinOp; readonly lhs: Operand; readonly rhs: Operand }
  | { readonly kind: 'OverflowNeg' | 'DivisionByZero' | 'RemainderByZero'; readonly operand: Operand };

/** `MatchCmp` compares a string with a pattern; `Misc` is any other call that was not written. */
export type CallSource = 'Normal' | 'OverloadedOperator' | 'MatchCmp' | 'Misc';

export interface CallArg {
  readonly operand: Operand;
  readonly span: Span;
}

/** The block that cleans up after a panic; undefined if the panic just goes on to the caller. */
type Unwind = BlockId | undefined;

/** The edges can be changed: see `mapSuccessors`. */
export type TerminatorKind =
  | { readonly kind: 'Goto'; target: BlockId }
  /** `targets` has one for each of `values`, then the one for all others. A value has its sign. */
  | { readonly kind: 'SwitchInt'; readonly discr: Operand; readonly values: readonly bigint[]; targets: BlockId[] }
  | { readonly kind: 'UnwindResume' | 'Return' | 'Unreachable' | 'CoroutineDrop' }
  /** Drops the place if it is initialized. With `replace`, an assignment to it follows. */
  | { readonly kind: 'Drop'; readonly place: Place; target: BlockId; unwind: Unwind; readonly replace: boolean }
  | {
      readonly kind: 'Call';
      readonly func: Operand;
      readonly args: readonly CallArg[];
      readonly destination: Place;
      /** Undefined if the call cannot return. */
      target: BlockId | undefined;
      unwind: Unwind;
      readonly callSource: CallSource;
      /** The call without its receiver. */
      readonly fnSpan: Span;
    }
  | {
      readonly kind: 'Assert';
      readonly cond: Operand;
      readonly expected: boolean;
      readonly msg: AssertMessage;
      target: BlockId;
      unwind: Unwind;
    }
  /** `drop` is where a coroutine goes that is dropped while it waits here. */
  | { readonly kind: 'Yield'; readonly value: Operand; resume: BlockId; readonly resumeArg: Place; drop: Unwind }
  /** Goes to `target`, but is borrow-checked as if it might go to the next arm. */
  | { readonly kind: 'FalseEdge'; target: BlockId; imaginaryTarget: BlockId }
  /** Gives an endless loop a way out. */
  | { readonly kind: 'FalseUnwind'; target: BlockId; unwind: Unwind };

export type Terminator = SourceInfo & TerminatorKind;
export type TerminatorOf<K extends Terminator['kind']> = Terminator & { readonly kind: K };

export interface BasicBlock {
  statements: Statement[];
  terminator: Terminator;
  /** Reached only by unwinding. */
  readonly isCleanup: boolean;
}

export interface SourceScopeData {
  readonly span: Span;
  readonly parent: SourceScope | undefined;
  /** The node whose lint levels hold in the scope. */
  readonly lintRoot: hir.Node;
}
