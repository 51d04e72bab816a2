// Flattens rustc's diagnostics into the messages that ui_test's annotations are matched against.

import type { Message } from '../../checks/annotations.ts';
import { expansionChain, type JsonDiagnostic, SUMMARY_MESSAGE } from '../../checks/rustc-json.ts';
import { levelOfDiagnostic } from './annotations.ts';

type Place = Pick<Message, 'line' | 'callSiteLines'>;

function placeOf(diagnostic: JsonDiagnostic, fileName: string): Place | undefined {
  const primaryFirst = diagnostic.spans.toSorted((a, b) => Number(b.is_primary) - Number(a.is_primary));
  for (const span of primaryFirst) {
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
