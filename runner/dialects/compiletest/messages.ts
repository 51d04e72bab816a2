// Flattens rustc's diagnostics into the messages that compiletest's annotations are matched against.

import type { Message } from '../../checks/annotations.ts';
import {
  expansionChain,
  type JsonDiagnostic,
  type JsonSpan,
  type StreamLine,
  SUMMARY_MESSAGE,
} from '../../checks/rustc-json.ts';
import { linesOf } from '../../support/text.ts';

function levelOfDiagnostic(level: string): string {
  if (level.startsWith('error')) return 'ERROR';
  return level === 'warning' ? 'WARN' : level === 'failure-note' ? 'NOTE' : level.toUpperCase();
}

/** `fileName` is the test as the compiler calls it. */
export function messagesOf(
  lines: readonly StreamLine[],
  fileName: string,
  normalize: (text: string) => string,
): Message[] {
  const messages: Message[] = [];
  const add = (line: number | undefined, level: string, text: string, optional: boolean, code?: string): void => {
    messages.push({ line, level, text: normalize(text), optional, code });
  };

  const visit = (diagnostic: JsonDiagnostic, inherited: JsonSpan | undefined): void => {
    const kept = diagnostic.spans.flatMap((original) => {
      const span = expansionChain(original).find((candidate) => candidate.file_name === fileName);
      return span ? [{ span, isPrimary: original.is_primary }] : [];
    });
    const primary = kept.find(({ isPrimary }) => isPrimary)?.span ?? inherited;
    const code = diagnostic.code ? ` [${diagnostic.code.code}]` : '';
    const isNoise = !primary && (diagnostic.level === 'failure-note' || SUMMARY_MESSAGE.test(diagnostic.message));
    linesOf(diagnostic.message).forEach((text, index) => {
      add(
        primary?.line_start,
        levelOfDiagnostic(diagnostic.level),
        text + code,
        index > 0 || isNoise,
        diagnostic.code?.code,
      );
    });

    if (typeof primary?.suggested_replacement === 'string') {
      const replacement = primary.suggested_replacement;
      (replacement === '' ? [''] : linesOf(replacement)).forEach((text, index) => {
        add(primary.line_start + index, 'SUGGESTION', text, text === '');
      });
    }
    for (let frame = primary?.expansion; frame; frame = frame.span.expansion) {
      if (frame.span.file_name !== fileName) continue;
      add(frame.span.line_start, 'NOTE', `in this expansion of ${frame.macro_decl_name}`, false);
    }
    for (const { span } of kept) {
      if (typeof span.label === 'string') add(span.line_start, 'NOTE', span.label, span.label === '');
    }
    for (const child of diagnostic.children) visit(child, primary);
  };

  for (const line of lines) {
    if (line.kind === 'diagnostic') visit(line.diagnostic, undefined);
    else add(undefined, 'RAW', line.text, true);
  }
  return messages;
}
