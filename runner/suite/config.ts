// Finds the nearest `gilt.toml` and turns it into suites.

import path from 'node:path';
import { UsageError } from '../support/errors.ts';
import { readInput } from '../support/files.ts';
import { ancestors, displayPath, isFile, realPath } from '../support/paths.ts';
import type { ConfigFile } from './config-schema.ts';
import { DEFAULT_SETTINGS, PRESETS, type Settings } from './settings.ts';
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

/** A suite's own keys replace its preset's, except that `flags`, `env` and `inputs` add to them. */
function settingsOf(table: SuiteTable, compiler: string | undefined): Settings {
  const { path: _path, snapshots: _snapshots, git: _git, rev: _rev, preset, ...own } = table;
  const inherited: Settings = {
    ...DEFAULT_SETTINGS,
    ...(own.diagnostic !== undefined && { dialect: 'plain' }),
    ...(own.dependencies !== undefined && { compiler: 'rustc' }),
    ...PRESETS[preset ?? 'compiletest'],
    ...(compiler !== undefined && { compiler }),
  };
  return {
    ...inherited,
    ...((own.dialect ?? inherited.dialect) === 'plain' && { 'exit-status': 'any' }),
    ...own,
    flags: [...inherited.flags, ...(own.flags ?? [])],
    env: { ...inherited.env, ...own.env },
    inputs: [...inherited.inputs, ...(own.inputs ?? [])],
  };
}

/** The key at fault and why, where keys that are each well-formed do not go together. */
function conflictIn(table: SuiteTable, settings: Settings): [string, string] | undefined {
  if (table.git !== undefined && table.rev === undefined) return ['git', 'needs `rev`, the commit to check out'];
  if (table.rev !== undefined && table.git === undefined) return ['rev', 'needs `git`, the repository'];
  if (table.git !== undefined && (path.isAbsolute(table.path) || table.path.split(/[\\/]/).includes('..'))) {
    return ['path', 'must lie inside the repository that `git` names'];
  }
  if (settings.dialect === 'plain' && settings.compiler === DEFAULT_SETTINGS.compiler) {
    return ['compiler', 'is missing: a tool with plain output must be named'];
  }
  return undefined;
}

function suiteOf(name: string, table: SuiteTable, settings: Settings, folder: string, keyPrefix: string): Suite {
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
    const conflict = conflictIn(table, settings);
    if (conflict) {
      const keys = ['suites', name, conflict[0]];
      throw new UsageError(`${displayPath(file)}:${lineOfKey(source, keys)}: \`${keys.join('.')}\`: ${conflict[1]}`);
    }
    return suiteOf(name, table, settings, realPath(path.dirname(file)), tables.length > 1 ? `${name}:` : '');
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
