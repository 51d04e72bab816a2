// Whether every value of one type may be read as a value of another, by running their automata side by side.

import { unsupported } from '../../diagnostics/abort.ts';
import { DUMMY_SP } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Assume, Reference, Transmutability, TransmuteObstacle } from '../../types/transmutability.ts';
import type { Ty } from '../../types/ty.ts';
import { LayoutError } from '../shape.ts';
import { AutomatonBuilder, END, NotSupported, type States, UNINIT } from './automaton.ts';

const BIT_INCOMPATIBLE: TransmuteObstacle = { kind: 'BitIncompatible' };

/** Which obstacle is reported where both types have one. */
const PRECEDENCE: readonly TransmuteObstacle['kind'][] = ['Reported', 'UnknownLayout', 'NotSupported', 'SizeOverflow'];

function automatonOf(builder: AutomatonBuilder, ty: Ty): States | TransmuteObstacle {
  try {
    return builder.ty(ty, END);
  } catch (error) {
    if (error instanceof NotSupported) return { kind: 'NotSupported', ty };
    if (!(error instanceof LayoutError)) throw error;
    if (error.kind === 'Unmodelled') unsupported(DUMMY_SP, 'the layout of a coroutine');
    if (error.kind === 'Cycle') return { kind: 'Reported' };
    return { kind: error.kind === 'SizeOverflow' ? error.kind : 'UnknownLayout', ty };
  }
}

export function transmutability(tcx: TyCtxt, source: Ty, target: Ty, assume: Assume): Transmutability {
  const ofTarget = new AutomatonBuilder(tcx);
  const [from, to] = [automatonOf(new AutomatonBuilder(tcx), source), automatonOf(ofTarget, target)];
  if ('kind' in from) return 'kind' in to && PRECEDENCE.indexOf(to.kind) < PRECEDENCE.indexOf(from.kind) ? to : from;
  if ('kind' in to) return to;
  if (from.length === 0) return [];
  if (to.length === 0) return { kind: 'Uninhabited' };
  if (ofTarget.hasInvariants && !assume.safety) return { kind: 'SafetyInvariants' };
  return new Comparison(assume).compare(from, to);
}

/** Of two obstacles, the first that says more than that some byte differs. */
function combine(a: Transmutability, b: Transmutability, needsBoth: boolean): Transmutability {
  if (Array.isArray(a) && Array.isArray(b)) return [...new Set([...a, ...b])];
  if (Array.isArray(a)) return needsBoth ? b : a;
  if (Array.isArray(b)) return needsBoth ? a : b;
  return a === BIT_INCOMPATIBLE ? b : a;
}

function quantify<T>(items: readonly T[], needsAll: boolean, answer: (item: T) => Transmutability): Transmutability {
  let result: Transmutability = needsAll ? [] : BIT_INCOMPATIBLE;
  for (const item of items) {
    result = combine(result, answer(item), needsAll);
    const isDecided = Array.isArray(result) ? !needsAll && result.length === 0 : needsAll;
    if (isDecided) break;
  }
  return result;
}

function after(states: States, byte: number): States {
  const matching = states.filter(({ reads }) => reads && 'low' in reads && reads.low <= byte && byte <= reads.high);
  return [...new Set(matching.flatMap(({ next }) => next))];
}

const referencesIn = (states: States): { reference: Reference; next: States }[] =>
  states.flatMap(({ reads, next }) => (reads && 'referent' in reads ? [{ reference: reads, next }] : []));

class Comparison {
  private readonly known = new Map<string, Transmutability>();

  constructor(private readonly assume: Assume) {}

  compare(source: States, target: States): Transmutability {
    const key = [source, target].map((states) => states.map(({ id }) => id)).join(':');
    const answer = this.known.get(key) ?? this.step(source, target);
    this.known.set(key, answer);
    return answer;
  }

  /** Where validity is assumed, one value of the source that fits is enough. */
  private step(source: States, target: States): Transmutability {
    if (target.includes(END[0])) return [];
    if (source.includes(END[0])) {
      const padded = after(target, UNINIT);
      return padded.length > 0 ? this.compare(source, padded) : { kind: 'TooBig' };
    }
    const needsAll = !this.assume.validity;
    const bounds = [...source, ...target].flatMap(({ reads }) =>
      reads && 'low' in reads ? [reads.low, reads.high + 1] : [],
    );
    const bytes = [...new Set(bounds)].sort((a, b) => a - b).filter((byte) => after(source, byte).length > 0);
    const ofBytes = quantify(bytes, needsAll, (byte) => {
      const next = after(target, byte);
      return next.length > 0 ? this.compare(after(source, byte), next) : BIT_INCOMPATIBLE;
    });
    const ofReferences = quantify(referencesIn(source), needsAll, (from) =>
      quantify(
        referencesIn(target),
        false,
        (to) =>
          this.obstacleBetween(from.reference, to.reference) ??
          combine([[from.reference, to.reference]], this.compare(from.next, to.next), true),
      ),
    );
    return combine(ofBytes, ofReferences, needsAll);
  }

  private obstacleBetween(source: Reference, target: Reference): TransmuteObstacle | undefined {
    if (target.isMutable && !source.isMutable) return { kind: 'MoreUnique' };
    if (source.align < target.align && !this.assume.alignment)
      return { kind: 'StricterAlignment', pair: [source, target] };
    return source.size < target.size ? { kind: 'ReferentTooBig', pair: [source, target] } : undefined;
  }
}
