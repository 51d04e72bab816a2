// Writes one documented item or impl as a Rust declaration.

import { attributesOf, hiddenMembersOf, privateFieldsOf, replacementOf } from './facts.ts';
import type { Item, Model, Module } from './model.ts';
import type { Declaration, ImplBlock, Member } from './pages.ts';
import type { Scope } from './scope.ts';
import { expandTuples } from './tuples.ts';

export interface Writer {
  readonly model: Model;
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
  const unsealed = text
    .replace('<Self::Item::Residual as', '<<Self::Item as crate::ops::Try>::Residual as')
    .replace(/»\(\) for /, '»<()> for ')
    .replace(/, Output(?=>)|,? T:$/g, '')
    .replace(/ \+ Sealed\b|(?<= )Sealed \+ |: Sealed\b(?! \+)/g, '')
    .replace(/= NonZero\w+Inner$/, '= ()');
  return model.linked(unsealed, (item) => scope.spell(item));
}

function isInUnstable(module: Module | undefined): boolean {
  return (
    module !== undefined &&
    (module.page?.attrs.some((attr) => attr.startsWith('#[unstable')) || isInUnstable(module.parent))
  );
}

function attributes(w: Writer, { attrs, stableSince }: Declaration, path: string): string[] {
  const replacement = replacementOf(path);
  const withReplacement = (attr: string): string =>
    replacement && attr.startsWith('#[deprecated') ? attr.replace(/\)\]$/, `, suggestion = "${replacement}")]`) : attr;
  const needsStable = stableSince && attrs.every((attr) => !attr.startsWith('#[unstable')) && isInUnstable(w.module);
  return [
    ...(needsStable ? [`#[stable(feature = "rust1", since = "${stableSince}")]`] : []),
    ...attrs.map(withReplacement),
    ...attributesOf(path),
  ];
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

