// The dumps of what an item declares and may assume: `generics`, `predicates`, `variances` and `param-env`.

import type { DefId, DefKind } from '../span/def-id.ts';
import { paramEnvSteps } from '../traits/param-env.ts';
import { assumptionsOf } from '../types/const-conditions.ts';
import { allParams } from '../types/generics.ts';
import type { GenericParamDef } from '../types/items.ts';
import { predicateToString, tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Clause, Variance } from '../types/ty.ts';
import { type DumpRequest, indent, pathOf, perDefinition, placeOf } from './dump.ts';

const ADTS: readonly DefKind[] = ['Struct', 'Enum', 'Union'];
const FUNCTIONS: readonly DefKind[] = ['Fn', 'AssocFn'];
const GENERIC_ITEMS = new Set([
  ...ADTS,
  ...FUNCTIONS,
  'Trait',
  'TraitAlias',
  'TyAlias',
  'Impl',
  'AssocTy',
  'AssocConst',
]);

/** A free constant counts only where `generic_const_items` has given it parameters or a where clause. */
function isGenericItem(tcx: TyCtxt, def: DefId): boolean {
  if (def.kind !== 'Const') return GENERIC_ITEMS.has(def.kind);
  return tcx.genericsOf(def).ownParams.length > 0 || tcx.predicatesOf(def).predicates.length > 0;
}

const list = (parts: readonly string[]): string => `[${parts.join(', ')}]`;

/** Every type is `MetaSized` in practice, so saying so is noise unless asked for. */
export function isShown(tcx: TyCtxt, clause: Clause, { verbose }: Pick<DumpRequest, 'verbose'>): boolean {
  const name = clause.kind === 'Trait' ? tcx.langItemName(clause.def) : undefined;
  return verbose === true || (name !== 'meta_sized' && name !== 'pointee_sized');
}

function clauseTexts(tcx: TyCtxt, clauses: readonly Clause[], request: DumpRequest): string[] {
  return clauses.filter((clause) => isShown(tcx, clause, request)).map((clause) => predicateToString(tcx, clause));
}

function defaultOf(tcx: TyCtxt, { kind, def, hasDefault }: GenericParamDef): string | undefined {
  if (!hasDefault) return undefined;
  return tyToString(tcx, (kind === 'Type' ? tcx.typeOf(def) : tcx.constParamDefault(def)).instantiateIdentity());
}

export const dumpGenerics = perDefinition((tcx, def) => {
  if (!isGenericItem(tcx, def)) return undefined;
  const params = allParams(tcx, def).map((param) => ({
    name: param.name,
    index: param.index,
    kind: param.kind.toLowerCase(),
    default: defaultOf(tcx, param),
  }));
  const { parentCount } = tcx.genericsOf(def);
  const [parent, own] = [params.slice(0, parentCount), params.slice(parentCount)];
  const lateBound = FUNCTIONS.includes(def.kind)
    ? tcx
        .fnSig(def)
        .instantiateIdentity()
        .boundVars.map(({ name }) => name || "'_")
    : [];
  const spell = (param: (typeof params)[number]): string =>
    `${param.name}/#${param.index}${param.default ? ` = ${param.default}` : ''}`;
  const parts = [
    parent.length > 0 && `parent ${list(parent.map(spell))}`,
    `own ${list(own.map(spell))}`,
    lateBound.length > 0 && `late-bound ${list(lateBound)}`,
  ];
  const item = pathOf(tcx, def);
  return { lines: [`${item}: ${parts.filter(Boolean).join(', ')}`], json: { item, parent, own, lateBound } };
});

export const dumpPredicates = perDefinition((tcx, def, request) => {
  if (!isGenericItem(tcx, def)) return undefined;
  const predicates = clauseTexts(
    tcx,
    assumptionsOf(tcx, def).map(({ clause }) => clause),
    request,
  );
  const item = pathOf(tcx, def);
  return { lines: [`${item}: ${list(predicates)}`], json: { item, predicates } };
});

export const dumpVariances = perDefinition((tcx, def) => {
  if (![...ADTS, ...FUNCTIONS].includes(def.kind)) return undefined;
  const all: readonly Variance[] = tcx.variancesOf(def);
  const variances = allParams(tcx, def).map(({ name, index }) => ({ param: name, variance: all[index].toLowerCase() }));
  const item = pathOf(tcx, def);
  return {
    lines: [`${item}: ${list(variances.map(({ param, variance }) => `${param}: ${variance}`))}`],
    json: { item, variances },
  };
});

function steps(tcx: TyCtxt, def: DefId, request: DumpRequest): Record<string, { clause: string; origin?: string }[]> {
  const { written, elaborated, normalized } = paramEnvSteps(tcx, def);
  const text = (clause: Clause): string => predicateToString(tcx, clause);
  const shown = <T extends { clause: Clause }>(all: readonly T[]): T[] =>
    all.filter(({ clause }) => isShown(tcx, clause, request));
  const before = new Set(elaborated.map(({ clause }) => clause));
  return {
    written: shown(written).map(({ clause, span }) => {
      const isImplicit =
        clause.kind === 'Trait' &&
        tcx.isLangItem(clause.def, 'sized') &&
        clause.selfTy.kind === 'Param' &&
        span.contains(clause.selfTy.def.span);
      return { clause: text(clause), origin: `${isImplicit ? 'implicit, ' : ''}at ${placeOf(tcx.sess, span)}` };
    }),
    elaborated: shown(elaborated).map(({ clause, from }) => ({
      clause: text(clause),
      origin: from && `from ${text(from)}`,
    })),
    normalized: shown(normalized.map((clause) => ({ clause }))).map(({ clause }) => ({
      clause: text(clause),
      origin: before.has(clause) ? undefined : 'changed by normalization',
    })),
  };
}

export const dumpParamEnv = perDefinition((tcx, def, request) => {
  if (!isGenericItem(tcx, def)) return undefined;
  const item = pathOf(tcx, def);
  const clauses = clauseTexts(tcx, paramEnvSteps(tcx, def).normalized, request);
  if (!request.steps) return { lines: [`${item}: ${list(clauses)}`], json: { item, clauses } };
  const all = steps(tcx, def, request);
  const lines = Object.entries(all).flatMap(([step, found]) => [
    `${step}:`,
    ...indent(found.map(({ clause, origin }) => (origin ? `${clause}  (${origin})` : clause))),
  ]);
  return { lines: [`${item}:`, ...indent(lines)], json: { item, clauses, steps: all } };
});
