// Which values a list of patterns leaves unmatched, and which patterns no value reaches, in one walk over all the
// ways to build a value. After Maranget's "Warnings for pattern matching".

import type { Ty } from '../../types/ty.ts';
import { spendSteps } from '../../types/work.ts';
import type { Constructors, Split } from './constructors.ts';
import { type Constructor, type Pattern, type Range, WILD, type Witness, walkPattern } from './pattern.ts';

export interface MatchArm {
  readonly pattern: Pattern;
  /** A guard may fail, so its arm matches nothing for sure. */
  readonly hasGuard: boolean;
}

export interface Usefulness {
  readonly witnesses: readonly Witness[];
  /** The arms and alternatives that no value reaches, each with the patterns that take its values. */
  readonly redundant: ReadonlyMap<Pattern, ReadonlySet<Pattern>>;
  /** Ranges that share just one end with earlier ones. */
  readonly overlaps: readonly RangeFinding[];
  /** Ranges that end just before a value that is not matched, with those that go on after it. */
  readonly gaps: readonly RangeFinding[];
  /** Patterns for one box, of which the first matches what it holds and the second the box itself. */
  readonly mixed: readonly [Pattern, Pattern] | undefined;
}

export interface RangeFinding {
  readonly pattern: Pattern;
  readonly value: bigint;
  readonly others: readonly Pattern[];
}

/** A list whose tail is shared, since each step replaces only the head. */
interface Stack<T> {
  readonly head: T;
  readonly tail: Stack<T> | undefined;
}

interface Place {
  readonly ty: Ty;
  /** False behind a pointer or in a union, where even an empty type needs an arm. */
  readonly isValid: boolean;
  readonly isScrutinee: boolean;
}

interface Row {
  readonly patterns: Stack<Pattern | undefined> | undefined;
  readonly hasGuard: boolean;
  /** The row that this one was specialized from. */
  readonly parent: Row | undefined;
  /** False where another constructor tells more about the row. */
  readonly isRelevant: boolean;
  /** Its first pattern is an arm or an alternative. */
  readonly isBranch: boolean;
  isUseful: boolean;
  /** Earlier rows that match some of the same values. */
  intersects: Set<Row> | undefined;
}

const MISSING: Constructor = { kind: 'Missing' };
const OR: Constructor = { kind: 'Or' };
const headOf = (row: Row): Pattern | undefined => row.patterns?.head;
const ctorOf = (row: Row): Constructor => headOf(row)?.ctor ?? WILD;

export function computeUsefulness(
  constructors: Constructors,
  arms: readonly MatchArm[],
  ty: Ty,
  isValid: boolean,
): Usefulness {
  const quick = new Matcher(constructors, false);
  const found = quick.run(arms, ty, isValid);
  // Which rows intersect costs the square of their number, so it is found only when a lint will say so.
  return found.redundant.size > 0 || quick.mayOverlap ? new Matcher(constructors, true).run(arms, ty, isValid) : found;
}

class Matcher {
  mayOverlap = false;
  private mixed: Usefulness['mixed'] = undefined;
  private readonly useful = new Set<Pattern>();
  private readonly covering = new Map<Pattern, Set<Pattern>>();
  private readonly overlaps: RangeFinding[] = [];
  private readonly gaps: RangeFinding[] = [];

  constructor(
    private readonly constructors: Constructors,
    private readonly findsIntersections: boolean,
  ) {}

  run(arms: readonly MatchArm[], ty: Ty, isValid: boolean): Usefulness {
    const rows = arms.map(({ pattern, hasGuard }) =>
      newRow({ head: pattern, tail: undefined }, hasGuard, undefined, true, true),
    );
    const scrutinee = { ty: this.constructors.reveal(ty), isValid, isScrutinee: true };
    const witnesses = this.explore(rows, { head: scrutinee, tail: undefined }, true).flatMap(
      (stack) => stack?.head ?? [],
    );
    const redundant = new Map<Pattern, ReadonlySet<Pattern>>();
    for (const { pattern: arm } of arms) {
      walkPattern(arm, (pattern) => {
        const covering = this.useful.has(pattern) ? undefined : this.covering.get(pattern);
        if (covering) redundant.set(pattern, covering);
        return !covering;
      });
    }
    return { witnesses, redundant, overlaps: this.overlaps, gaps: this.gaps, mixed: this.mixed };
  }

