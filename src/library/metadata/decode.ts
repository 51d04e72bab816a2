// Reads the prepared library on demand. What is decoded is kept, and shared by every compilation of the process.

import type { SyntaxExtension } from '../../expand/extension.ts';
import { compileMacro } from '../../expand/macro-def.ts';
import type { Host } from '../../options/host.ts';
import { defaultOptions } from '../../options/options.ts';
import { Session } from '../../options/session.ts';
import type { DefFacts } from '../../resolve/extern-crate.ts';
import { bug } from '../../span/bug.ts';
import { CrateNum, DefId, LIBRARY_ARENA } from '../../span/def-id.ts';
import { type ExpnData, ExpnId } from '../../span/hygiene.ts';
import { LIBRARY_START, SourceFile, SourceMap } from '../../span/source-map.ts';
import { DUMMY_SP, Span } from '../../span/span.ts';
import type { ItemOf } from '../../syntax/ast.ts';
import { Delimited, Token } from '../../syntax/token.ts';
import { EarlyBinder } from '../../types/binder.ts';
import { intern, mkList, type Node } from '../../types/intern.ts';
import {
  type Bucket,
  bucketOf,
  type DefHead,
  type Directory,
  ENTRY_KEYS,
  type NodeParts,
  type StoredFile,
  Tag,
} from './format.ts';
import type { ByteReader } from './reader.ts';
import { CompiledCrate, type CrateTables, type DefEntries, type Lookup } from './tables.ts';

export const LIBRARY_EDITION = 2024;

const NO_HOST: Host = {
  readFile: (path) => bug(`the library reads ${path}`),
  isFile: () => false,
  env: () => undefined,
};

interface StoredDef {
  readonly index: number;
  readonly offset: number;
  readonly head: DefHead;
}

type TokenParts = [Token['kind'], Span, Token['spacing'], string, boolean, Token['lit'], Token['doc']];
type DelimitedParts = [Delimited['delim'], Span, Span, Delimited['stream'], Token['spacing'], Token['spacing']];

export class Library {
  private readonly directory: Directory;
  private readonly defTable: number;
  private readonly commonTable: number;
  private readonly commons = new Map<number, unknown>();
  private readonly nums: CrateNum[];
  private readonly crates = new Map<string, CompiledCrate>();
  private readonly files: SourceFile[] = [];
  private readonly defs = new Map<number, DefId>();
  private readonly expansions = new Map<number, ExpnId>();
  /** By offset. */
  private readonly values = new Map<number, unknown>();
  private readonly stored = new Map<DefId, StoredDef>();
  /** The decoded entries, by their key. `null` stands for one that a definition lacks. */
  private readonly columns = new Map<string, Map<DefId, unknown>>();

  constructor(private readonly reader: ByteReader) {
    this.defTable = reader.offsetAt(4);
    this.commonTable = reader.offsetAt(8);
    this.directory = this.valueAt(reader.offsetAt(0));
    this.nums = this.directory.crates.map(({ name }) => new CrateNum(name, LIBRARY_EDITION, LIBRARY_ARENA));
    for (const krate of this.nums) krate.isLocal = false;
    for (const { root } of this.directory.crates) this.def(root);
  }

  crateNamed(name: string): CompiledCrate | undefined {
    const listed = this.directory.crates.find((krate) => krate.name === name);
    if (listed && !this.crates.has(name)) {
      const tables = this.valueAt<CrateTables>(listed.tables);
      this.crates.set(name, new CompiledCrate(tables, (def, key) => this.entry(def, key)));
    }
    return this.crates.get(name);
  }

  fileAt(pos: number): SourceFile {
    const index = this.valueAt<number[]>(this.directory.fileStarts).findLastIndex((start) => start <= pos);
    if (!this.files[index]) {
      const { name, crate, start, lines } = this.valueAt<StoredFile>(
        this.valueAt<number[]>(this.directory.files)[index],
      );
      const [lengths, lineNumbers] = lines;
      const info = { name, edition: LIBRARY_EDITION, krate: this.nums[crate], hidden: true, lineNumbers } as const;
      this.files[index] = new SourceFile(info, lengths.map((length) => ' '.repeat(length)).join('\n'), start);
    }
    return this.files[index];
  }

  private decodeAt(offset: number): unknown {
    const { reader } = this;
    const resume = reader.at;
    reader.at = offset;
    const value = this.next();
    reader.at = resume;
    return value;
  }

  private valueAt<T>(offset: number): T {
    const known = this.values.get(offset);
    if (known !== undefined) return known as T;
    const value = this.decodeAt(offset);
    this.values.set(offset, value);
    return value as T;
  }

  private common(index: number): unknown {
    const known = this.commons.get(index);
    if (known !== undefined) return known;
    const value = this.valueAt(this.reader.offsetAt(this.commonTable + 4 * index));
    this.commons.set(index, value);
    return value;
  }

  private def(tableIndex: number): DefId {
    const known = this.defs.get(tableIndex);
    if (known) return known;
    const offset = this.reader.offsetAt(this.defTable + 4 * tableIndex);
    const head = this.decodeAt(offset) as DefHead;
    const [crate, index, parent, kind, name, span, identSpan, ctorKind, macroKind] = head;
    const parentDef = parent === undefined ? undefined : this.def(parent);
    const def = new DefId(this.nums[crate], parentDef, kind, name, span, ExpnId.root, index);
    def.identSpan = identSpan;
    def.ctorKind = ctorKind;
    def.macroKind = macroKind;
    this.defs.set(tableIndex, def);
    this.stored.set(def, { index: tableIndex, offset, head });
    return def;
  }

