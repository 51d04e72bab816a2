// Builds the tests that choose among patterns. Candidates that fail go on to the later ones, so no code is repeated.

import { present } from '../../../span/bug.ts';
import type { Span } from '../../../span/span.ts';
import type { BlockId } from '../../nodes.ts';
import type { Builder } from '../context.ts';
import type { PlaceBuilder } from '../place-builder.ts';
import { Candidate } from './candidate.ts';
import { type Outcome, sortCandidates } from './outcomes.ts';
import type { BoundVariable, PatternData, PlacedAscription, TestPair } from './pairs.ts';
import { type MatchSpans, performTest } from './tests.ts';

/** One way in which a pattern matches: an or-pattern has several. */
export interface SubBranch {
  readonly span: Span;
  readonly successBlock: BlockId;
  /** Where to go on if the guard fails. */
  readonly otherwiseBlock: BlockId;
  readonly bindings: readonly BoundVariable[];
  readonly ascriptions: readonly PlacedAscription[];
  readonly isNever: boolean;
}

const matchedAt = ({ preBindingBlock }: Candidate): BlockId => present(preBindingBlock, 'block of a matched pattern');
const failsTo = (candidate: Candidate | undefined): BlockId =>
  present(candidate?.otherwiseBlock, 'block after a pattern');

/** Tests from the current block on, and ends in the block where none has matched. */
function matchCandidates(b: Builder, spans: MatchSpans, candidates: readonly Candidate[]): void {
  // The candidates after the one at hand are not changed by testing it.
  const lastWithOr = candidates.findLastIndex((candidate) => candidate.startsWithOr);
  for (let at = 0; at < candidates.length; ) {
    const first = candidates[at];
    const pair = first.pairs.at(0);
    first.falseEdgeStart ??= b.block;
    if (!pair) {
      first.preBindingBlock = b.block;
      b.block = b.newBlock();
      first.otherwiseBlock = b.block;
      at++;
    } else if (pair.kind === 'Or' || at < lastWithOr) at = expandOrPatterns(b, spans, candidates, at);
    else at = testCandidates(b, spans, pair, candidates, at);
  }
}

/** Gives the index of the first candidate that is left. */
function testCandidates(
  b: Builder,
  spans: MatchSpans,
  test: TestPair,
  candidates: readonly Candidate[],
  start: number,
): number {
  const testBlock = b.block;
  const { buckets, end } = sortCandidates(test, candidates, start);
  const remainder = b.newBlock();
  const targets = new Map<Outcome, BlockId>();
  for (const [outcome, bucket] of buckets) {
    b.block = b.newBlock();
    targets.set(outcome, b.block);
    matchCandidates(b, spans, bucket);
    b.goto(spans.start, remainder);
  }
  b.block = testBlock;
  performTest(b, spans, test, targets, remainder);
  b.block = remainder;
  return end;
}

function expand(candidate: Candidate): Candidate[] {
  const [pair, ...rest] = candidate.pairs;
  if (pair?.kind !== 'Or') return [candidate];
  candidate.pairs = rest;
  candidate.orSpan = pair.span;
  candidate.subcandidates = pair.alternatives.map((alternative) => new Candidate(alternative, candidate.hasGuard));
  candidate.subcandidates[0].falseEdgeStart = candidate.falseEdgeStart;
  return candidate.subcandidates;
}

/** Stops after a candidate with further or-patterns: if those fail, the next candidate must still be tried. */
function expandOrPatterns(b: Builder, spans: MatchSpans, candidates: readonly Candidate[], start: number): number {
  let last = start;
  while (last < candidates.length - 1 && !(candidates[last].startsWithOr && candidates[last].pairs.length > 1)) last++;
  const expanded = candidates.slice(start, last + 1);
  matchCandidates(b, spans, expanded.flatMap(expand));
  const remainder = b.block;
  for (const candidate of expanded) {
    mergeTrivialAlternatives(b, candidate);
    removeNeverAlternatives(b, candidate);
  }
  testRemainingOrPatterns(b, spans, candidates[last]);
  b.block = remainder;
  return last + 1;
}

/** Alternatives that bind nothing can share all that follows them. */
function mergeTrivialAlternatives(b: Builder, candidate: Candidate): void {
  const { subcandidates: alternatives, orSpan } = candidate;
  const isTrivial = ({ subcandidates, data }: Candidate) =>
    subcandidates.length === 0 && data.bindings.length === 0 && data.ascriptions.length === 0;
  if (!orSpan || alternatives.length === 0 || candidate.hasGuard || !alternatives.every(isTrivial)) return;
  candidate.preBindingBlock = b.newBlock();
  for (const alternative of alternatives) b.goto(orSpan, candidate.preBindingBlock, matchedAt(alternative));
  candidate.falseEdgeStart ??= alternatives[0].falseEdgeStart;
  candidate.otherwiseBlock = failsTo(alternatives.at(-1));
  candidate.subcandidates = [];
  candidate.orSpan = undefined;
}

