// Paths, constructors and casts.

import type * as hir from '../../hir/hir.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { resDef } from '../../resolve/res.ts';
import { bug, present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { declaredFieldTy, structFields, variantIndexOf } from '../../types/adt.ts';
import { allParams, paramAsArg } from '../../types/generics.ts';
import { EMPTY_LIST } from '../../types/intern.ts';
import { mkRawPtr, mkRef, type PrimitiveName, RE_ERASED, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { upvarsMentioned } from '../../types/upvars-mentioned.ts';
import type { AdtBase, Expr, ExprKind, FieldExpr } from '../nodes.ts';
import { mkExpr, type ThirCtxt } from './context.ts';

export function mirrorVariable({ tcx, def }: ThirCtxt, variable: Binding): ExprKind {
  const isUpvar = def.kind === 'Closure' && upvarsMentioned(tcx, def).has(variable);
  return isUpvar ? { kind: 'UpvarRef', closure: def, variable } : { kind: 'VarRef', variable };
}

export function mirrorPath(cx: ThirCtxt, expr: hir.ExprOf<'Path'>, ty: Ty): ExprKind {
  const { tcx, results } = cx;
  const res = results.qpathRes(expr.qpath, expr);
  if (res.kind === 'Local') return mirrorVariable(cx, res.id);
  const def = resDef(res);
  const userTy = results.userProvidedTypes.get(expr);
  if (def?.kind === 'Const' || def?.kind === 'AssocConst')
    return { kind: 'NamedConst', def, args: results.argsOf(expr), userTy };
  if (def?.kind === 'ConstParam') {
    const declared = allParams(tcx, present(def.parent, 'owner of a parameter')).find((each) => each.def === def);
    const param = paramAsArg(present(declared, 'const parameter'));
    return param.sort === 'Const' ? { kind: 'ConstParam', param, def } : bug('a const parameter that is no constant');
  }
  if (def?.kind === 'Static') {
    const kind = hasAttr(tcx.attrs(def), 'thread_local') ? 'ThreadLocalRef' : 'StaticRef';
    const pointer = mkExpr(staticPointerTy(tcx, def, ty), expr.span, cx.scopes.temporaryScope(expr), { kind, def });
    return { kind: 'Deref', arg: pointer };
  }
  return ty.kind === 'Adt' ? construct(cx, expr, ty, [], undefined) : { kind: 'ZstLiteral', userTy };
}

function staticPointerTy(tcx: TyCtxt, def: DefId, ty: Ty): Ty {
  if (tcx.isMutableStatic(def)) return mkRawPtr(ty, true);
  return def.parent?.kind === 'ForeignMod' ? mkRawPtr(ty, false) : mkRef(RE_ERASED, ty, false);
}

function construct(
  cx: ThirCtxt,
  named: hir.ExprOf<'Path' | 'Struct'>,
  ty: Ty,
  fields: readonly FieldExpr[],
  base: AdtBase | undefined,
): ExprKind {
  if (ty.kind !== 'Adt') return bug('a constructor of what is no ADT');
  const variant = variantIndexOf(cx.tcx, resDef(cx.results.qpathRes(named.qpath, named)));
  return {
    kind: 'Adt',
    adt: cx.tcx.adtDef(ty.def),
    variant,
    args: ty.args,
    userTy: cx.userAdt(named, ty),
    fields,
    base,
  };
}

/** Undefined unless the callee is written as a tuple struct or variant. */
export function mirrorConstructorCall(
  cx: ThirCtxt,
  { callee, args }: hir.ExprOf<'Call'>,
  ty: Ty,
): ExprKind | undefined {
  if (callee.kind !== 'Path') return undefined;
  const res = cx.results.qpathRes(callee.qpath, callee);
  if (res.kind !== 'SelfCtor' && resDef(res)?.kind !== 'Ctor') return undefined;
  if (cx.results.nodeType(callee).kind !== 'FnDef') return undefined;
  const fields = args.map((arg, field) => ({ field, expr: cx.expr(arg) }));
  return construct(cx, callee, ty, fields, undefined);
}

export function mirrorStruct(cx: ThirCtxt, expr: hir.ExprOf<'Struct'>, ty: Ty): ExprKind {
  const { tcx, results } = cx;
  const fields = expr.fields.map((written) => ({
    field: present(results.fieldIndices.get(written), 'field'),
    expr: cx.expr(written.expr),
  }));
  if (!expr.base || ty.kind !== 'Adt') return construct(cx, expr, ty, fields, undefined);
  const fieldTypes = structFields(tcx, ty).map((field) =>
    normalizeErasingRegions(tcx, cx.env, declaredFieldTy(tcx, field, ty.args)),
  );
  return construct(cx, expr, ty, fields, { expr: cx.expr(expr.base), fieldTypes });
}

export function mirrorCast(cx: ThirCtxt, expr: hir.ExprOf<'Cast'>, ty: Ty): ExprKind {
  const cast = conversion(cx, expr);
  const userTy = cx.results.userProvidedTypes.get(expr.ty);
  if (!userTy) return cast;
  const source = mkExpr(ty, expr.span, cx.scopes.temporaryScope(expr), cast);
  return { kind: 'ValueTypeAscription', source, userTy, userTySpan: expr.ty.span };
}

function conversion(cx: ThirCtxt, cast: hir.ExprOf<'Cast'>): ExprKind {
  const { expr } = cast;
  if (cx.results.coercionCasts.has(cast)) return { kind: 'Use', source: cx.expr(expr) };
  if (cx.results.nodeType(expr).kind === 'Ref')
    return { kind: 'PointerCoercion', cast: 'ArrayToPointer', source: cx.expr(expr), isFromAsCast: true };
  return { kind: 'Cast', source: writtenDiscriminant(cx, cast) ?? cx.expr(expr) };
}

/** `Enum::Variant as T` is computed from the discriminants' expressions, so that one of them may name another. */
function writtenDiscriminant(cx: ThirCtxt, cast: hir.ExprOf<'Cast'>): Expr | undefined {
  const { tcx, results } = cx;
  const { expr, span } = cast;
  const ctor = expr.kind === 'Path' ? resDef(results.qpathRes(expr.qpath, expr)) : undefined;
  const enumTy = results.nodeType(expr);
  if (ctor?.kind !== 'Ctor' || !ctor.isLocal || enumTy.kind !== 'Adt') return undefined;
  const { variants, repr } = tcx.adtDef(enumTy.def);
  const index = variantIndexOf(tcx, ctor);
  let explicit = index;
  while (explicit > 0 && !variants[explicit].discriminant) explicit--;
  const ty = TYPES[(repr.int ?? 'isize') as PrimitiveName];
  const make = (kind: ExprKind): Expr => mkExpr(ty, span, cx.scopes.temporaryScope(cast), kind);
  const offset = make({ kind: 'NonHirLiteral', value: BigInt(index - explicit) });
  const def = variants[explicit].discriminant;
  if (!def) return offset;
  const lhs = make({ kind: 'NamedConst', def, args: EMPTY_LIST, userTy: undefined });
  return make({ kind: 'Binary', op: '+', lhs, rhs: offset });
}
