// Puts inside macros the impls that std makes with macros: a list of impls in a diagnostic names the macro.

const NUMBER = String.raw`(?:[iuf](?:\d+|size)|bool)`;
const OPERATOR = new RegExp(String.raw`^impl (\w+)(?:<(&?)(${NUMBER})>)? for (&?)(${NUMBER}) `);
const ACCUMULATOR = new RegExp(String.raw`^impl(<'a>)? (?:Sum|Product)\S*(?: \w+>)? for (${NUMBER}) `);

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

const RECOGNIZERS: Readonly<Record<string, (line: string) => Made | undefined>> = {
  'core::ops::arith': operatorImpl,
  'core::ops::bit': operatorImpl,
  'core::iter::traits::accum': accumulatorImpl,
};

export function withMacros(module: string, lines: readonly string[]): string[] {
  const byMacro = new Map<string, Made[]>();
  const others = lines.filter((line) => {
    const made = RECOGNIZERS[module]?.(line);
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
