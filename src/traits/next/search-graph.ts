// The stack of goals being proved, with the global cache, cycles and depth. It knows nothing of traits.
//
// A goal that meets itself takes a provisional answer, and is proved again until its answer stays the same. Goals
// inside such a cycle are cached only while its head is on the stack.

/** How one goal leads to the next. A path is of the greatest kind among its steps. */
export const PathKind = {
  /** A cycle of such steps proves nothing. */
  Inductive: 0,
  /** Whether a cycle with such a step holds is left open. */
  Unknown: 1,
  /** A cycle with such a step holds. */
  Coinductive: 2,
} as const;

export type PathKind = (typeof PathKind)[keyof typeof PathKind];

/** How often a cycle's head, or the goals of one conjunction, are tried again. */
export const FIXPOINT_LIMIT = 8;

/** After one overflow, a goal's other branches get this much less depth, or they would take exponential time. */
const OVERFLOW_DIVISOR = 4;

/** What the graph needs to know of answers. */
export interface Answers<Answer> {
  /** What a goal is first taken to be when a path of this kind leads back to it. */
  assumed(path: PathKind): Answer;
  readonly tooDeep: Answer;
  readonly unsettled: Answer;
  same(a: Answer, b: Answer): boolean;
  /** Whether it is undecided and asks nothing, so that another round would gain nothing. */
  isVacuous(answer: Answer): boolean;
}

/** By depth in the stack: the set of the kinds of the paths that lead from a goal to that head, as bits. */
type Heads = Map<number, number>;

interface Frame<Input, Answer> {
  readonly input: Input;
  readonly step: PathKind;
  readonly availableDepth: number;
  requiredDepth: number;
  hasOverflowed: boolean;
  heads: Heads | undefined;
  /** The kinds of the cycles that came back to this goal in this round, as bits. */
  cycles: number;
  provisional: { readonly answer: Answer } | undefined;
  /** The goals below that were part of a cycle. With one of them on the stack, the proof would go another way. */
  participants: Set<Input> | undefined;
}

interface Proved<Input, Answer> extends Pick<Frame<Input, Answer>, 'requiredDepth' | 'hasOverflowed' | 'participants'> {
  readonly answer: Answer;
}

interface Cached<Input, Answer> extends Proved<Input, Answer> {
  readonly availableDepth: number;
}

interface Provisional<Answer> {
  answer: Answer;
  readonly hasOverflowed: boolean;
  readonly heads: Heads;
  /** From the deepest of its heads. It holds for a goal that is reached by a path of the same kind. */
  pathFromHead: PathKind;
}

export type GlobalCache<Input, Answer> = Map<Input, Cached<Input, Answer>[]>;

const ALL_KINDS: readonly PathKind[] = Object.values(PathKind);
const kindsIn = (bits: number): PathKind[] => ALL_KINDS.filter((kind) => bits & (1 << kind));
const followedBy = (a: PathKind, b: PathKind): PathKind => (a > b ? a : b);
const extended = (bits: number, step: PathKind): number =>
  kindsIn(bits).reduce((all: number, kind) => all | (1 << followedBy(kind, step)), 0);
const deepest = (heads: Heads): number => Math.max(...heads.keys());

export class SearchGraph<Input, Answer> {
  private readonly stack: Frame<Input, Answer>[] = [];
  private readonly depths = new Map<Input, number>();
  private readonly provisional = new Map<Input, Provisional<Answer>[]>();

  constructor(
    private readonly answers: Answers<Answer>,
    private readonly cache: GlobalCache<Input, Answer>,
    private readonly limit: number,
  ) {}

  evaluate(input: Input, step: PathKind, prove: () => Answer): Answer {
    const parent = this.stack.at(-1);
    if (parent?.availableDepth === 0) {
      parent.hasOverflowed = true;
      return this.answers.tooDeep;
    }
    let availableDepth = this.limit;
    if (parent) {
      const { availableDepth: above } = parent;
      availableDepth = parent.hasOverflowed ? Math.floor(above / OVERFLOW_DIVISOR) : above - 1;
    }
    const provisional = this.provisional.size > 0 ? this.findProvisional(input, step) : undefined;
    if (provisional) {
      const { answer, hasOverflowed, heads } = provisional;
      return this.report(input, step, { answer, hasOverflowed, requiredDepth: 0, participants: undefined }, heads);
    }
    const head = this.depths.get(input);
    if (head !== undefined) return this.closeCycle(input, step, head);
    const cached = this.cache.get(input)?.find((entry) => this.applies(entry, availableDepth));
    if (cached) return this.report(input, step, cached, undefined);
    return this.proveAnew(input, step, availableDepth, prove);
  }

  /** The kind of the path from the frame at `head` to the top of the stack, and one step further. */
  private pathFrom(head: number, step: PathKind): PathKind {
    let kind = step;
    for (let at = head + 1; at < this.stack.length; at++) kind = followedBy(kind, this.stack[at].step);
    return kind;
  }

  private findProvisional(input: Input, step: PathKind): Provisional<Answer> | undefined {
    const mayOverflow = this.stack.at(-1)?.hasOverflowed;
    return this.provisional
      .get(input)
      ?.find(
        ({ heads, hasOverflowed, pathFromHead }) =>
          (mayOverflow || !hasOverflowed) && pathFromHead === this.pathFrom(deepest(heads), step),
      );
  }

