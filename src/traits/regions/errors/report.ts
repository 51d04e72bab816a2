// Words the errors of region solving.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { present } from '../../../span/bug.ts';
import type { DefId } from '../../../span/def-id.ts';
import { compareSpans } from '../../../span/span.ts';
import { mkOutlives } from '../../../types/make.ts';
import { traitRefToString, tyToString } from '../../../types/print.ts';
import type { ParamEnv } from '../../../types/ty.ts';
import { reportMismatchedTypes } from '../../errors/mismatch.ts';
import { stricterImplError } from '../../errors/report.ts';
import { diffTypes } from '../../errors/type-diff.ts';
import type { InferCtxt } from '../../infer/context.ts';
import { asNode } from '../../infer/relatable.ts';
import type { Constraint, RegionError } from '../lexical.ts';
import type { Origin } from '../type-outlives.ts';
import { explainOrigin, noteRegion, ownerOf, requiringBound } from './describe.ts';
import { differentLifetimes } from './different-lifetimes.ts';
import { signatureDoesNotMatch, suggestCopyingWhereClause } from './impl-signature.ts';
import { notGeneralEnough } from './not-general-enough.ts';
import { incompatibleLifetime } from './static-impl.ts';
import { typeTestError } from './type-test.ts';

export function reportRegionErrors(infcx: InferCtxt, item: DefId, env: ParamEnv, errors: readonly RegionError[]): void {
  // A failed type test is often only the echo of another error.
  const primary = errors.filter(({ kind }) => kind !== 'TypeTest');
  const spanOf = (error: RegionError) => (error.kind === 'Conflict' ? error.varOrigin.span : error.origin.cause.span);
  const shown = (primary.length > 0 ? primary : [...errors]).sort((a, b) => compareSpans(spanOf(a), spanOf(b)));
  for (const error of shown) regionError(infcx, item, env, error).emit();
}

function regionError(infcx: InferCtxt, item: DefId, env: ParamEnv, error: RegionError): Diag {
  const { tcx } = infcx;
  if (error.kind === 'TypeTest') {
    const { cause } = error.origin;
    const { code } = cause;
    const predicate = mkOutlives(error.subject, error.region);
    return code.kind === 'CompareImplItem'
      ? stricterImplError(infcx, { cause, predicate }, code.traitItem)
      : typeTestError(tcx, item, error);
  }
  const special =
    notGeneralEnough(infcx, error) ??
    signatureDoesNotMatch(infcx, error) ??
    differentLifetimes(tcx, error) ??
    incompatibleLifetime(infcx, error);
  if (special) return special;
  const { sub, sup } = error;
  if (sub.kind !== 'RePlaceholder' && sup.kind !== 'RePlaceholder') {
    return error.kind === 'Conflict' ? conflict(infcx, error) : concreteFailure(infcx, env, error);
  }
  const origin = error.kind === 'Conflict' && sub.kind !== 'RePlaceholder' ? error.supOrigin : error.origin;
  if (!origin.values)
    return sub.kind === sup.kind
      ? placeholdersUnrelated(infcx, error)
      : concreteFailure(infcx, env, { sub, sup, origin });
  const diag = mismatch(infcx, env, origin, 'RegionsPlaceholderMismatch');
  const bound = requiringBound(origin);
  return bound ? diag.note('the lifetime requirement is introduced here', bound) : diag;
}

const COMPARED: Partial<Record<DefId['kind'], string>> = {
  AssocFn: 'method',
  AssocTy: 'associated type',
  AssocConst: 'const',
};

function mismatch(
  infcx: InferCtxt,
  env: ParamEnv,
  { cause, values }: Origin,
  kind: 'RegionsPlaceholderMismatch' | 'RegionsDoesNotOutlive',
): Diag {
  const { expected, found } = present(values, 'related values');
  const diag = reportMismatchedTypes(infcx, cause, env, expected, found, { kind });
  if (cause.code.kind === 'CompareImplItem')
    diag.message = `${COMPARED[cause.code.implItem.kind]} not compatible with trait`;
  return diag;
}

function placeholdersUnrelated({ tcx }: InferCtxt, { sub, sup, origin }: Constraint): Diag {
  const diag = tcx.dcx.error(origin.cause.span, 'lifetime bound not satisfied');
  const [shorter, longer] = [sub, sup].map((region) => (region.kind === 'RePlaceholder' ? region.def : undefined));
  const named = (def: DefId) => (def.name === "'_" ? 'the lifetime' : `the lifetime \`${def.name}\``);
  if (shorter && longer) {
    diag.note(`${named(shorter)} defined here...`, tcx.defSpan(shorter));
    diag.note(`...must outlive ${named(longer)} defined here`, tcx.defSpan(longer));
  }
  return diag.note(
    'this is a known limitation that will be removed in the future (see issue #100013 <https://github.com/rust-lang/rust/issues/100013> for more information)',
  );
}

