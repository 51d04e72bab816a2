// Guesses at what was meant by a method or an associated item that does not exist.

import { type Edit, MultiSpan } from '../../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../../hir/hir.ts';
import { articleFor } from '../../../../resolve/res.ts';
import { editDistance, editDistanceWithSubstrings, findBestMatchForName } from '../../../../span/edit-distance.ts';
import { DUMMY_SP } from '../../../../span/span.ts';
import { derefChain } from '../../../../traits/autoderef.ts';
import { peelRefs } from '../../../../traits/errors/text.ts';
import { typeAt } from '../../../../types/generics.ts';
import type { AssocItem } from '../../../../types/items.ts';
import { mkRef, RE_ERASED } from '../../../../types/make.ts';
import { defDescr, defPathStr } from '../../../../types/print.ts';
import type { Ty } from '../../../../types/ty.ts';
import { plainPath } from '../../../collect/hir-parts.ts';
import { isUnstableHere } from '../../../stability/uses.ts';
import { isAccessible } from '../../hygiene.ts';
import { containerOf } from '../../method/candidates.ts';
import { findItems, findMethod } from '../../method/probe.ts';
import { asExpr, callOf, localOf } from '../../syntax.ts';
import { awaitedTy, boxedTy, isEnum, structFields, variantOf } from '../../types.ts';
import { callableOf } from '../calling.ts';
import { nestedFieldPaths } from '../fields.ts';
import { patch, quoted, wrap } from '../wording.ts';
import type { Missing } from './no-match.ts';

type MethodCall = hir.ExprOf<'MethodCall'>;

