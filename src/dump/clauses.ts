// The `clauses` dump: traits and impls as the rules of logic that they stand for.

import type { DefId } from '../span/def-id.ts';
import { allParams, clausesOf, identityArgs, rebaseOnto } from '../types/generics.ts';
import { mkAlias, mkProjectionPredicate, mkTraitPredicate } from '../types/make.ts';
import { predicateToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Clause } from '../types/ty.ts';
import { type DumpRequest, indent, pathOf, perDefinition } from './dump.ts';
import { isShown } from './environments.ts';

interface Rule {
  /** The item whose parameters the rule holds for. */
  readonly scope: DefId;
  readonly head: Clause;
  readonly body: readonly Clause[];
}

/** What follows wherever the trait is implemented. */
function traitRules(tcx: TyCtxt, trait: DefId): Rule[] {
  const body = [mkTraitPredicate(trait, identityArgs(tcx, trait))];
  const assocTypes = tcx.associatedItems(trait).filter(({ kind }) => kind === 'Type');
  return [
    ...tcx.explicitImpliedPredicatesOf(trait).map(({ clause }) => ({ scope: trait, head: clause, body })),
    ...assocTypes.flatMap(({ def }) =>
      tcx.explicitItemBounds(def).map(({ clause }) => ({ scope: def, head: clause, body })),
    ),
  ];
}

function implRules(tcx: TyCtxt, impl: DefId): Rule[] {
  const header = tcx.implTraitHeader(impl);
  if (!header) return [];
  const { def, args } = header.traitRef.instantiateIdentity();
  const values = tcx.associatedItems(impl).flatMap(({ kind, def: item, traitItem }) => {
    if (kind !== 'Type' || !traitItem) return [];
    const alias = mkAlias('Projection', traitItem, rebaseOnto(tcx, identityArgs(tcx, item), impl, args));
    return {
      scope: item,
      head: mkProjectionPredicate(alias, tcx.typeOf(item).instantiateIdentity()),
      body: clausesOf(tcx, item),
    };
  });
  return [
    {
      scope: impl,
      head: mkTraitPredicate(def, args, [], header.polarity === 'Negative'),
      body: clausesOf(tcx, impl),
    },
    ...values,
  ];
}

export const dumpClauses = perDefinition((tcx, def, request: DumpRequest) => {
  const isSized = (clause: Clause): boolean => clause.kind === 'Trait' && tcx.isLangItem(clause.def, 'sized');
  const shows = (clause: Clause): boolean =>
    isShown(tcx, clause, request) && (request.verbose === true || !isSized(clause));
  const all = def.kind === 'Trait' ? traitRules(tcx, def) : def.kind === 'Impl' ? implRules(tcx, def) : [];
  const rules = all
    .filter(({ head }) => shows(head))
    .map(({ scope, head, body }) => ({
      forall: allParams(tcx, scope).map(({ name }) => name),
      head: predicateToString(tcx, head),
      body: body.filter(shows).map((clause) => predicateToString(tcx, clause)),
    }));
  const lines = rules.map(({ forall, head, body }) => {
    const rule = `(${head})${body.length > 0 ? ` :- ${body.map((clause) => `(${clause})`).join(', ')}` : ''}`;
    return forall.length > 0 ? `forall<${forall.join(', ')}> { ${rule} }` : rule;
  });
  const item = pathOf(tcx, def);
  return rules.length === 0 ? undefined : { lines: [`${item}:`, ...indent(lines)], json: { item, rules } };
});
