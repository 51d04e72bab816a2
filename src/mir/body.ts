// A body of MIR: its blocks, and what is known of its locals.

import type * as hir from '../hir/hir.ts';
import type { Binding } from '../hir/inspect/patterns.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { Ty } from '../types/ty.ts';
import type { UserTypeAnnotation } from '../types/user-types.ts';
import type {
  BasicBlock,
  BlockId,
  Local,
  Place,
  SourceInfo,
  SourceScopeData,
  Statement,
  Terminator,
  UserTypeProjection,
} from './nodes.ts';

export const START_BLOCK: BlockId = 0;
export const RETURN_PLACE: Local = 0;
/** The first argument of a closure or coroutine is itself, or a reference to itself. */
export const CAPTURE_STRUCT_LOCAL: Local = 1;
export const OUTERMOST_SCOPE = 0;

/** A variable that the user declared. */
export interface VarInfo {
  readonly kind: 'Var';
  readonly variable: Binding;
  readonly mode: 'Move' | 'Ref' | 'RefMut';
  /** That of a parameter's written type. */
  readonly tySpan: Span | undefined;
  /** What the pattern is matched with. The place is absent where that is the variable itself, as in `let x = f()`. */
  matchPlace: { readonly place: Place | undefined; readonly span: Span } | undefined;
  /** The whole pattern. */
  readonly patSpan: Span;
  /** Each place that binds it: an or-pattern has several. */
  readonly introductions: { readonly span: Span; readonly isShorthand: boolean }[];
}

/** The last expression of a block, whose temporaries outlive the block's variables. */
export interface BlockTailInfo {
  readonly tailResultIsIgnored: boolean;
  readonly span: Span;
}

export type LocalInfo =
  | VarInfo
  | { readonly kind: 'ImplicitSelf'; readonly variable: Binding; readonly selfKind: hir.FnDecl['implicitSelf'] }
  /** The reference through which a guard sees the variable `local`. */
  | { readonly kind: 'RefForGuard'; readonly local: Local }
  | { readonly kind: 'StaticRef'; readonly def: DefId; readonly isThreadLocal: boolean }
  | { readonly kind: 'ConstRef'; readonly def: DefId }
  | ({ readonly kind: 'BlockTailTemp' } & BlockTailInfo)
  /** A temporary of the condition of the `if let` that is `node`, from the 2024 edition. */
  | { readonly kind: 'IfThenRescopeTemp'; readonly node: hir.Node }
  | { readonly kind: 'AggregateTemp' | 'FakeBorrow' | 'Boring' };

export interface LocalDecl {
  ty: Ty;
  /** Temporaries are mutable. */
  mutable: boolean;
  span: Span;
  scope: number;
  info: LocalInfo;
  /** The written types that the variable's type is a part of. */
  readonly userTy: readonly UserTypeProjection[];
  /** That of a variable, also as its guard sees it. */
  name: string | undefined;
}

/** A name for a local, or for a place that a closure captured. */
export interface VarDebugInfo extends SourceInfo {
  readonly name: string;
  readonly place: Place;
}

export interface Body {
  readonly def: DefId;
  /** For a constant that was promoted out of the body of `def`, its index. */
  readonly promoted: number | undefined;
  readonly span: Span;
  /** What `cfg.ts` derives is kept for each array: to change the edges, replace the array. */
  blocks: BasicBlock[];
  /** The return place, the arguments, then variables and temporaries. */
  readonly locals: LocalDecl[];
  readonly argCount: number;
  readonly sourceScopes: readonly SourceScopeData[];
  readonly userTypeAnnotations: readonly UserTypeAnnotation[];
  readonly varDebugInfo: readonly VarDebugInfo[];
  readonly coroutine: { readonly yieldTy: Ty; readonly resumeTy: Ty } | undefined;
}

/** The terminator's index is the number of the block's statements. */
export interface Location {
  readonly block: BlockId;
  readonly index: number;
}

export const START_LOCATION: Location = { block: START_BLOCK, index: 0 };

export const locationsEqual = (a: Location, b: Location): boolean => a.block === b.block && a.index === b.index;

export function terminatorLocation(body: Body, block: BlockId): Location {
  return { block, index: body.blocks[block].statements.length };
}

/** Statements and terminators have no `kind` in common. */
export function instructionAt(body: Body, { block, index }: Location): Statement | Terminator {
  const { statements, terminator } = body.blocks[block];
  return index < statements.length ? statements[index] : terminator;
}

export const spanAt = (body: Body, location: Location): Span => instructionAt(body, location).span;

/** Variables are `Temp` too. */
export function localKind(body: Body, local: Local): 'ReturnPointer' | 'Arg' | 'Temp' {
  if (local === RETURN_PLACE) return 'ReturnPointer';
  return local <= body.argCount ? 'Arg' : 'Temp';
}

export function isUserVariable({ info }: LocalDecl): boolean {
  return info.kind === 'Var' || info.kind === 'ImplicitSelf' || info.kind === 'RefForGuard';
}

export const lintRootOf = (body: Body, { scope }: SourceInfo): hir.Node => body.sourceScopes[scope].lintRoot;
