// Implementation environments, and the types that have captured one.
//
// A generic argument carries its environment in the `scope` of its own node. So it stays the kind of type that it is,
// and takes the environment wherever instantiation and inference take it.

import type * as hir from '../hir/hir.ts';
import type { ImplScope, ImplSource, ScopedImpl } from '../resolve/scoped-impls.ts';
import { CrateNum, DefId, isAccessibleFrom } from '../span/def-id.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import { childrenOf, intern, mkList, type Node, withChildren } from './intern.ts';
import { mkWellFormed, TYPES } from './make.ts';
import { simplifyType } from './simplify.ts';
import type { TyCtxt } from './tcx.ts';
import type { AnyNode, ParamEnv, Ty } from './ty.ts';
import type { TypeckResults } from './typeck-results.ts';

/** A scoped impl, an import of one, or an entry of an inline environment, which has no `def`. */
export interface EnvEntry {
  readonly def: DefId | undefined;
  readonly trait: DefId;
  readonly source: ImplSource | undefined;
  readonly span: Span;
}

/** The impls of one scope, over those of the scopes around it. It is a `DefId` so that a node can hold it. */
export class ImplEnv extends DefId {
  constructor(
    tcx: TyCtxt,
    readonly outer: ImplEnv | undefined,
    readonly entries: readonly EnvEntry[],
  ) {
    super(tcx.store(environments).krate, undefined, 'Impl', '', DUMMY_SP);
  }
}

function environments(tcx: TyCtxt) {
  return {
    krate: new CrateNum('', tcx.sess.edition, tcx.arena),
    ofScope: new Map<ImplScope | undefined, ImplEnv>(),
    ofImpl: new Map<DefId, ImplEnv>(),
    /** The types that have captured an environment, and where. */
    captures: [] as { readonly ty: Ty; readonly node: hir.Node }[],
    /** The paths and method calls of the bodies. */
    uses: new Map<hir.Expr, TypeckResults>(),
    /** The entries that some proof has relied on. */
    used: new Set<DefId>(),
  };
}

export const scopedImplState = (tcx: TyCtxt): ReturnType<typeof environments> => tcx.store(environments);

function entryOf(tcx: TyCtxt, { def, trait, source }: ScopedImpl): EnvEntry {
  return { def, trait, source, span: tcx.defSpan(def) };
}

/** Without a scope, the environment that has the global impls alone. */
export function envOfScope(tcx: TyCtxt, scope: ImplScope | undefined): ImplEnv {
  const { ofScope } = scopedImplState(tcx);
  const env =
    ofScope.get(scope) ??
    new ImplEnv(tcx, scope && envOfScope(tcx, scope.parent), scope?.impls.map((impl) => entryOf(tcx, impl)) ?? []);
  ofScope.set(scope, env);
  return env;
}

/** What a module lets `importer` take from it. */
export function exportedEntries(tcx: TyCtxt, module: DefId, importer: DefId): EnvEntry[] {
  const impls = tcx.resolutions.scopedImpls?.scopeOfModule.get(module)?.impls ?? [];
  return impls.filter(({ vis }) => isAccessibleFrom(vis, importer)).map((impl) => entryOf(tcx, impl));
}

/** The environment inside `node`, for a block, and around it otherwise. */
export function envAt(tcx: TyCtxt, node: hir.Node | undefined): ImplEnv {
  const scoped = tcx.resolutions.scopedImpls;
  for (let at = node; at && scoped; at = at.parent) {
    if (at.node === 'Item' && at.kind === 'Mod') return envOfScope(tcx, scoped.scopeOfModule.get(at.def));
    const stmt = at.node === 'Block' ? at.stmts.find(({ kind }) => kind === 'Item') : undefined;
    if (stmt?.kind === 'Item') return envOfScope(tcx, scoped.scopeOfBlockItem.get(stmt.item.def));
  }
  return envOfScope(tcx, undefined);
}

export function capturedEnv(node: AnyNode): ImplEnv | undefined {
  const { scope } = node as unknown as Node;
  return scope instanceof ImplEnv ? scope : undefined;
}

/** Parameters, aliases and variables take the environment of whatever replaces them. */
export function canCapture({ kind }: Ty): boolean {
  return !['Param', 'Alias', 'Infer', 'Bound', 'Placeholder', 'Error'].includes(kind);
}

export function withEnv(ty: Ty, env: ImplEnv | undefined): Ty {
  if (!canCapture(ty) || capturedEnv(ty) === env) return ty;
  const { sort, kind, def, name, index, level, boundVars, arena, args } = ty as unknown as Node;
  return intern({ sort, kind, def, scope: env, name, index, level, boundVars, arena }, args);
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

/** The place where a goal is asked travels in its ParamEnv, as a last clause that is trivially true. */
export function ambientEnv(paramEnv: ParamEnv): ImplEnv | undefined {
  const last = paramEnv.at(-1);
  return last?.kind === 'WellFormed' ? capturedEnv(last.term) : undefined;
}

export function withAmbientEnv(paramEnv: ParamEnv, env: ImplEnv): ParamEnv {
  const clauses = ambientEnv(paramEnv) ? paramEnv.slice(0, -1) : paramEnv;
  return mkList([...clauses, mkWellFormed(withEnv(TYPES.unit, env))]);
}

/** The ParamEnv as it is where `def` stands. */
export function inScopeOf(tcx: TyCtxt, def: DefId, paramEnv: ParamEnv): ParamEnv {
  if (!tcx.resolutions.scopedImpls || !def.isLocal) return paramEnv;
  const impl = def.kind === 'Impl' ? def : def.parent;
  return withAmbientEnv(paramEnv, impl?.kind === 'Impl' ? envOfImplItems(tcx, impl) : envAt(tcx, tcx.hirNode(def)));
}

/** The signatures in a global impl mean that impl, even where it is shadowed. */
export function envOfImplItems(tcx: TyCtxt, impl: DefId): ImplEnv {
  const { ofImpl } = scopedImplState(tcx);
  const known = ofImpl.get(impl);
  if (known) return known;
  const isGlobal = impl.parent?.kind !== 'Use';
  const trait = isGlobal ? tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity().def : undefined;
  const env = new ImplEnv(
    tcx,
    envAt(tcx, tcx.hirNode(impl)),
    trait ? [{ def: impl, trait, source: 'Global', span: impl.span }] : [],
  );
  ofImpl.set(impl, env);
  return env;
}

function sourceText({ def, source }: EnvEntry): string {
  const module = source ?? def?.parentModule;
  if (module === 'Global' || !module) return '::';
  const names: string[] = [];
  for (let at = module; at.parent; at = at.parent) if (at.name) names.unshift(at.name);
  return names.join('::') || 'crate';
}

/** ` as Trait in module`, for the scoped impls that a type has captured. It goes by the heads of types alone. */
export function describeCapture(tcx: TyCtxt, ty: Ty): string {
  const sources = new Map<DefId, string>();
  for (let env = capturedEnv(ty); env; env = env.outer) {
    for (const entry of env.entries) {
      if (sources.has(entry.trait)) continue;
      const head =
        entry.def && !tcx.isRunning('typeOf', entry.def)
          ? simplifyType(tcx.typeOf(entry.def).instantiateIdentity())
          : undefined;
      if (head === undefined || head === simplifyType(ty)) sources.set(entry.trait, sourceText(entry));
    }
  }
  const list = [...sources]
    .filter(([, source]) => source !== '::')
    .map(([trait, source]) => `${trait.name} in ${source}`);
  return list.length > 0 ? ` as ${list.join(' + ')}` : '';
}
