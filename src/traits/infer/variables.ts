// The tables of inference variables: a union-find forest with an undo log.

import type { Arena, DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { mkConstInfer, mkInfer } from '../../types/make.ts';
import type { Term } from '../../types/ty.ts';

export interface VarOrigin {
  readonly span: Span;
  /** The generic parameter that the variable stands for. */
  readonly param: DefId | undefined;
}

export type VarKind = 'TyVar' | 'IntVar' | 'FloatVar' | 'ConstVar';

export interface Variable {
  readonly vid: number;
  readonly term: Term;
  readonly origin: VarOrigin;
  /** Towards the root of the variables that are equal. Only a root has a value, and a universe that counts. */
  link: Variable | undefined;
  /** Towards the root of the variables that are subtypes of one another. */
  subLink: Variable | undefined;
  value: Term | undefined;
  universe: number;
}

/** The younger joins the older, whose origin is nearer to what the user wrote. */
const byAge = (a: Variable, b: Variable): Variable[] => (a.vid > b.vid ? [a, b] : [b, a]);

/**
 * A rollback forgets what was learnt about variables but not the variables themselves, so a type that was
 * resolved inside a probe stays meaningful outside it.
 */
export class Variables {
  readonly all: Variable[] = [];
  /** Grows whenever something is learnt, so that stalled obligations know when to try again. */
  progress = 0;
  /** The variables that got a value or a link, in that order. Some may have lost it again. */
  readonly changed: Variable[] = [];
  openSnapshots = 0;
  readonly undoLog: (() => void)[] = [];

  constructor(private readonly arena: Arena) {}

  create(kind: VarKind, origin: VarOrigin, universe: number): Term {
    const vid = this.all.length;
    const term = kind === 'ConstVar' ? mkConstInfer(this.arena, vid) : mkInfer(this.arena, kind, vid);
    this.all.push({ vid, term, origin, link: undefined, subLink: undefined, value: undefined, universe });
    return term;
  }

  root(vid: number): Variable {
    let variable = this.all[vid];
    while (variable.link) variable = variable.link;
    return variable;
  }

  subRoot(vid: number): Variable {
    let variable = this.all[vid];
    while (variable.subLink) variable = variable.subLink;
    return variable;
  }

  bind(vid: number, value: Term): void {
    const root = this.root(vid);
    this.save(root);
    root.value = value;
    this.changed.push(root);
    this.progress++;
  }

  /** Both must be unbound. */
  union(a: number, b: number): void {
    const [first, second] = [this.root(a), this.root(b)];
    if (first === second) return;
    this.subUnion(a, b);
    const [child, parent] = byAge(first, second);
    this.save(child);
    this.save(parent);
    child.link = parent;
    this.changed.push(child);

    parent.universe = Math.min(parent.universe, child.universe);
    this.progress++;
  }

  subUnion(a: number, b: number): void {
    const [first, second] = [this.subRoot(a), this.subRoot(b)];
    if (first === second) return;
    const [child, parent] = byAge(first, second);
    this.save(child);
    child.subLink = parent;
  }

  /** Registers how to take a change back, if a snapshot may ask for that. */
  onRollback(undo: () => void): void {
    if (this.openSnapshots > 0) this.undoLog.push(undo);
  }

  private save(variable: Variable): void {
    if (this.openSnapshots === 0) return;
    const { link, subLink, value, universe } = variable;
    this.undoLog.push(() => {
      variable.link = link;
      variable.subLink = subLink;
      variable.value = value;
      variable.universe = universe;
    });
  }
}
