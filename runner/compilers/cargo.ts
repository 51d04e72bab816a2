// Has cargo build a suite's dependencies, and turns its messages into `--extern` and `-L` flags.

import path from 'node:path';
import { parse } from 'smol-toml';
import type { Dependencies } from '../pipeline/plan.ts';
import type { DependencySetting } from '../suite/settings.ts';
import type { Suite } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { digest } from '../support/hash.ts';
import { displayPath, isFile, isInside, statOf } from '../support/paths.ts';
import { linesOf } from '../support/text.ts';
import { workFolder } from '../support/workspace.ts';
import { type Compiler, exitStatus } from './compiler.ts';
import { runProcess } from './process.ts';
import type { Toolchain } from './toolchain.ts';

interface CargoMessage {
  readonly reason: string;
  readonly package_id: string;
  readonly target?: { readonly name: string };
  readonly filenames?: readonly string[];
  readonly linked_paths?: readonly string[];
}

interface Metadata {
  readonly workspace_members: readonly string[];
  readonly resolve: {
    readonly root: string | null;
    readonly nodes: readonly {
      readonly id: string;
      readonly deps: readonly {
        readonly name: string;
        readonly pkg: string;
        readonly dep_kinds: readonly { readonly kind: string | null }[];
      }[];
    }[];
  };
}

const BUILD_TIMEOUT_SECONDS = 3600;
const LIBRARY = /\.(rlib|so|dylib|dll)$/;

async function cargo(args: readonly string[], manifest: string, toolchain: Toolchain): Promise<string> {
  // The tests can load only what their own compiler built.
  const rustc = path.join(toolchain.sysroot ?? '', 'bin', 'rustc');
  const command = {
    args: [...args, '--manifest-path', manifest, '--color=never'],
    cwd: path.dirname(manifest),
    env: isFile(rustc) ? { RUSTC: rustc } : {},
  };
  const output = await runProcess(process.env.CARGO ?? 'cargo', command, BUILD_TIMEOUT_SECONDS);
  if (exitStatus(output) === 0) return output.stdout;
  const cause = output.ending.kind === 'died' ? output.ending.cause : output.stderr.trimEnd();
  throw new UsageError(`cargo cannot build ${displayPath(manifest)}\n${cause}`);
}

/** Naming the target sets a crate's build for it apart from its build for macros, which may have other features. */
function libraryOf(
  packageId: string,
  messages: readonly CargoMessage[],
  targetFolder: string,
): { name: string; file: string } | undefined {
  const builds = messages.flatMap(({ package_id: id, target, filenames = [] }) => {
    const file = filenames.find((name) => LIBRARY.test(name));
    return id === packageId && target && file ? [{ name: target.name.replaceAll('-', '_'), file }] : [];
  });
  return builds.find(({ file }) => isInside(file, targetFolder)) ?? builds[0];
}

async function build(manifest: string, { locked }: DependencySetting, toolchain: Toolchain): Promise<Dependencies> {
  if (!isFile(manifest)) throw new UsageError(`the manifest ${displayPath(manifest)} does not exist`);
  const folder = path.join(workFolder(), 'cargo', digest(manifest).slice(0, 8));
  const lock = locked && isFile(path.join(manifest, '../Cargo.lock')) ? ['--locked'] : [];
  const built = await cargo(
    ['build', '--message-format=json-render-diagnostics', '--target', toolchain.host, '--target-dir', folder, ...lock],
    manifest,
    toolchain,
  );
  const messages: CargoMessage[] = linesOf(built)
    .filter((line) => line.startsWith('{"reason"'))
    .map((line) => JSON.parse(line));
  const metadata: Metadata = JSON.parse(
    await cargo(['metadata', '--format-version=1', '--filter-platform', toolchain.host, ...lock], manifest, toolchain),
  );

  const roots = metadata.resolve.root ? [metadata.resolve.root] : metadata.workspace_members;
  const direct = metadata.resolve.nodes
    .filter((node) => roots.includes(node.id))
    .flatMap((node) => node.deps.filter((dependency) => dependency.dep_kinds.some(({ kind }) => kind === null)));
  const externs = new Map<string, string>();
  for (const { pkg, name } of [...roots.map((id) => ({ pkg: id, name: undefined })), ...direct]) {
    const library = libraryOf(pkg, messages, path.join(folder, toolchain.host));
    if (library) externs.set(name ?? library.name, library.file);
  }
  const searched = [path.join(folder, toolchain.host, 'debug/deps'), path.join(folder, 'debug/deps')].map(
    (deps) => `dependency=${deps}`,
  );
  const native = messages.flatMap((message) => message.linked_paths ?? []);
  const artifacts = messages.flatMap((message) => message.filenames ?? []).sort();
  return {
    flags: [
      ...[...externs].flatMap(([name, file]) => ['--extern', `${name}=${file}`]),
      ...[...searched, ...native].flatMap((one) => ['-L', one]),
    ],
    id: digest(...externs.keys(), ...artifacts.map((file) => `${file} ${statOf(file)?.mtimeMs}`)),
  };
}

function cratesIn(manifest: string): string[] {
  try {
    return Object.keys(parse(readTextIfPresent(manifest) ?? '').dependencies ?? {}).map((name) =>
      name.replaceAll('-', '_'),
    );
  } catch {
    return [];
  }
}

export async function buildDependencies(
  suite: Suite,
  setting: DependencySetting,
  compiler: Compiler,
  toolchain: Toolchain,
): Promise<Dependencies> {
  const manifest = path.resolve(suite.base, setting.manifest);
  try {
    if (compiler.isBundled)
      throw new UsageError(`the bundled compiler cannot load what cargo builds from ${displayPath(manifest)}`);
    return await build(manifest, setting, toolchain);
  } catch (error) {
    if (!(error instanceof UsageError) || !setting.optional) throw error;
    const [first, ...details] = error.message.split('\n');
    const reason = [first, details.find((line) => line.startsWith('error')) ?? details[0]].filter(Boolean).join(': ');
    const crates = [...setting.crates, ...cratesIn(manifest)].filter((name) => /^\w+$/.test(name));
    return { flags: [], id: 'missing', missing: { crates, reason } };
  }
}
