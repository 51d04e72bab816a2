// Looks features up in the tables.

import {
  ACCEPTED_FEATURES,
  REMOVED_FEATURES,
  UNSTABLE_FEATURES,
  type UnstableRow,
} from './tables/language-features.ts';
import {
  INTERNAL_LIBRARY_FEATURES,
  STABLE_LIBRARY_FEATURES,
  UNSTABLE_LIBRARY_FEATURES,
} from './tables/library-features.ts';
import { entryOf, indexInList, isListed, type WordOf, words } from './word-list.ts';

/** A feature that a crate can enable. */
export type FeatureName =
  keyof typeof UNSTABLE_FEATURES | WordOf<typeof UNSTABLE_LIBRARY_FEATURES | typeof INTERNAL_LIBRARY_FEATURES>;

/** A program may name features that no table has: a crate with `#![feature(staged_api)]` declares its own. */
export const writtenFeature = (name: string): FeatureName => name as FeatureName;

export type Feature =
  | { readonly status: 'unstable' | 'incomplete' | 'internal'; readonly issue?: number }
  | { readonly status: 'accepted'; readonly since: string }
  | { readonly status: 'removed'; readonly since: string; readonly pull?: number; readonly reason?: string };

export function languageFeature(name: string): Feature | undefined {
  const unstable = entryOf<UnstableRow>(UNSTABLE_FEATURES, name);
  if (unstable) return { status: unstable[0], issue: unstable[1] };
  const removed = entryOf(REMOVED_FEATURES, name);
  return removed ? { status: 'removed', ...removed } : accepted(ACCEPTED_FEATURES, name);
}

/** A feature of the standard library. */
export function libraryFeature(name: string): Feature | undefined {
  if (isListed(UNSTABLE_LIBRARY_FEATURES, name)) return { status: 'unstable' };
  return isListed(INTERNAL_LIBRARY_FEATURES, name) ? { status: 'internal' } : accepted(STABLE_LIBRARY_FEATURES, name);
}

export function unstableFeatureNames(): string[] {
  return [...Object.keys(UNSTABLE_FEATURES), ...words(UNSTABLE_LIBRARY_FEATURES), ...words(INTERNAL_LIBRARY_FEATURES)];
}

export function trackingIssue(name: string): number | undefined {
  return entryOf<UnstableRow>(UNSTABLE_FEATURES, name)?.[1];
}

function accepted(byVersion: string, name: string): Feature | undefined {
  const at = indexInList(byVersion, name);
  if (at < 0) return undefined;
  const start = byVersion.lastIndexOf(' 1.', at) + 1;
  return { status: 'accepted', since: byVersion.slice(start, byVersion.indexOf(' ', start)) };
}
