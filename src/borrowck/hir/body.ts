// Follows the values of a body, in the order in which they are computed, and relates each to where it goes.

import type * as hir from '../../hir/hir.ts';
import { forEachChild } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { tupleField } from '../../typeck/places.ts';
import { instantiateBoundVars } from '../../types/binder.ts';
import { elementTy } from '../../types/classify.ts';
import { closureSig, coroutineParts, untupledSig } from '../../types/closures.ts';
import { typeAt } from '../../types/generics.ts';
import { mkAdt, mkFnDef, mkRawPtr, mkTuple, TYPES } from '../../types/make.ts';
import type { FnSig, Ty } from '../../types/ty.ts';
import { adjust, adjustedSite } from './adjustments.ts';
import { because, type Category, type RegionCtxt } from './context.ts';
import { HiddenTypes } from './opaque.ts';
import { isPlainBinding, Locals } from './patterns.ts';
import { borrow, deref, fieldTy, owned, type Place } from './places.ts';
import { argsOfUse, ascribe, openSignature, proveBounds } from './uses.ts';

/** Where a value is stored. */
interface Destination {
  readonly ty: Ty;
  readonly category: Category;
}

/** A loop or a labelled block. */
interface BreakScope {
  readonly destination: Destination;
  isLeft: boolean;
}

export class BodyWalker {
  readonly hiddenTypes: HiddenTypes;
  private readonly locals: Locals;
  private readonly breakScopes = new Map<hir.Node, BreakScope>();
  private returned: Destination = { ty: TYPES.unit, category: 'Return' };
  /** Code that control never reaches asks nothing. */
  private isReached = true;

  constructor(
    private readonly rcx: RegionCtxt,
    /** What an `async fn` is declared to return. */
    private readonly asyncOutput: Ty | undefined,
  ) {
    this.locals = new Locals(rcx);
    this.hiddenTypes = new HiddenTypes(rcx);
  }

  walkBody({ params, value }: hir.Body, { inputs, output }: Pick<FnSig, 'inputs' | 'output'>): void {
    const outer = this.returned;
    this.returned = { ty: output, category: 'Return' };
    for (const [at, ty] of inputs.entries()) if (params[at]) this.locals.bindParam(params[at].pat, ty);
    this.into(value, this.returned);
    this.returned = outer;
    this.isReached = true;
  }

  private into(expr: hir.Expr, destination: Destination): void {
    if (!this.isReached) return;
    if (isControlFlow(expr) && !this.rcx.results.adjustments.get(expr)?.length) this.branch(expr, destination);
    else this.store(this.value(expr), destination, adjustedSite(this.rcx, expr));
  }

  private store(value: Ty, { ty, category }: Destination, at: { readonly span: Span }): void {
    if (!this.isReached) return;
    const reason = because(category, at);
    this.rcx.subtype(value, category === 'Return' ? this.hiddenTypes.reveal(ty, reason) : ty, reason);
  }

  private value(expr: hir.Expr): Ty {
    return this.place(expr).ty;
  }

  /** The expression after its adjustments. A value that is no place stands for the temporary that holds it. */
  private place(expr: hir.Expr): Place {
    const { rcx } = this;
    if (!this.isReached) return owned(TYPES.never);
    const inferred = rcx.results.nodeType(expr);
    const found = this.unadjusted(expr, inferred);
    if (inferred.kind === 'Never') this.isReached = false;
    const place = { ty: rcx.agreeing(found?.ty, inferred), behind: found?.behind ?? [] };
    return this.isReached ? adjust(rcx, expr, place) : place;
  }

