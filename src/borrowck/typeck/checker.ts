// The type check of MIR. The types are known to agree, so all that comes of it is constraints between regions.

import { type Body, isUserVariable, type Location, RETURN_PLACE } from '../../mir/body.ts';
import type {
  AggregateKind,
  ConstOperand,
  ConstValue,
  Operand,
  Place,
  Rvalue,
  Statement,
  Terminator,
  TerminatorOf,
} from '../../mir/nodes.ts';
import { asLocal, builtinDeref, isComparison, operandTy, placeTy, rvalueTy } from '../../mir/places.ts';
import { isMutatingUse, type PlaceContext, Visitor } from '../../mir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { eraseRegions, instantiateBoundVars } from '../../types/binder.ts';
import { upvarTys } from '../../types/closures.ts';
import { identityArgs, instantiatePredicates } from '../../types/generics.ts';
import { mkAdt, mkTraitPredicate, TYPES } from '../../types/make.ts';
import { typeckRoot } from '../../types/tcx.ts';
import { Flags, type GenericArgs, type Region, type Ty, type Variance } from '../../types/ty.ts';
import { BORING, BORING_NO_LOCATION, type ConstraintCategory, type Reason } from '../regions/constraints.ts';
import { ascribe, relateToAnnotation } from './annotations.ts';
import { checkCast } from './casts.ts';
import { checkProjections, checkReborrow, declaredTyOfField } from './places.ts';
import type { Prover } from './prover.ts';

const ASSIGNMENT: ConstraintCategory = { kind: 'Assignment' };
const RETURN: ConstraintCategory = { kind: 'Return', upvar: undefined };
const USAGE: ConstraintCategory = { kind: 'Usage' };

export class TypeChecker extends Visitor {
  /** That of the instruction being checked. */
  private span: Span = DUMMY_SP;

  /** `body` is the one being borrow-checked, or a constant that was promoted out of it and that is used at `usedAt`. */
  constructor(
    private readonly prover: Prover,
    private readonly body: Body,
    private readonly usedAt?: Location,
  ) {
    super();
  }

  override visitStatement(statement: Statement, location: Location): void {
    const { prover, body } = this;
    this.span = statement.span;
    if (statement.kind !== 'AscribeUserType') {
      super.visitStatement(statement, location);
      return;
    }
    const { place, variance, userTy, span } = statement;
    checkProjections(prover, body, place, variance, span);
    relateToAnnotation(prover, this.tyOfPlace(place), variance, userTy, span, 'Ascription');
  }

  override visitAssign(place: Place, rvalue: Rvalue, location: Location): void {
    super.visitAssign(place, rvalue, location);
    const { prover, span } = this;
    const target = this.tyOfPlace(place);
    const value = rvalueTy(prover.nll.tcx, this.body, rvalue);
    if (value !== target)
      prover.subtype(prover.normalize(value, span), target, this.because(this.storeCategory(place)));
    const userTy = rvalue.kind === 'Aggregate' && rvalue.aggregate.kind === 'Adt' ? rvalue.aggregate.userTy : undefined;
    if (userTy !== undefined) this.relateToArguments(value, userTy);
    this.proveBound(target, 'sized', 'SizedBound');
  }

  override visitTerminator(terminator: Terminator, location: Location): void {
    const { prover, body } = this;
    this.span = terminator.span;
    super.visitTerminator(terminator, location);
    if (terminator.kind === 'Call') this.checkCall(terminator, location);
    if (terminator.kind === 'Yield' && body.coroutine) {
      const reason = this.because({ kind: 'Yield' });
      prover.subtype(this.tyOf(terminator.value), body.coroutine.yieldTy, reason);
      prover.subtype(body.coroutine.resumeTy, this.tyOfPlace(terminator.resumeArg), reason);
    }
  }

  override visitPlace(place: Place, context: PlaceContext): void {
    const variance: Variance = isMutatingUse(context) ? 'Invariant' : 'Covariant';
    checkProjections(this.prover, this.body, place, variance, this.span);
    if (context === 'Copy') this.proveBound(this.tyOfPlace(place), 'copy', 'CopyBound');
  }

