// Move paths: the places that can be moved out of on their own, with all the moves and initializations of each.

import type { Body, Location } from '../body.ts';
import type { Place, ProjectionElem } from '../nodes.ts';
import { localPlace } from '../places.ts';
import { LocationMap } from './location-map.ts';

export interface MovePath {
  /** Its element in bit sets. A local's is the local. */
  readonly index: number;
  readonly place: Place;
  readonly parent: MovePath | undefined;
  /** By `childKey`, in the order in which the body names them. */
  children: Map<number, MovePath> | undefined;
  readonly moves: MoveOut[];
  readonly inits: Init[];
}

/** The end of a local's storage counts as one. */
export interface MoveOut {
  readonly index: number;
  readonly path: MovePath;
  readonly location: Location;
}

export interface Init {
  readonly index: number;
  readonly path: MovePath;
  /** An argument has none. */
  readonly location: Location | undefined;
  /** The result of a call, which is not stored if the call panics. */
  readonly isOnReturn: boolean;
}

const KEYED_KINDS = 4;

/** Undefined for a step that never leads to a move path. */
function childKey(elem: ProjectionElem): number | undefined {
  switch (elem.kind) {
    case 'Deref':
      return 0;
    case 'Field':
      return elem.field * KEYED_KINDS + 1;
    case 'Downcast':
      return elem.variant * KEYED_KINDS + 2;
    case 'ConstantIndex':
      return (elem.fromEnd ? -elem.offset : elem.offset) * KEYED_KINDS + 3;
    default:
      return undefined;
  }
}

export class MoveData {
  /** Those of the locals come first. */
  readonly paths: MovePath[] = [];
  readonly moves: MoveOut[] = [];
  readonly inits: Init[] = [];
  readonly movesByLocation: LocationMap<MoveOut>;
  readonly initsByLocation: LocationMap<Init>;

  constructor(body: Body) {
    this.movesByLocation = new LocationMap(body);
    this.initsByLocation = new LocationMap(body);
    for (let local = 0; local < body.locals.length; local++) this.addPath(localPlace(local), undefined);
  }

  /** The path of the place itself, if it has one. */
  exactPath(place: Place): MovePath | undefined {
    let path: MovePath | undefined = this.paths[place.local];
    for (let at = 0; path && at < place.projection.length; at++) path = childPath(path, place.projection[at]);
    return path;
  }

  /** The path of the longest prefix of the place that has one. */
  closestPath(place: Place): MovePath {
    let path = this.paths[place.local];
    for (const elem of place.projection) {
      const child = childPath(path, elem);
      if (!child) break;
      path = child;
    }
    return path;
  }

  ensureChild(parent: MovePath, elem: ProjectionElem): MovePath {
    const key = childKey(elem);
    const known = childPath(parent, elem);
    if (known || key === undefined) return known ?? parent;
    const child = this.addPath({ local: parent.place.local, projection: [...parent.place.projection, elem] }, parent);
    parent.children ??= new Map();
    parent.children.set(key, child);
    return child;
  }

  addMove(path: MovePath, location: Location): void {
    const move = { index: this.moves.length, path, location };
    this.moves.push(move);
    path.moves.push(move);
    this.movesByLocation.add(location, move);
  }

  addInit(path: MovePath, location: Location | undefined, isOnReturn: boolean): void {
    const init = { index: this.inits.length, path, location, isOnReturn };
    this.inits.push(init);
    path.inits.push(init);
    if (location) this.initsByLocation.add(location, init);
  }

  private addPath(place: Place, parent: MovePath | undefined): MovePath {
    const path = { index: this.paths.length, place, parent, children: undefined, moves: [], inits: [] };
    this.paths.push(path);
    return path;
  }
}

function childPath(parent: MovePath, elem: ProjectionElem): MovePath | undefined {
  if (elem.kind === 'OpaqueCast') return parent;
  const key = parent.children && childKey(elem);
  return key === undefined ? undefined : parent.children?.get(key);
}

/** The path or a part of it that is in the set. Of several parts, messages speak of the one that is named last. */
export function findPathIn(path: MovePath, set: { has(index: number): boolean }): MovePath | undefined {
  if (set.has(path.index)) return path;
  return path.children && findPartIn(path, set);
}

function findPartIn({ children }: MovePath, set: { has(index: number): boolean }): MovePath | undefined {
  const parts = [...(children?.values() ?? [])];
  let found = parts.findLast(({ index }) => set.has(index));
  for (let at = 0; !found && at < parts.length; at++) found = findPartIn(parts[at], set);
  return found;
}
