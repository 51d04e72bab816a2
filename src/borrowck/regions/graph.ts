// The constraints as a graph, from each region to those that it outlives, and its strongly connected components.

import type { OutlivesConstraint } from './constraints.ts';
import { STATIC } from './universal.ts';
import type { RegionVid } from './variables.ts';

const NONE = -1;

/** For each region, a list of the constraints that have it at one end, in their order. */
export class ConstraintGraph {
  private readonly first: Int32Array;
  private readonly next: Int32Array;

  constructor(
    readonly regionCount: number,
    private readonly constraints: readonly OutlivesConstraint[],
    from: 'sup' | 'sub',
  ) {
    this.first = new Int32Array(regionCount).fill(NONE);
    this.next = new Int32Array(constraints.length);
    for (let at = constraints.length - 1; at >= 0; at--) {
      const region = constraints[at][from];
      this.next[at] = this.first[region];
      this.first[region] = at;
    }
  }

  edgesOf(region: RegionVid): OutlivesConstraint[] {
    const edges: OutlivesConstraint[] = [];
    for (let at = this.first[region]; at !== NONE; at = this.next[at]) edges.push(this.constraints[at]);
    return edges;
  }

  /** In a graph from `sub`: these regions, and all that must outlive one of them. */
  outliving(regions: Iterable<RegionVid>): Set<RegionVid> {
    const reached = new Set(regions);
    for (const region of reached) for (const { sup } of this.edgesOf(region)) reached.add(sup);
    return reached;
  }

  /** `'static` outlives every region, without any constraint that says so. */
  outlivedBy(region: RegionVid): RegionVid[] {
    if (region === STATIC) return Array.from({ length: this.regionCount }, (_, other) => other);
    return this.edgesOf(region).map(({ sub }) => sub);
  }
}

/** The sets of regions that must be equal. Each is numbered after all those that it outlives. */
export class Sccs {
  readonly sccOf: Int32Array;
  readonly members: RegionVid[][] = [];
  readonly successors: number[][] = [];

  constructor(graph: ConstraintGraph) {
    const count = graph.regionCount;
    this.sccOf = new Int32Array(count).fill(NONE);
    const edges = Array.from({ length: count }, (_, region) => graph.outlivedBy(region));
    const position = new Int32Array(count).fill(NONE);
    const lowest = new Int32Array(count);
    const cursor = new Int32Array(count);
    const open: RegionVid[] = [];
    // Tarjan's algorithm, with a stack of its own. All regions are reached from `'static`.
    const path = [STATIC];
    while (path.length > 0) {
      const region = path[path.length - 1];
      if (position[region] === NONE) {
        position[region] = open.length;
        lowest[region] = open.length;
        open.push(region);
      }
      const target = edges[region][cursor[region]];
      if (target === undefined) {
        path.pop();
        if (lowest[region] === position[region]) this.close(open.splice(position[region]), edges);
      } else if (position[target] === NONE) path.push(target);
      else {
        if (this.sccOf[target] === NONE) lowest[region] = Math.min(lowest[region], lowest[target]);
        cursor[region]++;
      }
    }
  }

  private close(members: RegionVid[], edges: readonly RegionVid[][]): void {
    const scc = this.members.push(members) - 1;
    for (const member of members) this.sccOf[member] = scc;
    const successors: number[] = [];
    for (const member of members) {
      for (const target of edges[member]) if (this.sccOf[target] !== scc) successors.push(this.sccOf[target]);
    }
    this.successors.push(successors);
  }
}
