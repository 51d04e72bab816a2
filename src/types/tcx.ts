// The type context: lazy, memoized answers about the definitions of all crates.

import { FatalError } from '../diagnostics/abort.ts';
import type { DiagCtxt } from '../diagnostics/context.ts';
import type { Diag, Spans } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import type { LintName } from '../options/lints.ts';
import type { Session } from '../options/session.ts';
import type { DiagnosticItem, LangItem } from '../options/tables/known-items.ts';
import type { DefFacts, ExternCrate, ModChild } from '../resolve/extern-crate.ts';
import { externCrateOf, type ResolverOutputs } from '../resolve/outputs.ts';
import { present } from '../span/bug.ts';
import type { Arena, DefId, Visibility } from '../span/def-id.ts';
import type { SourceMap } from '../span/source-map.ts';
import type { Span } from '../span/span.ts';
import type { Attribute } from '../syntax/ast.ts';
import { type QueryFrame, reportCycle } from './cycle.ts';
import { LocalIndex } from './local-index.ts';
import type { CrateIndex, CrateStore, Providers, Queries, Query, QueryName, TraitImpls } from './queries.ts';
import { NUMBER_HEADS, type SimplifiedType, simplifyType } from './simplify.ts';
import type { GenericArgs, Ty } from './ty.ts';
import type { TypeckResults } from './typeck-results.ts';

const IN_PROGRESS = Symbol('in progress');
/** The query stopped with a fatal error, and so does whatever asks for it again. */
const POISONED = Symbol('poisoned');

interface KeyTrie {
  key: readonly unknown[] | undefined;
  readonly next: Map<unknown, KeyTrie>;
}

export class TyCtxt {
  readonly dcx: DiagCtxt;
  readonly sourceMap: SourceMap;
  readonly arena: Arena;
  readonly localIndex: LocalIndex;
  private readonly localCrate: ExternCrate;
  /** The other crates, then the local one. */
  private readonly indexes: readonly CrateIndex[];
  private readonly answers = new Map<Query<unknown, unknown>, Map<unknown, unknown>>();
  private readonly stack: QueryFrame[] = [];
  private readonly keys: KeyTrie = { key: undefined, next: new Map() };
  private readonly stores = new Map<unknown, unknown>();

  constructor(
    readonly sess: Session,
    readonly resolutions: ResolverOutputs,
    readonly hir: hir.HirCrate,
    readonly crates: CrateStore,
    readonly providers: Providers,
  ) {
    this.dcx = sess.dcx;
    this.sourceMap = sess.sourceMap;
    this.arena = sess.krate.arena;
    this.localCrate = externCrateOf(resolutions);
    this.localIndex = new LocalIndex(this);
    this.indexes = [...crates.loaded, this.localIndex];
  }

  /** Runs a query once for each key. `span` is where it was asked for, which a cycle's report shows. */
  run<T, Key>(query: Query<T, Key>, key: Key, span?: Span): T {
    let answers = this.answers.get(query);
    if (!answers) {
      answers = new Map();
      this.answers.set(query, answers);
    }
    const known = answers.get(key);
    if (known === IN_PROGRESS) return this.recoverFromCycle(query, key, span);
    if (known === POISONED) throw new FatalError();
    if (known !== undefined || answers.has(key)) return known as T;
    answers.set(key, IN_PROGRESS);
    this.stack.push({ query, key, span });
    try {
      const answer = query.compute(this, key);
      answers.set(key, answer);
      return answer;
    } catch (error) {
      if (error instanceof FatalError) answers.set(key, POISONED);
      else answers.delete(key);
      throw error;
    } finally {
      this.stack.pop();
    }
  }

  /** The one array that has these parts, for a query whose key has several. */
  keyOf<const Parts extends readonly unknown[]>(...parts: Parts): Parts {
    let node = this.keys;
    for (const part of parts) {
      let next = node.next.get(part);
      if (!next) {
        next = { key: undefined, next: new Map() };
        node.next.set(part, next);
      }
      node = next;
    }
    node.key ??= parts;
    return node.key as Parts;
  }

  query<Name extends QueryName>(name: Name, def: DefId, span?: Span): Queries[Name] {
    if (!def.isLocal) return this.crates.metadataOf(def).answer(name, def);
    return this.run(this.providers.queries[name] as Query<Queries[Name]>, def, span);
  }

  isRunning(name: QueryName | 'typeck', def: DefId): boolean {
    return this.answers.get(this.providers.queries[name])?.get(def) === IN_PROGRESS;
  }

  /** A closure or an inline constant shares the results of the body around it. */
  typeck(def: DefId): TypeckResults {
    return this.run(this.providers.queries.typeck, typeckRoot(def));
  }

  /** State that lives as long as the compilation, such as a cache. `create` is its key, so it must be a constant. */
  store<T>(create: (tcx: TyCtxt) => T): T {
    const known = this.stores.get(create);
    if (known !== undefined || this.stores.has(create)) return known as T;
    const created = create(this);
    this.stores.set(create, created);
    return created;
  }

