// Groups the regions that must be equal, and settles what follows from the universes in each group.

import { DUMMY_SP } from '../../span/span.ts';
import type { OutlivesConstraint } from './constraints.ts';
import { ConstraintGraph, Sccs } from './graph.ts';
import { STATIC } from './universal.ts';
import type { RegionDefinition, RegionVid } from './variables.ts';

const KIND_ORDER = { Universal: 0, Placeholder: 1, Existential: 2 };

export class RegionComponents {
  readonly graph: ConstraintGraph;
  readonly sccs: Sccs;
  /** By component: a universal region if it has one, or else a placeholder, or else its oldest variable. */
  readonly representatives: RegionVid[] = [];
  /** By component: of the regions that it outlives, the one in the outermost universe. */
  private readonly outermost: RegionVid[] = [];
  /** By component: of the placeholders that it outlives, the one in the innermost universe. */
  private readonly innermost: (RegionVid | undefined)[] = [];

  private constructor(
    private readonly definitions: readonly RegionDefinition[],
    readonly constraints: readonly OutlivesConstraint[],
  ) {
    this.graph = new ConstraintGraph(definitions.length, constraints, 'sup');
    this.sccs = new Sccs(this.graph);
    for (let scc = 0; scc < this.sccs.members.length; scc++) this.annotate(scc);
  }

  /** With the constraints added that make a region `'static` if it must outlive a placeholder that it cannot name. */
  static of(definitions: readonly RegionDefinition[], constraints: readonly OutlivesConstraint[]): RegionComponents {
    const components = new RegionComponents(definitions, constraints);
    const added = components.staticRequirements();
    return added.length === 0 ? components : new RegionComponents(definitions, [...constraints, ...added]);
  }

  representativeOf(region: RegionVid): RegionVid {
    return this.representatives[this.sccs.sccOf[region]];
  }

  /** The innermost universe of a placeholder that the region outlives; 0 if there is none. */
  placeholderUniverse(region: RegionVid): number {
    return this.universeOf(this.innermost[this.sccs.sccOf[region]] ?? STATIC);
  }

  nameableUniverse(region: RegionVid): number {
    return this.universeOf(this.outermost[this.sccs.sccOf[region]]);
  }

  private universeOf(region: RegionVid): number {
    return this.definitions[region].universe;
  }

  private annotate(scc: number): void {
    const { definitions } = this;
    const members = this.sccs.members[scc].sort((a, b) => a - b);
    let representative = members[0];
    let outermost = members[0];
    let innermost: RegionVid | undefined;
    const reach = (outer: RegionVid, placeholder: RegionVid | undefined) => {
      if ((this.universeOf(outer) - this.universeOf(outermost) || outer - outermost) < 0) outermost = outer;
      if (placeholder === undefined) return;
      if (innermost === undefined || this.universeOf(placeholder) >= this.universeOf(innermost))
        innermost = placeholder;
    };
    for (const member of members) {
      const { kind } = definitions[member];
      if (KIND_ORDER[kind] < KIND_ORDER[definitions[representative].kind]) representative = member;
      reach(member, kind === 'Placeholder' ? member : undefined);
    }
    for (const successor of this.sccs.successors[scc]) reach(this.outermost[successor], this.innermost[successor]);
    this.representatives.push(representative);
    this.outermost.push(outermost);
    this.innermost.push(innermost);
  }

  private staticRequirements(): OutlivesConstraint[] {
    const added: OutlivesConstraint[] = [];
    for (const [scc, sup] of this.representatives.entries()) {
      const innermost = this.innermost[scc];
      if (innermost === undefined || sup === STATIC || this.universeOf(innermost) <= this.nameableUniverse(sup))
        continue;
      // The blame needs a path that leads away from the representative.
      const placeholder = innermost === sup ? this.outermost[scc] : innermost;
      const category = { kind: 'UnnameablePlaceholder', placeholder } as const;
      added.push({ sup, sub: STATIC, span: DUMMY_SP, category, invariance: undefined, fromClosure: false });
    }
    return added;
  }
}
