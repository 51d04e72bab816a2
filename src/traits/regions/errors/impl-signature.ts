// Region errors that come from comparing an impl's item with the trait's.

import { type Diag, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { walk as walkHir } from '../../../hir/visit.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { instantiate } from '../../../types/binder.ts';
import { walk } from '../../../types/fold.ts';
import { identityArgs, rebaseOnto } from '../../../types/generics.ts';
import { predicateToString, tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region } from '../../../types/ty.ts';
import type { InferCtxt } from '../../infer/context.ts';
import { asNode } from '../../infer/relatable.ts';
import type { RegionError } from '../lexical.ts';
import { isNamed, ownerOf } from './describe.ts';

interface Compared {
  readonly implItem: DefId;
  readonly traitItem: DefId;
}

export function suggestCopyingWhereClause(tcx: TyCtxt, diag: Diag, { implItem, traitItem }: Compared): void {
  const impl = implItem.parent;
  const traitRef = impl?.kind === 'Impl' ? tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity() : undefined;
  const span = ownerOf(tcx, implItem)?.generics.whereClauseSpan;
  if (!impl || !traitRef || !span) return;
  const args = rebaseOnto(tcx, identityArgs(tcx, implItem), impl, identityArgs(tcx, traitRef.def));
  const clauses = instantiate(tcx.explicitPredicatesOf(traitItem).predicates, args).map(({ clause }) =>
    predicateToString(tcx, clause),
  );
  if (clauses.length === 0) diag.suggest(span, 'remove the `where` clause', '', 'MachineApplicable', 'verbose');
  else {
    const text = `${span.isEmpty ? ' ' : ''}where ${clauses.join(', ')}`;
    diag.suggest(span, 'copy the `where` clause predicates from the trait', text, 'MachineApplicable', 'verbose');
  }
}

/** The two signatures differ only in how their lifetimes relate. */
export function signatureDoesNotMatch(infcx: InferCtxt, error: RegionError): Diag | undefined {
  if (error.kind !== 'Conflict') return undefined;
  const { tcx } = infcx;
  const { values, cause } = error.origin;
  const other = error.supOrigin.values;
  if (
    cause.code.kind !== 'CompareImplItem' ||
    !values ||
    other?.expected !== values.expected ||
    other.found !== values.found
  )
    return undefined;
  const sides = [values.expected, values.found].map((value) => infcx.resolve(asNode(value)));
  const [expected, found] = sides.map((sig) => {
    const unnamed = walk(sig).filter((arg) => arg.sort === 'Region' && arg.kind !== 'ReStatic' && !isNamed(arg));
    const nameRegion = (region: Region) => (unnamed.includes(region) ? `'${unnamed.indexOf(region) + 1}` : undefined);
    return sig.kind === 'FnPtr' ? tyToString(tcx, sig, { nameRegion }) : undefined;
  });
  if (!expected || !found) return undefined;
  const { traitItem } = cause.code;
  const { span } = error.varOrigin;
  const diag = tcx.dcx
    .error(span, "`impl` item signature doesn't match `trait` item signature")
    .label(span, `found \`${found}\``)
    .label(tcx.defSpan(traitItem), `expected \`${expected}\``)
    .note(`expected signature \`${expected}\`\n   found signature \`${found}\``);
  const params = unborrowedParams(tcx, traitItem);
  const spans = new MultiSpan(params);
  for (const param of params) spans.label(param, 'consider borrowing this type parameter in the trait');
  diag.help('the lifetime requirements from the `impl` do not correspond to the requirements in the `trait`', spans);
  if (params.length > 0) return diag;
  return diag.help(
    'verify the lifetime relationships in the `trait` and `impl` between the `self` argument, the other inputs and its output',
  );
}

/** Where a method's signature names a type parameter or `Self` other than behind a reference. */
function unborrowedParams(tcx: TyCtxt, method: DefId): Span[] {
  const node = ownerOf(tcx, method);
  const spans: Span[] = [];
  const { inputs = [], output } = node?.kind === 'Fn' ? node.sig.decl : {};
  for (const ty of output ? [...inputs, output] : inputs) {
    walkHir(ty, (part) => {
      if (part.node !== 'Ty') return true;
      const res = part.kind === 'Path' && part.qpath.kind === 'Resolved' ? part.qpath.path.res : undefined;
      if (res?.kind === 'SelfTyParam' || (res?.kind === 'Def' && res.def.kind === 'TyParam')) spans.push(part.span);
      return part.kind !== 'Ref';
    });
  }
  return spans;
}
