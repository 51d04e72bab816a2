// Stands between a suite and its compiler, and finds the inputs of each compile.

import type { Command, CompileOptions, Compiler, Output } from '../compilers/compiler.ts';
import { readIfPresent } from '../support/files.ts';
import { isFolder, isInside } from '../support/paths.ts';
import { type Asked, type DepInfo, DepInfoAsker } from './dep-info.ts';
import { ABSENT, entriesOf } from './fingerprint.ts';
import { pathsNamedBy } from './flags.ts';
import { InputLog } from './log.ts';
import { missedAFile, unlistedInputs } from './unlisted.ts';

export interface Surroundings {
  /** Whether the compiler takes rustc's flags. */
  readonly isRustc: boolean;
  readonly sysroot: string | undefined;
  /** What is in here was built in this run, from inputs that are logged too. */
  readonly buildRoot: string;
  readonly scratch: string;
  /** These lead to what cargo built, which is known by one id. */
  readonly dependencyFlags: readonly string[];
}

const SHARED_LIBRARY = /\.(so|dylib|dll)$/;
/** The symbol through which a compiler finds the macros in a library. */
const MACRO_SYMBOL = '__rustc_proc_macro_decls_';

class Observer {
  private readonly asker: DepInfoAsker;
  private readonly holdsMacros = new Map<string, boolean>();
  private readonly builtByCargo: readonly string[];

  constructor(
    private readonly compiler: Compiler,
    private readonly around: Surroundings,
  ) {
    this.asker = new DepInfoAsker(compiler, around.scratch);
    this.builtByCargo = pathsNamedBy(around.dependencyFlags, around.scratch, undefined).map(({ path }) => path);
  }

  async compile(command: Command, options: CompileOptions | undefined): Promise<Output> {
    const startedAt = Date.now();
    const asked = await this.ask(command, options);
    let inputs: Promise<InputLog> | undefined;
    return { ...asked.output, inputs: () => (inputs ??= this.inputsOf(command, asked, startedAt)) };
  }

  private async ask(command: Command, options: CompileOptions | undefined): Promise<Asked> {
    if (this.around.isRustc && !this.compiler.isBundled) return this.asker.compile(command);
    const output = await this.compiler.compile(command, options);
    return { output, depInfo: async () => output.read && { ...output.read, listsCrates: true } };
  }

  private async inputsOf(command: Command, { output, depInfo }: Asked, startedAt: number): Promise<InputLog> {
    const log = new InputLog();
    const told = await depInfo();
    const named = pathsNamedBy(command.args, command.cwd, this.around.sysroot);
    for (const { path, isSearched } of named.filter((one) => !this.isAccountedFor(one.path))) {
      log.noteReadSince(path, startedAt);
      if (!isSearched && isFolder(path) && entriesOf(path).some(isFolder)) log.isOpaque = true;
    }
    if (!told) {
      const tellsOfOthers = this.around.isRustc && (await this.asker.canAnswer());
      if (tellsOfOthers) log.hasGaps = true;
      else log.isOpaque = true;
      return log;
    }
    const files = told.files.filter((file) => !this.isAccountedFor(file));
    for (const file of files) log.noteReadSince(file, startedAt);
    for (const name of told.variables) log.variables.add(name);
    if (this.compiler.isBundled) return log;

    const isMisread = files.some((file) => log.fingerprints.get(file) === ABSENT);
    if (isMisread || missedAFile(output.stderr)) log.hasGaps = true;
    if (this.loadedMacros(told, named)) log.isOpaque = true;
    for (const file of unlistedInputs(command, output.stderr, told))
      if (!this.isAccountedFor(file)) log.noteAsItIs(file);
    return log;
  }

  /** The sysroot is known as a part of the compiler. */
  private isAccountedFor(file: string): boolean {
    const { buildRoot, sysroot } = this.around;
    if (sysroot !== undefined && isInside(file, `${sysroot}/lib/rustlib`)) return true;
    return isInside(file, buildRoot) || this.builtByCargo.some((built) => isInside(file, built));
  }

  /** Where the compiler does not list the crates that it loaded, any within its reach may have been. */
  private loadedMacros(told: DepInfo, named: readonly { readonly path: string }[]): boolean {
    const crates = told.listsCrates
      ? told.files
      : named.flatMap(({ path }) => (isFolder(path) ? entriesOf(path) : path));
    return crates.filter((file) => SHARED_LIBRARY.test(file)).some((file) => this.hasMacros(file));
  }

  private hasMacros(library: string): boolean {
    const answer = this.holdsMacros.get(library) ?? readIfPresent(library)?.includes(MACRO_SYMBOL) ?? false;
    this.holdsMacros.set(library, answer);
    return answer;
  }
}

/** The same compiler, each of whose outputs can tell its `inputs`. */
export function observed(compiler: Compiler, around: Surroundings): Compiler {
  const observer = new Observer(compiler, around);
  return { ...compiler, compile: (command, options) => observer.compile(command, options) };
}
