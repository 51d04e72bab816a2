// The checks on the single parts of a pattern: `name @ pattern`, names of variants, and `!`.

import type * as hir from '../../hir/hir.ts';
import { isCopy } from '../../traits/queries.ts';
import { isEnum, peelRefs } from '../../types/classify.ts';
import {
  lintVariantName,
  reportBorrowOfMovedBinding,
  reportConflictingBindings,
  reportInhabitedNever,
} from '../errors/bindings.ts';
import type { Pat, PatOf } from '../nodes.ts';
import { bindingsIn, walkPat } from '../visit.ts';
import type { Constructors } from './constructors.ts';

/** False if the pattern cannot be compiled. */
export function checkBindings(constructors: Constructors, pattern: Pat, node: hir.Node, isRefutable: boolean): boolean {
  let isValid = true;
  walkPat(pattern, (pat) => {
    if (pat.kind === 'Binding' && pat.subpattern) checkConflicts(constructors, pat, pat.subpattern);
    else if (pat.kind === 'Binding') checkName(constructors, pat, node, isRefutable);
    else if (pat.kind === 'Never' && !constructors.isUninhabited(pat.ty)) {
      reportInhabitedNever(constructors.tcx, pat);
      isValid = false;
    }
  });
  return isValid;
}

function checkName({ tcx }: Constructors, binding: PatOf<'Binding'>, node: hir.Node, isRefutable: boolean): void {
  const ty = peelRefs(binding.variableTy);
  if (binding.mode !== 'Move' || binding.mutable || !isEnum(ty)) return;
  const { variants } = tcx.adtDef(ty.def);
  if (variants.some(({ name, ctorKind }) => name === binding.name && ctorKind === 'Const'))
    lintVariantName(tcx, node, binding, ty.def, isRefutable || variants.length === 1);
}

/** Both sides of `@` bind the same value, so their ways of binding it must go together. */
function checkConflicts({ tcx, viewer }: Constructors, outer: PatOf<'Binding'>, subpattern: Pat): void {
  const moves = ({ mode, variableTy }: PatOf<'Binding'>): boolean =>
    mode === 'Move' && !isCopy(tcx, viewer.env, variableTy);
  const inner = bindingsIn(subpattern);
  const borrows = inner.filter(({ mode }) => mode !== 'Move');
  if (outer.mode === 'Move') {
    if (borrows.length > 0 && moves(outer)) reportBorrowOfMovedBinding(tcx, outer, borrows);
    return;
  }
  const bothMutable = borrows.filter(({ mode }) => mode === 'RefMut' && outer.mode === 'RefMut');
  const conflicts = [...bothMutable, ...borrows.filter(({ mode }) => mode !== outer.mode), ...inner.filter(moves)];
  if (conflicts.length > 0) reportConflictingBindings(tcx, outer, conflicts);
}
