// Collects the diagnostics of one compilation, in the order of emission.

import type { Span } from '../span/span.ts';
import { FatalError } from './abort.ts';
import { Diag, type Spans } from './diagnostic.ts';

export class DiagCtxt {
  readonly emitted: Diag[] = [];
  /** A flag was rejected before compilation began, so no count of errors follows. */
  stoppedEarly = false;
  private emittedErrors = 0;
  private lintErrors = 0;
  private readonly stashed = new Map<string, Diag>();

  constructor(private readonly showsWarnings = true) {}

  /** Stashed errors count. */
  get errorCount(): number {
    let count = this.emittedErrors;
    for (const diag of this.stashed.values()) if (diag.level === 'error') count++;
    return count;
  }

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  /** A denied lint fails the compilation, but does not stop its later phases. */
  get hasErrorsExcludingLints(): boolean {
    return this.errorCount > this.lintErrors;
  }

  error(spans: Spans, message: string): Diag {
    return new Diag(this, 'error', spans, message);
  }

  warning(spans: Spans, message: string): Diag {
    return new Diag(this, 'warning', spans, message);
  }

  emit(diag: Diag): void {
    if (diag.level === 'warning' && !this.showsWarnings && !diag.lint) return;
    if (diag.level === 'error') this.emittedErrors++;
    if (diag.level === 'error' && diag.lint) this.lintErrors++;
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

  /** Stashed warnings are dropped once there is an error. */
  emitStashed(): void {
    const hadErrors = this.emittedErrors > this.lintErrors;
    for (const diag of this.stashed.values()) if (diag.level === 'error' || !hadErrors) this.emit(diag);
    this.stashed.clear();
  }
}
