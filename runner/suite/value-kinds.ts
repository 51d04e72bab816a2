// The kinds of value in `gilt.toml`. A dialect is handed them, so that a run without that file never loads zod.

import * as z from 'zod/mini';
import { errorMessage } from '../support/errors.ts';
import { rustRegex } from '../support/rust-regex.ts';

const string = z.string('expected a string');
const text = string.check(z.minLength(1, 'must not be empty'));

/** A text that `parse` accepts; what it throws is the complaint. */
const parsedBy = (parse: (text: string) => unknown) =>
  text.check((context) => {
    try {
      parse(context.value);
    } catch (error) {
      context.issues.push({ code: 'custom', input: context.value, message: errorMessage(error) });
    }
  });

export const KINDS = {
  z,
  string,
  text,
  texts: z.array(string, 'expected a list of strings'),
  flag: z.boolean('expected true or false'),
  exitStatus: z.union([z.int(), z.literal('any')], 'expected a number or "any"'),
  regex: parsedBy(rustRegex),
  oneOf: <const T extends string>(...names: T[]) => z.enum(names, `expected one of ${names.join(', ')}`),
  parsedBy,
};

export type ValueKinds = typeof KINDS;
