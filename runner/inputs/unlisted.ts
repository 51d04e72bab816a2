// The inputs of a compile that rustc's dep-info leaves out.

import path from 'node:path';
import type { Command } from '../compilers/compiler.ts';
import { ancestors } from '../support/paths.ts';
import type { DepInfo } from './dep-info.ts';

/** The compiler looked in vain for a module or an included file, and does not say in which places. */
export const missedAFile = (stderr: string): boolean => /E0583|couldn't (read|load)/.test(stderr);

/** A module may be `x.rs` or `x/mod.rs`, and it is an error once it is both. */
function rivalOf(file: string): string[] {
  if (path.basename(file) === 'mod.rs') return [`${path.dirname(file)}.rs`];
  return file.endsWith('.rs') ? [path.join(file.slice(0, -3), 'mod.rs')] : [];
}

/** For a name that does not resolve, rustc suggests `mod NAME;` if there is such a file. */
function undeclaredModules(stderr: string, sources: readonly string[]): string[] {
  const names = new Set([...stderr.matchAll(/unlinked crate `(\w+)`/g)].map(([, name]) => name));
  const folders = new Set(sources.map((file) => path.dirname(file)));
  return [...folders].flatMap((folder) =>
    [...names].flatMap((name) => [path.join(folder, `${name}.rs`), path.join(folder, name, 'mod.rs')]),
  );
}

/** clippy names the configuration that it found, but not the places where it found none. */
function clippyConfigurations(command: Command, { variables }: DepInfo): string[] {
  if (!variables.includes('CLIPPY_CONF_DIR')) return [];
  const env = { ...process.env, ...command.env };
  const start = path.resolve(command.cwd, env.CLIPPY_CONF_DIR ?? env.CARGO_MANIFEST_DIR ?? '.');
  const places = ancestors(start).flatMap((folder) =>
    ['clippy.toml', '.clippy.toml'].map((name) => path.join(folder, name)),
  );
  return [...places, path.join(command.cwd, 'Cargo.toml')];
}

/** A diagnostic quotes the source of another crate, if that is still on disk and unchanged. */
function quotedFiles(stderr: string, cwd: string): string[] {
  const names = new Set([...stderr.matchAll(/"file_name":"([^"<\\]+)"/g)].map(([, name]) => name));
  return [...names].map((name) => path.resolve(cwd, name));
}

export function unlistedInputs(command: Command, stderr: string, told: DepInfo): string[] {
  const sources = told.files.filter((file) => file.endsWith('.rs'));
  return [
    ...sources.slice(1).flatMap(rivalOf),
    ...undeclaredModules(stderr, sources),
    ...clippyConfigurations(command, told),
    ...quotedFiles(stderr, command.cwd),
  ];
}
