// How messages name places, types and the pointers that content lies behind.

import { quoted } from '../../diagnostics/wording.ts';
import { instructionAt, type LocalDecl } from '../../mir/body.ts';
import type { Local, Place } from '../../mir/nodes.ts';
import { asLocal, constFnDef, downcastVariant } from '../../mir/places.ts';
import type { DefId } from '../../span/def-id.ts';
import { boxedTy, isDiagnosticAdt } from '../../types/classify.ts';
import { typeAt } from '../../types/generics.ts';
import { tyToString } from '../../types/print.ts';
import type { GenericArg, Ty } from '../../types/ty.ts';
import { hirPlaceToString } from '../../types/upvars.ts';
import { type BorrowCheck, isClosureLike } from '../context.ts';

export const showTy = (cx: BorrowCheck, ty: GenericArg): string => tyToString(cx.tcx, ty);

/** A variable that a desugaring or another crate's macro made has no name that the user knows. */
export function userName({ tcx }: BorrowCheck, { name, span }: LocalDecl): string | undefined {
  return span.desugaringKind || tcx.sourceMap.inExternalMacro(span) ? undefined : name;
}

function fieldName(cx: BorrowCheck, ty: Ty, field: number, variant = 0): string {
  if (ty.kind === 'Adt') return cx.tcx.adtDef(ty.def).variants[variant].fields[field].name;
  return isClosureLike(ty) ? cx.upvars[field].place.variable.ident.name : String(field);
}

interface DescribeOptions {
  /** What lies in a variant has no name: the user wrote a pattern for it. */
  readonly hidesVariants?: boolean;
  /** Leaves out the numbered fields of structs and variants. */
  readonly hidesTupleFields?: boolean;
}

/** The place as the user would write it, with the dereferences that a field or an index implies left out. */
export function describePlace(cx: BorrowCheck, place: Place, options: DescribeOptions = {}): string | undefined {
  const decl = cx.body.locals[place.local];
  const { projection } = place;
  let text = userName(cx, decl);
  let start = 0;
  if (projection[0]?.kind === 'Deref' && (decl.info.kind === 'StaticRef' || decl.info.kind === 'RefForGuard')) {
    if (decl.info.kind === 'StaticRef') text = decl.info.def.name;
    start = 1;
  }
  const lastImplying = projection.findLastIndex(({ kind }) => kind !== 'Deref' && kind !== 'Downcast');
  for (let at = start; at < projection.length; at++) {
    const elem = projection[at];
    const upvar = cx.upvarField(place, at + 1);
    if (upvar !== undefined) {
      text = hirPlaceToString(cx.tcx, cx.upvars[upvar].place);
    } else if (text === undefined) {
    } else if (elem.kind === 'Deref') {
      if (at > lastImplying) text = `*${text}`;
    } else if (elem.kind === 'Downcast') {
      if (options.hidesVariants) return undefined;
    } else if (elem.kind === 'Field') {
      const base = cx.ty(place, at);
      const name = fieldName(cx, base, elem.field, downcastVariant(place, at));
      const isHidden = options.hidesTupleFields && base.kind === 'Adt' && name === String(elem.field);
      if (!isHidden) text += `.${name}`;
    } else if (elem.kind === 'Index') {
      text += `[${userName(cx, cx.body.locals[elem.local]) ?? '_'}]`;
    } else if (elem.kind !== 'OpaqueCast') {
      text += '[..]';
    }
  }
  return text;
}

/** In backticks, or "value". */
export function describeAnyPlace(cx: BorrowCheck, place: Place, options?: DescribeOptions): string {
  const text = describePlace(cx, place, options);
  return text === undefined ? 'value' : quoted(text);
}

export type BorrowedContent =
  | { readonly kind: 'RawPointer' | 'MutableRef' | 'SharedRef' }
  /** `ty` is what implements the trait. */
  | { readonly kind: 'OverloadedDeref' | 'OverloadedIndex'; readonly ty: Ty };

/** What a pointer is to the user, who does not see the reference that an overloaded `*` or `[]` returns. */
export function borrowedContent(cx: BorrowCheck, pointer: Place): BorrowedContent {
  const overloaded = overloadedSource(cx, asLocal(pointer));
  if (overloaded) return overloaded;
  const ty = cx.ty(pointer);
  if (ty.kind === 'RawPtr') return { kind: 'RawPointer' };
  return { kind: ty.kind === 'Ref' && ty.mutable ? 'MutableRef' : 'SharedRef' };
}

function overloadedSource(cx: BorrowCheck, local: Local | undefined): BorrowedContent | undefined {
  const isOf = (method: DefId, ...traits: ('deref' | 'deref_mut' | 'index' | 'index_mut')[]) =>
    traits.some((trait) => cx.tcx.isLangItem(method.parent, trait));
  for (const { location } of local === undefined ? [] : cx.moveData.paths[local].inits) {
    const call = location && instructionAt(cx.body, location);
    const callee = call?.kind === 'Call' && call.callSource === 'OverloadedOperator' && constFnDef(call.func);
    if (!callee) continue;
    if (isOf(callee.def, 'deref', 'deref_mut')) return { kind: 'OverloadedDeref', ty: typeAt(callee.args, 0) };
    if (isOf(callee.def, 'index', 'index_mut')) return { kind: 'OverloadedIndex', ty: typeAt(callee.args, 0) };
  }
  return undefined;
}

export const isRefCounted = ({ tcx }: BorrowCheck, ty: Ty): boolean =>
  isDiagnosticAdt(tcx, ty, 'Rc') || isDiagnosticAdt(tcx, ty, 'Arc');

/** "an `Rc`", or "dereference of `T`". */
export function describeDeref(cx: BorrowCheck, ty: Ty): string {
  return ty.kind === 'Adt' && isRefCounted(cx, ty) ? `an \`${ty.def.name}\`` : `dereference of \`${showTy(cx, ty)}\``;
}

export const isBox = (cx: BorrowCheck, ty: Ty): boolean => boxedTy(cx.tcx, ty) !== undefined;

/** The capture that the place lies in. */
export function enclosingUpvar(cx: BorrowCheck, place: Place): number | undefined {
  for (let length = place.projection.length; length > 0; length--) {
    const upvar = cx.upvarField(place, length);
    if (upvar !== undefined) return upvar;
  }
  return undefined;
}