function block(header: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [`${header} {}`] : [`${header} {`, ...indented(lines), '}'];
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

function member(w: Writer, found: Member, ownerPath: string, inTrait: boolean): string[] {
  const text = source(w, found.text);
  if (text === undefined) return [];
  const attrs = attributes(w, found, `${ownerPath}::${found.name}`);
  if (found.role === 'variant') return [...attrs, `${text},`];
  if (found.role === 'associatedconstant') {
    return [
      ...attrs,
      inTrait && text.includes(' = ')
        ? `${text.replace(/ = .*/, '')} = loop {};`
        : constant(text, ownerPath, found.name),
    ];
  }
  // An empty body marks a trait's method as provided.
  return [...attrs, inTrait && found.role === 'method' ? `${text} {}` : `${text};`];
}

/** The names that a header declares, as `'a`, `T` or `const N`. */
function genericParams(header: string): string[] {
  let list = /^[^<({]*<(.*)/.exec(header)?.[1] ?? '';
  for (let shorter = ''; shorter !== list; ) [shorter, list] = [list, list.replace(/->|<[^<>]*>|\([^()]*\)/, '')];
  return [...list.replace(/>.*/, '').matchAll(/(?:^|, )((?:const )?'?\w+)/g)].map(([, name]) => name);
}

/** Stands in for private fields: it uses each parameter, and owns each type. */
function phantom(w: Writer, header: string): string {
  const parts = genericParams(header)
    .filter((name) => !name.startsWith('const '))
    .map((name) => (name.startsWith("'") ? `&${name} ()` : name));
  if (parts.length === 0) return '()';
  const marker = source(w, '«core/marker/struct.PhantomData.html»');
  return parts.length === 1 ? `${marker}<${parts[0]}>` : `(${parts.map((part) => `${marker}<${part}>`).join(', ')})`;
}

/** The documentation does not show that a parameter is unstable. */
const UNSTABLE_ALLOCATOR = '#[unstable(feature = "allocator_api", issue = "32838")]';

const HIDDEN_FIELDS = '/* private fields */';
const AUTO_TRAIT = /^impl(?:<.*?>)? (!?)(?:[\w:]+::)?(Send|Sync|Unpin) for /;

/** The auto trait impls that the real fields imply, where the stand-in would imply otherwise. */
function autoImpls(w: Writer, item: Item, header: string): string[] {
  const owned = genericParams(header).filter((name) => /^[A-Z]/.test(name));
  return item.page.impls.flatMap((impl) => {
    const bare = impl.synthetic ? w.model.linked(impl.text, ({ name }) => name) : undefined;
    const parts = bare ? AUTO_TRAIT.exec(bare) : undefined;
    if (!bare || !parts) return [];
    const bounded = [...bare.matchAll(/(?:where |, )([^,]*?): [^,]*\b(Send|Sync|Unpin)\b/g)];
    const asOwned =
      bounded.length === owned.length && bounded.every(([, name, trait]) => owned.includes(name) && trait === parts[2]);
    const text = parts[1] === '' && asOwned ? undefined : source(w, impl.text);
    return text === undefined ? [] : `${text} {}`;
  });
}

function structure(w: Writer, item: Item, text: string): string[] {
  const finish = (complete: string): string =>
    complete
      .replace(/,\s*([{;])/, ' $1')
      .replace(/\s*\{\s*/, ' { ')
      .replace(/,?\s*\}$/, ' }');
  if (!text.includes(HIDDEN_FIELDS)) return [finish(text.replace(/(?<=[(,] ?)_(?=[,)])/g, '()'))];
  const known = privateFieldsOf(item.path);
  const isTuple = text.includes(`(${HIDDEN_FIELDS})`);
  const fields = known ?? `${isTuple ? '' : 'inner: '}${phantom(w, text)}`;
  return [finish(text.replace(HIDDEN_FIELDS, fields)), ...(known ? [] : autoImpls(w, item, text))];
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
    const members = page.members.flatMap((found) => member(w, found, path, kind === 'trait'));
    return [...attrs, ...block(text, [...members, ...hiddenMembersOf(path)])];
  }
  if (kind === 'struct' || kind === 'union') {
    const [declared, ...impls] = structure(w, item, text);
    return [...attrs, declared.replace(/\w+: Allocator[^,>]* = Global/, `${UNSTABLE_ALLOCATOR} $&`), ...impls];
  }
  if (kind === 'constant' || kind === 'static')
    return [...attrs, constant(text.replace(/;.*?$(?<!\])/, ''), w.module.name, item.name)];
  return [...attrs, `${text.replace(/,?;$/, '')};`];
}

/** The documentation leaves the size of a vector in bytes as a macro wrote it. */
function withSimdSize(text: string, header: string): string {
  const [, bits, lanes] = /Simd<[a-z](\w+), (\d+)>/.exec(header) ?? [];
  return text.replace(/\{ .*\$elems \}/, String(((Number(bits) || 64) / 8) * Number(lanes)));
}

export function writeImpl(w: Writer, impl: ImplBlock): string[] {
  const header = source(w, impl.text);
  if (header === undefined) return [];
  const isOfTrait = / for (?!<)/.test(header);
  // What a trait's impl adds to the trait is its associated types.
  const members = impl.members.filter(({ role }) => !isOfTrait || role === 'associatedtype');
  const selfType = w.model
    .linked(impl.text)
    ?.replace(/ where .*/, '')
    .replace(/^impl(<.*?>)? (?=[\w[*]+(::|<|$|\]))/, '');
  const ownerPath = isOfTrait ? '' : (selfType?.replace(/<.*/, '') ?? '');
  const lines = members.flatMap((found) =>
    member(w, { ...found, text: withSimdSize(found.text, header) }, ownerPath, false),
  );
  const attrs = isOfTrait ? attributesOf(w.model.linked(impl.text, ({ name }) => name) ?? '') : [];
  return expandTuples(header).flatMap((each) => {
    if (isOfTrait && members.length === 1 && lines.length === 1) return [...attrs, `${each} { ${lines[0]} }`];
    return [...attrs, ...block(each, lines)];
  });
}
