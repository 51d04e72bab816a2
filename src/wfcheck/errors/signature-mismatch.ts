// E0053: a method's signature differs from the trait's.

import type * as hir from '../../hir/hir.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { normalizedForDisplay, noteTypeErr } from '../../traits/errors/mismatch.ts';
import type { TypeError } from '../../traits/infer/type-error.ts';
import type { Cause } from '../../traits/obligation.ts';
import { fnSigNode } from '../../types/hir-nodes.ts';
import { mkBinder } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { FnSig, Region, Ty } from '../../types/ty.ts';
import type { Method } from '../compare-methods.ts';
import type { WfCtxt } from '../wf-context.ts';

interface Mismatch {
  readonly method: Method;
  readonly declared: DefId;
  readonly cause: Cause;
  readonly error: TypeError;
  readonly expected: FnSig;
  readonly found: FnSig;
  /** `expected` before it was normalized. */
  readonly traitSig: FnSig;
}

/** How a receiver of this type is written. */
export function receiverText(tcx: TyCtxt, receiver: Ty, selfTy: Ty): string {
  if (receiver === selfTy) return 'self';
  if (receiver.kind === 'Ref' && receiver.pointee === selfTy) return receiver.mutable ? '&mut self' : '&self';
  return `self: ${tyToString(tcx, receiver)}`;
}

export function reportSignatureMismatch({ tcx, infcx, env }: WfCtxt, mismatch: Mismatch): void {
  const { method, declared, cause, error, expected, found, traitSig } = mismatch;
  const index = 'index' in error ? error.index : undefined;
  const spanIn = (decl: hir.FnDecl | undefined, whole: Span) =>
    decl && index !== undefined ? (decl.inputs[index]?.span ?? decl.outputSpan) : whole;
  const { decl, header } = method.sig;
  const span = spanIn(decl, cause.span);
  const diag = tcx.dcx.error(span, `method \`${declared.name}\` has an incompatible type for trait`).code('E0053');
  const suggest = (at: Span, what: string, text: string) =>
    diag.suggest(at, `change the ${what} type to match the trait`, text, 'MachineApplicable', 'verbose');
  if (index === 0 && tcx.associatedItem(declared).hasSelf) {
    const text = receiverText(tcx, traitSig.inputs[0], tcx.typeOf(parentOf(method.def)).instantiateIdentity());
    suggest(method.body?.params[0].span.to(span) ?? span, 'self-receiver', text);
  } else if (index === expected.inputs.length) {
    const output = tyToString(tcx, infcx.resolve(expected.output));
    if (!header.asyncSpan) suggest(decl.outputSpan, 'output', decl.output ? output : ` -> ${output}`);
  } else if (index !== undefined) suggest(span, 'parameter', tyToString(tcx, infcx.resolve(expected.inputs[index])));
  const inTrait = declared.isLocal ? spanIn(fnSigNode(tcx, declared)?.decl, tcx.defSpan(declared)) : undefined;
  const values = normalizedForDisplay(infcx, cause, env, { expected: mkBinder(expected), found: mkBinder(found) });
  noteTypeErr(infcx, diag, { ...cause, span }, values, error, { secondary: inTrait && [inTrait, 'type in trait'] });
  diag.emit();
}

export function reportSyncForAsync(tcx: TyCtxt, method: DefId, declared: DefId): void {
  tcx.dcx
    .error(tcx.defSpan(method), 'method should be `async` or return a future, but it is synchronous')
    .note(
      'this method is `async` so it expects a future to be returned',
      declared.isLocal ? tcx.defSpan(declared) : undefined,
    )
    .emit();
}

/** The trait's return type has an `impl Trait` in it, and the impl's does not have that shape. */
export function reportReturnTypeMismatch(
  { tcx, infcx }: WfCtxt,
  { method, declared, cause, error, expected, found }: Mismatch,
): void {
  const span = method.sig.decl.outputSpan;
  const diag = tcx.dcx
    .error(span, `method \`${declared.name}\` has an incompatible return type for trait`)
    .code('E0053');
  const values = { expected: expected.output, found: found.output };
  noteTypeErr(infcx, diag, { ...cause, span }, values, error, {
    secondary: [span, 'return type in trait'],
  });
  diag.emit();
}

export function reportExtraCapture(tcx: TyCtxt, method: Method, opaque: DefId, hidden: Ty, region: Region): void {
  const diag = tcx.dcx.error(method.sig.decl.outputSpan, 'return type captures more lifetimes than trait definition');
  if ('def' in region && region.def) diag.label(tcx.defSpan(region.def), 'this lifetime was captured');
  diag
    .note('hidden type must only reference lifetimes captured by this impl trait', tcx.defSpan(opaque))
    .note(`hidden type inferred to be \`${tyToString(tcx, hidden)}\``)
    .emit();
}
