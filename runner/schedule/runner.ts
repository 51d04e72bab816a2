// Runs cases: owns the compilers, the per-suite state of a run, and the number of cases in flight.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runnerId } from '../bundle/locate.ts';
import type { Compiler, Limits } from '../compilers/compiler.ts';
import { openCompiler } from '../compilers/open.ts';
import { queryToolchain } from '../compilers/toolchain.ts';
import { dialectOf } from '../dialects/dialects.ts';
import { observed } from '../inputs/observer.ts';
import { AuxiliaryBuilds } from '../pipeline/auxiliary.ts';
import type { Dependencies, DependencyRequest, RunModes, SuiteContext } from '../pipeline/plan.ts';
import { type CaseResult, runCase } from '../pipeline/run-case.ts';
import type { Case, Suite } from '../suite/suite.ts';
import { digest } from '../support/hash.ts';
import { announced } from '../support/waiting.ts';
import { workFolder } from '../support/workspace.ts';
import { type BuildFolder, claimBuildFolder } from './build-folder.ts';
import { ResultCache } from './cache.ts';

export interface RunnerOptions {
  /** Overrides each suite's own. */
  readonly compiler?: string;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly modes?: RunModes;
  readonly bless?: boolean;
  readonly cache?: boolean;
  /** A failure tells its unmatched messages, as `annotate` needs. */
  readonly keepLeftovers?: boolean;
  /** Every result tells its inputs, as `--watch` needs. */
  readonly keepInputs?: boolean;
}

interface SuiteState {
  readonly context: SuiteContext;
  readonly builds: AuxiliaryBuilds;
  readonly cache: ResultCache | undefined;
}

export const DEFAULT_TIMEOUT_SECONDS = 60;
/** The longest that a timer can wait. */
const MAX_TIMEOUT_SECONDS = 2_000_000;
/** Cached cases finish without ever waiting, and would keep timers and signals from being served. */
const CASES_BETWEEN_PAUSES = 200;

async function dependenciesOf(request: DependencyRequest): Promise<Dependencies> {
  const dialect = dialectOf(request.suite);
  const { dependencies } = request.suite.settings;
  if (dialect.buildDependencies) return dialect.buildDependencies(request);
  if (!dependencies) return { flags: [], id: '' };
  return (await import('../cargo/dependencies.ts')).buildDependencies(request, dependencies);
}

export class Runner {
  private readonly limits: Limits;
  private readonly compilers = new Map<string, Promise<Compiler>>();
  private readonly suites = new Map<Suite, Promise<SuiteState>>();
  private readonly caches: ResultCache[] = [];
  private readonly buildFolders: BuildFolder[] = [];
  private readonly endRunOnExit = (): void => {
    try {
      this.endRun();
    } catch {
      // The run was cut short, and its exit status says so already.
    }
  };

  constructor(private readonly options: RunnerOptions) {
    const timeoutSeconds = Math.min(options.timeout ?? DEFAULT_TIMEOUT_SECONDS, MAX_TIMEOUT_SECONDS);
    this.limits = { jobs: options.jobs ?? os.availableParallelism(), timeoutSeconds };
    process.on('exit', this.endRunOnExit);
  }

  compilerOf(suite: Suite): Promise<Compiler> {
    const { compiler: override } = this.options;
    const [command, base] = override === undefined ? [suite.settings.compiler, suite.home] : [override, process.cwd()];
    const key = `${command}\0${base}`;
    const compiler = this.compilers.get(key) ?? openCompiler(command, base, this.limits);
    this.compilers.set(key, compiler);
    return compiler;
  }

  async contextOf(suite: Suite): Promise<SuiteContext> {
    return (await this.stateOf(suite)).context;
  }

