// Tests of features.ts.

import { expect, test } from 'vitest';
import { builtinAttr, builtinAttrNames } from './builtin-attrs.ts';
import { languageFeature, libraryFeature } from './features.ts';
import { ACCEPTED_FEATURES, REMOVED_FEATURES, UNSTABLE_FEATURES } from './tables/language-features.ts';
import { LINT_GATES } from './tables/lints.ts';
import { words } from './word-list.ts';

test('a feature is found by its whole name', () => {
  expect(languageFeature('let_else')).toEqual({ status: 'accepted', since: '1.65.0' });
  expect(languageFeature('never_type')).toEqual({ status: 'unstable', issue: 35121 });
  expect(libraryFeature('iter_zip')).toEqual({ status: 'accepted', since: '1.59.0' });
  for (const name of ['let_els', 'constructor', ''])
    expect(languageFeature(name) ?? libraryFeature(name)).toBeUndefined();
});

test('every gate in the other tables is an unstable feature', () => {
  const gates = [...builtinAttrNames().flatMap((name) => builtinAttr(name).gate ?? []), ...Object.values(LINT_GATES)];
  expect(gates.filter((gate) => !Object.hasOwn(UNSTABLE_FEATURES, gate))).toEqual([]);
});

function table(title, columns, rows) {
  const row = (cells) => `| ${cells.join(' | ')} |\n`;
  return `\n## ${title}\n\n${row(columns)}${row(columns.map(() => '---'))}${rows.map(row).join('')}`;
}

test('docs/features.md agrees with the table', async () => {
  const link = (kind, number) => (number ? `[#${number}](https://github.com/rust-lang/rust/${kind}/${number})` : '');
  const accepted = words(ACCEPTED_FEATURES).filter((word) => !/^\d/.test(word));
  const page = `# Language features

The features of Rust 1.95, as \`#![feature]\` knows them, and gilt's own \`scoped_impl_trait_for_type\`.
This page is generated from \`src/options/tables/language-features.ts\` by \`npx vitest run src/options/features.test.ts --update\`.

| status | enabling it |
| --- | --- |
| unstable | opens its gate; without it, a use is E0658 |
| incomplete | the same, and draws the lint \`incomplete_features\` |
| internal | the same, and draws the lint \`internal_features\` |
| accepted | draws the lint \`stable_features\` |
| removed | is E0557 |

Under \`--channel stable\` or \`beta\`, any \`#![feature]\` is E0554. A program that uses an enabled feature which gilt does
not model is unsupported (exit status 3).
${table(
  'Unstable',
  ['feature', 'status', 'tracking issue'],
  Object.entries(UNSTABLE_FEATURES).map(([name, [status, issue]]) => [`\`${name}\``, status, link('issues', issue)]),
)}${table(
  'Accepted',
  ['feature', 'stable since'],
  accepted.sort().map((name) => [`\`${name}\``, languageFeature(name).since]),
)}${table(
  'Removed',
  ['feature', 'removed in', 'by'],
  Object.entries(REMOVED_FEATURES).map(([name, { since, pull }]) => [`\`${name}\``, since, link('pull', pull)]),
)}`;
  await expect(page).toMatchFileSnapshot('../../docs/features.md');
});