  genericsOf(def: DefId): Queries['genericsOf'] {
    return this.query('genericsOf', def);
  }

  typeOf(def: DefId, span?: Span): Queries['typeOf'] {
    return this.query('typeOf', def, span);
  }

  fnSig(def: DefId): Queries['fnSig'] {
    return this.query('fnSig', def);
  }

  fnInfo(def: DefId): Queries['fnInfo'] {
    return this.query('fnInfo', def);
  }

  explicitPredicatesOf(def: DefId): Queries['explicitPredicatesOf'] {
    return this.query('explicitPredicatesOf', def);
  }

  predicatesOf(def: DefId): Queries['predicatesOf'] {
    return this.query('predicatesOf', def);
  }

  inferredOutlivesOf(def: DefId): Queries['inferredOutlivesOf'] {
    return this.query('inferredOutlivesOf', def);
  }

  explicitSuperPredicatesOf(def: DefId, span?: Span): Queries['explicitSuperPredicatesOf'] {
    return this.query('explicitSuperPredicatesOf', def, span);
  }

  explicitImpliedPredicatesOf(def: DefId, span?: Span): Queries['explicitImpliedPredicatesOf'] {
    return this.query('explicitImpliedPredicatesOf', def, span);
  }

  explicitItemBounds(def: DefId): Queries['explicitItemBounds'] {
    return this.query('explicitItemBounds', def);
  }

  constParamDefault(def: DefId): Queries['constParamDefault'] {
    return this.query('constParamDefault', def);
  }

  objectLifetimeDefault(def: DefId): Queries['objectLifetimeDefault'] {
    return this.query('objectLifetimeDefault', def);
  }

  adtDef(def: DefId): Queries['adtDef'] {
    return this.query('adtDef', def);
  }

  traitDef(def: DefId): Queries['traitDef'] {
    return this.query('traitDef', def);
  }

  implTraitHeader(def: DefId): Queries['implTraitHeader'] {
    return this.query('implTraitHeader', def);
  }

  associatedItems(def: DefId): Queries['associatedItems'] {
    return this.query('associatedItems', def);
  }

  associatedItem(def: DefId): Queries['associatedItem'] {
    return this.query('associatedItem', def);
  }

  variancesOf(def: DefId): Queries['variancesOf'] {
    return this.query('variancesOf', def);
  }

  opaqueOrigin(def: DefId): Queries['opaqueOrigin'] {
    return this.query('opaqueOrigin', def);
  }

  isMutableStatic(def: DefId): Queries['isMutableStatic'] {
    return this.query('isMutableStatic', def);
  }

  /**
   * Asks in the context of the crate that defines `def`, as if that crate were being compiled. So a dependency's
   * bodies are checked only if a constant needs them. Undefined for the library, which has none.
   */
  inCrateOf<T>(def: DefId, ask: (home: TyCtxt) => T): T | undefined {
    if (def.isLocal) return ask(this);
    const home = this.crates.metadataOf(def).context;
    if (!home) return undefined;
    [this.sess.krate.isLocal, def.krate.isLocal] = [false, true];
    try {
      return ask(home);
    } finally {
      [this.sess.krate.isLocal, def.krate.isLocal] = [true, false];
    }
  }

  /** Undefined for another crate's definitions. */
  hirNode(def: DefId): hir.Node | undefined {
    return def.isLocal ? this.hir.nodeOf(def) : undefined;
  }

  facts(def: DefId): DefFacts {
    return (def.isLocal ? this.localCrate : this.crates.metadataOf(def)).factsOf(def);
  }

  moduleChildren(module: DefId): readonly ModChild[] {
    return (module.isLocal ? this.localCrate : this.crates.metadataOf(module)).childrenOf(module);
  }

  attrs(def: DefId): readonly Attribute[] {
    return this.facts(def).attrs;
  }

  visibility(def: DefId): Visibility {
    return this.facts(def).vis ?? 'Public';
  }

  /** An item's header, without its body. */
  defSpan(def: DefId): Span {
    if (def.kind === 'Closure') {
      const node = this.hirNode(def);
      if (node?.node === 'Expr' && node.kind === 'Closure') {
        return node.declSpan.findAncestorInside(node.span) ?? node.span;
      }
    }
    return this.facts(def).headSpan;
  }

  /** By rustc's name, as in `#[lang = "sized"]`. A `#![no_core]` crate may lack any. */
  langItem(name: LangItem): DefId | undefined {
    for (const index of this.indexes) {
      const def = index.langItems.get(name);
      if (def) return def;
    }
    return undefined;
  }

  requireLangItem(name: LangItem, span?: Span): DefId {
    return this.langItem(name) ?? this.dcx.fatal(this.dcx.error(span, `requires \`${name}\` lang_item`));
  }

