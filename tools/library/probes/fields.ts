// Asks rustc what a type is made of: its parameters, their bounds, its variants, and its fields with their types.

import { angled, applied, type Generics, type Param, parseParam, splitOutside, takeList } from '../signature.ts';
import { type Answer, askEach, type Batch, errorsIn, findIn, type Place, probeFn } from './rustc.ts';

export interface Field {
  /** A number in a tuple struct or variant. */
  readonly name: string;
  type: string;
}

export interface Variant {
  /** Empty for the only variant of a struct. */
  readonly name: string;
  readonly fields: Field[];
}

export interface Adt {
  /** As rustc prints it, and accepts it in a probe. */
  readonly path: string;
  kind: 'struct' | 'enum' | 'union';
  generics: Generics;
  /** Those of a private type's last parameters. */
  readonly defaults: string[];
  /** Absent where rustc does not list them. */
  variants: Variant[] | undefined;
}

export const typeOf = (adt: Adt): string => applied(adt.path, adt.generics);

const MARKER = '#[derive(PartialEq)] struct Marker<T>(T); const MARKER: Marker<u8> = Marker(0);';

/** The crates that std is built on can be named, though they are unstable. */
export const WITH_DEPENDENCIES = { prelude: `extern crate hashbrown; extern crate libc; ${MARKER}` } satisfies Batch;

const quoted = (text: string): string[] => [...text.matchAll(/`(.*?)`/g)].map(([, name]) => name);

/** The bound that a probe's function lacks, if it is one of a parameter. */
export function missingBound({ message, notes }: Answer): string | undefined {
  const unsized = /^the size for values of type `(.*)` cannot/.exec(message);
  if (unsized) return `${unsized[1]}: Sized`;
  const outlives = notes.map((note) => /^consider adding an explicit lifetime bound `(.*)`/.exec(note.message)?.[1]);
  const help = notes.find((note) => /^consider (further )?restricting/.test(note.message));
  if (!help?.replacement) return outlives.find((bound) => bound !== undefined);
  const added = help.replacement.replace(/^[\s,:+]*(where )?/, '');
  return splitOutside(added, ': ').length > 1 ? added : `${quoted(help.message)[0]}: ${added}`;
}

/** An unmet bound with a blanket impl is reported as that impl's bound, and a note names the one that was written. */
function declaredBound(answer: Answer): string | undefined {
  const roots = answer.notes.map(({ message }) => /^required for `(T\d+)` to implement `(.*)`$/.exec(message));
  const root = roots.findLast((found) => found !== null);
  return root ? `${root[1]}: ${root[2]}` : missingBound(answer);
}

function paramsFor(args: readonly string[], count: number): Param[] {
  const lifetimes = args.filter((arg) => arg.startsWith("'"));
  const others = Array.from({ length: count }, (_, index) => {
    const isConst = /^(\d+|N\d*)$/.test(args[lifetimes.length + index] ?? '');
    return isConst ? `const N${index}: usize` : `T${index}: ?Sized`;
  });
  return [...lifetimes.map((_, index) => `'${String.fromCharCode(97 + index)}`), ...others].map(parseParam);
}

function probeDefaults(optional: readonly (readonly [Adt, number])[]): void {
  const probesOf = ([adt, required]: readonly [Adt, number]): string[] => {
    const names = adt.generics.params.map(({ name }) => name);
    const short = adt.path + angled(names.slice(0, required));
    const marked = adt.path + angled(names.map((name, index) => (index < required ? name : 'Marker<u8>')));
    return [probeFn(adt.generics, `value: &${short}`, `let _: &${marked} = value;`)];
  };
  for (const [[adt, required], [answers]] of askEach(optional, probesOf, WITH_DEPENDENCIES)) {
    const found = findIn(answers, /found \w+ `&[\w:]+(<.*)`/);
    if (!found) throw new Error(`rustc does not tell the defaults of ${adt.path}`);
    adt.defaults.push(...takeList(found, '<')[0].slice(required));
  }
}

