// Records what the user wrote of a type, for borrow checking to hold the body to its lifetimes.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { type Folder, fold, hasFlags, superFold } from '../types/fold.ts';
import { mkList } from '../types/intern.ts';
import { mkConstInfer, mkInfer, mkReVar } from '../types/make.ts';
import { type AdtTy, Flags, type GenericArg, HAS_ALIAS, HAS_INFER, type Ty } from '../types/ty.ts';
import type { UserSelfTy } from '../types/user-types.ts';
import type { FnCtxt } from './context.ts';

const MAY_BOUND_LIFETIMES = Flags.FreeRegion | HAS_ALIAS | Flags.TyInfer | Flags.TyParam;

const isVariable = ({ kind }: { readonly kind: string }): boolean =>
  kind === 'Infer' || kind === 'ConstInfer' || kind === 'ReVar';

function hole({ tcx }: FnCtxt, { sort }: GenericArg, index: number): GenericArg {
  if (sort === 'Ty') return mkInfer(tcx.arena, 'TyVar', index);
  return sort === 'Const' ? mkConstInfer(tcx.arena, index) : mkReVar(tcx.arena, index);
}

/** What is unknown by now becomes holes, numbered in order from `first`. Later inference does not fill them. */
export function canonicalize<T>(fcx: FnCtxt, value: T, first = 0): T {
  const holes = new Map<GenericArg, GenericArg>();
  const folder: Folder = (node, depth) => {
    if (!(node.flags & HAS_INFER)) return node;
    if (node.kind !== 'Infer' && node.kind !== 'ConstInfer' && node.kind !== 'ReVar')
      return superFold(node, folder, depth);
    const numbered = holes.get(node) ?? hole(fcx, node, first + holes.size);
    holes.set(node, numbered);
    return numbered;
  };
  return fold(fcx.resolve(value), folder);
}

/** Lowers and normalizes the type of a `let`, a cast or an ascription. */
export function lowerAnnotation(fcx: FnCtxt, written: hir.Ty): Ty {
  const ty = fcx.lowerRawTy(written);
  const bounds = fcx.lowerer.ascribed.splice(0);
  if (written.parent?.node === 'LetStmt' || ty.flags & MAY_BOUND_LIFETIMES)
    fcx.results.userProvidedTypes.set(written, { kind: 'Ty', ...canonicalize(fcx, { ty, bounds }) });
  return fcx.normalize(written.span, ty);
}

/** `node` names `def` with these arguments, of which the first `inferred` were not written. */
export function recordUserArgs(
  fcx: FnCtxt,
  node: hir.Node,
  def: DefId,
  args: readonly GenericArg[],
  userSelfTy: UserSelfTy | undefined,
  inferred = 0,
): void {
  const written = args.slice(inferred);
  if (!userSelfTy && (written.every(isVariable) || !hasFlags(written, MAY_BOUND_LIFETIMES))) return;
  if (userSelfTy && !hasFlags([args, userSelfTy.selfTy], MAY_BOUND_LIFETIMES)) return;
  const canonical = canonicalize(fcx, { written, userSelfTy }, inferred);
  const holes = args.slice(0, inferred).map((arg, index) => hole(fcx, arg, index));
  fcx.results.userProvidedTypes.set(node, {
    kind: 'TypeOf',
    def,
    args: mkList([...holes, ...canonical.written]),
    userSelfTy: canonical.userSelfTy,
  });
}

/** `node` names an ADT, or its constructor `def`, by a type that may be an alias of it. */
export function recordUserAdt(fcx: FnCtxt, node: hir.Node, def: DefId, written: Ty, adt: AdtTy): void {
  if (written.kind === 'Adt') recordUserArgs(fcx, node, def, written.args, undefined);
  else recordUserArgs(fcx, node, def, adt.args, { impl: adt.def, selfTy: written }, adt.args.length);
}
