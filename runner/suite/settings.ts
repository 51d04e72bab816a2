// The settings that every suite has, and the shape in which a dialect declares its own.

import type { ZodMiniType } from 'zod/mini';
import type { Rule } from '../support/rust-regex.ts';
import type { ValueKinds } from './value-kinds.ts';

export interface NormalizeSetting extends Rule {
  readonly stream: 'stdout' | 'stderr' | 'both';
}

export interface DependencySetting {
  readonly manifest: string;
  readonly features?: readonly string[];
  readonly 'default-features'?: boolean;
  readonly 'dev-dependencies'?: boolean;
  readonly optional?: boolean;
  readonly locked?: boolean;
  /** What the manifest provides, for when it cannot be read. */
  readonly crates?: readonly string[];
}

/** The keys are those of `gilt.toml`; docs/configuration.md explains them. */
export interface Settings {
  readonly dialect: string;
  readonly compiler: string;
  readonly flags: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly edition?: string;
  /** Only a preset sets it: the edition where neither the suite nor its crate names one. */
  readonly lastResortEdition?: string;
  readonly extension: string;
  readonly comment: string;
  readonly exclude: readonly string[];
  readonly inputs: readonly string[];
  readonly normalize: readonly NormalizeSetting[];
  readonly dependencies?: DependencySetting;
  readonly 'allow-failure': boolean;
  readonly annotations: 'required' | 'optional';
  /** The channels and versions that may have snapshots of their own. */
  readonly toolchains: readonly string[];
}

export const DEFAULT_SETTINGS: Settings = {
  dialect: 'compiletest',
  compiler: 'bundled',
  flags: [],
  env: {},
  extension: 'rs',
  comment: '//',
  exclude: [],
  inputs: [],
  normalize: [],
  'allow-failure': false,
  annotations: 'required',
  toolchains: [],
};

/** A key of a suite, and what is wrong with it. */
export type Conflict = readonly [key: string, problem: string];

/** `Own` are the settings that only this dialect reads. */
export interface DialectSettings<Own = object> {
  readonly defaults: Own & Partial<Settings>;
  readonly presets?: Readonly<Record<string, Partial<Own & Settings>>>;
  /** A suite that has this key and names no dialect is in this one. */
  readonly impliedBy?: string;
  keys?(kinds: ValueKinds): Record<keyof Own, ZodMiniType>;
  /** Where keys that are each well-formed do not go together. */
  conflictIn?(settings: Own & Settings): Conflict | undefined;
  /** The folder of tests, for a suite without `path`. Relative paths start at `base`. */
  folderOf?(settings: Own & Settings, base: string): string | undefined;
}

export function rulesFor(settings: Settings, stream: 'stdout' | 'stderr'): Rule[] {
  return settings.normalize.filter((rule) => rule.stream === stream || rule.stream === 'both');
}
