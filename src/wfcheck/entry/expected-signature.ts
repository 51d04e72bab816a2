// Holds a function that the compiler or the runtime calls against the signature that they call it by.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import type { Span } from '../../span/span.ts';
import { noteTypeErr } from '../../traits/errors/mismatch.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { isTypeError } from '../../traits/infer/type-error.ts';
import { mkCause } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { paramEnv } from '../../traits/param-env.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { PolyFnSig } from '../../types/ty.ts';

/** `refuse` starts the error, at the parameter or return type that is to blame if one is. */
export function checkSignature(
  tcx: TyCtxt,
  { def, sig: { decl } }: hir.ItemOf<'Fn'>,
  expected: PolyFnSig,
  refuse: (span: Span) => Diag,
): void {
  const infcx = new InferCtxt(tcx);
  const ocx = new ObligationCtxt(infcx);
  const [env, cause] = [paramEnv(tcx, def), mkCause(tcx.defSpan(def), def)];
  const found = ocx.normalize(cause, env, tcx.fnSig(def).instantiateIdentity());
  const error = infcx.leakChecked(() => ocx.eq(cause, env, expected, found) ?? []);
  if (!isTypeError(error)) return;
  const isOfArgument = error.kind === 'ArgumentSorts' || error.kind === 'ArgumentMutability';
  const span = isOfArgument ? (decl.inputs[error.index]?.span ?? decl.outputSpan) : cause.span;
  const diag = refuse(span);
  noteTypeErr(infcx, diag, cause, { expected, found }, error, { span });
  diag.emit();
}