  /** Marks the useful rows, and gives examples of what no row matches, each with one pattern for each place. */
  private explore(
    rows: readonly Row[],
    places: Stack<Place> | undefined,
    wantsWitnesses: boolean,
  ): (Stack<Witness> | undefined)[] {
    if (!wantsWitnesses && !rows.some((row) => row.isRelevant)) return [];
    if (!places) return this.finish(rows) && wantsWitnesses ? [undefined] : [];
    spendSteps(1 + rows.length);
    const place = places.head;
    const { tried, missing } = this.splitColumn(rows, place);
    const witnesses: Stack<Witness>[] = [];
    for (const [ctor, matching] of tried) {
      // What is unmatched under a constructor that some row names is unmatched under a missing one too.
      const isRelevant = ctor === MISSING || missing.length === 0;
      const fields = this.constructors.fieldTypes(place.ty, ctor);
      const children = matching.flatMap((row) => specialize(row, ctor, fields.length, isRelevant));
      const found = this.explore(children, fieldPlaces(places, ctor, fields), wantsWitnesses && isRelevant);
      if (ctor === MISSING) {
        for (const each of found.length > 0 ? missing : []) {
          const head = this.constructors.witnessOf(place.ty, each);
          for (const tail of found) witnesses.push({ head, tail });
        }
      } else for (const stack of found) witnesses.push(applyConstructor(stack, ctor, fields.length, place.ty));
      spendSteps(found.length);
      if (ctor.kind === 'Range' && ctor.lo === ctor.hi) this.findOverlaps(children, ctor.lo);
      for (const child of children) passUp(child);
    }
    this.findGaps(rows, missing);
    for (const row of rows) if (row.isBranch) this.recordBranch(row);
    return witnesses;
  }

  /** No column is left, so each row matches. Gives whether a value may get past them all. */
  private finish(rows: readonly Row[]): boolean {
    let isReached = true;
    for (const [at, row] of rows.entries()) {
      row.isUseful = isReached;
      isReached &&= row.hasGuard;
      if (!this.findsIntersections) continue;
      spendSteps(at >> 4);
      row.intersects = new Set(rows.slice(0, at));
    }
    return isReached;
  }

  /** The constructors to try, each with the rows that match it; and those to report if a value gets through. */
  private splitColumn(
    rows: readonly Row[],
    place: Place,
  ): { tried: [Constructor, readonly Row[]][]; missing: Constructor[] } {
    const { constructors } = this;
    const column = rows.map(ctorOf).filter(({ kind }) => kind !== 'Wild');
    if (column.some(({ kind }) => kind === 'Or')) return { tried: [[OR, rows]], missing: [] };
    if (place.ty.kind === 'Adt' && column.some(({ kind }) => kind === 'Deref')) this.findMixed(rows);
    const split = constructors.split(place.ty, column);
    const tried = distribute(rows, split);
    const seesEmptiness =
      (place.isScrutinee && constructors.hasNoConstructors(place.ty)) ||
      constructors.tcx.sess.features.enabled('exhaustive_patterns');
    const skipsEmpty = split.missingEmpty.length === 0 || (place.isValid && seesEmptiness);
    if (split.missing.length > 0 || !skipsEmpty)
      tried.push([MISSING, rows.filter((row) => ctorOf(row).kind === 'Wild')]);
    const missing = place.isValid || seesEmptiness ? split.missing : [...split.missing, ...split.missingEmpty];
    if (missing.length > 0 && !place.isScrutinee && split.present.length === 0) return { tried, missing: [WILD] };
    const unnamed = missing.find(({ kind }) => kind === 'NonExhaustive');
    return { tried, missing: unnamed ? [unnamed] : missing };
  }

  private findMixed(rows: readonly Row[]): void {
    const [through, direct] = ['Deref', 'Variant'].map((kind) =>
      rows.map(headOf).find((head) => head?.ctor.kind === kind),
    );
    if (through && direct) this.mixed ??= [through, direct];
  }

  private recordBranch(row: Row): void {
    const pattern = headOf(row);
    if (!pattern) return;
    if (row.isUseful) this.useful.add(pattern);
    const covering = this.covering.get(pattern) ?? new Set();
    this.covering.set(pattern, covering);
    for (const earlier of row.intersects ?? []) {
      const other = headOf(earlier);
      if (other && earlier.isUseful && !earlier.hasGuard) covering.add(other);
    }
  }

