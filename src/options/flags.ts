// Reads giltc's command line.

import { unsupported } from '../diagnostics/abort.ts';
import { DiagCtxt } from '../diagnostics/context.ts';
import { renderOutput } from '../diagnostics/output.ts';
import { EDITIONS } from '../span/edition.ts';
import { SourceMap } from '../span/source-map.ts';
import { CODEGEN_OPTIONS, FLAGS, UNMODELLED_OPTIONS, UNSTABLE_OPTIONS } from './flag-table.ts';
import { getopts, type Matches, splitOnce, UsageError } from './getopts.ts';
import { type Channel, CRATE_TYPES, defaultOptions, type Options, RUSTC_COMMIT } from './options.ts';
import { MISSING_ERROR_CODES, MISSING_LINTS } from './tables/missing.ts';
import { isListed, words } from './word-list.ts';

type Env = Readonly<Record<string, string | undefined>>;

/** A command line either asks for a compilation, or is answered at once: help, the version, or a usage error. */
export type CommandLine =
  | { readonly kind: 'Compile'; readonly options: Options }
  | { readonly kind: 'Done'; readonly status: number; readonly stdout: string; readonly stderr: string };

const TARGET = 'x86_64-unknown-linux-gnu';
const VERSION = '1.95.0';

/** The error codes and lints that the front end cannot produce, one a line. */
const missing = (): string => `${words(MISSING_ERROR_CODES + MISSING_LINTS).join('\n')}\n`;

/** Throws `Unsupported` for a flag whose effect is not modelled. */
export function parseOptions(args: readonly string[], env: Env, isTerminal = false): CommandLine {
  const options = defaultOptions('');
  try {
    const matches = getopts(FLAGS, args);
    if (args.length === 0 || matches.has('help')) return { kind: 'Done', status: 0, stdout: usage(), stderr: '' };
    if (matches.has('version')) return { kind: 'Done', status: 0, stdout: version(matches.has('verbose')), stderr: '' };
    if (args.includes('--print=missing')) return { kind: 'Done', status: 0, stdout: missing(), stderr: '' };
    readOutputFormat(options, matches, isTerminal && !env.NO_COLOR);
    if (matches.free.some((arg) => arg.startsWith('@'))) unsupported(undefined, 'arguments in a file, as in `@FILE`');
    options.channel = readChannel(matches, env);
    readUnstableOptions(options, matches);
    readCrate(options, matches);
    readLintLevels(options, matches);
    readPaths(options, matches);
    for (const flag of ['print', 'explain']) if (matches.has(flag)) unsupported(undefined, `\`--${flag}\``);
    options.input = readInput(matches);
    return { kind: 'Compile', options };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const dcx = new DiagCtxt();
    const diag = dcx.error(undefined, error.message);
    diag.children = error.children;
    diag.emit();
    return {
      kind: 'Done',
      status: 1,
      stdout: '',
      stderr: renderOutput({ dcx, sourceMap: new SourceMap(), opts: options }, false),
    };
  }
}

function usage(): string {
  const lines = FLAGS.map(({ name, short, value, summary }) => {
    const spelling = [short && `-${short}`, name.length > 1 ? `--${name}` : `-${name}`].filter(Boolean).join(', ');
    return `    ${`${spelling} ${value ?? ''}`.padEnd(30)}${summary}\n`;
  });
  return `Usage: giltc [OPTIONS] FILE\n\nChecks a Rust crate as rustc ${VERSION} does.\n\nOptions:\n${lines.join('')}`;
}

function version(verbose: boolean): string {
  return `giltc ${VERSION}\n${verbose ? `binary: giltc\ncommit-hash: ${RUSTC_COMMIT}\nhost: ${TARGET}\nrelease: ${VERSION}\n` : ''}`;
}

function fail(message: string): never {
  throw new UsageError(message);
}

function choose<const T extends string>(value: string, choices: readonly T[], message: string): T {
  return choices.find((choice) => choice === value) ?? fail(message);
}

function commaLists(matches: Matches, flag: string): string[] {
  return matches.all(flag).flatMap((list) => list.split(','));
}

const JSON_OPTIONS = [
  'diagnostic-short',
  'diagnostic-rendered-ansi',
  'artifacts',
  'future-incompat',
  'timings',
  'unused-externs',
  'unused-externs-silent',
];

