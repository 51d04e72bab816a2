// E0015 and its gated twin, worded for how the call was written.

import { type Diag, type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { addFeatureNotes } from '../../../options/feature-error.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { implSourceOf, resolveInstance, traitOfItem } from '../../../traits/instance.ts';
import { normalizeErasingRegions } from '../../../traits/queries.ts';
import { isLangAdt, isPrimitive, peelRefs } from '../../../types/classify.ts';
import { constKeywordPlace, isConstTraitOrImpl } from '../../../types/constness.ts';
import { aliasTraitRef, typeAt } from '../../../types/generics.ts';
import { findExpr } from '../../../types/hir-nodes.ts';
import { mkAlias } from '../../../types/make.ts';
import { defDescr, defPathStr, tyToString } from '../../../types/print.ts';
import type { GenericArgs, Ty } from '../../../types/ty.ts';
import type { TerminatorOf } from '../../nodes.ts';
import { type ConstCx, isStatic } from '../context.ts';
import { contexts } from './operations.ts';

interface Callee {
  readonly def: DefId;
  readonly args: GenericArgs;
}

type Call = TerminatorOf<'Call'>;
type Constness = 'non-const' | 'conditionally-const';

export function nonConstCall(cx: ConstCx, call: Call, callee: Callee): Diag {
  const diag = callError(cx, call, callee, 'non-const').code('E0015');
  return isStatic(cx) ? diag.note('consider wrapping this expression in `std::sync::LazyLock::new(|| ...)`') : diag;
}

export function conditionallyConstCall(cx: ConstCx, call: Call, callee: Callee): Diag {
  const diag = callError(cx, call, callee, 'conditionally-const').code('E0658');
  return addFeatureNotes(cx.tcx.sess, diag, 'const_trait_impl');
}

function callError(cx: ConstCx, call: Call, callee: Callee, constness: Constness): Diag {
  const trait = traitOfItem(callee.def);
  const diag = (trait && traitCallError(cx, call, callee, trait, constness)) ?? plainError(cx, call, callee, constness);
  return diag.note(`calls in ${contexts(cx)} are limited to constant functions, tuple structs and tuple variants`);
}

function desugaredAction({ tcx }: ConstCx, span: Span, def: DefId, selfTy: string): string | undefined {
  switch (span.desugaringKind) {
    case 'ForLoop':
      return `cannot use \`for\` loop on \`${selfTy}\``;
    case 'QuestionMark':
      return `\`?\` is not allowed on \`${selfTy}\``;
    case 'TryBlock':
      return tcx.isLangItem(def, 'from_output')
        ? `\`try\` block cannot convert \`${selfTy}\` to the result`
        : undefined;
    case 'Await':
      return `cannot convert \`${selfTy}\` into a future`;
    default:
      return undefined;
  }
}

/** Undefined for a call of a trait's function by its name. */
function traitCallError(cx: ConstCx, call: Call, callee: Callee, trait: DefId, constness: Constness): Diag | undefined {
  const { tcx } = cx;
  const selfTy = typeAt(callee.args, 0);
  const shown = tyToString(tcx, selfTy);
  const error = (action: string): Diag => tcx.dcx.error(call.fnSpan, `${action} in ${contexts(cx)}`);
  let diag: Diag;
  if (tcx.traitDef(trait).parenSugar) diag = noteCallable(cx, error(`cannot call ${constness} closure`), selfTy);
  else if (call.callSource === 'Normal') {
    const action = desugaredAction(cx, call.fnSpan, callee.def, shown);
    return action === undefined ? undefined : error(action);
  } else if (tcx.isDiagnosticItem(callee.def, 'deref_method')) {
    diag = noteDeref(cx, error(`cannot perform ${constness} deref coercion on \`${shown}\``), callee);
  } else if (call.callSource === 'MatchCmp') {
    diag = error(`cannot match on \`${shown}\``);
    diag.note(`\`${shown}\` cannot be compared in compile-time, and therefore cannot be used in \`match\`es`);
  } else {
    diag = error(`cannot call ${constness} operator`);
    if (tcx.isLangItem(trait, 'eq') && selfTy === callee.args[1]) suggestDerefs(cx, diag, call.fnSpan, selfTy);
  }
  const source = selfTy.kind === 'Adt' ? implSourceOf(tcx, cx.env, aliasTraitRef(tcx, callee)) : undefined;
  if (source?.kind === 'Impl' && !isConstTraitOrImpl(tcx, source.impl)) {
    diag.note('impl defined here, but it is not `const`', tcx.defSpan(source.impl));
  }
  return diag;
}

function noteCallable(cx: ConstCx, diag: Diag, ty: Ty): Diag {
  if (ty.kind === 'FnDef') return diag.note('function defined here, but it is not `const`', cx.tcx.defSpan(ty.def));
  if (ty.kind !== 'FnPtr' && ty.kind !== 'Closure') return diag;
  const callables = ty.kind === 'FnPtr' ? 'function pointers' : 'closures';
  return diag.note(`${callables} need an RFC before allowed to be called in ${contexts(cx)}`);
}

function noteDeref({ tcx, env }: ConstCx, diag: Diag, { def, args }: Callee): Diag {
  const declared = tcx.getDiagnosticItem('deref_target');
  if (!declared) return diag;
  const target = normalizeErasingRegions(tcx, env, mkAlias('Projection', declared, args));
  diag.note(`attempting to deref into \`${tyToString(tcx, target)}\``);
  const instance = resolveInstance(tcx, env, def, args);
  const impl = typeof instance === 'object' ? instance.def.parent : undefined;
  const item = impl?.isLocal && tcx.associatedItems(impl).find(({ traitItem }) => traitItem === declared);
  return item ? diag.note('deref defined here', tcx.defSpan(item.def)) : diag;
}

/** References to primitives are compared by a trait, but the primitives themselves are not. */
function suggestDerefs(cx: ConstCx, diag: Diag, span: Span, ty: Ty): void {
  if (ty.kind !== 'Ref' || !isPrimitive(peelRefs(ty))) return;
  const comparison = findExpr(cx.tcx, cx.body.def, span);
  if (comparison?.kind !== 'Binary' || comparison.op.kind !== '==') return;
  let stars = '';
  for (let inner: Ty = ty; inner.kind === 'Ref'; inner = inner.pointee) stars += '*';
  const edits = [comparison.lhs, comparison.rhs].map((side): Edit => [side.span.shrinkToLo(), stars]);
  diag.suggestEdits('consider dereferencing here', edits, 'MachineApplicable', 'verbose');
}

function plainError(cx: ConstCx, { fnSpan }: Call, { def, args }: Callee, constness: Constness): Diag {
  const { tcx } = cx;
  const owner = def.parent?.kind === 'Impl' ? tcx.typeOf(def.parent).instantiateIdentity() : undefined;
  const isFormatting = owner && isLangAdt(tcx, owner, 'format_arguments') && fnSpan.fromExpansion;
  const descr = defDescr(tcx, def);
  const subject = isFormatting ? 'formatting macro' : `${descr} \`${defPathStr(tcx, def, args)}\``;
  const diag = tcx.dcx.error(fnSpan, `cannot call ${constness} ${subject} in ${contexts(cx)}`);
  const trait = traitOfItem(def);
  if (def.kind === 'Fn' && constness === 'non-const')
    diag.note(`${descr} \`${def.name}\` is not const`, tcx.defSpan(def));
  if (!trait || isConstTraitOrImpl(tcx, trait)) return diag;
  const spans = new MultiSpan([tcx.defSpan(trait)]);
  spans.label(tcx.defSpan(trait), 'this trait is not const').label(tcx.defSpan(def), `this ${descr} is not const`);
  diag.note(`${descr} \`${def.name}\` is not const because trait \`${trait.name}\` is not const`, spans);
  suggestConstTrait(cx, diag, trait);
  return diag;
}

function suggestConstTrait({ tcx }: ConstCx, diag: Diag, trait: DefId): void {
  const start = constKeywordPlace(tcx, trait);
  if (!tcx.sess.isNightly) diag.help('const traits are not yet supported on stable Rust');
  if (!tcx.sess.isNightly || !start) return;
  if (!tcx.sess.features.enabled('const_trait_impl')) {
    diag.help('add `#![feature(const_trait_impl)]` to the crate attributes to enable const traits');
  }
  diag.suggest(start, `consider making trait \`${trait.name}\` const`, 'const ', 'MaybeIncorrect', 'verbose');
}
