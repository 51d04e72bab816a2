// E0623: two lifetimes of a function's parameters are required to be related, and are not.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { liberateLateBoundRegions } from '../../../types/binder.ts';
import { walk } from '../../../types/fold.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region } from '../../../types/ty.ts';
import type { Constraint } from '../lexical.ts';
import { inputTypeWith, ownerOf, regionDef } from './describe.ts';

export function differentLifetimes(tcx: TyCtxt, { sub, sup, origin }: Constraint): Diag | undefined {
  const [from, into] = [sup, sub].map((region) => parameterWith(tcx, region));
  if (!from || !into || from.fn !== into.fn || from.fn.def !== origin.cause.body) return undefined;
  const { span } = origin.cause;
  const diag = tcx.dcx.error(span, 'lifetime mismatch').code('E0623');
  const { output } = liberateLateBoundRegions(from.fn.def, tcx.fnSig(from.fn.def).instantiateIdentity());
  const returned = [sup, sub].find((region) => walk(output).includes(region));
  if (returned && from.fn.kind === 'Fn') {
    return diag
      .label(
        (returned === sup ? into : from).ty.span,
        'this parameter and the return type are declared with different lifetimes...',
      )
      .label(from.fn.sig.decl.outputSpan, '')
      .label(span, `...but data${from.name && ` from \`${from.name}\``} is returned here`);
  }
  diag.label(into.ty.span, '');
  if (from.ty === into.ty) {
    diag.label(from.ty.span, 'this type is declared with multiple lifetimes...');
    return diag.label(span, '...but data with one lifetime flows into the other here');
  }
  diag.label(from.ty.span, 'these two types are declared with different lifetimes...');
  return diag.label(
    span,
    `...but data${from.name && ` from \`${from.name}\``} flows${into.name && ` into \`${into.name}\``} here`,
  );
}

function parameterWith(tcx: TyCtxt, region: Region): { fn: hir.OwnerNode; ty: hir.Ty; name: string } | undefined {
  const lifetime = region.kind === 'RePlaceholder' ? undefined : regionDef(region);
  const fn = ownerOf(tcx, lifetime?.parent);
  const ty = lifetime && inputTypeWith(tcx, lifetime);
  if (fn?.kind !== 'Fn' || !ty) return undefined;
  const position = fn.sig.decl.inputs.findIndex(({ span }) => span.contains(ty.span));
  return { fn, ty, name: tcx.fnInfo(fn.def).paramNames[position] ?? '' };
}
