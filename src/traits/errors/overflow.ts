// The errors of proofs that go deeper than the recursion limit, or round in a circle.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { Span } from '../../span/span.ts';
import type { AliasTy, Predicate, Term, Ty, UnevaluatedConst } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { mkObligation } from '../obligation.ts';
import type { Site } from '../rules/candidate.ts';
import { noteCauseCode } from './cause-notes.ts';
import { show } from './text.ts';

const LONGEST_SHOWN_IN_FULL = 50;
const TYPES_SHOWN = 6;

function shortened(infcx: InferCtxt, value: Predicate | Term, typeLimit = TYPES_SHOWN): string {
  // A type may be exponentially long, so even the first try has a limit.
  const text = show(infcx, value, { typeLimit: LONGEST_SHOWN_IN_FULL });
  return text.length > LONGEST_SHOWN_IN_FULL ? show(infcx, value, { typeLimit }) : text;
}

function suggestHigherLimit({ tcx: { sess } }: InferCtxt, diag: Diag): Diag {
  const limit = sess.recursionLimit * 2 || 2;
  return diag.help(
    `consider increasing the recursion limit by adding a \`#![recursion_limit = "${limit}"]\` attribute to your crate (\`${sess.krate.name}\`)`,
  );
}

export function overflowError(infcx: InferCtxt, site: Site, what: Predicate | Term, suggestLimit: boolean): Diag {
  const message =
    what.kind === 'Subtype' || what.kind === 'Coerce'
      ? `overflow assigning \`${shortened(infcx, what.a)}\` to \`${shortened(infcx, what.b)}\``
      : `overflow evaluating the requirement \`${shortened(infcx, what)}\``;
  const diag = infcx.tcx.dcx.error(site.cause.span, message).code('E0275');
  if (suggestLimit) suggestHigherLimit(infcx, diag);
  if (what.sort === 'Predicate')
    noteCauseCode(infcx, diag, mkObligation(site.cause, site.paramEnv, what), site.cause.code);
  return diag;
}

export function reportOverflow(infcx: InferCtxt, site: Site, what: Predicate | Term, suggestLimit: boolean): never {
  return infcx.tcx.dcx.fatal(overflowError(infcx, site, what, suggestLimit));
}

export function reportAutoderefOverflow(infcx: InferCtxt, span: Span, ty: Ty): void {
  const diag = infcx.tcx.dcx.error(span, `reached the recursion limit while auto-dereferencing \`${show(infcx, ty)}\``);
  suggestHigherLimit(infcx, diag.code('E0055').label(span, 'deref recursion limit reached')).emit();
  infcx.setTainted();
}

/** A free or inherent alias, or a `type const`, whose expansion does not end. */
export function reportAliasOverflow(infcx: InferCtxt, { cause }: Site, alias: AliasTy | UnevaluatedConst): never {
  const { dcx } = infcx.tcx;
  const what = alias.kind === 'Alias' ? 'type alias' : 'unevaluated constant';
  if (alias.kind === 'Alias' && alias.aliasKind === 'Inherent')
    return dcx.fatal(dcx.error(cause.span, `overflow evaluating associated type \`${show(infcx, alias)}\``));
  // The alias itself does not count among the types that are shown.
  return dcx.fatal(
    dcx
      .error(cause.span, `overflow normalizing the ${what} \`${shortened(infcx, alias, TYPES_SHOWN + 1)}\``)
      .code('E0275')
      .note('in case this is a recursive type alias, consider using a struct, enum, or union instead'),
  );
}
