// A tree that a dump shows as indented lines, or as JSON.

import { type Entry, indent } from './dump.ts';

export interface Tree {
  readonly kind: string;
  readonly id?: string;
  readonly text?: string;
  readonly at?: string;
  /** The field of its parent that holds it. */
  readonly role?: string;
  readonly children: readonly Tree[];
}

function treeLines({ role, kind, id, text, at, children }: Tree): string[] {
  const head = [role && `${role}:`, kind, id, text, at && `@ ${at}`].filter(Boolean).join(' ');
  return [head, ...indent(children.flatMap(treeLines))];
}

export const treeEntry = (tree: Tree): Entry => ({ lines: treeLines(tree), json: tree });
