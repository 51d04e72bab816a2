// rustc's own test format, as compiletest runs `tests/ui`.

import path from 'node:path';
import type { ExpectedStatus } from '../../checks/status.ts';
import type { Command } from '../../compilers/compiler.ts';
import type { CaseContext, Compiled, Dialect, Execution, ExitClass, Fix, Plan, Skip } from '../../pipeline/plan.ts';
import { snapshotPath } from '../../suite/suite.ts';
import { DirectiveError } from '../../support/errors.ts';
import { realPath, stemOf } from '../../support/paths.ts';
import { annotationSyntax, readAnnotations } from '../common/annotations.ts';
import { namesNewTarget, skipReason } from '../common/conditions.ts';
import { defaultEdition, libraryPath, PROGRAM_NAME } from '../common/crate-files.ts';
import {
  appliesTo,
  checkRevisions,
  DIRECTIVE_NAMES,
  type Directive,
  readDirectives,
  revisionsOf,
} from '../common/directives.ts';
import { type Properties, readProperties, type Surroundings } from '../common/properties.ts';
import { problemsIn, snapshotNames } from '../common/tidy.ts';
import { isKnownName, mistakeIn } from '../common/validate.ts';
import { AuxiliaryPlanner, checkoutHelper } from './auxiliaries.ts';
import { commonEnv, compilerCommand, type Invocation, incrementalDirOf } from './commands.ts';
import { fixedSource } from './fixes.ts';
import { buildNativeHelpers } from './native-helpers.ts';
import { Outputs } from './outputs.ts';

function surroundingsOf(context: CaseContext): Surroundings {
  const { suite, toolchain, revision } = context;
  const variables: Record<string, () => string> = {
    'src-base': () => suite.root,
    'build-base': () => context.buildBase,
    'rust-src-base': () => realPath(`${toolchain.sysroot}/lib/rustlib/src/rust`),
    'sysroot-base': () => toolchain.sysroot ?? '',
    cwd: () => suite.base,
    target: () => toolchain.host,
    'target-linker': () => '',
  };
  return {
    revision,
    edition: defaultEdition(context),
    pointerWidth: toolchain.cfg('target_pointer_width')[0],
    expand: (value) =>
      value.replace(/\{\{([a-z-]+)\}\}/g, (whole, name) =>
        Object.hasOwn(variables, name) ? variables[name]() : whole,
      ),
  };
}

async function validate(directives: readonly Directive[], context: CaseContext): Promise<void> {
  for (const directive of directives) {
    const mistake = mistakeIn(directive);
    if (mistake && (isKnownName(directive.name) || !(await namesNewTarget(directive.name, context)))) {
      throw new DirectiveError(directive.line, mistake);
    }
  }
  checkRevisions(directives, context.revision);
}

function expectedStatusOf({ stage, outcome, switches, failureStatus }: Properties): ExpectedStatus {
  if (outcome === 'pass' || stage === 'run') return 0;
  return switches.has('dont-check-failure-status') ? 'any-ending' : failureStatus;
}

function executionOf(context: CaseContext, properties: Properties, outputs: Outputs): Execution {
  const { toolchain, outDir, auxDir, compiler } = context;
  const { outcome } = properties;
  const abortsOnPanic = !toolchain.cfg('panic').includes('unwind');
  const isEither = outcome === 'fail-or-crash' || (outcome === 'fail' && abortsOnPanic);
  const accepts: ExitClass[] = isEither ? ['fail', 'crash'] : [outcome];
  const env = {
    ...commonEnv(context),
    RUST_BACKTRACE: undefined,
    RUSTC: compiler.program[0],
    ...properties.programEnv,
    ...libraryPath(toolchain.sysroot && path.join(toolchain.sysroot, 'lib/rustlib', toolchain.host, 'lib'), auxDir),
  };
  return {
    program: path.join(outDir, PROGRAM_NAME),
    command: { args: properties.runFlags, cwd: outDir, env },
    accepts,
    snapshots: (output) => outputs.ofProgram(output),
  };
}

