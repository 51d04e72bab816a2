// Asks a rustc-like compiler which files and variables a compile read.

import path from 'node:path';
import { type Command, type Compiler, exitStatus, type Output } from '../compilers/compiler.ts';
import { readTextIfPresent } from '../support/files.ts';
import { deleteFile } from '../support/write.ts';
import { stampOf } from './fingerprint.ts';
import { joinedOptions } from './flags.ts';

export interface DepInfo {
  readonly files: readonly string[];
  readonly variables: readonly string[];
  /** Whether the files include the crates that were loaded. */
  readonly listsCrates: boolean;
}

export interface Asked {
  readonly output: Output;
  /** It may take another compile, so it is asked for only when it is needed. */
  depInfo(): Promise<DepInfo | undefined>;
}

/** With one of these, another `--emit` could change what the test sees, or clash with its own. */
const MINDS_OUTPUTS = /^(@|-o-$|--json=.*artifacts|--emit=.*dep-info|--print|-Z(unpretty|no-link|link-only))/;
const OWN_DEP_INFO = /^--emit=(?:.*,)?dep-info=([^,]{2,})/;
/** Without one of these there is only the sysroot, whose crates are not worth listing. */
const REACHES_CRATES = /^(@|--extern=|-L(?!native=))/;
const UNLOCKED = { RUSTC_BOOTSTRAP: '1' };

const isUnlocked = ({ env }: Command): boolean =>
  ('RUSTC_BOOTSTRAP' in env ? env : process.env).RUSTC_BOOTSTRAP === '1';

function parse(rules: string, command: Command, listsCrates: boolean): DepInfo | undefined {
  const names = [...rules.matchAll(/^(?!# )(.+):$/gm)].map(([, name]) => name.replaceAll('\\ ', ' '));
  if (names.length === 0) return undefined;
  const variables = [...rules.matchAll(/^# env-dep:([^=\n]*)/gm)].map(([, name]) => name);
  return { files: names.map((name) => path.resolve(command.cwd, name)), variables, listsCrates };
}

/** At the end, a flag of the test's that lacks its value would take the first of them for it. A leading file stays first. */
const withFlags = (args: readonly string[], flags: readonly string[]): string[] =>
  args.toSpliced(args[0]?.startsWith('-') ? 0 : 1, 0, ...flags);

function withoutOutputs(args: readonly string[]): string[] {
  const takesValue = (arg: string | undefined): boolean => arg === '--emit' || arg === '-o';
  return args.filter((arg, index) => !takesValue(arg) && !takesValue(args[index - 1]) && !arg.startsWith('--emit='));
}

export class DepInfoAsker {
  private count = 0;
  private isRefused = false;
  private answers: Promise<boolean> | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly scratch: string,
  ) {}

  /** The compile itself writes its dep-info, unless that could be seen. Then another one does. */
  async compile(command: Command): Promise<Asked> {
    if (this.isRefused) return { output: await this.compiler.compile(command), depInfo: async () => undefined };
    const options = joinedOptions(command.args);
    const own = options.map((option) => OWN_DEP_INFO.exec(option)?.[1]).findLast(Boolean);
    if (own !== undefined) return this.readingOwn(command, path.resolve(command.cwd, own));
    if (options.some((option) => MINDS_OUTPUTS.test(option))) {
      const apart = { ...command, args: withoutOutputs(command.args) };
      const output = await this.compiler.compile(command);
      return {
        output,
        depInfo: async () => (await this.emitting(apart, [])).told ?? this.ofRootAlone(command, output),
      };
    }
    const implied = options.some((option) => option.startsWith('--emit=')) ? [] : ['--emit=link'];
    const { output, told } = await this.emitting(command, implied);
    if (!told && /dep-?info|--emit/.test(output.stderr) && !(await this.canAnswer())) {
      this.isRefused = true;
      return this.compile(command);
    }
    return { output, depInfo: async () => told ?? this.ofRootAlone(command, output) };
  }

  private async readingOwn(command: Command, file: string): Promise<Asked> {
    const before = stampOf(file);
    const output = await this.compiler.compile(command);
    const isFresh = stampOf(file) !== before;
    const told = isFresh ? parse(readTextIfPresent(file) ?? '', command, false) : undefined;
    return { output, depInfo: async () => told ?? this.ofRootAlone(command, output) };
  }

  private async run(command: Command, flags: readonly string[]): Promise<{ output: Output; rules?: string }> {
    const file = path.join(this.scratch, `${this.count++}.d`);
    // A comma would end the file's name.
    const named = file.includes(',') ? path.relative(command.cwd, file) : file;
    const output = await this.compiler.compile({
      ...command,
      args: withFlags(command.args, named.includes(',') ? [] : [...flags, `--emit=dep-info=${named}`]),
    });
    const rules = readTextIfPresent(file);
    if (rules !== undefined) deleteFile(file, 'dep-info');
    return { output, rules };
  }

  private async emitting(command: Command, flags: readonly string[]): Promise<{ output: Output; told?: DepInfo }> {
    const listsCrates =
      isUnlocked(command) && joinedOptions(command.args).some((option) => REACHES_CRATES.test(option));
    const { output, rules = '' } = await this.run(command, listsCrates ? [...flags, '-Zbinary-dep-depinfo'] : flags);
    return { output, told: parse(rules, command, listsCrates) };
  }

  /** Whether this compiler writes dep-info at all, tried on an empty crate. */
  canAnswer(): Promise<boolean> {
    const command = { args: ['-', '--crate-type=lib'], cwd: this.scratch, env: UNLOCKED };
    this.answers ??= this.run(command, ['-Zbinary-dep-depinfo']).then(({ rules }) => rules !== undefined);
    return this.answers;
  }

  /**
   * A fatal error comes before the dep-info. If the compiler says the very same when it is told to stop after parsing
   * the crate's root, it got no further, and read only what its command line names.
   */
  private async ofRootAlone(command: Command, output: Output): Promise<DepInfo | undefined> {
    if (exitStatus(output) !== 1 || !(await this.canAnswer())) return undefined;
    const args = withFlags(command.args, ['-Zparse-crate-root-only']);
    const parsed = await this.compiler.compile({ ...command, args, env: { ...command.env, ...UNLOCKED } });
    const isAlike = exitStatus(parsed) === 1 && parsed.stderr === output.stderr;
    return isAlike ? { files: [], variables: [], listsCrates: true } : undefined;
  }
}
