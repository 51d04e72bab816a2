// The `unexpected_cfgs` lint.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { Session } from '../../options/session.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { NodeId } from '../../syntax/ast.ts';
import { nameToSource } from '../../syntax/keywords.ts';
import type { Config, ExpectedValues } from '../cfg/config.ts';
import type { CfgOption } from '../cfg/predicate.ts';
import { WELL_KNOWN_CFGS } from '../cfg/well-known.ts';

const MAX_LISTED = 35;

export function lintUnexpectedCfg(sess: Session, config: Config, option: CfgOption, lintNode: NodeId): void {
  const { name, value } = option;
  const expected = config.expected.get(name.name);
  const message = expected
    ? `unexpected \`cfg\` condition value: ${value ? `\`${value.text}\`` : '(none)'}`
    : `unexpected \`cfg\` condition name: \`${nameToSource(name.name, sess.edition)}\``;
  sess.bufferLint('unexpected_cfgs', lintNode, option.span, message, (diag) => {
    if (expected) explainValue(sess, diag, option, expected);
    else explainName(sess, diag, option, config);
    const page = isCargo(sess) ? 'check-cfg/cargo-specifics.html' : 'check-cfg.html';
    diag.note(
      `see <https://doc.rust-lang.org/nightly/rustc/${page}> for more information about checking conditional configuration`,
    );
  });
}

const isCargo = (sess: Session): boolean => sess.host.env('CARGO_CRATE_NAME') !== undefined;

function stringsOf(values: ExpectedValues | undefined): string[] {
  return values && values !== 'Any' ? [...values].filter((value) => value !== undefined).sort() : [];
}

function listed(sess: Session, items: readonly string[], hidden = 0): string {
  const showsAll = sess.opts.unstable.has('check-cfg-all-expected');
  const shown = showsAll ? items : items.slice(0, MAX_LISTED);
  const quoted = shown.map((item) => `\`${item}\``);
  const list = quoted.length <= 2 ? quoted.join(' and ') : `${quoted.slice(0, -1).join(', ')}, and ${quoted.at(-1)}`;
  const more = items.length - shown.length + hidden;
  return more > 0 ? `${list} and ${more} more` : list;
}

function explainName(sess: Session, diag: Diag, option: CfgOption, { expected }: Config): void {
  const { name, value } = option;
  const source = (text: string): string => nameToSource(text, sess.edition);
  const names = [...expected.keys()].sort();
  const similar = findBestMatchForName(names, name.name);
  let isFeature = name.name === 'feature';
  if (isFeature && isCargo(sess)) diag.help('consider defining some features in `Cargo.toml`');
  else if (name.name === 'version' && value) {
    diag.suggestEdits(
      'there is a similar config predicate: `version("..")`',
      [
        [name.span.between(value.span), '('],
        [value.span.shrinkToHi(), ')'],
      ],
      'MachineApplicable',
    );
  } else if (similar) {
    isFeature ||= similar === 'feature';
    suggestSimilarName(diag, option, source(similar), expected.get(similar));
  } else if (!value && /^(true|false)$/i.test(name.name) && !sess.sourceMap.snippet(name.span)?.startsWith('r#')) {
    const literal = name.name.toLowerCase();
    const message = `you may have meant to use \`${literal}\` (notice the capitalization). Doing so makes this predicate evaluate to \`${literal}\` unconditionally`;
    diag.suggest(name.span, message, literal, 'MachineApplicable', 'verbose');
  } else {
    const owners = value
      ? []
      : [...expected.keys()].filter((each) => stringsOf(expected.get(each)).includes(name.name));
    if (owners.length > 0 && owners.length <= 3) {
      for (const owner of owners)
        diag.suggest(
          name.span,
          'found config with similar value',
          `${source(owner)} = "${name.name}"`,
          'MaybeIncorrect',
        );
    }
    const showsAll = sess.opts.unstable.has('check-cfg-all-expected');
    const own = showsAll ? names : names.filter((each) => !WELL_KNOWN_CFGS.has(each));
    if (own.length > 0)
      diag.child(
        'help',
        `expected names are: ${listed(sess, own.map(source), names.length - own.length)}`,
        undefined,
        true,
      );
  }
  explainHowToExpect(sess, diag, option, 'name', !(isFeature && isCargo(sess)));
}