  private storedEntry(def: DefId, key: string): unknown {
    const { offset, head } = this.stored.get(def) ?? bug(`\`${def.name}\` is not the library's`);
    const position = head[ENTRY_KEYS].indexOf(key);
    if (position < 0) return undefined;
    const place = head[ENTRY_KEYS + 1 + position] as number;
    return place % 2 === 1 ? this.common(place >> 1) : this.valueAt(offset - (place >> 1));
  }

  private entry<Key extends keyof DefEntries>(def: DefId, key: Key): DefEntries[Key] | undefined {
    const known = this.columns.get(key)?.get(def);
    if (known !== undefined) return (known ?? undefined) as DefEntries[Key] | undefined;
    let value = this.storedEntry(def, key);
    const macroItem = key === 'facts' && this.storedEntry(def, 'macroItem');
    if (macroItem) value = { ...(value as DefFacts), extension: this.macro(def, macroItem as ItemOf<'MacroDef'>) };
    this.columns.set(key, (this.columns.get(key) ?? new Map()).set(def, value ?? null));
    return value as DefEntries[Key] | undefined;
  }

  private macro(def: DefId, item: ItemOf<'MacroDef'>): SyntaxExtension {
    const sess = new Session(
      { ...defaultOptions(''), edition: LIBRARY_EDITION },
      NO_HOST,
      new SourceMap(this),
      def.krate,
    );
    return compileMacro(sess, item, def);
  }

  private map(): Lookup<DefId | string, unknown> {
    const { reader } = this;
    reader.at = reader.offsetAt(reader.at);
    const buckets = reader.natural();
    const table = reader.at;
    reader.at += 4 * (1 + buckets);
    const find = (key: string | number): unknown => {
      const bucket = this.valueAt<Bucket>(reader.offsetAt(table + 4 * (1 + bucketOf(key, buckets))));
      for (let at = 0; at < bucket.length; at += 2)
        if (bucket[at] === key) return this.valueAt(bucket[at + 1] as number);
      return undefined;
    };
    // Only the library's own definitions are kept, since a crate's must go with it.
    const byDef = new Map<DefId, { readonly found: unknown }>();
    return {
      get: (key) => {
        if (typeof key === 'string') return find(key);
        const known = byDef.get(key);
        if (known) return known.found;
        const stored = this.stored.get(key);
        if (!stored) return undefined;
        const found = find(stored.index);
        byDef.set(key, { found });
        return found;
      },
      values: () =>
        new Map(this.valueAt<number[]>(reader.offsetAt(table)).map((at, index) => [index, this.valueAt(at)])).values(),
    };
  }

  private next(): unknown {
    const { reader } = this;
    const tag = reader.byte();
    if (tag >= Tag.Common) return this.common(((tag - Tag.Common) << 8) | reader.byte());
    if (tag >= Tag.Small) return tag - Tag.Small;
    switch (tag) {
      case Tag.Ref:
        return this.valueAt(reader.natural());
      case Tag.Undefined:
        return undefined;
      case Tag.False:
        return false;
      case Tag.True:
        return true;
      case Tag.Natural:
        return reader.natural();
      case Tag.String:
        return reader.string();
      case Tag.Def:
        return this.def(reader.natural());
      case Tag.Crate:
        return this.nums[reader.natural()];
      case Tag.Span: {
        const lo = LIBRARY_START + reader.natural();
        return new Span(lo, lo + reader.natural());
      }
      case Tag.DummySpan:
        return DUMMY_SP;
      case Tag.Map:
        return this.map();
      default: {
        const parts: unknown[] = [];
        for (let count = reader.natural(); count > 0; count--) parts.push(this.next());
        return tag === Tag.Array ? parts : this.compound(tag, parts);
      }
    }
  }

  private expansion(serial: number, data: ExpnData | undefined): ExpnId {
    const expansion = this.expansions.get(serial) ?? (data ? new ExpnId(data) : ExpnId.root);
    this.expansions.set(serial, expansion);
    return expansion;
  }

  private compound(tag: number, parts: unknown[]): unknown {
    switch (tag) {
      case Tag.Object: {
        const keys = parts[0] as string[];
        const fields: Record<string, unknown> = {};
        for (let at = 0; at < keys.length; at++) fields[keys[at]] = parts[at + 1];
        return fields;
      }
      case Tag.List:
        return mkList(parts as Node[]);
      case Tag.Node: {
        const [sort, kind, args = [], def, name = '', index = 0, level = 0, scope, boundVars] = parts as NodeParts;
        return intern({ sort, kind, def, scope, name, index, level, boundVars, arena: LIBRARY_ARENA }, args);
      }
      case Tag.EarlyBinder:
        return new EarlyBinder(parts[0]);
      case Tag.MarkedSpan: {
        const [span, ...marks] = parts as [Span, ...ExpnId[]];
        // Only `macro_rules!` makes items of the library.
        return marks.reduce((marked, mark) => marked.applyMark(mark, 'SemiOpaque'), span);
      }
      case Tag.Expansion:
        return this.expansion(parts[0] as number, parts[1] as ExpnData | undefined);
      case Tag.Token: {
        const [kind, span, spacing, text, isRaw, lit, doc] = parts as TokenParts;
        return Object.assign(new Token(kind, span, spacing, text, isRaw, LIBRARY_EDITION), { lit, doc });
      }
      case Tag.Delimited: {
        const [delim, open, close, stream, openSpacing, closeSpacing] = parts as DelimitedParts;
        return new Delimited(delim, open, close, stream, undefined, openSpacing, closeSpacing);
      }
      case Tag.Number:
        return Number(parts[0]);
      case Tag.BigInt:
        return BigInt(parts[0] as string);
      default:
        return bug('the prepared library is damaged');
    }
  }
}
