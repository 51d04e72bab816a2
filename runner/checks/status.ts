// Judges how a compile ended.

import { LINE_CAP, OUTPUT_CAP, type Output } from '../compilers/compiler.ts';
import { shortened } from '../support/text.ts';
import type { Failure } from './failure.ts';
import type { StreamLine } from './rustc-json.ts';

export type ExpectedStatus = number | 'any' | 'any-ending';

const INTERNAL_ERROR = 'internal compiler error';
const UNSUPPORTED_STATUS = 3;
export const PANIC_STATUS = 101;

/** An ending that no test can ask for. `who` is "the compiler" or "the program". */
export function abnormalEnding({ ending }: Output, who: string): Failure | undefined {
  switch (ending.kind) {
    case 'timeout':
      return { kind: 'timeout', message: `${who} timed out after ${ending.seconds} s` };
    case 'overflow':
      return {
        kind: 'overflow',
        message: `${who} printed more than the cap of ${OUTPUT_CAP / 2 ** 20} MiB or ${LINE_CAP} lines`,
      };
    case 'died':
      return { kind: 'crash', message: `${who} died: ${ending.cause}` };
    default:
      return undefined;
  }
}

function messagesOf(lines: readonly StreamLine[]): string[] {
  return lines.map((line) => (line.kind === 'diagnostic' ? line.diagnostic.message : line.text).trim()).filter(Boolean);
}

function isInternalError(line: StreamLine): boolean {
  if (line.kind === 'diagnostic') {
    return line.diagnostic.level.includes(INTERNAL_ERROR) || line.diagnostic.message.startsWith(INTERNAL_ERROR);
  }
  return line.kind === 'raw' && /^(thread '.*panicked at|error: internal compiler error)/.test(line.text);
}

function isCutOff(output: Output, lines: readonly StreamLine[]): boolean {
  const last = lines.at(-1);
  return (
    last?.kind === 'raw' && last.text.startsWith('{"') && !(output.stderr.endsWith('\n') && last.text.endsWith('}'))
  );
}

/** Signs of a crash, whatever the test expects. Such output is never blessed unless the test names status 101. */
export function crashOf(output: Output, lines: readonly StreamLine[]): string | undefined {
  const { ending } = output;
  if (ending.kind === 'signal') return `the compiler was killed by ${ending.signal}`;
  if (isCutOff(output, lines)) return "the compiler's output is cut off in the middle of a diagnostic";
  const internal = lines.filter(isInternalError);
  // A procedural macro that panics prints the same line as a compiler that does, and is then reported as an error.
  const isReported = internal.every((line) => line.kind === 'raw') && lines.some((line) => line.kind === 'diagnostic');
  if (ending.kind !== 'exit' || (ending.status !== PANIC_STATUS && (internal.length === 0 || isReported)))
    return undefined;
  const [first = 'it printed nothing'] = messagesOf([
    ...internal,
    ...lines.filter((line) => line.kind === 'raw'),
    ...lines,
  ]);
  return `the compiler crashed with exit status ${ending.status}: ${shortened(first.split('\n')[0], 300)}`;
}

/** An error as rustc renders it, in colour or not, in its short form, and as a line of `pretty-json`. */
const RENDERED_ERROR = /^(.\[[\d;]*m)*error|:\d+: (.\[[\d;]*m)*(fatal )?error|^\s*"level": "error/;

/** Whether the output holds an error, which would explain a failing status. */
export function reportsError({ lines }: { readonly lines: readonly StreamLine[] }): boolean {
  return lines.some((line) =>
    line.kind === 'diagnostic' ? line.diagnostic.level.startsWith('error') : RENDERED_ERROR.test(line.text),
  );
}

export const ranOutOfSpace = ({ stderr }: Output): boolean =>
  /No space left on device|Disk quota exceeded/.test(stderr);

export const expectsCrash = (expected: ExpectedStatus): boolean => expected === PANIC_STATUS;

export function checkStatus(
  output: Output,
  lines: readonly StreamLine[],
  expected: ExpectedStatus,
): Failure | undefined {
  const abnormal = abnormalEnding(output, 'the compiler');
  if (abnormal) return abnormal;
  const status = output.ending.kind === 'exit' ? output.ending.status : undefined;
  if (status === UNSUPPORTED_STATUS && expected !== status) {
    const reason = messagesOf(lines).findLast((message) => /\bunsupported\b|does not model/.test(message));
    if (reason)
      return { kind: 'unsupported', message: reason.split('\n')[0].replace(/^(error: )?(unsupported: )?/, '') };
  }
  const crash = crashOf(output, lines);
  const accepted = status === expected || expected === 'any-ending' || (expected === 'any' && !crash);
  if (accepted && !isCutOff(output, lines)) return undefined;
  if (crash) return { kind: 'crash', message: crash };
  return { kind: 'status', message: `the compiler exited with status ${status}, but the test expects ${expected}` };
}
