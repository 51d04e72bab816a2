// The module graph: modules, the names in them, and the imports that connect them.

import type { DefId, Visibility } from '../span/def-id.ts';
import type { ExpnId, SyntaxContext } from '../span/hygiene.ts';
import type { Ident, Span } from '../span/span.ts';
import type { NodeId, PathSegment } from '../syntax/ast.ts';
import type { Namespace, PerNs, Res } from './res.ts';

/** What a name is declared to mean: a definition, or an import of another binding. */
export class Binding {
  /** What a second glob import gives the same name. */
  ambiguity: Binding | undefined = undefined;
  /** An ambiguity is only a lint: it arose after the name had been passed on, or the name is another crate's. */
  warnAmbiguity = false;
  /** In another crate: the definition or re-export, whose header diagnostics point at. */
  externOrigin: DefId | undefined = undefined;

  constructor(
    readonly res: Res<never>,
    readonly vis: Visibility,
    readonly span: Span,
    readonly expansion: ExpnId,
    readonly via?: { readonly import: Import; readonly source: Binding },
  ) {}

  get isGlobImport(): boolean {
    return this.via?.import.kind === 'Glob';
  }

  /** An import that the user wrote: `#[macro_export]` is an import too. */
  get isUserImport(): boolean {
    return this.via !== undefined && this.via.import.kind !== 'MacroExport';
  }

  get isExternCrate(): boolean {
    if (this.via) return this.via.import.kind === 'ExternCrate';
    return this.res.kind === 'Def' && !this.res.def.parent;
  }

  /** The first binding along the chain of imports that is ambiguous. */
  get ambiguous(): Binding | undefined {
    return this.ambiguity ? this : this.via?.source.ambiguous;
  }

  get warnsOfAmbiguity(): boolean {
    return this.warnAmbiguity || (this.via?.source.warnsOfAmbiguity ?? false);
  }

  /** No macro that is yet to be expanded could shadow it. */
  get isDetermined(): boolean {
    if (!this.via || !this.isGlobImport) return true;
    return this.via.import.scope.module.unexpanded.size === 0 && this.via.source.isDetermined;
  }
}

/** All that one name means in one namespace of a module. */
export class NameResolution {
  nonGlob: Binding | undefined = undefined;
  glob: Binding | undefined = undefined;
  /** The unresolved imports that may yet define the name. */
  pendingImports: SingleImport[] = [];
  /** A lookup of this name is under way, so that meeting it again is a cycle. */
  isBusy = false;

  constructor(
    readonly key: string,
    readonly ident: Ident,
    readonly ns: Namespace,
  ) {}

  get best(): Binding | undefined {
    return this.nonGlob ?? this.glob;
  }

  /** The binding, unless an unresolved import could still shadow it. */
  get settled(): Binding | undefined {
    return this.nonGlob ?? (this.pendingImports.length === 0 ? this.glob : undefined);
  }
}

export function hygienicKey(name: string, ctxt: SyntaxContext): string {
  return ctxt.parent ? `${name}#${ctxt.serial}` : name;
}

/** Items are told apart by the marks of `macro` macros alone. */
export function itemKey(ident: Ident): string {
  return hygienicKey(ident.name, ident.span.ctxt.normalizedToMacros2);
}

export function withCtxt(ident: Ident, ctxt: SyntaxContext): Ident {
  return ident.span.ctxt === ctxt ? ident : { name: ident.name, span: ident.span.withCtxt(ctxt) };
}

/** A `mod`, enum or trait; or, without a `def`, a block that contains items. */
export class Module {
  readonly kind = 'Module';
  readonly names: PerNs<Map<string, NameResolution>> = { type: new Map(), value: new Map(), macro: new Map() };
  /** In the order of first mention. */
  readonly entries: NameResolution[] = [];
  readonly unexpanded = new Set<ExpnId>();
  readonly globs: GlobImport[] = [];
  readonly globImporters: GlobImport[] = [];
  /** The modules of other crates among those that `globs` import from. */
  readonly externGlobSources: Module[] = [];
  /** The first `use` item that no macro wrote, with its attributes. */
  firstUse: Span | undefined = undefined;
  /** Another crate's module gets its names on first use. */
  isPopulated: boolean;

  constructor(
    readonly parent: Module | undefined,
    readonly def: DefId | undefined,
    readonly span: Span,
    readonly expansion: ExpnId,
    readonly noImplicitPrelude: boolean,
  ) {
    this.isPopulated = def?.isLocal ?? true;
  }

  get isMod(): boolean {
    return this.def?.kind === 'Mod';
  }

  get nearestMod(): DefId {
    let module: Module = this;
    while (!module.isMod && module.parent) module = module.parent;
    return module.def as DefId;
  }

  /** Enums and traits have names, but no code is lexically inside them. */
  get nearestItemScope(): Module {
    return this.def && !this.isMod && this.parent ? this.parent : this;
  }

  isAncestorOf(other: Module): boolean {
    for (let module: Module | undefined = other; module; module = module.parent) if (module === this) return true;
    return false;
  }

  entry(key: string, ident: Ident, ns: Namespace): NameResolution {
    let entry = this.names[ns].get(key);
    if (!entry) {
      entry = new NameResolution(key, ident, ns);
      this.names[ns].set(key, entry);
      this.entries.push(entry);
    }
    return entry;
  }
}

/** Where the next segment of a path is looked up. */
export type PathBase =
  | Module
  /** `::a` in a 2015 macro that a later edition uses. */
  | { readonly kind: 'RootAndExternPrelude'; readonly root: Module }
  | { readonly kind: 'ExternPrelude' }
  /** The first segment of an import. */
  | { readonly kind: 'CurrentScope' };

