// Plans compiletest's auxiliary crates, minicore among them.

import path from 'node:path';
import type { Auxiliary, CaseContext, Source } from '../../pipeline/plan.ts';
import { libraryFileName, readAuxiliary } from '../common/crate-files.ts';
import { type AuxiliaryRequest, crateNameOf, type Properties } from '../common/properties.ts';
import { compilerCommand, incrementalDirOf } from './commands.ts';

export interface Linked {
  readonly auxiliaries: readonly Auxiliary[];
  /** Some crate among them, at any depth, is a procedural macro or a program. */
  readonly needsCodegen: boolean;
  /** The `--extern` flags, once the products are in `dir`. */
  externs(dir: string): string[];
}

/** rustc's checkout keeps its helpers in a folder beside the suite. */
export const checkoutHelper = (context: CaseContext, name: string): string =>
  path.join(context.suite.root, '../auxiliary', name);

export class AuxiliaryPlanner {
  constructor(
    private readonly context: CaseContext,
    private readonly test: Properties,
    private readonly propertiesOf: (source: Source) => Properties,
  ) {}

  /** `parents` are the auxiliary files that led here, and `line` is where the test asks for the first of them. */
  link(properties: Properties, parents: readonly string[] = [], line?: number): Linked {
    const parts = properties.auxiliaries.map((request) => this.plan(request, parents, line ?? request.line));
    if (properties.switches.has('add-minicore')) parts.unshift(this.minicore());
    return {
      auxiliaries: parts.flatMap((part) => part.auxiliaries),
      needsCodegen: parts.some((part) => part.needsCodegen),
      externs: (dir) => parts.flatMap((part) => part.externs(dir)),
    };
  }

  private plan(request: AuxiliaryRequest, parents: readonly string[], line: number): Linked {
    const { context } = this;
    const { isBundled } = context.compiler;
    const file = path.join(path.dirname(context.file.path), 'auxiliary', request.file);
    const { properties } = readAuxiliary(context, file, parents, line, this.propertiesOf);
    const own = this.link(properties, [...parents, file], line);
    const isStatic = properties.switches.has('no-prefer-dynamic') && request.kind !== 'proc-macro';
    const folder = request.kind === 'aux-bin' ? 'bin' : '';
    const crateType = {
      'aux-bin': ['--crate-type', 'bin'],
      'proc-macro': ['--crate-type', 'proc-macro', '--extern', 'proc_macro'],
      library: isStatic ? [] : ['--crate-type', isBundled ? 'lib' : 'dylib'],
    }[request.kind === 'aux-bin' || request.kind === 'proc-macro' ? request.kind : 'library'];
    const product = libraryFileName(crateNameOf(file), isBundled ? 'metadata' : isStatic ? 'static' : 'dynamic');
    const command: Auxiliary['command'] = (dir) =>
      compilerCommand(context, {
        file,
        properties,
        output: ['--out-dir', path.join(dir, folder)],
        auxDir: dir,
        stage: isBundled ? 'check' : 'build',
        incrementalDir: incrementalDirOf(context, this.test),
        trailing: [...own.externs(dir), ...crateType, '-L', dir],
      });
    return {
      auxiliaries: [{ source: file, line, auxiliaries: own.auxiliaries, folder, command }],
      needsCodegen: own.needsCodegen || request.kind === 'aux-bin' || request.kind === 'proc-macro',
      externs: (dir) => (request.extern ? ['--extern', `${request.extern}=${path.join(dir, product)}`] : []),
    };
  }

  private minicore(): Linked {
    const { context, test } = this;
    const { isBundled } = context.compiler;
    const file = checkoutHelper(context, 'minicore.rs');
    const product = path.join('minicore', libraryFileName('minicore', isBundled ? 'metadata' : 'static'));
    const command: Auxiliary['command'] = (dir) =>
      compilerCommand(context, {
        file,
        properties: { ...test, compilerEnv: {} },
        output: ['-o', path.join(dir, product)],
        auxDir: dir,
        stage: isBundled ? 'check' : 'build',
        allowUnused: true,
        incrementalDir: incrementalDirOf(context, test),
        trailing: ['--crate-type', 'rlib', '-Cpanic=abort', ...test.minicoreFlags],
      });
    return {
      auxiliaries: [{ source: file, line: 1, auxiliaries: [], folder: 'minicore', command }],
      needsCodegen: false,
      externs: (dir) => ['--extern', `minicore=${path.join(dir, product)}`],
    };
  }
}
