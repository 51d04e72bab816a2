// Hash-consing of nodes and lists. A value lives in the arena of its shortest-lived part.

import { type Arena, type DefId, LIBRARY_ARENA } from '../span/def-id.ts';
import { type AnyNode, type BoundVar, Flags, type Interned, type List, type Sort } from './ty.ts';
import { spendSteps } from './work.ts';

type Kind = AnyNode['kind'];

/** What makes a node the node that it is, apart from its children. */
export interface Head {
  readonly sort: Sort;
  readonly kind: Kind;
  readonly def: DefId | undefined;
  readonly scope: DefId | undefined;
  readonly name: string;
  readonly index: number;
  /** A de Bruijn index or a universe. */
  readonly level: number;
  /** Present when the node binds variables over its `args`. */
  readonly boundVars: List<BoundVar> | undefined;
  /** Inference variables have no part that ties them to their compilation, so they name its arena. */
  readonly arena: Arena;
}

export const FN_UNSAFE = 1;
export const FN_VARIADIC = 2;

const OWN_FLAGS: Partial<Record<Kind, number>> = {
  Param: Flags.TyParam,
  Placeholder: Flags.TyPlaceholder,
  Bound: Flags.TyOrConstBound,
  Error: Flags.Error,
  Closure: Flags.Closure,
  CoroutineClosure: Flags.Closure,
  Coroutine: Flags.Closure,
  ReStatic: Flags.FreeRegion,
  ReErased: Flags.ReErased,
  ReError: Flags.Error | Flags.FreeRegion,
  ReEarlyParam: Flags.ReParam | Flags.FreeRegion | Flags.LocalRegion,
  ReBound: Flags.ReBound,
  ReLateParam: Flags.FreeRegion | Flags.LocalRegion,
  RePlaceholder: Flags.RePlaceholder | Flags.FreeRegion | Flags.LocalRegion,
  ReVar: Flags.ReInfer | Flags.FreeRegion | Flags.LocalRegion,
  ConstParam: Flags.ConstParam,
  ConstInfer: Flags.ConstInfer,
  ConstFresh: Flags.Fresh,
  ConstBound: Flags.TyOrConstBound,
  ConstPlaceholder: Flags.ConstPlaceholder,
  ConstUnevaluated: Flags.Projection,
  ConstError: Flags.Error,
};

function ownFlags({ kind, name }: Head): number {
  if (kind === 'Alias') return name === 'Opaque' ? Flags.Opaque : Flags.Projection;
  if (kind === 'Infer') return name.startsWith('Fresh') ? Flags.Fresh : Flags.TyInfer;
  return OWN_FLAGS[kind] ?? 0;
}

let nextId = 1;

/** The one run-time shape of all that ty.ts describes. The getters give the parts the names used there. */
export class Node implements Head, Interned {
  readonly sort: Sort;
  readonly kind: Kind;
  readonly def: DefId | undefined;
  readonly scope: DefId | undefined;
  readonly name: string;
  readonly index: number;
  readonly level: number;
  readonly boundVars: List<BoundVar> | undefined;
  readonly id = nextId++;
  readonly flags: number;
  readonly outerExclusiveBinder: number;

  constructor(
    head: Head,
    readonly args: List<Node>,
    readonly arena: Arena,
    readonly headHash: number,
  ) {
    this.sort = head.sort;
    this.kind = head.kind;
    this.def = head.def;
    this.scope = head.scope;
    this.name = head.name;
    this.index = head.index;
    this.level = head.level;
    this.boundVars = head.boundVars;
    const own = ownFlags(head);
    // The alias of a projection predicate is its subject, not something to normalize.
    this.flags = own | (head.kind === 'Projection' ? args[0].args.flags | args[1].flags : args.flags);
    const inner = own & (Flags.ReBound | Flags.TyOrConstBound) ? head.level + 1 : args.outerExclusiveBinder;
    this.outerExclusiveBinder = head.boundVars ? Math.max(0, inner - 1) : inner;
  }

  get element(): Node {
    return this.args[0];
  }
  get elements(): List<Node> {
    return this.args;
  }
  get length(): Node {
    return this.args[1];
  }
  get region(): Node {
    return this.args[this.kind === 'Ref' ? 0 : this.args.length - 1];
  }
  get pointee(): Node {
    return this.args[this.args.length - 1];
  }
  get mutable(): boolean {
    return this.index === 1;
  }
  get aliasKind(): string {
    return this.name;
  }
  get constness(): string {
    return this.name;
  }
  get inferKind(): string {
    return this.name;
  }
  get vid(): number {
    return this.index;
  }
  get debruijn(): number {
    return this.level;
  }
  get universe(): number {
    return this.level;
  }
  get ty(): Node {
    return this.args[0];
  }
  get value(): bigint {
    return BigInt(this.name);
  }
  get variant(): number {
    return this.index;
  }
  get fields(): Node[] {
    return this.args.slice(1);
  }
  get predicates(): Node[] {
    return this.args.slice(0, -1);
  }
  get principal(): Node | undefined {
    return this.args[0].kind === 'ExistentialTrait' ? this.args[0] : undefined;
  }
  get sig(): object {
    const value = {
      inputs: this.args.slice(0, -1),
      output: this.args[this.args.length - 1],
      cVariadic: (this.index & FN_VARIADIC) !== 0,
      unsafe: (this.index & FN_UNSAFE) !== 0,
      abi: this.name,
    };
    return { value, boundVars: this.boundVars };
  }
  get selfTy(): Node {
    return this.args[0];
  }
  get negative(): boolean {
    return this.index === 1;
  }
  get polyTraitRef(): object {
    return { value: { def: this.def, args: this.args }, boundVars: this.boundVars };
  }
  get alias(): Node {
    return this.args[0];
  }
  get aliasArgs(): Node[] {
    return this.args.slice(0, -1);
  }
  get term(): Node {
    return this.args[this.args.length - 1];
  }
  get a(): Node {
    return this.args[0];
  }
  get b(): Node {
    return this.args[1];
  }
  get subtype(): boolean {
    return this.index === 1;
  }
  get aIsExpected(): boolean {
    return this.index === 1;
  }
}

