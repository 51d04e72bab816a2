// Writes compiled crates in the layout of format.ts.

import { bug, present } from '../../span/bug.ts';
import { CrateNum, DefId } from '../../span/def-id.ts';
import { ExpnId } from '../../span/hygiene.ts';
import type { SourceFile } from '../../span/source-map.ts';
import { Span } from '../../span/span.ts';
import type { ItemOf } from '../../syntax/ast.ts';
import { Delimited, Token } from '../../syntax/token.ts';
import { EarlyBinder } from '../../types/binder.ts';
import { isList, Node } from '../../types/intern.ts';
import type { ExportedCrate } from './export.ts';
import { type DefHead, type Directory, defKey, type Encoded, Tag } from './format.ts';

class Encoder {
  readonly records: unknown[] = [null];
  private readonly known = new Map<DefId | Node | ExpnId, number>();

  constructor(private readonly crates: readonly CrateNum[]) {
    for (const def of crates.flatMap((krate) => krate.defs)) this.known.set(def, this.records.push(null, null) - 2);
  }

  add(record: unknown): number {
    return this.records.push(record) - 1;
  }

  recordOf(def: DefId): number {
    return this.known.get(def) ?? bug(`\`${def.name}\` belongs to no crate of the library`);
  }

  define(def: DefId, entries: object): void {
    const head: DefHead = [
      this.crates.indexOf(def.krate),
      def.index,
      def.parent ? this.recordOf(def.parent) : null,
      def.kind,
      def.name,
      this.encode(def.span),
      this.encode(def.identSpan),
      def.ctorKind ?? null,
      def.macroKind ?? null,
    ];
    this.records[this.recordOf(def)] = head;
    const given = Object.entries(entries).filter(([, value]) => value !== undefined);
    this.records[this.recordOf(def) + 1] = this.encode(Object.fromEntries(given));
  }

  encode(value: unknown): Encoded {
    if (value === undefined) return null;
    if (typeof value === 'bigint') return [Tag.BigInt, String(value)];
    if (typeof value !== 'object' || value === null) return value as Encoded;
    if (Array.isArray(value)) return [isList(value) ? Tag.List : Tag.Array, ...this.each(value)];
    if (value instanceof DefId) return [Tag.Def, this.recordOf(value)];
    if (value instanceof Node) return [Tag.Node, this.node(value)];
    if (value instanceof Span)
      return [
        Tag.Span,
        value.lo,
        value.hi - value.lo,
        ...value.ctxt.marks().map((mark) => this.encode(mark.outerExpn)),
      ];
    if (value instanceof ExpnId) return [Tag.Expansion, this.expansion(value)];
    if (value instanceof EarlyBinder) return [Tag.EarlyBinder, this.encode(value.instantiateIdentity())];
    if (value instanceof Map) return [Tag.Map, this.map(value)];
    if (value instanceof CrateNum) return [Tag.Crate, this.crates.indexOf(value)];
    if (value instanceof Token) {
      return [
        Tag.Token,
        ...this.each([value.kind, value.span, value.spacing, value.text, value.isRaw, value.lit, value.doc]),
      ];
    }
    if (value instanceof Delimited) {
      const { delim, open, close, stream } = value;
      return [Tag.Delimited, ...this.each([delim, open.span, close.span, stream, open.spacing, close.spacing])];
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) bug(`cannot store a ${value.constructor.name}`);
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, this.encode(field)]));
  }

  private each(values: readonly unknown[]): Encoded[] {
    return Array.from(values, (value) => this.encode(value));
  }

  private node(node: Node): number {
    const { sort, kind, def, scope, name, index, level, boundVars, args } = node;
    const record =
      this.known.get(node) ?? this.add(this.each([sort, kind, def, scope, name, index, level, boundVars, [...args]]));
    this.known.set(node, record);
    return record;
  }

  private expansion(expansion: ExpnId): number {
    const record = this.known.get(expansion) ?? this.add(this.encode(expansion.data));
    this.known.set(expansion, record);
    return record;
  }

  private map(map: ReadonlyMap<DefId | string, unknown>): number {
    const keyOf = (key: DefId | string): string => (typeof key === 'string' ? key : defKey(this.recordOf(key)));
    return this.add(Object.fromEntries([...map].map(([key, value]) => [keyOf(key), this.add(this.encode(value))])));
  }
}

/** A compiled macro is code, so its item is stored in its place. */
export function encodeLibrary(
  crates: readonly ExportedCrate[],
  macroItems: ReadonlyMap<DefId, ItemOf<'MacroDef'>>,
  files: readonly SourceFile[],
): Uint8Array {
  const nums = crates.map(({ tables }) => tables.krate);
  const encoder = new Encoder(nums);
  for (const [def, entries] of crates.flatMap((krate) => [...krate.entries])) {
    const facts = entries.facts && { ...entries.facts, extension: undefined };
    // Nobody else can use a private import, and there are thousands.
    const children = entries.children?.filter(({ vis, reexport }) => vis === 'Public' || !reexport);
    encoder.define(def, { ...entries, facts, children, macroItem: macroItems.get(def) });
  }
  const directory: Directory = {
    crates: crates.map(({ tables }) => ({
      name: tables.krate.name,
      root: encoder.recordOf(tables.krate.root),
      tables: encoder.add(encoder.encode(tables)),
    })),
    files: files.map(({ info, start, text }) => ({
      name: info.name,
      crate: nums.indexOf(present(info.krate, 'crate of a file')),
      start,
      text: encoder.add(text),
    })),
  };
  encoder.records[0] = directory;

  const records = encoder.records.map((record) => Buffer.from(JSON.stringify(record)));
  const header = Buffer.alloc(4 * (records.length + 2));
  header.writeUInt32LE(records.length);
  let offset = header.length;
  for (let index = 0; index <= records.length; index++) {
    header.writeUInt32LE(offset, 4 * (index + 1));
    offset += records[index]?.length ?? 0;
  }
  return Buffer.concat([header, ...records]);
}
