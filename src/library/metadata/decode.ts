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
import { SourceFile, SourceMap } from '../../span/source-map.ts';
import { Span } from '../../span/span.ts';
import type { ItemOf } from '../../syntax/ast.ts';
import { Delimited, Token } from '../../syntax/token.ts';
import { EarlyBinder } from '../../types/binder.ts';
import { type Head, intern, mkList, type Node } from '../../types/intern.ts';
import { type DefHead, type Directory, defKey, type Encoded, Tag } from './format.ts';
import { CompiledCrate, type CrateTables, type DefEntries, type Lookup } from './tables.ts';

export const LIBRARY_EDITION = 2024;

/** Gives the bytes of the prepared library between two offsets. */
export type ByteReader = (start: number, end: number) => Buffer;

const NO_HOST: Host = {
  readFile: (path) => bug(`the library reads ${path}`),
  isFile: () => false,
  env: () => undefined,
};

interface StoredDef {
  readonly record: number;
  raw: Record<string, Encoded> | undefined;
}

type TokenParts = [Token['kind'], Span, Token['spacing'], string, boolean, Token['lit'], Token['doc']];
type DelimitedParts = [Delimited['delim'], Span, Span, Delimited['stream'], Token['spacing'], Token['spacing']];
type NodeParts = [Head['sort'], Head['kind'], DefId?, DefId?, string?, number?, number?, Head['boundVars']?, Node[]?];

/** A generated declaration ends with its line in std, as `// :12`. Any other line counts on from the last mark. */
function markedLines(text: string): number[] {
  let number = 0;
  return text.split('\n').map((line) => {
    number = Number(/ \/\/ :(\d+)$/.exec(line)?.[1] ?? number + 1);
    return number;
  });
}

export class Library {
  private readonly directory: Directory;
  private readonly nums: CrateNum[];
  private readonly crates = new Map<string, CompiledCrate>();
  private readonly files: SourceFile[] = [];
  private readonly values = new Map<number, unknown>();
  private readonly stored = new Map<DefId, StoredDef>();
  /** The decoded entries, by their key. `null` stands for one that a definition lacks. */
  private readonly columns = new Map<string, Map<DefId, unknown>>();

  constructor(private readonly read: ByteReader) {
    this.directory = this.record(0);
    this.nums = this.directory.crates.map(({ name }) => new CrateNum(name, LIBRARY_EDITION, LIBRARY_ARENA));
    for (const krate of this.nums) krate.isLocal = false;
    for (const { root } of this.directory.crates) this.def(root);
  }

  crateNamed(name: string): CompiledCrate | undefined {
    const listed = this.directory.crates.find((krate) => krate.name === name);
    if (listed && !this.crates.has(name)) {
      const tables = this.decode(this.record(listed.tables)) as CrateTables;
      this.crates.set(name, new CompiledCrate(tables, (def, key) => this.entry(def, key)));
    }
    return this.crates.get(name);
  }

  fileAt(pos: number): SourceFile {
    const index = this.directory.files.findLastIndex(({ start }) => start <= pos);
    if (!this.files[index]) {
      const { name, crate, start, text } = this.directory.files[index];
      const source = this.record<string>(text);
      const lineNumbers = markedLines(source);
      const info = { name, edition: LIBRARY_EDITION, krate: this.nums[crate], hidden: true, lineNumbers } as const;
      this.files[index] = new SourceFile(info, source, start);
    }
    return this.files[index];
  }

  private record<T>(index: number): T {
    const offsets = this.read(4 * (index + 1), 4 * (index + 3));
    return JSON.parse(this.read(offsets.readUInt32LE(0), offsets.readUInt32LE(4)).toString());
  }

  private once<T>(record: number, make: () => T): T {
    const known = this.values.get(record);
    if (known !== undefined) return known as T;
    const made = make();
    this.values.set(record, made);
    return made;
  }

  private def(record: number): DefId {
    return this.once(record, () => {
      const [crate, index, parent, kind, name, span, identSpan, ctorKind, macroKind] = this.record<DefHead>(record);
      const parentDef = parent === null ? undefined : this.def(parent);
      const def = new DefId(this.nums[crate], parentDef, kind, name, this.decode(span) as Span, ExpnId.root, index);
      def.identSpan = this.decode(identSpan) as Span | undefined;
      def.ctorKind = ctorKind ?? undefined;
      def.macroKind = macroKind ?? undefined;
      this.stored.set(def, { record, raw: undefined });
      return def;
    });
  }

