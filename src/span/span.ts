// Spans: a range of positions in the source map, with a syntax context.

import { type DesugaringKind, type ExpnData, type ExpnId, SyntaxContext, type Transparency } from './hygiene.ts';

/** Immutable. Positions count UTF-16 units; compare spans with `equals`. */
export class Span {
  /** On a token that a macro was given: the `$x` that it first stood for, through which it joins its neighbours. */
  metavar: Span | undefined = undefined;

  constructor(
    readonly lo: number,
    readonly hi: number,
    readonly ctxt: SyntaxContext = SyntaxContext.root,
  ) {}

  get isDummy(): boolean {
    return this.lo === 0 && this.hi === 0;
  }

  get isEmpty(): boolean {
    return this.lo === this.hi;
  }

  get fromExpansion(): boolean {
    return !this.ctxt.isRoot;
  }

  /** The expansion or desugaring that produced this span. */
  get expnData(): ExpnData | undefined {
    return this.ctxt.outerExpn.data;
  }

  get desugaringKind(): DesugaringKind | undefined {
    const kind = this.expnData?.kind;
    return kind?.kind === 'Desugaring' ? kind.desugaring : undefined;
  }

  get inDeriveExpansion(): boolean {
    const kind = this.expnData?.kind;
    return kind?.kind === 'Macro' && kind.macroKind === 'Derive';
  }

  /** Derives give their output the spans of the input, where an edit would make no sense. */
  get canBeUsedForSuggestions(): boolean {
    return !this.fromExpansion || (this.inDeriveExpansion && !this.expnData?.callSite.sourceEquals(this));
  }

  /** A map key that is equal for equal spans. */
  get key(): string {
    return `${this.lo}:${this.hi}:${this.ctxt.serial}`;
  }

  equals(other: Span): boolean {
    return this.sourceEquals(other) && this.ctxt === other.ctxt;
  }

  sourceEquals(other: Span): boolean {
    return this.lo === other.lo && this.hi === other.hi;
  }

  contains(other: Span): boolean {
    return this.lo <= other.lo && other.hi <= this.hi;
  }

  overlaps(other: Span): boolean {
    return this.lo < other.hi && other.lo < this.hi;
  }

  withLo(lo: number): Span {
    return ordered(lo, this.hi, this.ctxt);
  }

  withHi(hi: number): Span {
    return ordered(this.lo, hi, this.ctxt);
  }

  withCtxt(ctxt: SyntaxContext): Span {
    return ctxt === this.ctxt ? this : new Span(this.lo, this.hi, ctxt);
  }

  shrinkToLo(): Span {
    return new Span(this.lo, this.lo, this.ctxt);
  }

  shrinkToHi(): Span {
    return new Span(this.hi, this.hi, this.ctxt);
  }

  /** From the start of the earlier span to the end of the later one. */
  to(end: Span): Span {
    return this.combine(end, covering);
  }

  /** The gap between the two spans. */
  between(end: Span): Span {
    return this.combine(end, gap);
  }

  /** From the start of this span to the start of `end`. */
  until(end: Span): Span {
    return this.combine(end, upTo);
  }

  applyMark(expn: ExpnId, transparency: Transparency): Span {
    return this.withCtxt(this.ctxt.applyMark(expn, transparency));
  }

  /** The outermost call site: the text that the user wrote. */
  sourceCallsite(): Span {
    return this.findAncestor((span) => !span.fromExpansion) ?? this;
  }

  /** The first of this span and its call sites that satisfies `test`. */
  findAncestor(test: (span: Span) => boolean): Span | undefined {
    let span: Span | undefined = this;
    while (span && !test(span)) span = span.expnData?.callSite;
    return span;
  }

  findAncestorInside(outer: Span): Span | undefined {
    return this.findAncestor((span) => outer.contains(span));
  }

  findAncestorInSameCtxt(other: Span): Span | undefined {
    return this.findAncestor((span) => span.ctxt === other.ctxt);
  }

  /** The expansions that led here, innermost first, with direct recursion folded. */
  macroBacktrace(): ExpnData[] {
    const frames: ExpnData[] = [];
    let previous = DUMMY_SP;
    for (let span: Span = this, data = span.expnData; data; span = data.callSite, data = span.expnData) {
      if (!data.callSite.sourceEquals(previous)) frames.push(data);
      previous = span;
    }
    return frames;
  }

  allowsUnstable(feature: string): boolean {
    return this.expnData?.allowInternalUnstable?.includes(feature) ?? false;
  }

  private combine(other: Span, join: (a: Span, b: Span) => Span): Span {
    if (this.ctxt === other.ctxt) return join(this, other);
    if (other.metavar?.ctxt === this.ctxt) return join(this, other.metavar);
    if (this.metavar?.ctxt === other.ctxt) return join(this.metavar, other);
    if (this.metavar && this.metavar.ctxt === other.metavar?.ctxt) return join(this.metavar, other.metavar);
    // Tokens of a macro's body and of its arguments have no range in common: keep the one in the body.
    return this.ctxt.outerExpn.isDescendantOf(other.ctxt.outerExpn) ? this : other;
  }
}

/** Where one span is the result it is kept, and with it its `metavar`. */
function covering(a: Span, b: Span): Span {
  if (a.contains(b)) return a;
  return b.contains(a) ? b : new Span(Math.min(a.lo, b.lo), Math.max(a.hi, b.hi), a.ctxt);
}

const gap = (a: Span, b: Span): Span => ordered(Math.min(a.hi, b.hi), Math.max(a.lo, b.lo), a.ctxt);
const upTo = (a: Span, b: Span): Span => ordered(a.lo, b.lo, a.ctxt);

function ordered(lo: number, hi: number, ctxt: SyntaxContext): Span {
  return lo <= hi ? new Span(lo, hi, ctxt) : new Span(hi, lo, ctxt);
}

export const DUMMY_SP = new Span(0, 0);

export function compareSpans(a: Span, b: Span): number {
  return a.lo - b.lo || a.hi - b.hi;
}

/** A name with the span, and so the hygiene, that it was written with. A lifetime's includes its quote. */
export interface Ident {
  readonly name: string;
  readonly span: Span;
}