  private findOverlaps(children: readonly Row[], value: bigint): void {
    const ending: [Row, Pattern][] = [];
    const starting: [Row, Pattern][] = [];
    for (const child of children) {
      const pattern = child.parent && headOf(child.parent);
      if (pattern?.ctor.kind !== 'Range') continue;
      const { lo, hi } = pattern.ctor;
      if (lo === hi || (lo !== value && hi !== value)) continue;
      const [own, opposite] = lo === value ? [starting, ending] : [ending, starting];
      this.mayOverlap ||= opposite.length > 0;
      const others = opposite.filter(([row]) => child.intersects?.has(row)).map(([, other]) => other);
      if (others.length > 0) this.overlaps.push({ pattern, value, others });
      own.push([child, pattern]);
    }
  }

  private findGaps(rows: readonly Row[], missing: readonly Constructor[]): void {
    const singles = new Set(missing.flatMap((ctor) => (ctor.kind === 'Range' && ctor.lo === ctor.hi ? [ctor.lo] : [])));
    if (singles.size === 0) return;
    const ranges = rows.map(headOf).filter((each): each is Pattern & { ctor: Range } => each?.ctor.kind === 'Range');
    for (const pattern of ranges) {
      const value = pattern.ctor.hi + 1n;
      if (pattern.source.kind !== 'Range' || pattern.source.inclusive || !singles.has(value)) continue;
      this.gaps.push({ pattern, value, others: ranges.filter(({ ctor }) => ctor.lo === value + 1n) });
    }
  }
}

function newRow(
  patterns: Row['patterns'],
  hasGuard: boolean,
  parent: Row | undefined,
  isRelevant: boolean,
  isBranch: boolean,
): Row {
  return { patterns, hasGuard, parent, isRelevant, isBranch, isUseful: false, intersects: undefined };
}

function distribute(rows: readonly Row[], { present, coveredBy }: Split): [Constructor, readonly Row[]][] {
  const tried = present.map((ctor): [Constructor, Row[]] => [ctor, []]);
  for (const row of rows) {
    const ctor = ctorOf(row);
    if (ctor.kind === 'Wild') for (const [, matching] of tried) matching.push(row);
    else for (const at of coveredBy(ctor)) tried[at][1].push(row);
  }
  return tried;
}

/** The row with its first pattern replaced by that pattern's fields, or by each of its alternatives. */
function specialize(row: Row, ctor: Constructor, arity: number, isCtorRelevant: boolean): Row | Row[] {
  const { hasGuard } = row;
  const head = headOf(row);
  let patterns = row.patterns?.tail;
  if (ctor === OR) {
    if (head?.ctor.kind !== 'Or') return newRow(row.patterns, hasGuard, row, row.isRelevant, false);
    return head.fields.map((alternative) =>
      newRow({ head: alternative, tail: patterns }, hasGuard, row, row.isRelevant, true),
    );
  }
  const own = ctorOf(row);
  const fields = head?.fields ?? [];
  // The `..` of a slice pattern stands for as many wildcards as it takes.
  const gapStart = own.kind === 'Slice' ? own.prefix : arity;
  const gap = own.kind === 'Slice' ? arity - fields.length : 0;
  for (let at = arity - 1; at >= 0; at--) {
    const isInGap = at >= gapStart && at < gapStart + gap;
    patterns = { head: isInGap ? undefined : fields[at < gapStart ? at : at - gap], tail: patterns };
  }
  return newRow(patterns, hasGuard, row, row.isRelevant && (isCtorRelevant || own.kind !== 'Wild'), false);
}

function fieldPlaces(places: Stack<Place>, ctor: Constructor, fields: readonly Ty[]): Stack<Place> | undefined {
  if (ctor === OR) return places;
  const { ty, isValid: isOuterValid } = places.head;
  const isValid = isOuterValid && ctor.kind !== 'Deref' && !(ty.kind === 'Adt' && ty.def.kind === 'Union');
  return fields.reduceRight(
    (tail: Stack<Place> | undefined, field) => ({ head: { ty: field, isValid, isScrutinee: false }, tail }),
    places.tail,
  );
}

/** Folds the first `arity` witnesses into one. */
function applyConstructor(stack: Stack<Witness> | undefined, ctor: Constructor, arity: number, ty: Ty): Stack<Witness> {
  if (ctor === OR && stack) return stack;
  const fields: Witness[] = [];
  let tail = stack;
  for (; tail && fields.length < arity; tail = tail.tail) fields.push(tail.head);
  return { head: { ctor, fields, ty }, tail };
}

function passUp({ parent, isUseful, intersects }: Row): void {
  if (!parent) return;
  parent.isUseful ||= isUseful;
  for (const other of intersects ?? []) {
    if (!other.parent || other.parent === parent) continue;
    parent.intersects ??= new Set();
    parent.intersects.add(other.parent);
  }
}