/** One link of the textual scope of `macro_rules!`, which leads back towards the start of the crate. */
export interface MacroRulesScope {
  readonly macro: { readonly ident: Ident; readonly key: string; readonly binding: Binding } | undefined;
  /** It stands for an invocation that may yet define macros. */
  isPending: boolean;
  parent: MacroRulesScope | undefined;
}

/** The place from which a name is looked up. */
export interface ParentScope {
  readonly module: Module;
  readonly expansion: ExpnId;
  readonly macroRules: MacroRulesScope | undefined;
  /** The derives whose helper attributes may be used ahead of them. */
  readonly derives?: readonly (readonly PathSegment[])[];
}

/** `Scope` is a use through the lexical scope, which a prelude might have served as well. */
export type Usage = 'Scope' | 'Other';

export interface ImportBase {
  readonly id: NodeId;
  /** The id of the whole item. */
  readonly rootId: NodeId;
  /** This leaf of the use tree, the whole tree, and the whole item without and with its attributes. */
  readonly span: Span;
  readonly rootSpan: Span;
  readonly useSpan: Span;
  readonly useSpanWithAttributes: Span;
  readonly scope: ParentScope;
  readonly modulePath: readonly PathSegment[];
  readonly vis: Visibility;
  readonly visSpan: Span;
  importedModule: PathBase | undefined;
  usage: Usage | undefined;
}

export interface SingleImport extends ImportBase {
  readonly kind: 'Single';
  readonly source: Ident;
  /** Of the path segment that names the source. */
  readonly sourceId: NodeId;
  readonly target: Ident;
  /** The imported binding in each namespace; `undefined` where there is none. */
  readonly bindings: PerNs<Binding | 'Pending' | undefined>;
  /** `use a::{self}`. */
  readonly typeNsOnly: boolean;
  readonly isNested: boolean;
}

export interface GlobImport extends ImportBase {
  readonly kind: 'Glob';
  /** The visibility of the most public name that it brings in. */
  maxVis: Visibility | undefined;
}

export interface ExternCrateImport extends ImportBase {
  readonly kind: 'ExternCrate';
  readonly source: string | undefined;
  readonly target: Ident;
}

export interface MacroImport extends ImportBase {
  readonly kind: 'MacroUse' | 'MacroExport';
}

export type UseImport = SingleImport | GlobImport;
export type Import = UseImport | ExternCrateImport | MacroImport;

export function namespacesOf(import_: SingleImport): readonly Namespace[] {
  return import_.typeNsOnly ? ['type'] : ['type', 'value', 'macro'];
}

/** The last word on a path, after expansion: uses are recorded and errors reported. */
export interface Finalize {
  readonly nodeId: NodeId;
  readonly pathSpan: Span;
  /** The whole use tree, for a path in one. */
  readonly rootSpan?: Span;
  /** A private name is not found, rather than found and reported. */
  readonly skipPrivate?: boolean;
  readonly usage?: Usage;
  /** Of the import whose last segment this is. */
  readonly importVis?: Visibility;
  /** Outside imports and macros the innermost name wins, and nothing is ambiguous with it. */
  readonly isLate?: boolean;
}

export interface Lookup {
  readonly scope: ParentScope;
  readonly finalize?: Finalize;
  /** An import does not see itself. */
  readonly ignoreBinding?: Binding;
  readonly ignoreImport?: Import;
}

export type AmbiguityKind =
  | 'BuiltinAttr'
  | 'DeriveHelper'
  | 'MacroRulesVsModularized'
  | 'GlobVsOuter'
  | 'GlobVsGlob'
  | 'GlobVsExpanded'
  | 'MoreExpandedVsOuter';

/** A binding, and the scope that it was found in. */
export interface Found {
  readonly binding: Binding;
  readonly scope?: Scope;
}

export interface AmbiguityError {
  readonly kind: AmbiguityKind;
  readonly ident: Ident;
  readonly first: Found;
  readonly second: Found;
  /** The lint that stands in for the error. */
  readonly lint?: 'ambiguous_glob_imports' | 'ambiguous_panic_imports' | 'ambiguous_import_visibilities';
  /** Both name the same thing, but would give an import these visibilities: the outer one's, then the inner one's. */
  readonly visibilities?: readonly [Visibility, Visibility];
}

export interface PrivacyError {
  readonly ident: Ident;
  readonly binding: Binding;
  readonly dedupSpan: Span;
  readonly scope: ParentScope;
  readonly isInNestedUse: boolean;
  /** What the whole path leads to, where the private name is not its end. */
  outermost: { readonly res: Res; readonly ident: Ident } | undefined;
  /** The field of a struct literal whose value the path is. */
  field?: Ident;
}

/** One of the places that a name's first segment is looked for in, from the innermost outwards. */
export type Scope =
  | { readonly kind: 'DeriveHelpers'; readonly expansion: ExpnId }
  | { readonly kind: 'MacroRules'; readonly link: MacroRulesScope }
  | { readonly kind: 'Module'; readonly module: Module }
  | {
      readonly kind:
        | 'DeriveHelpersCompat'
        | 'MacroUsePrelude'
        | 'BuiltinAttrs'
        | 'ExternPreludeItems'
        | 'ExternPreludeFlags'
        | 'ToolPrelude'
        | 'StdLibPrelude'
        | 'BuiltinTypes';
    };

export interface ExternPreludeEntry {
  readonly ident: Ident;
  /** From an `extern crate` item at the root. */
  item: Binding | undefined;
  /** The item adds a name, rather than repeating one that a flag gives. */
  introducedByItem: boolean;
  /** From `--extern`; loaded on first use. */
  flag: Binding | 'Unloaded' | undefined;
}
