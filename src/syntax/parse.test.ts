// Properties and limits of the lexer, the parser and the printer.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { globSync } from 'glob';
import { expect, test } from 'vitest';
import { FatalError, Unsupported } from '../diagnostics/abort.ts';
import { defaultOptions } from '../options/options.ts';
import { Session } from '../options/session.ts';
import { Arena, CrateNum } from '../span/def-id.ts';
import { SourceMap } from '../span/source-map.ts';
import { Span } from '../span/span.ts';
import { MAX_CHAIN, MAX_NESTING } from './limits.ts';
import { parseCrate } from './parse.ts';
import { crateToString } from './print.ts';
import { Delimited, Token } from './token.ts';

const RUNS = { seed: 1, numRuns: Number(process.env.GILT_PROPERTY_RUNS ?? 500) };

/** The crate, unless the parser stopped, and the errors. Any other exception fails the test. */
function parse(text, edition = 2024) {
  const sess = new Session(defaultOptions('a.rs'), undefined, new SourceMap(), new CrateNum('a', edition, new Arena()));
  try {
    const crate = parseCrate(sess, sess.sourceMap.addFile({ name: 'a.rs', edition }, text));
    return { crate, errors: sess.dcx.errorCount };
  } catch (thrown) {
    if (!(thrown instanceof FatalError)) throw thrown;
    return { crate: undefined, errors: sess.dcx.errorCount };
  }
}

/** A tree without its positions. */
function shape(node) {
  if (node instanceof Span) return 'span';
  if (node instanceof Delimited) return [node.delim, shape(node.stream)];
  if (node instanceof Token) return [node.kind, node.text, node.lit];
  if (Array.isArray(node)) return node.map(shape);
  if (typeof node !== 'object' || node === null) return node;
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, shape(value)]));
}

function expectRoundTrip(text) {
  const { crate, errors } = parse(text);
  if (errors > 0) return false;
  const printed = crateToString(crate);
  expect.soft(shape(parse(printed).crate), printed).toEqual(shape(crate));
  return true;
}

const PROGRAMS = globSync('suites/**/*.rs')
  .sort()
  .map((path) => readFileSync(path, 'utf8'));
const WORDS = PROGRAMS.map((text) => text.replace(/\/\/.*/g, '').match(/\w+|"[^"]*"|\S/g) ?? []);
const LEXEMES = [
  ...'"\'\\#/*!{}()[]<>=.:;,&|-_0e\n\r é🦀\u202e',
  'r#',
  'b',
  'c',
  '0x',
  '\\u{',
  '/*',
  '///',
  '---',
  '#!',
];

function expectVerdict(text) {
  const { crate, errors } = parse(text);
  expect(crate !== undefined || errors > 0).toBe(true);
}

test('any text is parsed, or refused with an error', () => {
  const lexemes = fc.array(fc.constantFrom(...LEXEMES), { maxLength: 30 }).map((parts) => parts.join(''));
  fc.assert(fc.property(fc.oneof(lexemes, fc.string({ unit: 'binary' })), expectVerdict), RUNS);
});

test('a program with some tokens replaced is parsed, or refused with an error', () => {
  const isDelimiter = (word) => '()[]{}'.includes(word);
  const word = fc.constantFrom('', ...new Set(WORDS.flat().filter((text) => text.length < 9 && !isDelimiter(text))));
  const mutate = (words, edits) => {
    const mutant = [...words];
    for (const [place, text] of edits) {
      const at = place % mutant.length;
      mutant[at] = isDelimiter(mutant[at]) ? `${mutant[at]} ${text}` : text;
    }
    return mutant.join(' ').replace(/(?<=[-:=<>.&|']) (?=[:=>.&|])|(?<=') /g, '');
  };
  const edits = fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(fc.constantFrom(...WORDS.filter((words) => words.length > 0)), edits, (words, changes) =>
      expectVerdict(mutate(words, changes)),
    ),
    RUNS,
  );
});

test('the suites print as programs that parse to the same tree', () => {
  expect(PROGRAMS.filter(expectRoundTrip).length).toBeGreaterThan(PROGRAMS.length / 2);
});

test('random expressions print as text that parses to the same tree', () => {
  const forms = (operand, ...templates) =>
    fc
      .tuple(fc.constantFrom(...templates), operand, operand)
      .map(([template, first, second]) => template.replace('A', () => first).replace('B', () => second));
  const { expr } = fc.letrec((tie) => ({
    expr: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('x', '1', '1.5', '"s"', 'a::b::<u8>', 'm!(a, b)', '()', 'continue'),
      forms(tie('expr'), 'A + B', 'A * B', 'A && B', 'A = B', 'A >>= B', '(A < B)', '(A..B)', '-A', '&mut A', '(A)'),
      forms(tie('expr'), 'A.f(B)', 'A[B]', 'A?', 'A.await', '(A as &u8)', '[A; B]', '(A, B)', 'S { a: A, ..B }'),
      forms(tie('expr'), '|a: u8| A', 'return A', '{ let a = A; B }', 'if A { B } else {}', 'match A { 0 | 1 => B }'),
    ),
  }));
  fc.assert(
    fc.property(expr, (text) => fc.pre(expectRoundTrip(`fn f() { let _ = ${text}; }`))),
    RUNS,
  );
});

test.each([
  ['parentheses', `const A: u8 = ${'('.repeat(200_000)}1${')'.repeat(200_000)};`],
  ['references', `type A = ${'& '.repeat(5000)}u8;`],
  ['generic arguments', `type A = ${'B<'.repeat(5000)}u8${'>'.repeat(5000)};`],
  ['bounds', `fn f<T: ${'A<B: '.repeat(5000)}C${'>'.repeat(5000)}>() {}`],
  ['negations', `const A: u8 = ${'-'.repeat(5000)}1;`],
  ['closures', `const A: u8 = ${'|| '.repeat(5000)}1;`],
  ['assignments', `const A: u8 = ${'a = '.repeat(5000)}1;`],
  ['bindings', `fn f(${'a @ '.repeat(5000)}_: u8) {}`],
  ['modules', `${'mod a {'.repeat(MAX_NESTING + 1)}${'}'.repeat(MAX_NESTING + 1)}`],
  ['sums', `const A: u8 = ${'1 + '.repeat(MAX_CHAIN + 1)}1;`],
  ['method calls', `const A: u8 = a${'.f()'.repeat(MAX_CHAIN + 1)};`],
  ['branches', `const A: u8 = ${'if a {} else '.repeat(MAX_CHAIN + 2)}{};`],
])('%s past the limit are unsupported', (_, text) => {
  expect(() => parse(text)).toThrow(Unsupported);
});

test('long chains within the limit parse', () => {
  const chains = [`${'1 + '.repeat(1000)}1`, `a${'.f()'.repeat(1000)}`, `${'if a {} else '.repeat(1000)}{}`];
  for (const chain of chains) expect(parse(`const A: u8 = ${chain};`).errors).toBe(0);
});

test('recoveries that nest do not take exponential time', () => {
  expect(parse(`fn f() ${'{ a: '.repeat(40)}; ${'}'.repeat(40)}`).errors).toBeGreaterThan(0);
});
