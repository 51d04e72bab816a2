// Finds the place in a body where an annotation would most cheaply settle an inference variable.

import type * as hir from '../../hir/hir.ts';
import { forEachChild } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { closureParts } from '../../types/closures.ts';
import { walk } from '../../types/fold.ts';
import { paramCount } from '../../types/generics.ts';
import type { GenericParamDef } from '../../types/items.ts';
import { ownArgsWithoutDefaults } from '../../types/print/path.ts';
import type { GenericArg, GenericArgs, Term, Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import type { InferCtxt } from '../infer/context.ts';

export type InferSource = { readonly span: Span } & (
  | { readonly kind: 'Let'; readonly pat: hir.Pat; readonly ty: Ty; readonly callee: DefId | undefined }
  | { readonly kind: 'ClosureParam'; readonly ty: Ty }
  | {
      readonly kind: 'Generics';
      readonly insertAt: Span;
      readonly param: GenericParamDef;
      /** What the path segment names, and whose parameters it takes. */
      readonly def: DefId;
      readonly owner: DefId;
      readonly args: readonly GenericArg[];
      readonly hasTurbofish: boolean;
    }
  | {
      readonly kind: 'QualifiedCall';
      readonly call: hir.ExprOf<'MethodCall'>;
      readonly def: DefId;
      readonly args: GenericArgs;
    }
  | { readonly kind: 'ClosureReturn'; readonly closure: hir.ExprOf<'Closure'>; readonly ty: Ty }
);

const UNNAMEABLE_COSTS: Partial<Record<GenericArg['kind'], number>> = {
  Closure: 1000,
  FnDef: 150,
  FnPtr: 30,
  Infer: 0,
};
const IN_MACRO_COST = 10_000;

class SourceFinder {
  best: InferSource | undefined = undefined;
  private bestCost = Number.POSITIVE_INFINITY;
  private attempts = 0;

  constructor(
    private readonly infcx: InferCtxt,
    private readonly results: TypeckResults,
    private readonly target: Term,
  ) {}

  body({ params, value }: hir.Body): void {
    for (const { pat, tySpan } of params) {
      const ty = tySpan.equals(pat.span) ? this.typeWithTarget(pat) : undefined;
      if (ty) this.offer({ kind: 'ClosureParam', span: pat.span, ty }, this.cost(ty));
    }
    this.visit(value);
  }

  private visit(node: hir.Node): void {
    if (node.node === 'Expr' && node.kind === 'Closure') this.body(node.body);
    else if (node.node === 'Expr' && node.kind === 'Call')
      for (const part of [...node.args, node.callee]) this.visit(part);
    else forEachChild(node, (child) => this.visit(child));
    if (node.node === 'Expr') this.expr(node);
    const ty = node.node === 'LetStmt' && !node.ty && node.source === 'Normal' ? this.typeWithTarget(node) : undefined;
    if (ty && node.node === 'LetStmt') {
      const callee = this.best?.kind === 'Generics' && ty.kind === 'Infer' ? this.best.def : undefined;
      this.offer({ kind: 'Let', span: node.pat.span, pat: node.pat, ty, callee }, this.cost(ty));
    }
  }

  private expr(expr: hir.Expr): void {
    const { infcx, results } = this;
    const { tcx } = infcx;
    const args = infcx.resolve(results.argsOf(expr));
    if (expr.kind === 'Path' || expr.kind === 'Struct') this.path(expr, expr.qpath, args);
    const ty = expr.kind === 'Closure' ? infcx.resolve(results.nodeType(expr)) : undefined;
    const sig = ty?.kind === 'Closure' ? closureParts(ty).sig : undefined;
    if (expr.kind === 'Closure' && sig?.kind === 'FnPtr' && this.containsTarget(sig.sig.value.output)) {
      const { output } = sig.sig.value;
      this.offer(
        { kind: 'ClosureReturn', span: expr.declSpan, closure: expr, ty: output },
        20 + this.cost(output) + (expr.body.value.kind === 'Block' ? 0 : 10),
      );
    }
    const def = expr.kind === 'MethodCall' ? results.typeDependentDef(expr) : undefined;
    if (expr.kind !== 'MethodCall' || !def) return;
    this.segment(expr.segment.ident.span, expr.segment, def, def, args);
    const hasImplTrait = tcx.genericsOf(def).ownParams.some(({ synthetic }) => synthetic);
    if (def.parent?.kind === 'Trait' && !hasImplTrait && args.some((arg) => this.containsTarget(arg))) {
      this.offer(
        { kind: 'QualifiedCall', span: expr.segment.ident.span, call: expr, def, args },
        20 + this.costOfAll(args),
      );
    }
  }

  private path(expr: hir.Expr, qpath: hir.QPath, known: GenericArgs): void {
    const { tcx } = this.infcx;
    const ty = this.infcx.resolve(this.results.nodeType(expr));
    const args = expr.kind === 'Struct' && ty.kind === 'Adt' ? ty.args : known;
    const def = resDef(this.results.qpathRes(qpath, expr));
    if (!def || ['TyAlias', 'Variant', 'Const'].includes(def.kind) || args.length === 0) return;
    if (qpath.kind === 'TypeRelative') {
      this.segment(expr.span, qpath.segment, def, def, args);
      const { qself } = qpath;
      const last =
        qself.kind === 'Path' && qself.qpath.kind === 'Resolved' ? qself.qpath.path.segments.at(-1) : undefined;
      const selfTy =
        def.parent?.kind === 'Impl' ? this.infcx.resolve(tcx.typeOf(def.parent).instantiate(args)) : undefined;
      if (last && selfTy?.kind === 'Adt' && resDef(last.res) === selfTy.def)
        this.segment(expr.span, last, selfTy.def, selfTy.def, selfTy.args);
      return;
    }
    let owner = def;
    while ((owner.kind === 'Ctor' || owner.kind === 'Variant') && owner.parent) owner = owner.parent;
    const { segments } = qpath.path;
    for (const segment of segments.slice(0, -1)) {
      const outer = resDef(segment.res);
      if (outer && (outer === owner || outer === owner.parent) && outer.kind !== 'Mod')
        this.segment(expr.span, segment, outer, outer, args);
    }
    this.segment(expr.span, segments[segments.length - 1], def, owner, args);
  }

  private segment(span: Span, segment: hir.PathSegment, def: DefId, owner: DefId, all: GenericArgs): void {
    const { tcx } = this.infcx;
    const generics = tcx.genericsOf(owner);
    if (all.length < paramCount(generics) || generics.ownParams.some(({ synthetic }) => synthetic)) return;
    const param = generics.ownParams.find(({ index, name }) => name !== 'Self' && this.containsTarget(all[index]));
    if (!param) return;
    const args = ownArgsWithoutDefaults(tcx, owner, all).filter(({ sort }) => sort !== 'Region');
    const hasTurbofish = segment.args?.args.some(({ node }) => node !== 'Lifetime') ?? false;
    const insertAt = segment.ident.span.shrinkToHi().withHi(segment.args?.spanExt.hi ?? segment.ident.span.hi);
    const isVariant = def.parent?.kind === 'Variant';
    this.offer(
      { kind: 'Generics', span, insertAt, param, def, owner, args, hasTurbofish },
      (isVariant ? 15 : 10) + this.costOfAll(args),
    );
  }

  /** Of two places that cost the same, the earlier wins. */
  private offer(source: InferSource, cost: number): void {
    const at =
      source.kind === 'Generics'
        ? source.insertAt
        : source.kind === 'QualifiedCall'
          ? source.call.receiver.span
          : source.span;
    const total = cost + this.attempts++ + (at.fromExpansion ? IN_MACRO_COST : 0);
    if (total >= this.bestCost) return;
    this.best = source;
    this.bestCost = total;
  }

  private costOfAll(args: readonly GenericArg[]): number {
    return args.reduce((sum, arg) => sum + this.cost(arg), 0);
  }

  /** How much the user would have to write. */
  private cost(arg: GenericArg): number {
    if (arg.sort !== 'Ty') return arg.sort === 'Const' ? 3 : 0;
    if (arg.kind === 'Adt') return 5 + this.costOfAll(ownArgsWithoutDefaults(this.infcx.tcx, arg.def, arg.args));
    if (arg.kind === 'Tuple') return 5 + this.costOfAll(arg.elements);
    return arg.kind === 'Ref' ? 2 + this.cost(arg.pointee) : (UNNAMEABLE_COSTS[arg.kind] ?? 1);
  }

  private typeWithTarget(node: hir.Node): Ty | undefined {
    const ty = this.infcx.resolve(this.results.nodeTypes.get(node));
    return ty && this.containsTarget(ty) ? ty : undefined;
  }

  /** The arguments of a closure or an opaque type cannot be written, so what they hold does not count. */
  private containsTarget(value: GenericArg): boolean {
    const { target } = this;
    const { vars } = this.infcx;
    const isWritable = (arg: GenericArg) =>
      !['Closure', 'CoroutineClosure', 'Coroutine', 'FnDef', 'ConstUnevaluated'].includes(arg.kind) &&
      !(arg.kind === 'Alias' && arg.aliasKind === 'Opaque');
    return walk(value, isWritable).some(
      (arg) =>
        arg === target ||
        (arg.kind === 'Infer' && target.kind === 'Infer' && vars.subRoot(arg.vid) === vars.subRoot(target.vid)),
    );
  }
}

export function findInferSource(
  infcx: InferCtxt,
  body: hir.Body,
  results: TypeckResults,
  target: Term,
): InferSource | undefined {
  const finder = new SourceFinder(infcx, results, target);
  finder.body(body);
  return finder.best;
}
