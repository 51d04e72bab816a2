// The diagnostic for the use of a feature that is not enabled.

import type { Diag, Spans } from '../diagnostics/diagnostic.ts';
import type { Span } from '../span/span.ts';
import type { FeatureName } from './features.ts';
import { trackingIssue } from './features.ts';
import type { Session } from './session.ts';

const RELEASE_DATE = '2026-04-14';

/** Builds E0658. A library feature passes its own tracking `issue`. */
export function featureError(sess: Session, feature: FeatureName, spans: Spans, message: string, issue?: number): Diag {
  const diag = sess.dcx.error(spans, message).code('E0658');
  const [primary] = diag.span.primary;
  if (primary) sess.dcx.steal('EarlySyntaxWarning', primary);
  return addFeatureNotes(sess, diag, feature, issue);
}

/** Emits E0658 unless the crate, or the macro that wrote `span`, enables the feature. */
export function gateFeature(sess: Session, feature: FeatureName, span: Span, message: string): void {
  if (!sess.features.allows(feature, span)) featureError(sess, feature, span, message).emit();
}

/** Names the tracking issue and says how to enable the feature. */
export function addFeatureNotes(sess: Session, diag: Diag, feature: FeatureName, issue = trackingIssue(feature)): Diag {
  if (issue) diag.note(`see issue #${issue} <https://github.com/rust-lang/rust/issues/${issue}> for more information`);
  if (!sess.isNightly) return diag;
  diag.help(`add \`#![feature(${feature})]\` to the crate attributes to enable`);
  return diag.note(compilerAgeNote(sess));
}

function compilerAgeNote(sess: Session): string {
  const date = sess.opts.uiTesting ? 'YYYY-MM-DD' : RELEASE_DATE;
  return `this compiler was built on ${date}; consider upgrading it if it is out of date`;
}
