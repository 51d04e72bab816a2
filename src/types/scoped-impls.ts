// The implementation environment of each place in a crate with scoped impls.

import type * as hir from '../hir/hir.ts';
import type { ImplScope, ScopedImpl } from '../resolve/scoped-impls.ts';
import { CrateNum, type DefId, isAccessibleFrom } from '../span/def-id.ts';
import { capturedEnv, type EnvEntry, ImplEnv, withEnv } from './captures.ts';
import { mkList } from './intern.ts';
import { mkWellFormed, TYPES } from './make.ts';
import { simplifyType } from './simplify.ts';
import type { TyCtxt } from './tcx.ts';
import type { ParamEnv, Ty } from './ty.ts';
import type { TypeckResults } from './typeck-results.ts';

/** An inline entry, the type after which it is written, and the first environment that it became a part of. */
export interface InlineUse {
  readonly entry: EnvEntry;
  readonly written: hir.Ty;
  env: ImplEnv | undefined;
}

function environments(tcx: TyCtxt) {
  return {
    family: {
      krate: new CrateNum('', tcx.sess.edition, tcx.arena),
      hasBlankets: tcx.resolutions.scopedImpls?.hasBlankets ?? false,
    },
    inline: new Map<hir.InlineImpl, InlineUse>(),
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
  const { ofScope, family } = scopedImplState(tcx);
  const env =
    ofScope.get(scope) ??
    new ImplEnv(family, scope && envOfScope(tcx, scope.parent), scope?.impls.map((impl) => entryOf(tcx, impl)) ?? []);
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

/** The environment around a definition of any crate. */
export function envAround(tcx: TyCtxt, def: DefId): ImplEnv {
  const scoped = tcx.resolutions.scopedImpls;
  for (let at = def; at.parent && scoped; at = at.parent) {
    if (scoped.scopeOfBlockItem.has(at)) return envOfScope(tcx, scoped.scopeOfBlockItem.get(at));
    if (at.parent.kind === 'Mod') return envOfScope(tcx, scoped.scopeOfModule.get(at.parent));
  }
  return envOfScope(tcx, undefined);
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
  const { ofImpl, family } = scopedImplState(tcx);
  const known = ofImpl.get(impl);
  if (known) return known;
  const isGlobal = impl.parent?.kind !== 'Use';
  const trait = isGlobal ? tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity().def : undefined;
  const env = new ImplEnv(
    family,
    envAround(tcx, impl),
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
  if (!module.isLocal) names.unshift(module.krate.name);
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
      if (head === undefined || head === simplifyType(ty) || ty.kind === 'Infer')
        sources.set(entry.trait, sourceText(entry));
    }
  }
  const list = [...sources]
    .filter(([, source]) => source !== '::')
    .map(([trait, source]) => `${trait.name} in ${source}`);
  return list.length > 0 ? ` as ${list.join(' + ')}` : '';
}
