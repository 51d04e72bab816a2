// An external compiler: any program, found once and started for each compile.

import fs from 'node:fs';
import path from 'node:path';
import pLimit from 'p-limit';
import { UsageError } from '../support/errors.ts';
import { digest } from '../support/hash.ts';
import { ancestors, isFile, realPath, statOf } from '../support/paths.ts';
import { words } from '../support/text.ts';
import { announced } from '../support/waiting.ts';
import type { Compiler, Limits } from './compiler.ts';
import { exitStatus } from './compiler.ts';
import { tuneEngine } from './engine.ts';
import { runProcess } from './process.ts';

/** A larger file is known by its size and time, not by its content. */
const HASHED_SIZE_LIMIT = 8 * 1024 * 1024;
/** One case is checked, or made ready, while another compiles. */
const CASES_PER_JOB = 2;
/** It may have a toolchain to install. */
const RUSTUP_TIMEOUT_SECONDS = 3600;
const SUFFIXES = process.platform === 'win32' ? ['.exe', '.cmd', ''] : [''];

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return isFile(file);
  } catch {
    return false;
  }
}

/** Looks on the PATH, then among the tools that npm installed for `base`. */
function findProgram(name: string, base: string): string {
  if (/[\\/]/.test(name)) {
    const file = path.resolve(base, name);
    if (isExecutable(file)) return file;
    throw new UsageError(`cannot run the compiler \`${name}\`: ${isFile(file) ? 'not executable' : 'no such file'}`);
  }
  const folders = [
    ...(process.env.PATH ?? '').split(path.delimiter).filter(Boolean),
    ...ancestors(base).map((folder) => path.join(folder, 'node_modules/.bin')),
  ];
  const found = folders.flatMap((folder) => SUFFIXES.map((end) => path.resolve(folder, name + end))).find(isExecutable);
  if (!found) throw new UsageError(`cannot find the compiler \`${name}\` on the PATH`);
  return found;
}

/** rustup's proxy costs a process on every call, and hides a change of toolchain from the cache. */
async function bypassRustup([program, ...args]: string[], base: string): Promise<string[]> {
  const rustup = path.join(path.dirname(program), `rustup${SUFFIXES[0]}`);
  if (statOf(rustup)?.ino !== statOf(program)?.ino) return [program, ...args];
  const toolchain = args[0]?.startsWith('+') ? ['--toolchain', args[0].slice(1)] : [];
  const name = path.parse(program).name;
  const command = { args: ['which', ...toolchain, name], cwd: base, env: {} };
  const found = await announced(`rustup to find ${name}`, runProcess(rustup, command, RUSTUP_TIMEOUT_SECONDS));
  if (exitStatus(found) !== 0) throw new UsageError(`cannot find the compiler \`${name}\`: ${found.stderr.trim()}`);
  return [found.stdout.trim(), ...args.slice(toolchain.length > 0 ? 1 : 0)];
}

function fileIdentity(file: string): string | Buffer | undefined {
  const stat = statOf(file);
  if (!stat?.isFile()) return undefined;
  return stat.size <= HASHED_SIZE_LIMIT ? fs.readFileSync(file) : `${stat.size} ${stat.mtimeMs}`;
}

/** The files of a program: itself, a script that it is given, and the shared library that holds most of rustc. */
function programFiles(program: readonly string[]): string[] {
  const libraries = path.join(path.dirname(realPath(program[0])), '../lib');
  const names = statOf(libraries)?.isDirectory() ? fs.readdirSync(libraries) : [];
  const drivers = names.filter((name) => name.includes('rustc_driver')).map((name) => path.join(libraries, name));
  return [...program.filter((part) => path.isAbsolute(part) && isFile(part)), ...drivers];
}

/** Empty for a file that is no script. */
function scriptIn(file: string): string {
  const content = fileIdentity(file);
  return Buffer.isBuffer(content) && !content.includes(0) ? content.toString() : '';
}

/** The executable files that a wrapper names by a path, which may start at one of `folders`. */
function programsStartedBy(script: string, folders: readonly string[]): string[] {
  const paths = [...new Set(script.split(/[^\w./+-]+/))].filter((word) => word.includes('/'));
  const places = paths.flatMap((name) => {
    const afterVariable = name.slice(name.indexOf('/'));
    return folders.flatMap((folder) => [path.resolve(folder, name), path.join(folder, afterVariable)]);
  });
  return [...new Set(places)].filter(isExecutable);
}

/** `command` is a path, or a program with arguments; relative paths in it start at `base`. */
export async function openExternal(command: string, base: string, limits: Limits): Promise<Compiler> {
  const [name = '', ...rest] = isFile(path.resolve(base, command)) ? [command] : words(command);
  const fixedArgs = rest.map((arg) => (isFile(path.resolve(base, arg)) ? path.resolve(base, arg) : arg));
  const program = await bypassRustup([findProgram(name, base), ...fixedArgs], base);
  const own = programFiles(program);
  const scripts = own.map(scriptIn);
  const files = [
    ...own,
    ...own.flatMap((file, index) => programsStartedBy(scripts[index], [base, path.dirname(file)])),
  ];
  const inTurn = pLimit(limits.jobs);
  tuneEngine('short run');
  return {
    name: command,
    isBundled: false,
    program,
    files,
    variables: scripts.join('\n').match(/\b[A-Z]\w+/g) ?? [],
    id: digest(...program, ...files.map(fileIdentity)),
    // With one job, cases follow one another strictly.
    concurrency: limits.jobs === 1 ? 1 : limits.jobs * CASES_PER_JOB,
    inTurn,
    compile: (invocation) =>
      inTurn(() =>
        runProcess(
          program[0],
          { ...invocation, args: [...program.slice(1), ...invocation.args] },
          limits.timeoutSeconds,
        ),
      ),
    close: async () => {},
  };
}
