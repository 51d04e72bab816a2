// Lists the items that a name could mean, each with the path that would choose it.

import type { Diag, Edit } from '../../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../../hir/hir.ts';
import type { DefId } from '../../../../span/def-id.ts';
import { DUMMY_SP } from '../../../../span/span.ts';
import { compareText, peelRefs } from '../../../../traits/errors/text.ts';
import type { AssocItem } from '../../../../types/items.ts';
import { mkTraitRef, TYPES } from '../../../../types/make.ts';
import { defDescr, defPathStr, traitRefToString } from '../../../../types/print.ts';
import type { FnCtxt } from '../../context.ts';
import { itemsNamed, traitOfSource } from '../../method/probe.ts';
import { patch } from '../wording.ts';
import type { MethodUse } from './report.ts';

const MAX_LISTED = 4;

export function noteCandidates(fcx: FnCtxt, diag: Diag, use: MethodUse, unsorted: readonly DefId[]): void {
  const { tcx } = fcx;
  const key = (def: DefId): string => `${def.kind === 'Impl' ? 1 : 0}${defPathStr(tcx, def)}`;
  const sources = [...new Set(unsorted)].sort((a, b) => compareText(key(a), key(b)));
  const limit = sources.length === MAX_LISTED + 1 ? sources.length : MAX_LISTED;
  const paths: Edit[][] = [];
  for (const [index, source] of sources.slice(0, limit).entries()) {
    const trait = traitOfSource(tcx, source);
    const [item] = [...itemsNamed(tcx, source, use.name), ...(trait ? itemsNamed(tcx, trait, use.name) : [])];
    if (!item) continue;
    const candidate = sources.length > 1 ? `candidate #${index + 1}` : 'the candidate';
    const ofTrait = trait ? `the trait \`${defPathStr(tcx, trait)}\`` : '';
    const selfTy = source.kind === 'Impl' ? tcx.typeOf(source).instantiateIdentity() : undefined;
    const place = selfTy ? `an impl${trait ? ` of ${ofTrait}` : ''} for the type \`${fcx.show(selfTy)}\`` : ofTrait;
    diag.note(
      `${candidate} is defined in ${place}`,
      item.def.isLocal
        ? tcx.defSpan(item.def)
        : source.isLocal
          ? tcx.defSpan(source)
          : selfTy
            ? undefined
            : tcx.defSpan(item.def),
    );
    if (!trait || sources.length === 1) continue;
    if (use.node.node === 'Expr' && use.node.kind === 'MethodCall')
      suggestQualifiedCall(fcx, diag, use.node, source, item, candidate);
    else if (use.qself) paths.push([[use.node.span.until(use.name.span), qualifiedPrefix(fcx, use, source, item)]]);
  }
  paths.sort(([[, a]], [[, b]]) => compareText(a, b));
  if (paths.length > 0)
    diag.suggestAlternatives('use fully-qualified syntax to disambiguate', paths, 'MachineApplicable', 'verbose');
  if (sources.length > limit) diag.note(`and ${sources.length - limit} others`);
}

function traitPath(fcx: FnCtxt, source: DefId): string {
  const { tcx } = fcx;
  const traitRef =
    source.kind === 'Impl'
      ? tcx.implTraitHeader(source)?.traitRef.instantiate(fcx.infcx.freshArgs(DUMMY_SP, source))
      : undefined;
  return traitRefToString(tcx, traitRef ?? mkTraitRef(source, fcx.infcx.freshArgs(DUMMY_SP, source)));
}

function qualifiedPrefix(fcx: FnCtxt, { selfTy }: MethodUse, source: DefId, item: AssocItem): string {
  return item.hasSelf
    ? `${traitPath(fcx, source).replace(/<.*/, '')}::`
    : `<${fcx.show(selfTy)} as ${traitPath(fcx, source)}>::`;
}

function suggestQualifiedCall(
  fcx: FnCtxt,
  diag: Diag,
  call: hir.ExprOf<'MethodCall'>,
  source: DefId,
  item: AssocItem,
  candidate: string,
): void {
  const { tcx } = fcx;
  if (item.kind !== 'Fn') return;
  const [first] = tcx.fnSig(item.def).instantiateIdentity().value.inputs;
  const receiverTy = fcx.tyOf(call.receiver) ?? TYPES.error;
  const takesReceiver =
    item.hasSelf || (first !== undefined && (peelRefs(first) === receiverTy || peelRefs(first).kind === 'Param'));
  const borrow = first?.kind === 'Ref' ? (first.mutable ? '&mut ' : '&') : '';
  const args = [...(takesReceiver ? [call.receiver] : []), ...call.args].map(({ span }) => fcx.snippet(span) ?? '_');
  const path = traitPath(fcx, source);
  const prefix = item.hasSelf ? path.replace(/<.*/, '') : `<${fcx.show(receiverTy)} as ${path}>`;
  const text = `${prefix}::${item.name}(${takesReceiver ? borrow : ''}${args.join(', ')})`;
  patch(diag, `disambiguate the ${defDescr(tcx, item.def)} for ${candidate}`, [[call.span, text]], 'HasPlaceholders');
}
