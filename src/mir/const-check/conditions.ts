// Whether a trait's impl can be used at compile time. Type checking does not know `[const]` bounds.

import { ancestors } from '../../hir/inspect/nodes.ts';
import { traitOfBound } from '../../hir/inspect/paths.ts';
import { dropImplOf, droppedParts, needsDrop } from '../../layout/needs-drop.ts';
import { type DefId, LIBRARY_ARENA } from '../../span/def-id.ts';
import { implSourceOf } from '../../traits/instance.ts';
import { isLangAdt } from '../../types/classify.ts';
import { isConstFn, isConstTraitOrImpl } from '../../types/constness.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, TraitRef, Ty } from '../../types/ty.ts';
import type { ConstCx } from './context.ts';
import { constStabilityOf } from './stability.ts';

/** The traits that the item and those around it name in `const` and `[const]` bounds. */
function constBoundTraits(tcx: TyCtxt, def: DefId): Set<DefId> {
  const traits = new Set<DefId>();
  const node = tcx.hirNode(def);
  for (const owner of node ? [node, ...ancestors(node)] : []) {
    if (!('generics' in owner)) continue;
    if (owner.kind === 'Trait' && owner.isConst) traits.add(owner.def);
    for (const predicate of owner.generics.predicates) {
      for (const bound of predicate.kind === 'Bound' ? predicate.bounds : []) {
        const trait = bound.kind === 'Trait' && bound.constness !== 'Never' ? traitOfBound(bound) : undefined;
        if (trait) traits.add(trait);
      }
    }
  }
  return traits;
}

/** Of the library, whose declarations leave `[const]` out, every bound by a const trait. */
function isConstBound(tcx: TyCtxt, item: DefId, trait: DefId): boolean {
  return tcx.inCrateOf(item, (home) => constBoundTraits(home, item).has(trait)) ?? isConstTraitOrImpl(tcx, trait);
}

/** The library's functions under these features drop or call their arguments. */
const CONDITIONAL_FEATURES = ['const_destruct', 'const_index', 'const_option_ops', 'const_result_trait_fn'];

/** Whether a function outside any trait is `const` only for some arguments. */
export function hasConstConditions(tcx: TyCtxt, callee: DefId): boolean {
  if (callee.kind === 'Ctor' || !isConstFn(tcx, callee)) return false;
  if (callee.krate.arena !== LIBRARY_ARENA) {
    return tcx.inCrateOf(callee, (home) => constBoundTraits(home, callee).size > 0) ?? false;
  }
  const stability = constStabilityOf(tcx, callee);
  return stability?.isStable === false && CONDITIONAL_FEATURES.includes(stability.feature);
}

export function implementsAsConst(cx: ConstCx, traitRef: TraitRef, depth = 0): boolean {
  const { tcx, env, body } = cx;
  const [selfTy] = traitRef.args;
  if (depth > tcx.sess.recursionLimit || selfTy.sort !== 'Ty') return false;
  if (tcx.isLangItem(traitRef.def, 'destruct')) return isConstDestruct(cx, selfTy);
  if (!isConstTraitOrImpl(tcx, traitRef.def)) return false;
  const source = implSourceOf(tcx, env, traitRef);
  if (source.kind === 'Assumed') return constBoundTraits(tcx, body.def).size > 0;
  if (source.kind !== 'Impl') {
    return selfTy.kind === 'FnDef' ? isConstFn(tcx, selfTy.def) : selfTy.kind === 'Tuple';
  }
  return isConstTraitOrImpl(tcx, source.impl) && meetsConstBounds(cx, source.impl, source.args, depth + 1);
}

/** Whether the `[const]` bounds of an impl or a function hold for these arguments. */
export function meetsConstBounds(cx: ConstCx, item: DefId, args: GenericArgs, depth = 0): boolean {
  const { tcx } = cx;
  return instantiatePredicates(tcx, tcx.predicatesOf(item), args).every(({ clause }) => {
    const isCondition = clause.kind === 'Trait' && clause.def.kind === 'Trait' && isConstBound(tcx, item, clause.def);
    return !isCondition || implementsAsConst(cx, clause, depth);
  });
}

function isBoundedBy(tcx: TyCtxt, ty: Ty, trait: DefId): boolean {
  const bounds = ty.kind === 'Alias' && ty.def.kind === 'OpaqueTy' ? tcx.explicitItemBounds(ty.def) : [];
  return bounds.some(({ clause }) => clause.kind === 'Trait' && clause.def === trait);
}

/** Whether all the destructors that dropping a value runs are `const`. */
export function isConstDestruct({ tcx, env, body }: ConstCx, root: Ty): boolean {
  const destruct = tcx.langItem('destruct');
  const pending = new Set([root]);
  for (const ty of pending) {
    if (!needsDrop(tcx, env, ty)) continue;
    const impl = ty.kind === 'Adt' ? dropImplOf(tcx, ty.def) : undefined;
    if (impl && !isConstTraitOrImpl(tcx, impl) && !isLangAdt(tcx, ty, 'va_list')) return false;
    const parts = droppedParts(tcx, env, ty);
    const isAssumed = destruct && (constBoundTraits(tcx, body.def).has(destruct) || isBoundedBy(tcx, ty, destruct));
    if (!parts && !isAssumed) return false;
    if (pending.size > tcx.sess.recursionLimit ** 2) return false;
    for (const part of parts ?? []) pending.add(part);
  }
  return true;
}