  override visitRvalue(rvalue: Rvalue, location: Location): void {
    super.visitRvalue(rvalue, location);
    const { prover, body, span } = this;
    switch (rvalue.kind) {
      case 'Aggregate':
        this.checkAggregate(rvalue.aggregate, rvalue.operands);
        break;
      case 'Repeat': {
        const { operand, count } = rvalue;
        prover.proveWellFormed(rvalueTy(prover.nll.tcx, body, rvalue), this.because(BORING));
        const isRepeated = count.kind !== 'ConstValue' || count.value > 1n;
        if (isRepeated && operand.kind === 'Move') this.proveBound(this.tyOf(operand), 'copy', 'CopyBound');
        break;
      }
      case 'Cast':
        checkCast(prover, rvalue, this.tyOf(rvalue.operand), span);
        break;
      case 'Ref':
        checkReborrow(prover, body, rvalue.region, rvalue.place, span);
        break;
      case 'ThreadLocalRef':
        this.equateWithStatic(rvalue.ty, rvalue.def);
        break;
      case 'BinaryOp':
        if (isComparison(rvalue.op)) this.checkComparison(this.tyOf(rvalue.lhs), this.tyOf(rvalue.rhs));
        break;
    }
  }

  override visitConstant({ ty, value, userTy }: ConstOperand, location: Location): void {
    const { prover, span } = this;
    if (this.usedAt) prover.makeLive(ty, this.usedAt);
    if (userTy !== undefined) this.relateToArguments(ty, userTy);
    else if (value.kind === 'Unevaluated') this.checkUnevaluated(ty, value, location);
    else if (value.kind === 'Static') this.equateWithStatic(ty, value.def);
    else if (value.kind === 'Ty' && value.value.kind === 'ConstParam') this.equateWithTypeOf(ty, value.value.def);
    // An annotation answers for the where clauses itself.
    if (ty.kind !== 'FnDef' || userTy !== undefined) return;
    this.provePredicatesOf(ty.def, ty.args);
    for (const arg of ty.args) if (arg.sort === 'Ty') prover.proveWellFormed(arg, { span, category: BORING });
  }

  private because(category: ConstraintCategory): Reason {
    return { span: this.span, category };
  }

  private tyOf(operand: Operand): Ty {
    return operandTy(this.prover.nll.tcx, this.body, operand);
  }

  private tyOfPlace(place: Place): Ty {
    return placeTy(this.prover.nll.tcx, this.body, place);
  }

  private storeCategory(place: Place): ConstraintCategory {
    const { def, universal } = this.prover.nll;
    const local = asLocal(place);
    if (local === undefined) return ASSIGNMENT;
    if (local === RETURN_PLACE) {
      if (this.usedAt) return BORING;
      if (universal.kind !== 'Const' && universal.kind !== 'InlineConst') return RETURN;
      return { kind: def.kind === 'Static' ? 'UseAsStatic' : 'UseAsConst' };
    }
    const decl = this.body.locals[local];
    if (decl.info.kind === 'AggregateTemp') return USAGE;
    return isUserVariable(decl) ? ASSIGNMENT : BORING;
  }

  /** Only an impl, or an alias, can make `Copy` or `Sized` depend on regions. */
  private proveBound(ty: Ty, trait: 'copy' | 'sized', kind: 'CopyBound' | 'SizedBound'): void {
    if (ty.kind === 'Ref' || !(ty.flags & (Flags.FreeRegion | Flags.TyParam))) return;
    const { prover } = this;
    prover.prove(mkTraitPredicate(prover.nll.tcx.requireLangItem(trait), [ty]), this.because({ kind }));
  }

  private provePredicatesOf(def: DefId, args: GenericArgs): void {
    const { tcx } = this.prover.nll;
    this.prover.proveClauses(instantiatePredicates(tcx, tcx.predicatesOf(def), args), this.span);
  }

  private relateToArguments(ty: Ty, base: number): void {
    relateToAnnotation(this.prover, ty, 'Invariant', { base, projection: [] }, this.span, 'GenericArg');
  }

  private equateWithTypeOf(ty: Ty, def: DefId): void {
    const { prover } = this;
    const declared = prover.nll.tcx.typeOf(def).instantiateIdentity();
    prover.equate(ty, prover.normalize(declared, this.span), this.because(BORING));
  }

  private equateWithStatic(pointer: Ty, def: DefId): void {
    const pointee = builtinDeref(this.prover.nll.tcx, pointer);
    if (pointee) this.equateWithTypeOf(pointee, def);
  }

