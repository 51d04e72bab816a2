// Obligations: predicates that must hold, each with the reason why, and the ways in which one can fail.

import type { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type {
  Const,
  Constness,
  ParamEnv,
  Predicate,
  Region,
  Term,
  TraitPredicate,
  TraitRef,
  Ty,
  UnevaluatedConst,
} from '../types/ty.ts';
import type { ExpectedFound, TypeError } from './infer/type-error.ts';

/** A step of a proof: the obligation arose while proving `parentPredicate`, which `parent` asked for. */
interface Derived {
  readonly parentPredicate: TraitPredicate;
  readonly parent: CauseCode;
}

export type DerivedCode =
  | (Derived & { readonly kind: 'BuiltinDerived' | 'WellFormedDerived' })
  | (Derived & {
      readonly kind: 'ImplDerived';
      /** An impl or a trait alias. */
      readonly impl: DefId;
      /** The clause's place among the impl's predicates. */
      readonly index: number | undefined;
      /** Where the clause is a const condition of the impl. */
      readonly constness?: Constness;
      readonly span: Span;
    });

export type CauseCode =
  /** The type of a const parameter or a `type const`, and where it is written. */
  | { readonly kind: 'ConstParam'; readonly ty: Ty; readonly written: Span }
  | DerivedCode
  | {
      readonly kind:
        | 'Misc'
        | 'SliceOrArrayElem'
        | 'TupleElem'
        | 'SizedReturnType'
        | 'SizedCallReturn'
        | 'SizedYieldType'
        | 'AssignmentLhsSized'
        | 'TupleInitializerSized'
        | 'StructInitializerSized'
        | 'SizedConstOrStatic'
        | 'SharedStatic'
        | 'TrivialBound'
        | 'RustCall'
        | 'PointerCoercion'
        | 'MainFunctionType'
        | 'ForLoopIterator'
        | 'QuestionMark';
    }
  | {
      /** The clause of `def` that is written at `span`. In a body, `node` is the path or call that named `def`. */
      readonly kind: 'WhereClause';
      readonly def: DefId;
      readonly span: Span;
      readonly node?: hir.Node;
      readonly index?: number;
      /** If so, `index` counts the const conditions of `def`. */
      readonly isConstCondition?: true;
    }
  /** The bound at `span` of a lazy type alias, which was normalized for the reason `outer`. */
  | { readonly kind: 'TypeAlias'; readonly def: DefId; readonly span: Span; readonly outer: CauseCode }
  | { readonly kind: 'OpaqueTypeBound'; readonly span: Span; readonly definition: DefId | undefined }
  | { readonly kind: 'FunctionArg'; readonly arg: hir.Expr; readonly call: hir.Expr; readonly parent: CauseCode }
  | { readonly kind: 'BinOp'; readonly lhs: hir.Expr; readonly rhs: hir.Expr | undefined; readonly outputTy?: Ty }
  | { readonly kind: 'Coercion'; readonly source: Ty; readonly target: Ty }
  | { readonly kind: 'ArrayLen' | 'ReferenceOutlivesReferent'; readonly ty: Ty }
  | { readonly kind: 'ObjectTypeBound'; readonly ty: Ty; readonly region: Region }
  | { readonly kind: 'VariableType'; readonly pat: hir.Pat }
  /** `node` is the written type of a parameter; an argument of a call has none. */
  | { readonly kind: 'SizedArgumentType'; readonly node?: hir.Node }
  | { readonly kind: 'SizedClosureCapture'; readonly closure: DefId }
  | {
      readonly kind: 'FieldSized';
      readonly adtKind: 'Struct' | 'Enum' | 'Union';
      readonly span: Span;
      readonly last: boolean;
    }
  | { readonly kind: 'RepeatElementCopy'; readonly constable: 'No' | 'Fn' | 'Ctor'; readonly elementSpan: Span }
  | { readonly kind: 'CompareImplItem'; readonly implItem: DefId; readonly traitItem: DefId }
  | {
      readonly kind: 'CheckAssocItemBounds';
      readonly implItem: DefId;
      readonly traitItem: DefId;
      readonly parent: CauseCode;
    }
  /** `refine` finds the innermost written type that needs the failed predicate. */
  | { readonly kind: 'WellFormed'; readonly refine?: (predicate: Predicate) => Cause | undefined }
  | { readonly kind: 'OpaqueReturnType'; readonly returned?: { readonly ty: Ty; readonly expr: hir.Expr } }
  | { readonly kind: 'AwaitableExpr'; readonly expr: hir.Expr }
  | {
      /** A reason that only the phase which states it can put into words. */
      readonly kind: 'Custom';
      /** For that phase to recognize its own causes. */
      readonly data?: unknown;
      /** Replace "mismatched types" and E0308. */
      readonly title?: string;
      readonly errorCode?: string;
      /** Adds labels, notes and suggestions to a failed obligation or a mismatch of types. */
      readonly explain?: (diag: Diag, mismatch?: ExpectedFound<Ty>) => void;
    };

export interface Cause {
  readonly span: Span;
  /** The item or closure whose checking needs the obligation: suggested bounds go there. */
  readonly body: DefId;
  readonly code: CauseCode;
}

const MISC: CauseCode = { kind: 'Misc' };

export function mkCause(span: Span, body: DefId, code: CauseCode = MISC): Cause {
  return { span, body, code };
}

export interface Obligation<P extends Predicate = Predicate> {
  /** Not read-only: a body narrows the span of a failed obligation before it is reported. */
  cause: Cause;
  readonly paramEnv: ParamEnv;
  readonly predicate: P;
  /** The number of proof steps above this one. */
  readonly depth: number;
}

export function mkObligation<P extends Predicate>(
  cause: Cause,
  paramEnv: ParamEnv,
  predicate: P,
  depth = 0,
): Obligation<P> {
  return { cause, paramEnv, predicate, depth };
}

/** Another predicate, needed for the same reason. */
export function withPredicate<P extends Predicate>(obligation: Obligation, predicate: P): Obligation<P> {
  return mkObligation(obligation.cause, obligation.paramEnv, predicate, obligation.depth);
}

/** A value that is right provided that the obligations hold. */
export interface InferOk<T> {
  readonly value: T;
  readonly obligations: Obligation[];
}

export function isDerived(code: CauseCode): code is DerivedCode {
  return code.kind === 'ImplDerived' || code.kind === 'BuiltinDerived' || code.kind === 'WellFormedDerived';
}

/** The reason that the whole proof began with. */
export function peelDerives(code: CauseCode): CauseCode {
  let root = code;
  while (isDerived(root) || root.kind === 'FunctionArg') root = root.parent;
  return root;
}

/** Why an obligation does not hold. */
export type Failure =
  | { readonly kind: 'Unimplemented' }
  /** A closure or function was asked for a signature that it does not have. */
  | {
      readonly kind: 'SignatureMismatch';
      readonly expected: TraitRef;
      readonly found: TraitRef;
      readonly error: TypeError;
    }
  | { readonly kind: 'TraitDynIncompatible'; readonly trait: DefId }
  | { readonly kind: 'ConstArgHasWrongType'; readonly value: Const; readonly found: Ty; readonly expected: Ty }
  /** Another crate's generic constant expression is assumed to have a value, but this crate lacks the feature. */
  | { readonly kind: 'NeedsGenericExprs'; readonly value: UnevaluatedConst }
  | { readonly kind: 'OpaqueAutoTraitsUnknown'; readonly opaque: DefId }
  | { readonly kind: 'Project'; readonly error: TypeError }
  | { readonly kind: 'Mismatch'; readonly expected: Term; readonly found: Term; readonly error: TypeError }
  | { readonly kind: 'Ambiguity' | 'TooGeneric' }
  | { readonly kind: 'Overflow'; readonly suggestLimit: boolean }
  | { readonly kind: 'Cycle'; readonly cycle: readonly Obligation[] };

export interface FulfillmentError {
  /** The innermost obligation that failed. Its cause leads back through the proof. */
  obligation: Obligation;
  readonly root: Obligation;
  readonly failure: Failure;
}

/** Whether the obligation cannot hold, whatever is inferred later. */
export function isTrueError({ failure }: FulfillmentError): boolean {
  return failure.kind !== 'Ambiguity' && failure.kind !== 'Overflow' && failure.kind !== 'Cycle';
}
