// Holds the errors of a body back, so that they can be merged and then emitted in the order of the source.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { Local, Place } from '../../mir/nodes.ts';
import { compareSpans, DUMMY_SP, type Span } from '../../span/span.ts';
import { isVerbatim } from './verbatim.ts';

interface PlaceAt {
  readonly place: Place;
  readonly span: Span;
}

/** Past this many, further borrows of an immutable variable are only counted. */
export const MOST_MUTABLE_BORROWS_SHOWN = 10;

export class ErrorBuffer {
  /** An access gets one error, though several instructions make it. */
  private readonly failedAccesses: PlaceAt[] = [];
  readonly failedReservations: Place[] = [];
  readonly uninitializedLocals = new Set<Local>();
  /** The spans of the methods that a note has said take `self`. */
  readonly explainedReceivers = new Set<string>();

  /** One error for each set of moves, by their indices. */
  readonly usesAfterMove = new Map<string, { readonly place: Place; readonly diag: Diag }>();
  /** One error for all the mutable borrows of a variable, by its span. */
  readonly immutableVariables = new Map<string, { readonly diag: Diag; count: number }>();
  private readonly buffered: { readonly diag: Diag; readonly span: Span }[] = [];

  add(diag: Diag, span: Span = diag.span.primary[0] ?? DUMMY_SP): void {
    this.buffered.push({ diag, span });
  }

  get isEmpty(): boolean {
    return this.buffered.length === 0;
  }

  hasFailed(place: Place, span: Span): boolean {
    return this.failedAccesses.some((other) => other.span.equals(span) && isVerbatim(other.place, place));
  }

  markFailed(place: Place, span: Span): void {
    this.failedAccesses.push({ place, span });
  }

  /** Whether there was an error. */
  emit(): boolean {
    for (const { diag } of this.usesAfterMove.values()) this.add(diag);
    for (const { diag, count } of this.immutableVariables.values()) {
      const hidden = count - MOST_MUTABLE_BORROWS_SHOWN;
      if (hidden > 0) diag.note(`...and ${hidden} other attempted mutable borrows`);
      this.add(diag);
    }
    this.buffered.sort((a, b) => compareSpans(a.span, b.span));
    for (const { diag } of this.buffered) diag.emit();
    return this.buffered.some(({ diag }) => diag.level === 'error');
  }
}
