// Name resolution: imports and macros during expansion, then everything else over the expanded crate.

import type { SyntaxExtension } from '../expand/extension.ts';
import type { ResolverExpand } from '../expand/resolver.ts';
import type { Session } from '../options/session.ts';
import { pushTo } from '../span/collections.ts';
import { ExpnId } from '../span/hygiene.ts';
import { DUMMY_SP } from '../span/span.ts';
import { CRATE_NODE_ID, type Crate } from '../syntax/ast.ts';
import { hasAttr } from '../syntax/attr.ts';
import { SCOPED_IMPLS } from '../syntax/parser/inline-env.ts';
import { collectFragment } from './collect/collector.ts';
import { recordUse } from './define.ts';
import { computeEffectiveVisibilities, type Reach } from './effective-visibility.ts';
import { reportAmbiguity } from './errors/ambiguity.ts';
import { lintExpandedMacroExportUses } from './errors/macros.ts';
import { reportPrivacyError } from './errors/privacy.ts';
import { exportedFacts, moduleChildren } from './exports.ts';
import type { CrateLoader } from './extern-crate.ts';
import { finalizeImports } from './finalize-imports.ts';
import { resolveImports } from './imports.ts';
import { LateResolver } from './late/late-resolver.ts';
import { traitOfScopedImpl } from './late/scoped-impls.ts';
import { cfgAccessible, finalizeMacroResolutions, isMacroDetermined, resolveDerives, resolveMacro } from './macros.ts';
import type { MainDefinition, ResolverOutputs } from './outputs.ts';
import { lintReexports } from './reexports.ts';
import { resDefKind } from './res.ts';
import { Resolver } from './resolver.ts';
import { ScopedImplCollector } from './scoped-impls.ts';
import { checkUnused, checkUnusedMacros } from './unused.ts';

const BUILTIN_TOOLS = ['clippy', 'rustfmt', 'diagnostic', 'miri', 'rust_analyzer'];

export interface ResolveOptions {
  /** The library is resolved without the lints about what is unused. */
  readonly skipLints?: boolean;
  /** Fills `ResolverOutputs.nameUses`. */
  readonly recordUses?: boolean;
}

export interface CrateResolver extends ResolverExpand {
  /** To be called once, when expansion is over. */
  resolveCrate(): ResolverOutputs;
}

/** The crate's attributes must have been configured, and its name set. Expansion fills `crate` in place. */
export function createResolver(
  sess: Session,
  loader: CrateLoader,
  crate: Crate,
  options: ResolveOptions = {},
): CrateResolver {
  const r = new Resolver(sess, loader, crate);
  if (options.recordUses) r.nameUses = [];
  for (const tool of [...BUILTIN_TOOLS, ...sess.registeredTools]) r.tools.set(tool, DUMMY_SP);
  const libraries = hasAttr(crate.attrs, 'no_core') ? [] : hasAttr(crate.attrs, 'no_std') ? ['core'] : ['core', 'std'];
  for (const name of [...loader.externPreludeNames, ...libraries]) {
    r.externPrelude.set(name, {
      ident: { name, span: DUMMY_SP },
      item: undefined,
      introducedByItem: false,
      flag: 'Unloaded',
    });
  }
  r.invocationSites.set(ExpnId.root, {
    scope: { module: r.root, expansion: ExpnId.root, macroRules: undefined },
    parentDef: sess.krate.root,
    implTrait: 'Opaque',
    fieldIndex: 0,
    macroRulesAfter: undefined,
  });
  const settledDerives = new Map<ExpnId, (SyntaxExtension | undefined)[]>();
  let lastNodeId = CRATE_NODE_ID;
  return {
    nextNodeId: () => ++lastNodeId,
    visitFragment: (expansion, fragment, placeholders) => collectFragment(r, expansion, fragment, placeholders),
    expansionForAstPass(callSite, pass, features, parentModule) {
      const module = parentModule === undefined ? r.emptyModule : r.module(r.defOf(parentModule));
      const expansion = new ExpnId({
        kind: { kind: 'AstPass', pass },
        parent: ExpnId.root,
        callSite,
        defSite: DUMMY_SP,
        edition: sess.edition,
        allowInternalUnstable: features,
        parentModule: module.def,
      });
      r.astPassScopes.set(expansion, module);
      return expansion;
    },
    resolveImports: () => resolveImports(r),
    resolveMacro: (use, eagerRoot, force) => resolveMacro(r, use, eagerRoot, force),
    resolveDerives(container, paths, force) {
      const settled = settledDerives.get(container) ?? [];
      settledDerives.set(container, settled);
      return resolveDerives(r, container, paths, force, settled);
    },
    isMacroDetermined: (expansion, path) => isMacroDetermined(r, expansion, path),
    cfgAccessible: (expansion, path) => cfgAccessible(r, expansion, path),
    macroDefScope: (macro) => r.macroDefScope(macro).nearestMod,
    recordMacroRuleUsage: (macro, index) => r.localMacros.get(macro)?.usedRules.add(index),
    recordStrippedItem(item) {
      pushTo(r.strippedItems, item.parent, item);
      r.strippedNames.add(item.ident.name);
    },
    resolveCrate: () => resolveCrate(r, options),
  };
}

