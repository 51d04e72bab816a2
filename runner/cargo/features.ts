// Which of a package's features a suite and the command line turn on.

import type { RunModes } from '../pipeline/plan.ts';
import type { DependencySetting } from '../suite/settings.ts';
import { UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { words } from '../support/text.ts';
import { folderOf, type Package } from './workspace.ts';

export interface FeatureChoice {
  /** `PACKAGE/NAME` is for that package only. */
  readonly named: readonly string[];
  readonly withDefault: boolean;
  readonly all: boolean;
}

export function featureChoice(setting: DependencySetting, modes: RunModes): FeatureChoice {
  return {
    named: [...(setting.features ?? []), ...words(modes.features?.replaceAll(',', ' ') ?? '')],
    withDefault: modes.defaultFeatures ?? setting['default-features'] ?? true,
    all: modes.allFeatures ?? false,
  };
}

export const isDefaultChoice = ({ named, withDefault, all }: FeatureChoice): boolean =>
  named.length === 0 && withDefault && !all;

/** `tested` are the packages of one suite, and `members` those of their workspace. */
export function refuseUnknownFeatures(
  { named }: FeatureChoice,
  tested: readonly Package[],
  members: readonly Package[],
): void {
  const known = [
    ...tested.flatMap(({ features }) => Object.keys(features)),
    ...members.flatMap(({ name, features }) => Object.keys(features).map((feature) => `${name}/${feature}`)),
  ];
  const unknown = named.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const owners = tested.map(({ name }) => `\`${name}\``).join(' or ');
  throw new UsageError(`\`${unknown}\` is not a feature of ${owners}${didYouMean(unknown, known)}`);
}

/** A package turns features on for its own tests by naming itself as a dev-dependency. */
function askedOfItself(owner: Package): string[] {
  return owner.dependencies
    .filter((dependency) => dependency.path === folderOf(owner))
    .flatMap(({ features, uses_default_features: withDefault }) => [...features, ...(withDefault ? ['default'] : [])]);
}

/** Sorted, and with all that the chosen ones enable in turn. */
export function featuresInForce(owner: Package, { named, withDefault, all }: FeatureChoice): string[] {
  const isFeature = (name: string): boolean => Object.hasOwn(owner.features, name);
  const own = named.map((name) => (name.startsWith(`${owner.name}/`) ? name.slice(owner.name.length + 1) : name));
  const chosen = all ? Object.keys(owner.features) : [...own, ...(withDefault ? ['default'] : [])];
  const inForce = new Set([...chosen, ...askedOfItself(owner)].filter(isFeature));
  for (const feature of inForce) {
    // `x/f` enables the feature of the optional dependency `x` too.
    const enabled = owner.features[feature].map((entry) => entry.split('/')[0]);
    for (const name of enabled.filter(isFeature)) inForce.add(name);
  }
  return [...inForce].sort();
}
