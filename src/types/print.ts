// Types and paths as diagnostics spell them.

import { defRes, describeDef, namespaceOf } from '../resolve/res.ts';
import type { DefId } from '../span/def-id.ts';
import { instantiateBoundVars } from './binder.ts';
import { foldRegions } from './fold.ts';
import { typeAt } from './generics.ts';
import { mkReBound } from './make.ts';
import { printDynBounds, printSugaredTrait } from './print/bounds.ts';
import { printDefPath, printQualified, printTraitPath, printValuePath } from './print/path.ts';
import { Printer, type PrintOptions } from './print/printer.ts';
import { printArg, printFnSig, printPredicate } from './print/types.ts';
import type { TyCtxt } from './tcx.ts';
import type { Binder, BoundVar, DynamicTy, GenericArg, PolyFnSig, Predicate, TraitRef } from './ty.ts';

export type { PrintOptions };

const printer = (tcx: TyCtxt, root: unknown, options: PrintOptions = {}): Printer =>
  new Printer(tcx, options, root, printArg);

/** Regions and constants too. */
export function tyToString(tcx: TyCtxt, arg: GenericArg, options?: PrintOptions): string {
  return printer(tcx, arg, options).arg(arg);
}

export function predicateToString(tcx: TyCtxt, predicate: Predicate, options?: PrintOptions): string {
  return printPredicate(printer(tcx, predicate, options), predicate);
}

export function fnSigToString(tcx: TyCtxt, sig: PolyFnSig, options?: PrintOptions): string {
  return printFnSig(printer(tcx, sig, options), sig);
}

/** Opens a binder with regions that print under the names that its `for<..>` would give them. */
export function namedBoundRegions<T>(tcx: TyCtxt, binder: Binder<T>): { names: string[]; value: T } {
  const names = printer(tcx, binder.value).namesFor(binder.value);
  const value = instantiateBoundVars(binder, (variable) =>
    variable.kind === 'ReBound'
      ? mkReBound(0, variable.index, {
          def: variable.name === "'_" ? undefined : variable.def,
          name: names.get(variable.index) ?? '',
        })
      : variable,
  );
  const named = foldRegions(value, (region) => {
    const name = names.get(region);
    return name ? mkReBound(0, 0, { def: undefined, name }) : region;
  });
  return { names: [...names.values()], value: named };
}

export interface TraitPrintOptions extends PrintOptions {
  /** `Fn(A)` for `Fn<(A,)>`. */
  readonly sugared?: boolean;
  /** `<T as Trait<A>>`. */
  readonly withSelf?: boolean;
}

/** `Trait<A>`. A trait predicate may be given as it is, and is printed with its `for<..>`. */
export function traitRefToString(
  tcx: TyCtxt,
  traitRef: TraitRef & { readonly boundVars?: readonly BoundVar[] },
  options?: TraitPrintOptions,
): string {
  const p = printer(tcx, traitRef.args, options);
  return p.inBinder(traitRef.boundVars ? traitRef.args : [], () => {
    if (options?.withSelf) return printQualified(p, typeAt(traitRef.args, 0), traitRef);
    return options?.sugared ? printSugaredTrait(p, traitRef) : printTraitPath(p, traitRef);
  });
}

export function defPathStr(tcx: TyCtxt, def: DefId, args: readonly GenericArg[] = [], options?: PrintOptions): string {
  const p = printer(tcx, args, options);
  const isValue = namespaceOf(defRes(def)) === 'value' || def.kind === 'Closure' || def.kind === 'AnonConst';
  return isValue ? printValuePath(p, def, args) : printDefPath(p, def, args);
}

/** "struct", "method", "associated type"... */
export function defDescr(tcx: TyCtxt, def: DefId): string {
  return def.kind === 'AssocFn' && tcx.facts(def).hasSelf ? 'method' : describeDef(def);
}

/** `Trait + Send`, without `dyn`. */
export const dynBoundsToString = (tcx: TyCtxt, ty: DynamicTy): string => printDynBounds(printer(tcx, ty), ty);