function suggestSimilarName(
  diag: Diag,
  { name, value }: CfgOption,
  similar: string,
  values: ExpectedValues | undefined,
): void {
  const strings = stringsOf(values);
  const suggest = (what: string, text: string, span = name.span): Diag =>
    diag.suggest(span, `there is a config with a similar name${what}`, text, 'MaybeIncorrect');
  if (!value || values === 'Any') suggest('', similar);
  else if (values?.has(value.text)) suggest(' and value', similar);
  else if (strings.length === 0) suggest(' and no value', similar, name.span.to(value.span));
  else suggest(' and different values', `${similar} = "${strings[0]}"`, name.span.to(value.span));
  if (strings.length > 0 && !(value && strings.includes(value.text))) {
    diag.help(`expected values for \`${similar}\` are: ${strings.map((text) => `\`${text}\``).join(', ')}`);
  }
}

function explainValue(sess: Session, diag: Diag, option: CfgOption, values: ExpectedValues): void {
  const { name, value } = option;
  const strings = stringsOf(values);
  const allowsNone = values !== 'Any' && values.has(undefined);
  if (strings.length > 0) {
    diag.note(`expected values for \`${name.name}\` are: ${allowsNone ? '(none), ' : ''}${listed(sess, strings)}`);
    const similar = value && findBestMatchForName(strings, value.text);
    if (similar)
      diag.suggest(value.span, 'there is a expected value with a similar name', `"${similar}"`, 'MaybeIncorrect');
    if (!value && strings.length === 1)
      diag.suggest(name.span.shrinkToHi(), 'specify a config value', ` = "${strings[0]}"`, 'MaybeIncorrect');
  } else if (allowsNone) {
    diag.note(`no expected value for \`${name.name}\``);
    if (value) diag.suggest(name.span.shrinkToHi().to(value.span), 'remove the value', '', 'MaybeIncorrect');
  } else {
    diag.note(`no expected values for \`${name.name}\``);
    diag.suggest(option.span, 'remove the condition', '', 'MaybeIncorrect');
  }
  if (name.name === 'feature' && isCargo(sess) && !sess.sourceMap.inExternalMacro(name.span)) {
    diag.help(
      value
        ? `consider adding \`${value.text}\` as a feature in \`Cargo.toml\``
        : 'consider defining some features in `Cargo.toml`',
    );
  } else explainHowToExpect(sess, diag, option, 'value', !WELL_KNOWN_CFGS.has(name.name));
}

function explainHowToExpect(
  sess: Session,
  diag: Diag,
  { name, value }: CfgOption,
  unexpected: 'name' | 'value',
  isUsersOwn: boolean,
): void {
  const escaped = (text: string): string => text.replace(/["\\]/g, '\\$&');
  const spec = `cfg(${nameToSource(name.name, sess.edition)}${value ? `, values("${escaped(value.text)}")` : ''})`;
  const { macroDef, kind } = name.span.expnData ?? {};
  const foreign = macroDef && !macroDef.isLocal && kind?.kind === 'Macro' && { ...kind, krate: macroDef.krate.name };
  const suggestFlag = () =>
    isUsersOwn && !isCargo(sess) && diag.help(`to expect this configuration use \`--check-cfg=${spec}\``);
  if (unexpected === 'value') suggestFlag();
  if (foreign) {
    diag.note(
      'using a cfg inside a macro will use the cfgs from the destination crate and not the ones from the defining crate',
    );
    diag.help(`try referring to \`${foreign.name}\` crate for guidance on how handle this unexpected cfg`);
    if (isCargo(sess))
      diag.help(
        `the macro \`${foreign.name}\` may come from an old version of the \`${foreign.krate}\` crate, try updating your dependency with \`cargo update -p ${foreign.krate}\``,
      );
  } else if (isUsersOwn && isCargo(sess)) {
    diag.help('consider using a Cargo feature instead');
    diag.help(
      `or consider adding in \`Cargo.toml\` the \`check-cfg\` lint config for the lint:\n [lints.rust]\n unexpected_cfgs = { level = "warn", check-cfg = ['${spec}'] }`,
    );
    if (sess.krate.name === 'build_script_build') return;
    diag.help(
      `or consider adding \`println!("cargo::rustc-check-cfg=${escaped(spec)}");\` to the top of the \`build.rs\``,
    );
  }
  if (unexpected === 'name') suggestFlag();
}
