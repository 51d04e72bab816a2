// Substitution: of generic parameters under an `EarlyBinder`, and of bound variables under a `Binder`.

import { bug } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { replacing } from './captures.ts';
import { type Folder, fold, foldRegions, superFold } from './fold.ts';
import { boundVarsOf, childrenOf, EMPTY_LIST, type Head, intern, mkList, type Node } from './intern.ts';
import { mkBoundVar, mkConstPlaceholder, mkPlaceholder, mkReLateParam, mkRePlaceholder, RE_ERASED } from './make.ts';
import { type AnyNode, type Binder, type BoundVar, Flags, type GenericArg, HAS_PARAM } from './ty.ts';

export type BoundArg = Extract<GenericArg, { kind: 'Bound' | 'ReBound' | 'ConstBound' }>;

export function isBoundArg(node: AnyNode): node is BoundArg {
  return node.kind === 'ReBound' || node.kind === 'Bound' || node.kind === 'ConstBound';
}

export function isParam(node: AnyNode): node is Extract<GenericArg, { kind: 'Param' | 'ReEarlyParam' | 'ConstParam' }> {
  return node.kind === 'Param' || node.kind === 'ReEarlyParam' || node.kind === 'ConstParam';
}

/** A value that mentions an item's generic parameters, and must be told what they stand for. */
export class EarlyBinder<T> {
  constructor(private readonly value: T) {}

  instantiate(args: readonly GenericArg[]): T {
    return instantiate(this.value, args);
  }

  /** The value as the item itself sees it. */
  instantiateIdentity(): T {
    return this.value;
  }
}

/** Replaces each generic parameter by the argument at its index. */
export function instantiate<T>(value: T, args: readonly GenericArg[]): T {
  const folder: Folder = (node, depth) => {
    if (!(node.flags & HAS_PARAM)) return node;
    if (!isParam(node)) return superFold(node, folder, depth);
    const arg = args[node.index];
    if (arg?.sort !== node.sort) bug(`no argument for parameter \`${node.name}/#${node.index}\``);
    return replacing(node, arg.outerExclusiveBinder > 0 ? shiftVars(arg, depth) : arg);
  };
  return fold(value, folder);
}

function reheaded<T extends AnyNode>(node: T, change: Partial<Head>): T {
  const { sort, kind, def, scope, name, index, level, boundVars, arena } = node as unknown as Node;
  return intern({ sort, kind, def, scope, name, index, level, boundVars, arena, ...change }, childrenOf(node));
}

/** Adds `amount` to the de Bruijn index of each variable that escapes the value. */
export function shiftVars<T>(value: T, amount: number): T {
  if (amount === 0) return value;
  const folder: Folder = (node, depth) => {
    if (node.outerExclusiveBinder <= depth) return node;
    return isBoundArg(node) ? reheaded(node, { level: node.debruijn + amount }) : superFold(node, folder, depth);
  };
  return fold(value, folder);
}

function boundVarReplacer(replace: (variable: BoundArg) => GenericArg, outermost: number): Folder {
  const chosen: GenericArg[] = [];
  const folder: Folder = (node, depth) => {
    if (node.outerExclusiveBinder <= depth - outermost) return node;
    if (!isBoundArg(node)) return superFold(node, folder, depth);
    if (node.debruijn !== depth - outermost) return node;
    chosen[node.index] ??= replace(node);
    return shiftVars(chosen[node.index], depth - outermost);
  };
  return folder;
}

/** Opens a binder. `replace` is asked once for each variable that is used, in the order of first use. */
export function instantiateBoundVars<T>(binder: Binder<T>, replace: (variable: BoundArg) => GenericArg): T {
  return fold(binder.value, boundVarReplacer(replace, 0));
}

/** Opens a predicate's own binder, leaving a predicate that binds nothing. */
export function instantiatePredicate<T extends AnyNode>(predicate: T, replace: (variable: BoundArg) => GenericArg): T {
  if (!hasBoundVars(predicate) && !boundVarsOf(predicate)?.length) return predicate;
  return withBoundVars(superFold(predicate, boundVarReplacer(replace, 1), 0), EMPTY_LIST);
}

/** Whether the node's children use variables of its own binder, or of one further out. */
export function hasBoundVars(node: AnyNode): boolean {
  return childrenOf(node).outerExclusiveBinder > 0;
}

export function withBoundVars<T extends AnyNode>(node: T, boundVars: readonly BoundVar[]): T {
  const list = mkList(boundVars);
  return boundVarsOf(node) === list ? node : reheaded(node, { boundVars: list });
}

/** The value as the body of `scope` sees it: its bound regions become free ones. */
export function liberateLateBoundRegions<T>(scope: DefId, binder: Binder<T>): T {
  return instantiateBoundVars(binder, (variable) =>
    variable.kind === 'ReBound' ? mkReLateParam(scope, variable.index, variable) : variable,
  );
}

export function instantiateBoundRegionsWithErased<T>(binder: Binder<T>): T {
  return instantiateBoundVars(binder, (variable) => (variable.kind === 'ReBound' ? RE_ERASED : variable));
}

export function eraseRegions<T>(value: T): T {
  return foldRegions(value, (region) => (region.kind === 'ReBound' || region.kind === 'ReError' ? region : RE_ERASED));
}

/** Renumbers the node's own bound variables from `offset` on, so that its binder can follow another's. */
export function offsetBoundVars<T extends AnyNode>(node: T, offset: number): T {
  if (offset === 0 || !hasBoundVars(node)) return node;
  return superFold(
    node,
    boundVarReplacer((variable) => reheaded(variable, { index: variable.index + offset, level: 0 }), 1),
    0,
  );
}

const VAR_KINDS = { ReBound: 'RegionVar', Bound: 'TypeVar', ConstBound: 'ConstVar' } as const;

/** Numbers the variables of each binder by first use and drops their names, so that equal binders are identical. */
export function anonymizeBoundVars<T>(value: T): T {
  const folder: Folder = (node, depth) => {
    const own = boundVarsOf(node);
    if (!(node.flags & (Flags.ReBound | Flags.TyOrConstBound)) && !own?.length) return node;
    const folded = superFold(node, folder, depth);
    if (!own?.length) return folded;
    const used: BoundVar[] = [];
    const rename = (variable: BoundArg) => {
      const index = used.push(mkBoundVar(VAR_KINDS[variable.kind])) - 1;
      return reheaded(variable, { def: undefined, name: '', index, level: 0 });
    };
    return withBoundVars(superFold(folded, boundVarReplacer(rename, 1), 0), used);
  };
  return fold(value, folder);
}

export function placeholderFor(variable: BoundArg, universe: number, index: number): GenericArg {
  if (variable.kind === 'ReBound') return mkRePlaceholder(universe, index, variable);
  return (variable.kind === 'Bound' ? mkPlaceholder : mkConstPlaceholder)(universe, index, variable);
}
