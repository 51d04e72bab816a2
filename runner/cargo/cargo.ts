// Starts cargo for a suite, and reads what it prints.

import path from 'node:path';
import { type EnvChanges, exitStatus, type Output } from '../compilers/compiler.ts';
import { runProcess } from '../compilers/process.ts';
import type { Toolchain } from '../compilers/toolchain.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { displayPath, isFile } from '../support/paths.ts';
import { linesOf } from '../support/text.ts';
import { announced } from '../support/waiting.ts';

export interface Artifact {
  readonly reason: 'compiler-artifact';
  readonly package_id: string;
  readonly manifest_path: string;
  readonly target: { readonly kind: readonly string[]; readonly src_path: string };
  readonly features: readonly string[];
  readonly filenames: readonly string[];
}

export interface ScriptRun {
  readonly reason: 'build-script-executed';
  readonly package_id: string;
  readonly linked_paths: readonly string[];
  readonly cfgs: readonly string[];
  readonly env: readonly (readonly [string, string])[];
  readonly out_dir: string;
}

export type CargoMessage = Artifact | ScriptRun | { readonly reason: 'build-finished' };

export interface Cargo {
  readonly program: string;
  /** The one that the suite names. */
  readonly manifest: string;
  readonly env: EnvChanges;
}

const BUILD_TIMEOUT_SECONDS = 3600;

/** The tests can load only what their own compiler built, so cargo is given that compiler's rustc. */
export function cargoFor(manifest: string, env: EnvChanges, toolchain?: Toolchain): Cargo {
  if (!isFile(manifest)) throw new UsageError(`the manifest ${displayPath(manifest)} does not exist`);
  const tool = (name: string): string | undefined =>
    toolchain?.sysroot && [path.join(toolchain.sysroot, 'bin', name)].find(isFile);
  const rustc = tool('rustc');
  const program = env.CARGO ?? process.env.CARGO ?? tool('cargo') ?? 'cargo';
  return { program, manifest, env: { ...env, ...(rustc && { RUSTC: rustc }) } };
}

export function runCargo(cargo: Cargo, args: readonly string[], cwd = path.dirname(cargo.manifest)): Promise<Output> {
  const command = { args: [...args, '--color=never'], cwd, env: cargo.env };
  const what = `cargo ${args[0]} for ${displayPath(cargo.manifest)}`;
  return announced(what, runProcess(cargo.program, command, BUILD_TIMEOUT_SECONDS));
}

/** A failure is an error in cargo's own words. */
export function stdoutOf(output: Output, cargo: Cargo): string {
  if (exitStatus(output) === 0) return output.stdout;
  const cause = output.ending.kind === 'died' ? output.ending.cause : output.stderr.trimEnd();
  throw new BuildError(`cargo cannot build ${displayPath(cargo.manifest)}\n${cause}`);
}

/** What a procedural macro prints stands between the messages. */
export function messagesIn(stdout: string): CargoMessage[] {
  return linesOf(stdout).flatMap((line) => {
    const start = line.indexOf('{"reason":"');
    try {
      return start < 0 ? [] : JSON.parse(line.slice(start));
    } catch {
      return [];
    }
  });
}
