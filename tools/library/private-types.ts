// Declares what the probes found behind the public types: their fields, the private types in those, and stand-ins.

import { atLine } from './lines.ts';
import type { Item, Model, Module } from './model.ts';
import type { Variant } from './probes/fields.ts';
import type { LayoutFact } from './probes/layouts.ts';
import type { Place } from './probes/rustc.ts';
import { PATHS, type ProbedType, type ProbedTypes, pathsIn } from './probes/types.ts';
import { pathFrom } from './scope.ts';
import { angled, applied, type Param, whereClause } from './signature.ts';

/** On a struct whose fields are invented, and give only its true layout. */
const STAND_IN = '#[rustc_gilt_stand_in]';

/** For what another crate of the library names, and no program may. */
export const INTERNAL = ['#[doc(hidden)]', '#[unstable(feature = "std_internals", issue = "none")]'];

const nameOf = (path: string): string => path.replace(/.*::/, '');

/** `[uN; 0]` aligns without `repr(align)`, which a packed struct may not hold. */
function standInFields(name: string, { size, align, niche, isUninhabited, needsDrop }: LayoutFact): string[] {
  const bytes = (count: number): string[] => (count === 0 ? [] : [`[u8; ${count}]`]);
  const extras = [...(isUninhabited ? ['!'] : []), ...(needsDrop ? [`${name}Glue`] : [])];
  if (size === align && size <= 16 && !niche) return [`u${8 * size}`, ...extras];
  const aligned = align === 1 || align > 16 || niche?.size === align ? [] : [`[u${8 * align}; 0]`];
  const data = niche
    ? [...bytes(niche.offset), `${name}Niche`, ...bytes(size - niche.offset - niche.size)]
    : bytes(size);
  return [...aligned, ...data, ...extras];
}

const validRange = ({ niche }: LayoutFact): string[] =>
  niche
    ? [
        `#[rustc_layout_scalar_valid_range_start(${niche.start})]`,
        `#[rustc_layout_scalar_valid_range_end(${niche.end})]`,
      ]
    : [];

const isBareNiche = ({ niche, size, needsDrop }: LayoutFact): boolean => niche?.size === size && !needsDrop;

export interface Shape {
  readonly attrs: readonly string[];
  /** Without brackets. */
  readonly fields: string;
  /** The items that follow the declaration. */
  readonly after: readonly string[];
}

/** What hides the fields of a type with a lifetime is an opaque type, which is invariant. */
const invariantIn = ({ name }: Param): string => `core::marker::PhantomData<fn(&${name} ()) -> &${name} ()>`;

function standIn({ path, generics }: ProbedType, layout: LayoutFact, isTuple: boolean): Shape {
  const name = nameOf(path);
  const list = (types: readonly string[]): string =>
    [...types, ...generics.params.map(invariantIn)]
      .map((type, index) => (isTuple ? type : `stand_in_${index}: ${type}`))
      .join(', ');
  if (isBareNiche(layout))
    return { attrs: [STAND_IN, ...validRange(layout)], fields: list([`u${8 * layout.size}`]), after: [] };
  const { niche, align, needsDrop } = layout;
  const fields = standInFields(name, layout);
  const repr = align > 16 ? `#[repr(C, align(${align}))]` : '#[repr(C)]';
  return {
    attrs: [STAND_IN, ...(fields.length > 1 || align > 16 ? [repr] : [])],
    fields: list(fields),
    after: [
      ...(niche ? [STAND_IN, ...validRange(layout), `struct ${name}Niche(u${8 * niche.size});`] : []),
      ...(needsDrop ? [STAND_IN, `struct ${name}Glue;`, `impl Drop for ${name}Glue {}`] : []),
    ],
  };
}

const isPositional = ({ fields }: Variant): boolean => fields[0]?.name === '0';

function noteFile(module: Module, place: Place | undefined): void {
  const inTree = /\/library\/\w+\/src\/(.*)/.exec(place?.file ?? '')?.[1];
  if (inTree === undefined) module.printedFile ??= place?.file;
  else if (!module.page && inTree.endsWith(`${module.name}/mod.rs`)) module.file ??= inTree;
}

