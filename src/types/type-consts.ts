// A `type const` is to constants what an alias is to types. A projection clause names a trait's by an `AliasTy`.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { ownerNode } from './hir-nodes.ts';
import { CONST_ERROR, mkAlias, mkConstUnevaluated, TYPES } from './make.ts';
import type { TyCtxt } from './tcx.ts';
import type { AliasTy, Const, Term, Ty, UnevaluatedConst } from './ty.ts';

export function isTypeConst(tcx: TyCtxt, def: DefId): boolean {
  if (def.kind !== 'Const' && def.kind !== 'AssocConst') return false;
  return tcx.inCrateOf(def, (home) => typeConstNode(home, def) !== undefined) ?? false;
}

export type TypeConstNode = Extract<hir.OwnerNode, { kind: 'Const' }>;

export function typeConstNode(tcx: TyCtxt, def: DefId): TypeConstNode | undefined {
  const node = ownerNode(tcx, def);
  return node?.kind === 'Const' && node.isTypeConst ? node : undefined;
}

/** The projection that a trait's constant is. Undefined for any other. */
export function projectionOfConst({ def, args }: UnevaluatedConst): AliasTy | undefined {
  return def.kind === 'AssocConst' && def.parent?.kind === 'Trait' ? mkAlias('Projection', def, args) : undefined;
}

export const isConstAlias = ({ def }: AliasTy): boolean => def.kind === 'AssocConst';

/** The type or the constant that an alias is while it is not normalized. */
export function aliasAsTerm(alias: AliasTy): Term {
  return isConstAlias(alias) ? mkConstUnevaluated(alias.def, alias.args) : alias;
}

export const errorTermFor = (alias: AliasTy): Term => (isConstAlias(alias) ? CONST_ERROR : TYPES.error);

/** What is written after the `=` of a `type const`. Any other constant has been reported where a type needs it. */
export function typeConstValue(tcx: TyCtxt, def: DefId): Const {
  return tcx.inCrateOf(def, (home) => home.providers.constOfItem(home, def)) ?? CONST_ERROR;
}

/** What an associated type or constant is defined to be, in terms of its own parameters. */
export function definedTerm(tcx: TyCtxt, item: DefId): Term {
  return item.kind === 'AssocConst' ? typeConstValue(tcx, item) : tcx.typeOf(item).instantiateIdentity();
}

/** The declared type of a field of a struct, a variant or a tuple, or of an array's element. */
export function partType(tcx: TyCtxt, ty: Ty, variant: number, at: number): Ty | undefined {
  if (ty.kind === 'Adt') return tcx.typeOf(tcx.adtDef(ty.def).variants[variant].fields[at].def).instantiate(ty.args);
  if (ty.kind === 'Tuple') return ty.elements[at];
  return ty.kind === 'Array' ? ty.element : undefined;
}
