// `transmute` needs two types of one size.

import { unsupported } from '../diagnostics/abort.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { paramEnv } from '../traits/param-env.ts';
import { normalizeErasingRegions } from '../traits/queries.ts';
import { declaredFieldTy } from '../types/adt.ts';
import { mkUsize } from '../types/make.ts';
import { POINTER_SIZE } from '../types/target.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type AdtTy, Flags, type ParamEnv, type Ty } from '../types/ty.ts';
import { reportFnItemTransmute, reportSizeMismatch } from './errors.ts';
import { layoutOf } from './layout.ts';
import { LayoutError, type Skeleton } from './shape.ts';
import { normalizedTail } from './tail.ts';

/** The size as far as it can be known in generic code. */
function skeletonOf(tcx: TyCtxt, env: ParamEnv, written: Ty, depth = 0): Skeleton {
  const ty = normalizeErasingRegions(tcx, env, written, { revealAll: true });
  const layout = layoutOf(tcx, env, ty);
  if (!(layout instanceof LayoutError))
    return layout.sized ? { kind: 'Known', size: layout.size, align: layout.align } : new LayoutError('Unknown', ty);
  if (layout.kind !== 'TooGeneric' || depth > tcx.sess.recursionLimit) return layout;
  if (ty.kind === 'Ref' || ty.kind === 'RawPtr') {
    return { kind: 'Pointer', isNonNull: ty.kind === 'Ref', tail: normalizedTail(tcx, env, ty.pointee) };
  }
  if (ty.kind === 'Array' && tcx.sess.features.enabled('transmute_generic_consts')) {
    if (ty.length === mkUsize(0)) return { kind: 'Known', size: 0, align: 1 };
    const element = skeletonOf(tcx, env, ty.element, depth + 1);
    return element instanceof LayoutError || (element.kind === 'Known' && element.size === 0) ? element : layout;
  }
  return (ty.kind === 'Adt' && wrappedPointer(tcx, env, ty, depth)) || layout;
}

/** A struct around one pointer, or an enum that is such a pointer or nothing. */
function wrappedPointer(tcx: TyCtxt, env: ParamEnv, { def, args }: AdtTy, depth: number): Skeleton | undefined {
  const { kind, variants } = tcx.adtDef(def);
  if (kind === 'Union' || variants.length === 0 || variants.length > 2) return undefined;
  const fields = variants.flatMap((variant) => variant.fields);
  const parts = fields.map((field) => skeletonOf(tcx, env, declaredFieldTy(tcx, field, args), depth + 1));
  const failed = parts.find((part) => part instanceof LayoutError);
  if (failed) return failed;
  const [pointer, ...others] = parts.filter((part) => part.kind !== 'Known' || part.size > 0 || part.align > 1);
  if (pointer?.kind !== 'Pointer' || others.length > 0) return undefined;
  if (variants.length === 2) return pointer.isNonNull ? { ...pointer, isNonNull: false } : undefined;
  return { ...pointer, isNonNull: pointer.isNonNull || tcx.isDiagnosticItem(def, 'NonNull') };
}

function haveSameSize(a: Skeleton, b: Skeleton): boolean {
  if (a.kind === 'Known') return b.kind === 'Known' && a.size === b.size;
  return a.kind === 'Pointer' && b.kind === 'Pointer' && a.tail === b.tail;
}

function checkTransmute(tcx: TyCtxt, env: ParamEnv, span: Span, types: readonly Ty[]): void {
  const [from, to] = types.map((ty) => normalizeErasingRegions(tcx, env, ty, { revealAll: true }));
  if (from === to || (from.flags | to.flags) & Flags.Error) return;
  const [source, target] = [from, to].map((ty) => skeletonOf(tcx, env, ty));
  if (haveSameSize(source, target)) return;
  if (source.kind === 'Unmodelled' || target.kind === 'Unmodelled') unsupported(span, 'the layout of a coroutine');
  if ((source.kind === 'Pointer' || target.kind === 'Pointer') && tcx.sess.features.enabled('ptr_metadata'))
    unsupported(span, 'the size of a pointer whose metadata a bound decides');
  const inner = from.kind === 'Adt' && tcx.isDiagnosticItem(from.def, 'Option') ? from.args[0] : from;
  const isFnItem = inner.kind === 'FnDef' && inner.sort === 'Ty';
  if (isFnItem && target.kind === 'Known' && target.size === POINTER_SIZE) reportFnItemTransmute(tcx, span, inner, to);
  else reportSizeMismatch(tcx, span, [from, source], [to, target]);
}

export function checkTransmutes(tcx: TyCtxt, root: DefId): void {
  const { transmutes, taintedByErrors } = tcx.typeck(root);
  if (taintedByErrors) return;
  for (const { span, from, to } of transmutes) checkTransmute(tcx, paramEnv(tcx, root), span, [from, to]);
}
