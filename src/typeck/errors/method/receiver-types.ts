// A missing method that exists for a reference to the receiver, for a pointer around it, or for what it holds.

import { quoted, wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { ancestors } from '../../../hir/inspect/nodes.ts';
import type { DiagnosticItem } from '../../../options/tables/known-items.ts';
import type { DefId } from '../../../span/def-id.ts';
import { withDefaults } from '../../../types/adt.ts';
import { isLangAdt } from '../../../types/classify.ts';
import { typeAt } from '../../../types/generics.ts';
import { mkAdt, mkRef, RE_ERASED } from '../../../types/make.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { AdtTy, Ty } from '../../../types/ty.ts';
import { containerOf } from '../../method/candidates.ts';
import { findMethod, type MethodPick, probeForDiagnostic } from '../../method/probe.ts';
import { awaitedTy, wrapperName } from '../../types.ts';
import { patch } from '../wording.ts';
import type { Missing } from './no-match.ts';

type MethodCall = hir.ExprOf<'MethodCall'>;

const WRAPPERS = [
  ['owned_box', 'Box'],
  ['Arc', 'Arc'],
  ['Rc', 'Rc'],
] as const;

/** Nearly every pointer has these traits, so finding their methods on one says nothing. */
export function isUbiquitous(tcx: TyCtxt, trait: DefId): boolean {
  const isLang = (['clone', 'deref', 'deref_mut', 'drop'] as const).some((name) => tcx.isLangItem(trait, name));
  return isLang || tcx.isDiagnosticItem(trait, 'AsRef');
}

/** The method takes `self` behind a pointer. Says whether it suggested putting the receiver in one. */
export function suggestOtherReceiver(missing: Missing, call: MethodCall): boolean {
  const { fcx, name, selfTy } = missing;
  const borrows = [
    ['', selfTy],
    ['&mut ', mkRef(RE_ERASED, selfTy, true)],
    ['&', mkRef(RE_ERASED, selfTy, false)],
  ] as const;
  let isSuggested = false;
  for (const [borrow, ty] of borrows) {
    const outcome = probeForDiagnostic(fcx, name, ty, call, { allTraits: true, returnTy: missing.expected });
    if (outcome.kind === 'Pick' && isOwnMethod(missing, outcome)) labelAvailable(missing, outcome, ty);
    if (outcome.kind === 'Pick' || outcome.kind === 'Ambiguity') break;
    isSuggested ||=
      suggestWrapping(missing, call, ty, borrow) || (borrow !== '' && suggestPinning(missing, call, ty, borrow));
  }
  return isSuggested;
}

const isOwnMethod = ({ fcx }: Missing, pick: MethodPick): boolean =>
  pick.autoderefs === 0 && !isUbiquitous(fcx.tcx, containerOf(pick.item));

function labelAvailable({ fcx, diag }: Missing, { item: { def } }: MethodPick, ty: Ty): void {
  diag.label(def.identSpan ?? fcx.tcx.defSpan(def), `the method is available for \`${fcx.show(ty)}\` here`);
}

/** The method that the call, with the arguments that it has, would find on the pointer itself. */
function methodOfPointer(missing: Missing, call: MethodCall, pointer: Ty): MethodPick | undefined {
  const { fcx, name, expected } = missing;
  const pick = findMethod(fcx, name, pointer, call, { allTraits: true, returnTy: expected });
  if (!pick || !isOwnMethod(missing, pick)) return undefined;
  return fcx.tcx.fnSig(pick.item.def).instantiateIdentity().value.inputs.length === call.args.length + 1
    ? pick
    : undefined;
}

function suggestWrapping(missing: Missing, call: MethodCall, ty: Ty, borrow: string): boolean {
  const { fcx, diag } = missing;
  const { tcx } = fcx;
  const fitting = WRAPPERS.filter(([item, wrapper]) => {
    const def = item === 'owned_box' ? tcx.langItem(item) : tcx.getDiagnosticItem(item);
    const pointer = def && withDefaults(tcx, def, ty);
    const pick = pointer && methodOfPointer(missing, call, pointer);
    if (!pick) return false;
    labelAvailable(missing, pick, pointer);
    const message = 'consider wrapping the receiver expression with the appropriate type';
    return patch(diag, message, wrap(call.receiver.span, `${wrapper}::new(${borrow}`, ')'));
  });
  return fitting.length > 0;
}

function suggestPinning(missing: Missing, call: MethodCall, ty: Ty, borrow: string): boolean {
  const { fcx, diag } = missing;
  const { tcx } = fcx;
  const pin = tcx.langItem('pin');
  const pick = pin && methodOfPointer(missing, call, mkAdt(pin, [ty]));
  if (!pick || (pick.source === 'Impl' && !pick.item.def.isLocal)) return false;
  const { span } = call.receiver;
  const message = 'consider pinning the expression';
  const pinned = `pinned.${borrow === '&' ? 'as_ref' : 'as_mut'}()`;
  const indent = tcx.sourceMap.indentationBefore(span);
  const outermost = [call, ...ancestors(call)].find(
    ({ parent }) => parent?.node !== 'Expr' || parent.kind !== 'MethodCall',
  );
  const holder = outermost?.parent;
  const receiver = fcx.snippet(span);
  if (holder?.node === 'LetStmt' && receiver) {
    return patch(diag, message, [
      [holder.span.shrinkToLo(), `let mut pinned = std::pin::pin!(${receiver});\n${indent}`],
      [span, pinned],
    ]);
  }
  if (holder?.node === 'Block' || holder?.node === 'Stmt')
    return patch(diag, message, wrap(span, 'let mut pinned = std::pin::pin!(', `);\n${indent}${pinned}`));
  diag.help(`${message} with \`std::pin::pin!()\` and assigning that to a new binding`, span);
  return true;
}

export function explainUnpinnedPoll({ fcx, diag, name, selfTy }: Missing): void {
  if (name.name !== 'poll' || !awaitedTy(fcx, selfTy)) return;
  diag
    .help(`method \`poll\` found on \`Pin<&mut ${fcx.show(selfTy)}>\`, see documentation for \`std::pin::Pin\``)
    .help(
      'self type must be pinned to call `Future::poll`, see https://rust-lang.github.io/async-book/part-reference/pinning.html',
    );
}

/** `Pin<&T>` or `Pin<T>` for `Pin<&mut T>`, and the like. */
export function noteOtherMutability({ fcx, diag, name, selfTy, expected }: Missing, call: MethodCall): void {
  if (selfTy.kind !== 'Adt') return;
  for (const [index, arg] of selfTy.args.entries()) {
    if (arg.sort !== 'Ty') continue;
    const others =
      arg.kind === 'Ref'
        ? [mkRef(arg.region, arg.pointee, !arg.mutable), arg.pointee]
        : [mkRef(RE_ERASED, arg, true), mkRef(RE_ERASED, arg, false)];
    for (const other of others) {
      const ty = mkAdt(selfTy.def, selfTy.args.with(index, other));
      const pick = findMethod(fcx, name, ty, call, { returnTy: expected });
      if (pick) diag.note(`method is available for \`${fcx.show(ty)}\``, fcx.tcx.defSpan(pick.item.def));
    }
  }
}

export function notePointerMethod({ fcx, diag, name, selfTy, node }: Missing): void {
  if (selfTy.kind !== 'RawPtr') return;
  const pick = findMethod(fcx, name, mkRef(RE_ERASED, selfTy.pointee, selfTy.mutable), node);
  if (pick?.selfTy.kind !== 'Ref' || (pick.selfTy.mutable && !selfTy.mutable)) return;
  const method = pick.selfTy.mutable ? 'as_mut' : 'as_ref';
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

/** The method belongs to the value inside an `Option`, a lock or the like. */
export function suggestUnwrappingReceiver(missing: Missing, call: MethodCall): void {
  const { fcx, diag, name, selfTy } = missing;
  if (selfTy.kind !== 'Adt') return;
  const contents = selfTy.args.slice(0, wrapperName(fcx.tcx, selfTy) ? 2 : 1).filter((arg) => arg.sort === 'Ty');
  const found = contents.flatMap((inner) => {
    const pick = findMethod(fcx, name, inner, call);
    return pick ? [{ inner, pick }] : [];
  });
  if (found.length !== 1) return;
  const [{ inner, pick }] = found;
  const shown = quoted(fcx.show(inner));
  const isUninit = isLangAdt(fcx.tcx, selfTy, 'maybe_uninit');
  const access = inner === typeAt(selfTy.args, 0) ? describeAccess(missing, selfTy, pick, shown) : undefined;
  if (isUninit) {
    diag.help(
      `if this \`${fcx.show(selfTy)}\` has been initialized, use one of the \`assume_init\` methods to access the inner value`,
    );
  } else if (access) patch(diag, access.advice, [[call.receiver.span.shrinkToHi(), access.postfix]]);
  else if (!wrapperName(fcx.tcx, selfTy)) return;
  diag.note(`the method \`${name.name}\` exists on the type ${shown}`, fcx.tcx.defSpan(pick.item.def));
}

function describeAccess(
  { fcx }: Missing,
  holder: AdtTy,
  { autoref }: MethodPick,
  inner: string,
): { postfix: string; advice: string } | undefined {
  const is = (name: DiagnosticItem): boolean => fcx.tcx.isDiagnosticItem(holder.def, name);
  const borrow = (postfix: string, isMutable: boolean, caveat: string) => ({
    postfix,
    advice: `use \`${postfix}\` to ${isMutable ? 'mutably ' : ''}borrow the ${inner}, ${caveat}`,
  });
  const blocking = 'blocking the current thread until it can be acquired';
  if (is('Mutex')) return borrow('.lock().unwrap()', false, blocking);
  if (is('RwLock') && autoref === 'Shared') return borrow('.read().unwrap()', false, blocking);
  if (is('RwLock') && autoref === 'Mutable') return borrow('.write().unwrap()', true, blocking);
  if (is('RefCell') && autoref === 'Shared') return borrow('.borrow()', false, 'panicking if a mutable borrow exists');
  if (is('RefCell') && autoref === 'Mutable') return borrow('.borrow_mut()', true, 'panicking if any borrows exist');
  const wrapper = wrapperName(fcx.tcx, holder);
  if (!wrapper) return undefined;
  const failure = wrapper === 'Option' ? 'an `Option::None`' : 'a `Result::Err`';
  const returned = fcx.returnCoercion && fcx.resolve(fcx.returnCoercion.expected);
  if (returned?.kind === 'Adt' && returned.def === holder.def) {
    const advice = `use the \`?\` operator to extract the ${inner} value, propagating ${failure} value to the caller`;
    return { postfix: '?', advice };
  }
  const advice = `consider using \`${wrapper}::expect\` to unwrap the ${inner} value, panicking if the value is ${failure}`;
  return { postfix: '.expect("REASON")', advice };
}
