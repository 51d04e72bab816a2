// Which scoped impls each module and block has, and what the entries of inline environments name.

import { type CrateNum, type DefId, isAtLeast, LIBRARY_ARENA, type Visibility } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import { pathIdent } from '../syntax/attr.ts';
import { PATH_ROOT } from '../syntax/keywords.ts';
import { SCOPED_IMPLS } from '../syntax/parser/inline-env.ts';
import { markImportUsed } from './define.ts';
import type { GlobImport, ImportBase, Module } from './model.ts';
import type { TraitCandidate } from './outputs.ts';
import { resDef } from './res.ts';
import type { Resolver } from './resolver.ts';

export const ASSERTS_OTHER_IMPLS = 'asserts_non_supertrait_impls';
export const ASSUMES_UNIQUE_IMPLS = 'assumes_unique_impls';

/** Where an import or an inline entry takes its impl from: a module, or the global impls. */
type ImplSource = DefId | 'Global';

export interface ScopedImpl {
  /** An `Impl`. That of an import has a header and no items. */
  readonly def: DefId;
  readonly trait: DefId;
  readonly vis: Visibility;
  /** Absent for a definition. */
  readonly source: ImplSource | undefined;
}

/** A module or block that has scoped impls. A block's parent is the next such scope, up to its module. */
export interface ImplScope {
  readonly parent: ImplScope | undefined;
  /** Its own, then those that its globs bring in. */
  readonly impls: readonly ScopedImpl[];
}

interface InlineImpl {
  readonly trait: DefId;
  readonly source: ImplSource;
}

/** Present only where a crate or one of its dependencies uses the feature. It covers those dependencies too. */
export interface ScopedImpls {
  readonly byDef: ReadonlyMap<DefId, ScopedImpl>;
  /** Those that could not be resolved too. */
  readonly imports: ReadonlySet<DefId>;
  /** By the module, and by each item that lies directly in a block. */
  readonly scopeOfModule: ReadonlyMap<DefId, ImplScope>;
  readonly scopeOfBlockItem: ReadonlyMap<DefId, ImplScope>;
  /** By the id of the entry's trait reference. */
  readonly inline: ReadonlyMap<ast.NodeId, InlineImpl>;
  readonly hasBlankets: boolean;
}

/** As the collector finds it: `import` is the use tree that carries it. */
export interface WrittenImpl {
  readonly impl: ast.ItemOf<'Impl'>;
  readonly import: ImportBase;
  readonly isImport: boolean;
}

export class ScopedImplCollector {
  readonly inline = new Map<ast.NodeId, InlineImpl>();
  readonly ofDependencies = new Set<ScopedImpls>();
  readonly blockItems = new Map<DefId, Module>();
  private readonly own = new Map<Module, ScopedImpl[]>();
  private readonly scopes = new Map<Module, ImplScope | undefined>();

  constructor(private readonly r: Resolver) {}

  /** The impls' traits are needed before the walk over the crate reaches them, so `traitOf` looks ahead. */
  resolve(traitOf: (written: WrittenImpl) => DefId | undefined): void {
    for (const written of this.r.writtenImpls.values()) {
      const trait = traitOf(written);
      const source = written.isImport ? this.sourceOf(written.import) : undefined;
      if (!trait || (written.isImport && !source)) continue;
      const { scope, vis } = written.import;
      const impl = { def: this.r.defOf(written.impl.id), trait, vis, source };
      this.own.set(scope.module, [...(this.own.get(scope.module) ?? []), impl]);
    }
  }

  private sourceOf({ id, modulePath, span }: ImportBase): ImplSource | undefined {
    if (modulePath.length === 1 && modulePath[0].ident.name === PATH_ROOT) return 'Global';
    const res = this.r.importResMap.get(id)?.type;
    return modulePath.length > 0 && (!res || res.kind === 'Err') ? undefined : sourceModule(this.r, resDef(res), span);
  }

  private exportedBy(module: DefId): ScopedImpl[] {
    const scope = this.r.facts(module.krate.root).scopedImpls?.scopeOfModule.get(module);
    return scope?.impls.filter(({ vis }) => vis === 'Public') ?? [];
  }

