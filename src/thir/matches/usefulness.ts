// Which values a list of patterns leaves unmatched, after Maranget's "Warnings for pattern matching".

import type { Ty } from '../../types/ty.ts';
import { spendSteps } from '../../types/work.ts';
import { arity, type Constructors, covers } from './constructors.ts';
import { type Constructor, type Pattern, WILDCARD } from './pattern.ts';

export interface Row {
  readonly patterns: readonly Pattern[];
  /** A guard may fail, so its row matches nothing for sure. */
  readonly hasGuard: boolean;
}

export interface Place {
  readonly ty: Ty;
  /** False behind a pointer, where even an empty type needs an arm. */
  readonly isValid: boolean;
}

function expandAlternatives(row: Row): Row[] {
  const [head, ...rest] = row.patterns;
  return head.ctor.kind === 'Or'
    ? head.fields.flatMap((field) => expandAlternatives({ ...row, patterns: [field, ...rest] }))
    : [row];
}

/** The rows that match `ctor`, with their first pattern replaced by its fields. */
function specialize(rows: readonly Row[], ctor: Constructor, count: number): Row[] {
  spendSteps(20 + rows.length);
  return rows.flatMap(({ patterns: [head, ...rest], hasGuard }) => {
    if (!covers(head.ctor, ctor)) return [];
    const { fields } = head;
    const gap = head.ctor.kind === 'Slice' ? head.ctor.prefix : fields.length;
    const missing = count - (head.ctor.kind === 'Slice' ? arity(head.ctor) : fields.length);
    const filled = fields.toSpliced(gap, 0, ...Array.from({ length: missing }, () => WILDCARD));
    return { patterns: [...filled, ...rest], hasGuard };
  });
}

export class Matcher {
  constructor(private readonly constructors: Constructors) {}

  private column(rows: readonly Row[], place: Place) {
    const heads = rows.map(({ patterns }) => patterns[0]).filter(({ ctor }) => ctor.kind !== 'Wild');
    // Inside its defining scope an opaque type is matched as the type that it hides.
    const ty = heads[0]?.ty ?? place.ty;
    const written = heads.map(({ ctor }) => ctor);
    const all = this.constructors.split(ty, written);
    const present = all.filter((ctor) => written.some((other) => covers(other, ctor)));
    return { ty, present, absent: all.filter((ctor) => !present.includes(ctor)) };
  }

  private fieldPlaces(ty: Ty, ctor: Constructor, { isValid }: Place): Place[] {
    return this.constructors
      .fieldTypes(ty, ctor)
      .map((field) => ({ ty: field, isValid: isValid && ty.kind !== 'Ref' }));
  }

  /** Examples of what no row matches, each with one pattern for each place. */
  witnesses(unexpanded: readonly Row[], places: readonly Place[], isScrutinee = false): Pattern[][] {
    if (unexpanded.some(({ patterns, hasGuard }) => !hasGuard && patterns.every(({ ctor }) => ctor.kind === 'Wild')))
      return [];
    if (places.length === 0) return [[]];
    const [place, ...rest] = places;
    const rows = unexpanded.flatMap(expandAlternatives);
    const { ty, present, absent } = this.column(rows, place);
    let missing = absent.filter((ctor) => !place.isValid || !this.constructors.isEmpty(ty, ctor));
    if (present.length + absent.length === 0 && !place.isValid && !isScrutinee) missing = [WILDCARD.ctor];
    if (missing.length > 0) {
      if ((present.length === 0 && !isScrutinee) || missing.some(({ kind }) => kind === 'Wild'))
        missing = [WILDCARD.ctor];
      const tails = this.witnesses(specialize(rows, WILDCARD.ctor, 0), rest);
      const heads = missing.map((ctor): Pattern => ({ ctor, fields: [], ty, node: undefined }));
      return heads.flatMap((head) => tails.map((tail) => [head, ...tail]));
    }
    return present.flatMap((ctor) => {
      const fields = this.fieldPlaces(ty, ctor, place);
      const inner = this.witnesses(specialize(rows, ctor, fields.length), [...fields, ...rest]);
      return inner.map((patterns) => [
        { ctor, fields: patterns.slice(0, fields.length), ty, node: undefined },
        ...patterns.slice(fields.length),
      ]);
    });
  }

  /** Whether `candidate` matches something that the rows do not. Empty types count as having values. */
  isUseful(unexpanded: readonly Row[], candidate: Row, places: readonly Place[]): boolean {
    if (unexpanded.length === 0 || places.length === 0) return unexpanded.length === 0;
    const [place, ...rest] = places;
    const rows = unexpanded.flatMap(expandAlternatives);
    return expandAlternatives(candidate).some((row) => {
      const [{ ctor: own }] = row.patterns;
      const { ty, present, absent } = this.column([...rows, row], place);
      const ctors =
        own.kind === 'Wild' && (absent.length > 0 || present.length === 0)
          ? [own]
          : present.filter((ctor) => covers(own, ctor));
      return ctors.some((ctor) => {
        const fields = this.fieldPlaces(ty, ctor, place);
        return this.isUseful(specialize(rows, ctor, fields.length), specialize([row], ctor, fields.length)[0], [
          ...fields,
          ...rest,
        ]);
      });
    });
  }
}

/** Whether some value may match both. */
export function intersects(a: Pattern, b: Pattern): boolean {
  if (a.ctor.kind === 'Wild' || b.ctor.kind === 'Wild') return true;
  if (a.ctor.kind === 'Or') return a.fields.some((field) => intersects(field, b));
  if (b.ctor.kind === 'Or') return intersects(b, a);
  if (a.ctor.kind === 'Range' && b.ctor.kind === 'Range') return a.ctor.lo <= b.ctor.hi && b.ctor.lo <= a.ctor.hi;
  if (!covers(a.ctor, b.ctor) && !covers(b.ctor, a.ctor)) return false;
  const shared =
    a.ctor.kind === 'Slice' && b.ctor.kind === 'Slice' ? Math.min(a.ctor.prefix, b.ctor.prefix) : a.fields.length;
  return a.fields.slice(0, shared).every((field, index) => intersects(field, b.fields[index] ?? WILDCARD));
}
