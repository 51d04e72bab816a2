// The constraints of a body as a graph, in which each region leads to those that it must outlive.

import { RE_STATIC } from '../../types/make.ts';
import type { Region } from '../../types/ty.ts';
import type { Category, Outlives, Reason } from './context.ts';

/** A region that the body does not choose: `'static`, or a lifetime parameter. */
export const isUniversal = ({ kind }: Region): boolean =>
  kind === 'ReStatic' || kind === 'ReEarlyParam' || kind === 'ReLateParam';

/** The lower, the better a constraint explains an error. */
const DULLNESS: Readonly<Record<Category, number>> = {
  Return: 0,
  OpaqueType: 0,
  Annotation: 1,
  Cast: 1,
  Argument: 1,
  Assignment: 1,
  GenericArg: 2,
  Predicate: 3,
  Boring: 4,
};

function dullness({ span, category }: Reason): number {
  const desugaring = span.desugaringKind;
  const isAsWritten = !desugaring || (desugaring === 'QuestionMark' && category === 'Return');
  return DULLNESS[isAsWritten ? category : 'Boring'];
}

export class RegionGraph {
  private readonly shorter = new Map<Region, Outlives[]>();
  private readonly longer = new Map<Region, Outlives[]>();

  add(constraint: Outlives): void {
    append(this.shorter, constraint.sup, constraint);
    append(this.longer, constraint.sub, constraint);
  }

  /** Every region that `start` must outlive, each with the last step of the shortest way there. */
  private search(start: Region, side: 'sub' | 'sup'): Map<Region, Outlives | undefined> {
    const edges = side === 'sub' ? this.shorter : this.longer;
    const reached = new Map<Region, Outlives | undefined>([[start, undefined]]);
    for (const region of reached.keys()) {
      for (const edge of edges.get(region) ?? []) if (!reached.has(edge[side])) reached.set(edge[side], edge);
    }
    return reached;
  }

  /** The universal regions that a region must outlive, itself among them. */
  lowerBounds(region: Region): Region[] {
    return [...this.search(region, 'sub').keys()].filter(isUniversal);
  }

  /** The lifetime parameters that must outlive a region. */
  upperBounds(region: Region): Region[] {
    return [...this.search(region, 'sup').keys()].filter((bound) => isUniversal(bound) && bound !== RE_STATIC);
  }

  /** Why `sup` must outlive `sub`: the most telling step of the shortest way, and of equal ones the last. */
  blame(sup: Region, sub: Region): Reason | undefined {
    const reached = this.search(sup, 'sub');
    let best: Reason | undefined;
    for (let edge = reached.get(sub); edge; edge = reached.get(edge.sup)) {
      if (!best || dullness(edge.reason) < dullness(best)) best = edge.reason;
    }
    return best;
  }
}

function append(edges: Map<Region, Outlives[]>, region: Region, constraint: Outlives): void {
  const known = edges.get(region);
  if (known) known.push(constraint);
  else edges.set(region, [constraint]);
}
