// Asks the trait solver a question about types that hold region variables, and gives what the answer needs of those.
//
// A goal is canonical: its free regions are variables, numbered from 0. So each is solved once, in an inference context of its own.

import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { opaquesDefinedBy } from '../../traits/infer/defining-scope.ts';
import type { HiddenType } from '../../traits/infer/opaque-types.ts';
import { type Cause, isTrueError, mkCause } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { normalized } from '../../traits/regions/environment.ts';
import { type Folder, fold, foldRegions, hasFlags, superFold } from '../../types/fold.ts';
import { mkConstInfer, mkInfer, mkReVar } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type AnyNode,
  Flags,
  HAS_INFER,
  HAS_NON_REGION_INFER,
  type ParamEnv,
  type Region,
  type Ty,
} from '../../types/ty.ts';

/** The parts of a question, each compared by identity. */
export type TypeOpInput = readonly unknown[];

export interface TypeOp<Input extends TypeOpInput = TypeOpInput> {
  /** Registers the obligations, and gives the types that were asked for; undefined if it fails at once. */
  perform(ocx: ObligationCtxt, cause: Cause, env: ParamEnv, input: Input): readonly AnyNode[] | undefined;
}

export interface TypeOpGoal {
  readonly op: TypeOp;
  readonly env: ParamEnv;
  readonly body: DefId;
  readonly input: TypeOpInput;
  /** The body's region for each of the goal's regions. */
  readonly regions: readonly Region[];
  /** The types and constants that are left to inference. */
  readonly holes: readonly AnyNode[];
}

/** `longer: shorter`. `clause` is where the bound is written, for one of an item that an annotation names. */
interface Requirement {
  readonly longer: Ty | Region;
  readonly shorter: Region;
  readonly clause: Span | undefined;
}

/** In terms of the goal's variables, and of new ones and placeholders. */
export interface TypeOpAnswer {
  readonly values: readonly AnyNode[];
  readonly requirements: readonly Requirement[];
  readonly hiddenTypes: readonly HiddenType[];
  /** By variable. */
  readonly universes: readonly number[];
}

/** The cause of an obligation that is the where clause at `clause`. */
export const clauseCause = ({ span, body }: Cause, clause: Span): Cause =>
  mkCause(span, body, { kind: 'Custom', data: new WrittenClause(clause) });

class WrittenClause {
  constructor(readonly span: Span) {}
}

const clauseOf = ({ code }: Cause): Span | undefined =>
  code.kind === 'Custom' && code.data instanceof WrittenClause ? code.data.span : undefined;

export function canonicalGoal(tcx: TyCtxt, body: DefId, env: ParamEnv, op: TypeOp, input: TypeOpInput): TypeOpGoal {
  const regions: Region[] = [];
  const holes: AnyNode[] = [];
  const positions = new Map<AnyNode, number>();
  const positionIn = <T extends AnyNode>(list: T[], node: T): number => {
    const position = positions.get(node) ?? list.push(node) - 1;
    positions.set(node, position);
    return position;
  };
  const folder: Folder = (node, depth) => {
    if (!(node.flags & (HAS_INFER | Flags.FreeRegion))) return node;
    if (node.sort === 'Region') return mkReVar(tcx.arena, positionIn(regions, node));
    if (node.kind === 'Infer') return mkInfer(tcx.arena, 'TyVar', positionIn(holes, node));
    if (node.kind === 'ConstInfer') return mkConstInfer(tcx.arena, positionIn(holes, node));
    return superFold(node, folder, depth);
  };
  return { op, env, body, input: fold(input, folder), regions, holes };
}

const knownAnswers = (): Map<unknown, TypeOpAnswer | undefined> => new Map();

/** Undefined if the goal fails. Type checking has proved it with regions erased, so that adds no error. */
export function answerTypeOp(tcx: TyCtxt, goal: TypeOpGoal): TypeOpAnswer | undefined {
  const known = tcx.store(knownAnswers);
  const answer = (definer: DefId | undefined) => {
    const key = tcx.keyOf(goal.op, goal.env, definer, ...goal.input);
    if (!known.has(key)) known.set(key, summarize(goal, performTypeOp(tcx, goal, DUMMY_SP, definer)));
    return known.get(key);
  };
  // Few goals need to define an opaque type, and the others have the same answer in every body.
  return answer(undefined) ?? (opaquesDefinedBy(tcx, goal.body).length > 0 ? answer(goal.body) : undefined);
}

export interface Performed {
  readonly infcx: InferCtxt;
  readonly values: readonly AnyNode[];
}

export function performTypeOp(
  tcx: TyCtxt,
  { op, env, body, input, regions, holes }: TypeOpGoal,
  span: Span,
  definingBody: DefId | undefined,
): Performed | undefined {
  const infcx = new InferCtxt(tcx, { definingBody });
  for (const _ of regions) infcx.nextRegionVar(span);
  for (const { sort } of holes) {
    if (sort === 'Ty') infcx.nextTyVar(span);
    else infcx.nextConstVar(span);
  }
  const ocx = new ObligationCtxt(infcx);
  const values = op.perform(ocx, mkCause(span, body), env, input);
  return values && !ocx.selectWherePossible().some(isTrueError) ? { infcx, values } : undefined;
}

function summarize(goal: TypeOpGoal, performed: Performed | undefined): TypeOpAnswer | undefined {
  if (!performed) return undefined;
  const { infcx } = performed;
  const { tcx, regions } = infcx;
  const inputs = goal.regions.map((_, vid) => mkReVar(tcx.arena, vid));
  // Of regions that must be equal, the goal's own speaks for one that a where clause names.
  const speakers = new Map(inputs.toReversed().map((input) => [regions.resolve(input), input]));
  const speakerOf = (region: Region) => (region.kind === 'ReEarlyParam' && speakers.get(region)) || region;
  const settle = <T>(value: T): T => foldRegions(infcx.resolveWithRegions(value), speakerOf);
  const values = settle(performed.values);
  if (hasFlags(values, HAS_NON_REGION_INFER)) return undefined;
  const equations = inputs.flatMap((input): Requirement[] => {
    const equal = settle(input) === input ? regions.resolve(input) : settle(input);
    return [
      { longer: input, shorter: equal, clause: undefined },
      { longer: equal, shorter: input, clause: undefined },
    ];
  });
  const distinct = new Map<string, Requirement>();
  for (const requirement of [...equations, ...settle(recordedRequirements(infcx, goal))]) {
    const { longer, shorter, clause } = requirement;
    if (longer !== shorter) distinct.set(`${longer.id} ${shorter.id} ${clause?.key}`, requirement);
  }
  return {
    values,
    requirements: [...distinct.values()],
    hiddenTypes: settle(infcx.hiddenTypes).filter((use) => !hasFlags(use, HAS_NON_REGION_INFER)),
    universes: regions.vars.map(({ universe }) => universe),
  };
}

function recordedRequirements(infcx: InferCtxt, { body, env }: TypeOpGoal): Requirement[] {
  const { tcx, regions } = infcx;
  const between = regions.constraints.map(({ sup, sub, origin }) => ({
    longer: sup,
    shorter: sub,
    clause: clauseOf(origin.cause),
  }));
  const ofTypes = regions.typeOutlives.flatMap(({ ty, region, cause }) => {
    const resolved = infcx.resolveWithRegions(ty);
    if (resolved.flags & HAS_NON_REGION_INFER) return [];
    const longer = (infcx.nextSolver && normalized(tcx, body, env, resolved)) || resolved;
    return { longer, shorter: region, clause: clauseOf(cause) };
  });
  return [...between, ...ofTypes];
}