  /** The inverse of `langItem`. */
  langItemName(def: DefId): LangItem | undefined {
    const { arena, langItems } = def.isLocal ? this.localIndex : this.crates.metadataOf(def);
    return arena.once(inverse, langItems).get(def) as LangItem | undefined;
  }

  isLangItem(def: DefId | undefined, name: LangItem): boolean {
    return def !== undefined && this.langItem(name) === def;
  }

  getDiagnosticItem(name: DiagnosticItem): DefId | undefined {
    for (const index of this.indexes) {
      const def = index.diagnosticItems.get(name);
      if (def) return def;
    }
    return undefined;
  }

  isDiagnosticItem(def: DefId | undefined, name: DiagnosticItem): boolean {
    return def !== undefined && this.getDiagnosticItem(name) === def;
  }

  /** The local crate's first. */
  allTraits(): DefId[] {
    return this.localIndex.traits().concat(...this.crates.loaded.map((krate) => krate.traits()));
  }

  /** Those of `allTraits` that have an item of this name, and perhaps others. */
  traitsThatMayHave(name: string): DefId[] {
    return this.localIndex.traits().concat(...this.crates.loaded.map((krate) => krate.traitsThatMayHave(name)));
  }

  /** Blanket impls first. */
  allImpls(trait: DefId): DefId[] {
    return this.implsOf(trait, (impls, arena) => arena.once(specificImpls, impls));
  }

  /** The impls that could apply to `selfTy`, judged by its head or by all `args`. Parameters and aliases are taken as rigid. */
  relevantImpls(trait: DefId, selfTy: Ty, args?: GenericArgs): DefId[] {
    const head = simplifyType(selfTy);
    if (head !== undefined) {
      return this.implsOf(trait, ({ byHead }) => {
        const impls = byHead.get(head);
        return args && impls?.[0].isLocal ? this.localIndex.narrowed(impls, args) : impls;
      });
    }
    if (selfTy.kind === 'Param' || selfTy.kind === 'Alias') return this.implsOf(trait, () => undefined);
    const isNumber = selfTy.kind === 'Infer' && (selfTy.inferKind === 'IntVar' || selfTy.inferKind === 'FloatVar');
    return this.implsOf(trait, (impls, arena) => arena.once(isNumber ? numberImpls : specificImpls, impls));
  }

  private implsOf(
    trait: DefId,
    specificIn: (impls: TraitImpls, arena: Arena) => readonly DefId[] | undefined,
  ): DefId[] {
    let blanket: DefId[] = [];
    let specific: DefId[] = [];
    for (const index of this.indexes) {
      const impls = index.traitImpls(trait);
      if (!impls) continue;
      if (impls.blanket.length > 0) blanket = blanket.concat(impls.blanket);
      const found = specificIn(impls, index.arena);
      if (found) specific = specific.concat(found);
    }
    return blanket.length === 0 ? specific : blanket.concat(specific);
  }

  /** `head` is a type's or trait's `DefId`, or what `simplifyType` gives for a built-in type. */
  inherentImpls(head: SimplifiedType): DefId[] {
    // Only the library may extend another crate's types; anyone else's attempt is an error and has no effect.
    const localMay = typeof head !== 'string' && head.isLocal;
    const indexes = localMay || this.sess.features.enabled('rustc_attrs') ? this.indexes : this.crates.loaded;
    return ([] as DefId[]).concat(...indexes.map((index) => index.inherentImpls(head)));
  }

  lint(name: LintName, node: hir.Node, spans: Spans, message: string, decorate?: (diag: Diag) => void): void {
    this.providers.lint(this, name, node, spans, message, decorate);
  }

  private recoverFromCycle<T, Key>(query: Query<T, Key>, key: Key, span: Span | undefined): T {
    if (query.isCycleSilent && query.recover) return query.recover(this, key);
    const start = this.stack.findLastIndex((frame) => frame.query === query && frame.key === key);
    present(this.stack[start], 'frame of a running query');
    reportCycle(this, this.stack.slice(start), span, this.stack[start - 1]);
    if (!query.recover) throw new FatalError();
    return query.recover(this, key);
  }
}

const inverse = (defs: ReadonlyMap<string, DefId>) => new Map([...defs].map(([name, def]) => [def, name]));
const specificImpls = ({ byHead }: TraitImpls): DefId[] => [...byHead.values()].flat();

function numberImpls({ byHead }: TraitImpls): DefId[] {
  const ofNumbers = new Set(NUMBER_HEADS.map((head) => byHead.get(head)));
  return [...byHead.values()].filter((impls) => ofNumbers.has(impls)).flat();
}

/** The item or anonymous constant whose body holds a closure or an inline constant; any other definition itself. */
export function typeckRoot(def: DefId): DefId {
  let root = def;
  while (root.kind === 'Closure' || root.kind === 'InlineConst') root = present(root.parent, 'enclosing body');
  return root;
}