  /** Undefined where nothing ties the regions of the expression's type. */
  private unadjusted(expr: hir.Expr, inferred: Ty): Place | undefined {
    const { rcx } = this;
    const boring = because('Boring', expr);
    switch (expr.kind) {
      case 'Path':
        return this.path(expr, inferred);
      case 'Field': {
        const { ty, behind } = this.place(expr.base);
        const field =
          ty.kind === 'Tuple'
            ? tupleField(ty.elements, expr.ident.name)
            : fieldTy(rcx, ty, rcx.results.fields.get(expr), boring);
        return field && { ty: field, behind };
      }
      case 'Unary':
        if (expr.op !== '*') return this.operator(expr, [expr.operand]);
        if (!rcx.results.typeDependentDef(expr)) return deref(rcx, this.place(expr.operand), inferred);
        return this.overloadedPlace(expr, [expr.operand], inferred);
      case 'Index':
        return this.overloadedPlace(expr, [expr.base, expr.index], inferred);
      case 'Binary':
        if (expr.op.kind !== '&&' && expr.op.kind !== '||') return this.operator(expr, [expr.lhs, expr.rhs]);
        this.value(expr.lhs);
        return void this.maybe(() => this.value(expr.rhs));
      case 'AssignOp':
        return this.operator(expr, [expr.lhs, expr.rhs]);
      case 'Call':
        return this.call(expr);
      case 'MethodCall':
        return this.methodCall(expr, [expr.receiver, ...expr.args], expr.segment.ident.span);
      case 'AddrOf': {
        const place = this.place(expr.expr);
        const mutable = expr.mutbl === 'Mut';
        return owned(expr.raw ? mkRawPtr(place.ty, mutable) : borrow(rcx, place, mutable, boring));
      }
      case 'Tup':
        return owned(mkTuple(expr.elems.map((element) => this.temporary(element))));
      case 'Array':
        return this.array(expr, expr.elems, inferred);
      case 'Repeat':
        return this.array(expr, [expr.elem], inferred);
      case 'Struct':
        return this.struct(expr, inferred);
      case 'Cast':
      case 'Type': {
        const [source, target] = [this.value(expr.expr), rcx.renumber(inferred)];
        const isCoercion = rcx.results.exprTyAdjusted(expr.expr) === inferred && inferred.kind !== 'RawPtr';
        if (isCoercion) rcx.subtype(source, target, because('Cast', expr));
        if (this.isReached) ascribe(rcx, expr.ty, target);
        return owned(target);
      }
      case 'Closure':
        return owned(this.closure(expr, rcx.renumber(inferred)));
      case 'Assign': {
        const value = this.value(expr.rhs);
        return void this.store(value, { ty: this.value(expr.lhs), category: 'Assignment' }, expr);
      }
      case 'Let':
        return void this.locals.bind(expr.pat, this.place(expr.init));
      case 'Ret':
        if (expr.expr) this.into(expr.expr, this.returned);
        return undefined;
      case 'Break':
        return void this.leave(expr);
      case 'ConstBlock':
        return undefined;
      default: {
        if (!isControlFlow(expr)) return void forEachChild(expr, (child) => child.node === 'Expr' && this.value(child));
        const ty = rcx.renumber(inferred);
        this.branch(expr, { ty, category: 'Boring' });
        return owned(ty);
      }
    }
  }

  /** A copy of the value, whose type may be a supertype. */
  private temporary(expr: hir.Expr): Ty {
    const ty = this.rcx.renumber(this.rcx.results.exprTyAdjusted(expr));
    this.into(expr, { ty, category: 'Boring' });
    return ty;
  }

  /** Code that may be skipped. */
  private maybe(walk: () => void): void {
    const { isReached } = this;
    walk();
    this.isReached = isReached;
  }

  private branch(expr: ControlFlow, destination: Destination): void {
    if (expr.kind === 'DropTemps') this.into(expr.expr, destination);
    else if (expr.kind === 'Block' || expr.kind === 'Loop') {
      const scope = { destination, isLeft: false };
      this.breakScopes.set(expr.kind === 'Block' ? expr.block : expr, scope);
      if (expr.kind === 'Block') this.block(expr.block, destination);
      else this.block(expr.body, { ty: TYPES.unit, category: 'Boring' });
      this.isReached = scope.isLeft || (expr.kind === 'Block' && this.isReached);
    } else if (expr.kind === 'If') {
      this.value(expr.cond);
      this.eitherOf([expr.thenExpr, expr.elseExpr], (arm) => arm && this.into(arm, destination));
    } else {
      const scrutinee = this.place(expr.scrutinee);
      this.eitherOf(expr.arms, ({ pat, guard, body }) => {
        this.locals.bind(pat, scrutinee);
        if (guard) this.value(guard);
        this.into(body, destination);
      });
    }
  }

  private eitherOf<Arm>(arms: readonly Arm[], walk: (arm: Arm) => void): void {
    if (!this.isReached) return;
    let goesOn = false;
    for (const arm of arms) {
      this.isReached = true;
      walk(arm);
      goesOn ||= this.isReached;
    }
    this.isReached = goesOn;
  }

