// Copies MIR while replacing the types, regions and locals in it.

import type { Const, GenericArgs, Region, Ty } from '../types/ty.ts';
import type { Body, Location } from './body.ts';
import type {
  AggregateKind,
  AssertMessage,
  ConstOperand,
  ConstValue,
  Local,
  Operand,
  Place,
  ProjectionElem,
  Rvalue,
  Statement,
  Terminator,
} from './nodes.ts';

/** Where a type stands in a body. */
export type TyContext =
  | { readonly kind: 'Location'; readonly location: Location }
  | { readonly kind: 'LocalDecl'; readonly local: Local }
  | { readonly kind: 'YieldTy' | 'ResumeTy' };

/** Override `mapTypes`, `mapLocal` or the method of any node. The copy's blocks and locals can be changed freely. */
export class Mapper {
  /** Of what is being mapped. */
  protected context: TyContext = { kind: 'LocalDecl', local: 0 };

  mapTypes<T extends Ty | Region | Const | GenericArgs>(value: T): T {
    return value;
  }

  mapLocal(local: Local): Local {
    return local;
  }

  /** The user's type annotations and the debug info stay as they are. */
  mapBody(body: Body): Body {
    const blocks = body.blocks.map(({ statements, terminator, isCleanup }, block) => {
      const mapped = statements.map((statement, index) => {
        this.context = { kind: 'Location', location: { block, index } };
        return this.mapStatement(statement);
      });
      this.context = { kind: 'Location', location: { block, index: statements.length } };
      return { statements: mapped, terminator: this.mapTerminator(terminator), isCleanup };
    });
    const tyIn = (context: TyContext, ty: Ty): Ty => {
      this.context = context;
      return this.mapTypes(ty);
    };
    const coroutine = body.coroutine && {
      yieldTy: tyIn({ kind: 'YieldTy' }, body.coroutine.yieldTy),
      resumeTy: tyIn({ kind: 'ResumeTy' }, body.coroutine.resumeTy),
    };
    const locals = body.locals.map((decl, local) => ({ ...decl, ty: tyIn({ kind: 'LocalDecl', local }, decl.ty) }));
    return { ...body, blocks, locals, coroutine };
  }

  mapStatement(statement: Statement): Statement {
    switch (statement.kind) {
      case 'Assign': {
        const { kind, span, scope } = statement;
        return { kind, span, scope, place: this.mapPlace(statement.place), rvalue: this.mapRvalue(statement.rvalue) };
      }
      case 'DropHint':
      case 'StorageLive':
      case 'StorageDead': {
        const local = this.mapLocal(statement.local);
        return local === statement.local ? statement : { ...statement, local };
      }
      case 'Nop':
        return statement;
      default:
        return { ...statement, place: this.mapPlace(statement.place) };
    }
  }

  mapTerminator(terminator: Terminator): Terminator {
    switch (terminator.kind) {
      case 'SwitchInt':
        return { ...terminator, discr: this.mapOperand(terminator.discr) };
      case 'Drop':
        return { ...terminator, place: this.mapPlace(terminator.place) };
      case 'Call': {
        const func = this.mapOperand(terminator.func);
        const args = terminator.args.map(({ operand, span }) => ({ operand: this.mapOperand(operand), span }));
        return { ...terminator, func, args, destination: this.mapPlace(terminator.destination) };
      }
      case 'Assert':
        return { ...terminator, cond: this.mapOperand(terminator.cond), msg: this.mapAssertMessage(terminator.msg) };
      case 'Yield':
        return {
          ...terminator,
          value: this.mapOperand(terminator.value),
          resumeArg: this.mapPlace(terminator.resumeArg),
        };
      default:
        return { ...terminator };
    }
  }

  mapRvalue(rvalue: Rvalue): Rvalue {
    switch (rvalue.kind) {
      case 'Use':
      case 'UnaryOp':
        return { ...rvalue, operand: this.mapOperand(rvalue.operand) };
      case 'Repeat':
        return { ...rvalue, operand: this.mapOperand(rvalue.operand), count: this.mapTypes(rvalue.count) };
      case 'Ref':
        return { ...rvalue, region: this.mapTypes(rvalue.region), place: this.mapPlace(rvalue.place) };
      case 'ThreadLocalRef':
        return { ...rvalue, ty: this.mapTypes(rvalue.ty) };
      case 'RawPtr':
      case 'Discriminant':
        return { ...rvalue, place: this.mapPlace(rvalue.place) };
      case 'Cast':
        return { ...rvalue, operand: this.mapOperand(rvalue.operand), ty: this.mapTypes(rvalue.ty) };
      case 'BinaryOp':
        return { ...rvalue, lhs: this.mapOperand(rvalue.lhs), rhs: this.mapOperand(rvalue.rhs) };
      case 'Aggregate': {
        const aggregate = this.mapAggregate(rvalue.aggregate);
        return { ...rvalue, aggregate, operands: rvalue.operands.map((operand) => this.mapOperand(operand)) };
      }
    }
  }

  mapOperand(operand: Operand): Operand {
    if (operand.kind === 'Constant') return this.mapConstant(operand);
    const place = this.mapPlace(operand.place);
    return place === operand.place ? operand : { kind: operand.kind, place };
  }

  mapConstant(constant: ConstOperand): ConstOperand {
    const value = this.mapConstValue(constant.value);
    const ty = this.mapTypes(constant.ty);
    return ty === constant.ty && value === constant.value ? constant : { ...constant, ty, value };
  }

  mapPlace(place: Place): Place {
    const local = this.mapLocal(place.local);
    if (place.projection.length > 0) return { local, projection: place.projection.map((elem) => this.mapElem(elem)) };
    return local === place.local ? place : { local, projection: place.projection };
  }

  private mapElem(elem: ProjectionElem): ProjectionElem {
    if (elem.kind === 'Index') return { kind: 'Index', local: this.mapLocal(elem.local) };
    if (elem.kind !== 'Field' && elem.kind !== 'OpaqueCast') return elem;
    const ty = this.mapTypes(elem.ty);
    return ty === elem.ty ? elem : { ...elem, ty };
  }

  private mapConstValue(value: ConstValue): ConstValue {
    if (value.kind === 'Unevaluated') return { ...value, args: this.mapTypes(value.args) };
    if (value.kind === 'OffsetOf') return { ...value, container: this.mapTypes(value.container) };
    return value.kind === 'Ty' ? { ...value, value: this.mapTypes(value.value) } : value;
  }

  private mapAggregate(aggregate: AggregateKind): AggregateKind {
    if (aggregate.kind === 'Tuple') return aggregate;
    if (aggregate.kind === 'Array') return { ...aggregate, element: this.mapTypes(aggregate.element) };
    return { ...aggregate, args: this.mapTypes(aggregate.args) };
  }

  private mapAssertMessage(msg: AssertMessage): AssertMessage {
    if (msg.kind === 'BoundsCheck') return { ...msg, len: this.mapOperand(msg.len), index: this.mapOperand(msg.index) };
    if (msg.kind === 'Overflow') return { ...msg, lhs: this.mapOperand(msg.lhs), rhs: this.mapOperand(msg.rhs) };
    return { ...msg, operand: this.mapOperand(msg.operand) };
  }
}
