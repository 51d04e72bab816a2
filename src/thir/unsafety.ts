// Operations that are unsafe must be inside an `unsafe` block or function, and each such block should have one.

import { missingTargetFeatures } from '../attrs/target-features.ts';
import { unsupported } from '../diagnostics/abort.ts';
import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { compareSpans, type Span } from '../span/span.ts';
import { hasAttr } from '../syntax/attr.ts';
import { paramEnv } from '../traits/param-env.ts';
import { typeImplements } from '../traits/queries.ts';
import { nodeOf } from '../types/hir-nodes.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import { thirBody } from './build/index.ts';
import { type Hazard, lintUnusedUnsafe, UnsafetyReporter } from './errors/unsafety.ts';
import { checkMatch } from './matches/check.ts';
import type { Block, Expr, ExprOf, Pat } from './nodes.ts';
import { subpatterns, type Visitor, walkBlock, walkExpr } from './visit.ts';

interface UnsafeBlock {
  readonly block: hir.Block;
  isUsed: boolean;
  /** The blocks inside it that are used, and so needless if it is. */
  readonly nested: hir.Block[];
}

/** `def` is a typeck root: its closures and inline constants inherit the blocks around them. */
export function checkUnsafety(tcx: TyCtxt, def: DefId): void {
  if (tcx.sess.features.enabled('unsafe_fields')) unsupported(def.span, 'unsafe fields');
  const checker = new UnsafetyChecker(tcx, def);
  checker.body(def);
  checker.unused.sort(([a], [b]) => compareSpans(a.span, b.span));
  for (const [block, enclosing] of checker.unused) lintUnusedUnsafe(tcx, block, enclosing);
}

const isUnion = (ty: Ty): boolean => ty.kind === 'Adt' && ty.def.kind === 'Union';

