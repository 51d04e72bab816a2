// Finds the items of a given name that could be imported.

import type { DiagnosticItem } from '../../options/tables/known-items.ts';
import { pushTo } from '../../span/collections.ts';
import { type CrateNum, type DefId, LIBRARY_ARENA, type Visibility } from '../../span/def-id.ts';
import { ExpnId } from '../../span/hygiene.ts';
import type { Ident } from '../../span/span.ts';
import { hasAttr, isDocHidden } from '../../syntax/attr.ts';
import { nameToSource } from '../../syntax/keywords.ts';
import type { Binding, ParentScope } from '../model.ts';
import { describeRes, type Namespace, namespaceOf, type Res, resDef, resDefKind } from '../res.ts';
import type { Resolver } from '../resolver.ts';

export interface Candidate {
  /** For a constructor, its struct or variant. */
  readonly def: DefId | undefined;
  readonly description: string;
  readonly path: readonly string[];
  readonly isAccessible: boolean;
  readonly isDocVisible: boolean;
  readonly isStable: boolean;
  readonly viaImport: boolean;
  readonly note: string | undefined;
}

export interface CandidateQuery {
  readonly ident: Ident;
  readonly ns: Namespace;
  readonly scope: ParentScope;
  readonly accepts: (res: Res) => boolean;
}

/** A module that the search has reached, and the way there. */
interface Step {
  readonly def: DefId;
  readonly name: string;
  readonly parent: Step | undefined;
  readonly isAccessible: boolean;
}

interface Child {
  readonly ident: Ident;
  readonly res: Res;
  readonly vis: Visibility;
  /** Only in a local module. */
  readonly binding?: Binding;
}

/** A name that the search has met in a module. */
export interface Sighting extends Pick<Candidate, 'isAccessible' | 'viaImport'> {
  readonly step: Step;
  readonly res: Res;
}

const PRELUDE_2021_TRAITS: readonly DiagnosticItem[] = ['TryFrom', 'TryInto', 'FromIterator'];

export function importCandidates(r: Resolver, query: CandidateQuery): Candidate[] {
  if (!isNameAnywhere(r, query.ident.name)) return [];
  const is2018 = r.editionOf(query.ident.span) >= 2018;
  const found = candidatesUnder(r, query, r.sess.krate.root, is2018 ? ['crate'] : []);
  for (const { ident } of is2018 ? r.externPrelude.values() : []) {
    const root = ident.span.fromExpansion ? undefined : r.loader.load(ident.name, undefined)?.krate.root;
    if (!root) continue;
    const local = query.scope.module.names.type.get(ident.name)?.settled;
    const isShadowed = local !== undefined && resDef(local.res) !== root;
    found.push(...candidatesUnder(r, query, root, isShadowed ? ['', ident.name] : [ident.name]));
  }
  return found.filter(({ isStable }) => isStable || r.sess.isNightly);
}

/** A crate never changes once it is built, so all compilations share what is worked out from it. */
const PUBLIC_NAMES = new WeakMap<CrateNum, ReadonlySet<string>>();

function publicNames(r: Resolver, krate: CrateNum): ReadonlySet<string> {
  const known = PUBLIC_NAMES.get(krate);
  if (known) return known;
  const names = new Set<string>();
  const modules = new Set([krate.root]);
  for (const module of modules) {
    for (const { ident, res, vis } of r.externChildren(module)) {
      if (vis !== 'Public') continue;
      names.add(ident.name);
      if (res.kind === 'Def' && (res.def.kind === 'Mod' || res.def.kind === 'Enum')) modules.add(res.def);
    }
  }
  PUBLIC_NAMES.set(krate, names);
  return names;
}

/** Most missing names are misspelt, and need no search. */
function isNameAnywhere(r: Resolver, name: string): boolean {
  if (r.definedNames.has(name) || r.sess.features.enabled('import_trait_associated_functions')) return true;
  const flagged = [...r.externPrelude.values()].flatMap(
    ({ ident, flag }) => (flag && r.loader.load(ident.name, undefined)?.krate) ?? [],
  );
  return [...r.externCrateMap.values(), ...flagged].some((krate) => publicNames(r, krate).has(name));
}

/** Other crates' modules are read as they are: a search visits them all, and needs no bindings for that. */
function childrenOf(r: Resolver, module: DefId): readonly Child[] {
  if (!module.isLocal) return r.externChildren(module);
  return r
    .module(module)
    .entries.flatMap(({ ident, best }) => (best ? { ident, res: best.res, vis: best.vis, binding: best } : []));
}

