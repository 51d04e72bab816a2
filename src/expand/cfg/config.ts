// The crate's configuration: the options that are set, and those that `--check-cfg` expects.

import { FatalError } from '../../diagnostics/abort.ts';
import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { Session } from '../../options/session.ts';
import { CRATE_NODE_ID, type MetaItem, type MetaItemInner } from '../../syntax/ast.ts';
import { attrItemMeta, metaName, pathIdent } from '../../syntax/attr.ts';
import { checkedLitValue } from '../../syntax/checked-literal.ts';
import { isPathSegmentKeyword, isReserved } from '../../syntax/keywords.ts';
import { lexFile, newParser } from '../../syntax/parse.ts';
import { parseAttrItem } from '../../syntax/parser/fragment.ts';
import { attempt, ParseError } from '../../syntax/parser/parse-error.ts';
import { TARGET_CFGS, valuesIn, WELL_KNOWN_CFGS } from './well-known.ts';

/** `undefined` stands for the name alone. */
export type ExpectedValues = 'Any' | Set<string | undefined>;

export interface Config {
  /** By `cfgKey`. */
  readonly set: ReadonlySet<string>;
  readonly expected: ReadonlyMap<string, ExpectedValues>;
  /** A name that is not in `expected` is unexpected. */
  readonly exhaustiveNames: boolean;
}

export function cfgKey(name: string, value: string | undefined): string {
  return value === undefined ? name : `${name}="${value}"`;
}

const TARGET_KEYS = Object.entries(TARGET_CFGS).flatMap(([name, values]) =>
  valuesIn(values).map((value) => cfgKey(name, value)),
);

const WELL_KNOWN = [...WELL_KNOWN_CFGS].map(([name, values]) => [name, new Set(valuesIn(values))] as const);

export function readConfig(sess: Session): Config {
  const { opts } = sess;
  const set = new Set(TARGET_KEYS);
  set.add(cfgKey('panic', opts.codegen.get('panic') ?? 'unwind'));
  if (opts.debugAssertions) for (const name of ['debug_assertions', 'ub_checks']) set.add(name);
  if (opts.overflowChecks) set.add('overflow_checks');
  if (opts.test) set.add('test');
  if (opts.crateTypes.includes('proc-macro')) set.add('proc_macro');
  for (const spec of opts.cfg) set.add(readCfgFlag(sess, spec));
  const expected = new Map<string, ExpectedValues>();
  let exhaustiveNames = opts.checkCfg.length > 0;
  for (const spec of opts.checkCfg) if (readCheckCfgFlag(sess, spec, expected) === 'AnyName') exhaustiveNames = false;
  if (opts.checkCfg.length > 0) for (const [name, values] of WELL_KNOWN) expect(expected, name, values);
  return { set, expected, exhaustiveNames };
}

function expect(expected: Map<string, ExpectedValues>, name: string, values: ExpectedValues): void {
  const known = expected.get(name);
  if (!known) expected.set(name, values);
  else expected.set(name, known === 'Any' || values === 'Any' ? 'Any' : new Set([...known, ...values]));
}

/** Errors that the lexer or parser recover from are shown without a span, which would point into no file. */
function parseFlag(sess: Session, flag: string, spec: string): MetaItem | undefined {
  const scratch = new Session(sess.opts, sess.host, sess.sourceMap, sess.krate);
  const file = sess.sourceMap.addFile({ name: `<${flag}>`, edition: sess.edition }, spec);
  const forwardErrors = (): void => {
    for (const diag of scratch.dcx.emitted) {
      diag.span = new MultiSpan();
      diag.suggestions = [];
      diag.isAboutFlag = true;
      sess.dcx.emit(diag.note(`this occurred on the command line: \`--${flag}=${spec}\``));
    }
  };
  try {
    const p = newParser(scratch, lexFile(scratch, file), { recovery: false });
    const lexErrors = scratch.dcx.errorCount;
    const item = attempt(() => parseAttrItem(p));
    if (item instanceof ParseError || p.token.kind !== 'Eof' || scratch.dcx.errorCount > lexErrors) return undefined;
    if (item.args.kind === 'Eq' && item.args.expr.kind === 'Lit')
      checkedLitValue(scratch, item.args.expr.lit, item.span);
    forwardErrors();
    return scratch.dcx.hasErrors || item.unsafety ? undefined : attrItemMeta(item, item.span);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    // Unbalanced delimiters only make the flag invalid, but a literal without an end stops the lexer.
    if (!scratch.dcx.emitted.some(({ message }) => message.startsWith('unterminated'))) return undefined;
    forwardErrors();
    sess.dcx.stoppedEarly = true;
    throw error;
  }
}

