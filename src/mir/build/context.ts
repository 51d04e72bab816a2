// The state of building one body, and the emitting of statements at its current block.

import type * as hir from '../../hir/hir.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { needsDrop } from '../../layout/needs-drop.ts';
import { present } from '../../span/bug.ts';
import type { Span } from '../../span/span.ts';
import type { Expr, Thir } from '../../thir/nodes.ts';
import type { Scope } from '../../thir/scopes/tree.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { isCopy } from '../../traits/queries.ts';
import { isScalar } from '../../types/classify.ts';
import { RE_ERASED, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ParamEnv, Ty, Variance } from '../../types/ty.ts';
import type { CapturedPlace } from '../../types/upvars.ts';
import type { UserType, UserTypeAnnotation } from '../../types/user-types.ts';
import {
  type BlockTailInfo,
  type LocalDecl,
  type LocalInfo,
  OUTERMOST_SCOPE,
  START_BLOCK,
  type VarDebugInfo,
} from '../body.ts';
import type {
  BasicBlock,
  BlockId,
  BorrowKind,
  ConstOperand,
  FakeReadCause,
  Local,
  Operand,
  Place,
  Rvalue,
  SourceScopeData,
  StatementKind,
  TerminatorKind,
  UserTypeIndex,
} from '../nodes.ts';
import { localPlace, placeTy } from '../places.ts';
import { ScopeStack } from './scope-stack.ts';

export const BORING: LocalInfo = { kind: 'Boring' };
const NO_USER_TYPES: LocalDecl['userTy'] = [];

/** Where the expression that is being built stands in the blocks around it. */
export interface BlockFrame {
  readonly ignoresResult: boolean;
  readonly tail: BlockTailInfo | undefined;
}

export interface Upvar {
  readonly capture: CapturedPlace;
  /** How the body names the captured place. */
  readonly usePlace: Place;
}

export interface VariableLocals {
  readonly local: Local;
  /** Only a variable of an arm with a guard has one. */
  readonly refForGuard: Local | undefined;
}

export function constant(span: Span, ty: Ty, value: ConstOperand['value'], userTy?: UserTypeIndex): ConstOperand {
  return { kind: 'Constant', ty, value, span, userTy };
}

export const scalar = (span: Span, ty: Ty, value: bigint | number): ConstOperand =>
  constant(span, ty, { kind: 'Scalar', value });

export const copy = (place: Place): Operand => ({ kind: 'Copy', place });
export const move = (place: Place): Operand => ({ kind: 'Move', place });
export const use = (operand: Operand): Rvalue => ({ kind: 'Use', operand });

export function borrow(borrowKind: BorrowKind, place: Place): Rvalue {
  return { kind: 'Ref', region: RE_ERASED, borrowKind, place };
}

export class Builder {
  readonly env: ParamEnv;
  readonly blocks: BasicBlock[] = [];
  /** Statements are added to this block. */
  block: BlockId = START_BLOCK;
  readonly locals: LocalDecl[] = [];
  readonly sourceScopes: SourceScopeData[];
  sourceScope = OUTERMOST_SCOPE;
  readonly userTypeAnnotations: UserTypeAnnotation[] = [];
  readonly varDebugInfo: VarDebugInfo[] = [];
  readonly scopes: ScopeStack;
  readonly upvars = new Map<Binding, Upvar[]>();
  readonly variables = new Map<Binding, VariableLocals>();
  /** The variables of the arms whose guards are being built. */
  readonly guarded = new Set<Binding>();
  frame: BlockFrame = { ignoresResult: false, tail: undefined };
  /** A guard is built once for each alternative of its pattern, and the temporaries that outlive it must be the same. */
  guardTemps: { readonly scope: Scope; readonly temps: Map<Expr, Local> } | undefined;
  private sharedUnitTemp: Place | undefined;
  private readonly copyTypes = new Map<Ty, boolean>();

  constructor(
    readonly tcx: TyCtxt,
    readonly thir: Thir,
    readonly span: Span,
    lintRoot: hir.Node,
    isCoroutine: boolean,
    readonly checksOverflow: boolean,
    private readonly buildInto: (b: Builder, destination: Place, expr: Expr) => void,
  ) {
    this.env = paramEnv(tcx, thir.def);
    this.sourceScopes = [{ span, parent: undefined, lintRoot }];
    this.scopes = new ScopeStack(isCoroutine);
    this.newBlock();
  }

  /** Evaluates `expr` and stores its value in `destination`, which is not initialized. */
  into(destination: Place, expr: Expr): void {
    this.buildInto(this, destination, expr);
  }