function readOutputFormat(options: Options, matches: Matches, colorByDefault: boolean): void {
  const color = matches.one('color') ?? 'auto';
  choose(
    color,
    ['auto', 'always', 'never'],
    `argument for \`--color\` must be auto, always or never (instead was \`${color}\`)`,
  );
  const json = commaLists(matches, 'json');
  for (const name of json) choose(name, JSON_OPTIONS, `unknown \`--json\` option \`${name}\``);
  const written = matches.one('error-format') ?? 'human';
  const format = choose(
    written,
    ['human', 'human-unicode', 'json', 'pretty-json', 'short'],
    `argument for \`--error-format\` must be \`human\`, \`human-unicode\`, \`json\`, \`pretty-json\` or \`short\` (instead was \`${written}\`)`,
  );
  if (format === 'human-unicode') unsupported(undefined, '`--error-format human-unicode`');
  const isJson = format === 'json' || format === 'pretty-json';
  if (json.length > 0 && matches.has('color')) fail('cannot specify the `--color` option with `--json`');
  if (json.length > 0 && !isJson) fail('using `--json` requires also using `--error-format=json`');
  options.errorFormat = isJson ? format : 'human';
  options.shortMessages = format === 'short' || json.includes('diagnostic-short');
  options.color = isJson
    ? json.includes('diagnostic-rendered-ansi')
    : color === 'always' || (color === 'auto' && colorByDefault);
  options.futureIncompatReport = json.includes('future-incompat');
  const width = matches.one('diagnostic-width');
  if (width !== undefined) {
    options.diagnosticWidth = /^\d+$/.test(width)
      ? Number(width)
      : fail('`--diagnostic-width` must be an positive integer');
  }
}

function readChannel(matches: Matches, env: Env): Channel {
  const name = matches.one('channel');
  if (name === undefined) return env.RUSTC_BOOTSTRAP === '-1' ? 'stable' : 'bootstrap';
  return choose(
    name,
    ['stable', 'beta', 'nightly'],
    `argument for \`--channel\` must be stable, beta or nightly (instead was \`${name}\`)`,
  );
}

function keyValues(specs: readonly string[], known: string, group: string): [string, string | undefined][] {
  return specs.map((spec) => {
    const [written, value] = splitOnce(spec, '=');
    const name = written.replaceAll('_', '-');
    return isListed(known, name) ? [name, value] : fail(`unknown ${group} option: \`${written}\``);
  });
}

const YES = ['y', 'yes', 'on', 'true'];
const NO = ['n', 'no', 'off', 'false'];

function readSwitch(values: ReadonlyMap<string, string>, group: string, name: string, byDefault = false): boolean {
  const value = values.get(name);
  if (value === undefined) return byDefault;
  const expected = 'one of: `y`, `yes`, `on`, `true`, `n`, `no`, `off` or `false`';
  return YES.includes(
    choose(
      value,
      [...YES, ...NO],
      `incorrect value \`${value}\` for ${group} option \`${name}\` - ${expected} was expected`,
    ),
  );
}

function readUnstableOptions(options: Options, matches: Matches): void {
  const { unstable, codegen } = options;
  if (matches.has('Z') && (options.channel === 'stable' || options.channel === 'beta')) {
    fail('the option `Z` is only accepted on the nightly compiler');
  }
  for (const [name, value] of keyValues(matches.all('Z'), UNSTABLE_OPTIONS, 'unstable')) {
    if (isListed(UNMODELLED_OPTIONS, name)) unsupported(undefined, `\`-Z ${name}\``);
    if (name === 'crate-attr') {
      options.crateAttrs.push(
        value ?? fail('unstable option `crate-attr` requires a string (`-Z crate-attr=<value>`)'),
      );
    }
    unstable.set(name, value ?? (name === 'next-solver' ? 'globally' : 'yes'));
  }
  for (const [name, value] of keyValues(matches.all('codegen'), CODEGEN_OPTIONS, 'codegen'))
    codegen.set(name, value ?? 'yes');

  options.uiTesting = readSwitch(unstable, 'unstable', 'ui-testing');
  options.deduplicateDiagnostics = readSwitch(unstable, 'unstable', 'deduplicate-diagnostics', true);
  options.macroBacktrace = readSwitch(unstable, 'unstable', 'macro-backtrace');
  options.parseCrateRootOnly = readSwitch(unstable, 'unstable', 'parse-crate-root-only');
  options.leakCheck = !readSwitch(unstable, 'unstable', 'no-leak-check');
  options.unpretty = unstable.get('unpretty');
  const solver = unstable.get('next-solver') ?? 'coherence';
  options.nextSolver = choose(
    solver,
    ['no', 'coherence', 'globally'],
    `incorrect value \`${solver}\` for unstable option \`next-solver\` - either \`globally\` (when used without an argument), \`coherence\` (default) or \`no\` was expected`,
  );
  const level = codegen.get('opt-level') ?? (matches.has('O') ? '3' : '0');
  choose(
    level,
    ['0', '1', '2', '3', 's', 'z'],
    `optimization level needs to be between 0-3, s or z (instead was \`${level}\`)`,
  );
  options.debugAssertions = readSwitch(codegen, 'codegen', 'debug-assertions', level === '0');
  options.overflowChecks = readSwitch(codegen, 'codegen', 'overflow-checks', options.debugAssertions);
}

