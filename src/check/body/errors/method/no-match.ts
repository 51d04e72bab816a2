// E0599: no method or associated item of that name applies. Decides what is said, and in which order.

import type { Diag } from '../../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../../hir/hir.ts';
import type { DefId } from '../../../../span/def-id.ts';
import { DUMMY_SP } from '../../../../span/span.ts';
import { Autoderef } from '../../../../traits/autoderef.ts';
import { peelRefs, prefixString } from '../../../../traits/errors/text.ts';
import { hasFlags } from '../../../../types/fold.ts';
import { mkAdt, TYPES } from '../../../../types/make.ts';
import { Flags, HAS_PARAM } from '../../../../types/ty.ts';
import { paramNode } from '../../../collect/hir-parts.ts';
import type { FnCtxt } from '../../context.ts';
import { findMethod, itemsNamed, type NoMatch } from '../../method/probe.ts';
import { asExpr, isRangeLiteral, localOf } from '../../syntax.ts';
import { isEnum, isIntVar, isLangAdt, isNumeric, isTyVar } from '../../types.ts';
import { suggestCalling } from '../calling.ts';
import { noteMutatingMethod } from '../mismatch/origins.ts';
import { suggestDeriving } from '../missing-impls.ts';
import { listOf, patch, wrap } from '../wording.ts';
import { explainUnsatisfied } from './bounds.ts';
import { noteCandidates } from './candidates.ts';
import { suggestConfusable } from './confusables.ts';
import {
  labelChain,
  noteBuilders,
  notePointerMethod,
  noteShadowedBinding,
  similarItem,
  suggestAwaiting,
  suggestCallingField,
  suggestFieldWithMethod,
  suggestIntoIter,
  suggestSimilarItem,
  suggestSimilarVariant,
  suggestTupleConstructor,
  suggestUnwrappingReceiver,
} from './hints.ts';
import type { MethodUse } from './report.ts';
import { suggestTraits } from './traits.ts';

/** The report in the making. */
export interface Missing extends MethodUse {
  readonly fcx: FnCtxt;
  readonly diag: Diag;
  readonly error: NoMatch;
  /** "method", "variant or associated item"... */
  readonly what: string;
  readonly call: hir.ExprOf<'MethodCall'> | undefined;
}

export function noMatchError(fcx: FnCtxt, use: MethodUse, error: NoMatch): Diag {
  const call = asExpr(use.node, 'MethodCall');
  const what = describeWanted(use);
  const numeric = call && (unparenthesizedRangeError(fcx, use, call) ?? ambiguousNumberError(fcx, use, call));
  if (numeric) return numeric;
  const diag = headline(fcx, use, what, error);
  const missing: Missing = { ...use, fcx, diag, error, what, call };
  const { selfTy, name } = use;
  const isStatic = error.staticCandidates.length > 0;

  if (call) {
    if (fcx.tcx.sourceMap.isMultiline(call.span) && call.span.ctxt === name.span.ctxt)
      diag.label(call.span.withHi(name.span.lo), '');
    noteShadowedBinding(missing, call);
    suggestAwaiting(missing, call);
    notePointerMethod(missing);
  } else suggestTupleConstructor(missing);
  if (isStatic) explainAssociatedFunction(missing);
  if (call && suggestIntoIter(missing)) return diag;
  const bounds = error.unsatisfied.length > 0 ? explainUnsatisfied(missing) : undefined;
  const similar = similarItem(missing);
  const isField = call !== undefined && suggestCallingField(missing, call);
  if (!isField && !isStatic && !bounds?.hasLabel && !(call && similar)) labelNotFound(missing);
  labelDefinition(missing, bounds?.labels ?? new Map());
  if (call) {
    suggestCalling(fcx, diag, call.receiver, selfTy, (output) => findMethod(fcx, name, output, call) !== undefined);
    if (!bounds) suggestFieldWithMethod(missing, call);
    suggestUnwrappingReceiver(missing, call);
  } else if (!bounds) noteBuilders(missing);
  const derives =
    bounds !== undefined &&
    suggestDeriving(
      fcx,
      diag,
      error.unsatisfied.map(({ predicate }) => predicate),
    );
  const hasOwnAdvice =
    bounds?.restrictsParams || derives || (isNumeric(selfTy) && selfTy.kind === 'Infer' && bounds !== undefined);
  if (!hasOwnAdvice) suggestTraits(missing);
  const confusable = suggestConfusable(fcx, diag, selfTy, name, () => true);
  if (!suggestSimilarVariant(missing) && similar && similar !== confusable && !bounds && !name.span.fromExpansion)
    suggestSimilarItem(missing, similar);
  if (call) {
    if (!bounds) labelChain(missing, call);
    noteMutatingMethod(fcx, diag, { expr: call.receiver, found: selfTy, expected: use.expected });
  }
  return diag;
}

