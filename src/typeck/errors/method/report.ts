// Reports a method or an associated item that is ambiguous, private, or cannot be used on its receiver.

import type * as hir from '../../../hir/hir.ts';
import { referencesError } from '../../../types/fold.ts';
import { defDescr } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import type { MethodError, ProbeRequest } from '../../method/probe.ts';
import { noteCandidates } from './candidates.ts';
import { noMatchError } from './no-match.ts';
import { suggestImportingTraits } from './traits.ts';

export interface MethodUse extends ProbeRequest {
  /** The written type of a path. */
  readonly qself?: hir.Ty;
  readonly expected?: Ty;
}

export function reportMethodError(fcx: FnCtxt, use: MethodUse, error: MethodError): void {
  const { name, span } = use.name;
  fcx.infcx.setTainted();
  if (error.kind === 'Reported' || name === '' || referencesError(fcx.resolve(use.selfTy))) return;
  if (error.kind === 'NoMatch') noMatchError(fcx, { ...use, selfTy: fcx.resolve(use.selfTy) }, error).emit();
  else if (error.kind === 'Ambiguity') {
    const diag = fcx
      .error(span, 'multiple applicable items in scope', 'E0034')
      .label(span, `multiple \`${name}\` found`);
    noteCandidates(fcx, diag, use, error.sources);
    diag.emit();
  } else {
    const what = defDescr(fcx.tcx, error.item.def);
    const diag = fcx.error(span, `${what} \`${name}\` is private`, 'E0624').label(span, `private ${what}`);
    diag.label(fcx.tcx.defSpan(error.item.def), `private ${what} defined here`);
    suggestImportingTraits(fcx, diag, use, error.outOfScopeTraits);
    diag.emit();
  }
}
