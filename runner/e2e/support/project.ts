// A scratch folder in which a test runs the built `gilt`, as a user would.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa, type ResultPromise } from 'execa';
import { inject, onTestFinished } from 'vitest';
import type { Report, ReportedCase } from '../../report/report.ts';

type Files = Readonly<Record<string, string | Buffer>>;

interface RunOptions {
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string;
  readonly cwd?: string;
}

export interface Ran {
  readonly status: number | undefined;
  readonly stdout: string;
  readonly stderr: string;
  readonly lastLine: string;
}

export const hasProgram = (name: string, flag = '--version'): boolean => spawnSync(name, [flag]).status === 0;

/** A test's text for the mock compiler, which passes once it is blessed. */
export const erring = (message: string): string => `error: ${message} //~ ERROR ${message}\n`;
/** What the mock compiler's report of `message` is blessed as. */
export const snapshotOf = (message: string, test: string, line = 1): string =>
  `error: ${message}\n --> $DIR/${test}:${line}:1\n\n`;

const OUTSIDE_INFLUENCE =
  /^(GITHUB_|GIT_|npm_|VITEST|CI$|FORCE_COLOR|NO_COLOR|NODE_EXTRA_CA_CERTS|RUSTC_BLESS|TESTNAME|TRYBUILD|CARGO_TARGET_DIR)/;
const GIT_IDENTITY = {
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

export const CLEAN_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTSIDE_INFLUENCE.test(name))),
  ...GIT_IDENTITY,
};

export class Project {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-')));
  /** The program that `gilt` runs. */
  program = path.join(inject('programs'), 'gilt.js');

  constructor(files: Files = {}) {
    this.write(files);
    onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 }));
  }

  /** A project whose suite `ui` runs on the mock compiler; `settings` are more lines for its table. */
  static mocked(files: Files, settings = ''): Project {
    const project = new Project({
      'gilt.toml': `compiler = "./mock.cjs"\n[suites.ui]\npath = "ui"\n${settings}`,
      ...files,
    });
    fs.copyFileSync(fileURLToPath(new URL('mock-compiler.cjs', import.meta.url)), project.path('mock.cjs'));
    fs.chmodSync(project.path('mock.cjs'), 0o755);
    return project;
  }

  path(name: string): string {
    return path.join(this.root, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  /** The files under a folder, sorted. */
  list(folder: string): string[] {
    const entries = fs
      .readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile());
    return entries.map((entry) => path.relative(this.path(folder), path.join(entry.parentPath, entry.name))).sort();
  }

  /** The mock compiler's compiles since the last call. */
  takeCalls(): { file: string; args: string[] }[] {
    const log = fs.existsSync(this.path('calls.log')) ? this.read('calls.log') : '';
    fs.rmSync(this.path('calls.log'), { force: true });
    return log
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  }

  start(args: readonly string[], { env, input, cwd = '.' }: RunOptions = {}): ResultPromise<{ reject: false }> {
    const options = { cwd: this.path(cwd), env: { ...CLEAN_ENV, ...env }, extendEnv: false, input, maxBuffer: 2 ** 28 };
    return execa(process.execPath, [this.program, ...args], { ...options, reject: false });
  }

  /** A string is split at spaces. */
  async gilt(args: string | readonly string[], options: RunOptions = {}): Promise<Ran> {
    const { exitCode, stdout, stderr } = await this.start(typeof args === 'string' ? args.split(' ') : args, {
      input: '',
      ...options,
    });
    return { status: exitCode, stdout, stderr, lastLine: stdout.split('\n').at(-1) ?? '' };
  }

  /** Runs `test`, and gives its cases by `name#revision`. */
  async test(
    args = '',
    options: RunOptions = {},
  ): Promise<Ran & { cases: Record<string, ReportedCase>; outcomes: Record<string, string> }> {
    const file = this.path('.gilt/report.json');
    fs.rmSync(file, { force: true });
    const ran = await this.gilt(['test', ...args.split(' ').filter(Boolean), `--reporter=json=${file}`], options);
    if (!fs.existsSync(file)) throw new Error(`no report; exit status ${ran.status}\n${ran.stderr}`);
    const report: Report = JSON.parse(fs.readFileSync(file, 'utf8'));
    const named = report.cases.map((one) => [one.revision ? `${one.test}#${one.revision}` : one.test, one] as const);
    const outcomes = named.map(([name, one]) => [
      name,
      one.failures
        ? `${one.failures[0].kind}: ${one.failures[0].message}`
        : one.reason
          ? `skipped: ${one.reason}`
          : one.outcome,
    ]);
    return { ...ran, cases: Object.fromEntries(named), outcomes: Object.fromEntries(outcomes) };
  }

  async git(...args: string[]): Promise<string> {
    return (await execa('git', args, { cwd: this.root, env: CLEAN_ENV, extendEnv: false })).stdout;
  }

  /** Commits everything, in a new repository if there is none, and returns the commit. */
  async commit(): Promise<string> {
    await this.git('init', '--quiet', '--initial-branch=main');
    await this.git('add', '--all');
    await this.git('commit', '--quiet', '--message=change');
    return this.git('rev-parse', 'HEAD');
  }
}

/** A zombie has ended too; in a container nothing may ever collect it. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !fs.existsSync('/proc/self') || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