class UnsafetyChecker implements Visitor {
  readonly unused: [block: hir.Block, enclosing: hir.Block | undefined][] = [];
  private readonly reporter: UnsafetyReporter;
  private innermost: UnsafeBlock | undefined = undefined;
  private lintNode: hir.Node;
  /** In the fields on the left of `=`, which are written and not read. */
  private isAssigning = false;
  private isInUnionPattern = false;
  private isInConstrainedPattern = false;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly root: DefId,
  ) {
    this.lintNode = nodeOf(tcx, root);
    this.reporter = new UnsafetyReporter(tcx, root);
  }

  body(def: DefId): void {
    // The errors in a body's patterns come before those of its unsafety.
    checkMatch(this.tcx, def);
    const thir = thirBody(this.tcx, def);
    if (!thir) return;
    for (const { pat } of thir.params) if (pat) this.pat(pat);
    this.expr(thir.value);
  }

  private require(span: Span, hazard: Hazard): void {
    if (this.innermost) this.innermost.isUsed = true;
    else if (!span.expnData?.allowInternalUnsafe) this.reporter.report(this.lintNode, span, hazard);
  }

  block(block: Block): void {
    const { node } = block;
    if (node.rules === 'Default') {
      walkBlock(block, this);
      return;
    }
    const outer = this.innermost;
    const isExcused = node.rules === 'CompilerUnsafe' || !this.tcx.providers.wantsLint(this.tcx, 'unused_unsafe', node);
    const own: UnsafeBlock = { block: node, isUsed: isExcused, nested: [] };
    this.innermost = own;
    walkBlock(block, this);
    this.innermost = outer;
    if (node.rules === 'CompilerUnsafe') return;
    if (own.isUsed) for (const inner of own.nested) this.unused.push([inner, node]);
    else this.unused.push([node, undefined]);
    outer?.nested.push(...(own.isUsed ? [node] : own.nested));
  }

  pat(pat: Pat): void {
    const { isInUnionPattern, isInConstrainedPattern } = this;
    if (isInUnionPattern && pat.kind !== 'Wild' && pat.kind !== 'Or') {
      this.require(pat.span, { kind: 'UnionField' });
      return;
    }
    if (pat.kind === 'Leaf') {
      this.isInUnionPattern = isUnion(pat.ty);
      this.isInConstrainedPattern ||= this.isConstrained(pat.ty);
    } else if (pat.kind === 'Deref') this.isInConstrainedPattern = false;
    else if (pat.kind === 'Binding' && pat.mode !== 'Move' && isInConstrainedPattern)
      this.checkConstrainedBorrow(pat.span, pat.ty, pat.mode === 'RefMut');
    for (const sub of subpatterns(pat)) this.pat(sub);
    this.isInUnionPattern = isInUnionPattern;
    this.isInConstrainedPattern = isInConstrainedPattern;
  }

  expr(expr: Expr): void {
    const { lintNode } = this;
    if (expr.kind !== 'Field' && expr.kind !== 'Scope' && expr.kind !== 'PlaceTypeAscription') this.isAssigning = false;
    if (expr.kind === 'Scope') this.lintNode = expr.node;
    this.checkOperation(expr);
    if (expr.kind === 'Closure' || expr.kind === 'ConstBlock') this.body(expr.def);
    else if (expr.kind === 'RawBorrow') this.expr(evaluatedForAddress(expr.arg));
    else if (expr.kind === 'Assign') {
      this.isAssigning = true;
      this.expr(expr.lhs);
      this.isAssigning = false;
      this.expr(expr.rhs);
    } else walkExpr(expr, this);
    this.lintNode = lintNode;
  }

  private checkOperation(expr: Expr): void {
    const { span } = expr;
    switch (expr.kind) {
      case 'Call':
        this.checkCall(expr);
        break;
      case 'Deref':
        this.checkDeref(span, expr.arg);
        break;
      case 'Field':
        if (isUnion(expr.lhs.ty) && !this.isAssigning) this.require(span, { kind: 'UnionField' });
        break;
      case 'Adt':
        if (this.isConstrained(expr.ty)) this.require(span, { kind: 'ConstrainedInit' });
        break;
      case 'Assign':
      case 'AssignOp':
        if (this.isConstrainedField(expr.lhs)) this.require(span, { kind: 'ConstrainedMutation' });
        break;
      case 'Borrow':
        if (this.isConstrainedField(expr.arg))
          this.checkConstrainedBorrow(span, expr.arg.ty, expr.borrowKind !== 'Shared');
        break;
    }
  }

  private checkCall({ fun: { ty }, span }: ExprOf<'Call'>): void {
    const { tcx } = this;
    if (ty.kind === 'FnPtr' && ty.sig.value.unsafe) this.require(span, { kind: 'Call', def: undefined });
    if (ty.kind !== 'FnDef') return;
    const { def } = ty;
    if (def.kind === 'Ctor') return;
    if (tcx.fnSig(def).instantiateIdentity().value.unsafe) {
      this.require(span, { kind: 'Call', def });
      return;
    }
    const missing = missingTargetFeatures(tcx, def, this.root);
    if (missing.length > 0) this.require(span, { kind: 'TargetFeatures', def, missing });
  }

  private checkDeref(span: Span, pointer: Expr): void {
    if (pointer.kind !== 'StaticRef' && pointer.kind !== 'ThreadLocalRef') {
      if (pointer.ty.kind === 'RawPtr') this.require(span, { kind: 'RawDeref' });
    } else if (this.tcx.isMutableStatic(pointer.def)) this.require(span, { kind: 'MutableStatic' });
    else if (this.tcx.query('isUnsafeStatic', pointer.def)) this.require(span, { kind: 'ExternStatic' });
  }

  /** Not every value of its field is a value of such a type. */
  private isConstrained(ty: Ty): boolean {
    if (ty.kind !== 'Adt' || ty.def.kind !== 'Struct') return false;
    const attrs = this.tcx.attrs(ty.def);
    return (
      hasAttr(attrs, 'rustc_layout_scalar_valid_range_start') || hasAttr(attrs, 'rustc_layout_scalar_valid_range_end')
    );
  }

  private isConstrainedField(place: Expr): boolean {
    if (place.kind === 'Scope') return this.isConstrainedField(place.value);
    if (place.kind === 'Index') return this.isConstrainedField(place.lhs);
    return place.kind === 'Field' && (this.isConstrained(place.lhs.ty) || this.isConstrainedField(place.lhs));
  }

  private checkConstrainedBorrow(span: Span, ty: Ty, isMutable: boolean): void {
    const { tcx } = this;
    if (isMutable) this.require(span, { kind: 'ConstrainedMutation' });
    else if (!typeImplements(tcx, paramEnv(tcx, this.root), ty, tcx.langItem('freeze')))
      this.require(span, { kind: 'ConstrainedBorrow' });
  }
}

/** Taking the address of a pointer's target, of a static or of a union's field does not touch it. */
function evaluatedForAddress(place: Expr): Expr {
  const named = place.kind === 'Scope' ? place.value : place;
  if (named.kind === 'Deref') return named.arg;
  return named.kind === 'Field' && isUnion(named.lhs.ty) ? named.lhs : place;
}
