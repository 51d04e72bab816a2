// The stack of goals being proved, with the cache, cycles and depth. It knows nothing of traits.

import { type Folder, fold, superFold } from '../../types/fold.ts';
import { mkConstFresh, mkInfer, RE_ERASED } from '../../types/make.ts';
import { type AnyNode, Flags, HAS_NON_REGION_INFER, type ParamEnv } from '../../types/ty.ts';
import type { Obligation } from '../obligation.ts';
import { Certainty } from '../rules/certainty.ts';

const FRESH_KINDS = { IntVar: 'FreshIntTy', FloatVar: 'FreshFloatTy' } as const;

/** Numbers a resolved node's variables by first use and erases its regions, so that like goals are identical. */
export function canonicalize<T extends AnyNode>(value: T): T {
  if (!(value.flags & (HAS_NON_REGION_INFER | Flags.FreeRegion))) return value;
  const done = new Map<AnyNode, AnyNode>();
  let count = 0;
  const canonical = (node: AnyNode, depth: number): AnyNode => {
    if (node.kind === 'ConstInfer') return mkConstFresh(count++);
    if (node.kind !== 'Infer') return superFold(node, folder, depth);
    return mkInfer(node.arena, FRESH_KINDS[node.inferKind as 'IntVar'] ?? 'FreshTy', count++);
  };
  const folder: Folder = (node, depth) => {
    if (!(node.flags & (HAS_NON_REGION_INFER | Flags.FreeRegion))) return node;
    // The leak check tells placeholders apart.
    if (node.sort === 'Region') return node.kind === 'RePlaceholder' ? node : RE_ERASED;
    const result = done.get(node) ?? canonical(node, depth);
    done.set(node, result);
    return result;
  };
  return fold(value, folder);
}

export interface Frame {
  readonly obligation: Obligation;
  readonly key: AnyNode;
  readonly isCoinductive: boolean;
  /** The shallowest frame that this one's proof has relied on; -1 if it relied on the recursion limit. */
  reached: number;
  /** The worst reason found for which the goal is undecided. */
  ambiguity: Certainty;
  readonly firstProvisional: number;
}

interface Provisional {
  readonly env: ParamEnv;
  readonly key: AnyNode;
  readonly certainty: Certainty;
  reached: number;
}

export type Cache = Map<ParamEnv, Map<AnyNode, Certainty>>;

export class SearchGraph {
  readonly stack: Frame[] = [];
  /** Results that assume a goal which is still on the stack. */
  private readonly provisional: Provisional[] = [];

  constructor(private readonly cache: Cache) {}

  get top(): Frame | undefined {
    return this.stack[this.stack.length - 1];
  }

  /** Notes that the goal in hand relies on the frame at this depth. */
  relyOn(depth: number): void {
    const { top } = this;
    if (top && depth < top.reached) top.reached = depth;
  }

  lookup(env: ParamEnv, key: AnyNode): Certainty | undefined {
    const known = this.cache.get(env)?.get(key);
    if (known !== undefined || this.provisional.length === 0) return known;
    const entry = this.provisional.find((other) => other.key === key && other.env === env);
    if (entry) this.relyOn(entry.reached);
    return entry?.certainty;
  }

  /** Whether all the goals from the frame at `head` back round to it may assume themselves. */
  isCoinductiveCycle(head: number): boolean {
    this.relyOn(head);
    return this.stack.slice(head).every(({ isCoinductive }) => isCoinductive);
  }

  /** Runs `work` with a frame for the goal on the stack. */
  during<T>(obligation: Obligation, key: AnyNode, isCoinductive: boolean, work: () => T): { result: T; frame: Frame } {
    const { stack } = this;
    const frame: Frame = {
      obligation,
      key,
      isCoinductive,
      reached: stack.length,
      ambiguity: Certainty.Ambiguous,
      firstProvisional: this.provisional.length,
    };
    stack.push(frame);
    const result = work();
    stack.pop();
    this.relyOn(frame.reached);
    return { result, frame };
  }

  /** Drops what was proved under a frame that gave no result. */
  forget(frame: Frame): void {
    this.provisional.length = frame.firstProvisional;
  }

  /** Proves a goal with a frame on the stack, and caches the result as far as the cycles that it met allow. */
  within(obligation: Obligation, key: AnyNode, isCoinductive: boolean, prove: () => Certainty): Certainty {
    const { provisional } = this;
    const depth = this.stack.length;
    const { result: certainty, frame } = this.during(obligation, key, isCoinductive, prove);
    const { reached } = frame;
    const env = obligation.paramEnv;
    // What was proved below is no longer provisional, or assumed something of this goal that has turned out wrong.
    const asAssumed = certainty <= Certainty.YesModuloRegions || certainty === Certainty.Cycle;
    if (reached >= depth || reached < 0 || !asAssumed) provisional.length = frame.firstProvisional;
    if (certainty === Certainty.Cycle)
      provisional.push(...provisional.splice(frame.firstProvisional).filter((entry) => entry.certainty >= certainty));
    for (const entry of provisional.slice(frame.firstProvisional)) entry.reached = Math.min(entry.reached, reached);
    if (reached >= depth) this.cache.set(env, (this.cache.get(env) ?? new Map()).set(key, certainty));
    else if (reached >= 0) provisional.push({ env, key, certainty, reached });
    return certainty;
  }
}