  private applies(entry: Cached<Input, Answer>, availableDepth: number): boolean {
    const fits = entry.hasOverflowed ? entry.availableDepth === availableDepth : entry.requiredDepth <= availableDepth;
    const { participants } = entry;
    return fits && !(participants && this.stack.some(({ input }) => participants.has(input)));
  }

  private closeCycle(input: Input, step: PathKind, head: number): Answer {
    const { provisional } = this.stack[head];
    const answer = provisional ? provisional.answer : this.answers.assumed(this.pathFrom(head, step));
    const proved = { answer, requiredDepth: 0, hasOverflowed: false, participants: undefined };
    return this.report(input, step, proved, new Map([[head, 1 << PathKind.Inductive]]));
  }

  /** Tells the goal in hand what the answer of a nested one rests on. */
  private report(input: Input, step: PathKind, proved: Proved<Input, Answer>, heads: Heads | undefined): Answer {
    const depth = this.stack.length - 1;
    const parent = this.stack[depth];
    if (!parent) return proved.answer;
    parent.requiredDepth = Math.max(parent.requiredDepth, proved.requiredDepth + 1);
    parent.hasOverflowed ||= proved.hasOverflowed;
    if (heads || proved.participants) {
      parent.participants ??= new Set();
      parent.participants.add(input);
      for (const participant of proved.participants ?? []) parent.participants.add(participant);
    }
    for (const [head, paths] of heads ?? []) {
      if (head === depth) parent.cycles |= extended(paths, step);
      else {
        parent.heads ??= new Map();
        parent.heads.set(head, (parent.heads.get(head) ?? 0) | extended(paths, step));
      }
    }
    return proved.answer;
  }

  private proveAnew(input: Input, step: PathKind, availableDepth: number, prove: () => Answer): Answer {
    const frame: Frame<Input, Answer> = {
      input,
      step,
      availableDepth,
      requiredDepth: 0,
      hasOverflowed: false,
      heads: undefined,
      cycles: 0,
      provisional: undefined,
      participants: undefined,
    };
    this.depths.set(input, this.stack.push(frame) - 1);
    const answer = this.findFixpoint(frame, prove);
    this.stack.pop();
    this.depths.delete(input);
    const { heads, requiredDepth, hasOverflowed, participants } = frame;
    const proved = { answer, availableDepth, requiredDepth, hasOverflowed, participants };
    if (heads) {
      const entry = { answer, hasOverflowed, heads: new Map(heads), pathFromHead: this.pathFrom(deepest(heads), step) };
      this.provisional.set(input, [...(this.provisional.get(input) ?? []), entry]);
    } else this.cache.set(input, [...(this.cache.get(input) ?? []), proved]);
    return this.report(input, step, proved, heads);
  }

  private findFixpoint(frame: Frame<Input, Answer>, prove: () => Answer): Answer {
    const { answers } = this;
    for (let round = 1; ; round++) {
      const answer = prove();
      if (frame.cycles === 0) return answer;
      const assumed = frame.provisional ? [frame.provisional.answer] : kindsIn(frame.cycles).map(answers.assumed);
      if (assumed.every((each) => answers.same(each, answer))) {
        this.updateDependents((entry) => this.rebase(frame, entry));
        return answer;
      }
      if (answers.isVacuous(answer) || round === FIXPOINT_LIMIT) {
        const final = answers.isVacuous(answer) ? answer : answers.unsettled;
        this.updateDependents((entry) => {
          entry.answer = final;
          return this.rebase(frame, entry);
        });
        return final;
      }
      this.updateDependents(() => false);
      frame.provisional = { answer };
      frame.cycles = 0;
    }
  }

  /** Visits the provisional answers that rest on the goal at the top of the stack, and keeps those that `keep` does. */
  private updateDependents(keep: (entry: Provisional<Answer>) => boolean): void {
    const depth = this.stack.length - 1;
    for (const [input, entries] of this.provisional) {
      const kept = entries.filter((entry) => !entry.heads.has(depth) || keep(entry));
      if (kept.length > 0) this.provisional.set(input, kept);
      else this.provisional.delete(input);
    }
  }

  /**
   * Lets an answer that rested on a finished head rest on that one's own heads. It must not change the kind of their
   * cycles whether they run through the answer's goal or not. Without this, nested cycles would take exponential time.
   */
  private rebase({ heads }: Frame<Input, Answer>, entry: Provisional<Answer>): boolean {
    if (!heads) return false;
    const depth = this.stack.length - 1;
    const detour = kindsIn(entry.heads.get(depth) ?? 0).reduce(followedBy, entry.pathFromHead);
    const toFinished = kindsIn(entry.heads.get(depth) ?? 0).reduce(followedBy, PathKind.Inductive);
    entry.heads.delete(depth);
    for (const [head, paths] of heads) {
      const fromHead = this.pathFrom(head, PathKind.Inductive);
      if (kindsIn(paths).some((kind) => followedBy(fromHead, kind) < detour)) return false;
      entry.heads.set(head, (entry.heads.get(head) ?? 0) | extended(paths, toFinished));
    }
    entry.pathFromHead = this.pathFrom(deepest(entry.heads), entry.pathFromHead);
    return true;
  }
}
