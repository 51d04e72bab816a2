// A placeholder stands for any lifetime at all, and the body has tied it to another region.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { present } from '../../../span/bug.ts';
import { reportMismatchedTypes } from '../../../traits/errors/mismatch.ts';
import { mkCause } from '../../../traits/obligation.ts';
import { notGeneralEnough } from '../../../traits/regions/errors/not-general-enough.ts';
import type { RegionError } from '../../../traits/regions/lexical.ts';
import { foldRegions } from '../../../types/fold.ts';
import { mkRePlaceholder, mkReVar } from '../../../types/make.ts';
import { predicateToString, tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Predicate, Region, Ty } from '../../../types/ty.ts';
import { type Blame, bestBlame } from '../../regions/blame.ts';
import type { UniverseCause } from '../../regions/constraints.ts';
import type { RegionInference } from '../../regions/inference.ts';
import type { RegionVid } from '../../regions/variables.ts';
import { MEET_BOUNDS, NORMALIZE, PROVE } from '../../typeck/operations.ts';
import type { NllBody } from '../../typeck/renumber.ts';
import { performTypeOp, type TypeOpGoal } from '../../typeck/type-op.ts';

const NOT_GENERAL = { kind: 'RegionsPlaceholderMismatch' } as const;

export function placeholderError(regions: RegionInference, placeholder: RegionVid, outlived: RegionVid): Diag {
  const { nll } = regions;
  const { tcx, infcx, def, env, vars, constraints } = nll;
  const blame = bestBlame(regions, placeholder, outlived);
  const { span } = blame;
  const cause = present(constraints.universeCauses.get(vars.definitions[placeholder].universe), 'cause of a universe');
  if (cause.kind === 'Relation')
    return reportMismatchedTypes(infcx, mkCause(span, def), env, cause.expected, cause.found, NOT_GENERAL);
  const [longer, shorter] = [placeholder, outlived].map((region) => {
    const { original } = vars.definitions[region];
    if (original?.kind !== 'RePlaceholder' || original.universe <= cause.base) return undefined;
    return mkRePlaceholder(original.universe - cause.base, original.index, original);
  });
  return (
    (longer && explainInProof(nll, cause, blame, longer, shorter)) ??
    unexplained(tcx.dcx.error(span, ''), nll, cause.goal)
  );
}

/** Proves the goal once more, to find the step at which the placeholder was tied. */
function explainInProof(
  { tcx }: NllBody,
  { goal: asked }: Extract<UniverseCause, { kind: 'TypeOp' }>,
  { span, category }: Blame,
  placeholder: Region,
  other: Region | undefined,
): Diag | undefined {
  const goal = withoutNamedRegions(tcx, asked);
  const infcx = (performTypeOp(tcx, goal, span, undefined) ?? performTypeOp(tcx, goal, span, goal.body))?.infcx;
  if (!infcx || placeholder.kind !== 'RePlaceholder') return undefined;
  const { regions } = infcx;
  const isAlike = (region: Region) =>
    region.kind === 'RePlaceholder' && region.index === placeholder.index && region.def === placeholder.def;
  const isTooOuter = (region: Region) => region.kind !== 'ReVar' || regions.universeOf(region) < placeholder.universe;
  const step =
    regions.constraints.find(({ sup, sub }) => sup === placeholder && isTooOuter(sub)) ??
    regions.constraints.find(({ sup }) => isAlike(sup));
  if (!step) return undefined;
  const { sub, origin } = step;
  const base = { sup: placeholder, sub: other ?? sub, origin };
  let error: Exclude<RegionError, { kind: 'TypeTest' }> = {
    kind: sub.kind === 'ReVar' ? 'Universe' : 'Concrete',
    ...base,
  };
  if (other && sub.kind === 'ReVar')
    error = { kind: 'Conflict', ...base, variable: sub, varOrigin: regions.vars[sub.vid].origin, supOrigin: origin };
  const { values, cause } = origin;
  const specific = notGeneralEnough(infcx, error);
  if (specific || !values) return specific;
  const diag = reportMismatchedTypes(infcx, cause, goal.env, values.expected, values.found, NOT_GENERAL);
  return category.kind === 'Predicate' ? diag.note('the lifetime requirement is introduced here', category.span) : diag;
}

/** The messages speak of "some specific lifetime" also where a where clause names it. */
function withoutNamedRegions(tcx: TyCtxt, goal: TypeOpGoal): TypeOpGoal {
  const regions = goal.regions.slice();
  const env = foldRegions(goal.env, (region) => {
    if (region.kind !== 'ReEarlyParam') return region;
    if (!regions.includes(region)) regions.push(region);
    return mkReVar(tcx.arena, regions.indexOf(region));
  });
  return { ...goal, env, regions };
}

function unexplained(diag: Diag, { tcx }: NllBody, { op, input }: TypeOpGoal): Diag {
  diag.message = op === MEET_BOUNDS ? 'higher-ranked lifetime error for opaque type!' : 'higher-ranked lifetime error';
  if (op !== PROVE && op !== NORMALIZE) return diag;
  const subject = input[0] as Ty | Predicate;
  const text = subject.sort === 'Ty' ? tyToString(tcx, subject) : predicateToString(tcx, subject);
  return diag.note(`could not ${op === PROVE ? 'prove' : 'normalize'} \`${text}\``);
}
