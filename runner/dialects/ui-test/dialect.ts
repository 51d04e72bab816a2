// The format of the ui_test crate, which clippy and Miri use.

import path from 'node:path';
import { type Annotation, type Leftovers, pairUp } from '../../checks/annotations.ts';
import type { Failure } from '../../checks/failure.ts';
import { diagnosticsOf, parseStream, renderStream } from '../../checks/rustc-json.ts';
import { applySolutions, RustfixError, solutionsOf } from '../../checks/rustfix.ts';
import type { Snapshot } from '../../checks/snapshot.ts';
import { type ExpectedStatus, PANIC_STATUS } from '../../checks/status.ts';
import type { Command, Output } from '../../compilers/compiler.ts';
import type { Compiled, Dialect, Fix, Plan, Problem, Skip, Source } from '../../pipeline/plan.ts';
import { rulesFor } from '../../suite/settings.ts';
import { pathForCompiler, snapshotPath } from '../../suite/suite.ts';
import { DirectiveError } from '../../support/errors.ts';
import { isFile, stemOf, withoutExtension } from '../../support/paths.ts';
import { applyRules } from '../../support/rust-regex.ts';
import { replaceText } from '../../support/text.ts';
import { supportsAsm } from '../common/conditions.ts';
import { PROGRAM_NAME } from '../common/crate-files.ts';
import { withoutForeignPaths } from '../common/foreign-paths.ts';
import { lookAlikes } from '../common/look-alikes.ts';
import { ANNOTATION_MARK, forRevision, LEVELS, readAllAnnotations, textMatcher } from './annotations.ts';
import { auxiliariesOf, commandOf, crateOf, descendants, environmentOf, isProcMacro } from './commands.ts';
import { type Condition, type Properties, readProperties, refuseUndeclared, revisionsIn } from './directives.ts';
import { messagesOf } from './messages.ts';
import { settings, type UiTestCase } from './settings.ts';

type Streams = Pick<Output, 'stdout' | 'stderr'>;

