// The outlives bounds that a type's fields need, which are implied and need not be written.

import { isAdtItem } from '../hir/inspect/nodes.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { outlivesComponents } from '../traits/regions/components.ts';
import { instantiate } from '../types/binder.ts';
import { withSelfTy } from '../types/dynamic.ts';
import { walk } from '../types/fold.ts';
import { isLazyAlias } from '../types/free-aliases.ts';
import { aliasTraitRef } from '../types/generics.ts';
import { partsOfDefinition } from '../types/hir-nodes.ts';
import type { SpannedClause } from '../types/items.ts';
import { mkOutlives, TYPES } from '../types/make.ts';
import { defPathStr } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type Clause, Flags, type GenericArg, type Region, type Ty } from '../types/ty.ts';

type Required = Map<Clause, Span>;

export function inferredOutlivesOf(tcx: TyCtxt, def: DefId): SpannedClause[] {
  if (def.kind !== 'Struct' && def.kind !== 'Enum' && def.kind !== 'Union' && !isLazyAlias(tcx, def)) return [];
  return [...(tcx.store(crateOutlives).get(def) ?? [])].map(([clause, span]) => ({ clause, span }));
}

function crateOutlives(tcx: TyCtxt): Map<DefId, Required> {
  const definitions = tcx.hir.items.filter((item) => isAdtItem(item) || isLazyAlias(tcx, item.def));
  const table = new Map<DefId, Required>(definitions.map(({ def }) => [def, new Map()]));
  for (let round = 0; ; round++) {
    const grown = definitions.filter((item) => {
      const required: Required = new Map(table.get(item.def));
      if (isAdtItem(item)) tcx.adtDef(item.def);
      for (const def of partsOfDefinition(item)) {
        requireForType(tcx, table, tcx.typeOf(def).instantiateIdentity(), tcx.defSpan(def), required);
      }
      const hasGrown = required.size > (table.get(item.def)?.size ?? 0);
      table.set(item.def, required);
      return hasGrown;
    });
    if (grown.length === 0) return table;
    if (round <= tcx.sess.recursionLimit) continue;
    const subject = grown.length === 1 ? ` for \`${defPathStr(tcx, grown[0].def)}\`` : '';
    const spans = grown.map(({ def }) => tcx.defSpan(def));
    tcx.dcx.fatal(tcx.dcx.error(spans, `overflow computing implied lifetime bounds${subject}`));
  }
}

function requireForType(tcx: TyCtxt, table: Map<DefId, Required>, field: Ty, span: Span, required: Required): void {
  const require = (longer: Ty | Region, shorter: Region, at: Span) => {
    if (shorter.kind !== 'ReEarlyParam') return;
    for (const { kind, arg } of outlivesComponents(tcx, longer)) {
      if (kind === 'EscapingAlias' || (arg.sort === 'Region' && arg.kind !== 'ReEarlyParam')) continue;
      const clause = mkOutlives(arg, shorter);
      if (!required.has(clause)) required.set(clause, at);
    }
  };
  const requireClauses = (clauses: readonly SpannedClause[], args: readonly GenericArg[], ignoreSelf = false) => {
    for (const { clause, span: at } of clauses) {
      if (clause.kind !== 'TypeOutlives' && clause.kind !== 'RegionOutlives') continue;
      if (ignoreSelf && walk(clause.a).some((arg) => arg.kind === 'Param' && arg.index === 0)) continue;
      require(instantiate(clause.a, args), instantiate(clause.b, args), at);
    }
  };
  const written = (def: DefId) => tcx.explicitPredicatesOf(def).predicates;
  for (const ty of walk(field)) {
    if (ty.kind === 'Ref') require(ty.pointee, ty.region, span);
    else if (ty.kind === 'Adt' || (ty.kind === 'Alias' && ty.aliasKind === 'Free')) {
      const inferred = [...(table.get(ty.def) ?? [])].map(([clause, at]) => ({ clause, span: at }));
      if (ty.flags & Flags.ReParam) requireClauses(ty.def.isLocal ? inferred : tcx.inferredOutlivesOf(ty.def), ty.args);
      requireClauses(written(ty.def), ty.args);
    } else if (ty.kind === 'Dynamic' && ty.principal) {
      const bound = withSelfTy(ty.principal, TYPES.usize);
      if (bound.kind === 'Trait') requireClauses(written(bound.def), bound.args, true);
    } else if (ty.kind === 'Alias' && ty.aliasKind === 'Projection') {
      requireClauses(written(aliasTraitRef(tcx, ty).def), ty.args);
    }
  }
}
