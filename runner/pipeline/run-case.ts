// Runs one case from its file to its result.

import path from 'node:path';
import type { Leftovers } from '../checks/annotations.ts';
import type { Change } from '../checks/bless.ts';
import { lineOfDifference } from '../checks/difference.ts';
import type { Failure } from '../checks/failure.ts';
import { dialectOf } from '../dialects/dialects.ts';
import { InputLog } from '../inputs/log.ts';
import type { Case } from '../suite/suite.ts';
import { DirectiveError, errorCode, errorMessage } from '../support/errors.ts';
import { readIfPresent, removeFolder } from '../support/files.ts';
import { digest } from '../support/hash.ts';
import { isFolder, withoutExtension } from '../support/paths.ts';
import { decodeText, foreignEncoding, linesOf, plainText } from '../support/text.ts';
import { writeWhole } from '../support/write.ts';
import type { AuxiliaryBuilds } from './auxiliary.ts';
import { CaseRun } from './case-run.ts';
import type { CaseContext, Plan, Source, SuiteContext } from './plan.ts';

export type Outcome = 'passed' | 'failed' | 'skipped' | 'unsupported';

export interface Warning {
  readonly line: number;
  readonly message: string;
}

export interface CaseResult {
  readonly case: Case;
  readonly outcome: Outcome;
  readonly ms: number;
  readonly failures: readonly Failure[];
  readonly warnings: readonly Warning[];
  readonly changes: readonly Change[];
  readonly cached?: boolean;
  /** Why it was skipped. */
  readonly reason?: string;
  /** These three are kept for a failure only. */
  readonly source?: string;
  readonly rawOutput?: string;
  readonly leftovers?: Leftovers;
  /** What decided the outcome. */
  readonly inputs?: InputLog;
}

export interface CaseOptions {
  readonly bless: boolean;
  /** Find the inputs of passing cases, or of all. */
  readonly trackInputs: 'never' | 'passed' | 'always';
}

/** These are no fault of one case, and end the run. */
const OUT_OF_SPACE = ['ENOSPC', 'EDQUOT', 'EFBIG'];
const NEVER_EXPECTED = ['unsupported', 'timeout', 'overflow', 'directive', 'io'];

/** Like the compiler, this reads a test as UTF-8 whatever it is. */
export function readSource(file: string): Source | undefined {
  const bytes = readIfPresent(file);
  return bytes && { path: file, bytes, text: plainText(bytes.toString('utf8')) };
}

function inverted(failures: readonly Failure[]): readonly Failure[] {
  if (failures.length === 0) return [{ kind: 'status', message: 'the test is marked `should-fail`, but it passed' }];
  return failures.filter((failure) => NEVER_EXPECTED.includes(failure.kind));
}

/** Adds what helps to place a failure: the line that a diff is about, and an encoding that may be the cause. */
function explained(failures: readonly Failure[], source: Source): Failure[] {
  const placed = failures.map((failure) => {
    if (!failure.mismatch || failure.line !== undefined) return failure;
    const { expected, actual, path: snapshot } = failure.mismatch;
    if (!snapshot.endsWith('.fixed'))
      return { ...failure, line: lineOfDifference(expected, actual, path.basename(source.path)) };
    const [before, after] = [linesOf(expected), linesOf(plainText(actual))];
    return { ...failure, line: after.findIndex((line, index) => line !== before[index]) + 1 || undefined };
  });
  const encoding = foreignEncoding(source.bytes);
  const message = `the test is saved in ${encoding}, and was handed to the compiler as it is: save it as UTF-8`;
  return encoding ? [{ kind: 'encoding', message }, ...placed] : placed;
}

function keepRawOutput(run: CaseRun | undefined, outDir: string): string | undefined {
  if (!run?.compiled) return undefined;
  const { stdout, stderr } = run.compiled;
  if (stdout !== '') writeWhole(path.join(outDir, 'raw.stdout'), stdout, 'raw output');
  writeWhole(path.join(outDir, 'raw.stderr'), stderr, 'raw output');
  return path.join(outDir, stderr === '' && stdout !== '' ? 'raw.stdout' : 'raw.stderr');
}

