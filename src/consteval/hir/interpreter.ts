// Runs the HIR of a constant. What needs real memory, or would panic, is beyond it.

import { lowerConstParam } from '../../collect/lower/consts.ts';
import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { EMPTY_ENV, paramEnv } from '../../traits/param-env.ts';
import { instantiate } from '../../types/binder.ts';
import { queryKey } from '../../types/cycle.ts';
import { referencesError } from '../../types/fold.ts';
import { EMPTY_LIST } from '../../types/intern.ts';
import { literalValue } from '../../types/literals.ts';
import { wrap } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Const, GenericArgs, Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import { callIntrinsic, isGeneric } from './intrinsics.ts';
import { matches } from './patterns.ts';
import { resolveItem } from './resolve-item.ts';
import { applyOperator, describePanic } from './scalars.ts';
import { isPlace, type Place, partOf, pointee, read, Stop, temporary, UNIT, type Value } from './values.ts';

/** `return` has no target. */
class Jump {
  constructor(
    readonly kind: 'Ret' | 'Break' | 'Continue',
    readonly target: unknown,
    readonly value: Value,
  ) {}
}

const MAX_CALL_DEPTH = 64;
const MAX_ITERATIONS = 1 << 16;

export class Interpreter {
  readonly locals = new Map<hir.Pat, Place>();
  readonly results: TypeckResults;
  private readonly body: hir.Body;
  private iterations = 0;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly def: DefId,
    private readonly args: GenericArgs,
    private readonly depth = 0,
  ) {
    if (depth > MAX_CALL_DEPTH || tcx.isRunning('typeck', def))
      unsupported(def.span, 'constants that depend on themselves');
    const body = def.isLocal ? tcx.hir.bodyOf(def) : undefined;
    this.body = body ?? unsupported(def.span, `the evaluation of \`${def.name}\` at compile time`);
    this.results = tcx.typeck(def);
    if (this.results.taintedByErrors) throw new Stop('Erroneous');
  }

  /** The value of a constant's body, or of a function's for these arguments. */
  run(inputs: readonly Value[] = []): Value {
    for (const [at, { pat }] of this.body.params.entries()) matches(this, pat, inputs[at]);
    return this.until('Ret', undefined, () => this.expr(this.body.value));
  }

  giveUp(span: Span): never {
    return unsupported(span, 'the evaluation of this expression at compile time');
  }

  typeOf(node: hir.Node): Ty {
    const ty = instantiate(this.results.nodeType(node), this.args);
    if (referencesError(ty)) throw new Stop('Erroneous');
    return ty;
  }

  fieldIndex(node: hir.ExprOf<'Field'> | hir.ExprField | hir.PatField): number {
    const field = this.results.fields.get(node);
    return field ? (this.tcx.facts(parentOf(field)).fields?.indexOf(field) ?? -1) : Number(node.ident.name);
  }

  private until(kind: Jump['kind'], target: unknown, action: () => Value): Value {
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof Jump && thrown.kind === kind && thrown.target === target) return thrown.value;
      throw thrown;
    }
  }

  private scalar(expr: hir.Expr): bigint {
    const value = read(this.expr(expr));
    return typeof value === 'bigint' ? value : this.giveUp(expr.span);
  }

  private place(expr: hir.Expr): Place {
    let place: Place | undefined;
    if (expr.kind === 'Field') place = partOf(this.place(expr.base), this.fieldIndex(expr));
    else if (expr.kind === 'Index') place = partOf(this.place(expr.base), Number(this.scalar(expr.index)));
    else if (expr.kind === 'Unary' && expr.op === '*') {
      const pointer = this.expr(expr.operand);
      place = isPlace(pointer) ? pointer : temporary(pointer);
    } else if (expr.kind === 'Path' && expr.qpath.kind === 'Resolved' && expr.qpath.path.res.kind === 'Local') {
      place = this.locals.get(expr.qpath.path.res.id);
    } else place = temporary(expr.kind === 'Path' ? this.path(expr, expr.qpath) : this.expr(expr));
    return place ?? this.giveUp(expr.span);
  }

  private expr(expr: hir.Expr): Value {
    switch (expr.kind) {
      case 'Lit': {
        const { lit } = expr;
        const bytes = lit.kind === 'Str' ? new TextEncoder().encode(lit.value) : lit.kind === 'ByteStr' && lit.value;
        if (bytes) return { parts: Array.from(bytes, BigInt) };
        return literalValue(lit, this.typeOf(expr), false) ?? this.giveUp(expr.span);
      }
      case 'Path':
      case 'Field':
      case 'Index':
        return this.place(expr).get();
      case 'Block':
        return this.until('Break', expr.block, () => this.block(expr.block));
      case 'ConstBlock':
        return this.expr(expr.block.body.value);
      case 'DropTemps':
        return this.expr(expr.expr);
      case 'AddrOf':
        return expr.mutbl === 'Mut' ? this.place(expr.expr) : this.expr(expr.expr);
      case 'Cast': {
        const ty = this.typeOf(expr);
        const isScalar = ty.kind === 'Int' || ty.kind === 'Uint' || ty.kind === 'Char';
        return isScalar ? wrap(this.scalar(expr.expr), ty) : this.giveUp(expr.span);
      }
      case 'Unary': {
        if (expr.op === '*') return this.place(expr).get();
        const [value, ty] = [this.scalar(expr.operand), this.typeOf(expr)];
        return ty.kind === 'Bool' ? 1n - value : wrap(expr.op === '-' ? -value : ~value, ty);
      }
      case 'Binary':
        return this.operate(expr, this.scalar(expr.lhs));
      case 'Assign':
      case 'AssignOp': {
        const value = expr.kind === 'Assign' ? this.expr(expr.rhs) : this.operate(expr, this.scalar(expr.lhs));
        this.place(expr.lhs).set(value);
        return UNIT;
      }
      case 'Let':
        return BigInt(matches(this, expr.pat, this.expr(expr.init)));
      case 'If':
        if (this.scalar(expr.cond) === 1n) return this.expr(expr.thenExpr);
        return expr.elseExpr ? this.expr(expr.elseExpr) : UNIT;
      case 'Match': {
        const value = this.expr(expr.scrutinee);
        const arm = expr.arms.find(
          ({ pat, guard }) => matches(this, pat, value) && (!guard || this.scalar(guard) === 1n),
        );
        return arm ? this.expr(arm.body) : this.giveUp(expr.span);
      }
      case 'Loop':
        return this.until('Break', expr, () => {
          while (++this.iterations < MAX_ITERATIONS) this.until('Continue', expr, () => this.block(expr.body));
          return this.giveUp(expr.span);
        });
      case 'Continue':
        throw new Jump(expr.kind, expr.destination.target, UNIT);
      case 'Break':
      case 'Ret':
        throw new Jump(
          expr.kind,
          expr.kind === 'Break' ? expr.destination.target : undefined,
          expr.expr ? this.expr(expr.expr) : UNIT,
        );
      case 'Closure':
        return UNIT;
      case 'Tup':
      case 'Array':
        return { parts: expr.elems.map((elem) => this.expr(elem)) };
      case 'Repeat': {
        const ty = this.typeOf(expr);
        const length = ty.kind === 'Array' ? this.constValue(ty.length) : 0n;
        return length <= MAX_ITERATIONS
          ? { parts: Array(Number(length)).fill(this.expr(expr.elem)) }
          : this.giveUp(expr.span);
      }
      case 'Struct':
        return this.struct(expr);
      case 'Call': {
        const callee = this.typeOf(expr.callee);
        const inputs = expr.args.map((arg) => this.expr(arg));
        return callee.kind === 'FnDef' ? this.call(expr, callee.def, callee.args, inputs) : this.giveUp(expr.span);
      }
      case 'MethodCall': {
        const method = this.results.typeDependentDef(expr) ?? this.giveUp(expr.span);
        const place = pointee(this.place(expr.receiver));
        const receiverTy = this.results.exprTyAdjusted(expr.receiver);
        const inputs = [
          receiverTy.kind === 'Ref' && receiverTy.mutable ? place : place.get(),
          ...expr.args.map((arg) => this.expr(arg)),
        ];
        return this.call(expr, method, instantiate(this.results.argsOf(expr), this.args), inputs);
      }
      default:
        return this.giveUp(expr.span);
    }
  }

  private operate({ op, lhs, rhs, span }: hir.ExprOf<'Binary' | 'AssignOp'>, left: bigint): Value {
    if (op.kind === '&&' || op.kind === '||') return (left === 1n) === (op.kind === '&&') ? this.expr(rhs) : left;
    const right = this.scalar(rhs);
    const result = applyOperator(op.kind, left, right, this.typeOf(lhs));
    if (result !== undefined) return result;
    if (this.depth > 0) this.giveUp(span);
    this.tcx.dcx
      .error(span, describePanic(op.kind, [left, this.typeOf(lhs)], [right, this.typeOf(rhs)]))
      .code('E0080')
      .label(span, `evaluation of ${queryKey(this.tcx, this.def)} failed here`)
      .emit();
    throw new Stop('Erroneous');
  }

  private block({ stmts, expr }: hir.Block): Value {
    for (const stmt of stmts) {
      if (stmt.kind === 'Let') {
        const { pat, init, els } = stmt.local;
        if (!init && pat.kind !== 'Binding') this.giveUp(stmt.span);
        if (!matches(this, pat, init ? this.expr(init) : UNIT) && els) this.block(els);
      } else if (stmt.kind !== 'Item') this.expr(stmt.expr);
    }
    return expr ? this.expr(expr) : UNIT;
  }

  private struct(expr: hir.ExprOf<'Struct'>): Value {
    const ty = this.typeOf(expr);
    if (ty.kind !== 'Adt' || ty.def.kind === 'Union' || expr.restSpan) return this.giveUp(expr.span);
    const res = this.results.qpathRes(expr.qpath, expr);
    const variant = res.kind === 'Def' && res.def.kind === 'Variant' ? res.def : undefined;
    if (this.def.isDescendantOf(ty.def)) unsupported(expr.span, 'discriminants that need the layout of their own enum');
    if (variant && expr.fields.length === 0) return this.discriminant(variant);
    const written = expr.fields.map((field) => [this.fieldIndex(field), this.expr(field.expr)] as const);
    const base = expr.base ? read(this.expr(expr.base)) : UNIT;
    const parts = typeof base === 'bigint' ? [] : [...base.parts];
    for (const [index, value] of written) parts[index] = value;
    return { parts, variant };
  }

  path(node: hir.Expr | hir.Pat, qpath: hir.QPath): Value {
    const { tcx } = this;
    const res = this.results.qpathRes(qpath, node);
    if (res.kind === 'Err') throw new Stop('Erroneous');
    if (res.kind !== 'Def') return res.kind === 'SelfCtor' ? UNIT : this.giveUp(node.span);
    const { def } = res;
    if (def.kind === 'ConstParam') return this.constValue(instantiate(lowerConstParam(tcx, def), this.args));
    if (def.ctorKind === 'Const' && parentOf(def).kind === 'Variant') return this.discriminant(parentOf(def));
    if (def.kind !== 'Const' && def.kind !== 'AssocConst' && def.kind !== 'Static') return UNIT;
    const env = isGeneric(this.args) ? paramEnv(tcx, this.def) : EMPTY_ENV;
    const resolved = resolveItem(tcx, env, this.def, def, instantiate(this.results.argsOf(node), this.args));
    if (!resolved) throw new Stop(isGeneric(this.args) ? 'TooGeneric' : 'Erroneous');
    const [item, args] = resolved;
    if (item.isLocal) return new Interpreter(tcx, item, args, this.depth + 1).run();
    const stored = tcx.crates.metadataOf(item).constValue(item);
    return stored ? this.constValue(stored) : this.giveUp(node.span);
  }

  private constValue(value: Const): bigint {
    const known =
      value.kind === 'ConstUnevaluated' ? this.tcx.providers.evaluateConst(this.tcx, value.def, value.args) : value;
    if (known?.kind === 'ConstValue') return known.value;
    throw new Stop(known?.kind === 'ConstError' ? 'Erroneous' : 'TooGeneric');
  }

  discriminant(variant: DefId): bigint {
    const adt = parentOf(variant);
    const { variants } = this.tcx.adtDef(adt);
    const position = variants.findIndex(({ def }) => def === variant);
    const base = variants.findLastIndex(({ discriminant }, at) => at <= position && discriminant !== undefined);
    const explicit = variants[base]?.discriminant;
    if (!explicit) return BigInt(position);
    return (new Interpreter(this.tcx, explicit, EMPTY_LIST, this.depth + 1).run() as bigint) + BigInt(position - base);
  }

  private call(expr: hir.Expr, callee: DefId, args: GenericArgs, inputs: readonly Value[]): Value {
    const { tcx } = this;
    if (callee.kind === 'Ctor') return { parts: inputs, variant: parentOf(callee) };
    if (callee.isLocal && tcx.fnInfo(callee).isConst)
      return new Interpreter(tcx, callee, args, this.depth + 1).run(inputs);
    return callIntrinsic(tcx, callee, args, inputs) ?? this.giveUp(expr.span);
  }
}
