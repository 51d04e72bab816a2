// Applies the compiler's suggestions to a source file, as the rustfix crate does.

import type { JsonDiagnostic, JsonSpan } from './rustc-json.ts';

/** One way to fix what a diagnostic reports: all of its replacements belong together. */
export interface Solution {
  readonly message: string;
  readonly spans: readonly JsonSpan[];
}

export class RustfixError extends Error {}

export function solutionsOf(diagnostic: JsonDiagnostic, onlyMachineApplicable: boolean): Solution[] {
  const isWanted = (span: JsonSpan): boolean =>
    typeof span.suggested_replacement === 'string' &&
    (!onlyMachineApplicable || span.suggestion_applicability === 'MachineApplicable');
  return diagnostic.children
    .map((child) => ({ message: child.message, spans: child.spans.filter(isWanted) }))
    .filter((solution) => solution.spans.length > 0);
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

function collides(edit: Edit, earlier: Edit): boolean {
  if (edit.start === edit.end) return earlier.start < edit.start && edit.start <= earlier.end;
  return edit.start < earlier.end && earlier.start < edit.end;
}

/** Of insertions at one point the later goes first, except at the start of the file; all precede a replacement there. */
function positionFor(edit: Edit, edits: readonly Edit[]): number {
  const goesFirst = edit.start === edit.end && edit.start > 0;
  const index = edits.findIndex(
    (other) => other.start > edit.start || (other.start === edit.start && (goesFirst || other.end > other.start)),
  );
  return index < 0 ? edits.length : index;
}

/** Offsets count the bytes of the file as it is on disk. */
export function applySolutions(source: Buffer, solutions: readonly Solution[]): string {
  const edits: Edit[] = [];
  for (const span of solutions.flatMap((solution) => solution.spans)) {
    const edit = { start: span.byte_start, end: span.byte_end, text: span.suggested_replacement ?? '' };
    if (!(edit.start <= edit.end && edit.end <= source.length)) {
      throw new RustfixError(`a suggestion for line ${span.line_start} lies outside the file`);
    }
    const other = edits.find((earlier) => collides(edit, earlier));
    if (!other) edits.splice(positionFor(edit, edits), 0, edit);
    else if (other.start !== edit.start || other.end !== edit.end || other.text !== edit.text) {
      throw new RustfixError(`two suggestions overlap on line ${span.line_start}`);
    }
  }
  let fixed = '';
  let copied = 0;
  for (const edit of edits) {
    fixed += source.toString('utf8', copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return fixed + source.toString('utf8', copied);
}
