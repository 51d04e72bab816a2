// Looks lints and their groups up in the tables.

import type { Edition } from '../span/edition.ts';
import * as table from './tables/lints.ts';
import { entryOf, isListed, type WordOf, words } from './word-list.ts';

export type LintName = WordOf<
  typeof table.ALLOWED_BY_DEFAULT | typeof table.WARNED_BY_DEFAULT | typeof table.DENIED_BY_DEFAULT
>;

/** Undefined for a name that is no lint. */
export function defaultLevel(lint: string, edition: Edition): 'allow' | 'warn' | 'deny' | undefined {
  const raised = edition >= 2024 ? entryOf(table.LEVELS_IN_2024, lint) : undefined;
  return raised ?? DEFAULT_LEVELS.get(lint);
}

const DEFAULT_LEVELS = new Map<string, 'allow' | 'warn' | 'deny'>([
  ...words(table.ALLOWED_BY_DEFAULT).map((lint) => [lint, 'allow'] as const),
  ...words(table.WARNED_BY_DEFAULT).map((lint) => [lint, 'warn'] as const),
  ...words(table.DENIED_BY_DEFAULT).map((lint) => [lint, 'deny'] as const),
]);

function futureGroup(lint: string): string | undefined {
  const info = entryOf(table.FUTURE_INCOMPATIBLE, lint);
  return info && ('edition' in info ? `rust_${info.edition}_compatibility` : 'future_incompatible');
}

/** Undefined for a name that is no group. */
export function lintsInGroup(group: string): string[] | undefined {
  const named = entryOf(table.NAMED_GROUPS, group === 'bad_style' ? 'nonstandard_style' : group);
  if (named) return words(named);
  if (DEFAULT_LEVELS.has(group)) return undefined;
  const members = Object.keys(table.FUTURE_INCOMPATIBLE).filter((lint) => futureGroup(lint) === group);
  return members.length > 0 ? members : undefined;
}

/** The first group that has the lint. */
export function groupOf(lint: string): string | undefined {
  return (
    futureGroup(lint) ?? Object.keys(table.NAMED_GROUPS).find((group) => isListed(table.NAMED_GROUPS[group], lint))
  );
}

export function lintAndGroupNames(): string[] {
  const groups = new Set(Object.keys(table.FUTURE_INCOMPATIBLE).flatMap((lint) => futureGroup(lint) ?? []));
  return [...groups, ...Object.keys(table.NAMED_GROUPS), ...DEFAULT_LEVELS.keys()];
}

export const PHASED_OUT =
  'this was previously accepted by the compiler but is being phased out; it will become a hard error in a future release!';
