// Canonical responses: what a proof has found out, in a form that any inference context can take over.

import { replacing } from '../../types/captures.ts';
import { type Folder, fold, superFold } from '../../types/fold.ts';
import { EMPTY_LIST, mkList } from '../../types/intern.ts';
import { mkOutlives, mkRePlaceholder } from '../../types/make.ts';
import type { AliasTy, AnyNode, Clause, GenericArg, List, Predicate, Region, Term, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { knownHiddenType } from '../infer/opaque-types.ts';
import type { VarKind } from '../infer/variables.ts';
import type { Site } from '../rules/candidate.ts';
import { inUniverse, isPlaceholderTerm, isVariable, kindOf, type Originals, RENAMED, Renaming } from './renaming.ts';

/** What a proof asks of its caller. It is empty for a goal that holds as it stands. */
export interface Findings {
  /** Of the goal's variables and then of its regions; empty if each is still itself. */
  readonly values: List<GenericArg>;
  /** Outlives clauses. */
  readonly constraints: List<Clause>;
  /** The opaque types that the proof was the first to define, each followed by its hidden type. */
  readonly opaques: List<Ty>;
  /** Undecided goals, which only normalization hands back: the caller may know more. */
  readonly goals: List<Predicate>;
  readonly variables: readonly VarKind[];
  readonly subRoots: readonly number[];
  /** Of the variables and then of the region variables, counted from the goal's own. */
  readonly universes: readonly number[];
  readonly maxUniverse: number;
  /** Whether it says anything about types or constants. */
  readonly infersTerms: boolean;
}

export const NO_FINDINGS: Findings = {
  values: EMPTY_LIST,
  constraints: EMPTY_LIST,
  opaques: EMPTY_LIST,
  goals: EMPTY_LIST,
  variables: [],
  subRoots: [],
  universes: [],
  maxUniverse: 0,
  infersTerms: false,
};

/** The state of an inference context when it took up a goal. */
export interface Start extends Originals {
  readonly universe: number;
  readonly subRoots: readonly number[];
  readonly constraintCount: number;
  readonly typeOutlivesCount: number;
  readonly opaqueCount: number;
}

export function startOf(infcx: InferCtxt, { variables, regions, placeholders }: Originals): Start {
  const roots = variables.map(({ vid }) => infcx.vars.subRoot(vid));
  return {
    variables,
    regions,
    placeholders,
    universe: infcx.universe,
    subRoots: roots.map((root) => roots.indexOf(root)),
    constraintCount: infcx.regions.constraints.length,
    typeOutlivesCount: infcx.regions.typeOutlives.length,
    opaqueCount: infcx.hiddenTypes.length,
  };
}

const sameNumbers = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((number, at) => number === b[at]);

export function sameFindings(a: Findings, b: Findings): boolean {
  const sameLists = a.values === b.values && a.constraints === b.constraints && a.opaques === b.opaques;
  return (
    sameLists && a.goals === b.goals && sameNumbers(a.subRoots, b.subRoots) && sameNumbers(a.universes, b.universes)
  );
}

function newConstraints(infcx: InferCtxt, start: Start): Clause[] {
  const { regions } = infcx;
  const clauses = regions.typeOutlives.slice(start.typeOutlivesCount).map(({ ty, region }) => mkOutlives(ty, region));
  for (const { sub, sup } of regions.constraints.slice(start.constraintCount))
    if (regions.resolve(sub) !== regions.resolve(sup)) clauses.push(mkOutlives(sup, sub));
  return clauses;
}

/** An undecided goal keeps its region constraints to itself: it will be proved again. */
export function collectFindings(infcx: InferCtxt, start: Start, holds: boolean, goals: readonly Predicate[]): Findings {
  const renaming = new Renaming(infcx, 'Response');
  const rename = <T extends AnyNode>(nodes: readonly T[]): T[] => nodes.map((node) => renaming.folder(node, 0) as T);
  const terms = rename(start.variables.map(({ term }) => term));
  const regions = rename(start.regions);
  const constraints = holds ? [...new Set(rename(newConstraints(infcx, start)))] : [];
  const opaques = rename(infcx.hiddenTypes.slice(start.opaqueCount).flatMap(({ opaque, ty }) => [opaque, ty]));
  const renamedGoals = rename(goals);
  const variables = renaming.variables.map(kindOf);
  const subRoots = renaming.subRoots();
  const isItself = (term: Term, at: number): boolean =>
    isVariable(term) && term.vid === at && variables[at] === kindOf(start.variables[at]);
  const infersTerms = !terms.every(isItself) || opaques.length > 0 || goals.length > 0;
  const infersRegions = constraints.length > 0 || regions.some((each, at) => each.kind !== 'ReVar' || each.vid !== at);
  if (!infersTerms && !infersRegions && sameNumbers(subRoots, start.subRoots)) return NO_FINDINGS;
  const universes = [
    ...renaming.variables.map(({ universe }) => universe),
    ...renaming.regions.map((region) => infcx.regions.universeOf(region)),
  ];
  return {
    values: mkList<GenericArg>([...terms, ...regions]),
    constraints: mkList(constraints),
    opaques: mkList(opaques),
    goals: mkList(renamedGoals),
    variables,
    subRoots,
    universes,
    maxUniverse: infcx.universe,
    infersTerms,
  };
}

/** Maps the variables and placeholders of the findings to the caller's own, or to fresh ones. */
function instantiator(infcx: InferCtxt, { cause: { span } }: Site, originals: Originals, findings: Findings): Folder {
  const { variables, universes, values, subRoots } = findings;
  const base = infcx.universe;
  infcx.universe += findings.maxUniverse;
  const terms: Term[] = [];
  const regions: Region[] = [];
  for (const [at, original] of originals.variables.entries()) {
    const value = values[at];
    if (isVariable(value) && variables[value.vid] === kindOf(original)) terms[value.vid] ??= original.term;
  }
  for (const [at, original] of originals.regions.entries()) {
    const value = values[originals.variables.length + at];
    if (value.kind === 'ReVar') regions[value.vid] ??= original;
  }
  for (const [at, kind] of variables.entries()) {
    terms[at] ??= infcx.vars.create(kind, { span, param: undefined }, base + universes[at]);
    const [term, root] = [terms[at], terms[subRoots[at]]];
    if (isVariable(term) && isVariable(root)) infcx.vars.subUnion(term.vid, root.vid);
  }
  const done = new Map<AnyNode, AnyNode>();
  const folder: Folder = (node, depth) => {
    if (!(node.flags & RENAMED)) return node;
    if (isVariable(node)) return replacing(node, terms[node.vid]);
    if (isPlaceholderTerm(node))
      return node.universe === 0 ? originals.placeholders[node.index] : inUniverse(node, base + node.universe);
    if (node.kind === 'RePlaceholder') return mkRePlaceholder(base + node.universe, node.index, node);
    if (node.kind === 'ReVar') {
      const universe = base + universes[variables.length + node.vid];
      regions[node.vid] ??= infcx.regions.create({ span, kind: 'Misc', name: '' }, universe);
      return regions[node.vid];
    }
    const result = done.get(node) ?? superFold(node, folder, depth);
    done.set(node, result);
    return result;
  };
  return folder;
}

/** Gives the goals that are handed back, or undefined if a value names a placeholder that its variable cannot. */
export function applyFindings(
  infcx: InferCtxt,
  site: Site,
  originals: Originals,
  findings: Findings,
): readonly Predicate[] | undefined {
  if (findings === NO_FINDINGS) return EMPTY_LIST;
  const { cause, paramEnv } = site;
  const folder = instantiator(infcx, site, originals, findings);
  const asked = [...originals.variables.map(({ term }) => term), ...originals.regions];
  const equate = (a: GenericArg, b: GenericArg): boolean => infcx.equateRigidly(cause, paramEnv, a, b);
  if (!asked.every((original, at) => equate(original, fold(findings.values[at], folder)))) return undefined;
  for (const constraint of findings.constraints) {
    const clause = fold(constraint, folder);
    if (clause.kind === 'TypeOutlives') infcx.regions.makeOutlive(cause, clause.a, clause.b);
    else if (clause.kind === 'RegionOutlives')
      infcx.regions.makeSubregion({ cause, values: undefined }, clause.b, clause.a);
  }
  for (let at = 0; at < findings.opaques.length; at += 2) {
    const [opaque, ty] = [fold(findings.opaques[at] as AliasTy, folder), fold(findings.opaques[at + 1], folder)];
    if (knownHiddenType(infcx, opaque)?.ty === ty) continue;
    infcx.hiddenTypes.push({ opaque, ty, span: cause.span });
    infcx.vars.progress++;
  }
  return fold(findings.goals, folder);
}
