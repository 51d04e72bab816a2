// `test --watch`: reruns what a saved file affects.

import path from 'node:path';
import { watch } from 'chokidar';
import { frontEndSources } from '../bundle/locate.ts';
import type { CaseResult } from '../pipeline/run-case.ts';
import { hasFailed } from '../report/report.ts';
import type { Case, Suite } from '../suite/suite.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { showInvisible } from '../support/markup.ts';
import { isFile, isInside } from '../support/paths.ts';
import { configuredInputs } from './cache.ts';
import { identify } from './last-run.ts';
import type { Runner } from './runner.ts';
import { watchedCrates } from './watched-crates.ts';

/** What is chosen anew when the configuration or the compiler changes. */
export interface Session {
  readonly runner: Runner;
  readonly suites: readonly Suite[];
  readonly configFile: string | undefined;
  select(): Promise<Case[]>;
  run(cases: readonly Case[]): Promise<{ readonly results: readonly CaseResult[] }>;
}

/** Editors save in several steps. */
const SETTLE_MS = 100;
const NEVER_WATCHED =
  /[\\/](\.git|\.gilt[\\/](build|cache|cargo|bundles|reports|last-run[^\\/]*)|node_modules|target[\\/](debug|release)[\\/](deps|incremental|\.fingerprint))([\\/]|$)/;

/** Collects the files that change, and hands them out in batches. */
class Changes {
  private readonly files = new Set<string>();
  private readonly watched: string[] = [];
  /** Folders that a run itself writes to. */
  readonly ignored = new Set<string>();
  private wake = (): void => {};

  /** Resolves once changes under `paths` are seen. */
  async watch(paths: readonly string[]): Promise<void> {
    const fresh = [...new Set(paths)].filter((file) => !this.watched.some((folder) => isInside(file, folder)));
    if (fresh.length === 0) return;
    this.watched.push(...fresh);
    const watcher = watch(fresh, {
      ignoreInitial: true,
      ignored: (file) => !fresh.includes(file) && (NEVER_WATCHED.test(file) || this.ignored.has(file)),
    });
    watcher.on('error', (error) => console.error(`warning: cannot watch every file: ${error}`));
    watcher.on('all', (_, file) => {
      this.files.add(path.resolve(file));
      this.wake();
    });
    await new Promise<void>((resolve) => watcher.once('ready', () => resolve()));
  }

  async next(): Promise<Set<string>> {
    if (this.files.size === 0) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    const batch = new Set(this.files);
    this.files.clear();
    return batch;
  }
}

/** Files and folders whose change affects every case. */
async function foundationsOf({ runner, suites, configFile }: Session): Promise<string[]> {
  const foundations = [configFile];
  for (const suite of suites) {
    const compiler = await runner.compilerOf(suite);
    foundations.push(
      ...compiler.files,
      ...configuredInputs(suite),
      compiler.isBundled ? await frontEndSources() : undefined,
    );
  }
  return foundations.filter((file) => file !== undefined);
}

class Loop {
  private readonly changes = new Changes();
  private readonly latest = new Map<string, CaseResult>();
  private foundations: string[] = [];
  private session: Session | undefined;
  private readonly crates = new Map<Suite, readonly string[]>();
  /** The id of the dependencies that a suite last ran with. A build that fails leaves none. */
  private readonly builds = new Map<Suite, string>();

  constructor(private readonly open: () => Promise<Session>) {}

  async forever(): Promise<never> {
    await this.restart();
    for (let changed = new Set<string>(); ; changed = await this.changes.next()) {
      try {
        await this.step(changed);
      } catch (error) {
        // A crate that does not build yet is worth waiting for; a wrong command line is not.
        if (!(error instanceof UsageError) || (changed.size === 0 && !(error instanceof BuildError))) throw error;
        console.error(`error: ${showInvisible(error.message)}`);
        this.builds.clear();
      } finally {
        this.session?.runner.endRun();
      }
    }
  }

  private async restart(): Promise<Session> {
    await this.session?.runner.close();
    this.session = undefined;
    const session = await this.open();
    this.foundations = await foundationsOf(session);
    await this.changes.watch([
      ...session.suites.flatMap((suite) => [suite.root, suite.snapshotRoot]),
      ...this.foundations,
    ]);
    this.builds.clear();
    this.session = session;
    return session;
  }

  /** Looks again each time, since a manifest may have gained a path dependency. */
  private async watchCrates(suite: Suite): Promise<void> {
    const { sources, outputs } = await watchedCrates(suite);
    for (const folder of outputs) this.changes.ignored.add(folder);
    this.crates.set(suite, sources);
    await this.changes.watch(sources);
  }

  /** Most files in a crate's folder are no part of it, so cargo is asked whether anything was rebuilt. */
  private async rebuiltSuites({ runner, suites }: Session, changed: ReadonlySet<string>): Promise<Set<Suite>> {
    const rebuilt = new Set<Suite>();
    for (const suite of suites) {
      const isTouched = this.crates.get(suite)?.some((source) => [...changed].some((file) => isInside(file, source)));
      if (this.builds.has(suite) && !isTouched) continue;
      await this.watchCrates(suite);
      const { id } = (await runner.contextOf(suite)).dependencies;
      if (id !== this.builds.get(suite)) rebuilt.add(suite);
      this.builds.set(suite, id);
    }
    return rebuilt;
  }

  private async step(changed: ReadonlySet<string>): Promise<void> {
    const isFundamental = [...changed].some((file) =>
      this.foundations.some((foundation) => isInside(file, foundation)),
    );
    const session = (isFundamental ? undefined : this.session) ?? (await this.restart());
    const all = await session.select();
    const rebuilt = await this.rebuiltSuites(session, changed);
    const failedLast = (testCase: Case): boolean =>
      hasFailed(this.latest.get(identify(testCase)) ?? { outcome: 'passed' });
    const isAffected = (testCase: Case): boolean => {
      const last = this.latest.get(identify(testCase));
      return (
        !last || changed.has(testCase.file.path) || (last.inputs?.files.some((file) => changed.has(file)) ?? false)
      );
    };
    const cases = all.filter((testCase) => rebuilt.has(testCase.file.suite) || isAffected(testCase));
    if (cases.length === 0) return;
    const { results } = await session.run([
      ...cases.filter(failedLast),
      ...cases.filter((testCase) => !failedLast(testCase)),
    ]);
    for (const result of results) this.latest.set(identify(result.case), result);
    await this.changes.watch(results.flatMap((result) => result.inputs?.files ?? []).filter(isFile));
    console.log(`watching for changes; ${all.filter(failedLast).length} of ${all.length} failing (Ctrl-C ends)\n`);
  }
}

export const watchForever = (open: () => Promise<Session>): Promise<never> => new Loop(open).forever();
