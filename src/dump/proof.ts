// Proves clauses with the real solver, and keeps the tree of what it tried.

import type { DefId } from '../span/def-id.ts';
import { elaborateSpanned } from '../traits/elaborate.ts';
import type { InferCtxt } from '../traits/infer/context.ts';
import { isTrueError, mkCause, mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { regionsHold } from '../traits/regions/resolve.ts';
import { Certainty, holds } from '../traits/rules/certainty.ts';
import type { ProofCandidate, ProofGoal } from '../traits/solver.ts';
import { instantiatePredicates } from '../types/generics.ts';
import { mkTraitPredicate } from '../types/make.ts';
import { predicateToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Clause, ParamEnv } from '../types/ty.ts';
import { indent, placeOf } from './dump.ts';
import { isShown } from './environments.ts';

export type Answer = 'yes' | 'no' | 'ambiguous';

export interface ProofNode {
  /** A goal, or a way to prove the goal above it. */
  readonly text: string;
  readonly answer: Answer;
  /** Why, where the children do not show it. */
  readonly remark?: string;
  readonly children: readonly ProofNode[];
}

export interface Proof {
  readonly answer: Answer;
  readonly tree: readonly ProofNode[];
}

const answerOf = (certainty: Certainty): Answer =>
  holds(certainty) ? 'yes' : certainty === Certainty.No ? 'no' : 'ambiguous';

const SOURCES: Record<ProofCandidate['source'], string> = {
  ParamEnv: 'where clause',
  AliasBound: 'bound of the alias',
  Object: 'bound of the trait object',
  Upcast: 'upcast',
  Impl: 'impl',
  Builtin: 'built-in impl',
  Trivial: 'built-in impl',
  Unknowable: "another crate's impl",
};

function candidateText(tcx: TyCtxt, item: DefId | undefined, { source, impl, clause }: ProofCandidate): string {
  const header = impl && tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity();
  if (impl && header) {
    const implemented = predicateToString(tcx, mkTraitPredicate(header.def, header.args));
    return `impl \`${implemented}\` at ${placeOf(tcx.sess, impl.span)}`;
  }
  if (!clause) return SOURCES[source];
  const assumed = item ? elaborateSpanned(tcx, instantiatePredicates(tcx, tcx.predicatesOf(item))) : [];
  const span = assumed.find((written) => written.clause === clause)?.span;
  return `${SOURCES[source]} \`${predicateToString(tcx, clause)}\`${span ? ` at ${placeOf(tcx.sess, span)}` : ''}`;
}

function goalNodes(tcx: TyCtxt, item: DefId | undefined, goals: readonly ProofGoal[]): ProofNode[] {
  const shown = goals.filter(
    ({ predicate, certainty }) => !holds(certainty) || predicate.kind !== 'Trait' || isShown(tcx, predicate, {}),
  );
  return shown.map(({ predicate, certainty, candidates, nested }) => {
    const tried = candidates.map((candidate) => ({
      text: candidateText(tcx, item, candidate),
      answer: answerOf(candidate.certainty),
      remark:
        candidate.certainty === Certainty.No && candidate.nested.length === 0
          ? 'it does not match the goal'
          : undefined,
      children: goalNodes(tcx, item, candidate.nested),
    }));
    const children = [...tried, ...goalNodes(tcx, item, nested)];
    const remarks: Partial<Record<Certainty, string | undefined>> = {
      [Certainty.Cycle]: 'the proof needs itself',
      [Certainty.Overflow]: 'the proof is deeper than the recursion limit',
      [Certainty.No]: children.length === 0 && predicate.kind === 'Trait' ? 'there is no candidate' : undefined,
    };
    return {
      text: predicateToString(tcx, predicate),
      answer: answerOf(certainty),
      remark: remarks[certainty],
      children,
    };
  });
}

/** `item` is where the environment comes from: its signature implies outlives bounds too. Variables stay inferred. */
export function proveClauses(
  infcx: InferCtxt,
  env: ParamEnv,
  item: DefId | undefined,
  clauses: readonly Clause[],
): Proof {
  const { tcx, solver } = infcx;
  const body = item ?? tcx.sess.krate.root;
  const cause = mkCause(tcx.defSpan(body), body);
  const ocx = new ObligationCtxt(infcx);
  const obligations = clauses.map((clause) => mkObligation(cause, env, ocx.normalize(cause, env, clause)));
  const tree = goalNodes(tcx, item, solver.proofsOf([...ocx.pendingObligations(), ...obligations]));

  ocx.registerAll(obligations);
  const errors = ocx.selectAllOrError();
  if (errors.length > 0) return { answer: errors.some(isTrueError) ? 'no' : 'ambiguous', tree };
  if (regionsHold(infcx, env, item)) return { answer: 'yes', tree };
  const remark = 'the lifetimes that it needs are not known to outlive each other';
  return { answer: 'no', tree: tree.map((node) => ({ ...node, answer: 'no', remark })) };
}

export function proofLines(nodes: readonly ProofNode[]): string[] {
  return nodes.flatMap(({ text, answer, remark, children }) => [
    `${text}: ${answer}${remark ? ` (${remark})` : ''}`,
    ...indent(proofLines(children)),
  ]);
}
