// The levels of lints at one place in the crate, and the emission of a lint at its level.

import { Diag, type Spans } from '../diagnostics/diagnostic.ts';
import type { LintName } from '../options/lints.ts';
import { defaultLevel, groupOf, PHASED_OUT } from '../options/lints.ts';
import type { LintLevel } from '../options/options.ts';
import type { Decorate, Session } from '../options/session.ts';
import {
  FUTURE_INCOMPATIBLE,
  type FutureIncompatibility,
  LINT_GATES,
  REPORTED_IN_EXTERNAL_MACROS,
} from '../options/tables/lints.ts';
import { entryOf, isListed } from '../options/word-list.ts';
import { present } from '../span/bug.ts';
import type { Span } from '../span/span.ts';

/** `name` is the lint or group as it was written. */
export type LevelSource =
  | { readonly kind: 'Default' }
  | { readonly kind: 'CommandLine'; readonly name: string; readonly level: LintLevel }
  | { readonly kind: 'Attribute'; readonly name: string; readonly span: Span; readonly reason: string | undefined };

export interface LevelSpec {
  readonly level: LintLevel;
  readonly source: LevelSource;
  /** The name in the `#[expect]` that the lint fulfils. */
  readonly expectation?: Span;
}

const BY_DEFAULT: LevelSource = { kind: 'Default' };
const SEVERITY: readonly LintLevel[] = ['allow', 'expect', 'warn', 'force-warn', 'deny', 'forbid'];
const FLAGS: Record<LintLevel, string> = {
  allow: '-A',
  expect: '',
  warn: '-W',
  'force-warn': '--force-warn',
  deny: '-D',
  forbid: '-F',
};

export class LintScope {
  readonly specs = new Map<string, LevelSpec>();

  constructor(
    readonly sess: Session,
    readonly parent: LintScope | undefined,
  ) {}

  levelOf(lint: string): LevelSpec {
    const { features, edition, opts } = this.sess;
    const gate = entryOf(LINT_GATES, lint);
    if (gate && !features.enabled(gate)) return { level: 'allow', source: BY_DEFAULT };
    let spec = this.find(lint) ?? { level: present(defaultLevel(lint, edition), `lint ${lint}`), source: BY_DEFAULT };
    if (spec.level === 'warn' && lint !== 'forbidden_lint_groups') {
      const warnings = this.find('warnings');
      if (warnings && warnings.level !== 'warn') spec = warnings;
    }
    const cap = opts.capLints ?? 'forbid';
    return spec.level !== 'force-warn' && SEVERITY.indexOf(spec.level) > SEVERITY.indexOf(cap)
      ? { ...spec, level: cap }
      : spec;
  }

  /** Whether raising the lint here would have an effect, so that looking for it is worth the time. */
  wants(lint: LintName): boolean {
    return this.levelOf(lint).level !== 'allow';
  }

  lint(name: LintName, spans: Spans, message: string, decorate?: Decorate): void {
    const { sess } = this;
    const spec = this.levelOf(name);
    const future = entryOf(FUTURE_INCOMPATIBLE, name);
    const isSilent = spec.level === 'allow' || spec.level === 'expect';
    const level = isSilent ? 'allow' : spec.level === 'deny' || spec.level === 'forbid' ? 'error' : 'warning';
    if (spec.level === 'allow' && !future?.inReport) return;

    const diag = new Diag(sess.dcx, level, spans, message);
    const isForeign = diag.span.primary.some((span) => sess.sourceMap.inExternalMacro(span));
    if (isForeign && !(future && 'issue' in future) && !isListed(REPORTED_IN_EXTERNAL_MACROS, name)) return;
    if (spec.expectation) sess.fulfilledExpectations.add(spec.expectation.key);
    if (isSilent && !future?.inReport) return;

    diag.lint = { name, futureBreakage: future?.inReport ?? false };
    if (future?.leads) explainFuture(sess, diag, future);
    decorate?.(diag);
    if (future && !future.leads) explainFuture(sess, diag, future);
    if (isForeign) diag.suggestions = [];
    if (!isSilent) explainLevel(diag, name, spec);
    diag.emit();
  }

  private find(lint: string): LevelSpec | undefined {
    return this.specs.get(lint) ?? this.parent?.find(lint);
  }
}

function explainFuture(sess: Session, diag: Diag, future: FutureIncompatibility): void {
  const [usual, reference] =
    'issue' in future
      ? [PHASED_OUT, `issue #${future.issue} <https://github.com/rust-lang/rust/issues/${future.issue}>`]
      : [
          future.changesMeaning
            ? `this changes meaning in Rust ${future.edition}`
            : `this is accepted in the current edition (Rust ${sess.edition}) but is a hard error in Rust ${future.edition}!`,
          `<https://doc.rust-lang.org/edition-guide/rust-${future.edition}/${future.page}.html>`,
        ];
  const warning = future.warning ?? usual;
  if (warning) diag.warn(warning);
  diag.note(`for more information, see ${reference}`);
}

export function asFlag(level: LintLevel, name: string): string {
  return `\`${FLAGS[level]} ${name}\``;
}

function explainLevel(diag: Diag, lint: string, { level, source }: LevelSpec): void {
  const noteOnce = (message: string, span?: Span) => diag.child('note', message, span, true);
  const asAttribute = (name: string) => `\`#[${level}(${name})]\``;
  if (source.kind === 'Default') {
    const group = groupOf(lint);
    noteOnce(`${asAttribute(lint)} ${group ? `(part of ${asAttribute(group)}) ` : ''}on by default`);
  } else if (source.kind === 'Attribute') {
    if (source.reason !== undefined) diag.note(source.reason);
    noteOnce('the lint level is defined here', source.span);
    if (source.name !== lint) noteOnce(`${asAttribute(lint)} implied by ${asAttribute(source.name)}`);
  } else {
    const [own, given] = [lint, source.name].map((name) => asFlag(source.level, name.replaceAll('_', '-')));
    noteOnce(own === given ? `requested on the command line with ${own}` : `${own} implied by ${given}`);
    if (own !== given && (source.level === 'warn' || source.level === 'deny')) {
      const alternative = lint === 'dead_code' ? '`#[expect(dead_code)]` or ' : '';
      diag.child('help', `to override ${given} add ${alternative}\`#[allow(${lint})]\``, undefined, true);
    }
  }
}
