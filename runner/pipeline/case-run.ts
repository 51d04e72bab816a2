// The steps of one case, the same in every dialect: auxiliaries, compile, snapshots, run, annotations, fixes.

import fs from 'node:fs';
import { explainLeftovers, type Leftovers } from '../checks/annotations.ts';
import { blessSnapshot, type Change, deleteSnapshot } from '../checks/bless.ts';
import type { Failure } from '../checks/failure.ts';
import { gapAmong, namesLost } from '../checks/gaps.ts';
import { diagnosticsOf, parseStream, renderStream } from '../checks/rustc-json.ts';
import { RustfixError } from '../checks/rustfix.ts';
import { compareSnapshot, type Snapshot } from '../checks/snapshot.ts';
import {
  abnormalEnding,
  checkStatus,
  crashOf,
  type ExpectedStatus,
  expectsCrash,
  ranOutOfSpace,
  reportsError,
} from '../checks/status.ts';
import { forRelease } from '../checks/toolchain-snapshots.ts';
import { type Command, type CompileOptions, exitStatus, type Output } from '../compilers/compiler.ts';
import type { InputLog } from '../inputs/log.ts';
import { emptyFolder } from '../support/files.ts';
import { displayPath } from '../support/paths.ts';
import { type AuxiliaryBuilds, linkProducts } from './auxiliary.ts';
import type { CaseContext, Compiled, Execution, ExitClass, Fix, Plan } from './plan.ts';

function exitClass(output: Output): ExitClass {
  const status = exitStatus(output);
  return status === undefined || status > 127 ? 'crash' : status === 0 ? 'pass' : 'fail';
}

function describeExit({ ending }: Output): string {
  return ending.kind === 'signal'
    ? `was killed by ${ending.signal}`
    : `exited with status ${ending.kind === 'exit' && ending.status}`;
}

const printed = (compiled: Compiled): string => compiled.stdout + renderStream(compiled.lines);

export class CaseRun {
  readonly failures: Failure[] = [];
  readonly changes: Change[] = [];
  private readonly compiles: Output['inputs'][] = [];
  compiled: Compiled | undefined;
  leftovers: Leftovers | undefined;
  hasOutDir = false;
  ms = 0;

  constructor(
    private readonly context: CaseContext,
    private readonly plan: Plan,
    private readonly bless: boolean,
    private readonly log: InputLog | undefined,
  ) {}

  async run(builds: AuxiliaryBuilds): Promise<void> {
    const { plan } = this;
    if (!(await this.prepare(builds))) return;
    if (plan.precheck && !this.expect(await this.compile(plan.precheck), 0, 'a build-fail test must pass a check'))
      return;

    const compiled = await this.compile(plan.command);
    this.compiled = compiled;
    if (!this.expect(compiled, plan.expectedStatus)) return this.explainStatus(compiled);
    if (!this.isExplained(compiled)) return;
    const fixes = plan.fixesComeLast ? [] : this.fixesOf(compiled);
    const snapshots = [...plan.snapshots(compiled), ...fixes.map((fix) => fix.snapshot)];
    const leftovers = plan.matchAnnotations?.(compiled);
    const gap = await this.gapIn(snapshots, leftovers);
    const breakdown = this.breakdownOf(compiled);
    const isSound = gap === undefined && breakdown === undefined;
    if (gap) this.failures.push(gap);
    this.compare(snapshots, isSound);
    if (breakdown && this.failures.length > 0) this.failures.push({ kind: 'crash', message: breakdown });
    if (!gap) await this.checkDumps();

    const program = plan.execution && this.failures.length === 0 ? await this.execute(plan.execution) : undefined;
    // An output that is not sound is no ground for editing a test.
    this.leftovers = isSound ? leftovers : undefined;
    if (leftovers) this.checkAnnotations(leftovers);
    if (program || !plan.execution) this.failures.push(...(plan.checkOutput?.(compiled, program) ?? []));
    if (plan.fixesComeLast && this.failures.length === 0) {
      fixes.push(...this.fixesOf(compiled));
      this.compare(
        fixes.map((fix) => fix.snapshot),
        isSound,
      );
    }
    for (const fix of fixes) if (this.failures.length === 0) await this.compileFixed(fix);
  }

