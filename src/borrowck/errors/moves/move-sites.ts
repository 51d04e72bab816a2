// Looks back from the use of an uninitialized place for the moves that may have left it so.

import { type Body, instructionAt, type Location, terminatorLocation } from '../../../mir/body.ts';
import { dominates, predecessors } from '../../../mir/cfg.ts';
import type { MoveOut, MovePath } from '../../../mir/dataflow/move-paths.ts';
import type { BorrowCheck } from '../../context.ts';

export interface MoveSite {
  readonly move: MoveOut;
  /** It is in an earlier round of a loop. */
  readonly isAcrossBackEdge: boolean;
}

export interface MoveSites {
  readonly sites: readonly MoveSite[];
  /** The assignments that follow one of the moves on some paths, but not on all. */
  readonly reinitializations: readonly Location[];
}

const keyOf = ({ block, index }: Location): string => `${block}:${index}`;

function locationsBefore(body: Body, { block, index }: Location): Location[] {
  if (index > 0) return [{ block, index: index - 1 }];
  return predecessors(body)[block].map((source) => terminatorLocation(body, source));
}

function followsAny(body: Body, location: Location, sites: readonly MoveSite[]): boolean {
  const targets = new Set(sites.map(({ move }) => keyOf(move.location)));
  const reached = new Map([[keyOf(location), location]]);
  for (const [key, current] of reached) {
    if (targets.has(key)) return true;
    for (const before of locationsBefore(body, current)) reached.set(keyOf(before), before);
  }
  return false;
}

/** Moves in earlier rounds of a loop count only if nothing else explains the error. */
export function findMoveSites({ body, moveData }: BorrowCheck, use: Location, missing: MovePath): MoveSites {
  const paths = [missing];
  for (const { parent } of paths) if (parent) paths.push(parent);
  const sites: MoveSite[] = [];
  const inits: Location[] = [];
  const seen = new Set<string>();
  const stopsAt = (location: Location, isAcrossBackEdge: boolean): boolean => {
    if (seen.has(keyOf(location))) return true;
    seen.add(keyOf(location));
    const moves = instructionAt(body, location).kind === 'StorageDead' ? [] : moveData.movesByLocation.at(location);
    const move = moves.find(({ path }) => paths.includes(path));
    if (move) sites.push({ move, isAcrossBackEdge });
    else if (moveData.initsByLocation.at(location).some(({ path }) => paths.includes(path))) inits.push(location);
    else return false;
    return true;
  };

  const straight: Location[] = [];
  const looped: Location[] = [];
  let reachesStart = false;
  const goBack = (location: Location): void => {
    const earlier = locationsBefore(body, location);
    reachesStart ||= earlier.length === 0;
    for (const before of earlier) (dominates(body, location, before) ? looped : straight).push(before);
  };
  goBack(use);
  for (let location = straight.pop(); location; location = straight.pop())
    if (!stopsAt(location, false)) goBack(location);

  const isArgument = missing.place.local >= 1 && missing.place.local <= body.argCount;
  if (sites.length === 0 && (isArgument || !reachesStart)) {
    for (let location = looped.pop(); location; location = looped.pop()) {
      if (!stopsAt(location, true)) looped.push(...locationsBefore(body, location));
    }
  }
  return { sites, reinitializations: inits.filter((init) => followsAny(body, init, sites)) };
}