function rejectFlag({ dcx }: Session, diag: Diag): never {
  dcx.stoppedEarly = true;
  return dcx.fatal(diag);
}

const NOT_AN_IDENTIFIER = 'malformed `cfg` input, expected a valid identifier';

function readCfgFlag(sess: Session, spec: string): string {
  const fail = (reason: string): never =>
    rejectFlag(sess, sess.dcx.error(undefined, `invalid \`--cfg\` argument: \`${spec}\` (${reason})`));
  const meta = parseFlag(sess, 'cfg', spec);
  if (meta && meta.path.segments.length > 1) fail('argument key must be an identifier');
  if (!meta || meta.kind === 'List') {
    const lacksQuotes = spec.includes('=') && !spec.includes('"');
    const hint = `, ensure escaping is appropriate for your shell, try 'key="value"' or key=\\"value\\"`;
    return fail(`expected \`key\` or \`key="value"\`${lacksQuotes ? hint : ''}`);
  }
  const { name } = meta.path.segments[0].ident;
  const lit = meta.kind === 'NameValue' ? meta.lit.value : undefined;
  const value = lit && (lit.kind === 'Str' ? lit.value : fail('argument value must be a string'));
  if (isPathSegmentKeyword(name)) fail(NOT_AN_IDENTIFIER);
  const key = cfgKey(name, value);
  const controller = controllingFlag(name, value);
  if (controller) {
    sess.bufferLint(
      'explicit_builtin_cfgs_in_flags',
      CRATE_NODE_ID,
      undefined,
      `unexpected \`--cfg ${key}\` flag`,
      (diag) => {
        diag.note(`config \`${name}\` is only supposed to be controlled by \`${controller}\``);
        diag.note('manually setting a built-in cfg can and does create incoherent behaviors');
      },
    );
  }
  return key;
}

const CONTROLLING_FLAGS = new Map([
  ['contract_checks', '-Z contract-checks'],
  ['debug_assertions', '-C debug-assertions'],
  ['emscripten_wasm_eh', '-Z emscripten_wasm_eh'],
  ['fmt_debug', '-Z fmt-debug'],
  ['overflow_checks', '-C overflow-checks'],
  ['panic', '-C panic'],
  ['proc_macro', '--crate-type proc-macro'],
  ['relocation_model', '--target'],
  ['sanitize', '-Z sanitizer'],
  ['sanitizer_cfi_generalize_pointers', '-Z sanitizer=cfi'],
  ['sanitizer_cfi_normalize_integers', '-Z sanitizer=cfi'],
  ['target_feature', '-C target-feature'],
  ['target_has_reliable_f128_math', '--target'],
  ['ub_checks', '-Z ub-checks'],
  ['windows', '--target'],
]);

/** The flag that is meant to set a built-in option. */
function controllingFlag(name: string, value: string | undefined): string | undefined {
  if (value !== undefined && WELL_KNOWN_CFGS.get(name) === '-') return undefined;
  return CONTROLLING_FLAGS.get(name) ?? (Object.hasOwn(TARGET_CFGS, name) ? '--target' : undefined);
}

