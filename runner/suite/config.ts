// Finds the nearest `gilt.toml` and turns it into suites.

import path from 'node:path';
import { DIALECTS, PRESETS } from '../dialects/dialects.ts';
import { UsageError } from '../support/errors.ts';
import { readInput } from '../support/files.ts';
import { ancestors, displayPath, isFile, realPath } from '../support/paths.ts';
import type { ConfigFile } from './config-schema.ts';
import { type Conflict, DEFAULT_SETTINGS, type Settings } from './settings.ts';
import type { Suite, Upstream } from './suite.ts';

export const CONFIG_NAME = 'gilt.toml';

export interface Config {
  readonly path: string;
  readonly compiler: string | undefined;
  readonly jobs: number | undefined;
  readonly timeout: number | undefined;
  readonly tidy: ConfigFile['tidy'];
  readonly suites: readonly Suite[];
}

type SuiteTable = NonNullable<ConfigFile['suites']>[string];

function impliedDialect(table: SuiteTable): string | undefined {
  return Object.entries(DIALECTS).find(([, { settings }]) => settings.impliedBy && settings.impliedBy in table)?.[0];
}

/** A suite's own keys replace its preset's, except that `flags`, `env` and `inputs` add to them. */
function settingsOf(table: SuiteTable, compiler: string | undefined): Settings {
  const { path: _path, snapshots: _snapshots, git: _git, rev: _rev, preset, ...own } = table;
  const ofPreset = PRESETS[preset ?? 'compiletest'];
  const dialect = own.dialect ?? ofPreset.dialect ?? impliedDialect(table) ?? DEFAULT_SETTINGS.dialect;
  const inherited: Settings = {
    ...DEFAULT_SETTINGS,
    ...DIALECTS[dialect].settings.defaults,
    ...(own.dependencies !== undefined && { compiler: 'rustc' }),
    ...ofPreset,
    ...(compiler !== undefined && { compiler }),
  };
  return {
    ...inherited,
    ...own,
    dialect,
    flags: [...inherited.flags, ...(own.flags ?? [])],
    env: { ...inherited.env, ...own.env },
    inputs: [...inherited.inputs, ...(own.inputs ?? [])],
  };
}

/** The key at fault and why, where keys that are each well-formed do not go together. */
function conflictIn(table: SuiteTable, settings: Settings): Conflict | undefined {
  if (table.git !== undefined && table.rev === undefined) return ['git', 'needs `rev`, the commit to check out'];
  if (table.rev !== undefined && table.git === undefined) return ['rev', 'needs `git`, the repository'];
  const inRepository = table.git === undefined ? '.' : table.path;
  if (inRepository === undefined) return ['path', 'is missing'];
  if (path.isAbsolute(inRepository) || inRepository.split(/[\\/]/).includes('..')) {
    return ['path', 'must lie inside the repository that `git` names'];
  }
  return DIALECTS[settings.dialect].settings.conflictIn?.(settings);
}

function suiteOf(
  name: string,
  table: SuiteTable & { path: string },
  settings: Settings,
  folder: string,
  keyPrefix: string,
): Suite {
  const checkout = path.join(folder, '.gilt', 'upstream', encodeURIComponent(name).replaceAll('.', '%2E'));
  const upstream: Upstream | undefined =
    table.git && table.rev ? { git: table.git, rev: table.rev, path: table.path, checkout } : undefined;
  const base = upstream ? realPath(checkout) : folder;
  const declaredRoot = path.resolve(base, table.path);
  const root = realPath(declaredRoot);
  const snapshotRoot = table.snapshots ? realPath(path.resolve(folder, table.snapshots)) : root;
  return { name, root, declaredRoot, snapshotRoot, base, home: folder, keyPrefix, settings, upstream };
}

async function loadConfig(file: string): Promise<Config> {
  const { lineOfKey, parseConfig } = await import('./config-schema.ts');
  const source = readInput(file, 'configuration');
  const { suites = {}, compiler, jobs, timeout, tidy } = parseConfig(source, displayPath(file));
  const tables = Object.entries(suites);
  const loaded = tables.map(([name, table]) => {
    const settings = settingsOf(table, compiler);
    const folder = realPath(path.dirname(file));
    const tests = table.path ?? DIALECTS[settings.dialect].settings.folderOf?.(settings, folder);
    const conflict = conflictIn(table, settings);
    if (conflict || tests === undefined) {
      const [key, problem] = conflict ?? ['path', 'is missing'];
      const keys = ['suites', name, key];
      throw new UsageError(`${displayPath(file)}:${lineOfKey(source, keys)}: \`${keys.join('.')}\`: ${problem}`);
    }
    return suiteOf(name, { ...table, path: tests }, settings, folder, tables.length > 1 ? `${name}:` : '');
  });
  return { path: file, compiler, jobs, timeout, tidy, suites: loaded };
}

/** Loads each file once, so that a suite is one object. */
export class Configs {
  private readonly loaded = new Map<string, Promise<Config>>();

  private readonly byFolder = new Map<string, Promise<Config | undefined>>();

  nearest(folder: string): Promise<Config | undefined> {
    const config = this.byFolder.get(folder) ?? this.search(folder);
    this.byFolder.set(folder, config);
    return config;
  }

  private async search(folder: string): Promise<Config | undefined> {
    const found = ancestors(path.resolve(folder))
      .map((parent) => path.join(parent, CONFIG_NAME))
      .find(isFile);
    if (!found) return undefined;
    const file = path.join(realPath(path.dirname(found)), CONFIG_NAME);
    const config = this.loaded.get(file) ?? loadConfig(file);
    this.loaded.set(file, config);
    return config;
  }
}

/** A folder of tests that no configuration describes. Within rustc's `tests/ui`, the suite is all of that. */
export function bareSuite(folder: string, config: Config | undefined): Suite {
  const ui = ancestors(folder).find((parent) => parent.endsWith(`${path.sep}tests${path.sep}ui`));
  const root = ui ?? folder;
  const base = config ? path.dirname(config.path) : ui ? path.resolve(ui, '../..') : realPath('.');
  const settings = { ...DEFAULT_SETTINGS, compiler: config?.compiler ?? DEFAULT_SETTINGS.compiler };
  return {
    name: path.basename(root),
    root,
    declaredRoot: root,
    snapshotRoot: root,
    base,
    home: base,
    keyPrefix: '',
    settings,
  };
}
