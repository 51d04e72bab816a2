// `dump resolutions`: what each use of a name means, and through which rib or import it got that meaning.

import { describeRes, type Res, resDef } from '../resolve/res.ts';
import { compareSpans, type Span } from '../span/span.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type DumpKind, isInItem, pathOf, placeOf } from './dump.ts';

export function meaning(tcx: TyCtxt, res: Res): string {
  const def = resDef(res);
  return def ? `${describeRes(res)} ${pathOf(tcx, def)}` : describeRes(res);
}

/** What the user wrote, and not the library's macros or the compiler. */
export const isWritten = (tcx: TyCtxt, span: Span): boolean => !span.isDummy && !tcx.sourceMap.inExternalMacro(span);

export const dumpResolutions: DumpKind = (context) => {
  const { tcx, sess } = context.stages;
  if (!tcx) return [];
  const written = tcx.resolutions.nameUses.filter(
    ({ ident }) => isWritten(tcx, ident.span) && isInItem(context, ident.span),
  );
  const distinct = new Map(written.map((use) => [`${use.ident.span.key} ${use.ns}`, use]));
  return [...distinct.values()]
    .sort((a, b) => compareSpans(a.ident.span, b.ident.span))
    .map(({ ident, ns: namespace, res, through, throughAt }) => {
      const json = {
        name: ident.name,
        at: placeOf(sess, ident.span),
        namespace,
        resolution: namespace === 'label' ? 'label' : meaning(tcx, res),
        through,
        throughAt: throughAt ? placeOf(sess, throughAt) : null,
      };
      const route = json.throughAt ? `${through} at ${json.throughAt}` : through;
      return { lines: [`${json.at} ${json.name} (${namespace}): ${json.resolution}, through ${route}`], json };
    });
};
