// What a goal is taken to be when its proof comes back to it.

import { eraseRegions } from '../../types/binder.ts';
import { childrenOf, haveSameHead } from '../../types/intern.ts';
import { type AnyNode, Flags } from '../../types/ty.ts';
import type { Obligation } from '../obligation.ts';
import { Certainty } from '../rules/certainty.ts';
import type { Frame } from './search-graph.ts';
import type { OldSolver } from './solver.ts';

/** Undefined if the goal is not on the stack. */
export function cycleResult(
  solver: OldSolver,
  { paramEnv, predicate }: Obligation,
  key: AnyNode,
): Certainty | undefined {
  const { graph } = solver;
  const sameEnv = (frame: Frame) => frame.obligation.paramEnv === paramEnv;
  const head = graph.stack.findLastIndex((frame) => frame.key === key && sameEnv(frame));
  if (head >= 0 && eraseRegions(graph.stack[head].obligation.predicate) === eraseRegions(predicate)) {
    return graph.isCoinductiveCycle(head) ? Certainty.Yes : Certainty.Cycle;
  }
  if (predicate.kind !== 'Trait' || !(key.flags & Flags.Fresh)) return undefined;
  // A goal with variables that is an instance of an earlier one would go on growing for ever.
  const earlier = graph.stack.findLastIndex((frame) => sameEnv(frame) && isInstanceOf(key, frame.key));
  if (earlier < 0) return undefined;
  graph.relyOn(earlier);
  return Certainty.Cycle;
}

function isInstanceOf(node: AnyNode, pattern: AnyNode): boolean {
  if (node === pattern || node.sort === 'Region' || pattern.kind === 'Infer' || pattern.kind === 'ConstFresh')
    return true;
  const patterns = childrenOf(pattern);
  return haveSameHead(node, pattern) && childrenOf(node).every((child, at) => isInstanceOf(child, patterns[at]));
}
