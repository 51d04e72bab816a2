// Guesses at what was meant by a method or an associated item that does not exist.

import { MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { callOf } from '../../../hir/inspect/exprs.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { localOf, plainPath } from '../../../hir/inspect/paths.ts';
import { walk } from '../../../hir/visit.ts';
import { derefChain } from '../../../traits/autoderef.ts';
import { callableOf } from '../../../traits/errors/callable.ts';
import { isSuggestable } from '../../../traits/errors/text.ts';
import { structFields, variantOf } from '../../../types/adt.ts';
import { elementTy, isPrimitive, isTyVar, peelRefs } from '../../../types/classify.ts';
import { typeAt } from '../../../types/generics.ts';
import { nodeOf } from '../../../types/hir-nodes.ts';
import { defPathStr } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import { isAccessible } from '../../hygiene.ts';
import { containerOf } from '../../method/candidates.ts';
import { findMethod } from '../../method/probe.ts';
import { awaitedTy, freshOutputOf, wrapperName } from '../../types.ts';
import { fieldSets, findNestedField, suggestFieldPrefixes } from '../fields.ts';
import { patch } from '../wording.ts';
import type { Missing } from './no-match.ts';
import { isUbiquitous } from './receiver-types.ts';

type MethodCall = hir.ExprOf<'MethodCall'>;

export function noteShadowedBinding({ fcx, diag, name, selfTy }: Missing, call: MethodCall): void {
  const local = localOf(call.receiver);
  if (!local) return;
  const namesakes: hir.Pat[] = [];
  walk(nodeOf(fcx.tcx, fcx.root.def), (node) => {
    if (node.node === 'Pat' && node.kind === 'Binding' && node.ident.name === local.ident.name) namesakes.push(node);
  });
  const earlier = namesakes.findLast((node) => {
    const scope = node.parent?.node === 'LetStmt' ? node.parent.parent?.parent : undefined;
    const ty = fcx.tyOf(node);
    return ty && scope?.span.contains(call.span) && node.span.lo < local.span.lo && findMethod(fcx, name, ty, call);
  });
  if (!earlier) return;
  const described = `\`${local.ident.name}\` of type \`${fcx.show(fcx.results.nodeType(earlier))}\` that has method \`${name.name}\``;
  const spans = new MultiSpan([earlier.span]).label(earlier.span, `${described} defined earlier here`);
  spans.label(local.span, `earlier \`${local.ident.name}\` shadowed here with type \`${fcx.show(selfTy)}\``);
  diag.note(`there's an earlier shadowed binding ${described} available`, spans);
}

export function suggestAwaiting({ fcx, diag, name, selfTy }: Missing, call: MethodCall): void {
  const output = awaitedTy(fcx, selfTy);
  if (!output || !findMethod(fcx, name, output, call)) return;
  patch(diag, 'consider `await`ing on the `Future` and calling the method on its `Output`', [
    [name.span.shrinkToLo(), 'await.'],
  ]);
}

/** `Self::Assoc(..)` for an associated type that is a tuple struct. */
export function suggestTupleConstructor({ fcx, diag, name, node, qself }: Missing): void {
  const { tcx } = fcx;
  const res = qself && plainPath(qself)?.res;
  const item =
    res?.kind === 'SelfTyAlias' && res.aliasTo.kind === 'Impl'
      ? tcx.associatedItems(res.aliasTo).find((each) => each.name === name.name && each.kind === 'Type')
      : undefined;
  const ty = item && tcx.typeOf(item.def).instantiateIdentity();
  if (ty?.kind !== 'Adt' || ty.def.kind !== 'Struct' || variantOf(tcx, ty.def).ctorKind !== 'Fn') return;
  const path = defPathStr(tcx, ty.def);
  patch(
    diag,
    `to construct a value of type \`${path}\`, use the explicit path`,
    [[node.span, path]],
    'MachineApplicable',
  );
}

/** Whether the receiver has a field of the method's name. */
export function suggestCallingField({ fcx, diag, name, selfTy }: Missing, call: MethodCall): boolean {
  for (const ty of derefChain(fcx, selfTy)) {
    const field = structFields(fcx.tcx, ty).find((each) => each.name === name.name);
    if (!field || ty.kind !== 'Adt') continue;
    const isVisible = isAccessible(fcx, field.vis);
    diag.label(name.span, `${isVisible ? '' : 'private '}field, not a method`);
    if (!isVisible) return true;
    const fieldTy = fcx.resolve(fcx.fieldTy(name.span, field, ty.args));
    const callable = callableOf(fcx.infcx, fcx.paramEnv, fieldTy);
    if (callable) {
      const what = callable.def && callable.def.kind !== 'Closure' ? 'function' : callable.description;
      patch(
        diag,
        `to call the ${what} stored in \`${name.name}\`, surround the field access with parentheses`,
        wrap(call.receiver.span.to(name.span), '(', ')'),
        'MachineApplicable',
      );
    } else diag.suggest(call.span.withLo(name.span.hi), 'remove the arguments', '', 'MaybeIncorrect');
    return true;
  }
  return false;
}

export function suggestFieldWithMethod({ fcx, diag, name, selfTy, expected }: Missing, call: MethodCall): void {
  const hasMethod = ({ ty }: { ty: Ty }): boolean => {
    const pick = findMethod(fcx, name, fcx.resolve(ty), call, { returnTy: expected });
    return pick !== undefined && !isUbiquitous(fcx.tcx, containerOf(pick.item));
  };
  for (const fields of fieldSets(fcx, selfTy, name.span)) {
    const paths = fields.flatMap((field) => findNestedField(fcx, field, name.span, hasMethod)?.join('.') ?? []);
    if (paths.length > 0)
      suggestFieldPrefixes(
        diag,
        name.span,
        'method',
        paths.map((path) => `${path}.`),
      );
  }
}

/** The functions that make a value of the type, where a missing one was called. */
export function noteBuilders({ fcx, diag, selfTy, node, name }: Missing): void {
  const { tcx } = fcx;
  if (selfTy.kind !== 'Adt' || !callOf(node)) return;
  const builders = tcx.inherentImpls(selfTy.def).flatMap((impl) =>
    tcx.associatedItems(impl).flatMap(({ def, kind, hasSelf }) => {
      if (kind !== 'Fn' || hasSelf || !isAccessible(fcx, tcx.visibility(def))) return [];
      if (def.name === name.name) return [];
      const output = freshOutputOf(fcx, def);
      const isSelf = (ty: Ty): boolean => ty.kind === 'Adt' && fcx.canEq(ty, selfTy);
      const builds =
        isSelf(output) || (output.kind === 'Adt' && wrapperName(tcx, output) && isSelf(typeAt(output.args, 0)));
      return builds ? [{ def, output }] : [];
    }),
  );
  if (builders.length === 0) return;
  const intro = `if you're trying to build a new \`${fcx.show(selfTy)}\``;
  const shown = builders.slice(0, builders.length === 5 ? 5 : 4);
  const paths = shown.map(({ def }) => defPathStr(tcx, def));
  const more = builders.length > shown.length ? `\nand ${builders.length - shown.length} others` : '';
  const message =
    builders.length === 1
      ? `${intro}, consider using \`${paths[0]}\` which returns \`${fcx.show(builders[0].output)}\``
      : `${intro} consider using one of the following associated functions:\n${paths.join('\n')}${more}`;
  diag.note(
    message,
    shown.map(({ def }) => tcx.defSpan(def)),
  );
}

/** The earlier links of a method chain on which the method exists. */
export function labelChain({ fcx, diag, name, expected }: Missing, call: MethodCall): void {
  for (let link = asExpr(call.receiver, 'MethodCall'); link; link = asExpr(link.receiver, 'MethodCall')) {
    const { receiver } = link;
    const ty = fcx.resolve(fcx.results.exprTyAdjusted(receiver));
    const pick = findMethod(fcx, name, ty, call, { returnTy: expected });
    if (pick)
      diag.label(
        asExpr(receiver, 'MethodCall')?.callSpan ?? receiver.span,
        `method \`${name.name}\` is available on \`${fcx.show(ty)}\``,
      );
  }
}

/** An iterator's method on a collection. */
export function suggestIntoIter({ fcx, diag, name, selfTy, error }: Missing): boolean {
  const { tcx } = fcx;
  const needsIterator = error.unsatisfied.some(
    ({ predicate }) => predicate.kind === 'Trait' && tcx.isDiagnosticItem(predicate.def, 'Iterator'),
  );
  if (
    !needsIterator ||
    fcx.implements(tcx.getDiagnosticItem('Iterator'), selfTy) ||
    !['Slice', 'Adt', 'Alias', 'Param'].includes(peelRefs(selfTy).kind) ||
    !fcx.implements(tcx.getDiagnosticItem('IntoIterator'), selfTy)
  )
    return false;
  diag.label(name.span, `\`${fcx.show(selfTy)}\` is not an iterator`);
  return patch(diag, 'call `.into_iter()` first', [[name.span.shrinkToLo(), 'into_iter().']]);
}

/** `count` on a slice, which is no iterator. */
export function suggestLen({ fcx, diag, name, selfTy }: Missing): boolean {
  if (name.name !== 'count' || !derefChain(fcx, selfTy).some(elementTy)) return false;
  diag.suggest(name.span, 'consider using `len` instead', 'len', 'MachineApplicable', 'short');
  diag.note(`\`count\` is defined on \`Iterator\`, which \`${fcx.show(selfTy)}\` does not implement`);
  return true;
}

/** `Type::function`, where the function belongs to what the type dereferences to. */
export function suggestDereferencedType({ fcx, diag, name, selfTy, node, qself }: Missing): void {
  for (const ty of derefChain(fcx, selfTy).slice(1)) {
    const pick = !isTyVar(ty) && findMethod(fcx, name, ty, node, { mode: 'Path' });
    if (!pick || !qself) continue;
    const shown = fcx.show(ty);
    const message = `the function \`${name.name}\` is implemented on \`${shown}\``;
    const takesReference =
      pick.item.hasSelf && fcx.tcx.fnSig(pick.item.def).instantiateIdentity().value.inputs[0].kind === 'Ref';
    if (takesReference && isSuggestable(fcx.tcx, ty, true)) {
      const isPath =
        isPrimitive(ty) || ty.kind === 'Str' || ty.kind === 'Param' || (ty.kind === 'Adt' && ty.args.length === 0);
      const isBracketed = node.span.lo < qself.span.lo;
      patch(diag, message, [[qself.span, isPath || isBracketed ? shown : `<${shown}>`]]);
    } else diag.note(message, qself.span);
    return;
  }
}
