// A program that asks by name for a lint that gilt lacks is unsupported, wherever that lint could fire.

import { allOwners } from '../../attrs/owners.ts';
import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import type { LintName } from '../../options/lints.ts';
import { FUTURE_INCOMPATIBLE } from '../../options/tables/lints.ts';
import { entryOf, isListed } from '../../options/word-list.ts';
import { LIBRARY_ARENA } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { allScopes, scopeAt } from '../late-levels.ts';
import { resultsAt } from './context.ts';

type Trigger = (node: hir.Node, tcx: TyCtxt) => boolean;

const expression =
  (kinds: string): Trigger =>
  (node) =>
    node.node === 'Expr' && isListed(kinds, node.kind);
const call = expression('Call MethodCall');

/** A use of an item of one of these names that a trait of this crate or of a dependency declares. */
function usesTraitItem(names: string): Trigger {
  return (node, tcx) => {
    const def = node.node === 'Expr' ? resultsAt(tcx, node).typeDependentDef(node) : undefined;
    return def?.parent?.kind === 'Trait' && def.krate.arena !== LIBRARY_ARENA && isListed(names, def.name);
  };
}

function keepsPointer(node: hir.Node): boolean {
  const isArgument = node.parent?.node === 'Expr' && node.parent.kind === 'Call';
  return (
    node.node === 'Expr' &&
    node.kind === 'MethodCall' &&
    /^as_(?:mut_)?ptr$/.test(node.segment.ident.name) &&
    !isArgument
  );
}

/** Each lint with the kind of node without which it cannot fire. */
const UNMODELLED: readonly (readonly [lints: string, trigger: Trigger])[] = [
  [
    `const_item_interior_mutations
    enum_intrinsics_non_enums ffi_unwind_calls integer_to_ptr_transmutes invalid_atomic_ordering
    invalid_from_utf8 invalid_from_utf8_unchecked invalid_null_arguments invalid_value map_unit_fn mutable_transmutes
    non_fmt_panics ptr_to_integer_transmute_in_consts
    unnecessary_transmutes useless_ptr_null_checks`,
    call,
  ],
  [
    'ambiguous_wide_pointer_comparisons invalid_nan_comparisons unpredictable_function_pointer_comparisons',
    expression('Binary'),
  ],
  [
    'dangling_pointers_from_locals function_casts_as_integer fuzzy_provenance_casts invalid_reference_casting lossy_provenance_casts',
    expression('Cast'),
  ],
  [
    'dangerous_implicit_autorefs deref_nullptr',
    (node) => node.node === 'Expr' && node.kind === 'Unary' && node.op === '*',
  ],
  ['dangling_pointers_from_temporaries', keepsPointer],
  ['rust_2021_prelude_collisions', usesTraitItem('try_into try_from from_iter')],
  ['rust_2024_prelude_collisions', usesTraitItem('poll into_future')],
  ['closure_returning_async_block', expression('Closure')],
  ['if_let_rescope', expression('Let')],
  [
    'non_exhaustive_omitted_patterns',
    (node) => node.node === 'Expr' && node.kind === 'Match' && node.source === 'Normal',
  ],
  ['let_underscore_drop let_underscore_lock unit_bindings', (node) => node.node === 'LetStmt'],
  ['clashing_extern_declarations', (node) => node.node === 'ForeignItem'],
  ['impl_trait_overcaptures impl_trait_redundant_captures', (node) => node.node === 'OpaqueTy'],
  [
    'explicit_outlives_requirements',
    (node) => node.node === 'WherePredicate' && node.bounds.some(({ kind }) => kind === 'Outlives'),
  ],
  ['variant_size_differences', (node) => node.node === 'Variant'],
  ['resolving_to_items_shadowing_supertrait_items', expression('MethodCall')],
  [
    'multiple_supertrait_upcastable shadowing_supertrait_items',
    (node) => node.node === 'Item' && node.kind === 'Trait' && node.bounds.length > 0,
  ],

  ['unqualified_local_imports', (node) => node.node === 'Item' && node.kind === 'Use'],
  [
    'repr_transparent_non_zst_fields',
    (node) => node.node === 'Item' && node.kind === 'Struct' && node.data.fields.length > 1,
  ],
  ['must_not_suspend', expression('Yield')],
  ['tail_expr_drop_order', (node) => node.node === 'Block' && node.expr !== undefined && node.stmts.length > 0],
];

export function isUnmodelled(lint: string): boolean {
  return UNMODELLED.some(([lints]) => isListed(lints, lint));
}

export function refuseUnmodelledLints(tcx: TyCtxt): void {
  const scopes = tcx.store(allScopes);
  const specs = [...scopes, scopes[0].parent].flatMap((scope) => [...(scope?.specs ?? [])]);
  for (const [lint, { level, source }] of specs) {
    if (level === 'allow' || level === 'expect' || source.kind === 'Default' || source.name !== lint) continue;
    const trigger = UNMODELLED.find(([lints]) => isListed(lints, lint))?.[1];
    const future = entryOf(FUTURE_INCOMPATIBLE, lint);
    if (future && 'edition' in future && tcx.sess.edition >= future.edition) continue;
    for (const owner of trigger ? allOwners(tcx) : []) {
      walk(owner, (node) => {
        if (
          trigger?.(node, tcx) &&
          !tcx.sourceMap.inExternalMacro(node.span) &&
          scopeAt(tcx, node).wants(lint as LintName)
        )
          unsupported(node.span, `the lint \`${lint}\``);
      });
    }
  }
}
