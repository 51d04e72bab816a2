// Lint levels at HIR nodes, worked out when first asked for.

import { attributedNodes } from '../attrs/owners.ts';
import type { Spans } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import type { LintName } from '../options/lints.ts';
import type { Decorate } from '../options/session.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { crateScope, scopeWithin } from './levels.ts';
import type { LintScope } from './scope.ts';

const scopesByNode = () => new Map<hir.Node, LintScope>();

export function scopeAt(tcx: TyCtxt, start: hir.Node): LintScope {
  let node = start;
  while (node.parent && !('attrs' in node && node.attrs.length > 0)) node = node.parent;
  const scopes = tcx.store(scopesByNode);
  let scope = scopes.get(node);
  if (!scope) {
    const attrs = 'attrs' in node ? node.attrs : [];
    if (node.parent) scope = scopeWithin(scopeAt(tcx, node.parent), attrs, 'late');
    else scope = node === tcx.hir.root ? crateScope(tcx.sess, attrs, 'late') : scopeAt(tcx, tcx.hir.root);
    scopes.set(node, scope);
  }
  return scope;
}

/** Provides `tcx.lint`. */
export function lintAtNode(
  tcx: TyCtxt,
  name: LintName,
  node: hir.Node,
  spans: Spans,
  message: string,
  decorate?: Decorate,
): void {
  // The attributes of a statement are kept on what it holds.
  scopeAt(tcx, node.node === 'Stmt' && 'expr' in node ? node.expr : node).lint(name, spans, message, decorate);
}

/** rustc reads the levels of each body as it builds it, and so repeats the errors in them even if no lint is raised. */
export function readLintLevels(tcx: TyCtxt): void {
  tcx.store(allScopes);
}

/** The root's scope, and every other that an attribute opens. */
export function allScopes(tcx: TyCtxt): LintScope[] {
  const nodes = [tcx.hir.root, ...[...tcx.store(attributedNodes).values()].flat()];
  return [...new Set(nodes.map((node) => scopeAt(tcx, node)))];
}

export function isEverWanted(tcx: TyCtxt, lint: LintName): boolean {
  return tcx.store(allScopes).some((scope) => scope.wants(lint));
}
