// E0621: a parameter's elided lifetime is required to be related to a named one.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { simpleIdent } from '../../../hir/inspect/patterns.ts';
import type { DefId } from '../../../span/def-id.ts';
import { isNamed } from '../../../traits/regions/errors/describe.ts';
import { liberateLateBoundRegions } from '../../../types/binder.ts';
import { foldRegions, walk } from '../../../types/fold.ts';
import { fnSigNode } from '../../../types/hir-nodes.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { UnrelatedRegions } from '../solve.ts';

export function explicitLifetimeRequired(
  tcx: TyCtxt,
  fn: DefId,
  { sup, sub, span }: UnrelatedRegions,
): Diag | undefined {
  const [named, elided] = isNamed(sub) ? [sub, sup] : [sup, sub];
  const written = fnSigNode(tcx, fn)?.decl.inputs;
  if (!written || !isNamed(named) || isNamed(elided) || elided.kind !== 'ReLateParam') return undefined;
  const { inputs } = liberateLateBoundRegions(fn, tcx.fnSig(fn).instantiateIdentity());
  const position = inputs.findIndex((ty) => walk(ty).includes(elided));
  const param = tcx.hir.bodyOf(fn)?.params[position];
  const item = fn.kind === 'AssocFn' ? tcx.associatedItem(fn) : undefined;
  if (!param || (position === 0 && (item?.hasSelf || item?.container === 'TraitImpl'))) return undefined;

  const name = tyToString(tcx, named);
  const ident = simpleIdent(param.pat);
  const place = ident && `the type of \`${ident.name}\``;
  const amended = foldRegions(inputs[position], (region) => (region === elided ? named : region));
  return tcx.dcx
    .error(span, `explicit lifetime required in ${place ?? 'parameter type'}`)
    .code('E0621')
    .label(span, `lifetime \`${name}\` required`)
    .suggest(
      written[position].span,
      `add explicit lifetime \`${name}\` to ${place ?? 'type'}`,
      tyToString(tcx, amended),
      'Unspecified',
      'verbose',
    );
}
