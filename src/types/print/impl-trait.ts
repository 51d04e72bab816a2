// The names of an `impl Trait` type: its bounds, the alias that it is in, or return type notation.

import type { TyCtxt } from '../tcx.ts';
import type { AliasTy } from '../ty.ts';
import { printOpaque } from './bounds.ts';
import { printDefPath, withArgs } from './path.ts';
import type { Printer } from './printer.ts';

export function printImplTrait(p: Printer, alias: AliasTy): string {
  const { tcx } = p;
  const { def, args } = alias;
  const { kind, parent } = tcx.opaqueOrigin(def);
  const parentArgs = args.slice(0, tcx.genericsOf(def).parentCount);
  if (kind === 'TyAlias') {
    const aliased = tcx.typeOf(parent).instantiateIdentity();
    if (aliased.kind === 'Alias' && aliased.def === def) return printDefPath(p, parent, args);
    if (def.parent !== parent) return printOpaque(p, alias);
    return withArgs(p, printDefPath(p, def, parentArgs), args.slice(parentArgs.length));
  }
  if (!hasReturnTypeNotation(tcx, alias)) return printOpaque(p, alias);
  const notation = `${printDefPath(p, parent, parentArgs)}(..)`;
  return p.options.asSource ? notation : `${printOpaque(p, alias)} { ${notation} }`;
}

/** Whether this crate can write the type as `<T as Trait>::method(..)`. */
export function hasReturnTypeNotation(tcx: TyCtxt, { aliasKind, def }: AliasTy): boolean {
  if (aliasKind !== 'Projection' || def.kind !== 'OpaqueTy' || !tcx.sess.features.enabled('return_type_notation'))
    return false;
  const method = tcx.opaqueOrigin(def).parent;
  const { output } = tcx.fnSig(method).instantiateIdentity().value;
  const isWhole = output.kind === 'Alias' && output.def === def;
  return isWhole && tcx.genericsOf(method).ownParams.every(({ kind }) => kind === 'Lifetime');
}
