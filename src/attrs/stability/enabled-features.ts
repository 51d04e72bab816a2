// Checks the names in `#![feature]`: each must exist, be unstable still, and be given once.

import { languageFeature, libraryFeature, unstableFeatureNames } from '../../options/features.ts';
import type { EnabledFeature } from '../../options/session.ts';
import { type CrateNum, LIBRARY_ARENA } from '../../span/def-id.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { attrName } from '../../syntax/attr.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { wellFormed } from '../owners.ts';
import { argumentOf } from './marks.ts';

/** What the stability attributes of some crates say about one library feature. */
interface Declared {
  /** Absent while it is unstable. */
  readonly since: string | undefined;
  readonly attr: Attribute;
}

const SUCCESSORS_IN_STD = new Map([['const_btree_new', 'const_btree_len']]);
const RENAMED_IN_STD = new Map([['try_trait', 'try_trait_v2']]);

function declaredIn(tcx: TyCtxt, krate: CrateNum, features: Map<string, Declared>): void {
  for (const attr of krate.defs.flatMap((def) => (def.kind === 'Ctor' ? [] : wellFormed(tcx, tcx.attrs(def))))) {
    const kind = /^(?:rustc_const_|rustc_default_body_)?(stable|unstable)$/.exec(attrName(attr) ?? '')?.[1];
    const [name, since] = kind ? [argumentOf(attr, 'feature'), argumentOf(attr, 'since')] : [];
    if (name === undefined || (kind === 'stable' && since === undefined)) continue;
    const earlier = features.get(name);
    if (!earlier) features.set(name, { since, attr });
    else if (earlier.since !== since && krate.isLocal) {
      const describe = (version: string | undefined) =>
        version === undefined ? 'unstable' : since && earlier.since ? `stable since ${version}` : 'stable';
      const message = `feature \`${name}\` is declared ${describe(since)}, but was previously declared ${describe(earlier.since)}`;
      tcx.dcx.error(attr.span, message).code('E0711').emit();
    }
  }
}

export function checkEnabledFeatures(tcx: TyCtxt): void {
  const { features, krate } = tcx.sess;
  const declared = new Map<string, Declared>();
  if (features.enabled('staged_api')) declaredIn(tcx, krate, declared);
  const local = [...declared];
  const fromLibraries = features.declared.filter(({ name }) => !languageFeature(name));
  if (local.length > 0 || fromLibraries.some(({ name }) => !libraryFeature(name))) {
    for (const other of tcx.crates.loaded)
      if (other.krate.arena !== LIBRARY_ARENA) declaredIn(tcx, other.krate, declared);
  }
  const related = (key: string, name: string) =>
    [...declared].find(([, { attr }]) => argumentOf(attr, key) === name)?.[0];

  const distinct = new Map<string, EnabledFeature>();
  for (const enabled of [...features.declared.filter(({ name }) => languageFeature(name)), ...fromLibraries]) {
    const feature = languageFeature(enabled.name);
    if (feature?.status === 'accepted') lintStable(tcx, enabled, feature.since, undefined);
    if (distinct.has(enabled.name))
      tcx.dcx.error(enabled.span, `the feature \`${enabled.name}\` has already been enabled`).code('E0636').emit();
    distinct.set(enabled.name, enabled);
  }
  const unknown: EnabledFeature[] = [];
  for (const enabled of distinct.values()) {
    const { name } = enabled;
    const feature = libraryFeature(name);
    const since = feature?.status === 'accepted' ? feature.since : declared.get(name)?.since;
    if (languageFeature(name) || name === 'libc' || name === 'test') continue;
    if (since) lintStable(tcx, enabled, since, SUCCESSORS_IN_STD.get(name) ?? related('implied_by', name));
    else if (!feature && !declared.has(name)) unknown.push(enabled);
  }
  for (const { name, span } of unknown) {
    const renamed = RENAMED_IN_STD.get(name) ?? related('old_name', name);
    const diag = tcx.dcx
      .error(span, renamed ? `feature \`${name}\` has been renamed to \`${renamed}\`` : `unknown feature \`${name}\``)
      .code('E0635');
    const similar = !renamed && findBestMatchForName([...unstableFeatureNames(), ...declared.keys()], name);
    if (similar)
      diag.suggest(
        span,
        `there is a feature with a similar name: \`${similar}\``,
        similar,
        'MaybeIncorrect',
        'verbose',
      );
    diag.emit();
  }
  for (const [name, { attr }] of local) {
    const implying = argumentOf(attr, 'implied_by');
    if (implying === undefined || declared.has(implying) || libraryFeature(implying)) continue;
    tcx.dcx.error(attr.span, `feature \`${implying}\` implying \`${name}\` does not exist`).emit();
  }
}

function lintStable(tcx: TyCtxt, { name, span }: EnabledFeature, since: string, successor: string | undefined): void {
  const { sourceMap, hir } = tcx;
  if (!successor) {
    tcx.lint(
      'stable_features',
      hir.root,
      span,
      `the feature \`${name}\` has been stable since ${since} and no longer requires an attribute to enable`,
    );
    return;
  }
  const inLine = (char: string) => char !== '\n';
  const line = sourceMap.extendWhile(sourceMap.extendPrevWhile(span, inLine), inLine);
  const message = `the feature \`${name}\` has been partially stabilized since ${since} and is succeeded by the feature \`${successor}\``;
  tcx.lint('stable_features', hir.root, span, message, (diag) =>
    diag
      .suggest(
        span,
        `if you are using features which are still unstable, change to using \`${successor}\``,
        successor,
        'MaybeIncorrect',
      )
      .suggest(line, 'if you are using features which are now stable, remove this line', '', 'MaybeIncorrect'),
  );
}
