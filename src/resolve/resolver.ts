// The state of name resolution for one crate, and its view of definitions in any crate.

import type { DiagCtxt } from '../diagnostics/context.ts';
import type { SyntaxExtension } from '../expand/extension.ts';
import type { StrippedItem } from '../expand/resolver.ts';
import type { Session } from '../options/session.ts';
import type { DiagnosticItem } from '../options/tables/known-items.ts';
import { present } from '../span/bug.ts';
import { groupBy } from '../span/collections.ts';
import { type CrateNum, DefId, isAccessibleFrom, type Visibility } from '../span/def-id.ts';
import type { Edition } from '../span/edition.ts';
import { ExpnId, type MacroKind, type SyntaxContext } from '../span/hygiene.ts';
import { DUMMY_SP, type Ident, type Span } from '../span/span.ts';
import { CRATE_NODE_ID, type Crate, type NodeId, type PathSegment } from '../syntax/ast.ts';
import { attrValueStr, findAttr, hasAttr } from '../syntax/attr.ts';
import { nameToSource } from '../syntax/keywords.ts';
import { type DefNode, lifetimeCountOf, localFacts } from './def-facts.ts';
import type { Sighting } from './errors/candidates.ts';
import { NameIndexes } from './errors/name-index.ts';
import type { CrateLoader, DefFacts, ModChild } from './extern-crate.ts';
import {
  type AmbiguityError,
  Binding,
  type ExternPreludeEntry,
  type GlobImport,
  type Import,
  itemKey,
  type MacroRulesScope,
  Module,
  type NameResolution,
  type ParentScope,
  type PrivacyError,
  type UseImport,
} from './model.ts';
import type { NameUse } from './name-uses.ts';
import { defRes, type Namespace, namespaceOf, type PartialRes, type PerNs, RES_ERR, type Res, resDef } from './res.ts';
import type { ScopedImplCollector, WrittenImpl } from './scoped-impls.ts';

/** Where a macro invocation stands, for the definitions that it will expand to. */
export interface InvocationSite {
  readonly scope: ParentScope;
  readonly parentDef: DefId;
  /** `impl Trait` here is a type parameter. */
  readonly implTrait: ImplTraitMeaning;
  readonly fieldIndex: number;
  /** The module in whose attribute it stands. */
  readonly attributeOf?: NodeId;
  /** The link through which later code sees the `macro_rules!` that it defines. */
  readonly macroRulesAfter: MacroRulesScope | undefined;
}

/** A macro's path, to be looked up again once expansion is over. */
export interface MacroResolution {
  readonly path: readonly PathSegment[];
  readonly span: Span;
  readonly kind: MacroKind;
  readonly scope: ParentScope;
  readonly initial: Res | undefined;
}

export interface UnusedMacro {
  readonly id: NodeId;
  readonly ident: Ident;
  isUsed: boolean;
  readonly usedRules: Set<number>;
}

interface NeedlessQualification {
  readonly id: NodeId;
  readonly span: Span;
  readonly prefix: Span;
  /** The import that makes the prefix needless. */
  readonly import: Import | undefined;
}

const namespaceOfChild = ({ res }: ModChild): Namespace => namespaceOf(res) ?? 'type';
const childrenByKey = (children: readonly ModChild[]) =>
  groupBy(
    children.filter(({ ident }) => ident.name !== '_'),
    ({ ident }) => itemKey(ident),
  );

export class Resolver {
  readonly dcx: DiagCtxt;
  readonly root: Module;
  /** The scope of injected code that may see nothing. */
  readonly emptyModule: Module;
  prelude: Module | undefined = undefined;
  /** The `#[prelude_import]`, until it is resolved. */
  preludeImport: GlobImport | undefined = undefined;
  readonly externPrelude = new Map<string, ExternPreludeEntry>();
  readonly macroUsePrelude = new Map<string, Binding>();
  readonly tools = new Map<string, Span>();
  readonly dummyBinding = new Binding(RES_ERR, 'Public', DUMMY_SP, ExpnId.root);

  readonly nodeIdToDefId = new Map<NodeId, DefId>();
  readonly defNodes = new Map<DefId, DefNode>();
  /** Under `min_generic_const_args`, the const arguments and `type const` items: they have no body of their own. */
  readonly directConsts = new Set<DefId>();
  /** Of generic parameters and the inner nodes of use trees, which are not among `defNodes`. */
  readonly partFacts = new Map<DefId, DefFacts>();
  readonly visibilities = new Map<DefId, Visibility>();
  readonly partialResMap = new Map<NodeId, PartialRes>();
  readonly importResMap = new Map<NodeId, Partial<PerNs<Res>>>();
  readonly externCrateMap = new Map<DefId, CrateNum>();
  readonly localModules: Module[] = [];
  readonly blockModules = new Map<NodeId, Module>();
  private readonly modules = new Map<DefId, Module>();

