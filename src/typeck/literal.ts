// The types of literals, tuples and arrays.

import type * as hir from '../hir/hir.ts';
import { resDef } from '../resolve/res.ts';
import type { Span } from '../span/span.ts';
import type { LitValue } from '../syntax/ast.ts';
import { inferenceFailure } from '../traits/errors/need-type-info.ts';
import type { CauseCode } from '../traits/obligation.ts';
import { elementTy, isFn, isTyVar } from '../types/classify.ts';
import { referencesError } from '../types/fold.ts';
import {
  mkAdt,
  mkArray,
  mkRef,
  mkTraitPredicate,
  mkTuple,
  mkUsize,
  type PrimitiveName,
  RE_STATIC,
  TYPES,
} from '../types/make.ts';
import type { Const, Ty } from '../types/ty.ts';
import { CoerceMany } from './coerce-many.ts';
import type { FnCtxt } from './context.ts';
import { checkHasType } from './demand.ts';
import { type Expectation, hasType, onlyHasType } from './expectation.ts';

export function checkLiteral(fcx: FnCtxt, lit: LitValue, span: Span, expected: Expectation): Ty {
  switch (lit.kind) {
    case 'Str':
      return mkRef(RE_STATIC, TYPES.str, false);
    case 'ByteStr':
      return mkRef(RE_STATIC, mkArray(TYPES.u8, mkUsize(lit.value.length)), false);
    case 'CStr':
      return mkRef(RE_STATIC, mkAdt(fcx.tcx.requireLangItem('CStr', span), []), false);
    case 'Byte':
      return TYPES.u8;
    case 'Char':
      return TYPES.char;
    case 'Bool':
      return TYPES.bool;
    case 'Err':
      return TYPES.error;
    default:
  }
  if (lit.suffix) return TYPES[lit.suffix as PrimitiveName];
  const hint = expected && fcx.tryStructurallyResolve(span, expected.ty);
  if (lit.kind === 'Float') return hint?.kind === 'Float' ? hint : fcx.infcx.nextFloatVar();
  if (hint?.kind === 'Int' || hint?.kind === 'Uint') return hint;
  // These serve casts: `97 as char`, `0 as *const T`.
  if (hint?.kind === 'Char') return TYPES.u8;
  return hint && (hint.kind === 'RawPtr' || isFn(hint)) ? TYPES.usize : fcx.infcx.nextIntVar();
}

export function checkTuple(fcx: FnCtxt, expr: hir.ExprOf<'Tup'>, expected: Expectation): Ty {
  if (expr.elems.length === 0) return TYPES.unit;
  const wanted = onlyHasType(fcx, expected);
  const hint = wanted && fcx.tryStructurallyResolve(expr.span, wanted);
  const elements = expr.elems.map((elem, index) => {
    const element = hint?.kind === 'Tuple' ? hint.elements[index] : undefined;
    if (!element) return fcx.checkExpr(elem);
    fcx.checkCoercible(elem, element);
    return element;
  });
  if (referencesError(elements)) return TYPES.error;
  const tuple = mkTuple(elements);
  fcx.requireSized(tuple, expr.span, { kind: 'TupleInitializerSized' });
  return tuple;
}

export function checkArray(fcx: FnCtxt, expr: hir.ExprOf<'Array'>, expected: Expectation): Ty {
  const length = mkUsize(expr.elems.length);
  if (expr.elems.length === 0) return mkArray(fcx.infcx.nextTyVar(expr.span), length);
  const hint = expected && elementTy(fcx.tryStructurallyResolve(expr.span, expected.ty));
  const target = hint && !isTyVar(fcx.tryStructurallyResolve(expr.span, hint)) ? hint : fcx.infcx.nextTyVar(expr.span);
  const coercion = new CoerceMany(target);
  for (const elem of expr.elems) coercion.add(fcx, fcx.cause(elem.span), elem, fcx.checkExpr(elem, hasType(target)));
  return mkArray(coercion.complete(), length);
}

export function checkRepeat(fcx: FnCtxt, expr: hir.ExprOf<'Repeat'>, expected: Expectation): Ty {
  const { elem, count: written } = expr;
  const lowered = fcx.lowerer.lowerConstArg(written, TYPES.usize);
  const count = fcx.accept(fcx.infcx.structurallyNormalize(fcx.cause(written.span), fcx.paramEnv, lowered));
  fcx.requireWellFormed(count, written.span);
  const hint = expected?.kind === 'HasType' ? elementTy(fcx.tryStructurallyResolve(expr.span, expected.ty)) : undefined;
  const element = hint ?? fcx.infcx.nextTyVar(elem.span);
  const found = hint ? fcx.checkCoercible(elem, hint) : checkHasType(fcx, elem, element);
  if (referencesError(found)) return TYPES.error;
  fcx.root.deferred.repeats.push(() =>
    requireRepeatable(fcx, elem, found, fcx.infcx.evaluateRemainingConsts(fcx.resolve(count))),
  );
  const ty = mkArray(element, count);
  fcx.requireWellFormed(ty, expr.span);
  return ty;
}

/** An element that is needed twice must be `Copy`, or a constant. */
function requireRepeatable(fcx: FnCtxt, elem: hir.Expr, ty: Ty, count: Const): void {
  const { tcx } = fcx;
  const named = elem.kind === 'Path' ? resDef(fcx.results.qpathRes(elem.qpath, elem)) : undefined;
  if (elem.kind === 'ConstBlock' || named?.kind === 'Const' || named?.kind === 'AssocConst') return;
  if (count.kind === 'ConstInfer' && !fcx.infcx.tainted) {
    inferenceFailure(fcx.infcx, fcx.body, elem.span, count, 'E0282').emit();
    fcx.infcx.setTainted();
  }
  if (count.kind === 'ConstInfer' || count.kind === 'ConstError') return;
  if (count.kind === 'ConstValue' && count.value <= 1n) return;
  const callee = elem.kind === 'Call' ? fcx.tyOf(elem.callee) : undefined;
  const isConstCall = callee?.kind === 'FnDef' && (callee.def.kind === 'Ctor' || tcx.fnInfo(callee.def).isConst);
  const constable = isConstCall ? 'Fn' : named?.kind === 'Ctor' && named.ctorKind === 'Const' ? 'Ctor' : 'No';
  const code: CauseCode = { kind: 'RepeatElementCopy', constable, elementSpan: elem.span };
  fcx.require(mkTraitPredicate(tcx.requireLangItem('copy', elem.span), [ty]), elem.span, code);
}