/** Each round adds the bounds that the type still lacks to be well-formed. */
function probeBounds(adts: readonly Adt[]): void {
  const probesOf = (adt: Adt): string[] => [probeFn(adt.generics, `_: &${typeOf(adt)}`, '')];
  const grown = askEach(adts, probesOf, WITH_DEPENDENCIES).filter(([adt, [answers]]) => {
    const { params, predicates } = adt.generics;
    const all = [...new Set([...predicates, ...answers.flatMap((answer) => declaredBound(answer) ?? [])])];
    adt.generics = { params, predicates: all };
    return all.length > predicates.length;
  });
  if (grown.length > 0) probeBounds(grown.map(([adt]) => adt));
}

/** Takes each private type with the arguments that a field gives it. A trait or an extern type is left out. */
export function probeHeads(uses: ReadonlyMap<string, readonly string[]>): Adt[] {
  const tooMany = angled(Array(9).fill('()'));
  const probesOf = (path: string): string[] => [`fn probe$(_: &${path}${tooMany}) {}`, `fn probe$(_: &${path}) {}`];
  const optional: [Adt, number][] = [];
  const adts = askEach([...uses.keys()], probesOf, WITH_DEPENDENCIES).flatMap(([path, [many, none]]) => {
    const kind = findIn(many, /^(struct|enum|union) takes/) as Adt['kind'] | undefined;
    if (!kind) return [];
    const count = Number(findIn(many, /takes (?:at most )?(\d+) generic/));
    const params = paramsFor(uses.get(path) ?? [], count);
    const adt: Adt = { path, kind, generics: { params, predicates: [] }, defaults: [], variants: undefined };
    const supplied = none.find(({ code }) => code === 'E0107')?.notes.at(-1)?.replacement;
    const required = supplied === undefined ? 0 : supplied.split(',').length;
    if (required < count) optional.push([adt, params.length - count + required]);
    return adt;
  });
  probeDefaults(optional);
  probeBounds(adts.filter(({ generics }) => generics.params.length > 0));
  return adts;
}

function constructorOf(adt: Adt, variant: string): string {
  const args = adt.generics.params.map(({ name }) => name);
  return [adt.path, angled(args), variant].filter((part) => part !== '').join('::');
}

const untyped = (name: string): Field => ({ name, type: '' });

/** A literal without fields lists those that are private, and a pattern without fields lists the others. */
const listingProbe = (adt: Adt, variant: string): string =>
  probeFn(adt.generics, '', `${constructorOf(adt, variant)} {}; let ${constructorOf(adt, variant)} {};`);

function listedFields(answers: readonly Answer[]): Field[] | undefined {
  if (errorsIn(answers).every(({ code }) => code === 'E0005')) return [];
  const listed =
    findIn(answers, /private fields? (`.*`) that w/) ?? findIn(answers, /^pattern does not mention fields? (`.*`)$/);
  return listed === undefined ? undefined : quoted(listed).map(untyped);
}

function probeStructFields(structs: readonly Adt[]): void {
  for (const [adt, [answers]] of askEach(structs, (each) => [listingProbe(each, '')], WITH_DEPENDENCIES)) {
    const fields = listedFields(answers);
    adt.variants = fields && [{ name: '', fields }];
  }
}

/** An empty `match` names three of the variants that it lacks; each round adds those. */
function probeVariants(enums: readonly Adt[], patterns: Map<Adt, string[]>): void {
  const probesOf = (adt: Adt): string[] => {
    const arms = (patterns.get(adt) ?? []).map((pattern) => `${adt.path}::${pattern} => {}`);
    return [probeFn(adt.generics, `value: &${typeOf(adt)}`, `match *value { ${arms.join(' ')} }`)];
  };
  const open = askEach(enums, probesOf, WITH_DEPENDENCIES).filter(([adt, [answers]]) => {
    const lacking = quoted(findIn(answers, /^non-exhaustive patterns: (.*) not covered/) ?? '');
    const named = lacking.filter((pattern) => pattern !== '_').map((pattern) => pattern.replace(/^.*::/, ''));
    patterns.set(adt, [...(patterns.get(adt) ?? []), ...named]);
    return named.length > 0;
  });
  if (open.length > 0)
    probeVariants(
      open.map(([adt]) => adt),
      patterns,
    );
}

