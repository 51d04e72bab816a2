// Asks a crate every question that a dependent could, so that the answers outlive its syntax trees.

import type { ModChild } from '../../resolve/extern-crate.ts';
import { resDef } from '../../resolve/res.ts';
import { pushTo } from '../../span/collections.ts';
import type { DefId, DefKind } from '../../span/def-id.ts';
import { isDocHidden } from '../../syntax/attr.ts';
import { isLazyAlias } from '../../types/free-aliases.ts';
import { literalConst } from '../../types/literals.ts';
import type { QueryName } from '../../types/queries.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { CrateTables, DefEntries } from './tables.ts';

const GENERIC: QueryName[] = ['genericsOf', 'explicitPredicatesOf', 'predicatesOf', 'inferredOutlivesOf'];
const TYPED: QueryName[] = [...GENERIC, 'typeOf'];
const ADT: QueryName[] = [...TYPED, 'adtDef', 'variancesOf'];
const FUNCTION: QueryName[] = [...TYPED, 'fnSig', 'fnInfo', 'variancesOf'];
const TRAIT: QueryName[] = [
  ...GENERIC,
  'traitDef',
  'explicitSuperPredicatesOf',
  'explicitImpliedPredicatesOf',
  'associatedItems',
];

const QUERIES_BY_KIND: Partial<Record<DefKind, readonly QueryName[]>> = {
  Struct: ADT,
  Union: ADT,
  Enum: ADT,
  Variant: TYPED,
  Field: TYPED,
  Ctor: TYPED,
  Trait: TRAIT,
  TraitAlias: TRAIT,
  TyAlias: [...TYPED, 'isLazyAlias'],
  ForeignTy: TYPED,
  Fn: FUNCTION,
  Const: TYPED,
  Static: [...TYPED, 'isMutableStatic', 'isUnsafeStatic'],
  AssocFn: [...FUNCTION, 'associatedItem'],
  AssocConst: [...TYPED, 'associatedItem'],
  AssocTy: [...GENERIC, 'associatedItem'],
  Impl: [...TYPED, 'implTraitHeader', 'associatedItems'],
  OpaqueTy: [...GENERIC, 'explicitItemBounds', 'opaqueOrigin', 'variancesOf'],
  AnonConst: TYPED,
  Closure: ['coroutineWitness', 'genericsOf'],
  TyParam: ['objectLifetimeDefault'],
  ConstParam: ['typeOf'],
};

/** The queries that apply to some definitions of a kind only. */
function conditionalQueries(tcx: TyCtxt, def: DefId): QueryName[] {
  const node = tcx.hirNode(def);
  const hasDefault = node?.node === 'GenericParam' && node.kind !== 'Lifetime' && node.default !== undefined;
  switch (def.kind) {
    case 'TyAlias':
      return isLazyAlias(tcx, def) ? ['variancesOf'] : [];
    case 'Ctor':
      return def.ctorKind === 'Fn' ? ['fnSig', 'variancesOf'] : [];
    case 'AssocTy':
      return [
        ...(def.parent?.kind === 'Trait' ? (['explicitItemBounds'] as const) : []),
        ...(tcx.associatedItem(def).hasValue ? (['typeOf'] as const) : []),
      ];
    case 'OpaqueTy':
      return tcx.sess.features.enabled('no_core') || !tcx.hir.bodyOf(tcx.opaqueOrigin(def).parent) ? [] : ['typeOf'];
    case 'TyParam':
      return hasDefault ? ['typeOf'] : [];
    case 'ConstParam':
      return hasDefault ? ['constParamDefault'] : [];
    default:
      return [];
  }
}

/** The library's constants are literals. Those of other crates are evaluated from their bodies. */
function simpleValue(tcx: TyCtxt, def: DefId): DefEntries['constValue'] | undefined {
  const value = ['Const', 'AssocConst', 'AnonConst'].includes(def.kind) ? tcx.hir.bodyOf(def)?.value : undefined;
  return value && literalConst(value, tcx.typeOf(def).instantiateIdentity());
}

