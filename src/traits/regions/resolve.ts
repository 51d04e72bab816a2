// Checks the region constraints that proving an item's obligations has left behind.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { tyToString } from '../../types/print.ts';
import type { ParamEnv, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { assumedWfTypes, normalized, OutlivesEnv } from './environment.ts';
import { reportRegionErrors } from './errors/report.ts';
import { type Constraint, LexicalSolver, type RegionError } from './lexical.ts';
import { TypeOutlives } from './type-outlives.ts';

/** Whether all hold, given `env` and that the `assumed` types are well-formed. Those that do not are reported. */
export function checkRegions(infcx: InferCtxt, def: DefId, env: ParamEnv, assumed: readonly Ty[]): boolean {
  const errors = resolveRegions(infcx, def, env, assumed);
  if (errors.length > 0 && !infcx.tainted) reportRegionErrors(infcx, def, env, errors);
  return errors.length === 0;
}

/** As `checkRegions` inside an item, or outside all, and without reporting. */
export function regionsHold(infcx: InferCtxt, env: ParamEnv, item: DefId | undefined): boolean {
  const { tcx } = infcx;
  return resolveRegions(infcx, item ?? tcx.sess.krate.root, env, item ? assumedWfTypes(tcx, item) : []).length === 0;
}

/** The constraints that do not hold, written as bounds. */
export function unprovenRegionRequirements(
  infcx: InferCtxt,
  def: DefId,
  env: ParamEnv,
  assumed: readonly Ty[],
): { span: Span; text: string }[] {
  return resolveRegions(infcx, def, env, assumed).map((error) => {
    const sides = error.kind === 'TypeTest' ? [error.subject, error.region] : [error.sup, error.sub];
    return { span: error.origin.cause.span, text: sides.map((side) => tyToString(infcx.tcx, side)).join(': ') };
  });
}

function resolveRegions(infcx: InferCtxt, def: DefId, env: ParamEnv, assumed: readonly Ty[]): RegionError[] {
  const { tcx, regions } = infcx;
  if (regions.constraints.length === 0 && regions.typeOutlives.length === 0) return [];
  const outlivesEnv = new OutlivesEnv(tcx, def, env, infcx.resolveWithRegions(assumed));
  const constraints: Constraint[] = [...regions.constraints];
  const typeOutlives = new TypeOutlives(tcx, outlivesEnv, constraints);
  for (const { ty: unresolved, region, cause } of regions.typeOutlives) {
    const resolved = infcx.resolveWithRegions(unresolved);
    const ty = (infcx.nextSolver && normalized(tcx, def, env, resolved)) || resolved;
    typeOutlives.require(ty, region, { cause, values: undefined, ty });
  }
  const seen = new Set<string>();
  const distinct = constraints.filter(({ sub, sup }) => seen.size < seen.add(`${sub.id} ${sup.id}`).size);
  const solver = new LexicalSolver(outlivesEnv, regions.vars, distinct);
  const failedTests = typeOutlives.tests.filter(({ subject, region }) => {
    const required = solver.inferred(region);
    if (!required || required.kind === 'ReError') return false;
    return !typeOutlives.verify(subject, {
      isLongEnough(bound) {
        const value = solver.inferred(bound);
        return value !== undefined && outlivesEnv.outlives(value, required);
      },
      areSame: (assumed, actual) => assumed === solver.inferred(actual),
      suitsEveryParam: false,
    });
  });
  const resolvedTests = failedTests.map(
    (test): RegionError => ({ kind: 'TypeTest', ...test, region: solver.inferred(test.region) ?? test.region }),
  );
  return [...solver.errors(), ...resolvedTests];
}
