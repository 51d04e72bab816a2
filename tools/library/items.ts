// Writes one documented item or impl as a Rust declaration.

import { attributesOf, hiddenMembersOf, replacementOf } from './facts.ts';
import { asIntrinsic } from './intrinsics.ts';
import { atLine, withoutLine } from './lines.ts';
import type { Item, Model, Module } from './model.ts';
import { type Declaration, type ImplBlock, type Member, withoutArtifacts } from './pages.ts';
import type { PrivateTypes, Shape } from './private-types.ts';
import type { ProbedAttributes } from './probes/functions.ts';
import { HIDDEN_FIELDS } from './probes/types.ts';
import type { Scope } from './scope.ts';
import { parseSignature, splitOutside, takeList } from './signature.ts';
import { expandTuples } from './tuples.ts';

export interface Knowledge {
  readonly model: Model;
  readonly privateTypes: PrivateTypes;
  readonly probed: ReadonlyMap<Declaration, ProbedAttributes>;
}

export interface Writer extends Knowledge {
  readonly module: Module;
  readonly scope: Scope;
}

/** Helpers of std that its documentation names and does not describe. What mentions one is left out. */
const UNDOCUMENTED =
  /\b(FlattenCompat|TrustedRandomAccess|TyPat|Recyclable|Children|PinHelper|BuiltinDeref|ChangePointee)\b/;

function source({ model, scope }: Writer, written: string): string | undefined {
  // The ids of `libc`, which is not a crate of the library.
  const text = written.replace(/«[^»]*libc[^»]*type\.([ugp])id_t\.html»/g, (_, of) => (of === 'p' ? 'i32' : 'u32'));
  if (UNDOCUMENTED.test(text.replace(/«.*?»/g, '')) || model.linked(text) === undefined) return undefined;
  const unsealed = withoutArtifacts(text)
    .replace('<Self::Item::Residual as', '<<Self::Item as crate::ops::Try>::Residual as')
    .replace(/»\(\) for /, '»<()> for ')
    .replace(/ \+ Sealed\b|(?<= )Sealed \+ |: Sealed\b(?! \+)/g, '')
    .replace(/= (NonZero\w+Inner)$/, '= crate::num::niche_types::$1');
  return model.linked(unsealed, (item) => scope.spell(item));
}

function isInUnstable(module: Module | undefined): boolean {
  return (
    module !== undefined &&
    (module.page?.attrs.some((attr) => attr.startsWith('#[unstable')) || isInUnstable(module.parent))
  );
}

function constStability({ constness }: Declaration, probed: ProbedAttributes | undefined): string[] {
  const feature = constness?.feature || probed?.constFeature;
  return feature ? [`#[rustc_const_unstable(feature = "${feature}", issue = "${constness?.issue ?? 'none'}")]`] : [];
}

function attributes(w: Writer, declaration: Declaration, path: string): string[] {
  const { attrs, stableSince } = declaration;
  const probed = w.probed.get(declaration);
  const extended = (attr: string, key: string, value: string | undefined): string =>
    value ? `${attr.slice(0, -2)}, ${key} = ${JSON.stringify(value)})]` : attr;
  const replacement = replacementOf(path) ?? probed?.replacement;
  const completed = (attr: string): string =>
    attr.startsWith('#[deprecated')
      ? extended(attr, 'suggestion', replacement)
      : extended(attr, 'reason', probed?.reason);
  const needsStable = stableSince && attrs.every((attr) => !attr.startsWith('#[unstable')) && isInUnstable(w.module);
  return [
    ...(needsStable ? [`#[stable(feature = "rust1", since = "${stableSince}")]`] : []),
    ...attrs.map(completed),
    ...constStability(declaration, probed),
    ...(probed?.attrs ?? []).map((attr) => `#[${attr}]`),
    ...attributesOf(path),
  ];
}

