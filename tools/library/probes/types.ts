// Follows the private fields of the public types, as far as they can matter to a program.

import { unlistedFieldsOf } from '../facts.ts';
import type { Item, Model } from '../model.ts';
import { parseSignature, takeList } from '../signature.ts';
import { type AutoTraitFact, probeAutoTraits } from './auto-traits.ts';
import { probeDrops } from './drops.ts';
import { type Adt, probeFields, probeHeads, probePlaces, typeOf } from './fields.ts';
import { type LayoutFact, probeLayouts } from './layouts.ts';
import type { Place } from './rustc.ts';

export const HIDDEN_FIELDS = '/* private fields */';

/** The paths in a type, as rustc prints them. */
export const PATHS = /\b(?:core|alloc|std|proc_macro|hashbrown|libc)(?:::\w+)+/g;

export interface ProbedType extends Adt {
  /** Absent for a private type. */
  readonly item: Item | undefined;
  /** Where a private type is defined. */
  readonly place: Place | undefined;
  readonly autoTraits: readonly AutoTraitFact[];
  /** Present if it implements `Drop`: the positions of the parameters that may dangle. */
  readonly dangling: readonly number[] | undefined;
  /** Present if a stand-in takes the place of its fields. */
  readonly standIn: LayoutFact | undefined;
}

export function publicAdt(model: Model, item: Item): Adt | undefined {
  const text = ['struct', 'union', 'enum'].includes(item.kind) && model.linked(item.page.text.replace(/\{.*/, ''));
  if (!text) return undefined;
  const kind = item.kind as Adt['kind'];
  return { path: item.path, kind, generics: parseSignature(text), defaults: [], variants: undefined };
}

export const pathsIn = ({ variants, defaults }: Adt): [path: string, args: string[]][] =>
  [...defaults, ...(variants ?? []).flatMap(({ fields }) => fields.map(({ type }) => type))].flatMap((type) =>
    [...type.matchAll(PATHS)].map((found): [string, string[]] => [
      found[0],
      takeList(type.slice(found.index + found[0].length), '<')[0],
    ]),
  );

/** No variance, no note about an auto trait and no drop check can depend on what such a type holds. */
const isInert = (adt: Adt, autoTraits: readonly AutoTraitFact[]): boolean =>
  adt.generics.params.length === 0 && autoTraits.every(({ bounds }) => bounds?.length === 0);

function unlistedFields({ path }: Adt): Adt['variants'] {
  const fields = unlistedFieldsOf(path);
  return fields && [{ name: '', fields: Object.entries(fields).map(([name, type]) => ({ name, type })) }];
}

export interface ProbedTypes {
  readonly types: readonly ProbedType[];
  /** The private traits and extern types that fields name, with their arguments there. */
  readonly others: ReadonlyMap<string, readonly string[]>;
}

/** The private types that `NonZero` holds, by way of an associated type. */
function nonZeroInners(model: Model): string[] {
  const members = model.modules().flatMap(({ impls }) => impls.flatMap((impl) => impl.members));
  const names = members.flatMap(({ text }) => /= (NonZero\w+Inner)$/.exec(text)?.[1] ?? []);
  return names.map((name) => `core::num::niche_types::${name}`);
}

export function probeTypes(model: Model): ProbedTypes {
  const named = nonZeroInners(model);
  const items = new Map<Adt, Item>();
  for (const item of model.items()) {
    const adt = item.kind !== 'enum' && item.page.text.includes(HIDDEN_FIELDS) ? publicAdt(model, item) : undefined;
    if (adt) items.set(adt, item);
  }
  const adts: Adt[] = [];
  const others = new Map<string, readonly string[]>();
  const seen = new Set(named);
  const firstHeads = probeHeads(new Map(named.map((path) => [path, []])));
  for (let round = [...items.keys(), ...firstHeads]; round.length > 0; ) {
    const plain = round.filter((adt) => !items.has(adt) && adt.generics.params.length === 0);
    const inert = [...probeAutoTraits(plain)].filter(([adt, facts]) => isInert(adt, facts)).map(([adt]) => adt);
    const sized = probeLayouts(inert.map(typeOf));
    probeFields(round.filter((adt) => !sized.has(typeOf(adt))));
    for (const adt of round) adt.variants = unlistedFields(adt) ?? adt.variants;
    adts.push(...round);

    const isNew = (path: string): boolean => !seen.has(path) && model.resolve(path).item === undefined;
    const uses = new Map(round.flatMap(pathsIn).filter(([path]) => isNew(path)));
    for (const path of uses.keys()) seen.add(path);
    round = probeHeads(uses);
    for (const [path, args] of uses) if (!round.some((adt) => adt.path === path)) others.set(path, args);
  }

  const autoTraits = probeAutoTraits(adts);
  const places = probePlaces(adts.filter((adt) => !items.has(adt)));
  const drops = probeDrops(adts);
  const layouts = probeLayouts(adts.filter(({ variants }) => !variants).map(typeOf));
  const types = adts.map((adt) => {
    const standIn = adt.variants ? undefined : layouts.get(typeOf(adt));
    if (!adt.variants && !standIn) console.error(`rustc does not list the fields of ${typeOf(adt)}`);
    return {
      ...adt,
      item: items.get(adt),
      autoTraits: autoTraits.get(adt) ?? [],
      dangling: drops.get(adt),
      place: places.get(adt),
      standIn,
    };
  });
  return { types, others };
}
