// Declares an intrinsic of the processor, whose page shows its const parameters among the others.

import { angled, takeList } from './signature.ts';

export function asIntrinsic(text: string, features: readonly string[]): { attrs: string[]; declared: string } {
  const open = text.indexOf('(');
  const [inputs, rest] = takeList(text.slice(open), '(');
  const isConst = (input: string): boolean => input.startsWith('const ');
  const positions = inputs.flatMap((input, position) => (isConst(input) ? position : []));
  const attrs = [
    ...(features.length > 0 ? [`#[target_feature(enable = "${features.join(',')}")]`] : []),
    ...(positions.length > 0 ? [`#[rustc_legacy_const_generics(${positions.join(', ')})]`] : []),
  ];
  const others = inputs.filter((input) => !isConst(input));
  return { attrs, declared: `${text.slice(0, open)}${angled(inputs.filter(isConst))}(${others.join(', ')})${rest}` };
}