function describeWanted({ mode, selfTy, name: { name } }: MethodUse): string {
  if (mode === 'MethodCall') return 'method';
  if (isEnum(selfTy)) return 'variant or associated item';
  if (selfTy.kind === 'Infer' && /^\p{Lu}/u.test(name)) return 'associated item';
  return /^\p{Ll}/u.test(name) ? 'function or associated item' : 'associated item';
}

/** The inherent impls of the same type, for other generic arguments, that have the item. */
function otherImpls({ tcx }: FnCtxt, { selfTy, name, mode }: MethodUse): DefId[] {
  if (selfTy.kind !== 'Adt') return [];
  return tcx
    .inherentImpls(selfTy.def)
    .filter((impl) => itemsNamed(tcx, impl, name).some((item) => mode === 'Path' || item.hasSelf));
}

function headline(fcx: FnCtxt, use: MethodUse, what: string, error: NoMatch): Diag {
  const { tcx } = fcx;
  const { selfTy, name, node } = use;
  const receiver = asExpr(node, 'MethodCall')?.receiver;
  const macro = node.span.expnData?.macroDef;
  if (receiver && name.name === 'write_fmt' && macro && !macro.isLocal && macro.name.startsWith('write')) {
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
  if (name.name === 'iter' && (peelRefs(selfTy).kind === 'Str' || isLangAdt(fcx.tcx, selfTy, 'String'))) {
    const message =
      'because of the in-memory representation of `&str`, to obtain an `Iterator` over each of its codepoint use method `chars`';
    patch(diag, message, [[name.span, 'chars']], 'MachineApplicable');
  }
  const hasPlainReceiver = (impl: DefId): boolean =>
    itemsNamed(fcx.tcx, impl, name).some((item) => {
      const receiver = item.hasSelf
        ? peelRefs(fcx.tcx.fnSig(item.def).instantiateIdentity().value.inputs[0])
        : undefined;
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

/** `unmet` has, by definition, the bounds that it does not satisfy. */
function labelDefinition(
  { fcx, diag, selfTy, what, name }: Missing,
  unmet: ReadonlyMap<DefId, ReadonlySet<string>>,
): void {
  const { tcx } = fcx;
  const subject = selfTy.kind === 'Adt' || selfTy.kind === 'Param' ? selfTy : undefined;
  const own = subject?.def.isLocal ? subject.def : undefined;
  const failure = (bounds: ReadonlySet<string>): string =>
    `doesn't satisfy ${bounds.size > 4 ? `${bounds.size} bounds` : listOf([...bounds].sort(), 'or')}`;
  for (const [def, bounds] of unmet) if (def !== own && def.isLocal) diag.label(tcx.defSpan(def), failure(bounds));
  if (!own || !subject) return;
  const bounds = unmet.get(own);
  const span = own.kind === 'TyParam' ? (paramNode(tcx, own)?.ident.span ?? own.span) : tcx.defSpan(own);
  diag.label(
    span,
    `${what} \`${name.name}\` not found for this ${prefixString(tcx, subject)}${bounds ? ` because it ${failure(bounds)}` : ''}`,
  );
}

/** `2.0.neg()`: some numeric type has the method, but which is meant is not known. */
function ambiguousNumberError(
  fcx: FnCtxt,
  { selfTy, name }: MethodUse,
  { receiver }: hir.ExprOf<'MethodCall'>,
): Diag | undefined {
  const { tcx } = fcx;
  if (selfTy.kind !== 'Infer' || isTyVar(selfTy)) return undefined;
  const types = [TYPES.i32, TYPES.u32, TYPES.u8, TYPES.f32];
  const inTrait = tcx
    .allTraits()
    .some((trait) => itemsNamed(tcx, trait, name).length > 0 && !tcx.isDiagnosticItem(trait, 'Iterator'));
  if (!inTrait && !types.some((ty) => findMethod(fcx, name, ty, receiver))) return undefined;
  const diag = fcx.error(
    name.span,
    `can't call method \`${name.name}\` on ambiguous numeric type \`${fcx.show(selfTy)}\``,
    'E0689',
  );
  const concrete = isIntVar(selfTy) ? 'i32' : 'f32';
  const local = localOf(receiver);
  if (receiver.kind === 'Lit') {
    const written = fcx.snippet(receiver.span) ?? '';
    const text = written.replace(/\.?(\)*)$/, `_${concrete}$1`);
    patch(diag, `you must specify a concrete type for this numeric value, like \`${concrete}\``, [
      [receiver.span, text],
    ]);
  } else if (local) {
    const message = `you must specify a type for this binding, like \`${concrete}\``;
    const declaration = local.parent;
    if (declaration?.node === 'LetStmt' && declaration.source === 'Normal') {
      patch(diag, message, [
        [local.span.shrinkToHi().to(declaration.ty?.span ?? local.span.shrinkToHi()), `: ${concrete}`],
      ]);
    } else diag.label(local.span, message);
  }
  return diag;
}

function explainAssociatedFunction(missing: Missing): void {
  const { fcx, diag, name, error, call, selfTy } = missing;
  const sources = [...new Set(error.staticCandidates)];
  diag.note('found the following associated functions; to be used as methods, functions must have a `self` parameter');
  diag.label(name.span, 'this is an associated function, not a method');
  const [item] = itemsNamed(fcx.tcx, sources[0], name);
  if (sources.length === 1 && call && item?.kind === 'Fn') {
    const owner =
      sources[0].kind === 'Impl'
        ? fcx.tcx.typeOf(sources[0]).instantiate(fcx.infcx.freshArgs(DUMMY_SP, sources[0]))
        : peelRefs(selfTy);
    const actual =
      fcx.infcx
        .probe(() => [...new Autoderef(fcx, DUMMY_SP, selfTy, { silent: true })])
        .find((ty) => ty.kind === 'Adt' && owner.kind === 'Adt' && ty.def === owner.def) ?? owner;
    const path = fcx
      .show(actual)
      .replace(/^([\w:]+)</, sources[0].kind === 'Impl' ? '$1::<' : '$&')
      .replaceAll(/\{(integer|float)\}/g, '_');
    const { inputs } = fcx.tcx.fnSig(item.def).instantiateIdentity().value;
    const args = call.args.map(({ span }) => fcx.snippet(span) ?? '_');
    if (inputs.length > args.length)
      args.unshift(
        (inputs[0].kind === 'Ref' ? (inputs[0].mutable ? '&mut ' : '&') : '') + fcx.snippet(call.receiver.span),
      );
    patch(
      diag,
      'use associated function syntax instead',
      [[call.span, `${path}::${name.name}(${args.join(', ')})`]],
      'MachineApplicable',
    );
  }
  noteCandidates(fcx, diag, missing, sources);
}

/** `0..n.rev()`, where the method was meant for the range. */
function unparenthesizedRangeError(
  fcx: FnCtxt,
  { selfTy, name }: MethodUse,
  call: hir.ExprOf<'MethodCall'>,
): Diag | undefined {
  const holder = call.parent?.node === 'ExprField' ? call.parent.parent : call.parent;
  const range = fcx.tcx.langItem('Range');
  if (!range || holder?.node !== 'Expr' || !isRangeLiteral(holder) || holder.span.hi !== call.span.hi) return undefined;
  if (!findMethod(fcx, name, mkAdt(range, [selfTy]), call, { allTraits: true })) return undefined;
  const message = `can't call method \`${name.name}\` on type \`${fcx.show(selfTy)}\``;
  const diag = fcx.error(name.span, message, 'E0689').label(name.span, message);
  const edits = wrap(call.receiver.span.withLo(holder.span.lo), '(', ')');
  patch(
    diag,
    `you must surround the range in parentheses to call its \`${name.name}\` function`,
    edits,
    'MachineApplicable',
  );
  return diag;
}
