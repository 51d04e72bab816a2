// Has cargo build a scratch package's dependencies, and learns how it would compile the package's binary.
//
// That command holds every path, in whatever layout, and all that cargo's configuration adds. A wrapper notes it
// and compiles nothing, so the binary is never up to date and cargo tells it again on every run.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Command, exitStatus } from '../compilers/compiler.ts';
import { UsageError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { digest } from '../support/hash.ts';
import { displayPath, statOf } from '../support/paths.ts';
import { type Artifact, type Cargo, messagesIn, runCargo, type ScriptRun, stdoutOf } from './cargo.ts';
import { type ScratchPackage, writeIfChanged } from './scratch-package.ts';
import type { Package } from './workspace.ts';

export interface BuildRequest {
  readonly scratch: ScratchPackage;
  readonly verb: 'build' | 'check';
  readonly target: string;
  readonly features: readonly string[];
  readonly args?: readonly string[];
  /** Where cargo is started, which decides the configuration that it reads. */
  readonly cwd: string;
}

export interface Build {
  /** rustc's arguments for the binary, and the variables that cargo adds. */
  readonly command: Command;
  /** Those of the dependencies. */
  readonly artifacts: readonly Artifact[];
  readonly scriptRuns: readonly ScriptRun[];
  /** Changes when a dependency is rebuilt. */
  readonly id: string;
}

const RECORDER = `#!/bin/sh
[ "$CARGO_BIN_NAME" = "$GILT_BINARY" ] && [ "$2" = --crate-name ] && [ "$3" != ___ ] || exec "$@"
shift
printf '%s\\0' "$@" > "$GILT_RECORD/args" && env -0 > "$GILT_RECORD/env"
`;

/** They come from the recorder and its shell, or name descriptors that close with cargo. */
const NOT_FOR_TESTS = /^(GILT_BINARY|GILT_RECORD|RUSTC_WORKSPACE_WRAPPER|CARGO_MAKEFLAGS|PWD|OLDPWD|SHLVL|_)$/;

function writeRecorder(folder: string): string {
  const file = path.join(folder, 'gilt-recorder');
  writeIfChanged(file, RECORDER);
  fs.chmodSync(file, 0o755);
  return file;
}

function recordedCommand(record: string, cargo: Cargo, cwd: string): Command {
  const [args, variables] = ['args', 'env'].map((name) =>
    readTextIfPresent(path.join(record, name))?.split('\0').slice(0, -1),
  );
  if (!args || !variables) throw new UsageError(`cargo did not call the compiler for ${displayPath(cargo.manifest)}`);
  const added = variables
    .map((variable) => [variable.slice(0, variable.indexOf('=')), variable.slice(variable.indexOf('=') + 1)])
    .filter(([name, value]) => !NOT_FOR_TESTS.test(name) && process.env[name] !== value);
  return { args, cwd, env: { ...cargo.env, ...Object.fromEntries(added) } };
}

/** Offline first: what is downloaded is enough on every run but the first, and the index is slow to ask. */
async function buildOutput(cargo: Cargo, args: readonly string[], cwd: string): Promise<string> {
  const offline = await runCargo(cargo, [...args, '--offline'], cwd);
  const beganToBuild = exitStatus(offline) === 0 || offline.stdout.includes('"build-finished"');
  return stdoutOf(beganToBuild ? offline : await runCargo(cargo, args, cwd), cargo);
}

export async function buildScratch(cargo: Cargo, request: BuildRequest): Promise<Build> {
  const { scratch, verb, target, features, cwd } = request;
  const manifest = path.join(scratch.folder, 'Cargo.toml');
  const args = [
    ...[verb, '--manifest-path', manifest, '--bin', scratch.name, '--target', target],
    ...['--no-default-features', '--features', features.join(','), '--message-format=json-render-diagnostics'],
    ...(request.args ?? []),
  ];
  const record = fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-cargo-'));
  try {
    const recording = {
      RUSTC_WORKSPACE_WRAPPER: writeRecorder(scratch.folder),
      GILT_BINARY: scratch.name,
      GILT_RECORD: record,
    };
    const messages = messagesIn(await buildOutput({ ...cargo, env: { ...cargo.env, ...recording } }, args, cwd));
    const artifacts = messages
      .filter((message) => message.reason === 'compiler-artifact')
      .filter((artifact) => artifact.target.kind[0] !== 'bin');
    const files = artifacts.flatMap((artifact) => artifact.filenames).sort();
    const command = recordedCommand(record, cargo, scratch.folder);
    return {
      command,
      artifacts,
      scriptRuns: messages.filter((message) => message.reason === 'build-script-executed'),
      id: digest(JSON.stringify(command), ...files.map((file) => `${file} ${statOf(file)?.mtimeMs}`)),
    };
  } finally {
    fs.rmSync(record, { recursive: true, force: true });
  }
}

export const artifactsOf = (owner: Package, { artifacts }: Build): Artifact[] =>
  artifacts.filter((artifact) => artifact.manifest_path === owner.manifest_path);

export function scriptRunOf(owner: Package, build: Build): ScriptRun | undefined {
  const id = artifactsOf(owner, build)[0]?.package_id;
  return build.scriptRuns.find((run) => run.package_id === id);
}

/** The flags that lead to the dependencies. */
export function linkFlags({ args }: Command): string[] {
  return args.flatMap((arg, index) => (arg === '--extern' || arg === '-L' ? [arg, args[index + 1]] : []));
}