  newBlock(isCleanup = false): BlockId {
    const terminator = { kind: 'Unreachable', span: this.span, scope: OUTERMOST_SCOPE } as const;
    return this.blocks.push({ statements: [], terminator, isCleanup }) - 1;
  }

  push(span: Span, statement: StatementKind, scope = this.sourceScope): void {
    this.blocks[this.block].statements.push({ span, scope, ...statement });
  }

  assign(span: Span, place: Place, rvalue: Rvalue): void {
    this.blocks[this.block].statements.push({ kind: 'Assign', span, scope: this.sourceScope, place, rvalue });
  }

  assignUnit(span: Span, place: Place): void {
    this.assign(span, place, use(constant(span, TYPES.unit, { kind: 'Zst' })));
  }

  /** A new temporary, without storage markers, that is given the value. */
  assignTemp(span: Span, ty: Ty, rvalue: Rvalue): Place {
    const temp = this.temp(ty, span);
    this.assign(span, temp, rvalue);
    return temp;
  }

  fakeRead(span: Span, cause: FakeReadCause, place: Place): void {
    this.push(span, { kind: 'FakeRead', cause, place });
  }

  ascribe(place: Place, annotation: UserTypeAnnotation, variance: Variance): void {
    const userTy = { base: this.userTypeAnnotations.push(annotation) - 1, projection: [] };
    this.push(annotation.span, { kind: 'AscribeUserType', place, userTy, variance });
  }

  annotate(userTy: UserType | undefined, { span, ty }: Expr): UserTypeIndex | undefined {
    return userTy && this.userTypeAnnotations.push({ userTy, span, inferredTy: ty }) - 1;
  }

  terminate(span: Span, terminator: TerminatorKind, block = this.block, scope = this.sourceScope): void {
    this.blocks[block].terminator = { span, scope, ...terminator };
  }

  goto(span: Span, target: BlockId, from = this.block): void {
    this.terminate(span, { kind: 'Goto', target }, from);
  }

  branch(span: Span, condition: Operand, ifTrue: BlockId, ifFalse: BlockId): void {
    this.terminate(span, { kind: 'SwitchInt', discr: condition, values: [0n], targets: [ifFalse, ifTrue] });
  }

  /** Goes on in a new block that all of `blocks` lead to. */
  join(span: Span, ...blocks: BlockId[]): void {
    this.block = this.newBlock();
    for (const block of blocks) this.goto(span, this.block, block);
  }

  /** Ends the block with what may panic, and goes on at its target. */
  terminateUnwinding(span: Span, terminator: TerminatorKind & { target: BlockId }): void {
    this.terminate(span, terminator);
    this.scopes.unwindFrom(this.block);
    this.block = terminator.target;
  }

  /** What follows is built in a block that nothing leads to. */
  unreachable(span: Span): void {
    this.terminate(span, { kind: 'Unreachable' });
    this.block = this.newBlock();
  }

  newLocal(ty: Ty, span: Span, info = BORING, mutable = true, userTy = NO_USER_TYPES): Local {
    return this.locals.push({ ty, mutable, span, scope: this.sourceScope, info, userTy, name: undefined }) - 1;
  }

  temp(ty: Ty, span: Span): Place {
    return localPlace(this.newLocal(ty, span));
  }

  /** Where the bodies of all loops put their value. */
  get unitTemp(): Place {
    this.sharedUnitTemp ??= this.temp(TYPES.unit, this.span);
    return this.sharedUnitTemp;
  }

  localsOf(variable: Binding): VariableLocals {
    return present(this.variables.get(variable), 'local of a variable');
  }

  placeTy(place: Place): Ty {
    return placeTy(this.tcx, this, place);
  }

  needsDrop(ty: Ty): boolean {
    return needsDrop(this.tcx, this.env, ty);
  }

  /** Copies the place if its type allows that, and otherwise moves it. */
  consume(place: Place): Operand {
    const ty = this.placeTy(place);
    if (isScalar(ty) || (ty.kind === 'Ref' && !ty.mutable)) return copy(place);
    const copies = this.copyTypes.get(ty) ?? isCopy(this.tcx, this.env, ty);
    this.copyTypes.set(ty, copies);
    return copies ? copy(place) : move(place);
  }

  inFrame<T>(frame: BlockFrame, build: () => T): T {
    const outer = this.frame;
    this.frame = frame;
    const built = build();
    this.frame = outer;
    return built;
  }

  /** The frame of an operand. */
  get subExprFrame(): BlockFrame {
    return this.frame.ignoresResult ? { ignoresResult: false, tail: this.frame.tail } : this.frame;
  }
}
