// E0599: no method or associated item of that name applies. Decides what is said, and in which order.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { listify } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { callOf } from '../../../hir/inspect/exprs.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import type { DefId } from '../../../span/def-id.ts';
import { DUMMY_SP } from '../../../span/span.ts';
import { Autoderef } from '../../../traits/autoderef.ts';
import { prefixString } from '../../../traits/errors/text.ts';
import { isEnum, isLangAdt, peelRefs } from '../../../types/classify.ts';
import { hasFlags } from '../../../types/fold.ts';
import { paramNode } from '../../../types/hir-nodes.ts';
import type { AssocItem } from '../../../types/items.ts';
import { Flags, HAS_PARAM } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { findMethod, itemsNamed, type NoMatch } from '../../method/probe.ts';
import { suggestCalling } from '../calling.ts';
import { noteMutatingMethod } from '../mismatch/origins.ts';
import { labelMacroVariable, patch } from '../wording.ts';
import type { UnmetBounds } from './bounds.ts';
import { explainUnsatisfied } from './bounds.ts';
import { explainAssociatedFunction } from './candidates.ts';
import { suggestConfusable } from './confusables.ts';
import {
  labelChain,
  noteBuilders,
  noteShadowedBinding,
  suggestAwaiting,
  suggestCallingField,
  suggestDereferencedType,
  suggestFieldWithMethod,
  suggestIntoIter,
  suggestLen,
  suggestTupleConstructor,
} from './hints.ts';
import { ambiguousNumberError, unparenthesizedRangeError } from './numbers.ts';
import {
  explainUnpinnedPoll,
  noteOtherMutability,
  notePointerMethod,
  suggestUnwrappingReceiver,
} from './receiver-types.ts';
import type { MethodUse } from './report.ts';
import { similarItem, suggestSimilarItem, suggestSimilarVariant } from './similar.ts';
import { suggestTraits } from './traits.ts';

/** The report in the making. */
export interface Missing extends MethodUse {
  readonly fcx: FnCtxt;
  readonly diag: Diag;
  readonly error: NoMatch;
  /** "method", "variant or associated item"... */
  readonly what: string;
  readonly call: hir.ExprOf<'MethodCall'> | undefined;
  /** Of the method call, or of the call of the path. */
  readonly args: readonly hir.Expr[] | undefined;
}

export function noMatchError(fcx: FnCtxt, use: MethodUse, error: NoMatch): Diag {
  const { selfTy, name, node } = use;
  const call = asExpr(node, 'MethodCall');
  const numeric = call && (unparenthesizedRangeError(fcx, use, call) ?? ambiguousNumberError(fcx, use, call));
  if (numeric) return numeric;
  const what = describeWanted(use);
  const diag = headline(fcx, use, what, error);
  const missing: Missing = { ...use, fcx, diag, error, what, call, args: (call ?? callOf(node))?.args };
  labelMacroVariable(diag, name.span, node.span);
  if (call) explainReceiver(missing, call);
  else {
    suggestTupleConstructor(missing);
    noteBuilders(missing);
  }
  const isStatic = error.staticCandidates.length > 0;
  if (isStatic) explainAssociatedFunction(missing);

  const isUnsatisfied = error.unsatisfied.length > 0;
  let bounds: UnmetBounds | undefined;
  if (!suggestLen(missing)) {
    if (call && suggestIntoIter(missing)) return diag;
    // For a type parameter, a bound of its own is a better remedy than those of some blanket impl.
    if (isUnsatisfied && selfTy.kind !== 'Param') bounds = explainUnsatisfied(missing);
    else if (call && !isUnsatisfied) noteOtherMutability(missing, call);
  }

  const similar = similarItem(missing);
  const isField = call !== undefined && suggestCallingField(missing, call);
  if (!isField && !isStatic && !bounds?.hasLabel && !(call && similar)) labelNotFound(missing);
  labelDefinitions(missing, bounds);
  if (call && !isUnsatisfied) suggestFieldWithMethod(missing, call);
  if (call) suggestUnwrappingReceiver(missing, call);
  if (!bounds?.hasRemedy && !(isUnsatisfied && selfTy.kind === 'Infer')) suggestTraits(missing);
  if (call) {
    if (!isUnsatisfied) labelChain(missing, call);
    noteMutatingMethod(fcx, diag, { expr: call.receiver, found: selfTy, expected: use.expected });
  }
  suggestOtherNames(missing, isUnsatisfied || name.span.fromExpansion ? undefined : similar);
  if (!call) suggestDereferencedType(missing);
  return diag;
}

function explainReceiver(missing: Missing, call: hir.ExprOf<'MethodCall'>): void {
  const { fcx, diag, name, selfTy } = missing;
  if (fcx.tcx.sourceMap.isMultiline(call.span) && call.span.ctxt === name.span.ctxt)
    diag.label(call.span.withHi(name.span.lo), '');
  noteShadowedBinding(missing, call);
  explainUnpinnedPoll(missing);
  suggestAwaiting(missing, call);
  notePointerMethod(missing);
  suggestCalling(fcx, diag, call.receiver, selfTy, (output) => findMethod(fcx, name, output, call) !== undefined);
}

function suggestOtherNames(missing: Missing, similar: AssocItem | undefined): void {
  const { fcx, diag, selfTy, name, args } = missing;
  const takesArguments = ({ def }: AssocItem): boolean =>
    fcx.tcx.fnSig(def).instantiateIdentity().value.inputs.length - 1 === args?.length;
  const isVariant = suggestSimilarVariant(missing);
  const confusable = suggestConfusable(fcx, diag, selfTy, name, takesArguments);
  if (similar && similar !== confusable && !isVariant) suggestSimilarItem(missing, similar);
}