  /** Completes the log with what the compiles read. */
  async logCompiles(log: InputLog): Promise<void> {
    for (const inputs of this.compiles) if (inputs) log.add(await inputs());
    // No one tells what a test's own program reads.
    if (this.plan.execution || this.plan.isUncacheable) log.isOpaque = true;
    if (this.changes.length > 0) log.hasGaps = true;
  }

  /** The bundled compiler writes nothing unless asked, so most of its cases need no folder. */
  private async prepare(builds: AuxiliaryBuilds): Promise<boolean> {
    const { context, plan } = this;
    const { auxiliaries = [] } = plan;
    this.hasOutDir = !context.compiler.isBundled || auxiliaries.length > 0;
    if (this.hasOutDir) emptyFolder(context.outDir);
    await plan.prepare?.();
    if (auxiliaries.length === 0) return true;
    const built = await builds.buildAll(auxiliaries);
    this.compiles.push(...built.flatMap((auxiliary) => auxiliary.compiles));
    const failure = built.at(-1)?.failure;
    if (failure) this.failures.push(failure);
    else linkProducts(built, context.auxDir);
    return !failure;
  }

  private checkAnnotations(leftovers: Leftovers): void {
    const { annotations, messages, spare } = leftovers;
    const areOptional = this.context.suite.settings.annotations === 'optional';
    const binding = areOptional ? { annotations, messages: [], spare: [...messages, ...spare] } : leftovers;
    for (const failure of explainLeftovers(binding)) this.failures.push(failure);
  }

  private async compile(command: Command, options?: CompileOptions): Promise<Compiled> {
    const output = await this.context.compiler.compile(command, options);
    this.ms += output.ms;
    this.compiles.push(output.inputs);
    return { ...output, lines: output.ending.kind === 'overflow' ? [] : parseStream(output.stderr) };
  }

  private expect(compiled: Compiled, expected: ExpectedStatus, context?: string): boolean {
    const failure = checkStatus(compiled, compiled.lines, expected);
    if (!failure) return true;
    const message = context ? `${failure.message}\n${context}` : failure.message;
    this.failures.push({ ...failure, message, output: printed(compiled) });
    return false;
  }

  /** Where any status will do, a failing one without a diagnostic is a tool that broke, and not its verdict. */
  private isExplained(compiled: Compiled): boolean {
    const status = exitStatus(compiled);
    if (this.plan.expectedStatus !== 'any' || status === 0) return true;
    if (this.plan.hasDiagnostics?.(compiled) ?? diagnosticsOf(compiled.lines).length > 0) return true;
    const message = `the compiler exited with status ${status}, and printed no diagnostic`;
    this.failures.push({ kind: 'crash', message, output: printed(compiled) });
    return false;
  }

  /** Why the output must not be recorded, though the test accepts its status. */
  private breakdownOf(compiled: Compiled): string | undefined {
    const { expectedStatus, hasDiagnostics = reportsError } = this.plan;
    const isSilent = (compiled.stdout + compiled.stderr).trim() === '';
    const crash = crashOf(compiled, compiled.lines);
    if (crash !== undefined) return expectsCrash(expectedStatus) && !isSilent ? undefined : crash;
    if (ranOutOfSpace(compiled)) return 'the compiler ran out of disk space';
    const status = exitStatus(compiled);
    const isExplained = status === 0 || (!isSilent && hasDiagnostics(compiled));
    return isExplained ? undefined : `the compiler exited with status ${status}, and printed no diagnostic`;
  }

  /** What the bundled compiler cannot produce, it must not bless away. */
  private async gapIn(snapshots: readonly Snapshot[], leftovers: Leftovers | undefined): Promise<Failure | undefined> {
    const { compiler, toolchain } = this.context;
    if (!compiler.isBundled) return undefined;
    // A file that blessing would delete counts too.
    const replaced = snapshots.flatMap((one) => [
      one,
      ...(this.bless ? (one.supersedes ?? []) : []).map((path) => ({ ...one, path })),
    ]);
    const mismatches = replaced.flatMap((snapshot) => compareSnapshot(snapshot, false)?.mismatch ?? []);
    const lost = namesLost(mismatches, leftovers?.annotations ?? []);
    return lost.length > 0 ? gapAmong(lost, await toolchain.missing()) : undefined;
  }

