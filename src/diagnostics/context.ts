// Collects the diagnostics of one compilation, in the order of emission.

import type { Span } from '../span/span.ts';
import { FatalError } from './abort.ts';
import { Diag, type Spans } from './diagnostic.ts';

export class DiagCtxt {
  readonly emitted: Diag[] = [];
  private emittedErrors = 0;
  private readonly stashed = new Map<string, Diag>();

  /** Stashed errors count. */
  get errorCount(): number {
    let count = this.emittedErrors;
    for (const diag of this.stashed.values()) if (diag.level === 'error') count++;
    return count;
  }

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  error(spans: Spans, message: string): Diag {
    return new Diag(this, 'error', spans, message);
  }

  warning(spans: Spans, message: string): Diag {
    return new Diag(this, 'warning', spans, message);
  }

  emit(diag: Diag): void {
    if (diag.level === 'error') this.emittedErrors++;
    this.emitted.push(diag);
  }

  fatal(diag: Diag): never {
    this.emit(diag);
    throw new FatalError();
  }

  /** Holds a diagnostic back so that a later phase can improve it. What is left is emitted at the end. */
  stash(key: string, span: Span, diag: Diag): void {
    this.stashed.set(`${key}:${span.key}`, diag);
  }

  steal(key: string, span: Span): Diag | undefined {
    const diag = this.stashed.get(`${key}:${span.key}`);
    this.stashed.delete(`${key}:${span.key}`);
    return diag;
  }

  emitStashed(): void {
    for (const diag of this.stashed.values()) this.emit(diag);
    this.stashed.clear();
  }
}
