// The scopes of a body: where each variable and each temporary is dropped.

import type * as hir from '../../hir/hir.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { present } from '../../span/bug.ts';
import type { Span } from '../../span/span.ts';

export type ScopeKind =
  /** An expression, statement, block, arm or pattern. */
  | 'Node'
  /** Around a body and its parameters. */
  | 'CallSite'
  | 'Arguments'
  /** Around a node whose temporaries end with it. */
  | 'Destruction'
  /** The condition and the first branch of an `if`. From the 2024 edition the condition's temporaries end with it. */
  | 'IfThen'
  | 'IfThenRescope'
  /** The guard and the body of an arm. */
  | 'MatchGuard'
  /** The rest of a block, from a `let` on. Its node is that statement. */
  | 'Remainder';

/** Compared by identity. */
export class Scope {
  /** The innermost scope, this or one around it, that ends the temporaries made in it. */
  readonly temporaries: Scope;
  /** A block's tail, which would end its temporaries in the 2024 edition. Set only if the lint about that is on. */
  isShorterIn2024 = false;

  constructor(
    readonly kind: ScopeKind,
    readonly node: hir.Node,
    readonly parent: Scope | undefined,
  ) {
    if (!parent || parent.kind === 'Destruction') this.temporaries = this;
    else if (parent.kind === 'IfThenRescope' || parent.kind === 'MatchGuard') this.temporaries = parent;
    else this.temporaries = parent.temporaries;
  }

  /** What the scope drops is dropped at the end of this. */
  get span(): Span {
    const { span, parent: block } = this.node;
    if (this.kind !== 'Remainder' || !block) return span;
    return block.span.lo <= span.lo && span.lo <= block.span.hi ? block.span.withLo(span.lo) : block.span;
  }

  isSubscopeOf(outer: Scope): boolean {
    let scope: Scope | undefined = this;
    while (scope && scope !== outer) scope = scope.parent;
    return scope === outer;
  }
}

/** One for a body with the closures in it. Its tables are indexed by local id. */
export class ScopeTree {
  /** The innermost scope of each node. Any others of that node are among its parents. */
  private readonly innermost: (Scope | undefined)[] = [];
  private readonly variables: (Scope | undefined)[] = [];
  /** `null` for a temporary that lives for ever. */
  private readonly extended: (Scope | null | undefined)[] = [];

  add(kind: ScopeKind, node: hir.Node, parent: Scope | undefined): Scope {
    const scope = new Scope(kind, node, parent);
    this.innermost[node.hirId.localId] = scope;
    return scope;
  }

  /** The `CallSite` and `Arguments` scopes are those of the body's value. */
  scopeOf(node: hir.Node, kind: ScopeKind = 'Node'): Scope {
    let scope = this.innermost[node.hirId.localId];
    while (scope && (scope.kind !== kind || scope.node !== node)) scope = scope.parent;
    return present(scope, `${kind} scope`);
  }

  /** That of the condition for an `if`, and that of the guard for an arm. */
  innermostOf(node: hir.Node): Scope {
    return present(this.innermost[node.hirId.localId], 'scope');
  }

  setVarScope(variable: Binding, scope: Scope | undefined): void {
    this.variables[variable.hirId.localId] = scope;
  }

  /** Undefined for a variable that lives for ever: that of a `super let` in the value of a constant. */
  varScope(variable: Binding): Scope | undefined {
    return this.variables[variable.hirId.localId];
  }

  extendTemporary(expr: hir.Expr, scope: Scope | undefined): void {
    this.extended[expr.hirId.localId] = scope ?? null;
  }

  /** Where a temporary that holds the value of `expr` is dropped; undefined if never. */
  temporaryScope(expr: hir.Expr): Scope | undefined {
    const extended = this.extended[expr.hirId.localId];
    return extended === undefined ? this.scopeOf(expr).temporaries : (extended ?? undefined);
  }
}