  async run(testCase: Case, bless = this.options.bless ?? false): Promise<CaseResult> {
    const { context, builds, cache } = await this.stateOf(testCase.file.suite);
    const { keepInputs, keepLeftovers } = this.options;
    // Blessing also removes stale files, which a cached pass knows nothing of.
    let result = bless ? undefined : cache?.lookUp(testCase);
    if (!result) {
      result = await runCase(testCase, context, builds, {
        bless,
        trackInputs: keepInputs ? 'always' : cache ? 'passed' : 'never',
      });
      cache?.record(result);
    }
    return {
      ...result,
      inputs: keepInputs ? result.inputs : undefined,
      leftovers: keepLeftovers ? result.leftovers : undefined,
    };
  }

  /** The results are in the order of the cases; `onResult` hears of each as it ends. */
  async runAll(
    cases: readonly Case[],
    onResult: (result: CaseResult, index: number) => void = () => {},
  ): Promise<CaseResult[]> {
    const bySuite = new Map<Suite, number[]>();
    cases.forEach(({ file }, index) => {
      if (!bySuite.get(file.suite)?.push(index)) bySuite.set(file.suite, [index]);
    });

    const results = new Array<CaseResult>(cases.length);
    for (const [suite, indices] of bySuite) {
      const queue = indices.values();
      // After an error no case starts, and those under way end before their folders go.
      const errors: unknown[] = [];
      const drain = async (): Promise<void> => {
        for (const index of queue) {
          if (errors.length > 0) return;
          results[index] = await this.run(cases[index]);
          onResult(results[index], index);
          if (index % CASES_BETWEEN_PAUSES === 0) await new Promise(setImmediate);
        }
      };
      const { concurrency } = await this.compilerOf(suite);
      const lanes = Array.from({ length: Math.min(concurrency, indices.length) }, drain);
      await Promise.all(lanes.map((lane) => lane.catch((error) => errors.push(error))));
      if (errors.length > 0) throw errors[0];
    }
    return results;
  }

  /** Saves the cache and forgets what was built. The compilers stay warm for another run. */
  endRun(): void {
    this.suites.clear();
    for (const folder of this.buildFolders.splice(0)) folder.release();
    for (const cache of this.caches.splice(0)) cache.save();
  }

  async close(): Promise<void> {
    process.off('exit', this.endRunOnExit);
    try {
      this.endRun();
    } finally {
      const opened = await Promise.allSettled(this.compilers.values());
      this.compilers.clear();
      await Promise.all(opened.map((compiler) => compiler.status === 'fulfilled' && compiler.value.close()));
    }
  }

  private stateOf(suite: Suite): Promise<SuiteState> {
    const state = this.suites.get(suite) ?? this.prepare(suite);
    this.suites.set(suite, state);
    return state;
  }

  private async prepare(suite: Suite): Promise<SuiteState> {
    const compiler = await this.compilerOf(suite);
    const { isRustc } = dialectOf(suite);
    const toolchain = await announced('the compiler to tell its version', queryToolchain(compiler, isRustc));
    const modes = this.options.modes ?? {};
    const dependencies = await dependenciesOf({ suite, compiler, toolchain, modes });
    const work = workFolder();
    const name = digest(suite.name, suite.root, ...compiler.program, JSON.stringify(modes)).slice(0, 8);
    const folder = claimBuildFolder(path.join(work, 'build', name));
    this.buildFolders.push(folder);
    const { root: buildRoot, scratch } = folder;
    const buildBase = path.join(buildRoot, toolchain.host, 'test', 'ui');
    fs.mkdirSync(buildBase, { recursive: true });
    const around = { isRustc, sysroot: toolchain.sysroot, buildRoot, scratch, dependencyFlags: dependencies.flags };
    const isCached = this.options.cache !== false;
    const context = {
      suite,
      compiler: isCached || this.options.keepInputs ? observed(compiler, around) : compiler,
      toolchain,
      dependencies,
      modes,
      ...this.limits,
      buildRoot,
      buildBase,
      scratch,
    };
    const cache = isCached ? new ResultCache(context, await runnerId(), path.join(work, 'cache')) : undefined;
    if (cache) this.caches.push(cache);
    return { context, builds: new AuxiliaryBuilds(context.compiler, scratch), cache };
  }
}
