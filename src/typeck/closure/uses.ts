// How the code of a closure uses places: which it moves, and which it borrows.

import type * as hir from '../../hir/hir.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { type Binding, bindingsOf } from '../../hir/inspect/patterns.ts';
import { forEachChild } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { structFields } from '../../types/adt.ts';
import { isEnum } from '../../types/classify.ts';
import { TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { BindingMode } from '../../types/typeck-results.ts';
import type { FnCtxt } from '../context.ts';
import { positionOf } from '../pat/context.ts';

export interface Projection {
  /** A field's name, `*`, or `[]` for an element or a part of an array or slice. */
  readonly name: string;
  /** The type before this step. */
  readonly base: Ty;
}

export interface Place {
  readonly local: Binding;
  readonly projections: readonly Projection[];
  readonly ty: Ty;
}

export interface Use {
  readonly place: Place;
  readonly mode: BindingMode;
  readonly span: Span;
}

/** A value that is in no variable has no place. */
function project(place: Place | undefined, name: string, ty: Ty): Place | undefined {
  return place && { local: place.local, projections: [...place.projections, { name, base: place.ty }], ty };
}

const borrowMode = (ty: Ty): BindingMode =>
  (ty.kind === 'Ref' || ty.kind === 'RawPtr') && ty.mutable ? 'RefMut' : 'Ref';

export class UseCollector {
  readonly uses: Use[] = [];

  constructor(
    private readonly fcx: FnCtxt,
    /** The places that the closures inside this one capture. */
    private readonly captured: ReadonlyMap<DefId, readonly Use[]>,
  ) {}

  /** The expression is evaluated for its value. */
  consume(expr: hir.Expr): void {
    this.use(expr, 'Move');
  }

  private use(expr: hir.Expr, mode: BindingMode): void {
    this.record(this.adjustedPlace(expr, mode === 'RefMut'), mode, expr.span);
  }

  private record(place: Place | undefined, mode: BindingMode, span: Span): void {
    if (place) this.uses.push({ place, mode: mode === 'Move' && this.fcx.isCopy(place.ty) ? 'Ref' : mode, span });
  }

  private tyOf(node: hir.Node): Ty {
    return this.fcx.tyOf(node) ?? TYPES.error;
  }

  /** Evaluates the expression up to its place. If that is `mutated`, an overloaded `*` or `[]` borrows mutably. */
  private adjustedPlace(expr: hir.Expr, mutated: boolean, count?: number): Place | undefined {
    const adjustments = this.fcx.results.adjustments.get(expr) ?? [];
    const at = (count ?? adjustments.length) - 1;
    if (at < 0) return this.place(expr, mutated);
    const { kind } = adjustments[at];
    const target = this.fcx.resolve(adjustments[at].target);
    if (kind === 'Deref') return project(this.adjustedPlace(expr, mutated, at), '*', target);
    let mode: BindingMode = 'Move';
    if (kind === 'OverloadedDeref') mode = mutated ? 'RefMut' : 'Ref';
    else if (kind === 'Borrow' || kind === 'RawBorrow') mode = borrowMode(target);
    this.record(this.adjustedPlace(expr, mode === 'RefMut', at), mode, expr.span);
    return undefined;
  }

  /** The operand of an overloaded `*` or `[]`, whose last adjustment is the borrow that the method takes. */
  private borrowOperand(operand: hir.Expr, mutated: boolean): void {
    const count = (this.fcx.results.adjustments.get(operand)?.length ?? 1) - 1;
    this.record(this.adjustedPlace(operand, mutated, count), mutated ? 'RefMut' : 'Ref', operand.span);
  }

  private place(expr: hir.Expr, mutated: boolean): Place | undefined {
    switch (expr.kind) {
      case 'Path': {
        const local = localOf(expr);
        return local && { local, projections: [], ty: this.tyOf(local) };
      }
      case 'Field':
        return project(this.adjustedPlace(expr.base, mutated), expr.ident.name, this.tyOf(expr));
      case 'Type':
        return this.adjustedPlace(expr.expr, mutated);
      case 'Index':
        this.borrowOperand(expr.base, mutated);
        this.consume(expr.index);
        return undefined;
      case 'Unary':
        if (expr.op !== '*') this.consume(expr.operand);
        else if (this.fcx.results.typeDependentDefs.has(expr)) this.borrowOperand(expr.operand, mutated);
        else return project(this.adjustedPlace(expr.operand, mutated), '*', this.tyOf(expr));
        return undefined;
      default:
        this.evaluate(expr);
        return undefined;
    }
  }

  private evaluate(expr: hir.Expr): void {
    if (expr.kind === 'AddrOf') this.use(expr.expr, expr.mutbl === 'Mut' ? 'RefMut' : 'Ref');
    else if (expr.kind === 'Assign') {
      this.use(expr.lhs, 'RefMut');
      this.consume(expr.rhs);
    } else if (expr.kind === 'Let') this.match(expr.init, [expr.pat]);
    else if (expr.kind === 'Match') {
      this.match(
        expr.scrutinee,
        expr.arms.map(({ pat }) => pat),
      );
      for (const arm of expr.arms) this.consumeChildren(arm);
    } else if (expr.kind === 'Closure') {
      for (const { place, mode, span } of this.captured.get(expr.def) ?? []) this.record(place, mode, span);
    } else if (expr.kind === 'Struct' && expr.base) {
      for (const field of expr.fields) this.consume(field.expr);
      this.takeRemainingFields(expr, expr.base);
    } else this.consumeChildren(expr);
  }

  private consumeChildren(node: hir.Node): void {
    forEachChild(node, (child) => {
      if (child.node === 'Expr') this.consume(child);
      else if (child.node === 'Block' || child.node === 'Stmt' || child.node === 'ExprField')
        this.consumeChildren(child);
      else if (child.node === 'LetStmt') {
        if (child.init) this.match(child.init, [child.pat]);
        if (child.els) this.consumeChildren(child.els);
      }
    });
  }

  private takeRemainingFields(expr: hir.ExprOf<'Struct'>, base: hir.Expr): void {
    const place = this.adjustedPlace(base, false);
    if (place?.ty.kind !== 'Adt') return;
    for (const field of structFields(this.fcx.tcx, place.ty)) {
      if (expr.fields.some(({ ident }) => ident.name === field.name)) continue;
      const ty = this.fcx.resolve(this.fcx.fieldTy(base.span, field, place.ty.args));
      this.record(project(place, field.name, ty), 'Move', base.span);
    }
  }

  private match(scrutinee: hir.Expr, pats: readonly hir.Pat[]): void {
    const { bindingModes } = this.fcx.results;
    const mutated = pats.some((pat) => bindingsOf(pat).some((binding) => bindingModes.get(binding) === 'RefMut'));
    const place = this.adjustedPlace(scrutinee, mutated);
    if (pats.length === 0) this.record(place, 'Ref', scrutinee.span);
    if (place) for (const pat of pats) this.destructure(place, pat, scrutinee.span);
  }

  private destructure(matched: Place | undefined, pat: hir.Pat, span: Span): void {
    const { fcx } = this;
    let place = matched;
    for (const ty of fcx.resolve(fcx.results.patAdjustments.get(pat) ?? [])) {
      place = project(place, '*', ty.kind === 'Ref' ? ty.pointee : ty);
    }
    if (!place) return;
    const { ty } = place;
    const into = (name: string, sub: hir.Pat): void =>
      this.destructure(project(place, name, this.matchedTy(sub)), sub, span);
    const tellsVariants = isEnum(ty) && fcx.tcx.adtDef(ty.def).variants.length > 1;
    switch (pat.kind) {
      case 'Binding':
        this.record(place, fcx.results.bindingModes.get(pat) ?? 'Move', span);
        if (pat.sub) this.destructure(place, pat.sub, span);
        break;
      case 'Or':
        for (const alternative of pat.pats) this.destructure(place, alternative, span);
        break;
      case 'Ref':
      case 'Box':
        into('*', pat.pat);
        break;
      case 'Struct':
        if (tellsVariants) this.record(place, 'Ref', span);
        for (const field of pat.fields) into(field.ident.name, field.pat);
        break;
      case 'Tuple':
      case 'TupleStruct': {
        if (tellsVariants) this.record(place, 'Ref', span);
        const count = ty.kind === 'Tuple' ? ty.elements.length : structFields(fcx.tcx, ty).length;
        for (const [index, sub] of pat.pats.entries()) into(String(positionOf(pat, index, count)), sub);
        break;
      }
      case 'Slice':
        if (ty.kind === 'Slice') this.record(place, 'Ref', span);
        for (const sub of [...pat.before, ...(pat.slice ? [pat.slice] : []), ...pat.after]) into('[]', sub);
        break;
      case 'Wild':
        break;
      default:
        this.record(place, 'Ref', span);
    }
  }

  /** The type of the value that a pattern is matched against. */
  private matchedTy(pat: hir.Pat): Ty {
    const { results } = this.fcx;
    const ty = this.fcx.resolve(results.patAdjustments.get(pat)?.[0] ?? results.nodeType(pat));
    const bindsReference = pat.kind === 'Binding' && results.bindingModes.get(pat) !== 'Move';
    return bindsReference && ty.kind === 'Ref' ? ty.pointee : ty;
  }
}
