// Why one region must outlive another: the chain of constraints between them, and the link that best explains it.

import { present } from '../../span/bug.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { type ConstraintCategory, INTERNAL, type OutlivesConstraint } from './constraints.ts';
import type { RegionInference } from './inference.ts';
import { STATIC } from './universal.ts';
import type { RegionVid } from './variables.ts';

export interface ConstraintPath {
  readonly path: readonly OutlivesConstraint[];
  readonly target: RegionVid;
}

export interface Blame extends OutlivesConstraint {
  readonly path: readonly OutlivesConstraint[];
}

/** The shortest path to a region that `isTarget` accepts; through the definition of an opaque type only if need be. */
export function findConstraintPath(
  regions: RegionInference,
  from: RegionVid,
  isTarget: (region: RegionVid) => boolean,
  throughPlaceholders: boolean,
): ConstraintPath | undefined {
  const isAllowed = ({ kind }: ConstraintCategory) => throughPlaceholders || kind !== 'UnnameablePlaceholder';
  return (
    search(regions, from, isTarget, (category) => category.kind !== 'OpaqueType' && isAllowed(category)) ??
    search(regions, from, isTarget, isAllowed)
  );
}

function search(
  { components: { graph } }: RegionInference,
  from: RegionVid,
  isTarget: (region: RegionVid) => boolean,
  isAllowed: (category: ConstraintCategory) => boolean,
): ConstraintPath | undefined {
  const reachedBy = new Map<RegionVid, OutlivesConstraint | undefined>([[from, undefined]]);
  for (const region of reachedBy.keys()) {
    if (isTarget(region)) {
      const path: OutlivesConstraint[] = [];
      for (let step = reachedBy.get(region); step; step = reachedBy.get(step.sup)) path.push(step);
      return { path: path.reverse(), target: region };
    }
    for (const edge of region === STATIC ? graph.outlivedBy(STATIC).map(fromStatic) : graph.edgesOf(region)) {
      if (!reachedBy.has(edge.sub) && isAllowed(edge.category)) reachedBy.set(edge.sub, edge);
    }
  }
  return undefined;
}

function fromStatic(sub: RegionVid): OutlivesConstraint {
  return { sup: STATIC, sub, span: DUMMY_SP, category: INTERNAL, invariance: undefined, fromClosure: false };
}

/** The lower, the more a constraint tells the user. */
const DULLNESS: Record<ConstraintCategory['kind'], number> = {
  Return: 0,
  Yield: 2,
  UseAsConst: 2,
  UseAsStatic: 2,
  TypeAnnotation: 2,
  Cast: 2,
  CallArgument: 2,
  CopyBound: 2,
  SizedBound: 2,
  Assignment: 2,
  Usage: 2,
  ClosureUpvar: 2,
  Predicate: 4,
  OpaqueType: 4,
  Boring: 5,
  BoringNoLocation: 6,
  Internal: 7,
  UnnameablePlaceholder: 8,
};
const IMPLICIT_STATIC_OBJECT = 1;
const GENERIC_ARGUMENT = 3;

function dullnessOf({ span, category }: OutlivesConstraint, mayBeObjectDefault: boolean): number {
  const { desugaringKind } = span;
  if (desugaringKind && (desugaringKind !== 'QuestionMark' || category.kind !== 'Return')) return DULLNESS.Boring;
  if (category.kind === 'TypeAnnotation' && category.source === 'GenericArg') return GENERIC_ARGUMENT;
  const target = category.kind === 'Cast' && category.isImplicit ? category.unsizeTo : undefined;
  const holdsObject = target?.kind === 'Adt' && target.args.some(({ kind }) => kind === 'Dynamic');
  return holdsObject && mayBeObjectDefault ? IMPLICIT_STATIC_OBJECT : DULLNESS[category.kind];
}

/** The most telling of the constraints that make `from` outlive `to`; among equals, the nearest to `to`, or to a placeholder. */
export function bestBlame(regions: RegionInference, from: RegionVid, to: RegionVid): Blame {
  const path = explainingPath(regions, from, to);
  const mayBeObjectDefault = to === STATIC && !path.some(({ category }) => category.kind === 'TypeAnnotation');
  const dullness = path.map((constraint) => dullnessOf(constraint, mayBeObjectDefault));
  const least = dullness.reduce((a, b) => Math.min(a, b), Infinity);
  const isPlaceholder = regions.nll.vars.definitions[from].kind === 'Placeholder';
  const index = isPlaceholder ? dullness.indexOf(least) : dullness.lastIndexOf(least);
  const best = path[index] ?? fromStatic(to);
  if (best.category.kind !== 'Return') return { ...best, path };
  if (path[index + 1]?.category.kind === 'OpaqueType') return { ...path[index + 1], path };
  for (const { category } of path) {
    if (category.kind === 'ClosureUpvar') return { ...best, category: { kind: 'Return', upvar: category.upvar }, path };
  }
  return { ...best, path };
}

/** A region that became `'static` for a placeholder's sake is explained by the way to that placeholder. */
function explainingPath(regions: RegionInference, from: RegionVid, to: RegionVid): readonly OutlivesConstraint[] {
  const pathTo = (target: RegionVid, throughPlaceholders: boolean) =>
    findConstraintPath(regions, from, (region) => region === target, throughPlaceholders)?.path;
  const path = present(pathTo(to, true), 'path between regions');
  const detour = path.map(({ category }) => category).find((category) => category.kind === 'UnnameablePlaceholder');
  return (detour && detour.placeholder !== from && pathTo(detour.placeholder, false)) || path;
}
