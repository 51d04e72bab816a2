// What is kept of a compiled crate, and the view of it that its dependents get.

import { unsupported } from '../../diagnostics/abort.ts';
import type { DefFacts, ModChild } from '../../resolve/extern-crate.ts';
import { bug } from '../../span/bug.ts';
import { pushTo } from '../../span/collections.ts';
import type { Arena, CrateNum, DefId } from '../../span/def-id.ts';
import { EarlyBinder } from '../../types/binder.ts';
import type { CrateMetadata, Queries, QueryName, TraitImpls } from '../../types/queries.ts';
import type { SimplifiedType } from '../../types/simplify.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Const } from '../../types/ty.ts';

/** A map that the library decodes one entry at a time. */
export type Lookup<Key, Value> = Pick<ReadonlyMap<Key, Value>, 'get' | 'values'>;

export interface DefEntries extends Queries {
  facts: DefFacts;
  children: readonly ModChild[];
  constValue: Const;
}

export interface CrateTables {
  readonly krate: CrateNum;
  readonly dependencies: readonly CrateNum[];
  /** Those that it reaches only through `--extern priv:`. */
  readonly privateDependencies: readonly CrateNum[];
  readonly langItems: readonly (readonly [string, DefId])[];
  readonly diagnosticItems: readonly (readonly [string, DefId])[];
  /** The one key is `all`: few programs need the list. */
  readonly traits: Lookup<'all', readonly DefId[]>;
  readonly traitImpls: Lookup<DefId, TraitImpls>;
  readonly inherentImpls: Lookup<SimplifiedType, readonly DefId[]>;
  readonly visibleParents: Lookup<DefId, { readonly parent: DefId; readonly name: string }>;
  readonly publicNames: Lookup<string, readonly DefId[]>;
}

export type EntryReader = <Key extends keyof DefEntries>(def: DefId, key: Key) => DefEntries[Key] | undefined;

const NO_CHILDREN: readonly ModChild[] = [];

export class CompiledCrate implements CrateMetadata {
  readonly krate: CrateNum;
  readonly arena: Arena;
  readonly langItems: ReadonlyMap<string, DefId>;
  readonly diagnosticItems: ReadonlyMap<string, DefId>;
  private traitsByItem: Map<string, DefId[]> | undefined;

  constructor(
    readonly tables: CrateTables,
    private readonly entry: EntryReader,
    readonly context: TyCtxt | undefined = undefined,
  ) {
    this.krate = tables.krate;
    this.arena = tables.krate.arena;
    this.langItems = new Map(tables.langItems);
    this.diagnosticItems = new Map(tables.diagnosticItems);
  }

  answer<Name extends QueryName>(name: Name, def: DefId): Queries[Name] {
    const answer = this.entry(def, name);
    if (answer === undefined && name === 'typeOf' && def.kind === 'OpaqueTy')
      unsupported(undefined, 'the type that an `impl Trait` of the library hides');
    if (answer === undefined && name !== 'implTraitHeader') bug(`\`${name}\` of another crate's ${def.kind}`);
    return answer as Queries[Name];
  }

  /** The same crate, with `adjust` applied to the types and signatures of its definitions. */
  withDeclaredTypes(adjust: (declared: EarlyBinder<unknown>) => EarlyBinder<unknown>): CompiledCrate {
    const entry: EntryReader = (def, key) => {
      const answer = this.entry(def, key);
      const isDeclared = key === 'fnSig' || (key === 'typeOf' && def.kind !== 'Impl');
      return isDeclared && answer instanceof EarlyBinder ? (adjust(answer) as typeof answer) : answer;
    };
    return new CompiledCrate(this.tables, entry, this.context);
  }

  childrenOf(module: DefId): readonly ModChild[] {
    return this.entry(module, 'children') ?? NO_CHILDREN;
  }

  factsOf(def: DefId): DefFacts {
    return this.entry(def, 'facts') ?? { vis: undefined, attrs: [], headSpan: def.span };
  }

  constValue(def: DefId): Const | undefined {
    return this.entry(def, 'constValue');
  }

  traits(): readonly DefId[] {
    return this.tables.traits.get('all') ?? [];
  }

  traitsThatMayHave(name: string): readonly DefId[] {
    if (!this.traitsByItem) {
      this.traitsByItem = new Map();
      for (const trait of this.traits()) {
        // An alias may stand for any traits, and is kept under no name.
        const names = trait.kind === 'TraitAlias' ? [''] : this.childrenOf(trait).map(({ ident }) => ident.name);
        for (const itemName of new Set(names)) pushTo(this.traitsByItem, itemName, trait);
      }
    }
    return (this.traitsByItem.get(name) ?? []).concat(this.traitsByItem.get('') ?? []);
  }

  traitImpls(trait: DefId): TraitImpls | undefined {
    return this.tables.traitImpls.get(trait);
  }

  inherentImpls(head: SimplifiedType): readonly DefId[] {
    return this.tables.inherentImpls.get(head) ?? [];
  }

  visibleParent(def: DefId): ReturnType<CrateMetadata['visibleParent']> {
    return this.tables.visibleParents.get(def);
  }

  publicDefsNamed(name: string): readonly DefId[] {
    return this.tables.publicNames.get(name) ?? [];
  }
}
