// Short forms of the suggestions that the parser makes. All show as a patch.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';

/** An edit that is certainly what was meant. */
export function fix(diag: Diag, message: string, ...edits: Edit[]): Diag {
  return diag.suggestEdits(message, edits, 'MachineApplicable', 'verbose');
}

export function guess(diag: Diag, message: string, ...edits: Edit[]): Diag {
  return diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
}

/** An edit with a placeholder to fill in. */
export function sketch(diag: Diag, message: string, ...edits: Edit[]): Diag {
  return diag.suggestEdits(message, edits, 'HasPlaceholders', 'verbose');
}

export function before(span: Span, text: string): Edit {
  return [span.shrinkToLo(), text];
}

export function after(span: Span, text: string): Edit {
  return [span.shrinkToHi(), text];
}

export function wrap(span: Span, open = '(', close = ')'): Edit[] {
  return [before(span, open), after(span, close)];
}