  private leave({ destination: { target }, expr }: hir.ExprOf<'Break'>): void {
    const scope = typeof target === 'string' ? undefined : this.breakScopes.get(target);
    if (!scope) return;
    if (expr) this.into(expr, scope.destination);
    scope.isLeft ||= this.isReached;
  }

  private block({ stmts, expr }: hir.Block, destination: Destination): void {
    for (const stmt of stmts) {
      if (stmt.kind === 'Let') this.declare(stmt.local);
      else if (stmt.kind !== 'Item') this.value(stmt.expr);
    }
    if (expr) this.into(expr, destination);
  }

  private declare({ pat, ty, init, els }: hir.LetStmt): void {
    const { rcx, locals } = this;
    if (!this.isReached) return;
    if (isPlainBinding(pat) && !els) {
      // Where two inferred types differ in their binders, the order of inference has chosen, and not the user.
      if (init && !ty && rcx.results.exprTyAdjusted(init) !== rcx.results.nodeType(pat)) this.value(init);
      else if (init) this.into(init, { ty: locals.typeOf(pat), category: 'Assignment' });
      if (ty) ascribe(rcx, ty, locals.typeOf(pat));
      return;
    }
    if (!init) return void (ty && ascribe(rcx, ty, rcx.renumber(rcx.results.nodeType(ty))));
    const place = this.place(init);
    if (!this.isReached) return;
    if (ty) {
      const declared = rcx.renumber(rcx.results.nodeType(ty));
      ascribe(rcx, ty, declared);
      rcx.subtype(place.ty, declared, because('Annotation', ty));
    }
    locals.bind(pat, place);
    if (els) this.maybe(() => this.block(els, { ty: TYPES.never, category: 'Boring' }));
  }

  private path(expr: hir.ExprOf<'Path'>, inferred: Ty, at: Span = expr.span): Place | undefined {
    const { rcx } = this;
    const res = rcx.results.qpathRes(expr.qpath, expr);
    if (res.kind === 'Local') return owned(this.locals.typeOf(res.id));
    const def = inferred.kind === 'FnDef' && res.kind === 'SelfCtor' ? inferred.def : resDef(res);
    if (!def || def.kind === 'ConstParam') return undefined;
    const args = argsOfUse(rcx, def, expr, expr.span);
    proveBounds(rcx, def, args, expr, at);
    if (inferred.kind === 'FnDef' && inferred.def === def) return owned(mkFnDef(def, args));
    const declared = rcx.normalize(rcx.tcx.typeOf(def).instantiate(args), because('Boring', expr));
    return declared && owned(declared);
  }

  private call(expr: hir.ExprOf<'Call'>): Place | undefined {
    const { rcx } = this;
    const { callee, args } = expr;
    const overloaded = rcx.results.typeDependentDef(expr);
    if (overloaded) {
      const receiver = this.value(callee);
      return this.invoke(expr, overloaded, callee.span, [receiver, mkTuple(args.map((arg) => this.temporary(arg)))]);
    }
    const isDirect = callee.kind === 'Path' && !rcx.results.adjustments.get(callee)?.length;
    const ty = isDirect ? this.path(callee, rcx.results.nodeType(callee), expr.span)?.ty : this.value(callee);
    const values = args.map((arg) => this.value(arg));
    if (ty?.kind === 'FnPtr') return this.pass(expr, openSignature(rcx, ty.sig, because('Boring', expr)), values);
    if (ty?.kind !== 'FnDef') return undefined;
    const sig = openSignature(rcx, rcx.tcx.fnSig(ty.def).instantiate(ty.args), because('Boring', expr));
    // A constructor is not called: it builds its value in place.
    return this.pass(expr, sig, values, ty.def.kind === 'Ctor' ? 'Boring' : 'Argument');
  }

  private methodCall(expr: hir.Expr, operands: readonly hir.Expr[], nameSpan: Span): Place | undefined {
    const values = operands.map((operand) => this.value(operand));
    const def = this.rcx.results.typeDependentDef(expr);
    return def && this.invoke(expr, def, nameSpan, values);
  }

  private operator(expr: hir.Expr, operands: readonly hir.Expr[]): Place | undefined {
    return this.methodCall(expr, operands, expr.span);
  }

