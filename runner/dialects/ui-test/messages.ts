// Flattens rustc's diagnostics into the messages that ui_test's annotations are matched against.

import type { Message } from '../../checks/annotations.ts';
import { expansionChain, type JsonDiagnostic, type JsonSpan, SUMMARY_MESSAGE } from '../../checks/rustc-json.ts';
import { levelOfDiagnostic } from './annotations.ts';

type Place = Pick<Message, 'line' | 'callSiteLines'>;

/** The first span that is primary in the file, or comes from a macro called there; failing those, any in the file. */
function placeOf({ spans }: JsonDiagnostic, fileName: string): Place | undefined {
  const counts = (span: JsonSpan): boolean =>
    span.is_primary ||
    expansionChain(span)
      .slice(1)
      .some((call) => call.file_name === fileName);
  for (const span of [...spans.filter(counts), ...spans]) {
    const [line, ...calls] = expansionChain(span).flatMap((frame) =>
      frame.file_name === fileName ? frame.line_start : [],
    );
    if (line !== undefined) return { line, callSiteLines: calls.reverse() };
  }
  return undefined;
}

export function messagesOf(
  diagnostics: readonly JsonDiagnostic[],
  fileName: string,
  parent: Place = { line: undefined },
): Message[] {
  return diagnostics.flatMap((diagnostic) => {
    const place = placeOf(diagnostic, fileName) ?? parent;
    const { message: text, code, level } = diagnostic;
    if (place.line === undefined && SUMMARY_MESSAGE.test(text)) return [];
    return [
      { ...place, text, code: code?.code, level: levelOfDiagnostic(level) },
      ...messagesOf(diagnostic.children, fileName, place),
    ];
  });
}