function probeEnumFields(enums: readonly Adt[]): void {
  const patterns = new Map<Adt, string[]>();
  probeVariants(enums, patterns);
  const nameOf = (pattern: string): string => pattern.replace(/\W.*/, '');
  const probesOf = (adt: Adt): string[] =>
    (patterns.get(adt) ?? []).map((pattern) => listingProbe(adt, nameOf(pattern)));
  for (const [adt, answers] of askEach(enums, probesOf, WITH_DEPENDENCIES)) {
    adt.variants = patterns.get(adt)?.map((pattern, index) => {
      const name = nameOf(pattern);
      const positions = takeList(pattern.slice(name.length), '(')[0].map((_, position) => String(position));
      const fields = positions.length > 0 ? positions.map(untyped) : listedFields(answers[index]);
      if (!fields)
        throw new Error(
          `rustc does not list the fields of ${adt.path}::${name}: ${answers[index].map((a) => a.message)}`,
        );
      return { name, fields };
    });
  }
}

/** While a crate is named by `extern crate`, rustc prints its re-exports, and otherwise its definitions. */
const byDefinition = (type: string): string =>
  type
    .replaceAll('libc::c_void', 'std::ffi::c_void')
    .replace(/\bhashbrown::Hash(Map|Set)\b/g, (_, kind: string) => `hashbrown::hash_${kind.toLowerCase()}::Hash${kind}`)
    .replace(/\bhashbrown::hash_(map|set)::(Rustc\w*Entry)/g, 'hashbrown::rustc_entry::$2')
    .replace(/\bhashbrown::hash_(map|set)::/g, 'hashbrown::$1::');

/** Closures, opaque types, and the one alias of an opaque type. */
const UNNAMEABLE = /\{|\bimpl |::LazyResolve\b/;

/** A constant in a field's place is a mismatch, which prints the field's type. */
function probeFieldTypes(adts: readonly Adt[]): void {
  const fields = adts.flatMap((adt) =>
    (adt.variants ?? []).flatMap((variant) => variant.fields.map((field) => ({ adt, variant, field }))),
  );
  const probesOf = ({ adt, variant, field }: (typeof fields)[number]): string[] => [
    probeFn(adt.generics, '', `let ${constructorOf(adt, variant.name)} { ${field.name}: MARKER, .. };`),
  ];
  for (const [{ adt, field }, [answers]] of askEach(fields, probesOf, WITH_DEPENDENCIES)) {
    const type = findIn(answers, /^\s*expected [\w ]+ `(.*)`\n/);
    if (type === undefined || UNNAMEABLE.test(type)) adt.variants = undefined;
    else field.type = byDefinition(type);
  }
}

/** The error about an empty `match` says where the type is defined. */
export function probePlaces(adts: readonly Adt[]): Map<Adt, Place | undefined> {
  const probesOf = (adt: Adt): string[] => [probeFn(adt.generics, `value: &${typeOf(adt)}`, 'match *value {}')];
  const placeIn = (answers: readonly Answer[]): Place | undefined =>
    answers.flatMap(({ notes }) => notes).find(({ message }) => message.endsWith('defined here'))?.place;
  return new Map(askEach(adts, probesOf, WITH_DEPENDENCIES).map(([adt, [answers]]) => [adt, placeIn(answers)]));
}

export function probeFields(adts: readonly Adt[]): void {
  probeStructFields(adts.filter(({ kind }) => kind === 'struct'));
  probeEnumFields(adts.filter(({ kind }) => kind === 'enum'));
  probeFieldTypes(adts);
}