  /** In the order written, `extern crate` and `#[macro_use]` too. */
  readonly imports: Import[] = [];
  readonly determinedImports: UseImport[] = [];
  indeterminateImports: UseImport[] = [];
  /** Something has happened that could let another import resolve. */
  importsAreStale = false;
  readonly importIds = new Set<NodeId>();
  readonly globImportedNames = new Set<string>();
  readonly usedImports = new Set<NodeId>();
  readonly maybeUnusedTraitImports = new Set<DefId>();
  underscoreCount = 0;

  readonly invocationSites = new Map<ExpnId, InvocationSite>();
  readonly astPassScopes = new Map<ExpnId, Module>();
  readonly helperAttrs = new Map<ExpnId, { readonly ident: Ident; readonly binding: Binding }[]>();
  readonly extensions = new Map<DefId, SyntaxExtension>();
  readonly macroDefScopes = new Map<DefId, Module>();
  /** The textual scope after a macro's definition or a `#[macro_use]` module. */
  readonly macroRulesAfter = new Map<DefId, MacroRulesScope | undefined>();
  readonly macroRulesNames = new Set<string>();
  /** The names that this crate's procedural macros take. */
  readonly procMacroStubs = new Set<DefId>();
  readonly localMacros = new Map<DefId, UnusedMacro>();
  /** Every name that this crate puts in the macro namespace. */
  readonly macroNames = new Set<string>();
  /** The same for every namespace of every module. */
  readonly definedNames = new Set<string>();
  readonly macroResolutions: MacroResolution[] = [];
  readonly builtinAttrUses: { readonly ident: Ident; readonly scope: ParentScope }[] = [];
  /** By the id of the module that they were in. */
  readonly strippedItems = new Map<NodeId, StrippedItem[]>();
  readonly strippedNames = new Set<string>();
  /** By the id of an identifier pattern. */
  readonly patternSpans = new Map<NodeId, Span>();

  readonly needlessQualifications: NeedlessQualification[] = [];
  readonly ambiguityErrors: AmbiguityError[] = [];
  readonly privacyErrors: PrivacyError[] = [];
  readonly expandedMacroExportUses: { readonly use: Span; readonly definition: Span }[] = [];
  /** The last conflict reported for each name, which its other namespaces would repeat. */
  readonly conflictsSeen = new Map<string, Span>();
  /** Names may be missing from these, so that failing to find one there says nothing new. */
  readonly modsWithParseErrors = new Set<DefId>();
  hasGlobError = false;
  /** Imports are final, and no name can appear any more. */
  isSettled = false;
  readonly nameIndexes = new NameIndexes();
  /** What the searches for something to import have met, by where they began and whom they served. */
  readonly sightings = new Map<string, ReadonlyMap<string, readonly Sighting[]>>();
  readonly writtenImpls = new Map<NodeId, WrittenImpl>();
  /** Only in a crate that uses the syntax of scoped impls, once it is expanded. */
  scopedImpls: ScopedImplCollector | undefined = undefined;
  /** Kept only for `dump resolutions`. */
  nameUses: NameUse[] | undefined = undefined;

  constructor(
    readonly sess: Session,
    readonly loader: CrateLoader,
    readonly crate: Crate,
  ) {
    this.dcx = sess.dcx;
    const span = crate.spans.innerSpan;
    const def = new DefId(sess.krate, undefined, 'Mod', sess.krate.name, span);
    this.nodeIdToDefId.set(CRATE_NODE_ID, def);
    this.visibilities.set(def, 'Public');
    this.root = this.addModule(
      new Module(undefined, def, span, ExpnId.root, hasAttr(crate.attrs, 'no_implicit_prelude')),
    );
    this.emptyModule = new Module(undefined, def, DUMMY_SP, ExpnId.root, true);
  }

  addModule(module: Module): Module {
    this.localModules.push(module);
    if (module.def) this.modules.set(module.def, module);
    return module;
  }

  /** The module of a `mod`, enum or trait of any crate. */
  module(def: DefId): Module {
    let module = this.modules.get(def);
    if (!module) {
      module = new Module(def.parent && this.module(def.parentModule), def, def.span, def.expansion, false);
      this.modules.set(def, module);
    }
    return module;
  }

  moduleOf(res: Res): Module | undefined {
    if (res.kind !== 'Def') return undefined;
    const { kind } = res.def;
    return kind === 'Mod' || kind === 'Enum' || kind === 'Trait' ? this.module(res.def) : undefined;
  }

  /** The binding by which `crate`, `self`, `super` and a crate's name refer to a module. */
  bindingOfModule(def: DefId): Binding {
    return new Binding(defRes(def), 'Public', def.isLocal ? def.span : DUMMY_SP, ExpnId.root);
  }

