// Tests of config-schema.ts.

import { expect, test } from 'vitest';
import { parseConfig } from './config-schema.ts';

test.each([
  ['jobs = "two"', '1: `jobs`: expected a whole number'],
  ['\ntimout = 3', '2: `timout`: unknown key; did you mean `timeout`?'],
  ['[suites.a]\npath = "a"\n[suites.b]\npath = 1', '4: `suites.b.path`: expected a string'],
  [
    '[suites.a]\ncases = [{ pass = "a.rs", compile-fail = "b.rs" }]',
    '2: `suites.a.cases.0`: expected a table with either',
  ],
  ['[suites.a]\ncases = [{ pass = "a.rs", cfg = "not(" }]', '2: `suites.a.cases.0.cfg`: expected a name, not the end'],
  [
    '[suites.a]\ndependencies = { featurs = [] }',
    '2: `suites.a.dependencies.featurs`: unknown key; did you mean `features`?',
  ],
  ['[suites.a]\npath = "a"\n# preset = 1\npreset = "clipy"', '4: `suites.a.preset`: expected one of'],
  [
    '[suites.a]\npath = "a"\nnormalize = [\n  { pattern = "(", replacement = "" },\n]',
    '4: `suites.a.normalize.0.pattern`: invalid regular expression',
  ],
  ['[suites.a]\npath = "a"\ndiagnostic = ".*"', '3: `suites.a.diagnostic`: needs a group named `message`'],
  ['[suites.a]\npath = a', /^gilt.toml:2: .*, in `path = a`/],
])('%j is refused with its line and key', (source, message) => {
  expect(() => parseConfig(source, 'gilt.toml')).toThrow(
    typeof message === 'string' ? `gilt.toml:${message}` : message,
  );
});
