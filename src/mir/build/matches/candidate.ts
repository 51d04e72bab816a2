// A pattern while the tree of tests is built: what is left to test, and the blocks that it has been given.

import type { Span } from '../../../span/span.ts';
import type { BlockId } from '../../nodes.ts';
import type { FlatPat, MatchPair, PatternData } from './pairs.ts';

export class Candidate {
  /** Or-patterns come last, since they multiply the work after them. */
  pairs: readonly MatchPair[] = [];
  readonly data: PatternData;
  /** One for each alternative, once an or-pattern has been expanded. */
  subcandidates: Candidate[] = [];
  orSpan: Span | undefined;
  /** Reached when all the tests have passed. */
  preBindingBlock: BlockId | undefined;
  /** Where to go on if the guard fails. */
  otherwiseBlock: BlockId | undefined;
  /** The earliest block from which only this and later candidates are tried. */
  falseEdgeStart: BlockId | undefined;

  constructor(
    { pairs, data }: FlatPat,
    readonly hasGuard: boolean,
  ) {
    this.data = data;
    this.setPairs(pairs);
  }

  setPairs(pairs: readonly MatchPair[]): void {
    const isOr = ({ kind }: MatchPair) => kind === 'Or';
    this.pairs = pairs.some(isOr) ? [...pairs.filter((pair) => !isOr(pair)), ...pairs.filter(isOr)] : pairs;
  }

  get startsWithOr(): boolean {
    return this.pairs[0]?.kind === 'Or';
  }

  leaves(): Candidate[] {
    return this.subcandidates.length === 0 ? [this] : this.subcandidates.flatMap((candidate) => candidate.leaves());
  }
}