  private entry<Key extends keyof DefEntries>(def: DefId, key: Key): DefEntries[Key] | undefined {
    const known = this.columns.get(key)?.get(def);
    if (known !== undefined) return (known ?? undefined) as DefEntries[Key] | undefined;
    const stored = this.stored.get(def) ?? bug(`\`${def.name}\` is not the library's`);
    stored.raw ??= this.record<Record<string, Encoded>>(stored.record + 1);
    let value = this.decode(stored.raw[key] ?? null);
    if (key === 'facts' && stored.raw.macroItem)
      value = { ...(value as DefFacts), extension: this.macro(def, stored.raw.macroItem) };
    this.columns.set(key, (this.columns.get(key) ?? new Map()).set(def, value ?? null));
    return value as DefEntries[Key] | undefined;
  }

  private macro(def: DefId, item: Encoded): SyntaxExtension {
    const sess = new Session(
      { ...defaultOptions(''), edition: LIBRARY_EDITION },
      NO_HOST,
      new SourceMap(this),
      def.krate,
    );
    return compileMacro(sess, this.decode(item) as ItemOf<'MacroDef'>, def);
  }

  private node(record: number): unknown {
    return this.once(record, () => {
      const parts = this.each(this.record(record), 0) as NodeParts;
      const [sort, kind, def, scope, name = '', index = 0, level = 0, boundVars, args = []] = parts;
      return intern({ sort, kind, def, scope, name, index, level, boundVars, arena: LIBRARY_ARENA }, args);
    });
  }

  private map(record: number): Lookup<DefId | string, unknown> {
    const keys = (): Record<string, number> => this.once(record, () => this.record(record));
    const value = (at: number): unknown => this.once(at, () => this.decode(this.record(at)));
    // Only the library's own definitions are kept, since a crate's must go with it.
    const byDef = new Map<DefId, { readonly found: unknown }>();
    const byName = (name: string): unknown => {
      const records = keys();
      return Object.hasOwn(records, name) ? value(records[name]) : undefined;
    };
    return {
      get: (key) => {
        if (typeof key === 'string') return byName(key);
        const known = byDef.get(key);
        if (known) return known.found;
        const stored = this.stored.get(key);
        if (!stored) return undefined;
        const found = byName(defKey(stored.record));
        byDef.set(key, { found });
        return found;
      },
      values: () => new Map(Object.values(keys()).map((at) => [at, value(at)])).values(),
    };
  }

  private each(encoded: readonly Encoded[], from = 1): unknown[] {
    const values: unknown[] = [];
    for (let at = from; at < encoded.length; at++) values.push(this.decode(encoded[at]));
    return values;
  }

  private decode(encoded: Encoded): unknown {
    if (encoded === null) return undefined;
    if (typeof encoded !== 'object') return encoded;
    if (!Array.isArray(encoded)) {
      const fields: Record<string, unknown> = {};
      for (const key in encoded) fields[key] = this.decode(encoded[key]);
      return fields;
    }
    const operand = encoded[1] as number;
    switch (encoded[0]) {
      case Tag.Array:
        return this.each(encoded);
      case Tag.List:
        return mkList(this.each(encoded) as Node[]);
      case Tag.Def:
        return this.def(operand);
      case Tag.Node:
        return this.node(operand);
      case Tag.Span: {
        let span = new Span(operand, operand + (encoded[2] as number));
        // Only `macro_rules!` makes items of the library.
        for (let at = 3; at < encoded.length; at++)
          span = span.applyMark(this.decode(encoded[at]) as ExpnId, 'SemiOpaque');
        return span;
      }
      case Tag.Expansion:
        return this.once(operand, () => {
          const data = this.decode(this.record(operand)) as ExpnData | undefined;
          return data ? new ExpnId(data) : ExpnId.root;
        });
      case Tag.EarlyBinder:
        return new EarlyBinder(this.decode(encoded[1]));
      case Tag.Map:
        return this.map(operand);
      case Tag.Crate:
        return this.nums[operand];
      case Tag.Token: {
        const [kind, span, spacing, text, isRaw, lit, doc] = this.each(encoded) as TokenParts;
        return Object.assign(new Token(kind, span, spacing, text, isRaw, LIBRARY_EDITION), { lit, doc });
      }
      case Tag.Delimited: {
        const [delim, open, close, stream, openSpacing, closeSpacing] = this.each(encoded) as DelimitedParts;
        return new Delimited(delim, open, close, stream, undefined, openSpacing, closeSpacing);
      }
      case Tag.BigInt:
        return BigInt(operand);
      default:
        return bug('the prepared library is damaged');
    }
  }
}