  /** A wrong status is best explained by the messages that are missing or new. */
  private async explainStatus(compiled: Compiled): Promise<void> {
    const [failure] = this.failures;
    const isRegular = (exitStatus(compiled) ?? 2) <= 1 && compiled.lines.every((line) => line.kind !== 'raw');
    if (failure.kind !== 'status' || !isRegular) return;
    const snapshots = this.plan.snapshots(compiled);
    const differences = snapshots.map((snapshot) => compareSnapshot(this.ownOf(snapshot), false, this.log));
    const mismatch = differences.findLast(Boolean)?.mismatch;
    if (mismatch) this.failures[0] = { ...failure, mismatch };
    const gap = await this.gapIn(snapshots, this.plan.matchAnnotations?.(compiled));
    if (gap) this.failures.unshift(gap);
  }

  private fixesOf(compiled: Compiled): Fix[] {
    try {
      return this.plan.fixes?.(compiled) ?? [];
    } catch (error) {
      if (!(error instanceof RustfixError)) throw error;
      this.failures.push({ kind: 'rustfix', message: `the suggestions cannot be applied: ${error.message}` });
      return [];
    }
  }

  private ownOf(snapshot: Snapshot): Snapshot {
    const { suite, toolchain } = this.context;
    return forRelease(snapshot, suite.settings.toolchains, toolchain.release);
  }

  private compare(snapshots: readonly Snapshot[], isSound: boolean): void {
    const blessable = isSound && !this.plan.shouldFail;
    const superseded: string[] = [];
    for (const snapshot of snapshots.map((common) => this.ownOf(common))) {
      if (blessable) superseded.push(...(snapshot.supersedes ?? []));
      const failure = compareSnapshot(snapshot, blessable, this.log);
      if (failure?.mismatch && this.bless && blessable) this.changes.push(...blessSnapshot(failure.mismatch));
      else if (failure) this.failures.push(failure);
    }
    // Only now, so that a write that fails leaves what it was to replace.
    if (this.bless) this.changes.push(...superseded.flatMap(deleteSnapshot));
  }

  private async checkDumps(): Promise<void> {
    if (!this.context.compiler.isBundled) return;
    for (const { kind, path, command } of this.plan.dumps ?? []) {
      const dumped = await this.compile(command, { dump: { kind } });
      // A program with errors is dumped too.
      const expected = exitStatus(dumped) === 1 ? 1 : 0;
      if (this.expect(dumped, expected, `in \`dump ${kind}\``)) this.compare([{ path, actual: dumped.stdout }], true);
    }
  }

  private async execute(execution: Execution): Promise<Output | undefined> {
    const { runProcess } = await import('../compilers/process.ts');
    const { compiler, timeoutSeconds } = this.context;
    const output = await compiler.inTurn(() => runProcess(execution.program, execution.command, timeoutSeconds));
    this.ms += output.ms;
    const isExpected = execution.accepts.some(
      (wanted) => wanted === exitClass(output) || wanted === exitStatus(output),
    );
    const abnormal = abnormalEnding(output, 'the program');
    if (!abnormal && isExpected) {
      this.compare(execution.snapshots(output), true);
      return output;
    }
    const wanted = execution.accepts.map((one) => (typeof one === 'number' ? `exit with ${one}` : one)).join(' or ');
    const message = `the program ${describeExit(output)}, but the test expects it to ${wanted}`;
    this.failures.push({ ...(abnormal ?? { kind: 'run', message }), output: output.stdout + output.stderr });
    return undefined;
  }

  private async compileFixed({ snapshot, command, mustBeSilent }: Fix): Promise<void> {
    if (!command || !fs.existsSync(snapshot.path)) return;
    const compiled = await this.compile(command);
    const name = displayPath(snapshot.path);
    const problem = checkStatus(compiled, compiled.lines, 0);
    const output = printed(compiled);
    if (problem && problem.kind !== 'status') {
      this.failures.push({ ...problem, message: `${problem.message}\nin the fixed file ${name}`, output });
    } else if (problem || (mustBeSilent && diagnosticsOf(compiled.lines).length > 0)) {
      const complaint = problem ? 'does not compile' : 'still draws diagnostics';
      this.failures.push({ kind: 'rustfix', message: `the fixed file ${name} ${complaint}`, output });
    }
  }
}