export function noteShadowedBinding({ fcx, diag, name, selfTy }: Missing, call: MethodCall): void {
  const local = localOf(call.receiver);
  if (!local) return;
  const earlier = [...fcx.root.locals.keys()].findLast((node) => {
    if (node.node !== 'Pat' || node.kind !== 'Binding' || node === local || node.ident.name !== local.ident.name)
      return false;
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

export function notePointerMethod({ fcx, diag, name, selfTy, node }: Missing): void {
  const pick =
    selfTy.kind === 'RawPtr' && findMethod(fcx, name, mkRef(RE_ERASED, selfTy.pointee, selfTy.mutable), node);
  if (!pick || selfTy.kind !== 'RawPtr' || (pick.autoref === 'Mutable' && !selfTy.mutable)) return;
  const method = pick.selfTy.kind === 'Ref' && pick.selfTy.mutable ? 'as_mut' : 'as_ref';
  const path = `\`<*${selfTy.mutable ? 'mut' : 'const'} T>::${method}\``;
  const anchor = method + (selfTy.mutable && method === 'as_ref' ? '-1' : '');
  diag
    .note(`the method \`${name.name}\` exists on the type \`${fcx.show(pick.selfTy)}\``, fcx.tcx.defSpan(pick.item.def))
    .note(
      `you might want to use the unsafe method ${path} to get an optional reference to the value behind the pointer`,
    )
    .note(
      `read the documentation for ${path} and ensure you satisfy its safety preconditions before calling it to avoid undefined behavior: https://doc.rust-lang.org/std/primitive.pointer.html#method.${anchor}`,
    );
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
    if (callableOf(fcx, fieldTy)) {
      const what =
        fieldTy.kind === 'FnPtr'
          ? 'function pointer'
          : fieldTy.kind === 'Closure'
            ? 'closure'
            : boxedTy(fcx.tcx, fieldTy)
              ? 'trait object'
              : 'function';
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
  const has = (_: string, ty: Ty): boolean => {
    const pick = findMethod(fcx, name, fcx.resolve(ty), call, { returnTy: expected });
    return pick !== undefined && !['Clone', 'Deref', 'DerefMut', 'Drop', 'AsRef'].includes(containerOf(pick.item).name);
  };
  const paths = nestedFieldPaths(fcx, selfTy, has)
    .map((path) => `${path.join('.')}.`)
    .sort();
  if (paths.length === 0) return;
  const message = `${paths.length > 1 ? 'some' : 'one'} of the expressions' fields ${paths.length > 1 ? 'have' : 'has'} a method of the same name`;
  diag.suggestAlternatives(
    message,
    paths.map((path) => [[name.span.shrinkToLo(), path]]),
    'MaybeIncorrect',
    'verbose',
  );
}

export function suggestUnwrappingReceiver({ fcx, diag, name, selfTy }: Missing, call: MethodCall): void {
  const { tcx } = fcx;
  if (selfTy.kind !== 'Adt' || selfTy.args[0]?.sort !== 'Ty') return;
  const wrapper = ['Option', 'Result', 'RefCell', 'Mutex'].find((each) => tcx.isDiagnosticItem(selfTy.def, each));
  const inner = typeAt(selfTy.args, 0);
  const pick = wrapper && findMethod(fcx, name, inner, call);
  if (!pick) return;
  const shown = quoted(fcx.show(inner));
  diag.note(`the method \`${name.name}\` exists on the type ${shown}`, tcx.defSpan(pick.item.def));
  const after = (text: string): Edit[] => [[call.receiver.span.shrinkToHi(), text]];
  if (wrapper === 'Mutex') {
    patch(
      diag,
      `use \`.lock().unwrap()\` to borrow the ${shown}, blocking the current thread until it can be acquired`,
      after('.lock().unwrap()'),
    );
  } else if (wrapper === 'RefCell') {
    const [method, verb, rivals] =
      pick.autoref === 'Mutable'
        ? ['.borrow_mut()', 'mutably borrow', 'any borrows exist']
        : ['.borrow()', 'borrow', 'a mutable borrow exists'];
    patch(diag, `use \`${method}\` to ${verb} the ${shown}, panicking if ${rivals}`, after(method));
  } else {
    const failure = wrapper === 'Option' ? 'an `Option::None`' : 'a `Result::Err`';
    const returned = fcx.returnCoercion && fcx.resolve(fcx.returnCoercion.expected);
    if (returned?.kind === 'Adt' && returned.def === selfTy.def) {
      patch(
        diag,
        `use the \`?\` operator to extract the ${shown} value, propagating ${failure} value to the caller`,
        after('?'),
        'MachineApplicable',
      );
    } else
      patch(
        diag,
        `consider using \`${wrapper}::expect\` to unwrap the ${shown} value, panicking if the value is ${failure}`,
        after('.expect("REASON")'),
        'HasPlaceholders',
      );
  }
}

/** The functions that make a value of the type, where a missing one was called. */
export function noteBuilders({ fcx, diag, selfTy, node }: Missing): void {
  const { tcx } = fcx;
  if (selfTy.kind !== 'Adt' || !callOf(node)) return;
  const builders = tcx.inherentImpls(selfTy.def).flatMap((impl) =>
    tcx.associatedItems(impl).flatMap(({ def, kind, hasSelf }) => {
      if (kind !== 'Fn' || hasSelf || !isAccessible(fcx, tcx.visibility(def))) return [];
      const { output } = tcx.fnSig(def).instantiateIdentity().value;
      const isWrapped =
        output.kind === 'Adt' &&
        ['Option', 'Result'].some((each) => tcx.isDiagnosticItem(output.def, each)) &&
        output.def !== selfTy.def;
      const built = isWrapped && output.kind === 'Adt' ? output.args[0] : output;
      return built.kind === 'Adt' && built.def === selfTy.def ? [{ def, output }] : [];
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

export function similarItem(missing: Missing): AssocItem | undefined {
  const { fcx, name } = missing;
  const limit = Math.floor(Math.max(name.name.length, 3) / 3);
  const distance = (item: AssocItem): number | undefined => editDistanceWithSubstrings(name.name, item.name, limit);
  const isClose = (item: AssocItem): boolean =>
    item.name !== name.name && distance(item) !== undefined && !isUnstableHere(fcx.tcx, item.def, DUMMY_SP);
  const items = findItems(fcx, missing, isClose);
  const plainDistance = (item: AssocItem): number => editDistance(name.name, item.name, Number.MAX_SAFE_INTEGER) ?? 0;
  const sameLetters = items.find((item) => item.name.toUpperCase() === name.name.toUpperCase());
  return (
    sameLetters ??
    items.toSorted((a, b) => (distance(a) ?? 0) - (distance(b) ?? 0) || plainDistance(a) - plainDistance(b))[0]
  );
}

export function suggestSimilarItem({ fcx, diag, name, node, call }: Missing, item: AssocItem): void {
  const { tcx } = fcx;
  const what = defDescr(tcx, item.def);
  const message = `there is ${articleFor(what)} ${what} \`${item.name}\` with a similar name`;
  const args = call?.args ?? callOf(node)?.args;
  const count =
    item.kind === 'Fn'
      ? tcx.fnSig(item.def).instantiateIdentity().value.inputs.length - (item.hasSelf ? 1 : 0)
      : undefined;
  if (args?.length === count || (!args && !item.hasSelf)) patch(diag, message, [[name.span, item.name]]);
  else diag.help(args && item.hasSelf ? `${message}, but with different arguments` : message, tcx.defSpan(item.def));
}

export function suggestSimilarVariant({ fcx, diag, name, selfTy, call, node, error }: Missing): boolean {
  if (call || !isEnum(selfTy) || error.unsatisfied.length > 0) return false;
  const { variants } = fcx.tcx.adtDef(selfTy.def);
  const similar = findBestMatchForName(
    variants.map((variant) => variant.name),
    name.name,
  );
  const variant = variants.find((each) => each.name === similar);
  if (!variant) return false;
  const called = callOf(node);
  const types = variant.fields.map((field) => `/* ${fcx.show(fcx.tcx.typeOf(field.def).instantiateIdentity())} */`);
  const fields = variant.fields.map((field, index) => `${field.name}: ${types[index]}`);
  let shape = '';
  if (variant.ctorKind === 'Fn') shape = `(${types.join(', ')})`;
  else if (!variant.ctorKind) shape = fields.length === 0 ? ' {}' : ` { ${fields.join(', ')} }`;
  // What follows the name is rewritten unless it fits the variant.
  const fits = called
    ? variant.ctorKind === 'Fn' && called.args.length === types.length
    : node.node === 'Pat' || types.length === 0;
  const edit: Edit = fits
    ? [name.span, variant.name]
    : [name.span.withHi((called ?? node).span.hi), variant.name + shape];
  return patch(diag, 'there is a variant with a similar name', [edit], 'HasPlaceholders');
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
    !['Slice', 'Adt', 'Alias', 'Param'].includes(peelRefs(selfTy).kind) ||
    !fcx.implements(tcx.getDiagnosticItem('IntoIterator'), selfTy)
  )
    return false;
  diag.label(name.span, `\`${fcx.show(selfTy)}\` is not an iterator`);
  return patch(diag, 'call `.into_iter()` first', [[name.span.shrinkToLo(), 'into_iter().']]);
}