function candidatesUnder(r: Resolver, query: CandidateQuery, root: DefId, prefix: readonly string[]): Candidate[] {
  const { ident, ns, scope, accepts } = query;
  const is2018 = r.editionOf(ident.span) >= 2018;
  const isReusable = r.isSettled && scope.expansion === ExpnId.root;
  const key = `${root.serial} ${scope.module.nearestMod.serial} ${is2018}`;
  const sightings = (isReusable && r.sightings.get(key)) || survey(r, root, scope, is2018);
  if (isReusable) r.sightings.set(key, sightings);
  return (sightings.get(ident.name) ?? [])
    .filter(({ step, res }) => (namespaceOf(res) ?? ns) === ns && step.def !== scope.module.def && accepts(res))
    .map((sighting) => makeCandidate(r, query, prefix, sighting))
    .reduce(withCandidate, []);
}

/** Definitions come before re-exports, so that each item is found under its own path if that is open. */
function survey(r: Resolver, root: DefId, scope: ParentScope, is2018: boolean): Map<string, Sighting[]> {
  const searchesTraits = r.sess.features.enabled('import_trait_associated_functions');
  const seen = new Set<DefId>();
  const direct: Step[] = [{ def: root, name: '', parent: undefined, isAccessible: true }];
  const imported: Step[] = [];
  const found = new Map<string, Sighting[]>();
  for (let step = direct.pop(); step; step = direct.pop() ?? imported.pop()) {
    for (const { ident, res, vis, binding } of childrenOf(r, step.def)) {
      const isAccessible = step.isAccessible && r.isAccessible(vis, scope.module);
      if (ident.name === '_' || (!isAccessible && !step.def.isLocal)) continue;
      const viaImport = binding?.via !== undefined && !binding.isExternCrate;
      if (binding?.via && isPointlessImport(r, binding, binding.via.source, scope)) continue;
      if (ident.span.ctxt.normalizedToMacros2.isRoot) pushTo(found, ident.name, { step, res, isAccessible, viaImport });

      const kind = resDefKind(res);
      const isModule = kind === 'Mod' || kind === 'Enum' || (kind === 'Trait' && searchesTraits);
      const def = resDef(res);
      if (!isModule || !def || seen.has(def)) continue;
      const import_ = binding?.via?.import;
      const isAlias =
        import_?.kind === 'ExternCrate' && import_.source !== undefined && import_.scope.expansion === scope.expansion;
      // The extern prelude is searched on its own.
      if (is2018 && !isAlias && (binding ? binding.isExternCrate : !def.parent)) continue;
      seen.add(def);
      const isStdPrelude = ident.name === 'prelude' && !step.def.parent && step.def.krate.arena === LIBRARY_ARENA;
      (viaImport || isStdPrelude ? imported : direct).push({ def, name: ident.name, parent: step, isAccessible });
    }
  }
  return found;
}

/** An imported variant is better named through its enum, and a private import through what it imports. */
function isPointlessImport(r: Resolver, binding: Binding, source: Binding, { module }: ParentScope): boolean {
  const def = resDef(binding.res);
  if (def?.kind === 'Variant' || (def?.kind === 'Ctor' && def.parent?.kind === 'Variant')) return true;
  return r.isAccessible(source.vis, module) && !r.isAccessible(binding.vis, module);
}

function withCandidate(found: Candidate[], candidate: Candidate): Candidate[] {
  const isWorse = (other: Candidate) =>
    other.def === candidate.def &&
    ((candidate.isAccessible && !other.isAccessible) || (candidate.isStable && !other.isStable));
  const kept = found.filter((other) => !isWorse(other));
  return kept.some(({ def }) => def === candidate.def) ? kept : [...kept, candidate];
}

const isHiddenElsewhere = (r: Resolver, def: DefId): boolean => !def.isLocal && isDocHidden(r.facts(def).attrs);

function makeCandidate(
  r: Resolver,
  { ident }: CandidateQuery,
  prefix: readonly string[],
  { step, res, isAccessible, viaImport }: Sighting,
): Candidate {
  const named = resDef(res);
  const def = named?.kind === 'Ctor' ? named.parent : named;
  const names = [ident.name];
  const defs = def ? [def] : [];
  for (let at = step; at.parent; at = at.parent) {
    names.unshift(at.name);
    defs.push(at.def);
  }
  const path = [...prefix, ...names.map((name) => nameToSource(name, r.sess.edition))];
  const isIn2021Prelude = def?.kind === 'Trait' && PRELUDE_2021_TRAITS.some((name) => r.isDiagnosticItem(def, name));
  return {
    def,
    description: describeRes(res),
    path,
    isAccessible,
    isDocVisible: !defs.some((each) => isHiddenElsewhere(r, each)),
    isStable: !defs.some((each) => !each.isLocal && hasAttr(r.facts(each).attrs, 'unstable')),
    viaImport,
    note: isIn2021Prelude ? `'${path.join('::')}' is included in the prelude starting in Edition 2021` : undefined,
  };
}