/** These need not bind the variables of the others, so they must not lead to the arm. Their blocks stay unreachable. */
function removeNeverAlternatives(b: Builder, candidate: Candidate): void {
  const first = candidate.subcandidates.at(0);
  candidate.subcandidates = candidate.subcandidates.filter(({ data }) => !data.isNever);
  if (!first || candidate.subcandidates.length > 0) return;
  candidate.preBindingBlock = b.newBlock();
  candidate.otherwiseBlock = b.newBlock();
  candidate.falseEdgeStart ??= first.falseEdgeStart;
}

function testRemainingOrPatterns(b: Builder, spans: MatchSpans, candidate: Candidate): void {
  const { pairs } = candidate;
  if (pairs.length === 0) return;
  const span = candidate.orSpan ?? candidate.data.span;
  const leaves = candidate.leaves();
  const afterAll = failsTo(leaves.at(-1));
  candidate.pairs = [];
  for (const leaf of leaves) {
    leaf.pairs = pairs;
    b.block = matchedAt(leaf);
    matchCandidates(b, spans, [leaf]);
    // Without a guard, what failed after one alternative would fail after the others too.
    b.goto(span, leaf.hasGuard ? failsTo(leaf) : afterAll);
  }
}

function falseEdge(b: Builder, span: Span, from: BlockId, target: BlockId, imaginaryTarget: BlockId): void {
  if (target === imaginaryTarget) b.goto(span, target, from);
  else b.terminate(span, { kind: 'FalseEdge', target, imaginaryTarget }, from);
}

/** Borrow checking must not depend on the order of the tests, so each pattern may seem to fail over to the next. */
function addFalseEdges(b: Builder, candidates: readonly Candidate[], afterLast: BlockId | undefined): void {
  let next = afterLast;
  for (const leaf of candidates.flatMap((candidate) => candidate.leaves()).reverse()) {
    if (next !== undefined) {
      const matched = matchedAt(leaf);
      leaf.preBindingBlock = b.newBlock();
      falseEdge(b, leaf.data.span, matched, leaf.preBindingBlock, next);
    }
    if (next !== undefined && leaf.hasGuard) {
      const otherwise = failsTo(leaf);
      leaf.otherwiseBlock = b.newBlock();
      falseEdge(b, leaf.data.span, leaf.otherwiseBlock, otherwise, next);
    }
    next = leaf.falseEdgeStart;
  }
}

/** In the order written: each alternative's variables take the place that its or-pattern has kept for them. */
function bindingsAlong(path: readonly PatternData[]): BoundVariable[] {
  const pending = path.map(({ bindings }) => bindings).filter((bindings) => bindings.length > 0);
  const takeNext = (): BoundVariable[] =>
    (pending.shift() ?? []).flatMap((binding) => (binding === 'FromOr' ? takeNext() : binding));
  const bindings: BoundVariable[] = [];
  while (pending.length > 0) bindings.push(...takeNext());
  return bindings;
}

function subBranches(candidate: Candidate, parents: readonly PatternData[]): SubBranch[] {
  const path = [...parents, candidate.data];
  if (candidate.subcandidates.length > 0) return candidate.subcandidates.flatMap((sub) => subBranches(sub, path));
  const { span, isNever } = candidate.data;
  const ascriptions = path.flatMap((data) => data.ascriptions);
  const [successBlock, otherwiseBlock] = [matchedAt(candidate), failsTo(candidate)];
  return [{ span, successBlock, otherwiseBlock, bindings: bindingsAlong(path), ascriptions, isNever }];
}

/** Gives the branches of each candidate, and ends in the block where none has matched. */
export function lowerMatchTree(
  b: Builder,
  spans: MatchSpans,
  scrutinee: PlaceBuilder,
  candidates: readonly Candidate[],
  isRefutable: boolean,
): SubBranch[][] {
  matchCandidates(b, spans, candidates);
  addFalseEdges(b, candidates, isRefutable ? b.block : undefined);
  if (!isRefutable) {
    // Even a match without arms needs its scrutinee to be initialized.
    const place = scrutinee.tryToPlace(b);
    if (place) b.fakeRead(spans.scrutinee, 'ForMatchedPlace', place);
    b.terminate(spans.scrutinee, { kind: 'Unreachable' });
  }
  return candidates.map((candidate) => subBranches(candidate, []));
}
