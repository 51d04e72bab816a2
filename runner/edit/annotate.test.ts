// Tests of annotate.ts.

import { expect, test } from 'vitest';
import type { Message } from '../checks/annotations.ts';
import { compiletest } from '../dialects/compiletest/dialect.ts';
import { uiTest } from '../dialects/ui-test/dialect.ts';
import { bareSuite } from '../suite/config.ts';
import { addAnnotations, additionsFor } from './annotate.ts';

const bare = bareSuite('/suite', undefined);
const suite = { ...bare, settings: { ...bare.settings, 'code-prefix': 'clippy::' } };
const error = (line: number | undefined, text: string, code?: string): Message => ({
  line,
  level: 'ERROR',
  text,
  code,
});

function annotated(source: string, missing: Record<string, Message[]>, dialect = compiletest): string {
  const byRevision = new Map(Object.entries(missing).map(([revision, messages]) => [revision || undefined, messages]));
  return addAnnotations(
    source,
    additionsFor(byRevision, byRevision.size),
    [...byRevision.keys()],
    dialect.annotationSyntax(suite),
  );
}

test('new annotations follow those that the line has, without code or position', () => {
  expect(
    annotated('  a\n  //~^ NOTE n\nb\n', {
      '': [error(1, 'x [E1]', 'E1'), error(1, 'y at $DIR/a.rs:1:2'), error(undefined, 'z')],
    }),
  ).toBe('  a\n  //~^ NOTE n\n  //~^^ ERROR x\n  //~| ERROR y at $DIR/a.rs\nb\n//~? ERROR z\n');
});

test('existing annotations keep their lines', () => {
  expect(annotated('a //~ ERROR 1\nb\nc //~| ERROR 2\nd //~^^^ ERROR 3\n', { '': [error(2, 'new')] })).toBe(
    'a //~ ERROR 1\nb\n//~^ ERROR new\nc //~^^^ ERROR 2\nd //~^^^^ ERROR 3\n',
  );
});

test('no line is put inside a string', () => {
  expect(annotated('f(\'"\', "a\nb");\n', { '': [error(1, 'x')] })).toBe('f(\'"\', "a\nb");\n//~^^ ERROR x\n');
});

test('only what some revisions report names them', () => {
  expect(annotated('a\n', { x: [error(1, 'both'), error(1, 'one')], y: [error(1, 'both')] })).toBe(
    'a\n//~^ ERROR both\n//[x]~^^ ERROR one\n',
  );
});

test('ui_test gets its own syntax, with lints by their code', () => {
  const messages = [
    error(1, 'unneeded', 'clippy::needless_return'),
    error(1, 'mismatched', 'E0308'),
    error(undefined, 'far'),
  ];
  expect(annotated('a\n', { '': messages }, uiTest)).toBe(
    'a\n//~^ needless_return\n//~| ERROR: mismatched\n//@error-in-other-file: far\n',
  );
});
