// A diagnostic, and the chainable methods that build one.

import type { Span } from '../span/span.ts';

export type Level = 'error' | 'warning' | 'note' | 'help' | 'failure-note' | 'allow';
export type Applicability = 'MachineApplicable' | 'MaybeIncorrect' | 'HasPlaceholders' | 'Unspecified';

/**
 * `normal` is a label where that is short enough, and `verbose` always a patch. `short` is a label without the
 * code, `hidden` a help line without it, and `tool-only` shows in the JSON alone.
 */
export type SuggestionStyle = 'normal' | 'verbose' | 'short' | 'hidden' | 'tool-only';

export type SpanLabel = readonly [span: Span, label: string];
export type Edit = readonly [span: Span, replacement: string];

export class MultiSpan {
  constructor(
    public primary: Span[] = [],
    public labels: SpanLabel[] = [],
  ) {}

  static from(spans: Spans): MultiSpan {
    if (spans instanceof MultiSpan) return spans;
    return new MultiSpan(spans === undefined ? [] : 'lo' in spans ? [spans] : [...spans]);
  }

  label(span: Span, text: string): this {
    this.labels.push([span, text]);
    return this;
  }
}

export type Spans = Span | readonly Span[] | MultiSpan | undefined;

export interface SubDiagnostic {
  /** Marks a remark that is dropped if a more exact one is found. */
  isProvisional?: boolean;
  readonly level: Level;
  readonly message: string;
  readonly span: MultiSpan;
  /** Shown only the first time that it occurs in a compilation. */
  readonly once?: boolean;
}

export interface Suggestion {
  readonly message: string;
  /** Each alternative is a set of edits that belong together. */
  readonly alternatives: readonly (readonly Edit[])[];
  readonly applicability: Applicability;
  readonly style: SuggestionStyle;
}

export interface LintInfo {
  readonly name: string;
  /** Repeated in the future-incompatibility report. */
  readonly futureBreakage: boolean;
}

/** Has no effect until `emit`: to cancel one, drop it. */
export class Diag {
  span: MultiSpan;
  errorCode: string | undefined = undefined;
  lint: LintInfo | undefined = undefined;
  children: SubDiagnostic[] = [];
  suggestions: Suggestion[] = [];
  /** About the text of a flag. rustc prints those with an emitter that knows neither JSON nor `-Zui-testing`. */
  isAboutFlag = false;
  /** Tells apart two diagnostics that read alike, but that rustc words in different places and so never merges. */
  origin = '';
  private isSealed = false;

  constructor(
    private readonly sink: { emit(diag: Diag): void },
    public level: Level,
    spans: Spans,
    public message: string,
  ) {
    this.span = MultiSpan.from(spans);
  }

  code(code: string): this {
    this.errorCode = code;
    return this;
  }

  label(span: Span, text: string): this {
    this.span.label(span, text);
    return this;
  }

  note(message: string, spans?: Spans): this {
    return this.child('note', message, spans);
  }

  help(message: string, spans?: Spans): this {
    return this.child('help', message, spans);
  }

  warn(message: string, spans?: Spans): this {
    return this.child('warning', message, spans);
  }

  child(level: Level, message: string, spans?: Spans, once = false): this {
    this.children.push({ level, message, span: MultiSpan.from(spans), once });
    return this;
  }

  suggest(span: Span, message: string, text: string, applicability: Applicability, style?: SuggestionStyle): this {
    return this.suggestAlternatives(message, [[[span, text]]], applicability, style);
  }

  suggestEdits(message: string, edits: readonly Edit[], applicability: Applicability, style?: SuggestionStyle): this {
    return this.suggestAlternatives(message, [edits], applicability, style);
  }

  suggestAlternatives(
    message: string,
    alternatives: readonly (readonly Edit[])[],
    applicability: Applicability,
    style: SuggestionStyle = 'normal',
  ): this {
    if (!this.isSealed) this.suggestions.push({ message, alternatives, applicability, style });
    return this;
  }

  /** Ignores the suggestions that are added from now on. */
  sealSuggestions(): this {
    this.isSealed = true;
    return this;
  }

  /** A copy that can be added to without changing this one. */
  copy(level: Level = this.level): Diag {
    const span = new MultiSpan([...this.span.primary], [...this.span.labels]);
    const copy = new Diag(this.sink, level, span, this.message);
    copy.errorCode = this.errorCode;
    copy.lint = this.lint;
    copy.isAboutFlag = this.isAboutFlag;
    copy.children = [...this.children];
    copy.suggestions = [...this.suggestions];
    return copy;
  }

  emit(): void {
    this.sink.emit(this);
  }
}