/** A path to a file with an extension, or the folders after a drive letter. */
const WINDOWS_PATH = /\\(?:[\p{L}\p{N}._'-]+[/\\])*[\p{L}\p{N}._'-]+\.\p{L}+|[A-Z]:\\(?:[\p{L}\p{N}._' -]+[/\\])+/gu;

const forwardSlashes = (text: string): string => text.replace(WINDOWS_PATH, (found) => found.replaceAll('\\', '/'));

function isMet({ name, values }: Condition, { toolchain, compiler }: UiTestCase): boolean {
  if (name === 'needs-asm-support') return supportsAsm(toolchain);
  const holds = {
    bitwidth: values.includes(toolchain.cfg('target_pointer_width')[0]),
    'on-host': true,
    bundled: compiler.isBundled,
  }[name.slice(name.indexOf('-') + 1)];
  return (holds ?? values.some((part) => toolchain.host.includes(part))) === name.startsWith('only-');
}

function annotationsOf(
  text: string,
  properties: Properties,
  revision: string | undefined,
  codePrefix: string,
): Annotation[] {
  const all = readAllAnnotations(text, codePrefix);
  const declared = revisionsIn(text);
  for (const { revisions, at } of all) refuseUndeclared(revisions, declared, at);
  const elsewhere = properties.otherFileErrors.map(({ line, text: wanted }) => {
    return { at: line, line: undefined, level: undefined, text: wanted, matches: textMatcher(wanted, line) };
  });
  const annotations = [...forRevision(all, revision), ...elsewhere];
  if (properties.checkPass && annotations.length > 0)
    throw new DirectiveError(annotations[0].at, 'a `check-pass` test may have no annotations');
  return annotations;
}

function matchAnnotations(
  compiled: Compiled,
  context: UiTestCase,
  properties: Properties,
  annotations: readonly Annotation[],
): Leftovers {
  const annotated = LEVELS.find(
    (level) => level === 'ERROR' || annotations.some((annotation) => annotation.level === level),
  );
  const lowest = LEVELS.indexOf(properties.requiredLevel ?? annotated ?? 'ERROR');
  const messages = messagesOf(diagnosticsOf(compiled.lines), pathForCompiler(context.suite, context.file.path));
  return pairUp(annotations, messages, (message) => LEVELS.indexOf(message.level) >= lowest);
}

function snapshotOf(context: UiTestCase, properties: Properties, kind: string, actual: string): Snapshot {
  const { file, revision, toolchain } = context;
  const width = properties.perBitwidth ? `${toolchain.cfg('target_pointer_width')}bit` : undefined;
  const supersedes = revision === undefined ? [] : [snapshotPath(file, width, kind)];
  return { path: snapshotPath(file, width, revision, kind), supersedes, actual };
}

/** A compiler's streams as a person would have seen them, without the annotations in their excerpts. */
function rendered(compiled: Compiled): Streams {
  const withoutAnnotations = (text: string): string => text.replace(/(?<! ) *\/\/~[^\n]*/g, '');
  return {
    stdout: renderStream(parseStream(compiled.stdout), withoutAnnotations),
    stderr: renderStream(compiled.lines, withoutAnnotations),
  };
}

function streamSnapshots(context: UiTestCase, properties: Properties, output: Streams, prefix = ''): Snapshot[] {
  const { suite } = context;
  return (['stdout', 'stderr'] as const).map((stream) => {
    const rootName = stream === 'stderr' ? suite.settings['root-name'] : undefined;
    const rooted = rootName === undefined ? output[stream] : replaceText(output[stream], suite.base, rootName);
    const text = applyRules(forwardSlashes(rooted), [...rulesFor(suite.settings, stream), ...properties.rules[stream]]);
    return withoutForeignPaths(snapshotOf(context, properties, prefix + stream, text), context);
  });
}

/** File `i` takes each diagnostic's alternative `i`, or its first where it has fewer. */
function fixedSources(compiled: Compiled, { suite, source }: UiTestCase): string[] {
  const offers = diagnosticsOf(compiled.lines)
    .map((diagnostic) => solutionsOf(diagnostic, suite.settings.rustfix === 'machine-applicable'))
    .filter((solutions) => solutions.length > 0);
  const own = pathForCompiler(suite, source.path);
  const foreign = offers
    .flat()
    .flatMap(({ spans }) => spans)
    .find((span) => span.file_name !== own);
  if (foreign)
    throw new RustfixError(`one is for another file, ${foreign.file_name}; \`//@no-rustfix\` leaves them alone`);
  const count = offers.reduce((most, solutions) => Math.max(most, solutions.length), 0);
  return Array.from({ length: count }, (_, index) =>
    applySolutions(
      source.bytes,
      offers.map((solutions) => solutions[index] ?? solutions[0]),
    ),
  );
}

function fixesOf(
  compiled: Compiled,
  context: UiTestCase,
  properties: Properties,
  compile: (file: string, name: string) => Command,
): Fix[] {
  const sources = fixedSources(compiled, context);
  const fixes: Fix[] = sources.map((text, index) => {
    const snapshot = snapshotOf(context, properties, sources.length > 1 ? `${index + 1}.fixed` : 'fixed', text);
    return {
      snapshot,
      command: compile(snapshot.path, `__${stemOf(context.file.path).replace(/[-.]/g, '_')}_${index + 1}`),
    };
  });
  // Numbered files that are left over fail nothing, as in ui_test, but blessing removes them.
  const stale: string[] = [];
  for (let number = sources.length > 1 ? sources.length + 1 : 1; ; number++) {
    const file = snapshotOf(context, properties, `${number}.fixed`, '').path;
    if (!isFile(file)) break;
    stale.push(file);
  }
  const plain = snapshotOf(context, properties, 'fixed', '');
  if (sources.length > 1) stale.push(plain.path);
  const [first = { snapshot: plain }, ...rest] = fixes;
  const supersedes = [...(first.snapshot.supersedes ?? []), ...stale];
  return [{ ...first, snapshot: { ...first.snapshot, supersedes } }, ...rest];
}

function expectedStatusOf(
  context: UiTestCase,
  properties: Properties,
  annotations: readonly Annotation[],
): ExpectedStatus {
  if (properties.checkPass || properties.runStatus !== undefined) return 0;
  return (
    properties.exitStatus ??
    (annotations.some(({ level }) => level === 'ICE') ? PANIC_STATUS : context.suite.settings['exit-status'])
  );
}

/** The revision's own file beside the test, or else the one for all. */
function stdinOf({ source, revision, readSource }: UiTestCase, extension: string): Buffer | undefined {
  const named = (...parts: string[]): Source | undefined =>
    readSource([withoutExtension(source.path), ...parts].join('.'));
  return ((revision === undefined ? undefined : named(revision, extension)) ?? named(extension))?.bytes;
}

async function plan(context: UiTestCase): Promise<Plan | Skip> {
  const { source, revision, outDir, auxDir, suite } = context;
  const properties = readProperties(source.text, revision);
  const annotations = annotationsOf(source.text, properties, revision, suite.settings['code-prefix']);
  const unmet = properties.conditions.find((condition) => !isMet(condition, context));
  if (unmet) return { skip: [unmet.name, unmet.values.join(' ')].filter(Boolean).join(': ') };

  const crate = crateOf(context, source, properties);
  const revisionFlags = revision === undefined ? [] : [`--cfg=${revision}`, `-Cextra-filename=${revision}`];
  const stdin = stdinOf(context, 'stdin');
  const command = (extra: readonly string[], file?: string): Command => ({
    ...commandOf(context, crate, { file, outDir, auxDir, trailing: [...revisionFlags, ...extra] }),
    stdin,
  });
  const { runStatus } = properties;
  const program = path.join(outDir, PROGRAM_NAME);
  const expectedStatus = expectedStatusOf(context, properties, annotations);
  const appliesFixes =
    !properties.checkPass && runStatus === undefined && !properties.noRustfix && suite.settings.rustfix !== 'off';
  const needsAnnotation = expectedStatus !== 0 && suite.settings.annotations === 'required';
  const unannotated: Failure = {
    kind: 'annotation',
    message: 'the test has no annotation: add one, or `//@check-pass`',
  };
  return {
    needsCodegen:
      runStatus !== undefined
        ? 'must be linked and run'
        : descendants(crate).some(isProcMacro)
          ? 'must link a procedural macro'
          : undefined,
    auxiliaries: auxiliariesOf(context, crate),
    command: command(runStatus === undefined ? [] : [`--emit=link=${program}`]),
    expectedStatus,
    execution:
      runStatus === undefined
        ? undefined
        : {
            program,
            command: {
              args: [],
              cwd: suite.base,
              env: { RUST_BACKTRACE: undefined, ...environmentOf(context, properties) },
              stdin: stdinOf(context, 'run.stdin'),
            },
            accepts: [runStatus],
            snapshots: (output) => streamSnapshots(context, properties, output, 'run.'),
          },
    fixesComeLast: true,
    snapshots: (compiled) => streamSnapshots(context, properties, rendered(compiled)),
    matchAnnotations: (compiled) => matchAnnotations(compiled, context, properties, annotations),
    checkOutput: () => (needsAnnotation && annotations.length === 0 ? [unannotated] : []),
    fixes: (compiled) =>
      appliesFixes ? fixesOf(compiled, context, properties, (file, name) => command(['--crate-name', name], file)) : [],
  };
}

function problemsIn(text: string): Problem[] {
  try {
    for (const revision of [undefined, ...revisionsIn(text)])
      annotationsOf(text, readProperties(text, revision), revision, '');
    // Its reader refuses what looks like a directive.
    return lookAlikes(text, { comment: '//', annotation: ANNOTATION_MARK, isDirective: () => false });
  } catch (error) {
    if (!(error instanceof DirectiveError)) throw error;
    return [{ line: error.line, message: error.message }];
  }
}

export const uiTest: Dialect = {
  isRustc: true,
  settings,
  fromEnvironment: ({ RUSTC_BLESS = '0', TESTNAME = '' }) => ({
    bless: RUSTC_BLESS !== '0',
    filters: TESTNAME.split(',').filter(Boolean),
  }),
  revisions: revisionsIn,
  plan,
  problemsIn,
  snapshotNames: (text) => {
    const revisions = revisionsIn(text);
    return new RegExp(
      `^(\\d+bit\\.)?${revisions.length > 0 ? `(${revisions.join('|').replace(/[^\w|-]/g, '.')})\\.` : ''}((run\\.)?std(out|err)|(\\d+\\.)?fixed)$`,
    );
  },
  annotationSyntax: ({ settings: { 'code-prefix': codePrefix } }: UiTestCase['suite']) => ({
    mark: ANNOTATION_MARK,
    read: (text, revision) => forRevision(readAllAnnotations(text, codePrefix), revision),
    write({ level, text, code }, revisions, pointer) {
      const list = revisions ? `[${revisions.join(',')}]` : '';
      const quoted = text.startsWith('/') ? text.slice(1) : text;
      if (pointer === undefined) return `//@${list}error-in-other-file: ${quoted}`;
      const isLint = codePrefix !== '' && level === 'ERROR' && code?.startsWith(codePrefix);
      return `//~${list}${pointer} ${isLint ? code?.slice(codePrefix.length) : `${level}: ${quoted}`}`;
    },
  }),
};