  private overloadedPlace(expr: hir.Expr, operands: readonly hir.Expr[], inferred: Ty): Place | undefined {
    const reference = this.operator(expr, operands);
    return reference && deref(this.rcx, reference, inferred);
  }

  private invoke(expr: hir.Expr, def: DefId, nameSpan: Span, values: readonly Ty[]): Place | undefined {
    const { rcx } = this;
    if (!this.isReached) return undefined;
    const args = argsOfUse(rcx, def, expr, nameSpan);
    proveBounds(rcx, def, args, expr, expr.span);
    return this.pass(expr, openSignature(rcx, rcx.tcx.fnSig(def).instantiate(args), because('Boring', expr)), values);
  }

  private pass(
    call: hir.Expr,
    sig: FnSig | undefined,
    values: readonly Ty[],
    category: Category = 'Argument',
  ): Place | undefined {
    if (!sig) return undefined;
    for (const [at, ty] of sig.inputs.entries()) if (values[at]) this.store(values[at], { ty, category }, call);
    return owned(sig.output);
  }

  private array(expr: hir.Expr, elements: readonly hir.Expr[], inferred: Ty): Place {
    const array = this.rcx.renumber(inferred);
    const ty = elementTy(array) ?? TYPES.error;
    for (const element of elements) this.store(this.value(element), { ty, category: 'Boring' }, expr);
    return owned(array);
  }

  private struct(expr: hir.ExprOf<'Struct'>, inferred: Ty): Place | undefined {
    const { rcx } = this;
    const values = expr.fields.map((field) => this.value(field.expr));
    if (expr.base) this.value(expr.base);
    if (inferred.kind !== 'Adt' || !this.isReached) return undefined;
    const args = rcx.renumber(inferred.args);
    const adt = mkAdt(inferred.def, args);
    ascribe(rcx, expr, adt);
    proveBounds(rcx, inferred.def, args, expr, expr.span);
    for (const [at, field] of expr.fields.entries()) {
      const ty = fieldTy(rcx, adt, rcx.results.fields.get(field), because('Boring', expr));
      if (ty) this.store(values[at], { ty, category: 'Boring' }, expr);
    }
    return owned(adt);
  }

  /** A closure's own lifetimes are taken to be whatever suits its body, which leaves what it asks of all others. */
  private closure(expr: hir.ExprOf<'Closure'>, ty: Ty): Ty {
    const { rcx } = this;
    if (ty.kind !== 'Closure' && ty.kind !== 'Coroutine') return ty;
    const upvars = typeAt(ty.args, ty.args.length - 1);
    for (const [at, { place: captured, kind }] of (rcx.results.closureCaptures.get(expr.def) ?? []).entries()) {
      if (upvars.kind !== 'Tuple' || captured.projections.length > 0) continue;
      const place = owned(this.locals.typeOf(captured.variable));
      const reason = because('Boring', expr);
      rcx.subtype(
        kind === 'ByValue' ? place.ty : borrow(rcx, place, kind !== 'Immutable', reason),
        upvars.elements[at],
        reason,
      );
    }
    if (ty.kind === 'Coroutine') {
      const declared = expr.closureKind === 'AsyncFn' ? this.asyncOutput : undefined;
      const output = declared
        ? this.hiddenTypes.reveal(declared, because('Return', expr))
        : coroutineParts(ty).returned;
      this.walkBody(expr.body, { inputs: [], output });
      return ty;
    }
    const sig = untupledSig(instantiateBoundVars(closureSig(ty), ({ def }) => rcx.lateBoundRegion(def)));
    for (const [at, written] of expr.decl.inputs.entries()) if (sig.inputs[at]) ascribe(rcx, written, sig.inputs[at]);
    if (expr.decl.output) ascribe(rcx, expr.decl.output, sig.output);
    this.walkBody(expr.body, sig);
    return ty;
  }
}

type ControlFlow = hir.ExprOf<'Block' | 'If' | 'Match' | 'Loop' | 'DropTemps'>;

function isControlFlow(expr: hir.Expr): expr is ControlFlow {
  const { kind } = expr;
  return kind === 'Block' || kind === 'If' || kind === 'Match' || kind === 'Loop' || kind === 'DropTemps';
}
