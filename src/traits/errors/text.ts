// The words that diagnostics use for types, traits and predicates.

import type { LangItem } from '../../options/tables/known-items.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { CLOSURE_KINDS, type ClosureKind } from '../../types/closures.ts';
import { walk } from '../../types/fold.ts';
import { isSyntheticParam } from '../../types/generics.ts';
import { hasReturnTypeNotation } from '../../types/print/impl-trait.ts';
import {
  defDescr,
  defPathStr,
  type PrintOptions,
  predicateToString,
  traitRefToString,
  tyToString,
} from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, Predicate, TraitPredicate, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';

export const FORCED: PrintOptions = { paths: 'forced' };

/** The width of a diagnostic when there is no terminal to ask. */
export const DIAGNOSTIC_WIDTH = 140;

/** A type or a predicate, as far as it has been inferred. */
export function show(infcx: InferCtxt, value: GenericArg | Predicate, options?: PrintOptions): string {
  const resolved = infcx.resolve(value);
  return resolved.sort === 'Predicate'
    ? predicateToString(infcx.tcx, resolved, options)
    : tyToString(infcx.tcx, resolved, options);
}

/** The bound without its self type: `for<'a> Fn(&'a u8)`, `!Send`. */
export function showBound(infcx: InferCtxt, predicate: TraitPredicate, options?: PrintOptions): string {
  return (
    (predicate.negative ? '!' : '') +
    traitRefToString(infcx.tcx, infcx.resolve(predicate), { ...options, sugared: true })
  );
}

export function isOpaqueFuture(tcx: TyCtxt, ty: Ty): boolean {
  if (ty.kind !== 'Alias' || ty.aliasKind !== 'Opaque') return false;
  return tcx
    .explicitItemBounds(ty.def)
    .some(({ clause }) => clause.kind === 'Trait' && tcx.isLangItem(clause.def, 'future_trait'));
}

export function describeCoroutine(tcx: TyCtxt, def: DefId): string {
  const node = tcx.hirNode(def);
  const kind = node?.node === 'Expr' && node.kind === 'Closure' ? node.closureKind : 'AsyncBlock';
  if (kind === 'Coroutine') return 'coroutine';
  return `\`async\` ${kind === 'AsyncFn' ? 'fn body' : kind === 'AsyncClosureBody' ? 'closure body' : 'block'}`;
}

const KIND_WORDS: Partial<Record<Ty['kind'], string>> = {
  Foreign: 'extern type',
  Array: 'array',
  Slice: 'slice',
  RawPtr: 'raw pointer',
  FnPtr: 'fn pointer',
  Dynamic: 'trait object',
  Closure: 'closure',
  CoroutineClosure: 'closure',
  Placeholder: 'higher-ranked type',
  Bound: 'bound type variable',
  Param: 'type parameter',
};

/** The kind of type, as it stands before the type itself: "struct", "fn item". */
export function prefixString(tcx: TyCtxt, ty: Ty): string {
  switch (ty.kind) {
    case 'Adt':
      return defDescr(tcx, ty.def);
    case 'Tuple':
      return ty.elements.length === 0 ? 'unit type' : 'tuple';
    case 'Ref':
      return ty.mutable ? 'mutable reference' : 'reference';
    case 'FnDef':
      if (ty.def.kind !== 'Ctor') return 'fn item';
      return ty.def.parent?.kind === 'Variant' ? 'enum constructor' : 'struct constructor';
    case 'Coroutine':
      return describeCoroutine(tcx, ty.def);
    case 'Alias':
      return ty.aliasKind === 'Opaque' ? 'opaque type' : ty.aliasKind === 'Free' ? 'type alias' : 'associated type';
    default:
      return KIND_WORDS[ty.kind] ?? 'type';
  }
}

const SHORT_TYPE_LENGTH = 40;
const MOST_TYPES_SHOWN = 50;

/** The type in few words, for a label: "integer", "`Vec<u8>`". */
export function sortString(tcx: TyCtxt, ty: Ty, options = FORCED): string {
  switch (ty.kind) {
    case 'Foreign':
    case 'Param':
      return `${prefixString(tcx, ty)} \`${tyToString(tcx, ty)}\``;
    case 'Alias':
      return isOpaqueFuture(tcx, ty) ? 'future' : prefixString(tcx, ty);
    case 'FnDef':
    case 'FnPtr':
    case 'Closure':
    case 'Coroutine':
      return prefixString(tcx, ty);
    case 'Infer':
      return ty.inferKind === 'IntVar'
        ? 'integer'
        : ty.inferKind === 'FloatVar'
          ? 'floating-point number'
          : 'inferred type';
    case 'Dynamic':
      return ty.principal ? `\`dyn ${defPathStr(tcx, ty.principal.def, [], FORCED)}\`` : 'trait object';
    case 'Placeholder':
      return 'placeholder type';
    case 'Error':
      return 'type error';
    default: {
      let text = tyToString(tcx, ty, options);
      for (let typeLimit = MOST_TYPES_SHOWN; text.length > SHORT_TYPE_LENGTH && typeLimit >= 0; typeLimit--) {
        text = tyToString(tcx, ty, { ...FORCED, typeLimit });
      }
      return `\`${text}\``;
    }
  }
}

/** Whether the value can be written in source code. */
export function isSuggestable(tcx: TyCtxt, value: unknown, allowInfer = false): boolean {
  return walk(value).every((arg) => {
    switch (arg.kind) {
      case 'Infer':
        return allowInfer && arg.inferKind === 'TyVar';
      case 'ConstInfer':
        return allowInfer;
      case 'Alias':
        return (
          arg.def.kind !== 'OpaqueTy' || tcx.opaqueOrigin(arg.def).kind === 'TyAlias' || hasReturnTypeNotation(tcx, arg)
        );
      case 'Param':
        return !isSyntheticParam(tcx, arg.def);
      default:
        return ![
          'FnDef',
          'Closure',
          'CoroutineClosure',
          'Coroutine',
          'Bound',
          'Placeholder',
          'Error',
          'ConstError',
        ].includes(arg.kind);
    }
  });
}

export const FN_LANG_ITEMS: readonly LangItem[] = ['fn', 'fn_mut', 'fn_once'];

export function fnTraitKind(tcx: TyCtxt, trait: DefId): ClosureKind | undefined {
  return CLOSURE_KINDS[FN_LANG_ITEMS.findIndex((item) => tcx.isLangItem(trait, item))];
}

/** Whether the span has text that a diagnostic can quote. */
export function isVisible(tcx: TyCtxt, span: Span): boolean {
  return tcx.sourceMap.snippet(span) !== undefined;
}
