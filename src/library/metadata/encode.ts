// Writes compiled crates in the layout of format.ts.

import type { DefFacts } from '../../resolve/extern-crate.ts';
import { bug, present } from '../../span/bug.ts';
import { CrateNum, DefId } from '../../span/def-id.ts';
import { ExpnId } from '../../span/hygiene.ts';
import { LIBRARY_START, type SourceFile } from '../../span/source-map.ts';
import { DUMMY_SP, Span } from '../../span/span.ts';
import type { ItemOf } from '../../syntax/ast.ts';
import { Delimited, Token } from '../../syntax/token.ts';
import { EarlyBinder } from '../../types/binder.ts';
import { isList, Node } from '../../types/intern.ts';
import type { ExportedCrate } from './export.ts';
import {
  bucketOf,
  type DefHead,
  type Directory,
  HEADER_SIZE,
  type Lines,
  MAX_COMMON,
  type NodeParts,
  type StoredFile,
  Tag,
} from './format.ts';

const KEYS_PER_BUCKET = 6;

/** A value no longer than a reference is cheaper to repeat. */
const REF_SIZE = 2;

/** A value that is used this often gets a short index. */
const COMMON_USES = 4;

/** Attributes are stored without their positions, which makes most of them equal. */
class WithoutSpans {
  constructor(readonly value: unknown) {}
}

/** There is one for each list of keys, so that writing it again is a single look-up. */
class Keys {
  constructor(readonly names: readonly string[]) {}
}

/** Equal values have equal identities. That of a string or a compound is its offset; the others are negative. */
type Identity = number;

class Encoder {
  private bytes = Buffer.alloc(1 << 23);
  private end = HEADER_SIZE;
  private keepsSpans = true;
  private readonly defs = new Map<DefId, number>();
  private readonly expansions = new Map<ExpnId, number>();
  /** The offsets of strings and of interned values. */
  private readonly written = new Map<unknown, number>();
  /** The offsets of compounds, by the identities of their parts. */
  private readonly compounds = new Map<string, number>();
  private readonly shapes = new Map<string, Keys>();
  private readonly uses = new Map<number, number>();
  private readonly common = new Map<number, number>();

  constructor(private readonly crates: readonly CrateNum[]) {
    for (const def of crates.flatMap((krate) => krate.defs)) this.defs.set(def, this.defs.size);
  }

  indexOf(def: DefId): number {
    return this.defs.get(def) ?? bug(`\`${def.name}\` belongs to no crate of the library`);
  }

  /** Writes a value on its own, unless it is there already, and gives its offset. */
  store(value: unknown): number {
    const start = this.end;
    const identity = this.write(value);
    if (identity >= start) return identity;
    const known = identity >= 0 ? identity : this.compounds.get(String(identity));
    if (known === undefined) this.compounds.set(String(identity), start);
    else this.end = start;
    return known ?? start;
  }

  define(def: DefId, entries: object): number {
    const given = Object.entries(entries).filter(([, value]) => value !== undefined);
    const offsets = given.map(([, value]) => this.store(value));
    const start = this.end;
    const head: DefHead = [
      this.crates.indexOf(def.krate),
      def.index,
      def.parent && this.indexOf(def.parent),
      def.kind,
      def.name,
      def.span,
      def.identSpan,
      def.ctorKind,
      def.macroKind,
      given.map(([key]) => key),
      ...offsets.map((offset) => this.entryPlace(offset, start)),
    ];
    this.tagged(Tag.Array, head.length);
    for (const part of head) this.write(part);
    return start;
  }

  finish(directory: Directory, heads: ReadonlyMap<DefId, number>): Uint8Array {
    const directoryOffset = this.store(directory);
    const tableOffset = this.end;
    this.table([...this.defs.keys()].map((def) => heads.get(def) ?? 0));
    this.bytes.writeUInt32LE(this.end, 8);
    this.table([...this.common.keys()]);
    this.bytes.writeUInt32LE(directoryOffset, 0);
    this.bytes.writeUInt32LE(tableOffset, 4);
    return this.bytes.subarray(0, this.end);
  }

