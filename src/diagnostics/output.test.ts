// Tests of output.ts.

import { describe, expect, test } from 'vitest';
import { defaultOptions } from '../options/options.ts';
import { SourceMap } from '../span/source-map.ts';
import { Span } from '../span/span.ts';
import { DiagCtxt } from './context.ts';
import { renderOutput } from './output.ts';

/** Builds diagnostics about `source`, where `at(text)` is the span of the first `text`. */
function render(source, build, options = {}, summarize = false) {
  const sourceMap = new SourceMap();
  const file = sourceMap.addFile({ name: 'a.rs', edition: 2021 }, source);
  const at = (text) =>
    new Span(file.start + file.text.indexOf(text), file.start + file.text.indexOf(text) + text.length);
  const dcx = new DiagCtxt();
  build(dcx, at);
  return renderOutput({ dcx, sourceMap, opts: { ...defaultOptions('a.rs'), ...options } }, summarize);
}

const lines = (...rows) => `${rows.join('\n')}\n\n`;

describe('the human format', () => {
  test('stacks labels that would run into each other', () => {
    const text = render('let x: u8 = "a";', (dcx, at) =>
      dcx
        .error(at('"a"'), 'mismatched types')
        .code('E0308')
        .label(at('"a"'), 'found here')
        .label(at('u8'), 'expected due to this')
        .emit(),
    );
    expect(text).toBe(
      lines(
        'error[E0308]: mismatched types',
        ' --> a.rs:1:13',
        '  |',
        '1 | let x: u8 = "a";',
        '  |        --   ^^^ found here',
        '  |        |',
        '  |        expected due to this',
      ),
    );
  });

  test('draws a rule beside a span of several lines', () => {
    const text = render('let a = f(\n    1,\n);\n', (dcx, at) => dcx.warning(at('f(\n    1,\n)'), 'call').emit());
    expect(text).toBe(
      lines(
        'warning: call',
        ' --> a.rs:1:9',
        '  |',
        '1 |   let a = f(',
        '  |  _________^',
        '2 | |     1,',
        '3 | | );',
        '  | |_^',
      ),
    );
  });

  test('counts tabs and wide characters by the columns that they take', () => {
    const text = render('\t"字" + b', (dcx, at) => dcx.error(at('b'), 'here').emit());
    expect(text).toBe(lines('error: here', ' --> a.rs:1:8', '  |', '1 |     "字" + b', '  |            ^'));
  });

  test('cuts a long line around its span', () => {
    const text = render(`${'a'.repeat(100)} bad ${'c'.repeat(100)}`, (dcx, at) => dcx.error(at('bad'), 'here').emit(), {
      diagnosticWidth: 40,
    });
    const [, , , code, underline] = text.split('\n');
    expect(code).toMatch(/^1 \| \.\.\.a+ bad c+\.\.\.$/);
    expect(code.length).toBe(40);
    expect(underline.indexOf('^')).toBe(code.indexOf('bad'));
  });

  test('shows a short suggestion as a label, and one that removes code as a diff', () => {
    const suggest = (style) =>
      render('let foo = 1;', (dcx, at) =>
        dcx.error(at('foo'), 'name').suggest(at('foo'), 'rename it', 'bar', 'MaybeIncorrect', style).emit(),
      );
    expect(suggest('normal')).toContain('  |     ^^^ help: rename it: `bar`\n');
    expect(suggest('verbose')).toContain('help: rename it\n  |\n1 - let foo = 1;\n1 + let bar = 1;\n  |\n');
  });

  test('underlines what a suggestion only inserts', () => {
    const text = render('f(x);', (dcx, at) =>
      dcx.error(at('x'), 'move').suggest(at('x'), 'borrow', '&x', 'MaybeIncorrect', 'verbose').emit(),
    );
    expect(text).toContain('1 | f(&x);\n  |   +\n');
  });

  test('has a short form, and colours', () => {
    const build = (dcx, at) => dcx.error(at('x'), 'unknown').label(at('x'), 'not found').emit();
    expect(render('f(x);', build, { shortMessages: true })).toBe('a.rs:1:3: error: unknown: not found\n');
    expect(render('f(x);', build, { color: true })).toContain('\x1b[1m\x1b[91merror\x1b[0m\x1b[1m: unknown\x1b[0m\n');
  });
});

describe('the whole output', () => {
  const twice = (dcx, at) => {
    for (const _ of [1, 2]) dcx.error(at('x'), 'unknown').code('E0425').emit();
    dcx.warning(undefined, 'careful').emit();
  };

  test('drops repeats and counts the rest', () => {
    expect(render('x', twice, { shortMessages: true }, true).split('\n')).toEqual([
      'a.rs:1:1: error[E0425]: unknown',
      'warning: careful',
      'error: aborting due to 1 previous error; 1 warning emitted',
      'For more information about this error, try `rustc --explain E0425`.',
      '',
    ]);
  });

  test('marks repeats when asked to keep them', () => {
    expect(render('x', twice, { deduplicateDiagnostics: false }).match(/duplicate diagnostic emitted/g)).toHaveLength(
      1,
    );
  });

  test('gives offsets in the bytes of the file on disk', () => {
    const source = '\uFEFF// é\r\nlet bad;';
    const [span] = JSON.parse(
      render(source, (dcx, at) => dcx.error(at('bad'), 'here').emit(), { errorFormat: 'json' }),
    ).spans;
    expect(Buffer.from(source).subarray(span.byte_start, span.byte_end).toString()).toBe('bad');
    expect(span).toMatchObject({ line_start: 2, column_start: 5, column_end: 8, is_primary: true });
  });
});