function concreteFailure(infcx: InferCtxt, env: ParamEnv, { sub, sup, origin }: Constraint): Diag {
  const { tcx } = infcx;
  const { span, code } = origin.cause;
  if (origin.values) {
    const diag = mismatch(infcx, env, origin, 'RegionsDoesNotOutlive');
    if (sub.kind === 'RePlaceholder') {
      if (sup.kind !== 'RePlaceholder') noteRegion(tcx, diag, '', sup, " doesn't meet the lifetime requirements");
    } else if (sup.kind === 'RePlaceholder')
      noteRegion(tcx, diag, 'the required lifetime does not necessarily outlive ', sub);
    else {
      noteRegion(tcx, diag, '', sup, '...');
      noteRegion(tcx, diag, '...does not necessarily outlive ', sub);
    }
    return diag;
  }
  if (code.kind === 'CompareImplItem') {
    const diag = stricterImplError(infcx, { cause: origin.cause, predicate: mkOutlives(sup, sub) }, code.traitItem);
    if (ownerOf(tcx, code.implItem)?.generics.whereClauseSpan.contains(span))
      suggestCopyingWhereClause(tcx, diag, code);
    return diag;
  }
  if (code.kind === 'PointerCoercion') {
    const message = 'lifetime of the source pointer does not outlive lifetime bound of the object type';
    const diag = tcx.dcx.error(span, message).code('E0476');
    noteRegion(tcx, diag, 'object type is valid for ', sub);
    noteRegion(tcx, diag, 'source pointer is only valid for ', sup);
    return diag;
  }
  if (code.kind === 'ReferenceOutlivesReferent') {
    const message = `in type \`${tyToString(tcx, infcx.resolve(code.ty))}\`, reference has a longer lifetime than the data it references`;
    const diag = tcx.dcx.error(span, message).code('E0491');
    noteRegion(tcx, diag, 'the pointer is valid for ', sub);
    noteRegion(tcx, diag, 'but the referenced data is only valid for ', sup);
    return diag;
  }
  const diag = tcx.dcx.error(span, 'lifetime bound not satisfied');
  if (origin.ty && code.kind !== 'ObjectTypeBound') {
    const bound = requiringBound(origin);
    diag.code('E0477').message = `the type \`${tyToString(tcx, origin.ty)}\` does not fulfill the required lifetime`;
    const prefix = sub.kind === 'ReStatic' ? 'type must satisfy ' : 'type must outlive ';
    if (sub.kind !== 'RePlaceholder')
      noteRegion(tcx, diag, prefix, sub, bound ? ' as required by this binding' : '', bound);
  } else {
    noteRegion(tcx, diag.code('E0478'), 'lifetime parameter instantiated with ', sup);
    noteRegion(tcx, diag, 'but lifetime parameter must outlive ', sub);
  }
  if (code.kind === 'CheckAssocItemBounds') {
    const { traitItem } = code;
    if (traitItem.isLocal) diag.label(tcx.defSpan(traitItem), `definition of \`${traitItem.name}\` from trait`);
    suggestCopyingWhereClause(tcx, diag, code);
  }
  return diag;
}

/** E0803 */
function conflict(infcx: InferCtxt, error: Extract<RegionError, { kind: 'Conflict' }>): Diag {
  const { tcx } = infcx;
  const { varOrigin, sub, sup, origin, supOrigin } = error;
  const purpose = {
    Misc: '',
    Param: ` for lifetime parameter \`${varOrigin.name}\``,
    Bound: ` for lifetime parameter ${varOrigin.name} in generic type`,
  };
  const diag = tcx.dcx.error(
    varOrigin.span,
    `cannot infer an appropriate lifetime${purpose[varOrigin.kind]} due to conflicting requirements`,
  );
  noteRegion(tcx, diag.code('E0803'), 'first, the lifetime cannot outlive ', sup, '...');
  if (
    origin.values &&
    origin.values.expected === supOrigin.values?.expected &&
    origin.values.found === supOrigin.values.found
  ) {
    noteRegion(tcx, diag, '...but the lifetime must also be valid for ', sub, '...');
    noteOrigin(infcx, diag, supOrigin, false);
    return diag;
  }
  noteOrigin(infcx, diag, supOrigin);
  noteRegion(tcx, diag, 'but, the lifetime must be valid for ', sub, '...');
  noteOrigin(infcx, diag, origin);
  return diag;
}

function noteOrigin(infcx: InferCtxt, diag: Diag, origin: Origin, withSelf = true): void {
  const { tcx } = infcx;
  const { values, cause } = origin;
  if (!values) {
    explainOrigin(tcx, diag, origin);
    return;
  }
  const compared = cause.code.kind === 'CompareImplItem' ? COMPARED[cause.code.implItem.kind] : undefined;
  const subject = compared === 'method' ? 'method type' : compared;
  diag.note(`...so that the ${subject ? `${subject} is compatible with trait` : 'types are compatible'}`, cause.span);
  const [left, right] = [values.expected, values.found].map((value) => infcx.resolve(asNode(value)));
  const show = (node: typeof left) => (node.kind === 'Trait' ? traitRefToString(tcx, node, { withSelf }) : '_');
  const [expected, found] =
    left.sort === 'Ty' && right.sort === 'Ty' ? diffTypes(tcx, left, right) : [show(left), show(right)];
  diag.note(`expected \`${expected}\`\n   found \`${found}\``);
}
