// What a definition's `#[stable]`, `#[unstable]` and `#[deprecated]` say, its own or inherited.

import type { FeatureName } from '../../options/features.ts';
import { writtenFeature } from '../../options/features.ts';
import type { LintName } from '../../options/lints.ts';
import { isAfter, parseVersion } from '../../options/version.ts';
import { type DefId, LIBRARY_ARENA } from '../../span/def-id.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { attrMetaList, attrValueStr, findAttr, hasName, metaName, metaValueStr } from '../../syntax/attr.ts';
import { defQuery } from '../../types/define-query.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { listedNames } from '../gates/features.ts';
import { wellFormed } from '../owners.ts';

export interface Stability {
  readonly attr: Attribute;
  readonly isStable: boolean;
  readonly feature: FeatureName;
}

export interface Deprecation {
  /** The definition that has the attribute. */
  readonly origin: DefId;
  readonly attr: Attribute;
}

/** The string of `key = "string"` in an attribute's list. */
export function argumentOf(attr: Attribute, key: string): string | undefined {
  return metaValueStr(attrMetaList(attr)?.find((item) => metaName(item) === key));
}

export function stabilityIn(
  attrs: readonly Attribute[],
  stable = 'stable',
  unstable = 'unstable',
): Stability | undefined {
  for (const attr of attrs) {
    const isStable = hasName(attr, stable);
    const feature = isStable || hasName(attr, unstable) ? argumentOf(attr, 'feature') : undefined;
    if (feature !== undefined) return { attr, isStable, feature: writtenFeature(feature) };
  }
  return undefined;
}

interface Marks {
  readonly stability: Stability | undefined;
  readonly deprecation: Deprecation | undefined;
}

const UNMARKED: Marks = { stability: undefined, deprecation: undefined };
const MARKS = defQuery('looking up stability of $', computeMarks);

export const marksOf = (tcx: TyCtxt, def: DefId): Marks => tcx.run(MARKS, def);

/** Deprecation and instability pass to all that is inside, and stability only to fields and variants. */
function computeMarks(tcx: TyCtxt, def: DefId): Marks {
  const isParameter = def.kind === 'TyParam' || def.kind === 'ConstParam' || def.kind === 'LifetimeParam';
  const outer = def.parent && !isParameter ? marksOf(tcx, def.parent) : UNMARKED;
  const attrs = def.kind === 'Ctor' ? [] : wellFormed(tcx, tcx.attrs(def));
  const deprecated = findAttr(attrs, 'deprecated');
  const inherits = !outer.stability?.isStable || def.kind === 'Field' || def.kind === 'Variant' || def.kind === 'Ctor';
  return {
    stability: stabilityIn(attrs) ?? (inherits ? outer.stability : undefined),
    deprecation: deprecated ? { origin: def, attr: deprecated } : outer.deprecation,
  };
}

/** Whether the definition's crate versions its API as the standard library does. */
export function isStaged(tcx: TyCtxt, { krate }: DefId): boolean {
  if (krate.isLocal) return tcx.sess.features.enabled('staged_api');
  const enables = (attr: Attribute) =>
    hasName(attr, 'feature') && listedNames(attr).some(({ name }) => name === 'staged_api');
  return krate.arena === LIBRARY_ARENA || tcx.attrs(krate.root).some(enables);
}

export function describeDeprecation(
  tcx: TyCtxt,
  { origin, attr }: Deprecation,
  subject: string,
): { lint: LintName; message: string } {
  const since = argumentOf(attr, 'since') ?? '';
  const version = isStaged(tcx, origin) ? parseVersion(since) : undefined;
  const when =
    since === 'TBD' ? 'a future Rust version' : version && isAfter(version) ? `future version ${since}` : undefined;
  const note = attrValueStr(attr) ?? argumentOf(attr, 'note');
  const use = when ? `use of ${subject} that will be deprecated in ${when}` : `use of deprecated ${subject}`;
  return { lint: when ? 'deprecated_in_future' : 'deprecated', message: note === undefined ? use : `${use}: ${note}` };
}