  populated(module: Module): Module {
    if (module.isPopulated || !module.def) return module;
    module.isPopulated = true;
    const askedFor = new Set(module.entries.splice(0));
    for (const child of this.externChildren(module.def)) {
      const key = child.ident.name === '_' ? `_#u${this.underscoreCount++}` : itemKey(child.ident);
      const entry = module.entry(key, child.ident, namespaceOfChild(child));
      if (askedFor.delete(entry)) module.entries.push(entry);
      else entry.nonGlob = this.externBinding(child);
    }
    return module;
  }

  /** A program uses few of the names of another crate's module, so each gets its binding when it is asked for. */
  entryIn(module: Module, ns: Namespace, key: string): NameResolution | undefined {
    const known = module.names[ns].get(key);
    if (known || module.isPopulated || !module.def) return known;
    const child = module.def.krate.arena
      .once(childrenByKey, this.externChildren(module.def))
      .get(key)
      ?.findLast((named) => namespaceOfChild(named) === ns);
    if (!child) return undefined;
    const entry = module.entry(key, child.ident, ns);
    entry.nonGlob = this.externBinding(child);
    return entry;
  }

  entriesOf(module: Module): readonly NameResolution[] {
    return this.populated(module).entries;
  }

  externChildren(module: DefId): readonly ModChild[] {
    return this.loader.crateOf(module.krate).childrenOf(module);
  }

  facts(def: DefId): DefFacts {
    return def.isLocal ? localFacts(this, def) : this.loader.crateOf(def.krate).factsOf(def);
  }

  isDiagnosticItem(def: DefId | undefined, name: DiagnosticItem): boolean {
    return (
      def !== undefined &&
      !def.isLocal &&
      attrValueStr(findAttr(this.facts(def).attrs, 'rustc_diagnostic_item')) === name
    );
  }

  lifetimeCountOf(def: DefId): number {
    return (def.isLocal ? lifetimeCountOf(this.defNodes.get(def)) : this.facts(def).lifetimeCount) ?? 0;
  }

  /** Where diagnostics point at a definition: all of a local one, the header of another crate's. */
  defSpan(def: DefId): Span {
    return def.isLocal ? def.span : this.facts(def).headSpan;
  }

  /** Where diagnostics point at a binding. */
  bindingSpan({ span, externOrigin }: Binding): Span {
    return externOrigin ? this.defSpan(externOrigin) : span;
  }

  defOf(id: NodeId): DefId {
    return present(this.nodeIdToDefId.get(id), 'definition of a node');
  }

  extensionOf(res: Res): SyntaxExtension | undefined {
    if (res.kind !== 'Def' || res.def.kind !== 'Macro') return undefined;
    return res.def.isLocal ? this.extensions.get(res.def) : this.facts(res.def).extension;
  }

  macroKindsOf(res: Res): readonly MacroKind[] {
    return res.kind === 'NonMacroAttr' ? ['Attr'] : (this.extensionOf(res)?.macroKinds ?? []);
  }

  macroDefScope(macro: DefId): Module {
    return this.macroDefScopes.get(macro) ?? this.module(macro.parentModule);
  }

  /** The module in which the names that an expansion wrote are looked up. */
  expnDefScope(expansion: ExpnId): Module {
    const macro = expansion.data?.macroDef;
    return macro ? this.macroDefScope(macro) : (this.astPassScopes.get(expansion) ?? this.root);
  }

  /** The macro that wrote the last mark of a context, desugarings aside. */
  macroOf(ctxt: SyntaxContext): DefId | undefined {
    for (let at = ctxt; at.parent; at = at.parent) {
      const macro = at.outerExpn.data?.macroDef;
      if (macro) return macro;
    }
    return undefined;
  }

  isAccessible(vis: Visibility, from: Module): boolean {
    return vis === 'Public' || isAccessibleFrom(vis, from.nearestMod);
  }

  editionOf(span: Span): Edition {
    return span.isDummy && !span.fromExpansion ? this.sess.edition : this.sess.sourceMap.editionOf(span);
  }

  /** A name as the user would write it. */
  show(ident: Ident): string {
    return nameToSource(ident.name, this.editionOf(ident.span));
  }

  recordRes(id: NodeId, baseRes: Res): void {
    this.partialResMap.set(id, { baseRes, unresolvedSegments: 0 });
  }

  private externBinding({ res, vis, reexport, ambiguousWith, ident }: ModChild): Binding {
    const origin = reexport ?? resDef(res);
    const binding = new Binding(res, vis, origin?.span ?? ident.span, ExpnId.root);
    binding.externOrigin = origin;
    binding.ambiguity = ambiguousWith && this.externBinding(ambiguousWith);
    binding.warnAmbiguity = true;
    return binding;
  }
}

/** What an `impl Trait` defines: a parameter, an opaque type, or, in the type of a `let`, nothing. */
export type ImplTraitMeaning = 'Param' | 'Opaque' | 'Nothing';
