// Runs the HIR of a constant. What needs real memory, or would panic, is beyond it.

import { unsupported } from '../../../diagnostics/abort.ts';
import type * as hir from '../../../hir/hir.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { InferCtxt } from '../../../traits/infer/context.ts';
import { mkCause, mkObligation } from '../../../traits/obligation.ts';
import { ObligationCtxt } from '../../../traits/obligation-ctxt.ts';
import { EMPTY_ENV, paramEnv } from '../../../traits/param-env.ts';
import { instantiate } from '../../../types/binder.ts';
import { hasFlags, referencesError } from '../../../types/fold.ts';
import { aliasTraitRef, rebaseOnto } from '../../../types/generics.ts';
import { EMPTY_LIST } from '../../../types/intern.ts';
import { mkTraitPredicate } from '../../../types/make.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import {
  type Const,
  type GenericArgs,
  HAS_NON_REGION_INFER,
  HAS_NON_REGION_PARAM,
  type Ty,
} from '../../../types/ty.ts';
import type { TypeckResults } from '../../../types/typeck-results.ts';
import { parentOf } from '../hir-parts.ts';
import { lowerConstParam } from '../lower/consts.ts';
import { layoutOf } from './layout.ts';
import { applyOperator, bitsOf, literalValue, wrap } from './scalars.ts';

/** A scalar or a fieldless enum's discriminant; or the fields or elements of anything else. A reference is its target. */
type Value = bigint | readonly Value[];

/** Evaluation cannot go on, and there is nothing to report. */
export class Stop {
  constructor(readonly reason: 'TooGeneric' | 'Erroneous') {}
}

class Return {
  constructor(readonly value: Value) {}
}

const UNIT: Value = [];
const MAX_CALL_DEPTH = 64;
const MAX_ARRAY_LENGTH = 1 << 16;

