// Implementation environments, and the types that have captured one.
//
// A generic argument carries its environment in the `scope` of its own node. So it stays the kind of type that it is,
// and takes the environment wherever instantiation and inference take it.

import { type CrateNum, DefId } from '../span/def-id.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import { childrenOf, intern, type Node, withChildren } from './intern.ts';
import type { AnyNode, GenericArgs, Ty } from './ty.ts';

/** A scoped impl, an import of one, or an entry of an inline environment. */
export interface EnvEntry {
  /** An inline entry has none. */
  readonly def: DefId | undefined;
  /** Those of the bound that an inline entry is written for. */
  readonly args?: GenericArgs;
  readonly trait: DefId;
  readonly source: DefId | 'Global' | undefined;
  readonly span: Span;
}

/** What the environments of one crate have in common. */
export interface EnvFamily {
  readonly krate: CrateNum;
  /** Only a blanket impl can apply to a type parameter, so without one parameters capture nothing. */
  readonly hasBlankets: boolean;
}

/** The impls of one scope, over those of the scopes around it. It is a `DefId` so that a node can hold it. */
export class ImplEnv extends DefId {
  private readonly completions = new Map<ImplEnv, ImplEnv>();

  constructor(
    readonly family: EnvFamily,
    readonly outer: ImplEnv | undefined,
    readonly entries: readonly EnvEntry[],
    /** A parameter in a signature captures only an overlay, to be laid over whatever its argument has captured. */
    readonly isOverlay: boolean = outer?.isOverlay ?? false,
  ) {
    super(family.krate, undefined, 'Impl', '', DUMMY_SP);
  }

  get isEmpty(): boolean {
    return this.entries.length === 0 && (this.outer?.isEmpty ?? true);
  }

  over(base: ImplEnv): ImplEnv {
    const env = this.completions.get(base) ?? new ImplEnv(this.family, this.outer?.over(base) ?? base, this.entries);
    this.completions.set(base, env);
    return env;
  }
}

export function capturedEnv(node: AnyNode): ImplEnv | undefined {
  const { scope } = node as unknown as Node;
  return scope instanceof ImplEnv ? scope : undefined;
}

/** An alias has the environment of what it normalizes to. */
export function canCapture({ kind }: Ty): boolean {
  return kind !== 'Alias' && kind !== 'Bound' && kind !== 'Placeholder' && kind !== 'Error';
}

export function withEnv(ty: Ty, env: ImplEnv | undefined): Ty {
  if (!canCapture(ty) || capturedEnv(ty) === env) return ty;
  const { sort, kind, def, name, index, level, boundVars, arena, args } = ty as unknown as Node;
  return intern({ sort, kind, def, scope: env, name, index, level, boundVars, arena }, args);
}

/** The type as an argument in `env`. What it has captured before stays. */
export function capturing(ty: Ty, env: ImplEnv): Ty {
  const own = capturedEnv(ty);
  if (own) return own.isOverlay && ty.kind !== 'Param' ? withEnv(ty, own.over(env)) : ty;
  return ty.kind === 'Param' && !env.family.hasBlankets ? ty : withEnv(ty, env);
}

/** `value` in the place of a parameter or an inference variable, which may have captured an environment. */
export function replacing<T extends AnyNode>(replaced: AnyNode, value: T): T {
  if ((replaced as unknown as Node).scope === undefined) return value;
  const env = capturedEnv(replaced);
  if (!env || value.sort !== 'Ty' || (env.isOverlay && env.isEmpty)) return value;
  if (!env.isOverlay) return capturing(value, env) as T;
  const own = capturedEnv(value);
  return withEnv(value, own ? env.over(own) : env) as T;
}

// biome-ignore format: a table
const INVARIANT_GENERICS = new Set([
  'Pin', 'NonNull', 'Box', 'Rc', 'Arc', 'Weak', 'Option', 'Result',
  'Fn', 'FnMut', 'FnOnce', 'Future', 'Iterator', 'Coroutine',
]);

/** Whether the environments of a type's or trait's arguments are part of its identity. */
export function isAwareGeneric({ krate, name }: DefId): boolean {
  return !((krate.name === 'core' || krate.name === 'alloc') && INVARIANT_GENERICS.has(name));
}

/** The types whose parts capture only as their own host's do. */
export function isInvariant(ty: Ty): boolean {
  return ty.kind === 'Adt'
    ? !isAwareGeneric(ty.def)
    : ['Ref', 'RawPtr', 'Array', 'Slice', 'Tuple', 'FnPtr'].includes(ty.kind);
}

export function mapTypeParts(ty: Ty, replace: (part: Ty, index: number) => Ty): Ty {
  const parts = childrenOf(ty);
  return parts.length === 0
    ? ty
    : withChildren(
        ty,
        parts.map((part, index) => (part.sort === 'Ty' ? replace(part, index) : part)),
      );
}

/** The type of a value: outside a host, nothing is captured. */
export function released(ty: Ty): Ty {
  return withEnv(isInvariant(ty) ? mapTypeParts(ty, released) : ty, undefined);
}