function failureOf(error: unknown): Failure {
  if (error instanceof DirectiveError) return { kind: 'directive', line: error.line, message: error.message };
  const code = errorCode(error);
  if (code === undefined || OUT_OF_SPACE.includes(code)) throw error;
  return { kind: 'io', message: errorMessage(error) };
}

function skipFor(
  plan: Plan,
  { compiler, dependencies }: SuiteContext,
  sources: Iterable<Source | undefined>,
): string | undefined {
  if (compiler.isBundled && plan.needsCodegen) return `${plan.needsCodegen}, which the bundled compiler cannot do`;
  if (!dependencies.missing) return undefined;
  const { crates, reason } = dependencies.missing;
  const code = [...sources].map((source) => source?.text.replace(/\/\/.*/g, '') ?? '').join('\n');
  const named = crates.find((crate) => namesCrate(code, crate));
  return named && `needs the dependency \`${named}\`: ${reason}`;
}

function namesCrate(code: string, crate: string): boolean {
  const isUsed = new RegExp(`(?<![\\w:])(::)?${crate}::|\\b(extern\\s+crate|use)\\s+${crate}\\b`).test(code);
  return isUsed && !new RegExp(`\\bmod\\s+${crate}\\b`).test(code);
}

/**
 * It has compiletest's name, which snapshots may show. Where that could also be another case's folder, or hold one, as
 * for `x.rs` beside `x/`, it gets a suffix.
 */
function outDirOf({ file, revision }: Case, { buildBase }: SuiteContext): string {
  const name = withoutExtension(file.name) + (revision ? `.${revision.replace(/[\\/]/g, '_')}` : '');
  const isShared = isFolder(path.join(file.suite.root, name));
  return path.join(buildBase, isShared ? `${name}.${digest(file.name, revision).slice(0, 8)}` : name);
}

export async function runCase(
  testCase: Case,
  shared: SuiteContext,
  builds: AuxiliaryBuilds,
  options: CaseOptions,
): Promise<CaseResult> {
  const { file, revision } = testCase;
  const outDir = outDirOf(testCase, shared);
  const inputs = options.trackInputs === 'never' ? undefined : new InputLog();
  const sources = new Map<string, Source | undefined>();
  const read = (name: string): Source | undefined => {
    if (sources.has(name)) return sources.get(name);
    const source = readSource(name);
    sources.set(name, source);
    inputs?.noteRead(name, source?.bytes);
    return source;
  };
  const warnings: Warning[] = [];
  const base = { case: testCase, ms: 0, failures: [], warnings, changes: [] };
  let failures: readonly Failure[];
  let run: CaseRun | undefined;
  try {
    const source = read(file.path);
    if (!source) throw new DirectiveError(undefined, 'the test cannot be read: it is not a file');
    const context: CaseContext = {
      ...shared,
      file,
      revision,
      source,
      outDir,
      auxDir: path.join(outDir, 'auxiliary'),
      readSource: read,
    };
    const dialect = dialectOf(file.suite);
    const plan = await dialect.plan(context);
    const problems = dialect.problemsIn?.(source.text, file.suite) ?? [];
    for (const { line = 1, message } of problems) warnings.push({ line, message });
    const reason = 'skip' in plan ? plan.skip : skipFor(plan, shared, sources.values());
    if ('skip' in plan || reason) return { ...base, outcome: 'skipped', reason };
    run = new CaseRun(context, plan, options.bless, inputs);
    await run.run(builds);
    failures = plan.shouldFail ? inverted(run.failures) : run.failures;
    if (inputs && (options.trackInputs === 'always' || failures.length === 0)) await run.logCompiles(inputs);
  } catch (error) {
    failures = [...(run?.failures ?? []), failureOf(error)];
  }

  const result = { ...base, ms: run?.ms ?? 0, changes: run?.changes ?? [], inputs };
  if (failures.length === 0) {
    if (run?.hasOutDir) await removeFolder(outDir);
    return { ...result, outcome: 'passed' };
  }
  const source = sources.get(file.path);
  return {
    ...result,
    outcome: failures.some(({ kind }) => kind === 'unsupported') ? 'unsupported' : 'failed',
    failures: source ? explained(failures, source) : failures,
    source: source && decodeText(source.bytes),
    rawOutput: keepRawOutput(run, outDir),
    leftovers: run?.leftovers,
  };
}