function resolveCrate(r: Resolver, { skipLints }: ResolveOptions): ResolverOutputs {
  if (!skipLints) checkUnusedMacros(r);
  resolveImports(r);
  finalizeImports(r);
  r.isSettled = true;
  const reach = computeEffectiveVisibilities(r);
  if (!skipLints) lintReexports(r, reach);
  finalizeMacroResolutions(r);
  if (r.sess.gatedSpans.byFeature.has(SCOPED_IMPLS) || r.sess.features.enabled(SCOPED_IMPLS))
    r.scopedImpls ??= new ScopedImplCollector(r);
  r.scopedImpls?.resolve((written) => traitOfScopedImpl(r, written));
  const late = new LateResolver(r);
  late.visitCrate(r.crate);
  for (const [id, span] of late.unusedLabels) r.sess.bufferLint('unused_labels', id, span, 'unused label');
  const mainDef = r.sess.crateTypes.includes('bin') ? resolveMain(r) : undefined;
  const scopedImpls = r.scopedImpls?.finish();
  if (!skipLints) checkUnused(r, reach.defs);
  reportDeferredErrors(r, late, reach);
  return {
    krate: r.sess.krate,
    nodeIdToDefId: r.nodeIdToDefId,
    partialResMap: r.partialResMap,
    importResMap: r.importResMap,
    labelResMap: late.labelResMap,
    lifetimesResMap: late.lifetimesResMap,
    extraLifetimeParamsMap: late.extraLifetimeParamsMap,
    lifetimeElisionAllowed: late.lifetimeElisionAllowed,
    traitMap: late.traitMap,
    visibilities: r.visibilities,
    effectiveVisibilities: reach.defs,
    moduleChildren: moduleChildren(r),
    defFacts: exportedFacts(r),
    traitImpls: late.traitImpls,
    definedOpaques: late.definedOpaques,
    externCrateMap: r.externCrateMap,
    maybeUnusedTraitImports: r.maybeUnusedTraitImports,
    confusedTypeWithStdModule: late.confusedTypeWithStdModule,
    globImportedNames: r.globImportedNames,
    scopedImpls,
    mainDef,
    nameUses: r.nameUses ?? [],
  };
}

function resolveMain(r: Resolver): MainDefinition | undefined {
  const binding = r.root.names.value.get('main')?.best;
  if (!binding) return undefined;
  const { res, span, via } = binding;
  if (via && resDefKind(res) === 'Fn') recordUse(r, { name: 'main', span: DUMMY_SP }, binding, 'Other');
  return { res, isImport: via !== undefined, span };
}

function reportDeferredErrors(r: Resolver, late: LateResolver, reach: Reach): void {
  for (const report of late.deferredErrors) report();
  lintExpandedMacroExportUses(r);
  for (const error of r.ambiguityErrors) reportAmbiguity(r, error);
  const reported = new Set<string>();
  for (const error of r.privacyErrors) {
    if (!reported.has(error.dedupSpan.key)) reportPrivacyError(r, error, reach.defs);
    reported.add(error.dedupSpan.key);
  }
}
