// Notes on the traits that a type lacks, and the suggestion to derive them.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { compareText, listify, pluralOf, quoted } from '../../diagnostics/wording.ts';
import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { supertraitDefs } from '../../traits/elaborate.ts';
import { DERIVABLE } from '../../traits/errors/item-suggestions.ts';
import { showBound } from '../../traits/errors/text.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Predicate, TraitPredicate, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { patch } from './wording.ts';

const traitPredicates = (predicates: readonly Predicate[]): TraitPredicate[] =>
  [...new Set(predicates)].filter((predicate) => predicate.kind === 'Trait');

export function noteMissingImpls(fcx: FnCtxt, diag: Diag, unmet: readonly Predicate[]): void {
  const { tcx } = fcx;
  const all = traitPredicates(unmet).filter(({ selfTy }) => selfTy.kind === 'Adt');
  const definition = ({ selfTy }: TraitPredicate): Span => (selfTy.kind === 'Adt' ? tcx.defSpan(selfTy.def) : DUMMY_SP);
  const bound = (predicate: TraitPredicate): string => quoted(showBound(fcx.infcx, predicate));
  const local = all.filter(({ selfTy }) => selfTy.kind === 'Adt' && selfTy.def.isLocal);
  const foreign = all.filter((predicate) => !local.includes(predicate));
  if (local.length > 0) {
    const spans = new MultiSpan(local.map(definition));
    for (const predicate of local) spans.label(definition(predicate), `must implement ${bound(predicate)}`);
    const one = `an implementation of ${bound(local[0])} might be missing for \`${fcx.show(local[0].selfTy)}\``;
    diag.note(
      local.length === 1
        ? one
        : 'the following types would have to `impl` their required traits for this operation to be valid',
      spans,
    );
  }
  for (const predicate of foreign.sort((a, b) => compareText(fcx.show(a.selfTy), fcx.show(b.selfTy)))) {
    const ty = quoted(fcx.show(predicate.selfTy));
    const span = definition(predicate);
    diag.note(
      `${ty} does not implement ${bound(predicate)}`,
      new MultiSpan([span]).label(span, `${ty} is defined in another crate`),
    );
  }
  suggestDeriving(fcx, diag, unmet);
}

/** For local types: derives the traits that can be, and points at those that must be written out. */
export function suggestDeriving(fcx: FnCtxt, diag: Diag, unmet: readonly Predicate[]): boolean {
  const { tcx } = fcx;
  const derivable = (trait: DefId): boolean => DERIVABLE.some((name) => tcx.isDiagnosticItem(trait, name));
  const derives = new Map<DefId, { ty: Ty; names: Set<string> }>();
  const manual = new Set<DefId>();
  for (const { def, selfTy, args } of traitPredicates(unmet)) {
    if (selfTy.kind !== 'Adt' || !selfTy.def.isLocal) continue;
    // A derived comparison is with the type itself.
    if (derivable(def) && args.some((arg) => arg.sort === 'Ty' && !fcx.canEq(arg, selfTy))) continue;
    if (!derivable(def) || (tcx.isDiagnosticItem(def, 'Default') && !hasDefaultCandidate(tcx, selfTy.def)))
      manual.add(def);
    else if (tcx.relevantImpls(def, selfTy).every((impl) => !impl.isLocal)) {
      const entry = derives.get(selfTy.def) ?? { ty: selfTy, names: new Set() };
      for (const trait of supertraitDefs(tcx, def)) if (derivable(trait)) entry.names.add(trait.name);
      derives.set(selfTy.def, entry);
    }
  }
  const traits = [...manual].sort((a, b) => compareText(a.name, b.name));
  if (traits.length > 0) {
    const names = listify(traits.map((trait) => quoted(defPathStr(tcx, trait))));
    diag.note(
      `the ${pluralOf(traits.length, 'trait')} ${names} must be implemented`,
      traits.map((trait) => tcx.defSpan(trait)),
    );
  }
  for (const [def, { ty, names }] of [...derives].sort(([a], [b]) => compareText(a.name, b.name))) {
    const attribute = `#[derive(${[...names].sort().join(', ')})]`;
    const span = tcx.defSpan(def);
    patch(diag, `consider annotating \`${fcx.show(ty)}\` with \`${attribute}\``, [
      [span.shrinkToLo(), `${attribute}\n`],
    ]);
  }
  return derives.size > 0;
}

/** An enum can derive `Default` only from a unit variant. */
const hasDefaultCandidate = (tcx: TyCtxt, adt: DefId): boolean =>
  adt.kind !== 'Enum' || tcx.adtDef(adt).variants.some(({ ctorKind }) => ctorKind === 'Const');
