// What compiletest makes of a case's output: its snapshots, its messages and its patterns.

import path from 'node:path';
import { type Annotation, type Leftovers, type Message, pairUp } from '../../checks/annotations.ts';
import type { Failure } from '../../checks/failure.ts';
import { parseStream, renderStream } from '../../checks/rustc-json.ts';
import type { Snapshot } from '../../checks/snapshot.ts';
import { exitStatus, type Output } from '../../compilers/compiler.ts';
import type { CaseContext, Compiled } from '../../pipeline/plan.ts';
import { rulesFor } from '../../suite/settings.ts';
import { snapshotPath } from '../../suite/suite.ts';
import { applyRules, rustRegex } from '../../support/rust-regex.ts';
import { withoutForeignPaths } from '../common/foreign-paths.ts';
import type { Properties } from '../common/properties.ts';
import { FAKE_PREFIX, FAKE_SOURCE_BASE } from './commands.ts';
import { messagesOf } from './messages.ts';
import { type Normalization, normalize } from './normalize.ts';
import { renderSvg } from './svg.ts';

type Stream = 'stdout' | 'stderr';

function placeholders(context: CaseContext, properties: Properties, isCompiler: boolean): Normalization['paths'] {
  const { file, toolchain, outDir, buildRoot } = context;
  const { sysroot, commitHash } = toolchain;
  const paths: [string | undefined | false, string][] = [
    // These come first where the build folder lies within the test's own.
    [buildRoot.startsWith(path.dirname(file.path)) && outDir, '$TEST_BUILD_DIR'],
    [buildRoot.startsWith(path.dirname(file.path)) && buildRoot, '$BUILD_DIR'],
    [path.dirname(file.path), '$DIR'],
    [properties.switches.has('remap-src-base') && path.join(FAKE_SOURCE_BASE, path.dirname(file.name)), '$DIR'],
    [`${FAKE_PREFIX}/library`, '$SRC_DIR'],
    // A release without the library's source calls it by its commit. Programs print that too, but their tests strip it.
    [isCompiler && commitHash && `/rustc/${commitHash}/library`, '$SRC_DIR'],
    [`${FAKE_PREFIX}/compiler`, '$COMPILER_DIR'],
    [sysroot && `${sysroot}/lib/rustlib/src/rust/library`, '$SRC_DIR_REAL'],
    [sysroot && `${sysroot}/lib/rustlib/rustc-src/rust/compiler`, '$COMPILER_DIR_REAL'],
    [outDir, '$TEST_BUILD_DIR'],
    [buildRoot, '$BUILD_DIR'],
  ];
  return paths.flatMap(([from, to]) => (from ? [[from, to] as const] : []));
}

export class Outputs {
  private readonly forCompiler: Normalization;
  private messages: readonly Message[] = [];

  constructor(
    private readonly context: CaseContext,
    private readonly properties: Properties,
    private readonly annotations: readonly Annotation[],
  ) {
    const isJson =
      /--error-format[ =](pretty-)?json|--output-format[ =]json/.test(properties.flags.join(' ')) ||
      /--format[ =]json/.test(properties.runFlags.join(' '));
    this.forCompiler = { paths: placeholders(context, properties, true), isJson };
  }

  snapshot(kind: string, actual: string): Snapshot {
    const { file, revision, modes } = this.context;
    const byLines = this.properties.switches.has('compare-output-by-lines');
    const snapshot: Snapshot = {
      path: snapshotPath(file, revision, modes.compareMode, kind),
      fallbacks: modes.compareMode ? [snapshotPath(file, revision, kind)] : undefined,
      supersedes: revision === undefined ? [] : [snapshotPath(file, modes.compareMode, kind)],
      actual,
      comparison: kind === 'svg' ? 'after-first-line' : byLines ? 'sorted-lines' : undefined,
    };
    const isStream = /std(out|err)$/.test(kind);
    return isStream && this.context.dependencies.foreign ? withoutForeignPaths(snapshot, this.context) : snapshot;
  }

