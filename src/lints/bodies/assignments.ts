// `unused_assignments`: values that are overwritten, or go out of scope, before anything reads them.

import type * as hir from '../../hir/hir.ts';
import { forEachChild, walk } from '../../hir/visit.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';

export type Binding = hir.PatOf<'Binding'>;
type Live = ReadonlySet<Binding>;

const NONE: Live = new Set();

export function variableOf(node: hir.Node): Binding | undefined {
  const res =
    node.node === 'Expr' && node.kind === 'Path' && node.qpath.kind === 'Resolved' ? node.qpath.path.res : undefined;
  return res?.kind === 'Local' ? res.id : undefined;
}

/** `x += 1` on a number changes `x` without making any use of it. */
export function isPlainWrite(
  results: TypeckResults,
  node: hir.Node | undefined,
): node is hir.ExprOf<'Assign' | 'AssignOp'> {
  if (node?.node !== 'Expr' || (node.kind !== 'Assign' && node.kind !== 'AssignOp') || !variableOf(node.lhs))
    return false;
  return node.kind === 'Assign' || ['Int', 'Uint', 'Float', 'Bool'].includes(results.nodeType(node.lhs).kind);
}

/** Liveness, worked out backwards over the tree, for the variables in `tracked`. */
export class DeadStores {
  /** The assignments and bindings whose value nothing reads. */
  readonly found = new Map<hir.Expr | Binding, Binding>();
  private readonly afterBreak = new Map<unknown, Live>();
  private readonly atContinue = new Map<unknown, Live>();

  constructor(
    private readonly results: TypeckResults,
    private readonly tracked: Live,
    body: hir.Body,
  ) {
    body.params.reduce((live, { pat }) => this.bind(pat, live, true), this.before(body.value, NONE));
  }

  private store(site: hir.Expr | Binding, variable: Binding, after: Live): void {
    if (after.has(variable) || !this.tracked.has(variable)) this.found.delete(site);
    else this.found.set(site, variable);
  }

  private bind(pat: hir.Pat, after: Live, hasValue: boolean): Live {
    const live = new Set(after);
    walk(pat, (node) => {
      if (node.node !== 'Pat' || node.kind !== 'Binding') return;
      if (hasValue && !node.canonical) this.store(node, node, after);
      live.delete(node);
    });
    return live;
  }

  /** What is live before the node, given what is live after it. */
  private before(node: hir.Node | undefined, after: Live): Live {
    if (!node || node.node === 'AnonConst') return after;
    if (node.node === 'LetStmt') {
      const bound = this.bind(node.pat, after, node.init !== undefined);
      return this.before(node.init, union(bound, node.els ? this.before(node.els, NONE) : NONE));
    }
    if (node.node === 'Block') this.afterBreak.set(node, after);
    return node.node === 'Expr' ? this.beforeExpr(node, after) : this.beforeChildren(node, after);
  }

  private beforeChildren(node: hir.Node, after: Live): Live {
    const children: hir.Node[] = [];
    forEachChild(node, (child) => children.push(child));
    return children.reduceRight((live, child) => this.before(child, live), after);
  }

  private beforeExpr(expr: hir.Expr, after: Live): Live {
    const read = variableOf(expr);
    if (read) return this.tracked.has(read) && !after.has(read) ? new Set(after).add(read) : after;
    const written = 'lhs' in expr && isPlainWrite(this.results, expr) ? variableOf(expr.lhs) : undefined;
    if (written && 'rhs' in expr) {
      this.store(expr, written, after);
      const live = new Set(after);
      if (expr.kind === 'Assign') live.delete(written);
      return this.before(expr.rhs, live);
    }
    switch (expr.kind) {
      case 'If':
        return this.before(expr.cond, union(this.before(expr.thenExpr, after), this.before(expr.elseExpr, after)));
      case 'Match': {
        const arms = expr.arms.reduceRight((later, { pat, guard, body }) => {
          const inside = this.before(guard, union(this.before(body, after), guard ? later : NONE));
          return union(this.bind(pat, inside, true), later);
        }, NONE);
        return this.before(expr.scrutinee, arms);
      }
      case 'Binary':
        return this.before(expr.lhs, union(this.before(expr.rhs, after), after));
      case 'Loop':
        return this.beforeLoop(expr, after);
      case 'Break':
        return this.before(expr.expr, this.afterBreak.get(expr.destination.target) ?? after);
      case 'Continue':
        return this.atContinue.get(expr.destination.target) ?? after;
      default:
        return this.beforeChildren(expr, this.results.nodeType(expr).kind === 'Never' ? NONE : after);
    }
  }

  private beforeLoop(loop: hir.ExprOf<'Loop'>, after: Live): Live {
    this.afterBreak.set(loop, after);
    for (let head = this.atContinue.get(loop) ?? NONE; ; ) {
      this.atContinue.set(loop, head);
      const grown = union(head, this.before(loop.body, head));
      if (grown.size === head.size) return head;
      head = grown;
    }
  }
}

function union(a: Live, b: Live): Live {
  return b.size === 0 || a === b ? a : new Set([...a, ...b]);
}