/** Hashes stay within V8's small integers, which a Map handles without boxing. */
const HASH_MASK = 0x3fffffff;

function mix(hash: number, value: number): number {
  return (Math.imul((hash << 5) | (hash >>> 27), 0x9e3779b1) ^ value) | 0;
}

function hashHead(head: Head): number {
  const { kind, name } = head;
  let hash = mix(kind.length, kind.charCodeAt(0) * 128 + kind.charCodeAt(kind.length - 2));
  for (let at = 0; at < name.length; at++) hash = mix(hash, name.charCodeAt(at));
  hash = mix(mix(hash, head.def?.serial ?? 0), head.scope?.serial ?? 0);
  return mix(mix(mix(hash, head.index), head.level), head.boundVars?.id ?? 0) & HASH_MASK;
}

function hashItems(seed: number, items: readonly Interned[]): number {
  let hash = seed;
  for (let at = 0; at < items.length; at++) hash = mix(hash, items[at].id);
  return mix(hash, 0) & HASH_MASK;
}

function arenaOf(start: Arena, items: readonly Interned[]): Arena {
  let arena = start;
  for (let at = 0; arena === LIBRARY_ARENA && at < items.length; at++) arena = items[at].arena;
  return arena;
}

function sameItems(a: readonly Interned[], b: readonly Interned[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

function sameHead(a: Head, b: Head): boolean {
  return (
    a.kind === b.kind &&
    a.def === b.def &&
    a.index === b.index &&
    a.level === b.level &&
    a.name === b.name &&
    a.scope === b.scope &&
    a.boundVars === b.boundVars
  );
}

export function isList(items: readonly unknown[]): items is List<Node> {
  return (items as Partial<Interned>).id !== undefined;
}

export function mkList<T extends Interned>(items: readonly T[]): List<T> {
  if ((items as Partial<Interned>).id !== undefined) return items as List<T>;
  const arena = arenaOf(LIBRARY_ARENA, items);
  // Collisions probe the next key; nothing is ever removed from a table.
  let key = hashItems(1, items);
  for (let known = arena.interned.get(key); known !== undefined; known = arena.interned.get(++key)) {
    if (Array.isArray(known) && sameItems(known, items)) return known as unknown as List<T>;
  }
  const list = items.slice() as T[] & { -readonly [K in keyof Interned]: Interned[K] };
  let flags = 0;
  let outerExclusiveBinder = 0;
  for (const item of items) {
    flags |= item.flags;
    outerExclusiveBinder = Math.max(outerExclusiveBinder, item.outerExclusiveBinder);
  }
  list.id = nextId++;
  list.flags = flags;
  list.outerExclusiveBinder = outerExclusiveBinder;
  list.arena = arena;
  arena.interned.set(key, list);
  return list;
}

export const EMPTY_LIST: List<never> = mkList([]);

function headArena(head: Head): Arena {
  if (head.kind === 'Infer' || head.kind === 'ReVar' || head.kind === 'ConstInfer') return head.arena;
  const ofDef = (head.scope ?? head.def)?.krate.arena ?? LIBRARY_ARENA;
  if (ofDef !== LIBRARY_ARENA) return ofDef;
  const ofVariable = head.def?.krate.arena ?? LIBRARY_ARENA;
  return ofVariable === LIBRARY_ARENA ? (head.boundVars?.arena ?? LIBRARY_ARENA) : ofVariable;
}

/** The node with this head and these children. `head` may be another node. */
export function intern<T extends AnyNode>(head: Head, args: readonly Interned[]): T {
  spendSteps(1);
  const arena = arenaOf(headArena(head), args);
  const headHash = head instanceof Node ? head.headHash : hashHead(head);
  let key = hashItems(headHash, args);
  for (let known = arena.interned.get(key); known !== undefined; known = arena.interned.get(++key)) {
    if (known instanceof Node && sameHead(known, head) && sameItems(known.args, args)) return known as unknown as T;
  }
  const node = new Node(head, mkList(args as readonly Node[]), arena, headHash);
  // Interning the list may have taken the free key.
  while (arena.interned.has(key)) key++;
  arena.interned.set(key, node);
  return node as unknown as T;
}

/** The children of any node, for code that treats all kinds alike. */
export function childrenOf(node: AnyNode): List<AnyNode> {
  spendSteps(1);
  return (node as unknown as Node).args as unknown as List<AnyNode>;
}

export function withChildren<T extends AnyNode>(node: T, children: readonly AnyNode[]): T {
  return intern(node as unknown as Node, children);
}

/** The variables that the node binds over its children, if it is a binder. */
export function boundVarsOf(node: AnyNode): List<BoundVar> | undefined {
  return (node as unknown as Node).boundVars;
}

/** Whether two nodes differ in their children at most. */
export function haveSameHead(a: AnyNode, b: AnyNode): boolean {
  const [left, right] = [a as unknown as Node, b as unknown as Node];
  // The `scope` of a type is the implementation environment that it has captured, which does not make it another type.
  const isSame =
    left.scope === right.scope || a.sort !== 'Ty'
      ? sameHead(left, right)
      : sameHead(left, { ...right, scope: left.scope });
  return isSame && childrenOf(a).length === childrenOf(b).length;
}
