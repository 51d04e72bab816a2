// Turns proofs and normalizations into the constraints of a body.

import type { Location } from '../../mir/body.ts';
import type { Span } from '../../span/span.ts';
import type { RegionConstraint } from '../../traits/infer/region-constraints.ts';
import { mkCause } from '../../traits/obligation.ts';
import { TypeOutlives } from '../../traits/regions/type-outlives.ts';
import { structTail } from '../../types/adt.ts';
import { isScalar, isSizednessTrait } from '../../types/classify.ts';
import { foldRegions, hasFlags, walk } from '../../types/fold.ts';
import type { SpannedClause } from '../../types/items.ts';
import { mkRePlaceholder, mkWellFormed } from '../../types/make.ts';
import { typeckRoot } from '../../types/tcx.ts';
import type { Variance } from '../../types/ty.ts';
import { type AliasTy, type AnyNode, Flags, type Predicate, type Region, type Ty } from '../../types/ty.ts';
import { BORING, BORING_NO_LOCATION, type Reason } from '../regions/constraints.ts';
import { MEET_BOUNDS, NORMALIZE, PROVE } from './operations.ts';
import { TypeRelation } from './relate.ts';
import type { NllBody } from './renumber.ts';
import {
  answerTypeOp,
  canonicalGoal,
  type TypeOp,
  type TypeOpAnswer,
  type TypeOpGoal,
  type TypeOpInput,
} from './type-op.ts';

export class Prover {
  private readonly implied: RegionConstraint[] = [];
  private readonly types: TypeOutlives;

  constructor(readonly nll: NllBody) {
    this.types = new TypeOutlives(nll.tcx, nll.relations, this.implied);
  }

  relate(a: Ty, variance: Variance, b: Ty, reason: Reason): void {
    if (a !== b) new TypeRelation(this, a, b, reason).relate(a, b, variance);
  }

  subtype(sub: Ty, sup: Ty, reason: Reason): void {
    this.relate(sup, 'Contravariant', sub, reason);
  }

  equate(expected: Ty, found: Ty, reason: Reason): void {
    this.relate(found, 'Invariant', expected, reason);
  }

  /** What cannot be normalized stays as it is. */
  normalizeAll<T extends Ty | Predicate>(values: readonly T[], reason: Reason): readonly T[] {
    if (!hasFlags(values, Flags.Projection)) return values;
    return (this.perform(NORMALIZE, values, reason) as readonly T[] | undefined) ?? values;
  }

  normalize(ty: Ty, span: Span): Ty {
    return ty.flags & Flags.Projection ? this.normalizeAll([ty], { span, category: BORING })[0] : ty;
  }

  prove(predicate: Predicate, reason: Reason): void {
    if (!this.isBeyondRegions(predicate)) this.perform(PROVE, [predicate], reason);
  }

  proveWellFormed(ty: Ty, reason: Reason): void {
    if (ty.kind === 'FnDef' || ty.kind === 'FnPtr' || ty.kind === 'RawPtr' || !isScalar(ty))
      this.prove(mkWellFormed(ty), reason);
  }

  proveClauses(clauses: readonly SpannedClause[], span: Span): void {
    for (const { clause, span: written } of clauses) {
      const reason: Reason = { span, category: { kind: 'Predicate', span: written } };
      this.prove(this.normalizeAll([clause], reason)[0], reason);
    }
  }

  /** `longer: shorter` */
  requireOutlives(longer: Ty | Region, shorter: Region, reason: Reason, fromClosure = false): void {
    const { constraints, universal } = this.nll;
    const add = (sup: Region, sub: Region) =>
      constraints.add(universal.toVid(sup), universal.toVid(sub), reason, undefined, fromClosure);
    if (longer.sort === 'Region') {
      add(longer, shorter);
      return;
    }
    this.types.require(longer, shorter, { cause: mkCause(reason.span, this.nll.def), values: undefined });
    for (const { sup, sub } of this.implied.splice(0)) add(sup, sub);
    for (const { subject, region } of this.types.tests.splice(0)) {
      constraints.typeTests.push({ subject, lowerBound: universal.toVid(region), span: reason.span });
    }
  }

