// Remembers passes by the content of all that decided them.

import path from 'node:path';
import { globSync } from 'glob';
import type { SuiteContext } from '../pipeline/plan.ts';
import type { CaseResult, Warning } from '../pipeline/run-case.ts';
import { type Case, withRevision } from '../suite/suite.ts';
import { readIfPresent, readTextIfPresent } from '../support/files.ts';
import { digest } from '../support/hash.ts';
import { statOf } from '../support/paths.ts';
import { writeWhole } from '../support/write.ts';

interface Entry {
  readonly digest: string;
  /** Relative to the test's folder. */
  readonly files: readonly string[];
  readonly warnings?: readonly Warning[];
}

/** These differ between shells and between CI runs. They count only for a test that names one. */
const VOLATILE =
  /^(_|OLDPWD|PWD|INIT_CWD|SHLVL|HOSTNAME|COLUMNS|LINES|COLOR|NO_COLOR|FORCE_COLOR|WINDOWID|INVOCATION_ID|JOURNAL_STREAM|SYSTEMD_EXEC_PID|(npm|SSH|XDG_SESSION|GITHUB|RUNNER|ACTIONS|CI|GITLAB|BUILD|VITEST)_.*|(TERM|TMUX|Image).*)$/;

function readEntries(file: string): Map<string, Entry> {
  try {
    const entries: [string, Entry][] = Object.entries(JSON.parse(readTextIfPresent(file) ?? '{}'));
    return new Map(entries.filter(([, entry]) => Array.isArray(entry?.files)));
  } catch {
    return new Map();
  }
}

export function configuredInputs({ base, settings }: SuiteContext['suite']): string[] {
  if (settings.inputs.length === 0) return [];
  return globSync([...settings.inputs], { cwd: base, absolute: true, nodir: true, dot: true }).sort();
}

export class ResultCache {
  private readonly file: string;
  private readonly entries: Map<string, Entry>;
  private readonly changed = new Map<string, Entry | undefined>();
  private readonly common: string;
  private readonly volatile: string[];

  constructor(context: SuiteContext, runnerId: string, folder: string) {
    const { suite, compiler, toolchain, modes, dependencies, timeoutSeconds } = context;
    this.file = path.join(folder, `${digest(suite.name, suite.root, ...compiler.program, JSON.stringify(modes))}.json`);
    this.entries = readEntries(this.file);
    const names = Object.keys(process.env).sort();
    this.volatile = names.filter((name) => VOLATILE.test(name) && name !== '_');
    this.common = digest(
      runnerId,
      compiler.id,
      dependencies.id,
      JSON.stringify([suite, toolchain, timeoutSeconds]),
      ...names.filter((name) => !VOLATILE.test(name)).map((name) => `${name}=${process.env[name]}`),
      ...configuredInputs(suite).flatMap((file) => [file, readIfPresent(file)]),
    );
  }

  lookUp(testCase: Case): CaseResult | undefined {
    const entry = this.entries.get(withRevision(testCase.file.name, testCase.revision));
    if (!entry) return undefined;
    const files = entry.files.map((file) => path.resolve(testCase.file.path, '..', String(file)));
    if (this.digestOf(files) !== entry.digest) return undefined;
    const inputs = { files, isComplete: true };
    return {
      case: testCase,
      outcome: 'passed',
      ms: 0,
      cached: true,
      failures: [],
      changes: [],
      warnings: entry.warnings ?? [],
      inputs,
    };
  }

  /** A file that changed after `startedAt` may not be the one that the compiler saw. */
  record({ case: { file, revision }, outcome, inputs, warnings }: CaseResult, startedAt: number): void {
    const key = withRevision(file.name, revision);
    const isSettled = (input: string): boolean => (statOf(input)?.ctimeMs ?? 0) < startedAt;
    const content = outcome === 'passed' && inputs?.isComplete ? this.digestOf(inputs.files) : undefined;
    if (content && inputs?.files.every(isSettled)) {
      const folder = path.dirname(file.path) + path.sep;
      const files = inputs.files.map((input) => (input.startsWith(folder) ? input.slice(folder.length) : input));
      this.changed.set(key, { digest: content, files, ...(warnings.length > 0 && { warnings }) });
    } else if (this.entries.has(key)) this.changed.set(key, undefined);
  }

  /** Merges into the file as it is now, since another shard may have written it meanwhile. */
  save(): void {
    if (this.changed.size === 0) return;
    const entries = readEntries(this.file);
    for (const [key, entry] of this.changed) {
      if (entry) entries.set(key, entry);
      else entries.delete(key);
    }
    writeWhole(this.file, JSON.stringify(Object.fromEntries(entries)), 'cache');
    this.changed.clear();
  }

  private digestOf(files: readonly string[]): string | undefined {
    try {
      const contents = files.map(readIfPresent);
      const readers = contents.filter((content) => content?.includes('env'));
      const named = this.volatile.filter((name) => readers.some((content) => content?.includes(name)));
      return digest(this.common, ...files, ...contents, ...named.map((name) => `${name}=${process.env[name]}`));
    } catch {
      return undefined;
    }
  }
}
