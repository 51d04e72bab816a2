// The body of a function or closure, against its signature.

import { unsupported } from '../diagnostics/abort.ts';
import type * as hir from '../hir/hir.ts';
import type { Span } from '../span/span.ts';
import { replaceOpaqueTypesWithVars } from '../traits/infer/opaque-types.ts';
import { hasFlags } from '../types/fold.ts';
import { mkAdt, TYPES } from '../types/make.ts';
import { Flags, type FnSig, type Ty } from '../types/ty.ts';
import { CoerceMany } from './coerce-many.ts';
import type { FnCtxt } from './context.ts';
import { demandSubtype } from './demand.ts';
import { afterPattern } from './divergence.ts';
import { checkReturnedValue } from './jumps.ts';
import { checkPattern, declareBindings } from './pat/pattern.ts';

export function checkFn(fcx: FnCtxt, sig: FnSig, decl: hir.FnDecl, body: hir.Body): void {
  const { infcx, tcx } = fcx;
  const declared = sig.output;
  const returned = openOpaques(fcx, decl.outputSpan, declared);
  fcx.results.liberatedFnSigs.set(fcx.body, sig);
  const coercion = new CoerceMany(returned);
  fcx.returnCoercion = coercion;
  fcx.returnsOpaque = hasFlags(declared, Flags.Opaque);
  if (sig.cVariadic && tcx.sess.features.enabled('const_c_variadic'))
    unsupported(body.value.span, 'C-variadic functions at compile time');
  const list = sig.cVariadic ? tcx.langItem('va_list') : undefined;
  const inputs = list ? [...sig.inputs, mkAdt(list, infcx.freshArgs(decl.outputSpan, list))] : sig.inputs;

  for (const { pat } of body.params) declareBindings(fcx, pat, true);
  for (const [index, param] of body.params.entries()) {
    const ty = inputs[index] ?? TYPES.error;
    const written: hir.Ty | undefined = decl.inputs[index];
    if (fcx.body.kind === 'Closure') fcx.requireWellFormed(ty, written?.span ?? param.span);
    checkPattern(fcx, param.pat, ty, { span: written?.span, scrutinee: undefined });
    if (!tcx.sess.features.enabled('unsized_fn_params')) {
      const isWritten = fcx.body.kind !== 'Closure' || !written?.span.equals(param.span);
      fcx.requireSized(ty, param.tySpan, { kind: 'SizedArgumentType', node: isWritten ? written : undefined });
    }
    fcx.writeTy(param, ty);
    fcx.divergesOnEntry ??= afterPattern(param.pat);
  }

  // That of an item is checked with its signature.
  if (fcx.body.kind === 'Closure') fcx.requireSized(declared, decl.outputSpan, { kind: 'SizedReturnType' });
  checkReturnedValue(fcx, coercion, body.value, false);
  // The next solver has related the two already, and would report a failure again.
  if (infcx.nextSolver && declared.kind === 'Alias') return;
  // An unsized return type has its own error.
  const actual = declared.kind === 'Dynamic' ? infcx.nextTyVar(body.value.span) : coercion.complete();
  demandSubtype(fcx, body.value.span, returned, actual);
}

/** The body sees a variable in the place of each opaque type that it defines. */
export function openOpaques(fcx: FnCtxt, span: Span, ty: Ty): Ty {
  return fcx.accept(replaceOpaqueTypesWithVars(fcx.infcx, fcx.cause(span), fcx.paramEnv, ty));
}
