// Lints about `let` statements that keep nothing.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { isPlaceExpr } from '../../hir/inspect/exprs.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { walk } from '../../hir/visit.ts';
import { needsDrop } from '../../layout/needs-drop.ts';
import { isDiagnosticAdt } from '../../types/classify.ts';
import { TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';

function isLockGuard({ tcx }: LateContext, ty: Ty): boolean {
  const guard = ty.kind === 'Adt' && isDiagnosticAdt(tcx, ty, 'Result') ? (ty.args[0] as Ty) : ty;
  return (['MutexGuard', 'RwLockReadGuard', 'RwLockWriteGuard'] as const).some((name) =>
    isDiagnosticAdt(tcx, guard, name),
  );
}

function suggestKeeping(diag: Diag, local: hir.LetStmt, wild: hir.Pat): void {
  const isWhole = wild === local.pat;
  const binding = isWhole && local.source === 'AssignDesugar' ? 'let _unused' : '_unused';
  const advice = 'consider binding to an unused variable to avoid immediately dropping the value';
  diag.suggest(wild.span, advice, binding, 'MachineApplicable', 'verbose');
  if (!isWhole || !local.init) {
    diag.help('consider immediately dropping the value using `drop(..)` after the `let` statement');
    return;
  }
  const value = local.init.span.findAncestorInside(local.span) ?? local.init.span;
  diag.suggestEdits(
    'consider immediately dropping the value',
    [
      [local.span.until(value), 'drop('],
      [value.shrinkToHi(), ')'],
    ],
    'MachineApplicable',
  );
}

export const letUnderscore: LateLint = {
  names: ['let_underscore_lock', 'let_underscore_drop'],
  check(cx) {
    const { node: local, tcx } = cx;
    if (local.node !== 'LetStmt' || local.source === 'AsyncFn') return;
    walk(local.pat, (wild) => {
      if (wild.node !== 'Pat' || wild.kind !== 'Wild') return;
      const ty = cx.typeOf(wild);
      if (!needsDrop(tcx, cx.paramEnv, ty)) return;
      // `_` moves nothing out of a part of something.
      const { init } = local;
      if (init && isPlaceExpr(init) && !localOf(init)) return;
      if (isLockGuard(cx, ty)) {
        cx.lint('let_underscore_lock', wild.span, 'non-binding let on a synchronization lock', (diag) => {
          diag.label(wild.span, 'this lock is not assigned to a binding and is immediately dropped');
          suggestKeeping(diag, local, wild);
        });
      } else if (wild === local.pat && init) {
        cx.lint('let_underscore_drop', local.span, 'non-binding let on a type that has a destructor', (diag) =>
          suggestKeeping(diag, local, wild),
        );
      }
    });
  },
};

export const unitBindings: LateLint = {
  names: ['unit_bindings'],
  check(cx) {
    const { node } = cx;
    if (node.node !== 'LetStmt' || node.ty || !node.init || cx.typeOf(node.pat) !== TYPES.unit) return;
    const { pat, init, span } = node;
    const isSpelledOut = pat.kind === 'Tuple' || (init.kind === 'Tup' && init.elems.length === 0);
    if (isSpelledOut || [span, pat.span, init.span].some((part) => part.fromExpansion)) return;
    cx.lint('unit_bindings', span, 'binding has unit type `()`', (diag) =>
      diag.label(pat.span, 'this pattern is inferred to be the unit type `()`'),
    );
  },
};
