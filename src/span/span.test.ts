// Tests of span.ts.

import { expect, test } from 'vitest';
import { ExpnId } from './hygiene.ts';
import { DUMMY_SP, Span } from './span.ts';

function expansionAt(callSite) {
  const kind = { kind: 'Macro', macroKind: 'Bang', name: 'm' };
  return new ExpnId({ kind, parent: callSite.ctxt.outerExpn, callSite, defSite: DUMMY_SP, edition: 2021 });
}

const call = new Span(100, 110);

test('the marks of `macro_rules!` separate locals but not items', () => {
  const { ctxt } = new Span(1, 2).applyMark(expansionAt(call), 'SemiOpaque');
  expect(ctxt.normalizedToMacroRules).toBe(ctxt);
  expect(ctxt.normalizedToMacros2.isRoot).toBe(true);
});

test('one expansion gives equal contexts, and another a different one', () => {
  const expansion = expansionAt(call);
  const marked = (expn) => new Span(1, 2).applyMark(expn, 'Opaque').ctxt;
  expect(marked(expansion)).toBe(marked(expansion));
  expect(marked(expansion)).not.toBe(marked(expansionAt(call)));
});

test('an argument joins a token of the body through its metavariable', () => {
  const expansion = expansionAt(call);
  const operator = new Span(10, 11).applyMark(expansion, 'SemiOpaque');
  const argument = new Span(103, 104);
  expect(operator.to(argument)).toBe(operator);
  argument.metavar = new Span(12, 14).applyMark(expansion, 'SemiOpaque');
  expect(operator.to(argument)).toMatchObject({ lo: 10, hi: 14 });
});

test('the source call site is the outermost one', () => {
  const inner = new Span(20, 25).applyMark(expansionAt(call), 'SemiOpaque');
  expect(new Span(1, 2).applyMark(expansionAt(inner), 'SemiOpaque').sourceCallsite()).toBe(call);
});
