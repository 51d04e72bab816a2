// Suggests the bounds on type parameters under which a value could be copied or cloned.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { suggestConstrainingTypeParams, type WantedBound } from '../../../traits/errors/bound-suggestions.ts';
import { fnTraitKind } from '../../../traits/errors/text.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import { traitRefToString } from '../../../types/print.ts';
import { typeckRoot } from '../../../types/tcx.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import { unmetFor } from '../traits.ts';

export function suggestCopyBounds(cx: BorrowCheck, diag: Diag, ty: Ty): void {
  const { tcx, env } = cx;
  // A caller's closure may well not be `Copy`.
  if (env.some((clause) => clause.kind === 'Trait' && clause.selfTy === ty && fnTraitKind(tcx, clause.def))) return;
  suggestTraitBounds(cx, diag, ty, 'copy');
}

export function suggestTraitBounds(cx: BorrowCheck, diag: Diag, ty: Ty, item: 'copy' | 'clone'): void {
  const { tcx } = cx;
  const generics = ownerNode(tcx, typeckRoot(cx.def))?.generics;
  const trait = tcx.langItem(item);
  if (!generics || !trait) return;
  const wanted: WantedBound[] = [];
  for (const { obligation } of unmetFor(cx, ty, trait)) {
    const { predicate } = obligation;
    if (predicate.kind !== 'Trait' || predicate.selfTy.kind !== 'Param') return;
    wanted.push({ param: predicate.selfTy.name, constraint: traitRefToString(tcx, predicate), trait: predicate.def });
  }
  suggestConstrainingTypeParams(tcx, generics, diag, wanted);
}