function readCrate(options: Options, matches: Matches): void {
  const edition = matches.one('edition') ?? '2015';
  if (edition === 'future') {
    if (!options.unstable.has('unstable-options'))
      fail('edition future is unstable and only available with -Z unstable-options');
    unsupported(undefined, 'the future edition');
  }
  options.edition =
    EDITIONS.find((year) => String(year) === edition) ??
    fail(`argument for \`--edition\` must be one of: <${EDITIONS.join('|')}|future>. (instead was \`${edition}\`)`);
  const expected = '`lib`, `rlib`, `staticlib`, `dylib`, `cdylib`, `bin`, `proc-macro`';
  const types = commaLists(matches, 'crate-type').map((type) =>
    choose(type, CRATE_TYPES, `unknown crate type: \`${type}\`, expected one of: ${expected}`),
  );
  options.crateTypes = [...new Set(types)];
  options.crateName = matches.one('crate-name');
  options.test = matches.has('test');
  options.cfg = matches.all('cfg');
  options.checkCfg = matches.all('check-cfg');
  const target = matches.one('target') ?? TARGET;
  if (target !== TARGET) unsupported(undefined, `the target \`${target}\``);
}

function readLintLevels(options: Options, matches: Matches): void {
  for (const [flag, lint] of matches.flags) {
    const level = (['allow', 'warn', 'force-warn', 'deny', 'forbid'] as const).find((name) => name === flag);
    if (level) options.lintLevels.push([lint.replaceAll('-', '_'), level]);
  }
  const cap = matches.one('cap-lints');
  if (cap !== undefined)
    options.capLints = choose(cap, ['allow', 'warn', 'deny', 'forbid'], `unknown lint level: \`${cap}\``);
}

const EMIT_KINDS = ['asm', 'llvm-bc', 'dep-info', 'link', 'llvm-ir', 'metadata', 'mir', 'obj', 'thin-link-bitcode'];

function readPaths(options: Options, matches: Matches): void {
  const kinds = EMIT_KINDS.map((kind) => `\`${kind}\``).join(', ');
  for (const [kind, path] of commaLists(matches, 'emit').map((spec) => splitOnce(spec, '='))) {
    options.emit.set(choose(kind, EMIT_KINDS, `unknown emission type: \`${kind}\` - expected one of: ${kinds}`), path);
  }
  options.outDir = matches.one('out-dir');
  options.outFile = matches.one('o');
  for (const spec of matches.all('L')) {
    const path = spec.replace(/^(?:crate|dependency|all)=/, '') || fail('empty search path given via `-L`');
    if (!/^(?:native|framework)=/.test(spec)) options.searchPaths.push(path);
  }
  for (const spec of matches.all('extern')) readExtern(options, spec);
  const scopes = commaLists(matches, 'remap-path-scope');
  const remapsDiagnostics = scopes.length === 0 || scopes.includes('diagnostics') || scopes.includes('all');
  for (const spec of matches.all('remap-path-prefix')) {
    const at = spec.lastIndexOf('=');
    if (at < 0) fail("--remap-path-prefix must contain '=' between FROM and TO");
    if (remapsDiagnostics) options.remapPathPrefix.push([spec.slice(0, at), spec.slice(at + 1)]);
  }
}

function readExtern(options: Options, spec: string): void {
  const [head, path] = splitOnce(spec, '=');
  const [first, second] = splitOnce(head, ':');
  const [name, modifiers] = second === undefined ? [first, []] : [second, first.split(',')];
  const isIdentifier = (text: string) => /^[A-Za-z_]\w*$/.test(text);
  if (!isIdentifier(name)) {
    const error = new UsageError(`crate name \`${name}\` passed to \`--extern\` is not a valid ASCII identifier`);
    const fixed = name.replaceAll('-', '_');
    throw isIdentifier(fixed) ? error.help(`consider replacing the dashes with underscores: \`${fixed}\``) : error;
  }
  if (modifiers.length > 0 && !options.unstable.has('unstable-options')) {
    fail('the `-Z unstable-options` flag must also be passed to enable `--extern` options');
  }
  for (const modifier of modifiers)
    choose(modifier, ['priv', 'noprelude', 'nounused', 'force'], `unknown --extern option \`${modifier}\``);
  if (modifiers.includes('noprelude') && path === undefined)
    fail('the `noprelude` --extern option requires a file path');
  const entry = options.externs.get(name) ?? { paths: [], addPrelude: false, isPrivate: false, mayBeUnused: false };
  if (path !== undefined) entry.paths.push(path);
  entry.addPrelude ||= !modifiers.includes('noprelude');
  entry.isPrivate ||= modifiers.includes('priv');
  entry.mayBeUnused ||= modifiers.includes('nounused') || modifiers.includes('force');
  options.externs.set(name, entry);
}

function readInput({ free }: Matches): string {
  if (free.length > 1)
    fail(`multiple input filenames provided (first two filenames are \`${free[0]}\` and \`${free[1]}\`)`);
  return free[0] ?? fail('no input filename given');
}
