// Tests of messages.ts.

import { expect, test } from 'vitest';
import type { JsonSpan } from '../../checks/rustc-json.ts';
import { messagesOf } from './messages.ts';

function span(file: string, line: number, isPrimary: boolean, call?: JsonSpan): JsonSpan {
  const expansion = call && { span: call, macro_decl_name: 'm!' };
  return { file_name: file, byte_start: 0, byte_end: 0, line_start: line, is_primary: isPrimary, expansion };
}

const fromMacro = span('other.rs', 9, false, span('t.rs', 1, false));

test.each([
  ['a primary span, before an earlier plain one', [span('t.rs', 1, false), span('t.rs', 2, true)], 2],
  ['an earlier span from a macro called in the file', [fromMacro, span('t.rs', 2, true)], 1],
  ['a primary span, before a later one from a macro', [span('t.rs', 2, true), fromMacro], 2],
  ['any span in the file, failing those', [span('other.rs', 9, true), span('t.rs', 3, false)], 3],
])("a diagnostic's line is that of %s", (_, spans, line) => {
  expect(messagesOf([{ message: 'm', level: 'error', spans, children: [] }], 't.rs')[0].line).toBe(line);
});