  /** Makes the value's regions live at the location, and gives the value. */
  makeLive<T>(value: T, location: Location): T {
    const { constraints, points } = this.nll;
    const point = points.of(location);
    for (const arg of walk(value)) if (arg.kind === 'ReVar') constraints.addLive(arg.vid, [point, point + 1]);
    return value;
  }

  /** The regions that an alias is known to outlive, by its own bounds and by the where clauses. */
  boundsOfAlias(alias: AliasTy): Region[] {
    return this.types.boundsOfAlias(alias);
  }

  /** Records a use of an opaque type that the body may define, and holds the hidden type to its bounds. */
  defineOpaque(opaque: AliasTy, hidden: Ty, reason: Reason): void {
    this.recordHiddenType(opaque, hidden, reason);
    this.perform(MEET_BOUNDS, [opaque, hidden], reason);
  }

  perform<Input extends TypeOpInput>(op: TypeOp<Input>, input: Input, reason: Reason): readonly AnyNode[] | undefined {
    const { tcx, def, env } = this.nll;
    const goal = canonicalGoal(tcx, typeckRoot(def), env, op as TypeOp, input);
    const answer = answerTypeOp(tcx, goal);
    if (!answer) return undefined;
    const toBody = this.translator(goal, answer);
    const isVague = reason.category.kind === 'Boring' || reason.category.kind === 'BoringNoLocation';
    for (const { longer, shorter, clause } of answer.requirements) {
      const own = clause ? ({ kind: 'Predicate', span: clause } as const) : BORING_NO_LOCATION;
      this.requireOutlives(toBody(longer), toBody(shorter), isVague ? { span: reason.span, category: own } : reason);
    }
    for (const { opaque, ty } of answer.hiddenTypes) this.recordHiddenType(toBody(opaque), toBody(ty), reason);
    return toBody(answer.values);
  }

  private recordHiddenType(opaque: AliasTy, ty: Ty, reason: Reason): void {
    const { opaqueUses } = this.nll.constraints;
    const earlier = opaqueUses.get(opaque);
    opaqueUses.set(opaque, { opaque, ty, span: reason.span });
    if (earlier) this.equate(earlier.ty, ty, reason);
  }

  /** From an answer's regions to the body's. Its own variables, placeholders and universes are made anew each time. */
  private translator(goal: TypeOpGoal, { universes }: TypeOpAnswer): <T>(value: T) => T {
    const { vars, constraints, infcx } = this.nll;
    const base = infcx.universe;
    const created = new Map<Region, Region>();
    const universeFor = (own: number): number => {
      if (own === 0) return Math.max(0, ...goal.regions.map((region) => infcx.regions.universeOf(region)));
      while (infcx.universe < base + own) {
        constraints.universeCauses.set(vars.nextUniverse(), { kind: 'TypeOp', goal, base });
      }
      return base + own;
    };
    const create = (region: Region): Region => {
      if (region.kind === 'ReVar') return vars.create('Existential', universeFor(universes[region.vid]));
      if (region.kind !== 'RePlaceholder') return region;
      const universe = universeFor(region.universe);
      return vars.create('Placeholder', universe, mkRePlaceholder(universe, region.index, region));
    };
    const translate = (region: Region): Region => {
      if (region.kind === 'ReErased') return vars.existential();
      if (region.kind === 'ReVar' && region.vid < goal.regions.length) return goal.regions[region.vid];
      const variable = created.get(region) ?? create(region);
      created.set(region, variable);
      return variable;
    };
    return (value) => foldRegions(value, translate);
  }

  /** Whether a type is sized depends on regions only where it ends in an alias. */
  private isBeyondRegions(predicate: Predicate): boolean {
    const { tcx } = this.nll;
    if (predicate.flags & Flags.Error) return true;
    if (predicate.kind !== 'Trait' || !isSizednessTrait(tcx, predicate.def)) return false;
    return !(predicate.flags & Flags.FreeRegion) || structTail(tcx, predicate.selfTy).kind !== 'Alias';
  }
}
