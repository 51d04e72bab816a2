// How the code of a closure uses the variables around it: which places it moves, and which it borrows.

import type * as hir from '../../hir/hir.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { type Binding, positionOf } from '../../hir/inspect/patterns.ts';
import { forEachChild } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import { structFields, variantIndexOf } from '../../types/adt.ts';
import { isEnum } from '../../types/classify.ts';
import { TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { Adjustment } from '../../types/typeck-results.ts';
import { type CaptureKind, type ClosureFakeRead, type HirPlace, hirPlaceTy, projectPlace } from '../../types/upvars.ts';
import type { FnCtxt } from '../context.ts';

export interface Use {
  readonly place: HirPlace;
  readonly kind: CaptureKind;
  readonly source: hir.Node;
}

/** A value that lies in none of the variables of interest has no place. */
type Place = HirPlace | undefined;

const borrowKind = (mutable: boolean): CaptureKind => (mutable ? 'Mutable' : 'Immutable');

function useByAdjustment({ kind, target, isMutable }: Adjustment): CaptureKind {
  if (kind === 'OverloadedDeref') return borrowKind(isMutable ?? false);
  const borrows = (kind === 'Borrow' || kind === 'RawBorrow') && (target.kind === 'Ref' || target.kind === 'RawPtr');
  return borrows ? borrowKind(target.mutable) : 'ByValue';
}

export class UseCollector {
  readonly uses: Use[] = [];
  readonly fakeReads: ClosureFakeRead[] = [];

  constructor(
    private readonly fcx: FnCtxt,
    private readonly upvars: ReadonlyMap<Binding, unknown>,
  ) {}

  /** The expression is evaluated for its value. */
  consume(expr: hir.Expr): void {
    this.use(expr, 'ByValue');
  }

  private use(expr: hir.Expr, kind: CaptureKind): void {
    this.record(this.placeOf(expr), kind, expr);
    this.walk(expr);
  }

  private record(place: Place, kind: CaptureKind, source: hir.Node): void {
    if (!place) return;
    const isCopied = kind === 'ByValue' && this.fcx.isCopy(hirPlaceTy(place));
    this.uses.push({ place, kind: isCopied ? 'Immutable' : kind, source });
  }

  private resolved(ty: Ty | undefined, { span }: hir.Node): Ty {
    return ty ? this.fcx.tryStructurallyResolve(span, ty) : TYPES.error;
  }

  private tyOf(node: hir.Node): Ty {
    return this.resolved(this.fcx.tyOf(node), node);
  }

  private placeOf(expr: hir.Expr): Place {
    let place = this.unadjustedPlace(expr);
    for (const step of this.fcx.results.adjustments.get(expr) ?? []) place = this.adjusted(place, step, expr);
    return place;
  }

  private adjusted(place: Place, { kind, target }: Adjustment, expr: hir.Expr): Place {
    return place && kind === 'Deref' ? projectPlace(place, 'Deref', this.resolved(target, expr)) : undefined;
  }

  private unadjustedPlace(expr: hir.Expr): Place {
    if (expr.kind === 'Type') return this.placeOf(expr.expr);
    if (expr.kind === 'Field') {
      const base = this.placeOf(expr.base);
      return base && projectPlace(base, 'Field', this.tyOf(expr), this.fcx.results.fieldIndices.get(expr));
    }
    if (expr.kind === 'Unary' && expr.op === '*') {
      const pointer = this.placeOf(expr.operand);
      return pointer && projectPlace(pointer, 'Deref', this.tyOf(expr));
    }
    const variable = localOf(expr);
    return variable && this.upvars.has(variable) ? this.wholeVariable(variable) : undefined;
  }

  wholeVariable(variable: Binding): HirPlace {
    return { variable, baseTy: this.tyOf(variable), projections: [] };
  }

  /** Records what evaluating the expression uses, short of the place that it names. */
  private walk(expr: hir.Expr): void {
    const adjustments = this.fcx.results.adjustments.get(expr);
    let place = adjustments && this.unadjustedPlace(expr);
    for (const step of adjustments ?? []) {
      if (step.kind !== 'Deref') this.record(place, useByAdjustment(step), expr);
      place = this.adjusted(place, step, expr);
    }
    this.walkOperands(expr);
  }

  private walkOperands(expr: hir.Expr): void {
    if (expr.kind === 'Type') this.walk(expr.expr);
    else if (expr.kind === 'Field') this.walk(expr.base);
    else if (expr.kind === 'Unary' && expr.op === '*') this.walk(expr.operand);
    else if (expr.kind === 'AddrOf') this.use(expr.expr, borrowKind(expr.mutbl === 'Mut'));
    else if (expr.kind === 'Let') this.walkDeclaration(expr, expr.init);
    else if (expr.kind === 'Match') this.walkMatch(expr);
    else if (expr.kind === 'Closure') this.walkCaptures(expr);
    else if (expr.kind === 'Assign' || expr.kind === 'AssignOp') {
      // A compound assignment is a call so far, whose adjustments borrow the left side.
      this.use(expr.lhs, 'Mutable');
      this.consume(expr.rhs);
    } else if (expr.kind === 'Struct') {
      for (const field of expr.fields) this.consume(field.expr);
      if (expr.base) this.takeRemainingFields(expr, expr.base);
    } else this.consumeChildren(expr);
  }

  private consumeChildren(node: hir.Node): void {
    forEachChild(node, (child) => {
      if (child.node === 'Expr') this.consume(child);
      else if (child.node === 'Block' || child.node === 'Stmt') this.consumeChildren(child);
      else if (child.node === 'LetStmt' && child.init) this.walkDeclaration(child, child.init);
    });
  }

  private walkDeclaration(decl: hir.LetStmt | hir.ExprOf<'Let'>, init: hir.Expr): void {
    this.walk(init);
    const place = this.placeOf(init);
    const els = decl.node === 'LetStmt' ? decl.els : undefined;
    if (place) {
      if (decl.node === 'Expr') this.record(place, 'Immutable', init);
      this.fakeReads.push({ place, cause: els ? 'ForMatchedPlace' : 'ForLet', source: init });
      this.destructure(place, decl.pat, init, false);
    }
    if (els) this.consumeChildren(els);
  }

  private walkMatch({ scrutinee, arms }: hir.ExprOf<'Match'>): void {
    const place = this.placeOf(scrutinee);
    if (place) this.fakeReads.push({ place, cause: 'ForMatchedPlace', source: scrutinee });
    this.walk(scrutinee);
    for (const arm of arms) {
      if (place) this.destructure(place, arm.pat, scrutinee, arm.guard !== undefined);
      this.consumeChildren(arm);
    }
  }

  private walkCaptures(closure: hir.ExprOf<'Closure'>): void {
    const { results } = this.fcx;
    for (const read of results.closureFakeReads.get(closure.def) ?? [])
      if (this.upvars.has(read.place.variable)) this.fakeReads.push(read);
    for (const { place, kind, pathSource, kindSource } of results.closureCaptures.get(closure.def) ?? [])
      if (this.upvars.has(place.variable)) this.record(place, kind, pathSource ?? kindSource ?? closure);
  }

  private takeRemainingFields(expr: hir.ExprOf<'Struct'>, base: hir.Expr): void {
    const { fcx } = this;
    const place = this.placeOf(base);
    const ty = place && hirPlaceTy(place);
    if (place && ty?.kind === 'Adt') {
      const written = new Set(expr.fields.map((field) => fcx.results.fieldIndices.get(field)));
      for (const [index, field] of structFields(fcx.tcx, ty).entries()) {
        if (written.has(index)) continue;
        const fieldTy = this.resolved(fcx.fieldTy(base.span, field, ty.args), base);
        this.record(projectPlace(place, 'Field', fieldTy, index), 'ByValue', base);
      }
    }
    this.walk(base);
  }

  private destructure(matched: HirPlace, pat: hir.Pat, scrutinee: hir.Expr, hasGuard: boolean): void {
    const { results } = this.fcx;
    let place = matched;
    for (const reference of results.patAdjustments.get(pat) ?? [])
      place = projectPlace(
        place,
        'Deref',
        this.resolved(reference.kind === 'Ref' ? reference.pointee : undefined, pat),
      );
    if (this.readsPlace(pat, hirPlaceTy(place), hasGuard)) this.record(place, 'Immutable', scrutinee);
    if (pat.kind === 'Binding') {
      const mode = results.bindingModes.get(pat);
      this.record(place, mode === 'Move' ? 'ByValue' : borrowKind(mode === 'RefMut'), scrutinee);
    }
    for (const [part, sub] of this.partsOf(place, pat)) this.destructure(part, sub, scrutinee, hasGuard);
  }

  /** Whether the pattern has to look at the place itself to know if it matches. */
  private readsPlace(pat: hir.Pat, ty: Ty, hasGuard: boolean): boolean {
    switch (pat.kind) {
      case 'Binding':
        return hasGuard;
      case 'Never':
      case 'Lit':
      case 'Range':
        return true;
      case 'Slice':
        return ty.kind !== 'Array' && (!pat.slice || pat.before.length + pat.after.length > 0);
      case 'Path':
      case 'Struct':
      case 'TupleStruct': {
        const named = resDef(this.fcx.results.qpathRes(pat.qpath, pat));
        if (named?.kind === 'Const' || named?.kind === 'AssocConst') return true;
        const adt = isEnum(ty) ? this.fcx.tcx.adtDef(ty.def) : undefined;
        return adt !== undefined && (adt.variants.length > 1 || adt.nonExhaustive);
      }
      default:
        return false;
    }
  }

  /** Each subpattern, with the place that it is matched against. */
  private partsOf(place: HirPlace, pat: hir.Pat): [HirPlace, hir.Pat][] {
    const { results, tcx } = this.fcx;
    const ty = this.tyOf(pat);
    const variant = 'qpath' in pat ? variantIndexOf(tcx, resDef(results.qpathRes(pat.qpath, pat))) : 0;
    const part = (kind: 'Deref' | 'Field' | 'Index' | 'Subslice', sub: hir.Pat, field = 0): [HirPlace, hir.Pat] => [
      projectPlace(place, kind, this.matchedTy(sub), field, variant),
      sub,
    ];
    if (ty.kind === 'Error') return [];
    switch (pat.kind) {
      case 'Binding':
        return pat.sub ? [[place, pat.sub]] : [];
      case 'Or':
        return pat.pats.map((alternative) => [place, alternative]);
      case 'Ref':
      case 'Box':
        return [results.eatenReferences.get(pat) === 'Inherited' ? [place, pat.pat] : part('Deref', pat.pat)];
      case 'Struct':
        return pat.fields.map((field) => part('Field', field.pat, results.fieldIndices.get(field)));
      case 'Tuple':
      case 'TupleStruct': {
        const fields = ty.kind === 'Adt' ? tcx.adtDef(ty.def).variants[variant].fields : [];
        const count = ty.kind === 'Tuple' ? ty.elements.length : fields.length;
        return pat.pats.map((sub, index) => part('Field', sub, positionOf(pat, index, count)));
      }
      case 'Slice':
        return [
          ...pat.before.map((sub) => part('Index', sub)),
          ...(pat.slice ? [part('Subslice', pat.slice)] : []),
          ...pat.after.map((sub) => part('Index', sub)),
        ];
      default:
        return [];
    }
  }

  /** The type of the value that a pattern is matched against. */
  private matchedTy(pat: hir.Pat): Ty {
    const { results } = this.fcx;
    const ty = this.resolved(results.patAdjustments.get(pat)?.[0] ?? results.nodeType(pat), pat);
    const bindsReference = pat.kind === 'Binding' && results.bindingModes.get(pat) !== 'Move';
    return bindsReference && ty.kind === 'Ref' ? this.resolved(ty.pointee, pat) : ty;
  }
}