function describeWanted({ mode, selfTy, name: { name } }: MethodUse): string {
  if (mode === 'MethodCall') return 'method';
  if (isEnum(selfTy)) return 'variant or associated item';
  if (selfTy.kind === 'Infer' && /^\p{Lu}/u.test(name)) return 'associated item';
  return /^\p{Ll}/u.test(name) ? 'function or associated item' : 'associated item';
}

/** The inherent impls of the same type, for other generic arguments, that have the item. */
function otherImpls({ tcx }: FnCtxt, { selfTy, name }: MethodUse): DefId[] {
  if (selfTy.kind !== 'Adt') return [];
  return tcx.inherentImpls(selfTy.def).filter((impl) => itemsNamed(tcx, impl, name).length > 0);
}

function headline(fcx: FnCtxt, use: MethodUse, what: string, error: NoMatch): Diag {
  const { tcx } = fcx;
  const { selfTy, name, node } = use;
  const receiver = asExpr(node, 'MethodCall')?.receiver;
  const macro = node.span.expnData?.macroDef;
  if (
    receiver &&
    name.name === 'write_fmt' &&
    (tcx.isDiagnosticItem(macro, 'write_macro') || tcx.isDiagnosticItem(macro, 'writeln_macro'))
  ) {
    const diag = fcx.error(receiver.span, `cannot write into \`${fcx.show(selfTy)}\``, 'E0599');
    diag.note('must implement `io::Write`, `fmt::Write`, or have a `write_fmt` method', receiver.span);
    return receiver.kind === 'Lit'
      ? diag.help('a writer is needed before this format string', receiver.span.shrinkToLo())
      : diag;
  }
  // The generic arguments are left out where they do not matter.
  const isGeneral =
    selfTy.kind === 'Adt' &&
    error.unsatisfied.length === 0 &&
    otherImpls(fcx, use).length === 0 &&
    !new Autoderef(fcx, DUMMY_SP, selfTy, { silent: true }).step();
  const shown = fcx.show(isGeneral ? tcx.typeOf(selfTy.def).instantiateIdentity() : selfTy);
  return fcx.error(
    name.span,
    `no ${what} named \`${name.name}\` found for ${prefixString(tcx, selfTy)} \`${shown}\` in the current scope`,
    'E0599',
  );
}

const MAX_SHOWN_TYPE = 50;

function labelNotFound(missing: Missing): void {
  const { fcx, diag, what, selfTy, name, error } = missing;
  const shown = fcx.show(selfTy);
  if (error.unsatisfied.length > 0) {
    diag.label(
      name.span,
      `${what} cannot be called ${shown.length > MAX_SHOWN_TYPE ? '' : `on \`${shown}\` `}due to unsatisfied trait bounds`,
    );
    return;
  }
  diag.label(name.span, `${what} not found in \`${shown}\``);
  if (name.name === 'iter' && (peelRefs(selfTy).kind === 'Str' || isLangAdt(fcx.tcx, peelRefs(selfTy), 'String'))) {
    const message =
      'because of the in-memory representation of `&str`, to obtain an `Iterator` over each of its codepoint use method `chars`';
    patch(diag, message, [[name.span, 'chars']], 'MachineApplicable');
  }
  const hasPlainReceiver = (impl: DefId): boolean =>
    itemsNamed(fcx.tcx, impl, name).some((item) => {
      const input = item.hasSelf ? fcx.tcx.fnSig(item.def).instantiateIdentity().value.inputs[0] : undefined;
      const receiver = input?.kind === 'Ref' ? input.pointee : input;
      const implTy = fcx.tcx.typeOf(impl).instantiateIdentity();
      return (!receiver || receiver === implTy) && !hasFlags(implTy, HAS_PARAM | Flags.FreeRegion);
    });
  const types = [
    ...new Set(
      otherImpls(fcx, missing)
        .filter(hasPlainReceiver)
        .map((impl) => `- \`${fcx.show(fcx.tcx.typeOf(impl).instantiateIdentity())}\``),
    ),
  ].sort();
  const limit = types.length === 5 ? 5 : 4;
  const more = types.length > limit ? `\nand ${types.length - limit} more types` : '';
  if (types.length > 0) diag.note(`the ${what} was found for\n${types.slice(0, limit).join('\n')}${more}`);
}

function labelDefinitions({ fcx, diag, selfTy, what, name }: Missing, unmet: UnmetBounds | undefined): void {
  const { tcx } = fcx;
  const subject = selfTy.kind === 'Adt' || selfTy.kind === 'Param' ? selfTy : undefined;
  const own = subject?.def.isLocal ? subject.def : undefined;
  const failure = (bounds: ReadonlySet<string>): string =>
    `doesn't satisfy ${bounds.size > 4 ? `${bounds.size} bounds` : listify([...bounds].sort(), 'or')}`;
  for (const [def, bounds] of unmet?.labels ?? [])
    if (def !== own && def.isLocal) diag.label(tcx.defSpan(def), failure(bounds));
  if (!own || !subject) return;
  const bounds = unmet?.labels.get(own);
  const reason = unmet?.summary ?? (bounds && `it ${failure(bounds)}`);
  const span = own.kind === 'TyParam' ? (paramNode(tcx, own)?.ident.span ?? own.span) : tcx.defSpan(own);
  diag.label(
    span,
    `${what} \`${name.name}\` not found for this ${prefixString(tcx, subject)}${reason ? ` because ${reason}` : ''}`,
  );
}
