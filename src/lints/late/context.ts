// What a late lint is, and what it may ask.

import type { Spans } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import type { LintName } from '../../options/lints.ts';
import type { Decorate } from '../../options/session.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { paramEnv } from '../../traits/param-env.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ParamEnv, Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';

export interface LateLint {
  /** It runs only if one of these is on somewhere in the crate. */
  readonly names: readonly LintName[];
  check(cx: LateContext): void;
}

/** One node of the crate, as it is visited. */
export class LateContext {
  constructor(
    readonly tcx: TyCtxt,
    public node: hir.Node,
  ) {}

  /** Only for a node inside a body. */
  get results(): TypeckResults {
    return resultsAt(this.tcx, this.node);
  }

  get paramEnv(): ParamEnv {
    return paramEnv(this.tcx, this.node.hirId.owner);
  }

  typeOf(node: hir.Node): Ty {
    return this.results.nodeType(node);
  }

  lint(name: LintName, spans: Spans, message: string, decorate?: Decorate): void {
    this.tcx.lint(name, this.node, spans, message, decorate);
  }

  /** What a path expression names, or the method that a call picks. */
  definitionOf(expr: hir.Expr): DefId | undefined {
    return expr.kind === 'Path' ? resDef(this.results.qpathRes(expr.qpath, expr)) : this.results.typeDependentDef(expr);
  }
}

export function resultsAt(tcx: TyCtxt, start: hir.Node): TypeckResults {
  let node = start;
  while (node.node !== 'AnonConst' && node.parent?.hirId.owner === node.hirId.owner) node = node.parent;
  return tcx.typeck(node.node === 'AnonConst' ? node.def : node.hirId.owner);
}
