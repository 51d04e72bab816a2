// The state of building one body's typed tree, and the constructors of its nodes.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import type { ParamEnv, Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import type { UserType } from '../../types/user-types.ts';
import type { Ascription, Block, Expr, ExprKind, Pat, PatKind } from '../nodes.ts';
import { regionScopeTree } from '../scopes/resolve.ts';
import type { Scope, ScopeTree } from '../scopes/tree.ts';

/** The entry points that the topics call each other through. */
interface Mirrors {
  expr(cx: ThirCtxt, expr: hir.Expr): Expr;
  block(cx: ThirCtxt, block: hir.Block): Block;
}

export class ThirCtxt {
  readonly results: TypeckResults;
  readonly scopes: ScopeTree;
  readonly env: ParamEnv;

  constructor(
    readonly tcx: TyCtxt,
    readonly def: DefId,
    private readonly mirrors: Mirrors,
  ) {
    this.results = tcx.typeck(def);
    this.scopes = regionScopeTree(tcx, def);
    this.env = paramEnv(tcx, typeckRoot(def));
  }

  expr(expr: hir.Expr): Expr {
    return this.mirrors.expr(this, expr);
  }

  exprs(exprs: readonly hir.Expr[]): Expr[] {
    return exprs.map((expr) => this.expr(expr));
  }

  block(block: hir.Block): Block {
    return this.mirrors.block(this, block);
  }

  /** What the path of a constructor says of the type that it builds. */
  userAdt(node: hir.Node, adt: Ty): UserType | undefined {
    const userTy = this.results.userProvidedTypes.get(node);
    return userTy?.kind === 'TypeOf' && adt.kind === 'Adt' ? { ...userTy, def: adt.def } : userTy;
  }
}

/** The common fields come first, so that they lie at the same place in every kind. */
export function mkExpr(ty: Ty, span: Span, tempLifetime: Scope | undefined, kind: ExprKind): Expr {
  return Object.assign({ kind: kind.kind, ty, span, tempLifetime }, kind);
}

const NO_ASCRIPTIONS: readonly Ascription[] = [];

export function mkPat(ty: Ty, span: Span, kind: PatKind): Pat {
  return Object.assign({ kind: kind.kind, ty, span, ascriptions: NO_ASCRIPTIONS, expandedConst: undefined }, kind);
}

export function ascribe(
  pat: Pat,
  userTy: UserType | undefined,
  span: Span,
  inferredTy: Ty,
  variance: Ascription['variance'],
): Pat {
  if (!userTy) return pat;
  return { ...pat, ascriptions: [...pat.ascriptions, { annotation: { userTy, span, inferredTy }, variance }] };
}