  private checkUnevaluated(
    ty: Ty,
    { def, args, promoted }: ConstValue & { kind: 'Unevaluated' },
    location: Location,
  ): void {
    const { prover, span } = this;
    if (promoted !== undefined) {
      const body = prover.nll.promoteds[promoted];
      new TypeChecker(prover, body, this.usedAt ?? location).visitBody(body);
      prover.equate(ty, body.locals[RETURN_PLACE].ty, this.because(BORING));
    } else if (def.kind === 'InlineConst') this.checkNestedBody(def, args, [ty]);
    else ascribe(prover, ty, { kind: 'TypeOf', def, args, userSelfTy: undefined }, span);
  }

  private checkAggregate(aggregate: AggregateKind, operands: readonly Operand[]): void {
    const { prover, span } = this;
    const { tcx } = prover.nll;
    if (aggregate.kind === 'Tuple') return;
    let fieldTy: (field: number) => Ty | undefined;
    if (aggregate.kind === 'Array') fieldTy = () => aggregate.element;
    else if (aggregate.kind === 'Adt') {
      const { def, args, variant, activeField } = aggregate;
      this.provePredicatesOf(def, args);
      fieldTy = (field) => declaredTyOfField(tcx, mkAdt(def, args), variant, activeField ?? field);
    } else {
      const { def, args } = aggregate;
      this.checkNestedBody(def, args, args.slice(identityArgs(tcx, def).length) as Ty[]);
      fieldTy = (field) => upvarTys(aggregate)[field];
    }
    for (const [field, operand] of operands.entries()) {
      const declared = fieldTy(field);
      if (declared) prover.subtype(this.tyOf(operand), prover.normalize(declared, span), this.because(BORING));
    }
  }

  /** A closure or an inline constant has the generic arguments of the item that it is in. */
  private checkNestedBody(def: DefId, args: GenericArgs, tys: readonly Ty[]): void {
    const { prover } = this;
    const { tcx, universal, constraints } = prover.nll;
    const root = typeckRoot(def);
    constraints.nestedBodies.push({ def, tys });
    for (const [at, own] of universal.toVariables(identityArgs(tcx, root)).entries()) {
      if (own.sort !== 'Region') continue;
      prover.requireOutlives(args[at] as Region, own, this.because(BORING_NO_LOCATION));
      prover.requireOutlives(own, args[at] as Region, this.because(BORING_NO_LOCATION));
    }
    this.provePredicatesOf(root, args);
  }

  /** Pointers can be compared if their types have a common supertype. */
  private checkComparison(left: Ty, right: Ty): void {
    if (left === right || (left.kind !== 'RawPtr' && left.kind !== 'FnPtr')) return;
    const { prover } = this;
    const common = prover.nll.vars.renumber(left);
    for (const ty of [left, right])
      prover.subtype(ty, common, this.because({ kind: 'CallArgument', callee: TYPES.unit }));
  }

  private checkCall({ func, args, destination, target, callSource }: TerminatorOf<'Call'>, location: Location): void {
    const { prover } = this;
    const { tcx, vars } = prover.nll;
    const callee = this.tyOf(func);
    if (callee.kind !== 'FnDef' && callee.kind !== 'FnPtr') return;
    const general = callee.kind === 'FnPtr' ? callee.sig : tcx.fnSig(callee.def).instantiate(callee.args);
    // Nothing else would keep the late-bound regions live at the call.
    const declared = instantiateBoundVars(general, () => prover.makeLive(vars.existential(), this.usedAt ?? location));
    const written = [...declared.inputs, declared.output];
    const boring = this.because(BORING);
    for (const ty of written) prover.proveWellFormed(ty, boring);
    const normalized = prover.normalizeAll(written, boring);
    for (const [at, ty] of normalized.entries()) if (ty !== written[at]) prover.proveWellFormed(ty, boring);

    if (target !== undefined) {
      const stored = this.storeCategory(destination);
      const reason = stored === USAGE ? boring : this.because(stored);
      prover.subtype(normalized[declared.inputs.length], this.tyOfPlace(destination), reason);
    }
    const passed =
      callSource === 'Normal' ? this.because({ kind: 'CallArgument', callee: eraseRegions(callee) }) : boring;
    for (const [at, { operand }] of args.slice(0, declared.inputs.length).entries()) {
      prover.subtype(this.tyOf(operand), normalized[at], passed);
    }
  }
}