  ofCompiler(compiled: Compiled): Snapshot[] {
    const { switches, flags } = this.properties;
    const snapshots: Snapshot[] = [];
    if (!switches.has('dont-check-compiler-stdout')) {
      snapshots.push(this.snapshot('stdout', this.clean(compiled.stdout, 'stdout', this.forCompiler)));
    }
    if (switches.has('dont-check-compiler-stderr')) return snapshots;
    const stderr = this.clean(
      this.isRaw() ? compiled.stderr : renderStream(compiled.lines),
      'stderr',
      this.forCompiler,
    );
    if (flags.some((flag) => flag.includes('--color=always')))
      return [...snapshots, this.snapshot('svg', renderSvg(stderr))];
    const width = this.context.toolchain.cfg('target_pointer_width');
    return [...snapshots, this.snapshot(switches.has('stderr-per-bitwidth') ? `${width}bit.stderr` : 'stderr', stderr)];
  }

  ofProgram(output: Output): Snapshot[] {
    if (!this.properties.switches.has('check-run-results')) return [];
    const normalization = { ...this.forCompiler, paths: placeholders(this.context, this.properties, false) };
    const stderr = this.isRaw() ? output.stderr : renderStream(parseStream(output.stderr));
    return [
      this.snapshot('run.stdout', this.clean(output.stdout, 'stdout', normalization)),
      this.snapshot('run.stderr', this.clean(stderr, 'stderr', normalization)),
    ];
  }

  matchAnnotations(compiled: Compiled): Leftovers {
    const { switches, isKnownBug, unrequiredLevels } = this.properties;
    if (isKnownBug) return { annotations: [], messages: [], spare: [] };
    const { file } = this.context;
    const fileName = switches.has('remap-src-base') ? path.join(FAKE_SOURCE_BASE, file.name) : file.path;
    const lines = switches.has('check-stdout') ? [...parseStream(compiled.stdout), ...compiled.lines] : compiled.lines;
    this.messages = messagesOf(lines, fileName, (text) => normalize(text, this.forCompiler));
    const required = new Set(['ERROR', 'WARN', ...this.annotations.map((annotation) => annotation.level)]);
    for (const level of unrequiredLevels) required.delete(level);
    return pairUp(this.annotations, this.messages, (message) => required.has(message.level));
  }

  /** Follows `matchAnnotations`. */
  checkPatterns(compiled: Compiled, program: Output | undefined): Failure[] {
    const { patterns, regexPatterns, forbidden, switches } = this.properties;
    const { stdout, stderr } = program ?? compiled;
    const output = switches.has('check-stdout') ? stdout + stderr : stderr;
    const failures: Failure[] = [];
    const error = exitStatus(compiled) === 0 ? this.annotations.find(({ level }) => level === 'ERROR') : undefined;
    if (error) {
      failures.push({
        kind: 'annotation',
        line: error.at,
        message: 'an ERROR is annotated, but the compiler exited with status 0',
      });
    }
    const fail = (line: number, message: string): void => {
      failures.push({ kind: 'pattern', line, message, output: renderStream(parseStream(output)) });
    };
    for (const { line, text } of patterns) {
      if (!output.includes(text)) fail(line, `the error-pattern \`${text}\` does not occur in the output`);
      else if (this.messages.some((message) => message.text.includes(text))) {
        fail(line, `the error-pattern \`${text}\` is part of a diagnostic: write a \`//~\` annotation for it`);
      }
    }
    for (const { line, text } of regexPatterns) {
      if (!rustRegex(text).isMatch(output)) fail(line, `the regex-error-pattern \`${text}\` does not match the output`);
    }
    for (const { line, text } of forbidden) {
      if (output.includes(text)) fail(line, `the forbidden text \`${text}\` occurs in the output`);
    }
    return failures;
  }

  private isRaw(): boolean {
    return this.properties.flags.some((flag) => flag.includes('--error-format'));
  }

  private clean(text: string, stream: Stream, normalization: Normalization): string {
    const rules = [...rulesFor(this.context.suite.settings, stream), ...this.properties.rules[stream]];
    return applyRules(normalize(text, normalization), rules);
  }
}