function planOf(context: CaseContext, properties: Properties, surroundings: Surroundings): Plan {
  const { source, revision, outDir, auxDir, file } = context;
  const { switches, outcome } = properties;
  const stage = (outcome === 'pass' && !switches.has('ignore-pass') && context.modes.pass) || properties.stage;
  const isRunPass = stage === 'run' && outcome === 'pass';
  const annotations = readAnnotations(source.text, revision);
  if (properties.isKnownBug && annotations.length > 0) {
    throw new DirectiveError(annotations[0].at, 'a `known-bug` test may have no annotations');
  }
  const outputs = new Outputs(context, properties, annotations);
  const planner = new AuxiliaryPlanner(context, properties, ({ text }) =>
    readProperties(readDirectives(text), surroundings),
  );
  const linked = planner.link(properties);
  const asProgram = ['-o', path.join(outDir, PROGRAM_NAME)] as const;
  const command = (changes: Partial<Invocation> = {}): Command =>
    compilerCommand(context, {
      file: file.path,
      properties,
      output: stage === 'run' ? asProgram : ['--out-dir', outDir],
      auxDir,
      stage,
      optimize: isRunPass,
      // The lints that a test sees do not change with `--pass`.
      allowUnused: !(properties.stage === 'run' && outcome === 'pass'),
      searchAuxDir: properties.auxiliaries.some(({ kind }) => kind !== 'aux-bin'),
      incrementalDir: incrementalDirOf(context, properties),
      trailing: linked.externs(auxDir),
      ...changes,
    });

  const fixes = (compiled: Compiled): Fix[] => {
    if (context.modes.compareMode) return [];
    if (!switches.has('run-rustfix')) return [{ snapshot: outputs.snapshot('fixed', '') }];
    const onlyMachineApplicable = switches.has('rustfix-only-machine-applicable');
    const snapshot = outputs.snapshot('fixed', fixedSource(source, compiled, onlyMachineApplicable));
    const crateName = stemOf(file.path).replaceAll('.', '__').replaceAll('-', '_');
    const trailing = [...(revision === undefined ? [] : ['--crate-name', crateName]), ...linked.externs(auxDir)];
    const recompile = command({ file: snapshot.path, output: asProgram, allowUnused: false, trailing });
    return [{ snapshot, command: recompile, mustBeSilent: !onlyMachineApplicable }];
  };

  const needsCodegen = { check: undefined, build: 'must be linked', run: 'must be linked and run' }[stage];
  return {
    needsCodegen: needsCodegen ?? (linked.needsCodegen ? 'must link a procedural macro or a program' : undefined),
    auxiliaries: linked.auxiliaries,
    precheck: stage === 'build' && outcome === 'fail' ? command({ stage: 'check' }) : undefined,
    command: command(),
    expectedStatus: expectedStatusOf(properties),
    execution: stage === 'run' ? executionOf(context, properties, outputs) : undefined,
    dumps: (context.modes.compareMode ? [] : properties.dumps).map((kind) => ({
      kind,
      path: snapshotPath(file, revision, kind),
      command: command(),
    })),
    shouldFail: switches.has('should-fail'),
    prepare: async () => {
      const usesHelpers = !context.compiler.isBundled && (stage !== 'check' || linked.auxiliaries.length > 0);
      const helpers = usesHelpers && context.readSource(checkoutHelper(context, 'rust_test_helpers.c'));
      if (helpers) await buildNativeHelpers(context, helpers.path);
    },
    snapshots: (compiled) => outputs.ofCompiler(compiled),
    matchAnnotations: (compiled) => outputs.matchAnnotations(compiled),
    checkOutput: (compiled, program) => outputs.checkPatterns(compiled, program),
    fixes,
  };
}

async function plan(context: CaseContext): Promise<Plan | Skip> {
  const directives = readDirectives(context.source.text);
  await validate(directives, context);
  const conditions = directives.filter((one) => appliesTo(one, context.revision) && !DIRECTIVE_NAMES.has(one.name));
  const skip = await skipReason(conditions, context);
  if (skip) return { skip };
  const surroundings = surroundingsOf(context);
  const properties = readProperties(directives, surroundings);
  if (properties.switches.has('add-minicore') && !context.readSource(checkoutHelper(context, 'minicore.rs'))) {
    return { skip: 'add-minicore (there is no auxiliary/minicore.rs beside the suite)' };
  }
  return planOf(context, properties, surroundings);
}

export const compiletest: Dialect = {
  isRustc: true,
  settings: { defaults: {}, presets: { compiletest: {} } },
  revisions: (text) => (text.includes('revisions') ? revisionsOf(readDirectives(text)) : []),
  plan,
  problemsIn,
  snapshotNames,
  annotationSyntax,
};