export class PrivateTypes {
  private readonly byItem = new Map<Item, ProbedType>();
  private readonly byPath = new Map<string, ProbedType>();
  private readonly byModule = new Map<Module, string[]>();
  /** The private types that another crate names. */
  private readonly shared = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly probed: ProbedTypes,
  ) {
    for (const type of probed.types) {
      if (type.item) this.byItem.set(type.item, type);
      else this.byPath.set(type.path, type);
      for (const [path] of pathsIn(type)) this.noteUse(path, this.moduleOf(type));
    }
    for (const path of [...this.byPath.keys(), ...probed.others.keys()].sort()) {
      const { module } = model.resolve(path);
      noteFile(module, this.byPath.get(path)?.place);
      this.byModule.set(module, [...(this.byModule.get(module) ?? []), path]);
    }
  }

  of(item: Item): ProbedType | undefined {
    return this.byItem.get(item);
  }

  namesIn(module: Module): string[] {
    return (this.byModule.get(module) ?? []).map(nameOf);
  }

  /** Leaves out those that a hand-written file declares. */
  declarationsIn(module: Module, handwritten: string): string[] {
    return (this.byModule.get(module) ?? [])
      .filter((path) => !new RegExp(`struct ${nameOf(path)}\\b`).test(handwritten))
      .flatMap((path) => this.declare(path));
  }

  shapeOf(type: ProbedType, isTuple: boolean): Shape {
    const autoImpls = this.autoImpls(type);
    if (!type.standIn) return { attrs: [], fields: this.fields(type, type.variants?.[0]), after: autoImpls };
    // A public type's own `Drop` impl is documented.
    const layout = type.item && type.dangling ? { ...type.standIn, needsDrop: false } : type.standIn;
    const shape = standIn(type, layout, isTuple);
    return { ...shape, after: [...shape.after, ...autoImpls] };
  }

  /** A type as rustc printed it, for a file of `crate`. */
  spell(text: string, crate: string): string {
    return text.replace(PATHS, (path) => {
      const { item, module } = this.model.resolve(path);
      return pathFrom(crate, item?.path ?? `${module.path}::${nameOf(path)}`);
    });
  }

  private moduleOf(type: ProbedType): Module {
    return type.item?.module ?? this.model.resolve(type.path).module;
  }

  private noteUse(path: string, user: Module): void {
    const { item, module } = this.model.resolve(path);
    if (item || module.crate === user.crate) return;
    this.shared.add(path);
    for (let at: Module | undefined = module; at; at = at.parent) at.isShared = true;
  }

  private fields(owner: ProbedType, variant: Variant | undefined): string {
    const fields = variant?.fields.map(({ name, type }) => (isPositional(variant) ? type : `${name}: ${type}`));
    return this.spell(fields?.join(', ') ?? '', this.moduleOf(owner).crate);
  }

  /** Whether the fields lead to a private type whose impls of `trait` the probes could not tell. */
  private reachesUnknown(type: ProbedType, trait: string): boolean {
    const reached = new Set([type]);
    for (const each of reached) {
      const fact = each.autoTraits.find((candidate) => candidate.trait === trait);
      if (!each.item && fact?.decidedBy === 'unknown' && each.generics.params.length > 0) return true;
      for (const [path] of pathsIn(each)) {
        const next = this.byPath.get(path);
        if (next) reached.add(next);
      }
    }
    return false;
  }

  private autoImpls(type: ProbedType): string[] {
    const isDocumented = (trait: string): boolean =>
      type.item?.page.impls.some(
        ({ synthetic, text }) => !synthetic && text.includes(`.${nameOf(trait)}.html» for «`),
      ) ?? false;
    const needed = type.autoTraits.filter(({ trait, bounds, decidedBy }) => {
      if (isDocumented(trait)) return false;
      if (type.standIn) return bounds === undefined;
      if (type.item) return this.reachesUnknown(type, trait);
      return decidedBy === 'impl' || (decidedBy === 'unknown' && type.generics.params.length === 0);
    });
    return needed.map(({ trait, bounds }) => {
      const { params, predicates } = type.generics;
      const where = whereClause([...(type.item ? predicates : []), ...(bounds ?? [])]);
      const declared = angled(params.map((param) => (type.item ? param.declared : this.param(type, param))));
      const header = `impl${declared} ${bounds ? '' : '!'}${trait} for ${applied(nameOf(type.path), type.generics)}`;
      return this.spell(`${header}${where} {}`, this.moduleOf(type).crate);
    });
  }

  /** Only a private type's sizedness is declared: nothing checks its other bounds. */
  private param(type: ProbedType, { name, declared }: Param): string {
    return type.generics.predicates.includes(`${name}: Sized`) ? name : declared;
  }

  private dropImpl(type: ProbedType): string[] {
    const { dangling, generics } = type;
    if (!dangling || type.standIn) return [];
    const params = generics.params.map(
      (param, index) => (dangling.includes(index) ? '#[may_dangle] ' : '') + this.param(type, param),
    );
    const safety = dangling.length > 0 ? 'unsafe ' : '';
    return [`${safety}impl${angled(params)} Drop for ${applied(nameOf(type.path), generics)} {}`];
  }

  private body(type: ProbedType, shape: Shape): string {
    const bracketed = (variant: Variant): string => {
      const fields = this.fields(type, variant);
      if (fields === '') return '';
      return isPositional(variant) ? `(${fields})` : ` { ${fields} }`;
    };
    if (!type.variants) return `(${shape.fields});`;
    if (type.kind === 'enum') return ` { ${type.variants.map((each) => each.name + bracketed(each)).join(', ')} }`;
    const fields = bracketed(type.variants[0]);
    return fields.endsWith('}') ? fields : `${fields};`;
  }

  private declare(path: string): string[] {
    const attrs = this.shared.has(path) ? INTERNAL : [];
    // No snapshot masks the columns of another crate's file, and its types are `pub` there.
    const visibility = this.shared.has(path) || this.model.resolve(path).module.printedFile ? 'pub' : 'pub(crate)';
    const type = this.byPath.get(path);
    if (!type) {
      const fields = this.probed.types.flatMap(({ variants = [] }) => variants.flatMap((variant) => variant.fields));
      if (!fields.some((field) => new RegExp(`(dyn|as|\\+) ${path}\\b`).test(field.type)))
        return [`unsafe extern "C" { ${visibility} type ${nameOf(path)}; }`];
      const params = this.probed.others
        .get(path)
        ?.map((arg, index) => (arg.startsWith("'") ? `'a${index}` : `T${index}`));
      return [...attrs, `${visibility} trait ${nameOf(path)}${angled(params ?? [])} {}`];
    }
    const required = type.generics.params.length - type.defaults.length;
    const params = type.generics.params.map((param, index) =>
      index < required ? this.param(type, param) : `${this.param(type, param)} = ${type.defaults[index - required]}`,
    );
    const shape = this.shapeOf(type, true);
    const head = `${type.standIn ? 'struct' : type.kind} ${nameOf(path)}${this.spell(angled(params), this.moduleOf(type).crate)}`;
    return [
      ...attrs,
      ...shape.attrs,
      atLine(`${visibility} ${head}${this.body(type, shape)}`, type.place?.line),
      ...shape.after,
      ...this.dropImpl(type),
    ];
  }
}
