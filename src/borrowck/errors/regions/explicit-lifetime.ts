// E0621: a parameter's elided lifetime is required to be related to a named one.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { simpleIdent } from '../../../hir/inspect/patterns.ts';
import type { Span } from '../../../span/span.ts';
import { isNamed } from '../../../traits/regions/errors/describe.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region } from '../../../types/ty.ts';
import { paramWithRegion } from './variables.ts';

export function explicitLifetimeRequired(tcx: TyCtxt, span: Span, sup: Region, sub: Region): Diag | undefined {
  const [named, elided] = isNamed(sub) ? [sub, sup] : [sup, sub];
  const found = isNamed(named) && !isNamed(elided) ? paramWithRegion(tcx, elided, named) : undefined;
  if (!found) return undefined;
  const { fn, index, param, written, amended } = found;
  const item = fn.kind === 'AssocFn' ? tcx.associatedItem(fn) : undefined;
  // The signature of a trait's method is not the impl's to change.
  if (item?.container === 'TraitImpl' || (index === 0 && item?.hasSelf)) return undefined;

  const name = tyToString(tcx, named);
  const ident = simpleIdent(param.pat);
  const place = ident && `the type of \`${ident.name}\``;
  const message = `add explicit lifetime \`${name}\` to ${place ?? 'type'}`;
  return tcx.dcx
    .error(span, `explicit lifetime required in ${place ?? 'parameter type'}`)
    .code('E0621')
    .label(span, `lifetime \`${name}\` required`)
    .suggest(written.span, message, tyToString(tcx, amended), 'Unspecified', 'verbose');
}
