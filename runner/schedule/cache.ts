// Remembers passes by the content of all that decided them.

import path from 'node:path';
import { globSync } from 'glob';
import { entriesOf, fingerprintOf, stampOf } from '../inputs/fingerprint.ts';
import { InputLog } from '../inputs/log.ts';
import type { SuiteContext } from '../pipeline/plan.ts';
import type { CaseResult, Warning } from '../pipeline/run-case.ts';
import { type Case, withRevision } from '../suite/suite.ts';
import { readTextIfPresent } from '../support/files.ts';
import { digest } from '../support/hash.ts';
import { isFolder, statOf } from '../support/paths.ts';
import { writeWhole } from '../support/write.ts';

interface Entry {
  readonly digest: string;
  /** Relative to the test's folder. */
  readonly files: readonly string[];
  /** The volatile ones that it read. */
  readonly variables?: readonly string[];
  readonly isOpaque?: boolean;
  readonly warnings?: readonly Warning[];
}

/** These differ between shells and between CI runs. They count only for a test that reads one. */
const VOLATILE =
  /^(_|OLDPWD|PWD|INIT_CWD|SHLVL|HOSTNAME|COLUMNS|LINES|COLOR|NO_COLOR|FORCE_COLOR|WINDOWID|INVOCATION_ID|JOURNAL_STREAM|SYSTEMD_EXEC_PID|(npm|SSH|XDG_SESSION|GITHUB|RUNNER|ACTIONS|CI|GITLAB|BUILD|VITEST)_.*|(TERM|TMUX|Image).*)$/;

const SHELL_STATE = /^(_|OLDPWD|SHLVL)$/;

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === 'string');

function readEntries(file: string): Map<string, Entry> {
  try {
    const entries: [string, Entry][] = Object.entries(JSON.parse(readTextIfPresent(file) ?? '{}'));
    return new Map(entries.filter(([, entry]) => isTexts(entry?.files) && isTexts(entry.variables ?? [])));
  } catch {
    return new Map();
  }
}

export function configuredInputs({ base, settings }: SuiteContext['suite']): string[] {
  if (settings.inputs.length === 0) return [];
  return globSync([...settings.inputs], { cwd: base, absolute: true, nodir: true, dot: true }).sort();
}

/** The standard library, by what the toolchain lists as installed and by the libraries themselves. */
function sysrootIdentity({ sysroot, host }: SuiteContext['toolchain']): (string | undefined)[] {
  if (sysroot === undefined) return [];
  const rustlib = path.join(sysroot, 'lib/rustlib');
  const folder = path.join(rustlib, host, 'lib');
  const libraries = isFolder(folder) ? entriesOf(folder) : [];
  return [fingerprintOf(rustlib), ...libraries.map((file) => `${file} ${statOf(file)?.size} ${statOf(file)?.mtimeMs}`)];
}

const valuesOf = (names: readonly string[]): string[] => names.map((name) => JSON.stringify([name, process.env[name]]));

export class ResultCache {
  private readonly file: string;
  private readonly entries: Map<string, Entry>;
  private readonly changed = new Map<string, Entry | undefined>();
  /** A digest of what every case depends on. */
  private readonly common: string;
  /** Changes when one of the files among that does. */
  private readonly commonStamps: () => string;
  private readonly stampsAtStart: string;
  /** The suite lists under `inputs` what gilt cannot see being read. */
  private readonly isVouchedFor: boolean;

  constructor(context: SuiteContext, runnerId: string, folder: string) {
    const { suite, compiler, toolchain, modes, dependencies, timeoutSeconds } = context;
    this.file = path.join(folder, `${digest(suite.name, suite.root, ...compiler.program, JSON.stringify(modes))}.json`);
    this.entries = readEntries(this.file);
    this.isVouchedFor = suite.settings.inputs.length > 0;
    this.commonStamps = () => [...compiler.files, ...configuredInputs(suite)].map(stampOf).join();
    this.stampsAtStart = this.commonStamps();
    const names = Object.keys(process.env).filter((name) => !VOLATILE.test(name) || compiler.variables.includes(name));
    this.common = digest(
      runnerId,
      compiler.id,
      dependencies.id,
      JSON.stringify([suite, toolchain, timeoutSeconds]),
      ...sysrootIdentity(toolchain),
      ...valuesOf(names.sort()),
      ...configuredInputs(suite).flatMap((file) => [file, fingerprintOf(file)]),
    );
  }

  lookUp(testCase: Case): CaseResult | undefined {
    const entry = this.entries.get(withRevision(testCase.file.name, testCase.revision));
    if (!entry) return undefined;
    const inputs = new InputLog();
    for (const file of entry.files) inputs.noteAsItIs(path.resolve(testCase.file.path, '..', file));
    for (const name of entry.variables ?? []) inputs.variables.add(name);
    inputs.isOpaque = entry.isOpaque === true;
    if (inputs.hasGaps || this.digestOf(inputs) !== entry.digest) return undefined;
    const warnings = entry.warnings ?? [];
    return { case: testCase, outcome: 'passed', ms: 0, cached: true, failures: [], changes: [], warnings, inputs };
  }

  /** A pass is kept only when its inputs are known in full. */
  record({ case: { file, revision }, outcome, inputs, warnings }: CaseResult): void {
    const key = withRevision(file.name, revision);
    const isKnown = inputs !== undefined && !inputs.hasGaps && (!inputs.isOpaque || this.isVouchedFor);
    if (outcome !== 'passed' || !isKnown) {
      if (this.entries.has(key)) this.changed.set(key, undefined);
      return;
    }
    const folder = path.dirname(file.path) + path.sep;
    const variables = [...inputs.variables].filter((name) => VOLATILE.test(name));
    this.changed.set(key, {
      digest: this.digestOf(inputs),
      files: inputs.files.map((input) => (input.startsWith(folder) ? input.slice(folder.length) : input)),
      ...(variables.length > 0 && { variables }),
      ...(inputs.isOpaque && { isOpaque: true }),
      ...(warnings.length > 0 && { warnings }),
    });
  }

  /** Merges into the file as it is now, since another shard may have written it meanwhile. */
  save(): void {
    // If the compiler was replaced during the run, no one knows which of the two a case met.
    if (this.changed.size === 0 || this.commonStamps() !== this.stampsAtStart) return;
    const entries = readEntries(this.file);
    for (const [key, entry] of this.changed) {
      if (entry) entries.set(key, entry);
      else entries.delete(key);
    }
    writeWhole(this.file, JSON.stringify(Object.fromEntries(entries)), 'cache');
    this.changed.clear();
  }

  /** What does not tell its reads may have read any variable. */
  private digestOf({ fingerprints, variables, isOpaque }: InputLog): string {
    const names = isOpaque ? Object.keys(process.env).filter((name) => !SHELL_STATE.test(name)) : [...variables];
    const volatile = names.filter((name) => VOLATILE.test(name)).sort();
    return digest(this.common, JSON.stringify([...fingerprints]), ...valuesOf(volatile));
  }
}