function entriesOf(tcx: TyCtxt, def: DefId): Partial<DefEntries> {
  const { defFacts, scopedImpls } = tcx.resolutions;
  const entries: Partial<Record<keyof DefEntries, unknown>> = {
    facts: scopedImpls && !def.parent ? { ...defFacts.get(def), scopedImpls } : defFacts.get(def),
    children: tcx.resolutions.moduleChildren.get(def),
  };
  if (!tcx.hirNode(def)) return entries as Partial<DefEntries>;
  for (const name of QUERIES_BY_KIND[def.kind] ?? []) entries[name] = tcx.query(name, def);
  for (const name of conditionalQueries(tcx, def)) entries[name] = tcx.query(name, def);
  entries.constValue = simpleValue(tcx, def);
  return entries as Partial<DefEntries>;
}

const isHidden = (tcx: TyCtxt, def: DefId | undefined): boolean => def !== undefined && isDocHidden(tcx.attrs(def));

/** Walks the public modules from the root, nearest first. A hidden path is taken only where there is no other. */
function publicPaths(tcx: TyCtxt): Pick<CrateTables, 'visibleParents' | 'publicNames'> {
  const visibleParents = new Map<DefId, { parent: DefId; name: string }>();
  const publicNames = new Map<string, DefId[]>();
  const hidden: [DefId, ModChild][] = [];
  const queue = new Set([tcx.sess.krate.root]);
  const reach = (parent: DefId, { res, ident }: ModChild): void => {
    const def = resDef(res);
    if (!def) return;
    if (!visibleParents.has(def)) visibleParents.set(def, { parent, name: ident.name });
    if (['Mod', 'Enum', 'Trait'].includes(def.kind)) queue.add(def);
  };
  for (const module of queue) {
    for (const child of tcx.moduleChildren(module)) {
      const def = resDef(child.res);
      if (!def || child.vis !== 'Public') continue;
      if (child.ident.name === '_' || isHidden(tcx, def) || isHidden(tcx, child.reexport)) {
        hidden.push([module, child]);
        continue;
      }
      reach(module, child);
      const counts = def.kind !== 'TyAlias' && def.kind !== 'AssocTy';
      if (counts && !publicNames.get(child.ident.name)?.includes(def)) pushTo(publicNames, child.ident.name, def);
    }
  }
  for (const [module, child] of hidden) reach(module, child);
  return { visibleParents, publicNames };
}

export interface ExportedCrate {
  readonly tables: CrateTables;
  readonly entries: ReadonlyMap<DefId, Partial<DefEntries>>;
}

/** Afterwards the crate is no longer local, and its `TyCtxt` may be used only through `inCrateOf`. */
export function exportCrate(tcx: TyCtxt): ExportedCrate {
  const { krate } = tcx.sess;
  const index = tcx.localIndex;
  const entries = new Map(krate.defs.map((def) => [def, entriesOf(tcx, def)]));
  const implemented = [...tcx.resolutions.traitImpls.keys()];
  const tables: CrateTables = {
    krate,
    dependencies: tcx.crates.loaded.map((dependency) => dependency.krate),
    privateDependencies: tcx.crates.loaded
      .map(({ krate }) => krate)
      .filter((num) => tcx.crates.isPrivateDependency(num)),
    langItems: [...index.langItems],
    diagnosticItems: [...index.diagnosticItems],
    traits: new Map([['all', index.traits()]]),
    traitImpls: new Map(
      implemented.flatMap((trait) => [index.traitImpls(trait) ?? []].flat().map((impls) => [trait, impls])),
    ),
    inherentImpls: index.inherentByHead(),
    ...publicPaths(tcx),
  };
  krate.isLocal = false;
  return { tables, entries };
}
