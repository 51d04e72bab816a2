// Moves the computation of each promotable temporary into a body of its own, and borrows that constant instead.

import { bug, present } from '../../span/bug.ts';
import { eraseRegions } from '../../types/binder.ts';
import { identityArgs } from '../../types/generics.ts';
import { mkRef, RE_ERASED } from '../../types/make.ts';
import { typeckRoot } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { type Body, instructionAt, type LocalDecl, type Location, OUTERMOST_SCOPE, RETURN_PLACE } from '../body.ts';
import type { ConstCx } from '../const-check/context.ts';
import { Mapper } from '../map.ts';
import type { BasicBlock, ConstOperand, Local, Operand, Rvalue, SourceInfo, Statement } from '../nodes.ts';
import { asLocal, constFnDef, DEREF, isMutableBorrow, localPlace } from '../places.ts';
import { TempCollector } from './temps.ts';
import { isPromotableFn, Validator } from './validate.ts';

const temporary = (ty: Ty, { span, scope }: SourceInfo): LocalDecl => ({
  ty,
  mutable: true,
  span,
  scope,
  info: { kind: 'Boring' },
  userTy: [],
  name: undefined,
});

/** Builds one promoted body. Mapping a local moves its definition there. */
class Promoter extends Mapper {
  readonly blocks: BasicBlock[] = [];
  readonly locals: LocalDecl[];
  /** It calls a function that can panic, so it must be evaluated even if it is never used. */
  mayFail = false;
  /** Inside a temporary that the original body still needs. */
  private keepsOriginal = false;

  constructor(
    private readonly cx: ConstCx,
    private readonly temps: TempCollector,
    private readonly movedOut: Set<Local>,
    private readonly site: SourceInfo,
    ty: Ty,
  ) {
    super();
    this.locals = [temporary(ty, site)];
    this.startBlock();
  }

  assign(local: Local, rvalue: Rvalue, { span }: SourceInfo): void {
    const statement: Statement = { kind: 'Assign', span, scope: OUTERMOST_SCOPE, place: localPlace(local), rvalue };
    this.blocks[this.blocks.length - 1].statements.push(statement);
  }

  override mapLocal(original: Local): Local {
    const { body } = this.cx;
    const { location, uses } = present(this.temps.tempOf(original), 'definition of a promoted temporary');
    const keptOuter = this.keepsOriginal;
    this.keepsOriginal ||= uses > 1;
    if (!this.keepsOriginal) this.movedOut.add(original);
    const { ty, span } = body.locals[original];
    const local = this.locals.push(temporary(ty, { span, scope: OUTERMOST_SCOPE })) - 1;
    const definition = instructionAt(body, location);
    if (definition.kind === 'Assign') this.assign(local, this.mapRvalue(definition.rvalue), definition);
    else if (definition.kind === 'Call') {
      const callee = constFnDef(definition.func);
      this.mayFail ||= !callee || !isPromotableFn(this.cx, callee.def);
      const args = definition.args.map(({ operand, span }) => ({ operand: this.mapOperand(operand), span }));
      const call = { ...definition, args, destination: localPlace(local), scope: OUTERMOST_SCOPE };
      this.blocks[this.blocks.length - 1].terminator = { ...call, target: this.blocks.length, unwind: undefined };
      this.startBlock();
      if (!this.keepsOriginal && definition.target !== undefined)
        skipTo(body.blocks[location.block], definition.target);
    } else bug('a promoted temporary that is neither assigned nor returned by a call');
    this.keepsOriginal = keptOuter;
    return local;
  }

  private startBlock(): void {
    this.blocks.push({ statements: [], terminator: { kind: 'Return', ...this.site }, isCleanup: false });
  }
}

function skipTo(block: BasicBlock, target: number): void {
  const { span, scope } = block.terminator;
  block.terminator = { kind: 'Goto', span, scope, target };
}

export interface Promotion {
  readonly body: Body;
  readonly promoteds: readonly Body[];
  /** The uses of those that can fail. */
  readonly fallible: readonly ConstOperand[];
}

/** The body is changed in a copy. */
export function promote(original: ConstCx): Promotion {
  const temps = new TempCollector(original.body);
  const validator = new Validator(original, temps);
  const candidates = temps.candidates.filter((candidate) => validator.isPromotable(candidate));
  if (candidates.length === 0) return { body: original.body, promoteds: [], fallible: [] };
  const blocks = original.body.blocks.map((block) => ({ ...block, statements: [...block.statements] }));
  const body = { ...original.body, blocks, locals: [...original.body.locals] };
  const cx = { ...original, body };
  const args = eraseRegions(identityArgs(cx.tcx, typeckRoot(body.def)));
  const movedOut = new Set<Local>();
  const promoteds: Body[] = [];
  const fallible: ConstOperand[] = [];
  const rewritten: { location: Location; statements: Statement[] }[] = [];
  // From the last, so that a borrow inside a promoted value goes with it.
  for (const location of candidates.toReversed()) {
    const borrow = instructionAt(body, location);
    if (borrow.kind !== 'Assign' || borrow.rvalue.kind !== 'Ref' || movedOut.has(asLocal(borrow.place) ?? -1)) continue;
    const { span, scope, rvalue } = borrow;
    const ty = mkRef(RE_ERASED, body.locals[rvalue.place.local].ty, isMutableBorrow(rvalue.borrowKind));
    const site = { span, scope: OUTERMOST_SCOPE };
    const promoter = new Promoter(cx, temps, movedOut, site, ty);
    promoter.assign(RETURN_PLACE, { ...rvalue, place: localPlace(promoter.mapLocal(rvalue.place.local)) }, site);
    const promoted = promoteds.length;
    const sourceScopes = [{ ...body.sourceScopes[scope], parent: undefined }];
    // Annotations stay with the original body, which is checked with its promoted constants.
    const parts = { blocks: promoter.blocks, locals: promoter.locals, sourceScopes, userTypeAnnotations: [] };
    promoteds.push({ ...body, ...parts, promoted, span, argCount: 0, varDebugInfo: [], coroutine: undefined });
    const value = { kind: 'Unevaluated', def: body.def, args, promoted } as const;
    const operand: Operand = { kind: 'Constant', ty, value, span, userTy: undefined };
    if (promoter.mayFail) fallible.push(operand);
    const local = body.locals.push(temporary(ty, borrow)) - 1;
    const load: Statement = { kind: 'Assign', span, scope, place: localPlace(local), rvalue: { kind: 'Use', operand } };
    const place = { local, projection: [DEREF, ...rvalue.place.projection] };
    rewritten.push({ location, statements: [load, { ...borrow, rvalue: { ...rvalue, place } }] });
  }
  const replacements = new Map(
    rewritten.map(({ location, statements }) => [instructionAt(body, location), statements]),
  );
  for (const block of blocks) {
    const kept = block.statements.filter((statement) => !movedOut.has(subjectOf(statement) ?? -1));
    block.statements = kept.flatMap((statement) => replacements.get(statement) ?? statement);
    const { terminator } = block;
    if (terminator.kind === 'Drop' && movedOut.has(asLocal(terminator.place) ?? -1)) skipTo(block, terminator.target);
  }
  return { body, promoteds, fallible };
}

function subjectOf(statement: Statement): Local | undefined {
  if (statement.kind === 'Assign') return asLocal(statement.place);
  return statement.kind === 'StorageLive' || statement.kind === 'StorageDead' ? statement.local : undefined;
}