  private reserve(count: number): void {
    while (this.end + count > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
  }

  private natural(value: number): void {
    this.reserve(5);
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.bytes[this.end++] = (rest & 0x7f) | 0x80;
    this.bytes[this.end++] = rest;
  }

  private table(offsets: readonly number[]): void {
    this.reserve(4 * offsets.length);
    for (const offset of offsets) this.end = this.bytes.writeUInt32LE(offset, this.end);
  }

  private byte(value: number): void {
    this.reserve(1);
    this.bytes[this.end++] = value;
  }

  private tagged(tag: number, operand?: number): Identity {
    this.byte(tag);
    if (operand !== undefined) this.natural(operand);
    return -(1 + tag + 256 * (operand ?? 0));
  }

  private ref(offset: number): Identity {
    const common = this.commonIndex(offset);
    if (common === undefined) this.tagged(Tag.Ref, offset);
    else for (const byte of [Tag.Common + (common >> 8), common & 0xff]) this.byte(byte);
    return offset;
  }

  private commonIndex(offset: number): number | undefined {
    const known = this.common.get(offset);
    if (known !== undefined) return known;
    const uses = (this.uses.get(offset) ?? 0) + 1;
    this.uses.set(offset, uses);
    if (uses < COMMON_USES || this.common.size === MAX_COMMON) return undefined;
    this.common.set(offset, this.common.size);
    return this.common.size - 1;
  }

  private entryPlace(offset: number, head: number): number {
    const common = this.commonIndex(offset);
    return common === undefined ? 2 * (head - offset) : 2 * common + 1;
  }

  private compound(tag: number, parts: readonly unknown[]): Identity {
    const start = this.end;
    this.tagged(tag, parts.length);
    const identities = [tag];
    for (const part of parts) identities.push(this.write(part));
    const key = identities.join();
    const known = this.compounds.get(key);
    if (known === undefined) {
      this.compounds.set(key, start);
      return start;
    }
    if (this.end - start <= REF_SIZE) return known;
    this.end = start;
    return this.ref(known);
  }

  private string(text: string): Identity {
    const start = this.end;
    const length = Buffer.byteLength(text);
    this.tagged(Tag.String, length);
    this.reserve(length);
    this.end += this.bytes.write(text, this.end);
    return start;
  }

  private number(value: number): Identity {
    if (value !== (value & 0x7fffffff)) return this.compound(Tag.Number, [String(value)]);
    return Tag.Small + value < Tag.Common ? this.tagged(Tag.Small + value) : this.tagged(Tag.Natural, value);
  }

  private span(span: Span): Identity {
    if (!this.keepsSpans) return this.tagged(Tag.DummySpan);
    const marks = span.ctxt.marks().map((mark) => mark.outerExpn);
    if (marks.length > 0) return this.compound(Tag.MarkedSpan, [new Span(span.lo, span.hi), ...marks]);
    if (span.lo === DUMMY_SP.lo) return this.tagged(Tag.DummySpan);
    const identity = this.tagged(Tag.Span, span.lo - LIBRARY_START);
    this.natural(span.hi - span.lo);
    return identity - 2 ** 32 * (span.hi - span.lo);
  }

  /** The values and the buckets lie inside the map, before its table. */
  private map(map: ReadonlyMap<DefId | string, unknown>): Identity {
    const start = this.end;
    this.tagged(Tag.Map);
    this.table([0]);
    const buckets = Array.from({ length: 1 + Math.floor(map.size / KEYS_PER_BUCKET) }, (): (string | number)[] => []);
    const values = [...map].map(([name, value]) => {
      const key = typeof name === 'string' ? name : this.indexOf(name);
      const offset = this.store(value);
      buckets[bucketOf(key, buckets.length)].push(key, offset);
      return offset;
    });
    const offsets = [values, ...buckets].map((list) => this.store(list));
    this.bytes.writeUInt32LE(this.end, start + 1);
    this.natural(buckets.length);
    this.table(offsets);
    return start;
  }

  private once(value: unknown, write: () => Identity): Identity {
    const known = this.written.get(value);
    if (known !== undefined) return this.ref(known);
    const identity = write();
    this.written.set(value, identity);
    return identity;
  }

  private keys(names: readonly string[]): Keys {
    const joined = names.join();
    const keys = this.shapes.get(joined) ?? new Keys(names);
    this.shapes.set(joined, keys);
    return keys;
  }

  private node({ sort, kind, def, scope, name, index, level, boundVars, args }: Node): Identity {
    const parts: NodeParts = [
      sort,
      kind,
      args.length > 0 ? [...args] : undefined,
      def,
      name,
      index,
      level,
      scope,
      boundVars,
    ];
    return this.compound(Tag.Node, parts.slice(0, parts.findLastIndex(Boolean) + 1));
  }

  private expansion(expansion: ExpnId): Identity {
    this.expansions.set(expansion, this.expansions.size);
    return this.compound(Tag.Expansion, [this.expansions.size, expansion.data]);
  }

  private write(value: unknown): Identity {
    switch (typeof value) {
      case 'undefined':
        return this.tagged(Tag.Undefined);
      case 'boolean':
        return this.tagged(value ? Tag.True : Tag.False);
      case 'number':
        return this.number(value);
      case 'bigint':
        return this.compound(Tag.BigInt, [String(value)]);
      case 'string':
        return this.once(value, () => this.string(value));
      case 'object':
        return value === null ? this.tagged(Tag.Undefined) : this.object(value);
      default:
        return bug(`cannot store a ${typeof value}`);
    }
  }

  private object(value: object): Identity {
    if (value instanceof Keys) return this.once(value, () => this.compound(Tag.Array, value.names));
    if (Array.isArray(value)) return this.compound(isList(value) ? Tag.List : Tag.Array, value);
    if (value instanceof DefId) return this.tagged(Tag.Def, this.indexOf(value));
    if (value instanceof Node) return this.once(value, () => this.node(value));
    if (value instanceof Span) return this.span(value);
    if (value instanceof ExpnId) return this.once(value, () => this.expansion(value));
    if (value instanceof EarlyBinder) return this.compound(Tag.EarlyBinder, [value.instantiateIdentity()]);
    if (value instanceof Map) return this.map(value);
    if (value instanceof CrateNum) return this.tagged(Tag.Crate, this.crates.indexOf(value));
    if (value instanceof Token) {
      const { kind, span, spacing, text, isRaw, lit, doc } = value;
      return this.compound(Tag.Token, [kind, span, spacing, text, isRaw, lit, doc]);
    }
    if (value instanceof Delimited) {
      const { delim, open, close, stream } = value;
      return this.compound(Tag.Delimited, [delim, open.span, close.span, stream, open.spacing, close.spacing]);
    }
    if (value instanceof WithoutSpans) {
      this.keepsSpans = false;
      const identity = this.write(value.value);
      this.keepsSpans = true;
      return identity;
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) bug(`cannot store a ${value.constructor.name}`);
    return this.compound(Tag.Object, [this.keys(Object.keys(value)), ...Object.values(value)]);
  }
}

/** A generated declaration ends with its line in std, as `// :12`. Any other line counts on from the last mark. */
function linesOf(text: string): Lines {
  const lines = text.split('\n');
  const numbers: number[] = [];
  for (const line of lines) numbers.push(Number(/ \/\/ :(\d+)$/.exec(line)?.[1] ?? (numbers.at(-1) ?? 0) + 1));
  return [lines.map(({ length }) => length), numbers];
}

/** A reader supplies the facts that say nothing. */
function storedFacts(def: DefId, facts: DefFacts | undefined): object | undefined {
  if (!facts) return undefined;
  const { vis, attrs, headSpan } = facts;
  const isPlain = vis === undefined && attrs.length === 0 && headSpan.lo === def.span.lo && headSpan.hi === def.span.hi;
  if (isPlain && def.kind.endsWith('Param')) return undefined;
  // A note points at the attribute by which a trait opts out of `dyn`.
  const stored = def.kind === 'Trait' ? attrs : new WithoutSpans(attrs);
  const given = Object.entries({ ...facts, attrs: stored, extension: undefined });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

/** A compiled macro is code, so its item is stored in its place. */
export function encodeLibrary(
  crates: readonly ExportedCrate[],
  macroItems: ReadonlyMap<DefId, ItemOf<'MacroDef'>>,
  files: readonly SourceFile[],
): Uint8Array {
  const nums = crates.map(({ tables }) => tables.krate);
  const encoder = new Encoder(nums);
  const heads = new Map<DefId, number>();
  for (const [def, entries] of crates.flatMap((krate) => [...krate.entries])) {
    const isPublic = entries.facts?.vis === 'Public';
    // Nobody else can use a private import or macro, and there are thousands.
    if (def.kind === 'Use' && !isPublic) continue;
    const macroItem = isPublic ? macroItems.get(def) : undefined;
    const facts = storedFacts(def, entries.facts);
    const children = entries.children?.filter(({ vis, reexport }) => vis === 'Public' || !reexport);
    heads.set(def, encoder.define(def, { ...entries, facts, children, macroItem }));
  }
  const storedFiles = files.map(
    ({ info, start, text }): StoredFile => ({
      name: info.name,
      crate: nums.indexOf(present(info.krate, 'crate of a file')),
      start,
      lines: linesOf(text),
    }),
  );
  const listed = crates.map(({ tables }) => ({
    name: tables.krate.name,
    root: encoder.indexOf(tables.krate.root),
    tables: encoder.store(tables),
  }));
  const fileStarts = encoder.store(files.map(({ start }) => start));
  const fileOffsets = encoder.store(storedFiles.map((file) => encoder.store(file)));
  return encoder.finish({ crates: listed, fileStarts, files: fileOffsets }, heads);
}
