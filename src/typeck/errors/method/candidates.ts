// Lists the items that a name could mean, each with the path that would choose it.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { compareText } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import type { DefId } from '../../../span/def-id.ts';
import { DUMMY_SP } from '../../../span/span.ts';
import { derefChain } from '../../../traits/autoderef.ts';
import { peelRefs } from '../../../types/classify.ts';
import { identityArgs, typeAt } from '../../../types/generics.ts';
import type { AssocItem } from '../../../types/items.ts';
import { TYPES } from '../../../types/make.ts';
import { defDescr, defPathStr } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { itemsNamed, traitOfSource } from '../../method/probe.ts';
import { patch } from '../wording.ts';
import type { Missing } from './no-match.ts';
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
      suggestQualifiedCall(fcx, diag, use.node, trait, item, candidate);
    else if (use.qself)
      paths.push([[use.node.span.until(use.name.span), `${qualifier(fcx, use.selfTy, trait, item)}::`]]);
  }
  paths.sort(([[, a]], [[, b]]) => compareText(a, b));
  if (paths.length > 0)
    diag.suggestAlternatives('use fully-qualified syntax to disambiguate', paths, 'MachineApplicable', 'verbose');
  if (sources.length > limit) diag.note(`and ${sources.length - limit} others`);
}

/** A method's receiver tells the type, so there the trait is enough. */
function qualifier(fcx: FnCtxt, selfTy: Ty, trait: DefId, item: AssocItem): string {
  const path = defPathStr(fcx.tcx, trait);
  return item.hasSelf ? path : `<${fcx.show(selfTy)} as ${path}>`;
}

function suggestQualifiedCall(
  fcx: FnCtxt,
  diag: Diag,
  call: hir.ExprOf<'MethodCall'>,
  trait: DefId,
  item: AssocItem,
  candidate: string,
): void {
  const { tcx } = fcx;
  if (item.kind !== 'Fn') return;
  const [first] = tcx.fnSig(item.def).instantiateIdentity().value.inputs;
  const receiverTy = fcx.tyOf(call.receiver) ?? TYPES.error;
  const takesReceiver =
    item.hasSelf || (first !== undefined && (peelRefs(first) === receiverTy || peelRefs(first).kind === 'Param'));
  const args = [...(takesReceiver ? [call.receiver] : []), ...call.args].map(({ span }) => fcx.snippet(span) ?? '_');
  const text = `${qualifier(fcx, receiverTy, trait, item)}::${item.name}(${takesReceiver ? borrowFor(first) : ''}${args.join(', ')})`;
  patch(diag, `disambiguate the ${defDescr(tcx, item.def)} for ${candidate}`, [[call.span, text]], 'HasPlaceholders');
}

const borrowFor = (param: Ty): string => (param.kind === 'Ref' ? (param.mutable ? '&mut ' : '&') : '');

/** The name is that of a function without `self`. */
export function explainAssociatedFunction(missing: Missing): void {
  const { fcx, diag, name, error, call } = missing;
  const sources = [...new Set(error.staticCandidates)];
  diag.note('found the following associated functions; to be used as methods, functions must have a `self` parameter');
  diag.label(name.span, 'this is an associated function, not a method');
  if (sources.length === 1 && call) suggestPathCall(missing, call, sources[0]);
  noteCandidates(fcx, diag, missing, sources);
}

function suggestPathCall({ fcx, diag, name, selfTy }: Missing, call: hir.ExprOf<'MethodCall'>, source: DefId): void {
  const { tcx } = fcx;
  const isImpl = source.kind === 'Impl';
  const owner = isImpl ? tcx.typeOf(source).instantiate(fcx.infcx.freshArgs(DUMMY_SP, source)) : peelRefs(selfTy);
  const actual = derefChain(fcx, selfTy).find(
    (ty) => ty.kind === 'Adt' && owner.kind === 'Adt' && ty.def === owner.def,
  );
  const path = fcx
    .show(actual ?? owner)
    .replace(/^([\w:]+)</, isImpl ? '$1::<' : '$&')
    .replaceAll(/\{(integer|float)\}/g, '_');
  const [item] = itemsNamed(tcx, source, name);
  const message = 'use associated function syntax instead';
  const { inputs } = tcx.fnSig(item.def).instantiateIdentity().value;
  const declaredSelf = isImpl ? tcx.typeOf(source).instantiateIdentity() : typeAt(identityArgs(tcx, source), 0);
  const args = call.args.map(({ span }) => fcx.snippet(span) ?? '_');
  if (inputs.length > args.length && peelRefs(inputs[0]) === declaredSelf)
    args.unshift(borrowFor(inputs[0]) + fcx.snippet(call.receiver.span));
  patch(diag, message, [[call.span, `${path}::${name.name}(${args.join(', ')})`]], 'MachineApplicable');
}
