// The options that decide how diagnostics are printed.

export interface RenderOptions {
  errorFormat: 'human' | 'json' | 'pretty-json';
  /** One line a diagnostic, also in the JSON's `rendered`. */
  shortMessages: boolean;
  color: boolean;
  futureIncompatReport: boolean;
  /** Prints `LL` for line numbers. */
  uiTesting: boolean;
  deduplicateDiagnostics: boolean;
  macroBacktrace: boolean;
  diagnosticWidth: number | undefined;
}
