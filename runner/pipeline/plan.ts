// What a dialect tells the one pipeline to do for a case.

import type { Annotation, Leftovers, Message } from '../checks/annotations.ts';
import type { Failure } from '../checks/failure.ts';
import type { StreamLine } from '../checks/rustc-json.ts';
import type { Snapshot } from '../checks/snapshot.ts';
import type { ExpectedStatus } from '../checks/status.ts';
import type { Command, Compiler, EnvChanges, Output } from '../compilers/compiler.ts';
import type { Toolchain } from '../compilers/toolchain.ts';
import type { DialectSettings } from '../suite/settings.ts';
import type { Suite, SuiteOf, TestFile } from '../suite/suite.ts';

export type Stage = 'check' | 'build' | 'run';

/** The options of a run that change what its cases do. */
export interface RunModes {
  readonly pass?: Stage;
  readonly edition?: string;
  readonly compareMode?: string;
  /** Cargo's, with commas between them. */
  readonly features?: string;
  readonly defaultFeatures?: boolean;
  readonly allFeatures?: boolean;
}

/** A folder of a dependency, and what stands for it in a snapshot. */
export interface ForeignFolder {
  readonly folder: string;
  readonly name: string;
}

/** What cargo built for a suite. */
export interface Dependencies {
  readonly flags: readonly string[];
  /** What cargo tells the tests of the crate; the suite's own variables win. */
  readonly env?: EnvChanges;
  /** The crate's. */
  readonly edition?: string;
  /** The root of the crate's workspace. */
  readonly workspace?: string;
  readonly foreign?: readonly ForeignFolder[];
  /** Changes when one is rebuilt. */
  readonly id: string;
  /** Optional crates that could not be built, and why. */
  readonly missing?: { readonly crates: readonly string[]; readonly reason: string };
}

/** All that the cases of one suite share. */
export interface SuiteContext {
  readonly suite: Suite;
  readonly compiler: Compiler;
  readonly toolchain: Toolchain;
  readonly dependencies: Dependencies;
  readonly modes: RunModes;
  readonly jobs: number;
  readonly timeoutSeconds: number;
  readonly buildRoot: string;
  /** Holds a folder for each case. */
  readonly buildBase: string;
  /** Exists, and is removed after the run. */
  readonly scratch: string;
}

export type DependencyRequest = Pick<SuiteContext, 'suite' | 'compiler' | 'toolchain' | 'modes'>;

export interface Source {
  readonly path: string;
  readonly bytes: Buffer;
  /** Without a byte-order mark, and with LF line ends. */
  readonly text: string;
}

export interface CaseContext extends SuiteContext {
  readonly file: TestFile;
  readonly revision: string | undefined;
  readonly source: Source;
  readonly outDir: string;
  /** Where the products of the auxiliary crates are put. */
  readonly auxDir: string;
  /** Reads another source file, and notes that the case depends on it. */
  readSource(path: string): Source | undefined;
}

/** A case as its own dialect sees it. */
export type CaseOf<OwnSettings> = CaseContext & { readonly suite: SuiteOf<OwnSettings> };

export interface Auxiliary {
  readonly source: string;
  /** The line of the test that asks for it. */
  readonly line: number;
  readonly auxiliaries: readonly Auxiliary[];
  /** The subfolder that receives its products. */
  readonly folder?: string;
  /** `dir` holds the products of its own auxiliaries, and receives its own. */
  command(dir: string): Command;
}

/** A compile's output, with its diagnostics read. */
export interface Compiled extends Output {
  readonly lines: readonly StreamLine[];
}

export type ExitClass = 'pass' | 'fail' | 'crash' | number;

export interface Execution {
  readonly program: string;
  readonly command: Command;
  readonly accepts: readonly ExitClass[];
  snapshots(output: Output): Snapshot[];
}

export interface Fix {
  readonly snapshot: Snapshot;
  /** Compiles the fixed file; absent where there must be none. */
  readonly command?: Command;
  readonly mustBeSilent?: boolean;
}

export interface Plan {
  /** Why the bundled compiler cannot serve, if it cannot. */
  readonly needsCodegen?: string;
  readonly auxiliaries?: readonly Auxiliary[];
  /** A compile that must succeed first. */
  readonly precheck?: Command;
  readonly command: Command;
  readonly expectedStatus: ExpectedStatus;
  readonly execution?: Execution;
  readonly dumps?: readonly { readonly kind: string; readonly path: string; readonly command: Command }[];
  /** The verdict is inverted. */
  readonly shouldFail?: boolean;
  /** The case depends on more than its compiles and its sources tell. */
  readonly isUncacheable?: boolean;
  /** Suggestions are applied only once all other checks have passed. */
  readonly fixesComeLast?: boolean;
  /** Whether the output explains a failing status. By default, whether it has a JSON diagnostic. */
  hasDiagnostics?(compiled: Compiled): boolean;
  /** Prepares what the commands need beyond the auxiliary crates. */
  prepare?(): Promise<void>;
  snapshots(compiled: Compiled): Snapshot[];
  matchAnnotations?(compiled: Compiled): Leftovers;
  /** The checks of the output other than snapshots and annotations. */
  checkOutput?(compiled: Compiled, program: Output | undefined): Failure[];
  /** Throws a `RustfixError` if the suggestions cannot be applied. */
  fixes?(compiled: Compiled): Fix[];
}

export interface Skip {
  readonly skip: string;
}

export interface Problem {
  readonly line?: number;
  readonly message: string;
}

export interface AnnotationSyntax {
  /** Matches an annotation up to its pointer. Its groups are the revisions and the pointer, such as `^^`. */
  readonly mark: RegExp;
  read(text: string, revision: string | undefined): Annotation[];
  /** A message that has no line gets no pointer. */
  write(message: Message, revisions: readonly string[] | undefined, pointer: string | undefined): string;
}

/** Which files are a suite's, where that is not every one with its extension. All paths are absolute. */
export interface Discovery {
  /** It may name a file that is missing, whose case then fails. */
  testsOf(suite: Suite): string[];
  /** Whether the file is a test, or would be one if it existed. */
  isTest(suite: Suite, file: string): boolean;
  /** Whether the file has the name of a snapshot of such a test. */
  maySnapshot(suite: Suite, file: string): boolean;
}

export interface Dialect {
  /** Whether the compiler is asked about its version and target. */
  readonly isRustc: boolean;
  readonly settings: DialectSettings;
  readonly discovery?: Discovery;
  /** Takes the place of the usual build of `dependencies`. What it returns reaches `plan`. */
  buildDependencies?(request: DependencyRequest): Promise<Dependencies>;
  /** What the variables of the format's own runner ask for. */
  fromEnvironment?(env: EnvChanges): { readonly bless: boolean; readonly filters: readonly string[] };
  /** Never throws: a bad list is reported by `plan`. */
  revisions(text: string, file: TestFile): string[];
  /** Throws a `DirectiveError` for a mistake in the test. */
  plan(context: CaseContext): Promise<Plan | Skip>;
  /** What `tidy` objects to in a test, and `test` warns of. */
  problemsIn?(text: string, suite: Suite): Problem[];
  /** Matches what may follow the stem and its dot in the names of a test's snapshots. */
  snapshotNames(text: string, suite: Suite): RegExp;
  annotationSyntax?(suite: Suite): AnnotationSyntax;
}
