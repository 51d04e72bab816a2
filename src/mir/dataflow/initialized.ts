// Which move paths may be initialized, which may not be, and which initializations may have happened.

import type { Body, Location } from '../body.ts';
import type { BitSet } from './bit-set.ts';
import { DataflowResults } from './framework.ts';
import type { MoveData, MovePath } from './move-paths.ts';

export function setWithParts(state: BitSet, path: MovePath, isMember: boolean): void {
  if (isMember) state.add(path.index);
  else state.delete(path.index);
  if (path.children) for (const child of path.children.values()) setWithParts(state, child, isMember);
}

/** The two analyses mirror each other: `whenInitialized` says whether an initialized path is in the set. */
function trackInitialization(body: Body, data: MoveData, whenInitialized: boolean): DataflowResults {
  const applyMoves = (state: BitSet, location: Location): void => {
    for (const { path } of data.movesByLocation.at(location)) setWithParts(state, path, !whenInitialized);
  };
  const applyInits = (state: BitSet, location: Location, onReturn: boolean): void => {
    for (const { path, isOnReturn } of data.initsByLocation.at(location)) {
      if (isOnReturn === onReturn) setWithParts(state, path, whenInitialized);
    }
  };
  return new DataflowResults(body, {
    size: data.paths.length,
    initialize(state) {
      if (!whenInitialized) state.addRange(0, data.paths.length);
      for (let arg = 1; arg <= body.argCount; arg++) setWithParts(state, data.paths[arg], whenInitialized);
    },
    statement(state, _statement, location) {
      applyMoves(state, location);
      applyInits(state, location, false);
    },
    terminator(state, terminator, location) {
      applyMoves(state, location);
      const dropped = terminator.kind === 'Drop' ? data.exactPath(terminator.place) : undefined;
      if (dropped) setWithParts(state, dropped, !whenInitialized);
      applyInits(state, location, false);
    },
    callReturn(state, destination) {
      const path = data.exactPath(destination);
      if (path) setWithParts(state, path, whenInitialized);
    },
  });
}

export const maybeInitialized = (body: Body, data: MoveData): DataflowResults => trackInitialization(body, data, true);

export const maybeUninitialized = (body: Body, data: MoveData): DataflowResults =>
  trackInitialization(body, data, false);

/** Over `data.inits`. A move forgets nothing; only the end of a local's storage does. */
export function everInitialized(body: Body, data: MoveData): DataflowResults {
  return new DataflowResults(body, {
    size: data.inits.length,
    initialize: (state) => state.addRange(0, body.argCount),
    statement(state, statement, location) {
      for (const { index } of data.initsByLocation.at(location)) state.add(index);
      if (statement.kind === 'StorageDead')
        for (const { index } of data.paths[statement.local].inits) state.delete(index);
    },
    terminator(state, _terminator, location) {
      for (const { index, isOnReturn } of data.initsByLocation.at(location)) if (!isOnReturn) state.add(index);
    },
    callReturn(state, _destination, location) {
      for (const { index } of data.initsByLocation.at(location)) state.add(index);
    },
  });
}
