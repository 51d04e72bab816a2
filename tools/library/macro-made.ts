// Puts inside macros the impls that std makes with macros: a list of impls in a diagnostic names the macro.

import { withoutLine } from './lines.ts';

const NUMBER = String.raw`(?:[iuf](?:\d+|size)|bool)`;
const OPERATOR = new RegExp(String.raw`^impl (\w+)(?:<(&?)(${NUMBER})>)? for (&?)(${NUMBER}) `);
const ACCUMULATOR = new RegExp(String.raw`^impl(<'a>)? (?:Sum|Product)\S*(?: \w+>)? for (${NUMBER}) `);

const ATTRIBUTED = /^((?:#\[.*?\] )*)(.*)/s;
const CONVERSION = new RegExp(`(?:^|\\] )impl From<(${NUMBER})> for (${NUMBER}) `);

const CONST_CONVERSION = '#[rustc_const_unstable(feature = "const_convert", issue = "143773")]';

interface Made {
  readonly macro: string;
  /** Empty for an impl that another one's macro call stands for. */
  readonly lines: readonly string[];
  readonly isLate?: boolean;
}

function operatorImpl(line: string): Made | undefined {
  const [, trait, rhsRef, written, lhsRef, lhs] = OPERATOR.exec(line) ?? [];
  if (!trait) return undefined;
  const name = trait.replace('Assign', '_assign').toLowerCase();
  const byKind = name === 'div' || name === 'rem' ? (lhs.startsWith('f') ? '_float' : '_integer') : '';
  const macro = `${name}_impl${byKind}`;
  if (rhsRef || lhsRef) return { macro, lines: [] };
  const isUnary = trait === 'Neg' || trait === 'Not';
  const forward = isUnary ? 'unop' : trait.endsWith('Assign') ? 'op_assign' : 'binop';
  return {
    macro,
    lines: [line, `forward_ref_${forward}!(${[trait, lhs, ...(isUnary ? [] : [written ?? lhs])].join(', ')});`],
  };
}

function accumulatorImpl(line: string): Made | undefined {
  const [, lifetime, type] = ACCUMULATOR.exec(line) ?? [];
  return type
    ? { macro: `${type.startsWith('f') ? 'float' : 'integer'}_sum_product`, lines: [line], isLate: !!lifetime }
    : undefined;
}

/** For impls that one call of a macro makes together. */
const madeBy =
  (macros: Readonly<Record<string, RegExp>>) =>
  (line: string): Made | undefined => {
    const macro = Object.keys(macros).find((name) => macros[name].test(line));
    return macro ? { macro, lines: [line] } : undefined;
  };

/** Each conversion between numbers has a call of its own, and a diagnostic shows each. */
function withConversionMacros(lines: readonly string[]): string[] {
  const rule = (name: string) =>
    `macro_rules! ${name} { ($from:ty, $to:ty) => { ${CONST_CONVERSION} impl From<$from> for $to {} } }`;
  const isDefined = new Set<string>();
  return lines.flatMap((line) => {
    const [, from, to] = CONVERSION.exec(line) ?? [];
    if (!from) return [line];
    const name = from === 'bool' ? 'impl_from_bool' : 'impl_from';
    return [...(isDefined.size < isDefined.add(name).size ? [rule(name)] : []), `${name}!(${from}, ${to});`];
  });
}

const RECOGNIZERS: Readonly<Record<string, (line: string) => Made | undefined>> = {
  'core::ops::arith': operatorImpl,
  'core::ops::bit': operatorImpl,
  'core::iter::traits::accum': accumulatorImpl,
  'core::ascii::ascii_char': madeBy({ into_int_impl: /^impl From<Char> for / }),
  'core::bstr::traits': madeBy({ impl_slice_index: /^impl SliceIndex<ByteStr> for .*<usize>/ }),
  'core::cmp': madeBy({
    partial_eq_impl: new RegExp(`^impl PartialEq for (?:${NUMBER}|char) `),
    ord_impl: /^impl (?:Partial)?Ord for (?:[iu](?:\d+|size)|char) /,
  }),
};

/** An impl comes on one line with its attributes, so that they move together, and leaves below them. */
export function withMacros(module: string, lines: readonly string[]): string[] {
  return grouped(module, lines).map((line) => line.replace(/^( *)(#\[.*\]) (?=(unsafe )?impl\b)/, '$1$2\n$1'));
}

function grouped(module: string, lines: readonly string[]): string[] {
  if (module === 'core::convert::num') return withConversionMacros(lines);
  const byMacro = new Map<string, Made[]>();
  const others = lines.filter((line) => {
    const [, attrs = '', header] = ATTRIBUTED.exec(withoutLine(line)) ?? [];
    const bare = RECOGNIZERS[module]?.(header);
    const made = bare && { ...bare, lines: bare.lines.map((each) => (each === header ? attrs + each : each)) };
    if (made) byMacro.set(made.macro, [...(byMacro.get(made.macro) ?? []), made]);
    return !made;
  });
  const macros = [...byMacro].flatMap(([name, impls]) => [
    `macro_rules! ${name} { () => {`,
    ...impls
      .toSorted((a, b) => Number(a.isLate) - Number(b.isLate))
      .flatMap((made) => made.lines.map((line) => `    ${line}`)),
    '} }',
    `${name}!();`,
  ]);
  return [...others, ...macros];
}
