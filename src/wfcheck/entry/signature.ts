// The rules for the signature of `main`.

import { entryFunction } from '../../attrs/entry-point.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { findAttr, hasAttr } from '../../syntax/attr.ts';
import { reportMismatchedTypes } from '../../traits/errors/mismatch.ts';
import { reportFulfillmentErrors } from '../../traits/errors/report.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { EMPTY_LIST } from '../../types/intern.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export function checkEntrySignature(tcx: TyCtxt): void {
  const main = tcx.store(entryFunction);
  if (!main || hasAttr(tcx.attrs(main), 'rustc_main') || isPlainMain(tcx, main)) return;
  const node = tcx.hirNode(main);
  const item = node?.node === 'Item' && node.kind === 'Fn' ? node : undefined;
  const span = tcx.defSpan(main);
  const errors = tcx.dcx.errorCount;
  const refuse = (at: Span, what: string, code: string | undefined, label: string, labelSpan = span) => {
    const diag = tcx.dcx.error(at, `\`main\` function is not allowed to ${what}`).label(labelSpan, label);
    return code ? diag.code(code) : diag;
  };
  const notAllowed = (what: string) => `\`main\` function is not allowed to ${what}`;

  const sig = tcx.fnSig(main).instantiateIdentity();
  const genericsSpan = item?.generics.span ?? span;
  const refuseGenerics = () =>
    refuse(
      genericsSpan,
      'have generic parameters',
      'E0131',
      '`main` cannot have generic parameters',
      genericsSpan,
    ).emit();
  if (tcx.genericsOf(main).ownParams.length > 0) refuseGenerics();
  else if (tcx.predicatesOf(main).predicates.length > 0) {
    const at = item?.generics.whereClauseSpan ?? span;
    refuse(at, 'have a `where` clause', 'E0646', '`main` cannot have a `where` clause', at).emit();
  }
  if (tcx.fnInfo(main).isAsync) refuse(span, 'be `async`', 'E0752', notAllowed('be `async`')).emit();
  const trackCaller = findAttr(tcx.attrs(main), 'track_caller')?.span;
  if (trackCaller) {
    const what = 'be `#[track_caller]`';
    refuse(trackCaller, what, undefined, notAllowed(what))
      .suggest(trackCaller, 'remove this annotation', '', 'MaybeIncorrect')
      .emit();
  }
  if (hasAttr(tcx.attrs(main), 'target_feature'))
    refuse(span, 'have `#[target_feature]`', undefined, notAllowed('have `#[target_feature]`')).emit();
  if (tcx.dcx.errorCount > errors) return;

  const outputSpan = item?.sig.decl.outputSpan ?? span;
  if (sig.value.output.outerExclusiveBinder > 0) {
    tcx.dcx
      .error(outputSpan, '`main` function return type is not allowed to have generic parameters')
      .code('E0131')
      .emit();
    return;
  }
  const infcx = new InferCtxt(tcx);
  const ocx = new ObligationCtxt(infcx);
  const termination = tcx.langItem('termination');
  const cause = mkCause(outputSpan, main, { kind: 'MainFunctionType' });
  if (termination)
    ocx.registerBound(cause, EMPTY_LIST, ocx.normalize(cause, EMPTY_LIST, sig.value.output), termination);
  const unproved = ocx.selectAllOrError();
  reportFulfillmentErrors(infcx, unproved);
  if (unproved.length > 0) return;

  const expected = {
    boundVars: EMPTY_LIST,
    value: { inputs: [], output: sig.value.output, cVariadic: false, unsafe: false, abi: 'Rust' },
  };
  const wrongType = mkCause(span, main, {
    kind: 'Custom',
    title: '`main` function has wrong type',
    errorCode: 'E0580',
  });
  const mismatch = ocx.eq(wrongType, EMPTY_LIST, expected, sig);
  if (mismatch) reportMismatchedTypes(infcx, wrongType, EMPTY_LIST, expected, sig, mismatch).emit();
  else if (tcx.genericsOf(main).hasLateBoundRegions) refuseGenerics();
}

/** Nearly every `main` is `fn main()`, which needs no solver. */
function isPlainMain(tcx: TyCtxt, main: DefId): boolean {
  const node = tcx.hirNode(main);
  if (node?.node !== 'Item' || node.kind !== 'Fn' || node.attrs.length > 0) return false;
  const {
    generics,
    sig: { decl, header },
  } = node;
  const isBare = generics.params.length + generics.predicates.length + decl.inputs.length === 0 && !decl.output;
  return isBare && !header.isUnsafe && header.abi === 'Rust';
}