  /** A glob brings in the impls that are visible to it, no more public than it is itself. */
  private implsIn(module: Module, visiting: Set<Module>): ScopedImpl[] {
    if (module.def && !module.def.isLocal) return this.exportedBy(module.def);
    if (visiting.has(module)) return [];
    visiting.add(module);
    const through = (glob: GlobImport) => {
      const source = glob.importedModule;
      const impls = source?.kind === 'Module' ? this.implsIn(source, visiting) : [];
      const visible = impls.filter(({ vis }) => this.r.isAccessible(vis, module));
      if (visible.length > 0) markImportUsed(this.r, glob, 'Other');
      return visible.map((impl) => (isAtLeast(glob.vis, impl.vis) ? impl : { ...impl, vis: glob.vis }));
    };
    return [...(this.own.get(module) ?? []), ...module.globs.flatMap(through)];
  }

  scopeOf(module: Module): ImplScope | undefined {
    if (this.scopes.has(module)) return this.scopes.get(module);
    const parent = module.isMod || !module.parent ? undefined : this.scopeOf(module.parent);
    const impls = this.implsIn(module, new Set());
    const scope = impls.length > 0 ? { parent, impls } : parent;
    this.scopes.set(module, scope);
    return scope;
  }

  finish(): ScopedImpls {
    const dependencies = [...this.ofDependencies];
    const scopesOf = (key: 'scopeOfModule' | 'scopeOfBlockItem', places: Iterable<readonly [DefId, Module]>) => {
      const scopes = new Map(dependencies.flatMap((dependency) => [...dependency[key]]));
      for (const [def, module] of places) {
        const scope = this.scopeOf(module);
        if (scope) scopes.set(def, scope);
      }
      return scopes;
    };
    const impls = [...dependencies.flatMap(({ byDef }) => [...byDef.values()]), ...[...this.own.values()].flat()];
    const written = [...this.r.writtenImpls.values()];
    return {
      byDef: new Map(impls.map((impl) => [impl.def, impl])),
      imports: new Set(written.flatMap(({ impl, isImport }) => (isImport ? this.r.defOf(impl.id) : []))),
      scopeOfModule: scopesOf(
        'scopeOfModule',
        this.r.localModules.flatMap((module) => (module.def && module.isMod ? [[module.def, module] as const] : [])),
      ),
      scopeOfBlockItem: scopesOf('scopeOfBlockItem', this.blockItems),
      inline: this.inline,
      hasBlankets: dependencies.some(({ hasBlankets }) => hasBlankets) || written.some(isBlanket),
    };
  }

  /** Such a trait is in scope only for the types that the impl is for: the impl stands in its `importIds`. */
  traitsAround(module: Module): TraitCandidate[] {
    const traits: TraitCandidate[] = [];
    for (let scope = this.scopeOf(module); scope; scope = scope.parent) {
      for (const { def, trait } of scope.impls) traits.push({ def: trait, importIds: [def], lintAmbiguous: false });
    }
    return traits;
  }
}

export function sourceModule(r: Resolver, def: DefId | undefined, span: Span): DefId | undefined {
  if (def?.kind === 'Mod') return def;
  r.dcx.error(span, 'an implementation can only be imported from a module, or from `::`').emit();
  return undefined;
}

function isBlanket({ impl: { selfTy, generics } }: WrittenImpl): boolean {
  const name = selfTy.kind === 'Path' ? pathIdent(selfTy.path)?.name : undefined;
  return generics.params.some(({ ident }) => ident.name === name);
}

/** The types of a crate with scoped impls carry environments, which its dependents must honour. */
export function inheritScopedImpls(r: Resolver, krate: CrateNum): void {
  const inherited = krate.isLocal || krate.arena === LIBRARY_ARENA ? undefined : r.facts(krate.root).scopedImpls;
  if (!inherited) return;
  r.scopedImpls ??= new ScopedImplCollector(r);
  r.scopedImpls.ofDependencies.add(inherited);
}

export function isScopedImplAttribute(r: Resolver, name: string): boolean {
  return (name === ASSERTS_OTHER_IMPLS || name === ASSUMES_UNIQUE_IMPLS) && r.sess.features.enabled(SCOPED_IMPLS);
}