/** A line of another file would be false under this module's path. */
function placed({ module }: Writer, { origin }: Declaration, text: string): string {
  const file = module.printedFile?.replace(/.*\.\.\//, '') ?? module.file ?? module.page?.origin?.file;
  return atLine(text, origin && origin.file === file ? origin.line : undefined);
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

function block(w: Writer, declaration: Declaration, header: string, lines: readonly string[]): string[] {
  if (lines.length === 0) return [placed(w, declaration, `${header} {}`)];
  return [placed(w, declaration, `${header} {`), ...indented(lines), '}'];
}

/** The limits of the integer types, which array lengths and discriminants may use. */
function integerLimit(type: string, name: string): bigint | undefined {
  const parts = /^([iu])(\d+|size)$/.exec(type);
  if (!parts) return undefined;
  const bits = BigInt(Number(parts[2]) || 64);
  const min = parts[1] === 'i' ? -(1n << (bits - 1n)) : 0n;
  return { MIN: min, MAX: min + (1n << bits) - 1n, BITS: bits }[name];
}

function constant(text: string, type: string, name: string): string {
  const value = integerLimit(type, name);
  return `${text.replace(/ = .*/, '')}${value === undefined ? '' : ` = ${value}`};`;
}

function memberText(text: string, { role, name }: Member, ownerPath: string, inTrait: boolean): string {
  if (role === 'variant') return `${text},`;
  if (role === 'associatedconstant')
    return inTrait && text.includes(' = ')
      ? `${text.replace(/ = .*/, '')} = loop {};`
      : constant(text, ownerPath, name);
  // An empty body marks a trait's method as provided.
  return inTrait && role === 'method' ? `${text} {}` : `${text};`;
}

function member(w: Writer, found: Member, ownerPath: string, inTrait: boolean): string[] {
  const text = source(w, found.text);
  if (text === undefined) return [];
  const attrs = attributes(w, found, `${ownerPath}::${found.name}`);
  return [...attrs, placed(w, found, memberText(withConst(w, found, text), found, ownerPath, inTrait))];
}

/** A variant's own heading leaves out named fields, which only the enum's declaration shows. */
function withNamedFields(found: Member, owner: Declaration): Member {
  const fields = found.role === 'variant' && new RegExp(`[{,] ${found.name} \\{ (.*?),? \\}`).exec(owner.text)?.[1];
  return fields ? { ...found, text: `${found.name} { ${fields.replace(`, ${HIDDEN_FIELDS}`, '')} }` } : found;
}

/** The documentation does not show that a parameter is unstable. */
const UNSTABLE_ALLOCATOR = '#[unstable(feature = "allocator_api", issue = "32838")]';

function structure(w: Writer, item: Item, text: string): Shape & { readonly declared: string } {
  const type = w.privateTypes.of(item);
  const shape = type
    ? w.privateTypes.shapeOf(type, text.includes(`(${HIDDEN_FIELDS})`))
    : { attrs: [], fields: '', after: [] };
  const declared = text
    .replace(HIDDEN_FIELDS, shape.fields)
    .replace(/,\s*([{;])/, ' $1')
    .replace(/\s*\{\s*/, ' { ')
    .replace(/,?\s*\}$/, ' }')
    .replace(/(?<=[(,] ?)_(?=[,)])/g, '()')
    .replace(/\w+: Allocator[^,>]* = Global/, `${UNSTABLE_ALLOCATOR} $&`);
  return { ...shape, declared };
}

/** A page shows no `const` that needs a feature. */
function withConst(w: Writer, declaration: Declaration, text: string): string {
  const needsFeature = declaration.constness ?? w.probed.get(declaration)?.constFeature;
  return needsFeature ? text.replace(/^pub (?!const )(?=(unsafe )?(extern "\w+" )?fn )/, 'pub const ') : text;
}

/** A default in braces is left out while the header is cut from the members. */
function withConstDefault(page: Declaration, header: string): string {
  const [, param, value] = /(const \w+): [^=]*( = \{.*?\})/.exec(page.text) ?? [];
  return param ? header.replace(new RegExp(`${param}: \\w+`), `$&${value}`) : header;
}

export function writeItem(w: Writer, item: Item): string[] {
  const { kind, page, path } = item;
  const hasMembers = kind === 'trait' || kind === 'enum';
  const written = hasMembers ? page.text.replace(/ = \{.*?\}/, '').replace(/,? *\{.*/, '') : page.text;
  const lanes = item.name.replace(/^.*x/, '');
  const whole = source(w, written.replace('$num_elements', lanes).replace(/^trait /, 'pub trait '));
  if (whole === undefined) return [];
  const [, shown = '', text] = /^((?:#\[.*?\] ?)*)(.*)/.exec(whole) ?? [];
  const attrs = [...attributes(w, page, path), ...(shown.match(/#\[(non_exhaustive|repr\(.*?\))\]/g) ?? [])];
  if (hasMembers) {
    const members = page.members.flatMap((found) => member(w, withNamedFields(found, page), path, kind === 'trait'));
    return [...attrs, ...block(w, page, withConstDefault(page, text), [...members, ...hiddenMembersOf(path)])];
  }
  if (kind === 'struct' || kind === 'union') {
    const shape = structure(w, item, text);
    const vector = /^__m\d/.test(item.name) ? ['#[repr(simd)]'] : [];
    return [...attrs, ...vector, ...shape.attrs, placed(w, page, shape.declared), ...shape.after];
  }
  if (kind === 'constant' || kind === 'static')
    return [...attrs, placed(w, page, constant(text.replace(/;.*?$(?<!\])/, ''), w.module.name, item.name))];
  const declared = withConst(w, page, text).replace(/,?;$/, '');
  const intrinsic = kind === 'fn' && page.targetFeatures ? asIntrinsic(declared, page.targetFeatures) : undefined;
  return [...attrs, ...(intrinsic?.attrs ?? []), placed(w, page, `${intrinsic?.declared ?? declared};`)];
}

/** The documentation leaves the size of a vector in bytes as a macro wrote it. */
function withSimdSize(text: string, header: string): string {
  const [, bits, lanes] = /Simd<[a-z](\w+), (\d+)>/.exec(header) ?? [];
  return text.replace(/\{ .*\$elems \}/, String(((Number(bits) || 64) / 8) * Number(lanes)));
}

function withDangling(w: Writer, impl: ImplBlock, header: string): string {
  const page = /trait\.Drop\.html» for «(.*?)»/.exec(impl.text)?.[1];
  const dropped = page && w.model.lookUp(page);
  const positions = dropped && 'kind' in dropped ? w.privateTypes.of(dropped)?.dangling : undefined;
  if (!positions?.length) return header;
  const [args] = takeList(parseSignature(header).rest.replace(/^[^<]*/, ''), '<');
  const dangles = (param: string): boolean => positions.includes(args.indexOf(splitOutside(param, ': ')[0]));
  const [params, rest] = takeList(header.slice('impl'.length), '<');
  return `unsafe impl<${params.map((param) => (dangles(param) ? `#[may_dangle] ${param}` : param)).join(', ')}>${rest}`;
}

export function writeImpl(w: Writer, impl: ImplBlock): string[] {
  const written = source(w, impl.text);
  if (written === undefined) return [];
  const header = withDangling(w, impl, written);
  const isOfTrait = / for (?!<)/.test(header);
  // What a trait's impl adds to the trait is its associated types.
  const members = impl.members.filter(({ role }) => !isOfTrait || role === 'associatedtype');
  const selfType = w.model
    .linked(impl.text)
    ?.replace(/ where .*/, '')
    .replace(/^impl(<.*?>)? (?=[\w[*]+(::|<|$|\]))/, '');
  const ownerPath = isOfTrait ? '' : (selfType?.replace(/<.*/, '') ?? '');
  const lines = members.flatMap((found) =>
    member(
      w,
      isOfTrait ? { ...found, text: withSimdSize(found.text, header), constness: undefined } : found,
      ownerPath,
      false,
    ),
  );
  const bare = w.model.linked(impl.text, ({ name }) => name) ?? '';
  const attrs = isOfTrait ? [...constStability(impl, undefined), ...attributesOf(bare)] : [];
  return expandTuples(header).flatMap((each) => {
    if (isOfTrait && members.length === 1 && lines.length === 1)
      return [[...attrs, placed(w, impl, `${each} { ${withoutLine(lines[0])} }`)].join(' ')];
    return block(w, impl, [...attrs, each].join(' '), lines);
  });
}
