// Rewriting and searching the types inside any value: a node, a list, an array or a plain record of them.

import { boundVarsOf, childrenOf, isList, mkList, Node, withChildren } from './intern.ts';
import { type AnyNode, Flags, type GenericArg, type Region, type Ty } from './ty.ts';

/**
 * Gives a node's replacement; `depth` counts the binders entered so far. To go on into the node's children, call
 * `superFold`. Check `flags` first and return the node itself where there is nothing to do.
 */
export type Folder = (node: AnyNode, depth: number) => AnyNode;

export function superFold<T extends AnyNode>(node: T, folder: Folder, depth: number): T {
  const children = childrenOf(node);
  const inner = boundVarsOf(node) ? depth + 1 : depth;
  let changed: AnyNode[] | undefined;
  for (let at = 0; at < children.length; at++) {
    const child = children[at];
    // A projection predicate keeps its alias: only the alias's arguments are folded.
    const next = at === 0 && node.kind === 'Projection' ? superFold(child, folder, inner) : folder(child, inner);
    if (next === child) continue;
    changed ??= children.slice();
    changed[at] = next;
  }
  return changed ? withChildren(node, changed) : node;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Spans, `DefId`s and other class instances inside the value stay as they are. A `Binder` counts as a binder. */
export function fold<T>(value: T, folder: Folder, depth = 0): T {
  if (value instanceof Node) return folder(value as unknown as AnyNode, depth) as T;
  if (Array.isArray(value)) {
    let changed: Node[] | undefined;
    for (let at = 0; at < value.length; at++) {
      const next = fold(value[at], folder, depth);
      if (next === value[at]) continue;
      changed ??= value.slice();
      changed[at] = next;
    }
    return changed ? ((isList(value) ? mkList(changed) : changed) as T) : value;
  }
  if (!isRecord(value)) return value;
  const inner = value.boundVars ? depth + 1 : depth;
  let changed: Record<string, unknown> | undefined;
  for (const key in value) {
    const next = key === 'boundVars' ? value[key] : fold(value[key], folder, inner);
    if (next === value[key]) continue;
    changed ??= { ...value };
    changed[key] = next;
  }
  return (changed as T | undefined) ?? value;
}

/** The union of the `Flags` of all that is in the value. */
function flagsOf(value: unknown): number {
  if (value instanceof Node) return value.flags;
  if (Array.isArray(value) && isList(value)) return value.flags;
  let flags = 0;
  if (Array.isArray(value)) for (const item of value) flags |= flagsOf(item);
  else if (isRecord(value)) for (const key in value) flags |= flagsOf(value[key]);
  return flags;
}

export const hasFlags = (value: unknown, flags: number): boolean => (flagsOf(value) & flags) !== 0;
export const referencesError = (value: unknown): boolean => hasFlags(value, Flags.Error);

export function hasEscapingBoundVars(value: unknown): boolean {
  let escapes = false;
  fold(value, (node, depth) => {
    escapes ||= node.outerExclusiveBinder > depth;
    return node;
  });
  return escapes;
}

/** Replaces each region that is not bound inside the value. */
export function foldRegions<T>(value: T, replace: (region: Region, depth: number) => Region): T {
  const folder: Folder = (node, depth) => {
    if (!(node.flags & (Flags.FreeRegion | Flags.ReBound | Flags.ReErased))) return node;
    if (node.sort !== 'Region') return superFold(node, folder, depth);
    return node.kind === 'ReBound' && node.debruijn < depth ? node : replace(node, depth);
  };
  return fold(value, folder);
}

/** Replaces each type, innermost first. */
export function foldTypes<T>(value: T, replace: (ty: Ty) => Ty): T {
  const folder: Folder = (node, depth) => {
    const folded = superFold(node, folder, depth);
    return folded.sort === 'Ty' ? replace(folded) : folded;
  };
  return fold(value, folder);
}

/** Every distinct type, region and constant in the value, outermost first. `enter` can skip a node's children. */
export function walk(value: unknown, enter?: (arg: GenericArg) => boolean): GenericArg[] {
  const found = new Set<GenericArg>();
  const folder: Folder = (node, depth) => {
    if (node.sort === 'Ty' || node.sort === 'Region' || node.sort === 'Const') {
      if (found.has(node)) return node;
      found.add(node);
      if (enter && !enter(node)) return node;
    }
    return superFold(node, folder, depth);
  };
  fold(value, folder);
  return [...found];
}
