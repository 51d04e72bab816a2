// Notes on the trait itself: one that is sealed, one that has a namesake, one from another version of its crate.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { compareText, plural } from '../../diagnostics/wording.ts';
import { type DefId, isAccessibleFrom } from '../../span/def-id.ts';
import { allParams } from '../../types/generics.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { show } from './text.ts';
import type { Unmet } from './unmet.ts';

/** Whether some chain of modules that the crate's root can see leads to the item. */
function isReachable(tcx: TyCtxt, def: DefId): boolean {
  if (!def.isLocal) return tcx.crates.loaded.some((krate) => krate.visibleParent(def));
  const { root } = def.krate;
  const modules = new Set([root]);
  for (const module of modules) {
    for (const { res, vis } of tcx.moduleChildren(module)) {
      if (res.kind !== 'Def' || !isAccessibleFrom(vis, root)) continue;
      if (res.def === def) return true;
      if (res.def.kind === 'Mod' && res.def.isLocal) modules.add(res.def);
    }
  }
  return false;
}

const MOST_LISTED = 9;

export function noteSealedTrait(tcx: TyCtxt, diag: Diag, trait: DefId, required: DefId): void {
  if (
    trait.kind !== 'Trait' ||
    required.parent?.kind !== 'Mod' ||
    tcx.visibility(required) !== 'Public' ||
    isReachable(tcx, required)
  )
    return;
  diag.note(
    `\`${trait.name}\` is a "sealed trait", because to implement it you also need to implement \`${defPathStr(tcx, required, [], { paths: 'full' })}\`, ` +
      'which is not accessible; this is usually done to force you to use one of the provided types that already implement it',
  );
  const types = tcx
    .allImpls(required)
    .map((impl) => `\n  ${tyToString(tcx, tcx.typeOf(impl).instantiateIdentity(), { paths: 'full' })}`)
    .sort(compareText);
  const listed = types.length > MOST_LISTED ? types.slice(0, MOST_LISTED - 1) : types;
  const rest = listed.length < types.length ? `\nand ${types.length - listed.length} others` : '';
  if (types.length > 0)
    diag.help(
      `the following type${plural(types.length)} implement${types.length === 1 ? 's' : ''} the trait:${listed.join('')}${rest}`,
    );
}

/** The type may implement another trait of the same name. */
export function noteNamesake({ infcx, diag, obligation, predicate }: Unmet): void {
  const { tcx } = infcx;
  const { def, args, selfTy } = predicate;
  const kinds = (trait: DefId) =>
    allParams(tcx, trait)
      .map(({ kind }) => kind)
      .join();
  const namesakes = tcx
    .allTraits()
    .filter((other) => other !== def && other.name === def.name && kinds(other) === kinds(def));
  const path = (trait: DefId) => defPathStr(tcx, trait, [], { paths: 'full' });
  const twin = namesakes.find(
    (other) => !other.isLocal && !def.isLocal && other.krate !== def.krate && path(other) === path(def),
  );
  if (twin) {
    const spans = MultiSpan.from(tcx.defSpan(def))
      .label(tcx.defSpan(def), 'this is the expected trait')
      .label(tcx.defSpan(twin), 'this is the found trait');
    diag.note(`there are multiple different versions of crate \`${def.krate.name}\` in the dependency graph`, spans);
    diag.help('you can use `cargo tree` to explore your dependency tree');
    return;
  }
  const namesake =
    args.outerExclusiveBinder === 0 &&
    namesakes.find((other) => infcx.implementsTrait(obligation.paramEnv, other, args) === 'Yes');
  if (!namesake) return;
  diag.note(
    `\`${show(infcx, selfTy)}\` implements similarly named trait \`${defPathStr(tcx, namesake)}\`, but not \`${defPathStr(tcx, def, args)}\``,
  );
}
