// The attributes with which rustc shows the answers of its queries, as errors.

import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { mkCause, mkObligation } from '../traits/obligation.ts';
import { EMPTY_ENV } from '../traits/param-env.ts';
import { elaborateObligations } from '../traits/wf.ts';
import { allParams, instantiatePredicates } from '../types/generics.ts';
import { predicateToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Predicate } from '../types/ty.ts';
import { debugPredicate } from './errors/debug-format.ts';
import { vtableEntries } from './vtable.ts';

const VARIANCE_SIGNS = { Covariant: '+', Contravariant: '-', Invariant: 'o', Bivariant: '*' };

export function dumpAttributes(tcx: TyCtxt): void {
  if (!tcx.sess.features.enabled('rustc_attrs')) return;
  const { items, traitItems, implItems, foreignItems, opaques, root } = tcx.hir;
  const list = (def: DefId, title: string, lines: readonly string[]) => {
    const diag = tcx.dcx.error(tcx.defSpan(def), title);
    for (const line of lines) diag.note(line);
    diag.emit();
  };
  const dumpVariances = (def: DefId) => {
    const signs = allParams(tcx, def).map(
      ({ name, index }) => `${name}: ${VARIANCE_SIGNS[tcx.variancesOf(def)[index]]}`,
    );
    list(def, `[${signs.join(', ')}]`, []);
  };
  for (const { def, attrs } of items) {
    if (!hasAttr(attrs, 'rustc_outlives')) continue;
    list(
      def,
      'rustc_outlives',
      tcx
        .inferredOutlivesOf(def)
        .map(({ clause }) => predicateToString(tcx, clause))
        .sort(),
    );
  }
  for (const { def } of hasAttr(root.attrs, 'rustc_variance_of_opaques') ? opaques : []) dumpVariances(def);
  for (const { def, attrs } of items) if (hasAttr(attrs, 'rustc_variance')) dumpVariances(def);
  for (const { def, attrs } of [...items, ...traitItems, ...implItems, ...foreignItems]) {
    if (hasAttr(attrs, 'rustc_dump_predicates')) {
      const predicates = instantiatePredicates(tcx, tcx.predicatesOf(def));
      list(
        def,
        'rustc_dump_predicates',
        predicates.map(({ clause }) => debugPredicate(tcx, clause)),
      );
    }
    if (hasAttr(attrs, 'rustc_dump_item_bounds')) {
      list(
        def,
        'rustc_dump_item_bounds',
        elaboratedItemBounds(tcx, def).map((bound) => debugPredicate(tcx, bound)),
      );
    }
  }
  dumpVtables(tcx);
}

export function dumpObjectLifetimeDefaults(tcx: TyCtxt): void {
  if (!tcx.sess.features.enabled('rustc_attrs')) return;
  const words = { Empty: 'BaseDefault', Static: "'static", Ambiguous: 'Ambiguous' };
  for (const { attrs, generics } of tcx.hir.items) {
    for (const { kind, def, span } of hasAttr(attrs, 'rustc_object_lifetime_default') ? generics.params : []) {
      if (kind !== 'Type') continue;
      const declared = tcx.objectLifetimeDefault(def);
      tcx.dcx.error(span, typeof declared === 'string' ? words[declared] : declared.name).emit();
    }
  }
}

function dumpVtables(tcx: TyCtxt): void {
  for (const { def, attrs, kind } of tcx.hir.items) {
    const entries =
      (kind === 'Impl' || kind === 'TyAlias') && hasAttr(attrs, 'rustc_dump_vtable') && vtableEntries(tcx, def);
    if (entries)
      tcx.dcx
        .error(tcx.defSpan(def), `vtable entries: [\n${entries.map((entry) => `    ${entry},\n`).join('')}]`)
        .emit();
  }
}

function elaboratedItemBounds(tcx: TyCtxt, def: DefId): Predicate[] {
  const bounds = tcx
    .explicitItemBounds(def)
    .map(({ clause, span }) => mkObligation(mkCause(span, def), EMPTY_ENV, clause));
  // `Sized` stands for `MetaSized` too, which rustc therefore does not list after it.
  return elaborateObligations(tcx, bounds)
    .filter(
      ({ predicate, cause }) =>
        cause.code.kind === 'Misc' || !(predicate.kind === 'Trait' && tcx.isLangItem(predicate.def, 'meta_sized')),
    )
    .map(({ predicate }) => predicate);
}
