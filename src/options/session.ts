// The state of one compilation that every phase shares.

import { DiagCtxt } from '../diagnostics/context.ts';
import type { Diag, Spans } from '../diagnostics/diagnostic.ts';
import type { CrateNum } from '../span/def-id.ts';
import type { Edition } from '../span/edition.ts';
import type { SourceMap } from '../span/source-map.ts';
import type { Span } from '../span/span.ts';
import type { FeatureName } from './features.ts';
import type { Host } from './host.ts';
import type { LintName } from './lints.ts';
import type { CrateType, Options } from './options.ts';

/** Adds labels, notes and suggestions to a lint. It runs only if the lint is shown, and must not emit. */
export type Decorate = (diag: Diag) => void;

/** A lint raised before lint levels are known. */
export interface BufferedLint {
  readonly name: LintName;
  readonly spans: Spans;
  readonly message: string;
  readonly decorate: Decorate | undefined;
}

export interface EnabledFeature {
  readonly name: string;
  /** The name inside `#![feature(..)]`. */
  readonly span: Span;
}

/** The language and library features that the crate enables. */
class Features {
  /** In the order written, repeats included. */
  readonly declared: EnabledFeature[] = [];
  /** By feature: the spans that need it, whether or not it is enabled. */
  readonly uses = new Map<string, Span[]>();
  private readonly names = new Set<string>();

  enable(name: string, span: Span): void {
    this.declared.push({ name, span });
    this.names.add(name);
  }

  enabled(name: FeatureName): boolean {
    return this.names.has(name);
  }

  /** Whether the crate, or the macro that wrote `span`, may use the feature. */
  allows(name: FeatureName, span: Span): boolean {
    if (span.allowsUnstable(name)) return true;
    const uses = this.uses.get(name);
    if (!uses) this.uses.set(name, [span]);
    else if (!uses[uses.length - 1].equals(span)) uses.push(span);
    return this.names.has(name);
  }
}

/** Syntax is recorded under its feature, or under a removed one that tells it from other syntax of the same feature. */
export type GatedSyntax = FeatureName | 'associated_const_equality';

/** The uses of unstable syntax, which the parser records even where a `cfg` later removes them. */
export class GatedSpans {
  readonly byFeature = new Map<string, Span[]>();

  gate(feature: GatedSyntax, span: Span): void {
    const spans = this.byFeature.get(feature);
    if (spans) spans.push(span);
    else this.byFeature.set(feature, [span]);
  }

  ungateLast(feature: FeatureName): void {
    this.byFeature.get(feature)?.pop();
  }
}

const DEFAULT_RECURSION_LIMIT = 128;

export class Session {
  readonly dcx: DiagCtxt;
  readonly features = new Features();
  readonly gatedSpans = new GatedSpans();
  /** By `NodeId`. */
  readonly bufferedLints = new Map<number, BufferedLint[]>();
  /** Names that contain emoji, with their uses; reported just before the early lints. */
  readonly emojiIdents = new Map<string, Span[]>();
  /** Where each name that is not ASCII is first written. */
  readonly nonAsciiIdents = new Map<string, Span>();
  /** By the position of an operator that follows a block statement: the block, probably meant as its operand. */
  readonly ambiguousBlockExprs = new Map<number, Span>();
  /** The tools whose attributes and lints the crate may name. */
  readonly registeredTools = new Set(['clippy', 'rustfmt', 'diagnostic', 'miri', 'rust_analyzer']);
  /** The keys of the spans in `#[expect(..)]` whose lint has fired. */
  readonly fulfilledExpectations = new Set<string>();
  recursionLimit = DEFAULT_RECURSION_LIMIT;
  /** From the flags, else the crate's attributes, else `bin`; set once those are read. */
  crateTypes: readonly CrateType[] = [];

  constructor(
    readonly opts: Options,
    readonly host: Host,
    readonly sourceMap: SourceMap,
    readonly krate: CrateNum,
  ) {
    const warnings = opts.lintLevels.findLast(([name]) => name === 'warnings')?.[1];
    this.dcx = new DiagCtxt(warnings !== 'allow' && opts.capLints !== 'allow');
  }

  get edition(): Edition {
    return this.opts.edition;
  }

  /** Whether `#![feature]` may be used, and so be suggested. */
  get isNightly(): boolean {
    return this.opts.channel === 'nightly' || this.opts.channel === 'bootstrap';
  }

  /** Raises a lint at the level that holds at an AST node. It is emitted when the early lint pass reaches the node. */
  bufferLint(name: LintName, nodeId: number, spans: Spans, message: string, decorate?: Decorate): void {
    const lint = { name, spans, message, decorate };
    const lints = this.bufferedLints.get(nodeId);
    if (lints) lints.push(lint);
    else this.bufferedLints.set(nodeId, [lint]);
  }
}