type Fail = (reason: string, culprit?: MetaItemInner) => never;

function readCheckCfgFlag(sess: Session, spec: string, expected: Map<string, ExpectedValues>): 'AnyName' | 'Names' {
  const fail: Fail = (reason, culprit) => {
    const diag = sess.dcx.error(undefined, `invalid \`--check-cfg\` argument: \`${spec}\``);
    if (culprit) diag.note(`\`${sess.sourceMap.snippet(culprit.span)}\` is ${describeCulprit(culprit)}`);
    return rejectFlag(
      sess,
      diag.note(reason).note('visit <https://doc.rust-lang.org/nightly/rustc/check-cfg.html> for more details'),
    );
  };
  const meta = parseFlag(sess, 'check-cfg', spec);
  if (meta?.kind !== 'List' || metaName(meta) !== 'cfg' || hasReservedName(meta)) {
    return fail('expected `cfg(name, values("value1", "value2", ... "valueN"))`');
  }
  const names: string[] = [];
  let values: ExpectedValues | undefined;
  let anyName = false;
  for (const arg of meta.items) {
    const name =
      arg.kind === 'Word'
        ? pathIdent(arg.path)?.name
        : arg.kind === 'Lit' && arg.value.kind === 'Bool'
          ? String(arg.value.value)
          : undefined;
    if (name !== undefined) {
      if (values) fail('`cfg()` names cannot be after values');
      names.push(isPathSegmentKeyword(name) ? fail(NOT_AN_IDENTIFIER) : name);
    } else if (arg.kind === 'List' && metaName(arg) === 'any') {
      if (anyName) fail('`any()` cannot be specified multiple times');
      if (arg.items.length > 0) fail('`any()` takes no argument', arg);
      anyName = true;
    } else if (arg.kind === 'List' && metaName(arg) === 'values') {
      if (names.length === 0) fail('`values()` cannot be specified before the names');
      if (values) fail('`values()` cannot be specified multiple times');
      values = readValues(arg.items, fail);
    } else fail('`cfg()` arguments must be simple identifiers, `any()` or `values(...)`', arg);
  }
  if (anyName && names.length > 0) fail('`cfg(any())` can only be provided in isolation');
  for (const name of names) expect(expected, name, values ?? new Set([undefined]));
  return anyName ? 'AnyName' : 'Names';

  function hasReservedName({ items }: MetaItem & { kind: 'List' }): boolean {
    return items.some((item) => {
      const text = item.kind === 'Word' ? (sess.sourceMap.snippet(item.span) ?? '') : '';
      return isReserved(text, sess.edition) && !isPathSegmentKeyword(text);
    });
  }
}

function describeCulprit(culprit: MetaItemInner): string {
  if (culprit.kind !== 'Lit') return 'invalid';
  const { kind } = culprit.value;
  return kind === 'Int' ? 'an integer literal' : `a ${kind === 'Str' ? 'string' : kind.toLowerCase()} literal`;
}

function readValues(args: readonly MetaItemInner[], fail: Fail): ExpectedValues {
  const values = new Set<string | undefined>();
  let anyValue = false;
  for (const arg of args) {
    const name = arg.kind === 'List' ? metaName(arg) : undefined;
    if (arg.kind === 'Lit' && arg.value.kind === 'Str') values.add(arg.value.value);
    else if (arg.kind !== 'List' || (name !== 'any' && name !== 'none')) {
      fail('`values()` arguments must be string literals, `none()` or `any()`', arg);
    } else if (name === 'any' && anyValue) fail('`any()` in `values()` cannot be specified multiple times', arg);
    else if (arg.items.length > 0) fail(`\`${name}()\` in \`values()\` takes no argument`, arg);
    else if (name === 'any') anyValue = true;
    else values.add(undefined);
  }
  if (anyValue && values.size > 0)
    fail('`values()` arguments cannot specify string literals and `any()` at the same time');
  return anyValue ? 'Any' : values;
}
