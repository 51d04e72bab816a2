// `unused_variables` and `unused_mut`: how each local variable of a body is used.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { pushTo } from '../../span/collections.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import { type Binding, DeadStores, isPlainWrite, variableOf } from './assignments.ts';

export class Variables {
  /** Each variable with its bindings, of which an or-pattern has several. */
  private readonly bindings = new Map<Binding, Binding[]>();
  private readonly uses = new Map<Binding, hir.Expr[]>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly results: TypeckResults,
    private readonly body: hir.Body,
  ) {
    for (const root of [...body.params, body.value]) {
      walk(root, (node) => {
        if (node.node === 'Pat' && node.kind === 'Binding') pushTo(this.bindings, node.canonical ?? node, node);
        const variable = variableOf(node);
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

  lintUnused(): void {
    // Each closure is a body of its own, and comes before the one around it.
    const closuresFirst = [...this.written()].sort(([a], [b]) => +!closureOf(a) - +!closureOf(b));
    for (const [variable, uses] of closuresFirst) {
      const { name } = variable.ident;
      if (name === 'self' || !uses.every((use) => this.isOnlyAssigned(use, variable))) continue;
      const bindings = this.bindings.get(variable) ?? [];
      const spans = bindings.map(({ span }) => span);
      if (uses.length > 0) {
        this.tcx.lint(
          'unused_variables',
          variable,
          spans,
          `variable \`${name}\` is assigned to, but never used`,
          (diag) => diag.note(`consider using \`_${name}\` instead`),
        );
        continue;
      }
      const isShorthand = ({ parent }: Binding) => parent?.node === 'PatField' && parent.isShorthand;
      this.tcx.lint('unused_variables', variable, spans, `unused variable: \`${name}\``, (diag) => {
        if (bindings.some(isShorthand)) {
          const edits = bindings.map((binding): Edit => [binding.span, isShorthand(binding) ? `${name}: _` : '_']);
          diag.suggestEdits('try ignoring the field', edits, 'MachineApplicable');
        } else if (variable.span.fromExpansion)
          diag.help(`\`${name}\` is captured in macro and introduced a unused variable`, variable.span);
        else {
          const edits = bindings.map(({ span, ident }): Edit => [span.withHi(ident.span.hi), `_${name}`]);
          diag.suggestEdits('if this is intentional, prefix it with an underscore', edits, 'MachineApplicable');
        }
      });
    }
  }

  private isOnlyAssigned(use: hir.Expr, variable: Binding): boolean {
    return isPlainWrite(this.results, use.parent) && use.parent.lhs === use && closureOf(use) === closureOf(variable);
  }

  lintDeadStores(): void {
    const tracked = new Set<Binding>();
    for (const [variable, uses] of this.written()) {
      const isAssigned = uses.some((use) => this.isOnlyAssigned(use, variable));
      if (isAssigned && !closureOf(variable) && !uses.some(closureOf)) tracked.add(variable);
    }
    if (tracked.size === 0) return;
    const stores = [...new DeadStores(this.results, tracked, this.body).found].sort(
      ([a], [b]) => a.span.lo - b.span.lo,
    );
    for (const [site, variable] of stores) {
      // A variable that is never read at all has been reported as such.
      const isBinding = site === variable;
      if (isBinding && this.uses.get(variable)?.every((use) => this.isOnlyAssigned(use, variable))) continue;
      const init = isBinding && variable.parent?.node === 'LetStmt' ? variable.parent.init : undefined;
      const verb = isBinding && variable.parent?.node === 'Param' ? 'passed' : 'assigned';
      this.tcx.lint(
        'unused_assignments',
        variable,
        (init ?? site).span,
        `value ${verb} to \`${variable.ident.name}\` is never read`,
        (diag) => diag.help('maybe it is overwritten before being read?'),
      );
    }
  }
}

function closureOf({ parent }: hir.Node): hir.Node | undefined {
  if (!parent || parent.node === 'Item') return undefined;
  return parent.node === 'Expr' && parent.kind === 'Closure' && parent.closureKind !== 'AsyncFn'
    ? parent
    : closureOf(parent);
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
