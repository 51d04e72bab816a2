// `unused_mut`: how each local variable of a body is used.

import type * as hir from '../../hir/hir.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { walk } from '../../hir/visit.ts';
import { pushTo } from '../../span/collections.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';

export class Variables {
  /** Each variable with its bindings, of which an or-pattern has several. */
  private readonly bindings = new Map<Binding, Binding[]>();
  private readonly uses = new Map<Binding, hir.Expr[]>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly results: TypeckResults,
    body: hir.Body,
  ) {
    for (const root of [...body.params, body.value]) {
      walk(root, (node) => {
        if (node.node === 'Pat' && node.kind === 'Binding') pushTo(this.bindings, node.canonical ?? node, node);
        const variable = node.node === 'Expr' ? localOf(node) : undefined;
        if (variable && node.node === 'Expr') pushTo(this.uses, variable, node);
        return node.node !== 'AnonConst';
      });
    }
  }

  private *written(): Iterable<[Binding, hir.Expr[]]> {
    for (const variable of this.bindings.keys()) {
      if (!variable.ident.name.startsWith('_') && !variable.span.desugaringKind)
        yield [variable, this.uses.get(variable) ?? []];
    }
  }

  lintUnusedMut(): void {
    const { tcx } = this;
    for (const [variable, uses] of this.written()) {
      const { span, mutbl, parent } = variable;
      const isInitializedLater = parent?.node === 'LetStmt' && !parent.init;
      if (isInitializedLater && uses.length === 0) continue;
      const changes = uses.filter((use) => this.isChanged(use));
      if (mutbl !== 'Mut' || changes.length > (isInitializedLater && changes.every(isAssignedOnce) ? 1 : 0)) continue;
      tcx.lint('unused_mut', variable, span, 'variable does not need to be mutable', (diag) =>
        diag.suggest(span.withHi(variable.ident.span.lo), 'remove this `mut`', '', 'MachineApplicable', 'short'),
      );
    }
  }

  /** Whether a place, or a part of it that it owns, is assigned to or borrowed mutably. */
  private isChanged(place: hir.Expr): boolean {
    const { parent } = place;
    // Whether an overloaded `[]` or `*` borrows mutably depends on what is done with its result.
    const isProjected = parent?.node === 'Expr' && (parent.kind === 'Index' || parent.kind === 'Unary');
    let ty = this.results.nodeType(place);
    for (const { kind, target } of this.results.adjustments.get(place) ?? []) {
      if (kind === 'Deref' && isPointer(ty)) return false;
      if (kind === 'Borrow' && isProjected) break;
      if (kind === 'Borrow' || kind === 'RawBorrow') return isPointer(target) && target.mutable;
      ty = target;
    }
    if (parent?.node === 'LetStmt') return this.bindsMutably(parent.pat);
    if (parent?.node !== 'Expr') return false;
    switch (parent.kind) {
      case 'Assign':
      case 'AssignOp':
        return parent.lhs === place;
      case 'AddrOf':
        return parent.mutbl === 'Mut';
      case 'Call':
        return (
          parent.callee === place &&
          this.results.typeDependentDef(parent)?.name !== 'call' &&
          ty.kind !== 'FnPtr' &&
          ty.kind !== 'FnDef'
        );
      case 'Field':
      case 'Index':
        return parent.base === place && this.isChanged(parent);
      case 'Unary':
        return parent.op === '*' && !isPointer(ty) && this.isChanged(parent);
      case 'Let':
        return this.bindsMutably(parent.pat);
      case 'Match':
        return parent.arms.some(({ pat }) => this.bindsMutably(pat));
      default:
        return false;
    }
  }

  private bindsMutably(pat: hir.Pat): boolean {
    let found = false;
    walk(pat, (node) => {
      if (node.node === 'Pat' && node.kind === 'Binding' && node.byRef === 'Mut') found = true;
    });
    return found;
  }
}

function isPointer(ty: Ty): ty is Extract<Ty, { mutable: boolean }> {
  return ty.kind === 'Ref' || ty.kind === 'RawPtr';
}

/** An assignment of the whole variable that no loop repeats. */
function isAssignedOnce({ parent }: hir.Expr): boolean {
  if (parent?.node !== 'Expr' || parent.kind !== 'Assign') return false;
  for (let node: hir.Node | undefined = parent; node; node = node.parent)
    if (node.node === 'Expr' && node.kind === 'Loop') return false;
  return true;
}