export class Interpreter {
  private readonly locals = new Map<hir.Pat, Value>();
  private readonly results: TypeckResults;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly def: DefId,
    private readonly args: GenericArgs,
    private readonly depth = 0,
  ) {
    if (depth > MAX_CALL_DEPTH || tcx.isRunning('typeck', def))
      unsupported(def.span, 'constants that depend on themselves');
    if (!def.isLocal || !tcx.hir.bodyOf(def))
      unsupported(def.span, `the evaluation of \`${def.name}\` at compile time`);
    this.results = tcx.typeck(def);
    if (this.results.taintedByErrors) throw new Stop('Erroneous');
  }

  /** The value of a constant's body, or of a function's for these arguments. */
  constant(inputs: readonly Value[] = []): Value {
    const body = this.tcx.hir.bodyOf(this.def) as hir.Body;
    for (const [at, { pat }] of body.params.entries()) this.matches(pat, inputs[at]);
    try {
      return this.expr(body.value);
    } catch (thrown) {
      if (thrown instanceof Return) return thrown.value;
      throw thrown;
    }
  }

  private giveUp(span: Span): never {
    return unsupported(span, 'the evaluation of this expression at compile time');
  }

  private typeOf(node: hir.Node): Ty {
    const ty = instantiate(this.results.nodeType(node), this.args);
    if (referencesError(ty)) throw new Stop('Erroneous');
    return ty;
  }

  private scalar(expr: hir.Expr): bigint {
    const value = this.expr(expr);
    return typeof value === 'bigint' ? value : this.giveUp(expr.span);
  }

  private parts(expr: hir.Expr): readonly Value[] {
    const value = this.expr(expr);
    return typeof value === 'bigint' ? this.giveUp(expr.span) : value;
  }

  private expr(expr: hir.Expr): Value {
    switch (expr.kind) {
      case 'Lit':
        return this.literal(expr);
      case 'Path':
        return this.path(expr, expr.qpath);
      case 'Block':
        return this.block(expr.block);
      case 'ConstBlock':
        return this.expr(expr.block.body.value);
      case 'DropTemps':
      case 'AddrOf':
        return this.expr(expr.expr);
      case 'Cast': {
        const ty = this.typeOf(expr);
        return ty.kind === 'Int' || ty.kind === 'Uint' || ty.kind === 'Char'
          ? wrap(this.scalar(expr.expr), ty)
          : this.giveUp(expr.span);
      }
      case 'Unary': {
        if (expr.op === '*') return this.expr(expr.operand);
        const [value, ty] = [this.scalar(expr.operand), this.typeOf(expr)];
        return ty.kind === 'Bool' ? 1n - value : wrap(expr.op === '-' ? -value : ~value, ty);
      }
      case 'Binary': {
        const left = this.scalar(expr.lhs);
        const { kind: op } = expr.op;
        if (op === '&&' || op === '||') return (left === 1n) === (op === '&&') ? this.expr(expr.rhs) : left;
        return applyOperator(op, left, this.scalar(expr.rhs), this.typeOf(expr.lhs)) ?? this.giveUp(expr.span);
      }
      case 'If':
        if (this.scalar(expr.cond) === 1n) return this.expr(expr.thenExpr);
        return expr.elseExpr ? this.expr(expr.elseExpr) : UNIT;
      case 'Match': {
        const value = this.expr(expr.scrutinee);
        const arm = expr.arms.find(
          ({ pat, guard }) => this.matches(pat, value) && (!guard || this.scalar(guard) === 1n),
        );
        return arm ? this.expr(arm.body) : this.giveUp(expr.span);
      }
      case 'Closure':
        return UNIT;
      case 'Ret':
        throw new Return(expr.expr ? this.expr(expr.expr) : UNIT);
      case 'Tup':
      case 'Array':
        return expr.elems.map((elem) => this.expr(elem));
      case 'Repeat': {
        const ty = this.typeOf(expr);
        const length = ty.kind === 'Array' ? this.constValue(ty.length) : 0n;
        return length <= MAX_ARRAY_LENGTH ? Array(Number(length)).fill(this.expr(expr.elem)) : this.giveUp(expr.span);
      }
      case 'Struct':
        return this.struct(expr);
      case 'Field': {
        const field = this.results.fields.get(expr);
        const index = field ? this.tcx.facts(parentOf(field)).fields?.indexOf(field) : Number(expr.ident.name);
        return this.parts(expr.base)[index ?? -1] ?? this.giveUp(expr.span);
      }
      case 'Index':
        return this.parts(expr.base)[Number(this.scalar(expr.index))] ?? this.giveUp(expr.span);
      case 'Call': {
        const callee = this.typeOf(expr.callee);
        return callee.kind === 'FnDef' ? this.call(expr, callee.def, callee.args, expr.args) : this.giveUp(expr.span);
      }
      case 'MethodCall': {
        const method = this.results.typeDependentDef(expr) ?? this.giveUp(expr.span);
        return this.call(expr, method, instantiate(this.results.argsOf(expr), this.args), [
          expr.receiver,
          ...expr.args,
        ]);
      }
      default:
        return this.giveUp(expr.span);
    }
  }

  private literal(expr: hir.ExprOf<'Lit'>): Value {
    const { lit } = expr;
    if (lit.kind === 'Str') return Array.from(new TextEncoder().encode(lit.value), BigInt);
    if (lit.kind === 'ByteStr') return Array.from(lit.value, BigInt);
    return literalValue(expr.lit, this.typeOf(expr), false) ?? this.giveUp(expr.span);
  }

  private block({ stmts, expr }: hir.Block): Value {
    for (const stmt of stmts) {
      if (stmt.kind === 'Let') {
        if (stmt.local.init && !this.matches(stmt.local.pat, this.expr(stmt.local.init))) this.giveUp(stmt.span);
      } else if (stmt.kind !== 'Item') this.expr(stmt.expr);
    }
    return expr ? this.expr(expr) : UNIT;
  }

  /** Binds the pattern's variables as it goes. */
  private matches(pat: hir.Pat, value: Value): boolean {
    switch (pat.kind) {
      case 'Wild':
        return true;
      case 'Binding':
        this.locals.set(pat.canonical ?? pat, value);
        return !pat.sub || this.matches(pat.sub, value);
      case 'Lit':
        return value === (literalValue(pat.lit, this.typeOf(pat), pat.negated) ?? this.giveUp(pat.span));
      case 'Path':
        return typeof value === 'bigint' ? value === this.path(pat, pat.qpath) : this.giveUp(pat.span);
      case 'Or':
        return pat.pats.some((alternative) => this.matches(alternative, value));
      case 'Tuple':
        if (typeof value === 'bigint' || pat.dotDotPos !== undefined) return this.giveUp(pat.span);
        return pat.pats.every((part, at) => this.matches(part, value[at]));
      default:
        return this.giveUp(pat.span);
    }
  }

  private struct(expr: hir.ExprOf<'Struct'>): Value {
    const ty = this.typeOf(expr);
    const res = this.results.qpathRes(expr.qpath, expr);
    if (res.kind === 'Def' && res.def.kind === 'Variant' && expr.fields.length === 0) return this.discriminant(res.def);
    if (ty.kind !== 'Adt' || ty.def.kind !== 'Struct' || expr.base) return this.giveUp(expr.span);
    return this.tcx.adtDef(ty.def).variants[0].fields.map(({ name }) => {
      const field = expr.fields.find(({ ident }) => ident.name === name);
      return field ? this.expr(field.expr) : this.giveUp(expr.span);
    });
  }

  private path(node: hir.Expr | hir.Pat, qpath: hir.QPath): Value {
    const res = this.results.qpathRes(qpath, node);
    if (res.kind === 'Local') return this.locals.get(res.id) ?? this.giveUp(node.span);
    if (res.kind === 'Err') throw new Stop('Erroneous');
    if (res.kind !== 'Def') return this.giveUp(node.span);
    const { def } = res;
    if (def.kind === 'ConstParam') return this.constValue(instantiate(lowerConstParam(this.tcx, def), this.args));
    if (def.ctorKind === 'Const') return parentOf(def).kind === 'Variant' ? this.discriminant(parentOf(def)) : UNIT;
    if (def.kind !== 'Const' && def.kind !== 'AssocConst' && def.kind !== 'Static') return this.giveUp(node.span);
    const [item, args] = this.resolveItem(def, instantiate(this.results.argsOf(node), this.args), node.span);
    if (item.isLocal) return new Interpreter(this.tcx, item, args, this.depth + 1).constant();
    const stored = this.tcx.crates.metadataOf(item).constValue(item);
    return stored ? this.constValue(stored) : this.giveUp(node.span);
  }

  private constValue(value: Const): bigint {
    const known =
      value.kind === 'ConstUnevaluated' ? this.tcx.providers.evaluateConst(this.tcx, value.def, value.args) : value;
    if (known?.kind === 'ConstValue') return known.value;
    throw new Stop(known?.kind === 'ConstError' ? 'Erroneous' : 'TooGeneric');
  }

  private discriminant(variant: DefId): bigint {
    if (this.def.isDescendantOf(parentOf(variant)))
      unsupported(this.def.span, 'discriminants that depend on their own enum');
    const { variants } = this.tcx.adtDef(parentOf(variant));
    const position = variants.findIndex(({ def }) => def === variant);
    const base = variants.findLastIndex(({ discriminant }, at) => at <= position && discriminant !== undefined);
    const explicit = variants[base]?.discriminant;
    if (!explicit) return BigInt(position);
    return (
      (new Interpreter(this.tcx, explicit, EMPTY_LIST, this.depth + 1).constant() as bigint) + BigInt(position - base)
    );
  }

  /** The impl's item for a trait's, or the trait's own where the impl takes the default. */
  private resolveItem(def: DefId, args: GenericArgs, span: Span): [DefId, GenericArgs] {
    const { tcx } = this;
    if (def.parent?.kind !== 'Trait') return [def, args];
    const traitRef = aliasTraitRef(tcx, { def, args });
    const ocx = new ObligationCtxt(new InferCtxt(tcx, { ignoringRegions: true, revealAll: true }));
    const cause = mkCause(span, this.def);
    const env = isGeneric(this.args) ? paramEnv(tcx, this.def) : EMPTY_ENV;
    const goal = ocx.normalize(cause, env, mkTraitPredicate(traitRef.def, traitRef.args));
    const selection = ocx.infcx.select(mkObligation(cause, env, goal));
    const found = typeof selection === 'object' && 'candidate' in selection ? selection : undefined;
    const impl = found && 'impl' in found.candidate ? found.candidate.impl : undefined;
    if (!found?.implArgs || !impl) throw new Stop(isGeneric(this.args) ? 'TooGeneric' : 'Erroneous');
    ocx.registerAll(found.nested);
    ocx.selectWherePossible();
    const item = tcx.associatedItems(impl).find(({ traitItem }) => traitItem === def);
    if (item) return [item.def, rebaseOnto(tcx, args, traitRef.def, ocx.infcx.resolve(found.implArgs))];
    if (!tcx.associatedItem(def).hasValue) throw new Stop('Erroneous');
    return [def, args];
  }

  private call(expr: hir.Expr, callee: DefId, args: GenericArgs, operands: readonly hir.Expr[]): Value {
    const { tcx } = this;
    const inputs = operands.map((operand) => this.expr(operand));
    if (callee.kind === 'Ctor') return parentOf(callee).kind === 'Struct' ? inputs : this.giveUp(expr.span);
    if (!tcx.fnInfo(callee).isConst) return this.giveUp(expr.span);
    if (callee.isLocal) return new Interpreter(tcx, callee, args, this.depth + 1).constant(inputs);
    const [first, second] = inputs;
    if (
      (tcx.isDiagnosticItem(callee, 'mem_size_of') || tcx.isDiagnosticItem(callee, 'mem_align_of')) &&
      args[0].sort === 'Ty'
    ) {
      const layout = layoutOf(tcx, args[0]);
      if (layout) return BigInt(callee.name === 'size_of' ? layout.size : layout.align);
      if (isGeneric(args) && !['Ref', 'RawPtr'].includes(args[0].kind)) throw new Stop('TooGeneric');
      if (isGeneric(args)) return 8n;
    }
    // The library has no bodies, so the few methods of built-in types that constants commonly use are built in.
    const owner = callee.parent?.kind === 'Impl' ? tcx.typeOf(callee.parent).instantiateIdentity() : undefined;
    if ((owner?.kind === 'Str' || owner?.kind === 'Slice') && typeof first === 'object') {
      if (callee.name === 'len') return BigInt(first.length);
      if (callee.name === 'as_bytes') return first;
    }
    if ((owner?.kind === 'Int' || owner?.kind === 'Uint') && callee.name === 'pow' && typeof first === 'bigint') {
      const power = typeof second === 'bigint' && second <= bitsOf(owner.name) ? first ** second : undefined;
      if (power !== undefined && wrap(power, owner) === power) return power;
    }
    return this.giveUp(expr.span);
  }
}

const isGeneric = (args: GenericArgs): boolean => hasFlags(args, HAS_NON_REGION_PARAM | HAS_NON_REGION_INFER);
